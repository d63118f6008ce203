"""The size of the hopper, and the air that keeps its dust in."""

from dataclasses import replace
from math import ceil

from millsmith.calc.bulk import DUCTS, LEAST_DUCT_SPEED, duct_speed
from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, DUCT_MAKER, ESTIMATE, GEOMETRY
from millsmith.machines.ceramic_crusher.box import Box
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.model.assembly import Assembly
from millsmith.subassemblies.covered_hopper import CoveredHopper
from millsmith.text import _

_DEPTH = 2.5  # diameters of the piece
_DEEPEST = 400.0  # so that an arm lays a piece on the rotors
_LEAST_FLARE = 100.0
_ROUND_PIECE = 50.0  # in the throat
_LEDGE = 20.0  # of the foot flange, inside the side walls
_BESIDE_DUCT = 24.0  # of the hopper's width
_FASTEST = 23.0  # m/s in the duct
_SUCTION = 1000.0  # Pa (an estimate)


@formula(_("Airflow that keeps the dust in the open hopper"), "Q_A", "m³/h", ESTIMATE)
def capture_air(a: float, b: float) -> float:
    """0.5 m/s into a mouth of a by b mm."""
    return 3600 * 0.5 * a * b / 1e6


def size_hopper(sheet: Sheet, box: Box, piece: float) -> CoveredHopper:
    """For pieces that are `piece` mm thick."""
    s = sheet.section("hopper", _("Hopper"))
    stack = box.stack
    width = stack.row.length
    throat = 2 * int(min(max(box.centres + stack.hub, piece + _ROUND_PIECE) / 2, box.half_width - _LEDGE))
    mouth = 10 * ceil((throat + max(piece, _LEAST_FLARE)) / 10)
    s.value("mouth", _("Width of the mouth"), mouth, "mm", ESTIMATE)
    hopper = CoveredHopper(
        width=width,
        throat=throat,
        mouth=mouth,
        height=0,
        sheet=box.sheet,
        flange=box.flange,
        duct=_size_duct(sheet, width, mouth),
        steel=box.steel,
    )
    height = 10 * ceil(max(hopper.least_height, min(_DEPTH * piece, _DEEPEST)) / 10)
    hopper = replace(hopper, height=s.value("height", _("Height of the hopper"), height, "mm", ESTIMATE))

    # The flattest line from a tooth into the spigot meets the spigot's roof.
    rise = box.above - stack.radius + hopper.port - hopper.duct / 2
    run = (mouth + box.centres) / 2 + stack.radius
    spigot = s.value("spigot", _("Length of the spigot"), 10 * ceil(hopper.duct * run / rise / 10), "mm", GEOMETRY)
    s.assume(_("The hopper is loaded at a standstill: with the cover open, only its interlock keeps hands safe."))
    s.unchecked(_("Pieces in an hour. Each load is one start, so ask the motor's maker how often it may start."))
    return replace(hopper, spigot=spigot)


def list_extraction(machine: Assembly, hopper: CoveredHopper) -> None:
    designation = _(
        "for {flow} m³/h at a suction of {suction} Pa, both estimated, with a filter for silica dust and a duct of "
        "Ø{duct}",
        flow=_airflow(capture_air(hopper.width, hopper.mouth), hopper.duct),
        suction=round(_SUCTION),
        duct=round(hopper.duct),
    )
    machine.list_item(PARTS.extraction, designation)
    machine.settings += [
        _("Ceramic dust holds silica. Run the extraction before, during and after each batch, and never sweep dry."),
        _(
            "Air comes in by the four slots under the gaps before the blocks. What grit and grease still fall from "
            "them must be vacuumed up daily, and the slots rodded clear at a standstill."
        ),
    ]


def _size_duct(sheet: Sheet, width: float, mouth: float) -> float:
    s = sheet.section("air", _("Air"))
    needed = s.calc("capture", capture_air, width, mouth)
    fitting = [duct for duct in DUCTS if duct <= width - _BESIDE_DUCT]
    duct = next((duct for duct in fitting if duct_speed(needed, duct) <= _FASTEST), fitting[-1])
    s.value("duct", _("Diameter of the duct"), duct, "mm", DERIVED)
    s.value("least_speed", _("Least speed that carries the dust"), LEAST_DUCT_SPEED, "m/s", DUCT_MAKER)
    flow = s.value("flow", _("Airflow of the fan"), _airflow(needed, duct), "m³/h", ESTIMATE)
    s.calc("speed", duct_speed, flow, duct)
    s.unchecked(_("How much silica dust the operator breathes. Have it measured."))
    return duct


def _airflow(needed: float, duct: float) -> int:
    return 10 * ceil(max(needed, LEAST_DUCT_SPEED / duct_speed(1, duct)) / 10)
