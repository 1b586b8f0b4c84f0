"""Forces, strains and deflections at stations, read from states. Forces always come from equilibrium."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.structure.grid import Places
from rcbeam.analysis.structure.system import State, System
from rcbeam.arrays import Array
from rcbeam.elements.element import gauss_with_ends
from rcbeam.elements.psi import STEPPED


class Fields(NamedTuple):
    """Arrays over stations, in N and mm. ``side`` is -1 just left of x and +1 just right.

    ``reactions`` has a row for each support: horizontal, vertical, moment.
    """

    x: Array
    side: t.Indices
    axial: Array
    shear: Array
    moment: Array
    curvature: Array
    deflection: Array
    reactions: Array


@lru_cache(maxsize=64)
def _to_powers(rule: tuple[float, ...]) -> Array:
    """From values at an element's points to the coefficients of the polynomial through them, in 2 t - 1."""
    return np.linalg.pinv(np.vander(2 * np.array(rule) - 1, min(len(rule), 8), increasing=True))


class Sampler:
    """Reads stacked states, given as ``z`` (steps x unknowns) and ``local`` (steps x points)."""

    def __init__(self, system: System, places: Places) -> None:
        self.system, self.grid, self.places = system, system.grid, places
        self.load()

    def load(self) -> None:
        """Take up the system's present loads."""
        system, places = self.system, self.places
        if places is self.grid.points:
            self._growing = np.array([system.points[name] for name in ("N", "V", "M")])
            self._held = np.array([system.points[name] for name in ("held_N", "held_V", "held_M")])
        else:
            self._growing = system.growing.at(places)
            self._held = system.held.at(places) if system.held else np.zeros((3, 1))

    def forces(self, z: Array) -> tuple[Array, Array, Array]:
        """N, V and M, each steps x stations."""
        frame, places = self.system.frame, self.places
        q, member = z[:, frame.forces], places.member
        N, start, end = q[:, member, 0], q[:, member, 1], q[:, member, 2]
        loads = z[:, t.FACTOR, None] * self._growing[:, None] + self._held[:, None]
        V = (end - start) / frame.lengths[member] + N * frame.tilt[member]
        N, V, M = N + loads[0], V + loads[1], N * places.lever + start + (end - start) * places.share + loads[2]
        if self.system.bowed:
            sway = z[:, frame.index[member, t.SLOT + t.SWAY]]
            V, M = (
                V + sway - N * self._between(slopes(self.system, z)),
                M + self._between(added_moments(self.system, z)),
            )
        return N, V, M

    def _between(self, values: Array) -> Array:
        """From values at the points."""
        return values if self.places is self.grid.points else self._read(values, self._weights[0])

    @cached_property
    def _weights(self) -> tuple[Array, Array, Array]:
        """From the points of a station's element: its value, and its sag below the chord from shear and curvature."""
        to_powers = _to_powers(tuple(self.grid.rule))
        s, n = 2 * self.places.t[:, None] - 1, np.arange(len(to_powers))
        powers, odd = np.vander(s[:, 0], len(n), increasing=True), n % 2
        once = (powers * s - np.where(odd, 1.0, s)) / (2 * (n + 1))
        twice = (np.where(odd, s, 1.0) - powers * s * s) / (4 * (n + 1) * (n + 2))
        return powers @ to_powers, once @ to_powers, twice @ to_powers

    def _read(self, values: Array, weights: Array) -> Array:
        first = self.places.cell * self.grid.per
        return np.asarray(sum(values[:, first + i] * weights[:, i] for i in range(self.grid.per)))

    def _psi_curvature(self, z: Array, local: t.Table, at: Array) -> Array:
        """The curvature of the psi elements at shares ``at`` (stations x any) of each station's element."""
        system, cell = self.system, self.places.cell
        a, b = local[:, 2 * cell, None], local[:, 2 * cell + 1, None]
        places = self.grid.places(np.repeat(cell, at.shape[1]), at.ravel())
        M = Sampler(system, places).forces(z)[2].reshape(len(local), *at.shape)
        along = 0.5 if system.element.psi == STEPPED else at
        stiffness = a["secant"] * (1 - along) + b["secant"] * along
        return M / np.maximum(stiffness, 1e-30) + a["free"] * (1 - at) + b["free"] * at

    def shapes(self, z: Array, local: t.Table) -> tuple[Array, Array, Array]:
        """The strain and curvature that stress the section, and the deflection, each steps x stations."""
        grid, places = self.grid, self.places
        slip = shear_strain(self.system, z)
        at_nodes = nodal_deflections(self.system, z, local, slip)
        deflection = at_nodes[:, places.cell] * (1 - places.t) + at_nodes[:, places.cell + 1] * places.t
        value, once, twice = self._weights
        L = grid.lengths[places.cell]
        strain, curvature = self._read(local["strain"], value), self._read(local["curvature"], value)
        if slip is not None:
            deflection += L * self._read(slip, once)
        if self.system.temperatures:
            deflection += L * L * self._read(self.system.points["free_curvature"][None], twice)
        inside = (places.t > 0) & (places.t < 1)
        if not self.system.element.psi:
            deflection += L * L * self._read(local["curvature"], twice)
        elif inside.any():
            rule, weights = (part[1:-1] for part in gauss_with_ends(12))
            s = places.t[:, None]
            left = self._psi_curvature(z, local, s * rule) @ (weights * rule) * places.t
            right = self._psi_curvature(z, local, 1 - (1 - s) * rule) @ (weights * rule) * (1 - places.t)
            deflection += L * L * places.t * (1 - places.t) * (left + right)
            curvature = np.where(inside, self._psi_curvature(z, local, s)[:, :, 0], curvature)
        return strain, curvature, deflection

    def rotations(self, state: State) -> Array:
        """Of the sections, anticlockwise: the slope less the shear strain."""
        system, places, z, local = self.system, self.places, state.z[None], state.local[None]
        step = np.where(places.t < 0.5, 1e-3, -1e-3)
        near = (Sampler(system, self.grid.places(places.cell, places.t + i * step)) for i in range(3))
        first, second, third = (sampler.shapes(z, local)[2][0] for sampler in near)
        slope, slip = (
            (4 * second - 3 * first - third) / (2 * step * self.grid.lengths[places.cell]),
            shear_strain(system, z),
        )
        return np.asarray((0.0 if slip is None else self._between(slip)[0]) - slope)

    def fields(self, state: State, side: t.Indices) -> Fields:
        z, local = state.z[None], state.local[None]
        (N,), (V,), (M,) = self.forces(z)
        _, (curvature,), (deflection,) = self.shapes(z, local)
        return Fields(self.places.x, side, N, V, M, curvature, deflection, reactions(self.system, state))


def stack(states: Sequence[State]) -> tuple[Array, t.Table]:
    return np.array([state.z for state in states]), np.array([t.floats(s.local) for s in states]).view(t.LOCAL)


def added_moments(system: System, z: Array) -> Array:
    """At the points of a bowed system: what the axial force adds through the deflection."""
    return z[..., system.frame.size : t.FACTOR : 2]


def slopes(system: System, z: Array) -> Array:
    """At the points of a bowed system, between those of the sides that meet there."""
    after, grid = z[:, system.frame.size + 1 : t.FACTOR : 2], system.grid
    before = np.roll(after, 1, axis=1)
    before[:, system.tables.members["first"]] = z[:, system.frame.index[:, t.SLOT + t.SLOPE]]
    share = np.where(grid.points.t % 1 == 0, grid.points.t, 0.5)
    return before + share * (after - before) + system.points["lean"]


def shear_strain(system: System, z: Array) -> Array | None:
    """At the points, if shear deformation is on."""
    compliance = system.points["shear_compliance"]
    return Sampler(system, system.grid.points).forces(z)[1] * compliance if compliance[0] else None


def nodal_deflections(system: System, z: Array, local: t.Table, slip: Array | None) -> Array:
    """Steps x nodes: the curvature integrated twice, and fitted to the ends of each member."""
    grid, frame, steps = system.grid, system.frame, len(z)
    turns = (local["turn"] if system.element.psi else local["curvature"] * grid.weights).reshape(steps, -1, grid.per)
    if system.temperatures:
        turns = turns + (system.points["free_curvature"] * grid.weights).reshape(-1, grid.per)
    drop = -grid.lengths * (turns.sum(axis=2).cumsum(axis=1) - turns @ grid.rule)
    if slip is not None:
        drop += (slip * grid.weights).reshape(steps, -1, grid.per).sum(axis=2)
    found = np.zeros((steps, len(grid.nodes)))
    drop.cumsum(axis=1, out=found[:, 1:])
    gap = z[:, frame.dofs[:, 0]] * frame.sin - z[:, frame.dofs[:, 1]] * frame.cos - found[:, grid.ends]
    share = grid.points.share[grid.per - 1 :: grid.per]
    found[:, 1:] += gap[:, grid.member] * (1 - share) + gap[:, grid.member + 1] * share
    found[:, 0] = gap[:, 0]
    return found


def reactions(system: System, state: State) -> Array:
    frame = system.frame
    total = -state.factor * system.growing.nodal - (system.held.nodal if system.held else 0.0)
    np.add.at(total, frame.index[:, :6], np.einsum("mab,ma->mb", frame.kinematics, state.z[frame.index[:, 6:]]))
    dofs = frame.dofs[frame.support_nodes, :3]
    return np.where(frame.restrained[dofs], total[dofs], 0.0)
