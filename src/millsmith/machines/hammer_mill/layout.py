"""Putting the hammer mill together. X runs along the shaft, with the belts at one end; the motor stands at +Y."""

from math import ceil

from millsmith.calc.run_down import run_down_of
from millsmith.machines.hammer_mill.ends.layout import PlacedEnds, describe_ends, place_ends
from millsmith.machines.hammer_mill.fits import SPOTTED, declare_fits
from millsmith.machines.hammer_mill.housing import Housing, housing
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.operations import operations
from millsmith.machines.hammer_mill.rotor_checks import fitting_notes
from millsmith.machines.hammer_mill.rotor_layout import place_rotor
from millsmith.machines.hammer_mill.shell import RotorRoom
from millsmith.machines.hammer_mill.sizes import HammerMill
from millsmith.machines.hammer_mill.stack import chamber_width
from millsmith.model.assembly import Assembly
from millsmith.model.space import at
from millsmith.subassemblies.base_frame import plug_open_ends
from millsmith.subassemblies.belted_rotor.layout import Mounting
from millsmith.subassemblies.belted_rotor.steps import BeltedSteps
from millsmith.subassemblies.shaft_seal import shaft_seals
from millsmith.text import _

_HIGHEST_AXIS = 1300.0  # over where a person stands to change hammers (an estimate)
_FOOT_LEDGE = 10.0  # of the foot flange, beyond the end walls


def lay_out(mill: HammerMill) -> Assembly:
    machine = Assembly("HM", _("Hammer mill"), PARTS)
    mounting = Mounting.of(machine, mill)
    shaft = mounting.place_shaft()
    rotor = place_rotor(mounting.rotor, mill.rotor, shaft)
    mounting.place_bearings(shaft)
    casing, ends = _casing(mounting, mill)
    inertia = mill.rotor.moments.polar / 1e6
    run_down = run_down_of(inertia=inertia, speed=mill.rotor.speed, rated_torque=mill.rotor.rated_torque)
    mounting.place_drive(shaft, interlocked=None, run_down=run_down)
    if classifier := mill.classifier:
        designation = _(
            "for a product of {size} mm, fed with {load} kg/h, with a conveyor that returns the oversize",
            size=float(f"{classifier.product_size:.3g}"),
            load=float(f"{classifier.load:.2g}"),
        )
        machine.list_item(PARTS.classifier, designation)

    @machine.for_build
    def declare() -> None:
        plug_open_ends(mounting.frame.group, PARTS.tube_plug)
        rotor.group.notes += fitting_notes(mill.rotor, mill.unbalance)
        declare_fits(mill, frame=mounting.frame.group, rotor=rotor, casing=casing)
        machine.operations = operations(
            BeltedSteps(mounting), rotor=rotor, stack=mill.rotor.stack, casing=casing, ends=ends
        )
        _instruct(machine, mill)
        _provide_for_service(machine, mill)
        describe_ends(machine, mill.ends, floor=mill.stand.floor)

    return machine


def _casing(mounting: Mounting, mill: HammerMill) -> tuple[Housing, PlacedEnds]:
    """With its seals, inlet and outlet, screwed to the frame."""
    root = mounting.machine.root
    size = mill.casing
    rotor = mill.rotor
    room = RotorRoom(
        width=chamber_width(rotor.stack),
        hub=rotor.hub_diameter,
        hub_ring=rotor.hub_ring,
        land=rotor.seal_land,
        port=rotor.stack.port,
        discs=rotor.stack.radius - rotor.stack.hammers.proud,
        recess=rotor.stack.recess,
        far=mounting.middle.z,
    )
    width = size.between_walls(room.width)
    foot = (width + 2 * (size.wall + _FOOT_LEDGE), 2 * ceil(mill.stand.foot + 1.7 * size.screw.diameter))
    about_axis = root.group(PARTS.casing, at(z=mill.stand.axis))
    depth = mill.stand.axis_height - mill.pad - mill.ends.outlet.flange
    casing = housing(about_axis, size, room, depth=depth, foot=foot, mover=rotor.drive.motor)
    seals = about_axis.group(PARTS.seals.group, explode=(0, 0, 0.42))
    shaft_seals(seals, PARTS.seals, rotor.seal, walls=casing.lower.seats)
    ends = place_ends(root, mill.ends, neck=casing.hood.neck_flange, foot=casing.lower.foot_flange, far=room.far)
    feet = [casing.lower.foot_flange, ends.outlet_flange]
    mounting.screw_down([feet] * 2, size.screw, pad=mill.pad, length=foot[0], span=width - 40, notes=(SPOTTED,))
    return casing, ends


def _provide_for_service(machine: Assembly, mill: HammerMill) -> None:
    rotor = mill.rotor
    if rotor.seal.type.name == "lip":
        cone = _(
            "turned from plastic and polished: bore Ø{journal} to slide, and a taper of 15° up to Ø{land}",
            journal=float(rotor.journal),
            land=float(rotor.seal_land),
        )
        machine.list_item(PARTS.seal_cone, cone)
        machine.settings.append(
            _("Lead each lip seal onto its land over the greased seal cone, or the shaft's shoulder will cut its lip.")
        )
    if bars := mill.casing.bars:
        text = _("Renew the grate's bars once they have lost {wear} mm of their thickness.", wear=bars.wear)
        machine.settings.append(text)
    if mill.stand.axis > _HIGHEST_AXIS:
        platform = _(
            "non-slip, {height} high, along the front and the port's end, with steps and a rail if it is over 500 high",
            height=100 * ceil((mill.stand.axis - _HIGHEST_AXIS) / 100) + 200,
        )
        machine.list_item(PARTS.service_platform, platform)


def _instruct(machine: Assembly, mill: HammerMill) -> None:
    way = _("towards the lid") if mill.casing.reversed else _("away from the lid")
    machine.list_item(PARTS.paint, _("rust-inhibiting primer and machinery enamel, in yellow for the guards"))
    machine.settings += [
        _(
            "The rotor turns at {speed} rpm, anticlockwise as seen from the belts, with its top moving {way}. Paint "
            "an arrow on the hood.",
            speed=round(mill.rotor.speed),
            way=way,
        ),
        _(
            "Paint: free the steel of scale and grease, and give it a coat of primer and two of enamel. Leave bare all "
            "that the feed touches, and all threads, seats and machined faces."
        ),
        _(
            "Gaskets: the lid has its rubber seal. Lay sealant on the casing's joint, on the flanges of inlet and "
            "outlet, and under the port cover."
        ),
        _(
            "Hammer tips clear the screen and its stops by {gap} mm. Turn the rotor by hand before every first start.",
            gap=mill.casing.chamber.tip_gap,
        ),
    ]
