"""Warnings where the theory stops being valid, or the result leans on something that the user should know of."""

import math
from functools import cache
from typing import NamedTuple

import numpy as np

from rcbeam.analysis.solver.nonlinear import Nonlinear, Step
from rcbeam.analysis.solver.problem import Problem
from rcbeam.analysis.structure.bearings import spans_between
from rcbeam.analysis.structure.fields import Fields, Sampler
from rcbeam.arrays import Array
from rcbeam.materials.basis import Basis
from rcbeam.materials.concrete import Concrete
from rcbeam.materials.elastic import Elastic
from rcbeam.model.beam import Beam
from rcbeam.sections import shapes
from rcbeam.units import System, show

_CRACKED_SHARE = 0.3  # of the gross EI, for the buckling load


class Line(NamedTuple):
    """The part of ``Fields`` that the warnings look at."""

    x: Array
    axial: Array
    moment: Array
    deflection: Array
    reactions: Array


def _bays(beam: Beam) -> list[tuple[float, float, float]]:
    """Start, end and equivalent simple span of each stretch between supports; for an overhang, twice its length."""
    return [(start, end, (end - start) * (1 + overhangs)) for start, end, overhangs in spans_between(beam)]


def of_beam(beam: Beam, units: System = "SI") -> list[str]:
    """What can be said before any analysis."""
    found = []
    for start, end, span in _bays(beam):
        h = beam.section_at((start + end) / 2).h
        if span < 3 * h:
            found.append(
                f"From {show(start, 'length', units)} to {show(end, 'length', units)} this is a deep beam (its span is "
                f"{span / h:.1f} times its depth). Plane sections do not stay plane: use a strut-and-tie model."
            )
    lopsided = {s.section.name for s in beam.segments if s.section.points and not shapes.is_symmetric(s.section.rings)}
    found += [
        f"Section {name!r} is unsymmetric. It is bent in the vertical plane only, which needs a slab or other "
        "restraint against sideways bending and twist."
        for name in sorted(lopsided)
    ]
    return found


def thrust(beam: Beam, reactions: Array) -> float | None:
    """The greatest force with which supports squeeze the beam between them; None unless several hold it horizontally.

    The compression that a load puts in a stair, or that two supports share, is no thrust.
    """
    if sum(bool(support.x) for support in beam.supports) < 2:
        return None
    from_left = reactions[:, 0].cumsum()
    return max(float(np.minimum(from_left, from_left - from_left[-1]).max()), 0.0)


def warnings_for(problem: Problem, fields: Fields | Line) -> list[str]:
    beam, units = problem.beam, problem.units
    found = of_beam(beam, units)
    if (force := thrust(beam, fields.reactions)) and force * beam.section.h > 1e-3 * np.abs(fields.moment).max():
        found.append(
            "The supports hold the beam axially, and the result relies on an arch thrust of "
            f"{show(force, 'force', units)}. If they cannot resist it without moving, let all but one of them slide."
        )
    for start, end, span in _bays(beam) if not problem.bowed else ():
        inside = (fields.x >= start) & (fields.x <= end)
        if not inside.any() or (push := -float(fields.axial[inside].min())) <= 0:
            continue
        section = beam.section_at((start + end) / 2)
        buckling = math.pi**2 * _CRACKED_SHARE * section.concrete.modulus(Basis()) * section.gross.inertia / span**2
        added = push * float(np.ptp(fields.deflection[inside]))
        if push > 0.1 * buckling or added > 0.05 * np.abs(fields.moment[inside]).max() > 0:
            found.append(
                f"A compression of {show(push, 'force', units)} would matter in second order, which this first-order "
                f"analysis leaves out: on the deflection it adds about {show(added, 'moment', units, 2)}. "
                "Set second_order = true under [analysis]."
            )
            break
    return found


def of_model(system: Nonlinear) -> list[str]:
    """What the nonlinear model leaves out or cuts short."""
    found = []
    if system.problem.stalled:
        found.append("No equilibrium was found with the concrete's tension, so these results leave it out.")
    if system.behaviours.falling:
        found.append(
            "A concrete diagram falls in compression. Softening localises at one point, so the analysis ends where "
            "a section first reaches its greatest moment, and no hinge length is applied."
        )
    if any(isinstance(segment.section.concrete, Elastic) for segment in system.frame.beam.segments):
        found.append("An elastic material has no strength limit, so the part of the beam made of it is not checked.")
    if any(zone.stiffness for zone in system.frame.beam.zones):
        found.append("A zone's stiffness applies to linear analysis only, and was not used here.")
    return found


class Overload(NamedTuple):
    """Where the ``ratio`` of a moment to what its section holds under its axial force is greatest, if over 1."""

    ratio: float = 1.0
    x: float = 0.0
    moment: float = 0.0
    held: float = 0.0


def overload(system: Nonlinear, step: Step) -> Overload:
    """From statics and the sections alone. A moment is set against at least a hundredth of the beam's largest."""
    places, worst = system.grid.close, Overload()
    (N,), _, (M,) = Sampler(system, places).forces(step.state.z[None])
    system.behaviours.tables()

    @cache
    def holds(which: int, sign: int, axial: float) -> float:
        layered = system.behaviours.layered[which]
        planes = layered.ultimate(sign, axial), layered.cracking(sign, axial), layered.first_yield(sign, axial)
        return max((sign * plane.moment for plane in planes if plane), default=0.0)

    for x, which, axial, moment in zip(places.x.tolist(), places.section.tolist(), N.tolist(), M.tolist(), strict=True):
        held = holds(which, 1 if moment >= 0 else -1, axial)
        worst = max(
            worst, Overload(1 + (abs(moment) - held) / max(held, 0.01 * np.abs(M).max(), 1.0), x, abs(moment), held)
        )
    return worst


def of_step(system: Nonlinear, step: Step) -> list[str]:
    """About the last step of a run."""
    steep = (
        "The analysis ends where the beam slopes too steeply for its second-order theory. "
        "It may carry more as a cable, if its bars and supports hold the pull."
    )
    return [steep] * (step.steep > 0.99) + _of_stiffness(system, step) + _of_mesh(system, step)


def _of_stiffness(system: Nonlinear, step: Step) -> list[str]:
    if system.problem.imperfections or step.buckled() < 0.3:
        return []
    concretes = {segment.section.concrete for segment in system.frame.beam.segments}
    most = max((own.overstiff(system.problem.basis) for own in concretes if isinstance(own, Concrete)), default=1.0)
    if most < 1.05:
        return []
    return [
        f"The concrete's law starts {most - 1:.0%} stiffer than its Ec, which overstates a strut. "
        'Give it law = "three-line", or take mean strengths.'
    ]


def _of_mesh(system: Nonlinear, step: Step) -> list[str]:
    """A mesh that the user fixed can overload a section."""
    if not system.problem.options.elements or (found := overload(system, step)).ratio <= 1.005:
        return []
    moment, held = (show(value, "moment", system.frame.units) for value in (found.moment, found.held))
    return [
        f"The moment at {system.frame.at(found.x)}, {moment}, exceeds the {held} that its section can hold. "
        "This fixed mesh is unsafe: leave out elements."
    ]
