"""The tables that the compiled loops work on.

A member runs between two supports or hinges. Its generalised forces are the load factor, its axial force at the start
and its two end moments; in second order, also a force across its chord and the slope at its start.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from rcbeam.arrays import Array

Indices = NDArray[np.int64]
Table = NDArray[Any]
"""A structured array."""
Row = Any
"""One of its rows, whose columns compiled code reads as attributes."""


def _columns(floats: str, *others: tuple[Any, ...]) -> np.dtype[np.void]:
    return np.dtype([*((name, float) for name in floats.split()), *others], align=True)


POINT = np.dtype(
    [
        ("x", float),
        ("weight", float),
        ("gap", float),  # to the next point of the member
        ("share", float),  # the position along the member, from 0 to 1
        ("lever", float),  # how far the member's chord lies below the centroid
        ("lean", float),  # the slope of an imperfection, over the gap
        *((name, float) for name in ("N", "V", "M")),  # in the simply supported member, at factor 1
        *((name, float) for name in ("held_N", "held_V", "held_M")),
        *((name, float) for name in ("free_strain", "free_curvature")),
        ("shear_compliance", float),
        ("ramp", float),  # half the width of the cracking ramp, as a share of the cracking moment
        ("tie", float),  # the tension at which the concrete is taken as cracked right through
        ("hinge", float),  # the hinge length, or 0 where the strain limit applies point by point
        ("section", np.int64),
        ("twin", np.int64),  # 1 for a copy of the point before
        # For sagging and for hogging:
        ("mode", np.int64, 2),  # a variant of the concrete's law, or BRITTLE
        ("peak_strain", float, 2),  # of the stretched face, where the uncracked moment peaks
        ("cap_strain", float, 2),  # of the compressed face, where a falling branch makes the moment peak
        ("first_EI", float, 2),  # the cracked stiffness
        ("plateau", float, 2),  # the moment well past yield, where there is no axial force
    ]
)
BRITTLE = 3
"""The mode of a section that cannot hold its own cracking moment."""

SHAPE = _columns("strain curvature")
LOCAL = _columns("strain curvature N M c00 c01 c10 c11 secant secant_rate free free_rate turn energy")
"""A point's state. The c are the compliance d(strain, curvature) / d(N, M), or the stiffness where strains drive.

The psi elements take curvature as M / secant + free, each with its rate by M, and ``turn`` is an end's rotation.
"""
MOVE = _columns("strain curvature N M by_curvature aim_N aim_M energy")
"""A point's part of a step. The last three are kept only where strains drive."""
MARK = _columns("N strain curvature M strain_rate curvature_rate M_rate")
"""A plane that was last found under the axial force N, with its rates by that force."""
MEMBER = _columns("length tilt", ("first", np.int64), ("last", np.int64), ("heated", np.int64))
"""``tilt`` is the slope of the chord between the end centroids. Its points run from ``first`` up to ``last``."""
UNKNOWN = _columns("load held spring fixed unit")
"""``unit`` is the scale that makes the equations dimensionless."""
GAUGE = _columns("cracked yielded crushed ruptured limit snapped bent")
"""Strains as shares of their marks. ``limit`` decides failure, and ``snapped`` a brittle crack. ``bent`` is the angle
through which the member is bent, up to the point."""

# The causes of a member's deformation: whatever is there already, and a step in each generalised force.
REST, GROWING, AXIAL, START, END, SWAY, SLOPE = range(7)
STRAIGHT, BOWED = END + 1, SLOPE + 1
"""How many causes there are in first and in second order."""
SLOT = 6 - AXIAL
"""A member's slots are its six displacements, and then each force at its cause plus this."""

# A state's vector holds the frame's unknowns; in second order, each point's added moment and slope; and at its end the
# load factor, the displacement that the growing load works on, and the stiffness of the first against the second.
FACTOR, WORK, STIFFNESS = -3, -2, -1
# The two sides of the frame's equations.
STEP, RATE = 0, 1

LINEAR, ACCELERATED, PLAIN, NEWTON = 0, 1, 2, 3
HALF_BAND = 12
HINGE_HARDENING = 1e-7  # the share of its moment that a hinge gains for each ultimate curvature more


class Tables(NamedTuple):
    """A beam on one mesh, with room to work."""

    points: Table
    records: Array
    members: Table
    slots: Indices
    kinematics: Array  # members x forces x 6: deformations from displacements in global axes
    unknowns: Table
    band: Array
    sides: Array
    flexibility: Array  # members x causes x causes: the deformation that each force works on, from each cause
    change: Array  # members x causes: the last step
    aim: Array  # the deformations that it should give
    cracks: Table  # points x sides: the planes at cracking
    ultimates: Table  # and at the strain limit


class Interior(NamedTuple):
    """The unknowns inside the members: those of the elements' fields, and in second order two at each point."""

    strain: Array  # points of an element x its unknowns: the shape functions
    curvature: Array
    fields: Indices  # elements x their unknowns
    bows: Indices  # for each point, its added moment; its slope is the next. Empty in first order.
    ends: Indices  # each member's first unknown, and the end of the last
    band: Array
    causes: Array  # unknowns x causes: the deformation that each force works on, from a unit of the unknown
    effects: Array  # the unknowns that each cause brings about
    solved: Array  # the last step


def floats(table: Table) -> Array:
    """A table of floats as a plain array, which numpy copies and adds much faster."""
    return table.view(float)
