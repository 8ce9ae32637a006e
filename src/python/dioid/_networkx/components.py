"""Connected, strongly connected and biconnected components."""

from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from .._arrays import Array
from .converted import Converted, Node, numbered_graph, runs, solve
from .registry import Work, serves
from .search import Searcher


def count_components(G: Converted, algorithm: str) -> int:
    return int(solve(algorithm, G.graph()).totals["components"])


def is_one_component(G: Converted, algorithm: str) -> bool:
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("Connectivity is undefined for the null graph.")
    return count_components(G, algorithm) == 1


def is_mutually_reachable(G: Converted) -> bool:
    return is_one_component(G, "scc" if G.is_directed() else "cc")


@serves(Work.PASS)
def connected_components(G: Converted) -> Iterator[set[Node]]:
    yield from G.groups(solve("cc", G.graph())["component"])


@serves(Work.PASS)
def number_connected_components(G: Converted) -> int:
    return count_components(G, "cc")


@serves(Work.PASS)
def is_connected(G: Converted) -> bool:
    return is_one_component(G, "cc")


@serves(Work.PASS)
def node_connected_component(G: Converted, n: Node) -> set[Node]:
    return Searcher(G).search(G.numbers[n]).reached()


@serves(Work.PASS)
def weakly_connected_components(G: Converted) -> Iterator[set[Node]]:
    return connected_components(G)


@serves(Work.PASS)
def number_weakly_connected_components(G: Converted) -> int:
    return count_components(G, "cc")


@serves(Work.PASS)
def is_weakly_connected(G: Converted) -> bool:
    return is_one_component(G, "cc")


def condensed(G: Converted) -> tuple[Array, Array, Array]:
    """Each node's strong component, named by its first node, and the edges between components."""
    component = solve("scc", G.graph())["component"]
    tails, heads = (component[ends] for ends in G.edges()[:2])
    crosses = tails != heads
    return component, tails[crosses], heads[crosses]


@serves(Work.MORE)
def strongly_connected_components(G: Converted) -> Iterator[set[Node]]:
    """As Tarjan's: by the first node that reaches them, and each after those that it reaches."""
    n = len(G)
    component, tails, heads = condensed(G)
    height = solve("toposort", numbered_graph(n, heads, tails, None, True, "least"))["level"]
    # From a root with an edge of length v to each v, the distance is the first node with a way.
    every = np.arange(n)
    ends = np.append(tails, np.full(n, n)), np.append(heads, every)
    rooted = numbered_graph(n + 1, *ends, np.append(np.zeros_like(tails), every), True, "least")
    first_ancestor = solve("sssp", rooted, source=n)["distance"][:n]
    place = np.argsort(np.lexsort((height, first_ancestor)))
    yield from G.groups(place[component])


@serves(Work.MORE)
def number_strongly_connected_components(G: Converted) -> int:
    return count_components(G, "scc")


@serves(Work.MORE)
def is_strongly_connected(G: Converted) -> bool:
    return is_one_component(G, "scc")


@serves(Work.MORE)
def attracting_components(G: Converted) -> Iterator[set[Node]]:
    component, tails, _ = condensed(G)
    members = np.flatnonzero(~np.isin(component, tails))
    yield from G.groups(component[members], members)


@serves(Work.MORE)
def number_attracting_components(G: Converted) -> int:
    component, tails, _ = condensed(G)
    return len(np.setdiff1d(component, tails))


@serves(Work.MORE)
def is_attracting_component(G: Converted) -> bool:
    return count_components(G, "scc") == 1


@serves(Work.MORE)
def bridges(G: Converted, root: Node = None) -> Iterator[tuple[Node, Node]]:
    other_end = solve("bridges", G.graph())["bridge"]
    sources, targets, _ = G.edges()
    is_bridge = (other_end[sources] == targets) | (other_end[targets] == sources)
    # Parallel edges are listed in a row.
    repeats = (sources[1:] == sources[:-1]) & (targets[1:] == targets[:-1])
    is_bridge[1:] &= ~repeats
    is_bridge[:-1] &= ~repeats
    if root is not None:
        start = G.number(root, nx.NodeNotFound, "Root node {} is not in graph")
        component = solve("cc", G.graph())["component"]
        is_bridge &= component[sources] == component[start]
    yield from zip(G.named(sources[is_bridge]), G.named(targets[is_bridge]), strict=True)


@serves(Work.MORE)
def has_bridges(G: Converted, root: Node = None) -> bool:
    return any(bridges(G, root))


@serves(Work.MORE)
def articulation_points(G: Converted) -> Iterator[Node]:
    yield from G.named(solve("bridges", G.graph())["articulation"] == 1)


@serves(Work.MORE)
def biconnected_components(G: Converted) -> Iterator[set[Node]]:
    edges = solve("bridges", G.graph(), edges=True)
    blocks = np.tile(edges["block"].astype(np.int64), 2)
    memberships = np.unique(blocks * len(G) + np.append(edges["source"], edges["target"]))
    yield from G.groups(*np.divmod(memberships, len(G) or 1))


@serves(Work.MORE)
def biconnected_component_edges(G: Converted) -> Iterator[list[tuple[Node, Node]]]:
    if G.loops.any():
        raise NotImplementedError("NetworkX gives a loop to whichever block its search is in")
    edges = solve("bridges", G.graph(), edges=True)
    order = np.argsort(edges["block"], kind="stable")
    ends: Any = (G.named(edges[end][order]) for end in ("target", "source"))
    return iter(runs(list(zip(*ends, strict=True)), edges["block"][order]))


@serves(Work.MORE)
def is_biconnected(G: Converted) -> bool:
    return solve("bridges", G.graph()).totals["blocks"] == 1 and count_components(G, "cc") == 1
