"""The two bearing blocks, with their bearings, seals, covers and grease nipples."""

from dataclasses import dataclass, replace
from math import ceil

from millsmith.calc.grease import interval, shot
from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import SCREW_LENGTHS
from millsmith.machines.ceramic_crusher.box import DUST_GAP, Box
from millsmith.machines.ceramic_crusher.gear_guard import guard_outline
from millsmith.machines.ceramic_crusher.housing import FLOAT, Housing
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor import Rotors
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole, Pocket, hole
from millsmith.model.forms import Layer, Milled, Plate, ring
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline, circle, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Points
from millsmith.model.space import MINUS_X, MINUS_Y, MINUS_Z, Point, X, Z, at
from millsmith.parts.bearing import NIPPLE_THREAD, bearing_part, grease_nipple, lip_seal, preload_spring
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

_GUARD_GAP = 2.5  # from the shaft guard's end to the gearbox
_COLOUR = "#35507a"
_ROUND_SHAFT = 3.0  # in the shaft guard, and that guard's wall
_JACKING_THREAD = 3.0  # diameters
_NIPPLE_DEPTH = 12.0
_GREASE_WAY = 4.0
_DOWEL = 6
_DOWEL_DEPTH = 15
_LEAD_IN = _("Chamfer the bores for the seals 1 mm by 20°.")
_BORED_WITH_BLOCK = _(
    "Screw it to its block, pin it at two far corners with the cover dowels, and bore it in the same setting."
)


@dataclass(frozen=True)
class Block:
    """The `seals` lie in the block, and the `cover_seals` in its cover."""

    group: Group
    body: Instance
    bearings: list[Instance]
    seals: list[Instance]
    nipples: list[Instance]
    cover: Instance
    cover_seals: list[Instance]


def bearing_blocks(axis: Group, box: Box, rotors: Rotors) -> list[Block]:
    """The front one, whose cover carries the gear guard, and the rear one."""
    size = rotors.housing
    bearing = size.bearing
    bores = tuple(hole(y, 0, size.seal.outside, "H8") for y in _axes(size))

    form = Milled((Layer(guard_outline(box.gears, size), size.front_cover),), holes=bores)
    front = _fill(
        axis.group(PARTS.front_bearing_block, explode=(-0.3, 0, 0)),
        size,
        body=_body(PARTS.front_block, box, play=0, fit="H7"),
        cover=PARTS.front_cover.part(form, STEEL, notes=(_BORED_WITH_BLOCK, _LEAD_IN), colour=_COLOUR),
        on=axis.plane(MINUS_X, size.face),
        play=0,
    )
    pattern = Points(_cover_screws(size), on=front.body.top)
    bolt(front.group, PARTS.front_cover_screw, size.screw, through=[front.cover], into=front.body, pattern=pattern)

    half = max(size.screw_reach + 1.5 * size.screw.diameter, ceil(bearing.outside / 2 + 8))
    outline = rectangle(size.centres + 2 * half, 2 * half, size.screw.diameter)
    form = Milled((Layer(outline, size.rear_cover),), _seats(size, size.rear_pocket, ""), holes=bores[1:])
    rear = _fill(
        axis.group(PARTS.rear_bearing_block, explode=(0.3, 0, 0)),
        size,
        body=_body(PARTS.rear_block, box, play=FLOAT, fit="G7"),
        cover=PARTS.rear_cover.part(form, STEEL, notes=(_BORED_WITH_BLOCK, _LEAD_IN), colour=_COLOUR),
        on=axis.plane(X, size.face),
        play=FLOAT,
    )
    guard = _shaft_guard(rear, outline, rotors, sheet=box.sheet)
    pattern = Points(_cover_screws(size), on=rear.body.top)
    bolt(rear.group, PARTS.rear_cover_screw, size.screw, through=[guard, rear.cover], into=rear.body, pattern=pattern)
    if size.spring:
        spring = preload_spring(PARTS.preload_spring, bearing, force=size.spring, height=FLOAT + size.rear_pocket)
        for placed in rear.bearings:
            rear.group.place(spring, on=placed.end)
    return [front, rear]


def instruct_blocks(machine: Assembly, box: Box, speed: float) -> None:
    size = box.housing
    stroke = size.thickness + DUST_GAP + size.bearing.width + size.screw.diameter
    length = next(length for length in SCREW_LENGTHS if length >= stroke)
    machine.list_item(PARTS.jacking_screw, f"ISO 4017 {size.screw.name}x{length:g} 8.8", 2)
    machine.list_item(PARTS.cover_dowel, f"ISO 8752 {_DOWEL}x{5 * ceil(size.rear_cover / 5) + _DOWEL_DEPTH} St", 4)
    machine.list_item(PARTS.wall_dowel, f"ISO 8752 {_DOWEL}x{5 * ceil(box.wall / 5) + _DOWEL_DEPTH} St", 4)
    machine.settings.append(
        _(
            "Grease: {grams} g of lithium grease, NLGI 2, into each of the four nipples on top of the blocks, about "
            "every {hours} h. Old grease leaves by the gap before each block, outside the chamber. Spray the gears "
            "weekly with open-gear grease, through the hole in the top of their guard.",
            grams=float(f"{shot(size.bearing):.2g}"),
            hours=float(f"{interval(size.bearing, speed):.2g}"),
        )
    )


def _fill(group: Group, size: Housing, *, body: Part, cover: Part, on: Face, play: float) -> Block:
    """With the bearings' outer faces `play` under the cover."""
    block = group.place(body, on=on)
    lid = group.place(cover, on=block.top, by="top")
    bearing = bearing_part(PARTS.bearing, size.bearing)
    if _has_groove(size):
        designation = _("{bearing} with a groove and holes for grease (W33)", bearing=size.bearing.name)
        bearing = replace(bearing, designation=designation)
    seal = lip_seal(PARTS.lip_seal, size.seal)
    floor = block.top.lifted(-play - size.bearing.width)
    nipples = [way for way in body.form.holes if way.thread == NIPPLE_THREAD.name]
    top = block.facing(Z)
    return Block(
        group=group,
        body=block,
        bearings=[group.place(bearing, on=floor.shifted(y)) for y in _axes(size)],
        seals=[group.place(seal, on=on.shifted(y)) for y in _axes(size)],
        nipples=[group.place(grease_nipple(PARTS.nipple), on=top.at(block.frame.point(way.origin))) for way in nipples],
        cover=lid,
        cover_seals=[group.place(seal, on=lid.bottom.reversed().shifted(bore.origin[0])) for bore in cover.form.holes],
    )


def _body(entry: Entry, box: Box, *, play: float, fit: str) -> Part:
    size = box.housing
    thickness = size.thickness
    holes = [hole(y, 0, size.seal.outside, "H8") for y in _axes(size)]
    for y in (-box.foot_screw, box.foot_screw):
        instep = (y, box.foot - box.below, thickness / 2)
        holes.append(Hole(instep, box.screw.clearance_hole, MINUS_Y, box.foot, for_bolt=True))
    tapped = _JACKING_THREAD * size.screw.diameter
    for z in (-size.screw_reach, size.screw_reach):
        mouth = (0, z, thickness)
        holes.append(Hole(mouth, size.screw.tap_drill, MINUS_Z, thickness, thread=size.screw.name, for_bolt=True))
        holes.append(Hole((0, z, 0), size.screw.clearance_hole, Z, thickness - tapped, blind=True))

    has_groove = _has_groove(size)
    level = thickness - play - size.bearing.width / 2 if has_groove else size.seal.width + _GREASE_WAY / 2
    depth = ceil(box.above - (size.bearing.outside if has_groove else size.seal.outside) / 2 + 1)
    for y in _axes(size):
        way = Hole((y, box.above, level), _GREASE_WAY, MINUS_Y, depth, blind=True)
        holes += [way, replace(way, diameter=NIPPLE_THREAD.tap_drill, depth=_NIPPLE_DEPTH, thread=NIPPLE_THREAD.name)]

    notes = (
        _(
            "Bore both seats in one setting: centres ±0.03 mm, depths ±0.05 mm, Ra 1.6. Mill both blocks' edges "
            "together."
        ),
        _("The two middle holes for the cover go right through: long screws in them jack the block off its shafts."),
        _("Each grease way opens into its bore. Deburr it, and blow it clean."),
        _LEAD_IN,
    )
    seats = _seats(size, size.bearing.width + 2 * play, fit)
    form = Milled((Layer(box.block_outline, thickness),), seats, holes=tuple(holes))
    flanks = {name: Face(at(axis=way)).lifted(box.half_width) for name, way in (("flank_1", MINUS_X), ("flank_2", X))}
    return entry.part(form, STEEL, notes=notes, colour=_COLOUR, names=flanks)


def _shaft_guard(block: Block, outline: Outline, rotors: Rotors, *, sheet: float) -> Instance:
    """A tube over the driven shaft as far as the gearbox, on a plate under the cover's screws. Returns that plate."""
    size = rotors.housing
    bore = ceil(max(size.seal.shaft, rotors.drive.hollow_outside) + 2 * _ROUND_SHAFT)
    group = block.group.group(PARTS.shaft_guard, weld=fillet_leg(sheet, sheet), shell=True)
    form = Plate(outline, sheet, holes=(hole(size.centres / 2, 0, bore),))
    plate = group.place(PARTS.shaft_guard_plate.part(form, STEEL, colour=GUARD_COLOUR), on=block.cover.bottom)
    length = rotors.drive_face - plate.top.origin[0] - _GUARD_GAP
    note = _(
        "A tube of about this size will do. Leave it 5 mm too long, and trim "
        "it to end 1 to 3 mm short of the gearbox that is bought."
    )
    tube = PARTS.shaft_guard_tube.part(ring(bore + 2 * _ROUND_SHAFT, bore, length), STEEL, notes=(note,))
    group.place(replace(tube, colour=GUARD_COLOUR, spare=5), on=plate.top.shifted(size.centres / 2))
    return plate


def _has_groove(size: Housing) -> bool:
    """A roller bearing takes its grease by a groove in its outer ring, and a ball bearing from the side."""
    return size.bearing.kind == "spherical-roller"


def _axes(size: Housing) -> Point:
    return -size.centres / 2, size.centres / 2


def _seats(size: Housing, depth: float, fit: str) -> tuple[Pocket, ...]:
    return tuple(Pocket(circle(size.bearing.outside).shifted(y), depth, fit=fit) for y in _axes(size))


def _cover_screws(size: Housing) -> list[Point]:
    outer = size.centres / 2 + size.screw_reach
    return [(y, side * size.screw_reach) for y in (-outer, 0, outer) for side in (-1, 1)]
