"""The star discs and spacers of one shaft. The other shaft's stack is the same, turned end for end."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import ceil, degrees, sqrt

from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, GEOMETRY
from millsmith.catalog.materials import Material
from millsmith.catalog.tolerances import MEDIUM, general_tolerance, plate_tolerance
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.process import (
    LAND,
    LEAST_CLOCKING,
    MOST_CLOCKING,
    PHASES,
    TEETH,
    TIP_GAP,
    Bite,
)
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec, Steels
from millsmith.model.features import Bore, Step
from millsmith.model.forms import Plate, Turned
from millsmith.model.mass import Moments
from millsmith.model.numbers import Entry
from millsmith.model.outline import Outline
from millsmith.model.part import Part
from millsmith.parts.disc import Tooth, star_outline
from millsmith.text import _, size

TO_FACE = 2.0  # mm by which a spacer is made too long
END_GAP = 4.0  # mm from the ends of a stack to the end walls
LEAST_GAP = 0.2  # mm, with every tolerance at its worst
PLACE_TOLERANCE = 0.1  # mm, of a disc's middle along its shaft
FLATNESS = 0.1  # mm, of a disc once it is clamped (an estimate)
LOCATION = 0.25  # mm, of each shaft in its bearing and block (an estimate)
COMB_SETTING = 0.1  # mm, within which a comb is centred on its discs
TIP_TOLERANCE = 0.2  # mm, from a disc's axis to each tip
BORE_PLAY = 0.2  # mm, at the least, of a bore that is cut for the hexagon
BORE_TOLERANCE = 0.3
CORNER = 1.5  # mm: the radius of inside corners
BROKEN_EDGE = 1.0  # mm: with the bore's play, this radius lets the hexagon's edges clear those corners


@dataclass(frozen=True)
class Row:
    """How the discs are spaced along the chamber."""

    discs: int
    thickness: float
    side_gap: float
    end: float  # from a wall to the nearest disc
    clocking: float  # degrees by which each disc leads the one before
    shift: float  # by which the tolerances may narrow or widen a side gap

    @property
    def slot(self) -> float:
        """From a disc to its neighbour on the other shaft."""
        return self.thickness + self.side_gap

    @property
    def length(self) -> float:
        """Of the chamber."""
        return 2 * self.discs * self.slot - self.side_gap + 2 * self.end

    def lead(self, disc: int) -> float:
        """Of that disc over the first, in degrees."""
        return self.clocking * (disc % PHASES)

    def faces(self, driven: bool) -> list[float]:
        """The X of each disc's front face, with 0 in the middle of the chamber."""
        return [self.end - self.length / 2 + (2 * i + driven) * self.slot for i in range(self.discs)]


@dataclass(frozen=True)
class Stack:
    row: Row
    radius: float
    hub: float
    root: float  # the chord that a tooth spans on the hub
    hexagon: float
    wear: float  # that a tip may lose
    steels: Steels
    plate: float  # the thickness of the collars and the end washers

    @property
    def height(self) -> float:
        return self.radius - self.hub / 2

    @property
    def tooth(self) -> Tooth:
        return Tooth(self.radius, self.hub / 2, self.root, LAND)

    @property
    def over_edges(self) -> float:
        """Of the hexagon, once they are broken."""
        return round(across_corners(self.hexagon - 2 * BROKEN_EDGE) + 2 * BROKEN_EDGE, 2)

    @cached_property
    def outline(self) -> Outline:
        return star_outline(self.tooth, TEETH, CORNER)

    def bore(self, angle: float = 0) -> Bore:
        """Cut, with no fit: the hexagon drives it by its flats."""
        return Bore(self.hexagon + BORE_PLAY, hexagon=True, angle=angle, corner=CORNER)

    @cached_property
    def discs(self) -> tuple[Part, ...]:
        """One for each clocking of the bore. A longer stack starts again with the first."""
        notes = (
            _(
                "Cut by water jet, so as not to soften the tips: bore +{bore}/0, and ±{tip} from its middle to each "
                "tip. Sand off scale and burrs; the faces are not ground.",
                bore=BORE_TOLERANCE,
                tip=TIP_TOLERANCE,
            ),
            _("Inside corners at least R{radius}, never sharp.", radius=CORNER),
            _("Engrave the letter on one tooth, on the side from which the teeth's faces lead anticlockwise."),
            *hardening(self.steels.discs),
        )
        parts = []
        for i, entry in enumerate(PARTS.discs[: self.row.discs]):
            bore = self.bore(-self.row.lead(i) % 60)
            data = (
                (_("Number of teeth"), str(TEETH)),
                (_("Tip diameter"), size(2 * self.radius)),
                (_("Hub diameter"), size(self.hub)),
                (_("From a tooth's face to a corner of the bore"), f"{bore.angle:g}°"),
            )
            form = Plate(self.outline, self.row.thickness, bore)
            parts.append(entry.part(form, self.steels.discs, notes=notes, data=data, colour="#c4452d", wears=True))
        return tuple(parts)

    @cached_property
    def spacers(self) -> tuple[Part, Part, Part]:
        """The one between two discs, and the short and the long one at the ends."""
        row = self.row
        bore = Step(ceil(10 * across_corners(self.hexagon)) / 10, 0, "H11")
        note = _("Leave it {spare} mm too long: it is faced to suit as the shaft is stacked.", spare=size(TO_FACE))

        def spacer(entry: Entry, length: float) -> Part:
            form = Turned((Step(self.hub, length, "h11"),), (replace(bore, length=length),))
            return replace(entry.part(form, self.steels.spacers, notes=(note,), wears=True), spare=TO_FACE)

        return (
            spacer(PARTS.spacer, row.slot + row.side_gap),
            spacer(PARTS.short_end_spacer, row.end - END_GAP),
            spacer(PARTS.long_end_spacer, row.end - END_GAP + row.slot),
        )

    @cached_property
    def moments(self) -> Moments:
        inner, short, long = (spacer.moments for spacer in self.spacers)
        return self.discs[0].moments * self.row.discs + inner * (self.row.discs - 1) + short + long


def across_corners(hexagon: float) -> float:
    return 2 * hexagon / sqrt(3)


def hardening(steel: Material) -> tuple[str, ...]:
    """The note for a part that is cut from soft plate, if it is."""
    if steel.kind != "hard stainless":
        return ()
    return (_("Cut it from solution-treated plate, and then age it to {steel}.", steel=steel.name),)


@formula(_("Worst shift of a disc towards its neighbour"), "e", "mm", GEOMETRY)
def worst_shift(t_p: float, t_f: float, t_l: float, t_b: float) -> float:
    """On each shaft a disc's middle is placed within t_p, it is flat within t_f, the shaft is located within t_l, and
    the plate is too thick by t_b."""
    return 2 * (t_p + t_f + t_l) + t_b


@formula(_("Worst shift of a comb's finger towards a disc"), "e_c", "mm", GEOMETRY)
def finger_shift(t_p: float, t_f: float, t_b: float, t_w: float, t_s: float) -> float:
    """The finger is welded in its place within t_w, and the comb is set within t_s."""
    return t_p + t_f + t_b + t_w + t_s


def size_row(sheet: Sheet, spec: CeramicCrusherSpec, bite: Bite) -> Row:
    """As many discs as the longest piece spans, with a side gap that their tolerances cannot close."""
    s = sheet.section("stack", _("Disc stack"))
    room = spec.duty.piece_length + 20
    mill = plate_tolerance(spec.materials.steels.discs, bite.thickness)
    rolled = max(mill.upper, -mill.lower)
    shift = s.calc("worst_shift", worst_shift, PLACE_TOLERANCE, FLATNESS, LOCATION, rolled)
    welded = general_tolerance(room / 2 + 2 * bite.thickness, MEDIUM)
    at_comb = s.calc("finger_shift", finger_shift, PLACE_TOLERANCE, FLATNESS, rolled, welded, COMB_SETTING)
    least = round(max(shift, at_comb) + LEAST_GAP, 6)
    gap = s.pinned("side_gap", _("Side gap"), spec.choose.side_gap, ceil(2 * least) / 2, "mm", DERIVED)
    label = _("Side gap against the worst stack of tolerances")
    s.at_least("side_gap", label, gap, least, "mm", _("Use a wider side gap."))

    # A lump that is too large to fall through must reach a disc, even when it lies against an end wall.
    pitch = 2 * (bite.thickness + gap)
    least_end = END_GAP + 8
    most_end = max(min(0.6 * pitch, bite.height + TIP_GAP), least_end)
    discs = max(2, ceil((room + gap - 2 * most_end) / pitch))
    s.value("discs", _("Discs on each shaft"), discs, "", DERIVED)
    bare = discs * pitch - gap
    lead = min(max(ceil(_at_work(spec, bite)), LEAST_CLOCKING), MOST_CLOCKING)
    label = _("Angle from one disc to the next")
    row = Row(
        discs=discs,
        thickness=bite.thickness,
        side_gap=gap,
        end=(ceil(max(room, bare + 2 * least_end)) - bare) / 2,
        clocking=s.pinned("clocking", label, spec.choose.clocking, lead, "°", DERIVED),
        shift=shift,
    )
    s.value("length", _("Length of the chamber"), row.length, "mm", GEOMETRY)
    return row


def biting_force(sheet: Sheet, spec: CeramicCrusherSpec, bite: Bite, row: Row) -> float:
    """On one shaft: that of the teeth which strike together, or that which cracks the whole piece.

    A tooth is at work until its tip has gone through the wall. Those that arrive meanwhile strike with it.
    """
    s = sheet.section("process", _("Breaking force"))
    at_work = s.value("at_work", _("Angle through which a tip breaks the wall"), _at_work(spec, bite), "°", ESTIMATE)
    leads = [row.lead(disc) for disc in range(row.discs)]
    together = max(sum(0 <= lead - first < at_work for lead in leads) for first in leads)
    s.value("teeth_at_once", _("Teeth of a shaft that strike together"), together, "", GEOMETRY)
    force = max(together * bite.tooth_force, bite.piece_force)
    return s.value("force", _("Governing force on a shaft"), force, "N", ESTIMATE)


def _at_work(spec: CeramicCrusherSpec, bite: Bite) -> float:
    """The degrees in which a tip goes through the piece's wall, on the smallest rotor that may be chosen."""
    return degrees(2 * spec.duty.wall_thickness / (spec.choose.rotor_diameter or bite.least_hub + 2 * bite.height))
