"""The air that is drawn through the screen: how much, through which duct, and where it goes without a fan."""

from dataclasses import dataclass
from math import ceil, pi

from millsmith.calc.bulk import DUCTS, FINEST_FREE_FLOWING, LEAST_DUCT_SPEED, duct_speed, screen_air
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, DUCT_MAKER, ESTIMATE, GEOMETRY
from millsmith.machines.hammer_mill.ends.numbers import INLET
from millsmith.machines.hammer_mill.ends.outlet import LOWEST_SLOT
from millsmith.machines.hammer_mill.ends.stream import Openings, Stream
from millsmith.model.assembly import Assembly
from millsmith.text import _

_FASTEST = 23.0
_BESIDE_DUCT = 24.0  # of the outlet's width
_SUCTION = 1000.0  # Pa
_OWN_DRAUGHT = 1 / 3  # of the fan's airflow, which the rotor blows by itself (an estimate)
_THROUGH_CLOTH = 90.0  # m/h (an estimate)
_SOCK_DIAMETER = 300.0
_THROUGH_PRODUCT = 5.0  # m/s at which the air should cross the falling product (an estimate)
_HIGHEST_SLOT = 160.0  # since the whole mill rises with it
_DUST_OF_POWDER = (
    1.0  # of the product: a powder settles more slowly than the air rises, so all of it may be carried off
)
_DUST_OF_MEAL = 0.03  # an estimate


@dataclass(frozen=True)
class Air:
    flow: float  # m³/h of a fan
    drawn: float  # m³/h that pass, with the fan or without
    duct: float
    cloth: float  # m² of the sock, or 0 where a fan is needed
    slot: float  # the height under the outlet's baffle
    dust: float  # kg/h that the fan's filter gets


def size_air(sheet: Sheet, stream: Stream, openings: Openings, *, fan: bool) -> Air:
    s = sheet.section("air", _("Air"))
    needed = s.calc("screen", screen_air, openings.screen_area)
    fitting = [duct for duct in DUCTS if duct <= openings.foot_width - _BESIDE_DUCT] or [DUCTS[0]]
    duct = next((duct for duct in fitting if duct_speed(needed, duct) <= _FASTEST), fitting[-1])
    s.value("duct", _("Diameter of the duct"), duct, "mm", DERIVED)
    s.value("least_speed", _("Least speed that carries the dust"), LEAST_DUCT_SPEED, "m/s", DUCT_MAKER)
    flow = 10 * ceil(max(needed, LEAST_DUCT_SPEED / duct_speed(1, duct)) / 10)
    s.value("flow", _("Airflow of the fan"), flow, "m³/h", ESTIMATE)
    s.calc("speed", duct_speed, flow, duct)
    s.value("suction", _("Suction at the stub"), _SUCTION, "Pa", ESTIMATE)
    drawn = flow if fan else _OWN_DRAUGHT * needed
    in_one_mm = drawn / 3600 / (openings.foot_width / 1e6)  # m/s
    slot = min(max(ceil(in_one_mm / _THROUGH_PRODUCT), LOWEST_SLOT), _HIGHEST_SLOT)
    s.value("slot", _("Height of the slot under the air baffle"), slot, "mm", GEOMETRY)
    s.value("slot_speed", _("Speed of the air across the falling product"), in_one_mm / slot, "m/s", ESTIMATE)
    if fan:
        share = _DUST_OF_POWDER if stream.product_size < FINEST_FREE_FLOWING else _DUST_OF_MEAL
        dust = s.value("dust", _("Dust that the filter must be able to take"), share * stream.load, "kg/h", ESTIMATE)
        s.assume(_("A fan draws the air through a filter, and an airlock or a full screw closes the outlet."))
        return Air(flow, drawn, duct, cloth=0, slot=slot, dust=dust)
    cloth = s.value("cloth", _("Cloth of the filter sock"), drawn / _THROUGH_CLOTH, "m²", ESTIMATE)
    s.assume(_("Without a fan, the rotor's own draught leaves by the filter sock. A fine screen then passes less."))
    return Air(flow, drawn, duct, cloth, slot=slot, dust=0)


def list_air(machine: Assembly, air: Air) -> None:
    if not air.cloth:
        designation = _(
            "for {flow} m³/h, a suction of {suction} Pa at the mill and up to {dust} kg/h of dust, all estimated, with "
            "a duct of Ø{duct}; the filter must clean itself and give its dust back to the product",
            dust=float(f"{air.dust:.2g}"),
            flow=round(air.flow),
            suction=round(_SUCTION),
            duct=round(air.duct),
        )
        machine.list_item(INLET.fan, designation)
        return
    designation = _(
        "antistatic polyester felt, Ø{diameter} x {length} in one or more sleeves, tied shut below, with 2 m of "
        "Ø{duct} hose and two clips",
        diameter=round(_SOCK_DIAMETER),
        length=100 * ceil(1e4 * air.cloth / (pi * _SOCK_DIAMETER)),
        duct=round(air.duct),
    )
    machine.list_item(INLET.sock, designation)
    machine.settings.append(
        _(
            "The mill has no fan: the hammers draw air in at the inlet, and blow it out through the filter sock. Hang "
            "that beside the mill on its hose, and shake and empty it every day. If dust blows back or the product "
            "runs hot, put a fan of about {flow} m³/h at {suction} Pa between the stub and a filter.",
            flow=round(air.flow),
            suction=round(_SUCTION),
        )
    )
