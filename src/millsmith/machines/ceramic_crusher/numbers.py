"""The crusher's part numbers. A number stays with its job, from release to release."""

from millsmith.model.numbers import Block, Entry
from millsmith.parts.fasteners import HARDWARE
from millsmith.subassemblies.base_frame import FrameNumbers
from millsmith.subassemblies.controls import ControlNumbers
from millsmith.subassemblies.covered_hopper import CoveredHopperNumbers
from millsmith.subassemblies.duct import wall_entries
from millsmith.subassemblies.electrics import ELECTRICS
from millsmith.subassemblies.interlock import InterlockNumbers
from millsmith.subassemblies.shaft_end import ClampNumbers
from millsmith.subassemblies.torque_arm import TorqueArmNumbers
from millsmith.text import _

LETTERS = "ABCDEF"  # of the star discs


class CeramicCrusherNumbers(Block):
    idle_rotor = Entry(100, _("idle rotor"))
    idle_shaft = Entry(101, _("idle shaft"))
    driven_shaft = Entry(102, _("driven shaft"))
    discs = tuple(
        Entry(number, _("star disc {letter}", letter=letter))
        for number, letter in zip((103, 104, 105, 122, 123, 124), LETTERS, strict=True)
    )
    spacer = Entry(106, _("spacer"))
    short_end_spacer = Entry(107, _("short end spacer"))
    long_end_spacer = Entry(108, _("long end spacer"))
    gear_ring = Entry(109, _("gear ring"))
    stack_sleeve = Entry(110, _("stack sleeve"))
    gearmotor_ring = Entry(111, _("gearmotor ring"))
    lock_washer = Entry(112, _("lock washer"))
    locknut = Entry(113, _("locknut"))
    gear = Entry(114, _("gear"))
    gear_key = Entry(115, _("gear key"))
    gearmotor_key = Entry(116, _("gearmotor key"))
    gear_clamp = ClampNumbers(117)
    hollow_shaft = Entry(119, _("hollow shaft"))
    gearmotor_clamp = ClampNumbers(120)
    collar = Entry(125, _("collar"))
    seal_cone = Entry(126, _("seal cone"))
    driven_rotor = Entry(150, _("driven rotor"))

    end_walls = Entry(200, _("end walls"))
    end_wall = Entry(201, _("end wall"))
    side_wall = Entry(202, _("side wall"))
    comb = Entry(203, _("comb"))
    comb_bar = Entry(204, _("comb bar"))
    comb_finger = Entry(205, _("comb finger"))
    comb_screw = Entry(206, _("comb screw"))
    side_wall_with_comb = Entry(210, _("side wall with comb"))
    wall_screw = Entry(211, _("wall screw"))
    front_bearing_block = Entry(220, _("front bearing block"))
    bearing = Entry(221, _("bearing"))
    lip_seal = Entry(222, _("shaft seal with dust lip"))
    front_block = Entry(223, _("front block"))
    front_cover = Entry(224, _("front cover"))
    front_cover_screw = Entry(225, _("cover screw"))
    rear_bearing_block = Entry(230, _("rear bearing block"))
    rear_block = Entry(231, _("rear block"))
    rear_cover = Entry(232, _("rear cover"))
    rear_cover_screw = Entry(233, _("cover screw"))
    preload_spring = Entry(234, _("preload spring"))
    nipple = Entry(235, _("grease nipple"))
    eye_bolt = Entry(236, _("eye bolt"))
    jacking_screw = Entry(237, _("jacking screw"))
    wall_eye = Entry(238, _("eye bolt for a side wall"))
    cover_dowel = Entry(239, _("cover dowel"))
    wall_dowel = Entry(240, _("wall dowel"))
    shaft_guard = Entry(250, _("shaft guard"))
    shaft_guard_plate = Entry(251, _("shaft guard plate"))
    shaft_guard_tube = Entry(252, _("shaft guard tube"))
    outlet = Entry(270, _("outlet"))
    outlet_walls = wall_entries(271, _("outlet"))
    outlet_flange = Entry(273, _("outlet flange"))
    outlet_screws = Entry(274, _("outlet screws"))  # retired
    outlet_screw = Entry(275, _("flange screw"))  # retired
    outlet_lip = Entry(276, _("outlet lip"))
    foot_screws = Entry(280, _("foot screws"))
    foot_screw = Entry(281, _("foot screw"))
    crushing_box = Entry(290, _("crushing box"))

    hopper = CoveredHopperNumbers(300)
    hopper_screws = Entry(320, _("hopper screws"))
    hopper_screw = Entry(321, _("flange screw"))
    extraction = Entry(340, _("dust extractor"))

    gear_guard = Entry(400, _("gear guard"))
    guard_flange = Entry(401, _("guard flange"))
    guard_band = Entry(402, _("guard band"))
    guard_front = Entry(403, _("guard front"))
    guard_screws = Entry(404, _("guard screws"))
    guard_screw = Entry(405, _("guard screw"))
    gearmotor = TorqueArmNumbers(420)

    frame = FrameNumbers(500)
    block_pad = Entry(510, _("block pad"))
    bearer = Entry(511, _("bearer"))
    bin_runner = Entry(512, _("bin runner"))
    bin_guide = Entry(513, _("bin guide"))
    tube_plug = Entry(514, _("tube plug"))
    safety_cabinet = Entry(525, _("safety cabinet"))
    controls = ControlNumbers(520)

    bin_with_fittings = Entry(600, _("bin with its actuator"))
    bin = Entry(601, _("bin"))
    bin_trough = Entry(602, _("bin trough"))
    bin_end = Entry(603, _("bin end"))
    bin_handle = Entry(604, _("bin handle"))
    bin_lock = InterlockNumbers(610)
    bin_switch = Entry(615, _("{guarded} interlock", guarded=_("bin")))
    mouth_cover_with_seal = Entry(620, _("mouth cover with its seal"))
    mouth_cover = Entry(621, _("mouth cover"))
    mouth_seal = Entry(622, _("outlet seal"))

    hardware = HARDWARE
    electrics = ELECTRICS


PARTS = CeramicCrusherNumbers()
