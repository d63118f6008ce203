"""The checks of a running machine: clear of resonance, within the welds' fatigue limit, and smooth."""

import numpy as np
from numpy.typing import NDArray

from millsmith.calc.sheet import Sheet
from millsmith.calc.sources import EN_1993_1_9, ESTIMATE, ISO_20816, Source
from millsmith.model.space import Array
from millsmith.structure.diagram import ModeRange, StructureDiagram
from millsmith.structure.dynamics import DAMPING, MODES, RMS_SPEED, Dynamics
from millsmith.structure.stress import NORMAL
from millsmith.text import _

BEAM_MODEL = Source(_("Beam model of the whole machine"))
SEPARATION = 20.0  # per cent of the running speed
# A mode that moves the rotor by less than this share cannot, even at resonance, shake it further than the same
# unbalance shakes the machine when that floats free: the share's square is the mode's gain over 1 / (2 DAMPING).
EXCITED = (2 * DAMPING) ** 0.5
WELD_FATIGUE_LIMIT = 26.0  # MPa, a range: category 36, for a fillet's root, at the knee of 5 million cycles
# The end of zone B for the medium machines of group 2, in mm/s r.m.s.
ON_RIGID_SUPPORT = 2.8
ON_FLEXIBLE_SUPPORT = 4.5
AS_NEW = 2.3  # the end of zone A on a flexible support. A mode whose peak exceeds it is excited, whatever its shape
_RIGID = 1.25  # times the running speed, which a rigid support's lowest mode exceeds
_DOUBT = 0.05  # the share by which the modes are moved to find the worst response


def check_vibration(s: Sheet, dynamics: Dynamics, *, speed: float) -> None:
    """At `speed` rpm."""
    remedy = _("Change the speed, or use another frame tube.")
    s.value("damping", _("Damping of the frame"), 100 * DAMPING, "%", ESTIMATE)
    speeds, excited = excited_modes(dynamics, speed)
    s.value("lowest_mode", _("Lowest mode, on the softest feet"), speeds[0, 0], "rpm", BEAM_MODEL)
    nearest = s.value(
        "nearest_mode",
        _("Nearest mode that unbalance excites"),
        nearest_mode(speeds, excited, speed),
        "rpm",
        BEAM_MODEL,
    )
    label = _("Distance from the running speed to an excited mode")
    s.at_least("separation", label, 100 * abs(nearest / speed - 1), SEPARATION, "%", remedy)

    any_mode = nearest_mode(speeds, np.ones_like(excited), speed)
    s.value("nearest_of_all", _("Nearest mode, excited or not"), any_mode, "rpm", BEAM_MODEL)
    if 100 * abs(any_mode / speed - 1) < SEPARATION:
        s.assume(
            _(
                "A mode of the machine may lie near its running speed. It hardly moves the rotor across its axis, and "
                "even at resonance it shakes the bearings by less than {limit} mm/s.",
                limit=AS_NEW,
            )
        )

    cases = dynamics.near(speed, _DOUBT)
    cuts = dynamics.model.cuts
    stresses = cuts.stresses(dynamics.basis)[:, NORMAL] * cuts.on_weld[:, None, None]
    responses = np.concatenate([modes.response(dynamics.worn, at) for modes, at in cases], axis=2)
    ranges = 2 * np.abs(np.tensordot(stresses, responses, axes=1)).sum(axis=2).max(axis=(1, 2))
    s.value("weld_limit", _("Fatigue limit of a fillet weld, as a range"), WELD_FATIGUE_LIMIT, "MPa", EN_1993_1_9)
    label = _("Stress range at a weld, with worn unbalance")
    worst = int(ranges.argmax())
    s.at_most("weld_fatigue", label, ranges[worst], WELD_FATIGUE_LIMIT, "MPa", remedy, cuts.beams[worst].part.name)

    shaking = max(float(dynamics.shaking(modes, at).max()) for modes, at in cases)
    rigid = speeds[excited].min() > _RIGID * speed
    s.choice("support", _("Class of the support"), _("rigid") if rigid else _("flexible"), ISO_20816)
    limit = ON_RIGID_SUPPORT if rigid else ON_FLEXIBLE_SUPPORT
    s.value("vibration_limit", _("Limit of the vibration"), limit, "mm/s", ISO_20816)
    label = _("Vibration of the bearings when balanced, r.m.s.")
    s.at_most("vibration", label, shaking * speed * RMS_SPEED, limit, "mm/s", remedy)

    ranges_of = zip(speeds[0].tolist(), speeds[-1].tolist(), map(bool, np.max(excited, axis=0)), strict=True)
    s.diagram(StructureDiagram(dynamics, speed, SEPARATION / 100, limit, [ModeRange(*mode) for mode in ranges_of]))
    s.assume(
        _(
            "The beam model takes welds and floor as rigid, and sheet metal as mass without stiffness. The "
            "stiffness of screwed joints and of bearings is estimated."
        )
    )
    s.unchecked(_("Vibration from the prime mover, the belts and the blows of the work; gyroscopic effects."))


def check_filling(s: Sheet, empty: Dynamics, full: Dynamics, *, speed: float) -> None:
    """As a hopper fills, each mode falls steadily from its speed when `empty` to that when `full`."""
    states = [excited_modes(dynamics, speed) for dynamics in (full, empty)]
    count = min(speeds.shape[1] for speeds, _excited in states)
    speeds, excited = (np.array([state[:, :count] for state in both]) for both in zip(*states, strict=True))
    candidates = (nearest_mode(*states[0], speed), nearest_mode(speeds, excited, speed))
    nearest = min(candidates, key=lambda mode: abs(mode - speed))
    s.value(
        "nearest_filling", _("Nearest excited mode, from an empty hopper to a full one"), nearest, "rpm", BEAM_MODEL
    )
    label = _("Distance from the running speed to that mode")
    remedy = _("Change the speed, or use another frame tube.")
    s.at_least("separation_filling", label, 100 * abs(nearest / speed - 1), SEPARATION, "%", remedy)


def excited_modes(dynamics: Dynamics, speed: float) -> tuple[Array, NDArray[np.bool_]]:
    """The speeds of the modes, and which are excited, each as footings x modes.

    A mode is excited if it moves the rotor, however fine the balance, or if its resonance shakes the bearings.
    The one that moves the rotor most always counts.
    """
    speeds = np.array([modes.speeds for modes in dynamics.footings])
    count = max(MODES, int((speeds[0] < 2 * speed).sum()))
    motion = np.array([dynamics.rotor_motion(modes)[:count] for modes in dynamics.footings])
    peaks = np.array([dynamics.peaks(modes)[:count] for modes in dynamics.footings])
    return speeds[:, :count], (motion >= min(EXCITED, motion.max())) | (peaks > AS_NEW)


def nearest_mode(speeds: Array, excited: NDArray[np.bool_], speed: float) -> float:
    """A mode rises steadily as the feet stiffen, so between two footings it takes every speed between its two."""
    passing = excited[:-1] | excited[1:]
    nearest = np.clip(speed, speeds[:-1], speeds[1:])[passing]
    return float(nearest[np.abs(nearest - speed).argmin()])
