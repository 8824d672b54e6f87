"""Every way to give vertices, good and bad."""

import array

import numpy as np
import pytest
import succinct_ett as ett

CLASSES = [ett.NamedForest, ett.NamedGraph, ett.LabeledForest, ett.Graph]


@pytest.fixture
def tree():
    return ett.NamedForest.from_newick("((a:1,b:2)c:4,Dogfish:8)r;")


@pytest.fixture(params=CLASSES)
def chain(request):
    return request.param.from_edges([(0, 1), (1, 2)])


@pytest.mark.parametrize(
    "vertices",
    [
        *(np.array([2, 3], dtype) for dtype in ["i1", "u1", "i2", ">u2", "i4", ">i4", "u4", "i8", ">i8", "u8", object]),
        np.array([3, 9, 2])[::-2],
        np.frombuffer(b"\0" + np.array([2, 3]).tobytes(), np.int64, offset=1),
        np.array(["a", "b"]),
        np.array(["a", 3], object),
        np.ma.array([2, 3]),
        array.array("H", [2, 3]),
        [np.uint8(2), np.str_("b")],
        ("a", 3),
        range(2, 4),
    ],
    ids=repr,
)
def test_kinds_of_sequence(tree, vertices):
    assert tree.path_length(vertices, "r").tolist() == tree.path_length([0, 0], iter(vertices)).tolist() == [5, 6]


@pytest.mark.parametrize("vertex", [2, "a", np.int8(2), np.uint64(2), np.str_("a"), np.array(2)], ids=repr)
def test_one_vertex_gives_a_plain_answer(tree, vertex):
    answers = tree.path_length(vertex, "r"), tree.depth(vertex), tree.is_leaf(vertex), tree.mrca(vertex, 3)
    assert answers == (5, 2, True, 1) and list(map(type, answers)) == [float, int, bool, int]


@pytest.mark.parametrize("empty", [[], np.array([]), np.array([], int)], ids=repr)
def test_empty_sequences(tree, empty):
    assert (tree.path_length(empty, 0).dtype, tree.depth(empty).dtype, tree.connected(empty, empty).dtype) == (float, np.int64, bool)
    assert tree.length_matrix(empty).shape == (0, 0)
    assert ett.Graph.from_edges(empty).edges().shape == (0, 2)


@pytest.mark.parametrize("vertex", [3, -1, 2**31, 2**32 - 1, 2**32, 2**64, pytest.param(10**5000, id="vast"), "nobody", "", "\ud800"])
def test_unknown_vertices(chain, vertex):
    assert vertex not in chain
    for ask in [lambda: chain.connected(0, vertex), lambda: chain.has_edge([0, vertex], 1), lambda: chain.path(vertex, 0)]:
        with pytest.raises(ett.UnknownVertexError):
            ask()


@pytest.mark.parametrize("ids", [np.array([-1]), np.array([2**32]), np.array([2**64 - 1], "u8"), np.array([-(2**32)])], ids=repr)
def test_ids_in_arrays_do_not_wrap_round(chain, ids):
    with pytest.raises(ett.UnknownVertexError):
        chain.connected(ids, 0)


@pytest.mark.parametrize(
    "junk",
    [True, np.True_, 1.0, 0.5, float("nan"), None, 1j, b"\1", [True], [[0]], [None], np.array(1.0), np.array([1.0]), np.array([True])]
    + [np.zeros((1, 1), int), np.ma.array([0, 1], mask=[0, 1]), np.array([1], "m8[s]"), np.array([b"a"])],
    ids=repr,
)
def test_what_is_no_vertex(chain, junk):
    assert junk not in chain
    for ask in [chain.connected, chain.path]:
        with pytest.raises(ett.ArgumentError):
            ask(junk, 0)


def test_unequal_lengths(chain):
    with pytest.raises(ett.ArgumentError, match="1 and 2"):
        chain.connected([0], np.array([1, 2]))


def test_an_iterable_keeps_its_own_error(chain):
    with pytest.raises(ZeroDivisionError):
        chain.connected((1 // divisor for divisor in [1, 0]), 0)


@pytest.mark.parametrize("cls", CLASSES)
@pytest.mark.parametrize(
    "edges",
    [[0, 1], [(0, 1, 2)], [(0,)], ["ab"], "ab", {(0, 1): 2}, [(0, "a")], [(0, 2**31)], np.zeros((2, 3), int), np.ones((1, 2)), 5],
    ids=repr,
)
def test_what_is_no_list_of_edges(cls, edges):
    with pytest.raises(ett.ArgumentError):
        cls.from_edges(edges)


@pytest.mark.parametrize("cls", CLASSES)
def test_arrays_of_edges_both_ways(cls):
    edges = np.asfortranarray([[0, 1], [0, 2], [2, 3]], ">u2")
    assert sorted(map(sorted, cls.from_edges(edges).edges().tolist())) == edges.tolist()


def test_arrays_of_parents_both_ways(tree):
    again = ett.NamedForest.from_parents(tree.parents(), lengths=tree.lengths(), names=tree.name(tree))
    assert again.to_newick() == tree.to_newick()
    forest = ett.LabeledForest.from_parents(tree.parents(), lengths=tree.lengths())
    assert ett.NamedForest.from_forest(forest, names=tree.name(tree)).to_newick() == tree.to_newick()


@pytest.mark.parametrize("cls", [ett.NamedForest, ett.LabeledForest])
@pytest.mark.parametrize(
    ("parents", "lengths", "error"),
    [
        ([-2], None, ett.UnknownVertexError),
        ([-1, 2], None, ett.UnknownVertexError),
        ([2**70], None, ett.UnknownVertexError),
        ([0], None, ett.CycleError),
        ([1, 0], None, ett.CycleError),
        (np.array([np.nan, 0]), None, ett.ArgumentError),
        ([-1, 0], [1], ett.ArgumentError),
        ([-1, 0], [None, np.inf], ett.ArgumentError),
        ([-1, 0], [None, "1"], ett.ArgumentError),
    ],
)
def test_bad_parents(cls, parents, lengths, error):
    with pytest.raises(error):
        cls.from_parents(parents, lengths=lengths)


@pytest.mark.parametrize(
    "refused",
    [
        lambda tree: tree.set_length("a", "c", float("nan")),
        lambda tree: tree.set_length("a", "c", 10**400),
        lambda tree: tree.set_length("a", "c", True),
        lambda tree: tree.set_value("a", 2**63),
        lambda tree: tree.set_value("a", 1.5),
        lambda tree: tree.toward("a", "r", -1),
        lambda tree: tree.rename("a", "b"),
        lambda tree: tree.rename("a", "\ud800"),
        lambda tree: tree.set_comments("a", "text"),
        lambda tree: tree.set_comments("a", ["a]b"]),
        lambda tree: tree.set_comments("a", [None]),
        lambda tree: tree.from_parents([-1, 0], names={"a", "b"}),
        lambda tree: tree.from_parents([-1, 0], names=["a"]),
        lambda tree: tree.from_edges([{"a", "b"}]),
        lambda tree: tree.remove_vertex("a"),
        lambda tree: tree.mrca(),
        lambda tree: tree.prune(),
        lambda tree: tree.prune(keep=["a"], remove=["b"]),
        lambda tree: tree.prune(keep=[]),
        lambda tree: tree.reroot(outgroup=[]),
        lambda tree: tree.reroot(outgroup=["a", "Dogfish", "r"]),
    ],
)
def test_a_refusal_changes_nothing(tree, refused):
    before = tree.to_newick()
    with pytest.raises(ett.ArgumentError):
        refused(tree)
    assert tree.to_newick() == before


def test_an_unknown_name_gets_a_suggestion(tree):
    for ask in [tree.depth, lambda name: tree.depth([name]), lambda name: tree.prune(keep=[name])]:
        with pytest.raises(KeyError, match="^no vertex is named `dogfish`.*Dogfish"):
            ask("dogfish")


def test_building_from_names():
    assert ett.NamedGraph.from_edges({("a", "b"), ("b", "c")}).degree("b") == 2
    with pytest.raises(ett.CycleError, match="`b` and `a`"):
        ett.NamedForest.from_edges([("a", "b"), ("b", "a")])
    with pytest.raises(ett.UnknownVertexError, match="`c`"):
        ett.NamedGraph.from_edges([("a", "c")], names=["a", "b"])
    with pytest.raises(ett.ArgumentError, match="several"):
        ett.NamedGraph.from_edges([("a", "b")], names=["a", "b", "b"])


def test_a_repeated_name_is_not_guessed():
    forest = ett.NamedForest.from_newick("(a,b); (a,c);")
    assert "a" in forest and forest.prune(keep="a").tree_count == 2
    with pytest.raises(ett.ArgumentError):
        forest.depth("a")
    with pytest.raises(ett.NotConnectedError):
        forest.length_matrix(["b", "c"])


def test_a_sum_that_is_too_large_for_an_array(tree):
    tree.set_value("a", 2**63 - 1)
    tree.set_value("b", 1)
    assert tree.tree_sum("a") == 2**63
    with pytest.raises(ett.ArgumentError):
        tree.tree_sum(["a"])


def test_copying_a_subtree_within_one_forest(tree):
    assert tree.copy_tree(tree, "c") == tree.roots()[1]
    assert tree.to_newick().splitlines()[1] == "(a:1,b:2)c:4;"


@pytest.mark.parametrize("cls", CLASSES)
def test_a_batch_says_how_far_it_came(cls):
    edges = [(vertex, vertex + 1) for vertex in range(3000)]
    chain = cls.from_edges(edges)
    remove = chain.cut_all if hasattr(chain, "cut_all") else chain.remove_edges
    with pytest.raises(ett.UnknownVertexError) as caught:
        remove([(0, 1), (1, "nobody")])
    assert caught.value.index is None and chain.edge_count == 3000
    with pytest.raises(ett.NoEdgeError, match="at index 2500") as caught:
        remove([*edges[:2500], (0, 9), *edges[2500:]])
    assert caught.value.index == 2500 and chain.edge_count == 500


def test_a_huge_matrix_is_a_memory_error(tree):
    with pytest.raises(MemoryError):
        tree.length_matrix(np.zeros(10**7, np.int8))


def test_few_pairs_and_many_get_the_same_answers_and_errors():
    generator = np.random.default_rng(1)
    parents = [-1, *(generator.integers(child) for child in range(1, 400)), -1]
    tree = ett.NamedForest.from_parents(parents, lengths=generator.random(401) * 1e-6)
    u, v = generator.integers(400, size=(2, 500))
    for query in [tree.path_length, tree.distance, tree.mrca]:
        singles = [query(int(a), int(b)) for a, b in zip(u, v, strict=True)]
        assert query(u, v).tolist() == singles and query(u[:5], v[:5]).tolist() == singles[:5]
        with pytest.raises(ett.NotConnectedError):
            query(u, 400)
        with pytest.raises(ett.UnknownVertexError, match="no vertex with id 401"):
            query(u, 401)


def test_a_refused_batch_warns_of_what_its_earlier_links_left_out():
    tree = ett.NamedForest.from_newick("r; [&R] a; b;")
    with pytest.warns(ett.NoteWarning, match="loses its name"), pytest.raises(ett.CycleError):
        tree.link_all([("a", "r"), ("b", "b")])
