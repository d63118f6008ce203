"""What stands in the way of parts that slide or swing, and whether they can then leave the machine."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress, product
from math import ceil

import numpy as np
from manifold3d import Manifold

from millsmith.cad.scene import Scene
from millsmith.model.assembly import Instance
from millsmith.model.operations import Leg, Operation, Slide, Swing
from millsmith.model.part import Belt
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, ORIGIN, Array, Frame, Vec, X, Y, Z, moved, snapped, unit
from millsmith.model.stages import Player, Stage, State
from millsmith.proof import swinging
from millsmith.proof.belts import pulleys_of
from millsmith.proof.contacts import RESOLUTION, is_more_than_facets
from millsmith.proof.sliding import Mask, Solid, box_round, meets, view_along
from millsmith.text import _

Unit = list[Solid]  # parts that move as one
Pair = tuple[Solid, Solid]  # one that moves, and one that stands
Trapped = tuple[Unit, list[Solid]]  # with what stops it
Passes = Callable[[Solid, Solid], bool]  # whether such a pair needs no look

_FAR = 1e5  # mm: out of any machine
_AXES = (Z, X, MINUS_X, Y, MINUS_Y, MINUS_Z)
_DIAGONALS = tuple(unit((x, y, z)) for z, y, x in product((1, 0, -1), repeat=3) if abs(x) + abs(y) + abs(z) > 1)
_DETOURS = (2, 50, 150)  # mm beyond its own length that a part may slide before it turns a corner
_BOX_CHORD = 1  # degrees between the poses for the box of a swing: a path strays 0.04 mm at a radius of 1 m


class Workshop:
    """A scene with its operations played through. It keeps what their rules share."""

    def __init__(self, scene: Scene) -> None:
        self.scene = scene
        self.player = Player(scene.machine)
        self.stages = {operation.id: self.player.stages(operation) for operation in scene.machine.operations}
        belts = [piece for piece in scene if isinstance(piece.part.role, Belt)]
        self.pulleys = {belt.instance: {pulley.instance for pulley in pulleys_of(scene, belt)} for belt in belts}
        self._solids: dict[tuple[Instance, Frame], Solid] = {}
        self._crowds: dict[int, Crowd] = {}
        self._met: dict[tuple[str, str, bytes, float], bool] = {}
        self._struck: dict[tuple[Manifold, str, bytes], bool] = {}

    def each_stage(self) -> Iterator[tuple[Operation, Stage]]:
        for operation in self.scene.machine.operations:
            yield from ((operation, stage) for stage in self.stages[operation.id])

    def solids(self, parts: Iterable[Instance], state: State) -> Unit:
        keys = [(part, state.pose(part)) for part in parts]
        for part, pose in keys:
            if (part, pose) not in self._solids:
                self._solids[part, pose] = Solid(self.scene.of[part], pose @ part.frame)
        return [self._solids[key] for key in keys]

    def room(self, state: State, passes: Passes | None = None) -> "Room":
        """The state must be one of a stage."""
        instances = self.player.instances
        key = id(state.poses)
        if key not in self._crowds:
            self._crowds[key] = Crowd(self.solids(instances, state))
        present = np.array([instance in state.present for instance in instances])
        return Room(self, self._crowds[key], present, has_floor=not state.on_bench, passes=passes)

    def slides_into(self, a: Solid, b: Solid, direction: Vec, distance: float) -> bool:
        """Like pairs are looked at once."""
        seen = np.append((a.inverse @ b.matrix)[:3], a.inverse[:3, :3] @ direction)
        key = (a.piece.body.key, b.piece.body.key, (seen.round(4) + 0.0).tobytes(), distance)
        if key not in self._met:
            self._met[key] = meets(a, b, direction, distance)
        return self._met[key]

    def strikes(self, tool: Manifold, frame: Frame, solid: Solid) -> bool:
        """Whether a tool at that frame lies in the solid. Like pairs are looked at once."""
        seen = (solid.frame.inverse() @ frame).matrix()
        key = (tool, solid.piece.body.key, (seen.round(4) + 0.0).tobytes())
        if key not in self._struck:
            self._struck[key] = is_more_than_facets(tool.transform(seen) ^ solid.piece.body.mesh)
        return self._struck[key]


@dataclass(eq=False)
class Crowd:
    """Solids, with their boxes as seen along any direction."""

    solids: Sequence[Solid]
    _boxes: dict[Vec, Array] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._cages = np.array([solid.cages for solid in self.solids])

    def boxes(self, direction: Vec = Z) -> Array:
        if direction not in self._boxes:
            seen = self._cages @ view_along(direction)
            self._boxes[direction] = np.stack([seen.min(axis=2).max(axis=1), seen.max(axis=2).min(axis=1)], axis=1)
        return self._boxes[direction]


@dataclass
class Room:
    """All that is `present` of a crowd, as obstacles. What moves is no obstacle to itself."""

    workshop: Workshop
    crowd: Crowd
    present: Mask
    has_floor: bool
    passes: Passes | None

    def without(self, solids: Iterable[Solid]) -> "Room":
        present = self.present.copy()
        present[[solid.piece.index for solid in solids]] = False
        return Room(self.workshop, self.crowd, present, self.has_floor, self.passes)

    def within(self, box: Array) -> list[Solid]:
        """Those whose boxes reach into this one."""
        return list(compress(self.crowd.solids, (_overlap(box[None], self.crowd.boxes())[0] & self.present).tolist()))

    def is_under_floor(self, height: float) -> bool:
        return self.has_floor and height < -RESOLUTION

    def in_the_way(self, moving: Unit, leg: Leg) -> Iterator[Pair]:
        """One pair for each two part numbers that meet."""
        if isinstance(leg, Slide):
            direction = _plain(moved(ORIGIN, leg.direction, np.sign(leg.distance) or 1))
            return self._sliding(Crowd(moving), direction, abs(leg.distance))
        room = self.without(moving)
        pairs = ((a, b) for a in moving for b in room.within(swept_box(a, leg)))
        return self._meeting(pairs, lambda a, b: _swings_into(a, b, leg))

    def trapped(self, units: Sequence[Unit], onward: Vec | None = None) -> list[Trapped]:
        """The units that cannot leave, one after another: by a straight slide or, a single part, round one corner."""
        stuck = list(self._stuck(units, onward))
        waiting = [moving for moving, _stops in stuck]
        room = self.without(solid for moving in units if moving not in waiting for solid in moving)
        for moving in waiting:
            if len(moving) == 1 and room._turns_corner(moving[0]):
                waiting.remove(moving)
                return room.without(moving).trapped(waiting, onward)
        return stuck

    def _turns_corner(self, solid: Solid) -> bool:
        for way in dict.fromkeys(map(_plain, [*_both_ways([solid.frame.z]), *_AXES])):
            length = float(np.ptp(solid.vertices @ way))
            for slide in (Slide(way, length + beyond) for beyond in _DETOURS):
                if self.is_under_floor(swept_box(solid, slide)[0, 2]) or any(self.in_the_way([solid], slide)):
                    break
                if not any(self._stuck([carried([solid], slide)], None)):
                    return True
        return False

    def _stuck(self, units: Sequence[Unit], onward: Vec | None) -> Iterator[Trapped]:
        """Those that no straight slide takes out."""
        if not units:
            return
        waiting = [Crowd(solids) for solids in units]
        room = self
        frames = [solids[0].frame for solids in units]
        likely = [*([onward] if onward else []), *_both_ways(frame.z for frame in frames), *_AXES]
        others = [*_both_ways(way for frame in frames for way in (frame.x, frame.y)), *_DIAGONALS]
        likely = self._least_crowded(Crowd([solid for solids in units for solid in solids]), likely)
        others = [way for way in self._allowed(others) if way not in likely]
        stops: dict[tuple[int, Vec], Solid] = {}

        def leave(way: Vec) -> bool:
            nonlocal room
            count = len(waiting)
            for leaving in sorted(waiting, key=lambda crowd: -crowd.boxes(way)[:, 0, 2].min()):
                stop = stops.get((id(leaving), way))
                if stop and room.present[stop.piece.index]:
                    continue
                if pair := next(room._sliding(leaving, way, _FAR), None):
                    stops[id(leaving), way] = pair[1]
                else:
                    waiting.remove(leaving)
                    room = room.without(leaving.solids)
            return len(waiting) < count

        while waiting and any(map(leave, [*likely, *others])):
            pass
        for crowd in waiting:
            yield list(crowd.solids), [stops[id(crowd), way] for way in likely]

    def _allowed(self, ways: Iterable[Vec]) -> list[Vec]:
        return [way for way in dict.fromkeys(map(_plain, ways)) if not (self.has_floor and way[2] < 0)]

    def _least_crowded(self, moving: Crowd, ways: Iterable[Vec]) -> list[Vec]:
        return sorted(self._allowed(ways), key=lambda way: len(self._ahead(moving, way, _FAR)))

    def _ahead(self, moving: Crowd, direction: Vec, distance: float) -> list[list[int]]:
        """The indices of the pairs whose boxes meet."""
        swept = moving.boxes(direction) + [(0, 0, 0), (0, 0, distance)]
        near = _overlap(swept, self.crowd.boxes(direction)) & self.without(moving.solids).present
        return list(np.argwhere(near).tolist())

    def _sliding(self, moving: Crowd, direction: Vec, distance: float) -> Iterator[Pair]:
        pairs = self._ahead(moving, direction, distance)
        solids = ((moving.solids[i], self.crowd.solids[j]) for i, j in pairs)
        return self._meeting(solids, lambda a, b: self.workshop.slides_into(a, b, direction, distance))

    def _meeting(self, pairs: Iterable[Pair], meet: Passes) -> Iterator[Pair]:
        known = set()
        for a, b in pairs:
            numbers = a.piece.instance.number, b.piece.instance.number
            if numbers not in known and not (self.passes and self.passes(a, b)) and meet(a, b):
                known.add(numbers)
                yield a, b


def carried(moving: Unit, leg: Leg) -> Unit:
    carry = leg.carry
    return [Solid(solid.piece, carry @ solid.frame) for solid in moving]


def swept_box(solid: Solid, leg: Leg) -> Array:
    if isinstance(leg, Slide):
        ends = np.concatenate([solid.box, solid.box + leg.carry.origin])
        return np.array([ends.min(axis=0), ends.max(axis=0)])
    view = leg.axis.frame
    seen = (view.inverse() @ solid.frame).points(solid.piece.body.hull)
    angles = np.radians(np.linspace(0, leg.angle, ceil(abs(leg.angle) / _BOX_CHORD) + 1))
    turned = np.exp(1j * angles)[:, None] * (seen[:, :2] @ (1, 1j))
    path = view.points(np.column_stack([turned.real.ravel(), turned.imag.ravel(), np.tile(seen[:, 2], len(angles))]))
    return box_round(path)


def at_step(operation: Operation, stage: Stage, fault: str) -> str:
    return _("{operation}, step {number}: {fault}", operation=operation.title, number=stage.number, fault=fault)


def name_of(moving: Sequence[Solid]) -> str:
    """By its largest part."""
    largest = max(moving, key=lambda solid: solid.piece.body.volume).piece.label
    return _("{part} with {count} more", part=largest, count=len(moving) - 1) if moving[1:] else largest


def _swings_into(a: Solid, b: Solid, swing: Swing) -> bool:
    view = (swing.axis if swing.angle > 0 else swing.axis.reversed()).frame
    return swinging.meets(a, b, view, abs(swing.angle))


def _overlap(boxes: Array, others: Array) -> Mask:
    """For each box and each other, whether they do more than touch."""
    within = np.ones((len(boxes), len(others)), bool)
    for i in range(3):
        within &= boxes[:, 0, i, None] + RESOLUTION < others[:, 1, i]
        within &= boxes[:, 1, i, None] - RESOLUTION > others[:, 0, i]
    return within


def _plain(direction: Vec) -> Vec:
    return snapped(unit(direction), 9)


def _both_ways(directions: Iterable[Vec]) -> list[Vec]:
    return [moved(ORIGIN, direction, sense) for direction in directions for sense in (1, -1)]
