"""Whether the rotors take a piece: on the hubs, and against every disc that it spans."""

from functools import lru_cache
from math import ceil

from millsmith.calc.nip import Nip, Phases, Ride, fall_time
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, PRACTICE
from millsmith.machines.ceramic_crusher.process import (
    FRICTION,
    FRICTION_ANGLE,
    LEAST_TIP_GAP,
    MESH_EFFICIENCY,
    TEETH,
    resting_angle,
    strike_angle,
    tip_wear,
    wedge_angle,
)
from millsmith.machines.ceramic_crusher.spec import Duty
from millsmith.machines.ceramic_crusher.stack import Row, Stack
from millsmith.text import _

_FALL_RESERVE = 1.5  # on the time of a free fall, since the piece rolls down the teeth's backs (an estimate)
_JUST_OVER = 1.1  # times the slot between the hubs: the thinnest piece that is tried


def check_grip(sheet: Sheet, duty: Duty, centres: float, hub: float, radius: float) -> None:
    """Of a piece that lies on the hubs, with new teeth and with worn ones."""
    s = _section(sheet)
    piece = duty.piece_diameter
    taller = _("Use taller teeth or larger hubs.")
    rest = s.calc("resting_angle", resting_angle, centres, hub, piece)
    wedge = s.calc("wedge_angle", wedge_angle, rest, s.calc("strike_angle", strike_angle, radius, hub, piece))
    s.value("friction", _("Friction of ceramic on steel"), FRICTION, "", PRACTICE)
    s.at_most("wedge", _("Wedge angle against the angle of friction"), wedge, FRICTION_ANGLE, "°", taller)
    worn = radius - tip_wear(piece, centres, hub, radius)
    s.value("worn_diameter", _("Diameter at which the discs are renewed"), 2 * worn, "mm", ESTIMATE)
    wedge = wedge_angle(rest, strike_angle(worn, hub, piece))
    s.at_most("worn_wedge", _("Wedge angle with worn teeth"), wedge, FRICTION_ANGLE, "°", taller)

    label = _("Slot between the hubs")
    slot = s.value("opening", label, centres - hub, "mm", GEOMETRY)
    s.at_most("opening", label, slot, min(duty.product_size, 0.75 * piece), "mm", _("Use larger hubs."))
    s.at_least(
        "tip_gap",
        _("Gap from a tip to the spacer opposite"),
        centres - radius - hub / 2,
        LEAST_TIP_GAP,
        "mm",
        _("Use a smaller rotor or a larger centre distance."),
    )
    s.at_least("overlap", _("Overlap of the two rotors"), 2 * radius - centres, 0, "mm", _("Use a larger rotor."))
    s.value("mesh_efficiency", _("Efficiency of the gear pair"), MESH_EFFICIENCY, "", ESTIMATE)


def check_span(sheet: Sheet, duty: Duty, stack: Stack, *, centres: float, lag: float, speed: float) -> None:
    """On the discs' outlines, for pieces of the rated diameter and thinner ones, of every length and at every place.

    The idle rotor's teeth `lag` by that many degrees, and both turn at the `speed`.
    """
    s = _section(sheet)
    piece = duty.piece_diameter
    thinnest = min(_JUST_OVER * (centres - stack.hub), piece)
    spans = _spans(stack.row, duty.piece_length, lag)
    rated, *thinner = (
        _rides(Nip(stack.outline, TEETH, stack.hub, centres, size), spans)
        for size in (piece, (piece + thinnest) / 2, thinnest)
    )
    rides = [ride for some in (rated, *thinner) for ride in some]
    narrow = _("Let each disc lead the last by less, so that the teeth leave a gullet; or use taller teeth.")
    s.value("spans", _("Runs of discs that a piece may span"), len(spans), "", GEOMETRY)
    label = _("Widest wedge angle of any piece, at any place")
    widest = s.value("span_wedge", label, min(max(ride.wedge for ride in rides), 90), "°", GEOMETRY)
    s.at_most("span_wedge", label, widest, FRICTION_ANGLE, "°", narrow)

    hurried = min(rated, key=lambda ride: ride.open_for / fall_time(ride.drop, GRAVITY))
    drop = s.value("drop", _("Fall from the tips to where a piece is gripped"), hurried.drop, "mm", GEOMETRY)
    needed = _FALL_RESERVE * s.calc("fall_time", fall_time, drop, GRAVITY)
    s.value("fall_reserve", _("Reserve on that time"), _FALL_RESERVE, "", ESTIMATE)
    label = _("Time for which the gullet is open")
    open_for = s.value("open_time", label, hurried.open_for / (6 * speed), "s", DERIVED)
    s.at_least("open_time", label, open_for, needed, "s", _("Run the rotors more slowly."))
    s.unchecked(
        _(
            "The length and the width of a fragment. There is no screen: the product size is the slot between the "
            "hubs, and a shard that is thinner may be as wide and as long as the piece."
        )
    )
    s.unchecked(
        _(
            "Throughput. The grip holds for round pieces that lie level along the rotors, one at a time; "
            "flat shards, and pieces that stand or lie across, are not calculated."
        )
    )


def _section(sheet: Sheet) -> Sheet:
    return sheet.section("grip", _("Grip and product size"))


def _spans(row: Row, length: float, lag: float) -> frozenset[tuple[Phases, Phases]]:
    """The phases on the idle and on the driven rotor, for each run of neighbours that a piece can reach."""
    most = ceil((length + row.thickness) / row.slot)
    along = [(driven, (0 if driven else lag) - row.lead(i)) for i in range(row.discs) for driven in (False, True)]
    runs = (along[first : first + count] for first in range(len(along)) for count in range(1, most + 1))
    return frozenset(
        (frozenset(phase for driven, phase in run if not driven), frozenset(phase for driven, phase in run if driven))
        for run in runs
    )


@lru_cache(maxsize=48)
def _rides(nip: Nip, spans: frozenset[tuple[Phases, Phases]]) -> list[Ride]:
    return [
        nip.ride(idle, driven, FRICTION_ANGLE) for idle, driven in sorted(spans, key=lambda span: [*map(sorted, span)])
    ]
