"""An estimate of the load at which the beam fails in shear. It is a best estimate, and no code's check.

Without stirrups it is the critical shear crack criterion (Muttoni and Fernandez Ruiz 2008), in which a wider crack
carries less. With them it is the variable-angle truss, if that gives more. Sections nearer than d / 2 to a support or
a concentrated load are not tried, since the load there goes straight to it.
"""

import math
from collections import defaultdict
from itertools import pairwise

import numpy as np

from rcbeam.analysis.solver.nonlinear import Nonlinear
from rcbeam.analysis.solver.problem import Problem
from rcbeam.analysis.structure.bearings import bearings
from rcbeam.analysis.structure.fields import Sampler
from rcbeam.arrays import Array
from rcbeam.materials.basis import Basis
from rcbeam.materials.concrete import Concrete
from rcbeam.model.beam import Beam
from rcbeam.model.loads import LineLoad, PointLoad
from rcbeam.sections.section import Face, Section

_FACES: tuple[Face, Face] = ("bottom", "top")  # those that sagging and hogging stretch
_INTERLOCKS = 60.0  # the strength up to which cracks go round the aggregate
_STIFFEST = 36_000.0  # about the modulus there; a greater one would only lower the estimate
_MATTERS = 0.05  # the share of all the load from which a concentrated one keeps sections at a distance
_OPEN_CRACK = 0.0025  # the strain taken in a cracked face that has no bars


def _has_strength(section: Section) -> bool:
    return isinstance(section.concrete, Concrete) and section.concrete.diagram is None


def can_estimate(problem: Problem) -> bool:
    """Whether any part of the beam has an estimate."""
    return any(_has_strength(segment.section) for segment in problem.beam.segments)


def gaps(problem: Problem) -> list[str]:
    """A warning, if only a part has."""
    missing = [segment for segment in problem.beam.segments if not _has_strength(segment.section)]
    if not missing or not can_estimate(problem):
        return []
    place = problem.frame.at(missing[0].start)
    return [f"Shear is not estimated where the concrete is a diagram or elastic, as from {place}."]


def truss(section: Section, z: float, fc: float, fcd: float, fyw: float) -> float:
    """What stirrups and struts carry at the best angle with a cotangent from 1 to 2.5 (EN 1992-1-1, 6.8 and 6.9).

    A crack may pass between stirrups that are over z apart, so they count for less, and at 2 z for nothing.
    """
    if section.stirrups is None or not 0 < (spacing := section.stirrups.spacing) < 2 * z:
        return 0.0
    ties, struts = (
        section.Asw / spacing * fyw * min(2 - spacing / z, 1.0),
        section.web_width * 0.6 * (1 - fc / 250) * fcd,
    )
    cot = min(max(math.sqrt(max(struts / max(ties, 1e-9) - 1, 0.0)), 1.0), 2.5)
    return z * min(ties * cot, struts * cot / (1 + cot * cot))


def _stiffness(section: Section, face: Face, basis: Basis) -> float:
    return sum(bars.area * bars.steel.values(basis).Es for bars in (section.placed[i] for i in section.main[face]))


def _terms(section: Section, face: Face, basis: Basis) -> tuple[float, ...]:
    """Strength with no crack, its loss per strain, and both for a concrete of at most 60 MPa; strain per moment, the
    axial force's lever, the truss, d and Mcr; and for a tension, the lever arm and each chord's strain per force."""
    concrete = section.concrete
    if not isinstance(concrete, Concrete) or not _has_strength(section):
        return math.inf, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, section.h, 1.0, section.h, 0.0, 0.0
    values, (fcd, ft) = concrete.values(basis), concrete.strengths(basis)
    design = basis.strengths == "design"
    fc = values.fck if design else fcd
    area, d = section.tension_steel(face)
    d, per_moment = d or 0.9 * section.h, 0.0
    EA, other = (_stiffness(section, own, basis) for own in (face, _FACES[face == "bottom"]))
    z = 0.9 * d
    if area:
        ratio = EA / (min(values.Ec, _STIFFEST) * section.web_width * d)
        c = d * ratio * (math.sqrt(1 + 2 / ratio) - 1)
        z = d - c / 3
        per_moment = max(0.6 * d - c, 1e-6 * d) / (d - c) / (EA * z)
    # Cracks pass through the aggregate of a strong concrete, which then gives no interlock.
    aggregate = concrete.aggregate * min(max(1 - (fc - _INTERLOCKS) / 10, 0.0), 1.0)
    uncracked = section.web_width * d * math.sqrt(fc) / 3 / (basis.gamma_c if design else 1.0)
    steel = section.stirrup_steel or section.steel
    with_stirrups = truss(section, 0.9 * d, fc, fcd, steel.strength(basis, stirrup=True)) if steel else 0.0
    _, centroid, inertia = section.gross
    above = centroid if face == "bottom" else section.h - centroid
    lever = max(above - 0.1 * d, 0.0)
    return (
        uncracked,
        120 * d / (16 + aggregate),
        uncracked * min(_INTERLOCKS / fc, 1.0) ** 0.49,  # all but level, and so never falling
        120 * d / (16 + concrete.aggregate),
        per_moment,
        lever,
        with_stirrups,
        d,
        ft * inertia / (section.h - above),
        z,
        1 / max(EA, 1.0),
        1 / max(other, 0.1 * EA, 1.0),
    )


def _half_depth(beam: Beam, x: float, side: int) -> float:
    section = beam.section_at(x, side)
    return min((d for _, d in map(section.tension_steel, _FACES) if d), default=0.9 * section.h) / 2


def _concentrated(problem: Problem) -> dict[float, float]:
    """Each place of a concentrated load, with how far it counts as one: less as it grows slight, or up to 2 d long."""
    beam, sizes, found = problem.beam, [], defaultdict[float, float](float)
    for load in (*problem.loads, *problem.held):
        if isinstance(load, PointLoad):
            sizes.append((load.at, abs(load.P), 1.0))
        elif isinstance(load, LineLoad):
            middle, length = (load.start + load.end) / 2, load.end - load.start
            short = min(max(2 - length / (2 * _half_depth(beam, middle, 1)), 0.0), 1.0)
            sizes.append((middle, (abs(load.q) + abs(load.q_at(load.end))) / 2 * length, short))
    whole = _MATTERS * sum(size for _, size, _ in sizes) / len(beam.spans)
    for x, size, short in sizes:
        found[x] += short * size / max(whole, size, 1e-300)
    return {x: min(weight, 1.0) for x, weight in found.items() if weight}


def _control_sections(problem: Problem) -> Array:
    beam = problem.beam
    faces = {x: support.width / 2 for x, support in bearings(beam).items()}
    forces = _concentrated(problem) | {
        x: 1.0 for x, s in zip(beam.support_positions, beam.supports, strict=True) if s.y
    }
    # A force inside a bearing goes straight into it.
    forces = {at: weight for at, weight in forces.items() if all(abs(at - x) > half for x, half in faces.items())}
    found = []
    for ends in pairwise(beam.merge(sorted({0.0, beam.length, *faces}), list(forces))):
        weights = [forces.get(x, 1.0) for x in ends]
        usual = [faces.get(x, 0.0) + _half_depth(beam, x, side) for x, side in zip(ends, (1, -1), strict=True)]
        clear = np.multiply(weights, usual)
        first, last = ends + clear * (1, -1) * min((ends[1] - ends[0]) / clear.sum(), 1.0)
        own = [x for x in problem.keys.x if first < x < last]
        x = np.append(np.linspace(first, last, 3 + int(24 * (last - first) / max(beam.spans))), own)
        for at, half in faces.items():  # only a load that counts in full draws a section nearer to a support
            side = 1 if at <= ends[0] else -1
            lack = np.maximum(half + _half_depth(beam, at, side) - np.abs(x - at), 0.0)
            x = x + side * lack * (1 - min(weights))
        found += np.clip(x, 0.0, beam.length).tolist()
    return np.unique(found)


class ShearGauge:
    """Shear over its estimated resistance, at the control sections."""

    def __init__(self, system: Nonlinear) -> None:
        problem, x = system.problem, _control_sections(system.problem)
        places = system.grid.locate(np.repeat(x, 2), np.tile([-1, 1], len(x)))
        self.x, self._sampler = places.x, Sampler(system, places)
        used, which = np.unique(places.section, return_inverse=True)
        sections = [problem.geometry.sections[i] for i in used]
        terms = [[_terms(section, face, problem.basis) for face in _FACES] for section in sections]
        self._sagging, self._hogging = np.array(terms)[which].transpose(1, 2, 0)
        haunches = (problem.beam.segments[i].haunch for i in system.grid.segment[places.cell])
        self._flare = np.array(
            [z.depth_at(x + 0.5) - z.depth_at(x - 0.5) if z else 0.0 for z, x in zip(haunches, self.x, strict=True)]
        )

    def __call__(self, z: Array) -> Array:
        (N,), (V,), (M,) = self._sampler.forces(z[None])
        terms = np.where(M >= 0, self._sagging, self._hogging)
        uncracked, loss, weaker, rough_loss, per_moment, lever, with_stirrups, d, cracking, arm, own, other = terms
        bending = np.maximum(np.abs(M) + N * lever, 0.0)
        # A tension lifts the neutral axis, and then stretches the other chord too.
        chord, strain = bending / arm, per_moment * bending
        strain += np.maximum(0.6 * chord * own - strain, 0.0) * np.clip(N / np.maximum(chord, 1e-9), 0.0, 1.0)
        strain += 0.4 * np.maximum(N - chord, 0.0) * other
        strain = np.where(per_moment > 0, strain, _OPEN_CRACK * np.minimum(bending / cracking, 1.0) ** 4)
        concrete = np.maximum(uncracked / (1 + loss * strain), weaker / (1 + rough_loss * strain))
        # Inclined chords take a part of the shear, or add to it.
        return np.asarray(np.abs(V - M * self._flare / d) / np.maximum(concrete, with_stirrups))
