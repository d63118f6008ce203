"""What a user may say about a knife mill."""

from typing import Annotated

from millsmith.catalog.fasteners import Thread, threads
from millsmith.catalog.materials import Material
from millsmith.catalog.plastics import Plastic, plastics, unlisted_plastic
from millsmith.spec.common import (
    GIVEN_POWER,
    Limits,
    RotorPins,
    Spec,
    Steel,
    Supply,
    default,
    example,
    made_of,
    table,
)
from millsmith.spec.fields import Count, Listed, Measure, Number, OneOf, Switch, Table
from millsmith.spec.substances import Substance

_PLASTIC = Substance(plastics, "a plastic", unlisted=unlisted_plastic, needs=[["duty.shear_strength"]])


class Duty(Table):
    material: Annotated[Plastic, _PLASTIC] = example("HDPE", required=True)
    """The plastic that is cut; an unlisted one needs its shear_strength."""
    throughput: Annotated[float | None, Measure("kg/h", 0.1, 1e7)] = example(
        "300 kg/h", required=True, unless=GIVEN_POWER
    )
    """Mass cut per hour; leave it out to learn what a given motor or engine cuts."""
    product_size: Annotated[float, Measure("mm", 0.01, 500)] = example("4 mm", required=True)
    """Diameter of the screen's holes."""
    wall_thickness: Annotated[float, Measure("mm", 0.001, 500)] = example("3 mm", required=True)
    """Thickest wall in the feed; the cutting force grows with its square."""
    specific_energy: Annotated[float | None, Measure("kWh/t", 1, 2000)] = example("36.7 kWh/t")
    """Measured energy at the motor's shaft, in place of the estimate."""
    shear_strength: Annotated[float | None, Measure("MPa", 1, 200)] = example("22 MPa")
    """Measured shear strength, in place of the table's."""
    bulk_density: Annotated[float | None, Measure("kg/m^3", 10, 5000)] = example("400 kg/m^3")
    """Of the regrind, in place of the table's."""
    feed_size: Annotated[float, Measure("mm", 1, 2000)] = default("100 mm")
    """Height of the tallest piece as it lies flat; it sets the feed slot."""
    feed_length: Annotated[float, Measure("mm", 1, 20000)] = default("350 mm")
    """Length of the longest piece; with the default feed_size, the default passes a two-litre bottle."""
    hours_per_day: Annotated[float, Measure("h", 0.1, 24)] = default("8 h")
    """Daily running time, for the belts' service factor."""


class Choose(RotorPins):
    rotor_diameter: Annotated[float | None, Measure("mm", 180, 1000)] = example("300 mm")
    """Of the cutting circle."""
    rotor_width: Annotated[float | None, Measure("mm", 160, 1500)] = example("380 mm")
    """Length of the knives."""
    rotor_speed: Annotated[float | None, Measure("rpm", 150, 1500)] = example("670 rpm")
    """Met within 4 % by standard pulleys."""
    rotor_knives: Annotated[int | None, Count(3, 5)] = example(3)
    """Number of knives on the rotor; the two bed knives need an odd one."""
    shear_angle: Annotated[float | None, Number(0.25, 5)] = example(2)
    """Tilt of the bed knives, in degrees."""
    knife_screw: Annotated[Thread | None, Listed(threads, "a metric thread, such as M16")] = example("M16")
    """The knives' screws; the knives' section is in proportion."""
    shaft_diameter: Annotated[float | None, Measure("mm", 25, 300)] = example("70 mm")
    """Of the shaft's body, under the carriers."""
    pulley_seat: Annotated[float | None, Measure("mm", 15, 150)] = example("48 mm")
    """Diameter of the shaft under the driven pulley."""
    inlet: Annotated[str | None, OneOf("hand", "conveyor")] = example("hand")
    """A slot that is fed by hand where a person can keep up, and otherwise a flange for a conveyor, unless pinned."""
    outlet: Annotated[str | None, OneOf("bin", "blower")] = example("blower")
    """A bin where one that is carried by hand keeps up, and otherwise a suction box for a blower, unless pinned."""
    castors: Annotated[bool | None, Switch()] = example(False)
    """Whether the mill gets castors and levelling feet in place of floor anchors, which raises it by some 280 mm."""


class MillLimits(Limits):
    knife_safety: Annotated[float, Number(1, 20)] = 2
    """Least safety of the knives' screws against opening and slip; the knives get twice that against yield."""


class Materials(Table):
    shaft: Steel = default("AISI 1045")
    """Of the shaft, to which the carriers are welded."""
    carriers: Steel = default("AISI 1045")
    """Of the plates that carry the rotor's knives."""
    knives: Annotated[Material, made_of("tool steel")] = default("AISI D2")
    """Of all knives."""


class KnifeMillSpec(Spec):
    duty: Duty
    supply: Supply = table(Supply)
    choose: Choose = table(Choose)
    limits: MillLimits = table(MillLimits)
    materials: Materials = table(Materials)
