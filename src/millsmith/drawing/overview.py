"""Views of many parts at once. Exact hidden-line removal takes too long for those, so the edges of the meshes
are tested against a z-buffer; the result is still vector lines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from millsmith.cad.render import rasterise
from millsmith.cad.scene import Piece
from millsmith.drawing.canvas import Stroke
from millsmith.drawing.views import Curve, Picture, cut_faces
from millsmith.model.forms import Section
from millsmith.model.part import Key, Screw, Shaft
from millsmith.model.space import Array, Frame

_CREASE = np.cos(np.radians(24))
Indices = NDArray[np.int64]


@dataclass(frozen=True)
class Overview:
    picture: Picture
    spots: dict[Piece, tuple[int, Array]]  # for each piece in sight: the pixels it shows, and a point well inside them
    _depth: Array
    _origin: Array
    _pixel: float

    def shows(self, points: Array) -> NDArray[np.bool_]:
        """Whether points in the view's coordinates are in sight."""
        column, row = (
            ((points - self._origin) / self._pixel)[:, :2]
            .round()
            .astype(int)
            .clip(0, np.array(self._depth.shape[::-1]) - 1)
        ).T
        return np.asarray((points[:, 2] - self._origin[2]) / self._pixel >= self._depth[row, column] - 0.4)


def overview(
    pieces: Sequence[Piece],
    frame: Frame,
    explode: float = 0,
    cut: bool = False,
    pixels: int = 1300,
    layer: str = "ASSEMBLY",
) -> Overview:
    """With `cut`, all that lies before the frame's plane is removed, but for shafts, pins, keys and screws."""
    meshes, hatches = [], []
    known: dict[str, tuple[Indices, Indices]] = {}
    for piece in pieces:
        local, body = frame.inverse() @ piece.frame, piece.body
        whole = isinstance(piece.part.role, Shaft | Screw | Key) or (
            isinstance(form := piece.part.form, Section) and not form.hollow
        )
        if cut and piece.box_in(frame)[0, 2] > -1e-3:
            continue
        if cut and not whole and piece.box_in(frame)[1, 2] > 0:
            kept = (mesh := piece.mesh_in(frame)).trim_by_plane((0, 0, -1), 0).to_mesh64()
            vertices, triangles = np.asarray(kept.vert_properties)[:, :3], np.asarray(kept.tri_verts, dtype=np.int64)
            edges = _edges(triangles)
            hatches.append((cut_faces(mesh), (45.0, 135.0, 60.0, 120.0)[piece.instance.number % 4]))
        else:
            vertices = local.points(body.vertices) + explode * np.array(
                frame.inverse().direction(piece.instance.group.explode)
            )
            triangles, edges = body.triangles, known.get(body.key) or known.setdefault(body.key, _edges(body.triangles))
        meshes.append((piece, vertices, triangles, edges))

    every = np.concatenate([vertices for _, vertices, _, _ in meshes])
    pixel = float(np.ptp(every, axis=0)[:2].max()) / pixels
    origin = every.min(axis=0) - 3.37 * pixel
    width, height = (np.ptp(every, axis=0)[:2] / pixel + 8).astype(int).tolist()
    fronts, segments = [], []
    for _piece, vertices, triangles, (ends, sides) in meshes:
        corners = vertices[triangles]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
        normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-30)
        facing = normals[:, 2] > 1e-4
        creased = np.einsum("ij,ij->i", normals[sides[:, 0]], normals[sides[:, 1]]) < _CREASE
        count = facing[sides].sum(axis=1)
        segments.append(vertices[ends[(count == 1) | ((count == 2) & creased)]])
        fronts.append((corners[facing] - origin) / pixel)
    seen, depth = rasterise(np.concatenate(fronts), width, height)
    owner = np.append(np.repeat(np.arange(len(meshes)), [len(front) for front in fronts]), -1)[seen]
    # An edge is in sight if it is no deeper than the deepest of the pixels round it.
    depth = np.minimum(depth, np.minimum(np.roll(depth, 1, 0), np.roll(depth, -1, 0)))
    depth = np.minimum(depth, np.minimum(np.roll(depth, 1, 1), np.roll(depth, -1, 1)))
    curves: list[Curve] = []
    view = Overview(
        Picture(frame, curves, hatches),
        _spots([mesh[0] for mesh in meshes], owner, origin, pixel),
        depth,
        origin,
        pixel,
    )
    curves += [Stroke(line, layer) for line in _visible(view, np.concatenate(segments), pixel)]
    return view


def _edges(triangles: Indices) -> tuple[Indices, Indices]:
    """Each edge's two vertices, and the two triangles that share it."""
    ends = np.sort(triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2), axis=1)
    codes = ends[:, 1] << 32 | ends[:, 0]
    order = np.argsort(codes, kind="stable")
    paired = np.flatnonzero(np.diff(codes[order]) == 0)
    return ends[order[paired]], np.stack([order[paired], order[paired + 1]], axis=1) // 3


def _visible(view: Overview, segments: Array, pixel: float) -> list[Array]:
    run = segments[:, 1] - segments[:, 0]
    counts = np.ceil(np.hypot(run[:, 0], run[:, 1]) / (1.5 * pixel) - 1e-3).astype(int)
    which = np.repeat(np.arange(len(counts)), counts)
    step = np.arange(len(which)) - (np.cumsum(counts) - counts)[which]
    shown = view.shows(segments[which, 0] + run[which] * ((step + 0.5) / counts[which])[:, None])
    first = np.flatnonzero(shown & ((step == 0) | ~np.roll(shown, 1)))
    last = np.flatnonzero(shown & ((step == counts[which] - 1) | ~np.roll(shown, -1)))
    shares = np.stack([step[first], step[last] + 1], axis=1) / counts[which[first], None]
    pieces = segments[which[first], :1, :2] + shares[:, :, None] * run[which[first], None, :2]
    pieces = np.round(pieces / pixel * 16) * pixel / 16
    backward = (pieces[:, 0, 0] > pieces[:, 1, 0]) | (
        (pieces[:, 0, 0] == pieces[:, 1, 0]) & (pieces[:, 0, 1] > pieces[:, 1, 1])
    )
    pieces[backward] = pieces[backward, ::-1]
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(shapely.linestrings(_each_once(pieces)))))
    points, index = shapely.get_coordinates(
        shapely.simplify(lines[shapely.length(lines) > 1.6 * pixel], 0.15 * pixel), return_index=True
    )
    return np.split(points, np.flatnonzero(np.diff(index)) + 1)


def _each_once(segments: Array) -> Array:
    """As `np.unique` along the first axis, which is slow."""
    rows = segments.reshape(-1, 4)
    rows = rows[np.lexsort(rows.T[::-1])]
    return np.asarray(rows[np.diff(rows, axis=0, prepend=np.inf).any(axis=1)].reshape(-1, 2, 2))


def _spots(pieces: Sequence[Piece], owner: Indices, origin: Array, pixel: float) -> dict[Piece, tuple[int, Array]]:
    owner = owner.astype(np.min_scalar_type(-len(pieces)))  # short integers are sorted much faster
    inside = np.ones(owner.shape, dtype=np.int8)
    for reach in (1, 3, 8):
        inside += np.all([owner == np.roll(owner, way * reach, axis) for way in (1, -1) for axis in (0, 1)], axis=0)
    rows, columns = np.nonzero(owner >= 0)
    owners = owner[rows, columns]
    order = np.argsort(owners, kind="stable")
    spots = {}
    for mine in np.split(order, np.flatnonzero(np.diff(owners[order])) + 1):
        row, column = rows[mine], columns[mine]
        best = (1e6 * inside[row, column] - np.hypot(row - row.mean(), column - column.mean())).argmax()
        spots[pieces[owner[row[0], column[0]]]] = len(mine), origin[:2] + pixel * np.array([column[best], row[best]])
    return spots
