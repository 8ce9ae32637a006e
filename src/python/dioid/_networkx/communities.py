"""Communities and their modularity."""

from collections.abc import Hashable
from typing import Any

import numpy as np
from networkx.algorithms.community.quality import NotAPartition

from .converted import Converted, Node, solve
from .registry import Work, serves, undirected, without


def communities(
    algorithm: str, G: Converted, weight: Hashable, resolution: float, seed: Any
) -> list[set[Node]]:
    graph = G.graph(weight, "sum")
    options = {"resolution": resolution, "seed": seed.randrange(2**31), "weighted": graph.weighted}
    return G.groups(solve(algorithm, graph, **options)["community"])


@serves(Work.MORE, undirected, without("threshold", "max_level"))
def louvain_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    threshold: float = 1e-07,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Node]]:
    return communities("louvain", G, weight, resolution, seed)


@serves(Work.ALONE, undirected, without("max_level"))
def leiden_communities(
    G: Converted,
    weight: Hashable = "weight",
    resolution: float = 1,
    max_level: None = None,
    seed: Any = None,
) -> list[set[Node]]:
    return communities("leiden", G, weight, resolution, seed)


@serves(Work.MORE)
def modularity(
    G: Converted, communities: Any, weight: Hashable = "weight", resolution: float = 1
) -> float:
    communities = list(communities)
    label = np.full(len(G), -1)
    members = [[G.numbers[node] for node in group if node in G.numbers] for group in communities]
    for number, group in enumerate(members):
        label[group] = number
    if sum(map(len, members)) != len(G) or (label < 0).any():
        raise NotAPartition(G.original, communities)
    if sum(map(len, communities)) != len(G):
        raise NotImplementedError("a community has nodes that the graph lacks")
    sources, targets, weights = G.edges(weight)
    tails, heads = label[sources], label[targets]
    leaving, arriving = (np.bincount(ends, weights, len(communities)) for ends in (tails, heads))
    if not G.is_directed():
        leaving = arriving = (leaving + arriving) / 2
    total = float(leaving.sum())
    within = float(weights[tails == heads].sum(dtype=float))
    return within / total - resolution * float((leaving * arriving).sum()) / total**2
