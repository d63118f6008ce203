"""Any material: listed names in both languages, unlisted ones with their figures, and sound suggestions."""

import pytest
from support import spec_of

from millsmith import InputError, Refusal, check
from millsmith.catalog.feeds import feeds
from millsmith.catalog.plastics import plastics

DUTY = {"throughput": "300 kg/h", "feed_size": "4 mm", "product_size": "0.5 mm"}


def mill(material, **more):
    """Without hopper or bag, whose frames take long to find."""
    ends = {"inlet": "hood", "outlet": "flange"}
    return check({"machine": "hammer-mill", "duty": DUTY | {"material": material} | more, "choose": ends})


def warns_of_dust(design):
    return any("Dust explosion" in text for text in design.to_dict()["not_checked"])


@pytest.mark.parametrize("feed", [feed for feed in feeds() if feed.basis == "estimate"], ids=lambda feed: feed.name)
def test_a_feed_without_a_source_runs_as_it_comes_and_says_that_it_is_a_judgement(feed):
    sizes = {"feed_size": f"{feed.reference_feed or 20} mm", "product_size": f"{feed.reference_size or 2} mm"}
    record = mill(feed.name, **sizes).to_dict()
    assert record["passed"] and any("judgement" in text for text in record["assumptions"])


@pytest.mark.parametrize(
    ("spanish", "english"),
    [
        ("Trigo", "wheat"),
        ("frijol", "beans"),
        ("yuca", "dried cassava"),
        ("aji", "dried chilli"),
        ("hueso", "dried bone"),
        ("carbón vegetal", "charcoal"),
        ("madera", "wood chips"),
        ("paja", "straw"),
    ],
)
@pytest.mark.usefixtures("unchecked_frame")
def test_what_burns_keeps_its_warning_under_its_spanish_name(spanish, english):
    design = mill(spanish)
    assert design.to_dict()["inputs"]["duty.material"] == english and warns_of_dust(design)


def test_every_plastic_is_cut():
    light = {"duty.throughput": "50 kg/h", "duty.wall_thickness": "2 mm"}
    assert all(check(spec_of("knife-mill"), light | {"duty.material": row.name}).passed for row in plastics())


def test_an_unlisted_grain_is_the_listed_one_with_the_same_figures():
    figures = {"specific_energy": "20 kWh/t", "bulk_density": "700 kg/m3"}
    own, maize = mill("kiwicha", material_kind="grain", **figures), mill("maize", **figures)
    assert own.passed and warns_of_dust(own) and own.to_dict()["inputs"]["duty.material"] == "kiwicha"
    assert own.values.items() <= maize.values.items()
    assert check(own.to_dict()["inputs"]).to_dict() == own.to_dict()


def test_an_unlisted_mineral_runs_on_its_work_index_and_its_dust_is_not_called_safe():
    design = mill("zeolita", material_kind="mineral", work_index="12.8 kWh/t")
    assert design.values == mill("limestone").values
    assert any("whether its dust burns" in text for text in design.to_dict()["not_checked"])


def test_a_listed_name_of_another_kind_loses_the_tables_energy():
    with pytest.raises(Refusal, match="duty.specific_energy"):
        mill("dried bone", material_kind="mineral")
    assert warns_of_dust(mill("dried bone", material_kind="mineral", specific_energy="20 kWh/t"))


@pytest.mark.parametrize(
    ("machine", "figures"),
    [
        ("hammer-mill", {"duty.material_kind": "mineral"}),
        ("knife-mill", {"duty.shear_strength": "20 MPa"}),
        ("ball-mill", {"duty.density": "3000 kg/m3"}),
        ("ceramic-crusher", {}),
        ("sieve-shaker", {}),
    ],
)
def test_every_machine_takes_an_unlisted_name(machine, figures):
    name = {"duty.material": "Mezcla {7} <b>"}
    design = check(spec_of(machine), name | figures)
    assert design.passed and design.to_dict()["inputs"]["duty.material"] == "Mezcla {7} <b>"
    for key in figures:
        with pytest.raises(InputError, match=key):
            check(spec_of(machine), name)


@pytest.mark.parametrize(("typed", "meant"), [("limstone", "limestone"), ("maiez", "maize"), ("sorgum", "sorghum")])
def test_a_slip_of_the_fingers_gets_its_suggestion(typed, meant):
    with pytest.raises(InputError, match=f"did you mean '{meant}'"):
        mill(typed)


@pytest.mark.parametrize("typed", ["arena", "cork", "peat", "bran", "barium", "cocoa", "HDPE", "hemp", "wool", "lima"])
def test_another_word_gets_none(typed):
    with pytest.raises(InputError, match="not listed for this machine; give .* duty.material_kind") as error:
        mill(typed)
    assert len(str(error.value)) < 200


def test_no_suggestion_crosses_the_kind_that_is_given():
    with pytest.raises(InputError, match="not listed"):
        mill("limstone", material_kind="grain")
