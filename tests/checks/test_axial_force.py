"""Checks that an axial force or a nonlinear run changes. Figures are by hand."""

import pytest

from tests.checks.projects import AS_GIVEN, NONLINEAR, PUSH, checked

PULL = '{ P = 100, at = 6, direction = "along" }'


@pytest.mark.parametrize("code", ["EN1992", "ACI318"])
def test_a_tie_with_no_moment_needs_the_least_steel(code):
    light = 'b = 500\nh = 550\ncover = 40\nbottom = "2d12"\ntop = "2d12"\nstirrups = "d10@200"'
    _, records = checked("spans = [6]", PULL, light, code=code)
    assert any(name.startswith("min-steel") and not record.passed for name, record in records.items())


def test_a_tie_needs_the_crack_steel_of_pure_tension():
    """kc = 1, and k = 0.86 for a depth of 500 mm."""
    section = 'b = 400\nh = 500\nbottom = "3d12"\ntop = "3d12"\nstirrups = "d8@150"'
    record = checked("spans = [6]", PULL, section)[1]["min-steel-crack"]
    assert record.demand == pytest.approx(0.86 * 2.896 * 200_000 / 500, rel=0.02)


def test_nonlinear_forces_ask_no_less_hold_down():
    beam, loads = "spans = [7, 2]", "{ q = 30, span = 1 }"
    linear, nonlinear = (
        next(need.value for need in checked(beam, loads, more=more)[0].conditions if need.condition == "hold-down")
        for more in (AS_GIVEN, f"{AS_GIVEN}\n{NONLINEAR}")
    )
    assert linear == pytest.approx(30 * 7**3 / 8 / 9 / 2)
    assert nonlinear >= linear


def test_compression_spreads_over_the_whole_flange_in_shear():
    def shear(bf):
        tee = (
            f'shape = "tee"\nb = 300\nh = 550\nbf = {bf}\nhf = 120\nbottom = "3d20"\ntop = "3d20"\nstirrups = "d10@200"'
        )
        loads = "{ q = 30 }, " + PUSH.format(400, 5)
        return checked("spans = [5]", loads, tee, code="ACI318")[1]["shear"].capacity

    assert shear(4000) < shear(2000)


def test_bars_that_stop_are_checked_in_their_own_arrangement_with_nonlinear_forces():
    """With the middle span unloaded, it hogs all along: 0.05 · 1.5 · 30 · 6² less 0.025 · 5 · 6² at its middle."""
    section = 'b = 300\nh = 550\nbottom = "4d20"\ntop = "4d20"\nstirrups = "d8@150"'
    beam = 'spans = [6, 6, 6]\nzones = [{ from = 8.2, to = 9.8, top = "2d8" }]'
    for more in ("", NONLINEAR):
        record = checked(beam, '{ q = 5 }, { q = 30, case = "live" }', section, more)[1]["hogging"]
        assert not record.passed
