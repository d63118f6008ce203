"""Whatever goes on a shaft can slide to its seat from one end, and is held there both ways."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import shapely
from manifold3d import CrossSection, Manifold

from millsmith.cache import remembered
from millsmith.cad.scene import Piece, Scene
from millsmith.model.part import Belt, Grip, Key, Pulley, Shaft
from millsmith.proof.contacts import RESOLUTION, Contacts
from millsmith.proof.joints import is_threaded_into
from millsmith.text import _

END_PLAY = 0.6  # mm that a held part may move
_RUBS = 0.9 * RESOLUTION  # a ring of metal that is no wider than this is no obstacle


def faults(scene: Scene, contacts: Contacts) -> Iterator[str]:
    for shaft in scene:
        if isinstance(shaft.part.role, Shaft):
            outlines = _riders(scene, contacts, shaft)
            stack = _Stack(scene, shaft, set(outlines))
            for rider, outline in outlines.items():
                if not any(_slides(shaft, rider, outline, way) for way in (1, -1)):
                    yield _("{part} cannot slide to its seat on {shaft}", part=rider.label, shaft=shaft.label)
                if not all(stack.is_held(rider, way, set()) for way in (1, -1)):
                    yield _("{part} is not held along {shaft}", part=rider.label, shaft=shaft.label)


def _riders(scene: Scene, contacts: Contacts, shaft: Piece) -> dict[Piece, CrossSection]:
    """The closed rings round the shaft that turn with it or touch one that does, each as seen along the shaft."""
    rings = {}
    for piece in scene.near(shaft, 0):
        low, high = piece.box_in(shaft.frame)
        around = (low[:2] < 0).all() and (high[:2] > 0).all()
        along = low[2] < shaft.body.box[1, 2] - RESOLUTION and high[2] > shaft.body.box[0, 2] + RESOLUTION
        if around and along and not isinstance(piece.part.role, Belt):
            outline = piece.mesh_in(shaft.frame).project()
            if sum(shapely.contains_xy(shapely.Polygon(contour), 0, 0) for contour in outline.to_polygons()) == 2:
                rings[piece] = outline
    turning = {shaft, *(piece for piece in rings if piece.motion == shaft.motion)}
    return {
        piece: ring
        for piece, ring in rings.items()
        if piece in turning or any(contacts.touch(piece, other) for other in turning)
    }


def _slides(shaft: Piece, rider: Piece, outline: CrossSection, way: int) -> bool:
    face = rider.box_in(shaft.frame)[(way + 1) // 2, 2]

    def clears() -> bool:
        if _widest(shaft, face, way) < _bore(outline) + _RUBS:
            return True
        passed = shaft.body.mesh.trim_by_plane((0, 0, way), way * face + RESOLUTION).project()
        return bool((passed ^ outline).offset(-RESOLUTION / 2).is_empty())

    return remembered(f"slides {shaft.body.key} {rider.key_in(shaft.frame)} {way}", clears)


def _widest(shaft: Piece, face: float, way: int) -> float:
    """No radius of the shaft is greater, past that face."""
    x, y, z = shaft.body.vertices.T
    corners = shaft.body.triangles.T
    past = (way * z > way * face + RESOLUTION)[corners].any(axis=0)
    return float(np.sqrt((x * x + y * y)[corners[:, past]].max(initial=0)))


def _bore(ring: CrossSection) -> float:
    """Its least radius."""
    return float(min(shapely.LinearRing(contour).distance(shapely.Point(0, 0)) for contour in ring.to_polygons()))


@dataclass
class _Stack:
    """What stops each part when it is pushed along one shaft."""

    scene: Scene
    shaft: Piece
    riders: set[Piece]
    held: set[tuple[Piece, int]] = field(default_factory=set)
    meshes: dict[Piece, Manifold] = field(default_factory=dict)

    def is_held(self, piece: Piece, way: int, pushed: set[Piece]) -> bool:
        """Whether a chain of parts leads to one that is fast. `pushed` collects those already tried."""
        if (piece, way) in self.held or self._is_fast(piece):
            return True
        pushed.add(piece)
        # Parts ahead first, the nearest of them first; the shaft is the dearest to test.
        others = [p for p in self.scene.near(piece, END_PLAY) if not isinstance(p.part.role, Key)]
        for other in sorted(others, key=lambda p: (p is self.shaft, p not in self.riders, (p, way) not in self.held)):
            if other in pushed:
                continue
            stationary = other.motion != self.shaft.motion and other not in self.riders
            if stationary and piece.motion == self.shaft.motion:
                continue  # rubbing on the casing is no way to be held
            stopped = is_threaded_into(piece, other) or self._meets(piece, other, way)
            if stopped and (stationary or self.is_held(other, way, pushed)):
                self.held.add((piece, way))
                return True
        return False

    def _is_fast(self, piece: Piece) -> bool:
        group, role = piece.instance.group, piece.part.role
        welded_on = bool(group.weld) and group is self.shaft.instance.group
        grips = isinstance(role, Grip) or (isinstance(role, Pulley) and role.bushed)
        return piece is self.shaft or welded_on or (grips and piece in self.riders)

    def _meets(self, piece: Piece, other: Piece, way: int) -> bool:
        mesh, obstacle = self._mesh(piece), self._mesh(other)
        low, high = mesh.bounding_box()[2::3]
        other_low, other_high = obstacle.bounding_box()[2::3]
        if high + way * END_PLAY <= other_low or low + way * END_PLAY >= other_high:
            return False
        facets = 1 + 0.2 * float(self.shaft.body.box[1, 0])  # mm³ that a fit's facets can add

        def bites() -> bool:
            after = (mesh.translate((0, 0, way * END_PLAY)) ^ obstacle).volume()
            return bool(after > facets and after > facets + (mesh ^ obstacle).volume())

        frame = self.shaft.frame
        return remembered(f"stops {piece.key_in(frame)} {other.key_in(frame)} {way} {facets}", bites)

    def _mesh(self, piece: Piece) -> Manifold:
        if piece not in self.meshes:
            self.meshes[piece] = piece.mesh_in(self.shaft.frame)
        return self.meshes[piece]
