"""The hammer mill's way in and way out."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from small_ends import FARM, FRAME, MAIZE, QUARRY, ROCK, STRAW, laid_out, sized

from millsmith import check
from millsmith.machines.hammer_mill.ends.chute import Chute
from millsmith.machines.hammer_mill.ends.feed_hood import FeedHood
from millsmith.machines.hammer_mill.ends.hopper import Hopper
from millsmith.machines.hammer_mill.ends.numbers import INLET, OUTLET
from millsmith.model.inertia import box_of, mass_of


def values(sheet):
    return {result.id: result.value for result in sheet.results}


def placed(machine, entry):
    return [instance for instance in machine.root.instances() if instance.number == entry.number]


@pytest.mark.parametrize(
    ("stream", "openings", "inlet", "bagged"),
    [
        (MAIZE, FARM, Hopper, True),
        (replace(MAIZE, load=1420), FARM, Hopper, True),  # a bag of 42 L, or 23.7 kg of meal, in a minute
        (replace(MAIZE, load=1430), FARM, Hopper, False),
        (replace(MAIZE, load=3010), FARM, FeedHood, False),  # a sack of 50 kg in less than a minute
        (replace(MAIZE, classified=True), FARM, Hopper, False),
        (replace(MAIZE, feed_size=30), FARM, Chute, True),
        (MAIZE, QUARRY, Hopper, False),  # no sack goes round its outlet
        (replace(MAIZE, cakes=True), FARM, FeedHood, True),
        (replace(MAIZE, feed_size=0.3, product_size=0.1), FARM, FeedHood, True),
        (STRAW, FARM, Chute, True),
        (replace(ROCK, load=1000), QUARRY, FeedHood, False),
    ],
)
def test_the_duty_chooses_the_ends(stream, openings, inlet, bagged):
    ends, sheet = sized(stream, openings)
    assert (type(ends.inlet), ends.outlet.bagged, sheet.failures) == (inlet, bagged, [])
    assert bool(ends.air.cloth) == bagged


def test_a_farm_mills_hopper_holds_a_sack():
    machine = laid_out(MAIZE)
    found = values(sized(MAIZE)[1])
    (_left, _front, bottom), (right, _back, top) = box_of(placed(machine, INLET.walls[0]))
    assert found["hopper.volume"] * 0.7 >= 50 and top - bottom == approx(found["hopper.height"], abs=2)
    assert found["hopper.lip"] == approx(box_of(placed(machine, INLET.lip))[1][2], abs=0.01)
    assert found["hopper.lip"] <= 1700 and box_of(placed(machine, INLET.lip))[1][0] > right + 50
    assert found["outlet.height"] == approx(box_of(placed(machine, OUTLET.mouth))[0][2], abs=0.01)
    assert mass_of(i for i in machine.root.instances() if i.group is not machine.root).total <= 29.5


@pytest.mark.parametrize(("entry", "id", "along"), [(INLET.stay, "rear", 1), (INLET.side_stay, "side", 0)])
def test_the_stays_as_placed_balance_a_sack_on_the_lip(entry, id, along):
    machine = laid_out(MAIZE)
    (foot,) = placed(machine, INLET.foot_flange)
    throat = np.array(foot.group.base.origin)
    (left, front, _bottom), _top = box_of(placed(machine, INLET.walls[0]))
    lever = (throat[0] - left + 55 / 2, throat[1] - front)[along]
    arms = [np.cross(stay.axis("hole_1").origin - throat, stay.frame.z)[1 - along] for stay in placed(machine, entry)]
    force = values(sized(MAIZE)[1])[f"hopper.{id}_stay"]
    assert force * np.abs(arms).sum() == approx(2 * 50 * 9.81 * lever, rel=0.01)


def test_the_open_gate_uncovers_its_ports_and_the_shut_one_covers_them():
    machine = laid_out(MAIZE)
    (gate,) = machine.safety.gates
    (deck,) = placed(machine, INLET.deck)
    ((_left, front, _right, back),) = (port.bounds for port in deck.part.form.cutouts)
    edge = deck.frame.origin[1] - box_of(gate.parts)[1][1]  # the slide is drawn to the front
    assert edge < front and edge - gate.opened.origin[1] >= back - 1e-6


def test_the_hoppers_throat_leaves_no_ledge_beside_the_port():
    machine = laid_out(MAIZE)
    (deck,) = placed(machine, INLET.deck)
    (foot,) = placed(machine, INLET.foot_flange)
    assert foot.part.form.cutouts[0].bounds == deck.part.form.cutouts[0].bounds


def test_the_air_crosses_the_product_slowly_under_the_baffle():
    stream = replace(MAIZE, classified=True)
    machine = laid_out(stream)
    found = values(sized(stream)[1])
    slot = box_of(placed(machine, OUTLET.air_baffle))[0][2] - box_of(placed(machine, OUTLET.mouth))[1][2]
    speed = found["air.flow"] / 3600 / (slot * FARM.foot_width / 1e6)
    assert speed == approx(found["air.slot_speed"], rel=0.02) and speed <= 5


@pytest.mark.parametrize(("stream", "openings"), [(ROCK, QUARRY), (replace(MAIZE, cakes=True), FARM)])
def test_a_hood_lets_the_air_in_under_a_cowl_and_has_its_curtains_screws_outside(stream, openings):
    machine = laid_out(stream, openings)
    air = sized(stream, openings)[0].air
    (back,) = placed(machine, INLET.back)
    windows = back.part.form.cutouts
    area = sum(np.prod(np.ptp(np.reshape(window.bounds, (2, 2)), axis=0)) for window in windows)
    assert air.drawn / 3600 / (area / 1e6) <= 10
    lowest = back.frame.point((0, min(window.bounds[1] for window in windows), 0))[2]
    assert box_of(placed(machine, INLET.cowl))[0][2] < lowest
    assert box_of(placed(machine, INLET.curtain_screw))[0][2] > box_of(placed(machine, INLET.roof))[1][2]


def test_a_cohesive_powder_meets_no_grid_over_its_airlock():
    stream = replace(MAIZE, classified=True)
    assert sized(stream)[0].outlet.gridded and not sized(replace(stream, cakes=True))[0].outlet.gridded


def test_a_high_lip_asks_for_a_platform_and_a_narrow_gate_warns():
    def remarks(stream, frame=FRAME):
        return " ".join(str(getattr(entry, "text", "")) for entry in sized(stream, frame=frame)[1].entries)

    assert "platform" in remarks(MAIZE) and "platform" not in remarks(MAIZE, replace(FRAME, neck=300))
    assert "may bridge" not in remarks(MAIZE) and "may bridge" in remarks(replace(MAIZE, load=100))


@pytest.mark.parametrize(
    ("stream", "openings", "listed", "flanges"),
    [
        (MAIZE, FARM, [OUTLET.bag_strap, INLET.flap, INLET.sock], 0),
        (STRAW, FARM, [OUTLET.bag_strap, INLET.sock], 0),
        (ROCK, QUARRY, [INLET.feeder, INLET.feeder_magnet, INLET.fan, INLET.airlock], 2),
    ],
)
def test_what_the_mill_needs_beside_it_is_listed(stream, openings, listed, flanges):
    machine = laid_out(stream, openings)
    assert [item.number for item in machine.listed] == [entry.number for entry in listed]
    assert len(machine.safety.duct_flanges) == flanges
    assert bool(placed(machine, INLET.magnet)) == (not flanges)


def test_the_farm_mill_stays_light_and_clear_of_its_modes_as_its_hopper_fills():
    duty = {"material": "maize", "throughput": "500 kg/h", "feed_size": "8 mm", "product_size": "0.7 mm"}
    design = check({"machine": "hammer-mill", "duty": duty})
    assert design.passed and design.values["machine.mass"] <= 221
    assert (
        design.values["rotor.speed"]
        < design.values["structure.nearest_filling"]
        < design.values["structure.nearest_mode"]
    )
