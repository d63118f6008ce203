"""A gearmotor on the +X end of a shaft, held against turning by a slotted arm on a bracket of the frame's rail."""

from dataclasses import dataclass
from math import ceil, hypot

from millsmith.calc.choices import Choice
from millsmith.calc.formula import formula
from millsmith.calc.gearmotor import Gearmotor
from millsmith.calc.search import lightest
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import CHOSEN, ESTIMATE, MECHANICS
from millsmith.calc.stress import bending_stress, shear_stress
from millsmith.catalog.fasteners import Thread, minor_diameter, threads
from millsmith.catalog.materials import material
from millsmith.catalog.sections import Stock, Tube
from millsmith.model.assembly import Assembly, Group
from millsmith.model.faces import Axis
from millsmith.model.features import Hole, hole
from millsmith.model.forms import Plate, ring
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import loop_around
from millsmith.model.part import Part
from millsmith.model.patterns import Points, Single
from millsmith.model.space import ORIGIN, Point, X, moved, snapped
from millsmith.parts.hollow_gearmotor import GearmotorShape
from millsmith.subassemblies.base_frame import PLATE_STEEL, BaseFrame
from millsmith.subassemblies.electrics import ELECTRICS
from millsmith.subassemblies.joint import bolt, pad_thickness
from millsmith.text import _

_BUSH_PROUD = 3.0  # mm on each side of the arm
_BUSH_PLAY = 0.5  # across the arm's slot
_SLOT = 10.0  # between its centres, for the frame's tolerance and the shaft's run-out
_SHORTEST_BRACKET = 15.0
_SAFETY = 1.5  # against yield in a jam
_SCREW_YIELD = material("steel 8.8").yield_strength
_PAD_MARGIN = 6.0  # round the bracket
_LONGEST_SLIP = 1.0  # s of the limiter, which also covers the start
_TRIP_SPEED = 0.8  # of the running one


class TorqueArmNumbers(Block):
    group = Entry(0, _("gearmotor and torque arm"))
    gearmotor = Entry(1, _("gearmotor"))  # retired: it was the gearbox and its motor in one
    arm = Entry(2, _("torque arm"))
    arm_screw = Entry(3, _("torque arm screw"))
    bush = Entry(4, _("torque arm bush"))
    bracket = Entry(5, _("torque arm bracket"))
    pad = Entry(6, _("torque arm pad"))
    bush_screw = Entry(7, _("bush screw"))
    limiter = Entry(8, _("torque limiter"))
    motor = Entry(9, _("motor"))
    gearbox = Entry(10, _("gearbox"))
    cap = Entry(11, _("gearbox cap"))


@dataclass(frozen=True)
class TorqueArm:
    shape: GearmotorShape
    length: float  # at least; the loads are for this
    thickness: float
    pin: Thread
    pad: float

    @property
    def jam_force(self) -> float:
        return arm_force(self.shape.unit.jam_torque, self.length)

    @property
    def bush(self) -> float:
        """Its diameter."""
        return 2 * ceil(1.3 * self.pin.diameter)

    def face(self, rail: float, tube: Tube, clear_of: float) -> float:
        """The X of the gearmotor's face, beside a rail at that X and with its screws beyond `clear_of`."""
        heads = self.shape.screw.head_height + self.shape.screw.washer_thickness + 4
        return ceil(
            max(rail + tube.side / 2 + _SHORTEST_BRACKET + self.pad + _BUSH_PROUD, clear_of + heads) + self.thickness
        )


@formula(_("Force at the arm's end"), "F", "N", MECHANICS)
def arm_force(T: float, L: float) -> float:
    return 1000 * T / L


@formula(_("Bending stress in the arm"), "sigma", "MPa", MECHANICS)
def arm_stress(T: float, t: float, h: float) -> float:
    """Where it leaves the gearbox, h wide."""
    return 6000 * T / (t * h**2)


def size_torque_arm(sheet: Sheet, unit: Gearmotor, length: float, stock: Stock) -> TorqueArm:
    """For a jam, with an arm at least that long."""
    s, shape, stronger = sheet.section("torque_arm", _("Torque arm")), GearmotorShape(unit), _("Use a smaller motor.")
    force = s.calc("force", arm_force, unit.jam_torque, length)
    allowed, width = PLATE_STEEL.yield_strength / _SAFETY, 1.6 * shape.screw_circle
    t = stock.plate(max(8, shape.screw.diameter, arm_stress(unit.jam_torque, 1, width) / allowed))
    s.calc("stress", arm_stress, unit.jam_torque, t, width)
    s.value("allowed", _("Stress that the arm's plate is chosen for"), allowed, "MPa", ESTIMATE)
    on_screw = arm_force(unit.jam_torque, shape.screw_circle) / len(shape.screws)
    stress = s.calc("screws", shear_stress, on_screw, minor_diameter(shape.screw.diameter, shape.screw.pitch))
    s.at_most("screws", _("Shear stress in the arm's screws"), stress, 0.577 * _SCREW_YIELD / _SAFETY, "MPa", stronger)

    def pin_of(trial: Sheet, pin: Thread) -> Thread:
        trial.choice("pin", _("Screw through the bush"), pin.name, CHOSEN)
        moment = force * (_BUSH_PROUD + t / 2) / 1000
        stress = trial.calc("pin_stress", bending_stress, moment, minor_diameter(pin.diameter, pin.pitch))
        trial.at_most("pin", _("Bending stress in that screw"), stress, _SCREW_YIELD / _SAFETY, "MPa", stronger)
        return pin

    pin = lightest(s, Choice.SCREWS, (pin for pin in threads() if pin.diameter >= 12), pin_of)
    arm = TorqueArm(shape, length, t, pin, stock.plate(pad_thickness(pin)))
    s.value("bush_pressure", _("Mean pressure of the arm on its steel bush"), force / (arm.bush * t), "MPa", MECHANICS)
    return arm


def gearmotor_on_arm(
    parent: Group, numbers: TorqueArmNumbers, arm: TorqueArm, *, frame: BaseFrame, on: Axis, anchor: float
) -> Group:
    """On a shaft's axis, with its face at that axis's origin. The arm ends beside the +X rail, at Y = `anchor`."""
    shape = arm.shape
    rail = frame.side(X)
    group = parent.group(numbers.group, explode=(0.7, 0, 0))
    body = group.place(shape.gearbox(numbers.gearbox), on=on)
    group.place(shape.cap(numbers.cap), on=body.face("cap"))
    limiter = group.place(shape.limiter(numbers.limiter), on=body.face("input"), by="gearbox")
    group.place(shape.motor(numbers.motor), on=limiter.face("motor"), by="flange")

    eye = (round(anchor - on.origin[1]), rail.origin[2] - on.origin[2])
    plate = group.place(_arm(numbers.arm, arm, eye), on=body.face("arm"), by="top")
    screws = Points(shape.screws, on=plate.top)
    bolt(group, numbers.arm_screw, shape.screw, through=[plate], into=body, pattern=screws)

    outer_end = plate.top.shifted(*eye).lifted(_BUSH_PROUD).reversed()
    bush = group.place(_bush(numbers.bush, arm), on=outer_end, by="end")
    side = frame.tube.side + 2 * _PAD_MARGIN
    pad = frame.pad(numbers.pad, (side, side), thickness=arm.pad, on=bush.start, by="top")
    frame.member(numbers.bracket, rail.height_of(pad.bottom), on=rail.at(pad.bottom).levelled())
    bolt(group, numbers.bush_screw, arm.pin, through=[bush], into=pad, pattern=Single(on=bush.end))
    return group


def list_slip_monitor(machine: Assembly, unit: Gearmotor) -> None:
    """With the limiter's settings. It may slip at little more than the rated current, which no relay notices."""
    monitor = _(
        "for the torque limiter's sensor; stops the motor after {time} s under {speed} rpm, and stays off until reset",
        time=_LONGEST_SLIP,
        speed=round(_TRIP_SPEED * unit.motor.speed, -1),
    )
    machine.list_item(ELECTRICS.speed_switch, monitor)
    machine.settings += [
        _(
            "Torque limiter: {setting} N·m at the motor's shaft. Never set it higher: the machine is sized for it.",
            setting=unit.limiter.setting,
        ),
        _(
            "To set it, lock the isolator and take off the motor with the friction hub. Hold the hub's disc in a vice, "
            "and turn the slotted nut until a torque wrench in the bore slips at that torque both ways. Lock the nut."
        ),
        _(
            "Check that setting after a jam and every six months, and renew linings worn to half. Test the speed "
            "switch monthly: with its sensor unplugged, the motor must stop."
        ),
    ]


def _arm(entry: Entry, arm: TorqueArm, eye: Point) -> Part:
    """About the shaft."""
    circle = arm.shape.screw_circle
    margin = 2 * arm.shape.screw.diameter
    outline = loop_around([(0, 0, circle + margin), (*eye, ceil(0.9 * arm.bush))])
    slot = Hole((*eye, 0), arm.bush + _BUSH_PLAY, travel=snapped(moved(ORIGIN, (*eye, 0), _SLOT / hypot(*eye)), 2))
    holes = (hole(0, 0, 2 * (circle - margin)), slot)
    notes = (_("Match the six holes and the middle one to the gearmotor that is bought."),)
    return entry.part(Plate(outline, arm.thickness, holes=holes), PLATE_STEEL, notes=notes)


def _bush(entry: Entry, arm: TorqueArm) -> Part:
    form = ring(arm.bush, arm.pin.clearance_hole, arm.thickness + 2 * _BUSH_PROUD)
    notes = (_("Grease it. The arm must slide freely on it, or the shaft's run-out loads the gearbox's bearings."),)
    return entry.part(form, material("AISI 1045"), notes=notes, wears=True)
