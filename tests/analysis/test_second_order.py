"""Second order against the closed forms of Timoshenko and Gere, and against a strut integrated by hand."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rcbeam
from rcbeam import LineLoad, PointLoad
from tests.analysis.beams import EI, ELASTIC, GRADED, PAPER, project

L = 8000
EULER = math.pi**2 * EI / L**2
ON = {"second_order": True}


def pushed(force, *loads):
    return [PointLoad(-force, L, direction="along"), *loads]


@pytest.mark.parametrize("element", [None, "fe3", "fe5"])
@pytest.mark.parametrize("share", [0.6, -2.0], ids=["strut", "tie"])
def test_a_beam_column_under_a_line_load(element, share):
    u = np.emath.sqrt(share) * math.pi / 2
    beam = project(ELASTIC, [L], pushed(share * EULER, LineLoad(1, 0, L)), ON)
    (middle,) = rcbeam.analyse(beam, at=4, element=element).stations
    assert middle.moment_kNm == approx((8 * 2 * (1 / np.cos(u) - 1) / u**2).real, rel=2e-3)
    magnifier = 12 * (2 / np.cos(u) - 2 - u**2) / (5 * u**4)
    assert middle.deflection_mm == approx(5 * L**4 / 384 / EI * magnifier.real, rel=2e-3)


def test_it_is_off_for_an_elastic_material_unless_it_is_set():
    found = rcbeam.analyse(project(ELASTIC, [L], pushed(0.6 * EULER, LineLoad(1, 0, L))), at=4)
    assert (found.second_order, found.stations[0].moment_kNm) == (False, approx(8))
    assert any("second_order = true" in warning for warning in found.warnings)


def test_bowing_stretches_a_beam_between_pins():
    """A sine wave of height w takes π⁴ EI w / L⁴ (1 + w² A / 4 I), and pulls with EA (π w / 2 L)²."""
    w, area = 200, 200 * 400
    peak = math.pi**4 * EI * w / L**4 * (1 + w**2 * 3 / 400**2)
    x = np.linspace(0, L, 41)
    q = peak * np.sin(math.pi * x / L)
    loads = [LineLoad(q[i], x[i], x[i + 1], q_end=q[i + 1]) for i in range(40)]
    (middle,) = rcbeam.analyse(project(ELASTIC, [L], loads, ON, supports=["pin", "pin"]), at=4).stations
    assert middle.deflection_mm == approx(w, rel=2e-3)
    assert middle.axial_kN == approx(30 * area * (math.pi * w / 2 / L) ** 2, rel=3e-3)


def test_no_elastic_state_is_given_above_the_buckling_load():
    with pytest.raises(rcbeam.CapacityError, match="buckles") as caught:
        rcbeam.analyse(project(ELASTIC, [L], pushed(2 * EULER, LineLoad(1, 0, L)), ON))
    assert caught.value.factor == approx(0.5, rel=1e-3)


@pytest.mark.parametrize("element", [None, "fe3", "fe5"])
@pytest.mark.parametrize(
    ("supports", "k"), [(["pin", "roller"], 1), (["fixed", "free"], 2), (["fixed", "fixed-roller"], 0.5)]
)
def test_a_straight_strut_stops_at_its_buckling_load(supports, k, element):
    """It is slender enough for the first line of each diagram."""
    span = 24_000 / k
    stiffness = 10.2 / 0.000314 * 200 * 400**3 / 12 + 2e5 * 4 * math.pi * 100 * 160**2
    beam = project(PAPER, [span], [PointLoad(-1e3, span, direction="along")], ON, supports=supports)
    found = rcbeam.failure(beam, element=element)
    assert (found.mode, found.bending_factor) == (
        "instability",
        approx(math.pi**2 * stiffness / 24e3**2 / 1e3, rel=0.01),
    )


def peak_by_shooting(section, force, span):
    """The greatest equal end moments that a pinned strut holds: from each moment at its middle, out to its end."""
    curve = rcbeam.section(project(section, [span]), axial=-force / 1e3, points=400).sagging
    moments, curvatures = 1e6 * np.array(curve.moment_kNm), np.array(curve.curvature_per_m) / 1e3
    moment, slope, step = moments.copy(), 0.0, span / 2 / 500
    for _ in range(500):
        turn = np.interp(moment, moments, curvatures) * step
        moment, slope = moment - force * (slope + turn / 2) * step, slope + turn
    return moment.max()


@pytest.mark.parametrize("element", [None, "fe3", "fe5"])
def test_the_path_passes_the_peak_of_an_eccentric_strut(element):
    span, force = 12_000, 600e3
    loads = [PointLoad(-force, span, direction="along"), rcbeam.PointMoment(-1e6, 0, case="live")]
    loads.append(rcbeam.PointMoment(1e6, span, case="live"))
    found = rcbeam.failure(project(PAPER, [span], loads, ON), hold="dead", element=element)
    assert found.mode == "instability"
    assert found.bending_factor == approx(peak_by_shooting(PAPER, force, span) / 1e6, rel=5e-3)


def test_bowing_cuts_the_arching_of_a_slender_beam_short():
    def factor(supports, **analysis):
        return rcbeam.failure(project(PAPER, [16_000], supports=supports, analysis=analysis)).bending_factor

    clamped = ["fixed", "fixed"]
    assert factor(["fixed", "fixed-roller"]) < factor(clamped) < factor(clamped, second_order=False)


def test_with_no_axial_force_it_changes_nothing():
    beam = project(GRADED, [6000, 5000])
    on, off = (rcbeam.failure(replace(beam, analysis=rcbeam.Analysis(second_order=flag))) for flag in (True, False))
    assert on.to_dict() == off.to_dict()


@pytest.mark.parametrize("span", [4000, 6300])
def test_a_stocky_strut_with_next_to_no_moment_is_squashed(span):
    """On the plateau of both materials, its peak is followed by no state with more shortening."""
    loads = [PointLoad(-1e6, span, direction="along"), LineLoad(0.01, 0, span)]
    found = rcbeam.failure(project(PAPER, [span], loads, supports=["fixed", "fixed-roller"]))
    assert found.bending_factor == approx((17 * 80_000 + 350 * 400 * math.pi) / 1e6, rel=0.06)
