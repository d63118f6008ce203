"""A swivel castor, and a levelling foot."""

from millsmith.catalog.castors import Castor, LevellingFoot
from millsmith.catalog.fasteners import minor_diameter, thread
from millsmith.catalog.materials import material
from millsmith.model.faces import Face
from millsmith.model.features import Hole
from millsmith.model.forms import Composite, Plate, ring
from millsmith.model.numbers import Entry
from millsmith.model.outline import hexagon, polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.space import HERE, MINUS_Y, Vec, Z, at
from millsmith.text import _

_CHEEK = 5.0


def castor_part(entry: Entry, size: Castor) -> Part:
    """Its swivel is its Z, and the wheel trails towards +X. Its faces are the `tread` and the top of its `plate`."""
    axle, race, under = size.wheel / 2 - size.height, 0.45 * size.plate_width - 8, -size.plate_thickness
    crown = size.wheel - size.height + 3
    corners = [
        (race - 10, crown + 2),
        (10 - race, crown + 2),
        (size.trail - 12, axle - 12),
        (size.trail + 14, axle - 12),
    ]
    cheek = Plate(polygon(corners), _CHEEK)
    pieces = (
        (Plate(rectangle(size.plate_length, size.plate_width, 8), size.plate_thickness), at(z=under)),
        (ring(2 * race, 0, under - crown - 4), at(z=crown + 4)),
        (Plate(rectangle(2 * race + 2, size.tread + 2 * _CHEEK + 2, 15), 4), at(z=crown)),
        (cheek, at(0, size.tread / 2 + _CHEEK, 0, MINUS_Y)),
        (cheek, at(0, -size.tread / 2, 0, MINUS_Y)),
        (ring(size.wheel, 0, size.tread), at(size.trail, size.tread / 2, axle, MINUS_Y)),
    )
    clear = thread(size.screw).clearance_hole
    holes = tuple(Hole(point, clear, Z, size.plate_thickness, for_bolt=True) for point in _holes(size))
    designation = _(
        "swivel castor with total lock, wheel {wheel}, height {height}, holes {along} x {across}, {rating} kg",
        wheel=size.wheel,
        height=size.height,
        along=size.pitch_along,
        across=size.pitch_across,
        rating=size.rating,
    )
    if size.name:
        designation = _("{castor}, such as {name}", castor=designation, name=size.name)
    form = Composite(pieces, holes=holes)
    names = {"tread": Face(at(z=-size.height)).reversed(), "plate": Face()}
    return entry.part(form, material("ASTM A36"), designation, size.mass, colour="#8e9297", names=names)


def levelling_foot(entry: Entry, size: LevellingFoot, *, through: float) -> Part:
    """For a tapped plate of the thickness `through`. Its faces are its `sole` and the top of its `nut`."""
    screw = size.thread
    length = size.height - size.base_height + through + screw.diameter
    pieces = (
        (ring(size.base_diameter, 0, size.base_height), HERE),
        (ring(minor_diameter(screw.diameter, screw.pitch), 0, length), at(z=size.base_height)),
        (Plate(hexagon(screw.across_flats), screw.nut_height), at(z=size.height - screw.nut_height)),
    )
    designation = _(
        "steel levelling foot without a rubber pad, with lock nut, spindle {thread}x{length}, for {rating} kg",
        thread=screw.name,
        length=length,
        rating=size.rating,
    )
    names = {"sole": Face().reversed(), "nut": Face(at(z=size.height))}
    return entry.part(Composite(pieces), material("AISI 1045"), designation, colour="#8e9297", names=names)


def _holes(size: Castor) -> list[Vec]:
    """On the underside of the top plate."""
    along, across = size.pitch_along / 2, size.pitch_across / 2
    return [(x, y, -size.plate_thickness) for x in (-along, along) for y in (-across, across)]
