"""Many problems, with the threads spread over them. Results come in order, and only a few are in memory at a time."""

import os
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, Literal, TypeVar

from . import _core
from ._options import Between, Method, solve_options, window
from ._polynomials import Polynomial, PolynomialLike, Variables
from ._problem import Form, Free, Problem, form_of
from ._results import Copositivity, Spectrum
from ._running import run_in_order

R = TypeVar("R")
# Problems, arrays, or lines as `--batch` reads them; or the name of a file of such lines.
Batch = Iterable[Any] | str | os.PathLike[str]


@dataclass(frozen=True)
class BatchError:
    """Stands for the result of an item that could not be used."""

    line: int
    """Its place, from 1."""
    error: str
    status: Literal["error"] = "error"


def _items(batch: Batch) -> Iterator[tuple[int, Any]]:
    if isinstance(batch, str | os.PathLike):
        with Path(batch).open(encoding="utf-8-sig", errors="replace") as lines:
            yield from _items(lines)
        return
    for number, item in enumerate(batch, start=1):
        text = item.decode(errors="replace") if isinstance(item, bytes) else item
        if not isinstance(text, str) or text.strip()[:1] not in ("", "#", "%"):
            yield number, text


def _numbered(
    batch: Batch | None, polynomial: PolynomialLike, variables: Variables, parameters: Any, free: Free
) -> Iterator[tuple[int, Any]]:
    """The items of the batch, or for each row of parameters what makes its Problem in a given form."""
    if polynomial is None and batch is not None and variables is None and parameters is None and free is None:
        return _items(batch)
    if polynomial is None or parameters is None or batch is not None:
        raise ValueError("give either the items of a batch, or a polynomial and a table of its parameters")
    source = Polynomial(polynomial, variables)
    free = free if free is None or isinstance(free, str) else list(free)

    def problem_at(row: Any, form: Form | None) -> Problem:
        if isinstance(row, ValueError):
            raise row
        return Problem(polynomial=source, parameters=row, free=free, form=form)

    return ((line, partial(problem_at, row)) for line, row in source.rows(parameters))


def _problem_of(item: Any, form: Form | None) -> _core.Problem:
    if isinstance(item, partial):
        problem: Problem = item(form)
        return problem._core
    if isinstance(item, Problem):
        return item._core if form is None else _core.Problem.parse_line(item.to_json(), form)
    if isinstance(item, str):
        return _core.Problem.parse_line(item, form)
    return (Problem(graph=item, form=form) if hasattr(item, "edges") else Problem(item, form=form))._core


def _results(
    items: Iterator[tuple[int, Any]],
    call: Callable[[Any, _core.Watch], _core.Rendering],
    make: Callable[[_core.Rendering], R],
    threads: int,
) -> Iterator[R | BatchError]:
    def attempt(number: int, item: Any, watch: _core.Watch) -> _core.Rendering | BatchError:
        try:
            return call(item, watch)
        except ValueError as error:
            return BatchError(number, str(error))

    for outcome in run_in_order((partial(attempt, *item) for item in items), _core.thread_count(threads)):
        yield outcome if isinstance(outcome, BatchError) else make(outcome)


def solve_batch(
    problems: Batch | None = None,
    *,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Any = None,
    free: Free = None,
    form: Form | None = None,
    between: Between | None = None,
    smallest: int | None = None,
    largest: int | None = None,
    gap: float | None = None,
    abs_gap: float | None = None,
    values_only: bool = False,
    exact: bool = False,
    threads: int = 0,
    time_limit_each: float | None = None,
    force: bool = False,
    method: Method = "auto",
    prune: bool = True,
) -> Iterator[Spectrum | BatchError]:
    """`solve` for each Problem, matrix, NetworkX graph, or line of JSON or graph6.

    With a `polynomial` in their place, there is one problem for each row of `parameters`: a file, a DataFrame, a dict
    of columns, or dicts of values.
    """
    options = solve_options(1, 0, time_limit_each, force, method, prune)
    options.ask(window(between), smallest, largest, values_only, gap, abs_gap)
    options.exact = exact

    def solve(item: Any, watch: _core.Watch) -> _core.Rendering:
        return _core.solve(_problem_of(item, form), options, b"", watch)

    return _results(_numbered(problems, polynomial, variables, parameters, free), solve, Spectrum, threads)


def copositive_batch(
    tensors: Batch | None = None,
    *,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Any = None,
    free: Free = None,
    verdict_only: bool = False,
    threads: int = 0,
    time_limit_each: float | None = None,
    force: bool = False,
    method: Method = "auto",
    prune: bool = True,
) -> Iterator[Copositivity | BatchError]:
    """`copositive` for each array, Problem or line of JSON; or for a polynomial, as in `solve_batch`."""
    options = solve_options(1, 0, time_limit_each, force, method, prune)

    def decide(item: Any, watch: _core.Watch) -> _core.Rendering:
        if isinstance(item, partial):
            form = _problem_of(item, None)
        else:
            form = _core.Problem.parse_form(item) if isinstance(item, str) else form_of(item)
        return _core.copositive(form, verdict_only, options, b"", watch)

    return _results(_numbered(tensors, polynomial, variables, parameters, free), decide, Copositivity, threads)
