"""The sheets of the whole machine: general arrangement, sections, exploded view and parts list."""

from collections.abc import Iterable, Sequence

import numpy as np

from millsmith.cad.bill import Row
from millsmith.cad.gaps import running_gaps
from millsmith.cad.product import Product
from millsmith.cad.scene import Piece
from millsmith.calc.bolt import oiled_torque
from millsmith.drawing import holes
from millsmith.drawing.balloons import balloons, best_spots
from millsmith.drawing.canvas import Arc, Canvas, Stroke
from millsmith.drawing.dimensions import Span, linear, ordinates
from millsmith.drawing.overview import overview
from millsmith.drawing.page import Blocks, Sheet, scale_for, scale_text
from millsmith.drawing.tables import notes, table, titled
from millsmith.drawing.views import Curve, Picture, View, to_the_right, underneath
from millsmith.drawing.weldment import main_direction
from millsmith.model.assembly import Group
from millsmith.model.forms import Folded
from millsmith.model.motion import Spin
from millsmith.model.part import Belt, Pulley, Screw
from millsmith.model.space import ORIGIN, Frame, X, Z, at, cross, moved
from millsmith.text import _, figure, tr

_STEPS_BESIDE_VIEW = 20
_COLUMN = 185.0
_LETTERS_FOR_A_BREAK = 60  # half a line
_EXPLODED_FROM = (-1.0, -0.75, 0.55)
_FASTENERS_FROM = 900  # the numbers of nuts and washers


def general_arrangement(product: Product, first_angle: bool) -> Sheet:
    scene, machine = product.scene, product.machine
    low, high = scene.boxes[:, 0].min(axis=0), scene.boxes[:, 1].max(axis=0)
    front = main_direction(high - low)
    whole_millimetres = (low, low + np.round(high - low))
    pictures = [
        overview(scene.pieces, frame, pixels=900).picture
        for frame in (front, to_the_right(front, first_angle), underneath(front, first_angle))
    ]

    def draw(scale: float) -> Blocks:
        first = View(pictures[0], scale).draw(canvas := Canvas())
        second = first.beside(pictures[1], first.bounds[2] + 22).draw(canvas)
        first.below(pictures[2], first.bounds[1] - 8).draw(canvas)
        for name, view, axis in (("length", first, 0), ("height", first, 1), ("width", second, 0)):
            (left, bottom), (right, top) = np.sort([view(tuple(corner)) for corner in whole_millimetres], axis=0)
            span = Span(f"overall {name}", (left, bottom if axis else top), (left if axis else right, top))
            linear(canvas, scale, span, axis, left - 8 if axis else top + 7)
        heights = {
            round(spin.point[2])
            for group in machine.sectioned
            if isinstance(spin := group.motion, Spin) and not spin.axis[2]
        }
        for height in sorted(heights)[:1]:
            right, y = first.bounds[2], first((0, 0, height))[1]
            linear(canvas, scale, Span("axis height", (right, first((0, 0, 0))[1]), (right, y)), 1, right + 10)
            canvas.line((first.bounds[0] - 2, y), (right, y), layer="CENTRE")
        lesser = [_anchor_plan(product, pictures[2])] if machine.anchors else []
        return Blocks(
            canvas, lesser, [notes(_("Settings"), [*machine.settings, *running_gaps(product)], 150), _torques(product)]
        )

    return (pictures[0].size[0] + pictures[1].size[0], pictures[0].size[1] + pictures[2].size[1]), draw


def section_plane(spin: Spin) -> Frame:
    """Through the axis, seen with up at the top of the sheet."""
    along = spin.axis if max(spin.axis) > 0.5 else moved(ORIGIN, spin.axis, -1)
    across = along if abs(along[2]) < 0.5 else X
    return Frame(spin.point, across, cross(across, Z))


def group_section(product: Product, group: Group) -> Sheet:
    """Cut along its axis, with the bearings and seals that it runs in."""
    assert isinstance(spin := group.motion, Spin)
    frame = section_plane(spin)
    axis, own = at(*spin.point, spin.axis), [product.scene.of[instance] for instance in group.instances()]
    boxes = np.array([piece.box_in(axis) for piece in own])
    reach, start, end = max(abs(boxes[:, :, :2]).max(), 130), boxes[:, 0, 2].min(), boxes[:, 1, 2].max()

    def carries(piece: Piece) -> bool:
        (low, high), home = piece.box_in(axis), piece.instance.group
        around = (low[:2] < 0).all() and (high[:2] > 0).all() and low[2] < end and high[2] > start
        return bool(
            around
            and max(*high[:2], *-low[:2]) <= 1.3 * reach
            and not (home.shell or home.weld or isinstance(piece.part.role, Belt))
        )

    pieces = own + [
        piece
        for piece in product.scene
        if piece not in own and carries(piece) and not piece.part.is_motor and not isinstance(piece.part.form, Folded)
    ]
    seen = overview(pieces, frame, cut=True, pixels=2000)
    spots, listed = best_spots(seen, pieces, _number), _item_list(product, _counts(pieces))
    # The cross-section goes through a part that this cut misses, or else the one that reaches out furthest.
    made = [piece for piece in own if piece.part.kind == "made" and not isinstance(piece.part.role, Pulley)] or own
    made.sort(key=lambda piece: round(abs(piece.box_in(axis)[:, 2].mean())))  # of equals, the middle one
    widest = max(made, key=lambda piece: (_number(piece) not in spots, round(abs(piece.box_in(axis)[:, :2]).max())))
    across = overview(own, axis.shifted(z=widest.box_in(axis)[:, 2].mean() + 0.1), cut=True, pixels=700)
    missed = {number: spot for number, spot in best_spots(across, own, _number).items() if number not in spots}

    def draw(scale: float) -> Blocks:
        view = View(seen.picture, scale).draw(canvas := Canvas())
        ends = [view(axis.point((0, 0, z))) for z in (start - 5 / scale, end + 5 / scale)]
        canvas.line(*ends, layer="CENTRE")
        balloons(canvas, view, spots, int(abs(spin.axis[2]) > 0.5))
        cut = View(across.picture, scale_for(across.picture.size.max(), 85)).draw(lesser := Canvas())
        balloons(lesser, cut, missed, 1, (1,))
        return Blocks(canvas, [titled(lesser, _("Cross-section ({scale})", scale=scale_text(cut.scale)))], [listed])

    return (seen.picture.size[0], seen.picture.size[1]), draw


def _number(piece: Piece) -> int:
    return piece.instance.number


def exploded(product: Product) -> Sheet:
    scene, machine = product.scene, product.machine
    seen = overview(
        scene.pieces, at(axis=_EXPLODED_FROM), float(np.ptp(scene.boxes, axis=(0, 1)).max()) / 2, pixels=1500
    )
    # A weldment or a sectioned group is one item; screws, nuts and washers are on the parts list only.
    whole = {i: g for g in machine.root.groups() if g.weld for i in g.instances()} | {
        i: g for g in machine.sectioned for i in g.instances()
    }
    shown = [p for p in scene if not isinstance(p.part.role, Screw) and p.instance.number < _FASTENERS_FROM]
    spots = best_spots(seen, shown, lambda piece: whole.get(piece.instance, piece.instance).number)
    spots = dict(sorted(spots.items(), key=lambda item: item[0] not in {g.number for g in whole.values()})[:44])
    names = {number: part.name for number, part in machine.parts.items()} | {
        group.number: group.name for group in whole.values()
    }

    def draw(scale: float) -> Blocks:
        balloons(canvas := Canvas(), View(seen.picture, scale).draw(canvas), spots, 1)
        rows = [(f"{number:03d}", names[number]) for number in sorted(spots)]
        halves = [
            table(half, (_("Item"), _("Name")), 60, 2)
            for half in (rows[: (len(rows) + 1) // 2], rows[(len(rows) + 1) // 2 :])
            if half
        ]
        order = [] if has_long_order(product) else [notes(_("Order of assembly"), machine.order, 150)]
        return Blocks(canvas, tables=[*order, *reversed(halves)])

    return (seen.picture.size[0], seen.picture.size[1]), draw


def has_long_order(product: Product) -> bool:
    """Whether the order of assembly needs a sheet of its own."""
    return len(product.machine.order) > _STEPS_BESIDE_VIEW


def order_of_assembly(product: Product) -> Sheet:
    """In two columns of about equal length."""
    steps = product.machine.order
    letters = np.cumsum([len(tr(step)) + _LETTERS_FOR_A_BREAK for step in steps])
    split = int(np.searchsorted(letters, letters[-1] / 2)) + 1
    title = _("Order of assembly")
    columns = [notes(title, steps[:split], _COLUMN), notes(title, steps[split:], _COLUMN, first=split + 1)]
    return None, lambda _scale: Blocks(_side_by_side(columns))


def parts_list(rows: Sequence[Row]) -> Sheet:
    heading = (_("Number"), _("Qty"), _("Name"), _("Material"), _("Stock or designation"), _("Mass, kg"))
    cells = [
        (
            row.code,
            str(row.quantity),
            row.name,
            row.material if row.kind == "made" else "",
            row.stock,
            figure(row.mass, 3) if row.mass else "",
        )
        for row in rows
    ]
    split = (len(cells) + 1) // 2
    for height in (3, 2.7, 2.4, 2.2, 2, 1.8):
        canvas = _side_by_side(
            [table(part, heading, 28 * height, height) for part in (cells[:split], cells[split:]) if part]
        )
        left, bottom, right, top = canvas.bounds
        if right - left < 378 and top - bottom < 218:
            break
    return None, lambda _scale: Blocks(canvas)


def _side_by_side(tables: Sequence[Canvas]) -> Canvas:
    canvas = Canvas()
    for own in tables:
        canvas.paste(own, (canvas.bounds[2] + 4 if canvas.marks else 0, 0))
    return canvas


def _counts(pieces: Iterable[Piece]) -> dict[int, int]:
    numbers = [piece.instance.number for piece in pieces]
    return {number: numbers.count(number) for number in sorted(set(numbers))}


def _item_list(product: Product, quantities: dict[int, int]) -> Canvas:
    """In short tables, which pack round the view."""
    rows = {row.number: row for row in product.rows}
    cells = [
        (f"{n:03d}", str(count), rows[n].name, rows[n].material if rows[n].kind == "made" else rows[n].stock)
        for n, count in quantities.items()
    ]
    heading, split = (_("Item"), _("Qty"), _("Name"), _("Material or designation")), (len(cells) + 1) // 2
    return _side_by_side([table(part, heading, 45, 2) for part in (cells[:split], cells[split:]) if part])


def _torques(product: Product) -> Canvas:
    by_torque: dict[tuple[float, str, str, str, str], list[str]] = {}
    for number, part in sorted(product.machine.parts.items()):
        if isinstance(role := part.role, Screw) and role.torque:
            torques = figure(role.torque, 2), figure(oiled_torque(role.torque), 2)
            thread = role.thread
            grade = part.material.name if part.material.name.startswith("A4") else thread.grade  # stainless
            by_torque.setdefault((thread.diameter, thread.name, grade, *torques), []).append(f"{number:03d}")
    rows = [(*cells, ", ".join(numbers)) for (_d, *cells), numbers in sorted(by_torque.items())]
    return table(rows, (_("Screw"), _("Class"), _("Dry, N·m"), _("Oiled, N·m"), _("Items")), 45, 2)


def _anchor_plan(product: Product, plan: Picture) -> Canvas:
    """As seen from above, with the machine's overall outline."""
    frame, anchors = Frame(x=plan.frame.x), product.machine.anchors
    low, high = np.sort(
        frame.inverse().points(
            np.array([product.scene.boxes[:, 0].min(axis=0), product.scene.boxes[:, 1].max(axis=0)])
        )[:, :2],
        axis=0,
    )
    curves: list[Curve] = [Stroke(np.array([low, (high[0], low[1]), high, (low[0], high[1]), low]), "HIDDEN")]
    curves += [
        Arc(np.array([frame.inverse().point(hole.origin)[:2]]), hole.diameter / 2, layer="OUTLINE") for hole in anchors
    ]
    view = View(Picture(frame, curves, []), scale_for((high - low).max(), 75)).draw(canvas := Canvas())
    points = [view(hole.origin) for hole in anchors]
    holes.mark(canvas, view, anchors)
    for axis in (0, 1):
        ordinates(
            canvas, view.scale, f"anchor {'xy'[axis]}", np.min(points, axis=0), points, axis, view.bounds[1 - axis], -1
        )
    holes.call_out(canvas, view, anchors)
    return titled(canvas, _("Anchor holes ({scale})", scale=scale_text(view.scale)))
