"""Threads and signals."""

import concurrent.futures
import os
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest
import succinct_ett as ett

needs_unix = pytest.mark.skipif(os.name != "posix", reason="it uses pipes and signals")


def test_queries_run_side_by_side():
    forest, ids = ett.LabeledForest.from_parents(np.arange(5000) - 1), np.arange(5000)
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        for start, distances in enumerate(pool.map(lambda start: forest.distance(start, ids), range(20))):
            assert (distances == abs(ids - start)).all()


def test_an_edit_during_a_query_is_refused_clearly():
    forest, ids, stop = ett.LabeledForest.from_parents(np.arange(5000) - 1), np.arange(5000), threading.Event()

    def query():
        while not stop.is_set():
            assert (forest.distance(0, ids) == ids).all()

    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        running = pool.submit(query)
        try:
            # This can only be refused while the other thread has let go of the GIL in mid-query.
            with pytest.raises(ett.StateError, match="another thread"):
                while not running.done():
                    forest.set_length(0, 1, 1)
        finally:
            stop.set()
        running.result()


def test_another_thread_cannot_edit_within_a_transaction():
    graph = ett.Graph(3)
    with concurrent.futures.ThreadPoolExecutor(1) as pool, graph.transaction():
        graph.insert_edge(0, 1)
        assert pool.submit(graph.connected, 0, 1).result()
        for refused in [pool.submit(graph.insert_edge, 1, 2), pool.submit(graph.transaction().__enter__)]:
            assert isinstance(refused.exception(), ett.StateError)
    assert graph.edge_count == 1


def test_short_transactions_do_not_refuse_other_threads_queries():
    graph, stop = ett.Graph.from_edges([(0, 1), (1, 2)]), threading.Event()

    def query():
        while not stop.is_set():
            assert graph.connected(0, 1)

    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        running = pool.submit(query)
        try:
            for _ in range(20_000):
                with graph.transaction() as transaction:
                    graph.remove_edge(1, 2)
                    transaction.rollback()
        finally:
            stop.set()
        running.result()


def test_the_end_of_a_stores_block_waits_for_other_threads():
    ids = np.arange(200_000)
    with concurrent.futures.ThreadPoolExecutor(1) as pool:
        with ett.LabeledForest.from_parents(ids - 1).create_store("path.ett") as store:
            running = pool.submit(store.contents.distance, 0, ids)
            # An edit outside a transaction is always refused, and the message shows when the query is under way.
            while "another thread" not in str(pytest.raises(ett.StateError, store.contents.cut, 0, 1).value):
                if running.done():
                    running = pool.submit(store.contents.distance, 0, ids)
        assert (running.result() == ids).all()
    ett.LabeledForest.open_store("path.ett").close()


def test_an_argument_may_use_the_object():
    graph = ett.Graph(1)
    assert graph.insert_edges((0, graph.add_vertex()) for _ in range(3)) == 3


# A second thread says "working" once the main one has locked the object, which it finds out by how an edit is refused.
INTERRUPTED = """
import os, signal, threading, time, numpy as np, succinct_ett as ett
signal.signal(signal.SIGINT, signal.default_int_handler)
n = 300_000
subject = {build}
def announce():
    while True:
        try:
            subject.remove_vertex(n)
        except ett.UnknownVertexError:
            time.sleep(0.001)
        except ett.StateError:
            return print("working", flush=True)
threading.Thread(target=announce, daemon=True).start()
try:
    {work}
except KeyboardInterrupt:
    print("stopped", len(subject) == n, os.listdir())
"""


def start(program):
    return subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE, text=True)


def output_after_ctrl_c(process):
    try:
        process.send_signal(signal.SIGINT)
        return process.communicate(timeout=120)[0]
    finally:
        process.kill()


@needs_unix
@pytest.mark.parametrize(
    ("build", "work"),
    [
        # Each of these would take hours.
        ("ett.Graph.from_edges(np.c_[0 : n - 1, 1:n])", "subject.is_bridge(np.full(10**7, n // 2), n // 2 + 1)"),
        ("ett.NamedForest.from_parents(np.arange(n) - 1)", "subject.write_length_matrix('matrix.csv', np.arange(n))"),
    ],
)
def test_ctrl_c_stops_long_work(build, work):
    with start(INTERRUPTED.format(build=build, work=work)) as process:
        assert process.stdout.readline() == "working\n"
        assert output_after_ctrl_c(process) == "stopped True []\n"


@needs_unix
def test_a_signal_ends_the_wait_for_one_long_call():
    n = 3_000_000
    tree = ett.NamedForest.from_parents(np.arange(n) - 1, lengths=np.ones(n))

    def interrupt_if_working(*_):
        # Only while the rooting is under way is an edit refused for being in its way.
        try:
            tree.remove_vertex(n)
        except ett.StateError:
            signal.setitimer(signal.ITIMER_REAL, 0)
            raise KeyboardInterrupt from None
        except ett.UnknownVertexError:
            pass

    before = signal.signal(signal.SIGALRM, interrupt_if_working)
    try:
        signal.setitimer(signal.ITIMER_REAL, 0.01, 0.01)
        with pytest.raises(KeyboardInterrupt):
            tree.reroot()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert tree.distance(0, n - 1) == n - 1


@needs_unix
def test_ctrl_c_stops_reading():
    os.mkfifo("pipe")
    program = """
import signal, succinct_ett as ett
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    ett.NamedForest.read("pipe")
except KeyboardInterrupt:
    print("stopped")
"""
    with start(program) as process, open("pipe", "wb", buffering=0) as pipe:
        pipe.write(b"(" + b"a," * 100_000)
        process.send_signal(signal.SIGINT)
        with pytest.raises(BrokenPipeError):
            while True:
                pipe.write(b"a," * 1000)
        assert process.communicate()[0] == "stopped\n"
