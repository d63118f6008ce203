"""A right-angle gearmotor with a hollow shaft: gearbox, torque limiter and motor. Their sizes are estimates.

The gearbox's Z runs along the shaft from the face that takes the torque arm, and its input looks towards +Y.
"""

from dataclasses import dataclass
from math import ceil

from millsmith.calc.gearmotor import PEAK_RATING, Gearmotor
from millsmith.catalog.fasteners import Thread, thread_up_to
from millsmith.catalog.keys import key_for
from millsmith.catalog.materials import material
from millsmith.model.faces import Face
from millsmith.model.features import Hole, Keyway, Step
from millsmith.model.forms import Composite, Plate, Turned, ring
from millsmith.model.numbers import Entry
from millsmith.model.outline import between, polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.space import HERE, Point, X, Y, Z, at, polar
from millsmith.text import _

PROUD = 2.0  # mm by which the hollow shaft stands out of each face
_COLOUR = "#2f6f5e"
_IRON = material("grey iron")


@dataclass(frozen=True)
class GearmotorShape:
    unit: Gearmotor

    @property
    def screw(self) -> Thread:
        return thread_up_to(max(8, self.unit.gearbox.bore / 4.4))

    @property
    def screw_circle(self) -> float:
        """Its radius."""
        return round(1.2 * self.unit.gearbox.bore + 14)

    @property
    def screws(self) -> list[Point]:
        return [polar(self.screw_circle, 60 * i) for i in range(6)]

    @property
    def hollow_length(self) -> float:
        return self.unit.gearbox.length + 2 * PROUD

    def gearbox(self, entry: Entry) -> Part:
        unit = self.unit
        screw = self.screw
        length = unit.gearbox.length
        half = self.screw_circle + 2 * screw.diameter
        seat = at(0, 1.5 * half, max(length / 2, self._flange / 2), Y)
        pieces = (
            (Plate(between(-half, -half, half, 1.5 * half, half / 3), length), HERE),
            (ring(self._flange, 0, self._flange_thickness), seat),
        )
        cuts = ((ring(self.hollow_outside, 0, length), HERE),)
        holes = tuple(
            Hole((*point, 0), screw.tap_drill, Z, 2.5 * screw.diameter, True, screw.name, for_bolt=True)
            for point in self.screws
        )
        designation = _(
            "helical-bevel, ratio {ratio}, {speed} rpm, rated {rating} N·m, peak {peak} N·m, hollow shaft Ø{bore}, "
            "input upright",
            ratio=round(unit.motor.speed / unit.speed, 1),
            speed=round(unit.speed),
            rating=unit.gearbox.rating,
            peak=PEAK_RATING * unit.gearbox.rating,
            bore=unit.gearbox.bore,
        )
        names = {
            "arm": Face().reversed(),
            "cap": Face().lifted(length),
            "input": Face(seat).lifted(self._flange_thickness),
        }
        form = Composite(pieces, cuts, holes)
        return entry.part(form, _IRON, designation, unit.gearbox.mass, colour=_COLOUR, is_motor=True, names=names)

    def cap(self, entry: Entry) -> Part:
        """Over the far end of the shaft. Its screws are not modelled."""
        height = self.unit.gearbox.bore / 2 + 22
        inside = (Step(self.hollow_outside + 14, height - 3),)
        form = Turned((Step(self.hollow_outside + 20, height),), inside)
        return entry.part(form, _IRON, _("supplied with the gearmotor, and screwed to it"), colour=_COLOUR)

    def limiter(self, entry: Entry) -> Part:
        """A closed housing along its Z, with the speed sensor in its side."""
        size = self.unit.limiter.size
        flange = ring(self._flange, 0, self._flange_thickness)
        pieces = (
            (flange, HERE),
            (ring(0.7 * self._flange, 0, size.length), HERE),
            (flange, at(z=size.length - self._flange_thickness)),
            (ring(18, 0, self._flange / 2), at(z=size.length / 3, axis=X)),
        )
        designation = _(
            "slip clutch in an adapter for IEC {frame} B5, set to {setting} N·m, with speed sensor, fitted to the "
            "gearbox",
            frame=self.unit.motor.frame.name,
            setting=self.unit.limiter.setting,
        )
        if size.model:
            designation = _("{limiter}; SEW {model} or equal", limiter=designation, model=size.model)
        names = {"gearbox": Face().reversed(), "motor": Face().lifted(size.length)}
        return entry.part(Composite(pieces), _IRON, designation, size.mass, colour="#d9a400", names=names)

    def motor(self, entry: Entry) -> Part:
        """Along its Z from its flange. Its shaft lies within the limiter, and is not modelled."""
        motor = self.unit.motor
        height = motor.frame.axis_height
        stator = motor.frame.feet_along + height
        fins = polygon([polar(height * (0.9 if i % 2 else 0.78), 7.5 * i) for i in range(48)])
        behind = at(z=self._flange_thickness)
        pieces = (
            (ring(self._flange, 0, self._flange_thickness), HERE),
            (Plate(fins, stator), behind),
            (Turned((Step(1.8 * height + 2, 0.7 * height),), chamfer=height / 8), behind.shifted(z=stator)),
            (Plate(rectangle(0.7 * height, 0.7 * height), 0.7 * height), at(-0.95 * height, 0, height / 2)),
        )
        names = {"flange": Face().reversed()}
        designation = motor.designation("B5")
        return entry.part(Composite(pieces), _IRON, designation, motor.mass, colour=_COLOUR, is_motor=True, names=names)

    def hollow_shaft(self, entry: Entry) -> Part:
        """From Z = -PROUD in the gearmotor's coordinates. It turns, so it is a part of its own."""
        bore, length = self.unit.gearbox.bore, self.hollow_length
        way = Keyway(key_for(bore).width, key_for(bore).hub_depth)
        form = Turned((Step(self.hollow_outside, length),), (Step(bore, length),), keyways=(way,))
        return entry.part(form, material("AISI 1045"), _("supplied with the gearmotor"), 0)

    @property
    def _flange(self) -> float:
        return 2.2 * self.unit.motor.frame.axis_height

    @property
    def _flange_thickness(self) -> float:
        return self.unit.motor.frame.axis_height / 8

    @property
    def hollow_outside(self) -> float:
        return ceil(1.3 * self.unit.gearbox.bore + 6)
