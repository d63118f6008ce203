"""The knife mill's way in and way out."""

from math import dist

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely.affinity import rotate
from small_knife_ends import LARGE, MEDIUM, SMALL, casing, laid_out, sized

from millsmith.calc.bulk import longest_round_bend
from millsmith.errors import Refusal
from millsmith.machines.knife_mill.ends.numbers import INLET, OUTLET
from millsmith.machines.knife_mill.ends.outlet_sizing import Bin, SuctionBox
from millsmith.model.inertia import box_of, mass_of


def values(sheet):
    return {result.id: result.value for result in sheet.results}


def failed(sheet):
    return {check.id for check in sheet.failures}


def placed(machine, entry):
    return [instance for instance in machine.root.instances() if instance.number == entry.number]


def listed(machine):
    return {item.number for item in machine.listed}


@pytest.mark.parametrize(
    ("size", "throughput", "changes", "by_hand", "outlet"),
    [
        (SMALL, 40, {}, True, Bin),
        (SMALL, 100, {}, True, SuctionBox),
        (MEDIUM, 300, {}, True, SuctionBox),
        (MEDIUM, 410, {}, False, SuctionBox),
        (LARGE, 40, {}, True, SuctionBox),  # its bin could not be carried
        (SMALL, 40, {"choose.inlet": "conveyor", "choose.outlet": "blower"}, False, SuctionBox),
        (LARGE, 1500, {"choose.inlet": "hand"}, True, SuctionBox),
    ],
)
def test_the_duty_chooses_the_ends(size, throughput, changes, by_hand, outlet):
    ends, sheet = sized(size, throughput, changes)
    assert (ends.hood.by_hand, type(ends.outlet), sheet.failures) == (by_hand, outlet, [])


def test_the_default_piece_is_a_two_litre_bottle():
    feed = laid_out(MEDIUM, 300)[0].safety.feed
    assert (feed.size, feed.length) == (105, 350)


def test_the_closed_form_agrees_with_a_box_that_is_turned_round_a_bend():
    """The box slides with its lower corners on the two outer walls, and must clear the inner corner."""
    height, thickness, bend = 180, 105, np.radians(45)
    corner = shapely.Point(-height * np.tan(bend / 2), height)

    def jams(length):
        for tilt in np.linspace(0, bend, 91):
            tail = -length * np.sin(bend - tilt) / np.sin(bend)
            box = rotate(shapely.box(tail, 0, tail + length, thickness), tilt, origin=(tail, 0), use_radians=True)
            if box.contains(corner):
                return True
        return False

    longest = longest_round_bend(height, thickness, 45)
    assert not jams(longest - 1) and jams(longest + 1)


def test_a_long_piece_needs_a_wide_throat_and_a_longer_one_is_refused():
    assert failed(sized(SMALL, 40, {"duty.feed_length": "800 mm"})[1]) == {"duty.feed_length"}
    assert not failed(sized(MEDIUM, 40, {"duty.feed_length": "800 mm"})[1])
    with pytest.raises(Refusal, match="feed_length.*saw"):
        sized(LARGE, 40, {"duty.feed_length": "810 mm"})


@pytest.mark.parametrize("size", [SMALL, MEDIUM, LARGE])
def test_the_slot_is_within_the_table_and_far_enough_from_the_knives(size):
    machine, axis = laid_out(size, 300)
    (floor,) = placed(machine, INLET.floor)
    (lintel,) = placed(machine, INLET.lintel)
    sill = floor.face("flat_3")
    assert sill.height_of(lintel.face("front")) == 115
    _x, y, z = sill.at(lintel.top).origin
    assert dist((y, z), (0, axis)) - size.cut.radius >= 850


def test_a_slot_at_the_height_of_the_face_gets_a_platform():
    for size, high in ((MEDIUM, False), (LARGE, True)):
        machine, _axis = laid_out(size, 300)
        (lintel,) = placed(machine, INLET.lintel)
        assert (lintel.face("front").origin[2] > 1550) == (INLET.platform.number in listed(machine)) == high


def test_no_nut_lies_inside_the_hood():
    machine, _axis = laid_out(SMALL, 40)
    (roof,) = placed(machine, INLET.front_roof)
    (floor,) = placed(machine, INLET.floor)
    screws = placed(machine, INLET.stop_screw) + placed(machine, INLET.inner_flap_screw)
    heights = [item.frame.origin[2] for screw in screws for item in screw.hardware]
    assert heights and all(z > roof.top.origin[2] or z < floor.face("flat_3_back").origin[2] for z in heights)


def test_a_heavy_hood_hangs_level_on_its_ears():
    machine, _axis = laid_out(LARGE, 1000)
    ears = placed(machine, INLET.ear)
    _x, y, z = mass_of(ears[0].group.instances()).centre
    assert all(abs(ear.axis("hole_1").origin[1] - y) < 1 and ear.axis("hole_1").origin[2] > z for ear in ears)
    assert not placed(laid_out(SMALL, 40)[0], INLET.ear)


def test_a_bin_that_does_not_keep_up_or_cannot_be_carried_fails():
    assert failed(sized(MEDIUM, 300, {"choose.outlet": "bin"})[1]) == {"duty.bin_time"}
    assert failed(sized(LARGE, 40, {"choose.outlet": "bin"})[1]) == {"duty.bin_mass"}


def test_the_bin_holds_and_weighs_what_sizing_says():
    machine, _axis = laid_out(SMALL, 40)
    ends, sheet = sized(SMALL, 40)
    (lock,) = machine.safety.interlocks
    assert mass_of(lock.guard.instances()).total + ends.charge == approx(ends.outlet.full_mass, abs=0.5)
    trough, twin = placed(machine, OUTLET.bin_trough)
    width = trough.face("flat_2").height_of(twin.face("flat_2"))
    low, high = box_of([trough])
    litres = width * (high[1] - low[1]) * trough.face("flat_3").height_of(trough.face("flat_1")) / 1e6
    assert values(sheet)["bin.capacity"] == approx(0.8 * 0.4 * litres)
    assert values(sheet)["bin.time"] == approx(60 * 0.8 * 0.4 * litres / 40)


@pytest.mark.parametrize(("size", "throughput", "duct"), [(MEDIUM, 300, 100), (LARGE, 1500, 200)])
def test_the_duct_passes_under_the_frame_and_has_its_blower(size, throughput, duct):
    machine, _axis = laid_out(size, throughput)
    ends, sheet = sized(size, throughput)
    assert values(sheet)["outlet.duct"] == duct
    (front,) = placed(machine, OUTLET.box_front)
    highest_screw = max(front.axis(f"hole_{i}").origin[2] for i in range(1, 5))
    assert highest_screw + 15 < ends.frame_height - 40
    assert {OUTLET.blower.number, OUTLET.cyclone.number, OUTLET.duct.number} <= listed(machine)


@pytest.mark.parametrize("width", [166, 230, 290, 350])
def test_no_screw_of_the_duct_meets_the_troughs_edge(width):
    machine, _axis = laid_out(casing(100, width), 100)
    (front,) = placed(machine, OUTLET.box_front)
    (trough,) = placed(machine, OUTLET.box_trough)
    edge = shapely.LineString(trough.part.form.path.points)
    screws = [trough.frame.inverse().point(front.axis(f"hole_{i}").origin) for i in range(1, 5)]
    assert min(edge.distance(shapely.Point(screw[:2])) for screw in screws) > 10
