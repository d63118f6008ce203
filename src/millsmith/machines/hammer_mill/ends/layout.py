"""Putting the inlet on the casing's neck, and the outlet under its foot."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.catalog.fasteners import thread
from millsmith.machines.hammer_mill.ends.air import list_air
from millsmith.machines.hammer_mill.ends.chute import SLOT, Chute, chute
from millsmith.machines.hammer_mill.ends.feed_hood import FeedHood, feed_hood
from millsmith.machines.hammer_mill.ends.hopper import Hopper, hopper
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.outlet import outlet
from millsmith.machines.hammer_mill.ends.sizing import Ends
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.operations import Fasten, Step
from millsmith.model.patterns import Grid, spread
from millsmith.model.safety import Feed
from millsmith.model.space import Vec
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.sheetwork import outside_of
from millsmith.text import _

_SCREW_MARGIN = 14.0  # from the flanges' edges
_FROM_ENDS = 22.0
_SCREW_PITCH = 200.0


@dataclass(frozen=True)
class PlacedEnds:
    outlet_flange: Instance  # which the casing's screws clamp
    fit_outlet: Sequence[Step]  # before the casing
    fit_inlet: Sequence[Step]  # after it


def place_ends(parent: Group, size: Ends, *, neck: Instance, foot: Instance, far: Vec) -> PlacedEnds:
    """On the casing's `neck` flange, and under its `foot` flange. `far` points away from the belts."""
    way_out = outlet(parent, size.outlet, under=foot)
    match size.inlet:
        case Hopper():
            way_in = hopper(parent, size.inlet, neck=neck, lip_side=far)
        case Chute():
            way_in = chute(parent, size.inlet, neck=neck)
        case FeedHood():
            way_in = feed_hood(parent, size.inlet, neck=neck)

    row = outside_of(neck)[1] / 2 - _SCREW_MARGIN
    screws = Grid(xs=spread(size.inlet.width - 2 * _FROM_ENDS, _SCREW_PITCH), ys=(-row, row), on=neck.top)
    group = parent.group(NUMBERS.hopper_screws, shell=True, explode=(0, 0, 0.85))
    screw = thread("M8" if isinstance(size.inlet, Hopper) else "M10")
    bolt(group, NUMBERS.hopper_screw, screw, through=[way_in.foot, neck], pattern=screws)

    stream = size.stream
    list_air(parent.machine, size.air)
    if not size.outlet.bagged:
        _list_airlock(parent.machine, size)
    parent.machine.safety.feed = Feed(
        size=stream.thickness,
        length=stream.feed_size,
        inlet=way_in.entry,
        product=stream.product_size,
        outlet=way_out.exit,
    )
    fit_inlet = [*way_in.first, Fasten("", NUMBERS.hopper_screw), *way_in.then]
    return PlacedEnds(way_out.flange, [way_out.fitting], fit_inlet)


def describe_ends(machine: Assembly, size: Ends, *, floor: float) -> None:
    """For the assembly's sheet, of a mill whose frame's feet are that high."""
    match inlet := size.inlet:
        case Hopper():
            gate = inlet.box.gate
            mouth = (gate.row + 2 * inlet.run, gate.stroke + 2 * inlet.run)
        case Chute():
            mouth = (inlet.width, SLOT)
        case FeedHood():
            mouth = (inlet.width, inlet.top - inlet.mouth[1])
    machine.settings.append(
        _(
            "Inlet: {width} x {length} mm, with its lip {lip} mm over the floor. Outlet: {along} x {across} mm, "
            "{height} mm over the floor. Air stub: Ø{duct}.",
            width=round(mouth[0]),
            length=round(mouth[1]),
            lip=round(floor + size.lip),
            along=round(size.outlet.width),
            across=round(2 * size.outlet.half_mouth),
            height=round(floor + size.headroom),
            duct=round(size.air.duct),
        )
    )
    if isinstance(inlet, Hopper) and size.outlet.bagged:
        machine.settings.append(
            _(
                "Fill the hopper from the end away from the belts, and take the bags out at the front. Scribe the "
                "gate's setting on its slide, and shut the gate while a bag is changed."
            )
        )
    if size.platform:
        designation = _(
            "non-slip, {height} high and at least 800 x 600, with steps and a rail if it is over 500 high; it stands "
            "free of the mill, and is left out where a conveyor brings the feed",
            height=size.platform,
        )
        machine.list_item(INLET.platform, designation)
        machine.settings.append(
            _(
                "Feed from the platform, over which the lip stands {lip} mm. Lift a sack of over 25 kg with a helper.",
                lip=round(floor + size.lip - size.platform),
            )
        )


def _list_airlock(machine: Assembly, size: Ends) -> None:
    stream = size.stream
    designation = _(
        "rotary airlock, or a closed screw that runs full, for {load} kg/h or {volume} m³/h, with an adapter to the "
        "mouth of {width} x {length}. There is {height} mm of height under the mouth and {between} mm between the "
        "legs; a taller unit needs a pit, or the mill on a plinth",
        load=float(f"{stream.load:.2g}"),
        volume=float(f"{stream.load / stream.bulk_density:.2g}"),
        width=round(size.outlet.width),
        length=round(2 * size.outlet.half_mouth),
        height=round(size.headroom),
        between=round(size.between_legs),
    )
    machine.list_item(INLET.airlock, designation)
