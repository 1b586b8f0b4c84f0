"""The hinge: past its strain limit a section turns about its ultimate neutral axis, and holds no more."""

import math

from rcbeam.analysis.kernel.tables import HINGE_HARDENING, Row
from rcbeam.arrays import Array
from rcbeam.compiled import inner
from rcbeam.sections.kernel.integrate import usage
from rcbeam.sections.kernel.invert import balance
from rcbeam.sections.kernel.record import BAR, BAR_GREATEST, BARS, BOTTOM, CRUSH, LAWS, TOP

_NEAR = 1e-5


@inner
def known(mark: Row, N: float) -> bool:
    """Whether the mark serves for this axial force. One that is very near is moved along its rates."""
    more = N - mark.N
    if more != 0 and abs(more * mark.curvature_rate) < _NEAR * abs(mark.curvature):
        mark.N, mark.M = N, mark.M + more * mark.M_rate
        mark.strain += more * mark.strain_rate
        mark.curvature += more * mark.curvature_rate
    return bool(mark.N == N)


@inner
def landmark(record: Array, mark: Row, variant: int, N: float, sign: float, z: float, strain: float) -> None:
    """Keep in ``mark`` the plane with a given strain at z."""
    guess = abs(mark.curvature) * (record[BOTTOM] - record[TOP]) if abs(mark.curvature) > 0 else 2 * abs(strain)
    e, k, M, EA, ES, EI = balance(record, variant, N, strain, 0.0, sign, z, guess)
    mark.N, mark.strain, mark.curvature, mark.M, over = N, e, k, M, 1 / (ES - EA * z)
    mark.M_rate, mark.strain_rate, mark.curvature_rate = (EI - ES * z) * over, -z * over, over


@inner
def find_ultimate(record: Array, mark: Row, variant: int, side: int, N: float) -> None:
    """Keep in ``mark`` the plane at the first strain limit; nan if none carries N."""
    if known(mark, N):
        return
    sign = 1.0 - 2 * side
    landmark(record, mark, variant, N, sign, record[TOP + side], record[CRUSH])
    for b in range(int(record[BARS]), int(record[LAWS]), BAR):
        z, limit = record[b], record[b + BAR_GREATEST]
        stretched = sign * z > 0 or math.isfinite(mark.M)
        if stretched and not mark.strain + mark.curvature * z <= limit and limit < math.inf:
            landmark(record, mark, variant, N, sign, z, limit)


@inner
def turns(record: Array, mark: Row) -> float:
    """The ultimate curvatures that a hinge adds for a unit of moment more."""
    scale = abs(mark.M) + 0.1 * abs(mark.N) * (record[BOTTOM] - record[TOP])
    return math.copysign(1 / (HINGE_HARDENING * scale), mark.curvature)


@inner
def turn_hinge(record: Array, mark: Row, scale: float, out: Row) -> None:
    """Fill in the state whose plane is ``scale`` times the ultimate one."""
    rate = turns(record, mark)
    drift = -rate * mark.M_rate
    out.strain, out.curvature = scale * mark.strain, scale * mark.curvature
    out.N, out.M, out.c01, out.c11 = mark.N, mark.M + (scale - 1) / rate, rate * mark.strain, rate * mark.curvature
    out.c00 = drift * mark.strain + scale * mark.strain_rate
    out.c10 = drift * mark.curvature + scale * mark.curvature_rate


@inner
def overshoot(record: Array, point: Row, e: float, k: float) -> float:
    """How many times the plane at its strain limit a hinge's plane is; 1 short of it, or with no hinge."""
    _, _, crushed, ruptured = usage(record, e, k) if point.hinge else (0.0, 0.0, 0.0, 0.0)
    return max(crushed, ruptured, 1.0)
