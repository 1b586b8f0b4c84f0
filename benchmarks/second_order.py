"""Set seeded struts, ties and restrained beams against a corotational OpenSeesPy model with the same laws.

python -m benchmarks.second_order [--count 200] [--first 0] [--element NAME]
"""

import argparse
import os
import sys
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

import rcbeam

WITHIN, LEVEL = 0.02, 0.7
CRUSHING, RUPTURE, COVER = -0.0035, 0.025, 45.0
FIXED = {"pin": (1, 1, 0), "roller": (0, 1, 0), "fixed": (1, 1, 1), "fixed-roller": (0, 1, 1), "free": (0, 0, 0)}
OPEN = (("pin", "roller"), ("fixed", "free"), ("fixed", "roller"), ("fixed", "fixed-roller"))
KINDS = {"strut": OPEN, "tie": OPEN, "restrained": (("pin", "pin"), ("fixed", "fixed"), ("fixed", "pin"))}


class Case(NamedTuple):
    """In N and mm. ``axial`` acts at the right end, and is positive in tension."""

    kind: str
    supports: tuple[str, str]
    span: float
    b: float
    h: float
    areas: tuple[float, float]
    fc: float
    fy: float
    q: float
    axial: float
    held: bool

    @property
    def concrete(self) -> rcbeam.Diagram:
        return rcbeam.Diagram((CRUSHING, -0.002, -0.0006, 0.0), (-self.fc, -self.fc, -0.6 * self.fc, 0.0))

    @property
    def steel(self) -> rcbeam.Diagram:
        fy, ey = self.fy, self.fy / 2e5
        return rcbeam.Diagram((-RUPTURE, -ey, 0.0, ey, RUPTURE), (-1.1 * fy, -fy, 0.0, fy, 1.1 * fy))


def random_case(seed: int) -> Case:
    rng, kind = np.random.default_rng(seed), list(KINDS)[seed % 3]
    supports = KINDS[kind][rng.integers(len(KINDS[kind]))]
    b, h, fc, fy = rng.uniform(200, 400), rng.uniform(200, 500), rng.uniform(20, 50), rng.uniform(400, 550)
    span = h * rng.uniform(15, 45) / (2 if "free" in supports else 1)
    top, bottom = rng.uniform(0.004, 0.02, 2) * b * h
    shares = {"strut": -rng.uniform(0.03, 0.2) * fc * b * h, "tie": rng.uniform(0.1, 0.7) * fy * min(top, bottom)}
    axial, q = shares.get(kind, 0.0), rng.uniform(1, 8) * fy * bottom * h / span**2 / (4 if "free" in supports else 1)
    held = bool(rng.random() < 0.4) and 0 < abs(axial) < 2e3 * b * h**3 / 12 * 10 / (2 * span) ** 2
    return Case(kind, supports, span, b, h, (top, bottom), fc, fy, q, axial, held)


def project_of(case: Case) -> rcbeam.Project:
    section = rcbeam.Section(
        concrete=rcbeam.Concrete(diagram=case.concrete),
        steel=rcbeam.Steel(diagram=case.steel),
        b=case.b,
        h=case.h,
        bars=tuple(rcbeam.BarRow(depth=d, area=a) for d, a in zip((COVER, case.h - COVER), case.areas, strict=True)),
        displace_concrete=False,
    )
    loads: list[rcbeam.LineLoad | rcbeam.PointLoad] = [rcbeam.LineLoad(case.q, 0.0, case.span, case="live")]
    loads += [rcbeam.PointLoad(case.axial, case.span, direction="along", case="dead" if case.held else "live")]
    return rcbeam.Project(
        beam=rcbeam.Beam(spans=(case.span,), section=section, supports=case.supports, self_weight=False),
        loads=tuple(loads[: 1 + bool(case.axial)]),
        analysis=rcbeam.Analysis(hinge_length=0.0, second_order=True),
    )


def _build(case: Case, parts: int) -> int:
    """Elements shrink towards the ends. Returns the node whose deflection drives the analysis."""
    ops.wipe()
    ops.logFile(os.devnull, "-noEcho")
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    share = np.linspace(0, 1, parts + 1)
    x = case.span * (0.1 * share + 0.45 * (1 - np.cos(np.pi * share)))
    for tag, position in enumerate(x.tolist()):
        ops.node(tag, position, 0.0)
    for tag, support in zip((0, parts), case.supports, strict=True):
        ops.fix(tag, *FIXED[support])
    for tag, law in enumerate((case.concrete, case.steel), 1):
        strains, stresses = (-1.0, *law.strain, 1.0), (1.01 * law.stress[0], *law.stress, 1.01 * law.stress[-1])
        ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, "-strain", *strains, "-stress", *stresses)
    ops.section("Fiber", 1, "-noCentroid")
    ops.patch("rect", 1, 80, 1, -case.h / 2, -case.b / 2, case.h / 2, case.b / 2)
    for sign, area in zip((1, -1), case.areas, strict=True):
        ops.fiber(sign * (case.h / 2 - COVER), 0.0, area, 2)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for tag, ends in enumerate(pairwise(range(parts + 1))):
        ops.element("forceBeamColumn", tag, *ends, 1, 1, "-iter", 50, 1e-10)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-6, 40)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.1)
    ops.analysis("Static")
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(parts, case.axial, 0.0, 0.0)
    if case.held:
        if ops.analyze(10):
            raise RuntimeError("OpenSees did not converge under the held load")
        ops.loadConst("-time", 0.0)
        ops.timeSeries("Linear", 2)
        ops.pattern("Plain", 2, 2)
    for tag, length in enumerate(np.convolve(np.diff(x), (0.5, 0.5)).tolist()):
        ops.load(tag, 0.0, -case.q * length, 0.0)
    return parts if "free" in case.supports else parts // 2


def _strained(case: Case, parts: int) -> float:
    """The greatest strain as a share of its limit."""
    planes = np.array([ops.sectionDeformation(tag, point)[:2] for tag in range(parts) for point in (1, 2, 3)])
    strain, bend = planes[:, 0], np.abs(planes[:, 1])
    crushed, ruptured = (strain - bend * case.h / 2) / CRUSHING, (strain + bend * (case.h / 2 - COVER)) / RUPTURE
    return float(max(crushed.max(), ruptured.max()))


def opensees(case: Case, until: float = np.inf, parts: int = 60) -> tuple[list[float], list[float]]:
    """The load factors and the deflections, up to the strain limit, the peak or a factor.

    A tie is driven by its load, as its deflection levels off. A step that fails is halved.
    """
    node, stride = _build(case, parts), 1.0

    def row() -> tuple[float, float, float]:
        return ops.getTime(), -ops.nodeDisp(node, 2), max(_strained(case, parts), ops.getTime() / until)

    rows = [row()]
    # At rest the concrete has no tangent, so the first step is of load.
    ops.integrator("LoadControl", 0.01)
    ops.analyze(1)
    rows.append(row())
    while rows[-1][2] < 1:
        size = stride * (0.3 if rows[-1][2] > 0.6 else 1.0)
        if case.kind == "tie":
            ops.integrator("LoadControl", size * 0.02 * max(rows[-1][0], 0.3))
        else:
            ops.integrator(
                "DisplacementControl", node, 2, -size * min(case.span**2 / case.h * 1e-5, 0.3 * abs(rows[-1][1]) + 0.1)
            )
        if ops.analyze(1):
            if (stride := stride / 2) < 1e-4:
                raise RuntimeError("OpenSees did not converge")
            continue
        rows.append(row())
        if rows[-1][0] < rows[-2][0] and rows[-1][2] < 1:
            return [row[0] for row in rows[:-1]], [row[1] for row in rows[:-1]]
    before, after = np.array(rows[-2:])
    rows[-1] = tuple(before + (after - before) * (1 - before[2]) / (after[2] - before[2]))
    return [row[0] for row in rows], [row[1] for row in rows]


class Trial(NamedTuple):
    """The misses are relative to OpenSees. Where a cable grows too steep, the first is that of its last deflection."""

    kind: str
    mode: str
    load_miss: float
    deflection_miss: float


def compare(seed: int, element: str | None = None) -> Trial:
    case = random_case(seed)
    found = rcbeam.failure(project_of(case), element=element, hold="dead" if case.held else ())
    cable = any("as a cable" in warning for warning in found.warnings)
    factors, deflections = opensees(case, found.bending_factor if cable else np.inf)
    level = LEVEL * max(factors)
    at_level = project_of(case._replace(q=level * case.q, axial=case.axial * (1.0 if case.held else level)))
    at = case.span / (1e3 if "free" in case.supports else 2e3)
    (station,) = rcbeam.analyse(at_level, at=at, element=element).stations
    deflection = float(np.interp(level, factors, deflections))
    miss = found.bending_factor / max(factors) - 1
    if cable:
        last = found._collapse.fields
        miss = max(miss, float(np.interp(1e3 * at, last.x, last.deflection)) / deflections[-1] - 1, key=abs)
    return Trial(case.kind, "cable" if cable else found.mode, miss, station.deflection_mm / deflection - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--element")
    args = parser.parse_args()
    seeds = range(args.first, args.first + args.count)
    with ProcessPoolExecutor() as pool:
        trials = list(pool.map(partial(compare, element=args.element), seeds))
    faults = {seed: trial for seed, trial in zip(seeds, trials, strict=True) if max(map(abs, trial[2:])) > WITHIN}
    for seed, trial in faults.items():
        print(f"beam {seed}: {trial}")
    for kind in KINDS:
        own = [trial for trial in trials if trial.kind == kind]
        misses, modes = np.abs([trial[2:] for trial in own]), dict(Counter(trial.mode for trial in own))
        (load, shape), (worst_load, worst_shape) = np.median(misses, axis=0), misses.max(axis=0)
        print(
            f"{len(own)} {kind} {modes}: failure load {load:.2%} (worst {worst_load:.2%}), "
            f"deflection at {LEVEL:.0%} of it {shape:.2%} (worst {worst_shape:.2%})"
        )
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
