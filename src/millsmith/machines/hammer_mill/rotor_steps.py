"""The steps that put the rotor together on the bench, and those that turn its hammers in the mill."""

from math import atan2, ceil, degrees

from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.port import PORT_ANGLE
from millsmith.machines.hammer_mill.rotor_layout import RotorParts, Row
from millsmith.machines.hammer_mill.stack import Stack
from millsmith.model.faces import Axis
from millsmith.model.operations import Fit, Move, Slide, Step, Swing, Take, each_slung
from millsmith.model.space import X, cross, polar
from millsmith.text import _


def build_rotor(rotor: RotorParts) -> list[Step]:
    """For the `bench` of the step that puts the rotor in."""
    pins = [pin for row in rotor.rows for pin in row.pins]
    bars = [pin.bar for pin in pins]
    return [
        Fit(_("Lay the shaft on trestles, and fit its long key."), rotor.shaft, lifted_at=each_slung([rotor.shaft])),
        Fit("", PARTS.disc_key),
        Fit(
            _(
                "Slide on a thrust ring, the discs with a spacer between each two, and the other ring. Any thinner "
                "discs go at the ends. Face the spacers until the stack has its length, and try a pin in every hole."
            ),
            [PARTS.thrust_ring, rotor.discs, PARTS.spacer],
            lifted_at=each_slung(rotor.discs),
        ),
        Fit(
            _("Put on the lock washer, with its tab in the slot, and the locknut."), [PARTS.lock_washer, PARTS.locknut]
        ),
        Fit(
            _(
                "Thread a hammer and a sleeve on each row between every two discs, with a keeper in place of the "
                "sleeve at each cross hole. The hammers of two opposite rows lie on the drive side of the discs, and "
                "those of the other two rows on the far side."
            ),
            [PARTS.hammer, [sleeve for pin in pins for sleeve in pin.sleeves]],
            lifted_at=each_slung(rotor.hammers),
        ),
        Fit("", bars, lifted_at=each_slung(bars)),
        Fit(_("Drive a spring pin through each keeper, flush. No pin may stand out of an end disc."), PARTS.keeper_pin),
        Step(_("Tighten and lock the nut, and have the rotor balanced, as its sheet says.")),
    ]


def turn_hammers(rotor: RotorParts, stack: Stack) -> list[Step]:
    """With the lid open and the port cover off. The rows come to the port one after another."""
    first, *others = sorted(rotor.rows, key=_to_port)
    axis = Axis(rotor.shaft.frame.origin, X)
    steps = [
        Move(_("Turn a row of hammers to the port, and wedge the rotor."), rotor.group, Swing(axis, _to_port(first))),
        *_strip(rotor, stack, first, worded=True),
        Step(_turning(stack)),
    ]
    for row in others:
        steps.append(Move(_("Do the same with the next row."), rotor.group, Swing(axis, 360 / len(rotor.rows))))
        steps += _strip(rotor, stack, row, worded=False)
    return steps


def _turning(stack: Stack) -> str:
    if stack.hammers.swinging:
        turning = _(
            "Turn each hammer over before a corner has worn a quarter of the way across, and end for end once both "
            "corners of that end are worn. Discard it once less than {metal} mm of metal is left round either hole.",
            metal=ceil((stack.hammers.worn_width - stack.hammers.pin) / 2),
        )
    else:
        turning = _("Turn each hammer over.")
    return _(
        "{turning} Put the row back, every hammer in its own place, and drive in new spring pins. Renew hammers only "
        "in matched, opposite pairs, and before a tip has lost {wear} mm: the gap to the screen grows by as much, and "
        "the hammer's strength is checked no further.",
        turning=turning,
        wear=stack.hammers.wear,
    )


def _strip(rotor: RotorParts, stack: Stack, row: Row, *, worded: bool) -> list[Step]:
    """The row stands at the port."""
    along_rim = cross(X, (0, *polar(1, PORT_ANGLE)))
    out_of_keeper = Slide(along_rim, stack.hammers.sleeve_diameter + 1)
    drive_out = _("From the front, drive the spring pins out of the row's keepers, and count them out of the mill.")
    if stack.hammers.swinging:
        draw = _(
            "Screw an {thread} rod into the pin's end, and draw the pin out through the port.", thread=stack.puller.name
        )
    else:
        draw = _(
            "Screw an {thread} rod into each of the row's two pins, and draw both out through the port.",
            thread=stack.puller.name,
        )
    away = Slide(rotor.shaft.frame.z, stack.length)
    spring_pins = [spring_pin for pin in row.pins for spring_pin in pin.spring_pins]
    steps: list[Step] = []
    for i, spring_pin in enumerate(spring_pins):
        steps.append(Take(drive_out if worded and not i else "", spring_pin, out_of_keeper))
    for i, pin in enumerate(row.pins):
        steps.append(Take(draw if worded and not i else "", pin.bar, away, lifted_at=each_slung([pin.bar])))
    catch = _("Hold the hammers and sleeves as they come free, and lay them out in order.")
    loose = [*row.hammers, *(sleeve for pin in row.pins for sleeve in pin.sleeves)]
    return [*steps, Take(catch if worded else "", loose, singly=True, lifted_at=each_slung(row.hammers))]


def _to_port(row: Row) -> float:
    """The angle about X that brings it there."""
    return (PORT_ANGLE - degrees(atan2(row.outward[2], row.outward[1]))) % 360
