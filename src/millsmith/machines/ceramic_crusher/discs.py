"""The strength of a star disc, with the whole peak of a jam on one tooth."""

from bisect import bisect_left
from dataclasses import replace
from math import ceil

from millsmith.calc.cases import EdgeLoad, LoadedPlate, StressCase, Zone
from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.tooth import NOTCH_STRAIN, corner_stress, flank_stress, foot_stress, notch_strength
from millsmith.machines.ceramic_crusher.process import LAND, tip_wear
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec
from millsmith.machines.ceramic_crusher.stack import CORNER, Row, Stack, across_corners
from millsmith.model.forms import Plate
from millsmith.parts.disc import Tooth
from millsmith.text import _

_COLLAR_PLATE = 12.0  # mm, of the collars and the end washers
_CAUGHT = 12.0  # mm of a tooth's face that a piece of steel presses on (an estimate)
_WIDEST_FOOT = 2.4  # in heights of a tooth, up to which all its width eases its foot
_BEYOND_FOOT = 0.25  # of any more width does; both are fitted to finite elements
_WIDEST_ROOT = 0.7  # of the hub's diameter, which leaves a quarter of the hub's rim bare
_THICKER = _("Use thicker discs or a stronger steel.")


@formula(_("Bending stress at the root of a tooth"), "sigma", "MPa", MECHANICS)
def tooth_stress(F: float, L_t: float, b: float, h: float) -> float:
    return 6 * F * L_t / (b * h**2)


@formula(_("Pressure in the hexagon bore"), "p", "MPa", MECHANICS)
def bore_pressure(T: float, b: float, s: float) -> float:
    """With three of the six flats bearing; s is the size across flats."""
    return 12_000 * T / (b * s**2)


def stack_of(
    spec: CeramicCrusherSpec, row: Row, *, centres: float, radius: float, hub: float, hexagon: float, stall: float
) -> Stack:
    """With teeth that stand a jam of `stall` N·m."""
    return Stack(
        row=row,
        radius=radius,
        hub=hub,
        root=_tooth_root(spec, row, radius, hub, stall),
        hexagon=hexagon,
        wear=tip_wear(spec.duty.piece_diameter, centres, hub, radius),
        steels=spec.materials.steels,
        plate=spec.stock.sizes.plate(_COLLAR_PLATE),
    )


def _tooth_root(spec: CeramicCrusherSpec, row: Row, radius: float, hub: float, stall: float) -> float:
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
    peak = s.calc("bore_corner", corner_stress, pressure, stack.hexagon, CORNER, wall)
    corners = Zone("bore", _("Corners of the bore"), peak, foot.strength, outer=(stack.hub - wall) / 2)
    s.at_least("bore_corner", _("Safety of the bore's corners in a jam"), foot.strength / peak, safety, "", _THICKER)

    # The first disc, the last and one between them span the angles from a tooth to the bore.
    discs = stack.discs
    bodies = [
        LoadedPlate(disc.form, disc.material, ((push,),), on_hexagon=stack.hexagon)
        for disc in dict.fromkeys((discs[0], discs[len(discs) // 2], discs[-1]))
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
    bearing = width - (1 - _BEYOND_FOOT) * max(width - _WIDEST_FOOT * tooth.height, 0)
    at_foot = s.calc("foot", foot_stress, force, thickness, bearing, tooth.height, tooth.fillet)
    s.at_least("foot", _("Safety of a tooth's foot in a jam"), strength / at_foot, safety, "", _THICKER)

    past_fillet = tooth.hub + 2 * tooth.fillet
    return (
        EdgeLoad((tooth.tip, 0), (tooth.tip - caught, 0), force),
        Zone("tooth", _("Flanks of the tooth"), stress, steel.yield_strength, inner=past_fillet),
        Zone("foot", _("Foot of the tooth"), at_foot, strength, outer=past_fillet),
    )


def least_hub_wall(hexagon: float) -> float:
    return max(10, hexagon / 6)
