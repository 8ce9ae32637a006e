"""Spanning trees and forests."""

from collections.abc import Hashable, Iterator
from typing import Any

import networkx as nx
import numpy as np

from .components import count_components
from .converted import Converted, numbered_graph, solve
from .registry import Work, serves, without


def spanning_edges(
    G: Converted, weight: Hashable, ignore_nan: bool, heaviest: bool
) -> Iterator[tuple[Any, ...]]:
    """As (u, v, data) or (u, v, key, data).

    With each edge's rank for its weight there are no ties, so the forest is Kruskal's.
    """
    if G.is_directed():
        raise nx.NetworkXNotImplemented("not implemented for directed type")
    sources, targets, weights = G.edges(weight)
    order = np.argsort(-weights if heaviest else weights, kind="stable")
    if (is_nan := np.isnan(weights)).any():
        if not ignore_nan:
            return refuse_nan(G.named([sources[is_nan][0], targets[is_nan][0]]))
        order = order[~is_nan[order]]
    ranks = np.arange(len(order))
    ranked = numbered_graph(len(G), sources[order], targets[order], ranks, False, "least")
    chosen = order[np.sort(solve("mst", ranked, edges=True)["weight"])]
    ends = zip(G.named(sources[chosen]), G.named(targets[chosen]), strict=True)
    adjacency = G.original._adj
    if not G.is_multigraph():
        return ((u, v, adjacency[u][v]) for u, v in ends)
    # Parallel edges are listed in a row.
    firsts = np.flatnonzero(np.diff(sources, prepend=-1) | np.diff(targets, prepend=-1))
    places = (chosen - firsts[np.searchsorted(firsts, chosen, side="right") - 1]).tolist()
    return (
        (u, v, *list(adjacency[u][v].items())[p]) for (u, v), p in zip(ends, places, strict=True)
    )


def refuse_nan(ends: list[Any]) -> Iterator[tuple[Any, ...]]:
    """As in NetworkX, the error comes with the first edge."""
    yield from ()
    raise ValueError(f"NaN found as an edge weight. Edge {tuple(ends)}")


def trimmed(edges: Iterator[tuple[Any, ...]], keys: bool, data: bool) -> Iterator[tuple[Any, ...]]:
    for u, v, *key, attributes in edges:
        yield u, v, *(key if keys else ()), *((attributes,) if data else ())


def spanning_tree(G: Converted, weight: Hashable, ignore_nan: bool, heaviest: bool) -> Any:
    edges = spanning_edges(G, weight, ignore_nan, heaviest)
    tree = type(G.original)()
    tree.graph.update(G.original.graph)
    tree.add_nodes_from(G.original.nodes.items())
    tree.add_edges_from(edges)
    return tree


@serves(Work.MORE, without("algorithm"))
def minimum_spanning_edges(
    G: Converted,
    algorithm: str = "kruskal",
    weight: Hashable = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[tuple[Any, ...]]:
    return trimmed(spanning_edges(G, weight, ignore_nan, heaviest=False), keys, data)


@serves(Work.MORE, without("algorithm"))
def maximum_spanning_edges(
    G: Converted,
    algorithm: str = "kruskal",
    weight: Hashable = "weight",
    keys: bool = True,
    data: bool = True,
    ignore_nan: bool = False,
) -> Iterator[tuple[Any, ...]]:
    return trimmed(spanning_edges(G, weight, ignore_nan, heaviest=True), keys, data)


@serves(Work.MORE, without("algorithm"))
def minimum_spanning_tree(
    G: Converted, weight: Hashable = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    return spanning_tree(G, weight, ignore_nan, heaviest=False)


@serves(Work.MORE, without("algorithm"))
def maximum_spanning_tree(
    G: Converted, weight: Hashable = "weight", algorithm: str = "kruskal", ignore_nan: bool = False
) -> Any:
    return spanning_tree(G, weight, ignore_nan, heaviest=True)


@serves(Work.PASS)
def is_forest(G: Converted) -> bool:
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("G has no nodes.")
    return len(G.edges().sources) == len(G) - count_components(G, "cc")


@serves(Work.PART)
def is_tree(G: Converted) -> bool:
    return is_forest(G) and len(G.edges().sources) == len(G) - 1
