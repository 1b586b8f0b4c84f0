"""The peak moments of a nonlinear state, beside those of the elastic beam under the same loads."""

import numpy as np

from rcbeam.analysis.solver.nonlinear import Nonlinear, Step
from rcbeam.analysis.structure.fields import Sampler


def peak_moments(system: Nonlinear, step: Step) -> list[tuple[float, float, float]]:
    """x, the moment and the elastic moment at the peak of each stretch of sagging or hogging that matters."""
    system.heat(system.problem.temperatures)
    elastic = system.solve_elastic(system.gross_EI, 1.0, factor=step.factor)
    nonlinear, linear = Sampler(system, system.grid.points).forces(np.array([step.state.z, elastic.z]))[2]
    found = []
    for stretch in np.split(np.arange(len(nonlinear)), np.flatnonzero(np.diff(nonlinear >= 0)) + 1):
        g = stretch[np.abs(nonlinear[stretch]).argmax()]
        if max(abs(nonlinear[g]), abs(linear[g])) > 0.05 * np.abs(nonlinear).max():
            found.append((float(system.grid.points.x[g]), float(nonlinear[g]), float(linear[g])))
    return found
