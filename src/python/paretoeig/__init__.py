"""Every Pareto eigenvalue of a tensor polynomial, with proof."""

from . import _core
from ._batches import BatchError, copositive_batch, solve_batch
from ._commands import (
    admm,
    assert_spectrum,
    copositive,
    cross_check,
    generate,
    info,
    read_answer,
    read_spectrum,
    solve,
    validate,
)
from ._problem import Problem
from ._results import (
    AdmmResult,
    AdmmRun,
    Copositivity,
    CrossCheck,
    Eigenvalue,
    Eigenvector,
    Info,
    Judgement,
    Spectrum,
    Validation,
)

__version__: str = _core.version

__all__ = [
    "AdmmResult",
    "AdmmRun",
    "BatchError",
    "Copositivity",
    "CrossCheck",
    "Eigenvalue",
    "Eigenvector",
    "Info",
    "Judgement",
    "Problem",
    "Spectrum",
    "Validation",
    "admm",
    "assert_spectrum",
    "copositive",
    "copositive_batch",
    "cross_check",
    "generate",
    "info",
    "read_answer",
    "read_spectrum",
    "solve",
    "solve_batch",
    "validate",
]
