"""The grip of two toothed rotors, as sizing finds it on the outlines and the proof on the solids.

The figures for a stagger of 20° were found apart from both, by resting a cylinder on the outlines at every degree.
A wedge is narrowest between two such readings, so they bound it from above.
"""

import pytest
import small_nip as small
from pytest import approx
from support import spec_of

from millsmith import check
from millsmith.cad.body import bodies_of
from millsmith.cad.scene import Scene
from millsmith.calc.nip import Nip
from millsmith.machines.ceramic_crusher import process
from millsmith.proof import nip
from millsmith.proof.swept import turning

ON_OUTLINES = Nip(small.OUTLINE, teeth=3, hub=small.HUB, centres=small.CENTRES, size=small.PIECE)
WHOLE = 12  # discs that a piece of 340 mm spans
FROM_ONE_END = 9  # and one of 250 mm
ON_HUBS = (74.8, 13.9)  # the height of the piece and its wedge, from the triangle of the three centres


def on_outlines(clocking, discs):
    idle = frozenset(small.LAG - clocking * (i // 2) for i in range(0, discs, 2))
    driven = frozenset(-clocking * (i // 2) for i in range(1, discs, 2))
    ride = ON_OUTLINES.ride(idle, driven, small.FRICTION_ANGLE)
    return ride.lowest, ride.highest, ride.wedge


def on_solids(clocking, discs):
    machine = small.rotors(clocking=clocking, discs=6)
    scene = Scene(machine, bodies_of(machine))
    rotors = nip.Nip(scene, turning([scene.of[tool] for tool in machine.safety.tools]))
    end = (discs - 1) * small.SLOT + small.THICKNESS
    span = rotors.spans(0, end, shortest=end - 1, longest=end)[0]
    heights = rotors.heights(span, small.PIECE)
    return min(heights), max(heights), rotors.wedge(span, small.PIECE)


both_ways = pytest.mark.parametrize("rest", [on_outlines, on_solids])


@both_ways
def test_a_long_piece_rides_on_staggered_tips(rest):
    lowest, highest, wedge = rest(20, WHOLE)
    assert (lowest, highest) == approx((119, 122), abs=0.5) and 46 - 2.5 < wedge <= 46


@both_ways
def test_a_shorter_one_sinks_between_them_and_is_gripped(rest):
    """Two tips that face each other close the wedge altogether."""
    lowest, highest, wedge = rest(20, FROM_ONE_END)
    assert (lowest, highest) == approx((94, 122), abs=1.5) and wedge <= 14


@both_ways
def test_one_tooth_holds_a_piece_against_the_far_hub(rest):
    lowest, _highest, wedge = rest(20, 1)
    assert (lowest, wedge) == approx(ON_HUBS, abs=0.5)


@both_ways
def test_a_gullet_lets_the_long_piece_down_to_the_hubs(rest):
    lowest, _highest, wedge = rest(5, WHOLE)
    assert lowest == approx(ON_HUBS[0], abs=0.5) and wedge < small.FRICTION_ANGLE


def test_sizing_fails_the_stagger_that_leaves_no_gullet_though_a_piece_on_the_hubs_would_be_held():
    design = check(spec_of("ceramic-crusher"), {"choose.clocking": "20 deg"})
    failed = {failure.id for failure in design.failures}
    assert "grip.span_wedge" in failed and "grip.wedge" not in failed
    assert design.values["grip.span_wedge"] > 2 * process.FRICTION_ANGLE
