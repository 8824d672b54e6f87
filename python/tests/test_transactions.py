"""Transactions, in memory and in a store."""

import contextlib
import random
import subprocess
import sys
from pathlib import Path

import pytest
import succinct_ett as ett

both_classes = pytest.mark.parametrize("cls", [ett.LabeledForest, ett.Graph])


class Abandon(Exception):
    pass


def state(subject):
    edges = sorted(map(sorted, subject.edges().tolist()))
    lengths = [subject.length(u, v) for u, v in edges] if isinstance(subject, ett.LabeledForest) else None
    return list(subject), subject.id_bound, edges, lengths


def edit(subject, rng):
    u, v = rng.sample(list(subject), 2)
    is_forest = isinstance(subject, ett.LabeledForest)
    if rng.random() < 0.1:
        subject.add_vertex()
    elif not subject.neighbors(u) and len(subject) > 10:
        subject.remove_vertex(u)
    elif subject.connected(u, v) and (is_forest or rng.random() < 0.7):
        (subject.cut_all if is_forest else subject.remove_edges)([subject.path(u, v)[:2]])
    elif is_forest:
        subject.link(u, v, rng.choice([None, rng.random()]))
    else:
        subject.insert_edge(u, v)


def random_transaction(subject, rng, depth=0):
    before, ending = state(subject), rng.choice(["commit", "commit", "raise", "rollback"])
    with contextlib.suppress(Abandon), subject.transaction() as transaction:
        for _ in range(rng.randrange(8)):
            if depth < 2 and rng.random() < 0.2:
                random_transaction(subject, rng, depth + 1)
            else:
                edit(subject, rng)
        inside = state(subject)
        if ending == "raise":
            raise Abandon
        if ending == "rollback":
            transaction.rollback()
    assert state(subject) == (inside if ending == "commit" else before)


@both_classes
def test_random_transactions(cls):
    rng, subject = random.Random(1), cls(12)
    for _ in range(150):
        random_transaction(subject, rng)
        edit(subject, rng)


@both_classes
def test_a_store_has_each_commit_on_disk_and_nothing_else(cls):
    rng = random.Random(2)
    cls(12).create_store("store.ett").close()
    for _ in range(5):
        with cls.open_store("store.ett") as store:
            for _ in range(10):
                random_transaction(store.contents, rng)
                assert state(cls.load("store.ett")) == state(store.contents)
            if rng.random() < 0.5:
                store.checkpoint()


def test_earlier_commits_and_named_readers():
    with ett.Graph(3).create_store("store.ett") as store:
        for edge in [(0, 1), (1, 2)]:
            with store.transaction():
                store.contents.insert_edge(*edge)
        assert [ett.Graph.load("store.ett", commit=commit).edge_count for commit in range(3)] == [0, 1, 2]
        with pytest.warns(ett.NoteWarning, match="2 commits"):
            assert ett.NamedGraph.read("store.ett").edge_count == 2
        store.checkpoint()
        with pytest.raises(ett.ArgumentError):
            ett.Graph.load("store.ett", commit=1)


def test_a_process_that_dies_leaves_its_last_commit():
    program = """
import os, succinct_ett as ett
store = ett.Graph(3).create_store("store.ett")
with store.transaction():
    store.contents.insert_edge(0, 1)
with store.transaction():
    store.contents.insert_edge(1, 2)
    os._exit(7)
"""
    assert subprocess.run([sys.executable, "-c", program]).returncode == 7
    with Path("store.ett-journal").open("ab") as journal:
        journal.write(b"torn")
    with pytest.warns(ett.NoteWarning, match="dropped 4 bytes"), ett.Graph.open_store("store.ett") as store:
        assert (store.latest_commit, store.contents.edge_count) == (1, 1)


def test_a_store_is_not_replaced():
    with ett.Graph(2).create_store("store.ett") as store:
        with store.transaction():
            store.contents.insert_edge(0, 1)
        with pytest.raises(ett.FileError, match="another writer"):
            ett.Graph.open_store("store.ett")
    with pytest.raises(FileExistsError):
        ett.Graph().create_store("store.ett")
    for replace in [ett.Graph().save, lambda path: ett.NamedGraph().write(path, format="edges")]:
        for path in ["store.ett", "store.ett-journal"]:
            with pytest.raises(ett.FileError, match="journal"):
                replace(path)
    assert ett.Graph.load("store.ett").edge_count == 1


def test_what_a_store_refuses():
    store = ett.Graph(2).create_store("store.ett")
    graph = store.contents
    with pytest.raises(ett.StateError, match="only inside"):
        graph.insert_edge(0, 1)
    with store.transaction():
        for refused in [store.checkpoint, store.close]:
            with pytest.raises(ett.StateError, match="transaction is open"):
                refused()
    assert graph.copy().insert_edge(0, 1)
    store.close()
    store.close()
    for refused in [graph.edges, graph.add_vertex, graph.copy, store.checkpoint, store.transaction().__enter__]:
        with pytest.raises(ett.StateError, match="closed"):
            refused()
    assert "closed" in repr(store)


def test_transactions_out_of_order_are_undone():
    graph = ett.Graph(2)
    outer, inner = graph.transaction().__enter__(), graph.transaction().__enter__()
    graph.insert_edge(0, 1)
    for refused in [outer.__enter__, outer.rollback, lambda: outer.__exit__(None, None, None), lambda: inner.__exit__(None, None, None)]:
        with pytest.raises(ett.StateError):
            refused()
    assert graph.edge_count == 0
