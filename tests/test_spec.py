"""Specs, `--set` values and quantities as people write them: the same result, or a message that names the cause."""

import tomllib
from contextlib import suppress

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import SMALL_MILL, every_machine, spec_of

from millsmith import InputError, Refusal, check, new
from millsmith.design import load
from millsmith.machines import machine as machine_named
from millsmith.spec.schema import inputs, keys
from millsmith.spec.units import quantity

CLEAN = inputs(load(tomllib.loads(SMALL_MILL)))


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [
        ("2,5 t/h", "kg/h", 2500),
        ("2 TPH", "kg/h", 2000),
        ("300kg/hr", "kg/h", 300),
        ("1 500 kg/h", "kg/h", 1500),
        ("1\xa0500,5\xa0kg/h", "kg/h", 1500.5),
        ("0,125 t/h", "kg/h", 125),
        ("2 st/h", "kg/h", 1814.37),
        ("2 toneladas por hora", "kg/h", 2000),
        ("50 HP", "kW", 37.285),
        ("20 CV", "kW", 14.710),
        ("1775 RPM", "rpm", 1775),
        ("1775 r.p.m.", "rpm", 1775),
        ("1775 min-1", "rpm", 1775),
        ("30 rev/s", "rpm", 1800),
        ("100 rad/s", "rpm", 954.93),
        ("3/4 in", "mm", 19.05),
        ('1 1/2"', "mm", 38.1),
        ("1-1/2 pulg", "mm", 38.1),
        ("1½”", "mm", 38.1),
        ("150 um", "mm", 0.15),
        ("150 µm", "mm", 0.15),
        ("150 μm", "mm", 0.15),
        ("1.5e-1 MM", "mm", 0.15),
        ("No. 100", "mm", 0.15),
        ("Nº 100", "mm", 0.15),
        ("malla 100", "mm", 0.15),
        ("100 Mesh", "mm", 0.15),
        ("90 N/mm2", "MPa", 90),
        ("10 kgf/mm²", "MPa", 98.0665),
        ("13 ksi", "MPa", 89.632),
        ("18,1 kW·h/t", "kWh/t", 18.1),
        ("200 Nm", "N·m", 200),
        ("125 cc", "ml", 125),
        ("125 cm³", "ml", 125),
        ("2 N/mm", "N/mm", 2),
        ("2 TM/h", "kg/h", 2000),
        ("500 libras por hora", "kg/h", 226.8),
        ("malla 65", "mm", 0.212),
        ("malla 10", "mm", 2),
        ("Tyler 10", "mm", 1.7),
        ("malla 10 Tyler", "mm", 1.7),
        ("35 mesh (Tyler)", "mm", 0.425),
        ("malla Tyler 48", "mm", 0.3),
        ("650 lb", "N", 2891.3),
        ("100 kg", "N", 980.665),
        ("100 lb-ft", "N·m", 135.58),
        ("100 ft·lbf", "N·m", 135.58),
        ("10 kg·m", "N·m", 98.0665),
    ],
)
def test_quantities(typed, unit, value):
    assert quantity(typed, unit) == pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("typed", "unit", "cause"),
    [
        ("1,500 kg/h", "kg/h", "ambiguous: write 1500 or 1.5"),
        ("2 ton/h", "kg/h", "ambiguous"),
        ("15 qq/h", "kg/h", "'qq' is ambiguous: a quintal is 45.4, 46 or 100 kg"),
        ("20 sacos por hora", "kg/h", "sacks differ"),
        ("8 t/día", "kg/h", "how many hours"),
        ("8 TPD", "kg/h", "how many hours"),
        ("Tyler 30", "mm", "Tyler has no sieve No. 30"),
        ("5 kg/h", "N", "wrong kind"),
        ("5 mil", "mm", "ambiguous"),
        ("4.3", "mm", "no unit"),
        (4.3, "mm", "no unit"),
        ("30 Hz", "rpm", "wrong kind"),
        ("3600 rpm", "Hz", "wrong kind"),
        ("30 1/s", "rpm", "not a number"),
        ("20 kg/mm2", "MPa", "wrong kind"),
        ("2 MW", "kW", "mega"),
        ("3 furlongs", "mm", "not a known unit"),
        ("nan mm", "mm", "not a number"),
        ("inf mm", "mm", "not a number"),
        ("1e999 mm", "mm", "too large"),
        ("9**9**9 mm", "mm", "not a known unit"),
        ("10² mm", "mm", "power"),
        ("1/0 in", "mm", "zero"),
        ("1.2.3 mm", "mm", "not a number"),
        ("2 3 mm", "mm", "not a number"),
        ("No. 99", "mm", "nearest is No. 100"),
        ("9" * 5000 + " mm", "mm", "too long"),
    ],
)
def test_what_could_be_misread_is_refused(typed, unit, cause):
    with pytest.raises(ValueError, match=cause):
        quantity(typed, unit)


def test_a_pint_quantity_is_taken_as_it_is():
    units = pint.UnitRegistry()
    assert quantity(units("2 tonne / hour"), "kg/h") == 2000 and quantity(units("150 micrometer"), "mm") == 0.15


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
def test_files_as_editors_save_them(tmp_path, encoding, newline):
    text = (
        SMALL_MILL.replace("hydrated lime", "Cal Hidratada")
        .replace("100 mesh", "150\xa0µm")
        .replace("feed_size = ", "FEED_Size\xa0= ")
    )
    text = "# Molino de martillos, año 1\n" + text.replace("[duty]", "[Duty]").replace("hammer-mill", "Hammer Mill")
    (path := tmp_path / "spec.toml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert inputs(load(path)) == CLEAN


def test_a_code_page_that_cannot_be_told_is_refused(tmp_path):
    (path := tmp_path / "spec.toml").write_bytes(('name = "Молотковая дробилка"\n' + SMALL_MILL).encode("cp1251"))
    with pytest.raises(InputError, match="save the file as UTF-8"):
        load(path)


def test_all_mistakes_come_at_once_with_file_line_key_and_nearest_name(tmp_path):
    text = (
        SMALL_MILL.replace("hydrated lime", "limstone")
        .replace("throughput", "thruput")
        .replace("4.3 mm", "-4 mm")
        .replace("100 mesh", "3 kW")
    )
    (path := tmp_path / "spec.toml").write_text(text + 'frequency = "50 Hz"\n')
    with pytest.raises(InputError) as error:
        load(path)
    assert sorted(str(error.value).replace(str(path), "F").splitlines()) == [
        "F: duty.throughput: missing; write for example throughput = '2 t/h'",
        "F:3: duty.material: 'limstone' is not among the choices; did you mean 'limestone'?",
        "F:4: duty.thruput: unknown key; did you mean 'throughput'?",
        "F:5: duty.feed_size: -4 mm is out of range; expected 0.01 to 2000 mm",
        "F:6: duty.product_size: 'kw' is the wrong kind of unit; expected one like mm",
        "F:7: duty.frequency: unknown key; did you mean 'supply.frequency'?",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (SMALL_MILL + "# padding\n" * 20_000, "larger than"),
        ("a = " + "[\n" * 20_000, "not valid TOML"),
        ("a" + ".a" * 40_000 + " = 1", "too long"),
        ("format = " + "9" * 5000, "too long"),
        (SMALL_MILL.replace('"4.3 mm"', "4.3 mm"), ":5: not valid TOML"),
        (SMALL_MILL.replace('"4.3 mm"', "nan"), "feed_size: expected a number with its unit"),
        (SMALL_MILL.replace("4.3 mm", "1e30 mm"), "out of range"),
        (SMALL_MILL + "[limits]\nfatigue_safety = inf", "out of range"),
        (SMALL_MILL + "[limits]\nfatigue_safety = nan", "out of range"),
        (SMALL_MILL + 'Feed_Size = "1 mm"', "given twice"),
        ("format = 2\n" + SMALL_MILL, "newer millsmith"),
        ('name = "a\\u0000b"\n' + SMALL_MILL, "control characters"),
        ('machine = "../../cli"', "unknown type"),
        ("", "machine: missing"),
    ],
    ids=lambda value: value[:25],
)
def test_bad_files(tmp_path, text, cause):
    (path := tmp_path / "spec.toml").write_text(text)
    with pytest.raises(InputError, match=cause):
        load(path)


@every_machine
def test_a_new_spec_passes_and_all_its_examples_can_be_read(machine):
    text = new(machine)
    assert check(tomllib.loads(text)).passed
    everything = tomllib.loads(text.replace("\n# ", "\n"))
    assert set(inputs(load(everything))) == {key.path for key in keys(machine_named(machine).spec)}


@every_machine
def test_the_recorded_inputs_are_a_spec_for_the_same_design(machine):
    design = check(spec_of(machine)).to_dict()
    assert check(design["inputs"]).to_dict() == design


scraps = st.sampled_from(
    [*"0123456789.,/ -e\"'²½µ*^()\n=[]#", "mm", "t/h", "No.", "malla ", "in", "kg", "**", "nan", "1e308"]
)
typed = st.lists(scraps, max_size=12).map("".join) | st.text(max_size=20)
values = (
    typed
    | st.floats()
    | st.integers()
    | st.booleans()
    | st.lists(typed, max_size=3)
    | st.dictionaries(typed, typed, max_size=2)
)


@every_machine
@given(data=st.data())
def test_no_value_of_any_key_gives_a_traceback(machine, data):
    key = data.draw(st.sampled_from(keys(machine_named(machine).spec)))
    with suppress(InputError):
        assert load(spec_of(machine), {key.path: data.draw(values)}).machine == machine


# With its frame pinned, a hopeless design is found so much sooner.
def test_a_belt_too_long_for_any_slide_is_refused_by_name():
    with pytest.raises(Refusal, match="choose.belt_length"):
        check(spec_of("hammer-mill"), {"choose.belt_length": "14999 mm"})


FRAME_TUBES = {"hammer-mill": "SHS 80x80x3", "knife-mill": "SHS 80x80x3", "ball-mill": "SHS 40x40x2.5"}


@every_machine
@given(data=st.data())
@settings(max_examples=6)
def test_no_pin_within_its_bounds_gives_a_traceback(machine, data):
    numeric = [
        key
        for key in keys(machine_named(machine).spec)
        if key.table in ("duty", "choose", "limits") and hasattr(key.kind, "least")
    ]
    key = data.draw(st.sampled_from(numeric))
    value = data.draw(st.floats(key.kind.least, key.kind.most))
    pins = {key.path: f"{value:.6g} {key.kind.unit}" if key.kind.unit else round(value)}
    if tube := FRAME_TUBES.get(machine):
        pins["choose.frame_tube"] = tube
    with suppress(InputError, Refusal):
        design = check(spec_of(machine), pins)
        assert design.to_dict()["checks"]


@given(
    start=st.integers(0, len(SMALL_MILL)),
    removed=st.integers(0, 9),
    added=typed.map(str.encode) | st.binary(max_size=8),
)
def test_no_damage_to_a_file_gives_a_traceback(tmp_path_factory, start, removed, added):
    path = tmp_path_factory.getbasetemp() / "damaged.toml"
    path.write_bytes(SMALL_MILL.encode()[:start] + added + SMALL_MILL.encode()[start + removed :])
    with suppress(InputError):
        assert load(path).machine == "hammer-mill"


@pytest.mark.parametrize(
    ("machine", "part", "material"), [("hammer-mill", "shaft", "aluminium"), ("knife-mill", "knives", "ASTM A36")]
)
def test_a_material_that_does_not_suit_the_part_is_refused(machine, part, material):
    with pytest.raises(InputError, match=f"materials.{part}: '{material}' is not among the choices"):
        check(spec_of(machine), {f"materials.{part}": material})
