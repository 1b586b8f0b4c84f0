"""What must hold for any beam: equilibrium, mirror symmetry, and no dependence on zoning or on units."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx

import rcbeam
from rcbeam import Bars, LineLoad, PointLoad, PointMoment, Support, Zone
from rcbeam.project.loader import loads as read_text
from tests.analysis.beams import GRADED, project

quick = settings(max_examples=12, derandomize=True, deadline=None, database=None, phases=[Phase.generate])
ENDS = ["pin", "roller", "fixed", "fixed-roller", "free", Support(y=3e4, rotation=2e10), Support(y=True, settlement=3)]


@st.composite
def beams(draw):
    spans = draw(st.lists(st.integers(30, 70).map(lambda n: 100.0 * n), min_size=2, max_size=3))
    length = sum(spans)
    place = st.integers(1, 99).map(lambda n: n * length / 100)
    supports = [draw(st.sampled_from(ENDS)), "fixed", *(draw(st.sampled_from(ENDS[:4])) for _ in spans[1:])]
    start, end = sorted(draw(st.lists(place, min_size=2, max_size=2, unique=True)))
    direction = st.sampled_from(["down", "normal", "along", "horizontal"])
    loads = [
        LineLoad(draw(st.integers(1, 4)), start, end, q_end=draw(st.integers(-2, 4)), direction=draw(direction)),
        PointLoad(draw(st.integers(2, 9)) * 1e3, draw(place), direction=draw(direction)),
        PointMoment(draw(st.integers(-9, 9)) * 1e6, draw(place)),
        LineLoad(3, 0, length),
    ]
    profile, align = draw(st.sampled_from(["linear", "parabolic"])), draw(st.sampled_from(["top", "centre", "bottom"]))
    zones = [
        Zone(spans[0] / 2, spans[0], depths=(500, 800), profile=profile, align=align),
        Zone(start, end, changes={"top": Bars(4, 20)}),
    ]
    analysis = {"shear_deformation": draw(st.booleans())}
    return project(
        GRADED, spans, loads, analysis, supports=supports, zones=zones, slope=draw(st.sampled_from([0, 0, 15]))
    )


def mirrored(original):
    beam = original.beam
    L = beam.length

    def flip(load):
        if isinstance(load, PointMoment):
            return replace(load, M=-load.M, at=L - load.at)
        load = load.scaled(-1) if load.direction in ("along", "horizontal") else load
        if isinstance(load, PointLoad):
            return replace(load, at=L - load.at)
        return replace(load, start=L - load.end, end=L - load.start, q=load.q_at(load.end), q_end=load.q)

    zones = [replace(z, start=L - z.end, end=L - z.start, depths=z.depths and z.depths[::-1]) for z in beam.zones]
    other = replace(beam, spans=beam.spans[::-1], supports=beam.supports[::-1], zones=zones, slope=-beam.slope)
    return replace(original, beam=other, loads=[flip(load) for load in original.loads])


def reactions(result):
    return np.array([(r.horizontal_kN, r.vertical_kN, r.moment_kNm) for r in result.reactions])


@pytest.mark.parametrize("linear", [True, False])
@quick
@given(beams())
def test_reactions_balance_the_loads(linear, made):
    made = replace(made, analysis=replace(made.analysis, second_order=False))
    beam, angle = made.beam, math.radians(made.beam.slope)
    along, under = np.array([math.cos(angle), math.sin(angle)]), np.array([math.sin(angle), -math.cos(angle)])
    ways = {"down": np.array([0, -1]), "normal": under, "along": along, "horizontal": np.array([1, 0])}

    def wrench(x, force):
        depth = sum(beam.segment_at(x, side).centroid_at(x) for side in (-1, 1)) / 2
        point = x * along + depth * under
        return np.array([*force, point[0] * force[1] - point[1] * force[0]])

    total = np.zeros(3)
    for x, (H, V, M) in zip(beam.support_positions, reactions(rcbeam.analyse(made, linear=linear)), strict=True):
        total += wrench(x, (1e3 * H, 1e3 * V)) + np.array([0, 0, 1e6 * M])
    for load in made.loads:
        if isinstance(load, LineLoad):
            edges = beam.merge([load.start, load.end], [segment.start for segment in beam.segments])
            for a, b in pairwise(edges):
                for x in (a + b) / 2 + (b - a) / 12**0.5 * np.array([-1, 1]):
                    total += wrench(x, load.q_at(x) * (b - a) / 2 * ways[load.direction])
        else:
            total += wrench(load.at, load.P * ways[load.direction]) if isinstance(load, PointLoad) else [0, 0, load.M]
    assert total / [1e3, 1e3, 1e6] == approx([0, 0, 0], abs=1e-5)


@quick
@given(beams())
def test_a_mirrored_beam_gives_the_mirrored_answer(made):
    other = mirrored(made)
    for linear, tolerance in ((True, 1e-7), (False, 5e-3)):
        expected = reactions(rcbeam.analyse(made, linear=linear))[::-1] * [-1, 1, -1]
        assert reactions(rcbeam.analyse(other, linear=linear)) == approx(
            expected, abs=tolerance * np.abs(expected).max()
        )
    assert rcbeam.failure(other).failure_factor == approx(rcbeam.failure(made).failure_factor, rel=5e-3)


@quick
@given(beams(), st.floats(0.05, 0.95))
def test_splitting_a_zone_changes_nothing(made, share):
    haunch, zone = made.beam.zones
    cut = zone.start + share * (zone.end - zone.start)
    other = replace(made, beam=replace(made.beam, zones=[haunch, replace(zone, end=cut), replace(zone, start=cut)]))
    assert reactions(rcbeam.analyse(other, linear=True)) == approx(
        reactions(rcbeam.analyse(made, linear=True)), abs=1e-6
    )
    assert rcbeam.failure(other).failure_factor == approx(rcbeam.failure(made).failure_factor, rel=5e-3)


@quick
@given(st.floats(4, 8), st.floats(400, 700), st.floats(5, 20))
def test_the_same_beam_in_us_units(span, h, q):
    def text(units, length, size, force, stress):
        return f"""
            units = "{units}"
            concrete = "c"
            steel = "s"
            materials.c = {{ kind = "concrete", fcm = {35 / stress} }}
            materials.s = {{ kind = "steel", fym = {480 / stress} }}
            beam = {{ spans = [{span / length}, {5 / length}], section = "a", self_weight = false }}
            loads = [{{ q = {q * length / force} }}, {{ P = {20 / force}, at = {2 / length} }}]
            [sections.a]
            b = {300 / size}
            h = {h / size}
            bars = [{{ area = {900 / size**2}, depth = {50 / size} }},
                    {{ area = {800 / size**2}, depth = {(h - 50) / size} }}]
        """

    si, us = (
        rcbeam.failure(read_text(text(*units)))
        for units in (("SI", 1, 1, 1, 1), ("US", 0.3048, 25.4, 4.4482216, 0.006894757))
    )
    assert (us.cracking_factor, us.bending_factor, us.shear_factor) == approx(
        (si.cracking_factor, si.bending_factor, si.shear_factor), rel=1e-3
    )
