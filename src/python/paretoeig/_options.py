"""The options that several commands share, in the library's terms."""

import math
import os
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Literal

from . import _core
from ._arrays import exact

Method = Literal["auto", "search", "enumerate"]
# (low, high). A float is exactly that double, a string such as "0.1" what is typed, and None is infinite.
Between = Sequence[Any]


def checked_seed(seed: int) -> int:
    if not 0 <= seed < 2**64:
        raise ValueError(f"the seed is {seed}, but must be from 0 to 2^64 - 1")
    return seed


def _end(value: Any, infinite: str) -> str:
    number = infinite if value is None else exact(value)
    return str(Fraction(number) if isinstance(number, float) and math.isfinite(number) else number)


def window(between: Between | None) -> str | None:
    """As the program's --between takes it."""
    if between is None or isinstance(between, str):
        return between
    if len(between) != 2:
        raise ValueError("between must be a pair (low, high)")
    return f"{_end(between[0], '-inf')},{_end(between[1], 'inf')}"


def solve_options(
    threads: int,
    seed: int,
    time_limit: float | None,
    force: bool,
    method: Method,
    prune: bool = True,
    checkpoint: str | os.PathLike[str] = "",
) -> _core.SolveOptions:
    options = _core.SolveOptions(threads, checked_seed(seed), time_limit, force, prune, os.fspath(checkpoint))
    options.choose(method)
    return options
