"""Axial force where there is little or no moment, which a ratio of moments would miss, and the rules for columns."""

from functools import partial

import numpy as np

from rcbeam.arrays import Array
from rcbeam.checks.code_survey import CodeSurvey
from rcbeam.checks.loads.forces import Effects, Forces, first_largest
from rcbeam.checks.tally import Tally
from rcbeam.codes.cut import Cut
from rcbeam.codes.finding import NO_CAPACITY, Finding, Step, compared

_RUNAWAY = 1.0
"""Bars with no strain limit reach such a strain only when all have yielded."""


def _holds(survey: CodeSurvey, cut: Cut, axial: float, long_term: bool, eccentricity: float) -> bool:
    least = -axial * eccentricity
    return all(survey.rules.bending(cut, sign, axial, long_term).moment > least for sign in (1, -1))


def _eccentricity(survey: CodeSurvey, station: int, axial: float) -> float:
    """The least at which the code lets a compression act."""
    compression = survey.compression(station)
    return max(compression.eccentricity) * float(compression.magnifier(axial)) if compression and axial < 0 else 0.0


def _last_tension(survey: CodeSurvey, cut: Cut, axial: float, long_term: bool) -> float:
    """What yielded bars still spend on a sliver of compressed face, when the strains are too large to follow."""
    forces = []
    for sign in (1, -1):
        found = survey.rules.bending(cut, sign, axial, long_term)
        if found.plane is None or found.plane.strain < _RUNAWAY:
            return 0.0
        forces.append(found.moment / cut.from_compressed_face(found.plane.centroid, sign))
    return min(forces)


def _capacity(survey: CodeSurvey, cut: Cut, axial: float, long_term: bool, eccentricity: float) -> float:
    """The largest force of this sense that the section holds this far to either side of its gross centroid."""
    low, high = 1 / NO_CAPACITY, 1e7
    if not _holds(survey, cut, low * axial, long_term, eccentricity):
        return 0.0
    for _ in range(18):
        middle = (low * high) ** 0.5
        low, high = (middle, high) if _holds(survey, cut, middle * axial, long_term, eccentricity) else (low, middle)
    return low * abs(axial) + _last_tension(survey, cut, low * axial, long_term)


def _working(cut: Cut, axial: float, capacity: float, eccentricity: float) -> list[Step]:
    cure = "; it needs bars at both faces" * (axial > capacity and not (cut.area(1) and cut.area(-1)))
    where = "e0" if eccentricity else "its gross centroid"
    return [
        Step("N", axial, "force", note="ultimate axial force, tension positive"),
        *[Step("e0", eccentricity, "size", note="least eccentricity")] * bool(eccentricity),
        Step("N,R", capacity, "force", note=f"the most that the section holds at {where}{cure}"),
    ]


def check_axial(survey: CodeSurvey, forces: Forces, tally: Tally) -> None:
    """Only a section that is worse than the worst so far has its capacity sought."""
    worst = 0.0
    for long_term in survey.durations:
        for sense in (1, -1):
            found = forces.candidates(survey.plan.of("ultimate", long_term), partial(_axial, sense))
            rows = first_largest(sense * found.forces.axial)
            axials = found.forces.axial[rows, np.arange(len(rows))]
            seen = set()
            for station in np.argsort(-sense * axials, kind="stable").tolist():
                cut, axial = survey.cuts[station], float(axials[station])
                if sense * axial <= survey.small_force or (cut, survey.bay_index[station]) in seen:
                    continue
                seen.add((cut, survey.bay_index[station]))
                eccentricity = _eccentricity(survey, station, axial)
                if worst and _holds(survey, cut, axial / worst, long_term, eccentricity):
                    continue
                capacity = _capacity(survey, cut, axial, long_term, eccentricity)
                clause = survey.resistance(cut, 1, 0.0, long_term).clause
                working = partial(_working, cut, axial, capacity, eccentricity)
                finding = Finding("axial", abs(axial), capacity, "force", clause, working)
                tally.add(finding, "strength", station, partial(found.arrangement, int(rows[station]), station))
                worst = max(worst, finding.utilisation)


def _axial(sense: int, effects: Effects) -> Array:
    return sense * effects.axial


def check_columns(survey: CodeSurvey, tally: Tally) -> None:
    """The slenderness of each compressed bay, and each section whose compression makes it a column."""
    for bay in survey.bays:
        if (limit := survey.rules.most_slender) and (own := survey.compression(bay.stations.start)):
            radius = min(cut.section.gross.radius for cut in survey.whole[bay.stations])
            given = Step("l0/i", own.strut.effective_length / radius)
            finding = compared("slenderness", limit.clause, given, Step("(l0/i)max", limit.value))
            tally.add(finding, "detailing", bay.stations.start, None)
    push = -survey.ultimate(survey.forces.parts.axial)[0]
    zones: dict[tuple[Cut, int], list[int]] = {}
    for station, cut in enumerate(survey.whole):
        if push[station] >= survey.rules.column_force(cut):
            zones.setdefault((cut, survey.bay_index[station]), []).append(station)
    for (cut, _), stations in zones.items():
        if compression := survey.compression(stations[0]):
            strut = compression.strut._replace(greatest=float(push[stations].max()))
            tally.add_over(survey.rules.column(cut, strut), stations[0], stations)
