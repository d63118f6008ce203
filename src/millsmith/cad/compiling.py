"""Loops that numba compiles.

It renews its stored code only when a function's own file changes, so a loop calls no helper of another file, but for
the arithmetic of `model.space`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from numba import njit
from numba.extending import register_jitable

from millsmith.model import space

Loop = TypeVar("Loop", bound=Callable[..., Any])


def compiled(loop: Loop) -> Loop:
    """For Python to call. Its code is stored for the next process."""
    try:
        return cast(Loop, njit(loop, cache=True, error_model="numpy"))
    except RuntimeError:  # there is no folder to store it in, which only costs time
        return cast(Loop, njit(loop, error_model="numpy"))


def helper(loop: Loop) -> Loop:
    """For compiled loops to call. It counts no references to its arrays, and so may make no array or list."""
    return cast(Loop, register_jitable(error_model="numpy", _nrt=False)(loop))


for _arithmetic in (space.moved, space.dot, space.cross):
    helper(_arithmetic)
