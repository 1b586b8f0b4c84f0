"""What bars hold at a crowded lap, and what they need at an end support. Figures are by hand."""

import math

import pytest

from tests.checks.projects import checked

LAPPED = 'bars = [{ bars = "3d25", face = "bottom", to = 3.2 }, { bars = "3d25", face = "bottom", from = 1.9 }]'


@pytest.mark.parametrize(("b", "cranked"), [(300, True), (450, False)])
def test_bars_that_must_be_cranked_at_a_lap_lose_their_depth(b, cranked):
    section, loads = (
        f'b = {b}\nh = 400\ntop = "2d12"\nstirrups = "d12@75"',
        "{ P = 60, at = 1.4 }, { P = 60, at = 3.4 }",
    )
    lapped, whole = (
        checked(f"spans = [4.8]\n{bars}", loads, section)[1]["sagging"].capacity
        for bars in (LAPPED, 'bars = [{ bars = "3d25", face = "bottom" }]')
    )
    assert whole - lapped == pytest.approx(cranked * 3 * math.pi * 12.5**2 * 435 * 25 / 1e6, rel=0.2, abs=0.5)


def test_a_slight_tension_adds_little_to_sp63s_five_diameters():
    beam = 'spans = [6]\nends = "straight"\nsupports = [{ x = true, y = true, width = 250 }, { y = true, width = 250 }]'
    _, records = checked(beam, '{ q = 10 }, { P = 1, at = 6, direction = "along" }', code="SP63")
    assert records["end-anchorage"].demand == pytest.approx(5 * 20, rel=0.03)
