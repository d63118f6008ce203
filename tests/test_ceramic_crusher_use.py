"""The crusher's outlets, site, cover and service. Expected values follow from the site's sizes and from geometry."""

from functools import cache

import pytest
from support import ROOT, spec_of

from millsmith import Refusal, check
from millsmith.design import machine_of
from millsmith.machines.ceramic_crusher.numbers import PARTS
from millsmith.model.inertia import box_of, mass_of
from millsmith.model.stages import Index, Player
from millsmith.parts.eye_bolt import eye_thread

DEFAULT = spec_of("ceramic-crusher")
GLAZE = ROOT / "assemblies" / "examples" / "glaze-tank.toml"
# These spare the search, and are large enough for every case here.
PINS = {"choose.bearing": "22214", "choose.hexagon": "80 mm", "choose.frame_tube": "SHS 70x70x4"}


@cache
def made(spec, outlet=None):
    design = check(spec, PINS | ({"choose.outlet": outlet} if outlet else {}))
    assert not design.failures
    machine = machine_of(design).lay_out(design._sizes)
    return design, machine, Index(machine).named


def test_the_default_has_a_locked_cover_and_a_locked_bin_that_one_person_carries():
    design, machine, named = made(DEFAULT)
    guards = {lock.guard.number for lock in machine.safety.interlocks}
    assert guards == {PARTS.hopper.cover_fittings.number, PARTS.bin_with_fittings.number}
    assert not machine.safety.duct_flanges
    full = mass_of(named(PARTS.bin_with_fittings)).total + design.values["outlet.bin_load"]
    checked = next(each for each in design.checks if each.id == "outlet.bin_mass")
    assert checked.value == pytest.approx(full, abs=0.3) and full <= 25


def test_a_pinned_flange_is_a_condition_of_use_on_the_sheet():
    _design, machine, named = made(DEFAULT, "flange")
    (duct,) = machine.safety.duct_flanges
    assert duct.condition in machine.settings and not named(PARTS.bin)
    assert 250 <= duct.flange.top.origin[2] <= 460


def test_on_the_sources_site_the_anchors_clear_the_mouth_and_the_feet_fit_the_floor():
    _design, machine, named = made(GLAZE)
    assert len(machine.anchors) == 4
    assert all(650 / 2 + 6 * 12 <= abs(hole.origin[0]) < 900 / 2 for hole in machine.anchors)
    assert (abs(box_of(named(PARTS.frame.foot_plate))[:, :2]) <= (450, 300)).all()
    assert box_of(named(PARTS.mouth_cover))[:, :2].ravel().tolist() == [-350, -300, 350, 300]
    assert box_of(named(PARTS.outlet))[0, 2] == pytest.approx(box_of(named(PARTS.mouth_seal))[1, 2])


def test_all_that_the_glaze_touches_takes_the_contact_steel():
    _design, _machine, named = made(GLAZE)
    wetted = [PARTS.end_wall, PARTS.side_wall, PARTS.outlet, PARTS.hopper.group, PARTS.hopper.cover, PARTS.mouth_cover]
    rusting = {item.part.name for item in named(wetted) if item.part.material.rusts}
    assert rusting <= {"interlock bracket"}  # which is outside


def test_a_floor_that_is_too_small_fails_and_says_what_stands_out():
    small = {"site.floor_length": "760 mm", "site.floor_width": "560 mm", "site.overhang": "0 mm"}
    failures = {
        failure.id: failure for failure in check(GLAZE, PINS | small | {"choose.frame_tube": "SHS 60x60x6"}).failures
    }
    assert {"site.edge", "site.floor_length", "site.floor_width", "site.overhang"} <= failures.keys()
    assert failures["site.floor_width"].value == 600 and failures["site.overhang"].detail


@pytest.mark.parametrize(
    ("site", "reason"),
    [
        ({"site.mouth_length": "650 mm"}, "both site.mouth_length and site.mouth_width"),
        ({"site.floor_length": "900 mm"}, "both site.mouth_length and site.mouth_width"),
        ({"site.mouth_length": "300 mm", "site.mouth_width": "550 mm"}, "at least 380 by"),
        ({"site.mouth_length": "650 mm", "site.mouth_width": "550 mm", "choose.outlet": "bin"}, "has no bin"),
    ],
)
def test_a_site_that_cannot_serve_is_refused(site, reason):
    with pytest.raises(Refusal, match=reason):
        check(DEFAULT, PINS | site)


def test_the_locks_open_before_the_isolator_is_locked():
    _design, machine, _named = made(DEFAULT)
    texts = next(operation for operation in machine.operations if operation.id == "clear_jam").texts
    order = [next(i for i, text in enumerate(texts) if words in text) for words in ("Raise", "isolator", "tongs")]
    assert order == sorted(order)


def test_an_eye_bolts_thread_is_deeper_than_its_shank():
    _design, _machine, named = made(DEFAULT)
    (block,) = named(PARTS.front_block)
    (eye,) = (hole for hole in block.part.form.holes if hole.thread == "M12" and hole.direction == (0, -1, 0))
    assert eye.depth - 3 * 1.75 > 20.5  # the tap stops three pitches short, and the shank is that of DIN 580


def test_each_nipple_stands_over_a_way_that_reaches_its_bearing():
    _design, _machine, named = made(DEFAULT)
    blocks = named([PARTS.front_block, PARTS.rear_block])
    ways = [hole.placed(block.frame) for block in blocks for hole in block.part.form.holes if hole.diameter == 4]
    assert len(ways) == 4
    for bearing in named(PARTS.bearing):
        low, high = box_of([bearing])
        over = pytest.approx(((low + high) / 2)[:2].tolist(), abs=0.01)
        (way,) = (way for way in ways if way.origin[:2] == over)
        assert way.origin[2] - way.depth < high[2]
        assert "W33" in bearing.part.designation
        assert any(nipple.frame.origin == pytest.approx(way.origin) for nipple in named(PARTS.nipple))


def test_a_change_of_discs_takes_every_disc_and_leaves_the_gears_timed():
    _design, machine, named = made(DEFAULT)
    operations = {operation.id: operation for operation in machine.operations}
    assert list(operations) == ["assemble", "clear_jam", "change_discs"]
    end = Player(machine).stages(operations["change_discs"])[-1].after
    assert not end.present & set(named(PARTS.discs))
    assert end.present >= set(named([PARTS.gear, PARTS.front_block, PARTS.outlet])) and not end.poses


@pytest.mark.parametrize(("size", "upright"), [("M12", 340), ("M16", 700), ("M20", 1200)])
def test_no_eye_bolt_gets_more_than_its_standard_load(size, upright):
    """The loads of DIN 580 along the bolt. At 45° it takes about 0.7 of them."""
    assert int(eye_thread(0.72 * upright).name[1:]) > int(size[1:])
    assert eye_thread(0.5 * upright).name == size
