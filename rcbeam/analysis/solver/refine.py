"""Refining the mesh where curvature concentrates, until the answers settle."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.solver.behaviour import Behaviours
from rcbeam.analysis.solver.nonlinear import Nonlinear, Step
from rcbeam.analysis.solver.problem import Problem
from rcbeam.analysis.structure import mesh
from rcbeam.analysis.structure.fields import nodal_deflections, shear_strain
from rcbeam.arrays import Array
from rcbeam.errors import SolverError

T = TypeVar("T")

SETTLED = 0.01
AIM = 0.4 * SETTLED
_PASSES = 7
_MOST_CELLS = 20000


class Outcome(NamedTuple, Generic[T]):
    """One mesh's result, the load factor in it that must settle, and the steps whose shapes must.

    Where the load is ``level``, it sets no shape. A factor ``aside`` is watched, but not waited for.
    A factor's change is taken as a share of itself, or of ``scale`` if that is more.
    """

    result: T
    factor: float
    steps: list[Step]
    level: bool = False
    aside: float = 0.0
    scale: float = 0.0


class Settled(NamedTuple, Generic[T]):
    """``error`` is the relative change from the mesh before; None on a mesh that the user fixed."""

    result: T
    system: Nonlinear
    error: float | None
    aside_error: float = 0.0


def unsettled(error: float | None) -> list[str]:
    """A warning, if the error calls for one."""
    if error is None or error <= SETTLED:
        return []
    return [f"The results changed by {error:.1%} in the last refinement of the mesh, and may be off by as much."]


def deflections(system: Nonlinear, step: Step) -> Array:
    """At the nodes."""
    z = step.state.z[None]
    return np.asarray(nodal_deflections(system, z, step.state.local[None], shear_strain(system, z))[0])


def _apart(a: float, b: float, scale: float = 0.0) -> float:
    return abs(a - b) / max(a, b, scale, 1e-30)


def _change(before: tuple[Nonlinear, Outcome[T]], after: tuple[Nonlinear, Outcome[T]]) -> float:
    """The greatest relative change in the factor, and in the end moments and deflections of the last step."""
    (coarse, old), (fine, new) = before, after
    changes = [_apart(old.factor, new.factor, new.scale)]
    if new.level:
        return changes[0]
    w_old, w_new = deflections(coarse, old.steps[-1]), deflections(fine, new.steps[-1])
    w_gap = np.abs(w_new[np.searchsorted(fine.grid.nodes, coarse.grid.nodes)] - w_old).max()
    # A squashed strut hardly bends, so its bending is set against its shortening and its compression.
    local = new.steps[-1].state.local
    shortening = -float(np.minimum(local["strain"], 0.0) @ fine.grid.weights)
    pressed = -0.1 * float((local["N"] * fine.depth).min())
    changes.append(float(w_gap / max(np.abs(w_new).max(), shortening, 1e-4)))
    moments = fine.frame.forces[:, 1:]
    gap = np.abs(new.steps[-1].state.z[moments] - old.steps[-1].state.z[moments]).max()
    return max([*changes, float(gap / max(np.abs(local["M"]).max(), pressed, 1e3))])


def _doubt(system: Nonlinear, step: Step) -> Array:
    """The rotation that each element's spread of curvature puts in doubt, as a share of its member's."""
    grid = system.grid
    k = step.state.local["curvature"].reshape(-1, grid.per)
    least, most = k.min(axis=1), k.max(axis=1)
    turn = step.gauge["bent"][grid.ends[1:] * grid.per - 1]
    turn = np.maximum(turn, 0.2 * turn.max())[grid.member]
    return np.asarray(grid.lengths * (most - least) ** 2 / (np.maximum(most, -least) * turn + 1e-300))


def parts_for(system: Nonlinear, steps: Sequence[Step], level: int) -> t.Indices:
    """Into how many parts to cut each element."""
    grid, per, finer = system.grid, system.grid.per, 2**level
    order = 3 if system.element.psi or system.element.name == "fe3" else 1
    window, depth = system.points["hinge"][per // 2 :: per], system.depth[::per]
    parts = grid.lengths / system.frame.lengths[grid.member] * (order * min(8 * finer, 64) / 1.01)
    for step in steps:
        # A hinge's rotation gathers in one element however short that is, so there is a shortest.
        shortest = depth / (finer * np.where((window > 0) & (step.most.yielded > 1.01), 64, 256))
        parts = np.maximum(
            parts, np.minimum(np.sqrt(_doubt(system, step) * (order * 100 * 3**level)), grid.lengths // shortest)
        )
        # An event happens at the point nearest to its peak, so the elements that lead are always cut.
        column = "limit" if step.most.limit > 0.99 else "yielded"
        shares = step.gauge[column].reshape(-1, per).max(axis=1)
        leading = shares >= max(0.98 * shares.max(), 0.5)
        parts[leading] = np.maximum(parts[leading], 2)
        if column == "limit" and window[leading].any():
            x, reach = grid.nodes[:-1][leading], window[leading] / 2 + grid.lengths[leading]
            near = ((grid.nodes[1:, None] > x - reach) & (grid.nodes[:-1, None] < x + reach)).any(axis=1)
            parts[near] = np.maximum(parts[near], grid.lengths[near] * (10 * finer) / window[leading].max())
    return np.ceil(np.minimum(parts, 5)).astype(np.int64)


def first_nodes(problem: Problem, levels: int, positions: Sequence[float] = ()) -> Array:
    element, count = problem.element, problem.options.elements
    if count:
        nodes = mesh.divided(problem.frame, problem.keys, count, least=0.0)
        # Only the flexibility element is unchanged by a node more.
        return nodes if element.psi or element.fields else mesh.with_positions(nodes, positions)
    count = 18 if element.psi or element.name == "fe3" else 6
    return mesh.with_positions(mesh.graded(problem.frame, problem.keys, count, levels), positions)


def settle(
    problem: Problem, run: Callable[[Nonlinear], Outcome[T]], levels: int, positions: Sequence[float] = ()
) -> Settled[T]:
    """Run on finer and finer meshes, the first of them graded ``levels`` times towards the peaks."""
    try:
        return _settle(problem, run, levels, positions)
    except SolverError:
        # Under an axial tension a section can also crack at a stroke, where no equilibrium lies.
        if problem.stalled or not problem.axial:
            raise
    return _settle(replace(problem, stalled=True), run, levels, positions)


def _settle(
    problem: Problem, run: Callable[[Nonlinear], Outcome[T]], levels: int, positions: Sequence[float]
) -> Settled[T]:
    behaviours = Behaviours(problem)
    nodes, before, error, aside = first_nodes(problem, levels, positions), None, None, 0.0
    for level in range(_PASSES):
        system = Nonlinear(problem, problem.grid(nodes), behaviours)
        outcome = run(system)
        if problem.options.elements:
            break
        if before is not None:
            last, error = error, _change(before, (system, outcome))
            aside = _apart(before[1].aside, outcome.aside, outcome.scale)
            if error <= (0.9 * SETTLED if last else AIM):
                break
        before, nodes = (system, outcome), mesh.split(nodes, parts_for(system, outcome.steps, level))
        if len(nodes) > (300 if problem.softening and problem.element.fields else _MOST_CELLS) and error is not None:
            break
    return Settled(outcome.result, system, error, aside)
