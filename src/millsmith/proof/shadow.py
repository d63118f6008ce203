"""What a part sweeps when it turns about an axis, as a figure in (radius, Z).

Two parts that turn relative to each other about one axis come as near as their shadows do. That covers the
whole turn at once, so no obstacle is too narrow to be seen.
"""

from math import sqrt

import numpy as np
import shapely
from manifold3d import Manifold

from millsmith.cache import remembered
from millsmith.cad.compiling import compiled
from millsmith.cad.scene import Piece
from millsmith.model.space import Array, Frame

_STRAIGHT = 0.01  # mm by which a slab's edge may leave a straight line
_THINNEST = 0.05  # mm
_NOISE = 1e-9  # mm
_MOST_LEVELS = 1500  # beyond this, as on a coil spring, slabs take too long
_BANDS = 200
_LEAST_SAG, _MOST_SAG = 0.05, 0.3  # mm by which a facet may come nearer to the axis than its corners do


def shadow(piece: Piece, axis: Frame) -> shapely.Geometry:
    """About the Z of `axis`."""
    local = axis.inverse() @ piece.frame
    # Turned and shifted to a standard place, so that every hammer of a rotor shares one shadow.
    mark = next(v for v in (local.origin, local.x, local.z) if np.hypot(*v[:2]) > 1e-6)
    standard = axis.shifted(z=local.origin[2]).turned(float(np.degrees(np.arctan2(mark[1], mark[0]))))
    key = piece.key_in(standard)
    figure = remembered(f"shadow {key}", lambda: _cast(piece.mesh_in(standard)))
    return shapely.transform(figure, lambda points: points + (0, local.origin[2]))


def rough_shadow(piece: Piece, axis: Frame) -> Array:
    """A box in (radius, Z) that holds the shadow."""
    matrix = (axis.inverse() @ piece.frame).matrix()
    x, y, _z = points = matrix[:, :3] @ piece.body.vertices.T + matrix[:, 3:]
    low = points.min(axis=1)
    high = points.max(axis=1)
    nearest = np.hypot(*np.maximum(np.maximum(low[:2], -high[:2]), 0))
    return np.array([[nearest, low[2]], [sqrt((x * x + y * y).max()), high[2]]])


def _cast(mesh: Manifold) -> shapely.Geometry:
    raw = mesh.to_mesh64()
    vertices = np.asarray(raw.vert_properties)[:, :3]
    corners = vertices[np.asarray(raw.tri_verts, dtype=int)]
    levels = np.unique(np.round(vertices[:, 2], 4))
    if len(levels) > _MOST_LEVELS and (figure := _cast_facets(corners)):
        return figure
    lowest = corners[..., 2].min(axis=1)
    highest = corners[..., 2].max(axis=1)
    slabs: list[shapely.Polygon] = []

    def fill(facets: Array, low: float, below: Array, high: float, above: Array) -> None:
        middle = (low + high) / 2
        between = _radii(facets, middle)
        alike = below.shape == between.shape == above.shape
        if alike and (abs((below + above) / 2 - between) <= _STRAIGHT).all():
            bottom, top = low - 2e-4, high + 2e-4
            slabs.extend(
                shapely.Polygon([(a, bottom), (b, bottom), (d, top), (c, top)])
                for (a, b), (c, d) in zip(below, above, strict=True)
            )
        elif high - low < _THINNEST:
            slabs.extend(shapely.box(a, low - 2e-4, b, high + 2e-4) for a, b in (*below, *between, *above))
        else:
            fill(facets, low, below, middle, between)
            fill(facets, middle, between, high, above)

    for low, high in zip(levels + 1e-4, levels[1:] - 1e-4, strict=False):
        if high > low:
            facets = corners[np.flatnonzero((lowest <= high) & (highest > low))]
            fill(facets, low, _radii(facets, low), high, _radii(facets, high))
    return shapely.union_all(shapely.make_valid(slabs)).simplify(1e-3)


def _cast_facets(corners: Array) -> shapely.Geometry | None:
    """Band by band, from the least to the greatest radius of the facets there, which can only overstate it.

    That holds if each facet spans a small angle about the axis; else there is no result.
    """
    radii, middles = (np.hypot(p[..., 0], p[..., 1]) for p in (corners, (corners + np.roll(corners, 1, axis=1)) / 2))
    sag = np.maximum(((radii + np.roll(radii, 1, axis=1)) / 2 - middles).max(axis=1), _LEAST_SAG)
    if sag.max() > _MOST_SAG:
        return None
    heights = corners[..., 2]
    levels = np.linspace(heights.min(), heights.max(), _BANDS + 1)
    first = np.clip(np.searchsorted(levels, heights.min(axis=1), "right") - 1, 0, _BANDS - 1)
    last = np.clip(np.searchsorted(levels, heights.max(axis=1)) - 1, first, _BANDS - 1)
    inner, outer = np.full(_BANDS, np.inf), np.zeros(_BANDS)
    for step in range((last - first).max() + 1):
        np.minimum.at(inner, band := np.minimum(first + step, last), radii.min(axis=1) - sag)
        np.maximum.at(outer, band, radii.max(axis=1))
    return shapely.union_all(shapely.box(inner, levels[:-1], outer, levels[1:])[outer > 0])


def _radii(facets: Array, level: float) -> Array:
    """The rings that a cut at that level sweeps, as rows of inner and outer radius.

    Between the radii of the cut's edges, a whole circle is metal or none of it is. A ray from a place in metal crosses
    the edges an odd number of times.
    """
    edges = np.empty((len(facets), 3))
    inner, outer, crossings = edges[: _cut(facets, level, edges)].T
    order = inner.argsort()
    starts = inner[order]
    reached = np.append(0, np.maximum.accumulate(outer[order]))
    gaps = np.flatnonzero(starts > reached[:-1] + _NOISE)
    middles = (reached[gaps] + starts[gaps]) / 2
    voids = gaps[(crossings > middles[:, None]).sum(axis=1) % 2 == 0]
    bounds = np.concatenate([[0], np.column_stack([reached[voids], starts[voids]]).ravel(), reached[-1:]])
    rings = bounds.reshape(-1, 2)
    return np.asarray(rings[rings[:, 1] > 0])


@compiled
def _cut(facets: Array, level: float, edges: Array) -> int:
    """Fills as many rows of `edges` as it returns: the least and greatest radius, and the X at Y = 0 or else 0."""
    count = 0
    for i in range(len(facets)):
        start = 0j
        end = 0j
        is_cut = False
        for corner in range(3):
            rises = facets[i, corner, 2] > level
            if rises != (facets[i, corner - 1, 2] > level):
                # From below, so that two facets find the very same place on the side that they share.
                below, above = (corner - 1, corner) if rises else (corner, corner - 1)
                share = (level - facets[i, below, 2]) / (facets[i, above, 2] - facets[i, below, 2])
                foot = complex(facets[i, below, 0], facets[i, below, 1])
                start = end
                end = foot + share * (complex(facets[i, above, 0], facets[i, above, 1]) - foot)
                is_cut = True
        if is_cut:
            run = end - start
            share = -(start * run.conjugate()).real / max(run.real**2 + run.imag**2, 1e-18)
            edges[count, 0] = min(abs(start + min(max(share, 0.0), 1.0) * run), abs(end))
            edges[count, 1] = max(abs(start), abs(end))
            crosses = (start.imag > 0) != (end.imag > 0)
            edges[count, 2] = start.real - start.imag * run.real / run.imag if crosses else 0.0
            count += 1
    return count
