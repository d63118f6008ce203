"""The screw jack that one person opens the upper casing with. Even the smallest is too heavy to be safe in the hand."""

from dataclasses import dataclass
from math import ceil, cos, pi, radians

from millsmith.calc.formula import formula
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import GEOMETRY, MECHANICS, SHIGLEY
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
from millsmith.model.outline import circle, polygon, rectangle
from millsmith.model.part import Grip, Part
from millsmith.model.space import MINUS_Z, Point, Vec, X, Y, Z
from millsmith.subassemblies.door import PIN_PLAY
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

MOST_BY_HAND = BY_HAND * GRAVITY  # N
MOST_ON_WHEEL = 150.0  # N at its rim (an estimate)
THREAD_FRICTION = 0.15  # greased (an estimate)
_WHEELS = (125.0, 160.0, 200.0, 250.0, 315.0)
_UNDER_NUT = 60.0  # from its lowest place to the foot
_JACK_STEEL = material("AISI 1045")
# By the spindle's thread: the designation, the bore, the outside and the height of a thrust ball bearing.
_THRUST_BEARINGS = {"M20": ("51104", 20.0, 35.0, 10.0), "M24": ("51105", 25.0, 42.0, 11.0)}
_COLLAR = 10.0  # its length
_WHEEL_SEAT = (14.0, 25.0)  # its diameter and its length


@formula(_("Force on the hand"), "F_h", "N", MECHANICS)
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
        return _THRUST_BEARINGS[self.thread.name][2] + 1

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


def greatest_moment(group: Group) -> float:
    """That the weight of a hinged group has at either end of its swing, in N·m."""
    assert group.hinge
    whole = mass_of(group.instances())
    pivot = group.hinge.axis.origin[1]
    arms = (abs(group.hinge.opened(angle).point(whole.centre)[1] - pivot) for angle in (0, group.hinge.opens))
    return whole.total * GRAVITY * max(arms) / 1000


def headroom(group: Group) -> float:
    """Over the floor, for the plates of a hinged group that is open, with 50 mm to spare."""
    assert group.hinge
    opened = group.hinge.opened(group.hinge.opens)
    heights = [
        (opened @ part.frame).point((x, y, 0))[2]
        for part in group.instances()
        if isinstance(form := part.undrilled.form, Plate)
        for x, y, _bulge in form.outline.vertices
    ]
    return 50 * ceil(max(heights) / 50 + 1)


def check_opening(sheet: Sheet, tree: Assembly, arm: Arm) -> None:
    """Of the upper casing with its hood, and of the cradle with its screen."""
    s = sheet.section("opening", _("Opening by hand"))
    groups = {group.number: group for group in tree.root.groups()}
    hinged = groups[PARTS.hinged.number]
    s.value("mass", _("Mass of the upper casing with its hood"), mass_of(hinged.instances()).total, "kg", GEOMETRY)
    jack = Jack(arm, s.value("moment", _("Greatest moment about its hinge"), greatest_moment(hinged), "N·m", MECHANICS))
    s.value("headroom", _("Headroom for the open hood"), headroom(hinged), "mm", GEOMETRY)
    s.value("jack_force", _("Force in the jack"), jack.force, "N", MECHANICS)
    s.value("turns", _("Turns of the handwheel"), ceil(jack.stroke / jack.thread.pitch), "", GEOMETRY)
    remedy = _("Use a smaller rotor or a shorter feed.")
    force = s.calc("force", wheel_force, *jack.turning(jack.wheel))
    s.at_most("force", _("Force that opens the upper casing"), force, MOST_ON_WHEEL, "N", remedy)
    stress = s.calc("stress", bending_stress, jack.force * jack.block / 2000, arm.trunnion)
    limit = _JACK_STEEL.yield_strength / 2
    s.at_most("trunnion", _("Bending stress in the jack's trunnions"), stress, limit, "MPa", remedy)

    cradle = groups[PARTS.cradle_and_screen.number]
    assert cradle.hinge
    force = s.calc("cradle", hand_force, greatest_moment(cradle), cradle.hinge.axis.origin[1] + arm.casing.outer)
    label = _("Force that holds the cradle's front up")
    s.at_most("cradle", label, force, MOST_BY_HAND, "N", _("Use a smaller rotor."))


def place_jack(parent: Group, arm: Arm, *, lower: Lower, upper: Upper, far: Vec) -> PlacedJack:
    """Once the hood is on, whose weight chooses the handwheel."""
    size = Jack(arm, greatest_moment(upper.group))
    y, top = arm.at(arm.lever, OPENS / 2)
    foot = round(top - size.stroke - size.block - _UNDER_NUT)
    upright(lower.group, _bracket(arm, (y, foot)), far, arm.casing.width / 2)

    group = parent.group(PARTS.jack, explode=(0.3 * far[0], 0, 0))
    wall = parent.plane(far, arm.casing.half_outside)
    name, bore, outside, height = _THRUST_BEARINGS[size.thread.name]
    upper_pivot, lower_pivot = (wall.at(parent.plane(X).point(y, z)) for z in (top, foot))
    nut_part = _trunnion(PARTS.jack_nut, size, bore=size.thread.tap_drill, thread=size.thread.name)
    nut = group.place(nut_part, on=upper_pivot, by="layer_1")
    base = group.place(_trunnion(PARTS.jack_foot, size, bore=bore + PIN_PLAY), on=lower_pivot, by="layer_1")
    upper.group.undone_to_open.append(nut)

    line = base.axis("hole_1")
    thrust = PARTS.jack_bearing.part(ring(outside, bore, height), material("bearing steel"), name)
    bearing = group.place(thrust, on=base.facing(MINUS_Z).at(line))
    spindle = group.place(_spindle(size, reach=ceil(top - foot)), on=bearing.end, by="shoulder_2")
    note = _("Pin it to the spindle with a spring pin Ø5. It carries only what the casing pushes past its balance.")
    collar = PARTS.jack_collar.part(ring(outside - 2, bore, _COLLAR), _JACK_STEEL, role=Grip(), notes=(note,))
    group.place(collar, on=base.facing(Z).at(line))
    group.place(_handwheel(size), on=spindle.face("shoulder_1"))
    pins = _("2 washers Ø{size} with split pins for the pivots, and 2 spring pins Ø5", size=float(arm.trunnion))
    parent.machine.list_item(PARTS.jack_pins, pins)
    return PlacedJack(group, nut, size.stroke)


def _bracket(arm: Arm, pivot: Point) -> Part:
    """On the rear edge of the end wall, for the foot's `pivot`."""
    y, z = pivot
    wall = arm.casing.rear_edge
    boss = ceil(1.3 * arm.trunnion)
    root = min(z + boss + (y - wall) // 2, arm.casing.joint - arm.stay - 30)
    outline = polygon([(wall, z - boss), (ceil(y + boss), z - boss), (ceil(y + boss), z + boss), (wall, root)])
    form = Plate(outline, arm.casing.end_wall, holes=(hole(y, z, arm.trunnion + PIN_PLAY),))
    return PARTS.jack_bracket.part(form, STEEL)


def _spindle(size: Jack, *, reach: float) -> Part:
    """It pulls by a collar of its own, so that the handwheel carries only torque."""
    _name, bore, outside, height = _THRUST_BEARINGS[size.thread.name]
    steps = (
        Step(*_WHEEL_SEAT),
        Step(outside - 2, _COLLAR),
        Step(bore, height + size.block + _COLLAR),
        Step(size.thread.diameter, reach, pitch=size.thread.pitch),
    )
    notes = (_("Pin the handwheel on with a spring pin Ø5, and keep the thread greased."),)
    return PARTS.jack_spindle.part(Turned(steps, chamfer=1), _JACK_STEEL, notes=notes)


def _handwheel(size: Jack) -> Part:
    bore, hub = _WHEEL_SEAT
    form = Turned((Step(2 * bore, hub - 10), Step(size.wheel, 10)), (Step(bore, hub),))
    designation = _("handwheel Ø{diameter} with a turning handle, bored Ø{bore}", diameter=size.wheel, bore=bore)
    return PARTS.jack_wheel.part(form, material("aluminium 6061-T6"), designation, role=Grip())


def _trunnion(entry: Entry, size: Jack, *, bore: float, thread: str = "") -> Part:
    """A block with a pivot on top, and a `bore` across it for the spindle."""
    side = size.block
    across = Hole((0, -side / 2, side / 2), bore, Y, side, thread=thread)
    pivot = Layer(circle(size.arm.trunnion), size.arm.casing.end_wall + 12)
    form = Milled((Layer(rectangle(side, side), side), pivot), holes=(across,))
    notes = (_("Turn the pivot on square bar. Secure it with a washer and a split pin, drilled at assembly."),)
    return entry.part(form, _JACK_STEEL, notes=notes)
