"""The cage under a code: each bar develops its force over the code's anchorage length.

At the beam's ends a bar counts as anchored, which is checked apart.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from rcbeam.codes import fit
from rcbeam.codes.bends import Bend, hook_of
from rcbeam.codes.cage import Embedded, Splice
from rcbeam.codes.cut import Cut
from rcbeam.codes.finding import Limit
from rcbeam.codes.protocol import CodeRules
from rcbeam.model.beam import Beam
from rcbeam.model.development import Development, Ending
from rcbeam.model.pieces import Hook, Lap, Piece, Tip
from rcbeam.sections.bars import PlacedBars, Slot
from rcbeam.sections.section import FACES, Face, Section


@dataclass(frozen=True, eq=False)
class BarEnd(Ending):
    """Its bars are the tension steel of ``faces``."""

    bar: Embedded
    faces: tuple[Face, ...]


def at_face(bar: Embedded, face: Face) -> list[PlacedBars]:
    """Outermost first, the groups of these bars that are a face's tension steel. A ring has some at each face."""
    main = (bar.section.placed[index] for index in bar.section.main[face])
    return [group for group in main if group.slot == bar.group.slot]


def faces_of(bar: Embedded) -> tuple[Face, ...]:
    return tuple(face for face in FACES if at_face(bar, face))


def share_at(bar: Embedded, face: Face) -> float:
    whole = sum(group.area for group in bar.section.placed if group.slot == bar.group.slot)
    return sum(group.area for group in at_face(bar, face)) / whole


def with_areas(section: Section, bars: Iterable[tuple[Embedded, float]]) -> tuple[float, ...]:
    """The area of each group that these bars, each with its own area, make up."""
    whole, given = defaultdict[Slot, float](float), defaultdict[Slot, float](float)
    for group in section.placed:
        whole[group.slot] += group.area
    for bar, area in bars:
        given[bar.group.slot] += area
    return tuple(group.area * given[group.slot] / (whole[group.slot] or 1.0) for group in section.placed)


class LapRow(NamedTuple):
    """The row of a lap's outer bars, the sum of the diameters that are lapped into it, and the least clear gap."""

    bar: Embedded
    row: fit.Row
    solid: float
    gap: Limit


class Anchorage(Development[BarEnd]):
    """``ends`` lists where bars end inside the beam."""

    def __init__(self, beam: Beam, rules: CodeRules) -> None:
        self.beam, self.cage, self._rules = beam, beam.cage, rules
        self._cranked: dict[Lap, float] = {}
        super().__init__(beam, [lap for lap in beam.cage.laps if lap.implied or self._long_enough(lap)])

    def embedded(self, piece: Piece, x: float, side: int, section: Section | None = None) -> Embedded:
        section = section or self.beam.section_at(x, side)
        return Embedded(section, self.cage.group(piece, section, x, side))

    def bend(self, piece: Piece, hook: Hook | None, side: int) -> Bend | None:
        return hook_of(self.beam, self._rules.basis, piece, hook, side)

    def _long_enough(self, lap: Lap) -> bool:
        """Whether it is the least lap that the code knows, with no force in the bars."""
        sides = (self.embedded(lap.before[0], lap.start, -1), self.embedded(lap.after[0], lap.end, 1))
        thin, thick = sorted((bar._replace(used=0.0) for bar in sides), key=lambda bar: bar.diameter)
        splices = (Splice(thin, thick, 0.0, lap.area, 0.0, 1, pulled, thin.section) for pulled in (True, False))
        return lap.end - lap.start >= min(self._rules.cage.lap(splice).value for splice in splices) - 1e-6

    def lap_row(self, lap: Lap) -> LapRow | None:
        """None where the lapped bars need no room: at the sides, or in a slab."""
        middle, piece = (lap.start + lap.end) / 2, lap.inner[0]
        if piece.position not in ("top", "bottom") or self._rules.slab or not piece.bars:
            return None
        bar = self.embedded((lap.before if lap.inner is lap.after else lap.after)[0], middle, 1)
        row, inner = (
            fit.row_of(bar.section, bar.group),
            (p for own in self.cage.laps if own.start < middle < own.end for p in own.inner),
        )
        here = [p.bars for p in inner if p.bars and p.slots[0][:2] == piece.slots[0][:2]]
        adjacent = sum(bars.count for bars in here) > (row.count + 1) // 2
        gap = self._rules.cage.clear_gap(bar.section, row, adjacent=adjacent)
        return LapRow(bar, row, sum(bars.count * bars.diameter for bars in here), gap)

    def _gain(self, found: LapRow) -> float:
        """The moment that the row gains for a unit of force more."""
        section, row, basis = found.bar.section, found.row, self._rules.basis
        depth, force = max(row.depth, section.h - row.depth), row.area * found.bar.group.steel.values(basis).fyd
        block = force / (section.width_at(section.h - row.depth) * Cut.whole(section).concrete.values(basis).fcd)
        return max(depth - block, depth / 2)

    def _helps(self, lap: Lap) -> float:
        """Bars that find no room beside their mates lie a diameter further in, and lose that much lever arm."""
        if lap not in self._cranked:
            found = self.lap_row(lap)
            self._cranked[lap] = 1.0
            if found and found.row.needed_width(found.gap.value) + found.solid > found.row.width + 1e-6:
                self._cranked[lap] -= lap.inner[0].diameter / self._gain(found)
        return self._cranked[lap]

    def last_of(self, piece: Piece, side: int) -> Piece:
        """Where laps lead from the end that the bars lie on this side of."""
        while (end := self.of[piece].get(side)) and end.lap:
            piece = (end.lap.before if side > 0 else end.lap.after)[0]
        return piece

    def _end(self, piece: Piece, side: int, tip: Tip, x: float, stops: float, lap: Lap | None) -> BarEnd | None:
        if tip.outer:
            return None
        bar = self.embedded(piece, x, side)._replace(bend=self.bend(piece, tip.hook, side))
        return BarEnd(tip.x, side, piece, stops, self._rules.cage.anchorage(bar).value, lap, bar, faces_of(bar))
