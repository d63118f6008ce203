"""The rotor's chains of sizes, and its links in those of the casing's gaps."""

from millsmith.machines.hammer_mill.hammers import PIN_PLAY
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.rotor import CLAMPING, SPARE_THREAD, Rotor
from millsmith.machines.hammer_mill.stack import KEEPERS, LENGTH_TOLERANCE, TO_FACE, Stack
from millsmith.model.features import Bore
from millsmith.model.links import diameter, play, size_of, thickness
from millsmith.model.tolerances import Adjuster, Chain, Link
from millsmith.text import _

_PIN_STEP = 0.5  # within which a pin is faced and drilled to suit


def rotor_chains(rotor: Rotor) -> list[Chain]:
    stack = rotor.stack
    bays = stack.bays
    discs = [(bays - 1) * thickness(stack.disc), 2 * thickness(stack.end_disc)]
    hammer = thickness(stack.hammers.part)
    over_discs = [*discs, bays * thickness(stack.spacer)]
    shorter = thickness(stack.sleeve).size / 2  # the most that is faced off a spacer or a sleeve, past its length
    sleeve = PARTS.long_pin_sleeve if bays > KEEPERS else PARTS.pin_keeper
    return [
        Chain(
            "stack",
            _("Overhang by which the nut clamps the stack"),
            over_discs,
            least=0.5,
            most=CLAMPING + SPARE_THREAD,
            adjuster=Adjuster(
                entry=PARTS.spacer,
                closes=bays * shorter,
                opens=bays * TO_FACE,
                step=2 * LENGTH_TOLERANCE,
                left=[2 * thickness(rotor.thrust_ring), -size_of(rotor.shaft, rotor.body_length)],
            ),
        ),
        Chain(
            "hammer_play",
            _("Play beside a hammer"),
            [_faced(stack) / bays, *(-link / bays for link in discs), -thickness(stack.sleeve)],
            least=0.2,
            most=4,
            adjuster=Adjuster(entry=sleeve, closes=TO_FACE, opens=shorter, left=[-hammer]),
        ),
        Chain(
            "pin_length",
            _("Length by which a hammer pin is shorter than the stack"),
            [_faced(stack), -size_of(stack.pin, stack.pin_length)],
            least=stack.side_play - _PIN_STEP,
            most=stack.side_play + _PIN_STEP,
            adjuster=Adjuster(entry=PARTS.hammer_pin, closes=TO_FACE, opens=TO_FACE, step=_PIN_STEP),
        ),
    ]


def tip_links(stack: Stack) -> list[Link]:
    """They add up to the radius of the hammers' tips."""
    hammers = stack.hammers
    radius = hammers.pin_radii[-1]
    pin = diameter(stack.pin, Bore(hammers.pin, "h11"))
    in_hammer = diameter(hammers.part, hammers.part.form.holes[0 if hammers.swinging else -1])
    hanging = [in_hammer / 2, -pin / 2] if hammers.swinging else [play(hammers.part, in_hammer, pin)]
    return [
        size_of(stack.disc, radius),
        play(stack.disc, size_of(stack.disc, hammers.pin + PIN_PLAY), pin),
        *hanging,
        size_of(hammers.part, hammers.radius - (hammers.offset or radius)),
    ]


def end_hammer_links(stack: Stack) -> list[Link]:
    """They add up to the distance from the middle of the discs to the outside of an end hammer."""
    return [_faced(stack) / 2, -thickness(stack.end_disc)]


def end_links(stack: Stack) -> list[Link]:
    """They add up to the distance from the middle of the discs to the end of a pin."""
    return [_faced(stack) / 2, Link(_("A pin's end past its disc"), 0, 0, _PIN_STEP / 2)]


def _faced(stack: Stack) -> Link:
    return Link(_("Length over the discs"), stack.length, -LENGTH_TOLERANCE, LENGTH_TOLERANCE)
