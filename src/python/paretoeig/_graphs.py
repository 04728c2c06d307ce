"""Graphs from files, from NetworkX and from lists of edges."""

import os
from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from ._arrays import exact
from ._running import run

# The name of a file, a NetworkX graph, or edges (i, j) or (i, j, weight) between numbers from 0 or between names.
GraphLike = Any
Edge = tuple[Any, Any, Fraction]


def _weight(start: Any, end: Any, value: Any = 1) -> Fraction:
    value = value.get("weight", 1) if isinstance(value, Mapping) else value
    try:
        return Fraction(exact(value))
    except (ValueError, ArithmeticError):
        raise ValueError(f"the edge ({start}, {end}) has the weight {value!r}, which is not a finite number") from None


def _edges_of_networkx(graph: GraphLike) -> list[Edge]:
    """Parallel edges add up, as in its adjacency matrix. It lists them all the same way round."""
    sums: dict[tuple[Any, Any], Fraction] = {}
    for start, end, value in graph.edges(data="weight", default=1):
        sums[start, end] = sums.get((start, end), Fraction()) + _weight(start, end, value)
    return [(start, end, weight) for (start, end), weight in sums.items()]


def _check_weights(edges: list[Edge], directed: bool) -> None:
    known: dict[Hashable, Fraction] = {}
    for start, end, weight in edges:
        if known.setdefault((start, end) if directed else frozenset((start, end)), weight) != weight:
            advice = "" if directed else "; if edges have a direction, give directed=True"
            raise ValueError(f"the edge ({start}, {end}) is given with two weights{advice}")


def _edges_and_vertices(graph: GraphLike) -> tuple[list[Edge], list[Any]]:
    if hasattr(graph, "edges"):
        return _edges_of_networkx(graph), list(graph.nodes)
    if callable(graph):  # NetworkX's G.edges; unless it is called, a multigraph's has keys where weights would be
        graph = graph()
    rows = [tuple(row) for row in (graph.tolist() if hasattr(graph, "tolist") else graph)]
    if any(len(row) not in (2, 3) for row in rows):
        raise ValueError("an edge is (i, j) or (i, j, weight); an adjacency matrix is A, with form='A-lB'")
    edges = [(row[0], row[1], _weight(*row)) for row in rows]
    vertices = list(dict.fromkeys(vertex for edge in edges for vertex in edge[:2]))
    if vertices and all(
        isinstance(v, int | float | np.integer | np.floating) and 0 <= v < 10**5 and v == int(v) for v in vertices
    ):
        vertices = list(range(int(max(vertices)) + 1))
    return edges, vertices


def to_graph(
    graph: GraphLike,
    directed: bool | None,
    dimension: int | None,
    index_base: int | None = None,
    header: bool | None = None,
) -> _core.Problem:
    if isinstance(graph, str | os.PathLike):
        file = os.fspath(graph)
        return run(
            lambda watch: _core.Problem.read_graph(file, bool(directed), dimension, index_base, header, watch),
            stoppable=False,
        )
    if index_base is not None or header is not None:
        raise ValueError("index_base and header are for a graph's file")
    edges, vertices = _edges_and_vertices(graph)
    if hasattr(graph, "is_directed"):  # an undirected one lists each edge one way, but means both
        directed = graph.is_directed() and (directed is None or directed)
    _check_weights(edges, bool(directed))
    places = {vertex: place for place, vertex in enumerate(vertices, start=1)}
    lines = [f"e {places[i]} {places[j]} {weight}" for i, j, weight in edges]
    text = "\n".join([f"p edge {len(vertices)} {len(edges)}", *lines])
    core = _core.Problem.parse_graph(text, bool(directed), dimension)
    return core.with_names([*map(str, vertices), *(f"({k + 1})" for k in range(len(vertices), core.dimension))])
