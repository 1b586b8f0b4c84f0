"""The unknowns inside a member, which are eliminated into its flexibility.

In second order the axis is a polygon that turns at each point by the point's weight times its curvature. A side of
slope s and length l is shorter by l s^2 / 2 along the beam, and its axial force N takes N s l from the moment. Each
point has two unknowns: the moment that this has added so far, and the slope after it.
"""

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import advance, axial_from, forces_at, forces_of, moment_from
from rcbeam.analysis.kernel.banded import solve_banded
from rcbeam.analysis.kernel.tables import GROWING, REST, SLOPE, SLOT, STRAIGHT, SWAY, Interior, Row, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner


@inner
def clear(interior: Interior) -> None:
    for i in range(len(interior.band)):
        for j in range(interior.band.shape[1]):
            interior.band[i, j] = 0.0
        for j in range(interior.causes.shape[1]):
            interior.causes[i, j] = interior.effects[i, j] = 0.0


@inner
def couple(interior: Interior, i: int, j: int, value: float) -> None:
    interior.band[i, interior.band.shape[1] // 3 + j - i] += value


@inner
def added_moment(tables: Tables, interior: Interior, z: Array, g: int) -> float:
    return z[len(tables.unknowns) + 2 * g] if len(interior.bows) else 0.0


@inner
def _load(interior: Interior, i: int, cause: int, value: float) -> None:
    interior.causes[i, cause] += value
    interior.effects[i, cause] += value


@inner
def add_point(interior: Interior, F: Array, g: int, point: Row, own: Row, strain: float, curvature: float) -> None:
    """A point of the flexibility element, which has this plane and the compliance of ``own``."""
    w, n, b = point.weight, axial_from(point, 0.0), moment_from(point, 0.0)
    for i in range(GROWING, STRAIGHT):
        by_N, by_M = w * (n[i] * own.c00 + b[i] * own.c10), w * (n[i] * own.c01 + b[i] * own.c11)
        F[i, REST] += w * (n[i] * strain + b[i] * curvature)
        for j in range(GROWING, STRAIGHT):
            F[i, j] += by_N * n[j] + by_M * b[j]
        if len(interior.bows):
            interior.causes[interior.bows[g], i] += by_M
            interior.effects[interior.bows[g], i] += w * (own.c10 * n[i] + own.c11 * b[i])
    if len(interior.bows):
        interior.effects[interior.bows[g], REST] += w * curvature
        couple(interior, interior.bows[g], interior.bows[g], -w * own.c11)


@inner
def axial_after(tables: Tables, z: Array, m: int, g: int) -> float:
    """The axial force in the side that follows a point."""
    p, after = forces_of(tables, z, m), min(g + 1, tables.members[m].last - 1)
    return 0.5 * (forces_at(tables.points[g], p)[0] + forces_at(tables.points[after], p)[0])


@inner
def add_bowing(tables: Tables, interior: Interior, z: Array, softening: float) -> None:
    """Compression softens the step by this share of what it should: with none, the step only ever lowers the energy."""
    points, base = tables.points, len(tables.unknowns)
    for m in range(len(tables.members)):
        member, F = tables.members[m], tables.flexibility[m]
        sway, before = z[tables.slots[m, SLOT + SWAY]], z[tables.slots[m, SLOT + SLOPE]]
        F[SLOPE, REST] -= z[base + 2 * member.first]
        _load(interior, interior.bows[member.first], SLOPE, -1.0)
        for g in range(member.first, member.last):
            point, i, inside = points[g], interior.bows[g], g + 1 < member.last
            moment, slope, N = z[base + 2 * g], z[base + 2 * g + 1], axial_after(tables, z, m, g)
            n = (0.0, 0.5 * (point.N + points[g + inside].N), 1.0)
            for a in range(GROWING, t.START):
                F[a, REST] -= n[a] * point.gap * slope * (0.5 * slope + point.lean)
                _load(interior, i + 1, a, -n[a] * point.gap * (slope + point.lean))
            F[SWAY, REST] += point.gap * slope
            _load(interior, i + 1, SWAY, point.gap)
            interior.effects[i, REST] += point.weight * point.free_curvature + slope - before
            interior.effects[i + 1, REST] += point.gap * (sway - N * (slope + point.lean)) + moment
            couple(interior, i + 1, i + 1, point.gap * (N if N > 0 else softening * N))
            couple(interior, i, i + 1, -1.0)
            couple(interior, i + 1, i, -1.0)
            if inside:
                interior.effects[i + 1, REST] -= z[base + 2 * g + 2]
                couple(interior, i + 1, interior.bows[g + 1], 1.0)
                couple(interior, interior.bows[g + 1], i + 1, 1.0)
            before = slope


@inner
def _balance(tables: Tables, interior: Interior) -> None:
    """Scale the rows alike for pivoting, with a moment weighed against a slope by the beam's stiffness."""
    band, stiffness = interior.band, tables.unknowns[tables.slots[0, SLOT + t.START]].unit ** 2
    for i in range(len(band)):
        interior.solved[i] = tables.members[0].length / max(abs(band[i, band.shape[1] // 3]), 1e-30)
    for i in interior.bows:
        interior.solved[i], interior.solved[i + 1] = 1.0, 1 / stiffness
    for i in range(len(band)):
        for j in range(band.shape[1]):
            band[i, j] *= interior.solved[i]
        for j in range(interior.effects.shape[1]):
            interior.effects[i, j] *= interior.solved[i]


@inner
def eliminate(tables: Tables, interior: Interior) -> None:
    """Solve the band for ``effects``, and add what they come to to each member's flexibility."""
    if len(interior.bows):
        _balance(tables, interior)
    solve_banded(interior.band, interior.effects)
    causes = interior.causes.shape[1]
    for m in range(len(tables.members)):
        for i in range(interior.ends[m], interior.ends[m + 1]):
            for a in range(GROWING, causes):
                if interior.causes[i, a] != 0:
                    for b in range(causes):
                        tables.flexibility[m, a, b] += interior.causes[i, a] * interior.effects[i, b]


@inner
def recover(tables: Tables, interior: Interior) -> float:
    """Find the interior's part of the last step. Returns the mean turn that it gives to the sides, over the members."""
    turned = 0.0
    for m in range(len(tables.members)):
        member = tables.members[m]
        for i in range(interior.ends[m], interior.ends[m + 1]):
            interior.solved[i] = 0.0
            for a in range(interior.effects.shape[1]):
                interior.solved[i] += interior.effects[i, a] * tables.change[m, a]
        for g in range(member.first, member.last if len(interior.bows) else 0):
            turned += tables.points[g].gap * abs(interior.solved[interior.bows[g] + 1]) / member.length
    return turned


@inner
def advance_all(tables: Tables, interior: Interior, z: Array, more: float, share: float) -> None:
    advance(tables, z, more, share)
    for g in range(len(interior.bows)):
        for j in range(2):
            z[len(tables.unknowns) + 2 * g + j] += share * interior.solved[interior.bows[g] + j]
