"""Whatever is passed, there is an answer or an ordinary exception."""

import inspect
from contextlib import suppress

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import dioid
from dioid import Graph

pytestmark = pytest.mark.filterwarnings("ignore")

ORDINARY = ValueError, TypeError, KeyError, OverflowError, MemoryError, OSError
ODD_VALUES = [
    *(None, True, -1, 0, 2**70, 0.5, np.nan, np.inf, 1j, "", "a\0", b"a", object(), pd.NA),
    *([], [None], [[]], [[0, 1], [2]], [[0, 1]], [0, 1, 2], ["a", 1], {}, {0: np.nan}, range(3)),
    *(np.array(3), np.zeros((0, 2)), np.ones((3, 3)), np.ones((2, 2, 2)), np.array(["a", "b"])),
    *(np.array([2**64 - 1] * 3), np.ma.masked_all(3), np.arange(3).astype("M8[ns]")),
    *(pd.DataFrame(), pd.DataFrame([[0, 1]]), pd.Series([1, None]), sp.csr_array((0, 0))),
    *(sp.csr_array((2, 3)), sp.eye_array(2, dtype=complex)),
]
ODD_GRAPHS = {
    "empty": Graph.from_edges([]),
    "no edges": Graph.from_edges([], vertices=range(3)),
    "loops": Graph.from_edges([(0, 0), (1, 1)], directed=False),
    "zero": Graph.from_edges([(0, 1, 0), (1, 2, 0)], directed=False),
    "negative": Graph.from_edges([(0, 1, -1.5), (1, 2, 2)]),
    "infinite": Graph.from_edges([(0, 1, np.inf), (1, 2, -np.inf)]),
    "huge": Graph.from_edges([(0, 1, 2**63 - 1), (1, 2, 2**63 - 1), (2, 0, -(2**63))]),
}


@pytest.mark.parametrize("graph", ODD_GRAPHS.values(), ids=ODD_GRAPHS)
def test_odd_graphs(graph, calls):
    answers = 0
    for name, arguments in calls.items():
        for more in ({}, {"weighted": True}, {"edges": True}):
            with suppress(*ORDINARY):
                getattr(dioid, name)(graph, **arguments, **more).to_pandas()
                answers += 1
    assert answers >= 15
    assert len(graph.largest_component().to_networkx()) <= len(graph)
    assert (graph @ np.ones((len(graph), 2))).shape == (len(graph), 2)


def test_odd_options(calls):
    graph = Graph.from_edges([(0, 1), (1, 2)])
    for name, arguments in calls.items():
        function = getattr(dioid, name)
        for parameter in inspect.signature(function).parameters:
            refusals = 0
            for value in ODD_VALUES:
                try:
                    function(**{"graph": graph, **arguments, parameter: value})
                except ORDINARY:
                    refusals += 1
            assert refusals > len(ODD_VALUES) / 2, (name, parameter)


def test_odd_arguments_of_graphs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    graph = Graph.from_edges([(0, 1), (1, 2)])
    graph.write("graph.csv")
    frame = graph.to_pandas()
    for function, *usual in [
        (Graph.from_edges, [0, 1, 2], [1, 2, 0]),
        (Graph.from_edges, [(0, 1)]),
        (Graph.from_pandas, frame),
        (Graph.from_arrow, graph.to_arrow()),
        (Graph.from_scipy, graph.to_scipy()),
        (Graph.from_networkx, graph.to_networkx()),
        (dioid.read, "graph.csv"),
        (graph.write, "other.csv"),
        *((method, None) for method in (graph.subgraph, graph.index, graph.to, graph.__matmul__)),
    ]:
        names = list(inspect.signature(function).parameters)
        refusals = 0
        for name in names:
            for value in ODD_VALUES:
                try:
                    repr(function(**dict(zip(names, usual, strict=False)) | {name: value}))
                except ORDINARY:
                    refusals += 1
        assert refusals > len(names) * len(ODD_VALUES) / 2, function
