"""The geometric stiffness and the mass of the element of linearly varying stiffness, which Tsybin (2025) left open.

With no load the moment is linear, so the curvature is a line over D(t). The deflections are then spanned by 1, s, s^2
and s ln s, where s is D over its greater end value, and every product of two has a closed integral. Near equal
stiffness those four are all but dependent, and the last gives way to its series in t.
"""

import math

import numpy as np
from numpy.polynomial import polynomial

from rcbeam.arrays import Array

_SERIES_ABOVE = 0.6  # the lesser stiffness over the greater
_TERMS = 72
_MIRROR = np.array([[0, 0, 1, 0], [0, 0, 0, -1], [1, 0, 0, 0], [0, -1, 0, 0]])
_HILBERT = 1 / (1 + np.add.outer(np.arange(_TERMS), np.arange(_TERMS)))


def _by_series(ratio: float) -> tuple[Array, Array, Array]:
    """With 1, t, t^2, and the function whose curvature is t / (1 + r t)."""
    shapes, n = np.eye(4, _TERMS), np.arange(_TERMS - 3)
    shapes[3, 3:] = (1 - 1 / ratio) ** n / ((n + 2) * (n + 3))
    slopes = np.pad(polynomial.polyder(shapes, axis=1), ((0, 0), (0, 1)))
    ends = np.array([shapes[:, 0], slopes[:, 0], shapes.sum(axis=1), slopes.sum(axis=1)])
    return ends, slopes @ _HILBERT @ slopes.T, shapes @ _HILBERT @ shapes.T


def _integral(power: int, logs: int, low: float) -> float:
    """Of s^power ln^logs s from ``low`` to 1, by parts."""
    ends = (logs == 0) - low ** (power + 1) * math.log(low) ** logs
    return (ends - (logs and logs * _integral(power, logs - 1, low))) / (power + 1)


def _closed(ratio: float) -> tuple[Array, Array, Array]:
    """With 1, s, s^2 and s ln s - s, whose slopes are 0, 1, 2 s and ln s."""
    terms = [(0, 0), (1, 0), (2, 0), (1, 1), (0, 1)]  # the powers of s and of ln s
    shapes = np.array([[1, 0, 0, 0, 0], [0, 1, 0, 0, 0], [0, 0, 1, 0, 0], [0, -1, 0, 1, 0]])
    slopes = (1 - ratio) * np.array([[0, 0, 0, 0, 0], [1, 0, 0, 0, 0], [0, 2, 0, 0, 0], [0, 0, 0, 0, 1]])
    products = np.array([[_integral(a + c, b + d, ratio) for c, d in terms] for a, b in terms]) / (1 - ratio)
    soft, stiff = (np.array([s**power * math.log(s) ** logs for power, logs in terms]) for s in (ratio, 1.0))
    ends = np.array([shapes @ soft, slopes @ soft, shapes @ stiff, slopes @ stiff])
    return ends, slopes @ products @ slopes.T, shapes @ products @ shapes.T


def matrices(D0: float, D1: float, L: float) -> tuple[Array, Array]:
    """For a unit tension, and for a unit mass per length, on [v0, phi0, v1, phi1]. Both stiffnesses must be above 0."""
    ratio = min(D0, D1) / max(D0, D1)
    ends, geometric, mass = (_by_series if ratio > _SERIES_ABOVE else _closed)(ratio)
    nodal = np.linalg.solve(ends, np.eye(4) if D0 <= D1 else _MIRROR) * [1, L, 1, L]
    return nodal.T @ geometric @ nodal / L, nodal.T @ mass @ nodal * L
