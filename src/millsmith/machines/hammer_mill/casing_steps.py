"""The steps that put the casing together round the rotor, and those that open it."""

from collections.abc import Sequence
from dataclasses import replace
from math import atan, degrees

from millsmith.machines.hammer_mill.casing import JAMB
from millsmith.machines.hammer_mill.housing import Housing
from millsmith.machines.hammer_mill.lid import STOP_PLAY
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import PLAY, release
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis
from millsmith.model.operations import (
    Close,
    Fasten,
    Fit,
    LiftingPoint,
    Open,
    Operation,
    Parts,
    Path,
    Slide,
    Step,
    Swing,
    Take,
    Undo,
    each_slung,
)
from millsmith.model.part import Screw
from millsmith.model.space import MINUS_Y, X, Y, Z, moved
from millsmith.text import _

_PAST_SHUTTER = 9.0
_OVER_BEARING = 45.0  # by which the port cover's rear end is lifted
_COURSES = (
    (PARTS.roof_liner, PARTS.rear_roof_liner),
    (PARTS.side_liner, PARTS.lid_liner, PARTS.breaker_plate, PARTS.breaker_bar),
    (PARTS.end_liner, PARTS.ported_liner, PARTS.cheek, PARTS.port_cheek),
)


def fit_lower_casing(casing: Housing) -> list[Step]:
    """Its foot screws are left to the caller."""
    lower = casing.lower
    holes = [LiftingPoint(flange) for flange in lower.joint_flanges]
    bench = [Fit("", lower.group, lifted_at=holes), *_lining(casing.lower_lining, PARTS.lower_casing.name)]
    text = _("Set the lower casing on the outlet's flange. The holes of its joint take shackles.")
    return [Fit(text, [lower.group, casing.lower_lining], lifted_at=holes, bench=bench)]


def fit_hood(casing: Housing) -> list[Step]:
    hood = casing.hood
    slings = _hood_slings(casing)
    bench = [
        Fit("", hood.group, lifted_at=slings),
        *_lining(casing.hood_lining, PARTS.hood.name),
    ]
    text = _("Lay sealant on the joint, and lower the hood on it, slung by neck and lintel.")
    return [
        Fit(text, [hood.group, casing.hood_lining], lifted_at=slings, bench=bench),
        Fasten(_("Bring the two front plates into one plane, and screw the joint."), PARTS.joint_screw),
        Fit(_("Hang the port's shutter on its screw, so loosely that it falls by itself."), PARTS.shutter),
        Fasten("", PARTS.shutter_screw),
        Fit(
            _(
                "Hold the shutter aside, and put the port cover's bar through the jamb from behind. Slide the cover "
                "back into its catch, and screw it on."
            ),
            casing.port_cover,
            _out_of_catch(casing),
        ),
        Fasten("", PARTS.port_screw),
    ]


def fit_screen_and_lid(casing: Housing) -> list[Step]:
    lid = casing.lid
    slings = _lid_slings(casing)
    bench = [
        Fit("", lid.weldment, lifted_at=slings),
        *_lining(lid.group, PARTS.lid.name),
        Fit(_("Glue the seal to the lid, and screw on the lock's actuator."), [PARTS.lid_seal, lid.actuator]),
        Fasten("", PARTS.interlock.actuator_screw),
    ]
    rear_first = casing.bed[::-1]
    texts = [_laying(casing), *[""] * (len(rear_first) - 1)]
    return [
        *(Fit(text, piece.layers, piece.path, as_supplied=True) for text, piece in zip(texts, rear_first, strict=True)),
        Fit(
            _("Hang the lid, and secure its hinge pins."), lid.group, Slide(MINUS_Y, 200), lifted_at=slings, bench=bench
        ),
        Fit("", [PARTS.door.pin, lid.stay]),
        Fasten(_("Screw the lid shut."), PARTS.lid_screw),
        Fit(_("Set the lid's lock so that its actuator enters freely, and screw it down."), PARTS.electrics.interlock),
        Fasten("", PARTS.interlock.switch_screw),
    ]


def open_lid(casing: Housing) -> list[Step]:
    return [
        Step(_("Stop the feed and let the mill run empty. Stop it, lock its supply off, and wait for the lid's lock.")),
        Undo(_("Take out the lid's screws."), PARTS.lid_screw),
        Open(_("Swing the lid open until its stay pin drops in."), casing.lid.group, held_by=casing.lid.stay),
    ]


def bare_rotor(casing: Housing) -> list[Step]:
    """For work on it, in which a screen would be dented. A grate stays."""
    text = _("Lay boards and a cloth under the rotor, for what may fall and for any prop.")
    return [*open_lid(casing), *([] if casing.is_grate else _take_bed(casing)), Step(text)]


def open_port(casing: Housing) -> list[Step]:
    text = _("Unscrew the port cover, slide it forward out of its catch, and draw it back out of the jamb.")
    return [Undo(text, PARTS.port_screw), Take("", casing.port_cover, _out_of_catch(casing))]


def change_screen(casing: Housing) -> Operation:
    return Operation("change_screen", _("Change the screen"), [*open_lid(casing), *_take_bed(casing)])


def change_liners(
    casing: Housing, *, fit_inlet: Sequence[Step], bare_bearing: Sequence[Step], lift_rotor: Sequence[Step]
) -> Operation:
    """The inlet comes off by the reverse of the steps that fit it. The discs hide the lower liners' screws."""
    lid = casing.lid
    hood: list[Parts] = [casing.hood.group, casing.hood_lining, PARTS.interlock.group, PARTS.shutter]
    lifting = _("Unplug the lock, unscrew the casing's joint, and lift the hood off, slung by neck and lintel.")
    steps = [
        *open_lid(casing),
        *_take_bed(casing),
        *open_port(casing),
        *_unlining(lid.group, PARTS.lid.name),
        Take(_("Lift out the stay pin, shut the lid, draw its hinge pins and lift it off."), lid.stay),
        Close("", lid.group),
        Take("", PARTS.door.pin, singly=True),
        Take("", lid.group, Slide(MINUS_Y, 200), lifted_at=_lid_slings(casing)),
        Step(_("Part the inlet from any feeder, and take it off in the reverse order of its assembly.")),
        *(replace(step, text="") for step in reversed(fit_inlet)),
        *bare_bearing,  # the guard is in the way of a spanner at the joint
        Undo(lifting, PARTS.joint_screw),
        Take("", hood, lifted_at=_hood_slings(casing), bench=_unlining(casing.hood_lining, PARTS.hood.name)),
        Step(_("Stop here unless the lower liners are worn too, since they need the rotor out.")),
        *lift_rotor,
        *_unlining(casing.lower_lining, PARTS.lower_casing.name),
    ]
    renewing = _(
        "Renew a liner, with its screws and nuts, once it has worn level with the head of any screw. The heads lie "
        "{wear} mm under a new surface.",
        wear=casing.size.liner_wear,
    )
    return Operation("change_liners", _("Change the liners"), [*steps, Step(renewing)])


def _take_bed(casing: Housing) -> list[Step]:
    if casing.is_grate:
        first = _("Drive the front bar up its grooves and lift it out. Do so with each bar in turn.")
    else:
        first = _("Slide the front half up its grooves and lift it out. Hook the rear half round, and lift it out too.")
    texts = [first, *[""] * (len(casing.bed) - 1)]
    taking = [Take(text, piece.layers, piece.path) for text, piece in zip(texts, casing.bed, strict=True)]
    return [*taking, Step(_("Brush out the grooves."))]


def _out_of_catch(casing: Housing) -> Path:
    """The cover goes forward, swings aside in the jamb, comes back past the catch and lifts over the bearing."""
    size = casing.size
    room = casing.room
    forward = release(size.wall)
    _x, y, z = casing.hood.front.facing(Y).origin
    slot = ((casing.port_cover.top.origin[0] + casing.port_cover.bottom.origin[0]) / 2, y - size.wall / 2, z)
    aside = degrees(atan((2 * size.wall + 6 * PLAY) / (size.bed + room.port.catch)))
    swing = Swing(Axis(slot, Z), -room.far[0] * aside)
    back = Slide(swing.carry.direction(Y), forward + size.wall + _PAST_SHUTTER)
    tip = moved(slot, Z, room.port.level)
    lift = Swing(Axis(tip, X), degrees(atan(_OVER_BEARING / (size.bed + room.port.catch))))
    return Slide(MINUS_Y, forward), swing, back, lift, Slide(room.far, JAMB)


def _hood_slings(casing: Housing) -> list[LiftingPoint]:
    hood = casing.hood
    at_neck = [LiftingPoint(hood.neck_flange, hood.neck_flange.face(edge)) for edge in ("left", "right", "back")]
    return [*at_neck, LiftingPoint(hood.front, hood.front.facing(Z))]


def _lid_slings(casing: Housing) -> list[LiftingPoint]:
    lid = casing.lid
    return [LiftingPoint(lid.arms[-1]), LiftingPoint(lid.plate, lid.actuator.frame.origin)]


def _laying(casing: Housing) -> str:
    if casing.is_grate:
        return _(
            "Feed the grate bars down their grooves from the front, one after another. The last must lie level with "
            "the joint, {play} mm under the lid's stop. If it does not, grind or build up by weld the ears of bars "
            "all round the grate, by no more than 0.5 mm on each.",
            play=STOP_PLAY,
        )
    sliding = _(
        "Slide both halves of the screen down their grooves from the front, until the first meets the rear stop. Trim "
        "the second level with the joint. For a hook, each needs two holes of 6 mm in its front edge, where the "
        "joint strip or the front plate closes them."
    )
    if len(casing.bed[0].layers) == 1:
        return sliding
    return _(
        "Have each fine sheet spot-welded inside its backing, at 15 mm along its straight edges, at 40 mm along the "
        "others and at 80 mm all over. {sliding}",
        sliding=sliding,
    )


def _lining(group: Group, name: str) -> list[Step]:
    text = _(
        "Bolt the liners into the {part}, with their heads inside and under the surface. Any of the roof go "
        "first, and any of the ends last.",
        part=name,
    )
    steps: list[Step] = []
    for liners, screws in _courses(group):
        steps += [Fit("" if steps else text, liners, lifted_at=each_slung(liners)), Fasten("", screws)]
    return steps


def _unlining(group: Group, name: str) -> list[Step]:
    text = _("Unbolt the liners of the {part}, and take them out.", part=name)
    steps: list[Step] = []
    for liners, screws in reversed(_courses(group)):
        steps += [Undo("" if steps else text, screws), Take("", liners, singly=True, lifted_at=each_slung(liners))]
    return steps


def _courses(group: Group) -> list[tuple[list[Instance], list[Instance]]]:
    """The liners with their screws, as they go in: those of one course hide the screws of those before."""
    items = list(group.instances())
    courses = ([item for item in items if item.number in {entry.number for entry in course}] for course in _COURSES)
    return [(liners, [item for item in items if _holds(item, liners)]) for liners in courses if liners]


def _holds(item: Instance, liners: Sequence[Instance]) -> bool:
    return isinstance(item.undrilled.role, Screw) and item.joins[0] in liners
