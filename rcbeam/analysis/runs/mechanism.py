"""The load at which the beam becomes a mechanism when strain limits and second order are ignored."""

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.solver import path
from rcbeam.analysis.solver.nonlinear import Nonlinear
from rcbeam.analysis.structure import mesh
from rcbeam.elements.flexibility import FLEXIBILITY
from rcbeam.errors import SolverError

_LEVEL = 1e-3  # the load's rise as a share of the displacement's


def mechanism_factor(system: Nonlinear) -> float:
    """The displacement grows until the load is level. Every hinge is cracked through, so tension plays no part.

    The load is the same for every element on a fine mesh, so the flexibility element finds it, unless the user has
    fixed a mesh of FE-3 or FE-5.
    """
    problem, grid = system.problem, system.grid
    if not (problem.options.elements and problem.element.fields):
        grid = problem.grid(mesh.graded(problem.frame, problem.keys, 12, 0), FLEXIBILITY)
    plastic = Nonlinear(problem, grid, system.behaviours, plastic=True)
    step, early = path.preload(plastic, lambda step: step.most.bent / 30)
    if early:
        return 0.0
    origin, stride = step.state.work, path.first_stride(plastic, 3e-3)
    for _ in range(60):
        before, plastic.failures = step.state.work - origin, 0
        step = path.forward(plastic, step, origin + stride)
        gone = step.state.work - origin
        rise = float(step.state.z[t.STIFFNESS]) * gone
        if rise < _LEVEL * step.factor or step.most.bent > 300:
            return step.factor
        stride = gone + 2 * (gone - before) if plastic.failures else (2 if grid.element.fields else 5) * gone
    raise SolverError("The load did not level off, so there is no mechanism load.")
