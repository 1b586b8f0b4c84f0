"""How each point cracks, from the elastic forces: whether it is brittle, and over what range of moment it jumps."""

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.solver.behaviour import Behaviours, side_of
from rcbeam.analysis.structure.fields import Sampler
from rcbeam.analysis.structure.system import System

NARROWEST_RAMP, _WIDEST_RAMP = 0.002, 0.15
# A section counts as brittle unless it holds this much more than its cracking moment.
_DUCTILE_MARGIN = 1.01


def prepare_cracking(system: System, behaviours: Behaviours, sides: t.Table) -> None:
    """Set the modes and the ramps. ``sides`` has those of each point."""
    points, cracking, ultimate = system.points, sides["cracking"].copy(), sides["ultimate"].copy()
    z = np.array([system.solve_elastic(system.gross_EI, factor=factor).z for factor in (0.0, 1.0)])
    (N0, N1), (V0, V1), (M0, M1) = Sampler(system, system.grid.points).forces(z)
    N1, V1, M1 = N1 - N0, V1 - V0, M1 - M0
    cracks_at = np.where(M1 > 0, cracking[:, 0], cracking[:, 1])
    first = max(float((np.abs(M1) / cracks_at.clip(1.0)).max()), 1e-30)
    if (N0 > 0).any() or (N1 > 0).any():
        # Tension lowers the ultimate moment faster than the cracking one. Take it at the point's own cracking.
        own = cracks_at / np.maximum(np.abs(M1), 1e-30)
        last = 1.5 / max(float((np.abs(M1) / np.maximum(cracking, ultimate).max(axis=1).clip(1.0)).max()), 1e-30)
        axial = np.minimum(N0 + np.maximum(N1, 0) * np.minimum(own, last), points["tie"])
        near = (axial > 0.003 * points["tie"]) & (ultimate < 3 * cracking).any(axis=1)
        for g in np.flatnonzero(near):
            for side, sign in enumerate((1, -1)):
                pulled = side_of(behaviours.layered[points["section"][g]], sign, float(axial[g]))
                if pulled.ultimate * cracking[g, side] < ultimate[g, side] * pulled.cracking:
                    cracking[g, side], ultimate[g, side] = pulled.cracking, pulled.ultimate
    brittle = ultimate < _DUCTILE_MARGIN * cracking
    points["mode"] = t.BRITTLE * brittle
    spare = np.where(brittle, np.inf, ultimate / cracking.clip(1.0) - 1).min(axis=1)
    weights, twins = system.grid.weights.copy(), np.flatnonzero(points["twin"])
    weights[twins - 1] += weights[twins]
    ramp = 0.5 * weights * np.abs(V1) / np.maximum(np.abs(M0 * first + M1), 1e-30)
    points["ramp"] = np.maximum(np.minimum(ramp, np.minimum(0.3 * spare, _WIDEST_RAMP)), NARROWEST_RAMP)
    points["ramp"][twins] = points["ramp"][twins - 1]
