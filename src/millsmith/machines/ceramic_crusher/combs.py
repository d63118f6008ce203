"""The combs, which strip the outer side of each rotor: fingers from the discs' plate, welded through a bar.

Only the bar is tapped. One comb fits either rotor, since the two stacks are alike but turned end for end.
"""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, hypot

from millsmith.calc.bolt import check_bolt, opened_joint_stress
from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.search import lightest
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, MECHANICS, SHIGLEY
from millsmith.calc.weld import check_weld
from millsmith.catalog.fasteners import Thread, threads
from millsmith.catalog.sections import Stock
from millsmith.machines.ceramic_crusher.discs import tooth_stress
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.machines.ceramic_crusher.process import TIP_GAP
from millsmith.machines.ceramic_crusher.stack import Stack, hardening
from millsmith.model.assembly import Group, Instance
from millsmith.model.faces import Face
from millsmith.model.forms import Plate
from millsmith.model.outline import polygon, rectangle
from millsmith.model.part import Part
from millsmith.model.patterns import Grid, spread
from millsmith.model.welds import keep_clear
from millsmith.subassemblies.joint import Slot, bolt
from millsmith.text import _, size

TRAVEL = 3.0  # mm each way, in the side wall's slots
_FINGER_SAFETY = 2  # under the breaking force
_SCREW_SAFETY = 1.2
_WINDOW_PLAY = 1.0  # mm, by which a window is wider and taller than its finger
_GROOVE = 0.4  # of the bar's thickness: the depth of the weld round a finger
_DEPTHS = (0.4, 0.55, 0.7, 0.85, 1.0, 1.2)  # of a finger at its root, in radii of the rotor
_WALL = 1.6  # in diameters of its screws
_SHARING = 2  # screws of each row bear the load on one finger
_OVER_TIPS = 15.0  # mm by which the side walls stand over the rotors


@dataclass(frozen=True)
class Combs:
    stack: Stack
    centres: float
    screw: Thread
    depth: float  # of a finger at its root
    bar: float  # its thickness, which is that of the side walls

    @property
    def half_width(self) -> float:
        """From between the shafts to the inner face of a side wall."""
        return self.centres / 2 + self.stack.radius + TIP_GAP + self.bar

    @property
    def reach(self) -> float:
        """Of a finger, from the wall."""
        return self.bar + self.stack.height

    @property
    def rows(self) -> float:
        """The distance between the two rows of screws."""
        return self.depth + 3 * self.screw.diameter

    @property
    def height(self) -> float:
        return self.rows + 3 * self.screw.diameter

    @property
    def length(self) -> float:
        return self.stack.row.length - 2 * (TRAVEL + 2)

    @property
    def screws(self) -> list[float]:
        """Their X."""
        return spread(self.length - 4 * self.screw.diameter, 9 * self.screw.diameter)

    @property
    def groove(self) -> float:
        return ceil(_GROOVE * self.bar)

    @property
    def places(self) -> list[float]:
        """The X of each finger's middle: across the driven rotor from each disc of the idle one."""
        row = self.stack.row
        return [face + row.thickness / 2 for face in row.faces(driven=False)]

    @cached_property
    def finger(self) -> Part:
        root = self.depth / 2
        tip = ceil(self.depth / 6)
        half = [(0, root), (self.bar + _WINDOW_PLAY, root), (self.reach, tip)]
        outline = polygon([*((x, -y) for x, y in half), *reversed(half)])
        steel = self.stack.steels.discs
        notes = (_("Cut from the plate of the star discs, and in the same way."), *hardening(steel))
        form = Plate(outline, self.stack.row.thickness)
        return PARTS.comb_finger.part(form, steel, notes=notes, colour="#8d949b", wears=True)

    @cached_property
    def plate(self) -> Part:
        window = rectangle(self.stack.row.thickness + _WINDOW_PLAY, self.depth + _WINDOW_PLAY)
        form = Plate(rectangle(self.length, self.height), self.bar, cutouts=tuple(map(window.shifted, self.places)))
        note = _("Open a window with a file where its finger is rolled too thick for it.")
        return PARTS.comb_bar.part(form, self.stack.steels.contact, notes=(note,))


@dataclass(frozen=True)
class CombParts:
    """The `group` is the weldment. Its `screws` pass through the side wall from outside."""

    group: Group
    bar: Instance
    fingers: list[Instance]
    screws: list[Instance]


@formula(_("Throat stress of the weld round a finger"), "tau", "MPa", SHIGLEY)
def finger_weld_stress(F: float, L: float, b: float, h: float, a: float) -> float:
    """A rectangle b by h with the throat a, under a force F at the arm L."""
    return hypot(F * L / (b * h + h**2 / 3), F / (2 * (b + h))) / a


@formula(_("Bending stress in the bar between two screws"), "sigma", "MPa", MECHANICS)
def bar_stress(P: float, p: float, w: float, t: float) -> float:
    """A strip w by t that is held fast at screws p apart, and pulled in the middle."""
    return 6 * (P * p / 8) / (w * t**2)


def size_combs(
    sheet: Sheet, stack: Stack, centres: float, *, force: float, jam: float, jam_safety: float, stock: Stock
) -> Combs:
    """For a fragment that a tooth carries against the tip of one finger: with the breaking `force`, and in a `jam`."""

    def attempt(s: Sheet, combs: Combs) -> Combs:
        screw = combs.screw
        width = stack.row.thickness
        s.value("thickness", _("Comb thickness"), combs.depth, "mm", CHOSEN)
        running = s.calc("finger", tooth_stress, force, stack.height, width, combs.depth)
        pull = s.value(
            "pull", _("Pull on a screw of the comb"), force * combs.reach / combs.rows / _SHARING, "N", MECHANICS
        )
        shear = force / (2 * _SHARING)
        check_bolt(s.section("screws", _("Screws of combs and walls")), screw, pull, shear, _SCREW_SAFETY)

        s = s.section("jam", _("A jam at the comb"))
        peak = jam / force
        stronger = _("Use thicker discs or a stronger steel.")
        stress = max(s.calc("finger", tooth_stress, jam, stack.height, width, combs.depth), running)
        safety = stack.steels.discs.yield_strength / stress
        s.at_least("finger", _("Safety of a finger"), safety, max(jam_safety, _FINGER_SAFETY / peak), "", stronger)
        arm = combs.reach - combs.groove / 2
        check_weld(s, s.calc("weld_stress", finger_weld_stress, jam, arm, width, combs.depth, combs.groove))
        pitch = combs.screws[1] - combs.screws[0]
        stress = s.calc("bar", bar_stress, _SHARING * peak * pull, pitch, 3 * screw.diameter, combs.bar)
        larger = _("Use more or larger screws.")
        s.at_least("bar", _("Safety of the bar"), stack.steels.contact.yield_strength / stress, jam_safety, "", larger)
        stress = s.calc("screws", opened_joint_stress, peak * pull, peak * shear, screw.stress_area)
        s.at_least("screws", _("Safety of the screws in tension"), screw.proof_stress / stress, jam_safety, "", larger)
        return combs

    # A deeper finger pries less on its weld and its screws. The bar must stay within the wall's height.
    smallest, *larger = (screw for screw in threads() if 10 <= screw.diameter <= 30)
    screws = [smallest, *(screw for screw in larger if _WALL * screw.diameter <= stock.plates[-1])]
    candidates = [
        Combs(stack, centres, screw, depth=2 * ceil(share * stack.radius / 2), bar=wall_thickness(screw, stock))
        for screw in screws
        for share in _DEPTHS
    ]
    fitting = [combs for combs in candidates if combs.height <= 2 * (stack.radius + _OVER_TIPS)] or candidates[:1]
    return lightest(sheet.section("comb", _("Combs")), Choice.SCREWS, fitting, attempt)


def wall_thickness(screw: Thread, stock: Stock) -> float:
    """Of a plate whose edge takes that thread, and which no such screw comes out of."""
    return stock.plate(max(15, _WALL * screw.diameter))


def place_comb(parent: Group, combs: Combs, *, wall: Instance, on: Face) -> CombParts:
    """`on` is the wall's inner face, with its origin in the middle of the chamber at the axes' height, and its Y up."""
    note = _(
        "Clamp the fingers square and to their places on a flat table, level with the bar's back. From the back, weld "
        "each all round in a groove {depth} mm deep, and grind flush. Use a low-hydrogen process.",
        depth=size(combs.groove),
    )
    group = parent.group(PARTS.comb, on=on, weld=combs.groove, notes=(note,))
    bar = group.place(combs.plate, on=on)
    fingers = [group.place(combs.finger, on=on.shifted(x).turned(90), by="left") for x in combs.places]
    parent.machine.for_build(lambda: keep_clear(bar, bar.top))
    slotted = Slot(wall, along=on.frame.x, ahead=TRAVEL, behind=TRAVEL)
    pattern = Grid(combs.screws, (-combs.rows / 2, combs.rows / 2), on=on)
    screws = bolt(parent, PARTS.comb_screw, combs.screw, through=[slotted], into=bar, pattern=pattern)
    return CombParts(group, bar, fingers, screws)
