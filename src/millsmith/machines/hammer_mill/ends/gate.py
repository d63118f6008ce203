"""The slide gate under the hopper. It is drawn along its own Y, to the operator, and uncovers a row of ports."""

from dataclasses import dataclass
from math import ceil, sqrt

from millsmith.calc.bulk import gate_flow, port_area
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED
from millsmith.catalog.fasteners import thread
from millsmith.catalog.materials import material
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Group, Instance
from millsmith.model.features import hole
from millsmith.model.forms import Plate
from millsmith.model.operations import Fasten, Fit, Slide, Step
from millsmith.model.outline import Outline, between, polygon, stadium
from millsmith.model.patterns import Grid, Single
from millsmith.model.safety import Gate
from millsmith.parts.fasteners import wing_nut
from millsmith.subassemblies.duct import GUARD_COLOUR, STEEL
from millsmith.subassemblies.joint import Slot, bolt
from millsmith.text import _

SHIM = 0.5  # the slide's play, since slide and guide are cut from one plate
FRONT = 18.0  # of deck, guide and hopper flange, before the ports
_TAIL = 90.0
_SCREW = thread("M6")
_LOCK = thread("M8")
_SIDE = 46.0  # of deck, guide and hopper flange, beyond the gate's width
_SCREW_MARGIN = 10.0
_OVERLAP = 6.0  # of the shut slide round the hopper's throat
_SIDE_PLAY = 1.0
_LOCK_ROOM = 30.0  # before the wing nut
_GRIP = 65.0  # of the slide behind it
_HAND_HOLE = (25.0, 70.0)
_PORT_PITCH = 150.0
_PIECES_ACROSS = 3  # in an opening that does not bridge
_STROKE = 1.35  # over the setting for the throughput
_LONGEST_PORT = 120.0
_RESERVE = 1.25


@dataclass(frozen=True, kw_only=True)
class SlideGate:
    """Its `ports` are each `port` along X by `stroke` along Y. Places are from the middle of their front edges."""

    width: float
    ports: int
    port: float
    stroke: float
    setting: float  # how far the ports are uncovered for the throughput
    slide: float
    plate: float  # of the deck and the hopper's flange
    tail: float = _TAIL  # of that flange, beyond the ports

    @property
    def height(self) -> float:
        """From the deck's underside to the top of the hopper's flange."""
        return 2 * self.plate + self.slide + SHIM

    @property
    def half(self) -> float:
        return self.width / 2 + _SIDE

    @property
    def middles(self) -> list[int]:
        """The X of each port."""
        return [round(((i + 0.5) / self.ports - 0.5) * self.width) for i in range(self.ports)]

    @property
    def row(self) -> float:
        """Over the end ports. The hopper's throat is no wider, so that no feed lies on a ledge beside them."""
        return 2 * self.middles[-1] + self.port

    @property
    def lock(self) -> float:
        return self.stroke + self.tail + _LOCK_ROOM

    @property
    def flange(self) -> Outline:
        return between(-self.half, -FRONT, self.half, self.stroke + self.tail)

    def deck(self, rear: float) -> Plate:
        """It reaches back to the lock, and at least to `rear`."""
        ports = tuple(between(x - self.port / 2, 0, x + self.port / 2, self.stroke) for x in self.middles)
        outline = between(-self.half, -FRONT, self.half, max(self.lock + _LOCK.washer_diameter, rear))
        return Plate(outline, self.plate, cutouts=ports)


def size_gate(s: Sheet, stream: Stream, openings: Openings) -> SlideGate:
    """As many square ports as spread the feed over the rotor and do not bridge."""
    grain = stream.feed_size
    density = stream.bulk_density
    narrowest = _PIECES_ACROSS * grain
    counts = range(max(1, int(openings.width // _PORT_PITCH)), 1, -1)
    ports = next((n for n in counts if port_area(stream.load, n, grain, density) >= (2 * narrowest) ** 2), 1)
    s.value("ports", _("Ports of the gate"), ports, "", DERIVED)
    area = s.calc("port_area", port_area, stream.load, ports, grain, density)
    side = max(sqrt(area), narrowest)
    port = s.value("port", _("Width of a port"), min(ceil(side), openings.width // ports - 10), "mm", DERIVED)
    setting = s.value("setting", _("Opening of the gate for the throughput"), area / port, "mm", DERIVED)
    stroke = min(5 * ceil(_STROKE * max(setting, side) / 5), _LONGEST_PORT)
    s.at_least(
        "gate",
        _("Flow through the open gate against the throughput, with a reserve"),
        s.calc("gate_flow", gate_flow, ports, port * stroke, grain, density),
        _RESERVE * stream.load,
        "kg/h",
        _("Use a feeder: set choose.inlet to hood."),
    )
    if stream.cohesive or setting < narrowest:
        s.assume(_("This feed may bridge in a gate that meters it. If it does, open the gate and feed with a scoop."))
    stock = openings.stock
    return SlideGate(
        width=openings.width,
        ports=ports,
        port=port,
        stroke=stroke,
        setting=setting,
        slide=stock.plate(3),
        plate=stock.plate(4),
    )


def place_guide(group: Group, size: SlideGate, deck: Instance) -> list[Instance]:
    """A horseshoe round the slide, and a shim of its shape. Returns both, from the bottom up."""
    inner = size.width / 2 + _OVERLAP + _SIDE_PLAY
    rear = size.stroke + size.tail
    right = [(size.half, -FRONT), (size.half, rear), (inner, rear), (inner, -_OVERLAP)]
    outline = polygon([*right, *((-x, y) for x, y in reversed(right))])
    notes = (_("Cut the slide and its guide from the same piece of plate."),)
    guide = group.place(INLET.guide.part(Plate(outline, size.slide), STEEL, notes=notes), on=deck.top)
    holes = tuple(hole(x, y, _SCREW.clearance_hole) for x, y in _screws(size, deck).places())
    designation = _("shim steel {thickness}, cut and punched to match the gate guide", thickness=SHIM)
    shim = INLET.shim.part(Plate(outline, SHIM, holes=holes), material("AISI 1010"), designation)
    return [guide, group.place(shim, on=guide.top)]


def close_gate(group: Group, size: SlideGate, stack: list[Instance]) -> list[Step]:
    """Screw the `stack` together, from the deck up to the hopper's flange, and put in the slide with its lock."""
    deck = stack[0]
    out = deck.frame.y
    bolt(group, INLET.gate_screw, _SCREW, through=stack, pattern=_screws(size, deck))

    half = size.width / 2 + _OVERLAP
    end = size.lock + _GRIP
    across, length = _HAND_HOLE
    hand_hole = stadium(across, min(length, size.width - 2 * across)).shifted(y=end - across)
    form = Plate(between(-half, -_OVERLAP, half, end), size.slide, cutouts=(hand_hole,))
    slide = group.place(INLET.slide.part(form, STEEL, colour=GUARD_COLOUR), on=deck.top)
    travel = size.stroke + _OVERLAP
    slot = Slot(slide, along=out, ahead=0, behind=travel)
    place = Single(y=size.lock, on=deck.top)
    nut = wing_nut(INLET.lock_nut, _LOCK)
    bolt(group, INLET.lock_screw, _LOCK, through=[deck, slot], pattern=place, tightness=0.2, own_nut=nut)

    machine = group.machine
    machine.safety.gates.append(Gate([slide], opened=Slide(out, travel).carry))
    machine.settings.append(
        _(
            "Start the mill with the gate shut. Draw the slide out by about {distance} mm, correct that by the "
            "drive's load, and lock it with the wing nut.",
            distance=round(size.setting + _OVERLAP),
        )
    )
    return [
        Fasten("", INLET.gate_screw),
        Fit(_("Push the gate's slide in from the front."), slide, Slide(out, end)),
        Fasten(_("Fit its lock, and tack the screw's head to the deck."), INLET.lock_screw),
    ]


def _screws(size: SlideGate, deck: Instance) -> Grid:
    x = size.half - _SCREW_MARGIN
    return Grid(xs=(-x, x), ys=(_SCREW_MARGIN - FRONT, size.stroke + size.tail - _SCREW_MARGIN), on=deck.top)
