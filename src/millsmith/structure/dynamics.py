"""The modes of a machine on every stiffness of its feet, and its steady response to what turns.

The model is first reduced to a few dozen shapes: its lowest modes, and how it gives to its feet and its unbalances.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import pi

import numpy as np
from numpy.typing import NDArray

from millsmith.model.space import Array, Vec, cross
from millsmith.model.structure import Rotor
from millsmith.structure.factored import inverse_root
from millsmith.structure.members import Hold
from millsmith.structure.model import Model

Waves = NDArray[np.complex128]  # amplitudes with their phases
DAMPING = 0.02  # of a welded and screwed steel frame, as a share of the critical one (an estimate)
MODES = 14  # that the reduction finds well
_FOOTINGS = 8  # stiffnesses of the feet, from the softest to the stiffest
_BLOCK = 10  # shapes that each round of the reduction adds
_ROUNDS = 3
RMS_SPEED = pi / 30 / 2**0.5  # mm/s, for each mm of amplitude and each rpm
_RPM = 30 / pi * 1000**0.5  # from the root of N/mm over kg


@dataclass(frozen=True)
class Modes:
    """On one stiffness of the feet: each mode's speed in rpm, its shape for a modal mass of 1 kg, and its damping."""

    speeds: Array
    shapes: Array
    damping: Array

    def response(self, unbalances: Waves, speeds: Array) -> Waves:
        """In mm, as shapes x unbalances x speeds, to unbalances in kg·mm that turn at these speeds."""
        ratio = speeds / self.speeds[:, None]
        gain = ratio**2 / (1 - ratio**2 + 2j * self.damping[:, None] * ratio)
        modal = (self.shapes.T @ unbalances)[:, :, None] * gain[:, None]
        return np.asarray(self.shapes @ modal.reshape(len(modal), -1)).reshape(-1, *modal.shape[1:])


class Dynamics:
    """`basis` holds the reduced shapes as columns. So do `unbalances` and `worn` the loads that turn, whose
    phases are unrelated.
    """

    def __init__(self, model: Model) -> None:
        self.model = model
        planes = {rotor: _planes(model, rotor) for rotor in model.structure.rotors}
        unbalances, (balanced, worn) = _unbalances(model, planes)
        mount = model.structure.mount
        varying = model.foot_rates(mount.stiff) > model.foot_rates(mount.soft)
        self.basis = _reduced(model, np.hstack([model.at_feet[varying].T, unbalances.real, unbalances.imag]))
        self.unbalances: Waves = self.basis.T @ unbalances * balanced
        self.worn: Waves = self.basis.T @ unbalances * np.maximum(worn, balanced)
        self.at_bearings = self._shifts(model.skeleton.bearings)
        self._at_planes = (
            np.array([load for loads in planes.values() for load in loads]).reshape(-1, model.size) @ self.basis
        )

    @cached_property
    def footings(self) -> list[Modes]:
        """From the softest feet to the stiffest."""
        model = self.model
        mount = model.structure.mount
        feet = model.at_feet @ self.basis
        soft = model.foot_rates(mount.soft)
        # The basis has unit stiffness on the softest feet. Flexibilities keep the low modes exact beside rigid feet.
        mass = self.basis.T @ model.mass @ self.basis
        found = []
        for rates in np.geomspace(soft, model.foot_rates(mount.stiff), _FOOTINGS):
            unit = inverse_root(np.eye(len(mass)) + feet.T * (rates - soft) @ feet)
            slowness, vectors = np.linalg.eigh(unit @ mass @ unit.T)
            slowness = np.maximum(slowness[::-1], 1e-12 * slowness[-1])
            shapes = unit.T @ vectors[:, ::-1]
            in_feet = rates @ (feet @ shapes) ** 2
            damping = DAMPING + (mount.damping - DAMPING) * in_feet
            found.append(Modes(_RPM / np.sqrt(slowness), shapes / np.sqrt(slowness), damping))
        return found

    def near(self, speed: float, doubt: float) -> list[tuple[Modes, Array]]:
        """Each footing with the speeds at which to look for the worst response, if its modes are off by `doubt`.

        They include each resonance that falls within that band, on this footing or on the way to the next.
        """
        low, high = speed * (1 - doubt), speed * (1 + doubt)
        found = []
        for modes, stiffer in zip(self.footings, [*self.footings[1:], self.footings[-1]], strict=True):
            met = modes.speeds[(modes.speeds <= high) & (stiffer.speeds >= low)]
            found.append((modes, np.array([low, high, *met])))
        return found

    def rotor_motion(self, modes: Modes) -> Array:
        """How far each mode moves a rotor across its axis, where its unbalance lies, over the r.m.s. motion of all
        the machine's mass. It is 1 where the whole machine sways across the shaft, and 0 where it sways along it.
        """
        moved = np.abs(self._at_planes @ modes.shapes).max(axis=0)
        return np.asarray(moved * self.model.rigid_mass[0, 0] ** 0.5)

    def peaks(self, modes: Modes) -> Array:
        """How fast each mode by itself shakes a bearing at its resonance when balanced, in mm/s r.m.s."""
        driven = np.abs(modes.shapes.T @ self.unbalances).sum(axis=1) / (2 * modes.damping)
        moved = np.abs(self.at_bearings @ modes.shapes).max(axis=0, initial=0)
        return np.asarray(driven * moved * modes.speeds * RMS_SPEED)

    def shaking(self, modes: Modes, speeds: Array) -> Array:
        """At each speed, the amplitude in mm of the bearing and the direction that shake most when balanced."""
        shifts = np.tensordot(self.at_bearings, modes.response(self.unbalances, speeds), axes=1)
        return np.asarray(np.abs(shifts).sum(axis=1).max(axis=0))

    def driven(self, modes: Modes, load: Waves, speed: float) -> Waves:
        """The model's unknowns, under a `load` in N that turns at `speed`."""
        unbalance = np.asarray(self.basis.T @ load[:, None] * (_RPM / speed) ** 2, dtype=complex)
        return np.asarray(self.basis @ modes.response(unbalance, np.array([speed])).ravel())

    def _shifts(self, holds: list[Hold]) -> Array:
        if not holds:
            return np.zeros((0, self.basis.shape[1]))
        return np.asarray(self.model.motion(holds)[:, :3].reshape(-1, self.model.size) @ self.basis)


def turning(axis: Vec, start: Vec) -> Waves:
    """A vector that goes round an axis, from `start`."""
    return np.asarray(np.array(start) - 1j * np.array(cross(axis, start)))


def _reduced(model: Model, loads: Array) -> Array:
    """A block Krylov basis, of unit stiffness on the softest feet. Each shape is kept with the load that causes it."""
    scale = np.sqrt(np.abs(np.diag(model.mass)))[:, None]
    block = model.mass @ model.given(_scattered(model.size) * scale)
    shapes = causes = np.zeros((model.size, 0))
    for round_ in range(_ROUNDS + 1):
        forces = block if round_ else loads
        forces = forces[:, np.abs(forces).max(axis=0, initial=0) > 0]
        moves = model.given(forces)
        size = np.sqrt((moves * forces).sum(axis=0))
        moves, forces = moves / size, forces / size
        for _twice in range(2):
            known = causes.T @ moves
            moves, forces = moves - shapes @ known, forces - causes @ known
        energy, mixes = np.linalg.eigh(moves.T @ forces)
        mixes = mixes[:, energy > 1e-9] / np.sqrt(energy[energy > 1e-9])
        shapes, causes = np.hstack([shapes, moves @ mixes]), np.hstack([causes, forces @ mixes])
        if 0 < round_ < _ROUNDS:
            block = model.mass @ (moves @ mixes)
    return shapes


@lru_cache(maxsize=32)
def _scattered(size: int) -> Array:
    """Loads without any order, which leave no mode out."""
    return np.asarray(np.sin(np.outer(np.arange(1, size + 1), np.arange(1, _BLOCK + 1)) ** 2.0))


def _unbalances(model: Model, planes: dict[Rotor, list[Waves]]) -> tuple[Waves, Array]:
    """Loads as columns, and for each its factor when balanced and when worn, as two rows."""
    rotors = model.structure.rotors
    shared = [(rotor, load, 1 / len(loads)) for rotor, loads in planes.items() for load in loads]
    found = [(load, share * rotor.unbalance, share * rotor.worn) for rotor, load, share in shared]
    if any(rotor.carrier for rotor in rotors):
        found.append((_drawn(model), 1, 1))
    if lagging := [rotor.lagging * load for rotor in rotors if rotor.lagging for load in planes[rotor]]:
        found.append((np.sum(lagging, axis=0), 0, 1))  # these keep step with their cranks
    loads = np.array([load for load, *_sizes in found], dtype=complex).reshape(-1, model.size)
    return loads.T, np.array([sizes for _load, *sizes in found], dtype=float).reshape(-1, 2).T


def _planes(model: Model, rotor: Rotor) -> list[Waves]:
    """A load of 1 kg·mm in a crank's carrier, or one to each side of a rotor's centre, as far as its mass spreads."""
    frame = rotor.shaft.frame
    going_round = turning(frame.z, frame.x)
    if rotor.carrier:
        return [going_round @ model.shift(rotor.carrier, model.skeleton.middle(model.skeleton.index[rotor.carrier]))]
    spinning = [instance.group.motion == rotor.shaft.group.motion for instance in model.skeleton.instances]
    along = np.array([*frame.z, -np.dot(frame.z, frame.origin)])
    moments = model.masses[spinning].sum(axis=0)
    centre = along @ moments[3] / moments[3, 3]
    spread = (along @ moments @ along / moments[3, 3] - centre**2) ** 0.5
    return [going_round @ model.shift(rotor.shaft, frame.point((0, 0, centre + way * spread))) for way in (-1, 1)]


def _drawn(model: Model) -> Waves:
    """The inertia of all that goes round once with the cranks, on the paths that the tree gives it."""
    balanced = {rotor.shaft.group.motion for rotor in model.structure.rotors if not rotor.carrier}
    paths = {}
    load = np.zeros(model.size, dtype=complex)
    for part, instance in enumerate(model.skeleton.instances):
        motion = instance.group.motion
        if not motion or motion.ratio != 1 or motion in balanced:
            continue
        if motion not in paths:
            east, north, west, south = (motion.pose(angle).matrix() for angle in (0, 90, 180, 270))
            paths[motion] = (east - west - 1j * (north - south)) / 2, np.vstack([(east + west) / 2, (0, 0, 0, 1)])
        shift, middle = paths[motion]
        swept = shift @ model.masses[part] @ middle.T  # the integrals of its shift times its mean x, y, z and 1
        moment = swept[[2, 0, 1], [1, 2, 0]] - swept[[1, 2, 0], [2, 0, 1]]
        load += np.concatenate([swept[:, 3], moment]) @ model.twist(part, model.skeleton.middle(part))
    return load
