"""The bibliography: where each method and figure comes from. docs/methods.md says how far each was checked."""

from dataclasses import dataclass

from millsmith.text import _


@dataclass(frozen=True)
class Source:
    name: str
    estimate: bool = False


SPEC = Source(_("Given in the spec"))
CATALOGUE = Source(_("Catalogue"))
CHOSEN = Source(_("Lightest choice that passes"))
DERIVED = Source(_("Follows from the sizes above"))
GEOMETRY = Source(_("Geometry of the parts"))
SOLIDS = Source(_("Measured on the solids"))
MECHANICS = Source(_("Mechanics"))
BEAM = Source(_("Euler-Bernoulli beam elements"))
SOURCE_DESIGN = Source(_("The published source design"))
PRACTICE = Source(_("Rule of thumb"), estimate=True)
ESTIMATE = Source(_("Design judgement"), estimate=True)
DUCT_MAKER = Source(_("Nordfab's table of least duct speeds"))
BOND = Source(_("Bond's law"))
SHIGLEY = Source(_("Shigley, Mechanical Engineering Design"))
MOTOR_MAKER = Source(_("Motive's motor catalogue"))
SHAFT_LOADS = Source(_("Valiadis's table of radial loads"))
BEARING_MAKER = Source(_("SKF's catalogues"))
BELT_MAKER = Source(_("Optibelt V-belt method"))
DIN_6885 = Source(_("DIN 6885 sizes, flank pressure"))
ISO_281 = Source(_("ISO 281, basic rating life"))
ISO_76 = Source(_("ISO 76, static equivalent load"))
ISO_21940 = Source(_("ISO 21940, balance grade"))
ISO_20816 = Source(_("ISO 20816-3, group 2, end of zone B, from unofficial copies"))
EN_1993_1_9 = Source(_("EN 1993-1-9, detail category 36, from an unofficial copy"))
ISO_13857 = Source(_("ISO 13857 table 4, from unofficial copies"))
