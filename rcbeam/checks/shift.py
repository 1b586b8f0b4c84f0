"""The tension shift: an inclined crack makes the bars hold the moment of a place further on."""

from typing import NamedTuple

import numpy as np

from rcbeam.arrays import Array
from rcbeam.checks.code_survey import CodeSurvey
from rcbeam.checks.record import Envelope


class Demand(NamedTuple):
    """The moment that a station is checked for. It is that of ``origin``, brought over by ``shift`` if not 0."""

    moment: float
    origin: int
    shift: float = 0.0


def support_between(survey: CodeSurvey, station: int, far: float) -> float | None:
    """The centre of the first support that lies between ``far`` and the station, or under it."""
    x, tolerance = float(survey.x[station]), survey.beam.tolerance
    sense = 1 if far > x else -1
    behind = survey.side[station] == -sense and survey.station(x, sense) != station
    near = sense * x + (-tolerance if behind else tolerance)
    between = (at for at, s in survey.bearings.items() if near - s.width / 2 < sense * at < sense * far + s.width / 2)
    return min(between, key=lambda at: sense * at, default=None)


def most_carried(survey: CodeSurvey, envelope: Envelope, sign: int, station: int, far: float) -> float:
    """The most that a crack from ``far`` adds to a station's moment. Past a support, only the shear there adds any."""
    if (centre := support_between(survey, station, far)) is None:
        return np.inf
    x = float(survey.x[station])
    sense = 1 if far > x else -1
    back = centre - sense * survey.bearings[centre].width / 2
    if not 0 < back < survey.beam.length:
        return 0.0
    behind = survey.station(back, -sense)
    first, last = sorted((behind, behind if sense * (x - back) > 0 else station))
    return max(float(envelope.shear(sign * sense)[first : last + 1].max()), 0.0) * abs(far - x)


def shifted(survey: CodeSurvey, envelope: Envelope, moment: Array, sign: int, shear: Array) -> list[Demand]:
    """The largest bar force within the shift of each station, as a moment there, wherever the bars are fewer.

    Where they are not, the place that the force would come from is the worse one, and is checked itself.
    """
    demands = [Demand(value, station) for station, value in enumerate(moment.tolist())]
    area, depth, x = survey.areas[sign], survey.depths[sign], survey.x
    force = moment / depth
    for station in np.flatnonzero(area < area.max() - 1e-3).tolist():
        if not (survey.rules.cage.shift_meets_anchorage or survey.anchored(station, sign)):
            continue
        shift = survey.rules.shift(survey.cuts[station], sign, float(shear[station]))
        edges = (x[station] - shift, x[station] + shift)
        first, last = int(np.searchsorted(x, edges[0])), int(np.searchsorted(x, edges[1], side="right"))
        if area[max(first - 1, 0) : last + 1].max() <= area[station] + 1e-3:
            continue
        options = []
        for edge, inside, outside in zip(
            edges, ((first, station + 1), (station, last)), (first - 1, last), strict=True
        ):
            origin = inside[0] + int(np.argmax(force[slice(*inside)]))
            found = (force[origin], origin)
            if 0 <= outside < len(x) and force[outside] > force[origin]:
                found = max(found, (np.interp(edge, x, force), outside))
            most = force[station] + most_carried(survey, envelope, sign, station, edge) / depth[station]
            options.append((min(found[0], most), found[1]))
        largest, origin = max(options)
        if largest > force[station] * (1 + 1e-9):
            demands[station] = Demand(float(largest * depth[station]), origin, shift)
    return demands
