"""The three verdicts, the conditions of a pass, and what its headline names. Figures are by hand."""

import pytest

from rcbeam.errors import InputError
from tests.checks.projects import AS_GIVEN, PUSH, SECTION, checked

SPAN = "spans = [6]"
CODES = ["EN1992", None]


def needs(result, name):
    return [condition for condition in result.conditions if condition.condition == name]


def test_an_ordinary_beam_passes_with_no_reasons():
    result, _ = checked(SPAN, "{ q = 20 }")
    assert (result.verdict, result.passed, result.reasons) == ("pass", True, ())


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("beam", "load", "word"),
    [
        ("spans = [1.5]", "{ q = 60 }", "deep beam"),
        ('spans = [0.6]\nsupports = ["fixed", "free"]', "{ P = 90, at = 0.6 }", "corbel"),
        ("spans = [6]\nzones = [{ from = 2.5, to = 3.5, h = 750 }]", "{ q = 20 }", "steps"),
    ],
)
def test_beyond_beam_theory_is_not_proved(code, beam, load, word):
    result, _ = checked(beam, load, code=code)
    assert (result.verdict, result.passed) == ("not proved", False)
    assert word in " ".join(result.reasons)


def test_a_failure_outranks_a_reason():
    result, _ = checked("spans = [1.5]", "{ q = 900 }")
    assert result.verdict == "fail"
    assert result.reasons


@pytest.mark.parametrize(
    "beam",
    [
        'spans = [1, 1, 1, 1, 1, 1]\nsupports = ["pin", {y=500}, {y=500}, {y=500}, {y=500}, {y=500}, "roller"]',
        "spans = [5]\nslope = 30",
    ],
)
def test_springs_and_stairs_raise_no_false_alarm(beam):
    result, _ = checked(beam, "{ q = 15 }")
    assert (result.verdict, result.warnings) == ("pass", ())


def test_hold_down_comes_from_the_equilibrium_combination():
    result, _ = checked(
        'spans = [4, 2]\nsupports = ["pin", "roller", "free"]', '{ q = 10 }, { P = 30, at = 6, case = "live" }'
    )
    (need,) = needs(result, "hold-down")
    assert (need.x_m, need.unit) == (0, "kN")
    assert need.value == pytest.approx(1.1 * 10 * 2**2 / 2 / 4 + 1.5 * 30 * 2 / 4 - 0.9 * 10 * 4 / 2)


def test_a_slender_beam_needs_bracing_at_each_compressed_face():
    """(5.40a), with h / b = 2.5."""
    section = 'b = 200\nh = 500\nbottom = "2d20"\ntop = "2d20"\nstirrups = "d8@200"'
    wind = 'cases.wind = { kind = "wind" }'
    result, _ = checked("spans = [9]", '{ q = 5 }, { q = -7, case = "wind" }', section, wind)
    (need,) = needs(result, "lateral-bracing")
    assert need.value == pytest.approx(50 * 0.2 / 2.5 ** (1 / 3))
    assert "top and the bottom" in need.text


def test_the_pressure_on_a_support_sets_its_length():
    result, records = checked("spans = [6, 6]", "{ q = 30 }", more=AS_GIVEN)
    inner = next(need for need in needs(result, "bearing-length") if need.x_m == 6)
    assert inner.value == pytest.approx(1.25 * 30 * 6e3 / (20 * 300))
    _, records = checked('spans = [6]\nsupports = ["pin", { y = true, width = 100 }]', "{ q = 30 }", more=AS_GIVEN)
    assert records["bearing"].utilisation == pytest.approx(90e3 / (20 * 300 * 100))


def test_a_load_at_a_tip_needs_the_bars_anchored_past_it():
    cantilever = 'spans = [2]\nsupports = ["fixed", "free"]'
    assert [need.x_m for need in needs(checked(cantilever, "{ P = 60, at = 2 }")[0], "bearing-length")] == [0, 2]
    assert [need.x_m for need in needs(checked(cantilever, "{ P = 60, at = 1.2 }")[0], "bearing-length")] == [0]


def test_arching_is_relied_on_only_when_asked():
    """Two hinges of about 96 kNm carry 8 · 192 / 6² = 43 kN/m without a thrust."""
    section = 'b = 300\nh = 550\nbottom = "4d12"\ntop = "4d12"\nstirrups = "d8@150"'
    beam, nonlinear = 'spans = [6]\nsupports = ["fixed", "fixed"]', f'{AS_GIVEN}\nanalysis.forces = "nonlinear"'
    for nudge in ("", ", " + PUSH.format(1, 3)):
        _, records = checked(beam, "{ q = 50 }" + nudge, section, nonlinear)
        assert records["strength"].utilisation == pytest.approx(50 / 43, rel=0.04)
    result, records = checked(beam, "{ q = 50 }", section, nonlinear + "\nanalysis.arching = true")
    assert records["strength"].utilisation < 1
    assert [need.x_m for need in needs(result, "thrust")] == [0, 6]
    assert "arching = true" in result.lax


@pytest.mark.parametrize(
    "setting",
    [
        "parameters.gamma_c = 1.3",
        "parameters.creep = 0",
        "parameters.shrinkage = 0",
        "parameters.humidity = 100",
        "parameters.loading_age = 365",
        "parameters.neutral_axis = 0.6",
        "parameters.crack_width = 0.4",
        'cases.dead = { kind = "permanent", factor = 1.1 }',
        'cases.dead = { kind = "wind" }',
        'cases.live = { kind = "imposed", pattern = false }',
        AS_GIVEN,
    ],
)
def test_a_setting_that_relaxes_a_check_is_named(setting):
    usual, relaxed = (
        checked("spans = [6, 6]", '{ q = 9 }, { q = 9, case = "live" }', more=m)[0] for m in ("", setting)
    )
    assert len(set(relaxed.lax) - set(usual.lax)) == 1


@pytest.mark.parametrize("setting", ["parameters.gamma_c = 1.6", "parameters.creep = 3.5", "parameters.humidity = 40"])
def test_a_stricter_setting_is_not(setting):
    assert checked(SPAN, "{ q = 9 }", more=setting)[0].lax == checked(SPAN, "{ q = 9 }")[0].lax


def test_member_chooses_the_rules():
    strip = 'b = 1000\nh = 250\nbottom = "6d12"'
    guessed, records = checked("spans = [4]", "{ q = 10 }", strip)
    assert (guessed.member, records["min-stirrups"].passed) == ("beam", False)
    slab, _ = checked('spans = [4]\nmember = "slab"', "{ q = 10 }", strip)
    assert (slab.member, slab.verdict) == ("slab", "pass")
    assert any("member" in item for item in slab.lax)
    narrow, _ = checked('spans = [6]\nmember = "slab"', "{ q = 5 }", 'b = 150\nh = 600\nbottom = "2d16"')
    assert narrow.verdict == "not proved"


def test_a_nib_needs_no_top_bars():
    nib = 'spans = [4, 0.1]\nsupports = ["pin", "roller", "free"]'
    assert checked(nib, "{ q = 10 }", 'b = 1000\nh = 200\nbottom = "6d12"')[0].verdict == "pass"


@pytest.mark.parametrize(
    ("section", "cover"),
    [
        (SECTION.replace("cover = 30", "cover = 5"), 5),
        # (50 - 2 · 8 - 20) / 2 beside the legs in a thin web.
        ('shape = "i"\nbf = 300\nhf = 150\nbf_bottom = 300\nhf_bottom = 150\n' + SECTION.replace("300", "50"), 7),
        # 65 - 30 - 8 - 20 to the void.
        ('shape = "box"\ntw = 120\nhf = 120\nhf_bottom = 65\n' + SECTION.replace("300", "600").replace("3d", "6d"), 7),
    ],
)
def test_cover_is_measured_to_every_face(section, cover):
    record = checked(SPAN, "{ q = 5 }", section)[1]["cover"]
    assert not record.passed
    assert record.capacity == pytest.approx(cover)


def test_stirrups_need_a_gap_between_them():
    record = checked(SPAN, "{ q = 5 }", SECTION.replace("d8@200", "d12@13 mm"))[1]["bar-fit"]
    assert (record.capacity, record.passed) == (1, False)


def test_cases_of_a_group_never_act_together():
    cases = 'cases.a = {{ kind = "snow"{0} }}\ncases.b = {{ kind = "snow"{0} }}'
    loads = '{ q = 10, case = "a" }, { q = 8, case = "b" }'
    apart, together = (checked(SPAN, loads, more=cases.format(g))[1]["sagging"].demand for g in (', group = "g"', ""))
    assert (apart, together) == pytest.approx((1.5 * 10 * 4.5, 1.5 * (10 + 0.5 * 8) * 4.5))


@pytest.mark.parametrize(("kind", "weight"), [("imposed", False), ("permanent", True)])
def test_a_group_cannot_switch_off_a_load_that_is_always_there(kind, weight):
    cases = f'cases.dead = {{ kind = "permanent", group = "g" }}\ncases.b = {{ kind = "{kind}", group = "g" }}'
    with pytest.raises(InputError, match=r"(?s)cases\.dead\.group.*out of the group"):
        checked(SPAN, '{ q = 10 }, { q = 8, case = "b" }', more=cases, self_weight=weight)


@pytest.mark.parametrize(
    "zones",
    [
        "{ from = 0, to = 0.4, h = 330 }",
        '{ from = 0, to = 0.4, h = 350, align = "centre" }',
        "{ from = 0, to = 0.4, h = 330 }, { from = 0.4, to = 0.42, h = [330, 550] }",
        "{ from = 0, to = 0.44, h = 470 }, { from = 0, to = 0.42, h = 400 }, { from = 0, to = 0.4, h = 330 }",
    ],
)
def test_a_dapped_end_is_found_however_it_is_typed(zones):
    (reason,) = checked(f"{SPAN}\nzones = [{zones}]", "{ q = 20 }")[0].reasons
    assert "corner" in reason


def own(*factors):
    rows = (f'{{ name = "c{i}", limit = "ultimate", factors = {{ {each} }} }}' for i, each in enumerate(factors))
    more = f'combinations = [{", ".join(rows)}]\ncases.wind = {{ kind = "wind" }}'
    return checked(SPAN, '{ q = 5 }, { q = 5, case = "live" }, { q = 5, case = "wind" }', more=more)[0]


def test_own_combinations_must_put_the_loads_together():
    whole = own("dead = 1.35, live = 1.5, wind = 0.9", "dead = 1.35, live = 1.05, wind = 1.5", "dead = 1")
    apart = own("dead = 1.35, live = 1.5", "dead = 1, wind = 1.5")
    assert ["your own ultimate combinations" in result.lax for result in (whole, apart)] == [False, True]
    assert own("dead = 1.35", "live = 1.5, wind = 1.5").verdict == "not proved"


def test_a_notch_at_the_face_of_a_bearing_is_a_dapped_end():
    beam = f'{SPAN}\nsupports = [{{ x = true, y = true, width = 200 }}, "roller"]'
    beam += "\nzones = [{ from = 0, to = 0.1, h = 250 }]"
    assert checked(beam, "{ q = 20 }")[0].reasons


def test_a_tapered_corbel_is_a_corbel():
    beam = 'spans = [1]\nsupports = ["fixed", "free"]\nzones = [{ from = 0, to = 1, h = [1000, 300] }]'
    assert "corbel" in checked(beam, "{ P = 200, at = 0.5 }")[0].reasons[0]


def test_with_no_code_a_case_is_patterned_if_it_says_so():
    beam = 'spans = [6, 2]\nsupports = ["pin", "roller", "free"]'
    loads = '{ q = 30, span = 1, case = "live" }, { P = 30, at = 8, case = "live" }'
    patterned, _ = checked(beam, loads, more='cases.live = { kind = "imposed", pattern = true }', code=None)
    alone, _ = checked(beam, "{ q = 30, span = 1 }", code=None)
    assert patterned.utilisation == pytest.approx(alone.utilisation, rel=0.005)
    assert any("at once" in item for item in checked(beam, loads, code=None)[0].lax)
