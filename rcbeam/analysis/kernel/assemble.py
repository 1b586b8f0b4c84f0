"""One linear step of the whole beam, from the members' flexibilities.

Equilibrium of the nodes and compatibility of the members are solved together, so a member may be as soft as a hinge.
"""

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.banded import solve_banded
from rcbeam.analysis.kernel.tables import AXIAL, GROWING, REST, SLOT, STRAIGHT, Row, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner

Five = tuple[float, float, float, float, float]
"""A value for each cause of first order."""


@inner
def forces_of(tables: Tables, z: Array, m: int) -> Five:
    slots = tables.slots
    return 1.0, z[t.FACTOR], z[slots[m, SLOT + AXIAL]], z[slots[m, SLOT + t.START]], z[slots[m, SLOT + t.END]]


@inner
def change_of(tables: Tables, m: int) -> Five:
    change = tables.change
    return 0.0, change[m, GROWING], change[m, AXIAL], change[m, t.START], change[m, t.END]


@inner
def axial_from(point: Row, rest: float) -> Five:
    """The axial force at a point from a unit of each cause."""
    return rest, point.N, 1.0, 0.0, 0.0


@inner
def moment_from(point: Row, rest: float) -> Five:
    return rest, point.M, point.lever, 1 - point.share, point.share


@inner
def forces_at(point: Row, p: Five) -> tuple[float, float]:
    """N and M in first order, from the forces of the point's member."""
    moment = p[AXIAL] * point.lever + p[t.START] * (1 - point.share) + p[t.END] * point.share + p[GROWING] * point.M
    return p[AXIAL] + p[GROWING] * point.N + p[REST] * point.held_N, moment + p[REST] * point.held_M


@inner
def start_member(tables: Tables, m: int, p: Five) -> None:
    """Set a member's flexibility and deformation to those of shear and of temperature alone."""
    points, member, F = tables.points, tables.members[m], tables.flexibility[m]
    for i in range(len(F)):
        for j in range(len(F)):
            F[i, j] = 0.0
    if not member.heated and points[member.first].shear_compliance == 0:
        return
    for g in range(member.first, member.last):
        point = points[g]
        n, b = axial_from(point, 0.0), moment_from(point, 0.0)
        v, shear = (point.held_V, point.V, member.tilt, -1 / member.length, 1 / member.length), 0.0
        for i in range(STRAIGHT):
            shear += v[i] * p[i]
        for i in range(GROWING, STRAIGHT):
            weight = point.weight * point.shear_compliance * v[i]
            F[i, REST] += weight * shear + point.weight * (n[i] * point.free_strain + b[i] * point.free_curvature)
            for j in range(GROWING, STRAIGHT):
                F[i, j] += weight * v[j]


@inner
def assemble(tables: Tables, z: Array, causes: int) -> None:
    """The frame's band, and its sides: what is out of balance, and the growing load."""
    band, sides, unknowns, slots, F = tables.band, tables.sides, tables.unknowns, tables.slots, tables.flexibility
    for i in range(len(sides)):
        for j in range(band.shape[1]):
            band[i, j] = 0.0
        own = unknowns[i]
        band[i, t.HALF_BAND] = own.fixed + own.spring * own.unit * own.unit
        sides[i, t.STEP], sides[i, t.RATE] = z[t.FACTOR] * own.load + own.held - own.spring * z[i], own.load
    for m in range(len(slots)):
        for a in range(causes, t.BOWED):
            band[slots[m, SLOT + a], t.HALF_BAND] = 1.0
        for a in range(AXIAL, causes):
            i = slots[m, SLOT + a]
            sides[i, t.STEP], sides[i, t.RATE] = F[m, a, REST], F[m, a, GROWING]
            for b in range(AXIAL, causes):
                j = slots[m, SLOT + b]
                band[i, t.HALF_BAND + j - i] = -F[m, a, b] * unknowns[i].unit * unknowns[j].unit
            for b in range(6):
                j, entry = slots[m, b], tables.kinematics[m, a - AXIAL, b]
                sides[i, t.STEP] -= entry * z[j]
                sides[j, t.STEP] -= entry * z[i]
                if unknowns[j].fixed == 0:
                    entry *= unknowns[i].unit * unknowns[j].unit
                    band[i, t.HALF_BAND + j - i] = band[j, t.HALF_BAND + i - j] = entry


@inner
def solve_frame(tables: Tables) -> None:
    """Overwrite the sides with their solutions."""
    sides, unknowns = tables.sides, tables.unknowns
    for i in range(len(sides)):
        for c in range(2):
            sides[i, c] *= unknowns[i].unit * (1 - unknowns[i].fixed)
    solve_banded(tables.band, sides)
    for i in range(len(sides)):
        for c in range(2):
            sides[i, c] *= unknowns[i].unit


@inner
def linear_step(tables: Tables, z: Array, causes: int, by_work: bool, target: float) -> float:
    """Find the step that brings the factor, or the work displacement, to ``target``, and return the factor's.

    The unknowns' step is left in the first of the ``sides``, and the members' in ``change`` and ``aim``.
    """
    sides, unknowns, slots, F, change = tables.sides, tables.unknowns, tables.slots, tables.flexibility, tables.change
    assemble(tables, z, causes)
    solve_frame(tables)
    work, rate = 0.0, 0.0
    for i in range(len(sides)):
        work += unknowns[i].load * (z[i] + sides[i, t.STEP])
        rate += unknowns[i].load * sides[i, t.RATE]
    for m in range(len(slots)):
        work += F[m, GROWING, REST]
        rate += F[m, GROWING, GROWING]
        for a in range(AXIAL, causes):
            work += F[m, GROWING, a] * sides[slots[m, SLOT + a], t.STEP]
            rate += F[m, GROWING, a] * sides[slots[m, SLOT + a], t.RATE]
    more = (target - work) / rate if by_work else target - z[t.FACTOR]
    z[t.WORK], z[t.STIFFNESS] = work + more * rate, 1 / rate
    for i in range(len(sides)):
        sides[i, t.STEP] += more * sides[i, t.RATE]
    for m in range(len(slots)):
        change[m, REST], change[m, GROWING] = 1.0, more
        for a in range(AXIAL, t.BOWED):
            change[m, a] = sides[slots[m, SLOT + a], t.STEP]
        for a in range(GROWING, causes):
            tables.aim[m, a] = 0.0
            for b in range(causes):
                tables.aim[m, a] += F[m, a, b] * change[m, b]
    return more


@inner
def advance(tables: Tables, z: Array, more: float, share: float) -> None:
    """Take a share of the last step."""
    for i in range(len(tables.sides)):
        z[i] += share * tables.sides[i, t.STEP]
    z[t.FACTOR] += share * more
