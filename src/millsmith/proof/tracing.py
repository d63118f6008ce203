"""The loops that ask a million questions of the walls: how near, what is hit, and what is reached."""

from math import inf, sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from millsmith.cad.compiling import compiled, helper
from millsmith.model.space import Array, Vec, X, Y, Z, cross, dot, moved
from millsmith.proof.nesting import Indices as Indices
from millsmith.proof.nesting import Nest

# Of a cell to a flood: its distance, its middle, the last bend, the distance at that bend, the row that it comes from,
# the room that it has at least, and the triangle that is likely to be nearest.
Offer = tuple[float, Vec, Vec, float, int, float, int]
NONE = -1  # in place of an index
MARGIN = 1e-6  # mm by which a box is larger than its triangles
_SEAM = 1e-7  # of a triangle, by which it is widened so that no ray slips between two
_FINEST = 0.25  # mm: half the side of the least square that is searched; one still in doubt counts as open
_FAR = 2e4  # mm, beyond any way
_BETTER = 0.1  # of the pitch, by which a second way to a cell must be shorter
_WAVE = 0.002  # of the pitch: cells whose distances differ by less are taken in any order
_LOOK = 48.0  # mm beyond the ball, to which its room is measured
_SMALL = 10.0  # mm of radius, up to which a ball is at its goal once its middle is
_AXES = (X, Y, Z)


class Tree(NamedTuple):
    """Triangles in nested boxes. An empty box is inside out.

    A triangle is a wall for whoever has come at least its `safe_distance`: 0 for a solid one, and inf for none.
    """

    nest: Nest
    boxes: Array  # (box, least and greatest corner, 3)
    triangles: Array  # (triangle, corner, 3)
    safe_distance: Array


class Lattice(NamedTuple):
    """Cubic cells, numbered as in a flattened array. `origin` is the middle of the first."""

    origin: Vec
    pitch: float
    shape: tuple[int, int, int]


class Ball(NamedTuple):
    """It has `radii` for each mm that it has come, and stops once it has come `until`.

    Its way counts as a straight line; or, with `bends`, as a taut string less one pitch for every bend.
    """

    radii: Array
    until: float
    bends: bool


class Goal(NamedTuple):
    """Empty `balls`, as rows of centre and radius, with the one that is `nearest` to each cell of a lattice."""

    lattice: Lattice
    nearest: Indices
    balls: Array


@helper
def _row(rows: Array, i: int, column: int) -> Vec:
    return rows[i, column], rows[i, column + 1], rows[i, column + 2]


@helper
def _from(a: Vec, b: Vec) -> Vec:
    return b[0] - a[0], b[1] - a[1], b[2] - a[2]


@helper
def _apart(a: Vec, b: Vec) -> float:
    return sqrt(dot(_from(a, b), _from(a, b)))


@helper
def _corners(triangles: Array, i: int) -> tuple[Vec, Vec, Vec]:
    return (
        (triangles[i, 0, 0], triangles[i, 0, 1], triangles[i, 0, 2]),
        (triangles[i, 1, 0], triangles[i, 1, 1], triangles[i, 1, 2]),
        (triangles[i, 2, 0], triangles[i, 2, 1], triangles[i, 2, 2]),
    )


@helper
def _to_triangle(point: Vec, corners: tuple[Vec, Vec, Vec]) -> float:
    """The square of the distance."""
    a, b, c = corners
    normal = cross(_from(a, b), _from(a, c))
    least = inf
    for start, end in ((a, b), (b, c), (c, a)):
        edge = _from(start, end)
        offset = _from(start, point)
        if dot(cross(edge, offset), normal) <= 0:
            aside = moved(offset, edge, -min(max(dot(offset, edge) / (dot(edge, edge) + 1e-30), 0.0), 1.0))
            least = min(least, dot(aside, aside))
    return least if least < inf else dot(_from(a, point), normal) ** 2 / dot(normal, normal)


@compiled
def any_within(points: Array, box: Array, triangles: Array, distance: float) -> bool:
    """Whether any of a few points lies that near to any of the triangles. Only those that reach into the box count."""
    for i in range(len(triangles)):
        reaches = True
        for axis in range(3):
            along = (triangles[i, 0, axis], triangles[i, 1, axis], triangles[i, 2, axis])
            reaches &= (min(along) <= box[1, axis]) & (max(along) >= box[0, axis])
        for j in range(len(points) if reaches else 0):
            if _to_triangle(_row(points, j, 0), _corners(triangles, i)) <= distance**2:
                return True
    return False


@helper
def _to_box(point: Vec, boxes: Array, box: int) -> float:
    """The square of the distance."""
    total = 0.0
    for axis in range(3):
        total += max(boxes[box, 0, axis] - point[axis], point[axis] - boxes[box, 1, axis], 0.0) ** 2
    return total


@helper
def nearest(tree: Tree, point: Vec, horizon: float, come: float, likely: int) -> tuple[float, int]:
    """The distance to the nearest wall, with its triangle; or `horizon` and NONE. `come` says what is a wall.

    A `likely` triangle only speeds the search.
    """
    nest, boxes, triangles, safe_distance = tree
    least = horizon**2
    found = NONE
    if likely != NONE and safe_distance[likely] <= come:
        gap = _to_triangle(point, _corners(triangles, likely))
        if gap < least:
            least = gap
            found = likely
    # Their margins would bring in all the boxes of a flat face, though none of them has a nearer triangle.
    worth_a_look = least if found == NONE else max(sqrt(least) - 2 * MARGIN, 0.0) ** 2
    box = 1
    twins = 0  # a bit for each box on the way down whose twin is still to come
    while True:
        to_box = _to_box(point, boxes, box)
        while to_box < worth_a_look and nest.inner[box]:
            inner = nest.inner[box]
            to_first = _to_box(point, boxes, inner)
            to_second = _to_box(point, boxes, inner + 1)
            to_box = min(to_first, to_second)
            box = inner + (to_second < to_first)
            twins = 2 * twins + (max(to_first, to_second) < worth_a_look)
        if to_box < worth_a_look:
            for i in range(nest.first[box], nest.last[box]):
                gap = _to_triangle(point, _corners(triangles, i)) if safe_distance[i] <= come else inf
                if gap < least:
                    least = gap
                    found = i
                    worth_a_look = max(sqrt(least) - 2 * MARGIN, 0.0) ** 2
        if not twins:
            break
        while not twins & 1:
            box = nest.outer[box]
            twins >>= 1
        box ^= 1
        twins ^= 1
    return (horizon if found == NONE else sqrt(least)), found


@helper
def first_hit(tree: Tree, start: Vec, end: Vec, come: float) -> tuple[float, int]:
    """The share of the way at which a line meets a wall, with its triangle; or 1 and NONE."""
    nest, boxes, triangles, safe_distance = tree
    run = _from(start, end)
    slowness = (1 / (run[0] + 1e-30), 1 / (run[1] + 1e-30), 1 / (run[2] + 1e-30))
    least = 1.0
    found = NONE
    box = 1
    while box:
        enters = 0.0
        exits = least
        for axis in range(3):
            low = (boxes[box, 0, axis] - start[axis]) * slowness[axis]
            high = (boxes[box, 1, axis] - start[axis]) * slowness[axis]
            enters = max(enters, min(low, high))
            exits = min(exits, max(low, high))
        if enters <= exits and boxes[box, 0, 0] <= boxes[box, 1, 0]:
            if nest.inner[box]:
                box = nest.inner[box]
                continue
            for i in range(nest.first[box], nest.last[box]):
                share = _crossing(start, run, _corners(triangles, i)) if safe_distance[i] <= come else inf
                if share < least:
                    least = share
                    found = i
        while box & 1:  # up to the first box whose twin is still to come
            box = nest.outer[box]
        box += box > 0
    return least, found


@helper
def _crossing(start: Vec, run: Vec, corners: tuple[Vec, Vec, Vec]) -> float:
    """The share of the run at which it passes through the triangle, or inf. By Cramer's rule."""
    first = _from(corners[0], corners[1])
    second = _from(corners[0], corners[2])
    offset = _from(corners[0], start)
    normal = cross(first, second)
    moment = cross(offset, run)
    scale = -1 / dot(run, normal)
    u = dot(second, moment) * scale
    v = -dot(first, moment) * scale
    share = dot(offset, normal) * scale
    return share if u >= -_SEAM and v >= -_SEAM and u + v <= 1 + _SEAM and share >= 0 else inf


@compiled
def travels(tree: Tree, starts: Array, ends: Array, radius: float) -> tuple[Array, Indices]:
    """The share of each way that a ball goes before a solid wall stops it, and the triangle that does, or NONE.

    Without a radius that is exact. A ball may graze a wall by 1 % of its radius.
    """
    shares = np.ones(len(starts))
    stops = np.full(len(starts), NONE)
    for i in range(len(starts)):
        start = _row(starts, i, 0)
        end = _row(ends, i, 0)
        if radius == 0:
            shares[i], stops[i] = first_hit(tree, start, end, 0.0)
            continue
        length = _apart(start, end) + 1e-9
        share = 0.0
        triangle = NONE
        while True:
            horizon = radius + min((1 - share) * length, _LOOK)
            gap, triangle = nearest(tree, moved(start, _from(start, end), share), horizon, 0.0, triangle)
            if gap < radius:
                shares[i] = share
                stops[i] = triangle
            if gap < radius or share == 1:
                break
            share = min(share + max(gap - radius, radius / 4) / length, 1.0)
    return shares, stops


@helper
def _beyond(tree: Tree, triangle: int, middle: Vec, axis: int, half: float, radius: float) -> tuple[bool, Vec]:
    """Whether a ball is clear of the triangle at a corner of a square across the axis, and at which."""
    for quarter in range(4):
        corner = _towards_corner(middle, axis, quarter, half)
        if _to_triangle(corner, _corners(tree.triangles, triangle)) >= radius**2:
            return True, corner
    return False, middle


@helper
def _towards_corner(middle: Vec, axis: int, quarter: int, half: float) -> Vec:
    along_one = moved(middle, _AXES[axis - 1], half if quarter & 2 else -half)
    return moved(along_one, _AXES[axis - 2], half if quarter & 1 else -half)


@helper
def _has_room(tree: Tree, face: Vec, axis: int, half: float, radius: float, come: float, likely: int) -> bool:
    """Whether a ball is free somewhere on a square across the axis. No triangle is further than from a corner.

    A square in doubt is quartered. `quarters` has two bits for each time, which say where the search is.
    """
    half = min(half, radius / sqrt(2))  # any further, the ball might be free beyond a wall or inside it
    quarters = 1
    middle = face
    while True:
        is_wall = likely != NONE and tree.safe_distance[likely] <= come
        if not is_wall or _beyond(tree, likely, middle, axis, half, radius)[0]:
            likely = nearest(tree, middle, radius, come, likely)[1]
            if likely == NONE:
                return True
            in_doubt, corner = _beyond(tree, likely, middle, axis, half, radius)
            if in_doubt:
                if half <= min(_FINEST, radius / 30) or nearest(tree, corner, radius, come, likely)[1] == NONE:
                    return True
                quarters *= 4
                half /= 2
                middle = _towards_corner(middle, axis, quarters, half)
                continue
        while quarters & 3 == 3:
            middle = _towards_corner(middle, axis, quarters, -half)
            quarters //= 4
            half *= 2
        if quarters == 1:
            return False
        middle = _towards_corner(_towards_corner(middle, axis, quarters, -half), axis, quarters + 1, half)
        quarters += 1


@helper
def _cell_at(lattice: Lattice, point: Vec) -> int:
    """Or NONE, beyond the lattice."""
    cell = 0
    for axis in range(3):
        along = round((point[axis] - lattice.origin[axis]) / lattice.pitch)
        if not 0 <= along < lattice.shape[axis]:
            return NONE
        cell = cell * lattice.shape[axis] + along
    return cell


@helper
def _lies_in(goal: Goal, place: Vec, radius: float) -> bool:
    """The goal's balls bulge into openings that they cannot pass, so a large ball must lie wholly in one."""
    cell = _cell_at(goal.lattice, place)
    if cell == NONE:
        return False
    ball = goal.nearest[cell]
    return bool(_apart(place, _row(goal.balls, ball, 0)) + (radius if radius > _SMALL else 2.0) <= goal.balls[ball, 3])


@compiled
def _enter(waves: list[list[Offer]], offer: Offer, pitch: float) -> int:
    """Returns its wave."""
    wave = int(max(offer[0] / pitch + 1, 0.0) / _WAVE)
    while len(waves) <= wave:
        waves.append([offer][:0])
    waves[wave].append(offer)
    return wave


@compiled
def flood(
    tree: Tree, lattice: Lattice, lead: NDArray[np.float32], seeds: Array, ball: Ball, goal: Goal
) -> tuple[Array, Indices]:
    """Spread a ball from cell to cell, the nearest first, through each face that has room for it anywhere.

    Each row of `seeds` is a cell's middle, the last bend of the way to it, and the distance at that bend. `lead` is 0
    for a cell that is free and inf for one to avoid, and is used up. Returns rows like the seeds', followed by the room
    that the cell has at least, by 1 at the goal, and by its distance; and for each the row that it came from: for
    seed n, -1 - n.
    """
    pitch = lattice.pitch
    radii = ball.radii
    none = [(0.0, lattice.origin, lattice.origin, 0.0, NONE, 0.0, NONE)][:0]
    waves = [none.copy()]
    for i in range(len(seeds)):
        place = _row(seeds, i, 0)
        bend = _row(seeds, i, 3)
        come = seeds[i, 6] + _apart(bend, place)
        _enter(waves, (come, place, bend, seeds[i, 6], -1 - i, 0.0, NONE), pitch)
    rows = [(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)][:0]
    sources = [NONE][:0]
    wave = 0
    while wave < len(waves):
        if not waves[wave]:
            waves[wave] = none.copy()
            wave += 1
            continue
        come, place, bend, at_bend, source, room, likely = waves[wave].pop()
        cell = _cell_at(lattice, place)
        if lead[cell] == inf:
            continue
        lead[cell] = inf
        radius = radii[min(max(int(come), 0), len(radii) - 1)]
        if room <= radius + pitch / 2:
            room, likely = nearest(tree, place, radius + _LOOK, _FAR, likely)
        if ball.bends and source >= 0 and _apart(bend, place) > room and first_hit(tree, bend, place, 0.0)[1] != NONE:
            before = rows[source]
            bend = before[:3]
            come = before[6] + _apart(before[3:6], bend)
            at_bend = come - pitch
        arrived = _lies_in(goal, place, radius)
        rows.append((*place, *bend, at_bend, room, 1.0 * arrived, at_bend + _apart(bend, place)))
        sources.append(source)
        for way in range(0 if arrived or come >= ball.until else 6):
            axis = way // 2
            step = pitch if way % 2 else -pitch
            beside = moved(place, _AXES[axis], step)
            cell = _cell_at(lattice, beside)
            if cell == NONE or lead[cell] == inf:
                continue
            further = max(at_bend + _apart(bend, beside), come)
            if _FAR - further <= lead[cell]:
                continue
            # A perforated wall that has just been passed is not yet in the ball's way.
            passed = max(come - radius - pitch, 0.0)
            face = moved(place, _AXES[axis], step / 2)
            if room - pitch / 2 < radius and not _has_room(tree, face, axis, pitch / 2, radius, passed, likely):
                continue
            if room <= pitch and first_hit(tree, place, beside, max(come, 0.0))[1] != NONE:
                continue
            lead[cell] = _FAR - further + _BETTER * pitch
            offer = (further, beside, bend, at_bend, len(rows) - 1, room - pitch, likely)
            wave = min(wave, _enter(waves, offer, pitch))
    table = np.empty((len(rows), 10))
    for i, row in enumerate(rows):
        for column, value in enumerate(row):
            table[i, column] = value
    return table, np.array(sources)
