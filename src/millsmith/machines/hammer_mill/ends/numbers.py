"""The part numbers of the inlet and the outlet."""

from millsmith.model.numbers import Block, Entry
from millsmith.subassemblies.duct import FunnelNumbers, wall_entries
from millsmith.text import _


class OutletNumbers(Block):
    group = Entry(0, _("outlet"))
    walls = wall_entries(1, _("outlet"))
    flange = Entry(3, _("outlet flange"))
    air_side = Entry(4, _("outlet, side with air port"))
    mouth = Entry(5, _("outlet mouth"))
    air_stub = Entry(6, _("air stub"))
    air_grid = Entry(7, _("air grid"))
    air_baffle = Entry(8, _("air baffle"))
    bag_strap = Entry(9, _("bag strap"))


class InletNumbers(FunnelNumbers):
    baffle = Entry(5, _("hopper baffle"))
    grid = Entry(6, _("feed grid"))
    grid_screw = Entry(7, _("grid screw"))  # retired
    guard = Entry(8, _("feed guard"))
    end_rim = Entry(12, _("hopper rim, end"))
    lip = Entry(13, _("sack lip"))
    gusset = Entry(14, _("hopper gusset"))
    stay = Entry(15, _("hopper stay"))
    stay_bracket = Entry(16, _("hopper stay bracket"))
    stay_screw = Entry(17, _("hopper stay screw"))
    side_stay = Entry(18, _("hopper side stay"))
    stay_lug = Entry(19, _("stay lug"))

    feeder = Entry(21, _("feeder"))
    feeder_magnet = Entry(22, _("magnetic separator"))
    fan = Entry(23, _("fan and dust filter"))
    sock = Entry(24, _("filter sock"))
    airlock = Entry(25, _("airlock"))
    flap = Entry(26, _("inlet flap"))
    platform = Entry(27, _("platform"))

    foot = Entry(30, _("inlet foot flange"))
    floor = Entry(31, _("inlet floor"))
    end = Entry(32, _("inlet end"))
    shelf = Entry(33, _("magnet shelf"))
    deck = Entry(34, _("gate deck"))
    magnet = Entry(35, _("plate magnet"))
    lug = Entry(36, _("inlet lifting lug"))

    gate = Entry(40, _("feed gate"))
    slide = Entry(41, _("gate slide"))
    guide = Entry(42, _("gate guide"))
    shim = Entry(43, _("gate shim"))
    gate_screw = Entry(44, _("gate screw"))
    lock_screw = Entry(45, _("gate lock screw"))
    lock_nut = Entry(46, _("gate wing nut"))

    chute = Entry(50, _("feed chute"))
    roof = Entry(51, _("inlet roof"))
    hood = Entry(60, _("feed hood"))
    back = Entry(61, _("inlet back"))
    feeder_flange = Entry(62, _("feeder flange"))
    hanger = Entry(63, _("curtain hanger"))
    curtain = Entry(64, _("curtain"))
    clamp = Entry(65, _("curtain clamp"))
    curtain_screw = Entry(66, _("curtain screw"))
    curtain_group = Entry(67, _("curtain with its clamp"))
    front_roof = Entry(68, _("inlet roof, front"))
    cowl = Entry(69, _("air intake cowl"))


OUTLET = OutletNumbers(270)
INLET = InletNumbers(300)
