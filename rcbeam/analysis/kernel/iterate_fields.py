"""Variable elasticity for FE-3 and FE-5 where their strains drive the sections.

The unknowns of strain and curvature are eliminated, member by member, into the member's flexibility. The plain scheme
takes the secant EA, ES and EI, as in Tyukalov (2024). The accelerated one takes the tangent, made positive, plus a
share of the secant; it keeps a step only if the energy falls, and the share shrinks while steps succeed.
"""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import axial_from, forces_at, forces_of, linear_step, moment_from, start_member
from rcbeam.analysis.kernel.follow import variant_of
from rcbeam.analysis.kernel.hinge import overshoot
from rcbeam.analysis.kernel.interior import add_bowing, added_moment, advance_all, clear, couple, eliminate, recover
from rcbeam.analysis.kernel.tables import GROWING, REST, STRAIGHT, Interior, Table, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner, kernel
from rcbeam.sections.kernel.integrate import respond, secant
from rcbeam.sections.kernel.record import BOTTOM

_TOLERANCE = 1e-6
_PLAIN_TOLERANCE = 1e-7


@inner
def _condense(tables: Tables, interior: Interior, z: Array, local: Table, softening: float) -> None:
    per, size = interior.strain.shape
    clear(interior)
    for m in range(len(tables.members)):
        p, F = forces_of(tables, z, m), tables.flexibility[m]
        start_member(tables, m, p)
        for g in range(tables.members[m].first, tables.members[m].last):
            point, own, fields, row = tables.points[g], local[g], interior.fields[g // per], g % per
            if point.weight == 0:
                continue
            N, M = forces_at(point, p)
            axial = axial_from(point, N - own.N)
            bending = moment_from(point, M + added_moment(tables, interior, z, g) - own.M)
            for a in range(GROWING, STRAIGHT):
                F[a, REST] += point.weight * (axial[a] * own.strain + bending[a] * own.curvature)
            if len(interior.bows):
                interior.effects[interior.bows[g], REST] += point.weight * own.curvature
            for i in range(size):
                e, k = point.weight * interior.strain[row, i], point.weight * interior.curvature[row, i]
                for a in range(STRAIGHT):
                    interior.causes[fields[i], a] += e * axial[a] + k * bending[a]
                    interior.effects[fields[i], a] += e * axial[a] + k * bending[a]
                n, b = e * own.c00 + k * own.c01, e * own.c01 + k * own.c11
                for j in range(size):
                    couple(interior, fields[i], fields[j], n * interior.strain[row, j] + b * interior.curvature[row, j])
                if len(interior.bows):
                    couple(interior, fields[i], interior.bows[g], -k)
                    couple(interior, interior.bows[g], fields[i], -k)
    if len(interior.bows):
        add_bowing(tables, interior, z, softening)
    eliminate(tables, interior)


@inner
def _direction(tables: Tables, interior: Interior, local: Table, step: Table) -> tuple[float, float]:
    """Fill in each point's step, with the forces that it aims at. Returns its relative size and its energy."""
    per, size = interior.strain.shape
    moved, total, energy = recover(tables, interior), 1e-6, 0.0
    for g in range(len(local)):
        point, own, move, de, dk = tables.points[g], local[g], step[g], 0.0, 0.0
        for i in range(size):
            amount = interior.solved[interior.fields[g // per, i]]
            de += interior.strain[g % per, i] * amount
            dk += interior.curvature[g % per, i] * amount
        move.strain, move.curvature, move.energy = de, dk, own.energy
        move.N, move.M = own.c00 * de + own.c01 * dk, own.c01 * de + own.c11 * dk
        move.aim_N, move.aim_M, reach = own.N + move.N, own.M + move.M, tables.records[point.section, BOTTOM]
        moved += point.weight * (abs(de) + abs(dk) * reach)
        total += point.weight * (abs(own.strain) + abs(own.curvature) * reach)
        energy += point.weight * (move.N * de + move.M * dk)
    return moved / total, energy


@inner
def _move(local: Table, step: Table, share: float) -> None:
    for g in range(len(local)):
        local[g].strain += share * step[g].strain
        local[g].curvature += share * step[g].curvature


@inner
def _evaluate(tables: Tables, local: Table, step: Table, share: float, blend: float) -> tuple[float, float, float]:
    """Update forces and stiffness. Returns the energy's rise since the step began, its slope, and its round-off."""
    rise, slope, total = 0.0, 0.0, 0.0
    for g in range(len(local)):
        point, own, move = tables.points[g], local[g], step[g]
        if point.weight == 0:
            continue
        record, variant = tables.records[point.section], variant_of(point, own.curvature)
        scale = overshoot(record, point, own.strain, own.curvature)
        e, k = own.strain / scale, own.curvature / scale
        own.N, own.M, EA, ES, EI, energy = respond(record, variant, e, k)
        sA, sS, sI = secant(record, variant, e, k)
        if not EA > 0:
            EA, ES, EI = sA, sS, sI
        EI = ES * ES / EA + abs(EI - ES * ES / EA)
        if scale > 1:  # a hinge has no stiffness along its own plane, and no energy
            n, b = EA * e + ES * k, ES * e + EI * k
            along, energy = n * e + b * k, math.nan
            EA, ES, EI = EA - n * n / along, ES - n * b / along, EI - b * b / along
        own.c00, own.c01 = (EA + blend * (sA - EA)) / scale, (ES + blend * (sS - ES)) / scale
        own.c11, own.energy = (EI + blend * (sI - EI)) / scale, energy
        rate = (own.N - move.aim_N) * move.strain + (own.M - move.aim_M) * move.curvature
        gain = energy - move.energy - share * (move.aim_N * move.strain + move.aim_M * move.curvature)
        if math.isnan(gain):
            gain, energy = 0.5 * share * (rate - move.N * move.strain - move.M * move.curvature), 0.0
        rise, slope, total = rise + point.weight * gain, slope + point.weight * rate, total + point.weight * energy
    return rise, slope, 1e-13 * total


@kernel
def iterate_fields(
    tables: Tables,
    interior: Interior,
    z: Array,
    local: Table,
    step: Table,
    scheme: int,
    softening: float,
    most: int,
    by_work: bool,
    target: float,
) -> int:
    """Take the state (z, local) to the target. Returns the iterations, negated if they did not converge."""
    blend = 1.0 if scheme == t.PLAIN else 1e-3
    if scheme != t.LINEAR:
        _evaluate(tables, local, step, 0.0, blend)
    for count in range(1, most):
        _condense(tables, interior, z, local, softening)
        more = linear_step(tables, z, interior.causes.shape[1], by_work, target)
        moved, energy = _direction(tables, interior, local, step)
        advance_all(tables, interior, z, more, 1.0)
        if not math.isfinite(energy):
            return -count
        _move(local, step, 1.0)
        if scheme == t.LINEAR or (count > 1 and moved < (_PLAIN_TOLERANCE if scheme == t.PLAIN else _TOLERANCE)):
            return count
        share, low, high, low_slope = 1.0, 0.0, math.inf, -energy
        next_blend = blend if scheme == t.PLAIN else max(0.1 * blend, 1e-8)
        for attempt in range(12):
            rise, slope, noise = _evaluate(tables, local, step, share, next_blend)
            fell = rise <= noise - 1e-4 * share * energy
            if scheme == t.PLAIN or count == 1 or attempt == 11:
                break
            if fell and slope < 0.5 * energy and (slope > -0.8 * energy or share == 1 or attempt > 5):
                break
            if fell and slope < 0:
                low, low_slope = share, slope
                new = 0.5 * (low + high)
            else:
                high = share
                new = low + (high - low) * (min(max(low_slope / (low_slope - slope), 0.1), 0.7) if slope > 0 else 0.3)
            _move(local, step, new - share)
            share = new
            next_blend = min(blend * (1.0 if share > 0.3 else 4.0 if share > 0.03 else 20.0), 1.0)
        blend = next_blend
    return -most
