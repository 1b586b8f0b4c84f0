"""The geometric stiffness and the mass of the element of linearly varying stiffness."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_simpson, simpson

from rcbeam.elements.psi_inertia import matrices

L = 2.5


def test_equal_stiffness_gives_the_cubic_elements_matrices():
    geometric = [[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]
    mass = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    lengths = np.outer([1, L, 1, L], [1, L, 1, L])
    expected = np.array([geometric * lengths / (30 * L), mass * lengths * L / 420])
    assert np.array(matrices(7, 7, L)) == approx(expected, rel=1e-12)


@pytest.mark.parametrize("ends", [(1, 1.001), (1, 1.66), (1, 1.67), (3, 1), (1, 20), (100, 1)])
def test_against_quadrature(ends):
    x = np.linspace(0, L, 40_001)
    bent = cumulative_simpson(np.array([x**0, x]) / np.interp(x, (0, L), ends), x=x, initial=0)
    slopes = np.array([0 * x, x**0, *bent])
    shapes = np.array([x**0, x, *cumulative_simpson(bent, x=x, initial=0)])
    nodal = np.linalg.inv([shapes[:, 0], slopes[:, 0], shapes[:, -1], slopes[:, -1]])
    for found, rows in zip(matrices(*ends, L), (nodal.T @ slopes, nodal.T @ shapes), strict=True):
        assert found == approx(simpson(rows[:, None] * rows, x=x), rel=1e-8, abs=1e-10)
