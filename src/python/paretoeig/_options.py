"""The options that several commands share, in the library's terms."""

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True)
class Options:
    core: _core.SolveOptions

    def ask(
        self,
        between: Between | None,
        smallest: int | None,
        largest: int | None,
        values_only: bool,
        gap: float | None,
        abs_gap: float | None,
    ) -> None:
        if between is None or isinstance(between, str):
            window = between
        elif len(between) == 2:
            window = f"{_end(between[0], '-inf')},{_end(between[1], 'inf')}"
        else:
            raise ValueError("between must be a pair (low, high)")
        self.core.ask(window, smallest, largest, values_only, gap, abs_gap)


def solve_options(
    threads: int,
    seed: int,
    time_limit: float | None,
    force: bool,
    method: Method,
    prune: bool = True,
    checkpoint: str | os.PathLike[str] = "",
) -> Options:
    core = _core.SolveOptions(threads, checked_seed(seed), time_limit, force, prune, os.fspath(checkpoint))
    core.choose(method)
    return Options(core)
