"""Python's arrays and claims, handed to the library without rounding."""

import numbers
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from ._results import AdmmResult, Spectrum

# A NumPy array, nested lists of numbers, Fractions or strings such as "4/3", a SciPy sparse array, or a tensor's name.
TensorLike = Any


def exact(value: object) -> float | str:
    if isinstance(value, np.longdouble) and np.isfinite(value):
        return str(Fraction(*value.as_integer_ratio()))
    if isinstance(value, float | np.floating):
        return float(value)
    if isinstance(value, numbers.Integral | np.bool_):
        return str(int(value))
    if isinstance(value, numbers.Rational | Decimal | str):
        return str(value)
    if isinstance(value, list | tuple | np.ndarray):
        raise ValueError("its lists are ragged")
    raise ValueError(f"{value!r} is not a real number")


def _numbers(array: np.ndarray[Any, Any]) -> bytes | list[float | str]:
    if array.dtype.kind in "fiub" and array.dtype.itemsize <= (8 if array.dtype.kind == "f" else 4):
        return array.astype(np.float64).tobytes()
    return [exact(value) for value in array.flat]


def to_array(name: str, value: TensorLike) -> _core.Array:
    try:
        if hasattr(value, "tocoo"):
            sparse = value.tocoo()
            indices = sparse.coords if hasattr(sparse, "coords") else (sparse.row, sparse.col)
            return _core.Array(sparse.shape, np.transpose(indices).tolist(), _numbers(sparse.data))
        if np.ma.isMaskedArray(value) and value.mask.any():
            raise ValueError("it has masked entries; fill them first")
        array = np.asarray(value, dtype=None if isinstance(value, np.ndarray) else object)
        return _core.Array(array.shape, _numbers(array))
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None


def to_reals(name: str, value: Any) -> list[float]:
    array = np.asarray(value)
    if np.iscomplexobj(array) and np.any(array.imag):
        raise ValueError(f"{name} is not real")
    return [float(component) for component in np.real(array).flat]


def to_claims(claims: Iterable[Any] | Spectrum | AdmmResult) -> list[tuple[float, list[float]]]:
    """Each claim is λ, (λ, x), a row of λ and then x, or a dictionary with "value" and perhaps "x"."""
    if isinstance(claims, Spectrum):
        claims = [(e.value, vector.x) for e in claims.eigenvalues for vector in e.eigenvectors]
    elif isinstance(claims, AdmmResult):
        claims = [(run.value, run.x) for run in claims.runs if run.outcome == "converged"]
    pairs = []
    for number, claim in enumerate(claims, start=1):
        parts = [claim["value"], claim.get("x", [])] if isinstance(claim, dict) else claim
        parts = list(parts) if np.iterable(parts) else [parts]
        if not parts or np.size(parts[0]) != 1:
            raise ValueError(f"claim {number} must start with one λ; for separate arrays pass zip(values, vectors)")
        value, *x = (real for part in parts for real in to_reals(f"claim {number}", part))
        pairs.append((value, x))
    return pairs
