"""The crusher's assembly: the box is put together on the bench, and lowered onto the standing frame."""

from collections.abc import Sequence

from millsmith.machines.ceramic_crusher.blocks import Block
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.placed import Cutters, Placed
from millsmith.machines.ceramic_crusher.rotor import Rotors
from millsmith.machines.ceramic_crusher.rotor_steps import (
    build_comb,
    build_rotor,
    locknut_text,
    set_combs,
    sliding_block_text,
    timing_text,
)
from millsmith.machines.ceramic_crusher.slings import gearmotor_slings, round_ends, side_slings, through_holes
from millsmith.model.assembly import Instance
from millsmith.model.operations import Fasten, Fit, LiftingPoint, Slide, Step, each_slung
from millsmith.model.space import MINUS_X, X, Y, Z
from millsmith.text import _

_DRIVE = PARTS.gearmotor
_HOPPER = PARTS.hopper
_APART = 300.0  # mm, by which the rotors' teeth and the combs are well clear


def assembly(rotors: Rotors, placed: Placed) -> list[Step]:
    lowering = _(
        "Hang the box from a spreader, so that both eye bolts are pulled straight up. Lower it onto the outlet's "
        "flange, over the middle of the frame. Spot the pads through its toes, lift it, and drill and tap them. Set it "
        "down again on sealant that does not set, and screw it down."
    )
    return [
        *_stand(placed),
        Fit(lowering, (), lifted_at=placed.cutters.eyes, bench=_build_box(rotors, placed)),
        Fasten("", PARTS.foot_screw),
        *_fit_gears(rotors, placed),
        set_combs(rotors),
        *_fit_gearmotor(rotors, placed),
        *_fit_hopper(placed),
        *_fit_bin(placed),
        Fit(_("Screw the controls to their bracket."), [PARTS.electrics.starter, PARTS.electrics.emergency_stop]),
        Fasten("", [PARTS.controls.box_screw, PARTS.controls.stop_screw]),
        Step(
            _(
                "Join the extraction to its spigot. Wire the starter, the emergency stop, the locks and the speed "
                "switch, and test every stop before the first feed."
            )
        ),
    ]


def _stand(placed: Placed) -> list[Step]:
    deck = placed.outlet.deck
    steps: list[Step] = []
    if placed.mouth_cover:
        cover = placed.mouth_cover[0]
        holes = [LiftingPoint(cover, cover.axis(f"hole_{i}")) for i in (1, len(cover.part.form.holes))]
        text = _("Lay the cover on the mouth with sealant, screw it to the rim, and stick the seal round its opening.")
        steps.append(Fit(text, placed.mouth_cover, lifted_at=holes))
    standing = _("Level the frame and anchor it to the floor, for the gearmotor will hang outside its legs.")
    slings = [LiftingPoint(deck, deck.top.at(pad.frame.origin)) for pad in placed.pads]
    return [
        *steps,
        Fit(standing, placed.frame.group, lifted_at=placed.frame.sling_places),
        Fit(_("Lower the outlet through the frame, onto the pads."), placed.outlet.group, lifted_at=slings),
    ]


def _build_box(rotors: Rotors, placed: Placed) -> list[Step]:
    cutters = placed.cutters
    front, rear = cutters.blocks
    steps: list[Step] = []
    for rotor, text in (
        (cutters.idle, ""),
        (cutters.driven, _("Lay the two rotors side by side, with their discs interleaved.")),
    ):
        bench = build_rotor(rotor, rotors, driven=rotor is cutters.driven)
        steps.append(Fit(text, (), Slide(Y, _APART), lifted_at=round_ends(rotor.shaft), bench=bench))
    holes = [point for end in cutters.ends for point in through_holes(end)]
    steps += [
        Fit(_("Slide the end walls over the collars and the sleeves."), cutters.ends, lifted_at=holes),
        _fit_block(cutters, front, worded=True),
        _fit_block(cutters, rear, worded=False),
        Fit(_("Pack the four bearings with grease, and press each home on both its rings at once."), PARTS.bearing),
        Fit(locknut_text(rotors), [PARTS.lock_washer, PARTS.locknut]),
        _fit_cover(_("Screw on the front cover with its seals and dowels."), front),
        Fasten("", PARTS.front_cover_screw),
    ]
    walling = _(
        "Push in each side wall, with a non-setting sealant on its joints, and screw it to the end walls and the "
        "blocks. Before the last is tight, set the rear block as the settings say."
    )
    for side, screws in zip(cutters.sides, placed.hopper_screws, strict=True):
        first = side is cutters.sides[0]
        slings = side_slings(side.wall, screws)
        bench = [Fit("", side.wall, lifted_at=slings), *build_comb(side.comb, worded=first)]
        steps.append(Fit(walling if first else "", (), Slide(side.outward, _APART), lifted_at=slings, bench=bench))
    springs = [item for item in rear.group.instances() if item.number == PARTS.preload_spring.number]
    dowelling = _("Drill each side wall with the front block and with the rear end wall, and drive in its two dowels.")
    return [
        *steps,
        Fasten("", PARTS.wall_screw),
        Step(dowelling),
        _fit_cover(
            _("Put in any springs. Screw on the rear cover with its seal, dowels and shaft guard."), rear, springs
        ),
        Fit("", PARTS.shaft_guard),
        Fasten("", PARTS.rear_cover_screw),
    ]


def _fit_cover(text: str, block: Block, springs: Sequence[Instance] = ()) -> Fit:
    return Fit(text, [*springs, block.cover, *block.cover_seals], lifted_at=each_slung([block.cover]))


def _fit_block(cutters: Cutters, block: Block, *, worded: bool) -> Fit:
    eye = cutters.eyes[cutters.blocks.index(block)]
    filling = _(
        "Press the seals into each block, with their main lips towards the chamber. Screw in nipples and eye bolt."
    )
    bench = [
        Fit("", block.body, lifted_at=[LiftingPoint(block.body, block.body.facing(Z).lifted(-5))]),
        Fit(filling if worded else "", [*block.seals, *block.nipples, eye.part]),
    ]
    text = sliding_block_text()
    return Fit(text if worded else "", (), lifted_at=[eye], bench=bench)


def _fit_gears(rotors: Rotors, placed: Placed) -> list[Step]:
    gears = [placed.cutters.idle.gear, placed.cutters.driven.gear]
    guard = placed.guard
    return [
        Fit(_("Slide the gear rings through the front cover's seals, and lay in the keys."), PARTS.gear_ring),
        Fit("", PARTS.gear_key),
        Fit(timing_text(rotors), gears, Slide(MINUS_X, rotors.gear_length), lifted_at=each_slung(gears)),
        Fit(_("Clamp each gear with its washer and screw, and grease the teeth."), PARTS.gear_clamp.washer),
        Fasten("", PARTS.gear_clamp.screw),
        Fit(_("Screw on the gear guard."), guard.group, lifted_at=each_slung([guard.band])),
        Fasten("", PARTS.guard_screw),
    ]


def _fit_gearmotor(rotors: Rotors, placed: Placed) -> list[Step]:
    slings = gearmotor_slings(placed)
    unit = [_DRIVE.gearbox, _DRIVE.limiter, _DRIVE.motor, PARTS.hollow_shaft]
    arm = next(item for item in placed.gearmotor.instances() if item.number == _DRIVE.arm.number)
    bench = [
        Fit("", unit, as_supplied=True, lifted_at=slings),
        Fit(_("Screw the torque arm to the gearbox."), arm, lifted_at=through_holes(arm)),
        Fasten("", _DRIVE.arm_screw),
    ]
    sliding = _("Grease the shaft against fretting. Hang the gearmotor upright from a hoist, and slide it on.")
    return [
        Fit(_("Slide the gearmotor's ring through its seal, and lay in the key."), PARTS.gearmotor_ring),
        Fit("", PARTS.gearmotor_key),
        Fit(sliding, (), Slide(X, rotors.drive.hollow_length), lifted_at=slings, bench=bench),
        Fit(
            _("Clamp it with its washer and screw. Pass the bush through the arm, and screw it to its pad."),
            [PARTS.gearmotor_clamp.washer, _DRIVE.bush],
        ),
        Fasten("", [PARTS.gearmotor_clamp.screw, _DRIVE.bush_screw]),
        Fit(_("Screw on the gearbox's cap."), _DRIVE.cap),
    ]


def _fit_hopper(placed: Placed) -> list[Step]:
    hopper = placed.hopper
    lock = _HOPPER.interlock
    bench = [
        Fit("", _HOPPER.cover),
        Fit(_("Stick the seal under the cover, and screw on its actuator."), [_HOPPER.seal, lock.actuator]),
        Fasten("", lock.actuator_screw),
    ]
    setting = _("Set the hopper on the box with sealant, and screw it down.")
    return [
        Fit(setting, hopper.weldment, lifted_at=hopper.shackles),
        Fasten("", PARTS.hopper_screw),
        Fit(_("Hang the cover on its hinge screws."), (), bench=bench),
        Fasten("", _HOPPER.hinge_screw),
        Fit(_("Set the cover's lock so that its actuator enters freely, and screw it on."), hopper.lock),
        Fasten("", lock.switch_screw),
    ]


def _fit_bin(placed: Placed) -> list[Step]:
    if not (bin := placed.bin):
        return []
    bench = [Fit("", bin.weldment), Fit("", bin.actuator), Fasten("", PARTS.bin_lock.actuator_screw)]
    return [
        Fit(_("Screw the bin's lock to its bracket, and the actuator to the bin."), bin.lock),
        Fasten("", PARTS.bin_lock.switch_screw),
        Fit(_("Slide the bin in from the front, until its actuator enters the lock."), (), bench=bench),
    ]
