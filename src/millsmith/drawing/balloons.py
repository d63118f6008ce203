"""Balloons round a view, on leaders that do not cross."""

from collections.abc import Callable, Iterable, Mapping

import numpy as np

from millsmith.cad.scene import Piece
from millsmith.drawing.callouts import balloon
from millsmith.drawing.canvas import Canvas
from millsmith.drawing.dimensions import apart
from millsmith.drawing.overview import Overview
from millsmith.drawing.views import View
from millsmith.model.space import Array


def best_spots(seen: Overview, pieces: Iterable[Piece], number: Callable[[Piece], int]) -> dict[int, Array]:
    """For each item number in sight, a point on the piece that shows most of itself."""
    shown = sorted((piece for piece in pieces if piece in seen.spots), key=lambda piece: seen.spots[piece][0])
    return {number(piece): seen.spots[piece][1] for piece in shown}


def balloons(
    canvas: Canvas, view: View, spots: Mapping[int, Array], axis: int, ways: tuple[int, ...] = (-1, 1)
) -> None:
    """In rows along `axis` of the paper, on one side of the view or both."""
    targets = {number: spot * view.scale + view.shift for number, spot in spots.items()}
    across = sorted(targets, key=lambda number: targets[number][1 - axis])
    for way, numbers in zip(ways, np.array_split(np.array(across, dtype=int), len(ways)), strict=True):
        level = view.bounds[1 - axis + (way + 1)] + 12 * way
        for number, centre in in_a_row({n: targets[n] for n in numbers.tolist()}, axis, level, 9.5).items():
            balloon(canvas, f"{number:03d}", centre, targets[number])


def in_a_row(targets: Mapping[int, Array], axis: int, level: float, pitch: float) -> dict[int, Array]:
    """A place for each target's label on a line at `level`."""
    keys = sorted(targets, key=lambda key: targets[key][axis])
    places = [np.array((along, level)[:: 1 - 2 * axis]) for along in apart([targets[key][axis] for key in keys], pitch)]

    length = {key: [float(np.hypot(*(targets[key] - place))) for place in places] for key in keys}

    # Two leaders that cross are longer than the same two swapped.
    for _pass in keys:
        for i in range(len(keys)):
            for j in range(i):
                if length[keys[i]][j] + length[keys[j]][i] < length[keys[i]][i] + length[keys[j]][j] - 1e-6:
                    keys[i], keys[j] = keys[j], keys[i]
    return dict(zip(keys, places, strict=True))
