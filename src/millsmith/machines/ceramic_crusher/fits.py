"""The gaps of gear guard, rear bearings and bin, with their chains of tolerances. The rotors bring their own."""

from dataclasses import replace

from millsmith.machines.ceramic_crusher import gear_guard
from millsmith.machines.ceramic_crusher.bin import PlacedBin
from millsmith.machines.ceramic_crusher.housing import FLOAT
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.placed import Placed
from millsmith.machines.ceramic_crusher.rotor_fits import declare_gaps
from millsmith.machines.ceramic_crusher.sizes import CeramicCrusher
from millsmith.model.assembly import Assembly, Clearance
from millsmith.model.inertia import box_of
from millsmith.model.links import screw_play, size_of, span, thickness, welded
from millsmith.model.space import MINUS_X, X
from millsmith.model.tolerances import Adjuster, Chain, Link
from millsmith.text import _, size

_LEAST_TO_GUARD = 3.0
_LEAST_FLOAT = 0.5  # for the shafts' heat
_BY_GAUGE = 0.5  # the step to which a fitter sets a block with a depth gauge
_UNDER_BIN_LID = (1.0, 12.0)  # the wider slot still keeps a finger 100 mm from what lies behind it
_LEAST_BIN_PLAY = 1.0
_BEARING_UNDER = 0.2  # by which a bearing may be narrower than its size (an estimate)


def declare_fits(machine: Assembly, crusher: CeramicCrusher, placed: Placed) -> None:
    cutters = placed.cutters
    combs = [side.comb for side in cutters.sides]
    pair = (cutters.idle, cutters.driven)
    declare_gaps(machine, crusher.box.combs, crusher.rotors, pair, placed=combs, ends=cutters.ends)
    _in_guard(machine, crusher, placed)
    machine.chains += _floating(crusher, placed)
    machine.settings.append(
        _(
            "Rear bearings: before its screws are tightened, shift the rear block until they lie {depth} mm under its "
            "face, within {tolerance} mm, so that they float both ways.",
            depth=size(FLOAT),
            tolerance=size(_BY_GAUGE),
        )
    )
    if placed.bin:
        machine.chains += _round_bin(placed, placed.bin)


def _in_guard(machine: Assembly, crusher: CeramicCrusher, placed: Placed) -> None:
    guard = placed.guard
    box = crusher.box
    rotor = placed.cutters.idle
    cover = placed.cutters.blocks[0].cover
    turning = [*rotor.group.instances(), *placed.cutters.driven.group.instances()]
    radial = [
        size_of(guard.band, gear_guard.half_size(box.gears, box.housing)[1]),
        screw_play(guard.rim, gear_guard.SCREW),
        screw_play(cover, box.housing.screw),
        -size_of(rotor.gear, box.gears.tip_diameter) / 2,
    ]
    # Ring, gear, washer and the screw's head lie one on another, from the face that the cover lies on.
    stack = cover.top.origin[0] - box_of(rotor.group.instances())[0, 0]
    axial = [
        thickness(cover),
        welded(guard.group, _("From the flange's back to the front's inside"), guard.rim.bottom, guard.front.bottom),
        -Link(_("Gear with its ring, washer and screw"), stack, -1.5, 1.5),
    ]
    for id, label, others, links in (
        ("guard", _("Clearance of the gears to their guard"), [guard.rim, guard.band], radial),
        ("guard_front", _("Clearance of the gears' screws to the guard's front"), [guard.front], axial),
    ):
        chain = Chain(id, label, links, least=_LEAST_TO_GUARD)
        machine.clearances.append(Clearance(id, label, turning, others, chain.least, drawn=chain.nominal))
        machine.chains.append(chain)


def _floating(crusher: CeramicCrusher, placed: Placed) -> list[Chain]:
    """Of a rear bearing to its cover. Its seat is twice that much deeper than it is wide."""
    housing = crusher.box.housing
    screw = crusher.box.screw
    front, rear = (block.body for block in placed.cutters.blocks)
    wall = placed.cutters.sides[0].wall
    rotor = placed.cutters.idle
    bearing = Link(_("Width of the bearing"), housing.bearing.width, -_BEARING_UNDER, 0)
    shoulder = rotor.shaft.face("bearing")
    links = [
        size_of(front, housing.thickness / 2),
        size_of(wall, 2 * housing.back - housing.thickness),
        size_of(rear, housing.thickness / 2),
        -2 * bearing,
        -replace(span(rotor.shaft, shoulder, rotor.sleeve.start), label=_("From a front bearing to the stack's end")),
        -thickness(rotor.sleeve),
    ]
    play = screw.clearance_hole - screw.diameter  # both blocks shift by half of it
    shifting = Adjuster(entry=PARTS.wall_screw, closes=play, opens=play, step=2 * _BY_GAUGE)
    label = _("Float of a rear bearing")
    return [Chain("float", label, links, least=_LEAST_FLOAT, most=2 * FLOAT - _LEAST_FLOAT, adjuster=shifting)]


def _round_bin(placed: Placed, bin: PlacedBin) -> list[Chain]:
    frame = placed.frame.group
    outlet = placed.outlet
    runners = bin.runners[0].top.at(outlet.deck.bottom)
    over = [
        welded(frame, _("From the bin's runners to the block pads"), runners, outlet.deck.bottom),
        -welded(outlet.group, _("From under the flange to under the lip"), outlet.deck.bottom, outlet.lip.top),
        -span(bin.trough, runners, bin.top),
    ]
    left, right = bin.guides
    ends = [item for item in bin.weldment.instances() if item.number == PARTS.bin_end.number]
    beside = [
        welded(frame, _("Between the bin's guides"), left.facing(X), right.facing(MINUS_X)),
        -welded(bin.weldment, _("Over the ends"), ends[0].top, ends[1].top),
    ]
    least, most = _UNDER_BIN_LID
    return [
        Chain("bin_top", _("Gap from the bin to the outlet"), over, least=least, most=most),
        Chain("bin_play", _("Play of the bin between its guides"), beside, least=_LEAST_BIN_PLAY),
    ]
