"""Putting the crusher together. X runs along the shafts, from the gears to the gearmotor; the driven one is at +Y."""

from millsmith.catalog.fasteners import thread
from millsmith.catalog.movers import Motor
from millsmith.machines.ceramic_crusher.bin import GAP, place_bin
from millsmith.machines.ceramic_crusher.blocks import bearing_blocks, instruct_blocks
from millsmith.machines.ceramic_crusher.box import Box, end_walls, side_walls
from millsmith.machines.ceramic_crusher.fits import declare_fits
from millsmith.machines.ceramic_crusher.frame import stand
from millsmith.machines.ceramic_crusher.gear_guard import gear_guard
from millsmith.machines.ceramic_crusher.hopper import list_extraction
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.operations import operations
from millsmith.machines.ceramic_crusher.outlet import outlet
from millsmith.machines.ceramic_crusher.placed import Cutters, Placed
from millsmith.machines.ceramic_crusher.process import FRICTION_ANGLE
from millsmith.machines.ceramic_crusher.rotor_layout import place_rotors
from millsmith.machines.ceramic_crusher.site import cover_mouth
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.faces import Axis, Face
from millsmith.model.inertia import mass_of
from millsmith.model.patterns import Row, Single
from millsmith.model.safety import Feed
from millsmith.model.space import MINUS_X, X, Z
from millsmith.model.structure import Rotor
from millsmith.parts.eye_bolt import eye_bolt
from millsmith.subassemblies.base_frame import plug_open_ends
from millsmith.subassemblies.controls import controls
from millsmith.subassemblies.covered_hopper import PlacedHopper, covered_hopper
from millsmith.subassemblies.electrics import list_beside_controls, rating
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.torque_arm import gearmotor_on_arm, list_slip_monitor
from millsmith.text import _

_OFF_CENTRE = 2.0  # mm by which a rotor's mass may lie off its axis, since it is not balanced (an estimate)
_HOPPER_SCREW = thread("M10")  # whose holes take eye bolts, to lift a side wall
_HOPPER_SCREW_PITCH = 180.0
_HOPPER_SCREW_INSET = 25.0
_ONTO_BLOCKS = 2.0  # by which the hopper's flange laps them, to close the dust gaps
_EASING_BACK = 0.2  # of a turn, which is too little to carry what has jammed into the combs
_UNDER_COVER = 5.0  # where a piece is let go


def lay_out(crusher: CeramicCrusher) -> Assembly:
    machine = Assembly("CC", _("Ceramic crusher"), PARTS)
    root = machine.root
    box = crusher.box
    rotors = crusher.rotors
    motor = rotors.drive.unit.motor

    frame, pads = stand(root, crusher)
    seat = pads[0].top.at(frame.top)
    bin = None
    mouth_cover: list[Instance] = []
    if crusher.outlet.bin:
        bin = place_bin(root, crusher.outlet.bin, frame=frame, motor=motor)
        end = bin.top.lifted(GAP)
    elif mouth := crusher.outlet.mouth:
        mouth_cover = cover_mouth(root, mouth, opening=crusher.outlet.opening, thickness=box.flange, steel=box.steel)
        end = mouth_cover[-1].top
    else:
        end = seat.lifted(-crusher.outlet.least_drop)
    chute = outlet(root, crusher.outlet, box, on=seat, down_to=end)

    cutters = _cutters(root, crusher, on=chute.deck.top)
    foot_screws = _screw_down(root, box, cutters, deck=chute.deck, pads=pads)
    hopper, hopper_screws = _hopper(root, crusher, cutters)
    cover = cutters.blocks[0].cover
    covered = cover.bottom.origin[0] - rotors.front_end
    teeth = cover.bottom.origin[0] - rotors.gear_face + box.gears.face / 2
    guard = gear_guard(cutters.axis, box.gears, box.housing, cover=cover, covered=covered, teeth=teeth, stock=box.stock)

    stub = Axis((rotors.drive_face, *cutters.driven.shaft.frame.origin[1:]), X)
    anchor = -box.centres / 2 - box.stack.radius
    gearmotor = gearmotor_on_arm(root, PARTS.gearmotor, crusher.arm, frame=frame, on=stub, anchor=anchor)
    starter = _(
        "reversing starter with overload relay, current trip and lockable isolator, {rating}; a time relay runs it "
        "backwards for {time} s at each press of that button",
        rating=rating(motor),
        time=round(_EASING_BACK * 60 / rotors.drive.unit.speed, 1),
    )
    controls(root, PARTS.controls, motor, frame=frame, side=MINUS_X, starter=starter)
    placed = Placed(
        frame=frame,
        pads=pads,
        bin=bin,
        mouth_cover=mouth_cover,
        outlet=chute,
        cutters=cutters,
        foot_screws=foot_screws,
        hopper=hopper,
        hopper_screws=hopper_screws,
        guard=guard,
        gearmotor=gearmotor,
    )

    @machine.for_build
    def declare() -> None:
        declare_fits(machine, crusher, placed)
        machine.safety.feed = _feed(crusher, placed)
        machine.operations = operations(crusher.rotors, placed)
        plug_open_ends(frame.group, PARTS.tube_plug)
        machine.list_item(PARTS.wall_eye, f"DIN 580 {_HOPPER_SCREW.name}", 2)
        _list_safety_circuit(machine, motor)
        list_extraction(machine, crusher.hopper)
        instruct_blocks(machine, box, rotors.drive.unit.speed)
        list_slip_monitor(machine, rotors.drive.unit)
        _instruct(machine, crusher)

    return machine


def _cutters(root: Group, crusher: CeramicCrusher, *, on: Face) -> Cutters:
    """The box with its rotors, standing on that face."""
    box = crusher.box
    level = on.lifted(box.below)
    idle, driven = place_rotors(root, crusher.rotors, height=level.origin[2])
    axis = root.group(PARTS.crushing_box, on=level)
    blocks = bearing_blocks(axis, box, crusher.rotors)
    bodies = [block.body for block in blocks]
    ends = end_walls(axis, box, crusher.rotors.collar)
    sides = side_walls(axis, box, ends=ends, blocks=bodies)

    mass = mass_of(axis.instances()).total
    for rotor in (idle, driven):
        turning = mass_of(rotor.group.instances()).total
        root.machine.structure.rotors.append(Rotor(rotor.shaft, tuple(bodies), _OFF_CENTRE * turning))
        mass += turning
    eyes = [eye_bolt(PARTS.eye_bolt, body, on=body.facing(Z).along(X), load=mass / 2) for body in bodies]
    return Cutters(axis=axis, idle=idle, driven=driven, blocks=blocks, ends=ends, sides=sides, eyes=eyes)


def _screw_down(
    root: Group, box: Box, cutters: Cutters, *, deck: Instance, pads: list[Instance]
) -> list[list[Instance]]:
    """Returns the screws of each block."""
    group = root.group(PARTS.foot_screws)
    screws: list[list[Instance]] = [[], []]
    for i, pad in enumerate(pads):
        through = [cutters.blocks[i // 2].body, deck]
        screws[i // 2] += bolt(
            group, PARTS.foot_screw, box.screw, through=through, into=pad, pattern=Single(on=pad.top)
        )
    return screws


def _hopper(root: Group, crusher: CeramicCrusher, cutters: Cutters) -> tuple[PlacedHopper, list[list[Instance]]]:
    """Returns it, and its screws in each side wall."""
    box = crusher.box
    hopper = covered_hopper(
        root,
        PARTS.hopper,
        crusher.hopper,
        on=cutters.axis.base.lifted(box.above),
        foot=(2 * (box.housing.face + _ONTO_BLOCKS), 2 * (box.half_width + box.wall)),
        motor=crusher.rotors.drive.unit.motor,
    )
    group = root.group(PARTS.hopper_screws, shell=True, explode=(0, 0, 0.7))
    span = box.stack.row.length - 2 * _HOPPER_SCREW_INSET
    screws = []
    for side in cutters.sides:
        row = Row(span, _HOPPER_SCREW_PITCH, on=side.wall.facing(Z))
        screws.append(
            bolt(group, PARTS.hopper_screw, _HOPPER_SCREW, through=[hopper.foot], into=side.wall, pattern=row)
        )
    return hopper, screws


def _feed(crusher: CeramicCrusher, placed: Placed) -> Feed:
    """The piece is laid in under the cover."""
    duty = crusher.duty
    product = crusher.box.centres - crusher.box.stack.hub
    return Feed(
        size=duty.piece_diameter,
        length=duty.piece_length,
        inlet=placed.hopper.rim.top.lifted(-duty.piece_diameter / 2 - _UNDER_COVER).origin,
        product=product,
        friction_angle=FRICTION_ANGLE,
        outlet=placed.outlet.lip.top.lifted(-product / 2 - 1).origin,
    )


def _list_safety_circuit(machine: Assembly, motor: Motor) -> None:
    list_beside_controls(machine, motor, None, geared=True)
    cabinet = _(
        "IP65, for the wall, fed from behind the isolator: with a two-channel safety relay and two contactors, by "
        "which the stop and the locks cut off the motor, and room for lock release, control supply and speed switch"
    )
    machine.list_item(PARTS.safety_cabinet, cabinet)


def _instruct(machine: Assembly, crusher: CeramicCrusher) -> None:
    machine.settings += [
        _("The teeth must move down between the shafts when the starter is set to run. Paint arrows on the hopper."),
        _(
            "Paint on the cover: lay the pieces in one layer, along the shafts, and only ceramic of up to Ø{diameter} "
            "x {length}. A piece that stands or lies across may lodge, and must then be laid in again.",
            diameter=round(crusher.duty.piece_diameter),
            length=round(crusher.duty.piece_length),
        ),
        _("Set the current trip to stop the motor at 1.5 times its rated current."),
        _("A tap drill is given as its thread less the pitch. The usual drill will do, such as 10.2 for Ø10.25."),
        _("Hinge screws: leave the cover free to swing, and lock the nuts with compound."),
        _(
            "Paint the carbon steel outside, with a primer and an enamel, and the guards yellow. Leave bare all that "
            "the product touches, and every seat, thread and joint face."
        ),
    ]
    machine.settings += [duct.condition for duct in machine.safety.duct_flanges]
    if mouth := crusher.outlet.mouth:
        machine.settings.append(
            _(
                "The mouth, of {length} by {width} mm, lies in the middle between the anchors, with its length along "
                "the shafts.",
                length=round(mouth.length),
                width=round(mouth.width),
            )
        )
    if crusher.box.stack.steels.stainless:
        machine.settings.append(
            _("Work the stainless parts with tools that have not touched carbon steel, and pickle their welds.")
        )
    if bin := crusher.outlet.bin:
        text = _(
            "Empty the bin after {count} pieces, when it holds about {load} kg.",
            count=bin.holds(crusher.duty),
            load=round(bin.load),
        )
        machine.settings.append(text)
