"""Random histories beside NetworkX, and conversions to and from it."""

import random

import networkx as nx
import pytest
import succinct_ett as ett


def unordered(edges):
    return sorted(sorted(edge) for edge in edges)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("cls", [ett.Graph, ett.NamedGraph])
def test_graph_history(cls, seed):
    rng, model = random.Random(seed), nx.empty_graph(30, nx.MultiGraph)
    graph, vertices = cls.from_networkx(model), list(model)
    for _ in range(200):
        components = nx.number_connected_components(model)
        if rng.random() < model.number_of_edges() / 60:
            u, v = rng.choice(list(model.edges()))
            is_bridge = graph.is_bridge(u, v)
            model.remove_edge(u, v)
            assert graph.remove_edge(u, v) == is_bridge == (nx.number_connected_components(model) > components)
        else:
            u, v = rng.sample(vertices, 2)
            model.add_edge(u, v)
            assert graph.insert_edge(u, v) == (nx.number_connected_components(model) < components)
        component = nx.node_connected_component(model, u)
        assert set(graph.component_vertices(u)) == component and graph.component_size(u) == len(component)
        assert graph.connected(u, vertices).tolist() == [vertex in component for vertex in vertices]
        assert graph.degree(vertices).tolist() == [model.degree(vertex) for vertex in vertices]
        assert graph.has_edge(u, vertices).tolist() == [model.has_edge(u, vertex) for vertex in vertices]
        assert sorted(graph.neighbors(u)) == sorted(far for _, far in model.edges(u))
        assert len(graph.components()) == graph.component_count == nx.number_connected_components(model)
        assert unordered(graph.edges().tolist()) == unordered(model.edges())
        assert unordered(graph.bridges().tolist()) == unordered(nx.bridges(model))
        assert graph.articulation_points() == sorted(nx.articulation_points(model))
        assert nx.is_path(model, graph.path(u, max(component)))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("cls", [ett.LabeledForest, ett.NamedForest])
def test_forest_history(cls, seed):
    rng, model = random.Random(seed), nx.empty_graph(30)
    forest = cls.from_networkx(model)
    for _ in range(200):
        u, v = rng.sample(list(model), 2)
        if nx.has_path(model, u, v):
            with pytest.raises(ett.CycleError):
                forest.link(u, v)
            v = nx.shortest_path(model, u, v)[1]
            model.remove_edge(u, v)
            side = nx.node_connected_component(model, u)
            assert forest.side_size(u, v) == len(side)
            if cls is ett.LabeledForest:
                assert set(forest.side_vertices(u, v)) == side
                assert forest.side_contains(u, v, model).tolist() == [vertex in side for vertex in model]
            forest.cut(u, v)
        else:
            model.add_edge(u, v, length=rng.randint(0, 40) / 4)
            forest.link(u, v, model.edges[u, v]["length"])
        lengths, paths = nx.single_source_dijkstra(model, u, weight="length")
        assert forest.tree_size(u) == len(paths) and forest.edge_count == model.number_of_edges()
        assert forest.path_length(u, list(paths)).tolist() == [lengths[far] for far in paths]
        assert forest.distance(u, list(paths)).tolist() == [len(path) - 1 for path in paths.values()]
        assert forest.toward(u, list(paths), 1).tolist() == [(path + [-1])[1] for path in paths.values()]
        a, b = rng.choices(list(paths), k=2)
        assert forest.path(u, a) == paths[a]
        assert forest.lca(a, b, u) == [vertex for vertex in paths[a] if vertex in paths[b]][-1]


def test_named_forest_both_ways():
    tree = ett.NamedForest.from_newick("((a:1,b:2)90:3,(c,d:0)90); lone;")
    tree.set_value("a", 7)
    graph = tree.to_networkx(length="weight")
    assert nx.is_branching(graph) and graph.edges[1, "b"] == {"weight": 2} and graph.nodes["a"] == {"value": 7}
    again = ett.NamedForest.from_networkx(graph)
    assert again.value("a") == 7 and nx.utils.graphs_equal(again.to_networkx(length="weight"), graph)


def test_parallel_edges_and_isolated_nodes_both_ways():
    model = nx.MultiGraph([("a", "b"), ("b", "a"), ("b", "c")])
    model.add_node("alone")
    again = ett.NamedGraph.from_networkx(model).to_networkx()
    assert again.is_multigraph() and nx.utils.graphs_equal(again, model)
    assert not ett.Graph.from_edges([(0, 1)]).to_networkx().is_multigraph()


def test_gaps_in_ids_stay_gaps():
    model = nx.Graph([(7, 2, {"length": 1.5}), (2, 4)])
    forest = ett.LabeledForest.from_networkx(model)
    assert list(forest) == [2, 4, 7] and nx.utils.graphs_equal(forest.to_networkx(), model)


def test_nodes_that_are_no_str():
    assert ett.NamedGraph.from_networkx(nx.grid_2d_graph(2, 2)).has_edge("(0, 0)", "(0, 1)")
    assert ett.NamedGraph.from_networkx(nx.Graph([(2, 0), (0, 1)])).name([0, 1, 2]) == ["0", "1", "2"]
    with pytest.warns(ett.NoteWarning, match="named '10'") as caught:
        assert ett.NamedGraph.from_networkx(nx.Graph([(10, 20)])).has_edge("10", "20")
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    ("convert", "left_out"),
    [
        (lambda: ett.Graph.from_networkx(nx.Graph([(0, 1, {"weight": 2})])), "'weight'"),
        (lambda: ett.NamedForest.from_networkx(nx.Graph([(0, 1, {"weight": 2, "length": 3})])), "'weight'"),
        (lambda: ett.LabeledForest.from_networkx(nx.DiGraph([(0, 1)])), "directions"),
        (lambda: ett.NamedForest.from_newick("(a[x],b):1;").to_networkx(), "comments and the lengths of roots"),
    ],
)
def test_what_is_left_out_is_noted(convert, left_out):
    with pytest.warns(ett.NoteWarning, match=left_out):
        convert()


@pytest.mark.parametrize(
    ("cls", "graph", "error"),
    [
        (ett.NamedGraph, nx.Graph([(1, "1")]), ett.ArgumentError),
        (ett.NamedGraph, nx.DiGraph([("a", "b")]), ett.ArgumentError),
        (ett.NamedGraph, nx.Graph([("a", "a")]), ett.CycleError),
        (ett.NamedGraph, [("a", "b")], ett.ArgumentError),
        (ett.Graph, nx.Graph([("a", "b")]), ett.ArgumentError),
        (ett.Graph, nx.Graph([(-1, 0)]), ett.ArgumentError),
        (ett.NamedForest, nx.DiGraph([("a", "c"), ("b", "c")]), ett.ArgumentError),
        (ett.NamedForest, nx.cycle_graph(3, nx.DiGraph), ett.CycleError),
        (ett.LabeledForest, nx.MultiGraph([(0, 1), (0, 1)]), ett.CycleError),
    ],
)
def test_what_does_not_fit_is_refused(cls, graph, error):
    with pytest.raises(error):
        cls.from_networkx(graph)
