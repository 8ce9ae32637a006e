"""Breadth-first traversal, reachability and cycles."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import networkx as nx
import numpy as np

from .converted import Converted, Node, runs, solve
from .registry import Work, serves, without
from .search import Search, Searcher, with_root

ABSENT = nx.NetworkXError, "The node {} is not in the graph."


def breadth_first(G: Converted, source: Node, reverse: bool = False, limit: Any = None) -> Search:
    return Searcher(G, reverse=reverse).search(G.number(source, *ABSENT), limit)


def families(search: Search, source: Node) -> Iterator[tuple[Node, list[Node]]]:
    """Each parent with its children, in the order of a queue."""
    children = defaultdict(list)
    nodes, parents = search.G.named(search.vertices), search.G.named(search.parents)
    for node, parent in zip(nodes[1:], parents[1:], strict=True):
        children[parent].append(node)
    queue = [source]
    for parent in queue:
        if parent in children:
            queue += children[parent]
            yield parent, children[parent]


@serves(Work.PASS, without("sort_neighbors"))
def bfs_edges(
    G: Converted,
    source: Node,
    reverse: bool = False,
    depth_limit: Any = None,
    sort_neighbors: None = None,
) -> Iterator[tuple[Node, Node]]:
    for parent, children in families(breadth_first(G, source, reverse, depth_limit), source):
        for child in children:
            yield parent, child


@serves(Work.PASS, without("sort_neighbors"))
def bfs_tree(
    G: Converted,
    source: Node,
    reverse: bool = False,
    depth_limit: Any = None,
    sort_neighbors: None = None,
) -> Any:
    tree = nx.DiGraph()
    tree.add_node(source)
    tree.add_edges_from(bfs_edges(G, source, reverse, depth_limit))
    return tree


@serves(Work.PASS, without("sort_neighbors"))
def bfs_predecessors(
    G: Converted, source: Node, depth_limit: Any = None, sort_neighbors: None = None
) -> Iterator[tuple[Node, Node]]:
    return ((child, parent) for parent, child in bfs_edges(G, source, False, depth_limit))


@serves(Work.PASS, without("sort_neighbors"))
def bfs_successors(
    G: Converted, source: Node, depth_limit: Any = None, sort_neighbors: None = None
) -> Iterator[tuple[Node, list[Node]]]:
    yield from list(families(breadth_first(G, source, False, depth_limit), source)) or [
        (source, [])
    ]


@serves(Work.PASS)
def bfs_layers(G: Converted, sources: Any) -> Iterator[list[Node]]:
    starts = [G.number(node, *ABSENT) for node in ([sources] if sources in G.original else sources)]
    if starts:
        search = Searcher(G).search(starts[0]) if len(starts) == 1 else Searcher(G).from_all(starts)
        yield from runs(G.named(search.vertices), search.distances)


@serves(Work.PART)
def descendants_at_distance(G: Converted, source: Node, distance: Any) -> set[Node]:
    search = breadth_first(G, source, limit=distance)
    return set(G.named(search.vertices[search.distances == distance]))


@serves(Work.PASS)
def descendants(G: Converted, source: Node) -> set[Node]:
    return breadth_first(G, source).reached() - {source}


@serves(Work.PASS)
def ancestors(G: Converted, source: Node) -> set[Node]:
    return breadth_first(G, source, reverse=True).reached() - {source}


@serves(Work.PASS)
def has_cycle(G: Converted) -> bool:
    if not G.is_directed():
        raise nx.NetworkXError("Topological sort not defined on undirected graphs.")
    return bool(G.loops.any() or solve("scc", G.graph()).totals["components"] < len(G))


@serves(Work.PASS)
def is_directed_acyclic_graph(G: Converted) -> bool:
    return G.is_directed() and not has_cycle(G)


@serves(Work.PASS)
def is_bipartite(G: Converted) -> bool:
    roots = np.unique(solve("cc", G.graph())["component"])
    side = solve("bfs", with_root(G, roots, None, directed=False), source=len(G))["distance"] % 2
    sources, targets, _ = G.edges()
    return bool((side[sources] != side[targets]).all())
