"""A beam on one mesh under its loads, ready for the compiled iteration, and the states that it passes through."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.buckling import buckled
from rcbeam.analysis.kernel.iterate_fields import iterate_fields
from rcbeam.analysis.kernel.iterate_forces import iterate_forces
from rcbeam.analysis.kernel.iterate_points import iterate_points
from rcbeam.analysis.structure.grid import Grid
from rcbeam.analysis.structure.interior import interior_of
from rcbeam.analysis.structure.statics import Loading, free_plane
from rcbeam.arrays import Array
from rcbeam.elements.flexibility import FLEXIBILITY
from rcbeam.elements.psi import EXACT
from rcbeam.errors import InputError, SolverError
from rcbeam.materials.basis import Basis
from rcbeam.model.loads import Load, Temperature
from rcbeam.sections.shapes import shear_area


class State(NamedTuple):
    """The vector of unknowns and the table of the points; see ``kernel.tables``."""

    z: Array
    local: t.Table

    @property
    def factor(self) -> float:
        return float(self.z[t.FACTOR])

    @property
    def work(self) -> float:
        """The displacement that the growing load works on."""
        return float(self.z[t.WORK])

    def copy(self) -> "State":
        return State(self.z.copy(), t.floats(self.local).copy().view(t.LOCAL))

    def towards(self, other: "State", share: float) -> "State":
        """A blend of two states, whose forces are in equilibrium as theirs are."""
        own, others = t.floats(self.local), t.floats(other.local)
        return State(self.z + share * (other.z - self.z), (own + share * (others - own)).view(t.LOCAL))


class System:
    """``growing`` loads are multiplied by the factor, and ``held`` ones are not. It is ``bowed`` in second order."""

    growing: Loading
    held: Loading | None

    def __init__(self, grid: Grid, basis: Basis, shear_deformation: bool, bowed: bool = False) -> None:
        self.grid, self.frame, self.element, self.bowed = grid, grid.frame, grid.element, bowed
        frame, places = grid.frame, grid.points
        count, ends = len(places.x), grid.ends * grid.per
        self.points = points = np.zeros(count, t.POINT)
        points["x"], points["weight"], points["share"] = places.x, grid.weights, places.share
        points["lever"], points["section"] = places.lever, places.section
        if bowed:
            points["gap"][:-1] = np.diff(places.x)
        sections = grid.geometry.sections
        moduli = [section.concrete.modulus(basis) for section in sections]
        self.gross_EA, self.gross_EI = np.array(
            [(E * section.gross.area, E * section.gross.inertia) for E, section in zip(moduli, sections, strict=True)]
        )[places.section].T
        if shear_deformation:
            slip = [2 * (1 + s.concrete.nu) / (E * shear_area(s.strips)) for E, s in zip(moduli, sections, strict=True)]
            points["shear_compliance"] = np.array(slip)[places.section]
        members, causes = np.zeros(len(frame.lengths), t.MEMBER), t.BOWED if bowed else t.STRAIGHT
        members["first"], members["last"], members["length"], members["tilt"] = (
            ends[:-1],
            ends[1:],
            frame.lengths,
            frame.tilt,
        )
        self.marks = np.full((2, count, 2 * t.MARK.itemsize // 8), np.nan)
        self.tables = t.Tables(
            points,
            np.zeros((len(sections), 8)),
            members,
            frame.index,
            frame.kinematics,
            frame.unknowns.copy(),
            np.empty((frame.size, 3 * t.HALF_BAND + 1)),
            np.empty((frame.size, 2)),
            np.empty((len(members), causes, causes)),
            np.empty((len(members), t.BOWED)),
            np.empty((len(members), t.BOWED)),
            *self.marks.view(t.MARK),
        )
        self.trial, self.move = np.zeros(count, t.LOCAL), np.zeros(count, t.MOVE)
        self.temperatures: list[Temperature] = []
        self._interiors: dict[tuple[bool, bool], t.Interior] = {}

    def interior(self, strains: bool, bowed: bool) -> t.Interior:
        if (strains, bowed) not in self._interiors:
            self._interiors[strains, bowed] = interior_of(self.grid, self.element, strains, bowed)
        return self._interiors[strains, bowed]

    def load(self, growing: Sequence[Load], held: Sequence[Load] = (), settled: float = 0.0) -> None:
        """Set the loads, and the share of the settlements that has taken place. Temperatures are left to ``heat``."""
        points, places = self.points, self.grid.points
        self.growing, self.held = Loading(self.grid, growing), Loading(self.grid, held) if held else None
        points["N"], points["V"], points["M"] = self.growing.at(places)
        points["held_N"], points["held_V"], points["held_M"] = self.held.at(places) if self.held else (0.0, 0.0, 0.0)
        self.tables.unknowns["load"] = self.growing.nodal
        self.settle(settled)

    def settle(self, share: float) -> None:
        """Move the feet of the springs. A state carries the supports' own displacements."""
        unknowns = self.tables.unknowns
        unknowns["held"] = share * self.frame.settlement * unknowns["spring"] + (self.held.nodal if self.held else 0.0)

    def heat(self, loads: Sequence[Load], share: float = 1.0) -> None:
        """Set this share of the temperatures among some loads."""
        before, points = self.temperatures, self.points
        self.temperatures = [load.scaled(share) for load in loads if isinstance(load, Temperature)]
        if before or self.temperatures:
            points["free_strain"], points["free_curvature"] = free_plane(self.grid, self.grid.points, self.temperatures)
            self.tables.members["heated"] = bool(self.temperatures)

    def at_rest(self) -> State:
        count = len(self.points)
        return State(np.zeros(self.frame.size + 2 * count * self.bowed + 3), np.zeros(count, t.LOCAL))

    def _elastic(self, EI: Array, settled: float, stiffness: bool) -> State:
        state, EI = self.at_rest(), np.maximum(EI, 1e-9 * self.gross_EI)
        state.z[: self.frame.size] = settled * self.frame.settlement
        state.local["c00"], state.local["c11"] = (self.gross_EA, EI) if stiffness else (1 / self.gross_EA, 1 / EI)
        return state

    def solve_elastic(self, EI: Array, settled: float = 0.0, free: Array | float = 0.0, factor: float = 1.0) -> State:
        """The first-order state with the gross EA, a given EI at each point, and for psi elements a free curvature."""
        state = self._elastic(EI, settled, stiffness=bool(self.element.fields))
        local = state.local
        if self.element.fields:
            interior = self.interior(strains=True, bowed=False)
            count = iterate_fields(self.tables, interior, *state, self.move, t.LINEAR, 1.0, 2, False, factor)
        else:
            local["secant"], local["free"], local["curvature"] = EI, free, free
            count = iterate_forces(self.tables, *state, self.trial, self.element.psi, t.LINEAR, False, factor, False)
        if count < 0:
            raise SolverError("The linear equations have no solution. Check that no stretch has zero stiffness.")
        if self.element.psi == EXACT and not EI.all():
            moment = np.abs(local["M"])
            if (loaded := (EI == 0) & (moment > 1e-4 * moment.max() + 1.0)).any():
                raise InputError(
                    f"The beam is unstable: a zone's stiffness is 0 at {self.frame.at(self.grid.points.x[loaded][0])}, "
                    "which makes a hinge where the loads need a moment. Give it some stiffness."
                )
        return state

    def solve_bowed(self, EI: Array, factor: float) -> State | None:
        """The same in second order, with all the settlements; None if no stable state is found."""
        for softening, most in ((1.0, 60), (0.0, 2000)):
            state, interior = self._elastic(EI, 1.0, stiffness=False), self.interior(strains=False, bowed=True)
            room = (self.trial, self.move)
            count = iterate_points(self.tables, interior, *state, *room, t.LINEAR, softening, most, False, factor)
            if count > 0 and self.buckled(state.z, state.local) < 1:
                return state
        return None

    @cached_property
    def _probe(self) -> tuple[t.Interior, Array]:
        """Room for the buckling mode, and a guess of it with no symmetry."""
        share, member = self.grid.points.share, self.grid.points.member
        guess = np.cos(np.pi * share) + 0.7 * np.cos(2 * np.pi * share) + 0.3 * np.cos(3 * np.pi * share) + 0.2
        return interior_of(self.grid, FLEXIBILITY, strains=False, bowed=True), guess * np.cos(2.4 * member + 0.3)

    def buckled(self, z: Array, compliances: t.Table) -> float:
        """The compression of a state as a share of the one that buckles it."""
        interior, guess = self._probe
        return buckled(self.tables, interior, z, compliances, guess.copy())
