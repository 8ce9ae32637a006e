"""A NetworkX graph as Dioid holds it, and calls of Dioid's algorithms on it."""

from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any, NamedTuple

import networkx as nx
import numpy as np

from .. import _algorithms, _native
from .._arrays import Array, fits, objects
from .._edges import Merge, assemble
from .._graph import Graph
from .._names import Names
from .._result import Result

Node = Any
VERSION = tuple(int(part) for part in nx.__version__.split(".")[:2] if part.isdigit())


class Edges(NamedTuple):
    """In the order of `G.edges`, and so with an undirected edge once."""

    sources: Array
    targets: Array
    weights: Array


def numbered_graph(
    count: int, sources: Array, targets: Array, weights: Array | None, directed: bool, merge: Merge
) -> Graph:
    if weights is not None and weights.dtype.kind == "i" and fits(weights, np.int32):
        weights = None if (weights == 1).all() else weights.astype(np.int32)
    return Graph(assemble(count, sources, targets, weights, directed, merge), Names(range(count)))


def solve(algorithm: str, graph: Graph, **options: Any) -> Result:
    """What Dioid refuses, such as a negative weight, is left to NetworkX."""
    try:
        return _algorithms.by_name[algorithm](graph, **options)
    except _native.NegativeCycle:
        raise nx.NetworkXUnbounded("Negative cycle detected.") from None
    except ValueError as error:
        raise NotImplementedError(str(error)) from None


class Converted:
    """The nodes are numbered in their order. Each attribute is read once, when it is first needed.

    NetworkX drops this object from its cache when `original` changes.
    """

    __networkx_backend__ = "dioid"

    def __init__(self, original: Any) -> None:
        self.original = original
        self._edges: dict[Hashable, Edges] = {}
        self._graphs: dict[Hashable, Graph] = {}
        self._least_weights: dict[Hashable, float] = {}

    def __reduce__(self) -> tuple[Any, ...]:
        """NetworkX pickles its cache with a graph, which is not whole until after this object."""
        return Converted, (None,), {"original": self.original}

    def is_directed(self) -> bool:
        return bool(self.original.is_directed())

    def is_multigraph(self) -> bool:
        return bool(self.original.is_multigraph())

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def nodes(self) -> list[Node]:
        return list(self.original)

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return dict(zip(self.nodes, range(len(self)), strict=True))

    @cached_property
    def _node_array(self) -> Array:
        return objects(self.nodes)

    def edges(self, weight: Hashable = None, absent: Any = 1) -> Edges:
        key = weight, absent
        if key not in self._edges:
            kinds = self.is_directed(), self.is_multigraph()
            try:
                sources, targets, weights = _native.read_adjacency(
                    self.original._adj, self.numbers, *kinds, weight, absent
                )
            except TypeError as error:
                raise NotImplementedError(str(error)) from None
            ones = np.broadcast_to(np.int64(1), sources.shape)
            plain = self._edges.setdefault((None, 1), Edges(sources, targets, ones))
            self._edges[key] = plain._replace(weights=ones if weights is None else weights)
        return self._edges[key]

    def graph(
        self, weight: Hashable = None, merge: Merge = "least", reverse: bool = False
    ) -> Graph:
        """`merge` gives the weight of parallel edges."""
        merge = merge if self.is_multigraph() else "least"
        reverse = reverse and self.is_directed()
        key = weight, merge, reverse
        if key not in self._graphs:
            if reverse:
                graph = self.graph(weight, merge).reverse()
            else:
                sources, targets, weights = self.edges(weight)
                if weights.dtype.kind == "f" and not np.isfinite(weights).all():
                    raise NotImplementedError("a weight is infinite or NaN")
                given = None if weight is None else weights
                graph = numbered_graph(
                    len(self), sources, targets, given, self.is_directed(), merge
                )
            self._graphs[key] = graph
        return self._graphs[key]

    def least_weight(self, weight: Hashable) -> float:
        """Or 0, if that is less."""
        if weight not in self._least_weights:
            self._least_weights[weight] = self.edges(weight).weights.min(initial=0)
        return self._least_weights[weight]

    @cached_property
    def loops(self) -> Array:
        """Whether each node has one."""
        sources, targets, _ = self.edges()
        return np.bincount(sources[sources == targets], minlength=len(self)) > 0

    def degrees(self) -> Array:
        """As `G.degree` counts them."""
        sources, targets, _ = self.edges()
        return np.bincount(sources, minlength=len(self)) + np.bincount(targets, minlength=len(self))

    def neighbour_counts(self) -> Array:
        """The degrees without loops and parallel edges."""
        return np.subtract(self.graph().out_degrees, self.loops, dtype=np.int64)

    def number(self, node: Node, error: type[Exception] = nx.NodeNotFound, text: str = "") -> int:
        try:
            return self.numbers[node]
        except (KeyError, TypeError):
            raise error((text or "Node {} not found in graph").format(node)) from None

    def among(self, nbunch: Any) -> list[int]:
        return [self.numbers[node] for node in self.original.nbunch_iter(nbunch)]

    def named(self, vertices: Array | list[int]) -> list[Node]:
        """The nodes for numbers, or for a Boolean each."""
        return list(self._node_array[vertices].tolist())

    def by_node(self, values: Array, vertices: Array | list[int] | None = None) -> dict[Node, Any]:
        """With `vertices`, only their values."""
        if vertices is None:
            return dict(zip(self.nodes, values.tolist(), strict=True))
        return dict(zip(self.named(vertices), values[vertices].tolist(), strict=True))

    def groups(self, labels: Array, members: Array | None = None) -> list[set[Node]]:
        """In the order of their labels."""
        order = np.argsort(labels, kind="stable")
        nodes = self.named(order if members is None else members[order])
        return [set(part) for part in runs(nodes, labels[order])]


def runs(items: list[Any], labels: Array) -> Iterable[list[Any]]:
    """The stretches of items with equal labels."""
    starts = [0, *(np.flatnonzero(labels[1:] != labels[:-1]) + 1).tolist(), len(items)]
    return (items[a:b] for a, b in zip(starts, starts[1:], strict=False) if a < b)


def convert_from_nx(
    G: Any, edge_attrs: dict[Hashable, Any] | None = None, **_kept: Any
) -> Converted:
    """All other attributes are kept, by way of the original."""
    converted = Converted(G)
    for weight, absent in (edge_attrs or {}).items():
        converted.edges(weight, absent)
    return converted


def convert_to_nx(result: Any, *, name: str | None = None) -> Any:
    return result.original if isinstance(result, Converted) else result
