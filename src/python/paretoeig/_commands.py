"""The commands. Each takes a Problem, or in its place the arguments that Problem takes."""

import os
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

from . import _core
from ._arrays import TensorLike, to_reals
from ._claims import to_claims
from ._graphs import GraphLike
from ._options import Between, Method, checked_seed, solve_options, window
from ._polynomials import Parameters, PolynomialLike, Variables
from ._problem import Form, Free, Problem, form_of
from ._results import AdmmResult, Copositivity, CrossCheck, Info, Spectrum, Validation
from ._running import Progress, run

Terms = Mapping[int, TensorLike]


_PARTS = ("form", "terms", "cone", "free", "graph", "directed", "undirected", "weight", "hypergraph")
_PARTS_OF_POLYNOMIAL = ("polynomial", "variables", "parameters")


def _problem(parts: Sequence[Any], arguments: Mapping[str, Any]) -> _core.Problem:
    """From the tensors, and from all of a command's arguments that Problem takes, so that none can be forgotten."""
    keywords = {name: arguments[name] for name in (*_PARTS, *_PARTS_OF_POLYNOMIAL) if name in arguments}
    if not parts or not isinstance(parts[0], Problem):
        return Problem(*parts, **keywords)._core
    if any(part is not None for part in (*parts[1:], *keywords.values())):
        raise ValueError("give either a Problem or its parts")
    return parts[0]._core


def solve(
    A: Problem | TensorLike = None,
    B: TensorLike = None,
    C: TensorLike = None,
    *,
    form: Form | None = None,
    terms: Terms | None = None,
    cone: TensorLike = None,
    free: Free = None,
    graph: GraphLike = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    weight: str | int | None = None,
    hypergraph: GraphLike = None,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Parameters = None,
    between: Between | None = None,
    smallest: int | None = None,
    largest: int | None = None,
    gap: float | None = None,
    abs_gap: float | None = None,
    values_only: bool = False,
    threads: int = 0,
    seed: int = 0,
    time_limit: float | None = None,
    force: bool = False,
    method: Method = "auto",
    prune: bool = True,
    checkpoint: str | os.PathLike[str] = "",
    exact: bool = False,
    certificate: str | os.PathLike[str] = "",
    progress: Progress = False,
) -> Spectrum:
    """Every eigenvalue, or those that a narrower question asks for. The result's `status` says what is proved."""
    problem = _problem((A, B, C), locals())
    options = solve_options(threads, seed, time_limit, force, method, prune, checkpoint)
    options.ask(window(between), smallest, largest, values_only, gap, abs_gap)
    options.exact = exact
    return Spectrum(run(lambda watch: _core.solve(problem, options, os.fsencode(certificate), watch), progress))


def admm(
    A: Problem | TensorLike,
    B: TensorLike = None,
    C: TensorLike = None,
    *,
    start: Any = (),
    starts: int = 1,
    gamma1: float | None = None,
    gamma2: float | None = None,
    beta: float | None = None,
    tol: float = 1e-6,
    max_iter: int = 20_000,
    seed: int = 0,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = False,
) -> AdmmResult:
    """The paper's local method. C is -I, and may be left out."""
    problem = _problem((A, B, "-I" if C is None and not isinstance(A, Problem) else C), {})
    first = to_reals("the start", start)
    options = _core.AdmmOptions(first, starts, gamma1, gamma2, beta, tol, max_iter, checked_seed(seed), threads)
    options.time_limit = time_limit
    result = AdmmResult(run(lambda watch: _core.admm(problem, options, watch), progress))
    for message in result.warnings:
        warnings.warn(message, stacklevel=2)
    return result


def cross_check(
    problem: Problem,
    spectrum: Spectrum,
    *,
    starts: int = 100,
    seed: int = 0,
    threads: int = 0,
    time_limit: float | None = None,
    progress: Progress = False,
) -> CrossCheck:
    """Runs the ADMM, and matches what it reaches with the problem's spectrum."""
    options = _core.AdmmOptions([], starts, None, None, None, 1e-6, 20_000, checked_seed(seed), threads)
    options.time_limit = time_limit
    return CrossCheck(run(lambda watch: _core.cross_check(problem._core, spectrum.to_json(), options, watch), progress))


def validate(
    *problem_and_claims: Any,
    form: Form | None = None,
    terms: Terms | None = None,
    cone: TensorLike = None,
    free: Free = None,
    graph: GraphLike = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    weight: str | int | None = None,
    hypergraph: GraphLike = None,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Parameters = None,
    between: Between | None = None,
    smallest: int | None = None,
    largest: int | None = None,
    gap: float | None = None,
    abs_gap: float | None = None,
    tol: float = 1e-6,
    spectrum: Spectrum | None = None,
    enumerate: bool = True,
    threads: int = 0,
    time_limit: float | None = None,
    force: bool = False,
    method: Method = "auto",
    progress: Progress = False,
) -> Validation:
    """Judges another solver's output: `validate(problem, claims)` or `validate(A, B, C, claims)`.

    Each claim is λ, or (λ, x), or a row of λ and then x. The claims may also be a DataFrame, a dict of columns, the
    pair that `eig` returns, or a file. `spectrum` saves solving the problem again. A narrower question bounds `missed`.
    """
    if not 1 <= len(problem_and_claims) <= 4:
        raise ValueError("give the problem, or its tensors, and then the claims")
    problem = _problem(problem_and_claims[:-1], locals())
    claims = to_claims(problem_and_claims[-1], problem.dimension)
    saved = None if spectrum is None else spectrum.to_json()
    options = solve_options(threads, 0, time_limit, force, method)
    options.ask(window(between), smallest, largest, False, gap, abs_gap)
    if not enumerate and spectrum is None and any(part is not None for part in (between, smallest, largest)):
        warnings.warn("between, smallest and largest have no effect with enumerate=False", stacklevel=2)
    return Validation(
        run(lambda watch: _core.validate(problem, claims, tol, saved, enumerate, options, watch), progress)
    )


def assert_spectrum(*problem_and_claims: Any, require_all: bool = True, **options: Any) -> Validation:
    """For test suites: as `validate`, but raises an AssertionError that lists the wrong and the missed eigenvalues."""
    __tracebackhide__ = True  # pytest then shows the caller's line
    result = validate(*problem_and_claims, **options)
    faults = [
        f"{c.verdict}: λ = {c.value!r}: {c.reason}" for c in result.claims if c.verdict in ("invalid", "unchecked")
    ]
    if require_all:
        faults += [f"missed: λ = {value!r}" for value in result.missed]
        faults += [f"missed: the range {list(ends)}" for ends in result.missed_intervals]
        faults += [] if result.completeness_checked else ["completeness could not be checked"]
    if faults:
        raise AssertionError(
            "\n  ".join([f"the claims are not the spectrum of {result.equation}", *faults, *result.hints])
        )
    return result


def copositive(
    tensor: Problem | TensorLike = None,
    *,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Parameters = None,
    cone: TensorLike = None,
    free: Free = None,
    verdict_only: bool = False,
    threads: int = 0,
    time_limit: float | None = None,
    force: bool = False,
    method: Method = "auto",
    prune: bool = True,
    certificate: str | os.PathLike[str] = "",
    progress: Progress = False,
) -> Copositivity:
    """Whether T x^m ≥ 0 for all x ≥ 0, or for all x in the cone, with a witness."""
    form = form_of(tensor, polynomial=polynomial, variables=variables, parameters=parameters, cone=cone, free=free)
    options = solve_options(threads, 0, time_limit, force, method, prune)
    file = os.fsencode(certificate)
    return Copositivity(run(lambda watch: _core.copositive(form, verdict_only, options, file, watch), progress))


def info(
    A: Problem | TensorLike = None,
    B: TensorLike = None,
    C: TensorLike = None,
    *,
    form: Form | None = None,
    terms: Terms | None = None,
    cone: TensorLike = None,
    free: Free = None,
    graph: GraphLike = None,
    directed: bool | None = None,
    undirected: bool | None = None,
    weight: str | int | None = None,
    hypergraph: GraphLike = None,
    polynomial: PolynomialLike = None,
    variables: Variables = None,
    parameters: Parameters = None,
    time_limit: float | None = None,
) -> Info:
    """Shape, symmetry, the bound, the work to expect, and which of the paper's theorems apply."""
    problem = _problem((A, B, C), locals())
    return Info(run(lambda watch: _core.info(problem, time_limit, watch)))


def generate(
    family: str = "normal", order: int = 3, dimension: int = 4, *, seed: int = 0, density: float = 0.2
) -> Problem:
    """A seeded test problem: uniform, normal, symmetric, sparse, many, planted, horn, or example1 to example3."""
    core, note, planted = run(
        lambda _: _core.generate(family, order, dimension, checked_seed(seed), density), stoppable=False
    )
    problem = Problem._of(core)
    problem.note, problem.planted = note, planted
    return problem


def read_spectrum(file: str | os.PathLike[str]) -> Spectrum:
    """From the JSON that `solve` wrote. It refuses the answer to a narrower question."""
    return Spectrum(run(lambda _: _core.read_spectrum(os.fspath(file)), stoppable=False))


def read_answer(file: str | os.PathLike[str]) -> Spectrum:
    """The same for any question, which the result's `asked` names."""
    return Spectrum(run(lambda _: _core.read_answer(os.fspath(file)), stoppable=False))
