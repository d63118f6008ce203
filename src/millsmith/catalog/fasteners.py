"""Metric screws and shaft nuts."""

from dataclasses import dataclass, replace
from functools import cache, lru_cache

from millsmith.catalog.table import first, named, rows
from millsmith.text import _

# Lengths that stockists usually hold (an estimate).
SCREW_LENGTHS = (6, 8, 10, 12, 16, *range(20, 71, 5), *range(80, 161, 10), *range(180, 301, 20))
PROOF_STRESS = 600.0  # MPa, class 8.8
_PROOF_STRESSES = {"8.8": PROOF_STRESS, "10.9": 830.0}  # Shigley, table 8-11


@dataclass(frozen=True)
class Thread:
    """A coarse thread with its hexagon screw, cap screw, nut and washer."""

    name: str
    diameter: float
    pitch: float
    stress_area: float
    across_flats: float
    head_height: float
    cap_diameter: float
    cap_height: float
    socket: float
    nut_height: float
    washer_bore: float
    washer_diameter: float
    washer_thickness: float
    clearance_hole: float
    grade: str = "8.8"  # the screw's property class

    @property
    def proof_stress(self) -> float:
        return _PROOF_STRESSES[self.grade]

    @property
    def high_tensile(self) -> "Thread":
        """With a screw of class 10.9 and a hard washer, for a tapped hole."""
        return replace(self, grade="10.9")

    @property
    def tap_drill(self) -> float:
        return self.diameter - self.pitch

    @property
    def countersunk_head(self) -> float:
        """Its diameter at the sharp edge of the cone, which ISO 10642 gives so up to M12."""
        return round(2.24 * self.diameter, 2)


@dataclass(frozen=True)
class Locknut:
    name: str
    thread: float
    pitch: float
    face: float
    outside: float
    width: float
    slot_width: float
    slot_depth: float
    axial_rating: float
    washer: str
    washer_outside: float
    washer_thickness: float
    tab_width: float
    under_tab: float


def minor_diameter(diameter: float, pitch: float) -> float:
    """The root diameter of an external metric thread.

    >>> minor_diameter(10, 1.5)
    8.16
    """
    return round(diameter - 1.22687 * pitch, 2)


def threads() -> tuple[Thread, ...]:
    return rows("threads", Thread)


@cache
def thread(name: str) -> Thread:
    return named(threads(), name)


@lru_cache(maxsize=256)
def thread_up_to(diameter: float) -> Thread:
    """The largest thread of at most that diameter."""
    return first(
        reversed(threads()), lambda t: t.diameter <= diameter, _("no screw fits {size} mm", size=float(diameter))
    )


def locknuts() -> tuple[Locknut, ...]:
    return rows("locknuts", Locknut)


def locknut_up_to(diameter: float) -> Locknut:
    return first(
        reversed(locknuts()), lambda nut: nut.thread <= diameter, _("no locknut fits {size} mm", size=float(diameter))
    )
