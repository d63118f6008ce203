"""The running gaps of rotors, combs and gears, each with its chain of sizes, and the chain that clamps the stacks."""

from collections.abc import Sequence
from dataclasses import replace
from math import radians, sin

from millsmith.calc.gear import PRESSURE_ANGLE
from millsmith.machines.ceramic_crusher.combs import TRAVEL, CombParts, Combs
from millsmith.machines.ceramic_crusher.housing import THREAD_OUT
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.process import LEAST_TIP_GAP
from millsmith.machines.ceramic_crusher.rotor import RUN_OUT, Rotors
from millsmith.machines.ceramic_crusher.rotor_layout import RotorParts
from millsmith.machines.ceramic_crusher.stack import (
    BORE_PLAY,
    BORE_TOLERANCE,
    COMB_SETTING,
    END_GAP,
    FLATNESS,
    LEAST_GAP,
    LOCATION,
    PLACE_TOLERANCE,
    TIP_TOLERANCE,
    TO_FACE,
    Stack,
)
from millsmith.model.assembly import Assembly, Clearance, Instance, MovingMass
from millsmith.model.features import Bore
from millsmith.model.forms import Turned
from millsmith.model.links import diameter, play, screw_play, size_of, thickness, welded
from millsmith.model.safety import Rustless
from millsmith.model.tolerances import Adjuster, Chain, Link
from millsmith.parts.fasteners import make_screws_stainless
from millsmith.subassemblies.shaft_end import OVERRUN
from millsmith.text import _, size

COLLAR_GAP = 3.5  # mm round a collar or a sleeve, in its end wall
_BORING = 0.03  # mm, of the centre distance, and of the span over a gear's teeth
_BEARING_PLAY = 0.05  # mm each way, across a shaft (an estimate)
_FLANK_TOLERANCE = 0.045  # mm: what both spans over teeth and the centres leave on one flank
_SIDE_WEAR = 1.0  # mm, of two faces that run past each other (an estimate)
_LEAST_CLEAR = 0.5  # mm between a rotor and what is not meant to work with it


def declare_gaps(
    machine: Assembly,
    combs: Combs,
    rotors: Rotors,
    pair: tuple[RotorParts, RotorParts],
    *,
    placed: Sequence[CombParts],
    ends: Sequence[Instance],
) -> None:
    """And all else that proof and fitter must know of the idle and the driven rotor. `ends` are the end walls."""
    idle, driven = pair
    stack = rotors.stack
    _between_rotors(machine, rotors, idle, driven)
    _beside_combs(machine, combs, rotors, pair, placed=placed, ends=ends)
    machine.chains.append(_clamping(rotors, idle))
    machine.safety.tools += [*idle.discs, *driven.discs]
    for id, rotor in (("idle", idle), ("driven", driven)):
        machine.moving_masses.append(MovingMass(id, rotor.group, rotors.moments(rotor is driven)))
        machine.sectioned.append(rotor.group)
    if stack.steels.stainless:
        make_screws_stainless(machine)
        machine.safety.rustless = Rustless(but=tuple(stack.steels.rusting))
        machine.settings.append(_("The screws are stainless: coat their threads with a paste against seizing."))
    journal = rotors.housing.bearing.bore
    cone = _(
        "a tool, turned from polyamide: bore {bore} mm, 20 mm long, tapering from {small} to {large} mm",
        bore=size(journal + 0.2),
        small=size(journal + 3),
        large=size(rotors.housing.seal.shaft),
    )
    machine.list_item(PARTS.seal_cone, cone, 2)
    machine.settings += [
        _("The gearmotor's end screw bears on the stack's locknut. Keep to its low torque, and lock it with compound."),
        _("The discs are not ground. Their spacers are faced to suit, as the steps of assembly say."),
        _("Locknuts of the stacks: {torque} N·m.", torque=round(rotors.nut_torque)),
        _(
            "Gear timing: with the driven gear's marked tooth pointing at the idle shaft, the idle gear's is the one "
            "just above it. Backlash {backlash} mm; grease the teeth.",
            backlash=rotors.gears.backlash,
        ),
        _(
            "The teeth of each rotor stand in three rows, each disc {angle}° ahead of the last, and the rows of both "
            "rotors come over the top together. Out of time, a long piece rides on the tips.",
            angle=size(stack.row.clocking),
        ),
    ]


def _between_rotors(machine: Assembly, rotors: Rotors, idle: RotorParts, driven: RotorParts) -> None:
    stack = rotors.stack
    row = stack.row
    centres = Link(_("Centre distance, as bored"), rotors.housing.centres, -_BORING, _BORING)
    slot = rotors.housing.centres - stack.hub
    disc = thickness(stack.discs[0])
    label = _("Side gap between the discs")
    limits = {"least": round(row.side_gap - row.shift, 6), "most": round(row.side_gap + row.shift, 6)}
    machine.clearances.append(Clearance("discs", label, idle.discs, driven.discs, drawn=row.side_gap, **limits))
    facing = Adjuster(
        entry=PARTS.spacer,
        closes=TO_FACE / 2,
        opens=TO_FACE / 2,
        step=4 * PLACE_TOLERANCE,
        left=[-disc / 2, -disc / 2, 2 * _flatness(), 2 * _location()],
    )
    pitch = [thickness(stack.spacers[0]) / 2, disc / 2]
    machine.chains.append(
        Chain("discs", label, pitch, least=LEAST_GAP, adjuster=facing, wear=_SIDE_WEAR, most_worn=slot)
    )

    links = [centres, *_negated(_tip(stack)), *_negated(_rim(stack))]
    for id, label, own, other in (
        ("idle_tips", _("Gap from the idle rotor's tips to the spacers"), idle, driven),
        ("driven_tips", _("Gap from the driven rotor's tips to the spacers"), driven, idle),
    ):
        drawn = rotors.housing.centres - stack.radius - stack.hub / 2
        machine.clearances.append(Clearance(id, label, own.discs, other.spacers, least=LEAST_TIP_GAP, drawn=drawn))
        machine.chains.append(Chain(id, label, links, least=LEAST_TIP_GAP, wear=stack.wear, most_worn=slot))

    label = _("Gap between the gears' flanks")
    flank = rotors.gears.flank_gap
    limits = {"least": flank - _FLANK_TOLERANCE, "most": flank + _FLANK_TOLERANCE}
    machine.clearances.append(Clearance("gears", label, [idle.gear], [driven.gear], **limits))
    span = Link(_("Span over a gear's teeth, thinned"), -flank, -_BORING, _BORING)
    parting = replace(centres, size=0) * sin(radians(PRESSURE_ANGLE))
    machine.chains.append(Chain("gears", label, [-span / 2, -span / 2, parting], least=0))


def _beside_combs(
    machine: Assembly,
    combs: Combs,
    rotors: Rotors,
    pair: tuple[RotorParts, RotorParts],
    *,
    placed: Sequence[CombParts],
    ends: Sequence[Instance],
) -> None:
    stack = rotors.stack
    discs = [disc for rotor in pair for disc in rotor.discs]
    spacers = [spacer for rotor in pair for spacer in rotor.spacers]
    fingers = [finger for comb in placed for finger in comb.fingers]
    bars = [comb.bar for comb in placed]
    on_shafts = [item for rotor in pair for item in (rotor.shaft, rotor.collar, rotor.sleeve)]
    slot = rotors.housing.centres - stack.hub
    end = ends[0]

    def gap(moving: Sequence[Instance], others: Sequence[Instance], chain: Chain) -> None:
        machine.clearances.append(Clearance(chain.id, chain.label, moving, others, chain.least, drawn=chain.nominal))
        machine.chains.append(chain)

    comb = placed[0]
    middle = comb.fingers[len(comb.fingers) // 2]
    held = welded(
        comb.group,
        _("From finger {middle} to the first, and likewise to each other one", middle=comb.fingers.index(middle) + 1),
        middle.top,
        comb.fingers[0].top,
        held="jigged",
    )
    disc = thickness(stack.discs[0])
    to_disc = Link(
        _("Place of the disc beside that finger"), held.size - stack.row.slot, -PLACE_TOLERANCE, PLACE_TOLERANCE
    )
    shifting = Adjuster(
        entry=PARTS.comb_screw,
        closes=TRAVEL,
        opens=TRAVEL,
        step=2 * COMB_SETTING,
        left=[held, -to_disc, -disc / 2, -thickness(combs.finger) / 2, _flatness()],
    )
    on_screws = [_location(), screw_play(end, combs.screw), 2 * replace(size_of(end, stack.row.length / 2), size=0)]
    label = _("Side gap between the discs and the combs' fingers")
    beside = Chain("fingers", label, on_screws, least=LEAST_GAP, adjuster=shifting, wear=_SIDE_WEAR, most_worn=slot)
    gap(discs, fingers, beside)

    wall = replace(size_of(end, combs.half_width - combs.centres / 2), label=_("From an axis to its side wall"))
    label = _("Gap from the combs' fingers to the spacers")
    links = [wall, -size_of(combs.finger, combs.reach), *_negated(_rim(stack))]
    gap(spacers, fingers, Chain("finger_tips", label, links, least=_LEAST_CLEAR, wear=stack.wear, most_worn=slot))
    label = _("Gap from the tips to the combs' bars")
    links = [wall, -thickness(combs.plate), *_negated(_tip(stack))]
    at_bar = Chain("comb_bars", label, links, least=_LEAST_CLEAR)
    gap(discs, bars, at_bar)

    collar = rotors.loose_collar
    hole = size_of(end, rotors.collar + 2 * COLLAR_GAP)
    hole_place = replace(size_of(end, combs.half_width), size=0, label=_("Place of a hole in the end wall"))
    links = [
        hole / 2,
        hole_place,
        screw_play(end, combs.screw),
        -size_of(collar, rotors.collar) / 2,
        *_on_hexagon(stack),
    ]
    label = _("Gap round the collars and sleeves in the end walls")
    gap(on_shafts, ends, Chain("collars", label, links, least=LEAST_GAP))
    to_wall = replace(size_of(end, stack.row.length / 2), label=_("From the middle to an end wall"))
    to_spacer = Link(
        _("From the middle to the end of a stack"), to_wall.size - END_GAP, -PLACE_TOLERANCE, PLACE_TOLERANCE
    )
    rolled = [replace(thickness(end), size=0) / -2, replace(thickness(collar), size=0)]
    links = [to_wall, screw_play(end, combs.screw), *rolled, -to_spacer, _location()]
    gap(spacers, ends, Chain("stack_ends", _("Gap from the stacks' ends to the end walls"), links, least=LEAST_GAP))

    nearest = min(beside, at_bar, key=lambda chain: chain.nominal)
    label = _("Gap from the rotors to combs and walls")
    gap([*discs, *spacers, *on_shafts], [*fingers, *bars, *ends], replace(nearest, id="combs", label=label))


def _clamping(rotors: Rotors, rotor: RotorParts) -> Chain:
    """The locknut must reach the bearing before the end of its thread, and still be full of thread."""
    stack = rotors.stack
    hexagon = rotors.hexagon_end + stack.row.length / 2 - END_GAP + stack.plate
    on_hexagon = [
        thickness(rotor.collar),
        stack.row.discs * thickness(stack.discs[0]),
        (stack.row.discs - 1) * thickness(stack.spacers[0]),
        *map(thickness, stack.spacers[1:]),
        -size_of(rotor.shaft, hexagon),
    ]
    sleeve = thickness(rotor.sleeve)
    width = rotors.housing.bearing.width
    seat = size_of(rotor.shaft, RUN_OUT + sleeve.size + width - OVERRUN)
    bearing = Link(_("Width of the bearing"), width, -0.2, 0)
    spare = len(rotor.spacers) * TO_FACE
    facing = Adjuster(
        entry=PARTS.spacer, closes=spare, opens=spare, step=2 * PLACE_TOLERANCE, left=[sleeve, bearing, -seat]
    )
    label = _("Overhang by which the nut clamps the stack")
    return Chain("stack", label, on_hexagon, least=0.5, most=OVERRUN + THREAD_OUT, adjuster=facing)


def _tip(stack: Stack) -> list[Link]:
    """They add up to the radius of a disc's tips, about the axis of its bearings."""
    return [Link(_("Radius of a disc's tips"), stack.radius, -TIP_TOLERANCE, TIP_TOLERANCE), *_on_hexagon(stack)]


def _rim(stack: Stack) -> list[Link]:
    """The same for a spacer, which rides on the hexagon's edges."""
    spacer = stack.spacers[0]
    assert isinstance(spacer.form, Turned)
    edges = diameter(spacer, Bore(stack.over_edges, "h11"))
    on_edges = play(spacer, diameter(spacer, spacer.form.bore[0]), edges)
    return [diameter(spacer, spacer.form.steps[0]) / 2, on_edges, _bearing_play()]


def _on_hexagon(stack: Stack) -> list[Link]:
    disc = stack.discs[0]
    bore = Link(disc.name, stack.hexagon + BORE_PLAY, 0, BORE_TOLERANCE)
    on_flats = play(disc, bore, diameter(disc, Bore(stack.hexagon, "h11")))
    return [replace(on_flats, label=_("Play of a cut bore on the hexagon")), _bearing_play()]


def _bearing_play() -> Link:
    return Link(_("Play of a bearing"), 0, -_BEARING_PLAY, _BEARING_PLAY)


def _flatness() -> Link:
    return Link(_("Flatness of a clamped disc"), 0, -FLATNESS, FLATNESS)


def _location() -> Link:
    return Link(_("Place of a shaft in its bearing and block"), 0, -LOCATION, LOCATION)


def _negated(links: Sequence[Link]) -> list[Link]:
    return [-link for link in links]
