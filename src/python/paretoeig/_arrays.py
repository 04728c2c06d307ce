"""Python's arrays, handed to the library without rounding."""

import numbers
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core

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
