"""The hammer mill's assembly and service, from the steps that each of its parts brings."""

from millsmith.machines.hammer_mill import casing_steps
from millsmith.machines.hammer_mill.ends.layout import PlacedEnds
from millsmith.machines.hammer_mill.housing import Housing
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.rotor_layout import RotorParts
from millsmith.machines.hammer_mill.rotor_steps import build_rotor, turn_hammers
from millsmith.machines.hammer_mill.stack import Stack
from millsmith.model.operations import ASSEMBLE, Fasten, LiftingPoint, Operation
from millsmith.subassemblies.belted_rotor.steps import BeltedSteps
from millsmith.text import _


def operations(
    belted: BeltedSteps, *, rotor: RotorParts, stack: Stack, casing: Housing, ends: PlacedEnds
) -> list[Operation]:
    slings = [LiftingPoint(rotor.shaft, disc.axis()) for disc in (rotor.discs[0], rotor.discs[-1])]
    fitting = [
        *belted.stand_frame(),
        *ends.fit_outlet,
        *casing_steps.fit_lower_casing(casing),
        Fasten(_("Screw the casing and the outlet down to the frame."), PARTS.casing_foot_screw),
        *belted.fit_rotor(build_rotor(rotor), slings=slings),
        *casing_steps.fit_hood(casing),
        *casing_steps.fit_screen_and_lid(casing),
        *ends.fit_inlet,
        *belted.fit_drive(),
    ]
    opening = casing_steps.bare_rotor(casing)
    turning = [*opening, *casing_steps.open_port(casing), *turn_hammers(rotor, stack)]
    relining = []
    if casing.end_liners:
        lifting = belted.lift_rotor_out(slings)
        relining.append(
            casing_steps.change_liners(
                casing, fit_inlet=ends.fit_inlet, bare_bearing=belted.bare_bearing(), lift_rotor=lifting
            )
        )
    return [
        Operation(ASSEMBLE, _("Assembly"), fitting),
        casing_steps.change_screen(casing),
        Operation("turn_hammers", _("Turn or renew the hammers"), turning),
        *relining,
        belted.change_belts(),
        belted.change_bearings(opening),
    ]
