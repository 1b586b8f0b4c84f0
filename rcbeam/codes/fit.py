"""How the bars and stirrups lie in a section: gaps, spacing and cover, in mm."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from rcbeam.codes.cut import tension_face
from rcbeam.codes.finding import Finding, Step, compared
from rcbeam.sections import places, shapes
from rcbeam.sections.bars import PlacedBars
from rcbeam.sections.places import TIGHT_GAP, Layer, Place
from rcbeam.sections.section import Face, Section

_NAMES = {"ring": "ring", "sides": "side bars"}


@dataclass(frozen=True)
class Row:
    """Bars side by side. ``index`` 0 is outermost. With only an area known, ``count`` and the diameters are 0.

    ``width`` is the room inside the stirrups, or for bars whose places are given what they would take at their least
    gap. ``spacing`` is that of their centres (for one bar, the concrete's width). ``cover`` is from the nearer face to
    the bars' surface, and ``least_cover`` from any face. ``gap_before`` is the clear gap to the bars further out.

    ``band`` is the width of concrete whose cracks the row holds. The top bars of a tee lie over its web, and reach
    into the flange only as far as they need to: ``spacing`` and ``band`` are of that, ``width`` of the whole flange.
    """

    face: Face
    index: int
    name: str
    depth: float
    area: float
    count: float
    largest: float
    width: float
    spacing: float
    cover: float
    least_cover: float
    gap_before: float | None
    groups: tuple[PlacedBars, ...]
    places: tuple[Place, ...]
    band: float

    def needed_width(self, gap: float) -> float:
        """The room that the row takes with this clear gap, to set against ``width``."""
        return sum(g.bars.count * g.bars.diameter for g in self.groups if g.bars) + max(self.count - 1, 0) * gap


def _webs(section: Section) -> int:
    return max(len(shapes.cuts(section.rings, section.h / 2)) // 2, 1)


def _spread(section: Section, layer: Layer, count: float, solid: float, slab: bool) -> tuple[float, float]:
    """The width and the spacing of a row that is spread evenly."""
    depth = min(max(layer.depth, 0.0), section.h * (1 - 1e-12))
    concrete, width = (
        sum(end - start for start, end in shapes.inside(section.rings, depth, margin))
        for margin in (0.0, 0.0 if slab else layer.side)
    )
    if count <= 1 or slab or any(group.bars and group.bars.spacing for group in layer.groups):
        return width, layer.band / (count or 1)
    return width, (width - (concrete - layer.band) - solid / count) / (count - 1)


def _apart(section: Section, left: Place, right: Place) -> float:
    """Between the centres of two bars. If they lie in different ribs, twice the bare width beside either."""
    edges = [y for y in shapes.cuts(section.rings, left.depth) if left.across < y < right.across]
    if not edges:
        return right.across - left.across
    return 2 * (max(min(edges) - left.across, right.across - max(edges)) - section.inset)


def _given(section: Section, layer: Layer, others: Sequence[Place], solid: float, ring: bool) -> tuple[float, float]:
    """The same where places are given. A ring's bars neighbour those of other rows."""
    pairs = list(pairwise(layer.places))
    if ring and others:
        gap = min(
            places.clear(place, other)
            for place in layer.places
            for other in (*others, *layer.places)
            if other is not place
        )
        return solid + len(pairs) * gap, gap + solid / len(layer.places)
    gap = min((places.clear(*pair) for pair in pairs), default=0.0)
    return solid + len(pairs) * gap, max((_apart(section, *pair) for pair in pairs), default=layer.band)


def _bare_edges(section: Section, layer: Layer) -> float:
    """Twice the width beyond the outermost bar, less the usual cover. A tee's top flange has bars of its own."""
    if layer.face == "top" and section.shape in ("tee", "i"):
        return 0.0
    edges = shapes.cuts(section.rings, min(max(layer.depth, 0.0), section.h * (1 - 1e-12)))
    return 2 * (max(layer.places[0].across - min(edges), max(edges) - layer.places[-1].across) - section.inset)


def _row(section: Section, layer: Layer, before: Row | None, others: Sequence[Place], slab: bool) -> Row:
    groups, kind = layer.groups, layer.groups[0].slot[0]
    sizes = [(g.bars.count, g.bars.diameter) for g in groups if g.bars] if all(g.bars for g in groups) else []
    count, solid = sum(n for n, _ in sizes), sum(n * d for n, d in sizes)
    given, band = bool(count) and any(group.across for group in groups), layer.band
    cover = places.face_cover(section, groups, layer.face)
    judged = layer.places if given or len(section.rings) > 1 else layer.places[:1] + layer.places[-1:]
    plain = (slab or section.shape == "rectangle") and not given
    least = min([cover, *(() if plain else (round(places.cover_of(section, place), 6) for place in judged))])
    gap_before = cover - before.cover - before.largest if before and before.count and count else None
    if given:
        width, spacing = _given(section, layer, others, solid, kind == "ring")
        reach = layer.places[-1].across - layer.places[0].across
        band = min(section.width_at(layer.depth), max(band, reach + spacing))
        # To the first bar of the next strip. The edges of a beam's bottom flange are as far from a bar.
        spacing = max(spacing, band - reach) if slab else max(spacing, _bare_edges(section, layer) * (kind != "ring"))
    else:
        width, spacing = _spread(section, layer, count, solid, slab)
    if given and others:
        gap_before = min(places.clear(place, other) for place in layer.places for other in others)
    elif before and any(group.across for group in before.groups):
        gap_before = None  # that row has measured it
    index = before.index + 1 if before and kind not in _NAMES else 0
    return Row(
        face=layer.face,
        index=index,
        name=_NAMES.get(kind, f"{layer.face} row {index + 1}"),
        depth=layer.depth,
        area=sum(group.area for group in groups),
        count=count,
        largest=max((diameter for _, diameter in sizes), default=0.0),
        width=width,
        spacing=spacing,
        cover=least if kind == "ring" else cover,
        least_cover=max(least, 0.0),
        gap_before=gap_before,
        groups=groups,
        places=layer.places,
        band=band,
    )


@lru_cache(maxsize=2048)
def rows(section: Section, slab: bool = False) -> tuple[Row, ...]:
    """The bottom rows and then the top ones, each outermost first. A strip of slab has no side faces."""
    found: list[Row] = []
    layers = places.layers(section, slab)
    for layer in layers:
        given = any(group.across for group in layer.groups)
        others = [place for other in layers if other is not layer for place in other.places] if given else []
        found.append(_row(section, layer, found[-1] if found and found[-1].face == layer.face else None, others, slab))
    return tuple(found)


def row_of(section: Section, bars: PlacedBars, slab: bool = False) -> Row:
    return next(
        row for row in rows(section, slab) if any((g.depth, g.slot) == (bars.depth, bars.slot) for g in row.groups)
    )


def outer_row(section: Section, sign: int, slab: bool = False) -> Row | None:
    """The main row nearest the face that a sagging (+1) or hogging (-1) moment stretches, with its cover from it."""
    face = tension_face(sign)
    if not section.main[face]:
        return None
    row = row_of(section, section.placed[section.main[face][0]], slab)
    return row if row.face == face else replace(row, face=face, cover=places.face_cover(section, row.groups, face))


def leg_spacing(section: Section, slab: bool = False) -> float | None:
    """The distance across the web between stirrup legs; None without stirrups, or with only their area."""
    stirrups = section.stirrups
    if stirrups is None or stirrups.legs is None:
        return None
    if section.shape == "circle":
        return 0.0  # a hoop holds the core all round
    if slab:
        return section.web_width / stirrups.legs.count
    # With too few legs for a link in each web, the concrete between two legs counts as one web.
    webs = _webs(section) if stirrups.legs.count >= 2 * _webs(section) else 1
    between = section.web_width / webs - 2 * section.cover - stirrups.diameter
    return max(between, 0.0) / max(stirrups.legs.count / webs - 1, 1)


def outer_cover(section: Section, slab: bool = False) -> float:
    """The least cover to the outermost steel. The key ``cover`` sets that of stirrups and of rows at a face,
    as far as a thin web or flange has room for it."""
    stirrup = section.stirrups.diameter if section.stirrups else 0.0
    placed_by_it = [section.cover] * bool(section.stirrups or section.top or section.bottom or section.ring)
    covers = [*placed_by_it, *(row.cover - stirrup for row in rows(section, slab))]
    covers += [row.least_cover for row in rows(section, slab)]
    if section.stirrups and section.stirrups.legs and not slab:
        legs = math.ceil(section.stirrups.legs.count / _webs(section))
        covers.append((section.web_width / _webs(section) - legs * stirrup - (legs - 1) * TIGHT_GAP) / 2)
    return max(round(min(covers, default=section.cover), 6), 0.0)


def stirrup_cover(section: Section) -> float:
    """The same without the bars that lie out in a flange."""
    flanged = section.shape in ("tee", "i")
    within = (row for row in section.bars if not (flanged and any(abs(y) > section.b / 2 for y in row.across)))
    return outer_cover(replace(section, bars=tuple(within)))


def crowded_stirrups(section: Section, least: float, clause: str) -> Iterator[Finding]:
    """Only where the clear gap between one stirrup and the next is under the ``least``."""
    if (stirrups := section.stirrups) and (clear := stirrups.spacing - stirrups.diameter) < least:
        gap = Step("clear", clear, "size", note="between one stirrup and the next")
        yield compared("bar-fit", clause, Step("gap", least, "size", note="least"), gap)


def held_bars(section: Section, sign: int, loose: Callable[[Row], int], clause: str) -> Iterator[Finding]:
    """The legs that the compressed outer row needs. ``loose`` gives how many bars may lie between two held ones."""
    row, legs = outer_row(section, -sign), section.stirrups.legs if section.stirrups else None
    if row and legs and row.count > 2 and section.shape != "circle":
        between = Step("n,loose", loose(row), note="the most that may lie between two held bars")
        needed = Step("legs,min", math.ceil((row.count - 1) / (between.value + 1) - 1e-9) + 1)
        given = Step("n", row.count, note=f"compressed bars of the {row.name}"), Step("s", row.spacing, "size")
        yield compared("leg-restraint", clause, needed, Step("legs", legs.count), *given, between)


def side_bars(section: Section, sign: int, reach: float) -> tuple[float, float]:
    """Up to a height above the stretched face: the widest gap along a side of the web, and the area of side bars."""
    main = {section.placed[index] for index in section.main[tension_face(sign)]}

    def height(depth: float) -> float:
        return section.h - depth if sign > 0 else depth

    def beside(place: Place, side: int) -> bool:
        edges = shapes.cuts(section.rings, place.depth)
        edge = side * section.b / 2 if section.shape in ("tee", "i") else edges[-(side > 0)]
        return side * (edge - place.across) <= section.inset + place.diameter + 30.0

    flange = (section.hf_bottom if sign > 0 else section.hf) if section.shape in ("tee", "i") else 0.0
    start, widest = max(min((height(group.depth) for group in main), default=0.0), flange), 0.0
    for side in (-1, 1):
        heights = (height(place.depth) for place in places.places(section) if beside(place, side))
        levels = [start, *sorted(level for level in heights if start < level < reach), max(reach, start)]
        widest = max(widest, *(upper - lower for lower, upper in pairwise(levels)))
    return widest, sum(group.area for group in section.placed if group not in main and height(group.depth) <= reach)
