"""Buckling factors and frequencies against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

import rcbeam
from rcbeam import LineLoad, PointLoad, Support, Zone
from tests.analysis.beams import EI, ELASTIC, PAPER, project
from tests.analysis.test_failure import fibres_of

L = 6000
EULER = math.pi**2 * EI / L**2


def hertz(root, stiffness=EI, q=10):
    return root**2 / (2 * math.pi) * math.sqrt(stiffness * 9810 / q / L**4)


def modes(loads, spans=(L,), **beam):
    return rcbeam.analyse(project(ELASTIC, spans, loads, **beam), modes=True)


@pytest.mark.parametrize(
    ("supports", "buckling", "root"),
    [
        (["pin", "roller"], 1, math.pi),
        (["fixed", "free"], 1 / 4, 1.875104),
        (["fixed", "roller"], 2.045749, 3.926602),
        (["fixed", "fixed-roller"], 4, 4.730041),
    ],
)
def test_a_prismatic_beam(supports, buckling, root):
    weighed = modes([LineLoad(10, 0, L)], supports=supports)
    assert (weighed.buckling_factor, weighed.frequency_Hz) == (None, approx(hertz(root), rel=1e-5))
    pushed = modes([PointLoad(-1e3, L, direction="along")], supports=supports)
    assert (pushed.buckling_factor, pushed.frequency_Hz) == (approx(buckling * EULER / 1e3, rel=1e-5), None)


def test_compression_lowers_the_frequency_and_both_shapes_are_sine_waves():
    found = modes([LineLoad(10, 0, L), PointLoad(-0.64 * EULER, L, direction="along")])
    assert found.frequency_Hz == approx(0.6 * hertz(math.pi), rel=1e-5)
    wave = np.sin(np.linspace(0, math.pi, 11))
    assert np.array([found.buckling_shape, found.vibration_shape]) == approx(np.array([wave, wave]), abs=1e-5)


def test_a_column_under_its_own_weight():
    """Greenhill's q L³ = 7.837 EI."""
    found = modes([LineLoad(-1, 0, L, direction="along")], supports=["fixed", "free"])
    assert found.buckling_factor == approx(7.837 * EI / L**3, rel=1e-3)


def test_a_stiffness_that_falls_linearly():
    """EI = c s, with s from the apex, buckles where J1 Y1 - Y1 J1 of 2 √(P s / c) at the two ends is 0."""
    from scipy.optimize import brentq
    from scipy.special import j1, y1

    def determinant(P):
        a, b = (2 * math.sqrt(P * s / (0.75 * EI / L)) for s in (L / 3, 4 * L / 3))
        return j1(a) * y1(b) - y1(a) * j1(b)

    found = modes([PointLoad(-1e3, L, direction="along")], zones=[Zone(0, L, stiffness=(0.25, 1.0))])
    assert found.buckling_factor == approx(brentq(determinant, EULER / 4, EULER) / 1e3, rel=1e-5)


def test_a_point_mass_on_a_beam_on_springs():
    found = modes([PointLoad(5e4, L / 2)], supports=[Support(x=True, y=4e3), Support(y=4e3)])
    sag = 5e4 * (L**3 / 48 / EI + 1 / 8e3)
    assert found.frequency_Hz == approx(math.sqrt(9810 / sag) / (2 * math.pi), rel=1e-5)


def test_a_cracked_beam_is_softer():
    beam, cracked = project(PAPER, [L], [LineLoad(5, 0, L)]), fibres_of(PAPER).moment(1e-6) / 1e-6
    assert rcbeam.analyse(beam, modes=True).frequency_Hz == approx(hertz(math.pi, cracked, 5), rel=5e-3)
    gross = 10.2 / 0.000314 * 200 * 400**3 / 12
    assert rcbeam.analyse(beam, modes=True, linear=True).frequency_Hz == approx(hertz(math.pi, gross, 5), rel=1e-4)
