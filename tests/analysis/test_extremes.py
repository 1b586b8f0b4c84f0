"""Rotations, and extremes that lie between the stations, against the handbook's formulas."""

import pytest
from pytest import approx

import rcbeam
from rcbeam import LineLoad, PointLoad
from tests.analysis.beams import EI, ELASTIC, PAPER, project

L = 7000


@pytest.mark.parametrize("element", [None, "fe5", "psi-exact"])
def test_a_propped_cantilever(element):
    found = rcbeam.analyse(project(ELASTIC, [L], supports=["fixed", "roller"]), element=element)
    most = found.extremes
    assert (most.moment_max_kNm, most.moment_max_x_m) == approx((9 / 128 * 49, 5 / 8 * 7), rel=1e-4)
    assert (most.moment_min_kNm, most.moment_min_x_m) == approx((-49 / 8, 0), rel=1e-4)
    assert (most.shear_max_kN, most.shear_min_kN, most.shear_min_x_m) == approx((5 / 8 * 7, -3 / 8 * 7, 7), rel=1e-4)
    assert most.deflection_max_mm == approx((39 + 55 * 33**0.5) / 65536 * L**4 / EI, rel=1e-4)
    assert most.deflection_max_x_m == approx(7 * (15 - 33**0.5) / 16, rel=1e-3)
    assert (found.stations[0].rotation_rad, found.stations[-1].rotation_rad) == approx((0, L**3 / 48 / EI), abs=1e-8)


def test_an_overhang_rises():
    beam = project(ELASTIC, [L, 1000], [PointLoad(1e4, L / 2)], supports=["pin", "roller", "free"])
    most = rcbeam.analyse(beam).extremes
    assert (most.deflection_min_mm, most.deflection_min_x_m) == approx((-1e4 * L**2 / 16 / EI * 1000, 8))


def test_a_cracked_beam_under_a_triangular_load():
    most = rcbeam.analyse(project(PAPER, [L], [LineLoad(0, 0, L, q_end=10)])).extremes
    assert (most.moment_max_kNm, most.moment_max_x_m) == approx((10 * 49 / 9 / 3**0.5, 7 / 3**0.5), rel=1e-5)
