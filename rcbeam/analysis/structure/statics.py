"""The forces that loads put in each member when it is simply supported, and what they pass to the nodes.

The loads are summed from the left end as on a cantilever, and each member's chord is then taken out. Within an element
a line load is a parabola through three values, which is exact for the self-weight of a parabolic haunch too.
"""

from collections.abc import Iterable

import numpy as np

from rcbeam.analysis.structure.grid import Grid, Places
from rcbeam.analysis.structure.mesh import nearest
from rcbeam.arrays import Array
from rcbeam.errors import InputError
from rcbeam.model.loads import LineLoad, Load, PointLoad, PointMoment, SelfWeight, Temperature

# From three values to the coefficients of t, t^2, t^3 in the first integral, and of t^2, t^3, t^4 in the second.
_PARABOLA = np.array([[1.0, -3, 2], [0, 4, -4], [0, -1, 2]])
_ONCE, _TWICE = _PARABOLA / [1, 2, 3], _PARABOLA / [2, 6, 12]
_SIMPSON, _SIMPSON_MOMENT = _ONCE.sum(axis=1), _TWICE.sum(axis=1)


def _cubic(coefficients: Array, t: Array) -> Array:
    return t * (coefficients[:, 0] + t * (coefficients[:, 1] + t * coefficients[:, 2]))


class Loading:
    """A set of loads on a mesh. ``nodal`` is what they put on the frame's unknowns."""

    def __init__(self, grid: Grid, loads: Iterable[Load]) -> None:
        self.grid, frame, cells = grid, grid.frame, len(grid.lengths)
        self._line = np.zeros((2, cells, 3))  # along, and towards the underside
        self._point = np.zeros((3, cells + 1))  # the same, and anticlockwise
        for load in loads:
            self._add(load)
        direct = self._point[:, grid.ends]
        self._point[:, grid.ends] = 0.0
        self.axial = bool(self._line[0].any() or self._point[0].any() or direct[0].any())
        L, (along, down) = grid.lengths, self._line
        # N, V and the moment about the top face of the main section, just right of each node.
        N, V, M = self._sums = np.zeros((3, cells + 1))
        V[1:] = -(L * (down @ _SIMPSON) + self._point[1, 1:]).cumsum()
        rise = L * (V[:-1] - L * (down @ _SIMPSON_MOMENT)) - self._point[2, 1:]
        if self.axial:
            centroid = grid.thirds.centroid.reshape(cells, 3)
            self._couple = along * centroid
            N[1:] = -(L * (along @ _SIMPSON) + self._point[0, 1:]).cumsum()
            rise -= L * (self._couple @ _SIMPSON)
            rise[:-1] -= self._point[0, 1:-1] * (centroid[:-1, 2] + centroid[1:, 0]) / 2
        M[1:] = rise.cumsum()
        n, v, m = self._sums[:, grid.ends]
        self._start_n, self._end_m = n[:-1], m - n * frame.depth
        self._chord_v = (self._end_m[1:] - self._end_m[:-1]) / frame.lengths + n[:-1] * frame.tilt
        direct[0, 1:] -= n[1:] - n[:-1]
        direct[1, :-1] += v[:-1] - self._chord_v
        direct[1, 1:] -= v[1:] - self._chord_v
        self.nodal = np.zeros(frame.size)
        self.nodal[frame.dofs[:, 0]], self.nodal[frame.dofs[:, 1]] = frame.to_global(direct[0], direct[1])
        self.nodal[frame.dofs[:, 2]] = direct[2]

    def _parts(self, direction: str) -> tuple[float, float]:
        cos, sin = self.grid.frame.cos, self.grid.frame.sin
        return {"down": (-sin, cos), "normal": (0.0, 1.0), "along": (1.0, 0.0), "horizontal": (cos, sin)}[direction]

    def _add(self, load: Load) -> None:
        grid, frame = self.grid, self.grid.frame
        if isinstance(load, PointLoad):
            self._point[:2, self._node(load.at)] += np.multiply(self._parts(load.direction), load.P)
        elif isinstance(load, PointMoment):
            inner = zip(frame.x[1:-1], frame.hinged[1:-1], strict=True)
            if load.M and any(hinged and abs(x - load.at) <= frame.beam.tolerance for x, hinged in inner):
                raise InputError(f"The moment M at {frame.at(load.at)} acts on a hinge. Move it to one side.")
            self._point[2, self._node(load.at)] += load.M
        elif isinstance(load, LineLoad):
            first, last = self._node(load.start), self._node(load.end)
            if first == last:
                total = load.q_at((load.start + load.end) / 2) * (load.end - load.start)
                self._add(PointLoad(total, load.start, direction=load.direction))
                return
            x = None if load.q_end is None else grid.thirds.x.reshape(-1, 3)[first:last]
            self._spread(load.direction, slice(first, last), load.q if x is None else load.q_at(x))  # type: ignore[arg-type]
        elif isinstance(load, SelfWeight):
            which = grid.thirds.section.reshape(-1, 3)
            weights = np.array([section.gross.area * section.concrete.weight for section in grid.geometry.sections])
            self._spread("down", slice(None), load.factor * weights[which])

    def _node(self, x: float) -> int:
        """The node of the key that stands for a position; other nodes may lie nearer."""
        keys = self.grid.keys.x
        key = min(keys, key=lambda key: abs(key - x)) if x not in keys else x
        return int(nearest(self.grid.nodes, key if abs(key - x) <= self.grid.frame.beam.tolerance else x))

    def _spread(self, direction: str, cells: slice, q: Array | float) -> None:
        for line, part in zip(self._line, self._parts(direction), strict=True):
            if part:
                line[cells] += part * q

    def at(self, places: Places) -> Array:
        """N, V and M at each place, as three rows."""
        cell, t, member = places.cell, places.t, places.member
        L, down = self.grid.lengths[cell], self._line[1, cell]
        N, V, M = found = self._sums[:, cell]
        M += L * t * (V - L * _cubic(down @ _TWICE, t))
        V -= L * _cubic(down @ _ONCE, t) + self._chord_v[member]
        M -= self._end_m[member] * (1 - places.share) + self._end_m[member + 1] * places.share
        if self.axial:
            N -= L * _cubic(self._line[0, cell] @ _ONCE, t)
            M -= L * _cubic(self._couple[cell] @ _ONCE, t) + N * places.centroid + self._start_n[member] * places.lever
            N -= self._start_n[member]
        return found


def free_plane(grid: Grid, places: Places, loads: Iterable[Load]) -> tuple[Array, Array]:
    """The strain and curvature that temperatures would give at each place, if nothing held the beam."""
    top, bottom = np.zeros((2, len(places.x)))
    middle = (grid.nodes[places.cell] + grid.nodes[places.cell + 1]) / 2
    for load in loads:
        if isinstance(load, Temperature):
            within = (load.start < middle) & (middle < load.end)
            top, bottom = top + load.top * within, bottom + load.bottom * within
    sections = [(s.concrete.expansion, s.h, s.gross.centroid) for s in grid.geometry.sections]
    expansion, h, centroid = np.array(sections)[places.section].T
    return expansion * (top + (bottom - top) * centroid / h), expansion * (bottom - top) / h
