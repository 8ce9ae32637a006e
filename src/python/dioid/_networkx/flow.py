"""Maximum flows and minimum cuts."""

import math
from collections.abc import Hashable
from typing import Any

import networkx as nx
import numpy as np

from .._result import Result
from .converted import Converted, Node, numbered_graph, solve
from .registry import Work, serves, without


def maxflow(G: Converted, source: Node, sink: Node, capacity: Hashable, edges: bool) -> Result:
    start, end = (
        G.number(node, nx.NetworkXError, "node {} not in graph") for node in (source, sink)
    )
    if start == end:
        raise nx.NetworkXError("source and sink are the same node")
    if G.is_multigraph():
        raise nx.NetworkXError("MultiGraph and MultiDiGraph not supported (yet).")
    sources, targets, capacities = G.edges(capacity, math.inf)
    if capacity is None or np.isnan(capacities).any():
        raise NotImplementedError("a capacity is not a number")
    capacities = np.maximum(capacities, 0)
    # No finite flow fills an edge that holds more than all the others.
    is_endless = np.isinf(capacities)
    finite = capacities[~is_endless]
    plenty = 2 * float(finite.sum(dtype=float)) + 1
    if is_endless.any():
        capacities = np.where(is_endless, plenty, capacities)
        if plenty < 2**53 and (finite % 1 == 0).all():
            capacities = capacities.astype(np.int64)
    graph = numbered_graph(len(G), sources, targets, capacities, G.is_directed(), "sum")
    found = solve("maxflow", graph, source=start, target=end, edges=edges)
    if found.totals["flow"] > 0.75 * plenty:
        raise nx.NetworkXUnbounded("Infinite capacity path, flow unbounded above.")
    return found


@serves(Work.MORE, without("flow_func"))
def maximum_flow(
    flowG: Converted, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: None = None
) -> tuple[Any, dict[Node, dict[Node, Any]]]:
    found = maxflow(flowG, _s, _t, capacity, edges=True)
    flows = {node: dict.fromkeys(heads, 0) for node, heads in flowG.original.adjacency()}
    used = found["flow"] > 0
    tails, heads = flowG.named(found["source"][used]), flowG.named(found["target"][used])
    for tail, head, flow in zip(tails, heads, found["flow"][used].tolist(), strict=True):
        flows[tail][head] = flow
    return found.totals["flow"], flows


@serves(Work.MORE, without("flow_func"))
def maximum_flow_value(
    flowG: Converted, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: None = None
) -> Any:
    return maxflow(flowG, _s, _t, capacity, edges=False).totals["flow"]


@serves(Work.MORE, without("flow_func"))
def minimum_cut(
    flowG: Converted, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: None = None
) -> tuple[Any, tuple[set[Node], set[Node]]]:
    found = maxflow(flowG, _s, _t, capacity, edges=False)
    is_near = found["side"] == 0
    return found.totals["flow"], (set(flowG.named(is_near)), set(flowG.named(~is_near)))


@serves(Work.MORE, without("flow_func"))
def minimum_cut_value(
    flowG: Converted, _s: Node, _t: Node, capacity: Hashable = "capacity", flow_func: None = None
) -> Any:
    return maximum_flow_value(flowG, _s, _t, capacity)
