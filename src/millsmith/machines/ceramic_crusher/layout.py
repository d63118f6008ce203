"""Putting the crusher together. X runs along the shafts, from the gears to the gearmotor; the driven one is at +Y."""

from math import ceil

from millsmith.machines.ceramic_crusher.box import box, outlet, screw_to_sides
from millsmith.machines.ceramic_crusher.gear_guard import CLEARANCE, gear_guard, guard_outline
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.rotor_fits import declare_gaps
from millsmith.machines.ceramic_crusher.rotor_layout import place_rotors
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.model.assembly import Assembly, Clearance
from millsmith.model.faces import Axis
from millsmith.model.inertia import mass_of
from millsmith.model.space import MINUS_Z, X, at
from millsmith.model.structure import Rotor
from millsmith.subassemblies.base_frame import FramePlan, base_frame
from millsmith.subassemblies.covered_hopper import covered_hopper
from millsmith.subassemblies.electrics import list_electrics, rating
from millsmith.subassemblies.joint import Ply, bolt_at
from millsmith.subassemblies.torque_arm import gearmotor_on_arm, list_slip_monitor
from millsmith.text import _

_OFF_CENTRE = 2.0  # mm by which a rotor's mass may lie off its axis, since it is not balanced (an estimate)


def lay_out(crusher: CeramicCrusher) -> Assembly:
    machine = Assembly("CC", _("Ceramic crusher"), PARTS)
    root, rotors, size, housing = machine.root, crusher.rotors, crusher.box, crusher.rotors.housing
    sole, rail = crusher.frame_top + crusher.pad, housing.face + housing.thickness / 2
    height, centres, stock = sole + size.foot + size.half_height, size.centres, size.stock

    side = crusher.tube.side
    leg = ceil(max(size.foot_screw, size.half_width + size.wall + side / 2))
    plan = FramePlan(
        tube=crusher.tube,
        stock=stock,
        span=2 * rail,
        top=crusher.frame_top,
        crossings=[-leg, leg],
        legs=[-leg, leg],
        anchor=crusher.anchor,
    )
    frame = base_frame(root, PARTS.frame, plan)

    idle, driven = place_rotors(root, rotors, height=height)

    axis = root.group(PARTS.crushing_box, at(z=height))
    parts = box(axis, size, housing, rotors.collar, guard_outline(rotors.gears, housing))
    for rotor in (idle, driven):
        unbalance = _OFF_CENTRE * mass_of(rotor.group.instances()).total
        machine.structure.rotors.append(Rotor(rotor.shaft, tuple(parts.blocks), unbalance))
    fixings = root.group(PARTS.foot_screws)
    for block, x in zip(parts.blocks, (-rail, rail), strict=True):
        for y in (-size.foot_screw, size.foot_screw):
            pad = frame.pad(
                PARTS.block_pad, (side - 10, 4 * size.screw.diameter), thickness=crusher.pad, on=frame.top.shifted(x, y)
            )
            bolt_at(
                fixings,
                PARTS.foot_screw,
                size.screw,
                points=[(x, y, sole + size.foot)],
                direction=MINUS_Z,
                through=[Ply(block, size.foot)],
                into=pad,
            )
    outlet(axis, size, parts.sides)

    foot = (2 * housing.back - housing.thickness, 2 * (size.half_width + size.wall))
    base = covered_hopper(root, PARTS.hopper, crusher.hopper, on=axis.base.lifted(size.half_height), foot=foot)
    screws = axis.group(PARTS.hopper_screws, shell=True, explode=(0, 0, 0.7))
    screw_to_sides(screws, PARTS.hopper_screw, size, parts.sides, base, size.half_height + crusher.hopper.flange)

    guard = gear_guard(axis, rotors.gears, housing, parts.front_cover, rotors.front_end, stock)
    stub = Axis((rotors.drive_face, centres / 2, height), X)
    gearmotor_on_arm(root, PARTS.gearmotor, crusher.arm, frame=frame, on=stub, anchor=-centres / 2 - size.stack.radius)
    motor = rotors.drive.unit.motor
    starter = _(
        "reversing starter with overload relay, current trip and lockable isolator, {rating}", rating=rating(motor)
    )
    list_electrics(machine, motor, _("mesh cover"), starter)

    machine.for_build(
        lambda: declare_gaps(machine, size.combs, rotors, (idle, driven), placed=parts.combs, ends=parts.ends)
    )
    turning = [*idle.group.instances(), *driven.group.instances()]
    machine.clearances.append(
        Clearance("guard", _("Clearance of the gears to their guard"), turning, guard, CLEARANCE - 1)
    )
    _instruct(machine, crusher)
    list_slip_monitor(machine, rotors.drive.unit)
    return machine


def _instruct(machine: Assembly, crusher: CeramicCrusher) -> None:
    machine.settings += [
        _("Set the current trip to stop and reverse the motor at 1.5 times its rated current."),
        _("The teeth must move down between the shafts. Fill the bearings with grease."),
    ]
    machine.order += [
        _("Level the frame and anchor it to the floor."),
        _(
            "Lay the rotors side by side, interleaved. Slide on the end walls, then the blocks with their seals, and "
            "press the bearings home."
        ),
        _(
            "Clamp each stack through its rear bearing with the locknut, and bend a tab of its washer. Fit both "
            "covers with their seals."
        ),
        _(
            "Screw the combs to the side walls, push them in, centre them on the discs, and screw the walls to the "
            "blocks and "
            "end walls."
        ),
        _("Screw the outlet under the box, lower the box onto the frame, and screw its feet down."),
        _(
            "Fit the gear rings, the keys and the gears, timed by their marks. Turn the rotors by hand, and close "
            "the gear guard."
        ),
        _(
            "Slide on the gearmotor's ring, then the gearmotor with its arm. Hold it with the end screw, and screw "
            "the bush to its pad."
        ),
        _(
            "Fit the hopper and its cover. Wire the starter, the emergency stop, the interlock and the speed switch, "
            "and test every stop before the first feed."
        ),
    ]
