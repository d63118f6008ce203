"""The command line as a user runs it."""

import json
import os
import subprocess
import sys
from dataclasses import replace
from importlib.metadata import version
from pathlib import Path

import pytest
from support import SMALL_MILL, command, every_machine, run, snapshot, spec_of

from millsmith import Refusal, check
from millsmith.cli import main
from millsmith.machines import machine as machine_named

LIME = spec_of("hammer-mill")
SHAKER = spec_of("sieve-shaker")  # where any machine will do, since it is sized soonest


def test_new_writes_a_spec_and_never_over_a_file(tmp_path):
    assert run("new", "sieve-shaker", tmp_path / "mine.toml").returncode == 0
    assert run("check", tmp_path / "mine.toml").returncode == 0
    assert run("new", "sieve-shaker").stdout == (tmp_path / "mine.toml").read_text(encoding="utf-8")
    assert run("new", "sieve-shaker", tmp_path / "mine.toml").returncode == 2
    assert "did you mean 'hammer-mill'" in run("new", "hamer-mill").stderr


def test_check_prints_its_results_with_their_working():
    done = run("check", LIME, "--json", "--set", "duty.throughput=3 t/h", "--set", "choose.frame_tube=SHS 150x150x5")
    design = json.loads(done.stdout)
    assert done.returncode == 0 and design["values"]["motor.power"]["value"] == 55 and "parts" not in design
    assert design["values"]["process.power"]["formula"] == "P = W * Q / 1000"
    assert design["values"]["process.power"]["inputs"] == {"W": 18.1, "Q": 3000}
    assert all(value["source"] for value in design["values"].values())


@every_machine
def test_check_does_not_load_the_cad_kernel(machine):
    program = (
        f"import sys, millsmith; assert millsmith.check({str(spec_of(machine))!r}).passed and 'OCP' not in sys.modules"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


@every_machine
def test_the_published_design_is_audited_and_fails(machine):
    done = run("check", spec_of(f"as-published/{machine}"))
    assert done.returncode == 1 and "checks pass" in done.stdout
    assert all(failure.id in done.stderr for failure in check(spec_of(f"as-published/{machine}")).failures)


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (("--set", "duty.colour=red"), "duty.colour"),
        (("--set", "duty.throughput=2 mm"), "duty.throughput"),
        (("--set", "duty.feed_size=-4 mm"), "duty.feed_size"),
        (("--set", "duty.feed_size"), "KEY=VALUE"),
        (("--only", "stp"), "did you mean 'step'"),
        (("--lang", "fr"), "--lang"),
    ],
)
def test_bad_input_exits_2_with_the_name(tmp_path, arguments, named):
    done = run("build", LIME, "-o", tmp_path, *arguments)
    assert done.returncode == 2 and named in done.stderr and not done.stdout and not snapshot(tmp_path)


def test_a_missing_file_exits_2_and_a_duty_out_of_range_exits_1():
    assert run("check", "no-such.toml").returncode == 2
    done = run("check", LIME, "--set", "duty.throughput=50 t/h")
    assert done.returncode == 1 and "1.5 to 110 kW" in done.stderr


def test_a_thin_shaft_exits_1_and_leaves_the_earlier_output(rig, run_here, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run_here("build", rig, "--only", "bom").returncode == 0
    before = snapshot(tmp_path / "output")
    assert set(before) == {"rig/bom.csv", "rig/bom.xlsx", "rig/design.json"}
    (mill := tmp_path / rig.name).write_text(SMALL_MILL)  # so it has the same folder
    pins = ("duty.throughput=700 kg/h", "choose.shaft_diameter=35 mm", "choose.frame_tube=SHS 60x60x3")
    done = run("build", mill, "--only", "bom", *(f"--set={pin}" for pin in pins), cwd=tmp_path)
    assert done.returncode == 1 and all(said in done.stderr for said in ("shaft.fatigue", "% short", "thicker shaft"))
    assert snapshot(tmp_path / "output") == before

    thin = ("build", rig, "--only", "bom", "--set", "choose.pin_diameter=5 mm")
    forced = run_here(*thin, "--force")
    assert forced.returncode == 1 and "NOT FOR MANUFACTURE" in forced.stderr and snapshot(tmp_path / "output") != before
    assert run_here(*thin).returncode == 1


def test_a_missing_system_library_is_named(tmp_path):
    (tmp_path / "cadquery.py").write_text("raise ImportError('libGL.so.1: cannot open shared object file')")
    done = run("build", SHAKER, "-o", tmp_path / "out", PYTHONPATH=str(tmp_path))
    assert done.returncode == 2 and "apt-get install libgl1\n" in done.stderr


def test_the_version_is_printed_and_recorded():
    assert run("--version").stdout == f"millsmith {version('millsmith')}\n"
    assert check(LIME).to_dict()["version"] == version("millsmith")


@pytest.mark.parametrize("options", [(), ("--json",)])
@pytest.mark.parametrize(("spec", "status"), [(SHAKER, 0), (spec_of("as-published/knife-mill"), 1)])
def test_a_closed_pipe_does_not_change_the_verdict(spec, status, options):
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run(command("check", spec, *options), stdout=writing, stderr=subprocess.PIPE, text=True)
    both = subprocess.run(command("check", spec, *options), stdout=writing, stderr=writing)
    os.close(writing)
    assert done.returncode == both.returncode == status
    assert bool(done.stderr) == bool(status) and all(line.startswith("FAIL ") for line in done.stderr.splitlines())


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("arguments", [("check", SHAKER), ("check", SHAKER, "--json"), ("--version",)])
def test_results_that_cannot_be_written_exit_2(arguments):
    with Path("/dev/full").open("w") as full:
        done = subprocess.run(command(*arguments), stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert done.stderr == "millsmith: cannot write to standard output: No space left on device\n"


def test_a_bad_variable_exits_2_with_its_name(tmp_path):
    done = run("build", SHAKER, "-o", tmp_path, MILLSMITH_JOBS="auto")
    assert done.returncode == 2 and "MILLSMITH_JOBS is 'auto'" in done.stderr and not snapshot(tmp_path)


@pytest.mark.parametrize("fault", [IndexError, ValueError, ZeroDivisionError, KeyError])
@pytest.mark.parametrize("step", ["size", "place_parts", "solid"])
def test_a_programming_error_exits_3_and_is_not_blamed_on_the_pins(step, fault, rig, monkeypatch, capsys, tmp_path):
    def broken(*_arguments):
        raise fault("planted")

    monkeypatch.setenv("MILLSMITH_CACHE", str(tmp_path))
    if step == "solid":
        monkeypatch.setattr("millsmith.cad.body.solid", broken)
    else:
        planted = replace(machine_named("bench-rig"), **{step: broken})
        monkeypatch.setattr("millsmith.machines.bench_rig.MACHINE", planted)
    assert main(["build", str(rig), "-o", str(tmp_path), "--force", "--set", "choose.pin_diameter=5 mm"]) == 3
    said = capsys.readouterr().err
    assert "a fault of millsmith" in said and f"{fault.__name__}: " in said and "test_cli.py:" in said
    assert "pins" not in said and "Traceback" not in said


def test_a_shape_that_the_kernel_turns_down_is_a_refusal():
    from millsmith.cad.body import body_of
    from millsmith.catalog.materials import material
    from millsmith.model.forms import Plate
    from millsmith.model.outline import rectangle
    from millsmith.model.part import Part

    with pytest.raises(Refusal, match="cannot model the shim"):
        body_of(Part(1, "shim", Plate(rectangle(10, 10), 0), material("ASTM A36")))


@pytest.mark.parametrize(
    ("machine", "key", "value"),
    [
        ("hammer-mill", "stock.plates", "300 mm"),
        ("hammer-mill", "stock.bars", "380 mm"),
        ("knife-mill", "choose.rotor_diameter", "180 mm"),
    ],
)
def test_a_pin_that_leaves_no_geometry_is_refused(machine, key, value):
    pins = ["--set", f"{key}={value}", "--set", "choose.frame_tube=SHS 100x100x4"]  # which spares a long search
    assert main(["check", str(spec_of(machine)), *pins]) == 1
