"""The hammer mill's rotor, measured on its parts as they are placed."""

from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise
from math import hypot

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, Point

from millsmith import check
from millsmith.cad.body import body_of
from millsmith.catalog.materials import material
from millsmith.drawing.canvas import Stroke
from millsmith.drawing.turned import turned_sheet
from millsmith.machines.hammer_mill.numbers import PARTS
from millsmith.machines.hammer_mill.rotor_fits import end_links, tip_links
from millsmith.machines.hammer_mill.rotor_layout import place_rotor
from millsmith.machines.hammer_mill.rotor_steps import turn_hammers
from millsmith.machines.hammer_mill.stack import chamber_width
from millsmith.model.assembly import Assembly
from millsmith.model.bounds import bounds_of
from millsmith.model.features import Step
from millsmith.model.forms import Turned
from millsmith.model.inertia import mass_of
from millsmith.model.mass import area_moments
from millsmith.model.space import at
from millsmith.model.tolerances import nominal

DUTIES = {
    "maize": ("maize", "500 kg/h", "8 mm", "0.7 mm"),
    "lime": ("hydrated lime", "300 kg/h", "4.3 mm", "0.15 mm"),
    "rock": ("limestone", "5 t/h", "80 mm", "5 mm"),
}
every_duty = pytest.mark.parametrize("duty", DUTIES)


@cache
def sized(duty):
    keys = ("material", "throughput", "feed_size", "product_size")
    return check({"machine": "hammer-mill", "duty": dict(zip(keys, DUTIES[duty], strict=True))})


@cache
def placed(duty):
    """About Z, with 0 in the middle of the chamber."""
    rotor = sized(duty)._sizes.rotor
    loose = Assembly("HM", "rotor", PARTS).root
    return rotor, place_rotor(loose, rotor, loose.place(rotor.shaft, at(z=rotor.start)))


def along(item):
    return tuple(sorted(item.frame.points(bounds_of(item.part.form))[:, 2].round(6)))


def plan(item):
    """Its outline, seen along the shaft."""
    return item.frame.points(np.pad(item.part.form.outline.points, ((0, 0), (0, 1))))[:, :2]


@every_duty
def test_the_hammers_sweep_half_of_the_screen_and_reach_the_walls(duty):
    rotor, parts = placed(duty)
    half = chamber_width(rotor.stack) / 2
    spots = np.arange(0.05 - half, half, 0.1)
    swept = sum((low < spots) & (spots < high) for low, high in map(along, parts.hammers)) > 0
    assert sized(duty).values["rotor.clear_width"] == 2 * half
    assert {found.id: found.value for found in sized(duty).checks}["rotor.swept"] == approx(100 * swept.mean())
    assert swept.mean() >= 0.5 and half - 15.1 < min(-spots[swept][0], spots[swept][-1])


@every_duty
def test_a_track_holds_one_opposite_pair_so_that_every_plane_is_in_balance(duty):
    _rotor, parts = placed(duty)
    assert set(Counter(map(along, parts.hammers)).values()) == {2}
    on_pins = [item for item in parts.group.instances() if item.number in (104, 107, 109, 116, 117)]
    masses = np.array([mass_of([item]).total for item in on_pins])
    centres = np.array([item.frame.points(bounds_of(item.part.form).mean(axis=0)) for item in on_pins])
    assert masses @ centres[:, :2] == approx([0, 0], abs=1e-3)
    assert (masses * centres[:, 2]) @ centres[:, :2] == approx([0, 0], abs=0.1)


@every_duty
def test_a_disc_with_its_key_is_in_balance(duty):
    stack = placed(duty)[0].stack
    key = stack.key.size
    proud = key.height - key.shaft_depth
    of_key = key.width * proud * (stack.hub.shaft + proud) / 2
    assert area_moments(stack.disc.form.bore.outline).y == approx(of_key, rel=0.2)


@every_duty
def test_all_but_the_hub_keeps_three_millimetres_from_the_walls(duty):
    rotor, parts = placed(duty)
    ends = [
        abs(end)
        for item in parts.group.instances()
        if item.number not in (101, 110, 111, 112, 113)
        for end in along(item)
    ]
    assert max(ends) == approx(nominal(end_links(rotor.stack)))
    assert 3 <= round(chamber_width(rotor.stack) / 2 - max(ends), 6) <= 9


@every_duty
def test_the_tips_run_on_the_rotors_diameter(duty):
    rotor, parts = placed(duty)
    radius = sized(duty).values["rotor.diameter"] / 2
    assert np.hypot(*plan(parts.hammers[0]).T).max() == approx(radius, abs=0.02)
    assert nominal(tip_links(rotor.stack)) == approx(radius)


@pytest.mark.parametrize("duty", ["maize", "rock"])
def test_a_swinging_hammer_has_four_like_corners_and_swings_right_round(duty):
    rotor, parts = placed(duty)
    form = parts.hammers[0].part.form
    middle = np.mean([hole.origin[:2] for hole in form.holes], axis=0)
    corners = abs(np.array(form.outline.vertices)[:, :2] - middle)
    assert len(form.holes) == 2 and corners == approx(np.tile(corners[0], (4, 1)))
    pin = np.array(parts.rows[0].pins[0].bar.frame.origin[:2])
    swing = np.hypot(*(plan(parts.hammers[0]) - pin).T).max()
    assert hypot(*pin) - swing > rotor.hub_diameter / 2 + 2
    assert hypot(*pin) + swing < rotor.stack.radius + 2.01


@pytest.mark.parametrize("duty", ["maize", "rock"])
def test_a_hammer_at_its_wear_limit_keeps_its_gap_and_can_hang_on_its_spare_hole(duty):
    rotor, parts = placed(duty)
    values = sized(duty).values
    form = parts.hammers[0].part.form
    spare = form.holes[1]
    rim = form.outline.points[:, 0].max() - spare.origin[0] - spare.diameter / 2 - values["hammer.wear"]
    assert 4 <= values["hammer.wear"] <= rotor.casing.chamber.tip_gap / 2
    assert rim > spare.diameter / 3
    sheared = values["hammer.pull"] / (2 * rim * form.thickness)
    assert 3 * sheared < parts.hammers[0].part.material.yield_strength / 3**0.5
    assert f"has lost {values['hammer.wear']:g} mm" in " ".join(
        str(step.text) for step in turn_hammers(parts, rotor.stack)
    )


@every_duty
def test_every_hammer_hangs_between_discs_on_pins_that_two_inboard_keepers_hold(duty):
    rotor, parts = placed(duty)
    first, last = along(parts.discs[0]), along(parts.discs[-1])
    for row in parts.rows:
        for pin in row.pins:
            low, high = along(pin.bar)
            assert first[0] <= low < first[1] and last[0] < high <= last[1]
            assert all(first[1] <= end <= last[0] for item in (*row.hammers, *pin.sleeves) for end in along(item))
            drilled = [pin.bar.frame.point(hole.origin)[2] for hole in pin.bar.part.form.holes if not hole.thread]
            assert [item.frame.origin[2] for item in pin.spring_pins] == approx(drilled) and len(drilled) == 2
    keeper = rotor.stack.keeper.form
    assert (keeper.length - keeper.holes[0].diameter) / 2 >= keeper.holes[0].diameter
    tapped = [hole for hole in rotor.stack.pin.form.holes if hole.thread]
    assert len(tapped) == 2 and all(hole.depth >= 2 * hole.diameter for hole in tapped)


def test_a_fixed_hammer_goes_on_its_pins_when_its_pitch_and_the_discs_err_opposite_ways():
    hammers = placed("lime")[0].stack.hammers
    inner, outer = hammers.part.form.holes
    assert 30 < outer.origin[0] - inner.origin[0] <= 120  # so ISO 2768-m allows 0.3 mm
    assert (inner.diameter - hammers.pin) / 2 >= 2 * 0.3


def test_end_discs_are_of_mild_steel_and_as_thick_as_their_recess_allows():
    stack = placed("rock")[0].stack
    flush = replace(stack, plate=20).end_disc
    recessed = replace(stack, plate=20, recess=8).end_disc
    assert (flush.form.thickness, recessed.form.thickness) == (12, 20)
    assert flush.material == recessed.material == material("mild steel")


def test_over_a_grate_only_the_discs_run_between_the_hammers():
    rotor, parts = placed("rock")
    tracks = sorted(set(map(along, parts.hammers)))
    lane = max(second[0] - first[1] for first, second in pairwise(tracks))
    assert lane == sized("rock").values["rotor.lane"] == rotor.stack.plate


@every_duty
def test_the_port_lies_clear_of_the_seal_and_the_hub(duty):
    rotor, _parts = placed(duty)
    assert rotor.stack.port.least >= max(rotor.seal_land / 2 + 50, rotor.hub_diameter / 2 + 25)


@every_duty
def test_the_stack_clamps_whatever_the_plate_but_only_with_its_spacers_faced(duty):
    chains = {chain.id: chain for chain in placed(duty)[1].group.machine.chains}
    assert {id: chain.nominal for id, chain in chains.items()} == {
        "stack": 2.5,
        "hammer_play": 2 if duty == "rock" else 1,
        "pin_length": 2 if duty == "rock" else 1,
    }
    for chain in chains.values():
        assert chain.least <= chain.new.low and chain.new.high <= chain.most
    assert replace(chains["stack"], adjuster=replace(chains["stack"].adjuster, opens=0)).new.low < 0


@every_duty
def test_the_lock_washers_tab_passes_the_seal_land_and_runs_into_its_slot(duty):
    rotor, _parts = placed(duty)
    washer, _nut = rotor.clamp
    tab = np.hypot(*washer.form.bore.outline.points.T).min()
    slot = next(seat for seat in rotor.shaft.form.keyseats if seat.angle == 180 and seat.fit == "H11")
    flat = min(y for _x, y, _bulge in washer.form.bore.outline.vertices)
    assert flat <= tab and rotor.seal_land / 2 < rotor.stack.hub.nut.thread / 2 - slot.depth < flat
    assert slot.start + slot.length - slot.width / 2 > rotor.hub_end - rotor.start


def test_the_maize_rotor_is_a_farm_mills():
    values = sized("maize").values
    assert 16 <= values["rotor.hammers"] <= 24 and values["rotor.mass"] <= 20
    assert placed("maize")[0].stack.disc.material == material("mild steel")


def test_rock_gets_heavy_hammers_that_stand_well_past_the_discs():
    _rotor, parts = placed("rock")
    reaches = [np.hypot(*plan(item).T).max() for item in (parts.hammers[0], parts.discs[0])]
    assert mass_of(parts.hammers[:1]).total >= 4 and reaches[0] - reaches[1] >= 48


def test_discs_of_wear_plate_are_only_cut():
    stack = placed("maize")[0].stack
    hard = replace(stack, steels=stack.steels.model_copy(update={"discs": material("400 HB")})).disc.form.bore
    assert not hard.fit and not any(way.fit for way in hard.keyways)


def test_a_blow_on_a_fixed_hammer_levers_its_outer_pin():
    values = sized("lime").values
    hammers = placed("lime")[0].stack.hammers
    inner, outer = hammers.pin_radii
    sideways = values["hammer.blow"] * (hammers.radius - inner) / (outer - inner)
    assert values["hammer.pin_force"] == approx(hypot(values["hammer.pull"], sideways))


def test_an_outer_thread_is_drawn_with_thick_crests_and_a_thin_root():
    form = Turned((Step(30, 60), Step(20, 20, pitch=2.5)))
    _extent, draw = turned_sheet(form, body_of(PARTS.shaft.part(form, material("1045"))), first_angle=True)

    def layers(radius):
        """Of what runs along the thread at that radius."""
        strokes = (mark for mark in draw(1).main.marks if isinstance(mark, Stroke))
        middle = Point(70, radius)
        return {stroke.layer for stroke in strokes if LineString(stroke.points).distance(middle) < 0.01}

    assert "OUTLINE" in layers(10) and layers(16.93 / 2) == {"THIN"}
