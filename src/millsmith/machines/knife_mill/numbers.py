"""The knife mill's part numbers. A number stays with its job, from release to release."""

from millsmith.machines.knife_mill.ends.numbers import INLET, OUTLET
from millsmith.model.numbers import Entry
from millsmith.subassemblies.belted_rotor.numbers import BeltedNumbers
from millsmith.subassemblies.door import DoorNumbers
from millsmith.subassemblies.interlock import InterlockNumbers
from millsmith.text import _


class KnifeMillNumbers(BeltedNumbers):
    rotor_knife = Entry(102, _("rotor knife"))
    rotor_knife_screw = Entry(103, _("rotor knife screw"))
    rotor_body = Entry(110, _("rotor body"))
    shaft = Entry(111, _("shaft"))
    knife_carrier = Entry(112, _("knife carrier"))

    lower_casing = Entry(200, _("lower casing"))
    casing_end = Entry(201, _("casing end"))
    front_wall = Entry(202, _("front wall"))
    rear_wall = Entry(203, _("rear wall"))
    front_knife_seat = Entry(204, _("front knife seat"))
    rear_knife_seat = Entry(205, _("rear knife seat"))
    joint_flange = Entry(206, _("joint flange"))
    cradle_ledge = Entry(207, _("cradle ledge"))
    casing_foot = Entry(208, _("casing foot"))
    bearing_shelf = Entry(209, _("bearing shelf"))
    bracket_cheek = Entry(210, _("bracket cheek"))
    locking_end = Entry(211, _("casing end with lock hole"))
    front_bar = Entry(212, _("front adjusting bar"))
    rear_bar = Entry(213, _("rear adjusting bar"))
    screen_stop = Entry(214, _("screen stop"))
    knife_seats = Entry(215, _("knife seats"))
    seat_screw = Entry(216, _("seat screw"))
    seat_dowel = Entry(217, _("seat dowel"))
    lid = Entry(220, _("lid"))
    lid_end = Entry(221, _("lid end"))
    front_throat_plate = Entry(222, _("front throat plate"))
    rear_throat_plate = Entry(223, _("rear throat plate"))
    knife_cover = Entry(224, _("knife cover"))
    neck_flange = Entry(225, _("neck flange"))
    lid_screws = Entry(226, _("lid screws"))
    lid_screw = Entry(227, _("lid screw"))
    bed_knives = Entry(230, _("bed knives"))
    bed_knife = Entry(231, _("bed knife"))
    clamp_bar = Entry(232, _("clamp bar"))
    bed_knife_screw = Entry(233, _("bed knife screw"))
    adjusting_screw = Entry(234, _("adjusting screw"))
    pull_screw = Entry(235, _("pull screw"))
    screen_cradle = Entry(240, _("screen cradle"))
    cradle_rib = Entry(241, _("cradle rib"))
    cradle_bar = Entry(242, _("cradle bar"))
    cradle_tie = Entry(243, _("cradle tie"))
    cradle_and_screen = Entry(244, _("cradle with screen"))
    cradle_screws = Entry(245, _("cradle screws"))
    cradle_screw = Entry(246, _("cradle screw"))
    cradle_pin = Entry(247, _("cradle pin"))
    screen_group = Entry(250, _("screen"))
    screen = Entry(251, _("screen"))
    cutting_chamber = Entry(290, _("cutting chamber"))

    inlet = INLET
    outlet = OUTLET
    tube_plug = Entry(590, _("tube plug"))

    hinged = Entry(600, _("upper casing with hood"))
    rear_cover = Entry(601, _("rear knife cover"))
    arrow = Entry(602, _("direction arrow"))
    lock_ear = Entry(604, _("interlock ear"))
    hinge_bracket = Entry(605, _("lid hinge bracket"))
    hinge_pin = Entry(606, _("lid hinge pin"))
    stay_pin = Entry(607, _("lid stay pin"))
    lid_lock = InterlockNumbers(610)
    jack = Entry(620, _("screw jack"))
    jack_bracket = Entry(621, _("jack bracket"))
    jack_spindle = Entry(622, _("jack spindle"))
    jack_nut = Entry(623, _("jack nut"))
    jack_foot = Entry(624, _("jack foot"))
    jack_bearing = Entry(625, _("jack thrust bearing"))
    jack_wheel = Entry(626, _("handwheel"))
    jack_collar = Entry(627, _("jack collar"))
    jack_pins = Entry(628, _("jack pins"))

    door_fittings = Entry(630, _("screen door with fittings"))
    screen_door = Entry(631, _("screen door"))
    door_seal = Entry(632, _("door seal"))
    door_screws = Entry(633, _("door screws and pins"))
    door_screw = Entry(634, _("door screw"))
    horn = Entry(635, _("cradle horn"))
    door = DoorNumbers(640)
    door_lock = InterlockNumbers(650)
    door_switch = Entry(655, _("door interlock"))
    rotor_lock = Entry(660, _("rotor lock"))
    lock_pad = Entry(661, _("rotor lock pad"))
    rotor_lock_screw = Entry(662, _("rotor lock screw"))
    tools = Entry(663, _("service tools"))


PARTS = KnifeMillNumbers()
