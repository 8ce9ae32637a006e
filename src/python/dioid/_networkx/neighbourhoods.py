"""Triangles, cores, trusses, similarity and colouring."""

from collections.abc import Hashable, Iterator
from itertools import islice
from typing import Any

import networkx as nx
import numpy as np

from .._arrays import Array
from .converted import Converted, Node, solve
from .registry import Work, serves, undirected, without

PAIRS_AT_ONCE = 1 << 16


def refuse_multigraph(G: Converted) -> None:
    if G.is_multigraph():
        raise nx.NetworkXNotImplemented("not implemented for multigraph type")


def refuse_loops(G: Converted) -> None:
    if G.loops.any():
        raise nx.NetworkXNotImplemented(
            "Input graph has self loops which is not permitted; "
            "Consider using G.remove_edges_from(nx.selfloop_edges(G))."
        )


def for_nodes(G: Converted, values: Array, nodes: Any) -> Any:
    if nodes is None:
        return G.by_node(values)
    if nodes in G.original:
        return values[G.numbers[nodes]].item()
    return G.by_node(values, G.among(nodes))


def corners(G: Converted) -> Array:
    """The triangles at each node."""
    return G.graph()._first_array("tc")


def wedges(G: Converted) -> Array:
    neighbours = G.neighbour_counts()
    pairs: Array = neighbours * (neighbours - 1) // 2
    return pairs


@serves(Work.MORE)
def triangles(G: Converted, nodes: Any = None) -> Any:
    if nodes is not None:
        refuse_multigraph(G)
    return for_nodes(G, corners(G), nodes)


@serves(Work.MORE, without("nbunch"))
def all_triangles(G: Converted, nbunch: None = None) -> Iterator[tuple[Node, Node, Node]]:
    listed = np.sort(solve("tc", G.graph(), list=True)["vertices"], axis=1)
    listed = listed[np.lexsort(listed.T[::-1])]
    yield from zip(G.named(listed[:, 0]), G.named(listed[:, 1]), G.named(listed[:, 2]), strict=True)


@serves(Work.MORE, undirected, without("weight"))
def clustering(G: Converted, nodes: Any = None, weight: Hashable = None) -> Any:
    refuse_multigraph(G)
    return for_nodes(G, corners(G) / np.maximum(wedges(G), 1), nodes)


@serves(Work.MORE, undirected, without("weight"))
def average_clustering(
    G: Converted, nodes: Any = None, weight: Hashable = None, count_zeros: bool = True
) -> Any:
    counted = [value for value in clustering(G, nodes).values() if count_zeros or value > 0]
    return sum(counted) / len(counted)


@serves(Work.MORE, undirected)
def transitivity(G: Converted) -> float:
    refuse_multigraph(G)
    closed: int = 3 * solve("tc", G.graph()).totals["triangles"]
    return closed / int(wedges(G).sum()) if closed else 0


def cores(G: Converted) -> Array:
    refuse_multigraph(G)
    refuse_loops(G)
    return solve("core", G.graph())["core"]


def copy_of(G: Converted, is_kept: Array) -> Any:
    return G.original.subgraph(G.named(is_kept)).copy()


@serves(Work.MORE, undirected)
def core_number(G: Converted) -> dict[Node, int]:
    return G.by_node(cores(G))


@serves(Work.MORE, undirected, without("core_number"))
def k_core(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    core = cores(G)
    return copy_of(G, core >= (core.max() if k is None else k))


@serves(Work.MORE, undirected, without("core_number"))
def k_shell(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    core = cores(G)
    return copy_of(G, core == (core.max() if k is None else k))


@serves(Work.MORE, undirected, without("core_number"))
def k_crust(G: Converted, k: int | None = None, core_number: None = None) -> Any:
    core = cores(G)
    return copy_of(G, core <= (core.max() - 1 if k is None else k))


@serves(Work.MORE, undirected, without("core_number"))
def k_corona(G: Converted, k: int | None, core_number: None = None) -> Any:
    core = cores(G)
    k = core.max() if k is None else k
    return copy_of(G, (core == k) & (G.graph() @ (core >= k) == k))


@serves(Work.MORE)
def k_truss(G: Converted, k: int) -> Any:
    refuse_loops(G)
    edges = solve("truss", G.graph(), edges=True)
    is_kept = edges["truss"] >= k
    has_edge = np.zeros(len(G), dtype=bool)
    has_edge[edges["source"][is_kept]] = has_edge[edges["target"][is_kept]] = True
    is_left_over = ~is_kept & has_edge[edges["source"]] & has_edge[edges["target"]]
    ends = (G.named(edges[end][is_left_over]) for end in ("source", "target"))
    truss = copy_of(G, has_edge)
    truss.remove_edges_from(zip(*ends, strict=True))
    return truss


def rated(G: Converted, ebunch: Any, measure: str) -> Iterator[tuple[Node, Node, float]]:
    """NetworkX counts a node among its own neighbours in some terms, and not in others."""
    if G.loops.any():
        raise NotImplementedError("the graph has loops")
    if ebunch is None:
        return rate_in_batches(G, nx.non_edges(G.original), measure)
    pairs = [(u, v) for u, v in ebunch]
    for node in (node for pair in pairs for node in pair):
        G.number(node, nx.NodeNotFound, "Node {} not in G.")
    return rate_in_batches(G, iter(pairs), measure)


def rate_in_batches(
    G: Converted, pairs: Iterator[tuple[Node, Node]], measure: str
) -> Iterator[tuple[Node, Node, float]]:
    while batch := list(islice(pairs, PAIRS_AT_ONCE)):
        ends = np.array([(G.numbers[u], G.numbers[v]) for u, v in batch], dtype=np.int64)
        found = solve("similarity", G.graph(), pairs=ends, measure=measure)
        known = found["source"].astype(np.int64) * len(G) + found["target"]
        scores = found["similarity"][np.searchsorted(known, ends[:, 0] * len(G) + ends[:, 1])]
        yield from ((u, v, score) for (u, v), score in zip(batch, scores.tolist(), strict=True))


@serves(Work.PAIRS)
def jaccard_coefficient(G: Converted, ebunch: Any = None) -> Iterator[tuple[Node, Node, float]]:
    return rated(G, ebunch, "jaccard")


@serves(Work.PAIRS)
def adamic_adar_index(G: Converted, ebunch: Any = None) -> Iterator[tuple[Node, Node, float]]:
    return rated(G, ebunch, "adamic-adar")


@serves(Work.PASS, undirected, without("strategy", "interchange"))
def greedy_color(
    G: Converted, strategy: str = "largest_first", interchange: bool = False
) -> dict[Node, int]:
    order = np.argsort(-G.degrees(), kind="stable")
    if (order != np.argsort(-G.neighbour_counts(), kind="stable")).any():
        raise NotImplementedError("loops or parallel edges change the order of the degrees")
    return G.by_node(solve("color", G.graph())["color"], order)


@serves(Work.MORE)
def maximal_independent_set(G: Converted, nodes: Any = None, seed: Any = None) -> list[Node]:
    if len(G) == 0:
        raise NotImplementedError("the graph has no nodes")
    chosen = set(nodes or ())
    if not chosen <= G.numbers.keys():
        raise nx.NetworkXUnfeasible(f"{chosen} is not a subset of the nodes of G")
    is_chosen = np.zeros(len(G), dtype=bool)
    is_chosen[[G.numbers[node] for node in chosen]] = True
    is_beside = G.graph() @ is_chosen > 0
    if (is_beside & is_chosen).any():
        raise nx.NetworkXUnfeasible(f"{chosen} is not an independent set of G")
    rest = G.graph().subgraph(~is_beside & ~is_chosen) if chosen else G.graph()
    is_member = solve("mis", rest, seed=seed.randrange(2**31))["member"] == 1
    return [*chosen, *G.named(rest.names[is_member])]
