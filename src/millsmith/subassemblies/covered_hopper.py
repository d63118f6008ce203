"""A hopper for pieces that are laid in by hand, under a closed cover with a lock, and with a spigot for its dust."""

from dataclasses import dataclass
from math import ceil, cos, radians, sin, tan

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import Material, material
from millsmith.catalog.movers import Motor
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis, Face
from millsmith.model.features import Hole
from millsmith.model.forms import Plate, bent, ring
from millsmith.model.motion import Hinge
from millsmith.model.numbers import Entry
from millsmith.model.operations import LiftingPoint
from millsmith.model.outline import between, polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Single
from millsmith.model.space import MINUS_X, MINUS_Y, Frame, Point, X, Y, Z
from millsmith.model.welds import no_weld
from millsmith.subassemblies import electrics
from millsmith.subassemblies import interlock as lock
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL, FunnelNumbers, funnel
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

GRID_SLOT = 10.0  # in the spigot
_GRID_BAR = 3.0
_WALL_SLOPE = tan(radians(62))
_UPRIGHT = 40.0  # of wall at the foot, and over the spigot
_UNDER_SPIGOT = 20.0  # of upright wall
_SPIGOT_WALL = 2.0
_RIM = 30.0
_EAR = 26.0  # by which the rim stands out beside the cover, for shackles
_SHACKLE_HOLE = 14.0
_SEAL = (15.0, 5.0)  # its width, and its thickness with the cover shut
_SHEET_LAP = 4.0  # onto the cover's frame
_LOCK_INSET = 40.0  # from the front
_HINGE_SCREW = thread("M10")
_OPENS = 105.0  # degrees: past its balance, so that it stays open
_KNUCKLE = 15.0  # from a hinge's pivot to the edges of its plates
_PIVOT_BEHIND = 20.0  # the rim's edge
_HINGE_FOOT = 25.0  # by which a hinge's plates reach in over the cover, and down under the rim
_PAST_RIM = 6.0  # of a lug's tail, where it rests


class CoveredHopperNumbers(FunnelNumbers):
    mesh_cover = Entry(5, _("mesh cover"))  # retired
    cover_frame = Entry(6, _("cover frame"))
    mesh = Entry(7, _("cover mesh"))  # retired
    handle = Entry(8, _("cover handle"))
    hinge_screws = Entry(9, _("hinge screws"))
    hinge_bracket = Entry(10, _("hinge bracket"))
    hinge_lug = Entry(11, _("hinge lug"))
    hinge_screw = Entry(12, _("hinge screw"))
    cover = Entry(13, _("cover"))
    cover_sheet = Entry(14, _("cover sheet"))
    seal = Entry(15, _("cover seal"))
    cover_fittings = Entry(16, _("cover with its fittings"))
    spigot_side = Entry(17, _("hopper, side with spigot"))
    grid = Entry(18, _("spigot grid"))
    spigot = Entry(19, _("dust spigot"))
    interlock = lock.InterlockNumbers(30)


@dataclass(frozen=True, kw_only=True)
class CoveredHopper:
    width: float  # along X, as the chamber
    throat: float
    mouth: float
    height: float  # of the walls
    sheet: float
    flange: float
    duct: float
    spigot: float = 0  # its length
    steel: Material

    @property
    def cover(self) -> Point:
        margin = ceil(self.sheet + _RIM)
        return self.width + 2 * margin, self.mouth + 2 * margin

    @property
    def top(self) -> float:
        """Of the rim, over the foot."""
        return self.height + 2 * self.flange

    @property
    def knee(self) -> float:
        """Where the sides turn upright again, over the foot."""
        return self.flange + _UPRIGHT + ceil((self.mouth - self.throat) / 2 * _WALL_SLOPE)

    @property
    def port(self) -> float:
        """The height of the spigot's axis, over the foot."""
        return self.flange + self.height - _UPRIGHT - self.duct / 2

    @property
    def least_height(self) -> float:
        return self.knee - self.flange + _UNDER_SPIGOT + self.duct + _UPRIGHT

    @property
    def pivot_height(self) -> float:
        """Over the rim's underside. From there the cover's back edge rises clear of the rim."""
        return 2 * self.flange + _SEAL[1] + _KNUCKLE


@dataclass(frozen=True)
class PlacedHopper:
    weldment: Group
    foot: Instance
    rim: Instance
    cover: Group
    handle: Instance
    lock: Instance
    shackles: list[LiftingPoint]


def covered_hopper(
    parent: Group, numbers: CoveredHopperNumbers, size: CoveredHopper, *, on: Face, foot: Point, motor: Motor
) -> PlacedHopper:
    """Standing on a flange of the size `foot`. The hinges and the spigot are at +Y, and the lock is at -X."""
    leg = fillet_leg(size.sheet, size.flange)
    group = parent.group(numbers.group, on=on, weld=leg, shell=True, explode=(0, 0, 0.7))
    inside = [
        (size.mouth / 2, size.flange + size.height),
        (size.mouth / 2, size.knee),
        (size.throat / 2, size.flange + _UPRIGHT),
        (size.throat / 2, size.flange),
    ]
    length, depth = size.cover
    outside = (length + 2 * _EAR, depth)
    base, rim = funnel(
        group, numbers, inside=inside, width=size.width, sheet=size.sheet, foot=foot, rim=outside, steel=size.steel
    )
    _spigot(group, numbers, size)
    ears = [rim.top.shifted(x * (length + _EAR) / 2, y * (depth - _EAR) / 2) for x in (-1, 1) for y in (-1, 1)]
    for ear in ears:
        rim.drill_in_place(Hole(ear.origin, _SHACKLE_HOLE))

    back_edge = rim.bottom.at(rim.face("back"))
    part = _hinge_bracket(numbers.hinge_bracket, size)
    brackets = [group.place(part, on=back_edge.shifted(way * round(size.width / 3)), by="seat") for way in (-1, 1)]
    no_weld(brackets, side=brackets[0].top.normal)  # where the lug's tail passes

    away = (0, 0, 0.95)
    hinge = Hinge(brackets[0].axis("pivot").reversed(), opens=_OPENS)
    cover = parent.group(numbers.cover_fittings, on=on, hinge=hinge, shell=True, explode=away)
    frame, grip = _cover(cover, numbers, size, on=rim.top)
    screws = parent.group(numbers.hinge_screws, on=on, shell=True, explode=away)
    for bracket in brackets:
        pivot = bracket.top.at(bracket.axis("pivot"))
        lug = frame.group.place(_hinge_lug(numbers.hinge_lug, size), on=pivot)
        bolt(
            screws, numbers.hinge_screw, _HINGE_SCREW, through=[bracket, lug], pattern=Single(on=pivot), tightness=0.05
        )

    lock.interlock(
        parent,
        numbers.interlock,
        electrics.ELECTRICS.interlock.called(_("{guarded} interlock", guarded=_("cover"))),
        electrics.interlock_with_release(motor),
        frame=group,
        root=rim.facing(MINUS_X).at(rim.bottom.point(y=depth / 2 - _LOCK_INSET)).along(Y),
        clear=0,
        thickness=size.flange,
        guard=cover,
        plate=frame,
        opens=Z,
    )
    switch = parent.machine.safety.interlocks[-1].switch
    return PlacedHopper(group, base, rim, cover, grip, switch, [LiftingPoint(rim, ear) for ear in ears])


def bow_handle(entry: Entry, thickness: float, steel: Material) -> Part:
    """Bent from a strip, and welded on by its `feet`."""
    width = 20.0
    form = bent([(55, 0), (55, 45), (-55, 45), (-55, 0)], thickness, width)
    return entry.part(form, steel, names={"feet": Face(Frame((0, 0, width / 2), X, MINUS_Y))})


def sponge_seal(entry: Entry, opening: Point, *, width: float, thickness: float) -> Part:
    """A strip that is glued round an opening. `thickness` is what it is squeezed to."""
    outside = (opening[0] + 2 * width, opening[1] + 2 * width)
    designation = _(
        "self-adhesive strip of soft sponge rubber, {width} x {thickness}, {length} long",
        width=round(width),
        thickness=ceil(1.2 * thickness),
        length=100 * ceil(2 * sum(outside) / 100),
    )
    form = Plate(rectangle(*outside), thickness, cutouts=(rectangle(*opening),))
    return entry.part(form, material("rubber"), designation, wears=True)


def _cover(group: Group, numbers: CoveredHopperNumbers, size: CoveredHopper, *, on: Face) -> tuple[Instance, Instance]:
    """Returns its frame, whose tab reaches over the lock, and its handle."""
    opening = (size.width, size.mouth)
    seal = group.place(sponge_seal(numbers.seal, opening, width=_SEAL[0], thickness=_SEAL[1]), on=on)
    weldment = group.group(numbers.cover, weld=fillet_leg(size.sheet, size.flange))
    x, y = (side / 2 for side in size.cover)
    tip = -x - _EAR - lock.HEIGHT
    near = _LOCK_INSET - y + (lock.LENGTH - lock.ACTUATOR) / 2 - 5
    far = near + lock.ACTUATOR + 10
    outline = polygon([(-x, -y), (x, -y), (x, y), (-x, y), (-x, far), (tip, far), (tip, near), (-x, near)], 4)

    def painted(entry: Entry, form: Plate) -> Part:
        return entry.part(form, size.steel, colour=GUARD_COLOUR if size.steel == STEEL else "")

    form = Plate(outline, size.flange, cutouts=(rectangle(*opening),))
    frame = weldment.place(painted(numbers.cover_frame, form), on=seal.top)
    form = Plate(rectangle(size.width + 2 * _SHEET_LAP, size.mouth + 2 * _SHEET_LAP), size.sheet)
    weldment.place(painted(numbers.cover_sheet, form), on=frame.top)
    grip = bow_handle(numbers.handle, size.flange, size.steel)
    return frame, weldment.place(grip, on=frame.top.shifted(y=_RIM / 2 - y - 1), by="feet")


def _spigot(group: Group, numbers: CoveredHopperNumbers, size: CoveredHopper) -> None:
    """On the rear side, over a grid that keeps fingers and shards out of it. The duct slips over it."""
    side = next(group.instances()).set_apart(numbers.spigot_side)
    seat = side.face("flat_1_back").at(group.frame.point((0, 0, size.port))).levelled()
    outside = size.duct - 1
    bore = outside - 2 * _SPIGOT_WALL
    side.drill_in_place(Hole(seat.lifted(-size.sheet).origin, bore, direction=seat.normal, depth=size.sheet))

    pitch = GRID_SLOT + _GRID_BAR
    count = int((bore - 2 * GRID_SLOT + _GRID_BAR) // pitch) + 1
    slots = []
    for x in ((i - (count - 1) / 2) * pitch for i in range(count)):
        half = int(((bore / 2) ** 2 - (abs(x) + GRID_SLOT / 2) ** 2) ** 0.5)
        slots.append(between(x - GRID_SLOT / 2, -half, x + GRID_SLOT / 2, half))
    form = Plate(rectangle(size.duct + 10, size.duct + 10), size.sheet, cutouts=tuple(slots))
    grid = group.place(numbers.grid.part(form, size.steel), on=seat)
    designation = _(
        "plain steel collar for a duct of Ø{duct}, {length} long", duct=round(size.duct), length=round(size.spigot)
    )
    group.place(numbers.spigot.part(ring(outside, bore, size.spigot), size.steel, designation), on=grid.top)


def _hinge_bracket(entry: Entry, size: CoveredHopper) -> Part:
    """Its X leads away from the rim's back edge, and its `seat` lies under the rim."""
    near = _PIVOT_BEHIND - _KNUCKLE
    far = _PIVOT_BEHIND + _KNUCKLE
    top = size.pivot_height + _KNUCKLE
    corners = [(-_HINGE_FOOT, -_HINGE_FOOT), (far, -_HINGE_FOOT), (far, top), (near, top), (near, 0), (-_HINGE_FOOT, 0)]
    names: dict[str, Face | Axis] = {
        "seat": Face(Frame((0, 0, size.flange), x=Z, z=Y)),
        "pivot": Axis((_PIVOT_BEHIND, size.pivot_height, 0)),
    }
    return entry.part(Plate(polygon(corners), size.flange), size.steel, names=names)


def _hinge_lug(entry: Entry, size: CoveredHopper) -> Part:
    """About its pivot. With the cover open, its tail rests on the lower edge of the rim."""
    rest = radians(_OPENS + 0.5)
    along = ceil(size.pivot_height * sin(rest) - _PIVOT_BEHIND * cos(rest) + _PAST_RIM)
    under = round(-_PIVOT_BEHIND * sin(rest) - size.pivot_height * cos(rest), 1)
    front = -_PIVOT_BEHIND - _HINGE_FOOT
    corners = [(front, -_KNUCKLE), (_KNUCKLE / 2, -_KNUCKLE), (_KNUCKLE, under), (along, under)]
    outline = polygon([*corners, (along, _KNUCKLE / 2), (_KNUCKLE, _KNUCKLE), (front, _KNUCKLE)])
    note = _("Weld it on with the cover shut and the hinge screws in place. Its tail is the open cover's stop.")
    return entry.part(Plate(outline, size.flange), size.steel, notes=(note,))
