"""Link analysis, and the centralities that are limits of an iteration.

NetworkX stops after few steps, so its scores depend on which steps it takes. PageRank, Katz and
eigenvector centrality therefore take the same ones, each with one of Dioid's products.
"""

import warnings
from collections.abc import Callable, Hashable
from typing import Any

import networkx as nx
import numpy as np

from .._arrays import Array
from .._result import ConvergenceWarning
from .converted import Converted, Node, solve
from .registry import Work, serves, without

Scores = dict[Node, float]
# The products in one of the iterations that `max_iter` counts for `hits`.
ARPACK_STEPS = 20


def iterate(step: Callable[[Array], Array], x: Array, max_iter: int, tol: float) -> Array:
    with np.errstate(all="ignore"):  # a sum that diverges ends as a failure to converge
        for _ in range(max_iter):
            last, x = x, step(x)
            if np.abs(x - last).sum() < len(x) * tol:
                return x
    raise nx.PowerIterationFailedConvergence(max_iter)


def for_some(G: Converted, values: Scores) -> Array:
    return np.array([values.get(node, 0) for node in G.nodes], dtype=float)


def for_all(G: Converted, values: Scores) -> Array:
    if set(values) != set(G.nodes):
        raise NotImplementedError("`nstart` does not have exactly the graph's nodes")
    return for_some(G, values)


def shares(G: Converted, values: Scores | None, default: Array) -> Array:
    if values is None:
        return default
    given = for_some(G, values)
    return given / float(given.sum())


def unit(x: Array) -> Array:
    return x / (float(np.sqrt(np.square(x).sum())) or 1)


@serves(Work.MORE)
def pagerank(
    G: Converted,
    alpha: float = 0.85,
    personalization: Scores | None = None,
    max_iter: int = 100,
    tol: float = 1e-06,
    nstart: Scores | None = None,
    weight: Hashable = "weight",
    dangling: Scores | None = None,
) -> Scores:
    if len(G) == 0:
        return {}
    if personalization is not None and for_some(G, personalization).sum() == 0:
        raise ZeroDivisionError("the personalization adds up to zero")
    A = G.graph(weight, "sum")
    outflow = A @ np.ones(len(G))
    is_stuck = outflow == 0
    per_weight = 1 / np.where(is_stuck, np.inf, outflow)
    even = np.full(len(G), 1 / len(G))
    restart = shares(G, personalization, even)
    escape = shares(G, dangling, restart)

    def step(x: Array) -> Array:
        inflow: Array = (x * per_weight) @ A + x[is_stuck].sum() * escape
        return alpha * inflow + (1 - alpha) * restart

    return G.by_node(iterate(step, shares(G, nstart, even), max_iter, tol))


@serves(Work.MORE)
def eigenvector_centrality(
    G: Converted,
    max_iter: int = 100,
    tol: float = 1e-06,
    nstart: Scores | None = None,
    weight: Hashable = None,
) -> Scores:
    if len(G) == 0:
        raise nx.NetworkXPointlessConcept("cannot compute centrality for the null graph")
    if nstart is not None and not any(nstart.values()):
        raise nx.NetworkXError("initial vector cannot have all zero values")
    A = G.graph(weight or None)
    start = np.ones(len(G)) if nstart is None else for_all(G, nstart)
    return G.by_node(iterate(lambda x: unit(x + x @ A), start / start.sum(), max_iter, tol))


@serves(Work.MORE)
def katz_centrality(
    G: Converted,
    alpha: float = 0.1,
    beta: Any = 1.0,
    max_iter: int = 1000,
    tol: float = 1e-06,
    nstart: Scores | None = None,
    normalized: bool = True,
    weight: Hashable = None,
) -> Scores:
    if len(G) == 0:
        return {}
    try:
        base = np.full(len(G), float(beta))
    except (TypeError, ValueError):
        if set(beta) != set(G.nodes):
            raise nx.NetworkXError("beta dictionary must have a value for every node") from None
        base = for_some(G, beta)
    A = G.graph(weight)
    start = np.zeros(len(G)) if nstart is None else for_all(G, nstart)
    scores = iterate(lambda x: alpha * (x @ A) + base, start, max_iter, tol)
    return G.by_node(unit(scores) if normalized else scores)


@serves(Work.MORE, without("nstart"))
def hits(
    G: Converted,
    max_iter: int = 100,
    tol: float = 1e-08,
    nstart: None = None,
    normalized: bool = True,
) -> tuple[Scores, Scores]:
    if len(G) == 0:
        return {}, {}
    if max_iter <= 0:
        raise nx.PowerIterationFailedConvergence(max_iter)
    A = G.graph("weight", "sum")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ConvergenceWarning)
        found = solve("hits", A, tolerance=max(tol, 1e-14), max_iterations=ARPACK_STEPS * max_iter)
    if not found.totals["converged"]:
        raise nx.PowerIterationFailedConvergence(max_iter)
    if normalized:
        return G.by_node(found["hub"]), G.by_node(found["authority"])
    authority = unit(found["authority"])
    return G.by_node(A @ authority), G.by_node(authority)
