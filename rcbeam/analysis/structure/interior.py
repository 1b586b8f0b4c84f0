"""Numbering the unknowns inside the members, element by element, so that their band is narrow."""

import numpy as np

from rcbeam.analysis.kernel import tables as t
from rcbeam.analysis.structure.grid import Grid
from rcbeam.elements.element import Element


def interior_of(grid: Grid, element: Element, strains: bool, bowed: bool) -> t.Interior:
    """Without ``strains``, only an element's curvature has unknowns."""
    strain, curvature = element.fields(grid.rule) if element.fields else np.zeros((2, grid.per, 0))
    kept = np.logical_or(curvature.any(axis=0), strains).reshape(-1)
    size, shared, bows = int(kept.sum()), int(kept[: element.shared].sum()), 2 * grid.per * bowed
    last = np.cumsum(size + bows - shared * grid.continues)
    fields = (last - size)[:, None] + np.arange(size) - bows * (np.arange(size) < size - shared)
    count, causes, half = int(last[-1]), t.BOWED if bowed else t.STRAIGHT, size + bows - 1 if size else 1
    return t.Interior(
        np.ascontiguousarray(strain[:, kept]),
        np.ascontiguousarray(curvature[:, kept]),
        fields,
        ((last - shared - bows)[:, None] + np.arange(0, bows, 2)).ravel().astype(np.int64),
        np.append(0, last)[grid.ends],
        np.empty((count, 3 * half + 1)),
        np.empty((count, causes)),
        np.empty((count, causes)),
        np.empty(count),
    )
