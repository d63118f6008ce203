"""What one person opens the upper casing with: a handle or, where that takes too much force, a screw jack."""

from collections.abc import Iterable
from dataclasses import dataclass
from math import ceil, cos, pi, radians

from millsmith.calc.formula import formula
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, ESTIMATE, GEOMETRY, MECHANICS, SHIGLEY
from millsmith.calc.stress import bending_stress
from millsmith.catalog.fasteners import Thread, thread
from millsmith.catalog.materials import material
from millsmith.machines.knife_mill.lower import Lower, upright
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.machines.knife_mill.upper import OPENS, Arm, Upper
from millsmith.model.assembly import Assembly, Group, Instance
from millsmith.model.features import Hole, Step, hole
from millsmith.model.forms import Layer, Milled, Plate, Turned, ring
from millsmith.model.inertia import mass_of
from millsmith.model.numbers import Entry
from millsmith.model.operations import BY_HAND
from millsmith.model.outline import between, circle, polygon, rectangle
from millsmith.model.part import Grip, Part
from millsmith.model.space import MINUS_Y, MINUS_Z, Vec, X, Y, Z
from millsmith.subassemblies.door import PIN_PLAY
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

MOST_BY_HAND = BY_HAND * GRAVITY  # N
MOST_ON_WHEEL = 150.0  # N at its rim (an estimate)
THREAD_FRICTION = 0.15  # greased (an estimate)
_WITH_HANDLE = 0.95  # of the most: the handle's own weight is still to come
_HANDLE = 140.0  # from the casing's flange to the grip
_GRIP = (100.0, 32.0)  # the handle's opening
_GRIP_BAR = 16.0
_WHEELS = (125.0, 160.0, 200.0, 250.0, 315.0)
_UNDER_NUT = 70.0  # from its lowest place to the foot
_TRUNNION_STEEL = material("AISI 1045")
# By the spindle's thread: the designation, the bore, the outside and the height of a thrust ball bearing.
_THRUST_BEARINGS = {"M20": ("51102", 15.0, 28.0, 9.0), "M24": ("51103", 17.0, 30.0, 9.0)}


@formula(_("Force on the handle"), "F_h", "N", MECHANICS)
def hand_force(M: float, a: float) -> float:
    """For a moment of M N·m, a mm from the hinge."""
    return 1000 * M / a


@formula(_("Force on the handwheel"), "F_w", "N", SHIGLEY)
def wheel_force(F: float, d_m: float, p: float, mu: float, D: float) -> float:
    """At the rim of a wheel of D mm, to move F N with a 60° thread of the pitch p, on a thrust ball bearing."""
    return F * d_m / D * (p + pi * mu * d_m / cos(pi / 6)) / (pi * d_m - mu * p / cos(pi / 6))


@dataclass(frozen=True)
class Jack:
    """An upright spindle whose nut pulls the far arm down. It holds the casing at any angle, and either way."""

    arm: Arm
    moment: float  # the greatest about the hinge, N·m

    @property
    def thread(self) -> Thread:
        return thread("M20" if self.arm.pin <= 16 else "M24")

    @property
    def block(self) -> float:
        """The side of each trunnion."""
        return self.thread.diameter + 12

    @property
    def force(self) -> float:
        return 1000 * self.moment / (self.arm.lever * cos(radians(OPENS / 2)))

    @property
    def stroke(self) -> float:
        return self.arm.at(self.arm.lever, OPENS / 2)[1] - self.arm.at(self.arm.lever, -OPENS / 2)[1]

    @property
    def wheel(self) -> float:
        """The smallest that turns easily, of those that clear the casing."""
        room = self.arm.at(self.arm.lever, OPENS / 2)[0] - self.arm.casing.rear_edge - 25
        fitting = [wheel for wheel in _WHEELS if wheel / 2 <= room] or _WHEELS[:1]
        return next((wheel for wheel in fitting if wheel_force(*self.turning(wheel)) <= MOST_ON_WHEEL / 2), fitting[-1])

    def turning(self, wheel: float) -> tuple[float, float, float, float, float]:
        """The arguments of `wheel_force`."""
        return self.force, self.thread.diameter - 0.65 * self.thread.pitch, self.thread.pitch, THREAD_FRICTION, wheel


@dataclass(frozen=True)
class PlacedJack:
    group: Group
    nut: Instance
    stroke: float


def greatest_moment(group: Group, parts: Iterable[Instance]) -> float:
    """That the weight of those parts of a hinged group has in its swing, in N·m."""
    assert group.hinge
    whole = mass_of(parts)
    pivot = group.hinge.axis.origin[1]
    arms = (abs(group.hinge.opened(angle).point(whole.centre)[1] - pivot) for angle in (0, group.hinge.opens))
    return whole.total * GRAVITY * max(arms) / 1000


def fit_opener(parent: Group, arm: Arm, *, lower: Lower, upper: Upper, far: Vec) -> PlacedJack | None:
    """Once the hood is on."""
    moment = greatest_moment(upper.group, upper.group.instances())
    if hand_force(moment, _grip(arm)) > _WITH_HANDLE * MOST_BY_HAND:
        return _jack(parent, Jack(arm, moment), lower=lower, upper=upper, far=far)
    length, depth = _GRIP
    half = length / 2 + _GRIP_BAR
    outline = polygon(
        [(-half, 0), (-half, -_HANDLE - _GRIP_BAR), (half, -_HANDLE - _GRIP_BAR), (half, 0)], [0, 20, 20, 0]
    )
    form = Plate(outline, arm.casing.plate, cutouts=(between(-length / 2, -_HANDLE, length / 2, depth - _HANDLE, 8),))
    part = PARTS.lid_handle.part(form, STEEL, notes=(_("Round all edges for the hand."),))
    upper.weldment.place(part, on=parent.plane(Z, arm.casing.joint).at(upper.cover.facing(MINUS_Y)))
    return None


def check_opening(sheet: Sheet, tree: Assembly, arm: Arm) -> None:
    """Of the upper casing with its hood, and of the cradle with its screen."""
    s = sheet.section("opening", _("Opening by hand"))
    groups = {group.number: group for group in tree.root.groups()}
    hinged = groups[PARTS.hinged.number]
    s.value("mass", _("Mass of the upper casing with its hood"), mass_of(hinged.instances()).total, "kg", GEOMETRY)
    moment = greatest_moment(hinged, hinged.instances())
    s.value("moment", _("Greatest moment about its hinge"), moment, "N·m", MECHANICS)
    remedy = _("Use a smaller rotor or a shorter feed.")
    label = _("Force that opens the upper casing")
    if PARTS.jack.number in groups:
        jack = Jack(arm, moment)
        s.choice("by", _("It is opened by"), _("a screw jack"), CHOSEN)
        s.value("jack_force", _("Force in the jack"), jack.force, "N", MECHANICS)
        s.value("turns", _("Turns of the handwheel"), ceil(jack.stroke / jack.thread.pitch), "", GEOMETRY)
        s.at_most("force", label, s.calc("force", wheel_force, *jack.turning(jack.wheel)), MOST_ON_WHEEL, "N", remedy)
        stress = s.calc("stress", bending_stress, jack.force * jack.block / 2000, arm.trunnion)
        limit = _TRUNNION_STEEL.yield_strength / 2
        s.at_most("trunnion", _("Bending stress in the jack's trunnions"), stress, limit, "MPa", remedy)
    else:
        s.choice("by", _("It is opened by"), _("a handle"), CHOSEN)
        s.at_most("force", label, s.calc("force", hand_force, moment, _grip(arm)), MOST_BY_HAND, "N", remedy)

    cradle = groups[PARTS.cradle_and_screen.number]
    assert cradle.hinge
    nose = cradle.hinge.axis.origin[1] + arm.casing.outer
    force = hand_force(greatest_moment(cradle, cradle.instances()), nose)
    label = _("Force that holds the cradle's front up")
    s.at_most(
        "cradle", label, s.value("cradle", label, force, "N", ESTIMATE), MOST_BY_HAND, "N", _("Use a smaller rotor.")
    )


def _grip(arm: Arm) -> float:
    """From the hinge."""
    size = arm.casing
    return arm.pivot[0] + size.outer + size.bar + size.flange + _HANDLE


def _jack(parent: Group, size: Jack, *, lower: Lower, upper: Upper, far: Vec) -> PlacedJack:
    arm = size.arm
    casing = arm.casing
    y, top = arm.at(arm.lever, OPENS / 2)
    foot = round(top - size.stroke - size.block - _UNDER_NUT)
    boss = ceil(1.3 * arm.trunnion)
    root = min(foot + boss + (y - casing.rear_edge) // 2, casing.joint - arm.stay - 30)
    corners = [(casing.rear_edge, foot - boss), (ceil(y + boss), foot - boss), (ceil(y + boss), foot + boss)]
    form = Plate(
        polygon([*corners, (casing.rear_edge, root)]), casing.end_wall, holes=(hole(y, foot, arm.trunnion + PIN_PLAY),)
    )
    upright(lower.group, PARTS.jack_bracket.part(form, STEEL), far, casing.width / 2)

    group = parent.group(PARTS.jack, explode=(0.3 * far[0], 0, 0))
    wall = parent.plane(far, casing.half_outside)
    name, bore, outside, height = _THRUST_BEARINGS[size.thread.name]
    tapped = Hole((0, 0, 0), size.thread.tap_drill, thread=size.thread.name)
    places = [wall.at(parent.plane(X).point(y, z)) for z in (top, foot)]
    nut = group.place(_trunnion(PARTS.jack_nut, size, tapped), on=places[0], by="layer_1")
    base = group.place(_trunnion(PARTS.jack_foot, size, Hole((0, 0, 0), bore + PIN_PLAY)), on=places[1], by="layer_1")
    upper.group.undone_to_open.append(nut)

    under = base.facing(MINUS_Z).at(base.axis("hole_1"))
    bearing = group.place(
        PARTS.jack_bearing.part(ring(outside, bore, height), material("bearing steel"), name), on=under
    )
    hub = 25.0
    wheel = Turned((Step(size.block - 2, hub - 10), Step(size.wheel, 10)), (Step(bore, hub),))
    designation = _(
        "handwheel Ø{diameter} with a turning handle, bored Ø{bore}, with a spring pin", diameter=size.wheel, bore=bore
    )
    wheel_part = PARTS.jack_wheel.part(wheel, material("aluminium 6061-T6"), designation, role=Grip())
    handwheel = group.place(wheel_part, on=bearing.end)
    threaded = Step(size.thread.diameter, ceil(top - foot) + 10, pitch=size.thread.pitch)
    spindle = Turned((Step(bore, hub + height + size.block), threaded), chamfer=1)
    notes = (_("Turn it from threaded rod of class 8.8. Pin the handwheel on, and keep the thread greased."),)
    group.place(PARTS.jack_spindle.part(spindle, material("steel 8.8"), notes=notes), on=handwheel.end.reversed())
    return PlacedJack(group, nut, size.stroke)


def _trunnion(entry: Entry, size: Jack, bore: Hole) -> Part:
    """A block with a pivot on top, and a `bore` across it for the spindle."""
    side = size.block
    across = Hole((0, -side / 2, side / 2), bore.diameter, Y, side, thread=bore.thread)
    pivot = Layer(circle(size.arm.trunnion), size.arm.casing.end_wall + 12)
    form = Milled((Layer(rectangle(side, side), side), pivot), holes=(across,))
    notes = (_("Turn the pivot on square bar. Secure it with a washer and a split pin, drilled at assembly."),)
    return entry.part(form, _TRUNNION_STEEL, notes=notes)
