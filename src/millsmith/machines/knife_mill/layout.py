"""Putting the knife mill together. X runs along the shaft, with the belts at one end; the motor stands at +Y."""

from millsmith.calc.run_down import run_down_of
from millsmith.machines.knife_mill.chamber import place_chamber
from millsmith.machines.knife_mill.fits import declare_fits
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.opening import headroom
from millsmith.machines.knife_mill.operations import operations
from millsmith.machines.knife_mill.rotor_layout import place_rotor
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.model.assembly import Assembly
from millsmith.subassemblies.base_frame import plug_open_ends
from millsmith.subassemblies.belted_rotor.layout import Mounting
from millsmith.subassemblies.belted_rotor.steps import BeltedSteps
from millsmith.text import _


def lay_out(mill: KnifeMill) -> Assembly:
    machine = Assembly("KM", _("Knife mill"), PARTS)
    mounting = Mounting.of(machine, mill)
    rotor = place_rotor(mounting, mill)
    chamber = place_chamber(mounting, mill)
    mounting.place_bearings(rotor.shaft, chamber.lower.shelves)
    inertia = mill.rotor.moments.polar / 1e6
    run_down = run_down_of(inertia=inertia, speed=mill.rotor.speed, rated_torque=mill.rotor.rated_torque)
    mounting.place_drive(rotor.shaft, interlocked=None, run_down=run_down)
    machine.list_item(PARTS.tools, _("hardwood lever and two wedges, long pliers, a long brush and feeler gauges"))
    plug_open_ends(mounting.frame.group, PARTS.tube_plug)

    @machine.for_build
    def declare() -> None:
        machine.safety.tools += rotor.knives
        machine.safety.screens.append(chamber.cradle.screen)
        declare_fits(mill, rotor=rotor, chamber=chamber)
        machine.operations = operations(BeltedSteps(mounting), mill, rotor=rotor, chamber=chamber)
        machine.settings += [
            _("Headroom: the open hood needs {height} mm over the floor.", height=round(headroom(chamber.upper.group))),
            _(
                "Direction: the rotor turns at {speed} rpm as the arrows on the upper casing show, with the knives "
                "going down at the front. Turn it by hand before every first start.",
                speed=round(mill.rotor.speed),
            ),
            _(
                "Paint: prime and paint all steel outside. Leave bare, and wipe with oil, the inside of the chamber, "
                "the rotor, the seats, the knives, the screen, the threads and the joint."
            ),
        ]

    return machine
