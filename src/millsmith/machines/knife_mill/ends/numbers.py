"""The part numbers of the inlet and the outlet."""

from millsmith.model.numbers import Block, Entry
from millsmith.subassemblies.interlock import InterlockNumbers
from millsmith.text import _


class InletNumbers(Block):
    """10 and 11 are the belted rotor's, for the hopper's screws."""

    group = Entry(0, _("hopper"))
    floor = Entry(1, _("hopper floor"))
    roof = Entry(2, _("hopper roof"))
    end = Entry(3, _("hopper end"))
    baffle = Entry(4, _("hopper baffle"))  # retired
    foot = Entry(5, _("hopper foot flange"))
    front_roof = Entry(6, _("hopper front roof"))
    lintel = Entry(7, _("hopper lintel"))
    ear = Entry(8, _("hopper lifting ear"))
    conveyor_flange = Entry(9, _("conveyor flange"))

    feed = Entry(20, _("feed"))
    conveyor = Entry(21, _("feed conveyor"))
    platform = Entry(22, _("feed platform"))
    stop = Entry(23, _("emergency stop at the slot"))
    stop_screw = Entry(24, _("emergency stop screw"))
    stop_bracket = Entry(25, _("emergency stop bracket"))
    label = Entry(26, _("hopper warning label"))

    flaps = Entry(30, _("flaps"))
    outer_flap = Entry(31, _("outer flap"))
    inner_flap = Entry(32, _("inner flap"))
    clamp = Entry(33, _("flap clamp"))
    outer_flap_screw = Entry(34, _("outer flap screw"))
    inner_flap_screw = Entry(35, _("inner flap screw"))


class OutletNumbers(Block):
    bin = Entry(270, _("bin"))
    bin_trough = Entry(271, _("bin trough"))
    bin_end = Entry(272, _("bin end"))
    handle = Entry(273, _("bin handle"))
    bin_back = Entry(274, _("bin back"))
    drawer = Entry(275, _("drawer"))
    neck = Entry(276, _("outlet neck"))
    neck_side = Entry(277, _("outlet neck side"))
    neck_end = Entry(278, _("outlet neck end"))
    flange = Entry(279, _("outlet flange"))

    box = Entry(340, _("suction box"))
    box_trough = Entry(341, _("suction box trough"))
    box_front = Entry(342, _("suction box front"))
    box_back = Entry(343, _("suction box back"))
    blower = Entry(345, _("blower"))
    cyclone = Entry(346, _("cyclone"))
    duct = Entry(347, _("duct"))

    runner = Entry(511, _("bin runner"))
    stop = Entry(512, _("bin stop"))
    lock = InterlockNumbers(513)
    switch = Entry(954, _("bin interlock"))


INLET = InletNumbers(300)
OUTLET = OutletNumbers()
