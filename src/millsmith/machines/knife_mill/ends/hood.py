"""The hood, which is bolted on the casing's neck and swings with it. Two flaps stop what the knives throw back.

The outer flap hangs on the lintel over the slot. The inner one hangs through a slit in the roof. So both are changed
from outside. A hood for a conveyor has a flange in place of the tray, the lintel and the outer flap.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, radians, tan

from millsmith.calc.weld import fillet_leg
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.catalog.movers import PrimeMover
from millsmith.machines.knife_mill.ends.hood_sizing import SLOPE, Hood
from millsmith.machines.knife_mill.ends.numbers import INLET
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import hole
from millsmith.model.forms import Plate
from millsmith.model.inertia import mass_of
from millsmith.model.numbers import Entry
from millsmith.model.operations import Fasten, Fit, LiftingPoint, Slide, Step
from millsmith.model.outline import between, polygon, rectangle
from millsmith.model.patterns import Grid, Row, spread
from millsmith.model.safety import DuctFlange
from millsmith.model.space import MINUS_X, MINUS_Y, Point, Vec, X, Y, Z, at
from millsmith.model.welds import no_weld, weld
from millsmith.subassemblies.belted_rotor.numbers import NUMBERS
from millsmith.subassemblies.controls import second_stop
from millsmith.subassemblies.duct import STEEL, WELD_LEDGE
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.sheetwork import end_plates, feeder_flange, foot_flange, needs_hoist, outside_of, wall
from millsmith.text import _

_TRAY = 130.0  # in front of the slot
_TRAY_LIP = 20.0  # folded down
_CHEEK = 40.0  # of the ends, over the tray's front edge
_FLAP = 2.0
_FLAP_PLAY = 1.0  # at its sides and under it
_UNDER_INNER_FLAP = 50.0  # behind an outer flap, so that a light piece need not lift it far
_SLIT = 4.0
_CLAMP = 30.0
_UNDER_CLAMP = 12.0  # from the slot's edge or from the roof
_FLAP_SCREW = thread("M6")
_FLAP_SCREW_PITCH = 160.0
_ON_RUBBER = 0.3  # of a screw's full torque
_FOOT_SCREW = thread("M8")
_FOOT_SCREW_MARGIN = 12.0  # from the flanges' edges
_FROM_ENDS = 25.0
_FOOT_SCREW_PITCH = 170.0
_STOP_BRACKET = between(-35, -62, 35, 110)  # about the stop
_STOP_UNDER_SILL = 75.0
_EAR = 50.0  # its width, and its lap on the end plate
_EYE = 20.0


@dataclass(frozen=True)
class PlacedHood:
    """The rated piece is laid with its middle at `entry`, and is `pushed` in from there."""

    group: Group  # with its flaps
    entry: Vec
    pushed: Vec
    fitting: Sequence[Step]


def hood(parent: Group, size: Hood, *, neck: Instance, mover: PrimeMover, controls: Vec) -> PlacedHood:
    """On the casing's `neck` flange, with its mouth towards -Y. The `controls` are at that side."""
    whole = parent.group(INLET.feed, shell=True, explode=(0, 0, 1.0))
    width = size.neck.width
    notes = (_("Leave no spatter inside, and round every edge and corner at the mouth."),)
    leg = fillet_leg(size.sheet, size.plate)
    group = whole.group(INLET.group, on=neck.top.lifted(size.plate), weld=leg, notes=notes)
    floor = wall(group, INLET.floor, _floor(size), sheet=size.sheet, width=width)
    upstand = (size.inner_flap, size.top + _UNDER_CLAMP + _CLAMP)
    path = [upstand, (size.inner_flap, size.top), size.ridge, size.eaves, (size.eaves[0], 0)]
    roof = wall(group, INLET.roof, path, sheet=size.sheet, width=width)
    front = size.mouth[0] + (size.plate if size.by_hand else 0)
    form = Plate(between(-width / 2, front, width / 2, size.inner_flap - _SLIT), size.sheet)
    front_roof = group.place(INLET.front_roof.part(form, STEEL), at(z=size.top))
    ends = end_plates(group, INLET.end, _edges(size), sheet=size.sheet, width=width)
    walls = [floor, front_roof, roof, *ends]
    opening = rectangle(width, size.neck.throat)
    foot = foot_flange(group, INLET.foot, neck, opening=opening, thickness=size.plate, walls=walls)
    no_weld(roof, side=MINUS_Y)  # where the flap lies

    flaps = whole.group(INLET.flaps, explode=(0, -0.3, 1.2))
    hanging = _inner_flap(flaps, size, roof)
    if size.by_hand:
        hanging += _emergency_stop(whole, size, mover, end=ends[controls[0] > 0], side=controls)
        hanging += _outer_flap(flaps, size, _lintel(group, size, ends))
    else:
        _conveyor_flange(group, size, walls)
    eyes = _ears(group, size, ends)
    _screw_down(whole, foot, neck, width=width)

    travel = size.nose - size.mouth[0]
    entry = group.frame.point((0, size.mouth[0] - size.length / 2, size.mouth[1] + _over_sill(size)))
    fitting = [
        Fit(_("Set the hopper on the neck, with its mouth to the front, and screw it down."), group, lifted_at=eyes),
        Fasten("", NUMBERS.hopper_screw),
        *hanging,
    ]
    return PlacedHood(whole, entry, (0, travel, 0), fitting)


def _over_sill(size: Hood) -> float:
    """The height of the rated piece's axis as it goes in."""
    return min(size.slot, size.piece + 10) / 2


def _floor(size: Hood) -> list[Point]:
    path = [(size.knee[0], 0), size.knee, size.brink]
    if not size.by_hand:
        return [*path, size.mouth]
    front = size.mouth[0] - _TRAY
    return [*path, (front, size.mouth[1]), (front, size.mouth[1] - _TRAY_LIP)]


def _edges(size: Hood) -> list[tuple[Point, float]]:
    """Of the end plates, each with its ledge. They reach forward as the tray's cheeks."""
    ledge = size.sheet + WELD_LEDGE
    mouth, sill = size.mouth
    front: list[tuple[Point, float]] = [((mouth, size.top), 0), (size.mouth, ledge)]
    if size.by_hand:
        tray = mouth - _TRAY
        front = [((mouth, size.top), ledge), ((tray, sill + _CHEEK), 0), ((tray, sill), ledge)]
    behind = [((size.eaves[0], 0), ledge), (size.eaves, ledge), (size.ridge, ledge)]
    return [((size.knee[0], 0), 0), *behind, *front, (size.brink, ledge), (size.knee, ledge)]


def _lintel(group: Group, size: Hood, ends: Sequence[Instance]) -> Instance:
    """It closes the hood over the slot, and stands up past the roof for the weld."""
    half = size.neck.width / 2
    height = size.passage - size.slot + size.sheet + WELD_LEDGE
    form = Plate(between(-half, 0, half, height), size.plate)
    group.notes += (_("The slot is {slot} mm high, and nowhere over 120: it keeps the arm out.", slot=size.slot),)
    place = at(0, size.mouth[0] + size.plate, size.mouth[1] + size.slot, MINUS_Y)
    lintel = group.place(INLET.lintel.part(form, STEEL), place)
    weld(lintel, to=ends, only=Y)
    return lintel


def _emergency_stop(group: Group, size: Hood, mover: PrimeMover, *, end: Instance, side: Vec) -> list[Step]:
    """On a bracket that hangs from an end plate, so that no nut stands in the feed's way."""
    place = end.group.frame.point((0, size.mouth[0], size.mouth[1] - _STOP_UNDER_SILL))
    part = INLET.stop_bracket.part(Plate(_STOP_BRACKET, size.plate), STEEL)
    bracket = end.group.place(part, on=end.facing(side).at(place).levelled())
    second_stop(group, (INLET.stop, INLET.stop_screw), mover, wall=bracket, on=bracket.top)
    text = _(
        "Screw the second emergency stop beside the slot. Lead its cable over the hinge, with a loop for the swing."
    )
    return [Fit(text, INLET.stop), Fasten("", INLET.stop_screw)]


def _outer_flap(group: Group, size: Hood, lintel: Instance) -> list[Step]:
    level = _UNDER_CLAMP + _CLAMP / 2
    seat = lintel.top.shifted(y=level)
    flap, clamp = _flap(group, INLET.outer_flap, size, seat=seat, drop=size.slot + level)
    screws = _flap_screws(size, seat)
    entry = INLET.outer_flap_screw
    bolt(group, entry, _FLAP_SCREW, through=[clamp, flap], into=lintel, pattern=screws, tightness=_ON_RUBBER)
    return [Fit(_("Clamp the outer flap to the lintel."), flap), Fit("", clamp), Fasten("", entry)]


def _inner_flap(group: Group, size: Hood, roof: Instance) -> list[Step]:
    level = size.top + _UNDER_CLAMP + _CLAMP / 2
    seat = roof.face("flat_1").at(roof.group.frame.point((0, 0, level))).levelled()
    floor = size.brink[1] - (size.inner_flap - _FLAP - size.brink[0]) * tan(radians(SLOPE))
    drop = int(level - floor - (_UNDER_INNER_FLAP if size.by_hand else 0))
    flap, clamp = _flap(group, INLET.inner_flap, size, seat=seat, drop=drop)
    entry = INLET.inner_flap_screw
    bolt(group, entry, _FLAP_SCREW, through=[clamp, flap, roof], pattern=_flap_screws(size, seat), tightness=_ON_RUBBER)
    text = _("Let the inner flap down through the slit in the roof, and clamp it.")
    return [Fit(text, flap, Slide(Z, drop)), Fit("", clamp), Fasten("", entry)]


def _flap(group: Group, entry: Entry, size: Hood, *, seat: Face, drop: float) -> tuple[Instance, Instance]:
    """It hangs from the row of screws at the origin of the `seat`, by that `drop`. Returns its clamp too."""
    half = size.neck.width / 2 - _FLAP_PLAY
    holes = tuple(hole(x, y, _FLAP_SCREW.clearance_hole) for x, y in _flap_screws(size, seat).places())
    form = Plate(between(-half, _FLAP_PLAY - drop, half, _CLAMP / 2), _FLAP, holes=holes)
    designation = _(
        "soft rubber sheet with a fabric ply, {thickness} x {width} x {length}, slit up to the clamp into strips 60 "
        "wide; punch it through its clamp",
        thickness=_FLAP,
        width=round(2 * half),
        length=ceil(drop - _FLAP_PLAY + _CLAMP / 2),
    )
    flap = group.place(entry.part(form, material("rubber"), designation, wears=True), on=seat)
    group.machine.safety.flaps.append(flap)
    strip = Plate(rectangle(size.neck.width - 2 * WELD_LEDGE, _CLAMP), size.plate)
    return flap, group.place(INLET.clamp.part(strip, STEEL), on=flap.top)


def _flap_screws(size: Hood, seat: Face) -> Row:
    return Row(size.neck.width - 2 * _FROM_ENDS, _FLAP_SCREW_PITCH, on=seat)


def _conveyor_flange(group: Group, size: Hood, walls: Sequence[Instance]) -> None:
    place = at(0, size.mouth[0], size.mouth[1] + size.passage / 2, MINUS_Y)
    form = feeder_flange((size.neck.width, size.passage), wall=size.sheet, thickness=size.plate)
    flange = group.place(INLET.conveyor_flange.part(form, STEEL), place)
    weld(flange, to=walls, only=Y)
    machine = group.machine
    condition = _(
        "Run the mill only with its conveyor's tunnel bolted on, so long or so guarded that no one can reach the hood."
    )
    machine.safety.duct_flanges.append(DuctFlange(flange, condition))
    designation = _(
        "cleated belt for {load} kg/h, with a metal detector, in a tunnel that ends in a spout of {width} x {height}; "
        "it rolls back for the hopper to open, and stops with the mill",
        load=float(f"{size.load:.2g}"),
        width=round(size.neck.width),
        height=round(size.passage),
    )
    machine.list_item(INLET.conveyor, designation)


def _ears(group: Group, size: Hood, ends: Sequence[Instance]) -> list[LiftingPoint]:
    """Lapped on the end plates, with their eyes over the centre of mass, if the hood is too heavy to carry."""
    if not needs_hoist(group):
        return []
    y = round(group.frame.inverse().point(mass_of(group.instances()).centre)[1])
    behind = size.roof_over(y + _EAR / 2)
    eye = size.roof_over(y - _EAR / 2) - behind + _EAR
    corners = [(-_EAR / 2, -_EAR), (_EAR / 2, -_EAR), (_EAR / 2, eye + _EAR / 2), (-_EAR / 2, eye + _EAR / 2)]
    form = Plate(polygon(corners, [0, 0, _EYE, _EYE]), size.plate, holes=(hole(0, eye, _EYE),))
    place = group.frame.point((0, y, behind))
    part = INLET.ear.part(form, STEEL)
    ears = [
        group.place(part, on=end.facing(way).at(place).levelled()) for end, way in zip(ends, (MINUS_X, X), strict=True)
    ]
    return [LiftingPoint(ear, ear.axis("hole_1")) for ear in ears]


def _screw_down(parent: Group, foot: Instance, neck: Instance, *, width: float) -> None:
    row = outside_of(neck)[1] / 2 - _FOOT_SCREW_MARGIN
    screws = Grid(xs=spread(width - 2 * _FROM_ENDS, _FOOT_SCREW_PITCH), ys=(-row, row), on=neck.top)
    group = parent.group(NUMBERS.hopper_screws, explode=(0, 0, 0.85))
    bolt(group, NUMBERS.hopper_screw, _FOOT_SCREW, through=[foot, neck], pattern=screws)
