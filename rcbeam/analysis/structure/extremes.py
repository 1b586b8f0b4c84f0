"""The greatest of a field along the beam, and its place, wherever that lies between the stations."""

from collections.abc import Callable

import numpy as np

from rcbeam.analysis.structure.grid import Grid, Places
from rcbeam.arrays import Array

_SAMPLES, _ROUNDS = 9, 8


def greatest(grid: Grid, field: Callable[[Places], Array]) -> tuple[float, float]:
    """The value and its x; the leftmost of equals. Each element that comes near the top is searched."""
    coarse = field(grid.close)
    cells = np.unique(grid.close.cell[coarse >= coarse.max() - 0.02 * np.abs(coarse).max()])
    low, high, rows = np.zeros(len(cells)), np.ones(len(cells)), np.arange(len(cells))
    for _ in range(_ROUNDS):
        t = np.linspace(low, high, _SAMPLES, axis=1)
        places = grid.places(np.repeat(cells, _SAMPLES), t.ravel())
        values = field(places).reshape(t.shape)
        best = values.argmax(axis=1)
        low, high = t[rows, np.maximum(best - 1, 0)], t[rows, np.minimum(best + 1, _SAMPLES - 1)]
    tops = values[rows, best]
    first = int(np.argmax(tops >= tops.max() - 1e-10 * np.abs(coarse).max()))
    return float(tops[first]), float(places.x.reshape(t.shape)[first, best[first]])
