"""The least gap between two parts that move in parallel planes, as gears and orbiting parts do.

Two figures are nearest where a corner of one is nearest to the other. So each corner's whole path is traced in the
other part's frame and measured against it, and no obstacle is too narrow to be seen. Along the planes' normal a part
is taken as its outline, which is split into thinner slabs only where that decides the answer.
"""

import heapq
from dataclasses import dataclass
from functools import cached_property
from itertools import count

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold

from millsmith.model.space import Array
from millsmith.proof.contacts import RESOLUTION

_TRIM = 0.01  # mm: a slab leaves out the faces that bound it, and is a prism if its walls lean no more than this
_BATCH = 400_000  # points of paths held at once


@dataclass(frozen=True)
class Travel:
    """Closely spaced 3 x 3 matrices through the cycle: the first part as the second sees it, and the reverse."""

    forward: Array
    backward: Array

    def gap(self, a: shapely.Geometry, b: shapely.Geometry, horizon: float) -> float:
        """Between two figures, up to `horizon`; 0 where they meet."""
        if a.is_empty or b.is_empty:
            return horizon
        if shapely.transform(a, lambda points: points @ self.forward[0, :2, :2].T + self.forward[0, :2, 2]).intersects(
            b
        ):
            return 0
        horizon = _nearest_path(a, self.forward, b, horizon)
        return horizon and _nearest_path(b, self.backward, a, horizon)


@dataclass(frozen=True)
class Slab:
    """What lies of a mesh between two heights."""

    mesh: Manifold
    low: float
    high: float

    @classmethod
    def of(cls, mesh: Manifold) -> "Slab":
        box = mesh.bounding_box()
        return cls(mesh, box[2], box[5])

    @property
    def height(self) -> float:
        return self.high - self.low

    @cached_property
    def figure(self) -> shapely.Geometry:
        return _figure(self._outline)

    @cached_property
    def core(self) -> shapely.Geometry:
        """Without the skin that facets can add, so that parts which only touch do not meet."""
        outline = self._outline
        if self.height < RESOLUTION:
            middle = (self.low + self.high) / 2
            outline = self.mesh.slice(middle - RESOLUTION / 2) ^ self.mesh.slice(middle + RESOLUTION / 2)
        return _figure(outline).buffer(-RESOLUTION / 2, join_style="mitre")

    @cached_property
    def is_prism(self) -> bool:
        """Whether its outline is its true section, as near as can be told."""
        if self.height < RESOLUTION:
            return True
        if self._levels.size:
            return False
        least = self.mesh.slice(self.low + _TRIM) ^ self.mesh.slice(self.high - _TRIM)
        return bool((self._outline - least).offset(-_TRIM).is_empty())

    @cached_property
    def parting(self) -> float:
        """Where to split it: at the corner nearest to its middle."""
        middle = (self.low + self.high) / 2
        return float(min(self._levels, key=lambda level: abs(level - middle), default=middle))

    @cached_property
    def halves(self) -> tuple["Slab", "Slab"]:
        return self.within(self.low, self.parting), self.within(self.parting, self.high)

    def within(self, low: float, high: float) -> "Slab":
        return Slab(self.mesh, max(low, self.low), min(high, self.high))

    @cached_property
    def _outline(self) -> CrossSection:
        trim = min(_TRIM, self.height / 4)
        return self.mesh.trim_by_plane((0, 0, 1), self.low + trim).trim_by_plane((0, 0, -1), trim - self.high).project()

    @cached_property
    def _levels(self) -> Array:
        levels = np.unique(np.round(np.asarray(self.mesh.to_mesh64().vert_properties)[:, 2], 4))
        return levels[(levels > self.low + _TRIM) & (levels < self.high - _TRIM)]


def collide(a: Slab, b: Slab, travel: Travel) -> bool:
    def meet(a: Slab, b: Slab) -> bool:
        if travel.gap(a.core, b.core, _TRIM):
            return False
        if a.is_prism and b.is_prism:
            return True
        parting = (b if a.is_prism else a).parting
        return any(meet(a.within(*half), b.within(*half)) for half in ((a.low, parting), (parting, a.high)))

    a, b = a.within(b.low, b.high), b.within(a.low, a.high)
    return a.height > RESOLUTION and meet(a, b)


def nearest(a: Slab, b: Slab, travel: Travel, horizon: float) -> float:
    """The least gap, up to `horizon`. The nearest pair of slabs is split until both are prisms."""
    queue: list[tuple[float, int, float, Slab, Slab]] = []
    newest_first = count(0, -1)

    def enter(a: Slab, b: Slab) -> None:
        apart = max(a.low - b.high, b.low - a.high, 0)
        if apart < horizon and (gap := float(np.hypot(travel.gap(a.figure, b.figure, horizon), apart))) < horizon:
            heapq.heappush(queue, (round(gap, 3), next(newest_first), gap, a, b))

    enter(a.within(b.low - horizon, b.high + horizon), b.within(a.low - horizon, a.high + horizon))
    while queue:
        *_, gap, a, b = heapq.heappop(queue)
        if a.is_prism and b.is_prism:
            return gap
        split_a = b.is_prism or (not a.is_prism and a.height > b.height)
        for half in (a if split_a else b).halves:
            enter(*((half, b) if split_a else (a, half)))
    return horizon


def _figure(section: CrossSection) -> shapely.Geometry:
    islands = (sorted(map(shapely.Polygon, part.to_polygons()), key=shapely.area) for part in section.decompose())
    return shapely.MultiPolygon(
        [shapely.Polygon(rings[-1].exterior, [ring.exterior for ring in rings[:-1]]) for rings in islands if rings]
    )


def _nearest_path(moving: shapely.Geometry, poses: Array, fixed: shapely.Geometry, horizon: float) -> float:
    """How near the corners of one figure come to the edges of another, up to `horizon`."""
    edges, marks = fixed.boundary, shapely.get_coordinates(fixed)
    shapely.prepare(edges)
    low, high = marks.min(axis=0), marks.max(axis=0)
    centre = complex(*(low + high) / 2)
    radius = abs(marks @ (1, 1j) - centre).max()
    turn, shift = poses[:, 0, 0] + 1j * poses[:, 1, 0], poses[:, 0, 2] + 1j * poses[:, 1, 2]
    corners = shapely.get_coordinates(moving) @ (1, 1j)
    longest_chord = (abs(corners).max() * abs(np.diff(turn)) + abs(np.diff(shift))).max(initial=0)
    for batch in np.array_split(corners, 1 + len(corners) * len(poses) // _BATCH):
        paths = batch[:, None] * turn + shift
        # Only the stretches that come within reach of the circle round the fixed figure are measured.
        near = np.zeros(paths.shape, bool)
        offsets = paths[:, :-1] - centre
        near[:, :-1] = offsets.real**2 + offsets.imag**2 <= (radius + horizon + longest_chord) ** 2
        passing = near.any(axis=1)
        if not passing.any():
            continue
        paths = paths[passing]
        near = near[passing]
        before = np.roll(near, 1, axis=1)
        kept, stretch = near | before, np.cumsum(near & ~before).reshape(near.shape) - 1
        lines = shapely.linestrings(paths[kept].real, paths[kept].imag, indices=stretch[kept])
        horizon = min(horizon, shapely.shortest_line(edges, shapely.multilinestrings(lines)).length)
    return horizon if horizon > 1e-9 else 0
