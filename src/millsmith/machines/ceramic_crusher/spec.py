"""What a user may say about a ceramic crusher."""

from dataclasses import dataclass
from typing import Annotated

from pydantic import ValidationInfo, field_validator

from millsmith.calc.bearing import straight_bore_bearings
from millsmith.catalog.bearings import Bearing
from millsmith.catalog.materials import Material, material
from millsmith.spec.common import (
    STEELS,
    Limits,
    Spec,
    Steel,
    TubeName,
    default,
    example,
    made_of,
    table,
)
from millsmith.spec.fields import Count, Listed, Measure, Number, OneOf, Table, Words
from millsmith.spec.gearmotor import GearmotorPins

_PLAIN = {"shaft": "AISI 4140 QT", "discs": "wear plate 400 HB", "spacers": "AISI 1045"}
_STAINLESS = {"shaft": "17-4PH H1150", "discs": "17-4PH H925"}


class Duty(Table):
    piece_diameter: Annotated[float, Measure("mm", 1, 2000)] = example("101 mm", required=True)
    """Outside diameter of the largest piece."""
    piece_length: Annotated[float, Measure("mm", 1, 5000)] = example("340 mm", required=True)
    """Length of the longest piece."""
    wall_thickness: Annotated[float, Measure("mm", 0.1, 1000)] = example("4 mm", required=True)
    """Its thickest wall; half the diameter for a solid piece."""
    strength: Annotated[float, Measure("MPa", 0.1, 5000)] = example("90 MPa", required=True)
    """Rupture stress of the ceramic."""
    product_size: Annotated[float, Measure("mm", 0.1, 1000)] = example("50 mm", required=True)
    """Widest slot that fragments may pass; a sliver can be longer."""
    material: Annotated[str | None, Words()] = example("porcelain")
    """What is crushed: any name, for the report. Its strength sizes the machine."""
    breaking_force: Annotated[float | None, Measure("N", 100, 1e7)] = example("6750 N")
    """Measured force with which one tooth breaks a piece, in place of the estimates."""


class Choose(GearmotorPins):
    rotor_diameter: Annotated[float | None, Measure("mm", 60, 800)] = example("187 mm")
    """Over the tips of the teeth."""
    hub_diameter: Annotated[float | None, Measure("mm", 40, 600)] = example("113 mm")
    """Of the discs between their teeth, and of the spacers."""
    disc_thickness: Annotated[float | None, Measure("mm", 5, 100)] = example("25 mm")
    """Of the star discs."""
    side_gap: Annotated[float | None, Measure("mm", 0, 10)] = example("2 mm")
    """Between a disc and each neighbour on the other shaft."""
    clocking: Annotated[float | None, Measure("deg", 0, 20)] = example("5 deg")
    """By which each disc leads the last. Less makes more teeth strike together, and more closes the gullet."""
    hexagon: Annotated[float | None, Measure("mm", 25, 200)] = example("75 mm")
    """Across the flats of the shafts."""
    bearing: Annotated[Bearing | None, Listed(straight_bore_bearings, "a bearing with a straight bore")] = example(
        "22213"
    )
    """At all four places; its bore is the shafts' seat."""
    gear_module: Annotated[float | None, Measure("mm", 1, 25)] = example("4.5 mm")
    """Of the two gears."""
    gear_teeth: Annotated[int | None, Count(12, 100)] = example(34)
    """Of each gear."""
    gear_face: Annotated[float | None, Measure("mm", 10, 300)] = example("60 mm")
    """Face width of the gears."""
    frame_tube: TubeName = example("SHS 60x60x4")
    """Section of the frame."""
    outlet: Annotated[str | None, OneOf("bin", "flange")] = example("flange")
    """A locked bin where one person can carry it full, and otherwise a flange, unless pinned. A site has no bin."""


class Site(Table):
    """A pit or a sunken tank that the crusher stands over."""

    mouth_length: Annotated[float | None, Measure("mm", 100, 2000)] = example("650 mm")
    """Of the mouth that the frame straddles, along the shafts."""
    mouth_width: Annotated[float | None, Measure("mm", 100, 1150)] = example("550 mm")
    """Of that mouth, across the shafts."""
    floor_length: Annotated[float | None, Measure("mm", 100, 20_000)] = example("900 mm")
    """Of the floor that is free, with the mouth in its middle; no limit unless given."""
    floor_width: Annotated[float | None, Measure("mm", 100, 20_000)] = example("600 mm")
    """Of that floor, across the shafts; no limit unless given."""
    overhang: Annotated[float, Measure("mm", 0, 5000)] = default("0 mm")
    """By which drive and controls may stand out beyond that floor, above it."""


class CrusherLimits(Limits):
    fatigue_safety: Annotated[float, Number(1, 20)] = 2
    """Least safety of the shafts against fatigue, with the breaking force at every turn."""
    bearing_life: Annotated[float, Measure("h", 100, 500_000)] = default("25000 h")
    """Least rating life of a bearing."""
    jam_safety: Annotated[float, Number(1, 20)] = 1.5
    """Least safety of shafts and discs against yield when one tooth is stopped dead."""
    service_factor: Annotated[float, Number(1, 5)] = 1.75
    """Least service factor of the gearbox."""


@dataclass(frozen=True)
class Steels:
    """What the parts that touch the product are made of. `contact` is for all that have no steel of their own."""

    contact: Material
    shaft: Material
    discs: Material
    spacers: Material

    @property
    def stainless(self) -> bool:
        return not self.contact.rusts

    @property
    def rusting(self) -> list[Material]:
        """In a stainless machine, only a steel that the spec names can be among these."""
        return [steel for steel in dict.fromkeys((self.shaft, self.discs, self.spacers)) if steel.rusts]


class Materials(Table):
    contact: Steel = default("ASTM A36")
    """Of all that the product touches. With "stainless", or a stainless grade, teeth, shafts and screws follow."""
    shaft: Annotated[Material | None, STEELS] = example("AISI 4140 QT")
    """Of the shafts; unless given, AISI 4140 QT, or 17-4PH H1150 in a stainless machine."""
    discs: Annotated[Material | None, made_of("steel", "wear plate", "hard stainless")] = example("wear plate 400 HB")
    """Of the star discs and the combs' fingers; unless given, wear plate 400 HB, or 17-4PH H925."""
    spacers: Annotated[Material | None, STEELS] = example("AISI 1045")
    """Of the spacers and sleeves; unless given, AISI 1045, or the stainless grade of `contact`."""

    @field_validator("shaft", "discs", "spacers")
    @classmethod
    def _follows_contact(cls, given: Material | None, info: ValidationInfo) -> Material | None:
        contact = info.data.get("contact")
        if given or not contact:
            return given
        if contact.rusts:
            return material(_PLAIN[str(info.field_name)])
        return material(_STAINLESS.get(str(info.field_name), contact.name))

    @property
    def steels(self) -> Steels:
        assert self.shaft and self.discs and self.spacers
        return Steels(contact=self.contact, shaft=self.shaft, discs=self.discs, spacers=self.spacers)


class CeramicCrusherSpec(Spec):
    duty: Duty
    choose: Choose = table(Choose)
    limits: CrusherLimits = table(CrusherLimits)
    materials: Materials = table(Materials)
    site: Site = table(Site)
