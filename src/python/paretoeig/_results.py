"""Results, as frozen objects that print as the program's tables. Indices start at 0."""

import json
import os
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Range = tuple[float, float]
Texts = tuple[str, str, str]
Status = Literal["certified", "numerical", "incomplete"]


def _vector(values: list[Any]) -> Vector:
    return np.array(values, dtype=np.float64)


def _range(ends: list[Any]) -> Range:
    return float(ends[0]), float(ends[1])


def _indices(numbers: list[int]) -> tuple[int, ...]:
    return tuple(i - 1 for i in numbers)


def _real(value: Any) -> float:
    return float("nan" if value is None else value)


class Result:
    """Made from the library's JSON, table and picture, which are also what is pickled."""

    def __init__(self, texts: Texts) -> None:
        self.__dict__.update(self._fields(json.loads(texts[0])), _texts=texts)

    _texts: Texts

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return {key: value for key, value in data.items() if key != "format"}

    def to_json(self) -> str:
        """As the program's --json prints it."""
        return self._texts[0]

    def __repr__(self) -> str:
        return self._texts[1].rstrip()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._texts,)

    def __eq__(self, other: object) -> bool:
        """Equal but for the time that they took."""
        if not isinstance(other, Result):
            return NotImplemented
        return bool(json.loads(self.to_json()) | {"work": None} == json.loads(other.to_json()) | {"work": None})

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("a result cannot be changed")


class Plottable(Result):
    def plot(self, file: str | os.PathLike[str]) -> None:
        """Writes an SVG picture."""
        Path(file).write_text(self._texts[2], encoding="utf-8")


@dataclass(frozen=True, eq=False)
class Eigenvector:
    support: tuple[int, ...]
    x: Vector
    w: Vector
    weights: Vector | None
    isolated: bool


@dataclass(frozen=True, eq=False)
class Eigenvalue:
    value: float
    enclosure: Range | None
    eigenvectors: list[Eigenvector]


def _eigenvalue(data: dict[str, Any]) -> Eigenvalue:
    vectors = [
        Eigenvector(
            _indices(v["support"]),
            _vector(v["x"]),
            _vector(v["w"]),
            _vector(v["weights"]) if "weights" in v else None,
            v["isolated"],
        )
        for v in data["eigenvectors"]
    ]
    return Eigenvalue(float(data["value"]), data["enclosure"] and _range(data["enclosure"]), vectors)


class Spectrum(Plottable):
    status: Status
    equation: str
    bound: int
    values: Vector
    """The eigenvalues alone, ascending."""
    eigenvalues: list[Eigenvalue]
    intervals: list[Range]
    unresolved: list[tuple[tuple[int, ...], str]]
    open_parts: list[tuple[tuple[int, ...], tuple[int, ...], Range | None]]
    """Of a stopped search: a support, the indices of which any may be added to it, and the range of λ."""
    asked: dict[str, Any]
    """The narrower question that it answers, as in the JSON. Empty for a whole spectrum."""
    names: tuple[str, ...]
    work: dict[str, Any]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return Result._fields(data) | {
            "asked": data.get("asked", {}),
            "names": tuple(data.get("names", ())),
            "values": _vector([e["value"] for e in data["eigenvalues"]]),
            "eigenvalues": [_eigenvalue(e) for e in data["eigenvalues"]],
            "intervals": [_range(ends) for ends in data["intervals"]],
            "unresolved": [(_indices(u["support"]), u["reason"]) for u in data["unresolved"]],
            "open_parts": [
                (_indices(u["support"]), _indices(u.get("open", [])), _range(u["range"]) if "range" in u else None)
                for u in data["unresolved"]
                if "open" in u or "range" in u
            ],
        }


class CrossCheck(Plottable):
    runs: int
    converged: int
    reached: list[float]
    never_reached: list[float]
    maximum: dict[str, Any] | None
    contradictions: list[str]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return dict(data["cross_check"])


@dataclass(frozen=True, eq=False)
class AdmmRun:
    outcome: Literal["converged", "zero", "diverged"]
    iterations: int
    value: float
    x: Vector
    w: Vector
    residual: float
    verified: bool


class AdmmResult(Plottable):
    equation: str
    gamma1: float
    gamma2: float
    beta: float
    runs: list[AdmmRun]
    shares: list[dict[str, Any]]
    reached: list[dict[str, Any]]
    warnings: list[str]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        runs = [
            AdmmRun(
                r["outcome"],
                r["iterations"],
                _real(r["value"]),
                _vector(r["x"]),
                _vector(r["w"]),
                _real(r["residual"]),
                r["verified"],
            )
            for r in data["runs"]
        ]
        return Result._fields(data) | {"runs": runs}


@dataclass(frozen=True)
class Judgement:
    value: float
    verdict: Literal["valid", "duplicate", "invalid", "unchecked"]
    reason: str
    nearest: float | None
    proved: bool = False
    enclosure: Range | None = None
    refined: float | None = None
    digits: int | None = None


def _judgement(data: dict[str, Any]) -> Judgement:
    enclosure = data.get("enclosure")
    fields: dict[str, Any] = data | {"value": _real(data["value"]), "enclosure": enclosure and _range(enclosure)}
    return Judgement(**fields)


class Validation(Plottable):
    equation: str
    tolerance: float
    status: Status | None
    completeness_checked: bool
    claims: list[Judgement]
    missed: list[float]
    missed_intervals: list[Range]
    share_found: float | None
    hints: list[str]
    asked: dict[str, Any] | None = None
    advice: str | None = None

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return Result._fields(data) | {
            "claims": [_judgement(claim) for claim in data["claims"]],
            "missed_intervals": [_range(ends) for ends in data["missed_intervals"]],
        }


class Copositivity(Result):
    verdict: Literal["strictly", "weakly", "not", "unknown"]
    copositive: bool | None
    status: Status
    symmetrized: bool
    least_eigenvalue: float | None
    witness: Vector
    witness_value: float | None
    exact_witness: list[Fraction] | None

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        exact = data.get("exact_witness")
        return Result._fields(data) | {
            "witness": _vector(data["witness"]),
            "exact_witness": exact and [Fraction(component) for component in exact],
        }

    def __bool__(self) -> bool:
        """So that `if copositive(T):` means what it says."""
        if self.copositive is None:
            raise ValueError("copositivity was not decided")
        return self.copositive


class Info(Result):
    equation: str
    order: int
    dimension: int
    degree: int
    generators: int | None
    free_variables: int = 0
    parts: list[dict[str, Any]]
    regular: bool | None
    bound: int
    supports: int
    estimated_seconds: float
    results: list[dict[str, Any]]
