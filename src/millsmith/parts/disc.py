"""Discs that stack on a shaft."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import acos, asin, cos, degrees, pi, radians, sin, sqrt, tan

from millsmith.calc.notches import keyway_radii
from millsmith.catalog.materials import Material
from millsmith.model.features import Bore, Hole
from millsmith.model.forms import Plate
from millsmith.model.numbers import Entry
from millsmith.model.outline import Edge, Outline, circle
from millsmith.model.part import Part
from millsmith.model.space import polar
from millsmith.text import _


def disc(
    entry: Entry, diameter: float, thickness: float, bore: Bore, steel: Material, holes: Sequence[Hole] = ()
) -> Part:
    notes = []
    if holes:
        notes.append(_("Cut the bore and holes undersize; finish them with all discs of the rotor clamped together."))
    if holes and bore.keyways:
        least, most = keyway_radii(bore.keyways[0])
        notes.append(_("Keyway corners R{least} to R{most}, never sharp.", least=least, most=most))
    return entry.part(Plate(circle(diameter), thickness, bore, holes=tuple(holes)), steel, notes=tuple(notes))


@dataclass(frozen=True)
class Tooth:
    """It leads anticlockwise with a radial face on +X. `tip` and `hub` are radii.

    It spans the chord `root` on the hub, is `land` wide at its tip, and has a fillet at the foot of its face.
    """

    tip: float
    hub: float
    root: float
    land: float

    @property
    def height(self) -> float:
        return self.tip - self.hub

    @property
    def fillet(self) -> float:
        return min(5, self.height // 2 / 2)

    @property
    def foot(self) -> float:
        """The radius at which the face meets the fillet."""
        return sqrt(self.hub * (self.hub + 2 * self.fillet))

    @property
    def span(self) -> float:
        """In degrees, from the face back to where it leaves the hub."""
        return 2 * degrees(asin(self.root / 2 / self.hub))

    @property
    def back(self) -> Edge:
        """Straight, or bowed out on a tangent where a straight one would cut into the hub."""
        line = Edge(polar(self.hub, -self.span), polar(self.tip, -degrees(self.land / self.tip)), 0)
        under_tangent = max(line.heading(0) - radians(90 - self.span), 0)
        return Edge(line.start, line.end, tan(under_tangent / 2))

    def width_at(self, radius: float) -> float:
        """Square to the face."""
        back = self.back
        if not back.bulge:
            return (back.end[0] - radius) * tan(back.heading(0)) - back.end[1]
        x, y = back.centre
        return sqrt(back.radius**2 - (radius - x) ** 2) - y


def star_outline(tooth: Tooth, teeth: int, corner: float) -> Outline:
    """`corner` is the radius where a straight back meets the hub."""
    blend = degrees(asin(tooth.fillet / (tooth.hub + tooth.fillet)))
    back = tooth.back
    heel = [(*back.start, back.bulge)]
    span = tooth.span
    if not back.bulge:
        # The corner's centre lies that far outside both the hub and the back.
        heading = back.heading(0)
        from_axis = tooth.hub * sin(heading + radians(span))
        turn = acos((from_axis + corner) / (tooth.hub + corner))
        span = degrees(pi / 2 - turn - heading)
        x, y = polar(tooth.hub + corner, -span)
        heel = [(*polar(tooth.hub, -span), -tan(turn / 4)), (x - corner * sin(heading), y + corner * cos(heading), 0)]
    one = Outline(
        (
            *heel,
            (*tooth.back.end, tan(tooth.land / tooth.tip / 4)),
            (tooth.tip, 0, 0),
            (tooth.foot, 0, -tan(radians(90 - blend) / 4)),
            (*polar(tooth.hub, blend), tan(radians(360 / teeth - span - blend) / 4)),
        ),
        closed=False,
    )
    return Outline(tuple(vertex for i in range(teeth) for vertex in one.turned(360 * i / teeth).vertices))
