"""Runs the library on another thread, so that the calling one can take Ctrl-C and show progress."""

import atexit
import os
import queue
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")
# True shows a line on standard error. A function gets the fraction done, and the seconds left or None.
Progress = bool | Callable[[float, float | None], object]

_REPORT_PERIOD = 0.1


class _Workers:
    """Threads are kept between calls: each has an OpenMP team and caches that are costly to make again.

    They are daemons, so that a caller that is one does not hold up the exit. But no call may outlast the interpreter:
    `close` stops those that are left, and waits for them.
    """

    def __init__(self) -> None:
        self.closed = False
        self._lock = threading.Lock()
        self._tasks: queue.SimpleQueue[tuple[Callable[[_core.Watch], Any], _core.Watch, Future[Any]]]
        self._tasks = queue.SimpleQueue()
        self._threads = 0
        self._running: dict[Future[Any], _core.Watch] = {}

    def submit(self, call: Callable[[_core.Watch], T], watch: _core.Watch) -> Future[T]:
        future: Future[T] = Future()
        with self._lock:
            self.end_a_daemon_at_exit()
            self._running[future] = watch
            has_thread = len(self._running) <= self._threads or self._start_thread()
        if has_thread:
            self._tasks.put((call, watch, future))
        else:
            self._do(call, watch, future)
        return future

    def end_a_daemon_at_exit(self) -> None:
        if self.closed and threading.current_thread() is not threading.main_thread():
            raise SystemExit

    def close(self) -> None:
        with self._lock:
            self.closed = True
            running = dict(self._running)
        for watch in running.values():
            watch.stop()
        wait(running)

    def _start_thread(self) -> bool:
        try:
            threading.Thread(target=self._serve, name="paretoeig", daemon=True).start()
        except RuntimeError:  # some versions of Python start none once the main thread has ended
            return False
        self._threads += 1
        return True

    def _serve(self) -> None:
        while True:
            self._do(*self._tasks.get())

    def _do(self, call: Callable[[_core.Watch], T], watch: _core.Watch, future: Future[T]) -> None:
        outcome: T | Exception
        try:
            outcome = call(watch)
        except Exception as error:
            outcome = error
        with self._lock:
            del self._running[future]
        if isinstance(outcome, Exception):
            future.set_exception(outcome)
        else:
            future.set_result(outcome)


# A child of fork has none of its parent's threads, so each process has workers of its own.
_workers: dict[int, _Workers] = {}


def _own_workers() -> _Workers:
    return _workers.get(os.getpid()) or _workers.setdefault(os.getpid(), _Workers())


atexit.register(lambda: _own_workers().close())


def _show(fraction: float, seconds_left: float | None) -> None:
    left = "" if seconds_left is None else f", about {seconds_left:.0f} s left"
    print(f"\rparetoeig: {fraction:.0%}{left}".ljust(50), end="", file=sys.stderr, flush=True)


def run(call: Callable[[_core.Watch], T], progress: Progress = False, *, stoppable: bool = True) -> T:
    """After Ctrl-C, a call that is not `stoppable` is left to end by itself."""
    report = _show if progress is True else progress
    watch = _core.Watch()
    workers = _own_workers()
    future = workers.submit(call, watch)
    try:
        while not wait([future], _REPORT_PERIOD).done:
            if report and not workers.closed:
                report(*watch.latest())
    finally:
        watch.stop()
        wait([future], None if stoppable else 0)
        if progress is True and not workers.closed:
            print("\r".ljust(50), end="\r", file=sys.stderr)
    workers.end_a_daemon_at_exit()
    for message in watch.warnings():
        warnings.warn(message, stacklevel=3)
    return future.result()


def run_in_order(calls: Iterable[Callable[[_core.Watch], T]], threads: int) -> Iterator[T]:
    """So many at a time. If the caller leaves off, those in hand are stopped."""
    most_waiting = 32 * threads
    watch = _core.Watch()
    workers = _own_workers()
    pending: deque[Future[T]] = deque()
    source = iter(calls)
    try:
        while True:
            running = [future for future in pending if not future.done()]
            call = next(source, None) if len(running) < threads and len(pending) < most_waiting else None
            if call is not None:
                pending.append(workers.submit(call, watch))
            elif not pending:
                return
            elif not pending[0].done():
                wait(running, _REPORT_PERIOD, FIRST_COMPLETED)
            while pending and pending[0].done():
                workers.end_a_daemon_at_exit()
                yield pending.popleft().result()
    finally:
        watch.stop()
        wait(pending)
