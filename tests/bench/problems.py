"""Problems for the benchmark, and the part of a loop over supports that all peers share."""

import itertools
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Support = tuple[int, ...]
# Coefficients by the exponents of x_1, ..., x_(k-1) and λ. The last unknown of the support is 1.
Polynomial = dict[tuple[int, ...], float]

REAL_TOLERANCE = 1e-7

FAMILIES = ("pencil", "symmetric", "general", "definite", "quadratic", "monic")


@dataclass
class Problem:
    """w = (Σ λ^p terms[p]) x^(m-1)."""

    terms: dict[int, Array]

    @property
    def order(self) -> int:
        return self.terms[0].ndim

    @property
    def dimension(self) -> int:
        return len(self.terms[0])

    def write(self, path: Path) -> Path:
        """As a pencil or in the paper's form, which other programs read too."""
        terms = self.terms
        if self.order in terms:
            parts = {"A": terms[self.order].tolist(), "B": terms[1].tolist(), "C": terms[0].tolist()}
        else:
            parts = {"form": "A-lB", "A": terms[0].tolist(), "B": (-terms[1]).tolist()}
        path.write_text(json.dumps({"order": self.order, "dimension": self.dimension, **parts}))
        return path

    def supports(self, size: int) -> Iterator[Support]:
        return itertools.combinations(range(self.dimension), size)

    def equations(self, support: Support) -> list[Polynomial]:
        k = len(support)
        rows: list[Polynomial] = [defaultdict(float) for _ in support]
        for power, tensor in self.terms.items():
            for (i, *factors), value in np.ndenumerate(tensor[np.ix_(*[support] * self.order)]):
                rows[i][(*map(factors.count, range(k - 1)), power)] += float(value)
        return [{exponents: c for exponents, c in row.items() if c != 0} for row in rows]

    def eigenvalues_among(self, support: Support, roots: list[list[complex]]) -> list[float]:
        """The λ of the roots (x_1, ..., x_(k-1), λ) that are real, positive and pass the sign test."""
        values = []
        for root in map(np.array, roots):
            if not np.all(np.abs(root.imag) < REAL_TOLERANCE * (1 + np.abs(root))) or np.any(root.real[:-1] <= 0):
                continue
            x = np.zeros(self.dimension)
            x[list(support)] = [*root.real[:-1], 1]
            w = sum(root.real[-1] ** power * tensor for power, tensor in self.terms.items())
            for _ in range(self.order - 1):
                w = w @ x
            if np.all(np.delete(w, support) >= 0):
                values.append(float(root.real[-1]))
        return values


def identity(order: int, dimension: int) -> Array:
    tensor = np.zeros((dimension,) * order)
    np.fill_diagonal(tensor, 1)
    return tensor


def seeded_matrices(family: str, n: int) -> Problem:
    generator = np.random.default_rng([2, n])
    a, b, c = (generator.standard_normal((n, n)).round(4) for _ in range(3))
    uniform = generator.uniform(-1, 1, (n, n)).round(4)
    one = np.eye(n)
    edges = np.triu(generator.uniform(size=(n, n)) < 0.45, 1).astype(float)
    edges += edges.T
    rotation = np.linalg.qr(b)[0]
    families = {
        "pencil": {1: -one, 0: a},
        "symmetric": {1: -one, 0: np.triu(a) + np.triu(a, 1).T},
        "general": {1: -b, 0: a},
        "definite": {1: (b @ b.T / n).round(4) + one / 100, 0: -uniform},
        "quadratic": {2: a, 1: b, 0: c},
        "monic": {2: one, 1: uniform, 0: -one},
        "skewed": {1: one, 0: -(4 + 6 * uniform).round(4)},
        "graph": {1: -one, 0: edges},
        "complete": {1: -one, 0: 1 - one},
        "path": {1: -one, 0: np.eye(n, k=1) + np.eye(n, k=-1)},
        "tridiagonal": {1: -one, 0: np.triu(np.tril(a, 1), -1)},
        "laplacian": {1: one, 0: edges - np.diag(edges.sum(axis=1))},
        "positive": {1: -one, 0: np.abs(uniform) + 0.01},
        "noise": {1: -rotation.T @ rotation, 0: a},
    }
    return Problem(families[family])


def write_blocks(count: int, path: Path) -> None:
    """A - λI, where A has this many normal blocks of 6 indices, shuffled; as a list of entries."""
    generator = np.random.default_rng(count)
    blocks = (generator.permutation(6 * count) + 1).reshape(count, 6).tolist()
    entries = [[i, j, round(generator.standard_normal(), 4)] for block in blocks for i in block for j in block]
    path.write_text(json.dumps({"form": "A-lB", "A": {"entries": entries}}))


def write_sparse(order: int, n: int, seed: int, path: Path) -> None:
    """A - λI with entries ±1 and ±2 at density 0.15."""
    generator = np.random.default_rng([order, n, seed])
    a = generator.choice([-2, -1, 1, 2], (n,) * order) * (generator.random((n,) * order) < 0.15)
    path.write_text(json.dumps({"form": "A-lB", "A": a.tolist()}))


def find(name: str, folders: list[Path]) -> Path | None:
    return next((path for folder in folders for path in folder.rglob(f"{name}.json")), None)


def load(name: str, folders: list[Path]) -> Problem:
    """The case of this name from the first folder that has it, or else a seeded problem of that kind and shape.

    Names are KIND-mORDER-nDIMENSION. The kinds are normal (the paper's form), paper (the same with A, B > 0, C = -I),
    pencil or z (A - λI with normal A), noise (the same with rounding errors in I) and positive (λI - A with A > 0).
    A name without an order is of a family of matrices.
    """
    kind, *sizes = name.split("-")
    m, n = int(sizes[0][1:]) if len(sizes) == 2 else 2, int(sizes[-1][1:])
    if path := find(name, folders):
        data = json.loads(path.read_text())
        named = {"I": identity(m, n), "Z": identity(m, n), "-I": -identity(m, n)}
        part = {k: named[v] if isinstance(v, str) else np.array(v, float) for k, v in data.items() if k in set("ABC")}
        if "form" not in data:
            return Problem({m: part["A"], 1: part["B"], 0: part["C"]})
        sign = 1 if data["form"] == "lB-A" else -1
        return Problem({1: sign * part["B"], 0: -sign * part["A"]})
    if len(sizes) == 1 or (kind, m) == ("noise", 2):
        return seeded_matrices(kind, n)
    generator = np.random.default_rng([m, n])
    if kind == "paper":
        a, b = (generator.uniform(0, 1, (n,) * m).round(4) for _ in range(2))
        return Problem({m: a, 1: b, 0: -identity(m, n)})
    if kind == "noise":
        noise = 1e-16 * generator.standard_normal((n,) * m)
        return Problem({1: noise - identity(m, n), 0: generator.standard_normal((n,) * m).round(4)})
    if kind == "positive":
        return Problem({1: identity(m, n), 0: -generator.uniform(0.01, 1, (n,) * m).round(4)})
    a, b, c = (generator.standard_normal((n,) * m).round(4) for _ in range(3))
    return Problem({1: -identity(m, n), 0: a} if kind in ("pencil", "z") else {m: a, 1: b, 0: c})
