"""Temperature as a kind of load case. Two spans with a warm top have the moment 1.5 EI α ΔT / h at their support."""

import pytest

from tests.checks.projects import NONLINEAR, checked

TWO = "spans = [6, 6]"
COLD_TOP = '{ q = 10 }, { temperature = [-10, 10], case = "temperature" }'


def restraint(E):
    return 1.5 * E * 300 * 550**3 / 12 * 1e-5 * 20 / 550 / 1e6


@pytest.mark.parametrize(
    ("code", "dead", "warm", "E"),
    [("EN1992", 1.35, 1.5, 22000 * 3.8**0.3), ("SP63", 1.1, 1.1, 34500), ("ACI318", 1.4, 1.0, 4700 * 30**0.5)],
)
def test_it_takes_the_codes_factor(code, dead, warm, E):
    record = checked(TWO, COLD_TOP, code=code)[1]["hogging"]
    rows = [(dead, warm), *[(1.2, 1.2)] * (code == "ACI318")]
    assert record.demand == pytest.approx(max(g * 45 + t * restraint(E) for g, t in rows), rel=0.01)
    assert "temperature" in record.combination


def test_it_is_left_out_where_it_helps():
    warm = checked(TWO, COLD_TOP.replace("-10, 10", "10, -10"))[1]
    assert warm["hogging"].demand == pytest.approx(1.35 * 45)


def test_cracking_relieves_it_with_nonlinear_forces():
    linear, nonlinear = (checked(TWO, COLD_TOP, more=more)[1]["hogging"] for more in ("", NONLINEAR))
    assert 1.35 * 45 < nonlinear.demand < 0.8 * linear.demand


def test_it_leaves_not_checked_once_it_is_entered():
    held = 'spans = [6]\nsupports = ["pin", "pin"]'
    without, given = (checked(held, loads)[0] for loads in ("{ q = 10 }", COLD_TOP))
    assert [any("temperature" in item for item in own.not_checked) for own in (without, given)] == [True, False]


def test_a_restraint_that_would_crack_the_beam_is_said_to_be_overstated():
    held = 'spans = [6]\nsupports = ["pin", "pin"]'
    slight, strong = (checked(held, f"{{ q = 10 }}, {{ temperature = {fall} }}")[0] for fall in (-3, -15))
    assert [any("overstates" in warning for warning in own.warnings) for own in (slight, strong)] == [False, True]
