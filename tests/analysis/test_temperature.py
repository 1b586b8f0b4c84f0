"""Temperature against hand solutions."""

import pytest
from pytest import approx

import rcbeam
from rcbeam import LineLoad, Temperature
from tests.analysis.beams import EI, ELASTIC, PAPER, project
from tests.analysis.test_failure import fibres_of

L = 6000
WARM_TOP = Temperature(15, -5, 0, L)
FREE = -1e-5 * 20 / 400  # its curvature


@pytest.mark.parametrize("element", [None, "fe3", "fe5", "psi-exact"])
@pytest.mark.parametrize("section", [ELASTIC, PAPER], ids=["linear", "nonlinear"])
def test_a_simple_span_bows_freely(section, element):
    start, middle = rcbeam.analyse(project(section, [L], [WARM_TOP]), at=[0, 3], element=element).stations
    assert (middle.deflection_mm, start.rotation_rad) == approx((FREE * L**2 / 8, -FREE * L / 2), rel=1e-3)
    assert middle.moment_kNm == approx(0, abs=1e-6)


def test_clamps_hold_it_straight_and_short():
    (station,) = rcbeam.analyse(project(ELASTIC, [L], [WARM_TOP], supports=["fixed", "fixed"]), at=2).stations
    assert (station.moment_kNm, station.axial_kN) == approx((-FREE * EI / 1e6, -30 * 80_000 * 1e-5 * 5))
    assert station.deflection_mm == approx(0, abs=1e-9)


def test_one_warm_span_of_two():
    (support,) = rcbeam.analyse(project(ELASTIC, [L, L], [WARM_TOP]), at=6).stations
    assert support.moment_kNm == approx(-0.75 * FREE * EI / 1e6)


def test_cracking_relieves_the_restraint():
    (station,) = rcbeam.analyse(project(PAPER, [L], [WARM_TOP], supports=["fixed", "fixed-roller"]), at=2).stations
    assert station.moment_kNm == approx(fibres_of(PAPER).moment(-FREE) / 1e6, rel=2e-3)


def test_no_factor_multiplies_it_and_it_leaves_the_mechanism_as_it_is():
    cold, warm = (
        rcbeam.failure(project(PAPER, [L, L], [LineLoad(1, 0, 2 * L), *more]))
        for more in ([], [Temperature(15, -5, 0, 2 * L)])
    )
    cracked = fibres_of(PAPER).moment(3e-6) / 3e-6
    assert warm.yield_factor - cold.yield_factor == approx(-1.5 * FREE * cracked / 4.5e6, rel=0.05)
    assert warm.mechanism_factor == approx(cold.mechanism_factor, rel=1e-3)
    assert [(load.top_K, load.bottom_K) for load in warm.loads if load.kind == "temperature"] == [(15, -5)]
