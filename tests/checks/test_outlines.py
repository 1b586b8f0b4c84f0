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
