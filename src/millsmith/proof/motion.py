"""Moving groups through their cycle, and hinged ones through their swing: no collision, and gaps within limits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import combinations, product

import numpy as np
import shapely

from millsmith.cache import remembered
from millsmith.cad.scene import Piece, Scene
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import SOLIDS
from millsmith.model.motion import Motion, Orbit, Spin
from millsmith.model.space import HERE, Array, Frame, at
from millsmith.parallel import parallel_map
from millsmith.proof import cutting, enclosure, hinges
from millsmith.proof.contacts import REMEDY, RESOLUTION
from millsmith.proof.shadow import rough_shadow, shadow
from millsmith.proof.stepping import COLLISION, least_gap, pose, swept_box
from millsmith.text import _

Gap = tuple[float, Piece, Piece]
_FIRST_LOOK = 4.0  # mm beyond the gap of the boxes
_FIRST_BATCH = 4  # pairs
_SAME = 0.0005  # mm: gaps are given to the thousandth
MODEL_ERROR = 0.06  # mm by which facets may move a gap: the resolution, rounded up


def collisions(scene: Scene) -> Iterator[str]:
    for first, second in combinations(_by_motion(scene.pieces), 2):
        for a, b in colliding(first, second):
            yield _("{a} runs into {b}", a=a.label, b=b.label)
    yield from hinges.obstructions(scene)


def colliding(these: Sequence[Piece], those: Sequence[Piece]) -> Iterator[tuple[Piece, Piece]]:
    """Each pair, of one from either side, that moves and collides as the machine runs."""
    for first, second in product(_by_motion(these), _by_motion(those)):
        if not _is_rigid(first[0].motion, second[0].motion):
            pairs = [(first[i], second[j]) for i, j in np.argwhere(_bounds(first, second) < -RESOLUTION).tolist()]
            gaps = _overlaps(pairs, pivot(first[0].motion, second[0].motion))
            yield from (pair for pair, gap in zip(pairs, gaps, strict=True) if gap == COLLISION)


def _overlaps(pairs: Sequence[tuple[Piece, Piece]], axis: Frame | None) -> list[float]:
    """COLLISION for each pair that collides. A piece of many pairs casts its shadow once."""
    if not axis:
        return parallel_map(lambda pair: _gap(*pair, 0), pairs, 2)
    involved = list(dict.fromkeys(piece for pair in pairs for piece in pair))
    shadows = dict(zip(involved, parallel_map(lambda piece: shadow(piece, axis), involved, 12), strict=True))
    return [_between(shadows[a], shadows[b]) for a, b in pairs]


def check_clearances(scene: Scene, s: Sheet) -> None:
    for wanted in scene.machine.clearances:
        moving, others = ([scene.of[item] for item in side] for side in (wanted.moving, wanted.others))
        least, a, b = nearest(moving, others)
        gap = round(max(least, 0), 3)
        pair = _("{a} to {b}", a=a.label, b=b.label)
        s.value(wanted.id, wanted.label, gap, "mm", SOLIDS)
        s.at_least(wanted.id, wanted.label, gap, wanted.least, "mm", REMEDY, pair)
        if wanted.most is not None:
            s.at_most(f"{wanted.id}_most", wanted.label, gap, wanted.most, "mm", REMEDY, pair)
        if wanted.drawn is not None:
            label = _("{gap}: error of the model", gap=wanted.label)
            s.at_most(f"{wanted.id}_error", label, round(abs(gap - wanted.drawn), 3), MODEL_ERROR, "mm", REMEDY, pair)
    cutting.check(scene, s)
    enclosure.check(scene, s)


def nearest(moving: Sequence[Piece], others: Sequence[Piece]) -> Gap:
    """The pair that comes nearest, and how near, however far that is.

    Pairs are taken in the order of their boxes' gaps, until no box is nearer than the nearest pair so far.
    """
    if not (moving and others):
        raise ValueError("a clearance needs parts on both of its sides")
    waiting = [
        (bound, a, b)
        for first, second in product(_by_motion(moving), _by_motion(others))
        for bound, (a, b) in zip(_bounds(first, second).ravel().tolist(), product(first, second), strict=True)
    ]
    waiting.sort(key=lambda pair: pair[0])
    bound, a, b = waiting.pop(0)
    horizon = max(bound, 0) + _FIRST_LOOK
    while (least := _gap(a, b, horizon)) >= horizon - _SAME:
        horizon *= 2
    best = (least, a, b)
    at_once = _FIRST_BATCH
    while waiting := [pair for pair in waiting if pair[0] < best[0] - _SAME]:
        batch = [(a, b, max(best[0], 0)) for _bound, a, b in waiting[:at_once]]
        for gap, (a, b, _horizon) in zip(parallel_map(lambda job: _gap(*job), batch, 4), batch, strict=True):
            best = (gap, a, b) if gap < best[0] - _SAME else best
        del waiting[:at_once]
        at_once *= 4
    return best


def _gap(a: Piece, b: Piece, horizon: float) -> float:
    """The least gap through the cycle, or COLLISION. A figure from `horizon` on is only a bound."""
    if _is_rigid(a.motion, b.motion):
        return float(a.mesh.min_gap(b.mesh, horizon))
    if axis := pivot(a.motion, b.motion):
        return _between(shadow(a, axis), shadow(b, axis))
    key = f"stepped {a.key_in(HERE)} {b.key_in(HERE)} {a.motion} {b.motion} {horizon}"
    return remembered(key, lambda: least_gap(a, b, horizon))


def _bounds(first: Sequence[Piece], second: Sequence[Piece]) -> Array:
    """The gap of each pair's boxes, which it cannot beat; negative by their overlap. Each side moves as one."""
    motions = first[0].motion, second[0].motion
    if _is_rigid(*motions):
        boxes, others = ([piece.box for piece in side] for side in (first, second))
    elif axis := pivot(*motions):
        boxes, others = ([rough_shadow(piece, axis) for piece in side] for side in (first, second))
    else:
        boxes, others = ([swept_box(piece) for piece in side] for side in (first, second))
    a = np.array(boxes).transpose(1, 2, 0).copy()[..., None]
    b = np.array(others).transpose(1, 2, 0).copy()[..., None, :]
    apart = np.maximum(a[0] - b[1], b[0] - a[1])
    return np.asarray(np.linalg.norm(np.maximum(apart, 0), axis=0) + np.minimum(apart.max(axis=0), 0))


@lru_cache(maxsize=256)
def pivot(a: Motion | None, b: Motion | None) -> Frame | None:
    """The fixed axis about which one group turns full circles relative to the other, if there is one."""
    if not all(isinstance(motion, Spin | Orbit | None) for motion in (a, b)):  # any other may swing back
        return None
    relative = _relative_poses(a, b)
    equations, values = (relative[:, :, :3] - np.eye(3)).reshape(-1, 3), -relative[:, :, 3].ravel()
    if np.trace(relative[:, :, :3], axis1=1, axis2=2).min() > 1:  # they hardly turn relative to each other
        return None
    point = np.linalg.lstsq(equations, values, rcond=1e-9)[0]
    _bases, spread, directions = np.linalg.svd(equations)
    if spread[-1] > 1e-9 or abs(equations @ point - values).max() > 1e-6:
        return None
    direction = np.round(directions[-1], 9) + 0.0
    x, y, z = np.round(point, 7).tolist()
    return at(x, y, z, tuple((direction * np.sign(direction[abs(direction).argmax()])).tolist()))


def _relative_poses(a: Motion | None, b: Motion | None) -> Array:
    return np.array([(pose(b, angle).inverse() @ pose(a, angle)).matrix() for angle in range(17, 1500, 53)])


@lru_cache(maxsize=256)
def _is_rigid(a: Motion | None, b: Motion | None) -> bool:
    return a == b or bool(abs(_relative_poses(a, b) - HERE.matrix()).max() < 1e-7)


def _by_motion(pieces: Sequence[Piece]) -> list[list[Piece]]:
    groups = defaultdict(list)
    for piece in pieces:
        groups[piece.motion].append(piece)
    return list(groups.values())


def _between(a: shapely.Geometry, b: shapely.Geometry) -> float:
    gap = float(shapely.distance(a, b))
    return COLLISION if gap == 0 and not a.intersection(b).buffer(-RESOLUTION / 2).is_empty else gap
