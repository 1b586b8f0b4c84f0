"""The load history: steps up to the first yield of a bar, or up to failure."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.runs import collapse, events, validity
from rcbeam.analysis.runs.events import Event
from rcbeam.analysis.runs.readings import Readings, read
from rcbeam.analysis.solver import path
from rcbeam.analysis.solver.nonlinear import Nonlinear, Step
from rcbeam.analysis.solver.path import Leg
from rcbeam.analysis.solver.problem import Problem
from rcbeam.analysis.solver.refine import settle, unsettled
from rcbeam.analysis.structure import mesh
from rcbeam.analysis.structure.fields import reactions
from rcbeam.analysis.structure.grid import Places
from rcbeam.analysis.structure.system import State
from rcbeam.arrays import Array
from rcbeam.errors import CapacityError

_POINTS_AT_ONCE = 30000
_HAIR = 1e-3  # mm: how far left of a jump its left-hand station lies
_BEFORE_YIELD = 0.6  # the share of the steps of a history to failure


class History(NamedTuple):
    x: Array
    readings: Readings
    event: Event
    mesh_error: float | None
    warnings: list[str]


def _stations(system: Nonlinear) -> Places:
    """Every node, a hair left of each key as well, and enough between for a smooth plot."""
    grid, element = system.grid, system.element
    if element.fields or (element.psi and system.problem.options.elements):
        x = mesh.with_positions(grid.nodes, mesh.divided(system.frame, grid.keys, 24).tolist())
    else:
        points, long = grid.points, grid.lengths > system.frame.lengths[grid.member] / 20
        x = np.append(points.x[(points.t == 0) | ((points.t < 1) & long[points.cell])], grid.nodes[-1])
    inner = np.array(grid.keys.x[1:-1])
    order = np.argsort(np.concatenate([x, inner - _HAIR]))
    places = grid.locate(np.concatenate([x, inner])[order], np.where(order < len(x), 1, -1))
    return places._replace(x=places.x - _HAIR * (order >= len(x)))


def _by_load(system: Nonlinear, legs: list[Leg], factors: Array) -> Iterator[tuple[State, Array]]:
    """The state at each of these rising factors, on the first leg that reaches it, with that leg's modes.

    Each state is overwritten by the next.
    """
    floor = 0.0
    for leg in legs:
        system.use(leg.modes)
        state, fresh, peak = leg.steps[0].state.copy(), False, leg.peak
        smooth = max(step.factor for step in leg.steps if step is leg.steps[0] or step.most.yielded < 1.001)
        for factor in factors[(factors > floor) & (factors <= peak)].tolist():
            # Before yield each step can start from the last. After it, the load is too level to steer by.
            if not (factor <= smooth and system.iterate(state, False, factor, fresh)):
                state = path.at_factor(system, leg.steps, factor).state
            yield state, leg.modes
            fresh = True
        floor = peak


def _states(system: Nonlinear, legs: list[Leg], end: Step, steps: int) -> Iterator[tuple[State, Array]]:
    """Equal steps of load up to yield, and of displacement from there on; the last is ``end``."""
    last = next(leg for leg in legs if leg.peak >= end.factor * (1 - 1e-9) or leg is legs[-1])
    first = events.yields(system, legs, every=False) if end.most.yielded > 1.01 and steps > 2 else []
    knee = first[0].step if first and len(legs) == 1 and first[0].factor > 0 else None
    count = max(round(_BEFORE_YIELD * steps), 1) if knee else steps
    yield from _by_load(system, legs, (knee or end).factor * np.arange(1, count) / count)
    for left in range(steps - count, 0, -1):
        assert knee is not None
        yield knee.state, last.modes
        knee = path.between(system, knee, end, 1 / left) if left > 1 else end
    yield end.state, last.modes


def _read_all(system: Nonlinear, places: Places, states: Iterator[tuple[State, Array]], steps: int) -> Readings:
    """A few states at a time, since a state is several times the size of what is read from it."""
    size, whole = max(_POINTS_AT_ONCE // len(system.points), 1), None
    columns, points = t.LOCAL if system.element.psi else t.SHAPE, len(system.points)
    width = len(columns.names or ())
    for start in range(0, steps, size):
        count = min(size, steps - start)
        z, local = np.empty((count, len(system.at_rest().z))), np.empty((count, points, width))
        modes = []
        for i, (state, step_modes) in enumerate(islice(states, count)):
            z[i], local[i] = state.z, t.floats(state.local).reshape(points, -1)[:, :width]
            modes.append(step_modes)
        part = read(system, places, z, local.view(columns)[..., 0], modes)
        if size >= steps:
            return part
        whole = whole or Readings._make([*(np.empty((steps, *a.shape[1:])) for a in part[:-1]), part.bars])
        for table, values in zip(whole[:-1], part[:-1], strict=True):
            table[start : start + size] = values
    assert whole is not None
    return whole


def trace_history(problem: Problem, steps: int, to_failure: bool) -> History:
    collapse.refuse_elastic(problem)
    settled = collapse.settle_failure(problem) if to_failure else settle(problem, collapse.to_yield, 1)
    legs, system, error, _ = settled
    collapse.refuse_early_failure(system, legs[-1])
    end, warnings = legs[-1].end, unsettled(error) + collapse.brittleness(system, legs) + validity.of_model(system)
    if to_failure or end.most.yielded < min(
        0.999, max(end.most.limit, end.most.snapped, end.most.bent, end.buckled(), end.steep, legs[-1].peaked)
    ):
        event = events.bending_failure(system, legs)
        if not to_failure:
            warnings.append("No bar yields before the beam fails or a brittle crack opens, so the history ends there.")
    else:
        event = Event("yield", end.factor, float(system.grid.points.x[end.where("yielded")]), end)
    if not end.factor > 0:
        raise CapacityError("A bar yields under the held loads and settlements alone. Use --until failure.")
    collapse.refuse_early_estimates(system, found := collapse.estimates(system, legs, beyond=False))
    first = min((event, *found.values()), key=lambda event: event.factor)
    if first is not event and first.step:
        if to_failure and first.step.factor > 0:
            event, end = first, first.step
        else:
            warnings.append(
                f"The beam is likely to fail in {first.name} before this, at a load factor of {first.factor:.4g}."
            )
    places = _stations(system)
    r = _read_all(system, places, _states(system, legs, end, steps), steps)
    last = validity.Line(places.x, r.axial[-1], r.moment[-1], r.deflection[-1], reactions(system, end.state))
    warnings += validity.warnings_for(problem, last) + validity.of_step(system, end)
    return History(places.x, r, event, error, warnings)
