"""The lower casing: a welded box of cut plate that is never machined. The seats are dowelled into it."""

from dataclasses import dataclass

from millsmith.calc.weld import fillet_leg
from millsmith.machines.knife_mill.casing import JAMB, Bracket, Casing
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate
from millsmith.model.outline import Outline, between, polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, Point, Vec, X, Y, Z
from millsmith.model.welds import Inside, no_weld, weld, weld_outside
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.pedestal import FOR_DOWELS
from millsmith.text import _

ENDS = (MINUS_X, X)
SILL = 45.0  # of the doorway, over the foot flange
OVER_DOORWAY = 3.0  # from the seats' underside
_SHAFT_GAP = 3.0
_BESIDE_SHAFT = 4.0  # of the joint, at the height of the axis
_FLANK = 0.4  # the slope of the V, out of which the upper casing swings
_ROUND_SEAL = 30.0  # from the shaft to the sides of a shelf's notch
_CHEEK_TIP = 15.0


@dataclass(frozen=True)
class Lower:
    """Pairs run from -X to +X, or from -Y to +Y."""

    group: Group
    ends: list[Instance]
    shelves: list[Instance]
    front: Instance
    bars: list[Instance]
    joint_flange: Instance
    foot_flange: Instance


def lower_casing(parent: Group, size: Casing, bracket: Bracket, *, depth: float, sole: Point) -> Lower:
    """`depth` is down to the underside of the foot flange, and `sole` is that flange's size."""
    notes = (
        _("First screw the two knife seats between the bare end plates, and drill and ream their dowels."),
        _("Weld the rest with the seats in place, dust-tight. It needs no heat treatment."),
        _("After welding, file or grind each shelf flat within 0.1 mm where its housing stands, to a straightedge."),
        _("Clamp both shelves to one straight bar while they are welded. Grind the joint's edges level."),
    )
    group = parent.group(PARTS.lower_casing, weld=fillet_leg(size.plate, size.end_wall), shell=True, notes=notes)
    floor = size.plate - depth
    half = size.width / 2
    corners = ((-size.outer, size.joint, 0), (-size.outer, floor, 0), (size.rear_edge, floor, 0))
    joint = Outline(split(size, bracket.shaft, over=False), closed=False).reversed()
    outline = Outline((*corners, (size.rear_edge, size.joint, 0), *joint.vertices))
    end = PARTS.casing_end.part(Plate(outline, size.end_wall), STEEL)
    ends = [upright(group, end, way, half) for way in ENDS]

    reach = size.half_outside + JAMB
    notch = [(half, size.joint), (half, -size.under_bars), (-half, -size.under_bars), (-half, size.joint)]
    face = polygon([(-reach, floor), (reach, floor), (reach, size.joint), *notch, (-reach, size.joint)])
    doorway = between(-half, floor + SILL, half, OVER_DOORWAY - size.under_seats)
    front_wall = PARTS.front_wall.part(Plate(face, size.wall, cutouts=(doorway,)), STEEL)
    front = group.place(front_wall, on=group.plane(MINUS_Y, size.outer))
    rear_wall = PARTS.rear_wall.part(Plate(between(-half, floor, half, -size.under_bars), size.wall), STEEL)
    rear = group.place(rear_wall, on=group.plane(Y, size.outer))

    form = Plate(between(-half, -size.under_bars, half, size.joint), size.bar)
    bars = [
        group.place(entry.part(form, STEEL), on=group.plane(way, size.outer))
        for entry, way in ((PARTS.front_bar, MINUS_Y), (PARTS.rear_bar, Y))
    ]
    walls = (*ends, front, rear, *bars)
    weld_outside(walls)
    no_weld(ends, to=[front], side=Inside(walls))
    no_weld([rear, bars[1]], side=rear.facing(MINUS_Y))

    ledge = Plate(rectangle(size.width, size.flange), size.stock.plate(size.screw.diameter))
    under_joint = group.plane(Z, size.joint - ledge.thickness).shifted(y=-size.outer - size.bar - size.flange / 2)
    joint_flange = group.place(PARTS.joint_flange.part(ledge, STEEL), on=under_joint)

    frame = Plate(rectangle(*sole), size.plate, cutouts=(rectangle(size.width, 2 * size.outer),))
    foot_flange = group.place(PARTS.casing_foot.part(frame, STEEL), on=group.plane(Z, -depth))
    no_weld(foot_flange, side=Inside(walls))

    shelves = [_bracket(group, bracket, way, wall=size.half_outside) for way in ENDS]
    return Lower(group, ends, shelves, front=front, bars=bars, joint_flange=joint_flange, foot_flange=foot_flange)


def upright(group: Group, part: Part, end: Vec, inner: float) -> Instance:
    """Place a plate that is drawn in Y and Z towards that `end`, with its inner face that far from the middle."""
    if end == X:
        return group.place(part, on=group.plane(X, inner))
    return group.place(part, on=group.plane(X, -inner).reversed(), by="top")


def split(size: Casing, shaft: float, *, over: bool) -> tuple[tuple[float, float, float], ...]:
    """The joint of an end wall from -Y to +Y: down a V to the axis, and `over` or under the shaft."""
    radius = shaft / 2 + _SHAFT_GAP
    narrow = radius + _BESIDE_SHAFT
    wide = narrow + round(_FLANK * size.joint)
    return (
        (-wide, size.joint, 0),
        (-narrow, 0, 0),
        (-radius, 0, -1 if over else 1),
        (radius, 0, 0),
        (narrow, 0, 0),
        (wide, size.joint, 0),
    )


def _bracket(group: Group, size: Bracket, outward: Vec, *, wall: float) -> Instance:
    """On the end wall whose outer face lies that far from the middle. Returns the shelf."""
    length = size.length
    notch = int(size.reach - size.unit.housing.base_width / 2 - 2)
    round_seal = min(size.shaft / 2 + _ROUND_SEAL, size.cheeks)
    side = [(length, size.half_width), (0, size.half_width), (0, round_seal), (notch, round_seal)]
    outline = polygon([*side, *((x, -y) for x, y in reversed(side))])
    part = PARTS.bearing_shelf.part(Plate(outline, size.thickness), STEEL, notes=(FOR_DOWELS,))
    root = group.plane(Z, -size.top - size.thickness).along(outward).shifted(wall)
    shelf = group.place(part, on=root)

    triangle = polygon([(0, 0), (0, -length), (_CHEEK_TIP, -length), (length - 5, -_CHEEK_TIP), (length - 5, 0)])
    cheek = PARTS.bracket_cheek.part(Plate(triangle, size.thickness), STEEL)
    across = MINUS_Y if outward == X else Y
    plane = group.plane(across).at(root)
    cheeks = [group.place(cheek, on=plane.lifted(y)) for y in (size.cheeks, -size.cheeks - size.thickness)]
    weld(shelf, to=cheeks, only=MINUS_Z)
    return shelf
