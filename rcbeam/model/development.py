"""How much of each bar of the cage works at a place.

A bar's force grows linearly over a length that a code, or a best estimate of bond, supplies. Two lapped bars together
hold no more than the thicker. Of a bar that slopes, only the force along the axis counts.
"""

import math
from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import Generic, TypeVar

from rcbeam.model.beam import Beam
from rcbeam.model.pieces import Lap, Piece, Tip
from rcbeam.model.segments import Segment
from rcbeam.sections.bars import Slot
from rcbeam.sections.section import Face, Section


@dataclass(frozen=True, eq=False)
class Ending:
    """Bars that end at x, and develop over ``length``. They lie to its right where ``side`` is +1.

    Of their area, ``stops`` is what no lap carries on.
    """

    x: float
    side: int
    piece: Piece
    stops: float
    length: float
    lap: Lap | None

    def developed(self, x: float) -> float:
        share = min(max(self.side * (x - self.x), 0.0) / self.length, 1.0)
        return self.piece.area - (self.stops if self.lap and self.lap.implied else self.piece.area) * (1 - share)


E = TypeVar("E", bound=Ending)


def along_axis(segment: Segment, face: Face, x: float) -> float:
    """The share of the force in the bars of a face that acts along the axis."""
    return 1 / math.hypot(1.0, segment.slope_at(face, x)) if segment.haunch else 1.0


class Development(ABC, Generic[E]):
    """``ends`` lists where bars gain their force. Of the cage's ``laps``, these count; other overlaps are mere ends."""

    def __init__(self, beam: Beam, laps: list[Lap]) -> None:
        self.beam, self.cage, self.laps = beam, beam.cage, laps
        self.of = {piece: self._ends_of(piece) for piece in self.cage.pieces}
        self.ends = [end for ends in self.of.values() for end in ends.values()]
        self._within: list[list[Piece]] = [[] for _ in beam.zoned]
        for piece in self.cage.pieces:
            for index in range(piece.first, piece.last + 1):
                self._within[index].append(piece)

    @abstractmethod
    def _end(self, piece: Piece, side: int, tip: Tip, x: float, stops: float, lap: Lap | None) -> E | None:
        """None if the tip counts as anchored. The bars take their place in the section from x on."""

    def _helps(self, lap: Lap) -> float:
        """The share of their force with which the inner bars of a lap count."""
        return 1.0

    def _ends_of(self, piece: Piece) -> dict[int, E]:
        found = {}
        for side, tip in piece.tips:
            lap, x = tip.lap, min(max(tip.x, 0.0), self.beam.length)
            if lap and piece in lap.inner:
                x = lap.end if side > 0 else lap.start
            lap = lap if lap in self.laps else None
            carried = lap.area / sum(own.area for own in (lap.after if side > 0 else lap.before)) if lap else 0.0
            if end := self._end(piece, side, tip, x, piece.area * (1 - carried) * (carried < 1 - 1e-9), lap):
                found[side] = end
        return found

    def at(self, x: float, side: int) -> list[Piece]:
        """The bars that the section has on this side of x."""
        near = min(max(x + side * self.beam.tolerance, 1e-9), self.beam.length - 1e-9)
        return [piece for piece in self._within[self.cage.segment(x, side)] if self.cage.in_row(piece, near)]

    def developed(self, piece: Piece, x: float) -> float:
        """The area of a piece that works at x, with the help of any bars that lie inside it in a lap."""
        area = piece.area
        for side, end in self.of[piece].items():
            own, lap = end.developed(x), piece.tips[side < 0][1].lap
            if lap and not lap.implied and lap.start <= x <= lap.end:
                mine, others = (lap.after, lap.before)[::side]
                helped = sum(self.of[other][-side].developed(x) for other in others)
                own += min(helped * piece.area / sum(each.area for each in mine), piece.area - own) * self._helps(lap)
            area = min(area, own)
        return area

    def areas(self, segment: Segment, section: Section, x: float, side: int) -> tuple[float, ...]:
        """The area that works in each group of the segment's section at x."""
        index, whole, works = self.cage.segment(x, side), dict[Slot, float](), dict[Slot, float]()
        for piece in self.at(x, side) if self.ends else ():
            slot = piece.slot(index)
            whole[slot], works[slot] = (
                whole.get(slot, 0.0) + piece.area,
                works.get(slot, 0.0) + self.developed(piece, x),
            )
        shares = {slot: works[slot] / area for slot, area in whole.items()}
        return tuple(g.area * shares.get(g.slot, 1.0) * along_axis(segment, g.face, x) for g in section.placed)
