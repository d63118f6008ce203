"""A shaft along X in two plummer blocks or pillow blocks."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from millsmith.calc.grease import PILLOW_BLOCK_INTERVAL, interval, pillow_block_shot, shot
from millsmith.calc.seal import housing_seal
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED
from millsmith.calc.weld import ALLOWED_SHEAR, fillet_leg, weld_length
from millsmith.catalog.bearings import BearingUnit, HousedBearing, PillowBlock
from millsmith.catalog.fasteners import thread
from millsmith.catalog.sections import Stock
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import Keyseat
from millsmith.model.forms import Plate
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import rectangle
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, Vec, X, Z
from millsmith.parts.bearing import (
    COVER,
    adapter_sleeve,
    bearing_part,
    locating_ring,
    pillow_block,
    plummer_block,
    preload_spring,
)
from millsmith.subassemblies.base_frame import FRAME_COLOUR, PLATE_STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

_SHORTEST_INTERVAL = 8.0  # h between greasings: once a shift
_GROOVE_LENGTH = 18.0  # for a dog-point screw, wherever its maker puts that (an estimate)
_GROOVE_LEAD = 2.0  # of that length, outside the inner ring
_SET_PLUMMER_BLOCKS = _(
    "Bearings: the one at the drive end is located by its two rings; centre the other in its seat. Set the "
    "sleeves and the grease fill by the bearing maker's table."
)
_SET_SPRING = _(
    "Preload: the spring lies on the inner side of the floating bearing. Draw that bearing against it to the middle "
    "of its seat before you tighten the housing's screws, and grease the seat so that the outer ring slides."
)
_SET_PILLOW_BLOCKS = _(
    "Bearings: turn the set screws towards the casing, and tighten those at the drive end. At the other end, grease "
    "the journal and leave only the dog-point screw, locked in its groove and clear of the bottom, so that the shaft "
    "can grow. Then press on the covers."
)


class BearingNumbers(Block):
    group = Entry(0, _("bearing supports"))
    pad = Entry(1, _("bearing pad"))
    post = Entry(2, _("pedestal post"))
    housing = Entry(3, _("plummer block"))
    closed_housing = Entry(4, _("plummer block, closed"))
    bearing = Entry(5, _("bearing"))
    sleeve = Entry(6, _("adapter sleeve"))
    locating_ring = Entry(7, _("locating ring"))
    screw = Entry(8, _("housing screw"))
    far_bearing = Entry(17, _("floating bearing"))  # where it differs from the other
    spring = Entry(18, _("preload spring"))


_THINNEST_STOP = 18.0  # so that it still bears on a housing that stands on a whole pack of shims
_STOP_WELD_STRESS = ALLOWED_SHEAR / 2  # MPa, since the load comes in blows (an estimate)


@dataclass(frozen=True)
class Stop:
    """A block that is welded against the end of a housing, so that no screw carries the level load."""

    length: float  # away from the housing
    thickness: float
    weld: float  # the leg of the fillet on its three free sides

    @property
    def room(self) -> float:
        """That it takes on the pad, with its weld."""
        return self.length + self.weld + 2


def size_stop(s: Sheet, unit: HousedBearing, push: float, stock: Stock) -> Stop:
    """For a level `push` in N."""
    least = max(_THINNEST_STOP, unit.housing.foot / 2)  # its thickness, and its length
    thickness = stock.plate(least)
    leg = s.value("leg", _("Leg of the fillet welds"), fillet_leg(thickness, thickness), "mm", DERIVED)
    needed = s.calc("weld_length", weld_length, push, leg, _STOP_WELD_STRESS)
    length = 5 * ceil(max((needed - _stop_width(unit, leg)) / 2, least) / 5)
    return Stop(s.value("length", _("Length of a stop"), length, "mm", DERIVED), thickness, leg)


def _stop_width(unit: HousedBearing, weld: float) -> float:
    return unit.housing.base_width - 2 * weld


def housing_reach(unit: HousedBearing) -> float:
    """Along the shaft, from the bearing's centre to the outside of the housing's seals or covers."""
    return unit.housing.width / 2 + (COVER if isinstance(unit, PillowBlock) else 0)


def journal_past_centre(unit: HousedBearing) -> float:
    """How far the shaft runs on in the far housing: just through the sleeve's nut, or to the inner ring's face."""
    if isinstance(unit, PillowBlock):
        return unit.short_side // 1
    return min(unit.bearing.width / 2 + unit.sleeve.nut_width + 3, unit.housing.width / 2 - 4) // 1


def floating_groove(unit: HousedBearing, centre: float) -> tuple[Keyseat, ...]:
    """For the dog-point screw of a pillow block whose `centre` lies there, at the shaft's second end."""
    if not isinstance(unit, PillowBlock):
        return ()
    start = round(centre - unit.ring_width + unit.short_side - _GROOVE_LEAD)
    return (Keyseat(start, _GROOVE_LENGTH, unit.groove_width, unit.groove_depth, angle=180, fit="H11"),)


def housed_bearings(
    parent: Group,
    numbers: BearingNumbers,
    unit: HousedBearing,
    *,
    rotor: Group,
    pads: Sequence[Sequence[Instance]],
    centres: Sequence[Vec],
    speed: float,
    drive_end: Vec = MINUS_X,
    through: bool = False,
) -> list[Instance]:
    """Bolt the housings through the `pads` at -X and +X, each a stack from the top down, in line with the `centres`.

    The bearing at the `drive_end` locates the shaft. The other floats, and a plummer block is closed there unless the
    shaft runs `through` it. The sleeves turn, so they join the `rotor` group. Returns the housings.
    """
    support = parent.group(numbers.group, explode=(0, -0.55, 0.1))
    housings = []
    for outward, stack, centre in zip((MINUS_X, X), pads, centres, strict=True):
        floating = outward != drive_end
        part = _housing(numbers, unit, speed, floating=floating, through=through)
        housing = support.place(part, on=stack[0].facing(Z).at(centre).along(outward), by="sole")
        if isinstance(unit, BearingUnit):
            _fill(housing, numbers, unit, rotor=rotor, floating=floating)
        bolt(support, numbers.screw, thread(unit.housing.bolt), through=[housing, *stack])
        housings.append(housing)
    setting = _SET_PLUMMER_BLOCKS if isinstance(unit, BearingUnit) else _SET_PILLOW_BLOCKS
    if setting not in parent.machine.settings:
        parent.machine.settings.append(setting)
    parent.machine.settings.append(_greasing(unit, speed))
    return housings


def _greasing(unit: HousedBearing, speed: float) -> str:
    if isinstance(unit, PillowBlock):
        grams = pillow_block_shot(unit)
        hours = PILLOW_BLOCK_INTERVAL
    else:
        grams = shot(unit.bearing)
        hours = min(interval(bearing, speed) for bearing in (unit.bearing, unit.far or unit.bearing))
    return _(
        "Grease: {grams} g of lithium grease, NLGI 2, into the nipple on top of each {housing}, about every {hours} h. "
        "Halve that time for each 15 °C that a bearing runs over 70 °C.",
        grams=float(f"{grams:.2g}"),
        housing=unit.housing.name,
        hours=float(f"{max(hours, _SHORTEST_INTERVAL):.2g}"),
    )


def _housing(numbers: BearingNumbers, unit: HousedBearing, speed: float, *, floating: bool, through: bool) -> Part:
    if isinstance(unit, PillowBlock):
        if floating:
            return pillow_block(numbers.closed_housing.called(_("pillow block, floating")), unit, floating=True)
        return pillow_block(numbers.housing.called(_("pillow block")), unit, floating=False)
    closed = floating and not through
    return plummer_block(
        numbers.closed_housing if closed else numbers.housing, unit, housing_seal(unit, speed), closed=closed
    )


def _fill(housing: Instance, numbers: BearingNumbers, unit: BearingUnit, *, rotor: Group, floating: bool) -> None:
    """Give a plummer block its bearing and its sleeve, and the rings that locate it."""
    part = bearing_part(numbers.bearing, unit.bearing)
    if floating and unit.far:
        part = bearing_part(numbers.far_bearing, unit.far)
    bearing = housing.group.place(part, on=housing.axis())
    rotor.place(adapter_sleeve(numbers.sleeve, unit), on=housing.axis())
    if not floating:
        for face in (housing.face("seat_end"), bearing.end):
            housing.group.place(locating_ring(numbers.locating_ring, unit), on=face)
    elif unit.spring:
        seat = housing.face("seat_end")
        spring = preload_spring(numbers.spring, unit.bearing, force=unit.spring, height=seat.height_of(bearing.start))
        housing.group.place(spring, on=seat)
        housing.group.machine.settings.append(_SET_SPRING)


def housing_stops(
    group: Group, entry: Entry, size: Stop, *, unit: HousedBearing, housings: Sequence[Instance], shims: float = 0
) -> None:
    note = _(
        "Weld it on when the rotor is lined up: hard against the housing, with a {leg} mm fillet on its three free "
        "sides. Keep the welding current away from the bearings.",
        leg=float(size.weld),
    )
    form = Plate(rectangle(_stop_width(unit, size.weld), size.length), size.thickness)
    part = entry.part(form, PLATE_STEEL, notes=(note,), colour=FRAME_COLOUR)
    for housing in housings:
        pad = housing.face("sole").lifted(shims).reversed()
        for side in (-1, 1):
            group.place(part, on=pad.shifted(y=side * (unit.housing.length + size.length) / 2))
