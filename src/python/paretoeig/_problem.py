import json
import os
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import TensorLike, to_array
from ._files import read_options
from ._graphs import GraphLike, to_graph
from ._polynomials import Parameters, Polynomial, PolynomialLike, Variables, names_in
from ._running import run

Form = Literal["lB-A", "A-lB"]
# Indices from 0, a mask, the variables' names or SymPy symbols, or "all".
Free = Iterable[Any] | None


def _part(name: str, value: TensorLike) -> str | _core.Array:
    return value if isinstance(value, str) else to_array(name, value)


def _free_indices(free: Iterable[Any], dimension: int, names: tuple[str, ...]) -> list[int]:
    if isinstance(free, str) and free == "all":
        return list(range(dimension))
    items = names_in(free) if isinstance(free, str) else list(free)
    if names and items and all(isinstance(item, str) or hasattr(item, "is_Symbol") for item in items):
        if unknown := [name for name in names_in(items) if name not in names]:
            raise ValueError(f"free names {unknown[0]!r}, which is no variable")
        return [names.index(name) for name in names_in(items)]
    given = np.array(items)
    if given.dtype == bool and given.shape == (dimension,):
        given = np.flatnonzero(given)
    if given.size and (given.ndim != 1 or given.dtype.kind not in "iu" or given.min() < 0 or given.max() >= dimension):
        raise ValueError(f"free must hold indices from 0 to {dimension - 1}, or be a mask of length {dimension}")
    return [int(index) for index in given.flat]


class Problem:
    """0 ≤ x ⊥ w ≥ 0, spelled in one of three ways.

    - `Problem(A, B, C)`: w = (λ^m A + λB + C) x^(m-1).
    - `Problem(A, B, form="lB-A")` or `"A-lB"`: a pencil. B is "I" by default, and "Z" asks for Z-eigenvalues.
    - `Problem(terms={0: T0, 2: T2})`: any polynomial in λ.

    `graph` stands for A, with the form "A-lB": a file, a NetworkX graph, a DataFrame or a list of edges. So does
    `hypergraph`, with m vertices an edge. `weight` names the column or attribute of the weights, or is "none".
    `polynomial` is text, a file or a SymPy expression, and stands for the symmetric A with A x^m equal to it.
    `variables` gives their order, and `parameters` the values of its other symbols.
    `cone` has one generator a row. `free` has the variables that have any sign and whose w_i is zero: their indices
    from 0, their names, or "all".
    A float means exactly that double; use Fractions or strings for 1/10.
    """

    note: str = ""
    planted: tuple[float, list[float]] | None = None
    """An exact eigenpair (λ, x), in a problem from `generate("planted")`."""

    def __init__(
        self,
        A: TensorLike = None,
        B: TensorLike = None,
        C: TensorLike = None,
        *,
        form: Form | None = None,
        terms: Mapping[int, TensorLike] | None = None,
        cone: TensorLike = None,
        free: Free = None,
        order: int | None = None,
        dimension: int | None = None,
        graph: GraphLike = None,
        directed: bool | None = None,
        undirected: bool | None = None,
        weight: str | int | None = None,
        hypergraph: GraphLike = None,
        polynomial: PolynomialLike = None,
        variables: Variables = None,
        parameters: Parameters = None,
    ) -> None:
        named = {name: _part(name, part) for name, part in zip("ABC", (A, B, C), strict=True) if part is not None}
        powers = {power: _part(f"term {power}", part) for power, part in (terms or {}).items()}
        generators = None if cone is None else to_array("cone", cone)
        if graph is not None and hypergraph is not None:
            raise ValueError("give either a graph or a hypergraph")
        edges = hypergraph if graph is None else graph
        if edges is None and (directed or undirected or weight is not None):
            raise ValueError(f"{'directed' if directed else 'undirected' if undirected else 'weight'} is for a graph")
        about = {"directed": directed, "undirected": undirected, "weight": weight, "dimension": dimension}
        whole = None if edges is None else to_graph(edges, graph is None, **about)
        if polynomial is None and (variables is not None or parameters is not None):
            raise ValueError("variables and parameters are for a polynomial")
        if polynomial is not None and edges is not None:
            raise ValueError("give either a graph or a polynomial")
        if polynomial is not None:
            source = polynomial if isinstance(polynomial, Polynomial) else Polynomial(polynomial, variables)
            whole = source.at(parameters)
        self._core = _core.Problem(named, powers, form, generators, order, dimension, whole)
        if free is not None:
            self._core = self._core.with_free(_free_indices(free, self.dimension, self.names))

    @classmethod
    def _of(cls, core: _core.Problem) -> "Problem":
        problem = cls.__new__(cls)
        problem._core = core
        return problem

    @classmethod
    def example(cls, number: int) -> "Problem":
        """Example 1, 2 or 3 of Ling, He and Qi (arXiv 1507.03412)."""
        return cls._of(_core.Problem.example(number))

    @classmethod
    def read(cls, file: str | os.PathLike[str], form: Form | None = None, **options: Any) -> "Problem":
        """From JSON, from a file with A, B and perhaps C, or from one array, which is A.

        The options are the program's for ambiguous files: `symmetric`, `header`, `decimal`, `read_as`, `layout`,
        `index_base`, `order` and `dimension`.
        """
        settled = read_options(options)
        return cls._of(run(lambda watch: _core.Problem.read(os.fspath(file), form, settled, watch), stoppable=False))

    @classmethod
    def read_graph(cls, file: str | os.PathLike[str], **options: Any) -> "Problem":
        """A - λI with the adjacency matrix. It also takes `directed`, `undirected`, `weight` and `comments`."""
        return cls._of(to_graph(file, False, **options))

    @classmethod
    def read_hypergraph(cls, file: str | os.PathLike[str], **options: Any) -> "Problem":
        """A - λI with the adjacency tensor, from a file with one edge a line."""
        return cls._of(to_graph(file, True, **options))

    @property
    def how_read(self) -> str:
        """Each file with its format and every choice that was made in reading it; empty if there was no file."""
        return self._core.how_read

    @property
    def names(self) -> tuple[str, ...]:
        """Of a polynomial's variables; or of a graph's vertices, unless they are 1, 2, 3, ..."""
        return tuple(self._core.names)

    @property
    def order(self) -> int:
        return self._core.order

    @property
    def dimension(self) -> int:
        return self._core.dimension

    @property
    def free(self) -> tuple[int, ...]:
        return tuple(self._core.free)

    @property
    def equation(self) -> str:
        return self._core.equation

    def arrays(self) -> dict[str, NDArray[np.float64]]:
        """The tensors, rounded to doubles, for a solver under test: by "A", "B" and "C", or by "T0", "T1", ..."""
        data = json.loads(self.to_json())
        parts = {f"T{power}": part for power, part in data.get("terms", {}).items()}
        parts |= {name: data[name] for name in "ABC" if data.get(name, "Z") != "Z"}
        return {name: self._dense(part) for name, part in parts.items()}

    def _dense(self, part: Any) -> NDArray[np.float64]:
        array = np.zeros((self.dimension,) * self.order)
        if isinstance(part, str):
            np.fill_diagonal(array, 1 if part == "I" else -1)
        elif isinstance(part, dict):
            for *index, value in part["entries"]:
                array[tuple(i - 1 for i in index)] = Fraction(value)
            if part.get("symmetric"):  # only the ascending indices are listed
                for row in np.ndindex(array.shape[: (self.order + 1) // 2]):
                    rest = np.indices(array[row].shape).reshape(self.order // 2, -1)
                    places = np.sort(np.vstack([np.tile(np.array(row)[:, None], rest.shape[1]), rest]), axis=0)
                    array[row].flat[:] = array[tuple(places)]
        else:
            array.flat[:] = [float(Fraction(value)) for value in np.array(part, dtype=object).flat]
        return array

    def to_json(self) -> str:
        """The text of a problem file, exact."""
        return self._core.to_json(self.note)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Problem) and self._core.fingerprint == other._core.fingerprint

    def __hash__(self) -> int:
        return hash(self._core.fingerprint)

    def __repr__(self) -> str:
        return f"<Problem of order {self.order} and dimension {self.dimension}: {self.equation}>"

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_core": self.to_json()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state, _core=_core.Problem.parse(state["_core"]))


def form_of(tensor: Problem | TensorLike, **parts: Any) -> _core.Problem:
    """What `copositive` takes: an array or a polynomial, with a cone or free variables; or the A of a Problem."""
    if not isinstance(tensor, Problem):
        if (tensor is None) == (parts.get("polynomial") is None):
            raise ValueError("give either a tensor or a polynomial")
        return Problem(terms=None if tensor is None else {0: tensor}, **parts)._core
    if any(part is not None for part in parts.values()):
        raise ValueError("give either a Problem or its parts")
    return _core.Problem.parse_form(tensor.to_json())
