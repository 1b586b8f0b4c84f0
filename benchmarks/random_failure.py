"""Take seeded random beams to failure. Each must have an answer, on a settled mesh, with no section overloaded.

python -m benchmarks.random_failure [--count 10000] [--first 0] [--element NAME] [--finer]
"""

import argparse
import time
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

import rcbeam
from benchmarks.random_beams import random_project
from rcbeam.analysis.runs import events
from rcbeam.analysis.runs.collapse import Collapse, to_failure
from rcbeam.analysis.runs.validity import overload
from rcbeam.analysis.solver.nonlinear import Nonlinear
from rcbeam.analysis.structure import mesh
from rcbeam.api.failure import FailureResult

FINER = 6


class Trial(NamedTuple):
    """``misses`` are relative differences from the finer mesh. A beam that its held loads break has only a time."""

    mode: str
    seconds: float
    mesh_error: float = 0.0
    overload: float = 0.0
    iterations: float = 0.0
    misses: tuple[tuple[str, float], ...] = ()

    @property
    def faults(self) -> list[str]:
        limits = (("mesh error", self.mesh_error, 0.01), ("overload", self.overload, 0.005))
        limits += tuple((name, miss, 0.01) for name, miss in self.misses)  # type: ignore[assignment]
        return [self.mode] * self.mode.startswith("no answer") + [f"{n} {v:.1%}" for n, v, most in limits if v > most]


def _misses(result: FailureResult, collapse: Collapse) -> tuple[tuple[str, float], ...]:
    system = collapse.system
    nodes = mesh.split(system.grid.nodes, np.full(len(system.grid.lengths), FINER))
    fine = Nonlinear(system.problem, system.problem.grid(nodes), system.behaviours)
    legs = to_failure(fine).result
    crack, first = events.first_crack(fine), events.yields(fine, legs, every=False)
    pairs = {
        "cracking": (result.cracking_factor, crack and crack.factor),
        "yield": (result.yield_factor, max(first[0].factor, crack.factor if crack else 0.0) if first else None),
        "bending": (result.bending_factor, legs[-1].peak),
    }
    return tuple((name, abs(a / b - 1)) for name, (a, b) in pairs.items() if a and b)


def try_beam(seed: int, element: str | None = None, finer: bool = False) -> Trial:
    project, hold = random_project(seed)
    project = replace(project, analysis=replace(project.analysis, second_order=True))
    start = time.process_time()
    try:
        result = rcbeam.failure(project, element=element, hold=hold)
    except rcbeam.CapacityError:
        return Trial("unloaded", time.process_time() - start)
    except rcbeam.SolverError as error:
        return Trial(f"no answer: {error}", time.process_time() - start)
    seconds, collapse = time.process_time() - start, result._collapse
    marks = [result.cracking_factor, result.yield_factor, result.bending_factor, result.mechanism_factor]
    factors = [factor for factor in marks if factor is not None]
    if result.mechanism_factor is None or factors != sorted(factors) or not np.isfinite(factors).all():
        return Trial(f"no answer: the factors are {marks}", seconds)
    system, misses = collapse.system, _misses(result, collapse) if finer else ()
    excess = overload(system, collapse.legs[-1].end).ratio - 1
    return Trial(collapse.bending.name, seconds, result.mesh_error, excess, system.iterations / system.solves, misses)


def _warm(element: str | None) -> None:
    for seed in range(12):
        try_beam(seed, element)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10000)
    parser.add_argument("--first", type=int, default=0)
    parser.add_argument("--element")
    parser.add_argument("--finer", action="store_true", help=f"compare with a mesh {FINER} times as fine")
    args = parser.parse_args()
    seeds = range(args.first, args.first + args.count)
    _warm(args.element)
    with ProcessPoolExecutor() as pool:
        trials = list(pool.map(partial(try_beam, element=args.element, finer=args.finer), seeds, chunksize=10))
    for seed, trial in zip(seeds, trials, strict=True):
        if trial.faults:
            print(f"beam {seed}: {trial.mode[:9]}, {', '.join(trial.faults)}")
    print(f"{len(trials)} beams, {sum(bool(trial.faults) for trial in trials)} with a fault")
    print("modes:", dict(Counter(trial.mode.split(":")[0] for trial in trials)))
    for name in ("mesh_error", "overload"):
        print(f"worst {name}: {max(getattr(trial, name) for trial in trials):.2%}")
    for name in ("cracking", "yield", "bending") if args.finer else ():
        misses = [miss for trial in trials for own, miss in trial.misses if own == name]
        print(f"{name} against the finer mesh: median {np.median(misses):.3%}, worst {max(misses):.2%}")
    seconds = np.array([trial.seconds for trial in trials])
    slowest = {seeds[i]: round(float(seconds[i] / np.median(seconds))) for i in np.argsort(-seconds)[:8]}
    print(f"median {np.median(seconds):.3f} s; the slowest beams, in medians: {slowest}")


if __name__ == "__main__":
    main()
