"""Every Pareto eigenvalue of a tensor polynomial, with proof."""

from . import _core
from ._commands import admm, assert_spectrum, copositive, cross_check, generate, info, read_spectrum, solve, validate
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
    "cross_check",
    "generate",
    "info",
    "read_spectrum",
    "solve",
    "validate",
]
