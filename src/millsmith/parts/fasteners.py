"""Screws, nuts, washers and shaft nuts."""

from dataclasses import replace
from functools import cache, lru_cache

from millsmith.calc.bolt import torque_for
from millsmith.catalog.fasteners import Locknut, Thread, minor_diameter, threads
from millsmith.catalog.materials import material
from millsmith.model.assembly import Assembly
from millsmith.model.features import Bore, Hole, Keyway
from millsmith.model.forms import Composite, Plate, Revolved, ring
from millsmith.model.numbers import Block, Entry
from millsmith.model.outline import circle, hexagon, polygon, rectangle
from millsmith.model.part import Grip, Part, Screw
from millsmith.model.space import HERE, ORIGIN, at, polar
from millsmith.text import _

STEEL = material("steel 8.8")
_STAINLESS_GRADES = {"8.8": "A4-80", "8": "A4-80", "200HV": "200 HV A4"}
_COUNTERSUNK_SOCKET = 0.625  # across flats, in diameters
_COUNTERSUNK_TIGHTNESS = 0.8  # of the full torque, for its shallow socket (an estimate)


class HardwareNumbers(Block):
    """One for each thread."""

    nuts = tuple(Entry(i, _("nut {size}", size=size.name)) for i, size in enumerate(threads()))
    washers = tuple(Entry(20 + i, _("washer {size}", size=size.name)) for i, size in enumerate(threads()))
    self_locking = tuple(
        Entry(35 + i, _("self-locking nut {size}", size=size.name)) for i, size in enumerate(threads())
    )
    hard_washers = tuple(Entry(80 + i, _("hard washer {size}", size=size.name)) for i, size in enumerate(threads()))


HARDWARE = HardwareNumbers(900)  # alike in every machine


@lru_cache(maxsize=256)
def screw(entry: Entry, thread: Thread, length: float, *, socket: bool = False, tightness: float = 1) -> Part:
    """Threaded to the head: a hexagon screw, or a socket cap screw. `tightness` is its share of the full torque."""
    shank = (ring(minor_diameter(thread.diameter, thread.pitch), 0, length), HERE)
    if socket:
        head = (ring(thread.cap_diameter, 0, thread.cap_height), at(z=-thread.cap_height))
        form = Composite((shank, head), ((Plate(hexagon(thread.socket), thread.cap_height / 2), head[1]),))
    else:
        form = Composite((shank, (Plate(hexagon(thread.across_flats), thread.head_height), at(z=-thread.head_height))))
    designation = f"ISO {4762 if socket else 4017} {thread.name}x{length:g} {thread.grade}"
    role = Screw(thread, length, tightness * torque_for(thread), turned_by="key" if socket else "spanner")
    return entry.part(form, material(f"steel {thread.grade}"), designation, role=role)


@cache
def nut(thread: Thread) -> Part:
    form = Plate(hexagon(thread.across_flats), thread.nut_height, Bore(thread.tap_drill))
    return HARDWARE.nuts[threads().index(thread)].part(form, STEEL, f"ISO 4032 {thread.name} 8", role=Grip(thread))


@lru_cache(maxsize=64)
def countersunk_screw(entry: Entry, thread: Thread, length: float, tightness: float = 1) -> Part:
    """Its `length` includes the head, whose cone ends at Z = 0."""
    head = countersunk_depth(thread)
    shank = minor_diameter(thread.diameter, thread.pitch) / 2
    cone = [(0, -head), (thread.countersunk_head / 2, -head), (thread.diameter / 2, 0)]
    body = Revolved(polygon([*cone, (shank, 0), (shank, length - head), (0, length - head)]))
    socket = Plate(hexagon(_COUNTERSUNK_SOCKET * thread.diameter), head / 2)
    form = Composite(((body, HERE),), ((socket, at(z=-head)),))
    role = Screw(thread, length - head, tightness * _COUNTERSUNK_TIGHTNESS * torque_for(thread), turned_by="key")
    return entry.part(form, STEEL, f"ISO 10642 {thread.name}x{length:g} 8.8", role=role)


def countersunk_depth(thread: Thread) -> float:
    return round((thread.countersunk_head - thread.diameter) / 2, 2)


@cache
def self_locking_nut(thread: Thread) -> Part:
    form = Plate(hexagon(thread.across_flats), thread.diameter, Bore(thread.tap_drill))
    entry = HARDWARE.self_locking[threads().index(thread)]
    return entry.part(form, STEEL, f"DIN 985 {thread.name} 8", role=Grip(thread))


@cache
def washer(thread: Thread) -> Part:
    form = ring(thread.washer_diameter, thread.washer_bore, thread.washer_thickness)
    if thread == thread.high_tensile:
        entry = HARDWARE.hard_washers[[size.name for size in threads()].index(thread.name)]
        return entry.part(form, STEEL, f"ISO 7089 {thread.diameter:g} 300 HV")
    return HARDWARE.washers[threads().index(thread)].part(form, STEEL, f"ISO 7089 {thread.diameter:g} 200 HV")


def weld_nut(entry: Entry, thread: Thread) -> Part:
    """With the sizes of a plain nut. Its projections are not modelled."""
    tapped = Hole(ORIGIN, thread.tap_drill, depth=thread.nut_height, thread=thread.name)
    form = Plate(hexagon(thread.across_flats), thread.nut_height, holes=(tapped,))
    return entry.part(form, STEEL, f"DIN 929 {thread.name} St", role=Grip(thread))


def wing_nut(entry: Entry, thread: Thread) -> Part:
    """Its proportions are estimates."""
    size = thread.diameter
    wing = Plate(rectangle(1.5 * size, size / 2), 2 * size)
    wings = tuple((wing, at(way * 1.5 * size, 0, size / 2)) for way in (-1, 1))
    form = Composite(((ring(2 * size, thread.tap_drill, size), HERE), *wings))
    return entry.part(form, STEEL, f"DIN 315 {thread.name}", role=Grip(thread, by_hand=True))


def locknut(entry: Entry, size: Locknut) -> Part:
    slot = Plate(rectangle(2 * size.slot_depth, size.slot_width), size.width)
    slots = tuple((slot, at(*polar(size.outside / 2, angle)).turned(angle)) for angle in (0, 90, 180, 270))
    form = Composite(((ring(size.outside, size.thread - size.pitch, size.width), HERE),), slots)
    return entry.part(form, STEEL, f"{size.name} (M{size.thread:g}x{size.pitch:g})", role=Grip())


def lock_washer(entry: Entry, size: Locknut, *, tab: bool = False) -> Part:
    """Its outer tabs are not modelled, and the inner `tab`, towards +Y, only for a shaft that has its slot."""
    if not tab:
        return entry.part(ring(size.washer_outside, size.thread, size.washer_thickness), STEEL, size.washer)
    bore = Bore(size.thread, keyways=(Keyway(size.tab_width, depth=size.under_tab - size.thread, fit=""),))
    return entry.part(Plate(circle(size.washer_outside), size.washer_thickness, bore), STEEL, size.washer)


def spring_pin(entry: Entry, diameter: float, length: float) -> Part:
    """As it sits in its hole. Its slit is not modelled."""
    return entry.part(ring(diameter, 0.6 * diameter, length), STEEL, f"ISO 8752 {diameter:g}x{length:g} St")


def end_washer(entry: Entry, diameter: float, thickness: float) -> Part:
    """It holds a hub on a shaft's end; the joint drills it."""
    return entry.part(Plate(circle(diameter), thickness), material("ASTM A36"))


def make_screws_stainless(machine: Assembly) -> None:
    """With their nuts and washers. Class A4-80 has the proof stress that the calculations take for 8.8."""
    for part in list(machine.parts.values()):
        stem, _space, grade = part.designation.replace(" HV", "HV").rpartition(" ")
        if part.material == STEEL and grade in _STAINLESS_GRADES:
            designation = f"{stem} {_STAINLESS_GRADES[grade]}"
            machine.substitute(replace(part, material=material("A4-80"), designation=designation))
