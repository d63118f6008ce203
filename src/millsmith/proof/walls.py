"""What stands between the driven parts and the world, as triangles that the rules of reach, throw and feed share."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from math import inf

import numpy as np
import shapely

from millsmith.cad.scene import Piece, Scene
from millsmith.cad.solids import shows_perforation
from millsmith.calc.guarding import cut_out_distance
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.forms import Folded, Plate, Turned
from millsmith.model.motion import Spin
from millsmith.model.outline import circle
from millsmith.model.part import Belt, Grip, Screw
from millsmith.model.space import HERE, MINUS_X, MINUS_Y, Array, Frame, X, Y, at, cross, moved
from millsmith.proof.nesting import NO_BOX, boxes_of, nested
from millsmith.proof.tracing import MARGIN, NONE, Indices, Tree, nearest, travels
from millsmith.text import _

_COARSE = 0.1  # mm by which the triangles may leave a part's mesh
_FLOOR = 1e4 * np.array([[(-1, -1, 0), (1, -1, 0), (1, 1, 0)], [(-1, -1, 0), (1, 1, 0), (-1, 1, 0)]], dtype=float)


@dataclass(frozen=True)
class Wall:
    """A part, the floor (with no `piece`), or a film across a hole of a part.

    A film, and a perforated part whose solid does not show its holes, have an `opening` and its `safe_distance`.
    """

    piece: Piece | None
    opening: float = 0
    safe_distance: float = 0
    is_film: bool = False

    @property
    def instance(self) -> Instance | None:
        return self.piece.instance if self.piece else None

    @property
    def is_perforated(self) -> bool:
        return bool(self.piece and getattr(self.piece.part.form, "perforation", None))

    @property
    def label(self) -> str:
        return self.piece.label if self.piece else _("the floor")


class Walls:
    """With every gate open. Of the driven parts it has the turned ones that spin about their own axis; or all, as
    they are modelled, in a machine that is `standing`."""

    def __init__(self, scene: Scene, *, standing: bool = False) -> None:
        opened = {part: gate.opened for gate in scene.machine.safety.gates for part in gate.parts}
        self.all = [Wall(None)]
        triangles = [_FLOOR]
        own: dict[int, list[tuple[Wall, Array]]] = {}
        for piece in scene:
            if standing or not is_driven(piece) or _is_centred(piece):
                if piece.instance.number not in own:
                    own[piece.instance.number] = list(_walls_of(piece))
                frame = opened.get(piece.instance, HERE) @ piece.frame
                for wall, local in own[piece.instance.number]:
                    self.all.append(Wall(piece, wall.opening, wall.safe_distance, wall.is_film))
                    triangles.append(frame.points(local))
        every = np.concatenate(triangles)
        a, b, c = every.swapaxes(0, 1)
        bounds = np.hstack([np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)])
        parts = bounds[len(_FLOOR) :]
        self.box = np.array([parts[:, :3].min(axis=0, initial=0), parts[:, 3:].max(axis=0, initial=0)])
        order, self._nest = nested(bounds)
        self._triangles = every[order]
        self._bounds = bounds[order] + np.repeat([-MARGIN, MARGIN], 3)
        self._owners = np.repeat(np.arange(len(triangles)), [len(some) for some in triangles])[order]

    def tree(self, safe_distance: Callable[[Wall], float]) -> Tree:
        distances = np.array([safe_distance(wall) for wall in self.all], dtype=float)[self._owners]
        bounds = np.where((distances < inf)[:, None], self._bounds, NO_BOX)
        return Tree(self._nest, boxes_of(self._nest, bounds), self._triangles, distances)

    def solid(self, stops: Callable[[Wall], bool]) -> Tree:
        return self.tree(lambda wall: 0 if stops(wall) else inf)

    def of(self, triangle: int) -> Wall:
        return self.all[int(self._owners[triangle])]

    def nearest(self, tree: Tree, place: Array) -> Wall:
        triangle = nearest(tree, tuple(place.tolist()), 1e5, 1e9, NONE)[1]
        return self.all[0] if triangle == NONE else self.of(triangle)


@lru_cache(maxsize=1)
def walls_of(scene: Scene) -> Walls:
    return Walls(scene)


def walled_sides(tree: Tree, places: Array) -> Indices:
    """On how many of its four sides each has a wall."""
    sides = 1e4 * np.array([X, Y, MINUS_X, MINUS_Y])
    return np.asarray(np.sum([travels(tree, places, places + side, 0.0)[1] != NONE for side in sides], axis=0))


def is_driven(piece: Piece) -> bool:
    return piece.motion is not None or isinstance(piece.part.role, Belt)


def removable(machine: Assembly) -> set[Instance]:
    """What comes off or opens without tools, and has no interlock."""
    interlocked = [interlock.guard for interlock in machine.safety.interlocks]
    doors = [group for group in machine.root.groups() if group.hinge and group not in interlocked]
    return {
        *machine.safety.removable,
        *(item for door in doors if not _is_screwed_shut(door) for item in door.instances()),
    }


def is_duct(wall: Wall) -> bool:
    """Whether it stands for the user's duct, across a flange."""
    flanges = wall.piece.instance.group.machine.safety.duct_flanges if wall.piece and wall.is_film else []
    return any(duct.flange is wall.instance for duct in flanges)


def key_of(scene: Scene) -> str:
    """Equal for scenes that have the same walls, motions, names and declarations."""
    safety = scene.machine.safety
    lists = [safety.tools, safety.screens, safety.flaps, removable(scene.machine)]
    lists += [[duct.flange for duct in safety.duct_flanges], *(list(gate.parts) for gate in safety.gates)]
    declared = [sorted(scene.of[item].index for item in items) for items in lists]
    pieces = [(piece.label, piece.motion, is_driven(piece)) for piece in scene]
    return f"{scene.key} {pieces} {declared} {[gate.opened for gate in safety.gates]} {safety.feed}"


def spot(place: Array) -> str:
    """
    >>> spot(np.array([-0.2, 10.6, 300]))
    '(0, 11, 300)'
    """
    return str(tuple(round(value) for value in place.tolist()))


def _is_screwed_shut(door: Group) -> bool:
    roles = [item.part.role for item in door.undone_to_open]
    screws = [role for role in roles if isinstance(role, Screw)]
    by_hand = any(screw.turned_by == "hand" for screw in screws) or any(
        isinstance(role, Grip) and role.by_hand for role in roles
    )
    return bool(screws) and not by_hand


def _is_centred(piece: Piece) -> bool:
    if not (isinstance(spin := piece.motion, Spin) and isinstance(piece.part.form, Turned)):
        return False
    offset = moved(piece.frame.origin, spin.point, -1)
    return bool(np.allclose([cross(offset, spin.axis), cross(piece.frame.z, spin.axis)], 0, atol=1e-6))


def _walls_of(piece: Piece) -> Iterator[tuple[Wall, Array]]:
    """Each with its triangles, in the part's own coordinates."""
    form = piece.part.form
    mesh = piece.body.mesh.simplify(_COARSE).to_mesh64()
    triangles = np.asarray(mesh.vert_properties)[np.asarray(mesh.tri_verts, dtype=int), :3]
    if isinstance(form, Plate | Folded) and (pattern := form.perforation) and not shows_perforation(form):
        across = pattern.opening * (2**0.5 if pattern.square else 1)
        distance = cut_out_distance(width=pattern.opening, length=pattern.opening, across=across)
        yield Wall(piece, pattern.opening, distance), triangles
    else:
        yield Wall(piece), triangles
    if isinstance(form, Plate):
        for contour in piece.body.mesh.slice(form.thickness / 2).to_polygons():
            if not shapely.LinearRing(contour).is_ccw:
                yield _film(piece, contour, at(z=form.thickness / 2))
    elif isinstance(form, Folded):
        for hole in form.holes:
            if hole.depth and not hole.travel:
                middle = moved(hole.origin, hole.direction, hole.depth / 2)
                yield _film(piece, circle(hole.diameter).points, at(*middle, hole.direction))


def _film(piece: Piece, contour: Array, plane: Frame) -> tuple[Wall, Array]:
    hull = shapely.MultiPoint(contour).convex_hull
    sides = np.linalg.norm(np.diff(shapely.get_coordinates(hull.oriented_envelope)[:3], axis=0), axis=1)
    width, length = sorted(sides.round(1).tolist())
    across = round(2 * float(shapely.minimum_bounding_radius(hull)), 1)
    rim = shapely.get_coordinates(hull.simplify(_COARSE), include_z=True)[:-1]
    rim[:, 2] = 0
    fan = np.stack(np.broadcast_arrays(rim[0], rim[1:-1], rim[2:]), axis=1)
    distance = cut_out_distance(width=width, length=length, across=across)
    return Wall(piece, width, distance, is_film=True), plane.points(fan)
