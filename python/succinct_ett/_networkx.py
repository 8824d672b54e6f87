"""To and from NetworkX. The methods from_networkx and to_networkx import this module, and their docstrings state the rules."""

from __future__ import annotations

import math
import numbers
import warnings
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import networkx as nx

from ._errors import ArgumentError, NoteWarning
from ._native import Graph, LabeledForest, NamedForest, NamedGraph

NAME = "ett_name"
VALUE = "value"

_Named = TypeVar("_Named", NamedForest, NamedGraph)
_Unnamed = TypeVar("_Unnamed", LabeledForest, Graph)


def _note(message: str) -> None:
    # The user's call is two frames above the helper that calls this. The native method between them has no frame.
    warnings.warn(message, NoteWarning, stacklevel=4)


def _ensure_graph(graph: object, *, may_be_directed: bool) -> None:
    if not isinstance(graph, nx.Graph):
        raise ArgumentError(f"expected a NetworkX graph, and got a {type(graph).__name__}")
    if graph.is_directed() and not may_be_directed:
        raise ArgumentError("the graph is directed, and this class is not; call its to_undirected() first")


def _note_unused(graph: nx.Graph[Any], *, on_nodes: Iterable[str] = (), on_edges: str | None = None, direction: bool = False) -> None:
    """Warns of all but the attributes that were used."""
    unused = {
        "node": {key for _, data in graph.nodes(data=True) for key in data} - set(on_nodes),
        "edge": {key for _, _, data in graph.edges(data=True) for key in data} - {on_edges},
    }
    parts = [f"the {owner} attributes {', '.join(sorted(map(repr, keys)))}" for owner, keys in unused.items() if keys]
    if direction and graph.is_directed():
        parts.append("the directions of the edges")
    if parts:
        _note(f"left out {' and '.join(parts)}")


def _lengths(graph: nx.Graph[Any], wanted: str | None) -> tuple[str | None, list[float | None]]:
    """The attribute that holds the lengths, and the length of each edge."""
    edges = [data for _, _, data in graph.edges(data=True)]
    candidates = ("length", "weight") if wanted is None else (wanted,)
    found = next((key for key in candidates if any(key in data for data in edges)), None)
    if found is None and wanted is not None and edges:
        raise ArgumentError(f"no edge has the attribute {wanted!r}")
    return found, [None if found is None else data.get(found) for data in edges]


def _is_integer(node: object) -> bool:
    return isinstance(node, numbers.Integral) and not isinstance(node, bool)


def _id_bound(graph: nx.Graph[Any]) -> int:
    for node in graph:
        if not _is_integer(node) or node < 0:
            raise ArgumentError(f"the node {node!r} is no id; NamedForest and NamedGraph take any nodes")
    return int(max(graph, default=-1)) + 1


def _without_gaps(built: _Unnamed, graph: nx.Graph[Any]) -> _Unnamed:
    """Removes the ids that are no nodes."""
    for vertex in reversed(range(built.id_bound)):
        if vertex not in graph:
            built.remove_vertex(vertex)
    return built


def graph_from(graph: nx.Graph[Any]) -> Graph:
    _ensure_graph(graph, may_be_directed=False)
    built = Graph.from_edges(vertex_count=_id_bound(graph), edges=graph.edges())
    _note_unused(graph)
    return _without_gaps(built, graph)


def labeled_forest_from(graph: nx.Graph[Any], length: str | None) -> LabeledForest:
    _ensure_graph(graph, may_be_directed=True)
    attribute, lengths = _lengths(graph, length)
    built = LabeledForest.from_edges(vertex_count=_id_bound(graph), edges=graph.edges(), lengths=lengths)
    _note_unused(graph, on_edges=attribute, direction=True)
    return _without_gaps(built, graph)


def _ids_and_names(graph: nx.Graph[Any]) -> tuple[dict[Hashable, int], list[str | None]]:
    is_numbered = all(_is_integer(node) and 0 <= node < len(graph) for node in graph)
    ids = {node: vertex for vertex, node in enumerate(sorted(graph) if is_numbered else graph)}
    spelled = [node for node in ids if NAME not in graph.nodes[node]]
    for name, count in Counter(map(str, spelled)).items():
        if count > 1 or not name:
            raise ArgumentError(f"{count} nodes would be named {name!r}" if name else "the node '' cannot be a name")
    for node in spelled:
        if _is_integer(node) and ids[node] != node:
            _note(f"the node {node} is now the vertex named '{node}'; the int {node} would be taken for an id, and its id is {ids[node]}")
            break
    return ids, [graph.nodes[node].get(NAME, str(node)) for node in ids]


def _node_attributes(graph: nx.Graph[Any]) -> list[str]:
    """The attributes of nodes that can be kept. Values can only if they are all integers."""
    return [NAME, VALUE] if all(_is_integer(data.get(VALUE, 0)) for _, data in graph.nodes(data=True)) else [NAME]


def _with_values(built: _Named, graph: nx.Graph[Any], ids: dict[Hashable, int]) -> _Named:
    if VALUE in _node_attributes(graph):
        for node, data in graph.nodes(data=True):
            if VALUE in data:
                built.set_value(ids[node], data[VALUE])
    return built


def named_graph_from(graph: nx.Graph[Any]) -> NamedGraph:
    _ensure_graph(graph, may_be_directed=False)
    ids, names = _ids_and_names(graph)
    built = NamedGraph.from_edges(((ids[u], ids[v]) for u, v in graph.edges()), names=names)
    _note_unused(graph, on_nodes=_node_attributes(graph))
    return _with_values(built, graph, ids)


def named_forest_from(graph: nx.Graph[Any], length: str | None) -> NamedForest:
    _ensure_graph(graph, may_be_directed=True)
    ids, names = _ids_and_names(graph)
    attribute, lengths = _lengths(graph, length)
    edges = [(ids[u], ids[v]) for u, v in graph.edges()]
    if graph.is_directed():
        built = NamedForest.from_edges(edges, lengths=lengths, names=names)
    else:
        built = NamedForest.from_forest(LabeledForest.from_edges(edges, vertex_count=len(ids), lengths=lengths), names=names)
    _note_unused(graph, on_nodes=_node_attributes(graph), on_edges=attribute)
    return _with_values(built, graph, ids)


def _add_nodes(graph: nx.Graph[Any], source: NamedForest | NamedGraph | LabeledForest | Graph) -> dict[int, Hashable]:
    """Adds a node for each vertex, and returns the node of each id."""
    vertices = list(source)
    nodes: dict[int, Hashable] = {vertex: vertex for vertex in vertices}
    if isinstance(source, LabeledForest | Graph):
        graph.add_nodes_from(vertices)
        return nodes
    names = source.name(vertices)
    counts = Counter(names)
    for vertex, name, value in zip(vertices, names, source.value(vertices).tolist(), strict=True):
        data: dict[str, object] = {VALUE: value} if value else {}
        if name is not None and counts[name] == 1:
            nodes[vertex] = name
        else:
            data[NAME] = name
        graph.add_node(nodes[vertex], **data)
    return nodes


def from_graph(source: NamedGraph | Graph) -> nx.Graph[Any]:
    edges = source.edges().tolist()
    has_parallels = len({(min(edge), max(edge)) for edge in edges}) < len(edges)
    graph: nx.Graph[Any] = nx.MultiGraph() if has_parallels else nx.Graph()
    nodes = _add_nodes(graph, source)
    graph.add_edges_from((nodes[u], nodes[v]) for u, v in edges)
    return graph


def _add_forest(graph: nx.Graph[Any], source: NamedForest | LabeledForest, attribute: str) -> None:
    nodes, edges = _add_nodes(graph, source), source.edges()
    lengths = source.lengths()[edges[:, 1]] if isinstance(source, NamedForest) else source.length(edges[:, 0], edges[:, 1])
    for (u, v), length in zip(edges.tolist(), lengths.tolist(), strict=True):
        graph.add_edge(nodes[u], nodes[v])
        if not math.isnan(length):
            graph.edges[nodes[u], nodes[v]][attribute] = length


def from_labeled_forest(source: LabeledForest, length: str) -> nx.Graph[Any]:
    graph: nx.Graph[Any] = nx.Graph()
    _add_forest(graph, source, length)
    return graph


def _note_annotations(source: NamedForest) -> None:
    roots = source.roots()
    found = {
        "comments": any(map(source.comments, source)) or any(map(source.tree_comments, roots)),
        "the names of trees": any(map(source.tree_name, roots)),
        "the lengths of roots": any(source.length(root) is not None for root in roots),
    }
    if any(found.values()):
        _note(f"left out {' and '.join(what for what, is_there in found.items() if is_there)}")


def from_named_forest(source: NamedForest, length: str) -> nx.DiGraph[Any]:
    graph: nx.DiGraph[Any] = nx.DiGraph()
    _add_forest(graph, source, length)
    _note_annotations(source)
    return graph
