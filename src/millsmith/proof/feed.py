"""The rated piece falls from the inlet to the tools and is gripped, and the product falls from the tools to the outlet.

A way is searched by trial moves from the places that have been tried least. Each move is checked along its whole
length, so a way that is found is there; one that leaves the piece almost no room may be missed.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import ceil, log, radians, sin

import numpy as np
from numpy.typing import NDArray

from millsmith.cache import remembered
from millsmith.cad.scene import Scene
from millsmith.model.safety import Feed
from millsmith.model.space import Array
from millsmith.proof.nip import Nip, are_a_pair
from millsmith.proof.swept import Turning, turning
from millsmith.proof.tracing import NONE, Tree, travels
from millsmith.proof.walls import Wall, Walls, is_driven, key_of, spot, walled_sides, walls_of
from millsmith.text import _

LABEL = _("Faults in the ways of feed and product")
SLOPE = 25.0  # degrees below the level, at which a piece still goes on
_LEAST_GRAIN = 2.0  # mm: finer product is proved at this size, so that no chink passes for an outlet
_SIZES = 3  # of piece, that rotors must nip
_JUST_OVER = 1.1  # times the product's size: the thinnest of them
_ROUNDS = 100
_UNHURRIED = 4  # every so many rounds, high places are tried as much as low ones
_MOVES = 400  # in a round
_SHORTEST_MOVE = 0.5  # mm
_LONGEST_MOVE = 150.0
_SPILT = 5.0  # how much more a mm counts in the open
_CREEP = 0.02  # of a move
_MOST_TURN = 0.1  # rad each way in a move, over which a point's arc is taken as straight
_CELL = 15.0  # mm, within which two places are one

Poses = Array  # (pose, end of the piece's axis, 3)
Arrived = Callable[[Poses], NDArray[np.bool_]]


@dataclass(frozen=True)
class _Rod:
    """A row of balls, or one."""

    size: float
    length: float

    @property
    def axis(self) -> float:
        return max(self.length - self.size, 0)

    def balls(self, poses: Poses) -> Array:
        """Their centres, as (pose, ball, 3). The waists between them are within 2 % of the size."""
        shares = np.linspace(0, 1, ceil(5 * self.axis / self.size) + 1)[:, None]
        return np.asarray(poses[:, :1] + shares * (poses[:, 1:] - poses[:, :1]))

    def lying(self, middles: Array, directions: Array) -> Poses:
        half = self.axis / 2 * directions / (np.linalg.norm(directions, axis=1, keepdims=True) + 1e-12)
        return np.stack([middles - half, middles + half], axis=1)

    def is_free(self, tree: Tree, starts: Poses, ends: Poses) -> NDArray[np.bool_]:
        """For each move. Its ends are asked first, since they stop most."""
        before = self.balls(starts)
        after = self.balls(ends)
        free = np.ones(len(starts), bool)
        for ball in dict.fromkeys([0, before.shape[1] - 1, before.shape[1] // 2, *range(before.shape[1])]):
            free[free] = travels(tree, before[free, ball], after[free, ball], self.size / 2)[1] == NONE
        return free


def faults(scene: Scene) -> list[str]:
    return remembered(f"feed {key_of(scene)}", lambda: list(_faults(scene)))


def _faults(scene: Scene) -> Iterator[str]:
    safety = scene.machine.safety
    if not safety.feed:
        yield _("the machine declares no feed")
    elif tools := turning([scene.of[tool] for tool in safety.tools]):
        yield from _feeding(scene, safety.feed, tools)
        yield from _discharge(scene, safety.feed, tools)


def _feeding(scene: Scene, feed: Feed, tools: list[Turning]) -> Iterator[str]:
    walls = walls_of(scene)
    tree = walls.solid(lambda wall: _stops(wall, feed.size) and wall.instance not in scene.machine.safety.flaps)
    rod = _Rod(feed.size, feed.length)
    starts = _let_go(tree, rod, feed)
    stuck = _stuck_at(tree, rod, starts, lambda poses: _is_at_tools(rod, poses, tools), tools[0].box.mean(axis=0))
    if stuck is not None:
        yield _(
            "a piece of {size} by {length} mm is not gripped: it gets no further than {place}, beside {wall}",
            size=float(feed.size),
            length=float(feed.length),
            **_where(walls, tree, stuck),
        )
    elif feed.friction_angle is not None:
        yield from _nipping(scene, tree, feed, tools, feed.friction_angle)


def _let_go(tree: Tree, rod: _Rod, feed: Feed) -> Poses:
    """Lying every way at the inlet; or, if it is pushed, as far in as it goes."""
    if not feed.pushed:
        directions = np.vstack([np.eye(3), np.random.default_rng(0).normal(size=(_MOVES, 3))])
        return rod.lying(np.tile(feed.inlet, (len(directions), 1)), directions)
    laid = rod.lying(np.array([feed.inlet]), np.array([feed.pushed]))
    balls = rod.balls(laid)[0]
    share = travels(tree, balls, balls + feed.pushed, rod.size / 2)[0].min()
    return np.asarray(laid + share * np.array(feed.pushed))


def _is_at_tools(rod: _Rod, poses: Poses, tools: list[Turning]) -> NDArray[np.bool_]:
    """Tools that strike grip what enters their swept solid. Those that nip must then pass `_nipping`."""
    balls = rod.balls(poses)
    return np.asarray(np.any([room.within(balls, rod.size / 2).any(axis=1) for room in tools], axis=0))


def _nipping(scene: Scene, tree: Tree, feed: Feed, tools: list[Turning], friction_angle: float) -> Iterator[str]:
    """Pieces from the rated size down to just over the product's, each from as long as it is thick up to the rated
    length, at every place between the walls. Of each size, the longest that fails is named."""
    if not are_a_pair(tools):
        yield _("a friction angle is declared, but the tools are not on two level and parallel rotors")
        return
    nip = Nip(scene, tools)
    start, end = _between_walls(tree, nip)
    for size in dict.fromkeys(np.linspace(feed.size, min(_JUST_OVER * feed.product, feed.size), _SIZES).tolist()):
        for span in nip.spans(start, end, shortest=min(size, feed.length), longest=feed.length):
            if (wedge := nip.wedge(span, size, enough=friction_angle)) > friction_angle:
                yield _(
                    "a piece of {size} mm that lies from {start} to {end} rides on the tools: its narrowest wedge is "
                    "{wedge}°, and friction holds {friction}°",
                    size=round(size),
                    start=spot(nip.between_rotors(span.start)),
                    end=spot(nip.between_rotors(span.end)),
                    wedge=round(min(wedge, 90)),
                    friction=round(friction_angle),
                )
                break


def _between_walls(tree: Tree, nip: Nip) -> tuple[float, float]:
    """Along the rotors, level with the top of the tools. Without a wall, the tools' own end counts."""
    x, _y, middle = nip.box.mean(axis=0)
    start = np.tile(nip.view.point((x, nip.box[1, 1], middle)), (2, 1))
    runs = np.array([-1e4, 1e4])
    shares, walls = travels(tree, start, start + runs[:, None] * nip.view.z, 0.0)
    low, high = np.where(walls == NONE, nip.box[:, 2], middle + shares * runs).tolist()
    return low, high


def _discharge(scene: Scene, feed: Feed, tools: list[Turning]) -> Iterator[str]:
    """A screen with no perforation is a grate, whose gaps are for sizing to check."""
    safety = scene.machine.safety
    walls = walls_of(scene)
    passed = {*safety.flaps, *safety.screens}
    tree = walls.solid(lambda wall: _stops(wall, feed.product) and (wall.instance not in passed or wall.opening > 0))
    size = max(feed.product, _LEAST_GRAIN)
    grain = _Rod(size, size)
    middles = np.vstack([room.scattered(_MOVES, np.random.default_rng(0)) for room in tools])

    def falls_out(poses: Poses) -> NDArray[np.bool_]:
        runs = feed.outlet - poses[:, 0]
        steep = -runs[:, 2] >= sin(radians(SLOPE)) * np.linalg.norm(runs, axis=1)
        return np.asarray(steep & grain.is_free(tree, poses, poses + runs[:, None]))

    stuck = _stuck_at(tree, grain, grain.lying(middles, middles), falls_out, np.array(feed.outlet))
    if stuck is not None:
        yield _(
            "the product has no way down to {outlet}: it gets no further than {place}, beside {wall}",
            outlet=spot(np.array(feed.outlet)),
            **_where(walls, tree, stuck),
        )


def _stops(wall: Wall, size: float) -> bool:
    if wall.is_film or (wall.piece and is_driven(wall.piece)):
        return False
    return wall.opening <= size


def _where(walls: Walls, tree: Tree, place: Array) -> dict[str, str]:
    return {"place": spot(place), "wall": walls.nearest(tree, place).label}


def _stuck_at(tree: Tree, rod: _Rod, starts: Poses, arrived: Arrived, aim: Array) -> Array | None:
    """None if the rod arrives; else the place nearest to its `aim` that it comes to."""
    chance = np.random.default_rng(0)
    poses = fresh = starts[rod.is_free(tree, starts, starts)]
    if not len(poses):
        return np.asarray(starts[0].mean(axis=0))
    walled = _is_walled(tree, poses)
    tried = np.zeros(len(poses))
    for turn in range(_ROUNDS):
        if len(fresh) and arrived(fresh).any():
            return None
        cells = np.floor(poses / _CELL).astype(int).reshape(-1, 6) @ (1 << 10 * np.arange(6))
        _cells, which, crowd = np.unique(cells, return_inverse=True, return_counts=True)
        # Between walls the search falls before it spreads, and in the open it stays by its start.
        middles = poses.mean(axis=1)
        behind = middles[:, 2] - middles[walled, 2].min(initial=middles[:, 2].max())
        astray = _SPILT * (_CELL + np.linalg.norm(middles - middles[0], axis=1))
        weights = 1 / (crowd * (1 + np.bincount(which, tried)))[which] / (1 + tried)
        weights /= np.where(walled, _CELL + behind * (turn % _UNHURRIED > 0), astray) ** 2
        chosen = chance.choice(len(poses), _MOVES, p=weights / weights.sum())
        np.add.at(tried, chosen, 1)
        fresh = _moved_on(tree, rod, poses[chosen], chance)
        poses = np.concatenate([poses, fresh])
        walled = np.concatenate([walled, _is_walled(tree, fresh)])
        tried = np.concatenate([tried, np.zeros(len(fresh))])
    middles = poses[walled if walled.any() else ~walled].mean(axis=1)
    return np.asarray(middles[np.linalg.norm(middles - aim, axis=1).argmin()])


def _is_walled(tree: Tree, poses: Poses) -> NDArray[np.bool_]:
    """Whether each has a wall on three sides at least. Any other may have been spilt."""
    return np.asarray(walled_sides(tree, poses.mean(axis=1)) >= 3)


def _moved_on(tree: Tree, rod: _Rod, poses: Poses, chance: np.random.Generator) -> Poses:
    """Where one trial move downhill takes each, for those that it is free for.

    Some go down and some along the rod. Many keep their X or their Y, as they must in a narrow chute.
    """
    count = len(poses)
    axes = poses[:, 1] - poses[:, 0]
    ways = np.array([(1, 1, 1), (0, 1, 1), (1, 0, 1)])[chance.integers(3, size=count)]
    leanings = np.stack([0 * axes, axes / 10, 0 * axes + (0, 0, 5)])[chance.integers(3, size=count), np.arange(count)]
    headings = ways * (chance.normal(size=(count, 3)) + leanings)
    headings *= -np.sign(headings[:, 2:]) / np.linalg.norm(headings, axis=1, keepdims=True)
    steps = np.exp(chance.uniform(log(_SHORTEST_MOVE), log(_LONGEST_MOVE), (count, 1)))
    turns = ways * chance.uniform(-1, 1, (count, 3)) * _MOST_TURN * rod.axis
    # A move that is mostly a turn lets a long piece swing round a bend before it falls any further.
    steps *= np.where(chance.random((count, 1)) < 0.5, 1, _CREEP if rod.axis else 1)
    ends = rod.lying(poses.mean(axis=1) + steps * headings, axes + turns)
    downhill = -headings[:, 2] >= sin(radians(SLOPE))
    return np.asarray(ends[downhill][rod.is_free(tree, poses[downhill], ends[downhill])])
