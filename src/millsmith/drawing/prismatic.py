"""The sheet of a plate, a milled block or a cut section: a face view in ordinate dimensions, and its edge views."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate, pairwise
from math import atan2, degrees

import numpy as np
import shapely

from millsmith.cad.body import Body
from millsmith.drawing import holes
from millsmith.drawing.callouts import point_at, round_size, words
from millsmith.drawing.canvas import Canvas
from millsmith.drawing.contours import call_out_arcs, is_intricate, key_points, repeats
from millsmith.drawing.dimensions import Span, linear, ordinates, with_fit
from millsmith.drawing.page import Blocks, Sheet, scale_for, scale_text
from millsmith.drawing.perforation import perforation_detail
from millsmith.drawing.tables import titled
from millsmith.drawing.views import View, centre_mark, project, section, to_the_right, underneath
from millsmith.model.features import Bore, Hole, Perforation
from millsmith.model.forms import Milled, Plate, Section
from millsmith.model.outline import Outline
from millsmith.model.space import HERE, Array, Point, dot, moved, polar
from millsmith.text import _, size, tr


@dataclass(frozen=True)
class Contour:
    """A figure of the face view, with what is to be said of it."""

    name: str
    outline: Outline
    fit: str = ""
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True)
class Prism:
    """What the three forms share: contours, the heights at which they change with the points of each face there,
    a bore and holes."""

    contours: Sequence[Contour]
    levels: Sequence[tuple[float, Array]]
    holes: Sequence[Hole]
    bore: Bore | None = None
    hollow: bool = False
    perforation: Perforation | None = None
    marks: Sequence[Point] = field(default_factory=tuple)  # further points to be dimensioned

    @classmethod
    def of(cls, form: Plate | Milled | Section) -> "Prism":
        if isinstance(form, Plate):
            cutouts = [Contour(f"cutout {i}", cutout) for i, cutout in enumerate(form.cutouts, 1)]
            levels = [(0, form.outline.points), (form.thickness, form.outline.points)]
            return cls(
                [Contour("outline", form.outline), *cutouts],
                levels,
                form.holes,
                form.bore,
                perforation=form.perforation,
            )
        if isinstance(form, Section):
            inside = [Contour("hollow", form.hollow)] if form.hollow else []
            return cls(
                [Contour("outline", form.outline), *inside],
                [(0, form.outline.points), (form.length, form.outline.points)],
                form.holes,
                hollow=bool(inside),
            )
        tops = list(accumulate(layer.height for layer in form.layers))
        contours = [Contour(f"layer {i}", layer.outline, layer.fit) for i, layer in enumerate(form.layers, 1)]
        outlines = [layer.outline for layer in form.layers]
        faces = [outlines[0].points, *(_ledge(*pair) for pair in pairwise(outlines)), outlines[-1].points]
        levels = list(zip([0, *tops], faces, strict=True))
        for i, pocket in enumerate(form.pockets, 1):
            remarks = [
                _("pocket {depth} deep, from below", depth=size(pocket.depth))
                if pocket.below
                else _("pocket {depth} deep", depth=size(pocket.depth))
            ]
            remarks = [_("through")] if pocket.depth >= form.height else remarks
            remarks += [_("floor radius R{r}", r=size(pocket.fillet))] if pocket.fillet else []
            contours.append(Contour(f"pocket {i}", pocket.outline, pocket.fit, tuple(map(tr, remarks))))
        return cls(contours, levels, form.holes, form.bore, hollow=_opens_into_pocket(form))

    @property
    def centred(self) -> bool:
        """Whether its dimensions count from its own origin rather than from its lower left corner."""
        outline = self.contours[0].outline
        return bool(self.bore) or (outline.is_circle and np.allclose(outline.edges[0].centre, 0))


def _ledge(lower: Outline, upper: Outline) -> Array:
    """The corners of the face between two layers, which lies where only one of them does."""
    face = shapely.Polygon(lower.points).symmetric_difference(shapely.Polygon(upper.points))
    return lower.points if face.is_empty else np.asarray(shapely.get_coordinates(face))


def prismatic_sheet(form: Plate | Milled | Section, body: Body, first_angle: bool) -> Sheet:
    extent = np.diff(body.box, axis=0)[0]
    form = replace(form, holes=tuple(_as_drilled(hole, extent) for hole in form.holes))
    prism = Prism.of(form)
    along = [[hole for hole in form.holes if abs(hole.direction[axis]) > 0.9999] for axis in (0, 1)]
    # The view to the right shows the length, so it should be the one that sees most cross holes.
    turn = len(along[1]) > len(along[0]) or (not along[0] and not prism.bore and extent[1] > 1.05 * extent[0])
    frame = HERE.turned(90) if turn else HERE
    face, beside, under = project(body.shape, frame), to_the_right(frame, first_angle), underneath(frame, first_angle)
    side = project(body.shape, beside)
    lower = None
    if isinstance(form, Milled) and form.pockets:
        largest = max(form.pockets, key=lambda pocket: pocket.depth * pocket.outline.length**2)
        middle = np.mean(np.reshape(largest.outline.bounds, (2, 2)), axis=0)
        lower = section(body, under, dot((middle[0], middle[1], 0), under.z))
    third = project(body.shape, under) if along[0] and along[1] else None

    def draw(scale: float) -> Blocks:
        canvas, lesser, done = Canvas(), [], set[str]()
        view = View(face, scale).draw(canvas)
        if (
            face.size.max() * scale < 45
            and len(key_points(prism.contours[0].outline)) > 1
            and (larger := scale_for(face.size.max(), 100)) > scale
        ):
            dimension_face(enlarged := Canvas(), View(face, larger).draw(enlarged), prism, done)
            lesser.append(titled(enlarged, _("End view ({scale})", scale=scale_text(larger))))
        else:
            dimension_face(canvas, view, prism, done)
        _left, bottom, right, _top = canvas.bounds
        _dimension_edge(canvas, view.beside(side, right + 12).draw(canvas), prism, 0, done)
        if third:
            _dimension_edge(canvas, view.below(third, min(bottom, canvas.bounds[1]) - 10).draw(canvas), prism, 1, done)
        if lower:
            cut = view.below(lower, canvas.bounds[1] - 10).draw(canvas)
            canvas.text(tr(_("Section through the pocket")), (cut.bounds[0], cut.bounds[1] - 6), 3)
        return Blocks(
            canvas,
            lesser + ([perforation_detail(prism.perforation, prism.contours[0].outline)] if prism.perforation else []),
        )

    return (face.size[0] + side.size[0], face.size[1] + sum(p.size[1] for p in (lower, third) if p)), draw


def _opens_into_pocket(form: Milled) -> bool:
    """Whether a cross hole ends at a pocket. One that passes a foot or a lug passes no wall."""
    crossing = [hole for hole in form.holes if hole.depth and not (hole.blind or hole.along_z)]
    ends = [moved(hole.origin, hole.direction, hole.depth or 0) for hole in crossing]
    bounds = [pocket.outline.bounds for pocket in form.pockets]
    return any(x0 - 1 <= x <= x1 + 1 and y0 - 1 <= y <= y1 + 1 for x, y, _z in ends for x0, y0, x1, y1 in bounds)


def _as_drilled(hole: Hole, extent: Array) -> Hole:
    """Only a cross hole that stops short of the far side keeps a depth, unless it is blind: it passes one wall."""
    right_through = hole.along_z or (hole.depth or 0) >= abs(extent @ np.abs(hole.direction)) - 0.5
    return replace(hole, depth=None) if right_through and not hole.blind else hole


def dimension_face(canvas: Canvas, view: View, prism: Prism, done: set[str]) -> None:
    left, bottom, right, top = view.bounds
    square_on = [hole for hole in prism.holes if hole.along_z]
    groups = [
        holes.on_circles(group) if prism.centred else ([], group) for group in holes.alike(square_on, prism.hollow)
    ]
    # Of a figure that repeats round its centre, one repeat is dimensioned, with its own edge holes.
    outline, cross = prism.contours[0].outline, [hole for hole in prism.holes if not hole.along_z]
    count = repeats(outline) if prism.centred else 1
    corners, cross = key_points(outline), _one_repeat(cross, count)
    slanted = [hole for hole in cross if max(map(abs, hole.direction)) <= 0.9999]
    placed = [hole for _circles, rest in groups for hole in rest] + cross
    flat = [*prism.marks, *corners[: len(corners) // count]]
    flat += [point for contour in prism.contours[1:] for point in key_points(contour.outline)]
    points = [view((x, y, 0)) for x, y in flat] + [view(hole.origin) for hole in placed]

    origin = view((0, 0, 0)) if prism.centred else np.array([left, bottom])
    holes.mark(canvas, view, square_on)
    for axis, edge in ((0, bottom), (1, left)):
        if any(abs(point[axis] - origin[axis]) > 1e-3 for point in points):
            ordinates(canvas, view.scale, "xy"[axis], origin, [origin, *points], axis, edge, -1, done)
    if not prism.centred:  # an overall size that no ordinate gives is for reference
        for axis, span in enumerate(
            (Span("width", (left, top), (right, top), "(<>)"), Span("height", (right, bottom), (right, top), "(<>)"))
        ):
            if all(abs(point[axis] - (right, top)[axis]) > 0.01 * view.scale for point in points):
                linear(canvas, view.scale, span, axis, (top, right)[axis] + 8)
    if prism.bore:
        _bore(canvas, view, prism.bore)

    for circles, _rest in groups:
        for _ring, radius in circles:
            canvas.circle(origin, radius * view.scale, "CENTRE")
    for circles, rest in groups:
        for ring, radius in circles:
            holes.call_out_circle(canvas, view, ring, radius)
        if rest:
            holes.call_out(canvas, view, rest, one_wall=prism.hollow)
    for group in holes.alike(slanted):
        heading = view(group[0].direction) - view((0, 0, 0))
        lines = [line.replace("<>", size(group[0].diameter)) for line in holes.describe(group[0], len(group))]
        lines.append(tr(_("drilled at {angle}°", angle=size(degrees(atan2(heading[1], heading[0])) % 360))))
        point_at(canvas, [view(hole.origin) for hole in group], words(*lines))
    _contour_callouts(canvas, view, prism.contours)
    if count > 1 and corners:
        text = _("this shape {n} times, {angle}° apart", n=count, angle=size(360 / count))
        extra = [tr(_("each with its edge holes"))] if len(cross) < sum(not h.along_z for h in prism.holes) else []
        point_at(canvas, [view((x, y, 0)) for x, y in corners[: len(corners) // count]], words(tr(text), *extra))


def _one_repeat(cross: list[Hole], count: int) -> list[Hole]:
    """The holes drilled in the first one's direction, if turning those gives all the others."""
    first = [hole for hole in cross if hole.direction == cross[0].direction]
    turned = [HERE.turned(360 * i / count).point(hole.origin) for hole in first for i in range(count)]
    whole = len(turned) == len(cross) and all(any(np.allclose(h.origin, p, atol=1e-3) for p in turned) for h in cross)
    return first if whole else cross


def _bore(canvas: Canvas, view: View, bore: Bore) -> None:
    centre, radius = view((0, 0, 0)), bore.diameter / 2 * view.scale
    centre_mark(canvas, centre, radius + 2)
    if bore.keyways:
        holes.keyway(canvas, view, bore.diameter, bore.keyways)
    if bore.hexagon:
        across = with_fit(bore.diameter, bore.fit).replace("<>", size(bore.diameter))
        text = _("hexagon {across} across flats, a corner at {angle}°", across=across, angle=size(bore.angle % 60))
        point_at(
            canvas, [view((*polar(bore.diameter / 2, bore.angle + 30 + 60 * i), 0)) for i in range(6)], words(tr(text))
        )
    else:
        round_size(canvas, view.scale, "bore", [with_fit(bore.diameter, bore.fit, "Ø")], [centre], radius)


def _contour_callouts(canvas: Canvas, view: View, contours: Sequence[Contour]) -> None:
    """Contours that differ only in their place share their callouts."""
    kinds: dict[object, list[Contour]] = {}
    for contour in contours:
        shape = tuple(round(edge.length, 3) for edge in contour.outline.edges)
        same = kinds.setdefault((shape, contour.fit, contour.remarks), [])
        if all(contour.outline != other.outline for other in same):
            same.append(contour)
    for same in kinds.values():
        first = same[0]
        call_out_arcs(canvas, view, first.name, [contour.outline for contour in same], first.fit, first.remarks)
        remarks = [*first.remarks, *([tr(_("fit {fit} on the width", fit=first.fit))] if first.fit else [])]
        remarks += [tr(_("profile as the cut file or the STEP"))] if is_intricate(first.outline) else []
        if remarks and not first.outline.is_circle:
            remarks[0] = f"{len(same)}× {remarks[0]}" if len(same) > 1 else remarks[0]
            point_at(canvas, [view((*edge.point(0.5), 0)) for edge in first.outline.edges], words(*remarks))


def _dimension_edge(canvas: Canvas, view: View, prism: Prism, axis: int, done: set[str]) -> None:
    """An edge view in which Z runs along `axis` of the paper."""
    frame, (left, bottom, right, top) = view.picture.frame, view.bounds
    end_on = [hole for hole in prism.holes if abs(dot(hole.direction, frame.z)) > 0.9999]
    holes.mark(canvas, view, end_on)
    edge = (bottom, left)[axis]

    def nearest(z: float, face: Array) -> Array:
        return min(
            (view((x, y, z)) for x, y in face[:: max(1, len(face) // 120)].tolist()),
            key=lambda p: p[1 - axis],
        )

    points = [nearest(*level) for level in prism.levels] + [
        view(hole.origin) for hole in prism.holes if not hole.along_z
    ]
    if len(points) > 2:
        ordinates(canvas, view.scale, "z", points[0], points, axis, edge, -1, done)
    else:
        linear(canvas, view.scale, Span("thickness", (left, top), (right, top)), 0, top + 8)
    for group in holes.alike(end_on, prism.hollow):
        holes.call_out(canvas, view, group, one_wall=prism.hollow)
