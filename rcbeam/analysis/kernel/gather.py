"""Members' flexibility and deformation from their points, for the flexibility and psi elements."""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import axial_from, forces_of, moment_from, start_member
from rcbeam.analysis.kernel.tables import AXIAL, GROWING, REST, STRAIGHT, Table, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner
from rcbeam.elements.psi import EXACT, VARIATIONAL
from rcbeam.elements.psi_exact import compliance as exact
from rcbeam.elements.psi_stepped import compliance as stepped
from rcbeam.elements.psi_variational import compliance as variational
from rcbeam.sections.kernel.record import NO_TENSION

_HINGE = 1e8  # stands for the infinite compliance of an end with no stiffness


@inner
def _turns(kind: int, Da: float, Db: float, Ma: float, Mb: float, p: float, c: float) -> tuple[float, float]:
    """A psi element's end rotations per unit of length."""
    if kind == EXACT:
        f = exact(Da, Db)
    elif kind == VARIATIONAL:
        f = variational(Da, Db)
    else:
        f = stepped(Da, Db)
    aa, bb = min(f[0], _HINGE * f[1]), min(f[2], _HINGE * f[1])
    return aa * Ma + f[1] * Mb + f[3] * p + f[5] * c, f[1] * Ma + bb * Mb + f[4] * p + f[6] * c


@inner
def _end_stiffness(points: Table, local: Table, g: int, other: int) -> float:
    """Concrete without tension has one initial stiffness for each sign; pass from one to the other gradually."""
    own, far = local[g].M, local[other].M
    first = points[g].first_EI[0 if far >= 0 else 1]
    bare = points[g].mode[0] == NO_TENSION or points[g].peak_strain[0] == math.inf
    if bare and first > 0 and abs(own) < 0.05 * abs(far):
        return first + (local[g].secant - first) * abs(own) / (0.05 * abs(far))
    return local[g].secant


@inner
def _add_psi(kind: int, points: Table, local: Table, a: int, factor: float, F: Array) -> None:
    """Add the element between points a and a + 1, and keep its end rotations."""
    b, L = a + 1, 2 * points[a].weight
    p0, ph = L * (points[a].V - points[b].V) / 2, L * (points[a].held_V - points[b].held_V) / 2
    c0 = L * (points[a].V + points[b].V) / 2 - points[b].M + points[a].M
    ch = L * (points[a].held_V + points[b].held_V) / 2 - points[b].held_M + points[a].held_M
    Da, Db = _end_stiffness(points, local, a, b), _end_stiffness(points, local, b, a)
    Ma, Mb, p, c = local[a].M, local[b].M, factor * p0 + ph, factor * c0 + ch
    ta, tb = _turns(kind, Da, Db, Ma, Mb, p, c)
    local[a].turn, local[b].turn = L * (ta + local[a].free / 2), L * (tb + local[b].free / 2)
    # The load works on the rotations through the moment at the ends and the mean of its bulge between them.
    at_a = (0.0, points[a].M + p0 / 6, points[a].lever, 1 - points[a].share, points[a].share)
    at_b = (0.0, points[b].M + p0 / 6, points[b].lever, 1 - points[b].share, points[b].share)
    for cause in range(3):  # a unit of Ma, a unit of Mb, and the bulge at factor 1
        if cause == 2:
            ra, rb = _turns(kind, Da, Db, 0.0, 0.0, p0, c0)
            by = (0.0, 1.0, 0.0, 0.0, 0.0)
        else:
            g, ua, ub = a + cause, 1.0 - cause, 0.0 + cause
            ra, rb = _turns(kind, Da, Db, ua, ub, 0.0, 0.0)
            if local[g].secant_rate != 0:
                nudge = 1e-6 * local[g].secant
                na, nb = _turns(kind, Da + ua * nudge, Db + ub * nudge, Ma, Mb, p, c)
                ra += (na - ta) / nudge * local[g].secant_rate + ua * local[g].free_rate / 2
                rb += (nb - tb) / nudge * local[g].secant_rate + ub * local[g].free_rate / 2
            by = moment_from(points[g], 0.0)
        for i in range(GROWING, STRAIGHT):
            for j in range(GROWING, STRAIGHT):
                F[i, j] += L * (at_a[i] * ra + at_b[i] * rb) * by[j]
    for i in range(GROWING, STRAIGHT):
        F[i, REST] += at_a[i] * local[a].turn + at_b[i] * local[b].turn


@inner
def gather(tables: Tables, z: Array, local: Table, psi: int) -> None:
    points = tables.points
    for m in range(len(tables.members)):
        F = tables.flexibility[m]
        start_member(tables, m, forces_of(tables, z, m))
        first, last = tables.members[m].first, tables.members[m].last
        for g in range(first, last):
            point, own = points[g], local[g]
            axial, bending = axial_from(point, 0.0), (0.0, 0.0, 0.0, 0.0, 0.0) if psi else moment_from(point, 0.0)
            for i in range(GROWING, STRAIGHT):
                n, b = point.weight * axial[i], point.weight * bending[i]
                by_N, by_M = n * own.c00 + b * own.c10, n * own.c01 + b * own.c11
                F[i, REST] += n * own.strain + b * own.curvature
                F[i, GROWING] += by_N * axial[GROWING] + by_M * bending[GROWING]
                F[i, AXIAL] += by_N + by_M * bending[AXIAL]
                F[i, t.START] += by_M * bending[t.START]
                F[i, t.END] += by_M * bending[t.END]
            if psi and (g - first) % 2 == 0:
                _add_psi(psi, points, local, g, z[t.FACTOR], F)
