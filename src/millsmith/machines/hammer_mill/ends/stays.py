"""What holds the hopper against a sack and a person: its rims, and a pair of stays to the rear and to the sides.

The throat counts as a hinge, so the stays take all that would tip the hopper over.
"""

from dataclasses import dataclass
from math import dist, pi, radians, tan

from millsmith.calc.formula import formula
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.stress import hole_pressure
from millsmith.catalog.fasteners import thread
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.model.assembly import Group, Instance
from millsmith.model.forms import Plate, bent
from millsmith.model.numbers import Entry
from millsmith.model.outline import polygon
from millsmith.model.patterns import Single
from millsmith.model.space import ORIGIN, Frame, Point, Vec, Z, cross, dot, moved, unit
from millsmith.subassemblies.duct import STEEL
from millsmith.subassemblies.joint import bolt
from millsmith.subassemblies.sheetwork import step
from millsmith.text import _

HEM = 12.0  # of a rim
LUG_SCREW = (35.0, 36.0)  # out from the feed box's end, and up from its foot
LUG = ((0, 0), (30, 0), (52, 25), (52, 52), (0, 70))
# Estimates: a sack that is let go on the lip, over its weight; a person who leans on a rim; the least safety.
_SHOCK = 2.0
_LEANING = 400.0
_SAFETY = 1.5
_SACK_WIDTH = 450.0
_WIDEST_RIM = 90
_SCREW = thread("M8")
_FLANGE = 22.0
_SECTION = ((0, 15), (0, -20), (_FLANGE, -20))  # about its screws
_END = 15.0  # past a screw
_BRACKET = ((25, 0), (135, 0), (70, 52), (30, 52))  # down the wall from its top, and out from it
_BRACKET_SCREW = (50.0, 35.0)


@formula(_("Bending stress in a rim"), "sigma", "MPa", MECHANICS)
def rim_stress(F: float, alpha: float, L: float, b: float, h: float, t: float) -> float:
    """The wall, sloping at alpha, carries a weight F in its own plane, and so pushes the rim out in mid-span.

    The rim is a level channel, b wide, with flanges h high.
    """
    return F / tan(radians(alpha)) * L / 4 / (t * b**2 / 6 + t * h * b)


@formula(_("Bending stress at the root of the lip"), "sigma", "MPa", MECHANICS)
def lip_stress(F: float, b: float, w: float, t: float) -> float:
    """A sack w wide lies evenly on a lip b wide, which spreads its weight at 45° to both sides."""
    return 3 * F * b / ((w + 2 * b) * t**2)


@formula(_("Buckling load of a stay"), "N_cr", "N", MECHANICS)
def stay_buckling(E: float, b: float, t: float, L: float) -> float:
    """Of a pinned angle, taken as if both legs were as narrow as the narrower, b."""
    return pi**2 * E * t * b**3 / (12 * L**2)


@dataclass(frozen=True, kw_only=True)
class Stays:
    """A pair. Places are out from the middle of the throat, and up from it."""

    brim: Point  # the top of the wall's outer face
    slope: float
    foot: Point  # the lower screw
    sheet: float

    @property
    def head(self) -> Point:
        """The upper screw."""
        inward, up = _on_wall(self.slope, *_BRACKET_SCREW)
        return self.brim[0] - inward, self.brim[1] + up

    @property
    def length(self) -> float:
        return dist(self.foot, self.head)

    def force(self, moment: float) -> float:
        """In each, under that moment about the throat, in N·mm."""
        lever = abs(self.foot[0] * self.head[1] - self.foot[1] * self.head[0]) / self.length
        return moment / (2 * lever)

    def holds(self, moment: float) -> bool:
        return _stays_safety(Sheet(), "", self, moment) >= _SAFETY


def dropped(sack: float) -> float:
    """The force of a sack of that mass, in N."""
    return _SHOCK * GRAVITY * sack


def rim_width(least: float, *, sack: float = 0, slope: float, span: float, sheet: float) -> float:
    """The narrowest that carries a person, and any `sack`."""
    load = max(dropped(sack), _LEANING)
    widths = range(round(least), _WIDEST_RIM)
    allowed = STEEL.yield_strength / _SAFETY
    return float(
        next(
            (b for b in widths if rim_stress(F=load, alpha=slope, L=span, b=b, h=HEM, t=sheet) <= allowed), _WIDEST_RIM
        )
    )


def check_rims(s: Sheet, *, sack: float, slope: float, span: float, lip: float, rim: float, sheet: float) -> None:
    drop = s.value("sack_load", _("Force of a sack that is let go on the lip"), dropped(sack), "N", ESTIMATE)
    lean = s.value("leaning", _("Force of a person who leans on a rim"), _LEANING, "N", ESTIMATE)
    section = {"alpha": slope, "L": span, "h": HEM, "t": sheet}
    greatest = max(
        s.calc("lip_bending", rim_stress, F=max(drop, lean), b=lip, **section),
        s.calc("lip_root", lip_stress, F=max(drop, lean), b=lip, w=_SACK_WIDTH, t=sheet),
        s.calc("rim_bending", rim_stress, F=lean, b=rim, **section),
    )
    label = _("Safety of the hopper's lip and rims")
    s.at_least("rims", label, STEEL.yield_strength / greatest, _SAFETY, "", _("Set choose.inlet to chute or hood."))


def check_stays(s: Sheet, rear: tuple[Stays, float], sides: tuple[Stays, float]) -> None:
    """Each pair comes with the moment that it takes."""
    safety = min(_stays_safety(s, "rear", *rear), _stays_safety(s, "side", *sides))
    s.at_least("stays", _("Safety of the hopper's stays"), safety, _SAFETY, "", _("Set choose.inlet to chute or hood."))
    s.unchecked(_("How far the hopper's flange sags under a dropped sack, before it bears on the gate."))


def _stays_safety(s: Sheet, id: str, stays: Stays, moment: float) -> float:
    label = _("Force in a rear stay") if id == "rear" else _("Force in a side stay")
    force = s.value(f"{id}_stay", label, stays.force(moment), "N", GEOMETRY)
    pressure = s.calc(f"{id}_pressure", hole_pressure, force, stays.sheet, _SCREW.diameter)
    buckling = s.calc(f"{id}_buckling", stay_buckling, STEEL.modulus, _FLANGE, stays.sheet, stays.length)
    return min(STEEL.yield_strength / pressure, buckling / force)


def place_stay(
    hopper: Group, loose: Group, entry: Entry, size: Stays, *, out: Vec, aside: Vec, offset: float, foot: Instance
) -> Instance:
    """From a bracket on the wall towards `out`, down to the plate `foot`.

    It lies on their faces that look `aside`, at that `offset` from the throat. Directions are the hopper's own.
    """
    assert isinstance(foot.undrilled.form, Plate)
    thickness = foot.undrilled.form.thickness

    def at_place(place: Point, offset: float) -> Vec:
        return moved(moved(moved(ORIGIN, out, place[0]), Z, place[1]), aside, offset)

    normal = cross(Z, out)
    outline = polygon([_on_wall(size.slope, *corner) for corner in reversed(_BRACKET)])
    origin = at_place(size.brim, offset - thickness * (dot(normal, aside) > 0))
    bracket = hopper.place(
        INLET.stay_bracket.part(Plate(outline, thickness), STEEL), Frame(origin, moved(ORIGIN, out, -1), normal)
    )

    upper, lower = (hopper.frame.point(at_place(screw, offset)) for screw in (size.head, size.foot))
    start, finish = (upper, lower) if dot(normal, aside) > 0 else (lower, upper)
    along = unit(moved(finish, start, -1))
    part = entry.part(bent(_SECTION, size.sheet, round(size.length + 2 * _END, 6)), STEEL)
    stay = loose.place(part, Frame(moved(start, along, -_END), hopper.frame.direction(aside), along))
    for member, place in ((bracket, upper), (foot, lower)):
        bolt(loose, INLET.stay_screw, _SCREW, through=[member, stay], pattern=Single(on=stay.face("flat_1").at(place)))
    return stay


def _on_wall(slope: float, down: float, out: float) -> Point:
    """Inward and up from the wall's top."""
    return step(step((0, 0), down, -slope), out, 270 - slope)
