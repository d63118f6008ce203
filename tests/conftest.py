"""The fixtures that make machines, and what follows from using one: a test is slow, and runs beside its like."""

import gc
import inspect
import os
import subprocess
from functools import cache
from pathlib import Path

import once
import pytest
import quickly
from filelock import FileLock
from hypothesis import settings
from ledger import sitecustomize
from support import FORCED, FORCED_MACHINE, OWN_FAULT, RIG, ROOT, spec_of

import millsmith
from millsmith import machines
from millsmith.cli import main

SLOW_FIXTURES = {"built", "modelled", "forced", "cold", "rig", "mill", "sources", "browser"}
# `make quick` builds one machine all the same, for the tests in these files.
QUICK_MACHINE = "sieve-shaker"
QUICK_FILES = {"test_drawings.py", "test_sheet_pins.py"}

# These size whole machines by the dozen, start the command as often, or fuzz a reader.
SLOW_SUBJECTS = """
    ball_mill ceramic_crusher checks_can_fail cli drives duty hammer_casing knife_mill lightest makers_limits materials
    rebuild released sieve spanish spec stress_checks sweep vibration workers workshop
"""
SLOW_FILES = {f"test_{subject}.py" for subject in SLOW_SUBJECTS.split()}

# These size many machines and ask nothing of their frames' mass, so they get the fixture `any_frame`.
ANY_FRAME_SUBJECTS = "checks_can_fail cli drives duty hammer_casing hammer_mill makers_limits materials spec"
ANY_FRAME_FILES = {f"test_{subject}.py" for subject in ANY_FRAME_SUBJECTS.split()}
SIZERS = [f"millsmith.{module}.sized" for module in ("design", "pipeline.build", "pipeline.sweep")]

collect_ignore = ["ledger", "machines"]
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=200, database=None)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)  # before `-m` and xdist read the marks
def pytest_collection_modifyitems(items):
    for item in items:
        fixtures = SLOW_FIXTURES.intersection(item.fixturenames)
        machine = item.callspec.params.get("machine") if hasattr(item, "callspec") else None
        if fixtures and not (fixtures == {"built"} and machine == QUICK_MACHINE and item.path.name in QUICK_FILES):
            item.add_marker(pytest.mark.slow)
        if item.path.name in SLOW_FILES:
            item.add_marker(pytest.mark.slow)
        # A worker keeps what it has read back from a build, so one worker takes all that read the same.
        if "built" in fixtures and machine:
            item.add_marker(pytest.mark.xdist_group(machine))
        elif "cold" in fixtures:
            item.add_marker(pytest.mark.xdist_group("cold"))


def pytest_collection_finish():
    gc.freeze()  # or each full collection walks through all that the kernel and the tests have imported


@pytest.fixture(scope="session", autouse=True)
def common_folder(tmp_path_factory):
    """Of all the workers of this run. It holds their cache, and the ledger of what they and their children model."""
    own = tmp_path_factory.getbasetemp()
    folder = own.parent if "PYTEST_XDIST_WORKER" in os.environ else own
    (folder / "ledger").touch()
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MILLSMITH_CACHE", str(folder / "cache"))
        patch.setenv("MILLSMITH_JOBS", "1")  # the tests fill the cores already; those of workers ask for more
        patch.setenv(sitecustomize.VARIABLE, str(folder / "ledger"))
        patch.setenv("PYTHONPATH", str(Path(sitecustomize.__file__).parent), prepend=os.pathsep)
        yield folder


@pytest.fixture(autouse=True)
def nothing_is_modelled_twice_or_unawares(request):
    yield
    entries = once.ledger()
    test = request.node
    assert not once.repeats(entries, test.nodeid), "take it from the fixture `built` or `modelled`"
    expected = test.get_closest_marker("slow") or "built" in test.fixturenames
    assert expected or not once.modelled_by(entries, test.nodeid), "use the fixture `modelled`, or mark the test slow"


@pytest.fixture(autouse=True)
def sizing(request, monkeypatch):
    """A test that patches anything itself sizes afresh."""
    if "monkeypatch" not in inspect.signature(getattr(request.node, "function", None) or (lambda: None)).parameters:
        for name in SIZERS:
            monkeypatch.setattr(name, quickly.sized_once)
    if request.node.path.name in ANY_FRAME_FILES:
        request.getfixturevalue("any_frame")


@pytest.fixture
def any_frame(monkeypatch):
    """In this process, any but a default machine takes the first frame that passes, and may be heavier for it."""
    for name in SIZERS:
        monkeypatch.setattr(name, quickly.on_any_frame)


@pytest.fixture
def unchecked_frame(monkeypatch):
    """As `any_frame`, with the frame's vibration and strength unchecked: for a test that does not ask if all passes."""
    for name in SIZERS:
        monkeypatch.setattr(name, quickly.unchecked_frame)


@pytest.fixture
def rig(tmp_path_factory, monkeypatch):
    """The spec of the machine in `tests/machines`, which this process and its children can then build."""
    folder = str(ROOT / "tests" / "machines")
    monkeypatch.setenv(sitecustomize.MORE_MACHINES, folder)
    monkeypatch.setattr(machines, "__path__", [*machines.__path__, folder])
    (spec := tmp_path_factory.mktemp("spec") / "rig.toml").write_text(RIG)
    return spec


@pytest.fixture
def run_here(capsys):
    """As `support.run`, but in this process, which has loaded the CAD kernel already."""

    def run(*arguments, **environment):
        capsys.readouterr()
        with pytest.MonkeyPatch.context() as patch:
            for name, value in environment.items():
                patch.setenv(name, value)
            status = main([*map(str, arguments)])
        done = subprocess.CompletedProcess(arguments, status, *capsys.readouterr())
        assert status != OWN_FAULT, done.stderr
        return done

    return run


@pytest.fixture
def modelled(common_folder, monkeypatch):
    """Models a design and adds the proof to its checks. With it, `build` and `diff` share the default machines too."""
    shared = once.sharing(common_folder)
    monkeypatch.setattr("millsmith.pipeline.steps.modelled", shared)
    return shared


@pytest.fixture(scope="session")
def built(common_folder):
    """The folder of a machine's default build, with every output. Tests only read it."""

    @cache
    def folder_of(machine):
        # A worker that comes second finds that nothing has changed.
        with FileLock(common_folder / f"{machine}.lock"), pytest.MonkeyPatch.context() as patch:
            patch.setattr("millsmith.pipeline.steps.modelled", once.sharing(common_folder))
            return millsmith.build(spec_of(machine), common_folder / "output").folder

    return folder_of


@pytest.fixture(scope="session")
def forced(common_folder):
    """The folder of a failing machine, with every output, on A2 and in third angle.

    It is made with two workers, on the cache that the run's other designs have filled.
    """
    with FileLock(common_folder / "forced.lock"), pytest.MonkeyPatch.context() as patch:
        patch.setenv("MILLSMITH_JOBS", "2")
        return millsmith.build(spec_of(FORCED_MACHINE), common_folder / "forced", FORCED, force=True).folder
