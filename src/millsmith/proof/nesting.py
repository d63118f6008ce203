"""Triangles sorted into nested boxes, so that a search passes most of them by.

A line meets a box about as often as the box has surface. So each set is parted where the surfaces of its two boxes,
each times its count of triangles, are least.
"""

from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from millsmith.cad.compiling import compiled, helper
from millsmith.model.space import Array

Indices = NDArray[np.int64]
Box = tuple[float, float, float, float, float, float]  # its least corner, and its greatest

_LEAF = 4  # triangles, up to which a set is not parted
_BINS = 12
_DEEPEST = 36  # levels, past which sets are only halved: a search keeps one bit of an integer for each level
NO_BOX: Box = (1e9, 1e9, 1e9, -1e9, -1e9, -1e9)


class Nest(NamedTuple):
    """Box 1 holds all. Box n lies in `outer[n]`, and holds `inner[n]` and the next; a leaf has 0 there.

    Each box holds the triangles from `first[n]` up to `last[n]`.
    """

    outer: Indices
    inner: Indices
    first: Indices
    last: Indices


def nested(bounds: Array) -> tuple[Indices, Nest]:
    """The order of the triangles that have these bounds, a `Box` in each row, and how they then nest."""
    order = np.arange(len(bounds))
    nest = Nest(*np.zeros((4, 2 * len(bounds) + 2), np.int64))
    count = _nest(bounds.copy(), order, nest, np.zeros_like(nest.outer), np.empty((_BINS, 8)))
    return order, Nest(*(column[:count].copy() for column in nest))


def boxes_of(nest: Nest, bounds: Array) -> Array:
    """As (box, least and greatest corner, 3), round the triangles that have these bounds."""
    boxes = np.empty((len(nest.outer), 6))
    _enclose(nest, bounds, boxes)
    return boxes.reshape(-1, 2, 3)


@helper
def _box(rows: Array, i: int) -> Box:
    return rows[i, 0], rows[i, 1], rows[i, 2], rows[i, 3], rows[i, 4], rows[i, 5]


@helper
def _put(rows: Array, i: int, box: Box) -> None:
    rows[i, 0], rows[i, 1], rows[i, 2], rows[i, 3], rows[i, 4], rows[i, 5] = box


@helper
def _joined(a: Box, b: Box) -> Box:
    return min(a[0], b[0]), min(a[1], b[1]), min(a[2], b[2]), max(a[3], b[3]), max(a[4], b[4]), max(a[5], b[5])


@helper
def _surface(box: Box) -> float:
    x, y, z = box[3] - box[0], box[4] - box[1], box[5] - box[2]
    return x * y + y * z + z * x


@compiled
def _enclose(nest: Nest, bounds: Array, boxes: Array) -> None:
    for n in range(len(boxes) - 1, -1, -1):
        box = NO_BOX
        inner = nest.inner[n]
        if inner:
            box = _joined(_box(boxes, inner), _box(boxes, inner + 1))
        else:
            for i in range(nest.first[n], nest.last[n]):
                box = _joined(box, _box(bounds, i))
        _put(boxes, n, box)


@compiled
def _nest(bounds: Array, order: Indices, nest: Nest, depths: Indices, bins: Array) -> int:
    """Sorts the bounds and the order alike, fills in the nest, and returns the number of its boxes."""
    nest.last[1] = len(bounds)
    count = 2
    for n in range(1, len(depths)):
        first = nest.first[n]
        last = nest.last[n]
        if last - first <= _LEAF:
            continue
        side, limit = _best_parting(bounds, first, last, bins)
        middle = first
        for i in range(first, last):
            if bounds[i, side] < limit:
                other = _box(bounds, middle)
                _put(bounds, middle, _box(bounds, i))
                _put(bounds, i, other)
                order[middle], order[i] = order[i], order[middle]
                middle += 1
        if not first < middle < last or depths[n] > _DEEPEST:
            middle = (first + last) // 2
        nest.inner[n] = count
        for start, end in ((first, middle), (middle, last)):
            nest.outer[count] = n
            nest.first[count] = start
            nest.last[count] = end
            depths[count] = depths[n] + 1
            count += 1
    return count


@helper
def _best_parting(bounds: Array, first: int, last: int, bins: Array) -> tuple[int, float]:
    """Which of the six bounds to part them by, and at what value. That also parts large triangles from small.

    Each row of `bins` takes a box, its count of triangles, and the cost of all the bins from it on.
    """
    least = inf
    best = (0, -inf)
    for side in range(6):
        low = inf
        high = -inf
        for i in range(first, last):
            low = min(low, bounds[i, side])
            high = max(high, bounds[i, side])
        width = (high - low) / _BINS + 1e-9
        for k in range(_BINS):
            _put(bins, k, NO_BOX)
            bins[k, 6] = 0
        for i in range(first, last):
            k = min(int((bounds[i, side] - low) / width), _BINS - 1)
            _put(bins, k, _joined(_box(bins, k), _box(bounds, i)))
            bins[k, 6] += 1
        box = NO_BOX
        count = 0.0
        for k in range(_BINS - 1, 0, -1):
            box = _joined(box, _box(bins, k))
            count += bins[k, 6]
            bins[k, 7] = count * _surface(box) if count else inf
        box = NO_BOX
        count = 0.0
        for k in range(1, _BINS):
            box = _joined(box, _box(bins, k - 1))
            count += bins[k - 1, 6]
            if count * _surface(box) + bins[k, 7] < least:
                least = count * _surface(box) + bins[k, 7]
                best = (side, low + k * width)
    return best
