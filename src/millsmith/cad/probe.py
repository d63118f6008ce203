"""Which points lie in a mesh, or between its walls."""

import numpy as np
from numpy.typing import NDArray

from millsmith.cad.compiling import compiled, helper
from millsmith.model.space import Array, Frame, Point

Mask = NDArray[np.bool_]
_OFF_EDGES = (3.7183e-5, 7.1419e-5)  # mm: keeps a ray from round sizes off the edges of the facets


class Probe:
    """For the `facets` of a closed mesh, as rows of three corners in its own coordinates, which lies at `frame`."""

    def __init__(self, facets: Array, frame: Frame) -> None:
        self.facets = np.ascontiguousarray(facets)
        self._inverse = frame.inverse()
        self._low = facets.min(axis=(0, 1))
        self._high = facets.max(axis=(0, 1))

    def holds(self, points: Array) -> Mask:
        """A ray from a point within the mesh leaves it an odd number of times."""
        own = self._inverse.points(points)
        found: Mask = ((own > self._low) & (own < self._high)).all(axis=1)
        if found.any():
            found[found] = _crossings(self.facets, own[found])[0] % 2 == 1
        return found

    def surrounds(self, points: Array) -> Mask:
        """Whether the mesh lies on both sides of a point, along at least two of its three axes."""
        own = self._inverse.points(points)
        closed = np.zeros(len(points), int)
        for turn in range(3):
            above, below = _crossings(np.roll(self.facets, turn, axis=2), np.roll(own, turn, axis=1))
            closed += (above > 0) & (below > 0)
        return closed >= 2


@helper
def _area(a: Point, b: Point, c: Point) -> float:
    """Twice that of the triangle."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _crossings(facets: Array, points: Array) -> NDArray[np.int64]:
    """How many facets lie above each point, and how many below it."""
    counts = np.zeros((2, len(points)), np.int64)
    _count(facets, np.ascontiguousarray(points), counts)
    return counts


@compiled
def _count(facets: Array, points: Array, counts: NDArray[np.int64]) -> None:
    for i in range(len(facets)):
        a = (facets[i, 0, 0], facets[i, 0, 1])
        b = (facets[i, 1, 0], facets[i, 1, 1])
        c = (facets[i, 2, 0], facets[i, 2, 1])
        whole = _area(a, b, c)
        low = (min(a[0], b[0], c[0]), min(a[1], b[1], c[1]))
        high = (max(a[0], b[0], c[0]), max(a[1], b[1], c[1]))
        for j in range(len(points) if abs(whole) > 1e-9 else 0):
            point = (points[j, 0] + _OFF_EDGES[0], points[j, 1] + _OFF_EDGES[1])
            if low[0] <= point[0] <= high[0] and low[1] <= point[1] <= high[1]:
                u = _area(point, b, c) / whole
                v = _area(a, point, c) / whole
                w = _area(a, b, point) / whole
                if min(u, v, w) >= 0:
                    height = u * facets[i, 0, 2] + v * facets[i, 1, 2] + w * facets[i, 2, 2]
                    counts[0 if height > points[j, 2] else 1, j] += 1
