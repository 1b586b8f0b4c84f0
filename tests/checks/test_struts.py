"""Verdicts on slender struts, with linear forces, with nonlinear ones and with no code. Figures are by hand."""

import math

import pytest

import rcbeam
from rcbeam.project.loader import loads as read
from tests.checks.projects import AS_GIVEN, NONLINEAR, PUSH, checked, text, values

CODES = ["EN1992", None]
SLENDER = 'b = 300\nh = 300\ncover = 35\nbottom = "3d20"\ntop = "3d20"\nstirrups = "4d10@100"'
ON_SPRINGS = [
    ('spans = [3]\nsupports = ["pin", { y = {k} }]', 3, 400 * 3),  # it tips over at k L
    ('spans = [1.8]\nsupports = [{ x = true, y = true, rotation = {k} }, "free"]', 1.8, 400 / 1.8),  # and at k / L
]


def test_a_slender_strut_is_proved_only_by_the_engine():
    strut = "spans = [12]", "{ q = 2 }, " + PUSH.format(500, 12)
    linear, _ = checked(*strut)
    assert linear.verdict == "not proved"
    assert 'set forces = "nonlinear"' in " ".join(linear.reasons)
    assert checked(*strut, more=NONLINEAR)[0].verdict == checked(*strut, code=None)[0].verdict == "pass"
    first_order, _ = checked(*strut, more=NONLINEAR + "\nanalysis.second_order = false")
    assert first_order.verdict == "not proved"


@pytest.mark.parametrize("code", ["EN1992", "SP63", "ACI318", None])
def test_a_strut_past_its_buckling_load_fails(code):
    """Even uncracked, π² · 33,000 · 8.1e8 / 14,000² is 1,350 kN. The section holds over 2,000."""
    result, records = checked("spans = [14]", PUSH.format(1500, 14), SLENDER, f"{AS_GIVEN}\n{NONLINEAR}", code)
    assert result.verdict == "fail"
    assert records["strength"].utilisation > 1500 / 1400


def test_a_code_adds_its_imperfection_to_a_straight_strut():
    """EN 1992-1-1 takes θi l0 / 2 = 1/200 · 2/3 · 9,000 / 2 = 15 mm, and at least 20 mm."""
    _, records = checked("spans = [9]", PUSH.format(400, 9), SLENDER, f"{AS_GIVEN}\n{NONLINEAR}")
    # The parabola's 20,000 MPa at rest, over 1 + φ, with φ = 2.2; less as the stress rises.
    euler = math.pi**2 * (20_000 / 3.2 * 6.5e8 + 2e5 * 1885 * 95**2) / 9000**2 / 1e3
    for check in ("sagging", "hogging"):
        assert 1 < records[check].demand / (400 * 0.02 / (1 - 400 / euler)) < 1.25


@pytest.mark.parametrize(("beam", "at", "critical"), ON_SPRINGS)
def test_a_strut_on_springs_can_tip_over(beam, at, critical):
    def result(k, code):
        return checked(beam.replace("{k}", k), "{ q = 0.2 }, " + PUSH.format(300, at), code=code)[0]

    assert "more firmly" in " ".join(result("400", "EN1992").reasons)
    soft = result("400", None)
    assert (soft.failure_mode, soft.failure_factor) == ("instability", pytest.approx(critical / 300, rel=0.03))
    assert [result("4e6", code).verdict for code in CODES] == ["pass", "pass"]


def test_a_short_link_that_leans_on_a_cantilever_can_fold():
    """At 3 EI a / (L² (L + a)), which is under 200 kN once it has cracked."""
    link = 'spans = [4.1]\nsupports = ["fixed", "roller"]\nhinges = [4.0]'
    assert checked(link, "{ q = 5 }, " + PUSH.format(150, 4.1))[0].verdict == "not proved"
    result, _ = checked(link, "{ q = 5 }, " + PUSH.format(400, 4.1), code=None)
    assert (result.verdict, result.failure_mode) == ("fail", "instability")


def test_with_no_code_a_strut_may_not_stand_on_its_concretes_tension():
    def result(share, more=""):
        loads = f"{{ q = {1.3 * share} }}, " + PUSH.format(200 * share, 12)
        source = text("spans = [12]", loads, SLENDER.replace("3d20", "2d16"), more, code=None)
        return rcbeam.check(read(source.replace('"C30/37"', '"c"', 1) if more else source))

    uncracked = result(1).failure_factor
    cracked = result(1, 'materials.c = { kind = "concrete", grade = "C30/37", tension = false }').failure_factor
    between = result((cracked + uncracked) / 2)
    assert (between.verdict, result(0.99 * cracked).verdict) == ("not proved", "pass")
    assert "uncracked" in between.reasons[0]
    assert any("no imperfection" in item for item in between.lax)


@pytest.mark.parametrize("beam", ["spans = [5]", "spans = [5, 8]\nhinges = [5]"])
def test_a_strut_takes_acis_least_phi_whatever_else_is_bent(beam):
    loads = PUSH.format(750, 5) + ", { q = 6, span = 2 }" * ("8" in beam)
    result, records = checked(beam, loads, SLENDER, NONLINEAR, "ACI318")
    assert (result.verdict, values(records["strength"])["φ"]) == ("fail", 0.65)


def test_a_clamped_strut_has_the_whole_least_eccentricity():
    """0.6 in + 0.03 h is 24.2 mm."""
    clamped = 'spans = [8]\nsupports = ["fixed", "fixed-roller"]'
    _, records = checked(clamped, PUSH.format(400, 8), SLENDER, f"{AS_GIVEN}\n{NONLINEAR}", "ACI318")
    assert records["second-order"].demand > 400 * 0.0242


def test_redistribution_counts_the_thrust_that_is_relied_on():
    section = 'b = 300\nh = 600\ncover = 40\nbottom = "3d20"\ntop = "3d20"\nstirrups = "d10@150"'
    more = f"{NONLINEAR}\nanalysis.arching = true"
    _, records = checked('spans = [8]\nsupports = ["fixed", "fixed"]', "{ q = 34 }", section, more, "ACI318")
    assert records["redistribution"].capacity == pytest.approx(records["hogging"].capacity, rel=0.01)


@pytest.mark.parametrize("code", ["EN1992", "SP63", "ACI318"])
def test_two_equal_spans_are_no_stronger_than_one(code):
    """They buckle one up and one down, although their load bends them alike."""
    one, two = (
        checked(f"spans = {spans}", "{ q = 0.01 }, " + PUSH.format(1000, sum(spans)), SLENDER, NONLINEAR, code)[1]
        for spans in ([6.5], [6.5, 6.5])
    )
    assert two["strength"].utilisation == pytest.approx(one["strength"].utilisation, rel=0.01)
    weighed, _ = checked("spans = [7, 7]", PUSH.format(1150, 14), SLENDER, NONLINEAR, code, self_weight=True)
    assert weighed.verdict == "fail"


def test_a_strut_on_springs_is_bowed_as_it_buckles():
    """In two waves of 9 m, which an independent fibre model takes to a use of 1.18 with 15 mm, and 1.27 with 22.5."""
    beam = 'spans = [6, 6, 6]\nsupports = ["pin", { y = 250 }, { y = 250 }, "roller"]'
    _, records = checked(beam, PUSH.format(870, 18), SLENDER, f"{NONLINEAR}\nparameters.creep = 2")
    assert records["strength"].utilisation > 1.15


def test_a_case_that_is_extreme_in_nothing_can_be_a_struts_worst():
    """Cracked, it buckles at about 620 kN, and case c cracks it."""
    cases = "\n".join(f'cases.{name} = {{ kind = "wind", group = "g" }}' for name in "abc")
    push = '{{ P = -{}, at = 12, direction = "along", case = "{}" }}'
    loads = f'{push.format(1300, "a")}, {{ q = 7.9, case = "b" }}, {push.format(810, "c")}, {{ q = 2.9, case = "c" }}'
    result, records = checked("spans = [12]", loads, SLENDER.replace("d20", "d25"), cases, code=None)
    assert (result.verdict, records["strength"].combination.split()[-1]) == ("fail", "c")


@pytest.mark.parametrize("code", ["EN1992", "SP63"])
def test_a_temperature_that_straightens_a_strut_is_left_off(code):
    loads, warm = "{ q = 1 }, " + PUSH.format(570, 8), ', { temperature = [20, -20], case = "temperature" }'
    plain, warmed = (checked("spans = [8]", loads + more, SLENDER, NONLINEAR, code)[1] for more in ("", warm))
    assert warmed["strength"].utilisation >= 0.999 * plain["strength"].utilisation


def test_a_stocky_sp63_strut_shares_its_compression_with_its_bars_in_shear():
    _, records = checked("spans = [3]", "{ q = 2 }, " + PUSH.format(1450, 3), SLENDER, code="SP63")
    assert records["shear-strut"].passed


@pytest.mark.parametrize("code", ["EN1992", "ACI318", None])
def test_no_strut_passes_above_the_euler_load_of_its_own_modulus(code):
    """π² (26,000 · 2e8 + 174,000 · 452 · 46²) / 8,000² is 828 kN."""
    section = 'b = 300\nh = 200\ncover = 40\nbottom = "2d12"\ntop = "2d12"\nstirrups = "d8@100"\nconcrete = "soft"'
    more = f'{AS_GIVEN}\n{NONLINEAR}\nmaterials.soft = {{ kind = "concrete", fck = 50, Ec = 26000 }}'
    result, records = checked(
        "spans = [8]", PUSH.format(900, 8).replace(" }", ', case = "live" }'), section, more, code
    )
    assert not result.passed
    assert records["strength"].utilisation > 900 / 828 or "stiffer than its Ec" in result.reasons[0]


def test_double_curvature_leaves_a_strut_its_bow():
    plain, bent = (
        checked("spans = [8]", PUSH.format(600, 8) + more, SLENDER, NONLINEAR, "ACI318")[1]["strength"].utilisation
        for more in ("", ", { M = 17, at = 0 }, { M = 17, at = 8 }")
    )
    assert bent > 0.99 * plain
