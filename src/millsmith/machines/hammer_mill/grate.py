"""The grate of a rock crusher: loose bars of wear plate, whose ears keep them apart."""

from dataclasses import dataclass
from math import pi, tan

from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import ESTIMATE, GEOMETRY, MECHANICS
from millsmith.calc.stress import yield_safety
from millsmith.catalog.materials import Material
from millsmith.catalog.sections import Stock
from millsmith.text import _

LARGEST_ROCK = 200.0
_GAPS = (3, 3.5, 4, 4.5, 5, 5.5, *range(6, 41))
# Estimates: the feed size over the narrowest gap and over a bar's side, the least side, and its safety against yield.
_FEED_PER_GAP = 20
_FEED_PER_SIDE = 4
_LEAST_SIDE = 25.0
_SAFETY = 2
_WEAR = 1 / 6
_SLOT_AS_HOLE = 1.5  # an estimate too
_BESIDE_EARS = 0.85  # the share of a slot that is open


@dataclass(frozen=True)
class Bars:
    """They fill a half circle. Their inner faces are `width` wide, and `ear` wide where they touch."""

    count: int
    thickness: float
    ear: float
    width: float

    @property
    def wear(self) -> float:
        """What one may lose of its thickness."""
        return float(round(_WEAR * self.thickness))


@dataclass(frozen=True)
class Grate:
    """`hole` is the gap between two bars, and `side` about their width and thickness."""

    hole: float
    side: float

    @property
    def as_hole(self) -> float:
        """The round hole that gives as coarse a product, since a slot lets flakes through."""
        return _SLOT_AS_HOLE * self.hole

    @property
    def open_share(self) -> float:
        return _BESIDE_EARS * self.hole / (self.hole + self.side)

    @property
    def largest_feed(self) -> float:
        return min(_FEED_PER_GAP * self.hole, LARGEST_ROCK)

    def bars(self, radius: float, stock: Stock) -> Bars:
        count = round(pi * radius / (self.side + self.hole))
        ear = 2 * radius * tan(pi / 2 / count)
        return Bars(count, stock.plate(self.side), ear, width=ear - self.hole)


def grate_for(feed: float, gap: float) -> Grate:
    return Grate(float(gap), max(feed / _FEED_PER_SIDE, _LEAST_SIDE))


def grates_for(feed: float) -> list[Grate]:
    """Finest first."""
    return [grate_for(feed, gap) for gap in _GAPS]


def check_gap(s: Sheet, grate: Grate, feed: float) -> None:
    remedy = _("Narrower gaps choke with such lumps. Use wider ones or a finer feed.")
    s.at_least("hole", _("Gap between the bars"), grate.hole, max(feed / _FEED_PER_GAP, _GAPS[0]), "mm", remedy)


@formula(_("Bending stress in a grate bar"), "sigma", "MPa", MECHANICS)
def bar_stress(F: float, L: float, b: float, t: float) -> float:
    """Of a loose bar, b wide and t thick, under a force F in the middle between two cradles L apart."""
    return 1.5 * F * L / (b * t**2)


def check_bars(sheet: Sheet, bars: Bars, *, span: float, pull: float, steel: Material) -> None:
    """A hammer that wedges a piece against a bar folds back, so it presses with no more than about its own `pull`."""
    s = sheet.section("screen", _("Screen"))
    s.value("bars", _("Number of grate bars"), bars.count, "", GEOMETRY)
    s.value("thickness", _("Thickness of the bars"), bars.thickness, "mm", ESTIMATE)
    s.value("pitch", _("Pitch of the bars"), bars.ear, "mm", GEOMETRY)
    force = s.value("wedging", _("Force of a wedged piece on a bar"), pull, "N", ESTIMATE)
    wear = s.value("wear", _("Thickness that a bar may lose"), bars.wear, "mm", ESTIMATE)
    stress = s.calc("bending", bar_stress, force, span, bars.width, bars.thickness - wear)
    remedy = _("Use a lower speed or a stronger steel.")
    s.at_least("strength", _("Safety of the bars"), yield_safety(steel.yield_strength, stress), _SAFETY, "", remedy)
    s.unchecked(_("What tramp iron does to the bars and the hammers. Inspect them daily."))
    s.unchecked(_("The strength of the breaker's ledges and screws. Check daily that these are tight."))
