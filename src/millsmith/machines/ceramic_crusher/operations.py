"""The crusher's assembly and service."""

from millsmith.machines.ceramic_crusher.assembling import assembly
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.placed import Placed
from millsmith.machines.ceramic_crusher.rotor import Rotors
from millsmith.machines.ceramic_crusher.rotor_steps import strip_discs
from millsmith.machines.ceramic_crusher.slings import gearmotor_slings, side_slings, through_holes
from millsmith.model.operations import ASSEMBLE, Loosen, Move, Open, Operation, Slide, Step, Take, Undo, each_slung
from millsmith.model.space import X
from millsmith.text import _

_DRIVE = PARTS.gearmotor
_EASED = 10.0  # mm by which a side wall is drawn back, and stays on its dowels
_STOP = _("Stop the crusher, and wait for its locks to open: they need its supply. Leave the extraction running.")
_LOCK_OFF = _("Lock the isolator before you reach in or undo anything.")


def operations(rotors: Rotors, placed: Placed) -> list[Operation]:
    return [
        Operation(ASSEMBLE, _("Assembly"), assembly(rotors, placed)),
        Operation("clear_jam", _("Clear a jam"), _clear_jam(placed)),
        Operation("change_discs", _("Change the discs"), _change_discs(rotors, placed)),
    ]


def _clear_jam(placed: Placed) -> list[Step]:
    hopper = placed.hopper
    easing = _(
        "Only if it is wedged at a comb: take out the hopper's screws in that side wall, and those that hold the wall "
        "to end walls and blocks. With two of these in its tapped holes, jack it back by {distance} mm. Leave the "
        "comb's screws tight: the dowels bring it back to its setting.",
        distance=round(_EASED),
    )
    return [
        Step(
            _(
                "With the cover shut, press the reverse button once. That lifts what has jammed the rotors, and "
                "unwinds the drive, which could otherwise turn them when it comes free."
            )
        ),
        Step(_STOP),
        Loosen("", PARTS.hopper.hinge_screw),  # as they always are
        Open(_("Raise the cover until it rests on its stops."), hopper.cover, held_by=hopper.rim),
        Step(_LOCK_OFF),
        Step(
            _(
                "Wearing goggles and gloves against cuts, lift out the pieces, and take out what has jammed with "
                "tongs. Never put a hand between the discs."
            )
        ),
        Undo(easing, [PARTS.wall_screw, PARTS.hopper_screw]),
        *(Move("", [side.wall, side.comb.group], Slide(side.outward, _EASED)) for side in placed.cutters.sides),
        Step(_("Look for bent or cracked teeth and fingers, and check the torque limiter's setting.")),
    ]


def _change_discs(rotors: Rotors, placed: Placed) -> list[Step]:
    """In the machine, from the gearmotor's end."""
    cutters = placed.cutters
    hopper = placed.hopper
    rear = cutters.blocks[1]
    eye = cutters.eyes[1]
    springs = [item for item in rear.group.instances() if item.number == PARTS.preload_spring.number]
    unit = [_DRIVE.gearbox, _DRIVE.limiter, _DRIVE.motor, _DRIVE.arm, PARTS.hollow_shaft]
    lifting = _("Take off the duct and unplug the cover's lock. Unscrew the hopper, and lift it off with its cover.")
    unclamping = _(
        "Take the gearmotor's weight on a hoist. Take off its cap, its end screw, and the bush with its screw."
    )
    jacking = _(
        "Put the two jacking screws in the middle holes of the rear block, and turn them alike against the end wall "
        "until the bearings leave their seats. Lift the block away by its eye bolt. Renew a bearing that feels rough."
    )
    steps: list[Step] = [
        Step(_("Run the crusher empty, and stop it.")),
        Step(_LOCK_OFF),
        Undo(lifting, PARTS.hopper_screw),
        Take("", [hopper.weldment, hopper.cover, hopper.lock], lifted_at=hopper.shackles),
        Take(unclamping, _DRIVE.cap),
        Undo("", [PARTS.gearmotor_clamp.screw, _DRIVE.bush_screw]),
        Take("", [PARTS.gearmotor_clamp.washer, _DRIVE.bush], singly=True),
        Take(
            _("Draw the gearmotor off with its arm, and then its key and its ring."),
            unit,
            Slide(X, rotors.drive.hollow_length),
            lifted_at=gearmotor_slings(placed),
        ),
        Take("", [PARTS.gearmotor_key, PARTS.gearmotor_ring], singly=True),
        Undo(_("Take off the shaft guard, the rear cover and any springs."), PARTS.rear_cover_screw),
        Take("", PARTS.shaft_guard),
        Take("", [rear.cover, *rear.cover_seals], lifted_at=each_slung([rear.cover])),
        Take(
            _("Wedge the rotors with hardwood, and take off both locknuts with their washers."),
            [*springs, PARTS.locknut, PARTS.lock_washer],
            singly=True,
        ),
        Undo(
            _("Take out all screws that hold the rear block. Leave the rear end wall: the rotors will sink onto it."),
            [placed.foot_screws[1], *(side.block_screws[1] for side in cutters.sides)],
        ),
        Take(
            jacking,
            [rear.body, *rear.bearings, *rear.seals, *rear.nipples, eye.part],
            Slide(X, rotors.housing.thickness),
            lifted_at=[eye],
        ),
        Undo(
            _(
                "Hang each shaft's free end from a beam by a sling, and take its weight. Then unscrew the side walls, "
                "jack each off its dowels, and lift it away with its comb, by two eye bolts in its top edge."
            ),
            PARTS.wall_screw,
        ),
    ]
    for side, screws in zip(cutters.sides, placed.hopper_screws, strict=True):
        path = Slide(side.outward, rotors.stack.radius)
        steps.append(Take("", [side.wall, side.comb.group], path, lifted_at=side_slings(side.wall, screws)))
    end = cutters.ends[1]
    return [
        *steps,
        Take(_("Slide off the rear end wall."), end, lifted_at=through_holes(end)),
        *strip_discs(cutters.idle, cutters.driven, rotors),
    ]
