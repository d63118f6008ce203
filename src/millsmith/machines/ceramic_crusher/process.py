"""From the piece to the force that breaks it, and the rotor that can grip it."""

from dataclasses import dataclass
from math import acos, atan, ceil, degrees, pi, sqrt

from millsmith.calc.duty import refuse_outside
from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, GEOMETRY, MECHANICS, SOURCE_DESIGN, SPEC
from millsmith.catalog.gearboxes import gearboxes
from millsmith.errors import Refusal
from millsmith.machines.ceramic_crusher.spec import CeramicCrusherSpec, Duty
from millsmith.text import _

TEETH = 3
PHASES = 6  # discs, each with its bore cut at another angle to its teeth, before their order starts again
LEAST_CLOCKING = 5.0  # degrees by which each leads the one before
MOST_CLOCKING = 7.0  # which still leaves a gullet
LAND = 3.0  # mm: the width of a tooth's tip
TIP_GAP = 3.5  # mm from a tip to the spacer opposite, and to the comb
LEAST_TIP_GAP = 2.0  # mm
FRICTION = 0.3
FRICTION_ANGLE = degrees(atan(FRICTION))
_LEAST_WEAR = 0.04  # of a tooth's height, that it may lose and still grip
_MOST_WEAR = 0.15  # beyond which its tip is too blunt (an estimate)
_WORN_RESERVE = 1.0  # degrees of the wedge
MESH_EFFICIENCY = 0.97
LARGEST_HUB, FINEST_PRODUCT = 500, 12
_RANGES = (("piece_diameter", 30, 200, "mm"), ("piece_length", 100, 600, "mm"))
_STRENGTHS = (20, 150)  # MPa for which the breaking force is estimated


@dataclass(frozen=True)
class Bite:
    """What the piece asks of a disc, before standard sizes round it."""

    thickness: float
    height: float  # of a tooth over the hub
    least_hub: float  # diameter
    tooth_force: float  # on each tooth that strikes
    piece_force: float  # on the piece as a whole


@formula(_("Force to crush the ceramic under a tip"), "F_c", "N", SOURCE_DESIGN)
def contact_force(sigma_r: float, b: float, t: float) -> float:
    return sigma_r * b * t


@formula(_("Force to crack a tube along its length"), "F_t", "N", MECHANICS)
def tube_force(sigma_r: float, L: float, D: float, w: float) -> float:
    """A thin ring between two line loads."""
    return pi * sigma_r * L * w**2 / (3 * (D - w))


@formula(_("Force to split a solid cylinder"), "F_s", "N", MECHANICS)
def solid_force(sigma_r: float, L: float, D: float) -> float:
    return pi * sigma_r * D * L / 2


@formula(_("Torque on each shaft"), "T_1", "N·m", MECHANICS)
def shaft_torque(F: float, R: float) -> float:
    return F * R / 1000


@formula(_("Torque at the input"), "T_in", "N·m", MECHANICS)
def input_torque(T_1: float, eta: float) -> float:
    """With both shafts biting at once."""
    return T_1 * (1 + 1 / eta)


@formula(_("Angle at which the piece rests on the hubs"), "alpha", "°", GEOMETRY)
def resting_angle(a: float, D_s: float, D: float) -> float:
    return degrees(acos(min(a / (D_s + D), 1)))


@formula(_("Angle round the piece from the hub to the tooth"), "beta", "°", GEOMETRY)
def strike_angle(R: float, D_s: float, D: float) -> float:
    """The tip strikes the piece; or the face does, where the tooth reaches past the tangent."""
    return degrees(acos(max(((D_s + D) ** 2 + D**2 - 4 * R**2) / (2 * D * (D_s + D)), D / (D_s + D))))


@formula(_("Wedge angle between the tooth and the far hub"), "gamma", "°", GEOMETRY)
def wedge_angle(alpha: float, beta: float) -> float:
    """Half the angle between the two faces that hold the piece. Within the angle of friction, it cannot slip out."""
    return alpha - beta / 2


def size_bite(sheet: Sheet, spec: CeramicCrusherSpec, thicker: float = 1) -> Bite:
    """A duty outside the supported range, or a piece that no rotor grips or breaks, is refused.

    The discs are that many times `thicker` than the piece asks for.
    """
    s, duty = sheet.section("process", _("Breaking force")), spec.duty
    _refuse_sizes(duty)
    piece = duty.strength, duty.piece_length, duty.piece_diameter
    if duty.breaking_force:
        crack = s.value("measured_force", _("Measured breaking force"), duty.breaking_force, "N", SPEC)
    elif tube_force(*piece, duty.wall_thickness) < solid_force(*piece) and duty.wall_thickness < piece[2] / 2:
        crack = s.calc("crack_force", tube_force, *piece, duty.wall_thickness)
    else:
        crack = s.calc("crack_force", solid_force, *piece)

    height = min(ceil(0.36 * duty.piece_diameter), int(2 * (duty.product_size - TIP_GAP)) / 2)
    hub = next((hub for hub in range(50, LARGEST_HUB + 1, 2) if _grips(duty.piece_diameter, hub, height)), None)
    if hub is None:
        raise Refusal(
            _(
                "teeth of {height} mm, the most that a duty.product_size of {product} mm allows, cannot grip "
                "a piece of {piece} mm; ask for {least} mm or more",
                height=height,
                product=duty.product_size,
                piece=duty.piece_diameter,
                least=ceil(duty.piece_diameter / 4),
            )
        )
    most = (
        gearboxes()[-1].rating
        / spec.limits.service_factor
        / input_torque(shaft_torque(1, hub / 2 + height), MESH_EFFICIENCY)
    )
    if crack > most:
        raise Refusal(
            _(
                "this piece takes {force} kN to break, and the largest gearbox gives {most} kN at "
                "the teeth; thick or solid ware needs a jaw crusher",
                force=crack / 1000,
                most=round(most / 1000, 1),
            )
        )

    # Thin enough to cut across the piece at the product size, and thick enough for the bore to bear the force.
    # Thinner discs would not lessen that force, as more of them would strike together.
    together = 0 if duty.breaking_force else contact_force(duty.strength, duty.piece_length / (2 * PHASES), LAND)
    wanted = max(10, min(duty.piece_diameter / 4, duty.product_size / 2), sqrt(max(crack, together)) / 4)
    thickness = spec.choose.disc_thickness or spec.stock.sizes.plate(0.95 * thicker * wanted)
    s.value("disc_thickness", _("Disc thickness"), thickness, "mm", SPEC if spec.choose.disc_thickness else DERIVED)
    tooth = duty.breaking_force or s.calc("contact_force", contact_force, duty.strength, thickness, LAND)
    if not duty.breaking_force:
        s.assume(_("The breaking force is an estimate. Break a few pieces in a press, and give duty.breaking_force."))
    return Bite(thickness, height, hub, tooth, crack)


def tip_wear(piece: float, centres: float, hub: float, radius: float) -> float:
    """What a tooth may lose: as much as still grips the piece with a reserve, between two shares of its height."""
    least, most = (ceil(10 * share * (radius - hub / 2)) for share in (_LEAST_WEAR, _MOST_WEAR))
    rest = resting_angle(centres, hub, piece)
    for tenths in range(most, least, -1):
        if wedge_angle(rest, strike_angle(radius - tenths / 10, hub, piece)) <= FRICTION_ANGLE - _WORN_RESERVE:
            return tenths / 10
    return least / 10


def _grips(piece: float, hub: float, height: float) -> bool:
    """Until the teeth are worn."""
    worn = hub / 2 + height - ceil(10 * _LEAST_WEAR * height) / 10
    rest = resting_angle(hub + height + TIP_GAP, hub, piece)
    return wedge_angle(rest, strike_angle(worn, hub, piece)) <= FRICTION_ANGLE


def _refuse_sizes(duty: Duty) -> None:
    for key, least, most, unit in _RANGES:
        refuse_outside(f"duty.{key}", getattr(duty, key), least, most, unit)
    if not (duty.breaking_force or _STRENGTHS[0] <= duty.strength <= _STRENGTHS[1]):
        raise Refusal(
            _(
                "the force is estimated for a duty.strength of {least} to {most} MPa only; break a few pieces in a "
                "press and give duty.breaking_force",
                least=_STRENGTHS[0],
                most=_STRENGTHS[1],
            )
        )
    if duty.wall_thickness > duty.piece_diameter / 2:
        raise Refusal(_("duty.wall_thickness is more than half of duty.piece_diameter"))
    if duty.product_size < FINEST_PRODUCT:
        raise Refusal(
            _("star discs give a duty.product_size of {size} mm or more; grind finer in a mill", size=FINEST_PRODUCT)
        )
