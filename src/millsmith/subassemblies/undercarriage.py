"""Two axle tubes along X under a frame's feet, on four levelling feet with castors.

No frame keeps its modes clear of the running speed while it stands on castors, so those only move the machine.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import atan, ceil, degrees, radians, tan

from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.rotation import GRAVITY
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, DERIVED, ESTIMATE, GEOMETRY, MECHANICS
from millsmith.catalog.castors import Castor, LevellingFoot, castors
from millsmith.catalog.fasteners import thread
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Assembly, Group
from millsmith.model.faces import FLOOR, Face
from millsmith.model.features import Hole
from millsmith.model.forms import Plate
from millsmith.model.inertia import Mass, point_mass
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import rectangle
from millsmith.model.space import MINUS_X, Point, X
from millsmith.model.structure import Load
from millsmith.parts.castor import castor_part, levelling_foot
from millsmith.structure import mounts
from millsmith.structure.model import Model
from millsmith.structure.strength import check_strength, strength_of
from millsmith.structure.vibration import BEAM_MODEL
from millsmith.subassemblies.base_frame import FRAME_COLOUR, PLATE_STEEL, BaseFrame
from millsmith.subassemblies.joint import bolt, pad_thickness
from millsmith.text import _

TILT = 12.0  # degrees that the machine must stand without tipping (an estimate)
_RESERVE = 1.3  # on a castor's load, for thresholds (an estimate)
_SIDE_PUSH = 0.2  # the share of the weight that pushes the frame sideways when a castor meets a step (an estimate)
_LIFT = 10.0  # of the wheels off the floor, while it stands on its feet
_BESIDE_WHEEL = 10.0  # from the circle that it sweeps to a foot's post
_PAD_MARGIN = 5.0  # round a castor's plate, and round a foot's post
_FOOT_ENGAGEMENT = 0.8  # diameters of its spindle, as in a nut


class UndercarriageNumbers(Block):
    group = Entry(0, _("castors"))
    axle = Entry(1, _("axle"))
    pad = Entry(2, _("castor pad"))
    castor = Entry(3, _("castor"))
    screw = Entry(4, _("castor screw"))
    post = Entry(5, _("foot post"))
    post_plate = Entry(6, _("foot post plate"))
    foot = Entry(7, _("levelling foot"))


@dataclass(frozen=True)
class Undercarriage:
    castor: Castor
    pad: float
    tube: Tube
    half_stance: float  # to the feet
    stock: Stock

    @property
    def height(self) -> float:
        """To the top of the axles."""
        return self.castor.height + _LIFT + self.pad + self.tube.side

    @property
    def half_track(self) -> float:
        """The castors swivel outside the feet."""
        post = max(self.tube.side / 2 + _PAD_MARGIN, self.castor.foot.base_diameter / 2)
        return self.half_stance + 5 * ceil((post + _BESIDE_WHEEL + self.castor.swing) / 5)


@formula(_("Tilt at which the machine tips"), "alpha", "°", MECHANICS)
def tipping_angle(b: float, e: float, h: float) -> float:
    """With the centre of mass h high and b inside the swivels, and the wheels trailing inward by e."""
    return degrees(atan((b - e) / h))


def on_castors(tube: Tube, half_span: float, stock: Stock, castor: Castor | None = None) -> Undercarriage:
    """With the feet under the rails; on the lightest castors unless others are given."""
    castor = castor or castors()[0]
    return Undercarriage(castor, stock.plate(pad_thickness(thread(castor.screw))), tube, half_span, stock)


def size_undercarriage(
    sheet: Sheet, narrow: Undercarriage, weigh: Callable[[Undercarriage], Mass], *, axles: Point, product: float
) -> tuple[Undercarriage, Mass]:
    """The castors and the feet's stance, from a `narrow` start, and the mass of the machine on them.

    `weigh` lays the machine out. The `product` in its bin, in kg, loads the castors but is not counted on to keep
    it upright. The `axles` lie at those Y.
    """

    def suited(size: Undercarriage, whole: Mass) -> Undercarriage:
        x, _y, height = whole.centre
        full = whole + point_mass(product, (0, 0, 0))
        corners = [(side * size.half_track, y) for side in (-1, 1) for y in axles]
        load = _castor_load(mounts.heaviest_foot(full, corners), full.total)
        castor = next((castor for castor in castors() if castor.rating >= load), castors()[-1])
        chosen = on_castors(size.tube, narrow.half_stance, size.stock, castor)
        steady = abs(x) + (height + chosen.height - size.height) * tan(radians(TILT))
        return replace(chosen, half_stance=max(narrow.half_stance, 10 * ceil(steady / 10)))

    # Heavier castors and longer axles only lower the centre of mass, but their own mass may need the next size.
    size = suited(narrow, weigh(narrow))
    heavier = suited(size, weigh(size))
    if heavier.castor.rating > size.castor.rating:
        size = heavier
    whole = weigh(size)
    _check_tipping(sheet.section("castors", _("Castors")), size, whole, axles)
    return size, whole


def check_rolling(sheet: Sheet, machine: Assembly, castor: Castor, *, axis: float) -> None:
    """The frame and the castors, when the machine is pushed over a step at the height of its `axis`."""
    s = sheet.section("castors", _("Castors"))
    structure = replace(machine.structure, feet=machine.structure.castors, mount=mounts.on_castors(castor))
    model = Model(machine.root.instances(), structure)
    weight = GRAVITY * model.rigid_mass[0, 0] - sum(load.force[2] for load in structure.loads)
    mass = s.value("mass", _("Mass of the machine, with its bin full"), weight / GRAVITY, "kg", GEOMETRY)
    push = _SIDE_PUSH * weight
    forces = ((push, 0, 0), (-push, 0, 0), (0, push, 0), (0, -push, 0))
    found = strength_of(model, [[Load(structure.rotors[0].shaft, (0, 0, axis), force)] for force in forces])
    check_strength(s, model, found)

    label = _("Greatest load on a castor at rest")
    resting = s.value("resting", label, found.resting.max() / GRAVITY, "kg", BEAM_MODEL)
    load = s.value("load", _("Load on the most loaded castor"), _castor_load(resting, mass), "kg", ESTIMATE)
    s.at_most("load", _("Load on a castor"), load, castor.rating, "kg", _("Use a lighter machine."))


def _castor_load(resting: float, mass: float) -> float:
    """No less than a third of the mass is taken, since one castor may lose the floor."""
    return _RESERVE * max(resting, mass / 3)


def _check_tipping(s: Sheet, size: Undercarriage, whole: Mass, axles: Point) -> None:
    """On its castors or on its feet, whichever is the less steady."""
    castor = size.castor
    x, y, height = whole.centre
    s.value("wheel", _("Wheel diameter"), castor.wheel, "mm", CHOSEN)
    s.value("track", _("Track"), 2 * size.half_track, "mm", DERIVED)
    s.value("stance", _("Distance between the levelling feet"), 2 * size.half_stance, "mm", DERIVED)
    s.value("height", _("Height of the centre of mass"), height, "mm", GEOMETRY)
    rolling = min(size.half_track - abs(x), y - axles[0], axles[1] - y), castor.trail
    standing = size.half_stance - abs(x), 0.0
    inside, trail = min(rolling, standing, key=lambda edge: edge[0] - edge[1])
    tilt = s.calc("tipping", tipping_angle, inside, trail, height)
    label = _("Tilt at which the machine tips")
    s.mended_by(Choice.NONE).at_least("tipping", label, tilt, TILT, "°", _("Use a longer belt."))
    if castor.name:
        s.assume(_("The castors are one seller's; buy them before their pads are drilled."))
    else:
        s.assume(_("The castors' sizes are estimates; buy them before their pads are drilled."))
    s.assume(_("The machine runs on its levelling feet, never on its castors. The feet's stiffness is estimated."))


def undercarriage(
    parent: Group, numbers: UndercarriageNumbers, size: Undercarriage, *, frame: BaseFrame, axles: Point
) -> None:
    """Under a frame whose feet are at `size.height`, with the `axles` at those Y."""
    castor = size.castor
    reach = size.half_track + castor.plate_length / 2 + _PAD_MARGIN
    for y in axles:
        frame.member(numbers.axle, 2 * reach, on=frame.feet[0].bottom.at((0, y, 0)).along(X), by="top")

    def corners(half: float) -> list[Face]:
        return [FLOOR.shifted(way[0] * half, y).along(way) for y in axles for way in (MINUS_X, X)]

    group = parent.group(numbers.group, explode=(0, 0, -0.15))
    part = castor_part(numbers.castor, castor)
    pad_size = (castor.plate_length + 2 * _PAD_MARGIN, castor.plate_width + 2 * _PAD_MARGIN)
    for corner in corners(size.half_track):
        placed = group.place(part, on=corner.lifted(_LIFT), by="tread")
        parent.machine.structure.castors.append(placed)
        pad = frame.pad(numbers.pad, pad_size, thickness=size.pad, on=placed.face("plate"))
        bolt(group, numbers.screw, thread(castor.screw), through=[placed], into=pad)
    _levelling_feet(group, numbers, castor.foot, frame=frame, corners=corners(size.half_stance), up_to=pad.top)


def _levelling_feet(
    group: Group,
    numbers: UndercarriageNumbers,
    size: LevellingFoot,
    *,
    frame: BaseFrame,
    corners: Sequence[Face],
    up_to: Face,
) -> None:
    """Each is screwed into a plate that closes a post under the axle."""
    machine = group.machine
    side = frame.tube.side + 2 * _PAD_MARGIN
    thickness = frame.stock.plate(_FOOT_ENGAGEMENT * size.thread.diameter)
    tapped = Hole((0, 0, 0), size.thread.tap_drill, thread=size.thread.name)
    form = Plate(rectangle(side, side), thickness, holes=(tapped,))
    plate_part = numbers.post_plate.part(form, PLATE_STEEL, colour=FRAME_COLOUR)
    foot_part = levelling_foot(numbers.foot, size, through=thickness)
    for corner in corners:
        foot = group.place(foot_part, on=corner, by="sole")
        plate = frame.group.place(plate_part, on=foot.face("nut"))
        frame.member(numbers.post, plate.top.height_of(up_to), on=plate.top.along(X))
        machine.structure.feet.append(foot)
    machine.structure.mount = mounts.on_levelling_feet(size)
    machine.settings.append(
        _(
            "Before running, screw the four feet down until the wheels are {lift} mm off the floor and each foot "
            "bears, and lock their nuts. On its castors the machine may run on a resonance.",
            lift=_LIFT,
        )
    )
