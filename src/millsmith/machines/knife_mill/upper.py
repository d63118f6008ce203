"""The upper casing, which carries the hood. It hinges at the rear, is screwed shut at the front, and is locked."""

from dataclasses import dataclass
from math import ceil, radians, tan

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.materials import material
from millsmith.catalog.movers import PrimeMover
from millsmith.machines.knife_mill.bed_knives import seat_top
from millsmith.machines.knife_mill.casing import JAMB, PLAY, SIDES, Casing
from millsmith.machines.knife_mill.lower import ENDS, Lower, split, upright
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis
from millsmith.model.features import Hole, Step, hole
from millsmith.model.forms import Plate, Turned
from millsmith.model.motion import Hinge
from millsmith.model.outline import Outline, between, polygon
from millsmith.model.patterns import Grid, spread
from millsmith.model.space import MINUS_X, MINUS_Y, Point, Vec, X, Y, Z, polar
from millsmith.model.welds import no_weld, weld
from millsmith.subassemblies import electrics
from millsmith.subassemblies import interlock as lock
from millsmith.subassemblies.door import PIN_PLAY, clevis_pin
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL, WELD_LEDGE, flange
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

OPENS = 60.0
STAY_PIN = 10.0
_STOP_PLAY = 0.3  # from an arm to the edge of the wall that stops it
_LAP = 50.0  # of a hinge bracket on its wall
_SCREW_PITCH = 450.0
_OVER_KNIFE = 2.0
_BESIDE_JAMB = 8.0  # to the lock
_UNDER_EAR = 12.0  # to the lock's bracket
_ARROW = ((-40, 0), (-18, -12), (-18, -5), (40, -5), (40, 5), (-18, 5), (-18, 12))


@dataclass(frozen=True)
class Arm:
    """The tail of each upper end wall, behind its hinge pin. Places are (Y, Z) with the casing shut.

    Its flank comes to lie against the lower wall's edge. The stay pin and the jack's nut stand on one ray, which swings
    from as far over the level as it then lies under it.
    """

    casing: Casing

    @property
    def pin(self) -> float:
        return 12 if self.casing.end_wall <= 10 else 16 if self.casing.end_wall <= 20 else 25

    @property
    def eye(self) -> float:
        return self.pin + 4

    @property
    def pivot(self) -> Point:
        return self.casing.rear_edge + self.eye + _STOP_PLAY, self.casing.joint

    @property
    def stay(self) -> float:
        """This and the next are from the hinge pin."""
        return self.eye + 26

    @property
    def lever(self) -> float:
        return max(5 * round(0.7 * self.casing.cut.radius / 5), self.stay + 2 * self.trunnion + 15)

    @property
    def trunnion(self) -> float:
        """The diameter of the jack's pivots."""
        return self.pin + 4

    def at(self, radius: float, angle: float) -> Point:
        y, z = polar(radius, angle)
        return round(self.pivot[0] + y, 4), round(self.pivot[1] + z, 4)

    @property
    def vertices(self) -> tuple[tuple[float, float, float], ...]:
        """From under the pin round to over it."""
        tangent = self.at(self.eye, 180 + OPENS)
        along = polar(self.stay + STAY_PIN + 2, 270 + OPENS)
        tip = self.at(self.lever, OPENS / 2)
        corners = [polar(1.5 * self.trunnion, OPENS / 2 + angle) for angle in (-90, -30, 30, 90)]
        return (
            (*self.at(self.eye, 180), tan(radians(OPENS) / 4)),
            (*tangent, 0),
            (tangent[0] + along[0], tangent[1] + along[1], 0),
            *((round(tip[0] + y), round(tip[1] + z), 0) for y, z in corners),
        )


@dataclass(frozen=True)
class Upper:
    """`group` swings, and takes the hood."""

    group: Group
    weldment: Group
    ends: list[Instance]
    neck_flange: Instance
    brackets: list[Instance]
    stay: Instance
    actuator: Instance


def upper_casing(parent: Group, size: Casing, *, lower: Lower, shaft: float, far: Vec, mover: PrimeMover) -> Upper:
    """Its stay pin and its lock are at the end that is `far` from the belts."""
    arm = Arm(size)
    pivot = Axis(parent.plane(X).point(*arm.pivot), MINUS_X)
    group = parent.group(PARTS.hinged, hinge=Hinge(pivot, OPENS), shell=True, explode=(0, 0, 0.7))
    notes = (
        _("Weld it up on the lower casing, with the hinge pins in place. It needs no machining."),
        _("Chamfer the outer edges of the two tongues, so that they slide down behind the seal holders."),
    )
    weldment = group.group(PARTS.lid, weld=fillet_leg(size.plate, size.end_wall), notes=notes)
    end = PARTS.lid_end.part(_end_wall(arm, shaft), STEEL)
    ends = [upright(weldment, end, way, size.width / 2) for way in ENDS]
    throat = [_throat_plate(weldment, size, side) for side in SIDES]
    no_weld(throat[0], to=ends, side=Y)
    no_weld(throat[1], to=ends, side=MINUS_Y)

    behind = size.inner + size.plate
    joint = parent.plane(Z, size.joint)
    half = size.width / 2
    front = Plate(between(-half, -size.outer - size.bar - size.flange, half, -behind), size.plate)
    cover = weldment.place(PARTS.knife_cover.part(front, STEEL), on=joint)
    rear = Plate(between(-half, behind, half, size.outer + size.bar), size.plate)
    covers = [cover, weldment.place(PARTS.rear_cover.part(rear, STEEL), on=joint)]
    weld(covers, only=Z)
    neck = flange(
        weldment,
        PARTS.neck_flange,
        opening=(size.width, 2 * size.inner),
        outside=size.neck,
        thickness=size.plate,
        on=parent.plane(Z, size.top - size.plate),
    )
    _arrows(weldment, size)

    loose = parent.group(PARTS.lid_screws, shell=True, explode=(0, 0, 0.8))
    screws = Grid(spread(size.width - 50, _SCREW_PITCH), (0,), on=lower.joint_flange.top)
    group.undone_to_open += bolt(
        loose, PARTS.lid_screw, size.screw, through=[cover], into=lower.joint_flange, pattern=screws
    )
    brackets, stay = _hang(lower, arm, loose=loose, far=far)
    actuator = _lock(parent, size, lower=lower, weldment=weldment, guard=group, far=far, mover=mover)
    return Upper(group, weldment, ends, neck_flange=neck, brackets=brackets, stay=stay, actuator=actuator)


def _end_wall(arm: Arm, shaft: float) -> Plate:
    size = arm.casing
    neck = size.inner + size.plate + WELD_LEDGE
    under = size.top - size.plate
    shoulder = size.joint + size.plate + 2 * WELD_LEDGE
    back = min(size.joint + arm.eye + ceil(0.3 * arm.lever), under - 20)
    top = [(size.rear_edge, back), (neck, back), (neck, under), (-neck, under)]
    front = [(-neck, min(shoulder + size.outer - neck, under - 20)), (-size.outer, shoulder), (-size.outer, size.joint)]
    outline = Outline((*split(size, shaft, over=True), *arm.vertices, *((y, z, 0) for y, z in (*top, *front))))
    holes = (
        hole(*arm.pivot, arm.pin + PIN_PLAY),
        hole(*arm.at(arm.stay, OPENS / 2), STAY_PIN + PIN_PLAY),
        hole(*arm.at(arm.lever, OPENS / 2), arm.trunnion + PIN_PLAY),
    )
    return Plate(outline, size.end_wall, holes=holes)


def _throat_plate(group: Group, size: Casing, side: int) -> Instance:
    """It comes down to just over the bed knife, and keeps the feed off the screws."""
    half = size.width / 2
    reach = half - PLAY
    low = seat_top(size, side) + size.knife.thickness + _OVER_KNIFE
    rise = reach * tan(radians(size.cut.angle))
    foot = [(-reach, size.joint), (-reach, ceil(low - rise)), (reach, ceil(low + rise)), (reach, size.joint)]
    under = size.top - size.plate
    form = Plate(polygon([(-half, size.joint), *foot, (half, size.joint), (half, under), (-half, under)]), size.plate)
    entry = PARTS.rear_throat_plate if side > 0 else PARTS.front_throat_plate
    rear_face = size.inner + size.plate if side > 0 else -size.inner
    return group.place(entry.part(form, STEEL), on=group.plane(MINUS_Y, -rear_face))


def _arrows(group: Group, size: Casing) -> None:
    """Over the shaft at each end, pointing as the rotor's top moves."""
    form = Plate(polygon(_ARROW).shifted(y=size.top - size.plate - 25), size.stock.plate(3))
    arrow = PARTS.arrow.part(form, STEEL, colour=GUARD_COLOUR)
    for way in ENDS:
        upright(group, arrow, way, size.half_outside)


def _hang(lower: Lower, arm: Arm, *, loose: Group, far: Vec) -> tuple[list[Instance], Instance]:
    """Returns the brackets, which are lapped on the lower end walls, and the stay pin."""
    size = arm.casing
    y, z = arm.pivot
    stay = arm.at(arm.stay, -OPENS / 2)
    low = z - _LAP + 5
    tail = ceil(stay[0] + STAY_PIN + 4)
    root = size.rear_edge - _LAP
    corners = [(root, low), (tail, low), (tail, z - 10), (y + arm.eye, z + arm.eye), (y - arm.eye, z + arm.eye)]
    outline = polygon([*corners, (y - arm.eye, z), (root, z)])
    holes = (hole(y, z, arm.pin + PIN_PLAY), Hole((*stay, 0), STAY_PIN + PIN_PLAY, depth=size.end_wall))
    note = _("Drill the small hole through that in the arm, with the upper casing open against its stop.")
    part = PARTS.hinge_bracket.part(Plate(outline, size.end_wall, holes=holes), STEEL, notes=(note,))
    brackets = [upright(lower.group, part, way, size.half_outside) for way in ENDS]
    no_weld(brackets, side=Y)

    pin = clevis_pin(PARTS.hinge_pin, arm.pin, 2 * size.end_wall + 12)
    for bracket, way in zip(brackets, ENDS, strict=True):
        loose.place(pin, on=bracket.facing(way).at(bracket.axis("hole_1")), by="shoulder_1")
    plunger = Turned((Step(STAY_PIN, 2 * size.end_wall), Step(22, 25)))
    designation = _(
        "spring-loaded plunger Ø{diameter} with a stroke of {stroke} and a knob, to be welded on",
        diameter=STAY_PIN,
        stroke=size.end_wall,
    )
    tip = loose.plane(far, size.half_outside).at(brackets[0].axis("hole_2"))
    return brackets, loose.place(PARTS.stay_pin.part(plunger, material("AISI 1018"), designation), on=tip)


def _lock(
    parent: Group, size: Casing, *, lower: Lower, weldment: Group, guard: Group, far: Vec, mover: PrimeMover
) -> Instance:
    """Beside the front wall, under an ear of the upper casing. Returns the actuator."""
    middle = JAMB + _BESIDE_JAMB + lock.LENGTH / 2
    reach = size.half_outside + middle + lock.ACTUATOR / 2 + 5
    left, right = sorted((far[0] * size.half_outside, far[0] * reach))
    outline = between(left, -size.outer - size.wall - lock.HEIGHT, right, -size.outer + 35)
    ear = weldment.place(PARTS.lock_ear.part(Plate(outline, size.plate), STEEL), on=parent.plane(Z, size.joint + 1))
    weld(ear, only=Z)
    root = (
        lower.front.facing(MINUS_Y)
        .at(parent.base)
        .shifted(far[0] * (size.half_outside + JAMB), size.joint - _UNDER_EAR)
    )
    return lock.interlock(
        parent,
        PARTS.lid_lock,
        PARTS.electrics.interlock,
        electrics.interlock(mover),
        frame=lower.group,
        root=root.along(far),
        clear=_BESIDE_JAMB,
        thickness=size.stock.plate(6),
        guard=guard,
        plate=ear,
        opens=Z,
    )
