"""Less usual cages, each with the checks that must fail it; none for a sound one. The figures are by hand."""

import pytest

import rcbeam
from rcbeam.project.loader import loads
from tests.codes.trips import aci318, en1992, sp63
from tests.codes.trips.cage import bearing, lapped, runs

WALL = 'supports = [{ x = true, y = true, rotation = true, width = %d }, "free"]\n'
OVERHANG = 'supports = ["pin", "roller", "free"]\nends = "straight"\n'
PAST_A_SUPPORT = 'supports = [{ x = true, y = true, width = 400 }, { y = true, width = 400 }, "free"]\nends = "hook"\n'
NO_ENDS = bearing(300).replace('ends = "straight"', "")
HEAVY = {"bottom": en1992.HEAVY, "top": "none", "stirrups": "d10@100"}
TWO_SPANS = {"spans": (20, 20), "top": "3#8", "bottom": "none"}

CASES = {
    # 150 - 30 = 120 lie past the face, under 10 Ø.
    "an end that is typed needs no ends key": (
        en1992.beam(bottom="none", more=NO_ENDS + runs(("3d20", 0.03, 5.97))),
        {"end-anchorage"},
    ),
    # 250 - 10 = 240 > 10 Ø.
    "an end over a wide support": (en1992.beam(bottom="none", more=bearing(500) + runs(("3d20", 0.01, 5.99))), set()),
    # l0 = 1.5 · 0.87 · 5 · 300 / 3.04 = 640 > 500.
    "a splice from one row to the next": (
        en1992.beam(bottom="2d8", more=runs(("3d20", None, 3.25), ("3d20", 2.75, None, "row = 2"))),
        {"lap"},
    ),
    # Without the top bars xu / d = 0.74 > 0.617.
    "compression bars that are butted": (
        en1992.beam(**HEAVY, more=runs(("4d20", None, 3), ("4d20", 3, None), face="top")),
        {"ductility"},
    ),
    # They need their full 1.5 · 5 · 435 / 2.13 = 1530.
    "compression bars with a short lap": (en1992.beam(**HEAVY, more=lapped("4d20", 2.5, 3.5, face="top")), {"lap"}),
    # 1.5 · 300 · 0.7² / 2 = 110 kNm gives 2d20 388 MPa, which needs 0.865 · 5 · 388 / 2.13 = 790 and has 670.
    "an overhang too short for its bars": (
        en1992.beam(0, spans=[4, 0.7], point="q = 300, from = 4", top="2d20", more=OVERHANG),
        {"end-anchorage"},
    ),
    "a light load beside a support needs no full anchorage": (
        en1992.beam(point="P = 5, at = 0.6", more=bearing(350)),
        set(),
    ),
    # 750 to the first bar of the next strip.
    "a slab with a bare edge": (
        en1992.beam(5, **en1992.SLAB | {"bottom": "none"}).replace(
            "[beam]", 'bars = [{ bars = "6d12", depth = 210, across = [-450, -400, -350, -300, -250, -200] }]\n[beam]'
        ),
        {"bar-spacing"},
    ),
    "a light load near a tip": (
        aci318.beam((7,), top="3#7", more=WALL % 60 + 'ends = "hook"') + "\n[[loads]]\nP = 1\nat = 6.5",
        set(),
    ),
    "bars that overlap where nothing needs them": (aci318.beam(**TWO_SPANS, more=lapped("3#8", 19.5, 20.5)), set()),
    # ψr = 1.6, so ℓdh = 29.9 > 22.5.
    "hooks in two rows": (
        aci318.beam((8,), b=14, top=["2#8", "2#8"], more=WALL % 24 + 'ends = "hook"'),
        {"end-anchorage"},
    ),
    # All bars are lapped, so α = 2: 2 x 644 x 0.8 = 1030 > 800.
    "two bars that lap onto four": (
        sp63.beam("q = 14", *sp63.of_beam(runs(("2d20", None, 3.4), ("4d14", 2.6, None))), bottom="none"),
        {"lap"},
    ),
    # Ns = 190, and half of that is over qsw l = 300 x 56.5 / 250 x 1.2 = 81.
    "three laps that share their stirrups": (
        sp63.beam(
            "q = 12",
            *sp63.of_beam(runs(*[("1d16", *ends) for _ in range(3) for ends in ((None, 3.6), (2.4, None))])),
            bottom="none",
            stirrups="d6@250",
        ),
        {"lap-links"},
    ),
    "plain bars that stop with no hooks": (
        sp63.beam("q = 3", *sp63.of_beam(runs(("1d12", 1, 5)))).replace("A500", "A240"),
        {"hook"},
    ),
    # Each lap carries the whole force: 2 x 921 x 0.6 = 1100 > 700.
    "two laps in series": (
        sp63.beam(
            "q = 17", *sp63.of_beam(runs(("3d20", None, 3), ("3d20", 2.3, 3.7), ("3d20", 3, None))), bottom="none"
        ),
        {"lap"},
    ),
    "a short lap over a small step": (
        en1992.beam(bottom="none", more="zones = [{ from = 3, to = 6, h = 560 }]\n" + lapped("3d20", 2.9, 3.1)),
        {"lap"},
    ),
    "top bars that are staggered over a support": (
        en1992.beam(20, spans=[6, 6], top="2d16", more=runs(("2d20", 3.2, 7.0), ("2d20", 5.0, 8.8), face="top")),
        set(),
    ),
    "idle bars that overlap in a support": (
        en1992.beam(20, spans=[6, 6], top="3d20", bottom="none", more=lapped("3d20", 5.8, 6.2)),
        set(),
    ),
    # Class B needs 43 in, however light the load.
    "a very short lap at low stress": (
        aci318.beam(dead=0.1, live=0.1, bottom="none", more=lapped("3#8", 9, 11)),
        {"lap"},
    ),
    # 4d20 hold 250 kNm, and 1.35 · 30 · 4.5 = 182.
    "staggered laps, with the left bars entered first": (
        en1992.beam(
            30,
            bottom="none",
            stirrups="d10@100",
            more=runs(("2d20", None, 2.7), ("2d20", None, 4.3), ("2d20", 1.7, None), ("2d20", 3.3, None)),
        ),
        set(),
    ),
    # The main bars pass the wall's face by 10 mm, and overlap its starters by 160.
    "main bars that barely enter a wall": (
        en1992.beam(
            spans=[3],
            top="none",
            more=WALL % 900 + runs(("3d20", None, 0.6, 'hooks = "start"'), ("3d20", 0.44, None), face="top"),
        ),
        {"hogging", "lap"},
    ),
    # At the face, 350 of lbd = 620 hold 109 kNm, and the shifted moment is 42.
    "bottom bars that end over a support with an overhang": (
        en1992.beam(10, 10, spans=[5, 1], top="2d16", bottom="none", more=PAST_A_SUPPORT + runs(("3d20", None, 5.15))),
        set(),
    ),
    # 80 past the face are under 10 Ø, and hold 25 kNm.
    "bottom bars that barely enter that support": (
        en1992.beam(10, 10, spans=[5, 1], top="2d16", bottom="none", more=PAST_A_SUPPORT + runs(("3d20", None, 4.88))),
        {"sagging"},
    ),
    # Nu = 4.2 stretches neither face more than Mu = 158 compresses it.
    "a lap in a beam with a little tension": (
        aci318.beam(push=-3, bottom="none", more=lapped("3#8", 2, 6.5)),
        set(),
    ),
    # One bar is continuous, and two must be.
    "an overlap that is no lap is not continuous": (
        aci318.beam(
            **TWO_SPANS | {"bottom": "1#8"},
            more=lapped("2#7", 19.9, 20.1) + "[parameters]\nperimeter = true",
        ),
        {"integrity"},
    ),
}


@pytest.mark.parametrize(("text", "failing"), CASES.values(), ids=CASES)
def test_verdict(text, failing):
    result = rcbeam.check(loads(text), failure_factor=False)
    failed = {record.check for record in result.checks if not record.passed}
    assert failed >= failing
    assert result.passed == (not failing)


def test_a_couple_at_a_tip_needs_its_bars_anchored_beyond_it():
    result = rcbeam.check(loads(en1992.beam(0, spans=[2], point="M = -63, at = 2", top="3d20", more=WALL % 0)))
    # 94.5 / 0.452 on 942 mm2 is 222 MPa: 0.865 · 5 · 222 / 2.13, and the cover.
    assert [need.value for need in result.conditions if need.x_m == 2] == pytest.approx([481], rel=0.02)


def test_aci_develops_a_lightly_stressed_bar_over_a_foot_at_least():
    more = WALL % 30 + 'ends = ["anchored", "straight"]\n[[loads]]\nM = -20\nat = 5.5\ncase = "live"'
    result = rcbeam.check(loads(aci318.beam((6,), dead=0, live=0, top="3#6", more=more)), failure_factor=False)
    assert [r.demand for r in result.checks if r.check == "end-anchorage" and not r.passed] == pytest.approx([304.8])
