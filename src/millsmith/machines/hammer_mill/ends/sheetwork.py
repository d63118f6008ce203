"""What the inlets and the outlet share: grids, the magnet and lifting points."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from millsmith.calc.guarding import reach_distance
from millsmith.calc.sheet import Sheet
from millsmith.catalog.materials import material
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Plate
from millsmith.model.inertia import mass_of
from millsmith.model.operations import Fit, LiftingPoint, Slide, Step
from millsmith.model.outline import Outline, between, polygon
from millsmith.model.space import MINUS_X, Frame, Point, Vec, Y, Z, dot, moved, polar
from millsmith.model.welds import weld
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.sheetwork import needs_hoist
from millsmith.text import _

WINDOW = 40.0  # the side of a grid's squares
MAGNET_DEPTH = 25.0
_WIDEST_MAGNET = 500.0
_MAGNET_PLAY = 2.0  # at each side
_MAGNET_DENSITY = 5.5e-6  # kg/mm³ of ferrite in a steel case (an estimate)
_EYE = 25.0
_SHACKLE_HOLE = 14.0
_LUG = (70.0, 75.0)


@dataclass(frozen=True)
class PlacedInlet:
    foot: Instance  # the flange that is screwed to the neck
    entry: Vec  # where the feed is let go
    first: Sequence[Step]  # up to the screwing down of that flange
    then: Sequence[Step]


def slope_face(place: Point, slope: float) -> Face:
    """The upper side of a floor that rises towards -Y. Its own Y runs up it."""
    y, z = polar(1, 90 - slope)
    return Face(Frame((0, *place), MINUS_X, (0, y, z)))


def windows(left: float, bottom: float, right: float, top: float, bar: float) -> tuple[Outline, ...]:
    """The fewest equal openings of a grid that fill this rectangle, with bars only between them."""

    def spans(start: float, end: float) -> list[Point]:
        count = ceil((end - start + bar) / (WINDOW + bar) - 1e-9)
        pitch = (end - start + bar) / count
        return [(start + i * pitch, start + (i + 1) * pitch - bar) for i in range(count)]

    return tuple(between(x, y, x_end, y_end) for x, x_end in spans(left, right) for y, y_end in spans(bottom, top))


def check_grid(s: Sheet, distance: float) -> None:
    label = _("Way from the grid to the hammers")
    s.at_least("distance", label, distance, reach_distance(WINDOW, "square"), "mm", _("Use a larger rotor."))


def magnet_tray(weldment: Group, loose: Group, floor: Face, *, length: float, width: float, sheet: float) -> Fit:
    """A shelf that rises from the origin of the `floor`, and magnets that lie loose on it, level with that floor."""
    shelf = INLET.shelf.part(Plate(between(-width / 2, 0, width / 2, length), sheet), STEEL)
    seat = weldment.place(shelf, on=floor.lifted(-MAGNET_DEPTH - sheet))
    weld(seat, only=seat.bottom.normal)

    count = ceil(width / _WIDEST_MAGNET)
    each = width // count - 2 * _MAGNET_PLAY
    designation = _(
        "ferrite plate magnet with a stainless face and a handle on its edge, {width} x {length} x {depth}; "
        "set its shelf to suit",
        width=round(each),
        length=round(length),
        depth=round(MAGNET_DEPTH),
    )
    form = Plate(between(-each / 2, 0, each / 2, length), MAGNET_DEPTH)
    part = INLET.magnet.part(form, material("AISI 304"), designation, _MAGNET_DENSITY * each * length * MAGNET_DEPTH)
    magnets = [loose.place(part, on=seat.top.shifted(x=((i + 0.5) / count - 0.5) * width)) for i in range(count)]
    loose.machine.safety.removable += magnets
    loose.machine.settings.append(
        _("Before each run, with the mill stopped, draw the magnet up out of its shelf and wipe it. It needs no tool.")
    )
    return Fit(_("Slide the magnet down its shelf, face up."), magnets, Slide(floor.frame.y, length))


def lifting_holes(weldment: Group, places: Sequence[tuple[Instance, Face]]) -> list[LiftingPoint]:
    """For shackles, at the origin of each of these faces, if the weldment is too heavy to carry."""
    if not needs_hoist(weldment):
        return []
    for part, face in places:
        thickness = getattr(part.undrilled.form, "thickness", None)
        part.drill_in_place(Hole(face.origin, _SHACKLE_HOLE, direction=face.reversed().normal, depth=thickness))
    return [LiftingPoint(part, face) for part, face in places]


def lifting_lug(weldment: Group, roof: Face, thickness: float) -> list[LiftingPoint]:
    """On the roof, with its eye over the centre of mass, if the weldment is too heavy to carry."""
    if not needs_hoist(weldment):
        return []
    mass = mass_of(weldment.instances())
    length, height = _LUG
    eye = height - length / 2
    over = moved(mass.centre, Z, (eye - roof.height_of(mass.centre)) / dot(roof.normal, Z))
    corners = [(-length / 2, 0), (length / 2, 0), (length / 2, height), (-length / 2, height)]
    outline = polygon(corners, [0, 0, _EYE, _EYE])
    part = INLET.lug.part(Plate(outline, thickness, holes=(hole(0, eye, _EYE),)), STEEL)
    lug = weldment.place(part, on=roof.at(over).along(Y), by="front")
    return [LiftingPoint(lug, lug.axis("hole_1"))]
