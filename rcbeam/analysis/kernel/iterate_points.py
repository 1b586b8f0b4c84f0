"""Variable elasticity in which each point has a moment of its own, which is brought to that of equilibrium.

A point follows its forces, and once it has yielded its curvature. That serves where the axial force changes what a
hinge holds, and in second order. It also serves FE-3 and FE-5 on a refined mesh, which would resolve the dip at
cracking, so that cracks came and went with the size of the step. Their points' moments are in equilibrium in the
element's weighted sense, and their curvatures are brought to fit its shape functions.
"""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import (
    axial_from,
    change_of,
    forces_at,
    forces_of,
    linear_step,
    moment_from,
    start_member,
)
from rcbeam.analysis.kernel.follow import follow, follow_curvature, follow_secant, is_soft, variant_of
from rcbeam.analysis.kernel.interior import (
    add_bowing,
    add_point,
    added_moment,
    advance_all,
    clear,
    couple,
    eliminate,
    recover,
)
from rcbeam.analysis.kernel.search import ATTEMPTS, CAUTIOUS, OPEN, next_share, short_of_plateau
from rcbeam.analysis.kernel.tables import GROWING, REST, STRAIGHT, Interior, Row, Table, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner, kernel
from rcbeam.sections.kernel.invert import balance

_SWEEPS = 4  # for each iteration allowed; searches that need more on average have stalled
_TOLERANCE, _PLAIN_TOLERANCE = 2e-5, 1e-7


@inner
def _add_fitted(interior: Interior, F: Array, g: int, point: Row, own: Row, unbalanced: float) -> None:
    """A point of FE-3 or FE-5."""
    (per, size), w, stiffness = interior.curvature.shape, point.weight, 1 / own.c11
    shape, fields = interior.curvature[g % per], interior.fields[g // per]
    # The moment per axial force at constant curvature, and the strain per curvature at constant axial force.
    arm, lever = own.c10 * stiffness, own.c01 * stiffness
    n, b = axial_from(point, 0.0), moment_from(point, unbalanced + stiffness * own.curvature)
    for a in range(GROWING, t.START):
        F[a, REST] += w * n[a] * (own.strain - lever * own.curvature)
        for c in range(GROWING, t.START):
            F[a, c] += w * n[a] * n[c] * (own.c00 - lever * own.c10)
    for i in range(size):
        k = w * shape[i]
        for a in range(STRAIGHT):
            interior.causes[fields[i], a] += k * (b[a] + lever * n[a])
            interior.effects[fields[i], a] += k * (b[a] + arm * n[a])
        for j in range(size):
            couple(interior, fields[i], fields[j], k * stiffness * shape[j])
        if len(interior.bows):
            couple(interior, fields[i], interior.bows[g], -k)
            couple(interior, interior.bows[g], fields[i], -k)


@inner
def _condense(tables: Tables, interior: Interior, z: Array, local: Table, softening: float) -> None:
    clear(interior)
    for m in range(len(tables.members)):
        p, F = forces_of(tables, z, m), tables.flexibility[m]
        start_member(tables, m, p)
        for g in range(tables.members[m].first, tables.members[m].last):
            point, own = tables.points[g], local[g]
            miss = forces_at(point, p)[1] + added_moment(tables, interior, z, g) - own.M
            if not interior.fields.shape[1]:
                add_point(interior, F, g, point, own, own.strain + own.c01 * miss, own.curvature + own.c11 * miss)
            elif point.weight:
                _add_fitted(interior, F, g, point, own, miss)
    if len(interior.bows):
        add_bowing(tables, interior, z, softening)
    eliminate(tables, interior)


@inner
def _direction(
    tables: Tables, interior: Interior, z: Array, local: Table, step: Table, scheme: int
) -> tuple[float, float, float]:
    """Fill in each point's step. Returns its relative size, its energy, and the share of it to try first."""
    per, size = interior.curvature.shape
    moved, total, energy, share = recover(tables, interior), 1e-9, 0.0, 1.0
    for m in range(len(tables.members)):
        p, change, length = forces_of(tables, z, m), change_of(tables, m), tables.members[m].length
        for g in range(tables.members[m].first, tables.members[m].last):
            point, own, move = tables.points[g], local[g], step[g]
            move.N, rise = forces_at(point, change)
            if size:
                move.curvature = -own.curvature
                for i in range(size):
                    move.curvature += interior.curvature[g % per, i] * interior.solved[interior.fields[g // per, i]]
                if point.weight == 0:
                    continue
                move.M = (move.curvature - own.c10 * move.N) / own.c11
            else:
                move.M = forces_at(point, p)[1] + added_moment(tables, interior, z, g) - own.M + rise
                move.M += interior.solved[interior.bows[g]] if len(interior.bows) else 0.0
                move.curvature = own.c10 * move.N + own.c11 * move.M
            move.strain = own.c00 * move.N + own.c01 * move.M
            move.by_curvature = scheme == t.ACCELERATED and is_soft(tables, g, own)
            moved += point.weight * (abs(move.curvature) + abs(move.strain) / length)
            total += point.weight * (abs(own.curvature + move.curvature) + abs(own.strain + move.strain) / length)
            energy += point.weight * abs(move.N * move.strain + move.M * move.curvature)
            share = share if move.by_curvature else short_of_plateau(point, own.M, move.M, share)
    return moved / total, energy, share


@inner
def _sweep(
    tables: Tables, z: Array, base: Table, step: Table, share: float, scheme: int, out: Table
) -> tuple[float, float]:
    """Bring the points to a share of their step. Returns the work of the step on what they miss it by, and its rate."""
    missed, rate = 0.0, 0.0
    for m in range(len(tables.members)):
        p = forces_of(tables, z, m)
        for g in range(tables.members[m].first, tables.members[m].last):
            point, old, move, new = tables.points[g], base[g], step[g], out[g]
            if point.weight == 0:
                continue
            N, M = forces_at(point, p)[0], old.M + share * move.M
            e, k = old.strain + share * move.strain, old.curvature + share * move.curvature
            if point.twin and scheme == t.ACCELERATED:
                out[g] = out[g - 1]
            elif scheme == t.LINEAR:
                out[g] = old
                new.strain, new.curvature, new.N, new.M = e, k, N, M
            elif scheme == t.PLAIN:
                follow_secant(tables.records[point.section], point, N, M, e, k, new)
            elif move.by_curvature:
                follow_curvature(tables, g, N, e, k, new)
            else:
                follow(tables, g, N, M, e, k, new)
            dN, dk = move.N, move.curvature
            dM = (dk - new.c10 * dN) / new.c11 if move.by_curvature else move.M
            missed += point.weight * (dN * (new.strain - e) + move.M * (new.curvature - k) + dk * (new.M - M))
            rate += point.weight * (dN * dN * new.c00 + dN * dM * (new.c01 + new.c10) + dM * dM * new.c11)
    return missed, rate


@inner
def _finish(tables: Tables, z: Array, local: Table, step: Table, scheme: int) -> None:
    """Take the last small step, and find the strain at the ends of FE-3 and FE-5 from their curvature."""
    for m in range(len(tables.members)):
        for g in range(tables.members[m].first, tables.members[m].last):
            point, own, move = tables.points[g], local[g], step[g]
            N, M = forces_at(point, forces_of(tables, z, m))
            own.N, own.curvature = N, own.curvature + move.curvature
            if point.weight:
                own.strain, own.M = own.strain + move.strain, own.M + move.M
            elif scheme == t.LINEAR:
                own.strain, own.M = own.c00 * N, M
            else:
                record, variant = tables.records[point.section], variant_of(point, own.curvature)
                own.strain, own.M = balance(record, variant, N, 0.0, own.curvature, 0.0, 0.0, 0.0)[0], M


@kernel
def iterate_points(
    tables: Tables,
    interior: Interior,
    z: Array,
    local: Table,
    trial: Table,
    step: Table,
    scheme: int,
    softening: float,
    most: int,
    by_work: bool,
    target: float,
) -> int:
    """Take the state (z, local) to the target. Returns the iterations, negated if they did not converge."""
    for g in range(len(local)):
        soft = scheme == t.ACCELERATED and is_soft(tables, g, local[g])
        step[g].by_curvature, step[g].strain, step[g].curvature, step[g].N, step[g].M = soft, 0.0, 0.0, 0.0, 0.0
    _sweep(tables, z, local, step, 0.0 * softening, scheme, local)
    last, sweeps = 1.0, 0
    for count in range(1, most):
        _condense(tables, interior, z, local, softening)
        more = linear_step(tables, z, interior.causes.shape[1], by_work, target)
        moved, energy, share = _direction(tables, interior, z, local, step, scheme)
        if not math.isfinite(energy):
            return -count
        done = moved < (_TOLERANCE if scheme == t.ACCELERATED else _PLAIN_TOLERANCE) and (
            count > 1 or scheme != t.PLAIN
        )
        forced = done or scheme != t.ACCELERATED or energy == 0 or (count == 1 and not by_work and more != 0)
        share, bracket = 1.0 if forced or count > CAUTIOUS else share, OPEN
        advance_all(tables, interior, z, more, share)
        if done:
            _finish(tables, z, local, step, scheme)
            return count
        for attempt in range(ATTEMPTS):
            missed, rate = _sweep(tables, z, local, step, share, scheme, trial)
            sweeps += 1
            new, bracket = next_share(share, missed + (share - 1) * energy, rate, -energy, bracket, attempt, count)
            if forced or new == share:
                break
            # A hinge that moves along the beam passes a point a step, so one short step follows another.
            new = min(new, 6 * last) if attempt == 0 else new
            advance_all(tables, interior, z, more, new - share)
            share = new
        if sweeps > _SWEEPS * most:
            return -count
        last = share
        for g in range(len(local)):
            if tables.points[g].weight:
                local[g] = trial[g]
    return -most
