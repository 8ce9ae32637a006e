"""Threads, signals, progress, pickles and child processes."""

import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import dioid
from dioid import Graph

ENDLESS = 10**12


@pytest.fixture(scope="module")
def large():
    ends = np.random.default_rng(1).integers(100_000, size=(500_000, 2))
    return Graph.from_edges(ends, directed=False, merge="count")


@pytest.mark.parametrize(
    "work",
    [
        lambda large, small: dioid.bc(large),
        lambda large, small: dioid.closeness(large, weighted=True),
        lambda large, small: dioid.pagerank(large, iterations=ENDLESS),
        lambda large, small: dioid.pagerank(small, iterations=ENDLESS),
    ],
)
def test_ctrl_c_from_another_thread_stops_a_run(large, lesmis, work):
    """That the other thread gets to send it shows that the GIL is released."""
    before = dioid.bc(large, samples=4).centrality
    sent = []

    def interrupt():
        sent.append(time.monotonic())
        signal.raise_signal(signal.SIGINT)

    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            threading.Timer(0.3, interrupt).start()
            work(large, lesmis)
    finally:
        signal.signal(signal.SIGINT, handler)
    assert time.monotonic() - sent[0] < 1
    assert dioid.bc(large, samples=4).centrality == pytest.approx(before)


def test_progress_is_reported_and_may_stop_the_run(large, lesmis, capsys):
    reports = []
    dioid.bc(lesmis, progress=lambda done, parts: reports.append((done, parts)))
    assert reports[-1][0] == reports[-1][1] > 0
    dioid.bc(lesmis, progress=True)
    assert "bc: 100%" in capsys.readouterr().err
    with pytest.raises(ZeroDivisionError):
        dioid.bc(large, progress=lambda done, parts: 1 / 0)
    with pytest.raises(RuntimeError, match="while it reports progress"):
        dioid.bc(large, progress=lambda done, parts: dioid.cc(large))


def test_threads_share_a_graph(large):
    fresh = pickle.loads(pickle.dumps(large))
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda v: dioid.sssp(fresh, v).distance, fresh.names[:8]))
    for vertex, distance in zip(large.names, found, strict=False):
        assert np.array_equal(distance, dioid.sssp(large, vertex, threads=1).distance)


def test_a_daemon_thread_may_be_running_at_the_exit():
    program = """
import threading, time, dioid
graph = dioid.Graph.from_edges(range(50_000), range(1, 50_001))
threading.Thread(target=lambda: dioid.pagerank(graph, iterations=10**12), daemon=True).start()
class Slow:
    def __del__(self, sleep=time.sleep): sleep(0.3)
slow = Slow()
time.sleep(0.1)
"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=60)
    assert (ended.returncode, ended.stderr) == (0, b"")


@pytest.mark.parametrize("protocol", [2, 5])
@pytest.mark.parametrize(
    "rows", [[], [(0, 1)], [(0, 1, 2.5)], [("a", (1, 2), 2**40), ("a", "a", 3)]]
)
def test_graphs_pickle(rows, protocol):
    graph = Graph.from_edges(rows, directed=False).to("cpu")
    back = pickle.loads(pickle.dumps(graph, protocol))
    assert repr(back) == repr(graph)
    assert back.to_pandas().equals(graph.to_pandas())


def test_a_stored_pickle_of_version_1_opens(root):
    graph = pickle.loads((root / "tests/python/version1.pickle").read_bytes())
    assert graph.to_pandas().values.tolist() == [["a", "b", 0.5], ["b", "c", 2.0]]
    assert not graph.directed


@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_child_processes_take_graphs_and_give_results(large, method):
    expected = dioid.core(large)
    with multiprocessing.get_context(method).Pool(1) as pool:
        found = pool.apply_async(dioid.core, [large]).get(timeout=100)
    assert repr(found) == repr(expected)
    assert found.to_pandas().equals(expected.to_pandas())


def test_reprs(lesmis):
    assert repr(lesmis) == "<dioid.Graph: 77 vertices, 254 edges, undirected, weighted>"
    assert repr(dioid.cc(lesmis)) == "<dioid.Result of cc: components=1, arrays: component>"


def test_the_back_end_can_be_chosen(lesmis):
    assert dioid.cc(lesmis.to("cpu")).backend == "cpu"
    with pytest.raises(ValueError, match="tpu"):
        lesmis.to("tpu")
    if dioid.why_no_gpu():
        with pytest.raises(RuntimeError, match="CUDA"):
            lesmis.to("cuda")
