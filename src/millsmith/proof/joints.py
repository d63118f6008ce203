"""Bolts and keys, gauged against the solids with probes."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import accumulate

import numpy as np
from manifold3d import Manifold

from millsmith.cache import remembered
from millsmith.cad.scene import Piece, Scene
from millsmith.model.features import Hole
from millsmith.model.part import Grip, Key, Screw, Shaft
from millsmith.model.space import moved
from millsmith.text import _

_IN_NUT, _IN_TAPPED_HOLE = 0.8, 1.0  # diameters of thread that must be engaged
_COAXIAL = 0.1  # mm
_SEATED = 0.15  # the least share of a bearing face that must lie on metal
_KEY_PUSH = 0.3  # mm

Volumes = dict[tuple[str, float, float, float, float], float]  # by the place of a body and the sizes of a tube


@dataclass(frozen=True)
class _Gauge:
    """A screw's surroundings. `known` has what any gauge has found of a tube and a body, which many screws share."""

    screw: Piece
    role: Screw
    around: dict[Piece, str]  # each with its key, as the screw sees it
    known: Volumes

    @cached_property
    def boxes(self) -> dict[Piece, list[list[float]]]:
        """Those with few facets come first, as they cost least."""
        pieces = sorted(self.around, key=lambda piece: len(piece.body.triangles))
        return {piece: piece.box_in(self.screw.frame).tolist() for piece in pieces}

    def filling(self, inner: float, outer: float, start: float, length: float) -> Iterator[tuple[Piece, float]]:
        """Each part that a tube along the screw meets, with the length of tube that it fills."""
        tube = _tube(inner, outer, length)
        for piece, (low, high) in self.boxes.items():
            if low[2] < start + length and high[2] > start and max(*low[:2], -high[0], -high[1]) < outer / 2:
                key = (self.around[piece], inner, outer, start, length)
                if key not in self.known:
                    place = piece.frame.inverse() @ self.screw.frame.shifted(z=start)
                    self.known[key] = (tube.transform(place.matrix()) ^ piece.body.mesh).volume()
                if self.known[key] > 1e-3:
                    yield piece, length * self.known[key] / tube.volume()

    def bears(self, face: float, way: int) -> bool:
        """Whether a head's or a nut's face lies on metal, and the washer there on metal too."""
        thread = self.role.thread
        for depth, outer in ((0.1, thread.across_flats), (thread.washer_thickness + 0.1, thread.washer_diameter)):
            ring = self.filling(thread.clearance_hole, outer, round(face + way * depth - 0.05, 6), 0.1)
            if not any(total >= 0.1 * _SEATED for total in accumulate(length for _piece, length in ring)):
                return False
        return True


@lru_cache(maxsize=256)
def _tube(inner: float, outer: float, length: float) -> Manifold:
    rod = Manifold.cylinder(length, outer / 2, quality=24)
    return rod - Manifold.cylinder(length, inner / 2, quality=24) if inner else rod


def bolt_faults(scene: Scene) -> Iterator[str]:
    occupied: set[tuple[Piece, Hole]] = set()
    known: Volumes = {}
    for screw in scene:
        if isinstance(role := screw.part.role, Screw):
            around = {piece: piece.key_in(screw.frame) for piece in scene.near(screw, role.thread.diameter)}
            occupied.update(
                (piece, hole) for piece in around for hole in piece.part.form.holes if _passes(screw, role, piece, hole)
            )
            seen = {screw: screw.body.key} | around
            key = " ".join(f"{piece.label} {piece.part.role} {place}" for piece, place in seen.items())
            yield from remembered(f"screw {key}", partial(list, _screw_faults(_Gauge(screw, role, around, known))))
    for piece in scene:
        for hole in piece.part.form.holes:
            if hole.for_bolt and (piece, hole) not in occupied:
                yield _("a bolt hole of {part} is empty", part=piece.label)


def key_faults(scene: Scene) -> Iterator[str]:
    for key in scene:
        if isinstance(key.part.role, Key):
            for push in (_KEY_PUSH, -_KEY_PUSH):
                pushed = key.body.mesh.translate((0, push, 0))
                met = [piece for piece in scene.near(key, 1) if (pushed ^ piece.mesh_in(key.frame)).volume() > 0.2]
                in_shaft = [isinstance(piece.part.role, Shaft) for piece in met]
                if not any(in_shaft) or all(in_shaft):
                    missed = _("a hub") if any(in_shaft) else _("a shaft")
                    yield _("{key} does not bear in the keyway of {missed}", key=key.label, missed=missed)
                    break


def is_threaded_into(screw: Piece, piece: Piece) -> bool:
    """Whether a part has the screw's thread, on the screw's axis."""
    if not isinstance(role := screw.part.role, Screw):
        return False
    if isinstance(piece.part.role, Grip) and piece.part.role.thread == role.thread:
        return _passes(screw, role, piece, Hole((0, 0, 0), role.thread.diameter))
    return any(hole.thread == role.thread.name and _passes(screw, role, piece, hole) for hole in piece.part.form.holes)


def passes_through(screw: Piece, piece: Piece) -> bool:
    role = screw.part.role
    return isinstance(role, Screw) and any(_passes(screw, role, piece, hole) for hole in piece.part.form.holes)


def _screw_faults(gauge: _Gauge) -> Iterator[str]:
    screw, role, thread = gauge.screw, gauge.role, gauge.role.thread
    # The flanks of the thread lie between the tap drill and the nominal size; only a thread may reach in there.
    met = dict(gauge.filling(thread.tap_drill + 0.3 * thread.pitch, thread.diameter - 0.1, 0, role.length))
    engaged = {piece: length for piece, length in met.items() if is_threaded_into(screw, piece)}
    for piece in gauge.around:
        if piece in met and piece not in engaged:
            yield _("{screw} is not in line with its hole in {part}", screw=screw.label, part=piece.label)
    needed = {
        piece: thread.diameter * (_IN_NUT if isinstance(piece.part.role, Grip) else _IN_TAPPED_HOLE)
        for piece in engaged
    }
    if not any(length >= needed[piece] - 0.05 for piece, length in engaged.items()):
        longest = f"{max(engaged.values(), default=0):.1f}"
        yield _("{screw} has only {length} mm of thread engaged", screw=screw.label, length=longest)

    if role.headless or not role.torque:  # a set screw or an adjusting screw bears with its tip
        if not any(gauge.filling(0, thread.tap_drill, role.length, 0.1)):
            yield _("the tip of {screw} bears on nothing", screw=screw.label)
        return
    if not gauge.bears(0, 1):
        yield _("the head of {screw} does not seat", screw=screw.label)
    for nut in (piece for piece in engaged if isinstance(piece.part.role, Grip)):
        if not gauge.bears(gauge.boxes[nut][0][2], -1):
            yield _("the nut of {screw} does not seat", screw=screw.label)


def _passes(screw: Piece, role: Screw, piece: Piece, hole: Hole) -> bool:
    """Whether the screw's axis lies in the hole, with its shank at the hole's mouth."""
    local = screw.frame.inverse() @ piece.frame
    if abs(local.direction(hole.direction)[2]) < 0.9999:
        return False
    start, end = (np.array(local.point(moved(hole.origin, hole.travel or (0, 0, 0), side))) for side in (-0.5, 0.5))
    run = (end - start)[:2]
    share = np.clip(-(start[:2] @ run) / max(run @ run, 1e-12), 0, 1)
    play = max(hole.diameter - role.thread.diameter, 0) / 2 + _COAXIAL
    if np.hypot(*(start[:2] + share * run)) > play:
        return False
    if hole.depth:
        low, high = sorted((start[2], start[2] + hole.depth * local.direction(hole.direction)[2]))
    else:
        low, high = piece.box_in(screw.frame)[:, 2]
    return bool(low < role.length and high > 0)
