"""The estimate for bars that stop, against structuralcodes and hand solutions."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import rcbeam
from rcbeam import BarRun, Bars, PointLoad, Zone
from rcbeam.analysis.runs.bond import bond_length
from tests.analysis.beams import GRADED, project

LIGHT = replace(GRADED, bottom=Bars(2, 12), top=Bars(2, 12))


def curtailed(start, section=LIGHT):
    added = BarRun(bars=Bars(2, 25), face="bottom", start=start, end=6000 - start)
    return project(section, [6000], [PointLoad(1e3, 3000)], bars=[added])


@pytest.mark.parametrize(("fc", "diameter", "c_min", "c_max", "Ktr"), [(30, 20, 30, 45, 0.01), (60, 32, 25, 90, 0.0)])
def test_the_bond_length_develops_the_model_codes_stress(fc, diameter, c_min, c_max, Ktr):
    mc2010 = pytest.importorskip("structuralcodes.codes.mc2010")
    length = bond_length(stress=550, fc=fc, diameter=diameter, c_min=c_min, c_max=c_max, confinement=6 * Ktr)
    assert mc2010.f_stm(fc, diameter, length, c_min, c_max, 6, Ktr) == approx(550)


def test_bars_that_run_all_along_have_no_factor():
    assert rcbeam.failure(project(GRADED, [6000])).anchorage_factor is None


def test_the_bars_that_go_on_hold_the_moment_a_shift_further_on():
    """With no stirrups the shift is d. It fades with the shear, below that which opens an inclined crack."""
    bare = replace(LIGHT, stirrups=None)
    found, holds = rcbeam.failure(curtailed(1000, bare)), rcbeam.section(project(bare, [6000])).sagging.ultimate_kNm
    shear, d = found.anchorage_factor / 2, 0.464
    cracks_at = math.sqrt(38) / 6 * 300 * d
    assert shear * (1 + d * shear / cracks_at) == approx(holds, rel=0.02)
    assert (found.mode, found.failure_factor, found.x_m) == ("anchorage", found.anchorage_factor, approx(1))


def test_longer_bars_and_closer_stirrups_never_carry_less():
    by_start = [rcbeam.failure(curtailed(start)).failure_factor for start in (1500, 1000, 600, 300)]
    links = (rcbeam.Stirrups(legs=Bars(2, 10), spacing=spacing) for spacing in (400, 200, 100))
    by_links = [rcbeam.failure(curtailed(600, replace(LIGHT, stirrups=own))).anchorage_factor for own in links]
    assert (by_start, by_links) == (sorted(by_start), sorted(by_links))


@pytest.mark.parametrize(("overlap", "holds"), [(150, False), (1200, True)])
def test_a_short_lap_fails_first(overlap, holds):
    ends = ({"end": 3000 + overlap / 2}, {"start": 3000 - overlap / 2})
    bars = [BarRun(bars=Bars(2, 20), face="bottom", **end) for end in ends]
    found = rcbeam.failure(project(replace(GRADED, bottom=()), [6000], bars=bars))
    assert (found.failure_factor > 0.99 * found.bending_factor) == holds


def test_with_no_code_the_check_takes_it():
    beam = curtailed(1000)
    factor = rcbeam.failure(beam, strengths="given").anchorage_factor
    result = rcbeam.check(replace(beam, loads=[PointLoad(1.05e3 * factor, 3000)]))
    assert (result.verdict, result.failure_mode, result.utilisation) == ("fail", "anchorage", approx(1.05, rel=1e-3))


def test_bars_are_lapped_whole_over_a_step_although_some_stop_further_on():
    zones = [Zone(0, 3000, changes={"h": 560}, align="centre"), Zone(700, 4600, changes={"top": Bars(4, 20)})]
    laps = project(GRADED, [3000, 6600], zones=zones).beam.cage.laps
    assert sorted(lap.area for lap in laps) == approx([Bars(3, 20).area, Bars(4, 20).area])


@pytest.mark.parametrize("q", [0.0, 0.001])
def test_a_tie_whose_top_bars_are_butted_fails_as_it_cracks(q):
    bars = [BarRun(bars=Bars(3, 20), face="top", **end) for end in ({"end": 3000}, {"start": 3000})]
    loads = [PointLoad(1e3, 6000, direction="along"), rcbeam.LineLoad(q, 0, 6000)]
    found = rcbeam.failure(project(replace(GRADED, top=()), [6000], loads, bars=bars))
    assert (found.mode, found.failure_factor) == ("anchorage", approx(0.3 * 30 ** (2 / 3) * 150, rel=0.06))


def test_a_thin_tie_holds_only_what_runs_through_a_butt():
    section = replace(GRADED, h=200, top=Bars(2, 16), bottom=Bars(2, 16))
    ends = ({"end": 3005}, {"start": 2995})
    bars = [BarRun(bars=Bars(2, 20), face=face, **end) for face in ("top", "bottom") for end in ends]
    tie = project(section, [6000], [PointLoad(1e3, 6000, direction="along")], bars=bars)
    assert rcbeam.failure(tie, strengths="characteristic").failure_factor == approx(804 * 0.5, rel=0.12)


def test_a_beam_that_stands_on_uncracked_concrete_at_a_butt_is_not_proved():
    bars = [BarRun(bars=Bars(2, 20), face="bottom", **end) for end in ({"end": 3005}, {"start": 2995})]
    result = rcbeam.check(project(replace(GRADED, bottom=()), [6000], [rcbeam.LineLoad(5, 0, 6000)], bars=bars))
    assert (result.verdict, "uncracked" in result.reasons[0]) == ("not proved", True)


def test_butted_compression_bars_count_for_nothing():
    heavy = replace(GRADED, h=400, bottom=[Bars(4, 28), Bars(4, 28)], top=())
    bars = [BarRun(bars=Bars(4, 25), face="top", **end) for end in ({"end": 3000}, {"start": 3000})]
    butted, without = (rcbeam.failure(project(heavy, [6000], bars=own)) for own in (bars, []))
    assert (butted.mode, butted.failure_factor) == ("anchorage", approx(without.bending_factor, rel=0.01))


def test_hooks_that_only_meet_pass_no_force():
    def factor(hooks):
        ends = ({"end": 3005, "hooks": hooks[0]}, {"start": 2995, "hooks": hooks[1]})
        bars = [BarRun(bars=Bars(3, 20), face="bottom", **end) for end in ends]
        return rcbeam.failure(project(replace(GRADED, bottom=()), [6000], bars=bars)).failure_factor

    assert factor(("end", "start")) == approx(factor(("none", "none")), rel=0.01)
