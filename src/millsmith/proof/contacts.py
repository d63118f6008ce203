"""Which parts touch and which overlap. Meshes only clear a pair; an overlap is decided on the exact solids."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

import cadquery as cq
import numpy as np
from manifold3d import Manifold
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.TopTools import TopTools_ListOfShape
from scipy.cluster.hierarchy import DisjointSet

from millsmith.cache import remembered
from millsmith.cad.body import DEFLECTION
from millsmith.cad.scene import Piece, Scene
from millsmith.cad.solids import placed
from millsmith.model.space import Frame, snapped
from millsmith.parallel import parallel_map
from millsmith.proof.tracing import any_within
from millsmith.text import _, figure

RESOLUTION = 2 * DEFLECTION + 0.001  # mm: a gap below this is a touch
REMEDY = _("Review the pins; without any, this is a fault of millsmith.")  # for any failed rule
_NOISE = 0.01  # mm³ of common volume
_SAMPLE = 12  # corners


@dataclass(frozen=True)
class Contacts:
    """Only the `pairs` can touch. Each has a key, which is equal for pairs that lie alike."""

    pairs: dict[tuple[Piece, Piece], str]
    overlapping: list[tuple[Piece, Piece, float]]
    _touching: dict[str, bool] = field(default_factory=dict)

    def touch(self, a: Piece, b: Piece) -> bool:
        key = self.pairs.get((a, b) if a.index < b.index else (b, a))
        if key is None:
            return False
        if key not in self._touching:
            self._touching[key] = _touch(a, b, key)
        return self._touching[key]


def survey(scene: Scene) -> Contacts:
    pairs = {
        (a, b): a.body.key + b.key_in(a.frame) for a in scene for b in scene.near(a, RESOLUTION) if b.index > a.index
    }
    distinct = {key: pair for pair, key in pairs.items()}
    deep = [key for key, pair in distinct.items() if _depth(*pair) > 1e-6]
    found = parallel_map(lambda key: remembered(f"shared {key}", partial(_shared_volume, *distinct[key])), deep, 16)
    volumes = {key: volume for key, volume in zip(deep, found, strict=True) if volume > _NOISE}
    return Contacts(pairs, [(a, b, volumes[key]) for (a, b), key in pairs.items() if key in volumes])


def unsound(scene: Scene) -> Iterator[str]:
    for number, part in scene.machine.parts.items():
        body = scene.bodies[number]
        label = _("{code} {name}", code=scene.machine.code(number), name=part.name)
        if not body.valid or body.volume <= 0 or body.mesh.is_empty():
            yield _("{part} is not a valid, closed solid", part=label)
        elif part.kind == "made" and body.solids != 1:
            yield _("{part} falls into {count} bodies", part=label, count=body.solids)


def overlaps(contacts: Contacts) -> Iterator[str]:
    for a, b, volume in contacts.overlapping:
        yield _("{a} and {b} share {volume} mm³", a=a.label, b=b.label, volume=figure(volume, 3))


def floating(scene: Scene, contacts: Contacts) -> Iterator[str]:
    """A pair is looked at only if nothing joins it yet. Those with few facets come first, as they cost least."""
    floor = object()
    joined = DisjointSet([floor, *scene])
    for piece in scene:
        if piece.box[0, 2] <= RESOLUTION:
            joined.merge(floor, piece)
    for a, b in sorted(contacts.pairs, key=lambda pair: sum(len(piece.body.triangles) for piece in pair)):
        if not joined.connected(a, b) and contacts.touch(a, b):
            joined.merge(a, b)
    reached = joined.subset(floor)
    for piece in scene:
        if piece.box[0, 2] < -RESOLUTION:
            yield _("{part} reaches below the floor", part=piece.label)
        elif piece not in reached and joined.subset_size(piece) > 1:
            yield _("{part} is cut off from the floor", part=piece.label)
        elif piece not in reached:
            yield _("{part} touches nothing", part=piece.label)


def is_more_than_facets(common: Manifold) -> bool:
    """Whether the common volume of two meshes is anywhere thicker than their facets explain."""
    return any(lump.volume() > max(DEFLECTION * lump.surface_area(), _NOISE) for lump in common.decompose())


def _common_volume(a: Piece, b: Piece) -> float:
    """As the first sees the second, without rounding noise: that can cost the kernel seconds where faces coincide."""
    seen = a.frame.inverse() @ b.frame
    frame = Frame(snapped(seen.origin, 9), snapped(seen.x, 12), snapped(seen.z, 12))
    first, second, common = TopTools_ListOfShape(), TopTools_ListOfShape(), BRepAlgoAPI_Common()
    first.Append(a.body.shape.wrapped)
    second.Append(placed(b.body.shape, frame).wrapped)
    common.SetArguments(first)
    common.SetTools(second)
    common.SetNonDestructive(True)  # the solids are shared
    common.SetCheckInverted(False)
    common.SetToFillHistory(False)
    common.SetUseOBB(True)
    common.Build()
    return sum(solid.Volume() for solid in cq.Shape.cast(common.Shape()).Solids()) if common.IsDone() else 0


def _depth(a: Piece, b: Piece) -> float:
    """By which their boxes overlap, square to the first."""
    box = b.box_in(a.frame)
    return float((np.minimum(a.body.box[1], box[1]) - np.maximum(a.body.box[0], box[0])).min())


def _meshes(a: Piece, b: Piece) -> tuple[Manifold, Manifold]:
    """Only the one with fewer facets is moved."""
    small, large = sorted((a, b), key=lambda piece: len(piece.body.triangles))
    return large.body.mesh, small.mesh_in(large.frame)


def _rests_on(a: Piece, b: Piece) -> bool:
    """Whether one of a few corners of the first lies on the second. That shows most touches, and at little cost."""
    corners = (b.frame.inverse() @ a.frame).points(a.body.vertices)
    low, high = b.body.box
    corners = corners[((corners > low - RESOLUTION) & (corners < high + RESOLUTION)).all(axis=1)]
    few = corners[:: len(corners) // _SAMPLE + 1].copy()
    if not len(few):
        return False
    box = np.array([few.min(axis=0) - RESOLUTION, few.max(axis=0) + RESOLUTION])
    return any_within(few, box, b.body.facets, RESOLUTION)


def _touch(a: Piece, b: Piece, key: str) -> bool:
    def by_their_gap() -> bool:
        first, second = _meshes(a, b)
        return bool(first.min_gap(second, 2 * RESOLUTION) <= RESOLUTION)

    if _depth(a, b) < -RESOLUTION:
        return False
    return _rests_on(a, b) or _rests_on(b, a) or remembered(f"touch {key}", by_their_gap)


def _shared_volume(a: Piece, b: Piece) -> float:
    first, second = _meshes(a, b)
    common = first ^ second
    if common.volume() <= _NOISE / 10:
        return 0
    # Two bodies whose meshes share the very same volume and surface meet alike, as a belt does each of its grooves.
    key = f"common {a.body.key} {b.body.key} {common.volume():.7g} {common.surface_area():.7g}"
    exact = remembered(key, partial(_common_volume, a, b))
    # A boolean that fails returns nothing, so a plain overlap of the meshes is never waved through.
    return exact if exact > _NOISE or not is_more_than_facets(common) else float(common.volume())
