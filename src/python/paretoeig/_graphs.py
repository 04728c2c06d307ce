"""Graphs from files, from NetworkX and from lists of edges."""

import os
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from ._arrays import exact
from ._running import run

# The name of a file, a NetworkX graph, or edges (i, j) or (i, j, weight) between numbers from 0 or between names.
GraphLike = Any


def _edges_and_vertices(graph: GraphLike) -> tuple[list[tuple[Any, ...]], list[Any]]:
    if hasattr(graph, "edges"):
        return list(graph.edges(data="weight", default=1)), list(graph.nodes)
    edges = [tuple(edge) for edge in (graph.tolist() if hasattr(graph, "tolist") else graph)]
    if any(len(edge) not in (2, 3) for edge in edges):
        raise ValueError("an edge is (i, j) or (i, j, weight); an adjacency matrix is A, with form='A-lB'")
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
    places = {vertex: place for place, vertex in enumerate(vertices, start=1)}
    lines = [f"e {places[i]} {places[j]} {Fraction(exact(rest[0] if rest else 1))}" for i, j, *rest in edges]
    text = "\n".join([f"p edge {len(vertices)} {len(edges)}", *lines])
    core = _core.Problem.parse_graph(text, bool(directed), dimension)
    return core.with_names([*map(str, vertices), *(f"({k + 1})" for k in range(len(vertices), core.dimension))])
