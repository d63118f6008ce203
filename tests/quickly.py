"""Sizing for less, where a test asks nothing of the search for a frame. `conftest` applies these."""

from dataclasses import replace
from functools import cache

import pytest
from support import spec_of

from millsmith import design
from millsmith.calc import search
from millsmith.subassemblies.belted_rotor import carrying
from millsmith.subassemblies.belted_rotor.supports import ANCHORED_OR_ISOLATED, Feet

_sized = design.sized
_HANDICAP = 3
# Most hammer mills end up braced and anchored. With handicaps, the first frame that passes is taken.
_LIKELIEST_FIRST = [
    support if support.braced and support.feet is Feet.ANCHORS else replace(support, handicap=_HANDICAP)
    for support in ANCHORED_OR_ISOLATED
]


def is_default(spec):
    return spec == _default_spec(spec.machine)


def sized_once(spec):
    """As `design.sized`. A default machine is sized once in each process, and each caller gets its own sheet."""
    if not is_default(spec):
        return _sized(spec)
    known = _default_design(spec.machine)
    return replace(known, _spec=spec, _sheet=replace(known._sheet, entries=list(known._sheet.entries)))


@cache
def wheeled_knife_mill():
    """The default one on castors."""
    return design.check(spec_of("knife-mill"), {"choose.castors": True})


def on_any_frame(spec):
    """As `sized_once`, but another machine gets the first frame that passes. The candidates and checks stay."""
    if is_default(spec):
        return sized_once(spec)
    with pytest.MonkeyPatch.context() as hurry:
        hurry.setattr("millsmith.machines.hammer_mill.sizing.ANCHORED_OR_ISOLATED", _LIKELIEST_FIRST)
        hurry.setattr(carrying, "lightest", _shaky_frames_last())
        for module in ("subassemblies.crank", "machines.ball_mill.sizing", "machines.sieve_shaker.sizing"):
            hurry.setattr(f"millsmith.{module}.lightest", _first_that_passes)
        return _sized(spec)


def unchecked_frame(spec):
    """As `on_any_frame`, without the checks of the frame's vibration and strength, on which most frames fail."""
    if is_default(spec):
        return sized_once(spec)
    with pytest.MonkeyPatch.context() as hurry:
        for name in ("check_vibration", "check_filling", "check_frame"):
            hurry.setattr(f"millsmith.structure.checks.{name}", lambda *arguments, **options: None)
        return on_any_frame(spec)


def _shaky_frames_last():
    """A search in which a frame that shook under one rotor is the last to be tried under the next."""
    shaky = set()

    def lightest(sheet, choice, frames, attempt, **options):
        def noting(trial, frame):
            try:
                return attempt(trial, frame)
            finally:
                if any(failure.id.startswith("structure.") for failure in trial.failures):
                    shaky.add(frame)

        return search.lightest(sheet, choice, sorted(frames, key=shaky.__contains__), noting, **options)

    return lightest


def _first_that_passes(*arguments, **options):
    return search.lightest(*arguments, **options | {"mass": None})


@cache
def _default_spec(machine):
    return design.load(spec_of(machine)) if spec_of(machine).exists() else None


@cache
def _default_design(machine):
    return _sized(_default_spec(machine))
