"""What a machine needs in order to be started and stopped safely, as the BOM orders it."""

from math import ceil

from millsmith.calc.clutch import LONGEST_SLIP, Clutch
from millsmith.calc.motor import current_of
from millsmith.catalog.movers import Engine, Motor, PowerTakeOff, PrimeMover
from millsmith.model.assembly import Assembly
from millsmith.model.numbers import Block, Entry
from millsmith.text import _


class ElectricsNumbers(Block):
    """The starter's number also serves what takes its place: an engine's stop, or a tractor's drive shaft."""

    starter = Entry(0, _("motor starter"))
    emergency_stop = Entry(1, _("emergency stop"))
    interlock = Entry(2, _("{guarded} interlock", guarded=_("lid")))
    grease = Entry(3, _("grease"))
    spark_arrester = Entry(6, _("spark arrester"))
    speed_switch = Entry(7, _("rotor speed switch"))
    release = Entry(8, _("lock release"))
    control_supply = Entry(9, _("control supply"))


ELECTRICS = ElectricsNumbers(950)  # alike in every machine
EMERGENCY_STOP = _("latching mushroom button with forced-opening contacts")
_DELAY_MARGIN = 1.5  # over the run-down time
GREASE = _("lithium grease, NLGI 2, 400 g")


def list_electrics(machine: Assembly, motor: Motor, guarded: str, starter: str = "") -> None:
    """For a machine whose controls are not modelled. `starter` replaces a direct-on-line one."""
    machine.list_item(ELECTRICS.starter, starter or direct_starter(motor))
    machine.list_item(ELECTRICS.emergency_stop, EMERGENCY_STOP)
    list_beside_controls(machine, motor, guarded)


def list_beside_controls(
    machine: Assembly, mover: PrimeMover, guarded: str | None, run_down: float = 0, *, geared: bool = False
) -> None:
    """`guarded` names what the interlock watches, unless that is modelled. `run_down` is in s, where it is known.

    A `geared` machine has no belt that could break, so it stands still when its motor does.
    """
    if isinstance(mover, Engine):
        machine.list_item(ELECTRICS.spark_arrester, _("to suit the engine, with a deflector that points away"))
    if isinstance(mover, PowerTakeOff):
        shaft = _(
            "for {torque} N·m at {speed} rpm, ending in the PTO clutch, with guard and chains; length and splines "
            "to suit the tractor",
            torque=mover.shaft.torque,
            speed=mover.speed,
        )
        machine.list_item(ELECTRICS.starter.called(_("PTO drive shaft")), shaft)
    if guarded:
        machine.list_item(ELECTRICS.interlock.called(_("{guarded} interlock", guarded=guarded)), interlock(mover))
    machine.list_item(ELECTRICS.grease, GREASE)
    _list_release(machine, mover, run_down, geared=geared)


def _list_release(machine: Assembly, mover: PrimeMover, run_down: float, *, geared: bool) -> None:
    """What keeps the locks shut until all stands still."""
    if run_down:
        delay = 10 * ceil(_DELAY_MARGIN * run_down / 10)
        timer = _("adjustable safety timer that frees the lock {delay} s after the drive is switched off", delay=delay)
        machine.list_item(ELECTRICS.release, timer)
        machine.settings.append(
            _(
                "Lock: time the run-down of the empty mill, and again once it is run in. Set the timer to {margin} "
                "times that, and to {delay} s at least.",
                margin=_DELAY_MARGIN,
                delay=delay,
            )
        )
    elif geared:
        monitor = _(
            "safety standstill monitor, 24 V DC, on the motor's terminals, which frees the locks without sensors"
        )
        machine.list_item(ELECTRICS.release, monitor)
    elif isinstance(mover, Motor):
        monitor = _("safety standstill monitor, 24 V DC, with its sensors on the driven shaft, which frees the locks")
        machine.list_item(ELECTRICS.release, monitor)
    if isinstance(mover, Motor):
        supply = _("24 V DC, 2.5 A, fused, from {mains}, for the locks and their release", mains=mover.mains)
        machine.list_item(ELECTRICS.control_supply, supply)


def starter_of(mover: PrimeMover) -> tuple[Entry, str]:
    """What the control box of a motor or an engine holds, and how that is ordered."""
    if isinstance(mover, Motor):
        return ELECTRICS.starter, _("{starter}, with an ammeter", starter=direct_starter(mover))
    assert isinstance(mover, Engine)
    petrol = _("relay with its battery, which earths the ignition when the stop circuit opens")
    diesel = _("fuel solenoid with its battery, which shuts when the stop circuit opens")
    return ELECTRICS.starter.called(_("engine stop")), petrol if mover.fuel == "petrol" else diesel


def emergency_stop(mover: PrimeMover) -> str:
    if isinstance(mover, PowerTakeOff):
        return _("{button}, on a lead that stops the tractor's engine", button=EMERGENCY_STOP)
    return EMERGENCY_STOP


def list_drive_guards(machine: Assembly, mover: PrimeMover, clutch: Clutch | None) -> None:
    """Against a clutch that slips for ever, which no overload relay notices, and against an engine that races."""
    if clutch:
        switch = _(
            "opens the stop circuit when the rotor stays under 80 % of its speed for {time} s", time=LONGEST_SLIP + 5
        )
        machine.list_item(ELECTRICS.speed_switch, switch)
        machine.settings.append(
            _("Clutch: a choked rotor makes it slip and burn. Stop at once, and test the rotor speed switch monthly.")
        )
    if isinstance(mover, Engine):
        machine.settings.append(_("Engine: set its governor to {speed} rpm at most without load.", speed=mover.speed))


def direct_starter(motor: Motor) -> str:
    return _("direct-on-line starter with overload relay and lockable isolator, {rating}", rating=rating(motor))


def rating(motor: Motor) -> str:
    """What a starter is ordered by."""
    current = float(f"{current_of(motor):.2g}")
    return _("{power} kW, about {current} A, {mains}", power=motor.power, current=current, mains=motor.mains)


def interlock(mover: PrimeMover) -> str:
    if isinstance(mover, Motor):
        return _("guard-locking switch, locked by a spring and unlocked by 24 V DC from the lock release")
    return _("trapped-key lock, whose key comes from the engine's stop switch after a delay for the run-down")


def interlock_with_release(mover: PrimeMover) -> str:
    return _("{lock}, with a release by tool for when its supply is off", lock=interlock(mover))


def commissioning(mover: PrimeMover) -> str:
    """The last step of assembly."""
    match mover:
        case Engine():
            return _(
                "Fit the spark arrester. Wire the engine stop, the emergency stop and the locks, and test every stop "
                "before the first feed."
            )
        case PowerTakeOff():
            return _(
                "Slide the PTO guard on and screw it down. Pass the drive shaft through the cowl, clamp its clutch on "
                "the countershaft, and screw on the cowl. Fit the emergency stop and the locks, and test every stop "
                "before the first feed."
            )
    return _("Wire the starter, the emergency stop and the interlocks, and test every stop before the first feed.")
