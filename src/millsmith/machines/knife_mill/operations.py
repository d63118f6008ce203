"""The knife mill's assembly and service."""

from millsmith.calc.knife import gap_at_ends
from millsmith.machines.knife_mill.chamber import PlacedChamber
from millsmith.machines.knife_mill.cradle import Cradle
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor_layout import RotorParts
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.model.assembly import Instance
from millsmith.model.faces import Axis
from millsmith.model.operations import (
    ASSEMBLE,
    Fasten,
    Fit,
    LiftingPoint,
    Loosen,
    Move,
    Open,
    Operation,
    Slide,
    Step,
    Swing,
    Take,
    Undo,
    each_slung,
)
from millsmith.model.space import MINUS_Y, MINUS_Z, X, Z
from millsmith.subassemblies.belted_rotor.steps import BeltedSteps
from millsmith.text import _

_STOPPING = Step(
    _("Stop the feed and the mill, lock its supply off, and wait for the locks. Wear cut-proof gloves from here on.")
)
_CLOSING = Step(
    _("Take every tool and wedge out. Pull the stay pin back, wind the upper casing down and screw it shut.")
)


def operations(belted: BeltedSteps, mill: KnifeMill, *, rotor: RotorParts, chamber: PlacedChamber) -> list[Operation]:
    far_carrier = rotor.carriers[-1 if belted.mounting.middle.z == X else 0]
    pulley_seat = rotor.shaft.start.lifted(-mill.rotor.drive.seat.length)
    slings = [LiftingPoint(rotor.shaft, place) for place in (pulley_seat, far_carrier.axis())]
    fitting = [
        *belted.stand_frame(),
        *chamber.ends.fit_outlet,
        *_fit_lower_casing(chamber),
        *_fit_cradle(mill, chamber),
        *belted.fit_rotor(_build_rotor(rotor, slings), slings=slings),
        *_fit_door(chamber),
        *_fit_bed_knives(chamber),
        _setting(mill),
        *_fit_upper_casing(chamber),
        *chamber.ends.fit_inlet,
        *belted.fit_drive(),
        Step(_("Set the knife gap again, now that the belts pull on the shaft.")),
    ]
    raising = _open_upper_casing(mill, chamber)
    lowering = _lower_cradle(chamber)
    wedging = _("Before a hand goes in, drive a wooden wedge between a carrier and each bed knife.")
    clearing = _(
        "Pull the plug out with long pliers. If it holds, draw the wedges, ease the rotor backwards with the wooden "
        "lever on a carrier, and wedge it again. Then look at every edge and screw, and feel the knife gap."
    )
    renewing = _(
        "Clean the ribs and both stops with the long brush, and never reach up to the rotor. Lay the new screen in "
        "with its front edge under the front bar. The door does not shut until the cradle is up."
    )
    taking = Take(
        _("Push the screen back from under the front bar, tip it over that, and draw it round and out."),
        chamber.cradle.screen,
        Cradle(mill.casing).screen_path(chamber.group.frame.origin),
        lifted_at=each_slung([chamber.cradle.screen]),
    )
    return [
        Operation(ASSEMBLE, _("Assembly"), fitting),
        Operation(
            "clear_jam", _("Clear a jam"), [_STOPPING, *raising, Step(wedging), *lowering, Step(clearing), _CLOSING]
        ),
        Operation(
            "change_knives",
            _("Change the knives"),
            [_STOPPING, *raising, *_strip_knives(rotor, chamber), _setting(mill), _CLOSING],
        ),
        Operation("change_screen", _("Change the screen"), [_STOPPING, *lowering, taking, Step(renewing)]),
        belted.change_belts(),
    ]


def _setting(mill: KnifeMill) -> Step:
    cut = mill.rotor.cut
    text = _(
        "Snug the clamp bars. Turn the rotor backwards with the wooden lever, and bring each bed knife to a feeler of "
        "{ends} mm at both ends, with the push screws against the pull screws. Tighten the clamp bars and lock the "
        "nuts. A feeler of {gap} mm must then pass in the middle, at every rotor knife.",
        ends=gap_at_ends(cut),
        gap=cut.gap,
    )
    return Step(text)


def _fit_lower_casing(chamber: PlacedChamber) -> list[Step]:
    lower = chamber.lower
    seats = chamber.bed.seats
    slings = [LiftingPoint(bracket, bracket.axis("hole_1")) for bracket in chamber.upper.brackets]
    slings.append(LiftingPoint(lower.joint_flange))
    bench = [
        Fit("", lower.group, lifted_at=slings),
        Fit(
            _("If the knife seats have been out, lay them between the end walls, the lower one at the front."),
            seats,
            lifted_at=each_slung(seats),
        ),
        Fit(_("Drive in their dowels, and tighten their screws."), PARTS.seat_dowel),
        Fasten("", PARTS.seat_screw),
    ]
    return [
        Fit(_("Set the lower casing on the outlet's flange."), (), lifted_at=slings, bench=bench),
        Fasten(_("Screw the casing and the outlet down to the frame."), PARTS.casing_foot_screw),
    ]


def _fit_cradle(mill: KnifeMill, chamber: PlacedChamber) -> list[Step]:
    cradle = chamber.cradle
    slings = [LiftingPoint(rib, rib.axis("hole_1")) for rib in (cradle.ribs[0], cradle.ribs[-1])]
    slings.append(LiftingPoint(cradle.stops[0]))
    bench = [
        Fit("", cradle.weldment, lifted_at=slings),
        Fit(
            _("Slide the screen round the cradle's ribs from the rear, until it meets the front bar."),
            cradle.screen,
            Swing(Axis(chamber.group.frame.origin, X), 30),
            lifted_at=each_slung([cradle.screen]),
        ),
    ]
    text = _("Pass the cradle in through the doorway, secure its two pins, and screw it up to the front seat.")
    return [
        Fit(text, (), Slide(MINUS_Y, 2 * mill.casing.outer + 50), lifted_at=slings, bench=bench),
        Fit("", PARTS.cradle_pin),
        Fasten("", PARTS.cradle_screw),
    ]


def _build_rotor(rotor: RotorParts, slings: list[LiftingPoint]) -> list[Step]:
    text = _("Screw the knives to the rotor, hard against their steps. Wear cut-proof gloves and cover the edges.")
    return [
        Fit(_("Lay the rotor's body on trestles."), rotor.body, lifted_at=slings),
        Fit(text, rotor.knives, lifted_at=each_slung(rotor.knives)),
        Fasten("", PARTS.rotor_knife_screw),
    ]


def _fit_bed_knives(chamber: PlacedChamber) -> list[Step]:
    knives = chamber.bed.knives
    text = _("Lay in the bed knives, the front one with its edge up and the rear one with its edge down.")
    return [
        Fit(text, [knives, PARTS.clamp_bar], lifted_at=each_slung(knives)),
        Fasten("", [PARTS.bed_knife_screw, PARTS.pull_screw, PARTS.adjusting_screw]),
    ]


def _fit_door(chamber: PlacedChamber) -> list[Step]:
    door = chamber.door
    slings = [LiftingPoint(door.arms[-1]), LiftingPoint(door.plate, door.actuator.frame.origin)]
    bench = [
        Fit("", door.weldment, lifted_at=slings),
        Fit(
            _("Glue the seal to the door, and screw on the actuator and the rotor lock."),
            [PARTS.door_seal, door.actuator, chamber.lock.part],
        ),
        Fasten("", [PARTS.door_lock.actuator_screw, PARTS.rotor_lock_screw]),
    ]
    return [
        Fit(
            _("Hang the door, secure its hinge pins, and screw it shut."),
            (),
            Slide(MINUS_Y, 200),
            lifted_at=slings,
            bench=bench,
        ),
        Fit("", [PARTS.door.pin, door.stay]),
        Fasten("", PARTS.door_screw),
        Fit(_("Set the door's lock so that its actuator enters freely, and screw it down."), PARTS.door_switch),
        Fasten("", PARTS.door_lock.switch_screw),
    ]


def _fit_upper_casing(chamber: PlacedChamber) -> list[Step]:
    upper = chamber.upper
    neck = upper.neck_flange
    slings = [LiftingPoint(neck, neck.face(edge).shifted(x)) for edge in ("front", "back") for x in (-50, 50)]
    hanging = _("Lower the upper casing into place, secure its hinge pins, and screw it shut.")
    bench = [Fit(_("Put the jack's bearing, foot, collar, nut and handwheel on its spindle."), chamber.jack.group)]
    return [
        Fit(hanging, upper.weldment, lifted_at=slings),
        Fit("", [PARTS.hinge_pin, upper.stay]),
        Fasten("", PARTS.lid_screw),
        Fit(_("Screw on its actuator and then its lock, so that the one enters the other freely."), upper.actuator),
        Fasten("", PARTS.lid_lock.actuator_screw),
        Fit("", PARTS.electrics.interlock),
        Fasten("", PARTS.lid_lock.switch_screw),
        Fit(_("Push both pivots of the jack into their holes, and secure them."), (), bench=bench),
    ]


def _open_upper_casing(mill: KnifeMill, chamber: PlacedChamber) -> list[Step]:
    """The jack is proved where the swing starts and where it ends, and is set aside between the two."""
    upper = chamber.upper
    outward = upper.stay.frame.z
    undoing = Undo(_("Take out the screws at the front of the upper casing."), PARTS.lid_screw)
    staying = Move("", upper.stay, Slide(outward, -mill.casing.end_wall))
    jack = chamber.jack
    aside = mill.casing.end_wall + 15
    return [
        undoing,
        Move(
            _("Wind the jack until the upper casing meets its stop and the stay pin snaps in."),
            jack.group,
            Slide(outward, aside),
        ),
        Open("", upper.group, held_by=upper.stay),
        staying,
        Move("", jack.nut, Slide(MINUS_Z, jack.stroke)),
        Move("", jack.group, Slide(outward, -aside)),
    ]


def _lower_cradle(chamber: PlacedChamber) -> list[Step]:
    return [
        Undo(_("Take out the door's screw, and swing the door open until its stay pin drops in."), PARTS.door_screw),
        Open("", chamber.door.group, held_by=chamber.door.stay),
        Undo(_("Hold the cradle's front up, and take out its screws."), PARTS.cradle_screw),
        Open(_("Lower the cradle onto its ledges."), chamber.cradle.group, held_by=chamber.cradle.ledges),
    ]


def _strip_knives(rotor: RotorParts, chamber: PlacedChamber) -> list[Step]:
    lock = chamber.lock
    beds = chamber.bed.knives
    locking = _(
        "Turn a knife to the top. Take the red rotor lock off the door, and push its peg through the end carrier into "
        "the wall. Its flag then lies on the joint, and the upper casing cannot shut."
    )
    loosening = _("Back off the push screws, and take out the pull screws and those of the clamp bars.")
    lifting = _("Draw the lock, lift out the clamp bars and the bed knives, and set the lock again.")
    steps = [
        Undo(locking, PARTS.rotor_lock_screw),
        Move("", lock.part, (*lock.to_mouth, *lock.home)),
        Loosen(loosening, PARTS.adjusting_screw),
        Undo("", [PARTS.pull_screw, PARTS.bed_knife_screw]),
        Move(lifting, lock.part, (*lock.out, lock.aside)),
        Take("", [PARTS.clamp_bar, beds], singly=True, lifted_at=each_slung(beds)),
        Move("", lock.part, (Slide(lock.aside.direction, -lock.aside.distance), *lock.home)),
    ]
    changing = _(
        "Take off the top knife. Clean its seats, and screw its successor on hard against the steps before the "
        "rotor is freed."
    )
    steps += _take_knife(changing, rotor.knives[0], rotor.screws[0])
    turn = Swing(Axis(chamber.group.frame.origin, X), -360 / len(rotor.knives))
    for i, (knife, screws) in enumerate(zip(rotor.knives[1:], rotor.screws[1:], strict=True)):
        steps += [
            Move(
                "" if i else _("Do the same with each other knife, and lock the rotor each time."), lock.part, lock.out
            ),
            Move("", rotor.group, turn),
            Move("", lock.part, lock.home),
            *_take_knife("", knife, screws),
        ]
    ending = _(
        "Screw the rotor lock to the door. Blow out the pockets and the seats, and lay the bed knives in well back."
    )
    return [*steps, Step(ending)]


def _take_knife(text: str, knife: Instance, screws: list[Instance]) -> list[Step]:
    return [Undo(text, screws), Take("", knife, Slide(Z, 20), lifted_at=each_slung([knife]))]
