"""The screen or the grate in its grooves. Either slides round the rotor in pieces, and comes out through the lid."""

from dataclasses import dataclass

from millsmith.catalog.materials import Material, material
from millsmith.machines.hammer_mill.casing import Casing
from millsmith.machines.hammer_mill.grate import Bars
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.screen import BACKING, Screen
from millsmith.model.assembly import Group, Instance
from millsmith.model.blank import blank
from millsmith.model.faces import Axis, Face
from millsmith.model.features import Perforation
from millsmith.model.forms import Folded, Plate
from millsmith.model.numbers import Entry
from millsmith.model.operations import Path, Slide, Swing
from millsmith.model.outline import Outline, arc, polygon
from millsmith.model.part import Part
from millsmith.model.space import MINUS_X, MINUS_Y, X, at, moved, polar
from millsmith.subassemblies.duct import STEEL
from millsmith.text import _

END_PLAY = 1.0  # between the screen and each end wall
_EAR = 20.0  # its length beyond a cradle
_OVER_SILL = 1.0  # degrees
_FINE_STEEL = material("AISI 304")  # so thin a sheet would soon rust and tear in mild steel
_COLOUR = "#8d949b"


@dataclass(frozen=True)
class Piece:
    """What comes out at once, and its way. The first of its `layers` faces the hammers."""

    layers: list[Instance]
    path: Path


def lay_bed(group: Group, size: Casing, clear: float) -> list[Piece]:
    """From the front to the rear, as the pieces come out."""
    width = size.between_walls(clear) - 2 * END_PLAY
    radius = size.chamber.screen_radius
    if isinstance(size.screen, Screen):
        layers = _quarter(size.screen, radius, width)
        end = group.plane(X, -width / 2)
        pieces = [[group.place(layer, on=end.turned(turn)) for layer in layers] for turn in (-90, 0)]
    else:
        assert size.bars
        form = Plate(_bar(size.bars, width, size.cradles(clear), size.groove), size.bars.thickness)
        bar = PARTS.grate_bar.part(form, size.liner_steel, wears=True)
        outward = [(0, *polar(1, 180 + 180 * (i + 0.5) / size.bars.count)) for i in range(size.bars.count)]
        pieces = [
            [group.place(bar, on=Face(at(*moved(group.frame.origin, way, radius), way)).along(X))] for way in outward
        ]
    axis = Axis(group.frame.origin, MINUS_X)
    step = 180 / len(pieces)
    # A bar need only pass the doorway, beyond which the open lid's stop stands in its way.
    out = Slide(MINUS_Y, size.inside - radius + size.bars.width if size.bars else size.inside + 100)
    return [Piece(layers, (Swing(axis, (i + 1) * step + _OVER_SILL), out)) for i, layers in enumerate(pieces)]


def _quarter(screen: Screen, radius: float, width: float) -> list[Part]:
    steel = _FINE_STEEL if screen.backing else STEEL
    sheet = _rolled(PARTS.screen, steel, radius=radius, thickness=screen.plate, width=width, pattern=screen.pattern)
    if not screen.backing:
        return [sheet]
    behind = radius + screen.plate
    return [
        sheet,
        _rolled(PARTS.screen_backing, STEEL, radius=behind, thickness=screen.backing, width=width, pattern=BACKING),
    ]


def _rolled(
    entry: Entry, steel: Material, *, radius: float, thickness: float, width: float, pattern: Perforation
) -> Part:
    form = Folded(arc(radius, 360, 270), thickness, width, pattern)
    designation = _(
        "perforated steel sheet {thickness} x {length} x {width}, round holes Ø{hole} staggered at a pitch of about "
        "{pitch}; roll its length to an inner radius of {radius}",
        thickness=thickness,
        length=round(blank(form).outline.bounds[2]),
        width=round(width),
        hole=pattern.opening,
        pitch=pattern.pitch,
        radius=float(round(radius, 1)),
    )
    return entry.part(form, steel, designation, colour=_COLOUR, wears=True)


def _bar(bars: Bars, length: float, cradles: list[float], cradle: float) -> Outline:
    """With ears on both sides, over each cradle."""
    reach = (cradle + _EAR) / 2
    side = []
    for x in cradles:
        start = max(x - reach, -length / 2)
        end = min(x + reach, length / 2)
        side += [(start, bars.width / 2), (start, bars.ear / 2), (end, bars.ear / 2), (end, bars.width / 2)]
    side = side[1:-1]
    return polygon([*((x, -y) for x, y in side), *reversed(side)])
