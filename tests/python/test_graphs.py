"""Graphs from and to arrays, tables, matrices, NetworkX and files."""

import gc
import weakref
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse as sp

import dioid
from dioid import Graph


def edges(graph):
    return sorted(graph.to_pandas().itertuples(index=False, name=None), key=repr)


NAMES = {
    "consecutive": [3, 4, 5],
    "with gaps": [-7, 0, 12],
    "far apart": [-(2**63), 5, 2**63 - 1],
    "beyond 63 bits": [1, 2**63, 2**64 - 1],
    "text": ["ann", "Łukasz", "a b"],
    "real": [0.5, 1.0, 2.5],
}


@pytest.mark.parametrize("names", NAMES.values(), ids=NAMES)
@pytest.mark.parametrize("way", ["lists", "rows", "pandas", "categories", "arrow", "polars"])
def test_names_survive_each_way_in(names, way):
    a, b, c = names
    rows = [(a, b, 2), (b, c, 3), (c, b, 5)]
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    categories = frame.astype({"source": "category", "target": "category"})
    graph = {
        "lists": lambda: Graph.from_edges(*zip(*rows, strict=True)),
        "rows": lambda: Graph.from_edges(iter(rows)),
        "pandas": lambda: Graph.from_pandas(frame),
        "categories": lambda: Graph.from_pandas(categories),
        "arrow": lambda: Graph.from_arrow(pa.table(categories)),
        "polars": lambda: Graph.from_arrow(pl.from_pandas(frame)),
    }[way]()
    assert graph.names.tolist() == list(graph) == names
    assert [graph.index(name) for name in names] == [0, 1, 2]
    assert edges(graph) == sorted(rows, key=repr)


def test_any_hashable_is_a_name():
    names = [(0, 1), frozenset("a"), 1, "1", pd.Timestamp("2020-01-02")]
    graph = Graph.from_edges(list(zip(names, names[1:], strict=False)))
    table = dioid.bfs(graph, source=(0, 1)).to_pandas()
    assert table.index.tolist() == names
    assert table.parent.tolist() == [names[0], *names[:-1]]
    assert "2" not in graph and [] not in graph


def test_polars_categories_and_chunks():
    part = pl.DataFrame({"source": ["a", "b"], "target": ["b", "c"]}).cast(pl.Categorical)
    graph = Graph.from_arrow(pl.concat([part, part], rechunk=False), merge="count")
    assert edges(graph) == [("a", "b", 2), ("b", "c", 2)]


def test_arrays_may_have_any_layout():
    wide = np.array([[0, 9, 1], [1, 9, 2]], dtype=">i2")
    unaligned = np.frombuffer(b"\0" + np.array([1.5, 2.5]).tobytes(), offset=1)
    graph = Graph.from_edges(wide[::-1, ::2], weights=unaligned)
    assert edges(graph) == [(0, 1, 2.5), (1, 2, 1.5)]
    assert edges(Graph.from_edges(np.array([[0, 1, 0.5]]))) == [(0, 1, 0.5)]
    assert edges(Graph.from_edges([0], [1], [Decimal("0.25")])) == [(0, 1, 0.25)]


def test_vertices_give_the_order_and_the_isolated():
    graph = Graph.from_edges([(5, 1)], vertices=[9, 5, 1])
    assert graph.out_degrees.tolist() == [0, 1, 0]
    assert graph.in_degrees.tolist() == [0, 0, 1]
    with pytest.raises(KeyError, match="no vertex 5"):
        Graph.from_edges([(5, 1)], vertices=[9, 1])
    with pytest.raises(ValueError, match="1 is listed twice"):
        Graph.from_edges([(5, 1)], vertices=[1, 5, 1])


@pytest.mark.parametrize(
    "merge, weight", [("least", 5), ("greatest", 2**31 - 1), ("sum", 2**31 + 4), ("count", 2)]
)
def test_repeated_edges_merge(merge, weight):
    weights = np.array([5, 2**31 - 1], dtype=np.int32)
    graph = Graph.from_edges([0, 1], [1, 0], weights, directed=False, merge=merge)
    assert edges(graph) == [(0, 1, weight)]


def test_a_merge_that_was_not_chosen_is_a_warning_at_the_caller():
    with pytest.warns(UserWarning, match="merged 1 repeated edge,") as caught:
        Graph.from_edges([(0, 1), (0, 1)])
    assert caught[0].filename == __file__


def test_columns_are_found_or_asked_for():
    frame = pd.DataFrame({"id": [7], "payer": ["a"], "payee": ["b"], "weight": [3]})
    assert edges(Graph.from_pandas(frame.drop(columns="id"))) == [("a", "b", 3)]
    assert edges(Graph.from_pandas(frame, "payee", "payer", weighted=False)) == [("b", "a")]
    with pytest.raises(ValueError, match="must choose among the columns"):
        Graph.from_pandas(frame)
    with pytest.raises(KeyError, match="no column 'sum'"):
        Graph.from_pandas(frame, "payer", "payee", "sum")


@pytest.mark.parametrize("column", ["source", "weight"])
@pytest.mark.parametrize("dtype", ["float64", "Int64", "object"])
def test_a_missing_value_is_refused_by_its_row(column, dtype):
    frame = pd.DataFrame({"source": [0, 1], "target": [1, 2], "weight": [1, 1]})
    frame[column] = pd.Series([1, None], dtype=dtype)
    for make in (
        lambda: Graph.from_pandas(frame),
        lambda: Graph.from_arrow(pa.table(frame)),
        lambda: Graph.from_edges(frame.source, frame.target, frame.weight),
    ):
        with pytest.raises(ValueError, match="row 1 has no value"):
            make()


def test_a_canonical_matrix_is_shared_and_kept_alive():
    matrix = sp.random_array((50, 50), density=0.1, format="csr", rng=1)
    expected, data = (
        matrix.toarray(),
        weakref.ref(matrix.data.base if matrix.data.base is not None else matrix.data),
    )
    graph = Graph.from_scipy(matrix)
    back = graph.to_scipy()
    for name in ("data", "indices", "indptr"):
        assert np.shares_memory(getattr(back, name), getattr(matrix, name))
    del matrix, graph
    gc.collect()
    assert np.array_equal(back.toarray(), expected)
    assert not back.data.flags.writeable
    del back
    gc.collect()
    assert data() is None


@pytest.mark.parametrize("format", ["csr", "csc", "coo", "lil", "bsr"])
def test_any_other_matrix_is_put_in_order_and_left_alone(format):
    unsorted = sp.csr_matrix(([1, 2, 4, 8], [2, 1, 2, 0], [0, 3, 3, 4]), (3, 3), dtype=np.float32)
    matrix = unsorted.asformat(format)
    assert edges(Graph.from_scipy(matrix)) == [(0, 1, 2), (0, 2, 5), (2, 0, 8)]
    both_ways = Graph.from_scipy(matrix, directed=False, vertices=["a", "b", "c"])
    assert edges(both_ways) == [("a", "b", 2), ("a", "c", 5)]
    assert format != "csr" or matrix.indices.tolist() == [2, 1, 2, 0]


@pytest.mark.parametrize(
    "array, place, value",
    [("indices", 0, 9), ("indices", 0, -1), ("indptr", 1, 7), ("data", 0, np.nan)],
)
def test_a_damaged_matrix_is_refused(array, place, value):
    matrix = sp.eye_array(3, format="csr")
    assert matrix.has_canonical_format
    getattr(matrix, array)[place] = value
    with pytest.raises(ValueError):
        Graph.from_scipy(matrix)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_networkx_round_trip(kind):
    original = kind([((0, 0), "b", {"weight": 0.5}), ("b", "b", {"weight": 2}), ("b", 7)])
    original.add_node("alone")
    back = Graph.from_networkx(original).to_networkx()
    original["b"][7]["weight"] = 1
    assert type(back) is kind and nx.utils.graphs_equal(back, original)
    view = original.subgraph(["b", 7])
    assert Graph.from_networkx(view, weight=None).edge_count == 2


@pytest.mark.filterwarnings("ignore:CSV cannot mark")
@pytest.mark.parametrize("suffix", ["dioid", "csv.gz", "graphml", "parquet", "arrow"])
@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("names", [("ann", "Łukasz", "a b"), (3, 10, 2**40)])
def test_file_round_trip(tmp_path, suffix, directed, names):
    a, b, c = names
    graph = Graph.from_edges([(a, b, 0.5), (b, c, 2.0)], directed=directed)
    graph.write(tmp_path / f"graph.{suffix}")
    back = dioid.read(tmp_path / f"graph.{suffix}", directed=directed if "csv" in suffix else None)
    assert back.directed == directed
    assert nx.utils.graphs_equal(back.to_networkx(), graph.to_networkx())
    assert len(list(tmp_path.iterdir())) == 1


def test_reading_takes_options_and_speaks_of_keywords(tmp_path):
    path = tmp_path / "payments.csv"
    path.write_text("id;payer;payee;amount\n1;a;b;1,5\n2;a;b;2\n3;b;c;oops\n")
    columns = {"source": "payer", "target": 2, "weight": "amount", "merge": "sum"}
    with pytest.raises(dioid.FileError, match=r"payments.csv:4: .*oops") as caught:
        dioid.read(path, **columns)
    assert isinstance(caught.value, OSError) and "--" not in str(caught.value)
    with pytest.warns(UserWarning, match="oops"):
        assert edges(dioid.read(path, **columns, skip_bad_rows=True)) == [("a", "b", 3.5)]


def test_the_systems_errors_have_their_own_types(tmp_path, roads):
    for name in ("absent.mtx", "absent.parquet", b"\xff.mtx".decode(errors="surrogateescape")):
        with pytest.raises(FileNotFoundError):
            dioid.read(tmp_path / name)
        with pytest.raises(FileNotFoundError):
            roads.write(tmp_path / "absent" / name)
    with pytest.raises(IsADirectoryError):
        dioid.read(tmp_path)


def test_what_a_file_cannot_hold_is_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="written as text"):
        Graph.from_edges([((0, 1), -1)]).write(tmp_path / "names.dioid")
    with pytest.warns(UserWarning, match="isolated"):
        Graph.from_edges([(0, 1)], vertices=range(3)).write(tmp_path / "edges.parquet")
    with pytest.raises(ValueError, match="the same name"):
        Graph.from_edges([(1, "1")]).write(tmp_path / "clash.dioid")


def test_subgraphs_keep_names_and_weights(roads):
    assert edges(roads.subgraph({"b", "c", "isle"})) == [("c", "b", 2)]
    assert roads.subgraph(roads.out_degrees == 1).names.tolist() == ["b", "c", "isle"]
    assert ("d", "b", 5) in edges(roads.reverse())
    parts = Graph.from_edges([(0, 1), (7, 5), (5, 9)])
    assert edges(parts.largest_component()) == [(5, 9), (7, 5)]


@pytest.mark.parametrize("dtype, result", [("f4", "f4"), ("f8", "f8"), ("i2", "f8"), (">f8", "f8")])
@pytest.mark.parametrize("shape", [(5,), (5, 0), (5, 3), (5, 40)])
def test_products_with_features(roads, dtype, result, shape):
    features = np.asfortranarray(np.arange(np.prod(shape)).reshape(shape), dtype)[::-1]
    matrix = roads.to_scipy().toarray()
    assert (roads @ features).dtype == result
    assert np.array_equal(roads @ features, matrix @ features)
    assert np.array_equal(features.T @ roads, features.T @ matrix)
