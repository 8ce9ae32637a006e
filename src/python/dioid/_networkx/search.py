"""One search for shortest paths, with its results in NetworkX's forms."""

import math
from collections.abc import Hashable
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from .._arrays import Array
from .._graph import Graph
from .converted import Converted, Node, numbered_graph, solve


class Searcher:
    """Searches by hops or, with a `weight`, by length. It declines a graph before the first."""

    def __init__(
        self, G: Converted, weight: Hashable = None, reverse: bool = False, negative: bool = False
    ) -> None:
        self.G = G
        self.weight = weight
        self.graph = G.graph(weight, reverse=reverse)
        if weight is not None and not negative and G.least_weight(weight) < 0:
            raise NotImplementedError("a weight is negative")

    def search(self, source: int, cutoff: Any = None, target: int | None = None) -> "Search":
        algorithm = "bfs" if self.weight is None else "sssp"
        if cutoff is not None and self.weight is None:
            cutoff = None if cutoff >= len(self.G) else math.ceil(max(cutoff, 0))
        options = {"source": source, "target": target, "cutoff": finite(cutoff)}
        return Search(self.G, solve(algorithm, self.graph, **options))

    def from_all(self, sources: list[int], cutoff: Any = None) -> "Search":
        graph = with_root(self.G, sources, self.weight, self.G.is_directed())
        return Search(self.G, solve("sssp", graph, source=len(self.G), cutoff=finite(cutoff)))

    def between(self, source: int, target: int, cutoff: Any = None) -> tuple[Any, list[Node]]:
        """The length of a shortest path, and its nodes."""
        if source == target:
            return 0, self.G.named([source])
        if self.weight is None and cutoff is None:
            found = solve("bfs", self.graph, source=source, target=target, path_only=True)
        else:
            found = self.search(source, cutoff, target).found
        if not found.path:
            ends = self.G.named([source, target])
            raise nx.NetworkXNoPath("No path between {} and {}.".format(*ends))
        return found.totals["distance"], self.G.named(found.path)


def finite(cutoff: Any) -> Any:
    return None if cutoff == math.inf else cutoff


def with_root(G: Converted, sources: Any, weight: Hashable, directed: bool) -> Graph:
    """The graph with one more vertex, which has an edge of length 0 to each source."""
    tails, heads, lengths = G.edges(weight)
    root = np.full(len(sources), len(G))
    tails, heads = np.append(tails, root), np.append(heads, sources)
    lengths = np.append(lengths, np.zeros_like(root))
    return numbered_graph(len(G) + 1, tails, heads, lengths, directed, "least")


class Search:
    """Its arrays have the reached vertices alone, by distance. So a short search stays cheap."""

    def __init__(self, G: Converted, found: Any) -> None:
        self.G = G
        self.found = found

    def _entries(self, column: int) -> tuple[Array, Array]:
        vertices, values = self.found._outcome.entries(column)
        count = np.searchsorted(vertices, len(self.G))  # without a root that was added
        return vertices[:count], values[:count]

    @cached_property
    def _by_distance(self) -> tuple[Array, Array, Array]:
        vertices, distances = self._entries(0)
        order = np.argsort(distances, kind="stable")
        return order, vertices[order], distances[order]

    @property
    def vertices(self) -> Array:
        return self._by_distance[1]

    @property
    def distances(self) -> Array:
        return self._by_distance[2]

    @property
    def parents(self) -> Array:
        """A source is its own."""
        parents = self._entries(1)[1][self._by_distance[0]]
        return np.where(parents == len(self.G), self.vertices, parents)

    def reached(self) -> set[Node]:
        return set(self.G.named(self._entries(0)[0]))

    def lengths(self) -> dict[Node, Any]:
        return dict(zip(self.G.named(self.vertices), self.distances.tolist(), strict=True))

    def paths(self) -> dict[Node, list[Node]]:
        nodes = self.G.named(self.vertices)
        parent_of = dict(zip(nodes, self.G.named(self.parents), strict=True))
        paths: dict[Node, list[Node]] = {}
        for node, parent in parent_of.items():
            tail = [node]
            # Along edges of length 0 or less, a parent may come after its child.
            while parent not in paths and parent is not tail[-1]:
                tail.append(parent)
                parent = parent_of[parent]
            tail.reverse()
            paths[node] = paths[parent] + tail if parent in paths else tail
        return paths

    def paths_back(self) -> dict[Node, list[Node]]:
        return {node: path[::-1] for node, path in self.paths().items()}
