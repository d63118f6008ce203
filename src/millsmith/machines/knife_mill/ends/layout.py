"""Putting the hood on the casing's neck, and the outlet under its foot."""

from collections.abc import Sequence
from dataclasses import dataclass

from millsmith.calc.rotation import GRAVITY
from millsmith.machines.knife_mill.ends.hood import hood
from millsmith.machines.knife_mill.ends.hood_sizing import platform_height
from millsmith.machines.knife_mill.ends.numbers import INLET
from millsmith.machines.knife_mill.ends.outlet import neck_and_bin, suction_box
from millsmith.machines.knife_mill.ends.outlet_sizing import Bin
from millsmith.machines.knife_mill.ends.sizing import Ends
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.operations import Step
from millsmith.model.safety import Feed
from millsmith.model.structure import Load
from millsmith.subassemblies.belted_rotor.layout import Mounting
from millsmith.subassemblies.electrics import interlock
from millsmith.text import _

_GRAIN = 0.75  # of the screen's hole: what is proved to fall out


@dataclass(frozen=True)
class PlacedEnds:
    outlet_flange: Instance  # which the casing's screws clamp
    fit_outlet: Sequence[Step]  # before the casing
    fit_inlet: Sequence[Step]  # once the upper casing is on and shut; they end with the bin, if there is one


def place_ends(mounting: Mounting, size: Ends, *, hinged: Group, neck: Instance, foot: Instance) -> PlacedEnds:
    """On the `neck` flange of the `hinged` upper casing, and under the lower casing's `foot` flange."""
    machine = mounting.machine
    mover = mounting.sizes.rotor.drive.motor
    way_in = hood(hinged, size.hood, neck=neck, mover=mover, controls=mounting.middle.z)
    if isinstance(size.outlet, Bin):
        lock = interlock(mover)
        way_out = neck_and_bin(machine.root, size.outlet, under=foot, frame=mounting.frame, lock=lock)
        machine.structure.loads.append(Load(way_out.flange, way_out.exit, (0, 0, -GRAVITY * size.charge)))
    else:
        way_out = suction_box(machine.root, size.outlet, under=foot)
    machine.safety.feed = Feed(
        size=size.hood.piece,
        length=size.hood.length,
        inlet=way_in.entry,
        pushed=way_in.pushed,
        product=_GRAIN * size.product_size,
        outlet=way_out.exit,
    )
    _instruct(machine, size, axis=mounting.sizes.stand.axis)
    return PlacedEnds(way_out.flange, way_out.first, [*way_in.fitting, *way_out.then])


def _instruct(machine: Assembly, size: Ends, *, axis: float) -> None:
    if size.hood.by_hand:
        machine.settings.append(
            _(
                "Feed pieces of up to {length} mm end first, and push each on with the next. Never push with a rod, "
                "and wear goggles and ear defenders.",
                length=round(size.hood.length),
            )
        )
    warning = _("Fixed guard, with no lock: the knives lie just below. Never run the mill without the hopper.")
    machine.list_item(INLET.label, _("for the front of the neck: “{warning}”", warning=warning))
    machine.settings.append(_("Hopper: stick the warning label under its flange. {warning}", warning=warning))
    machine.settings.append(_("Flaps stop what the knives throw back. Look at them weekly, and renew a torn one."))
    if height := platform_height(size.hood, axis=axis):
        designation = _("{height} mm high, with steps and a handrail, in front of the tray", height=height)
        machine.list_item(INLET.platform, designation)
