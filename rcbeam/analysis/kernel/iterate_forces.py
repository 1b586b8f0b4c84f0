"""Variable elasticity for the flexibility and psi elements, in first order.

The forces are in equilibrium at every iteration, and the members' deformations are brought to fit together. The
plain scheme takes secant stiffnesses. The accelerated one takes tangents, and goes along each step only as far as the
complementary energy falls.
"""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import advance, change_of, forces_at, forces_of, linear_step
from rcbeam.analysis.kernel.follow import follow, follow_secant, follow_tangent, set_psi
from rcbeam.analysis.kernel.gather import gather
from rcbeam.analysis.kernel.hinge import overshoot
from rcbeam.analysis.kernel.search import ATTEMPTS, CAUTIOUS, OPEN, next_share, short_of_plateau
from rcbeam.analysis.kernel.tables import AXIAL, GROWING, REST, STRAIGHT, Table, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner, kernel
from rcbeam.sections.kernel.integrate import usage

# A last step this small is taken without a check, which leaves about its square. Load steps between events may be
# rougher, since no root is sought among them.
_TOLERANCE, _ROUGH_TOLERANCE = 1e-5, 1e-3
_PLAIN_TOLERANCE = 1e-7
# Just after yield the moment can sag a little, as the last concrete in tension is lost. A search along the forces
# stalls at such a peak; this many plain Newton steps, driven by the hinge's strain, then take it past.
_UNGUARDED = 8


@inner
def _sweep(tables: Tables, z: Array, base: Table, out: Table, scheme: int, psi: int) -> float:
    """Bring every point to the forces of z, starting from ``base``. Returns how far a strain-driven point moved."""
    points, moved, total = tables.points, 0.0, 1e-300
    for m in range(len(tables.members)):
        p = forces_of(tables, z, m)
        for g in range(tables.members[m].first, tables.members[m].last):
            if scheme != t.LINEAR and points[g].twin != 0:
                out[g] = out[g - 1]
                continue
            N, M = forces_at(points[g], p)
            dN, dM = N - base[g].N, M - base[g].M
            e = base[g].strain + base[g].c00 * dN + base[g].c01 * dM
            k = base[g].curvature + base[g].c10 * dN + base[g].c11 * dM
            if scheme == t.LINEAR:
                out[g].strain, out[g].curvature, out[g].N, out[g].M = e, k, N, M
                out[g].secant = base[g].secant + base[g].secant_rate * dM
                out[g].free = base[g].free + base[g].free_rate * dM
                continue
            record = tables.records[points[g].section]
            if scheme == t.PLAIN:
                follow_secant(record, points[g], N, M, e, k, out[g])
                out[g].secant = 1 / out[g].c11
                out[g].secant_rate = out[g].free = out[g].free_rate = 0.0
                moved += abs(out[g].curvature - k)
                total += abs(k)
                continue
            yielded = scheme == t.NEWTON and usage(record, e, k)[1] > 1 and overshoot(record, points[g], e, k) == 1
            if yielded and abs(base[g].c11 * M) > 3 * abs(k):
                follow_tangent(record, points[g], N, M, e, k, out[g])
                moved, total = max(moved, abs(out[g].curvature / k - 1)), 1.0
            else:
                follow(tables, g, N, M, e, k, out[g])
            if psi:
                set_psi(record, out[g])
    return moved / total


@inner
def _misfit(tables: Tables, local: Table) -> float:
    """The deformation that the last step asks for, as a share of that in the beam. Both are in radians."""
    points, asked, total, work, moment = tables.points, 0.0, 1e-9, 0.0, 0.0
    for m in range(len(tables.members)):
        now, aim, length = tables.flexibility[m, :, REST], tables.aim[m], tables.members[m].length
        asked += abs(aim[AXIAL] - now[AXIAL]) / length + abs(aim[t.START] - now[t.START]) + abs(aim[t.END] - now[t.END])
        total += abs(now[AXIAL]) / length
        work += abs(aim[GROWING] - now[GROWING])
        for g in range(tables.members[m].first, tables.members[m].last):
            total += points[g].weight * abs(local[g].curvature)
            moment = max(moment, abs(points[g].M) + abs(points[g].N) * length)
    return (asked + (work / moment if moment > 0 else 0.0)) / total


@inner
def _room(tables: Tables, local: Table) -> float:
    """The share of the last step to try first."""
    points, share = tables.points, 1.0
    for m in range(len(tables.members)):
        p = change_of(tables, m)
        for g in range(tables.members[m].first, tables.members[m].last):
            rise = forces_at(points[g], p)[1]
            share = short_of_plateau(points[g], local[g].M, rise, share)
    return share


@inner
def _slope(tables: Tables) -> tuple[float, float]:
    """The first and second derivative of the members' complementary energy along the last step."""
    F, change, first, second = tables.flexibility, tables.change, 0.0, 0.0
    for m in range(len(F)):
        for a in range(GROWING, STRAIGHT):
            first += change[m, a] * (F[m, a, REST] - tables.aim[m, a])
            for b in range(GROWING, STRAIGHT):
                second += change[m, a] * F[m, a, b] * change[m, b]
    return first, second


@kernel
def iterate_forces(
    tables: Tables,
    z: Array,
    local: Table,
    trial: Table,
    psi: int,
    scheme: int,
    by_work: bool,
    target: float,
    fresh: bool,
) -> int:
    """Take the state (z, local) to the target. Returns the iterations, negated if they did not converge.

    ``fresh`` says that ``local`` already goes with z. ``trial`` is room to work, of its shape.
    """
    linear, causes, moved, stalled = scheme * t.LINEAR, scheme * 0 + STRAIGHT, 0.0, -_UNGUARDED
    if not fresh:
        moved = _sweep(tables, z, local, local, scheme, psi)
    gather(tables, z, local, psi)
    most = 50000 if scheme == t.PLAIN else 200 + 4 * len(tables.members)
    for count in range(1, most):
        more = linear_step(tables, z, causes, by_work, target)
        misfit, descent = _misfit(tables, local), -_slope(tables)[1]
        if not math.isfinite(more + descent):
            return -count
        advance(tables, z, more, 1.0)
        rough = fresh and not by_work and count > 1
        allowed = _PLAIN_TOLERANCE if scheme == t.PLAIN else _ROUGH_TOLERANCE if rough else _TOLERANCE
        if scheme == t.LINEAR or misfit + moved < allowed:
            _sweep(tables, z, local, local, linear, psi)
            if psi:
                gather(tables, z, local, psi)
            return count
        springs = 0.0
        for i in range(len(tables.sides)):
            springs += tables.unknowns[i].spring * tables.sides[i, t.STEP] ** 2
        descent -= springs
        now = scheme + t.NEWTON - t.ACCELERATED if count < stalled + _UNGUARDED else scheme
        forced = now != t.ACCELERATED or not descent < 0 or (count == 1 and not by_work and more != 0)
        share, bracket = 1.0 if forced or count > CAUTIOUS else _room(tables, local), OPEN
        advance(tables, z, more, share - 1)
        for attempt in range(ATTEMPTS):
            moved = _sweep(tables, z, local, trial, now, psi)
            gather(tables, z, trial, psi)
            slope, curve = _slope(tables)
            new, bracket = next_share(
                share, slope + (share - 1) * springs, curve + springs, descent, bracket, attempt, count
            )
            if forced or new == share:
                break
            advance(tables, z, more, new - share)
            share = new
            stalled = count if attempt > 15 else stalled
        for g in range(len(local)):
            local[g] = trial[g]
    return -most
