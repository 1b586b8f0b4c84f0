"""How near a state is to losing its stability, from its tangent stiffness on the deflected shape.

Any change of shape lets the compression bend the beam some more. The greatest ratio of that to the change itself is
found by power iteration, and the tangent stiffness is singular where it is 1.
"""

import math

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.kernel.assemble import assemble, forces_of, solve_frame, start_member
from rcbeam.analysis.kernel.interior import add_bowing, add_point, axial_after, clear, eliminate, recover
from rcbeam.analysis.kernel.tables import AXIAL, BOWED, GROWING, REST, SLOT, Interior, Table, Tables
from rcbeam.arrays import Array
from rcbeam.compiled import inner, kernel
from rcbeam.sections.kernel.integrate import respond, secant, usage
from rcbeam.sections.kernel.record import NO_TENSION, UNCRACKED

_LEAST = 0.01
"""The share of its secant stiffness that a section keeps here, so that a hinge's drift is not taken for buckling."""


@kernel
def tangents(tables: Tables, local: Table, out: Table) -> None:
    """The compliance of each point. A crack's opening is left out: it is over once the crack has formed."""
    for g in range(len(local)):
        point, own, e, k = tables.points[g], out[g], local[g].strain, local[g].curvature
        record = tables.records[point.section]
        variant = NO_TENSION if usage(record, e, k)[0] > 1.0001 or point.mode[0] == NO_TENSION else UNCRACKED
        _, _, EA, ES, EI, _ = respond(record, variant, e, k)
        sA, sS, sI = secant(record, variant, e, k)
        if not (EA >= 0 and EA * EI >= ES * ES):
            EA = ES = EI = 0.0
        EA, ES, EI = EA + _LEAST * (sA - EA), ES + _LEAST * (sS - ES), EI + _LEAST * (sI - EI)
        det = EA * EI - ES * ES
        own.c00, own.c01, own.c10, own.c11 = EI / det, -ES / det, -ES / det, EA / det


@inner
def _bend(tables: Tables, interior: Interior, z: Array, local: Table, shape: Array) -> None:
    """Leave in ``solved`` what the compression does to the beam when its slopes change by ``shape``."""
    clear(interior)
    for m in range(len(tables.members)):
        start_member(tables, m, forces_of(tables, z, m))
        for g in range(tables.members[m].first, tables.members[m].last):
            add_point(interior, tables.flexibility[m], g, tables.points[g], local[g], 0.0, 0.0)
    add_bowing(tables, interior, z, 0.0)
    for m in range(len(tables.members)):
        for a in range(BOWED):
            tables.flexibility[m, a, REST] = 0.0
        for g in range(tables.members[m].first, tables.members[m].last):
            push, i = max(-axial_after(tables, z, m, g), 0.0), interior.bows[g]
            interior.effects[i, REST], interior.effects[i + 1, REST] = 0.0, tables.points[g].gap * push * shape[g]
    eliminate(tables, interior)
    assemble(tables, z, len(tables.change[0]))
    for i in range(len(tables.sides)):
        tables.sides[i, t.STEP] = 0.0
    for m in range(len(tables.members)):
        for a in range(AXIAL, BOWED):
            tables.sides[tables.slots[m, SLOT + a], t.STEP] = tables.flexibility[m, a, REST]
    solve_frame(tables)
    for m in range(len(tables.members)):
        tables.change[m, REST], tables.change[m, GROWING] = 1.0, 0.0
        for a in range(AXIAL, BOWED):
            tables.change[m, a] = tables.sides[tables.slots[m, SLOT + a], t.STEP]
    recover(tables, interior)


@kernel
def buckled(tables: Tables, interior: Interior, z: Array, local: Table, shape: Array) -> float:
    """The compression as a share of the one that buckles this state; only roughly, where that is far from 1.

    ``local`` has the compliances. ``shape`` starts as a guess of the mode's slopes, and ends as the mode.
    """
    ratio = 0.0
    for count in range(200):
        _bend(tables, interior, z, local, shape)
        cross, square, before = 0.0, 0.0, ratio
        for m in range(len(tables.members)):
            for g in range(tables.members[m].first, tables.members[m].last):
                weight = tables.points[g].gap * max(-axial_after(tables, z, m, g), 0.0)
                new = interior.solved[interior.bows[g] + 1]
                cross, square, shape[g] = cross + weight * new * shape[g], square + weight * new * new, new
        if not square > 0:
            return 0.0
        ratio = square / cross
        for g in range(len(shape)):
            shape[g] /= math.sqrt(square)
        if count and (abs(ratio - before) < 1e-6 + 0.003 * abs(1 - ratio) or (count > 1 and ratio < 0.2)):
            break
    return ratio
