"""Options and results. The algorithms' own answers are the business of tests/algorithms."""

import gc
import inspect
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dioid
from dioid import Graph

INT32 = np.iinfo(np.int32)


def test_every_command_is_a_documented_function_with_a_table(calls):
    ring = Graph.from_networkx(nx.circulant_graph(9, [1, 2]))
    assert {"bfs", "leiden", "spectral", "match", "walks"} <= calls.keys()
    for name, arguments in calls.items():
        function = getattr(dioid, name)
        for parameter in inspect.signature(function).parameters:
            assert f"\n{parameter} : " in function.__doc__
        result = function(Graph.from_edges([(0, 1)]) if name == "toposort" else ring, **arguments)
        assert name in repr(result)
        assert len(result.to_pandas()) == result.to_arrow().num_rows


def test_the_stubs_know_options_and_results(tmp_path):
    (tmp_path / "user.py").write_text(
        "import dioid\n"
        "graph = dioid.read('g.mtx')\n"
        "steps: int = dioid.pagerank(graph, damping=0.5, precision='single').iterations\n"
        "dioid.pagerank(graph, dampening=0.5)\n"
        "dioid.leiden(graph).rank\n"
    )
    command = [sys.executable, "-m", "mypy", "--strict", "user.py"]
    lines = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stdout
    errors = [line.split(": ")[0] for line in lines.splitlines() if ": error" in line]
    assert errors == ["user.py:4", "user.py:5"], lines


def test_ranks_and_communities_join_by_name(lesmis):
    table = dioid.pagerank(lesmis).to_pandas().join(dioid.leiden(lesmis).to_pandas())
    assert table["rank"].idxmax() == "Valjean"
    assert table["rank"].max() == pytest.approx(0.07543, abs=1e-5)
    assert table.community["Myriel"] == table.community["Napoleon"] != table.community["Javert"]


def test_marks_of_unreached_vertices(roads):
    found = dioid.bfs(roads, "a")
    assert found.distance.tolist() == [0, 1, 1, 2, INT32.max]
    assert found.parent.tolist() == [0, 0, 0, 1, -1]
    assert list(found) == ["distance", "parent"]
    assert found.to_pandas().loc["isle"].isna().all()
    assert found.to_arrow().to_pylist()[4] == {"vertex": "isle", "distance": None, "parent": None}
    assert dioid.sssp(roads, "a").distance.tolist() == [0, 3, 1, 8, 2**63 - 1]
    assert dioid.widest(roads, "a").width.tolist() == [2**63 - 1, 4, 1, 4, -(2**63)]
    assert dioid.widest(roads, "a").to_pandas().width.isna().tolist() == [False] * 4 + [True]
    real = Graph.from_edges([(1, 2, 0.5), (0, 1, 0.5)])
    assert dioid.sssp(real, 1).distance.tolist() == [np.inf, 0, 0.5]
    assert dioid.sssp(real, 1).to_pandas().parent.tolist() == [pd.NA, 1, 1]


def test_arrays_are_dioids_memory_and_outlive_all_else():
    graph = Graph.from_edges([(0, 1), (1, 2)], directed=False)
    result = dioid.core(graph)
    core = result.core
    assert not core.flags.owndata and core is result["core"]
    core += 1
    assert dioid.core(graph).core.tolist() == [1, 1, 1]
    del graph, result
    gc.collect()
    assert core.tolist() == [2, 2, 2]


def test_a_target_gives_a_path_and_a_total(roads):
    found = dioid.sssp(roads, source="a", target="d")
    assert (found.distance, found.path) == (8, ["a", "c", "b", "d"])
    assert found["distance"][3] == 8
    lost = dioid.bfs(roads, source="a", target="isle")
    assert (lost.distance, lost.path) == (np.inf, [])


def test_several_sources_give_a_row_each(roads):
    found = dioid.sssp(roads, sources=["c", "a"])
    assert found.distance[:, 3].tolist() == [7, 8]
    assert found.to_pandas().loc["b"].to_dict() == {"from_c": 2, "from_a": 3}


def test_tables_of_edges_walks_and_listings(roads):
    flows = dioid.maxflow(roads, "a", "d", edges=True)
    assert flows.flow == 5
    assert flows.to_pandas().set_index(["source", "target"]).flow["c", "b"] == 1
    walk = dioid.walks(roads, sources=["c"], length=3, per_vertex=1)
    assert walk.vertices.tolist() == [[2, 1, 3, -1]]
    assert walk.to_arrow().to_pylist() == [{"0": "c", "1": "b", "2": "d", "3": None}]
    assert sorted(dioid.tc(roads, list=True).to_pandas().iloc[0]) == ["a", "b", "c"]
    assert dioid.tc(roads).triangles == 1
    assert dioid.tc(roads)["triangles"].tolist() == [1, 1, 1, 0, 0]
    rated = dioid.similarity(roads, pairs=[("a", "d")], measure="overlap").to_pandas()
    assert rated.values.tolist() == [["a", "d", 1.0]]


def test_values_by_vertex_come_as_mappings_series_or_sequences(roads):
    expected = dioid.ppr(roads, source="c").rank
    for restart in ({"c": 2}, pd.Series({"c": 0.5}), [0, 0, 1, 0, 0]):
        assert dioid.ppr(roads, restart=restart).rank == pytest.approx(expected)
    edge = Graph.from_edges([("x", "y")])
    labels = {"labels": {"a": "town", "d": "town", "b": "port"}, "pattern_labels": ["port", "town"]}
    found = dioid.match(roads, edge, **labels, list=True).to_pandas()
    assert sorted(zip(found.x, found.y, strict=True)) == [("b", "a"), ("b", "d")]


@pytest.mark.parametrize(
    "name, options, error, words",
    [
        ("bfs", {"source": "z"}, KeyError, "no vertex 'z'"),
        ("bfs", {}, ValueError, "source or sources is required"),
        ("bfs", {"source": "a", "sources": ["a"]}, ValueError, "excludes"),
        ("bfs", {"sources": "ab"}, TypeError, "must be a sequence"),
        ("bfs", {"source": "a", "cutoff": -1}, ValueError, "cutoff takes a whole number"),
        ("bfs", {"source": "a", "cutoff": 1.5}, TypeError, "cutoff takes a whole number"),
        ("maxflow", {"source": "a"}, TypeError, "required argument 'target'"),
        ("cc", {"weighted": True}, TypeError, "unexpected keyword argument 'weighted'"),
        ("cc", {"edges": True}, TypeError, "unexpected keyword argument 'edges'"),
        ("cc", {"threads": -1}, ValueError, "threads"),
        ("pagerank", {"damping": np.nan}, ValueError, "damping takes a number from 0 to 1"),
        ("pagerank", {"weighted": "weight"}, TypeError, "True or False"),
        ("pagerank", {"precision": "half"}, ValueError, "double or single"),
        ("ppr", {"restart": [1]}, ValueError, "1 values for 5 vertices"),
        ("walks", {"length": 2**31, "per_vertex": 2**20}, MemoryError, "memory"),
    ],
)
def test_bad_options_name_their_cause(roads, name, options, error, words):
    with pytest.raises(error, match=words):
        getattr(dioid, name)(roads, **options)


def test_errors_of_the_graph():
    cycle = Graph.from_edges([("egg", "hen", -1), ("hen", "egg", 0)])
    with pytest.raises(ValueError, match="egg.*hen"):
        dioid.toposort(cycle)
    with pytest.raises(dioid.NegativeCycle):
        dioid.sssp(cycle, "egg")


def test_giving_up_is_a_warning(lesmis):
    with pytest.warns(dioid.ConvergenceWarning, match="in 2 iterations"):
        assert not dioid.pagerank(lesmis, max_iterations=2).converged
