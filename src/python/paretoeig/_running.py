"""Runs the library on another thread, so that the calling one can take Ctrl-C and show progress."""

import os
import sys
import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

T = TypeVar("T")
Watch = Callable[[float, float | None], bool]
Warn = Callable[[str], None]
# True shows a line on standard error. A function gets the fraction done, and the seconds left or None.
Progress = bool | Callable[[float, float | None], object]

_REPORT_PERIOD = 0.1

# Threads are kept between calls: each has an OpenMP team and caches that are costly to make again.
_pools: dict[int, ThreadPoolExecutor] = {}


def _show(fraction: float, seconds_left: float | None) -> None:
    left = "" if seconds_left is None else f", about {seconds_left:.0f} s left"
    print(f"\rparetoeig: {fraction:.0%}{left}".ljust(50), end="", file=sys.stderr, flush=True)


def run(call: Callable[[Watch, Warn], T], progress: Progress) -> T:
    stop = threading.Event()
    latest: list[tuple[float, float | None]] = [(0.0, None)]
    messages: list[str] = []

    def watch(fraction: float, seconds_left: float | None) -> bool:
        latest[0] = fraction, seconds_left
        return not stop.is_set()

    report = _show if progress is True else progress
    # A child of fork has none of its parent's threads, so each process has a pool of its own.
    pool = _pools.get(os.getpid()) or _pools.setdefault(os.getpid(), ThreadPoolExecutor(256, "paretoeig"))
    future = pool.submit(call, watch, messages.append)
    try:
        while not wait([future], _REPORT_PERIOD).done:
            if report:
                report(*latest[0])
    finally:
        stop.set()
        wait([future])
        if progress is True:
            print("\r".ljust(50), end="\r", file=sys.stderr)
    for message in messages:
        warnings.warn(message, stacklevel=3)
    return future.result()
