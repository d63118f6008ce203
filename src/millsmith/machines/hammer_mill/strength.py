"""The strength of hammers, pins and discs, under their spin and the hardest blow."""

from dataclasses import dataclass
from math import hypot, sqrt

from millsmith.calc.cases import StressCase, Zone
from millsmith.calc.choices import Choice
from millsmith.calc.hammer import (
    arched_keyway_stress,
    arm_hole_stress,
    blow,
    cross_drilled_stress,
    hammer_bending,
    hammer_hole_stress,
    onward_pin_moment,
    outward_pin_moment,
    spring_pin_strength,
    swinging_hole_stress,
    waist_stress,
)
from millsmith.calc.rotation import centrifugal_force, peripheral_speed
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.stress import hole_pressure, net_section_stress, shear_stress, tear_out_stress
from millsmith.machines.hammer_mill.arm import Arm
from millsmith.machines.hammer_mill.hammers import (
    PIN_PLAY,
    ROCK_DENSITY,
    Hammers,
    least_proud,
    least_rock_hammer,
    thinnest_pin,
)
from millsmith.machines.hammer_mill.process import Chamber
from millsmith.machines.hammer_mill.spec import HammerMillSpec
from millsmith.machines.hammer_mill.stack import Stack
from millsmith.text import _

_LEAST_SHARE = 0.5  # of a blow on a swinging hammer's pin, for friction and a crowded chamber (an estimate)
_DRAG = 0.3  # of a hammer's force on its pin, with which it drags the pin along (an estimate of dry friction)
_KEEPER_SAFETY = 2.0  # of one keeper, once the other is lost
_SLOWER = _("Use a lower speed or a stronger steel.")
_LARGER = _("Use a larger rotor.")


@dataclass(frozen=True)
class HammerLoads:
    """Of one hammer, in N. The `blow` on its tip pushes each of its pins `sideways`, from the innermost on."""

    speed: float
    pull: float
    blow: float
    sideways: tuple[float, ...]

    @property
    def worst(self) -> float:
        """On the rotor, from a lost hammer or from the hardest blow."""
        return max(self.pull, self.blow)

    @property
    def on_pin(self) -> float:
        """The holes have play, so one of a fixed hammer's two pins may take the whole pull."""
        return hypot(self.pull, self.sideways[-1])


def check_hammers(
    sheet: Sheet, spec: HammerMillSpec, chamber: Chamber, hammers: Hammers, *, speed: float, torque: float
) -> HammerLoads:
    s = sheet.section("hammer", _("Hammers"))
    duty = spec.duty
    t = s.value("thickness", _("Thickness of the hammers"), hammers.thickness, "mm", CHOSEN)
    mass = s.value("mass", _("Mass of a hammer"), hammers.moments.total, "kg", GEOMETRY)
    proportions = s.mended_by(Choice.NONE)
    if chamber.rock:
        label = _("Mass of a hammer, against a rule of thumb for rock")
        proportions.at_least("weight", label, mass, least_rock_hammer(duty.feed_size), "kg", _LARGER)
    label = _("Reach of the hammers past the discs")
    proportions.at_least("proud", label, hammers.proud, least_proud(chamber, duty.feed_size), "mm", _LARGER)

    pull = s.calc("pull", centrifugal_force, mass, hammers.moments.x / mass, speed)
    density = ROCK_DENSITY if duty.is_mineral else 2 * duty.feed.bulk_density
    tip_speed = peripheral_speed(2 * hammers.radius, speed)
    hit = s.calc("blow", blow, T=torque, R=hammers.radius, rho=density, x=duty.feed_size, v=tip_speed)
    section = {"t": t, "b": hammers.width, "d": hammers.pin}
    if hammers.swinging:
        share = 1 if chamber.rock else max(hammers.pin_share, _LEAST_SHARE)  # rock may wedge, and stop it swinging
        s.value("pin_share", _("Share of a blow that its pin is sized for"), share, "", ESTIMATE)
        loads = HammerLoads(speed, pull, hit, sideways=(share * hit,))
        bending = 0.0
        at_hole = s.calc("hole", swinging_hole_stress, pull, hit, **section)
    else:
        inner, outer = hammers.pin_radii
        levered = hit * (hammers.radius - inner) / (outer - inner)
        loads = HammerLoads(speed, pull, hit, sideways=(hit - levered, levered))
        bending = s.calc("bending", hammer_bending, hit, hammers.radius - outer, **section)
        at_hole = s.calc("hole", hammer_hole_stress, loads.on_pin, **section)
    s.value("pin_force", _("Force on the most loaded pin"), loads.on_pin, "N", MECHANICS)
    s.calc("pressure", hole_pressure, loads.on_pin, t, hammers.pin)
    greatest = max(
        s.calc("net_section", net_section_stress, pull, **section) + bending,
        s.calc("tear_out", tear_out_stress, pull, t, hammers.edge, hammers.pin),
        at_hole,
    )
    strength = hammers.steel.yield_strength
    s.at_least("strength", _("Safety of the hammers"), strength / greatest, spec.limits.hammer_safety, "", _SLOWER)
    _check_worn(s, hammers, loads, safety=spec.limits.hammer_safety)
    arm = Arm(hammers.pin_radii, speed, pull, (hit,) if hammers.swinging else loads.sideways)
    case = StressCase(
        id="hammer",
        name=_("Hammers"),
        bodies=(arm.on_hammer(hammers.part, hammers.offset, blow=hit),),
        loads=_("A hammer under its own pull of {pull} N and a blow of {blow} N", pull=pull, blow=hit),
        zones=(Zone("hole", _("Pin holes"), greatest, strength),),
        safety=spec.limits.hammer_safety,
        remedy=_SLOWER,
    )
    s.diagram(case)
    return loads


def _check_worn(s: Sheet, hammers: Hammers, loads: HammerLoads, *, safety: float) -> None:
    """The hole next to a worn tip, under a new hammer's loads."""
    s.value("wear", _("Length that a hammer's tip may lose"), hammers.wear, "mm", GEOMETRY)
    section = {"t": hammers.thickness, "b": hammers.worn_width, "d": hammers.pin}
    if hammers.swinging:
        at_hole = s.calc("worn_hole", swinging_hole_stress, loads.pull, loads.blow, **section)
    else:
        at_hole = s.calc("worn_hole", hammer_hole_stress, loads.on_pin, **section)
    tear = s.calc("worn_tear_out", tear_out_stress, loads.pull, hammers.thickness, hammers.worn_edge, hammers.pin)
    label = _("Safety of a hammer at its wear limit")
    s.at_least("worn", label, hammers.steel.yield_strength / max(at_hole, tear), safety, "", _SLOWER)


def check_pins(
    sheet: Sheet, spec: HammerMillSpec, chamber: Chamber, stack: Stack, loads: HammerLoads
) -> tuple[Arm, Arm]:
    """A pin is taken to be hinged at every disc. Returns what it puts on an inner disc, and on an end disc."""
    s = sheet.section("pin", _("Hammer pins"))
    hammers = stack.hammers
    d = s.value("diameter", _("Pin diameter"), hammers.pin, "mm", CHOSEN)
    label = _("Pin diameter, against a rule of thumb for wear")
    s.at_least("least", label, d, thinnest_pin(chamber), "mm", _("Use thicker pins."))

    span = stack.bay + stack.plate
    beside_disc = (stack.plate + hammers.thickness) / 2 + stack.side_play
    mass = stack.pin.moments.total * span / stack.pin_length + stack.sleeve.moments.total
    label = _("Pull of the pin and its sleeve in one bay")
    in_bay = s.value("own_pull", label, centrifugal_force(mass, hammers.pin_radii[-1], loads.speed), "N", MECHANICS)

    outward = s.calc("outward", outward_pin_moment, loads.pull, beside_disc, span, in_bay)
    onward = s.calc("onward", onward_pin_moment, loads.sideways[-1], beside_disc, span)
    sigma = s.calc("bending", cross_drilled_stress, hypot(outward, onward), d, stack.cross_hole)
    as_solid = sqrt(d**2 - stack.puller.diameter**2)  # the bar that has the section of a tapped end
    tau = s.calc("shear", shear_stress, hypot(loads.pull + in_bay / 2, loads.sideways[-1]), as_solid)
    greatest = max(sigma, sqrt(3) * tau, hole_pressure(loads.on_pin, hammers.thickness, d))
    safety = stack.steels.pins.yield_strength / greatest
    remedy = _("Use thicker pins or a stronger steel.")
    s.at_least("strength", _("Safety of the pins"), safety, spec.limits.hammer_safety, "", remedy)

    inner = Arm(hammers.pin_radii, loads.speed, loads.pull + in_bay, loads.sideways, idle=in_bay)
    share = 1 - (stack.end_plate + hammers.thickness) / (2 * stack.bay + stack.plate + stack.end_plate)
    sideways = tuple(share * force for force in loads.sideways)
    return inner, Arm(hammers.pin_radii, loads.speed, share * loads.pull + in_bay / 2, sideways, idle=in_bay / 2)


def check_keepers(sheet: Sheet, stack: Stack, loads: HammerLoads) -> None:
    """A pin's ends are flush, so only a hammer that is knocked aside can push it along."""
    s = sheet.section("keeper", _("Keepers of the pins"))
    hammers = stack.hammers
    cross = s.value("spring_pin", _("Diameter of the spring pins"), stack.cross_hole, "mm", CHOSEN)
    push = s.value("push", _("Push of a hammer along its pin"), _DRAG * loads.on_pin, "N", ESTIMATE)
    walls = hammers.sleeve_diameter - hammers.pin - PIN_PLAY
    pressure = s.calc("pressure", hole_pressure, push, walls, cross)
    tear = s.calc("tear_out", tear_out_stress, push, walls, stack.sleeve_length / 2, cross)
    safety = min(
        stack.steels.pins.yield_strength / max(pressure, tear), s.calc("shear", spring_pin_strength, cross) / push
    )
    label = _("Safety of one keeper alone")
    s.at_least("strength", label, safety, _KEEPER_SAFETY, "", _("Use thicker pins or a stronger steel."))


def check_discs(sheet: Sheet, spec: HammerMillSpec, stack: Stack, arm: Arm) -> None:
    s = sheet.section("disc", _("Discs"))
    steel = stack.steels.discs
    at_holes, at_keyway = _disc_stresses(s, stack, arm, thickness=stack.plate, bearing=stack.plate)
    safety = spec.limits.hammer_safety
    strength = steel.yield_strength
    s.at_least("strength", _("Safety of the discs"), strength / max(at_holes, at_keyway), safety, "", _SLOWER)
    round_keyway = stack.hub.shaft / 2 + stack.key.size.height + stack.key.size.width / 4
    case = StressCase(
        id="disc",
        name=_("Discs"),
        bodies=(arm.on_disc(stack.disc),),
        loads=_("A disc under its spin, the pull of its four rows of hammers and a blow on one"),
        zones=(
            Zone("keyway", _("Keyway"), at_keyway, strength, outer=round_keyway),
            Zone("hole", _("Pin holes"), at_holes, strength, inner=round_keyway),
        ),
        safety=safety,
        remedy=_SLOWER,
    )
    s.diagram(case)
    s.unchecked(_("The stress that the key's own push adds in a disc's keyway."))


def check_end_discs(sheet: Sheet, spec: HammerMillSpec, stack: Stack, arm: Arm) -> None:
    """A pin's end may lie back in one by the side play."""
    s = sheet.section("end_disc", _("End discs"))
    bearing = stack.end_plate - stack.side_play
    stresses = _disc_stresses(s, stack, arm, thickness=stack.end_plate, bearing=bearing)
    safety = stack.steels.discs.yield_strength / max(stresses)
    s.at_least("strength", _("Safety of the end discs"), safety, spec.limits.hammer_safety, "", _SLOWER)


def _disc_stresses(s: Sheet, stack: Stack, arm: Arm, *, thickness: float, bearing: float) -> tuple[float, float]:
    """At its holes, in which a pin has that length of `bearing`, and at its keyway."""
    spider = stack.spider
    d = stack.hammers.pin
    t = s.value("thickness", _("Thickness of the discs"), thickness, "mm", CHOSEN)
    pull = s.value("pull", _("Pull of a pin on the disc"), arm.pull, "N", MECHANICS)
    on_pin = hypot(pull, arm.sideways[-1])
    quarter = spider.quarter * (t * stack.steels.discs.density / 1e9)
    own = centrifugal_force(quarter.total, quarter.x / quarter.total, arm.speed)
    s.value("own_pull", _("Pull of a quarter of the disc"), own, "N", MECHANICS)

    pressure = s.calc("pressure", hole_pressure, on_pin, bearing, d)
    tear = s.calc("tear_out", tear_out_stress, on_pin, bearing, spider.ear, d)
    on_arm = pull + own + arm.idle * (len(arm.pin_radii) - 1)
    across = spider.waist - stack.hub.shaft / 2
    waist = s.calc("waist", waist_stress, on_arm, t, across)
    struck = s.value(
        "struck", _("A blow over the section of one waist"), sum(arm.sideways) / (t * across), "MPa", MECHANICS
    )
    at_holes = max(tear, s.calc("hole", arm_hole_stress, pressure, waist, struck))
    return at_holes, s.calc("keyway", arched_keyway_stress, waist, struck)
