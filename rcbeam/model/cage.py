"""Every longitudinal bar of a beam, resolved once from its sections, its zones and ``[[beam.bars]]``.

A section's bars end where a zone drops them. Equal bars at the same face run on, the longest furthest; unequal ones
that meet, and those of a face that steps, are lapped. Bars of one row whose ends overlap are a lap too.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from rcbeam.errors import InputError
from rcbeam.model.pairing import lapping
from rcbeam.model.pieces import BarRun, End, Hook, Lap, Piece, Tip, of_area
from rcbeam.model.segments import Segment
from rcbeam.model.slots import groups_of, pairs_across, steps_between, with_bars
from rcbeam.sections.bars import PlacedBars, Slot
from rcbeam.sections.section import FACES, Section

_NOTHING = 1e-6


class Cage:
    """``pieces`` are all the bars, and ``laps`` the places where some hand their force to others."""

    def __init__(
        self,
        zoned: Sequence[Segment],
        runs: Sequence[BarRun],
        extent: tuple[float, float],
        ends: tuple[End | None, End | None],
        tolerance: float,
    ) -> None:
        self._zoned, self._tolerance = zoned, tolerance
        self._starts = [segment.start for segment in zoned]
        places = (extent[0] + zoned[0].section.cover, extent[1] - zoned[-1].section.cover)
        hooks = (Hook() if end == "hook" else None for end in ends)
        self._outer = [Tip(x, hook, True, given=False) for x, hook in zip(places, hooks, strict=True)]
        self._bearings = (-extent[0], extent[1] - zoned[-1].end)
        self.pieces: list[Piece] = []
        self.laps: list[Lap] = []
        self._from_sections()
        for index, run in enumerate(runs):
            self.pieces += self._from_run(index, run)
        for piece in self.pieces:
            piece.start, piece.end = (_nested(piece, tip, side, self._bearings[side < 0]) for side, tip in piece.tips)
        if runs:
            self._find_short_ends()
            self._find_laps()

    def segment(self, x: float, side: int = 1) -> int:
        """The index of the zoned segment on this side of x."""
        return max(bisect_right(self._starts, x + side * self._tolerance) - 1, 0)

    def reach(self, piece: Piece) -> tuple[float, float]:
        """The stretch of the axis whose sections have these bars."""
        return 0.0 if piece.start.outer else piece.start.x, self._zoned[-1].end if piece.end.outer else piece.end.x

    def group(self, piece: Piece, section: Section, x: float, side: int) -> PlacedBars:
        """The bars as a group of the section on this side of x; if they lie inside a lap there, one of that row."""
        slot = piece.slot(self.segment(x, side))
        return max(section.placed, key=lambda group: (group.slot == slot, group.slot[:2] == slot[:2]))

    def _from_sections(self) -> None:
        arriving = self._begin(0, self._outer[0], groups_of(self._zoned[0].end_sections[0]))
        for index in range(1, len(self._zoned)):
            arriving = self._cross(index, arriving)
        for piece in arriving:
            piece.end = self._outer[1]

    def _begin(self, index: int, tip: Tip, groups: dict[Slot, PlacedBars]) -> list[Piece]:
        found = []
        for slot, group in groups.items():
            if group.area > _NOTHING:
                position = slot[0] if slot[0] != "bars" else group.face
                bars = of_area(group.bars, group.area)
                found.append(Piece(bars, group.area, group.steel, position, group.row, tip, tip, index, [slot]))
        self.pieces += found
        return found

    def _cross(self, index: int, arriving: list[Piece]) -> list[Piece]:
        """Carries the bars into a segment, and returns those that it has."""
        left, right = self._zoned[index - 1 : index + 1]
        x, wanted, carried = right.start, groups_of(right.end_sections[0]), []
        pairs = pairs_across(left, right)
        for old, new in ((old, new) for runs_on, old, new in pairs if runs_on):
            for piece in sorted(arriving, key=lambda piece: piece.first):
                if piece.slots[-1] == old and wanted[new].area > _NOTHING:
                    arriving.remove(piece)
                    if piece.area > wanted[new].area + _NOTHING:
                        arriving += self._split(piece, wanted[new].area / piece.area)
                    piece.slots.append(new)
                    wanted[new] = wanted[new]._replace(area=wanted[new].area - piece.area)
                    carried.append(piece)
        begun = self._begin(index, Tip(x), wanted)
        for piece in arriving:
            piece.end = Tip(x)
        near = [(old, new) for _, old, new in pairs]
        for face in dict.fromkeys(piece.position for piece in begun):
            after = [
                p for p in begun if p.position == face and any((q.slots[-1], p.slots[0]) in near for q in arriving)
            ]
            before = [q for q in arriving if any((q.slots[-1], p.slots[0]) in near for p in after)]
            if after:
                self._lap(Lap(before, after, x, x))
        return carried + begun

    def _lap(self, lap: Lap) -> None:
        self.laps.append(lap)
        for piece in lap.before:
            piece.end = piece.end._replace(lap=lap)
        for piece in lap.after:
            piece.start = piece.start._replace(lap=lap)

    def _tip(self, run: BarRun, which: int) -> Tip:
        """An end anywhere over an end support is ``outer``: it is anchored from that support's face."""
        given, outer, side = (run.start, run.end)[which], self._outer[which], (1, -1)[which]
        hook = Hook(run.leg, run.bend) if run.hooks in ("both", ("start", "end")[which]) else None
        inside = 0.0 if given is None else side * (given - which * self._zoned[-1].end)
        if (
            given is None
            or abs(inside) <= self._tolerance
            or (inside < 0 and side * (given - outer.x) < -self._tolerance)
        ):
            return outer._replace(hook=hook or (outer.hook and Hook(run.leg, run.bend)))
        return Tip(given, hook, inside < self._bearings[which] - self._tolerance)

    def _from_run(self, index: int, run: BarRun) -> Iterator[Piece]:
        start, end = self._tip(run, 0), self._tip(run, 1)
        first = 0 if start.outer else self.segment(start.x, 1)
        last = len(self._zoned) - 1 if end.outer else self.segment(end.x, -1)
        section, row = self._zoned[first].section, 0 if run.face == "sides" else run.row - 1
        if section.steel is None:
            raise InputError(f'Section {section.name!r} has bars but no steel. Add one, such as steel = "B500B".')
        for bars in run.bars:
            slots = [(run.face, row, bars.times(1))] * (last - first + 1)
            if bars.spacing:
                depth = section.inset + bars.diameter / 2
                bars = bars.times(section.width_at(depth if run.face == "top" else section.h - depth) / bars.spacing)
            bars = bars.times(bars.count * (2 if run.face == "sides" else 1))
            yield Piece(bars, bars.area, section.steel, run.face, row, start, end, first, slots, index)

    def steps(self, piece: Piece) -> list[float]:
        """Where added bars cross a step in their face. They cannot follow it, and so need a lap there."""
        faces = [face for face in FACES if piece.run is not None and piece.position in (face, "sides")]
        pairs = pairwise(self._zoned[piece.first : piece.last + 1])
        return [right.start for left, right in pairs if any(steps_between(left, right, face) for face in faces)]

    def _find_short_ends(self) -> None:
        """An end that is placed short of other bars of its face is not ``outer``, and gains force as any other."""
        for side, name in ((1, "start"), (-1, "end")):
            tips = [(piece, tip) for piece in self.pieces if (tip := getattr(piece, name)).outer]
            for piece, tip in (pair for pair in tips if pair[1].given):
                furthest = min(side * other.x for own, other in tips if own.position == piece.position)
                if side * tip.x > furthest + piece.setback + piece.diameter:
                    setattr(piece, name, tip._replace(outer=False))

    def _find_laps(self) -> None:
        pieces = [piece for piece in self.pieces if piece.slots[0][0] in ("top", "bottom", "sides")]
        # A piece that is split for a lap at one end may lap in its parts at the other.
        parts = {piece: [piece] for piece in pieces}
        for first, second in lapping(pieces, self._tolerance):
            while all(
                free := ([p for p in parts[first] if not p.end.lap], [p for p in parts[second] if not p.start.lap])
            ):
                before, after = free[0][0], free[1][0]
                count = min(before.number, after.number)
                for whole, piece in ((first, before), (second, after)):
                    if piece.number > count + _NOTHING:
                        parts[whole] += self._split(piece, count / piece.number)
                self._lap(Lap([before], [after], after.start.x, before.end.x))

    def _split(self, piece: Piece, share: float) -> list[Piece]:
        """Keeps a share of the bars, and returns the rest. The rest stays in any lap that the piece is in."""
        rest = piece.split(share * piece.area)
        self.pieces.append(rest)
        if lap := rest.start.lap:
            lap.after.append(rest)
        if lap := rest.end.lap:
            lap.before.append(rest)
        return [rest]

    def in_row(self, piece: Piece, x: float) -> bool:
        """Whether the bars take their place in the section at x, and do not lie inside those they are lapped with."""
        start, end = self.reach(piece)
        laps = (tip.lap for _, tip in piece.tips if tip.lap and not tip.lap.implied)
        return start < x < end and not any(lap.start < x < lap.end and piece in lap.inner for lap in laps)

    def segments(self) -> tuple[Segment, ...]:
        """The zoned segments, cut again wherever the added bars change the section."""
        changing = [p for p in self.pieces if p.run is not None or any(tip.lap for _, tip in p.tips)]
        found: list[Segment] = []
        made: dict[Section, Section] = {}
        for index, segment in enumerate(self._zoned):
            own = [piece for piece in changing if piece.first <= index <= piece.last]
            ends = {x for p in own for _, tip in p.tips for x in ((tip.lap.start, tip.lap.end) if tip.lap else ())}
            edges = [segment.start]
            for x in sorted(ends | {x for piece in own for x in self.reach(piece)}):
                edges += [x] * (edges[-1] + self._tolerance < x < segment.end - self._tolerance)
            for start, end in pairwise((*edges, segment.end)):
                section = with_bars(segment.section, self._changes(index, own, (start + end) / 2))
                section = made.setdefault(section, section)
                if start > segment.start and found[-1].section is section:
                    start = found.pop().start
                found.append(replace(segment, start=start, end=end, section=section))
        return tuple(found)

    def with_through_bars(self, section: Section) -> Section:
        """A section with those of the added bars that run, or are lapped, all along the beam."""
        added = [piece for piece in self.pieces if piece.run is not None]
        middles = ((segment.start + segment.end) / 2 for segment in self.segments())
        first, *others = (self._changes(0, added, x) for x in middles)
        least = {slot: min([count, *(other.get(slot, 0) for other in others)]) for slot, count in first.items()}
        return with_bars(section, {slot: count for slot, count in least.items() if count})

    def _changes(self, index: int, pieces: Sequence[Piece], x: float) -> dict[Slot, float]:
        """How many more bars a zoned segment has at x than its section says."""
        changes: dict[Slot, float] = {}
        for piece in pieces:
            if sense := self.in_row(piece, x) - (piece.run is None):
                count = 1 if piece.bars and piece.bars.spacing else piece.number / (1 + (piece.position == "sides"))
                changes[piece.slot(index)] = changes.get(piece.slot(index), 0) + sense * count
        return changes


def _nested(piece: Piece, tip: Tip, side: int, room: float) -> Tip:
    """A hook is set back only where the end of the beam has ``room`` for it."""
    return tip._replace(x=tip.x + side * piece.setback) if tip.hook and not tip.given and room else tip
