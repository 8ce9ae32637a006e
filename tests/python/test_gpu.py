"""The package on a GPU, or on the simulator."""

import networkx as nx
import pytest

import dioid


def test_each_algorithm_gives_the_totals_of_the_cpu(calls):
    ring = nx.circulant_graph(9, [1, 2])
    nx.set_edge_attributes(ring, {edge: 1 + sum(edge) for edge in ring.edges}, "weight")
    for directed in (True, False):
        host = dioid.Graph.from_edges(ring.edges(data="weight"), directed=directed)
        device = host.to("cuda")
        for name, arguments in calls.items():
            if name in ("leiden", "louvain", "spectral") or (name == "toposort" and not directed):
                continue
            expected, found = (getattr(dioid, name)(g, **arguments) for g in (host, device))
            assert (expected.backend, found.backend) == ("cpu", "cuda")
            for result in (expected, found):
                result.totals.pop("iterations", None)
            assert found.totals == pytest.approx(expected.totals), name


def test_results_come_back_by_name(roads):
    found = dioid.sssp(roads.to("cuda"), source="a")
    assert found.distance.tolist() == [0, 3, 1, 8, 2**63 - 1]
    assert found.to_pandas().parent["b"] == "c"
