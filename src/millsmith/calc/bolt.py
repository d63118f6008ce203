"""Preloaded screws."""

from math import sqrt

from millsmith.calc.formula import formula
from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import DERIVED, ESTIMATE, MECHANICS, PRACTICE, SHIGLEY
from millsmith.catalog.fasteners import Thread
from millsmith.text import _

BOLT_SHARE = 0.25  # of an outer load, in a steel joint (an estimate)
FRICTION = 0.12  # between the joint's faces (an estimate)


@formula(_("Preload"), "F_i", "N", SHIGLEY)
def preload(A_t: float, S_p: float) -> float:
    """Of a screw that is to be used again."""
    return 0.75 * A_t * S_p


@formula(_("Tightening torque"), "T", "N·m", SHIGLEY)
def tightening_torque(F_i: float, d: float) -> float:
    """With dry threads.

    >>> round(tightening_torque(preload(157, 600), 16))
    226
    """
    return 0.2 * F_i * d / 1000


@formula(_("Tightening torque with oiled threads"), "T_o", "N·m", PRACTICE)
def oiled_torque(T: float) -> float:
    """For the preload that T gives dry threads. Makers' tables of both give about this share."""
    return 0.79 * T


@formula(_("Safety against overloading the screw"), "n_L", "", SHIGLEY)
def load_factor(A_t: float, S_p: float, F_i: float, C: float, P: float) -> float:
    return (A_t * S_p - F_i) / (C * P)


@formula(_("Safety against the joint opening"), "n_0", "", SHIGLEY)
def separation_factor(F_i: float, C: float, P: float) -> float:
    return F_i / ((1 - C) * P)


@formula(_("Safety against slip"), "n_s", "", SHIGLEY)
def slip_factor(mu: float, F_i: float, C: float, P: float, V: float) -> float:
    return mu * (F_i - (1 - C) * P) / V


def torque_for(thread: Thread) -> float:
    return tightening_torque(preload(thread.stress_area, thread.proof_stress), thread.diameter)


@formula(_("Stress in a screw whose joint has opened and slipped"), "sigma", "MPa", MECHANICS)
def opened_joint_stress(F: float, V: float, A_s: float) -> float:
    return sqrt(F**2 + 3 * V**2) / A_s


def check_bolt(s: Sheet, thread: Thread, tension: float, shear: float, safety: float, tightness: float = 1) -> None:
    """The most loaded screw of a joint, with the outer forces on it in N. Either may be 0.

    `tightness` is its share of the full preload.
    """
    s.choice("size", _("Screw"), thread.name, DERIVED)
    force = s.calc("preload", preload, thread.stress_area, thread.proof_stress)
    if tightness < 1:
        force = s.value("set_preload", _("Preload to set"), tightness * force, "N", DERIVED)
    s.calc("oiled_torque", oiled_torque, s.calc("torque", tightening_torque, force, thread.diameter))
    share, remedy = (
        s.value("share", _("Screw's share of the load"), BOLT_SHARE, "", ESTIMATE),
        _("Use more or larger screws."),
    )
    if tension > 0:
        overload = s.calc("load", load_factor, thread.stress_area, thread.proof_stress, force, share, tension)
        opening = s.calc("separation", separation_factor, force, share, tension)
        s.at_least("tension", _("Safety of the screws in tension"), min(overload, opening), safety, "", remedy)
    if shear > 0:
        friction = s.value("friction", _("Friction in the joint"), FRICTION, "", ESTIMATE)
        slip = s.calc("slip", slip_factor, friction, force, share, max(tension, 0), shear)
        s.at_least("slip", _("Safety against slip"), slip, safety, "", remedy)
