"""The hammer mill's part numbers. A number stays with its job, from release to release."""

from millsmith.machines.hammer_mill.ends.numbers import INLET, OUTLET
from millsmith.model.numbers import Entry
from millsmith.subassemblies.belted_rotor.numbers import BeltedNumbers
from millsmith.subassemblies.door import DoorNumbers
from millsmith.subassemblies.duct import wall_entries
from millsmith.subassemblies.interlock import InterlockNumbers
from millsmith.text import _


class HammerMillNumbers(BeltedNumbers):
    shaft = Entry(101, _("shaft"))
    inner_disc = Entry(102, _("inner disc"))  # retired
    side_disc = Entry(103, _("side disc"))  # retired
    hammer = Entry(104, _("hammer"))
    locking_disc = Entry(105, _("locking disc"))  # retired
    spacer = Entry(106, _("spacer"))
    hammer_pin = Entry(107, _("hammer pin"))
    short_pin_sleeve = Entry(108, _("short pin sleeve"))  # retired
    long_pin_sleeve = Entry(109, _("long pin sleeve"))
    thrust_ring = Entry(110, _("thrust ring"))
    lock_washer = Entry(111, _("lock washer"))
    locknut = Entry(112, _("locknut"))
    disc_key = Entry(113, _("disc key"))
    locking_disc_screw = Entry(114, _("locking disc screw"))  # retired
    disc = Entry(115, _("disc"))
    pin_keeper = Entry(116, _("pin keeper"))
    keeper_pin = Entry(117, _("spring pin"))
    end_disc = Entry(118, _("end disc"))

    lower_casing = Entry(200, _("lower casing"))
    lower_walls = wall_entries(201, _("lower casing"))
    casing_foot_flange = Entry(203, _("casing foot flange"))
    screen_cradle = Entry(204, _("screen cradle"))
    joint_flange = Entry(205, _("joint flange"))
    lower_front = Entry(206, _("lower front plate"))
    rear_rail = Entry(207, _("rear rail"))
    joint_strip = Entry(208, _("joint strip"))
    screen_guide = Entry(209, _("screen guide"))
    lower_seal_seat = Entry(210, _("lower seal seat"))
    joint_screw = Entry(211, _("joint screw"))
    lower_hub_ring = Entry(212, _("lower hub ring"))
    lid = Entry(220, _("lid"))
    lid_walls = wall_entries(221, _("lid"))  # retired
    neck_flange = Entry(223, _("neck flange"))
    door = DoorNumbers(224)
    front_stop = Entry(235, _("front screen stop"))
    lid_fittings = Entry(236, _("lid with its fittings"))
    casing_fittings = Entry(240, _("casing fittings"))
    lid_screw = Entry(241, _("lid screw"))
    side_liner = Entry(242, _("side liner"))
    roof_liner = Entry(243, _("roof liner"))
    liner_screw = Entry(244, _("liner screw"))
    end_liner = Entry(245, _("end liner"))
    ported_liner = Entry(246, _("end liner with port"))
    lid_liner = Entry(247, _("lid liner"))
    breaker_plate = Entry(248, _("breaker plate"))
    breaker_bar = Entry(249, _("breaker bar"))
    screen_group = Entry(250, _("screen"))
    screen = Entry(251, _("screen"))
    screen_backing = Entry(252, _("screen backing"))
    grate_bar = Entry(253, _("grate bar"))
    outlet = OUTLET
    casing = Entry(290, _("casing"))
    breaker_plate_screw = Entry(291, _("breaker plate screw"))
    breaker_bar_screw = Entry(292, _("breaker bar screw"))
    lower_lining = Entry(297, _("lower lining"))
    hood_fittings = Entry(298, _("hood fittings"))
    port_cover = Entry(293, _("port cover"))
    port_screw = Entry(294, _("port screw"))
    lid_seal = Entry(295, _("lid seal"))
    joint_sealant = Entry(296, _("joint sealant"))

    tube_plug = Entry(511, _("tube plug"))
    paint = Entry(512, _("paint"))
    seal_cone = Entry(513, _("seal cone"))
    service_platform = Entry(514, _("service platform"))

    hood = Entry(600, _("hood"))
    hood_end = Entry(601, _("hood, end"))
    ported_end = Entry(602, _("hood, end with port"))
    hood_rear = Entry(603, _("hood, rear"))
    hood_front = Entry(604, _("upper front plate"))
    roof = Entry(605, _("roof"))
    neck_walls = wall_entries(606, _("neck"))
    upper_seal_seat = Entry(608, _("upper seal seat"))
    rear_stop = Entry(609, _("rear screen stop"))
    port_frame = Entry(610, _("port frame"))
    upper_hub_ring = Entry(611, _("upper hub ring"))
    port_catch = Entry(612, _("port catch"))
    rear_roof_liner = Entry(613, _("rear roof liner"))
    cheek = Entry(614, _("cheek liner"))
    port_cheek = Entry(615, _("cheek liner beside the port"))
    cheek_screw = Entry(616, _("cheek screw"))
    breaker_packing = Entry(617, _("breaker packing"))
    packed_bar_screws = tuple(Entry(number, _("breaker bar screw")) for number in (618, 619))  # over one, and two
    thin_packing = Entry(630, _("thin breaker packing"))
    breaker_ledges = tuple(Entry(number, _("breaker ledge")) for number in (631, 632, 633))
    shutter = Entry(634, _("port shutter"))
    shutter_screw = Entry(635, _("port shutter screw"))
    lid_peg = Entry(636, _("lid peg"))
    interlock = InterlockNumbers(620)

    inlet = INLET
    classifier = Entry(320, _("classifier"))


PARTS = HammerMillNumbers()
