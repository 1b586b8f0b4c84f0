"""Reading a state: how near each point is to cracking, yield and failure, and what its sections and bars do."""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.tables import Indices, Table
from rcbeam.arrays import Array
from rcbeam.compiled import inner, kernel
from rcbeam.sections.kernel.integrate import piece_at, secant, usage
from rcbeam.sections.kernel.record import BAR, BAR_LAW, BARS, BOTTOM, C0, C1, C2, CRACK, LAWS, NO_TENSION, TOP

Seven = tuple[float, float, float, float, float, float, float]


@inner
def _mean_around(points: Table, out: Table, g: int, lead: float) -> float:
    """The mean share of the strain limits within half a hinge length of a point, as far as the beam goes.

    Each point stands for a length equal to its weight, of which ``lead`` lies before this one.
    """
    total, length = 0.0, 0.0
    for way in (-1, 1):
        left, i, own = 0.5 * points[g].hinge, g, lead if way < 0 else points[g].weight - lead
        while left > 0 and 0 <= i < len(points):
            part = min(own if i == g else points[i].weight, left)
            total += part * max(out[i].crushed, out[i].ruptured)
            length += part
            left -= part
            i += way
    return total / length


@kernel
def gauge(points: Table, records: Array, local: Table, out: Table) -> Seven:
    """Fill in a row for each point, and return the greatest of each column."""
    cracked = yielded = crushed = ruptured = limit = snapped = bent = start = 0.0
    for g in range(len(points)):
        point, own = points[g], out[g]
        own.cracked, own.yielded, own.crushed, own.ruptured = usage(
            records[point.section], local[g].strain, local[g].curvature
        )
        before = out[g - 1].bent if g and point.share > points[g - 1].share - 1e-9 else 0.0
        own.bent = before + point.weight * abs(local[g].curvature)
    for g in range(len(points)):
        point, own, e, k = points[g], out[g], local[g].strain, local[g].curvature
        record, side = records[point.section], 0 if k >= 0 else 1
        own.limit = max(own.crushed, own.ruptured)
        if point.hinge > 0 and own.yielded > 1:
            # A hinge's plane grows in proportion, so the second term is 1 or more if it crushed before it yielded.
            own.limit = min(max(_mean_around(points, out, g, point.x - start), own.limit / own.yielded), own.limit)
        own.limit = max(own.limit, (e + k * record[TOP + side]) / point.cap_strain[side])
        brittle = point.mode[side] == t.BRITTLE
        own.snapped = (e + k * record[BOTTOM - side]) / point.peak_strain[side] if brittle else 0.0
        if point.mode[0] != NO_TENSION:
            own.snapped = max(own.snapped, local[g].N / point.tie)
        start += point.weight
        cracked, yielded, crushed = max(cracked, own.cracked), max(yielded, own.yielded), max(crushed, own.crushed)
        ruptured, limit = max(ruptured, own.ruptured), max(limit, own.limit)
        snapped, bent = max(snapped, own.snapped), max(bent, own.bent)
    return cracked, yielded, crushed, ruptured, limit, snapped, bent


@kernel
def read_sections(
    records: Array,
    which: Indices,
    variants: Indices,
    rows: Indices,
    strain: Array,
    curvature: Array,
    out: Array,
    bars: Array,
) -> None:
    """For steps x stations, fill in six tables, and the stress in each row of bars.

    The tables are the secant EA, ES and EI; psi, the bending stiffness as a share of that at rest; and whether the
    section has cracked, and a bar has yielded. ``rows`` maps bars to their row, whose greatest stress counts.
    A hinge's rotation gathers in one point however fine the mesh, so a plane past its strain limit is cut back to it.
    """
    for i in range(strain.shape[1]):
        record = records[which[i]]
        EA, ES, EI = secant(record, variants[0, i], 0.0, 0.0)
        at_rest = EI - ES * ES / EA
        onset = record[CRACK] if record[CRACK] < math.inf else 1e-9  # concrete without tension opens at once
        for s in range(strain.shape[0]):
            e, k = strain[s, i], curvature[s, i]
            _, yielded, crushed, ruptured = usage(record, e, k)
            if max(crushed, ruptured) > 1.001:
                e, k = e / max(crushed, ruptured), k / max(crushed, ruptured)
                strain[s, i], curvature[s, i] = e, k
            EA, ES, EI = secant(record, variants[s, i], e, k)
            out[0, s, i], out[1, s, i], out[2, s, i], out[3, s, i] = EA, ES, EI, (EI - ES * ES / EA) / at_rest
            out[4, s, i] = max(e + k * record[TOP], e + k * record[BOTTOM]) > onset
            out[5, s, i] = yielded > 0.9999
            for b in range(int(record[LAWS] - record[BARS]) // BAR):
                at = int(record[BARS]) + BAR * b
                stretch = e + k * record[at]
                p = piece_at(record, record[at + BAR_LAW], variants[s, i], stretch)
                stress = record[p + C0] + stretch * (record[p + C1] + stretch * record[p + C2])
                before = bars[s, i, rows[which[i], b]]
                if math.isnan(before) or abs(stress) > abs(before):
                    bars[s, i, rows[which[i], b]] = stress
