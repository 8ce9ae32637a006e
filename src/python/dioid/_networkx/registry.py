"""The functions that the back end has, and which calls of them it can and should take."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from functools import wraps
from inspect import Signature, signature
from typing import Any, TypeVar

import networkx as nx

from .converted import Converted

Arguments = dict[str, Any]
# From a call's graph and arguments to the reason for declining it, if there is one.
Limit = Callable[[Any, Arguments], str | None]
Function = TypeVar("Function", bound=Callable[..., Any])


class Work(Enum):
    """What NetworkX's own function costs, against the one pass of a conversion."""

    PART = "it may read only a part of the graph"
    PASS = "it reads the graph once"
    MORE = "it reads the graph many times"
    PAIRS = "it searches from every node"
    ALONE = "there is none"


# Below so many nodes, the fixed cost of a call outweighs what it saves.
LEAST_NODES = {Work.PART: 1000, Work.PASS: 1000, Work.MORE: 200, Work.PAIRS: 50, Work.ALONE: 0}
# So many passes by NetworkX take as long as a conversion.
PASSES_FOR_CONVERSION = 2
# With one of these, NetworkX looks only near some nodes.
LOCAL_ARGUMENTS = ("cutoff", "depth_limit", "nodes", "nbunch", "ebunch")
WEIGHT_ARGUMENTS = ("weight", "distance", "capacity")


@dataclass
class Served:
    call: Callable[..., Any]
    signature: Signature
    work: Work | Callable[[Arguments], Work]
    limits: tuple[Limit, ...]

    def bind(self, args: tuple[Any, ...], kwargs: Arguments) -> tuple[Any, Arguments]:
        """The graph, and the arguments that differ from their defaults."""
        given = self.signature.bind(*args, **kwargs).arguments
        defaults = self.signature.parameters
        changed = {k: v for k, v in given.items() if not is_same(v, defaults[k].default)}
        return next(iter(given.values())), changed


def is_same(value: Any, default: Any) -> bool:
    return value is default or (type(value) is type(default) and value == default)


FUNCTIONS: dict[str, Served] = {}
# For each function, the calls that ended with Dioid's answer.
answered: Counter[str] = Counter()


def serves(
    work: Work | Callable[[Arguments], Work], *limits: Limit
) -> Callable[[Function], Function]:
    """Registers a function under its name, which is NetworkX's."""

    def register(function: Function) -> Function:
        @wraps(function)
        def call(*args: Any, **kwargs: Any) -> Any:
            result = function(*args, **kwargs)
            answered[function.__name__] += 1
            return result

        FUNCTIONS[function.__name__] = Served(call, signature(function), work, limits)
        return function

    return register


def without(*names: str) -> Limit:
    """These arguments must have their defaults."""

    def limit(_graph: Any, given: Arguments) -> str | None:
        return next((f"`{name}` is not supported" for name in names if name in given), None)

    return limit


def undirected(graph: Any, _given: Arguments) -> str | None:
    return "directed graphs are not supported" if graph.is_directed() else None


def can_run(name: str, args: tuple[Any, ...], kwargs: Arguments) -> bool | str:
    function = FUNCTIONS[name]
    try:
        graph, given = function.bind(args, kwargs)
    except TypeError as error:
        return f"the arguments are not supported: {error}"
    is_plain = isinstance(graph, nx.Graph) and type(graph).__getitem__ is nx.Graph.__getitem__
    if not is_plain and not isinstance(graph, Converted):
        return "the graph does not store its edges as NetworkX's own classes do"
    if hasattr(graph, "_graph"):
        # NetworkX would keep a view's conversion after the graph behind it has changed.
        (graph.__networkx_cache__ or {}).get("backends", {}).pop("dioid", None)
    for argument in WEIGHT_ARGUMENTS:
        if callable(given.get(argument)):
            return f"a callable `{argument}` is not supported"
    return next(filter(None, (limit(graph, given) for limit in function.limits)), True)


def should_run(name: str, args: tuple[Any, ...], kwargs: Arguments) -> bool | str:
    function = FUNCTIONS[name]
    try:
        graph, given = function.bind(args, kwargs)
    except TypeError as error:
        return f"the arguments are not supported: {error}"
    work = function.work(given) if callable(function.work) else function.work
    if len(graph) < LEAST_NODES[work]:
        return "the graph is too small to gain"
    for argument in LOCAL_ARGUMENTS:
        if argument in given and not is_many(given[argument], graph):
            return f"with `{argument}`, NetworkX reads only a part of the graph"
    if work not in (Work.PART, Work.PASS) or isinstance(graph, Converted):
        return True
    cache = getattr(graph, "__networkx_cache__", None)
    if cache is not None and nx.config.cache_converted_graphs:
        if cache.get("backends", {}).get("dioid"):
            return True
        if work is Work.PASS:
            cache["dioid_passes"] = cache.get("dioid_passes", 0) + 1
            if cache["dioid_passes"] > PASSES_FOR_CONVERSION:
                return True
    return f"converting the graph would take longer than NetworkX does: {work.value}"


def is_many(nodes: Any, graph: Any) -> bool:
    return isinstance(nodes, list | set | dict | range) and 10 * len(nodes) >= len(graph)
