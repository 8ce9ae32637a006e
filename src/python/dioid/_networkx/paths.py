"""Shortest paths."""

from collections.abc import Callable, Hashable, Iterator
from typing import Any

import networkx as nx

from .converted import VERSION, Converted, Node
from .registry import Arguments, Work, serves
from .search import Search, Searcher

Lengths = dict[Node, Any]
Paths = dict[Node, list[Node]]
SOURCE = nx.NodeNotFound, "Source {} is not in G"
TARGET = nx.NodeNotFound, "Target {} is not in G"


def from_each(
    searcher: Searcher, form: Callable[[Search], Any], cutoff: Any = None
) -> Iterator[tuple[Node, Any]]:
    for source, node in enumerate(searcher.G.nodes):
        yield node, form(searcher.search(source, cutoff))


def both(search: Search) -> tuple[Lengths, Paths]:
    return search.lengths(), search.paths()


def between(searcher: Searcher, source: Node, target: Node) -> tuple[Any, list[Node]]:
    return searcher.between(searcher.G.number(source, *SOURCE), searcher.G.number(target, *TARGET))


def towards(
    searcher: Searcher, source: Node, target: Node, cutoff: Any = None
) -> tuple[Any, list[Node]]:
    """Unlike in `between`, a target outside the graph is only out of reach."""
    start = searcher.G.number(source)
    end = searcher.G.number(target, nx.NetworkXNoPath, "No path to {}.")
    return searcher.between(start, end, cutoff)


def dijkstra(G: Converted, weight: Hashable, cutoff: Any = None) -> tuple[Searcher, Any]:
    """Without weights the search is by hops, whose cutoff NetworkX rounds the other way."""
    if cutoff is not None and not cutoff >= 0:
        raise NotImplementedError("the cutoff is negative")
    is_by_hops = weight is None and cutoff is not None and cutoff < len(G)
    return Searcher(G, weight), int(cutoff) if is_by_hops else cutoff


def bellman_ford(G: Converted, weight: Hashable) -> Searcher:
    return Searcher(G, weight, negative=True)


def by_method(G: Converted, weight: Hashable, method: str, reverse: bool) -> Searcher:
    if method not in ("dijkstra", "bellman-ford"):
        raise ValueError(f"method not supported: {method}")
    return Searcher(G, weight, reverse, negative=method == "bellman-ford")


def by_ends(given: Arguments) -> Work:
    return (Work.PAIRS, Work.PASS, Work.PART)[("source" in given) + ("target" in given)]


def unless_target(given: Arguments) -> Work:
    return Work.PART if "target" in given else Work.MORE


@serves(Work.PASS)
def single_source_shortest_path_length(G: Converted, source: Node, cutoff: Any = None) -> Lengths:
    return Searcher(G).search(G.number(source, *SOURCE), cutoff).lengths()


@serves(Work.PASS)
def single_source_shortest_path(G: Converted, source: Node, cutoff: Any = None) -> Paths:
    start = G.number(source, nx.NodeNotFound, "Source {} not in G")
    return Searcher(G).search(start, cutoff).paths()


@serves(Work.PASS)
def single_target_shortest_path_length(G: Converted, target: Node, cutoff: Any = None) -> Any:
    lengths = Searcher(G, reverse=True).search(G.number(target, *TARGET), cutoff).lengths()
    return lengths if VERSION >= (3, 5) else iter(lengths.items())


@serves(Work.PASS)
def single_target_shortest_path(G: Converted, target: Node, cutoff: Any = None) -> Paths:
    end = G.number(target, nx.NodeNotFound, "Target {} not in G")
    return Searcher(G, reverse=True).search(end, cutoff).paths_back()


@serves(Work.PAIRS)
def all_pairs_shortest_path_length(G: Converted, cutoff: Any = None) -> Iterator[Any]:
    return from_each(Searcher(G), Search.lengths, cutoff)


@serves(Work.PAIRS)
def all_pairs_shortest_path(G: Converted, cutoff: Any = None) -> Iterator[Any]:
    return from_each(Searcher(G), Search.paths, cutoff)


@serves(Work.PART)
def bidirectional_shortest_path(G: Converted, source: Node, target: Node) -> list[Node]:
    return between(Searcher(G), source, target)[1]


@serves(Work.PART)
def has_path(G: Converted, source: Node, target: Node) -> bool:
    try:
        between(Searcher(G), source, target)
    except nx.NetworkXNoPath:
        return False
    return True


@serves(by_ends)
def shortest_path(
    G: Converted,
    source: Node = None,
    target: Node = None,
    weight: Hashable = None,
    method: str = "dijkstra",
) -> Any:
    searcher = by_method(G, weight, method, reverse=source is None and target is not None)
    if source is None and target is None:
        paths = from_each(searcher, Search.paths)
        return paths if VERSION >= (3, 5) else dict(paths)
    if source is None:
        return searcher.search(G.number(target, *TARGET)).paths_back()
    if target is None:
        return searcher.search(G.number(source, *SOURCE)).paths()
    is_one_way = weight is not None and method == "bellman-ford"
    return (towards if is_one_way else between)(searcher, source, target)[1]


@serves(by_ends)
def shortest_path_length(
    G: Converted,
    source: Node = None,
    target: Node = None,
    weight: Hashable = None,
    method: str = "dijkstra",
) -> Any:
    searcher = by_method(G, weight, method, reverse=source is None and target is not None)
    if source is None and target is None:
        return from_each(searcher, Search.lengths)
    if source is None or target is None:
        return searcher.search(G.number(target if source is None else source, *SOURCE)).lengths()
    return (between if weight is None else towards)(searcher, source, target)[0]


@serves(Work.PART)
def dijkstra_path(G: Converted, source: Node, target: Node, weight: Hashable = "weight") -> Any:
    return towards(Searcher(G, weight), source, target)[1]


@serves(Work.PART)
def dijkstra_path_length(
    G: Converted, source: Node, target: Node, weight: Hashable = "weight"
) -> Any:
    return towards(Searcher(G, weight), source, target)[0]


@serves(Work.PART)
def bidirectional_dijkstra(
    G: Converted, source: Node, target: Node, weight: Hashable = "weight"
) -> tuple[Any, list[Node]]:
    return between(Searcher(G, weight), source, target)


@serves(unless_target)
def single_source_dijkstra(
    G: Converted, source: Node, target: Node = None, cutoff: Any = None, weight: Hashable = "weight"
) -> tuple[Any, Any]:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    if target is not None:
        return towards(searcher, source, target, cutoff)
    return both(searcher.search(G.number(source), cutoff))


@serves(Work.MORE)
def single_source_dijkstra_path(
    G: Converted, source: Node, cutoff: Any = None, weight: Hashable = "weight"
) -> Paths:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    return searcher.search(G.number(source), cutoff).paths()


@serves(Work.MORE)
def single_source_dijkstra_path_length(
    G: Converted, source: Node, cutoff: Any = None, weight: Hashable = "weight"
) -> Lengths:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    return searcher.search(G.number(source), cutoff).lengths()


def from_several(G: Converted, sources: Any, cutoff: Any, weight: Hashable) -> Search:
    if not sources:
        raise ValueError("sources must not be empty")
    searcher, cutoff = dijkstra(G, weight, cutoff)
    starts = [G.number(source) for source in sources]
    return (
        searcher.search(starts[0], cutoff)
        if len(starts) == 1
        else searcher.from_all(starts, cutoff)
    )


@serves(unless_target)
def multi_source_dijkstra(
    G: Converted, sources: Any, target: Node = None, cutoff: Any = None, weight: Hashable = "weight"
) -> tuple[Any, Any]:
    lengths, paths = both(from_several(G, sources, cutoff, weight))
    if target is None:
        return lengths, paths
    if target not in lengths:
        raise nx.NetworkXNoPath(f"No path to {target}.")
    return lengths[target], paths[target]


@serves(Work.MORE)
def multi_source_dijkstra_path(
    G: Converted, sources: Any, cutoff: Any = None, weight: Hashable = "weight"
) -> Paths:
    return from_several(G, sources, cutoff, weight).paths()


@serves(Work.MORE)
def multi_source_dijkstra_path_length(
    G: Converted, sources: Any, cutoff: Any = None, weight: Hashable = "weight"
) -> Lengths:
    return from_several(G, sources, cutoff, weight).lengths()


@serves(Work.PAIRS)
def all_pairs_dijkstra(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    return from_each(searcher, both, cutoff)


@serves(Work.PAIRS)
def all_pairs_dijkstra_path(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    return from_each(searcher, Search.paths, cutoff)


@serves(Work.PAIRS)
def all_pairs_dijkstra_path_length(
    G: Converted, cutoff: Any = None, weight: Hashable = "weight"
) -> Iterator[Any]:
    searcher, cutoff = dijkstra(G, weight, cutoff)
    return from_each(searcher, Search.lengths, cutoff)


@serves(Work.MORE)
def bellman_ford_path(G: Converted, source: Node, target: Node, weight: Hashable = "weight") -> Any:
    return towards(bellman_ford(G, weight), source, target)[1]


@serves(Work.MORE)
def bellman_ford_path_length(
    G: Converted, source: Node, target: Node, weight: Hashable = "weight"
) -> Any:
    return towards(bellman_ford(G, weight), source, target)[0]


@serves(Work.MORE)
def single_source_bellman_ford(
    G: Converted, source: Node, target: Node = None, weight: Hashable = "weight"
) -> tuple[Any, Any]:
    if target is not None:
        return towards(bellman_ford(G, weight), source, target)
    return both(bellman_ford(G, weight).search(G.number(source, *SOURCE)))


@serves(Work.MORE)
def single_source_bellman_ford_path(
    G: Converted, source: Node, weight: Hashable = "weight"
) -> Paths:
    return bellman_ford(G, weight).search(G.number(source, *SOURCE)).paths()


@serves(Work.MORE)
def single_source_bellman_ford_path_length(
    G: Converted, source: Node, weight: Hashable = "weight"
) -> Lengths:
    return bellman_ford(G, weight).search(G.number(source, *SOURCE)).lengths()


@serves(Work.PAIRS)
def all_pairs_bellman_ford_path(G: Converted, weight: Hashable = "weight") -> Iterator[Any]:
    return from_each(bellman_ford(G, weight), Search.paths)


@serves(Work.PAIRS)
def all_pairs_bellman_ford_path_length(G: Converted, weight: Hashable = "weight") -> Iterator[Any]:
    return from_each(bellman_ford(G, weight), Search.lengths)
