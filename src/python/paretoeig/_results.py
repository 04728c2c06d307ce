"""Results, as frozen objects that print as the program's tables. Indices start at 0."""

import html
import io
import os
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import NDArray

from . import _core, _drawing
from ._files import write_file
from ._notebook import html_table, shortened
from ._rendering import Plottable, Result

Vector = NDArray[np.float64]
Range = tuple[float, float]
Status = Literal["certified", "numerical", "incomplete"]


def _vector(values: list[Any]) -> Vector:
    return np.array(values, dtype=np.float64)


def _range(ends: list[Any]) -> Range:
    return float(ends[0]), float(ends[1])


def _indices(numbers: list[int]) -> tuple[int, ...]:
    return tuple(i - 1 for i in numbers)


def _real(value: Any) -> float:
    return float("nan" if value is None else value)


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
    minimal_polynomial: tuple[int, ...] | None = None
    """With `exact=True`: coprime integers, from the constant term to a positive leading one."""
    root_index: int | None = None
    """Its place among that polynomial's real roots, from 1 as in the JSON."""

    def _identity(self) -> object:
        return (self.minimal_polynomial, self.root_index) if self.minimal_polynomial else id(self)

    def __eq__(self, other: object) -> bool:
        """Exact values are equal if they are the same number. Any other is equal only to itself."""
        return self._identity() == other._identity() if isinstance(other, Eigenvalue) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())


def _eigenvector(data: dict[str, Any]) -> Eigenvector:
    weights = _vector(data["weights"]) if "weights" in data else None
    return Eigenvector(_indices(data["support"]), _vector(data["x"]), _vector(data["w"]), weights, data["isolated"])


def _eigenvalue(data: dict[str, Any]) -> Eigenvalue:
    vectors = [_eigenvector(vector) for vector in data["eigenvectors"]]
    # Decimal has no limit on the digits that it converts.
    polynomial = tuple(int(Decimal(c)) for c in data.get("minimal_polynomial") or ()) or None
    enclosure = _optional_range(data, "enclosure")
    return Eigenvalue(float(data["value"]), enclosure, vectors, polynomial, data.get("root_index"))


def _optional_range(data: dict[str, Any], key: str) -> Range | None:
    return _range(data[key]) if data.get(key) else None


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
    bracket: Range | None
    """Proved to hold the eigenvalue that `smallest=1` or `largest=1` asks for, also if the run was stopped."""
    names: tuple[str, ...]
    work: dict[str, Any]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return Result._fields(data) | {
            "asked": data.get("asked", {}),
            "bracket": _optional_range(data, "bracket"),
            "names": tuple(data.get("names", ())),
            "values": _vector([e["value"] for e in data["eigenvalues"]]),
            "eigenvalues": [_eigenvalue(e) for e in data["eigenvalues"]],
            "intervals": [_range(ends) for ends in data["intervals"]],
            "unresolved": [(_indices(u["support"]), u["reason"]) for u in data["unresolved"]],
            "open_parts": [
                (_indices(u["support"]), _indices(u.get("open", [])), _optional_range(u, "range"))
                for u in data["unresolved"]
                if "open" in u or "range" in u
            ],
        }

    def __len__(self) -> int:
        """Of the eigenvalues outside the ranges."""
        return len(self.eigenvalues)

    def __bool__(self) -> bool:
        """An empty spectrum is a result too."""
        return True

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[np.object_]:
        """To NumPy a spectrum is one object, so that an array can hold several. `values` has the numbers."""
        cell = np.empty((), dtype=object)
        cell[()] = self
        return cell

    def __iter__(self) -> Iterator[Eigenvalue]:
        return iter(self.eigenvalues)

    @overload
    def __getitem__(self, place: int) -> Eigenvalue: ...
    @overload
    def __getitem__(self, place: slice) -> list[Eigenvalue]: ...
    def __getitem__(self, place: int | slice) -> Eigenvalue | list[Eigenvalue]:
        return self.eigenvalues[place]

    def to_csv(self, file: str | os.PathLike[str] | None = None) -> str:
        """As the program's --csv prints it. It is also written to the file, if one is named."""
        source = _core.parse_answer(self.to_json()) if isinstance(self._source, dict) else self._source
        text = source["csv"]
        if file is not None:
            write_file(file, text)
        return text

    def to_pandas(self) -> Any:
        """A DataFrame with the columns of the CSV: one row for each eigenvector and each range."""
        import pandas

        frame = pandas.read_csv(io.StringIO(self.to_csv()), float_precision="round_trip", dtype={"support": str})
        frame["support"] = [_indices([int(i) for i in cell.split()]) for cell in frame["support"].fillna("")]
        numbers = frame.columns[: frame.columns.get_loc("kind")]
        return frame[frame["kind"] != "none"].astype(dict.fromkeys([*numbers, "low", "high"], float))

    def _html_table(self) -> str:
        def cells(number: int, eigenvalue: Eigenvalue) -> list[object]:
            first = eigenvalue.eigenvectors[0]
            support = [self.names[i] for i in first.support] if self.names else first.support
            x = shortened([f"{component:.6g}" for component in first.x])
            return [number, eigenvalue.value, len(eigenvalue.eigenvectors), shortened(support), x]

        notes = [f"{self.equation}: {self.status}", *(f"Every λ from {a} to {b}" for a, b in self.intervals)]
        notes += [f"Asked: {self.asked}"] if self.asked else []
        notes += [f"Bracket: {list(self.bracket)}"] if self.bracket else []
        table = html_table(["", "λ", "eigenvectors", "support of the first", "x"], self.eigenvalues, cells)
        return "".join(f"<p>{html.escape(note)}</p>" for note in notes) + table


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


def _admm_run(data: dict[str, Any]) -> AdmmRun:
    numbers = _real(data["value"]), _vector(data["x"]), _vector(data["w"]), _real(data["residual"])
    return AdmmRun(data["outcome"], data["iterations"], *numbers, data["verified"])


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
        return Result._fields(data) | {"runs": [_admm_run(run) for run in data["runs"]]}

    def _draw(self, axes: Any, data: dict[str, Any], background: Any) -> None:
        _drawing.draw_history(axes, [_real(error) for error in background or []])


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
    fields: dict[str, Any] = data | {"value": _real(data["value"]), "enclosure": _optional_range(data, "enclosure")}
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
    bracket: Range | None
    excess: Range | None

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        return Result._fields(data) | {
            "claims": [_judgement(claim) for claim in data["claims"]],
            "missed_intervals": [_range(ends) for ends in data["missed_intervals"]],
            "bracket": _optional_range(data, "bracket"),
            "excess": _optional_range(data, "excess"),
        }

    def _draw(self, axes: Any, data: dict[str, Any], background: Any) -> None:
        _drawing.draw_spectrum(axes, background or {"eigenvalues": [], "intervals": []}, data)

    def _html_table(self) -> str:
        def cells(number: int, claim: Judgement) -> list[object]:
            known = ["" if own is None else own for own in (claim.refined, claim.digits)]
            return [number + 1, claim.value, claim.verdict, claim.proved, *known, claim.reason]

        headings = ["claim", "λ", "verdict", "proved", "refined", "digits", "reason"]
        summary = repr(self).rpartition("\n\n")[2]
        return f"{html_table(headings, self.claims, cells)}<pre>{html.escape(summary)}</pre>"


class Copositivity(Result):
    verdict: Literal["strictly", "weakly", "not", "unknown"]
    copositive: bool | None
    status: Status
    symmetrized: bool
    least_eigenvalue: float | None
    witness: Vector
    witness_value: float | None
    exact_witness: list[Fraction] | None
    bracket: Range | None
    names: tuple[str, ...]

    @staticmethod
    def _fields(data: dict[str, Any]) -> dict[str, Any]:
        exact = data.get("exact_witness")
        return Result._fields(data) | {
            "witness": _vector(data["witness"]),
            "names": tuple(data.get("names", ())),
            "exact_witness": exact and [Fraction(component) for component in exact],
            "bracket": _optional_range(data, "bracket"),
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
