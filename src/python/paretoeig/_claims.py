"""Claims as Python's solvers leave them."""

import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _core
from ._results import AdmmResult, Spectrum
from ._running import run


def _complexes(value: Any) -> list[complex]:
    return [complex(number) for number in np.asarray(value).flat]


def _from_columns(values: Any, vectors: Any, dimension: int) -> list[_core.Claim]:
    values, vectors = np.asarray(values), np.asarray(vectors)
    return _core.claims_from_columns(values.shape, _complexes(values), vectors.shape, _complexes(vectors), dimension)


def _from_row(number: int, row: Any) -> _core.Claim:
    parts = list(row) if np.iterable(row) and not isinstance(row, str) else [row]
    if not parts or np.size(parts[0]) != 1:
        raise ValueError(f"claim {number} must start with one λ; for separate arrays pass (values, vectors)")
    value, *x = (own for part in parts for own in _complexes(part))
    return _core.Claim(value, x)


def _from_headings(table: Any, dimension: int) -> list[_core.Claim]:
    """A DataFrame, a dict of columns, a record array or one claim's dict."""
    headings = list(table.dtype.names if isinstance(table, np.ndarray) else table.keys())
    if all(isinstance(heading, int | np.integer) for heading in headings):
        rows = zip(*(table[heading] for heading in headings), strict=True)
        return [_from_row(number, row) for number, row in enumerate(rows, start=1)]
    value = next((heading for heading in headings if _core.names_values(str(heading))), None)
    vector = next((heading for heading in headings if _core.names_vectors(str(heading))), None)
    numbered = {int(m[1]): h for h in headings if (m := re.fullmatch(r"[xX][_(\[]?(\d+)[)\]]?", str(h)))}
    if value is None:
        raise ValueError(f"no column is named lambda or value, only {', '.join(map(str, headings))}")
    values = np.ravel(table[value])
    if vector is not None and str(vector).lower().endswith("s") and isinstance(table[vector], np.ndarray):
        return _from_columns(table[value], table[vector], dimension)
    if vector is not None:
        vectors = [table[vector]] if np.ndim(table[value]) == 0 else list(table[vector])
        if len(vectors) != len(values):
            return _from_columns(values, table[vector], dimension)
    elif numbered:
        vectors = list(zip(*(np.ravel(table[numbered[k]]) for k in sorted(numbered)), strict=True))
    elif len(headings) > dimension and np.ndim(table[value]) > 0:
        raise ValueError("name the components x1, x2, ..., or give only the column of λ")
    else:
        vectors = [()] * len(values)
    kind = next((np.ravel(table[heading]) for heading in ("kind", "outcome") if heading in headings), values)
    return [
        _core.Claim(complex(own), [] if x is None else _complexes(x))
        for own, x, its_kind in zip(values, vectors, kind, strict=True)
        if its_kind not in ("interval", "none", "zero", "diverged")
    ]


def _is_pair_of_eig(claims: Any, dimension: int) -> bool:
    """Two claims that are each a matrix of one row are no such pair."""
    is_pair = isinstance(claims, tuple | list) and len(claims) == 2 and getattr(claims[1], "ndim", 0) == 2
    return is_pair and getattr(claims[0], "shape", ()) != (1, dimension + 1)


def to_claims(claims: Any, dimension: int) -> list[_core.Claim]:
    if isinstance(claims, str | os.PathLike):
        return run(lambda watch: _core.read_claims(os.fspath(claims), dimension, watch), stoppable=False)
    if isinstance(claims, Spectrum):
        claims = [(e.value, vector.x) for e in claims.eigenvalues for vector in e.eigenvectors]
    elif isinstance(claims, AdmmResult):
        claims = [(own.value, own.x) for own in claims.runs if own.outcome == "converged"]
    elif isinstance(claims, Mapping) and "eigenpairs" in claims:
        claims = claims["eigenpairs"]
    elif (
        isinstance(claims, Mapping)
        or hasattr(claims, "columns")
        or getattr(getattr(claims, "dtype", None), "names", None)
    ):
        return _from_headings(claims, dimension)
    elif _is_pair_of_eig(claims, dimension):
        return _from_columns(claims[0], claims[1], dimension)
    return [
        claim
        for number, row in enumerate(claims, start=1)
        for claim in (_from_headings(row, dimension) if isinstance(row, Mapping) else [_from_row(number, row)])
    ]
