"""The state that a point takes under its forces.

A section is uncracked until its moment reaches the cracking moment, and then jumps to the cracked branch: the dip of
the moment-curvature curve is never visited, so the answer is unique. A point stands for a length of beam over which
the moment varies, so it makes the jump over a ramp as wide as that variation. That places the end of a cracked zone
between points, and keeps the equations continuous.
"""

import math

from rcbeam.analysis.kernel.hinge import find_ultimate, known, landmark, overshoot, turn_hinge, turns
from rcbeam.analysis.kernel.tables import BRITTLE, HINGE_HARDENING, Row, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner
from rcbeam.sections.kernel.integrate import respond, secant, usage
from rcbeam.sections.kernel.invert import balance, plane_for
from rcbeam.sections.kernel.record import AS_GIVEN, BOTTOM, CRACK, EA0, NO_TENSION, TOP, UNCRACKED

INF = math.inf
# Past this curvature times depth, a psi element's stiffness stays as it is and the rest is a hinge's rotation.
_HINGE_BEND = 0.05


@inner
def variant_of(point: Row, curvature: float) -> int:
    """The concrete's law, for a point that its strains drive."""
    return int(point.mode[0 if curvature >= 0 else 1] % BRITTLE)


@inner
def _find_crack(tables: Tables, g: int, side: int, N: float, M: float) -> None:
    """Keep the plane at cracking. For a moment far from it, that of a nearby axial force will do.

    A tension that was not foreseen may leave the bars less than the cracking moment. The section then cracks early.
    """
    point, mark = tables.points[g], tables.cracks[g, side]
    record, drift, peak = tables.records[point.section], abs((N - mark.N) * mark.M_rate), point.peak_strain[side]
    if (drift < 0.1 * abs(mark.M) and not 0.6 < M / mark.M < 1.5) or known(mark, N):
        return
    variant, sign = UNCRACKED if peak == record[CRACK] else AS_GIVEN, 1.0 - 2 * side
    landmark(record, mark, variant, N, sign, record[BOTTOM - side], peak)
    if 0.003 * point.tie < N and point.mode[side] != BRITTLE:
        end = tables.ultimates[g, side]
        find_ultimate(record, end, point.mode[side], side, N)
        if not sign * end.M > (1 + 2 * point.ramp) * sign * mark.M:
            mark.M, mark.M_rate = end.M / (1 + 2 * point.ramp), end.M_rate / (1 + 2 * point.ramp)


@inner
def _past_ultimate(record: Array, mark: Row, variant: int, side: int, N: float, M: float, out: Row) -> bool:
    """If M exceeds the ultimate moment, fill in the state of a hinge."""
    find_ultimate(record, mark, variant, side, N)
    if not (M - mark.M) * mark.curvature > 0:
        return False
    turn_hinge(record, mark, 1 + turns(record, mark) * (M - mark.M), out)
    out.M = M
    return True


@inner
def follow(tables: Tables, g: int, N: float, M: float, e: float, k: float, out: Row) -> None:
    """Fill in a point's plane and compliance, from the guess (e, k)."""
    point, side = tables.points[g], 0 if M >= 0 else 1
    record, crack, peak = tables.records[point.section], tables.cracks[g, side], point.peak_strain[side]
    sign, mode = 1.0 - 2 * side, point.mode[side]
    variant = mode if mode != BRITTLE else AS_GIVEN
    low, cracked = -INF, 1.0  # the least curvature, times its sign, of the cracked branch; and the share on it
    before = UNCRACKED if peak == record[CRACK] else variant
    out.N, out.M = N, M
    if mode == BRITTLE and before == UNCRACKED:
        variant = UNCRACKED  # the load path ends where it would crack
    elif variant == AS_GIVEN and peak < INF:
        _find_crack(tables, g, side, N, M)
        if not sign * crack.M > 0:
            variant = NO_TENSION
        elif mode != BRITTLE:
            low, cracked = sign * crack.curvature, 0.5 + 0.5 * (M / crack.M - 1) / point.ramp
        elif M / crack.M <= 1:
            low, cracked = sign * crack.curvature, 0.0
        else:
            # The load path ends at the peak. The secant beyond it only serves to bracket that end.
            lever, bend = crack.strain / crack.curvature, crack.curvature / crack.M
            out.strain, out.curvature = lever * bend * M, bend * M
            out.c00, out.c11 = 1 / record[EA0] + lever * lever * bend, bend
            out.c01 = out.c10 = lever * bend
            return
    hinge = point.hinge > 0 and cracked >= 1 and variant != UNCRACKED
    likely = hinge and (N == 0 or overshoot(record, point, e, k) > 1)
    if likely and _past_ultimate(record, tables.ultimates[g, side], variant, side, N, M, out):
        return
    out.strain = out.curvature = out.c00 = out.c01 = out.c10 = out.c11 = 0.0
    ramp, jump_e, jump_k = 0 < cracked < 1, 0.0, 0.0
    for branch in range(0 if cracked < 1 else 1, 2 if cracked > 0 else 1):
        moment, share, turn = M, 1.0, 2.0 * branch - 1
        if ramp:
            moment, share = crack.M * (1 + turn * point.ramp), cracked if branch else 1 - cracked
            e, k = crack.strain + branch * abs(crack.curvature) * record[BOTTOM], crack.curvature * (1 + 2 * branch)
        a, b, law = (low, INF, variant) if branch else (-INF, INF if before == UNCRACKED else low, before)
        if not a < sign * k < b and low > -INF:
            e, k = crack.strain, crack.curvature * (3 if branch else 0.9)
        e, k, c00, c01, c11 = plane_for(record, law, N, moment, e, k, -b if side else a, -a if side else b)
        drift = crack.M_rate * moment / crack.M if ramp else 0.0
        out.strain += share * e
        out.curvature += share * k
        out.c00 += share * (c00 + c01 * drift)
        out.c10 += share * (c01 + c11 * drift)
        out.c01, out.c11 = c01, c11
        jump_e += turn * e
        jump_k += turn * k
    if ramp:
        rate = 0.5 / (point.ramp * crack.M)
        out.c01, out.c11 = jump_e * rate, jump_k * rate
        out.c00 -= jump_e * rate * crack.M_rate * M / crack.M
        out.c10 -= jump_k * rate * crack.M_rate * M / crack.M
    elif hinge and overshoot(record, point, e, k) > 1:
        side = 0 if k >= 0 else 1
        _past_ultimate(record, tables.ultimates[g, side], variant, side, N, M, out)


@inner
def is_soft(tables: Tables, g: int, own: Row) -> bool:
    """Whether a point is past its ramp and its bars have yielded, so that the moment says little of the curvature."""
    point, side = tables.points[g], 0 if own.M >= 0 else 1
    if not abs(own.c11 * own.M) > 3 * abs(own.curvature):
        return False
    opening = point.mode[side] == AS_GIVEN and 0 < own.M / tables.cracks[g, side].M < 1 + 0.9999 * point.ramp
    return not opening and usage(tables.records[point.section], own.strain, own.curvature)[1] > 1


@inner
def follow_curvature(tables: Tables, g: int, N: float, e: float, k: float, out: Row) -> None:
    """Fill in the state with this axial force and curvature. Unlike ``follow``, it can stay where the moment falls."""
    point, side = tables.points[g], 0 if k >= 0 else 1
    record, mark, variant = tables.records[point.section], tables.ultimates[g, side], variant_of(point, k)
    if point.hinge > 0:
        find_ultimate(record, mark, variant, side, N)
        if k / mark.curvature > 1:
            turn_hinge(record, mark, k / mark.curvature, out)
            return
    e, _, M, EA, ES, EI = balance(record, variant, N, e, k, 0.0, 0.0, 0.0)
    if point.mode[side] == AS_GIVEN and point.peak_strain[side] < INF:
        _find_crack(tables, g, side, N, M)
        crack = tables.cracks[g, side]
        if crack.M * k > 0 and k / crack.curvature > 1 and 1 + point.ramp > M / crack.M:  # back on the ramp
            follow(tables, g, N, crack.M, e, k, out)
            rise = crack.M * min((k - out.curvature) / (out.c11 * crack.M), point.ramp)
            out.strain = out.strain + out.c01 / out.c11 * (k - out.curvature)
            out.curvature, out.M = k, out.M + rise
            return
    least = HINGE_HARDENING * abs(M) / (abs(k) + 1e-30)
    bend, lever = 1 / max(abs(EI - ES * ES / EA), least), ES / EA
    out.strain, out.curvature, out.N, out.M = e, k, N, M
    out.c00, out.c01, out.c10, out.c11 = 1 / abs(EA) + lever * lever * bend, -lever * bend, -lever * bend, bend


@inner
def follow_secant(record: Array, point: Row, N: float, M: float, e: float, k: float, out: Row) -> None:
    """One step of plain variable elasticity: the plane that the secant stiffness at (e, k) gives for the forces."""
    scale = overshoot(record, point, e, k)
    EA, ES, EI = secant(record, variant_of(point, k), e / scale, k / scale)
    det = (EA * EI - ES * ES) / scale
    out.c00, out.c01, out.c10, out.c11 = EI / det, -ES / det, -ES / det, EA / det
    out.strain, out.curvature, out.N, out.M = (EI * N - ES * M) / det, (EA * M - ES * N) / det, N, M


@inner
def follow_tangent(record: Array, point: Row, N: float, M: float, e: float, k: float, out: Row) -> None:
    """One step of Newton's method from (e, k)."""
    force, moment, EA, ES, EI, _ = respond(record, variant_of(point, k), e, k)
    det, dN, dM = EA * EI - ES * ES, N - force, M - moment
    out.c00, out.c01, out.c10, out.c11, out.N, out.M = EI / det, -ES / det, -ES / det, EA / det, N, M
    out.strain, out.curvature = e + (EI * dN - ES * dM) / det, k + (EA * dM - ES * dN) / det


@inner
def set_psi(record: Array, out: Row) -> None:
    """The secant stiffness M / curvature, which is psi times the initial one."""
    M, k, most = out.M, out.curvature, _HINGE_BEND / (record[BOTTOM] - record[TOP])
    out.free = out.free_rate = out.secant_rate = 0.0
    if abs(k) > most:
        out.secant, out.secant_rate = abs(M) / most, math.copysign(1 / most, M)
        out.free, out.free_rate = k - math.copysign(most, k), out.c11
    elif abs(k) > 1e-8 * most and M * k > 0:
        out.secant, out.secant_rate = M / k, (1 - M / k * out.c11) / k
    else:
        out.secant = 1 / out.c11
