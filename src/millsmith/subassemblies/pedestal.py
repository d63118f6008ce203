"""A pedestal on each of a frame's rails, with the shims and the dowels that seat a bearing's housing on it."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.catalog.bearings import HousedBearing, Housing
from millsmith.catalog.fasteners import SCREW_LENGTHS, thread
from millsmith.catalog.materials import material
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis
from millsmith.model.features import Hole
from millsmith.model.forms import Plate, ring
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.space import MINUS_Z, Point
from millsmith.model.tolerances import Adjuster
from millsmith.subassemblies.base_frame import FRAME_COLOUR, PLATE_STEEL, BaseFrame
from millsmith.subassemblies.bearing_support import BearingNumbers
from millsmith.text import _

SHIMS = 6.0  # under each housing as drawn; the pack holds twice that
FOR_DOWELS = _("Leave the two small holes out: they are drilled and reamed with the housing, for its dowels.")
_THINNEST_SHIM = 0.25
_PAD_MARGIN = 5.0  # round a housing's sole, and beside the posts
_BESIDE_WASHER = 8.0  # from a post, for its weld and a spanner
_DOWELS = {"M10": 4.0, "M12": 5.0, "M16": 6.0}  # by the housing's screws, after FYH's table; larger ones take the next
_LARGE_DOWEL = 8.0
_DOWEL_INSET = 1.5  # diameters from a corner of the foot


class SeatingNumbers(Block):
    group = Entry(0, _("shims and dowels"))
    shims = Entry(1, _("housing shims"))
    dowel = Entry(2, _("housing dowel"))


@dataclass(frozen=True)
class Pedestal:
    pad: Instance
    shims: Instance


def least_axis_height(unit: HousedBearing, stock: Stock) -> float:
    """Of the shaft over the frame's top, with room for the nuts under the pads."""
    screw = thread(unit.housing.bolt)
    return unit.housing.axis_height + SHIMS + _pad_thickness(unit.housing, stock) + 4 * screw.diameter


def shim_adjuster(numbers: SeatingNumbers) -> Adjuster:
    """For any gap that the shaft's height sets."""
    return Adjuster(entry=numbers.shims, closes=SHIMS, opens=SHIMS, step=_THINNEST_SHIM)


def pedestals(
    frame: BaseFrame,
    numbers: BearingNumbers,
    unit: HousedBearing,
    *,
    seating: Group,
    shims: Entry,
    axis: Axis,
    beyond: float,
) -> list[Pedestal]:
    """At -X and +X, as high as puts the bearings on the `axis`. The pads reach at least `beyond` a housing's ends."""
    block = unit.housing
    side = frame.tube.side
    thickness = _pad_thickness(block, frame.stock)
    outline = rectangle(max(block.base_width, side) + 2 * _PAD_MARGIN, 2 * pad_reach(block, frame.tube, beyond))
    pad_part = numbers.pad.part(Plate(outline, thickness), PLATE_STEEL, notes=(FOR_DOWELS,), colour=FRAME_COLOUR)
    shim_part = shim_pack(shims, block)

    height = frame.top.height_of(axis) - block.axis_height - SHIMS - thickness
    apart = _post_at(block, frame.tube)
    found = []
    for rail in frame.rails:
        under_axis = frame.top.at((rail.top.origin[0], *axis.origin[1:]))
        posts = [frame.member(numbers.post, height, on=under_axis.shifted(y=y)) for y in (-apart, apart)]
        pad = frame.group.place(pad_part, on=posts[0].end.at(under_axis))
        found.append(Pedestal(pad, seating.place(shim_part, on=pad.top)))
    return found


def shim_pack(entry: Entry, block: Housing) -> Part:
    pack = _("steel shims, {total} mm in all, from 2 down to {thinnest} mm", total=2 * SHIMS, thinnest=_THINNEST_SHIM)
    for_screws = tuple(Hole((0, way * block.bolt_pitch / 2, 0), block.slot_width) for way in (-1, 1))
    form = Plate(rectangle(block.base_width, block.length), SHIMS, holes=for_screws)
    size = _("{pack}, {length} x {width}", pack=pack, length=block.length, width=block.base_width)
    return entry.part(form, material("AISI 1010"), size)


def pad_reach(block: Housing, tube: Tube, beyond: float) -> float:
    """From the shaft to each end of a pad."""
    return max(block.length / 2 + beyond, _post_at(block, tube) + tube.side / 2 + _PAD_MARGIN)


def dowel_down(group: Group, entry: Entry, block: Housing, *, housing: Instance, pedestal: Pedestal) -> None:
    """At two opposite corners, right through, so that the pins can be driven out."""
    diameter = _DOWELS.get(block.bolt, _LARGE_DOWEL)
    foot = housing.face("foot")
    depth = -foot.height_of(pedestal.pad.bottom)
    length = max(size for size in SCREW_LENGTHS if size <= depth)
    part = entry.part(ring(diameter, 0, length), material("bearing steel"), f"ISO 8734 {diameter:g}x{length:g}")
    for x, y in _corners(block, _DOWEL_INSET * diameter):
        mouth = foot.shifted(x, y)
        housing.drill_in_place(Hole(mouth.origin, diameter, MINUS_Z, block.foot, fit="H7"))
        for plate in (pedestal.shims, pedestal.pad):
            plate.drill_in_place(Hole(mouth.origin, diameter, MINUS_Z, fit="H7"))
        group.place(part, on=mouth.reversed())


def _post_at(block: Housing, tube: Tube) -> float:
    """From the shaft: just outside the nuts under the pad."""
    return (block.bolt_pitch + thread(block.bolt).washer_diameter + tube.side) / 2 + _BESIDE_WASHER


def _corners(block: Housing, inset: float) -> Sequence[Point]:
    return [(way * (block.base_width / 2 - inset), way * (block.length / 2 - inset)) for way in (-1, 1)]


def _pad_thickness(block: Housing, stock: Stock) -> float:
    return stock.plate(max(10, 0.75 * thread(block.bolt).diameter))
