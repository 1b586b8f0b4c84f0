"""Flanges and webs that do not work over their whole width. Figures are by hand."""

import math

import pytest

from tests.checks.projects import checked, values

TEE = 'shape = "tee"\nb = 300\nh = 600\nbf = 2400\nhf = 150\ncover = 30\nbottom = "4d20"\nstirrups = "d10@200"\n'
OUT = 'top = "2d16"\nbars = [{ bars = "4d16", depth = 58, across = [-1100, -1000, 1000, 1100] }]'


def test_only_the_slabs_bars_within_the_width_over_the_support_count():
    """l0 = 0.15 · 12 m, so the flange is 300 + 0.4 · 1800 = 1020 mm wide."""
    force = 1020 / 150 * 36 * math.pi * 500 / 1.15
    record = checked("spans = [6, 6]", "{ q = 50 }", TEE + 'top = "d12@150"')[1]["hogging"]
    assert record.capacity == pytest.approx(force * (554 - 0.416 * force / (0.81 * 20 * 300)) / 1e6, rel=0.03)


@pytest.mark.parametrize("code", ["EN1992", "SP63", "ACI318"])
def test_bars_placed_beyond_it_add_nothing_and_keep_their_cover(code):
    with_them, without = (
        checked("spans = [4, 4]", "{ q = 90 }", TEE + top, code=code)[1] for top in (OUT, 'top = "2d16"')
    )
    assert with_them["hogging"].capacity == pytest.approx(without["hogging"].capacity, rel=0.01)
    assert with_them["cover"].capacity == without["cover"].capacity


def test_a_web_that_narrows_is_taken_at_its_bars():
    outline = 'shape = "polygon"\npoints = [[-400, 0], [400, 0], [100, 1000], [-100, 1000]]'
    record = checked("spans = [6]", "{ q = 200 }", f'{outline}\nbottom = "2d20"\nstirrups = "d12@70"')[1]["shear-strut"]
    assert values(record)["bw"] == pytest.approx(200 + 0.6 * (30 + 12 + 10))


def test_a_duct_does_not_bring_the_legs_of_one_link_together():
    outline = "points = [[-400, 0], [400, 0], [400, 500], [-400, 500]]\n"
    outline += "holes = [[[-25, 225], [25, 225], [25, 275], [-25, 275]]]"
    section = f'shape = "polygon"\n{outline}\nbottom = "6d20"\nstirrups = "d12@150"'
    assert checked("spans = [5]", "{ q = 40 }", section)[1]["leg-spacing"].demand == pytest.approx(750 - 60 - 12)


def test_the_air_between_two_ribs_is_no_spacing_of_their_bars():
    half = [[600, 0], [600, 100], [500, 100], [500, 550], [300, 550], [300, 100]]
    points = half + [[-y, z] for y, z in half[::-1]]
    bars = 'bars = [{ bars = "4d20", depth = 490, across = [-440, -360, 360, 440] }]'
    section = f'shape = "polygon"\npoints = {points}\ncover = 40\n{bars}\nstirrups = "4d10@200"'
    assert checked("spans = [7]", "{ q = 10 }", section, code="SP63")[1]["bar-spacing"].demand == pytest.approx(80)
