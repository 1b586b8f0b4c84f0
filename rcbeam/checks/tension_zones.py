"""The rules for the bars at a stretched face, each under every arrangement that could govern it."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

import numpy as np
from numpy.typing import NDArray

from rcbeam.arrays import Array
from rcbeam.checks.anchorage import share_at
from rcbeam.checks.bending import Moments, governing_moments
from rcbeam.checks.code_survey import CodeSurvey
from rcbeam.checks.loads.family import Arrangement
from rcbeam.checks.loads.forces import Forces, Superposition
from rcbeam.checks.tally import Tally
from rcbeam.codes.cage import Embedded
from rcbeam.codes.cut import Cut, tension_face
from rcbeam.codes.finding import Finding
from rcbeam.codes.protocol import Action, CutOff

Trial = tuple[int, Action, Callable[[], Arrangement]]
Zone = tuple[Cut, int, bool]
"""A section, its bay, and whether the moment there depends on stiffness."""
_MOST_SWITCHED = 8
_SLIGHT = 0.02


def check_tension_zones(survey: CodeSurvey, forces: Forces, shear: Array, tally: Tally) -> None:
    """``shear`` is the largest at each station."""
    for sign in (1, -1):
        moments = governing_moments(survey, forces, sign, False)
        _check_sections(survey, forces, moments, sign, tally)
        _check_haunches(survey, moments, sign, tally)
        _check_ties(survey, sign, tally)
        _check_development(survey, moments, sign, tally)
        check_cut_offs(survey, moments, sign, shear, tally)


def _trials(survey: CodeSurvey, moments: Moments, sign: int, stations: list[int], limit: float) -> Iterator[Trial]:
    """The largest moment. With axial force: the nearest to failure, the greatest tension and compression, and the
    greatest compression under the ``limit`` that switches a rule off."""
    every, axial = moments.every[:, stations], moments.candidates.forces.axial[:, stations]
    aims = [every]
    if axial.any():
        lean = 1e-9 * every / max(survey.beam.spans)
        governs = np.arange(len(every))[:, None] == np.array(moments.rows)[stations]
        held = [survey.resistance(survey.cuts[i], sign, float(moments.axial[i]), False).moment for i in stations]
        under = np.where(-axial < limit, lean - axial, -np.inf)
        aims += [governs * every / np.maximum(held, 1.0), lean + axial, lean - axial, under]
    for index in dict.fromkeys(int(np.argmax(np.where(every > 0, aim, -np.inf))) for aim in aims):
        row, column = divmod(index, len(stations))
        if every[row, column]:
            action = Action(float(every[row, column]), float(axial[row, column]))
            yield stations[column], action, partial(moments.candidates.arrangement, row, stations[column])


def _just_under(survey: CodeSurvey, sign: int, station: int, limit: float) -> Iterator[Trial]:
    """The arrangement with the greatest compression under a limit. It may lie inside the polygon of them all."""
    moment, _, axial = (values[:, station] for values in survey.forces.parts)
    switched = [part for part in np.argsort(-np.abs(axial))[:_MOST_SWITCHED].tolist() if axial[part]]
    found = []
    for family, signs in product(survey.plan.of("ultimate", False), product((1.0, -1.0), repeat=len(switched))):
        effects = sign * moment / max(survey.beam.spans)
        effects[switched] = np.abs(axial[switched]) * signs
        arrangement = family.arrangement(effects)
        action = Action(sign * float(np.dot(arrangement.factors, moment)), float(np.dot(arrangement.factors, axial)))
        if action.moment > survey.small_moment and -action.axial < limit:
            found.append((action, arrangement))
    if found:
        action, arrangement = min(found, key=lambda pair: pair[0].axial)
        yield station, action, lambda: arrangement


def _slight(survey: CodeSurvey, moments: Moments, sign: int) -> NDArray[np.bool_]:
    """The bays whose moment of this sign, such as a nib gives, is a trace both of the beam's and of a cracking one."""
    slight, largest = np.zeros(len(survey.x), dtype=bool), np.abs(survey.forces.parts.moment).sum(axis=0).max()
    for bay in survey.bays:
        moment = moments.every[:, bay.stations].max()
        if 0 < moment < _SLIGHT * largest and moments.candidates.forces.axial[:, bay.stations].max() <= 0:
            cut = min(survey.whole[bay.stations], key=lambda cut: cut.section.h)
            modulus = cut.section.gross.inertia / cut.from_compressed_face(cut.section.gross.centroid, -sign)
            slight[bay.stations] = moment < _SLIGHT * cut.concrete.values(survey.basis).fctm * modulus
    return slight


def _with_gaps(survey: CodeSurvey, zones: dict[Zone, list[int]], sign: int) -> Iterator[tuple[Zone, list[int]]]:
    """The places where compressed bars end against each other, so that fewer work than any section nearby has."""
    for (cut, bay, redundant), stations in zones.items():
        station = stations[int(np.argmin(survey.areas[-sign][stations]))]
        alike = (other for other, own, _ in zones if own == bay and other.area(sign) >= cut.area(sign) - 1e-3)
        if survey.areas[-sign][station] < 0.95 * min(other.area(-sign) for other in alike):
            stretched, works = cut.section.main[tension_face(sign)], survey.cuts[station].areas
            areas = tuple(area if index in stretched else works[index] for index, area in enumerate(cut.areas))
            yield (Cut(cut.section, areas), bay, redundant), [station]


def _check_sections(survey: CodeSurvey, forces: Forces, moments: Moments, sign: int, tally: Tally) -> None:
    """Each section of each bay is one zone. A moment that statics gives is set apart from those around it."""
    zones: dict[Zone, list[int]] = {}
    for station in np.flatnonzero(moments.every.any(axis=0) & ~_slight(survey, moments, sign)).tolist():
        key = (
            survey.stretched(survey.whole[station], station, sign),
            survey.bay_index[station],
            bool(survey.redundant[station]),
        )
        zones.setdefault(key, []).append(station)
    for (cut, _, redundant), stations in (*zones.items(), *_with_gaps(survey, zones, sign)):
        limit = survey.rules.column_force(cut)
        trials = list(_trials(survey, moments, sign, stations, limit))
        pushes = [-action.axial for _, action, _ in trials]
        if isinstance(forces, Superposition) and max(pushes) >= limit:
            trials += _just_under(survey, sign, trials[0][0], limit)
        for station, action, source in trials:
            resistance = survey.resistance(cut, sign, action.axial, False)
            findings = survey.rules.tension_zone(cut, sign, action, resistance, redundant)
            tally.add_over(findings, station, stations, source)


def _check_ties(survey: CodeSurvey, sign: int, tally: Tally) -> None:
    """A tension stretches both faces of a bay that has no moment to say which."""
    parts = survey.forces.parts
    for bay in survey.bays if survey.has_axial else ():
        if np.abs(parts.moment[:, bay.stations]).max() > survey.small_moment:
            continue
        pull, stations = survey.ultimate(parts.axial[:, bay.stations])[1], range(bay.stations.start, bay.stations.stop)
        for cut in dict.fromkeys(survey.whole[bay.stations]):
            force, station = max(
                (own, i) for own, i in zip(pull.tolist(), stations, strict=True) if survey.whole[i] is cut
            )
            if force > survey.small_force:
                action, resistance = Action(survey.small_moment, force), survey.resistance(cut, sign, force, False)
                findings = survey.rules.tension_zone(cut, sign, action, resistance, False)
                least = (
                    found for found in findings if isinstance(found, Finding) and found.check.startswith("min-steel")
                )
                tally.add_all(least, "detailing", station, partial(survey.largest, parts.axial[:, station]))


def _check_haunches(survey: CodeSurvey, moments: Moments, sign: int, tally: Tally) -> None:
    """The least steel grows with the depth, so a haunch is also tried just where its face stops being stretched."""
    if not survey.depth_slope.any():
        return
    own = (sign * moments.candidates.forces.moment).max(axis=0)
    moment = np.maximum(own, survey.ultimate(sign * survey.forces.parts.moment)[1])
    stretched = moment > survey.small_moment
    for i in np.flatnonzero((stretched[:-1] != stretched[1:]) & (np.diff(survey.x) > 0)).tolist():
        station = i + int(stretched[i + 1])
        if survey.depth_slope[station]:
            x = float(
                survey.x[i] + (survey.x[i + 1] - survey.x[i]) * np.clip(moment[i] / (moment[i] - moment[i + 1]), 0, 1)
            )
            section = survey.beam.segment_at(float(survey.x[i : i + 2].mean())).section_at(x)
            cut = survey.stretched(Cut.whole(survey.effective_section(section, station)), station, sign)
            action, resistance = Action(survey.small_moment, 0.0), survey.resistance(cut, sign, 0.0, False)
            findings = survey.rules.tension_zone(cut, sign, action, resistance, bool(survey.redundant[station]))
            least = (
                found
                for found in findings
                if isinstance(found, Finding) and found.check in ("min-steel", "min-steel-crack")
            )
            tally.add_all(
                least, "detailing", station, partial(survey.largest, sign * survey.forces.parts.moment[:, station])
            )


def _check_development(survey: CodeSurvey, moments: Moments, sign: int, tally: Tally) -> None:
    """Within an anchorage length of where stretched bars end, the beam's own ends included."""
    face, x = tension_face(sign), survey.x
    near = np.zeros(len(x), dtype=bool)
    for end in survey.anchorage.ends:
        near |= (face in end.faces) & (np.abs(x - end.x - end.side * end.length / 2) <= end.length / 2)
    for station in (0, len(x) - 1):
        cut = survey.whole[station]
        for bars in cut.tension_bars(sign)[:1]:
            near |= np.abs(x - x[station]) <= survey.rules.cage.anchorage(Embedded(cut.section, bars)).value
    places: dict[Cut, list[int]] = {}
    for station in np.flatnonzero(near & moments.every.any(axis=0)).tolist():
        places.setdefault(survey.whole[station], []).append(station)
    for cut, stations in places.items():
        tally.add_over(survey.rules.development(cut, sign), stations[0], stations)


def check_cut_offs(survey: CodeSurvey, moments: Moments, sign: int, shear: Array, tally: Tally) -> None:
    ends: dict[tuple[float, int], list[tuple[float, float]]] = {}
    for end in survey.anchorage.ends:
        if end.stops and tension_face(sign) in end.faces:
            ends.setdefault((end.x, end.side), []).append(
                (end.stops * share_at(end.bar, tension_face(sign)), end.piece.diameter)
            )
    for (x, side), bars in ends.items():
        station, inside = survey.station(x, -side), survey.station(x, side)
        acting = np.flatnonzero(moments.every[:, station])
        if not len(acting):
            continue
        row = int(np.argmax(moments.every[:, station]))
        last = survey.station(x + side * survey.cuts[inside].section.h, side)
        along = [
            (abs(float(survey.x[i]) - x), survey.cuts[i], float(shear[i])) for i in range(inside, last + side, side)
        ]
        demand = CutOff(
            sign,
            area=sum(area for area, _ in bars),
            diameter=max(diameter for _, diameter in bars),
            moment=float(moments.every[row, station]),
            shear=float(max(shear[station], shear[inside])),
            axial=float(moments.candidates.forces.axial[:, station].max()),
            along=along,
        )
        findings = survey.rules.cut_off(survey.cuts[station], demand)
        tally.add_all(findings, "detailing", station, partial(moments.candidates.arrangement, row, station))
