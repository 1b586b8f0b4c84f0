"""The beam free to lengthen, on which a verdict rests unless ``arching`` is set.

Supports that hold a beam axially raise a thrust as it cracks, or where a haunch bends its axis, and a millimetre of
give loses much of it. The free beam slides on all of them but one. Each still takes the share of the loads that it
would take from a straight elastic beam, so it does not matter which one stays.
"""

from dataclasses import replace

from rcbeam.analysis.structure.bearings import bearings
from rcbeam.analysis.structure.linear import LinearBeam
from rcbeam.checks.loads.parts import Part, as_line_loads
from rcbeam.materials.basis import Basis
from rcbeam.model.beam import Beam
from rcbeam.model.loads import PointLoad, Temperature
from rcbeam.model.project import Analysis


def restraining(beam: Beam) -> list[int]:
    """The supports that would have to slide for the beam to lengthen. One that holds it up by its side stays."""
    holding = [i for i, support in enumerate(beam.supports) if support.x]
    if len(holding) < 2:
        return []
    kept = max(holding, key=lambda i: (bool(beam.supports[i].y), beam.supports[i].x is True, beam.supports[i].x))
    firm = bearings(beam)
    return [i for i in holding if i != kept and (beam.supports[i].y or beam.support_positions[i] not in firm)]


def has_straight_axis(beam: Beam) -> bool:
    depths = [s.centroid_at(x) for s in beam.segments for x in (s.start, (s.start + s.end) / 2, s.end)]
    return max(depths) - min(depths) < 1e-6


def freed(beam: Beam, parts: tuple[Part, ...], options: Analysis, basis: Basis) -> tuple[Beam, tuple[Part, ...]]:
    """The sliding beam, and the parts with what its sliding supports took from them."""
    forces = ([load for load in part.loads if not isinstance(load, Temperature)] for part in parts)
    sliding, loads = restraining(beam), [as_line_loads(beam, own) for own in forces]
    straight = beam if has_straight_axis(beam) else replace(beam, zones=(), bars=())
    linear = LinearBeam(straight, [load for own in loads for load in own], options, basis, divisions=1)
    found = []
    for part, own in zip(parts, loads, strict=True):
        reactions = linear.solve(own, settle=part.case is None).reactions
        least, case = 1e-7 * abs(reactions[:, :2]).max(), part.case.name if part.case else "dead"
        taken = [(float(reactions[i, 0]), beam.support_positions[i]) for i in sliding]
        pushes = [PointLoad(force, x, direction="horizontal", case=case) for force, x in taken if abs(force) > least]
        found.append(part._replace(loads=(*part.loads, *pushes)))
    supports = tuple(replace(support, x=False) if i in sliding else support for i, support in enumerate(beam.supports))
    return replace(beam, supports=supports), tuple(found)
