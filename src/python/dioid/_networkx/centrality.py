"""Centralities by degree, by distance and by shortest paths."""

import math
from collections.abc import Hashable
from typing import Any

import numpy as np

from .._arrays import Array
from .converted import VERSION, Converted, Node, solve
from .registry import Arguments, Work, serves, without
from .search import Searcher

Scores = dict[Any, float]


def share_of_others(G: Converted, degrees: Array) -> Scores:
    return dict.fromkeys(G.nodes, 1) if len(G) <= 1 else G.by_node(degrees * (1 / (len(G) - 1)))


@serves(Work.PART)
def degree_centrality(G: Converted) -> Scores:
    return share_of_others(G, G.degrees())


@serves(Work.PART)
def in_degree_centrality(G: Converted) -> Scores:
    return share_of_others(G, np.bincount(G.edges().targets, minlength=len(G)))


@serves(Work.PART)
def out_degree_centrality(G: Converted) -> Scores:
    return share_of_others(G, np.bincount(G.edges().sources, minlength=len(G)))


def closeness(G: Converted, weight: Hashable, harmonic: bool = False) -> Array:
    weighted = weight is not None
    return solve("closeness", G.graph(weight), weighted=weighted, harmonic=harmonic)["centrality"]


def closeness_of(searcher: Searcher, vertex: int, scaled: bool) -> float:
    distances = searcher.search(vertex).distances
    others, total = len(distances) - 1, distances.sum().item()
    if total <= 0:
        return 0.0
    return float(others / total * (others / (len(searcher.G) - 1) if scaled else 1))


def unless_one_node(given: Arguments) -> Work:
    return Work.PASS if "u" in given else Work.PAIRS


@serves(unless_one_node)
def closeness_centrality(
    G: Converted, u: Node = None, distance: Hashable = None, wf_improved: bool = True
) -> Scores | float:
    if u is None and wf_improved:
        return G.by_node(closeness(G, distance))
    searcher = Searcher(G, distance, reverse=True)
    if u is not None:
        return closeness_of(searcher, G.number(u), wf_improved)
    return {node: closeness_of(searcher, v, False) for v, node in enumerate(G.nodes)}


@serves(Work.PAIRS, without("sources"))
def harmonic_centrality(
    G: Converted, nbunch: Any = None, distance: Hashable = None, sources: None = None
) -> Scores:
    wanted = None if nbunch is None else G.among(nbunch)
    return G.by_node(closeness(G, distance, harmonic=True), wanted)


def sample(G: Converted, k: int | None, seed: Any) -> list[int] | None:
    """The same nodes as NetworkX draws from that generator."""
    return None if k is None else [G.numbers[node] for node in seed.sample(G.nodes, k)]


def through_ends(G: Converted, sources: list[int] | None) -> Array:
    """The paths from the sources that start or end at each node."""
    counts = np.zeros(len(G))
    if sources is None and not G.is_directed():
        component = solve("cc", G.graph())["component"]
        return counts + 2 * (np.bincount(component, minlength=1)[component] - 1)
    searcher = Searcher(G)
    for source in range(len(G)) if sources is None else sources:
        others = searcher.search(source).vertices[1:]
        counts[others] += 1
        counts[source] += len(others)
    return counts


def scale_for(G: Converted, ends: int, sources: int, normalized: bool) -> float:
    """For a sum over ordered pairs among so many ends, of which so many were taken as sources."""
    if ends < 2:
        return 1
    if sources == 0:
        return math.nan
    if normalized:
        return 1 / (sources * (ends - 1))
    return ends / sources / (1 if G.is_directed() else 2)


@serves(Work.PAIRS)
def betweenness_centrality(
    G: Converted,
    k: int | None = None,
    normalized: bool = True,
    weight: Hashable = None,
    endpoints: bool = False,
    seed: Any = None,
) -> Scores:
    if k == 0:
        raise NotImplementedError("the sample is empty")
    sources = sample(G, None if k == len(G) else k, seed)
    found = solve("bc", G.graph(weight), sources=sources, weighted=weight is not None)
    paths = found["centrality"] * (1 if G.is_directed() else 2)
    if endpoints:
        paths += through_ends(G, sources)
    ends = len(G) if endpoints else len(G) - 1
    scale = np.full(len(G), scale_for(G, ends, ends, normalized), dtype=float)
    if sources is not None and VERSION < (3, 5):
        scale *= len(G) / len(sources) if normalized or not G.is_directed() else 1
    elif sources is not None:
        scale[:] = scale_for(G, ends, len(sources), normalized)
        if not endpoints:  # a source adds nothing to its own score
            scale[sources] = scale_for(G, ends, len(sources) - 1, normalized)
    return G.by_node(paths * scale)


@serves(Work.PAIRS)
def edge_betweenness_centrality(
    G: Converted,
    k: int | None = None,
    normalized: bool = True,
    weight: Hashable = None,
    seed: Any = None,
) -> Scores:
    if k == 0:
        raise NotImplementedError("the sample is empty")
    n = len(G)
    starts = sample(G, k, seed)
    found = solve("bc", G.graph(weight), sources=starts, weighted=weight is not None, edges=True)
    scale = scale_for(G, n, n if k is None or VERSION < (3, 6) else k, normalized)
    paths = found["centrality"] * (1 if G.is_directed() else 2) * scale

    # Dioid has an undirected edge from its later end, and all in the order of their ends.
    sources, targets, lengths = G.edges(weight)
    rows, columns = (sources, targets) if G.is_directed() else (targets, sources)
    known = np.append(found["source"].astype(np.int64) * n + found["target"], n * n)
    wanted = rows.astype(np.int64) * n + columns
    place = np.searchsorted(known, wanted)
    scores = np.where(known[place] == wanted, np.append(paths, 0)[place], 0)
    if G.is_multigraph():  # the lightest of parallel edges share their paths
        _, pair = np.unique(wanted, return_inverse=True)
        least = np.full(len(pair), np.inf)
        np.minimum.at(least, pair, lengths)
        is_lightest = lengths == least[pair]
        scores *= is_lightest / np.bincount(pair, is_lightest, 1)[pair]
    return dict(zip(G.original.edges, scores.tolist(), strict=True))


@serves(Work.PAIRS)
def global_efficiency(G: Converted) -> float:
    pairs = len(G) * (len(G) - 1)
    return float(closeness(G, None, harmonic=True).sum()) / pairs if pairs else 0
