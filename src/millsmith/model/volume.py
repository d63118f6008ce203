"""The volume of a form with its first and second moments in three dimensions, in closed form.

They are held as one 4 x 4 matrix, the integral of p pᵀ with p = (x, y, z, 1). Such matrices add, and a placement T
turns M into T M Tᵀ. Chamfers and turned fillets are left out. A composite's pieces are simply summed, so one whose
pieces overlap is only near its solid.
"""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from math import atan, cos, hypot, pi, sin

import numpy as np

from millsmith.model.blank import blank
from millsmith.model.bounds import bounds_of
from millsmith.model.features import Hole, Pocket, Step
from millsmith.model.forms import Coil, Composite, Folded, Form, Loop, Milled, Plate, Revolved, Section, Turned, spans
from millsmith.model.outline import Edge, Outline, strip
from millsmith.model.space import Array, Frame, Vec, moved, polar

Area = tuple[float, float, float, float, float, float]  # the integrals of 1, x, y, x², xy and y²
_GAUSS = tuple(
    zip(
        (0.06943184420, 0.33000947821, 0.66999052179, 0.93056815580),
        (0.17392742257, 0.32607257743, 0.32607257743, 0.17392742257),
        strict=True,
    )
)


@lru_cache(maxsize=4096)
def volume_matrix(form: Form) -> Array:
    """In the form's own coordinates. The result is shared, so it cannot be written to."""
    body = _undrilled(form) - _total(_drilled(hole, form) for hole in form.holes)
    body *= 1 - perforated_volume(form) / body[3, 3]
    body.flags.writeable = False
    return body


def perforated_volume(form: Form) -> float:
    if not isinstance(form, Plate | Folded) or not form.perforation:
        return 0
    return form.perforation.count(blank(form).outline) * form.perforation.hole_area * form.thickness


def placements(frames: Iterable[Frame]) -> Array:
    """The 4 x 4 matrix of each frame, from its own coordinates to the outer ones."""
    vectors = np.fromiter(chain.from_iterable([frame.x + frame.z + frame.origin for frame in frames]), dtype=float)
    x, z, origin = vectors.reshape(-1, 3, 3).transpose(1, 0, 2)
    y = z[:, [1, 2, 0]] * x[:, [2, 0, 1]] - z[:, [2, 0, 1]] * x[:, [1, 2, 0]]
    places = np.zeros((len(x), 4, 4))
    places[:, :3] = np.stack([x, y, z, origin], axis=2)
    places[:, 3, 3] = 1
    return places


@lru_cache(maxsize=4096)
def area_of(outline: Outline) -> Area:
    """Exact: the polygon of its vertices, and a circular segment on each arc."""
    terms = []
    for (x, y, bulge), (u, v, _bulge) in zip(
        outline.vertices, outline.vertices[1:] + outline.vertices[:1], strict=True
    ):
        half = (x * v - u * y) / 2
        squares = (x * x + x * u + u * u, x * y + (x * v + u * y) / 2 + u * v, y * y + y * v + v * v)
        terms.append((half, half * (x + u) / 3, half * (y + v) / 3, *(half * square / 6 for square in squares)))
        if bulge:
            terms.append(_segment(Edge((x, y), (u, v), bulge)))
    area, x, y, xx, xy, yy = map(sum, zip(*terms, strict=True))
    way = 1 if area > 0 else -1
    return way * area, way * x, way * y, way * xx, way * xy, way * yy


def _segment(arc: Edge) -> Area:
    """Between an arc and its chord, negative where the arc turns right."""
    (x, y), (u, v) = arc.start, arc.end
    chord = hypot(u - x, v - y)
    angle = 2 * atan(arc.bulge)  # half the sweep
    s, c = sin(angle), cos(angle)
    r = chord / (2 * s)
    area = r**2 * (angle - s * c)
    # About the arc's centre: outward along n, through the arc's middle, and across that.
    first = 2 / 3 * (r * s) ** 3
    outward = r**4 / 4 * (angle - s * c + 2 * s**3 * c)
    across = r**4 / 12 * (3 * angle - 3 * s * c - 2 * s**3 * c)
    nx = (v - y) / chord
    ny = (x - u) / chord
    cx = (x + u) / 2 - r * c * nx
    cy = (y + v) / 2 - r * c * ny
    return (
        area,
        area * cx + first * nx,
        area * cy + first * ny,
        area * cx * cx + 2 * first * cx * nx + outward * nx * nx + across * ny * ny,
        area * cx * cy + first * (cx * ny + cy * nx) + (outward - across) * nx * ny,
        area * cy * cy + 2 * first * cy * ny + outward * ny * ny + across * nx * nx,
    )


def _undrilled(form: Form) -> Array:
    match form:
        case Turned():
            return _turned(form)
        case Plate():
            openings = (*form.cutouts, *([form.bore.outline] if form.bore else []))
            return _extruded(form.outline, openings, 0, form.thickness)
        case Folded():
            return _extruded(strip(form.path, form.thickness), (), 0, form.width)
        case Section():
            shear = np.eye(4)
            shear[2, 1] = form.slant
            square = _extruded(form.outline, (form.hollow,) if form.hollow else (), 0, form.length)
            return np.asarray(shear @ square @ shear.T)
        case Milled():
            return _total(_milled(form))
        case Coil():
            volume = pi**2 / 4 * form.wire**2 * form.diameter * (form.active_turns + 2)
            hoop = (1, form.lean / 2, 0, form.diameter**2 / 8 + form.lean**2 / 3, 0, form.diameter**2 / 8)
            return _prism(hoop, 0, form.length) * (volume / form.length)
        case Revolved():
            return _revolved(form.outline)
        case Loop():
            return _loop(form)
        case Composite():
            return _placed(form.pieces) - _placed(form.cuts)


def _milled(form: Milled) -> Iterator[Array]:
    """What each layer adds and each pocket takes away."""
    floor = 0.0
    for layer in form.layers:
        yield _extruded(layer.outline, (form.bore.outline,) if form.bore else (), floor, floor + layer.height)
        floor += layer.height
    for pocket in form.pockets:
        area = area_of(pocket.outline)
        start = max((other.depth for other in form.pockets if is_sunk_in(pocket, other)), default=0)
        end = pocket.depth - (1 - pi / 4) * pocket.fillet**2 * pocket.outline.length / area[0]
        yield -(_prism(area, start, end) if pocket.below else _prism(area, form.height - end, form.height - start))


def is_sunk_in(pocket: Pocket, other: Pocket) -> bool:
    return other.below == pocket.below and other.depth < pocket.depth and _is_within(pocket.outline, other.outline)


def _is_within(inner: Outline, outer: Outline) -> bool:
    """Judged by their bounds."""
    spare = np.subtract(outer.bounds, inner.bounds)
    return bool((spare[:2] <= 0).all() and (spare[2:] >= 0).all())


def _total(bodies: Iterable[Array]) -> Array:
    return np.asarray(sum(bodies, np.zeros((4, 4))))


def _placed(pieces: tuple[tuple[Form, Frame], ...]) -> Array:
    if not pieces:
        return np.zeros((4, 4))
    places = placements(frame for _form, frame in pieces)
    own = np.array([volume_matrix(form) for form, _frame in pieces])
    return np.asarray((places @ own @ places.transpose(0, 2, 1)).sum(axis=0))


def _prism(area: Area, start: float, end: float) -> Array:
    total, x, y, xx, xy, yy = area
    z = (start + end) / 2
    zz = total * (start * start + start * end + end * end) / 3
    rows = (xx, xy, x * z, x, xy, yy, y * z, y, x * z, y * z, zz, total * z, x, y, total * z, total)
    return np.asarray(np.array(rows, dtype=float).reshape(4, 4) * (end - start))


def _extruded(outline: Outline, openings: tuple[Outline, ...], start: float, end: float) -> Array:
    return _prism(area_of(outline), start, end) - _total(_prism(area_of(o), start, end) for o in openings)


def _disc(diameter: float, x: float = 0) -> Area:
    area = pi * diameter**2 / 4
    return area, area * x, 0, area * (x * x + diameter**2 / 16), 0, area * diameter**2 / 16


def _rod(area: float, centre: Vec, direction: Vec, length: float) -> Array:
    """A prism so slender that only its length spreads it."""
    ends = np.array([(*centre, 1), (*(along * length / 12**0.5 for along in direction), 0)])
    return np.asarray(ends.T @ ends * (area * length))


def _drilled(hole: Hole, form: Form) -> Array:
    area = pi * hole.diameter**2 / 4 + hole.diameter * hole.slot_length
    if isinstance(form, Plate) and hole.along_z and not hole.depth:
        return _prism(area_of(hole.outline), 0, form.thickness) if hole.travel else _round_hole(hole, form.thickness)
    if hole.depth:
        start, end = 0.0, hole.depth
    elif isinstance(form, Folded):
        start, end = 0.0, form.thickness
    elif isinstance(form, Composite):  # its box says nothing of the metal at the hole
        start, end = 0.0, 0.0
    elif isinstance(form, Milled) and hole.along_z:
        floor, top = _metal_at(hole, form)
        return _rod(area, (*hole.origin[:2], (floor + top) / 2), hole.direction, top - floor)
    else:
        reaches = (bounds_of(form) - hole.origin) * hole.direction
        start, end = reaches.min(axis=0).sum(), reaches.max(axis=0).sum()
    if isinstance(form, Section) and form.hollow and not hole.along_z:
        walls = form.outline.bounds[2] - form.hollow.bounds[2], form.hollow.bounds[0] - form.outline.bounds[0]
        area *= min(1, sum(walls) / (end - start))
    return _rod(area, moved(hole.origin, hole.direction, (start + end) / 2), hole.direction, end - start)


def _metal_at(hole: Hole, form: Milled) -> tuple[float, float]:
    """The Z between which the pockets have left metal for an upright hole to pass."""
    over = [pocket for pocket in form.pockets if _is_within(hole.outline, pocket.outline)]
    floor = max((pocket.depth for pocket in over if pocket.below), default=0)
    return floor, max(floor, form.height - max((pocket.depth for pocket in over if not pocket.below), default=0))


def _round_hole(hole: Hole, thickness: float) -> Array:
    area = pi * hole.diameter**2 / 4
    x, y, _z = hole.origin
    own = hole.diameter**2 / 16
    return _prism((area, area * x, area * y, area * (x * x + own), area * x * y, area * (y * y + own)), 0, thickness)


def _turned(form: Turned) -> Array:
    def length_of(start: float, end: float, step: Step, inside: bool) -> Array:
        if step.profile:
            return _prism(area_of(step.profile.shifted(step.throw) if step.throw else step.profile), start, end)
        return _prism(_disc(step.modelled_diameter(inside), step.throw), start, end)

    def hoop(outer: float, inner: float, start: float, end: float) -> Array:
        return _prism(_disc(outer), start, end) - _prism(_disc(inner), start, end)

    body = _total(length_of(*span, inside=False) for span in spans(form.steps))
    body -= _total(length_of(*span, inside=True) for span in spans(form.bore))
    for groove in form.grooves:
        top = form.step_at(groove.middle).diameter
        half = (groove.width + groove.floor_width) / 4
        body -= hoop(top, top - 2 * groove.depth, groove.middle - half, groove.middle + half)
    for recess in form.recesses:
        body -= hoop(recess.outer, recess.inner, min(recess.face, recess.floor), max(recess.face, recess.floor))
    for seat in form.keyseats:
        radius = (form.step_at(seat.middle).diameter - seat.depth) / 2
        body -= _rod(seat.width * seat.depth, (*polar(radius, 90 + seat.angle), seat.middle), (0, 0, 1), seat.length)
    for way in form.keyways:
        start, end = next((start, end) for start, end, step in spans(form.bore) if step is form.seat)
        centre = (*polar((form.seat.diameter + way.depth) / 2, 90 + way.angle), (start + end) / 2)
        body -= _rod(way.width * way.depth, centre, (0, 0, 1), end - start)
    return body


def _stations(outline: Outline) -> Array:
    """Gauss points along a figure, as rows of x, y, the heading and the length that each stands for."""
    return np.array(
        [(*edge.point(at), edge.heading(at), share * edge.length) for edge in outline.edges for at, share in _GAUSS]
    )


def _revolved(outline: Outline) -> Array:
    """By Green's theorem, round the outline."""
    r, z, heading, length = _stations(outline).T
    slices = pi * r**2 * length * np.sin(heading)
    slices *= np.sign(slices.sum())
    body = np.diag([slices @ r**2 / 4, slices @ r**2 / 4, slices @ z**2, slices.sum()])
    body[2, 3] = body[3, 2] = slices @ z
    return body


def _loop(form: Loop) -> Array:
    """As a wire through the centre of its section."""
    area, outward, upward, *_squares = area_of(form.section)
    x, y, _heading, length = _stations(form.path.offset(-outward / area)).T
    points = np.array([x, y, np.full_like(x, upward / area), np.ones_like(x)])
    return np.asarray((points * length * area) @ points.T)
