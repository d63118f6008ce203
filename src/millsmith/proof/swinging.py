"""Whether one solid meets another as it swings.

Each facet has a box in radius, height and angle about the axis. Where no two boxes meet, as between a screen and its
groove, the swing is free. Only the heights at which some do are traced as paths.
"""

from functools import lru_cache, reduce

import numpy as np

from millsmith.cache import remembered
from millsmith.model.space import Array, Frame
from millsmith.proof.contacts import RESOLUTION
from millsmith.proof.hinges import travel_through
from millsmith.proof.planar import Slab, collide
from millsmith.proof.sliding import Mask, Solid, batches

_EDGE_ON = 1e-4  # of a facet's normal along its own path, below which it sweeps nothing


def meets(moving: Solid, standing: Solid, view: Frame, angle: float) -> bool:
    """It swings anticlockwise about the Z of `view`."""
    leading = _boxes(moving, view, 1).copy()
    leading[2, 1] += angle
    facing = _boxes(standing, view, -1)
    heights = []
    for some in batches(leading.shape[2] if facing.size else 0):
        batch = leading[..., some]
        bounds = np.stack([batch[:, 0].min(axis=1), batch[:, 1].max(axis=1)], axis=1)
        near = facing[..., _overlap(bounds[..., None], facing)[0]]
        rows, columns = np.nonzero(_overlap(batch, near))
        if rows.size:
            heights.append(np.maximum(batch[1, 0, rows], near[1, 0, columns]).min())
            heights.append(np.minimum(batch[1, 1, rows], near[1, 1, columns]).max())
    if not heights:
        return False
    low = min(heights) - RESOLUTION
    high = max(heights) + RESOLUTION
    solids = (moving, standing)
    places = [(solid.piece.body.key, (view.inverse() @ solid.frame).matrix().round(4).tolist()) for solid in solids]
    first, second = (Slab.of(solid.mesh_in(view)).within(low, high) for solid in solids)
    return remembered(f"swings {places} {angle}", lambda: collide(first, second, travel_through(angle)))


@lru_cache(maxsize=1024)
def _boxes(solid: Solid, view: Frame, side: int) -> Array:
    """Of the facets that somewhere look along the swing if `side` is 1, or against it if it is -1.

    They are indexed by radius, height or angle; by least or greatest; and by facet.
    """
    body = solid.piece.body
    seen = view.inverse() @ solid.frame
    vertices = seen.points(body.vertices)
    flat = (vertices[:, :2] @ (1, 1j))[body.triangles.T]
    normals = body.areas_and_normals[1] @ seen.matrix()[:2, :3].T @ (1, 1j)
    looking = reduce(np.logical_or, side * (normals * flat.conj()).imag > _EDGE_ON * abs(flat))
    flat = flat[:, looking]
    heights = vertices[body.triangles[looking].T, 2]

    edges = np.roll(flat, -1, axis=0) - flat
    share = np.clip(-(flat * edges.conj()).real / np.maximum(abs(edges) ** 2, 1e-18), 0, 1)
    nearest = abs(flat + share * edges).min(axis=0)
    turns = np.angle(flat * flat[0].conj(), deg=True)
    angles = np.angle(flat[0], deg=True) + np.array([turns.min(axis=0), turns.max(axis=0)])
    on_axis = (angles[1] - angles[0] >= 180) | (nearest < RESOLUTION)
    nearest[on_axis] = 0
    angles[:, on_axis] = [[-180], [180]]
    return np.array([[nearest, abs(flat).max(axis=0)], [heights.min(axis=0), heights.max(axis=0)], angles])


def _overlap(boxes: Array, others: Array) -> Mask:
    """For each box and each other, whether they do more than touch."""
    within = np.ones((boxes.shape[2], others.shape[2]), bool)
    for i in (0, 1):
        within &= boxes[i, 0, :, None] + RESOLUTION < others[i, 1]
        within &= boxes[i, 1, :, None] - RESOLUTION > others[i, 0]
    rows, columns = np.nonzero(within)
    start, end = boxes[2][:, rows]
    other_start, other_end = others[2][:, columns]
    within[rows, columns] = (other_end - start) % 360 <= end - start + other_end - other_start
    return within
