"""A shaded picture of meshes by a z-buffer of its own, so that no graphics driver is needed."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageColor

from millsmith.cad.compiling import compiled
from millsmith.cad.scene import Piece
from millsmith.model.space import Array, Frame, Vec, at, moved

ISOMETRIC: Vec = (-1.0, -1.15, 0.72)  # from the machine towards the eye


@dataclass(frozen=True)
class Surface:
    """Triangles as an array of shape (n, 3, 3), in one colour."""

    triangles: Array
    colour: str


def surfaces(pieces: Sequence[Piece], explode: float = 0, cut: Frame | None = None) -> list[Surface]:
    """`explode` is the length in mm of a group's explode vector of 1. `cut` removes what lies on its +Z side."""
    found = []
    for piece in pieces:
        vertices, triangles = piece.frame.points(piece.body.vertices), piece.body.triangles
        if cut:
            kept = piece.mesh.trim_by_plane(moved((0, 0, 0), cut.z, -1), -float(np.dot(cut.z, cut.origin))).to_mesh64()
            vertices, triangles = np.asarray(kept.vert_properties)[:, :3], np.asarray(kept.tri_verts, dtype=np.int64)
        shifted = vertices + explode * np.array(piece.instance.group.explode)
        found.append(Surface(shifted[triangles], piece.part.colour or piece.part.material.colour))
    return found


def render(
    shown: Sequence[Surface], towards: Vec = ISOMETRIC, size: tuple[int, int] = (1400, 1050), supersample: float = 1.5
) -> Image.Image:
    width, height = (round(supersample * side) for side in size)
    triangles = at(axis=towards).inverse().points(np.concatenate([surface.triangles for surface in shown]))
    owners = np.repeat(np.arange(len(shown)), [len(surface.triangles) for surface in shown])
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    facing = normals[:, 2] > 1e-9
    triangles, owners, normals = triangles[facing], owners[facing], normals[facing]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)

    low, high = triangles.min(axis=(0, 1)), triangles.max(axis=(0, 1))
    scale = 0.94 * min(width / (high - low)[0], height / (high - low)[1])
    seen, depth = rasterise((triangles - (low + high) / 2) * scale + (width / 2, height / 2, 0), width, height)

    colours = np.array([ImageColor.getrgb(surface.colour) for surface in shown], dtype=np.float32)
    light = np.array([-0.35, 0.6, 0.72])
    shades = colours[owners] * (0.62 + 0.5 * np.clip(normals @ light, -0.2, 1))[:, None].astype(np.float32)
    picture = np.vstack([shades, np.full((1, 3), 255, np.float32)])[seen]
    # A line goes where the part changes, the surface creases, or the depth jumps.
    owner, normal = np.append(owners, -1)[seen], np.vstack([normals, (0, 0, 1)]).astype(np.float32)[seen]
    for here, beside in ((np.s_[1:], np.s_[:-1]), (np.s_[:, 1:], np.s_[:, :-1])):
        step = abs(depth[here] - depth[beside]) * np.minimum(normal[here][..., 2], normal[beside][..., 2])
        edge = (
            (owner[here] != owner[beside])
            | (np.einsum("ijk,ijk->ij", normal[here], normal[beside]) < 0.8)
            | (step > 2.5)
        )
        picture[here][edge] *= 0.35
    return Image.fromarray(picture[::-1].clip(0, 255).astype(np.uint8)).resize(size, Image.Resampling.LANCZOS)


def rasterise(triangles: Array, width: int, height: int) -> tuple[NDArray[np.int64], Array]:
    """The nearest triangle at each pixel (-1 for none) and its depth, for triangles in pixels that face +Z."""
    # Each pixel keeps the greatest of depth and triangle number, packed into one integer.
    packed = np.zeros((height, width), dtype=np.int64)
    floor = triangles[..., 2].min() - 1
    normal = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    slope = -normal[:, :2] / normal[:, 2:]
    level = triangles[:, 0, 2] - floor - (slope * triangles[:, 0, :2]).sum(axis=1)
    _paint(np.ascontiguousarray(triangles), np.column_stack([slope, level]), packed)
    return (packed & (1 << 28) - 1) - 1, (packed >> 28) / 256 + floor


@compiled
def _paint(triangles: Array, planes: Array, packed: NDArray[np.int64]) -> None:
    """Each row of `planes` is a triangle's slope along X and along Y, and its depth at the origin."""
    height, width = packed.shape
    for i in range(len(triangles)):
        heights = (triangles[i, 0, 1], triangles[i, 1, 1], triangles[i, 2, 1])
        for row in range(max(ceil(min(heights)), 0), min(ceil(max(heights)), height)):
            left = float(width)
            right = 0.0
            for corner in range(3):
                y = heights[corner - 1]
                if (y <= row) != (heights[corner] <= row):
                    x = triangles[i, corner - 1, 0]
                    x += (row - y) * (triangles[i, corner, 0] - x) / (heights[corner] - y)
                    left = min(left, x)
                    right = max(right, x)
            start = planes[i, 2] + planes[i, 1] * row
            for column in range(max(ceil(left), 0), min(ceil(right), width)):
                nearness = int(max(start + planes[i, 0] * column, 0.0) * 256)
                packed[row, column] = max(packed[row, column], nearness << 28 | i + 1)
