"""The star discs and spacers of one shaft. The other shaft's stack is the same, turned end for end."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, sqrt

from millsmith.calc.cases import EdgeLoad, LoadedPlate, StressCase, Zone
from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.tooth import NOTCH_STRAIN, corner_stress, flank_stress, foot_stress, notch_strength
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.process import LAND, PHASES, TEETH, Bite
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec, Steels
from millsmith.model.features import Bore
from millsmith.model.forms import Plate, ring
from millsmith.model.mass import Moments
from millsmith.model.numbers import Entry
from millsmith.model.part import Part
from millsmith.parts.disc import Tooth, star_outline
from millsmith.text import _, size

CLOCKING = 360 / TEETH / PHASES  # degrees by which each disc leads the one before
PITCH_TOLERANCE = 0.03  # mm, of a disc and its spacer together
_PLATE_TOLERANCE = 0.5  # mm, of a disc's thickness as rolled (an estimate)
_LOCATION = 0.2  # mm, of each shaft in its bearing and block (an estimate)
_LEAST_GAP = 0.2
_BORE_PLAY = 0.2
_CORNER = 1.5  # mm: the radius of inside corners
BROKEN_EDGE = 1.0  # mm: with the bore's play, this radius lets the hexagon's edges clear those corners
_CAUGHT = 12.0  # mm of a tooth's face that a piece of steel presses on (an estimate)
_WIDEST_ROOT = 0.7  # of the hub's diameter, which leaves a quarter of the hub's rim bare
_THICKER = _("Use thicker discs or a stronger steel.")


@dataclass(frozen=True)
class Row:
    """How the discs are spaced along the chamber."""

    discs: int
    thickness: float
    side_gap: float
    end: float  # from a wall to the nearest disc

    @property
    def slot(self) -> float:
        """From a disc to its neighbour on the other shaft."""
        return self.thickness + self.side_gap

    @property
    def shift(self) -> float:
        """By which the tolerances may narrow or widen a side gap."""
        return worst_shift(self.discs, PITCH_TOLERANCE, _PLATE_TOLERANCE, _LOCATION)

    @property
    def length(self) -> float:
        """Of the chamber."""
        return 2 * self.discs * self.slot - self.side_gap + 2 * self.end

    def faces(self, driven: bool) -> list[float]:
        """The X of each disc's front face, with 0 in the middle of the chamber."""
        return [self.end - self.length / 2 + (2 * i + driven) * self.slot for i in range(self.discs)]


@dataclass(frozen=True)
class Stack:
    row: Row
    radius: float
    hub: float
    root: float  # the chord that a tooth spans on the hub
    hexagon: float
    steels: Steels

    @property
    def height(self) -> float:
        return self.radius - self.hub / 2

    @property
    def tooth(self) -> Tooth:
        return Tooth(self.radius, self.hub / 2, self.root, LAND)

    @cached_property
    def discs(self) -> tuple[Part, ...]:
        """One for each clocking of the bore; disc i of a shaft is number i modulo three of these."""
        outline = star_outline(self.tooth, TEETH, _CORNER)
        notes = (
            _("Cut by water jet, so as not to soften the tips; bore +0.3/0. Mark the letter."),
            _("Inside corners at least R{radius}, never sharp.", radius=_CORNER),
        )
        parts = []
        for i, entry in enumerate(PARTS.discs):
            bore = Bore(self.hexagon + _BORE_PLAY, hexagon=True, angle=-CLOCKING * i % 60, corner=_CORNER)
            data = (
                (_("Number of teeth"), str(TEETH)),
                (_("Tip diameter"), size(2 * self.radius)),
                (_("Hub diameter"), size(self.hub)),
                (_("From a tooth's face to a corner of the bore"), f"{bore.angle:g}°"),
            )
            form = Plate(outline, self.row.thickness, bore)
            parts.append(entry.part(form, self.steels.discs, notes=notes, data=data, colour="#c4452d", wears=True))
        return tuple(parts)

    @cached_property
    def spacers(self) -> tuple[Part, Part, Part]:
        """The one between two discs, and the short and the long one at the ends."""
        row, bore = self.row, ceil(2 * across_corners(self.hexagon) + 0.3) / 2
        paired = _(
            "Pair each with a disc, and face it so that the two measure {pitch} ±{tolerance} mm.",
            pitch=size(2 * row.slot),
            tolerance=PITCH_TOLERANCE,
        )
        exact = _("Length within ±{tolerance} mm.", tolerance=PITCH_TOLERANCE)

        def spacer(entry: Entry, length: float, note: str, chamfer: float) -> Part:
            form = ring(self.hub, bore, length, "H11", chamfer)
            return entry.part(form, self.steels.spacers, notes=(note,), wears=True)

        return (
            spacer(PARTS.spacer, row.slot + row.side_gap, paired, 0),
            spacer(PARTS.short_end_spacer, row.end - row.side_gap, exact, 2),
            spacer(PARTS.long_end_spacer, row.end + row.thickness, exact, 2),
        )

    @cached_property
    def moments(self) -> Moments:
        inner, short, long = (spacer.moments for spacer in self.spacers)
        return self.discs[0].moments * self.row.discs + inner * (self.row.discs - 1) + short + long


def across_corners(hexagon: float) -> float:
    return 2 * hexagon / sqrt(3)


@formula(_("Worst shift of a disc towards its neighbour"), "e", "mm", GEOMETRY)
def worst_shift(n: float, t_p: float, t_b: float, t_l: float) -> float:
    """On each shaft n pitches within t_p and a location within t_l; and one disc thick by t_b."""
    return 2 * (n * t_p + t_l) + t_b


@formula(_("Bending stress at the root of a tooth"), "sigma", "MPa", MECHANICS)
def tooth_stress(F: float, L_t: float, b: float, h: float) -> float:
    return 6 * F * L_t / (b * h**2)


@formula(_("Pressure in the hexagon bore"), "p", "MPa", MECHANICS)
def bore_pressure(T: float, b: float, s: float) -> float:
    """With three of the six flats bearing; s is the size across flats."""
    return 12_000 * T / (b * s**2)


def size_row(sheet: Sheet, spec: CeramicCrusherSpec, bite: Bite) -> Row:
    """As many discs as the longest piece spans, with a side gap that their tolerances cannot close."""
    s, room = sheet.section("stack", _("Disc stack")), spec.duty.piece_length + 20
    discs = int(
        s.value("discs", _("Discs on each shaft"), max(2, round(room / (2 * bite.thickness + 3) - 0.75)), "", DERIVED)
    )
    shift = s.calc("worst_shift", worst_shift, discs, PITCH_TOLERANCE, _PLATE_TOLERANCE, _LOCATION)
    gap = s.pinned("side_gap", _("Side gap"), spec.choose.side_gap, ceil(2 * (shift + _LEAST_GAP)) / 2, "mm", DERIVED)
    s.at_least(
        "side_gap",
        _("Side gap against the worst stack of tolerances"),
        gap,
        shift + _LEAST_GAP,
        "mm",
        _("Use a wider side gap."),
    )
    bare = Row(discs, bite.thickness, gap, 0).length
    row = Row(discs, bite.thickness, gap, (ceil(max(room, bare + 2 * (10 + gap))) - bare) / 2)
    s.value("length", _("Length of the chamber"), row.length, "mm", GEOMETRY)
    s.value("clocking", _("Angle from one disc to the next"), CLOCKING, "°", GEOMETRY)
    return row


def biting_force(sheet: Sheet, bite: Bite, row: Row) -> float:
    """On one shaft: that of the teeth which strike together, or that which cracks the whole piece."""
    s = sheet.section("process", _("Breaking force"))
    together = s.value(
        "teeth_at_once", _("Teeth of a shaft that strike together"), ceil(row.discs / PHASES), "", GEOMETRY
    )
    return s.value(
        "force", _("Governing force on a shaft"), max(together * bite.tooth_force, bite.piece_force), "N", ESTIMATE
    )


def tooth_root(spec: CeramicCrusherSpec, row: Row, radius: float, hub: float, stall: float) -> float:
    """Twice as wide as the disc is thick, or what a jam needs."""
    height = radius - hub / 2
    usual = min(ceil(max(min(2 * row.thickness, 2.5 * height), 1.3 * height)), hub // 2)
    roots = range(int(usual), int(_WIDEST_ROOT * hub), 2)

    def holds(root: int) -> bool:
        _check_tooth(trial := Sheet(), spec, Tooth(radius, hub / 2, root, LAND), row.thickness, stall)
        return not trial.failures

    return roots[bisect_left(roots, True, hi=len(roots) - 1, key=holds)]


def check_discs(sheet: Sheet, spec: CeramicCrusherSpec, stack: Stack, stall: float) -> None:
    """With the whole peak of a jam on one tooth."""
    s = sheet.section("disc", _("Star discs"))
    steels = stack.steels
    safety = spec.limits.jam_safety
    push, flanks, foot = _check_tooth(s, spec, stack.tooth, stack.row.thickness, stall)

    pressure = s.calc("bore", bore_pressure, stall, stack.row.thickness, stack.hexagon)
    softer = min(steels.discs.yield_strength, steels.shaft.yield_strength)
    s.at_least("bore", _("Safety of the hexagon's flats in a jam"), softer / pressure, safety, "", _THICKER)
    label = _("Hub wall over the hexagon's corners")
    wall = s.value("hub_wall", label, (stack.hub - across_corners(stack.hexagon)) / 2, "mm", GEOMETRY)
    s.at_least("hub_wall", label, wall, least_hub_wall(stack.hexagon), "mm", _("Use larger hubs."))
    peak = s.calc("bore_corner", corner_stress, pressure, stack.hexagon, _CORNER, wall)
    corners = Zone("bore", _("Corners of the bore"), peak, foot.strength, outer=(stack.hub - wall) / 2)
    s.at_least("bore_corner", _("Safety of the bore's corners in a jam"), foot.strength / peak, safety, "", _THICKER)

    bodies = [
        LoadedPlate(disc.form, disc.material, ((push,),), on_hexagon=stack.hexagon)
        for disc in stack.discs
        if isinstance(disc.form, Plate)
    ]
    case = StressCase(
        id="disc",
        name=_("Star discs"),
        bodies=tuple(bodies),
        loads=_("A star disc on its hexagon, when {force} N on one tooth jam the rotors", force=push.force),
        zones=(flanks, replace(foot, inner=corners.outer), corners),
        safety=safety,
        remedy=_THICKER,
    )
    s.diagram(case)
    s.assume(_("In a jam, the foot of a tooth and the corners of its disc's bore may yield on the spot."))
    s.unchecked(
        _("Wear of teeth, spacers and combs; fatigue of the discs; noise; silica dust, which needs extraction.")
    )


def _check_tooth(
    s: Sheet, spec: CeramicCrusherSpec, tooth: Tooth, thickness: float, stall: float
) -> tuple[EdgeLoad, Zone, Zone]:
    """The load on it, and the stress in its flanks and at its foot."""
    steel = spec.materials.steels.discs
    safety = spec.limits.jam_safety
    s.value("tooth_height", _("Height of a tooth"), tooth.height, "mm", GEOMETRY)
    width = s.value("tooth_width", _("Width of a tooth at its root"), tooth.width_at(tooth.hub), "mm", GEOMETRY)
    caught = min(_CAUGHT, tooth.tip - tooth.foot)
    s.value("caught", _("Length of the face that a jam presses on"), caught, "mm", ESTIMATE)
    force = s.value("force", _("Force on the tooth"), 1000 * stall / (tooth.tip - caught / 2), "N", MECHANICS)

    at_root = s.calc("tooth", tooth_stress, force, tooth.height - caught / 2, thickness, width)
    in_flanks = s.calc("flank", flank_stress, force, thickness, caught, tooth.width_at(tooth.tip - caught))
    stress = max(at_root, in_flanks)
    s.at_least("tooth", _("Safety of a tooth in a jam"), steel.yield_strength / stress, safety, "", _THICKER)
    strength = s.calc("notch_strength", notch_strength, steel.modulus, steel.yield_strength, NOTCH_STRAIN)
    at_foot = s.calc("foot", foot_stress, force, thickness, width, tooth.height, tooth.fillet)
    s.at_least("foot", _("Safety of a tooth's foot in a jam"), strength / at_foot, safety, "", _THICKER)

    past_fillet = tooth.hub + 2 * tooth.fillet
    return (
        EdgeLoad((tooth.tip, 0), (tooth.tip - caught, 0), force),
        Zone("tooth", _("Flanks of the tooth"), stress, steel.yield_strength, inner=past_fillet),
        Zone("foot", _("Foot of the tooth"), at_foot, strength, outer=past_fillet),
    )


def least_hub_wall(hexagon: float) -> float:
    return max(10, hexagon / 6)
