"""Graphs and hypergraphs from files, from NetworkX, from pandas and from lists of edges."""

import math
import os
import unicodedata
from collections.abc import Hashable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core
from ._arrays import exact
from ._files import read_options
from ._running import run

# The name of a file, a NetworkX graph, a DataFrame, or edges between numbers from 0 or between names: (i, j),
# (i, j, weight) or {(i, j): weight}.
GraphLike = Any
Edge = tuple[tuple[Any, ...], Fraction]

_ENDS = (
    *(("source", "target"), ("from", "to"), ("src", "dst"), ("tail", "head"), ("node1", "node2"), ("node_1", "node_2")),
    *(("src", "dest"), ("source", "destination"), ("origin", "destination"), ("id1", "id2"), ("id_1", "id_2")),
    *(("u", "v"), ("i", "j"), ("v1", "v2"), ("row", "col"), ("row", "column")),
)
_ROW_NUMBERS = ("index", "level_0", "id", "edge", "edge_id")
_NOT_AN_EDGE = "an edge is (i, j) or (i, j, weight); an adjacency matrix is A, with form='A-lB'"


def _is_none(weight: Any) -> bool:
    return weight is False or weight == "none"


def _edge(ends: tuple[Any, ...], value: Any, weight: Any) -> Edge:
    if isinstance(value, Mapping):
        value = value.get(weight or "weight", 1)
    try:
        return ends, Fraction(1 if _is_none(weight) else exact(value))
    except (ValueError, ArithmeticError):
        shown = ", ".join(map(str, ends))
        raise ValueError(f"the edge ({shown}) has the weight {value!r}, which is not a finite number") from None


def _edges_of_networkx(graph: GraphLike, weight: Any) -> list[Edge]:
    """Parallel edges add up, as in its adjacency matrix. It lists them all the same way round."""
    if weight and not _is_none(weight) and not any(weight in data for *_, data in graph.edges(data=True)):
        raise ValueError(f"no edge has the attribute {weight!r}")
    sums: dict[tuple[Any, ...], Fraction] = {}
    for start, end, data in graph.edges(data=True):
        sums[start, end] = sums.get((start, end), Fraction()) + _edge((start, end), data, weight)[1]
    return list(sums.items())


def _rows_of_frame(frame: Any, weight: Any, of_hypergraph: bool) -> list[tuple[tuple[Any, ...], Any]]:
    """Each with its vertices and its weight. The index is no column."""
    names = [str(name).lower() for name in frame.columns]
    if len(names) > 1 and list(frame.index) == list(frame.columns) and not of_hypergraph:
        raise ValueError("this frame may be an adjacency matrix, which is A with form='A-lB'; edges need other columns")
    wanted = None if _is_none(weight) else str("weight" if weight is None else weight).lower()
    if weight is not None and wanted is not None and wanted not in names:
        raise ValueError(f"no column is named {weight!r}")
    ends = [place for place, name in enumerate(names) if name != wanted and not name.startswith("unnamed:")]
    if not of_hypergraph:
        named = next(([names.index(a), names.index(b)] for a, b in _ENDS if a in names and b in names), ends[:2])
        if len(ends) > 2 and weight is None and wanted not in names:
            raise ValueError("say which column holds the weights, with weight=COLUMN or weight='none'")
        if len(ends) > 2 and named == ends[:2] and names[ends[0]] in _ROW_NUMBERS:
            raise ValueError(f"the column {names[ends[0]]!r} may number the rows; name the vertices' source and target")
        ends = named
    elif ends and names[ends[0]] in _ROW_NUMBERS:
        raise ValueError(f"the column {names[ends[0]]!r} may number the rows; drop it, or rename it")
    if frame.iloc[:, ends].isna().to_numpy().any():
        raise ValueError("an edge lacks a vertex")
    weights = frame.iloc[:, names.index(wanted)].tolist() if wanted in names else [1] * len(frame)
    return list(zip(zip(*(frame.iloc[:, place].tolist() for place in ends), strict=True), weights, strict=True))


def _rows_of(graph: GraphLike, weight: Any, of_hypergraph: bool) -> list[tuple[tuple[Any, ...], Any]]:
    if hasattr(graph, "columns") and hasattr(graph, "iloc"):
        return _rows_of_frame(graph, weight, of_hypergraph)
    if callable(graph):  # NetworkX's G.edges; unless it is called, a multigraph's has keys where weights would be
        graph = list(graph(data=True) if weight else graph())
    if hasattr(graph, "tocoo"):
        raise ValueError(_NOT_AN_EDGE)
    if hasattr(graph, "items"):
        if not all(isinstance(key, tuple | frozenset) for key, _ in graph.items()):
            raise ValueError("a mapping has edges for keys and weights for values; give other mappings to NetworkX")
        return [(tuple(key), value) for key, value in graph.items()]
    rows = list(graph.tolist() if hasattr(graph, "tolist") else graph)
    if any(isinstance(row, str | bytes | Mapping) or not hasattr(row, "__iter__") for row in rows):
        raise ValueError(_NOT_AN_EDGE)
    rows = [tuple(row) for row in rows]
    is_symmetric = [len(row) for row in rows] == [3, 3, 3] and rows == list(zip(*rows, strict=True))
    if is_symmetric and not of_hypergraph and all(rows[k][k] == 0 for k in range(3)):
        raise ValueError(_NOT_AN_EDGE)
    if weight and not _is_none(weight) and not any(isinstance(row[-1], Mapping) and weight in row[-1] for row in rows):
        raise ValueError(f"no edge has the attribute {weight!r}")
    return [(row[:2], row[2]) if len(row) == 3 and not of_hypergraph else (row, 1) for row in rows]


def _says_directed(graph: GraphLike) -> bool:
    """The edges of a DiGraph show it by their type, and Gephi's by a column."""
    if hasattr(graph, "columns") and hasattr(graph, "iloc"):
        types = [graph[name] for name in graph.columns if str(name).lower() == "type"]
        return any(str(cell).lower() == "directed" for column in types for cell in column)
    return type(graph).__module__.startswith("networkx") and type(graph).__name__.startswith(("Out", "In"))


def _composed(vertex: Any) -> Any:
    return unicodedata.normalize("NFC", vertex) if isinstance(vertex, str) else vertex


def _vertices_of(edges: list[Edge]) -> list[Any]:
    vertices = list(dict.fromkeys(vertex for ends, _ in edges for vertex in ends))
    if any(vertex is None or (isinstance(vertex, float) and math.isnan(vertex)) for vertex in vertices):
        raise ValueError("an edge lacks a vertex")
    if vertices and all(
        isinstance(v, int | float | np.integer | np.floating) and 0 <= v < 10**5 and v == int(v) for v in vertices
    ):
        return list(range(int(max(vertices)) + 1))
    return vertices


def _problem_of(
    edges: list[Edge], vertices: list[Any], order: int, directed: bool, dimension: int | None
) -> _core.Problem:
    if dimension is not None and dimension < len(vertices):
        raise ValueError(f"the graph has {len(vertices)} vertices, but the dimension is {dimension}")
    if not (dimension or vertices):
        raise ValueError("the graph has no vertex")
    places = {vertex: place for place, vertex in enumerate(vertices)}
    known: dict[Hashable, Fraction] = {}
    indices = []
    for ends, weight in edges:
        index = [places[vertex] for vertex in ends]
        indices.append(index)
        if known.setdefault(tuple(index if directed else sorted(index)), weight) != weight:
            advice = "" if directed or order > 2 else "; if edges have a direction, give directed=True"
            raise ValueError(f"the edge ({', '.join(map(str, ends))}) is given with two weights{advice}")
    weights: list[float | str] = [str(weight / math.factorial(order - 1)) for _, weight in edges]
    core = _core.Problem.from_edges(order, dimension or len(vertices), indices, weights, not directed)
    return core.with_names([*map(str, vertices), *(f"({k + 1})" for k in range(len(vertices), core.dimension))])


def to_graph(graph: GraphLike, of_hypergraph: bool, **given: Any) -> _core.Problem:
    """Of the options for files, an object takes `directed`, `undirected`, `weight` and `dimension`."""
    options = read_options(given)
    if isinstance(graph, str | os.PathLike):
        file = os.fspath(graph)
        return run(lambda watch: _core.Problem.read_graph(file, of_hypergraph, options, watch), stoppable=False)
    if others := [
        k for k, v in given.items() if v is not None and k not in ("directed", "undirected", "weight", "dimension")
    ]:
        raise ValueError(f"{' and '.join(others)} {'are' if len(others) > 1 else 'is'} for a graph's file")
    if options.directed and (options.undirected or of_hypergraph):
        raise ValueError("directed goes neither with undirected nor with a hypergraph")
    weight = given.get("weight")
    directed = options.directed
    if hasattr(graph, "is_directed") and not of_hypergraph:  # an undirected one lists each edge one way, but means both
        edges, vertices = _edges_of_networkx(graph, weight), list(graph.nodes)
        directed = graph.is_directed() and not options.undirected
    else:
        if _says_directed(graph) and not (options.directed or options.undirected):
            raise ValueError("these edges come with a direction; give directed=True or directed=False")
        rows = _rows_of(graph, weight, of_hypergraph)
        edges = [_edge(tuple(map(_composed, ends)), value, weight) for ends, value in rows]
        vertices = _vertices_of(edges)
    order = len(edges[0][0]) if of_hypergraph and edges else 2
    if not of_hypergraph and any(len(ends) != 2 for ends, _ in edges):
        raise ValueError(_NOT_AN_EDGE)
    if of_hypergraph and (order < 2 or any(not len(ends) == len(set(ends)) == order for ends, _ in edges)):
        raise ValueError("the edges of a hypergraph must all have the same number of distinct vertices, two or more")
    return _problem_of(edges, vertices, order, directed, options.dimension)
