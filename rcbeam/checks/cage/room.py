"""Whether laps and hooks find room, and whether a hook is bent as the code asks."""

from collections.abc import Iterator

import numpy as np

from rcbeam.checks.code_survey import CodeSurvey
from rcbeam.checks.tally import Tally
from rcbeam.codes import fit
from rcbeam.codes.bends import hook_room, least_bends
from rcbeam.codes.finding import Finding, Step, compared
from rcbeam.model.pieces import Hook, Lap, Piece


def _lap(survey: CodeSurvey, lap: Lap) -> Iterator[Finding]:
    """A lapped bar lies beside its mate, or is cranked towards the next row, whichever leaves more room."""
    if (found := survey.anchorage.lap_row(lap)) is None:
        return
    (bar, row, solid, gap), piece = found, lap.inner[0]
    least, size = Step("gap", gap.value, "size", note="least"), Step("Σ", solid, "size", note="of the lapped bars")
    room = Step("b,room", row.width, "size", note="inside the stirrups")
    beside = Step("b,needed", row.needed_width(gap.value) + solid, "size", note="with them side by side")
    cranked = [compared("lap-fit", gap.clause, Step("b,needed", row.needed_width(gap.value), "size"), room, least)]
    for inner in fit.rows(bar.section):
        if (inner.face, inner.index) == (row.face, row.index + 1) and inner.gap_before is not None:
            vertical = survey.rules.cage.clear_gap(bar.section, row, adjacent=False).value + piece.diameter
            needed = Step("gap,needed", vertical, "size", note="with a cranked bar in it")
            cranked.append(
                compared("lap-fit", gap.clause, needed, Step("gap", inner.gap_before, "size", note="between the rows"))
            )
    ways = compared("lap-fit", gap.clause, beside, room, least, size), max(cranked, key=lambda found: found.utilisation)
    # A row that is too tight without the lap fails a check of its own.
    if row.needed_width(survey.rules.cage.clear_gap(bar.section, row, adjacent=False).value) <= row.width + 1e-6:
        yield min(ways, key=lambda found: found.utilisation)


def _hook(survey: CodeSurvey, piece: Piece, hook: Hook, side: int) -> Finding:
    """Of one that is no hook by the code: its bend is too tight, or its leg too short or too long for the section."""
    code, ribbed, clause = survey.basis.code, piece.steel.values(survey.basis).ribbed, survey.rules.cage.bends_clause
    bend = min(least_bends(code, hook.bend, piece.diameter, ribbed), key=lambda bend: bend.leg)
    room = Step("room", hook_room(survey.beam, piece, side), "size", note="inside the cover")
    if hook.bend and hook.bend < bend.mandrel:
        return compared(
            "hook", clause, Step("Øm,min", bend.mandrel, "size"), Step("Øm", hook.bend, "size", note="bend")
        )
    if hook.leg and hook.leg < bend.leg:
        return compared("hook", clause, Step("leg,min", bend.leg, "size"), Step("leg", hook.leg, "size"))
    return compared("hook", clause, Step("leg", hook.leg or bend.leg, "size", note="overall height"), room)


def check_room(survey: CodeSurvey, tally: Tally) -> None:
    cage = survey.anchorage.cage
    for lap in (lap for lap in cage.laps if not lap.implied):
        middle = (lap.start + lap.end) / 2
        tally.add_over(_lap(survey, lap), survey.station(middle, 1), [], x=middle)
    for end in survey.anchorage.ends:
        if end.piece.run is not None and not end.bar.bend and (unhooked := survey.rules.cage.needs_hook(end.bar)):
            least, greatest = survey.ultimate(survey.forces.parts.moment[:, np.abs(survey.x - end.x) <= end.length])
            stretched = {"bottom": greatest.max(), "top": -least.min()}
            if any(stretched[face] > survey.small_moment for face in end.faces):
                tally.add(unhooked, "detailing", survey.station(end.x, end.side))
    for piece in cage.pieces:
        for (side, tip), x in zip(piece.tips, cage.reach(piece), strict=True):
            if tip.hook and not survey.anchorage.bend(piece, tip.hook, side):
                tally.add(_hook(survey, piece, tip.hook, side), "detailing", survey.station(x, side))
