"""The gaps round the rotor with their chains of tolerances, new and with the knives ground to their discard widths."""

from dataclasses import replace
from math import hypot, radians, sin, sqrt

from millsmith.calc.knife import GAP_GROWTH, LEAST_TO_HEADS, REGRIND, SET_BACK, gap_at_ends, head_radius
from millsmith.machines.knife_mill.casing import PLAY, SCREEN_GAP
from millsmith.machines.knife_mill.chamber import PlacedChamber
from millsmith.machines.knife_mill.cradle import EDGE_PLAY, SIDE_PLAY, Cradle
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.rotor_layout import RotorParts
from millsmith.machines.knife_mill.sizes import KnifeMill
from millsmith.model.assembly import Clearance, CuttingGap, Enclosure, Instance
from millsmith.model.links import size_of, thickness, welded
from millsmith.model.numbers import Entry
from millsmith.model.space import MINUS_X, X
from millsmith.model.tolerances import Adjuster, Chain, Link
from millsmith.subassemblies.pedestal import SHIMS, shim_adjuster
from millsmith.text import _

_BY_FEELER = 0.05  # the step to which a knife gap is set, and by which it may be narrower than drawn
_AS_A_SET = 0.02  # by which the seats of the rotor differ, and its knives
_CENTRED = 0.5  # within which a fitter centres the rotor in the casing
_TO_SUIT = 5.0
_LEAST_TO_WALL = 1.0
_TO_SCREEN = (2.0, 8.0, 11.0)  # the least, the most when new and the most when worn (estimates)


def declare_fits(mill: KnifeMill, *, rotor: RotorParts, chamber: PlacedChamber) -> None:
    machine = rotor.group.machine
    _between_knives(mill, rotor, chamber)
    _to_screen(mill, rotor, chamber)
    _between_walls(mill, rotor, chamber)
    hood = set(chamber.upper.group.instances()) - set(chamber.upper.weldment.instances())
    walls = [*(part for part in chamber.group.instances() if part not in hood), rotor.shaft]
    inside = (0, 0, mill.stand.axis + mill.rotor.cut.radius)
    inlet = mill.stand.axis + mill.casing.top
    label = _("Openings that bypass the screen")
    machine.enclosures.append(Enclosure("bypass", label, walls, inside, inlet, mill.casing.screen.pattern.opening))
    machine.settings += _settings(mill)


def _between_knives(mill: KnifeMill, rotor: RotorParts, chamber: PlacedChamber) -> None:
    machine = rotor.group.machine
    cut = mill.rotor.cut
    knife = mill.rotor.knife
    bed = mill.casing.knife
    shrinks = cut.shrinkage(knife.regrind)
    knives = chamber.bed.knives

    label = _("Knife gap")
    least = round(cut.gap - _BY_FEELER, 2)
    machine.cutting_gaps.append(
        CuttingGap("knife_gap", label, rotor.knives, knives, least, round(cut.gap + GAP_GROWTH + _BY_FEELER, 2))
    )
    links = [
        _centred(),
        size_of(chamber.bed.seats[0], cut.radius + cut.gap + bed.arm),
        -size_of(knives[0], bed.arm),
        -size_of(rotor.carriers[0], cut.radius),
    ]
    left = [
        Link(_("Rotor knives and their seats, ground as a set"), 0, -_AS_A_SET, _AS_A_SET),
        Link(_("Growth of the gap towards the ends"), 0, 0, _at(mill, cut.length / 2) - cut.gap),
    ]
    screws = Adjuster(
        entry=PARTS.adjusting_screw, closes=REGRIND, opens=SET_BACK, step=_BY_FEELER, left=left, set_again=True
    )
    machine.chains.append(Chain("knife_gap", label, links, least, adjuster=screws, wear=shrinks + bed.regrind))

    # A head is modelled with a flat towards its path, and may stop with a corner there.
    label = _("Gap from carriers and screws to the bed knives")
    head = head_radius(cut, knife, knife.screw.across_flats)
    corner = head_radius(cut, knife, 2 * knife.screw.across_flats / sqrt(3)) - head
    behind_edges = [
        *rotor.carriers,
        *(part for row in rotor.screws for screw in row for part in (screw, *screw.hardware)),
    ]
    machine.clearances.append(Clearance("envelope", label, behind_edges, knives, LEAST_TO_HEADS))
    links = [
        Link(_("Cutting circle over the screws' heads"), cut.radius - head, -corner - 0.5, 0.5),
        Link(_("Knife gap"), _at(mill, min(map(abs, knife.stations))), -_BY_FEELER, _BY_FEELER),
    ]
    machine.chains.append(Chain("envelope", label, links, LEAST_TO_HEADS, wear=-shrinks))


def _to_screen(mill: KnifeMill, rotor: RotorParts, chamber: PlacedChamber) -> None:
    """The shims under the bearings bring the rotor to the screen's centre."""
    machine = rotor.group.machine
    cut = mill.rotor.cut
    size = Cradle(mill.casing)
    cradle = chamber.cradle
    lower = chamber.lower
    least, most, most_worn = _TO_SCREEN
    to_shelf = welded(lower.group, _("From the axis down to the shelves"), lower.group.base, lower.shelves[0].top)
    housing = Link(_("Height of the bearing's housing"), mill.bracket.top - SHIMS, -0.2, 0.2)
    height = [housing, Link(PARTS.seating.shims.name, SHIMS, 0, 0), -to_shelf]
    tips = -size_of(rotor.carriers[0], cut.radius)

    label = _("Gap from the knives to the screen")
    machine.clearances.append(Clearance("screen", label, rotor.knives, [cradle.screen], least, most, drawn=SCREEN_GAP))
    left = [size_of(cradle.ribs[0], size.bed), -thickness(cradle.screen), tips, _centred()]
    shims = replace(shim_adjuster(PARTS.seating), left=left)
    wear = cut.shrinkage(mill.rotor.knife.regrind)
    machine.chains.append(Chain("screen", label, height, least, adjuster=shims, wear=wear, most_worn=most_worn))

    label = _("Gap from the knives to the screen's stops")
    machine.clearances.append(Clearance("stops", label, rotor.knives, cradle.stops, _LEAST_TO_WALL))
    left = [size_of(cradle.stops[0], round(size.stop_radius, 2)), tips, _centred()]
    machine.chains.append(Chain("stops", label, height, _LEAST_TO_WALL, adjuster=replace(shims, left=left)))

    # Less than a hole's width may be left beside the screen.
    hole = mill.casing.screen.pattern.opening
    arc = size_of(cradle.screen, round(1e6 * size.screen_area / mill.casing.width))
    round_ribs = [replace(arc, label=_("Between the screen's stops"), size=arc.size + 2 * EDGE_PLAY), -arc]
    across = [_inside(chamber), -size_of(cradle.screen, mill.casing.width - 2 * PLAY)]
    trimmed = _to_suit(cradle.screen)
    machine.chains += [
        Chain("screen_arc", _("Play of the screen between its stops"), round_ribs, 0, hole / 2, trimmed),
        Chain("screen_width", _("Play of the screen between the end walls"), across, PLAY, 0.75 * hole, trimmed),
    ]


def _between_walls(mill: KnifeMill, rotor: RotorParts, chamber: PlacedChamber) -> None:
    machine = rotor.group.machine
    knife = rotor.knives[0]
    label = _("Gap from the knives to the end walls")
    walls = [*chamber.lower.ends, *chamber.upper.ends]
    machine.clearances.append(Clearance("ends", label, rotor.knives, walls, _LEAST_TO_WALL))
    links = [
        _inside(chamber) / 2,
        -size_of(knife, mill.rotor.cut.length) / 2,
        Link(_("Knife off the rotor's middle, once lined up"), 0, -_CENTRED, _CENTRED),
        _centred(),
    ]
    machine.chains.append(Chain("ends", label, links, _LEAST_TO_WALL))
    cradle = chamber.cradle
    outside = (cradle.ribs[0].facing(MINUS_X), cradle.ribs[-1].facing(X))
    over_ribs = welded(cradle.weldment, _("Over the outer ribs"), *outside, held="jigged")
    machine.chains.append(
        Chain("cradle", _("Play of the cradle between the end walls"), [_inside(chamber), -over_ribs], SIDE_PLAY)
    )


def _settings(mill: KnifeMill) -> list[str]:
    cut = mill.rotor.cut
    knife = mill.rotor.knife
    bed = mill.casing.knife
    return [
        _(
            "Rotor: centre it within {within} mm, in the screen by the shims and slots of the housings, and between "
            "the end walls by the bearings' seats on the shaft.",
            within=_CENTRED,
        ),
        _(
            "Knife gap: {gap} mm in the middle of each bed knife, which its tilt widens to about {ends} mm at both "
            "ends. Set it with the belts tensioned, and feel it at every rotor knife.",
            gap=cut.gap,
            ends=gap_at_ends(cut),
        ),
        _(
            "Regrind the rotor knives as a set, and discard them at a width of {rotor} mm: narrower ones let the "
            "screws' heads strike the bed knives. Discard a bed knife at {bed} mm. Renew the screws with the knives.",
            rotor=float(knife.width - knife.regrind),
            bed=float(bed.width - bed.regrind),
        ),
        _(
            "Screen: trim it {play} mm narrower than the end walls are apart, and {edges} mm shorter than the way "
            "between its stops.",
            play=2 * PLAY,
            edges=2 * EDGE_PLAY,
        ),
    ]


def _at(mill: KnifeMill, x: float) -> float:
    """The knife gap so far from the middle."""
    cut = mill.rotor.cut
    return round(hypot(cut.radius + cut.gap, x * sin(radians(cut.angle))) - cut.radius, 3)


def _centred() -> Link:
    return Link(_("Shaft off the casing's middle, once lined up"), 0, -_CENTRED, _CENTRED)


def _inside(chamber: PlacedChamber) -> Link:
    """The seats keep the end walls apart."""
    seat = chamber.bed.seats[0]
    return size_of(seat, -seat.facing(X).height_of(seat.facing(MINUS_X)))


def _to_suit(part: Instance) -> Adjuster:
    return Adjuster(entry=Entry(part.number, part.undrilled.name), closes=_TO_SUIT, opens=_TO_SUIT, step=1)
