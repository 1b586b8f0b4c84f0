"""The load-deflection curve of a failure, with its events. Deflections are magnitudes in mm."""

from typing import NamedTuple

import numpy as np

from rcbeam.api.failure import FailureResult
from rcbeam.arrays import Array
from rcbeam.output.figures.curves import Mark

STEPS = 50


class LoadPath(NamedTuple):
    deflection: Array
    factor: Array
    marks: list[Mark]


def load_path(result: FailureResult, factor: Array, deflection: Array) -> LoadPath:
    """From a history's factors and deflections (steps x stations). Events after the failure are left out."""
    marks = [Mark(e.event, e.factor, 1e3 * e.x_m, abs(e.deflection_mm)) for e in result.events]
    marks = marks[: max(i for i, mark in enumerate(marks) if mark.name == result.mode) + 1]
    points = [*zip(factor[:-1], np.abs(deflection[:-1]).max(axis=1), strict=True)]
    points += [(mark.factor, mark.deflection) for mark in marks]
    if not result.hold and not result._collapse.system.problem.imposed:
        points.append((0.0, 0.0))
    factors, deflections = np.array(sorted(point for point in points if point[0] <= marks[-1].factor)).T
    return LoadPath(deflections, factors, marks)
