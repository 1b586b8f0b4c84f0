"""Changes whose effect on the failure load is known without an answer."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import rcbeam
from benchmarks.failure_invariance import faults_of
from rcbeam import Bars, Concrete, LineLoad, PointLoad, PointMoment, Steel, Stirrups, Zone
from tests.analysis.beams import GRADED, project

BARE = replace(GRADED, stirrups=None)


def shear(section=BARE, loads=None, strengths="mean", **beam):
    return rcbeam.failure(project(section, [5000], loads, **beam), strengths=strengths).shear_factor


def steepest(values):
    return np.abs(np.diff(np.log(values))).max()


@pytest.mark.parametrize("seed", range(6))
def test_no_factor_of_a_random_beam_moves_as_it_should_not(seed):
    assert faults_of(seed) == []


@pytest.mark.parametrize("at", [60, 200, 400, 1200])
def test_a_load_beside_a_support_may_be_spread(at):
    assert shear(loads=[LineLoad(50, at - 10, at + 10)]) == approx(shear(loads=[PointLoad(1e3, at)]), rel=0.01)


def test_a_stronger_concrete_never_carries_less_shear():
    sections = [replace(BARE, concrete=Concrete(fck=fck)) for fck in range(45, 91, 5)]
    mean, characteristic = ([shear(own, strengths=level) for own in sections] for level in ("mean", "characteristic"))
    assert (mean, characteristic) == (sorted(mean), sorted(characteristic))
    assert np.greater_equal(mean, characteristic).all()


def test_shear_is_continuous_in_the_spacing_of_stirrups():
    factors = [shear(replace(BARE, stirrups=Stirrups(legs=Bars(2, 12), spacing=s))) for s in range(300, 900, 20)]
    assert steepest(factors) < 0.2
    assert np.diff(factors).max() < 1e-3 * factors[-1]
    assert factors[-1] == approx(shear(), rel=0.02)


def test_shear_is_continuous_along_a_haunch():
    zones = ([Zone(0, end, depths=(700, 500))] for end in range(900, 1500, 50))
    assert (
        steepest([shear(loads=[PointLoad(1e3, 1200)], supports=["fixed", "roller"], zones=own) for own in zones]) < 0.05
    )


def test_with_no_shear_its_factor_is_null():
    assert shear(loads=[PointMoment(-1e6, 0), PointMoment(1e6, 5000)]) is None


def test_a_brittle_steel_limits_a_hinge_at_every_level_of_strength():
    section = replace(GRADED, steel=Steel(grade="B500A"), top=Bars(2, 12))
    beam = replace(project(section, [6000, 6000]), code="EN1992")
    factors = [rcbeam.failure(beam, strengths=own).bending_factor for own in ("design", "characteristic", "mean")]
    assert factors == sorted(factors)


def test_a_tension_opens_the_shear_crack_of_a_wholly_stretched_section():
    """At d / 2 from the load, the chords of 4d25 lie 395 mm apart, and 0.6 d is 55% of the way from the top one."""
    section = replace(BARE, top=Bars(4, 25), bottom=Bars(4, 25), cover=40)
    loads = [PointLoad(2e3, 1000, case="live"), PointLoad(1e6, 2000, direction="along")]
    found = rcbeam.failure(project(section, [2000], loads), hold="dead", strengths="characteristic").shear_factor
    strain = (500 + (2 * 0.547 - 1) * found * 776 / 395) / (200 * 1963)
    assert found == approx(300 * 447.5 * 30**0.5 / 3e3 / (1 + 120 * strain * 447.5 / 32), rel=0.05)
