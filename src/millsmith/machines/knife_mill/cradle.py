"""The screen in its cradle, which hinges at the rear and is screwed up to the front seat.

The screen is a plain arc. The ribs carry it, and its straight edges butt against the cradle's front bar and a stop.
"""

from dataclasses import dataclass
from functools import cached_property
from math import asin, ceil, degrees, dist, pi, sqrt, tan

from millsmith.calc.weld import fillet_leg
from millsmith.errors import Refusal
from millsmith.machines.knife_mill.casing import PLAY, Casing
from millsmith.machines.knife_mill.lower import ENDS, Lower, upright
from millsmith.machines.knife_mill.numbers import PARTS
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Axis
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Folded, Layer, Milled, Plate
from millsmith.model.motion import Hinge
from millsmith.model.operations import Leg, Slide, Swing
from millsmith.model.outline import Outline, arc, between, polygon
from millsmith.model.patterns import Grid
from millsmith.model.space import MINUS_Y, MINUS_Z, Point, X, Y, Z, polar
from millsmith.model.welds import no_weld, weld
from millsmith.subassemblies.door import PIN_PLAY, clevis_pin
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.text import _

STOP_OVERHANG = 2.0  # by which the stops stand inside the screen
EDGE_PLAY = 0.5  # from each straight edge of the screen to its stop
SIDE_PLAY = 2.0  # of the cradle, to each end wall
_TIE = 25.0  # its width
_RIB_PITCH = 200.0
_PASSING = 4.0  # mm by which the screen clears what it passes
_LEDGE = (30.0, 20.0)  # along Y, and out of the wall
_COLOUR = "#8d949b"


@dataclass(frozen=True)
class Cradle:
    """Places are (Y, Z) with the cradle shut, and angles are in degrees from +Y."""

    casing: Casing

    @cached_property
    def bar(self) -> float:
        """The thickness of its front bar, and of the rear stop."""
        return self.casing.stock.plate(max(10, self.casing.screw.diameter))

    @property
    def bed(self) -> float:
        """The radius that the screen lies on."""
        return self.casing.inner + self.casing.screen.thickness

    @property
    def shoulder(self) -> float:
        """From the axis down to the underside of the stops."""
        return self.casing.under_seats + self.bar

    @cached_property
    def dip(self) -> float:
        """The angle under the level at which the screen starts."""
        if self.shoulder > 0.8 * self.casing.inner:
            raise Refusal(_("the knife seats leave no room for a screen; use a larger or a narrower rotor"))
        return degrees(asin((self.shoulder + EDGE_PLAY) / self.casing.inner))

    @property
    def screen_area(self) -> float:
        """In m²."""
        return (1 - self.dip / 90) * pi * self.casing.inner * self.casing.width / 1e6

    @property
    def pin(self) -> float:
        return 12 if self.casing.cut.radius < 250 else 16

    @property
    def web(self) -> float:
        """The depth of a rib."""
        return 2 * ceil(max(self.pin + 3, self.casing.cut.radius / 14))

    @property
    def pivot(self) -> Point:
        return self.casing.outer - self.web / 2 - 3, -self.shoulder - 2 - self.web / 2

    def lowered(self, place: Point, angle: float) -> Point:
        pivot = complex(*self.pivot)
        moved = pivot + (complex(*place) - pivot) * complex(*polar(1, angle))
        return moved.real, moved.imag

    @cached_property
    def opens(self) -> float:
        """The least swing that lets the screen out between the rotor, the front seat and the front bar."""
        for angle in range(20, 61):
            back, _tip, round_by, lift = self._way_out(angle)
            front = self.lowered((0, 0), angle)[1] + polar(self.bed, 180 + self.dip + angle - round_by - back)[1]
            if front + lift < -self.casing.under_seats - 3 * _PASSING:
                return angle
        raise Refusal(_("the knife seats leave no room for a screen; use a larger or a narrower rotor"))

    @property
    def sill(self) -> float:
        """From the axis down to the doorway's sill: under the way that the screen leaves by, and the door's horn."""
        return -self.lowered(self.stop_corners[0], self.opens)[1] + 25

    @property
    def depth(self) -> float:
        """From the axis down to its lowest part when it is open, or to the ledges that it then lies on."""
        belly = self.lowered((0, 0), self.opens)[1] - self.bed - self.web
        nose = self.lowered((-self.casing.outer, -self.shoulder - self.web - 2 * self.bar), self.opens)[1]
        return -min(belly, nose)

    @property
    def stop_corners(self) -> tuple[Point, Point]:
        """Of the front bar's bevel, the upper first."""
        radius = self.casing.inner - STOP_OVERHANG
        upper, lower = ((-round(sqrt(radius**2 - z**2), 1), -z) for z in (self.casing.under_seats, self.shoulder))
        return upper, lower

    @property
    def stop_radius(self) -> float:
        """Where the bevels come nearest to the axis."""
        return sqrt(dist((0, 0), self.stop_corners[0]) ** 2 - dist(*self.stop_corners) ** 2 / 4)

    def screen_path(self, origin: tuple[float, float, float]) -> tuple[Leg, ...]:
        """Out of the open cradle: back from under the front bar, tipped over it, round, up and to the front."""
        back, tip, round_by, lift = self._way_out(self.opens)
        centre = self.lowered((0, 0), self.opens)
        heel = polar(self.bed, self.opens - self.dip + back)

        def about(y: float, z: float) -> Axis:
            return Axis((0, origin[1] + y, origin[2] + z), X)

        return (
            Swing(about(*centre), back),
            Swing(about(centre[0] + heel[0], centre[1] + heel[1]), -tip),
            Swing(about(*centre), -round_by - back),
            Slide(Z, lift),
            Slide(MINUS_Y, 2 * self.casing.outer + 100),
        )

    def _way_out(self, opens: float) -> tuple[float, float, float, float]:
        """The angles by which the screen goes back, is tipped and goes round from where it lay, and its lift."""
        casing = self.casing
        rise = (casing.screen.thickness + STOP_OVERHANG + 2) / polar(1, self.dip)[1]
        back = degrees((rise * polar(1, self.dip)[0] + 2) / casing.inner)
        tip = degrees(rise / (2 * polar(casing.inner, self.dip)[0]))
        centre = self.lowered((0, 0), opens)[1]
        lift = max(self.lowered(self.stop_corners[0], opens)[1] + _PASSING - (centre - self.bed), 1)
        under_rotor = (casing.cut.radius + _PASSING + lift + centre) / casing.inner
        return back, tip, max(opens - self.dip + degrees(asin(min(under_rotor, 1))), 5), lift


@dataclass(frozen=True)
class PlacedCradle:
    group: Group
    weldment: Group
    screen: Instance
    ribs: list[Instance]
    stops: list[Instance]  # at the screen's front and rear edges
    ledges: list[Instance]


def place_cradle(parent: Group, size: Cradle, *, lower: Lower, seat: Instance) -> PlacedCradle:
    """Screwed up to the front `seat`."""
    casing = size.casing
    pivot = Axis(parent.plane(X).point(*size.pivot), X)
    group = parent.group(PARTS.cradle_and_screen, hinge=Hinge(pivot, size.opens), explode=(0, -0.75, -0.1))
    notes = (_("Weld it with a strip that is rolled to the screen's outer radius clamped in the ribs."),)
    weldment = group.group(PARTS.screen_cradle, weld=fillet_leg(casing.plate, casing.plate), notes=notes)
    half = casing.width / 2 - SIDE_PLAY
    bays = max(2, ceil(casing.width / _RIB_PITCH))
    places = [round((2 * i / bays - 1) * (half - casing.plate / 2), 1) for i in range(bays + 1)]
    rib = PARTS.cradle_rib.part(_rib(size), STEEL)
    ribs = [weldment.place(rib, on=group.plane(X, x - casing.plate / 2)) for x in places]

    bevel = list(size.stop_corners)
    nose = -casing.outer + 3
    profile = polygon([*bevel[::-1], (nose, -casing.under_seats), (nose, -size.shoulder)])
    note = _("Grind or mill the bevel, which faces the knives.")
    bar_part = PARTS.cradle_bar.part(Milled((Layer(profile, casing.width - 2 * PLAY),)), STEEL, notes=(note,))
    bar = weldment.place(bar_part, on=group.plane(X, PLAY - casing.width / 2))
    weld(bar, only=MINUS_Z)
    no_weld(bar, side=Y)
    tie = between(-half, size.pivot[0] - _TIE, half, size.pivot[0])
    under = group.plane(Z, size.pivot[1] - size.web / 2 - casing.plate)
    weldment.place(PARTS.cradle_tie.part(Plate(tie, casing.plate), STEEL), on=under)

    fittings = parent.group(PARTS.cradle_screws, explode=(0, -0.75, -0.2))
    middles = [round((a + b) / 2) for a, b in zip(places, places[1:], strict=False)]
    screws = Grid(middles, (casing.outer - 3 - casing.screw.washer_diameter,), on=group.plane(MINUS_Z, size.shoulder))
    group.undone_to_open += bolt(
        fittings, PARTS.cradle_screw, casing.screw, through=[bar], into=seat, pattern=screws, engagement=1.25
    )
    pin = clevis_pin(PARTS.cradle_pin, size.pin, ceil(casing.end_wall + SIDE_PLAY + casing.plate + 10))
    for wall, outward in zip(lower.ends, ENDS, strict=True):
        mouth = wall.facing(outward).at(pivot)
        wall.drill_in_place(Hole(mouth.origin, size.pin + PIN_PLAY, X))
        fittings.place(pin, on=mouth, by="shoulder_1")

    stops = [bar, _rear_stop(lower, size)]
    return PlacedCradle(group, weldment, _screen(group, size), ribs=ribs, stops=stops, ledges=_ledges(lower, size))


def _screen(cradle: Group, size: Cradle) -> Instance:
    casing = size.casing
    width = casing.width - 2 * PLAY
    form = Folded(
        arc(casing.inner, 360 - size.dip, 180 + size.dip), casing.screen.thickness, width, casing.screen.pattern
    )
    notes = (
        _("May be bought as perforated sheet. Trim its straight edges to fit between its stops."),
        _("Roll it right to its ends, to a radius 3 to 5 % larger than drawn, so that it springs against the ribs."),
    )
    half_chord, edge = polar(size.bed, size.dip)
    data = (
        (_("Over its edges, as it lies"), f"{2 * half_chord:.0f}"),
        (_("Depth of its arc"), f"{size.bed - edge:.0f}"),
    )
    part = PARTS.screen.part(form, STEEL, notes=notes, data=data, colour=_COLOUR, wears=True)
    group = cradle.group(PARTS.screen_group, explode=(0, -0.75, 0.05))
    return group.place(part, on=group.plane(X, -width / 2))


def _rib(size: Cradle) -> Plate:
    """An arch with a nose under the front bar, and a round tail about the pin."""
    top = -size.shoulder
    low = top - 2 - size.web
    nose = -size.casing.outer + 3
    front = sqrt(size.bed**2 - top**2)
    rear = sqrt(size.bed**2 - (top - 2) ** 2)
    outside = size.bed + size.web
    meets = sqrt(outside**2 - low**2)
    cup = pi - asin(-top / size.bed) - asin((2 - top) / size.bed)
    vertices = (
        (nose, top, 0),
        (nose, low, 0),
        (-meets, low, tan(asin(meets / outside) / 2)),
        (meets, low, 0),
        (size.pivot[0], low, 1),
        (size.pivot[0], top - 2, 0),
        (rear, top - 2, -tan(cup / 4)),
        (-front, top, 0),
    )
    return Plate(Outline(vertices), size.casing.plate, holes=(hole(*size.pivot, size.pin + PIN_PLAY),))


def _rear_stop(lower: Lower, size: Cradle) -> Instance:
    """Close under the rear seat."""
    casing = size.casing
    (upper, _top), (under, bottom) = size.stop_corners
    top = -casing.under_seats - EDGE_PLAY
    back = casing.inner + 15
    profile = polygon([(-under, bottom), (back, bottom), (back, top), (-upper, top)])
    note = _("Grind or mill the bevel, which faces the knives.")
    part = PARTS.screen_stop.part(Milled((Layer(profile, casing.width),)), STEEL, notes=(note,))
    stop = lower.group.place(part, on=lower.group.plane(X, -casing.width / 2))
    weld(stop, kind="flush")
    return stop


def _ledges(lower: Lower, size: Cradle) -> list[Instance]:
    """On which the noses of the outer ribs come to lie."""
    casing = size.casing
    length, reach = _LEDGE
    middle = size.lowered((-casing.outer + 3 + length / 2, -size.shoulder - 2 - size.web - 0.3), size.opens)
    outline = between(-length / 2, -size.bar, length / 2, 0).turned(size.opens).shifted(*middle)
    thickness = casing.stock.plate(min(reach, casing.end_wall))
    part = PARTS.cradle_ledge.part(Plate(outline, thickness), STEEL)
    ledges = [upright(lower.group, part, way, casing.width / 2 - thickness) for way in ENDS]
    weld(ledges, only=MINUS_Z)
    return ledges
