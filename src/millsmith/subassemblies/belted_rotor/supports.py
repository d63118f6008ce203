"""The ways to carry a belted rotor, in the order in which the search tries them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import product

from millsmith.calc.frame import frame_tubes
from millsmith.catalog.sections import Tube
from millsmith.text import _

NARROWEST_TUBE = 50.0  # mm, for the pads that are welded on it


class Feet(Enum):
    ANCHORS = _("floor anchors")
    ISOLATORS = _("isolators")
    CASTORS = _("levelling feet, with castors")


@dataclass(frozen=True)
class Support:
    """One with a `handicap` is tried only when the others have failed on tubes up to that many times as heavy."""

    feet: Feet
    braced: bool
    handicap: float = 1


ANCHORED = (Support(Feet.ANCHORS, braced=False), Support(Feet.ANCHORS, braced=True))
ANCHORED_OR_ISOLATED = (*ANCHORED, Support(Feet.ISOLATORS, braced=False), Support(Feet.ISOLATORS, braced=True))
WHEELED = (Support(Feet.CASTORS, braced=False), Support(Feet.CASTORS, braced=True, handicap=1.3))


def frames(supports: Sequence[Support], pin: Tube | None) -> list[tuple[Tube, Support]]:
    """The lightest tube first, of those that are stronger than every lighter one."""
    tubes = frame_tubes(NARROWEST_TUBE, pin)
    strong = [tube for i, tube in enumerate(tubes) if all(tube.modulus > lighter.modulus for lighter in tubes[:i])]
    return sorted(product(strong, supports), key=lambda frame: frame[0].mass * frame[1].handicap)


def bulk(frame: tuple[Tube, Support]) -> tuple[float, ...]:
    """What a machine's mass rises with. A wider tube moves the bearings apart, and braces and isolators are added."""
    tube, support = frame
    return tube.mass, tube.side, support.braced, support.feet is Feet.ISOLATORS
