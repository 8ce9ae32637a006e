"""Measures of a graph's extent."""

from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np

from .._arrays import Array
from .centrality import closeness
from .components import is_mutually_reachable
from .converted import Converted, Node, solve
from .registry import Arguments, Work, serves, without
from .search import Searcher


def unreachable(G: Converted) -> Exception:
    what = "digraph is not strongly" if G.is_directed() else "graph is not"
    error: Exception = nx.NetworkXError(f"Found infinite path length because the {what} connected")
    return error


def farthest(G: Converted, weight: Hashable, vertices: list[int] | None = None) -> Array:
    if vertices is None and weight is None:
        if len(G) > 0 and not is_mutually_reachable(G):
            raise unreachable(G)
        return solve("eccentricity", G.graph())["eccentricity"]
    searcher = Searcher(G, weight)
    found = []
    for source in range(len(G)) if vertices is None else vertices:
        distances = searcher.search(source).distances
        if len(distances) < len(G):
            raise unreachable(G)
        found.append(distances[-1])
    return np.array(found)


def unless_some_nodes(given: Arguments) -> Work:
    return Work.PASS if "v" in given else Work.PAIRS


@serves(unless_some_nodes, without("sp"))
def eccentricity(G: Converted, v: Any = None, sp: None = None, weight: Hashable = None) -> Any:
    if v is None:
        return G.by_node(farthest(G, weight))
    vertices = G.among(v)
    found = dict(zip(G.named(vertices), farthest(G, weight, vertices).tolist(), strict=True))
    return found[v] if v in G.original else found


# `usebounds` chooses between two methods with one answer. Dioid always bounds.


@serves(Work.PAIRS, without("e"))
def diameter(G: Converted, e: None = None, usebounds: bool = False, weight: Hashable = None) -> Any:
    if weight is None and len(G) > 0 and is_mutually_reachable(G):
        return solve("eccentricity", G.graph(), diameter=True).totals["diameter"]
    return farthest(G, weight).max().item()


@serves(Work.PAIRS, without("e"))
def radius(G: Converted, e: None = None, usebounds: bool = False, weight: Hashable = None) -> Any:
    return farthest(G, weight).min().item()


@serves(Work.PAIRS, without("e"))
def center(
    G: Converted, e: None = None, usebounds: bool = False, weight: Hashable = None
) -> list[Node]:
    if len(G) == 0:
        raise NotImplementedError("the error for a graph without nodes varies with NetworkX")
    found = farthest(G, weight)
    return G.named(found == found.min())


@serves(Work.PAIRS, without("e"))
def periphery(
    G: Converted, e: None = None, usebounds: bool = False, weight: Hashable = None
) -> list[Node]:
    found = farthest(G, weight)
    return G.named(found == found.max())


def sum_of_distances(G: Converted, weight: Hashable) -> Any:
    """Over all ordered pairs of a connected graph, where closeness is (n - 1) / sum."""
    scores = closeness(G, weight)
    sums = (len(G) - 1) / scores[scores > 0]
    if G.edges(weight).weights.dtype.kind == "f":
        return float(sums.sum())
    if sums.max(initial=0) >= 2**48:
        raise NotImplementedError("the distances are too long to add up exactly")
    return sum(map(round, sums.tolist()))


@serves(Work.PAIRS)
def wiener_index(G: Converted, weight: Hashable = None) -> Any:
    if not is_mutually_reachable(G):
        return float("inf")
    total = sum_of_distances(G, weight)
    return total if G.is_directed() else total / 2


@serves(Work.PAIRS)
def average_shortest_path_length(
    G: Converted, weight: Hashable = None, method: str | None = None
) -> Any:
    methods = ("unweighted", "dijkstra", "bellman-ford", "floyd-warshall", "floyd-warshall-numpy")
    if method is not None and method not in methods:
        raise ValueError(f"method not supported: {method}")
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept(
            "the null graph has no paths, thus there is no average shortest path length"
        )
    if len(G) == 1:
        return 0
    if not is_mutually_reachable(G):
        raise nx.NetworkXError(f"Graph is not {'strongly ' if G.is_directed() else ''}connected.")
    return sum_of_distances(G, None if method == "unweighted" else weight) / (len(G) * (len(G) - 1))
