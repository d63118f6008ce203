"""Sorting a machine's parts into what carries and what only rides, and joining what carries.

- The Sections of weldments are beams, the declared plates grillages, and the rotors' shafts beams on their bearings.
- Other parts that are welded or screwed together are one rigid body. One that is welded to a single member only, as
  a pad is, moves with that member and does not stiffen it.
- Welds are rigid, and screws are springs.
- Sheet metal, what moves, and what is neither welded nor screwed on add their mass and no stiffness.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from millsmith.model.assembly import Instance
from millsmith.model.forms import Folded, Plate, Section
from millsmith.model.inertia import Placed
from millsmith.model.space import Array, Vec, moved
from millsmith.model.structure import Rotor, Structure
from millsmith.structure.joints import Sets, Weld, gaps, screws_of, welds_of
from millsmith.structure.members import Beam, Body, Grillage, Hold, Member, Shaft

# Estimates.
_SHEET = 3.0  # mm: no thicker plate than this is counted on to stiffen,
_FLIMSY = 150  # nor one that is longer than this many thicknesses
_SCREW_RATE = 1e5  # N/mm of a screwed joint, for each mm of the screw's diameter
_CLAMPED = 2.0  # diameters: the lever with which such a joint resists turning
_BEARING_RATE = 1e4  # N/mm of a bearing in its housing, for each mm of the shaft's diameter


@dataclass(frozen=True)
class Link:
    """A spring between two ties: `rates` is 6 x 6, for the shift and the turn at `point`."""

    ties: tuple[int, int]
    point: Vec
    rates: Array


class Skeleton:
    """Parts are known by their places in `instances`. `member` says which member each one that carries moves with."""

    def __init__(self, placed: Placed, structure: Structure) -> None:
        self.instances = instances = placed.instances
        self.index = {instance: i for i, instance in enumerate(instances)}
        self.boxes = placed.boxes
        self.ties = Sets()
        self.member: dict[int, Member] = {}
        self.links: list[Link] = []
        self.welds = welds_of(placed)
        self.screws = screws_of(placed)

        joined = {i for weld in self.welds for i in weld.parts} | {i for screw in self.screws for i in screw.parts}
        plates = {self.index[plate] for plate in structure.plates}
        beams = {i for i, instance in enumerate(instances) if _is_beam(instance)}
        springs = {self.index[foot] for foot in structure.feet if not foot.group.weld}
        able = {i for i in joined - springs if not _is_sheet(instances[i])} | plates | beams
        welds = [weld for weld in self.welds if able.issuperset(weld.parts)]
        screwed = self._screwed_pairs(able)
        whole = Sets(
            len(instances), [weld.parts for weld in welds] + [parts for parts, _point, _size in screwed]
        ).roots()
        standing = {whole[i] for i in self.nearest([self.index[foot] for foot in structure.feet], beams | plates)}
        carrying = {i for i in able if whole[i] in standing}
        welds = [weld for weld in welds if weld.parts[0] in carrying]
        screwed = [pair for pair in screwed if pair[0][0] in carrying]

        for i in sorted(beams & carrying):
            self.member[i] = Beam(self.ties, instances[i])
        for i in sorted(plates & carrying):
            held = [weld.box for weld in welds if i in weld.parts]
            held += [np.array([point, point]) for parts, point, _size in screwed if i in parts]
            self.member[i] = Grillage(self.ties, instances[i], held)
        self.flexible = set(self.member)
        self._gather_bodies(carrying - self.flexible, welds, [parts for parts, _point, _size in screwed])
        for weld in welds:
            self._weld(weld)
        for parts, point, diameter in screwed:
            self._screw(parts, point, diameter)

        self.feet = [self._hold(foot, self._sole(foot)) for foot in structure.feet]
        self.bearings: list[Hold] = []
        self.shafts = [self._shaft(rotor) for rotor in structure.rotors]
        for shaft in self.shafts:
            self.member[self.index[shaft.instance]] = shaft
            self.flexible.add(self.index[shaft.instance])

    def middle(self, part: int) -> Vec:
        (a, b, c), (x, y, z) = self.boxes[part].tolist()
        return (a + x) / 2, (b + y) / 2, (c + z) / 2

    def nearest(self, parts: Sequence[int], among: set[int] | dict[int, Member]) -> list[int]:
        """For each part itself, if it is `among` those, or else the one that it lies nearest to or deepest in."""
        others = sorted(among)
        loose = [part for part in parts if part not in among]
        closest = dict(zip(loose, gaps(self.boxes[loose], self.boxes[others]).argmin(axis=1).tolist(), strict=True))
        return [others[closest[part]] if part in closest else part for part in parts]

    def _screwed_pairs(self, able: set[int]) -> list[tuple[tuple[int, int], Vec, float]]:
        """Each two parts that follow one another on a screw, where they meet, and its diameter."""
        pairs = []
        for screw in self.screws:
            held = [(i, point) for i, point in zip(screw.parts, screw.points, strict=True) if i in able]
            pairs += [((a, b), entry, screw.diameter) for (a, _before), (b, entry) in pairwise(held)]
        return pairs

    def _gather_bodies(self, rigid: set[int], welds: list[Weld], screwed: list[tuple[int, int]]) -> None:
        bodies = Sets(len(self.instances), (weld.parts for weld in welds if rigid.issuperset(weld.parts)))
        welded_to: dict[int, set[int]] = {}
        for weld in welds:
            for part, other in (weld.parts, weld.parts[::-1]):
                if part in rigid and other not in rigid:
                    welded_to.setdefault(bodies[part], set()).add(other)
        for a, b in screwed:
            if all(part in rigid and bodies[part] not in welded_to for part in (a, b)):
                bodies.join(a, b)
        for part in sorted(rigid, key=lambda part: part != bodies[part]):
            hosts = [self.member[host] for host in welded_to.get(part, ())]
            if part != bodies[part]:
                self.member[part] = self.member[bodies[part]]
            elif len(hosts) == 1 and isinstance(hosts[0], Beam):
                self.member[part] = hosts[0]
            else:
                self.member[part] = Body(self.ties, self.middle(part))

    def _weld(self, weld: Weld) -> None:
        first, second = (self.member[part] for part in weld.parts)
        if isinstance(second, Grillage) and not isinstance(first, Grillage):
            first, second = second, first
        contact = weld.middle
        if first is second:
            if self.flexible.intersection(weld.parts):
                first.tie(contact)  # a pad gets a node under it
        elif isinstance(first, Grillage):
            for station in first.under(weld.box):
                x, y, z = np.clip(station.point, *weld.box).tolist()
                self.ties.join(station.tie, second.tie((x, y, z)))
        elif isinstance(first, Beam) and isinstance(second, Beam):
            self.ties.join(first.tie_at(first.meets(second, contact)), second.tie_at(second.meets(first, contact)))
        else:
            self.ties.join(first.tie(contact), second.tie(contact))

    def _screw(self, parts: tuple[int, int], point: Vec, diameter: float) -> None:
        first, second = (self.member[part] for part in parts)
        if first is not second:
            self.links.append(Link((first.tie(point), second.tie(point)), point, _screw_rates(diameter)))

    def _sole(self, foot: Instance) -> Vec:
        return *foot.frame.origin[:2], float(self.boxes[self.index[foot], 0, 2])

    def _hold(self, part: Instance, point: Vec) -> Hold:
        (host,) = self.nearest([self.index[part]], self.member)
        return Hold(self.member[host].tie(point), point)

    def _shaft(self, rotor: Rotor) -> Shaft:
        """The bearings align themselves. The first also keeps the shaft from turning, which then has no inertia."""
        shaft = Shaft(self.ties, rotor.shaft)
        axial = np.outer(shaft.way, shaft.way)
        for bearing in rotor.bearings:
            along = shaft.along(self.middle(self.index[bearing]))
            housing = self._hold(bearing, moved(shaft.start, shaft.way, along))
            rates = np.zeros((6, 6))
            locates = bearing is rotor.bearings[0]
            rates[:3, :3] = np.eye(3) - (0 if locates else axial)
            rates[3:, 3:] = locates * axial * shaft.depth**2
            rates *= _BEARING_RATE * shaft.diameter_at(along)
            self.links.append(Link((housing.tie, shaft.tie_at(along)), housing.point, rates))
            self.bearings.append(housing)
        return shaft


@cache
def _screw_rates(diameter: float) -> Array:
    return _SCREW_RATE * diameter * np.diag([1.0] * 3 + [(_CLAMPED * diameter) ** 2] * 3)


def _is_beam(instance: Instance) -> bool:
    """A stub no longer than it is deep counts as rigid."""
    if not instance.group.weld or instance.group.motion or not isinstance(form := instance.undrilled.form, Section):
        return False
    return form.length > max(instance.undrilled.size[:2])


def _is_sheet(instance: Instance) -> bool:
    form = instance.undrilled.form
    if not isinstance(form, Plate | Folded):
        return False
    return form.thickness <= _SHEET or max(instance.undrilled.size) > _FLIMSY * form.thickness
