"""The back end against NetworkX itself. `.ci/full networkx` runs NetworkX's own tests on it."""

import copy
import inspect
import itertools
import math
import pickle
import random
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction

import networkx as nx
import pytest

from dioid._networkx import FUNCTIONS, interface

pytestmark = pytest.mark.filterwarnings("ignore")

# As users call them, with the decorators around the dispatch.
NX = {
    name: getattr(sys.modules[function.__module__], function.__name__)
    for name, function in nx.utils.backends._registered_algorithms.items()
    if name in FUNCTIONS
}
KINDS = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph]
# Their answers are one of several, and have tests of their own.
FREE = {"louvain_communities", "leiden_communities", "maximal_independent_set", "hits"}


def random_graph(rng):
    """Its nodes are of mixed types. Some edges lack a weight, and some graphs have loops."""
    G = rng.choice(KINDS)()
    nodes = rng.sample([*range(8), "a", "b", (0, "c"), 2.5], rng.randint(0, 10))
    G.add_nodes_from(nodes)
    weights = rng.choice([[1, 2, 3], [0.5, 1.25, 4], [0, 1, 5], [-1, 2, 3, 4, 5]])
    has_loops = rng.random() < 0.3
    for _ in range(rng.randint(0, 3 * len(nodes))):
        u, v = rng.choices(nodes, k=2)
        if u != v or has_loops:
            names = [name for name in ("weight", "capacity") if rng.random() < 0.85]
            G.add_edge(u, v, **{name: rng.choice(weights) for name in names})
    return G


def random_arguments(name, G, rng):
    def node():
        return rng.choice([*G] * 5 + ["absent"])

    nodes = list(G)
    some = rng.sample(nodes, rng.randint(0, len(nodes)))
    choices = {
        **dict.fromkeys(["source", "target", "_s", "_t", "n", "u", "root"], [node(), node()]),
        **dict.fromkeys(["weight", "distance"], ["weight", None]),
        **dict.fromkeys(["cutoff", "depth_limit"], [0, 1, 2, 2.5]),
        **dict.fromkeys(["normalized", "endpoints", "wf_improved", "reverse"], [True, False]),
        **dict.fromkeys(["keys", "data", "count_zeros"], [True, False]),
        **dict.fromkeys(["nodes", "nbunch", "v", "sources"], [some]),
        **dict.fromkeys(["personalization", "dangling"], [dict.fromkeys(nodes[:2], 2)]),
        "k": [1, 2, 3],
        "ebunch": [list(itertools.permutations(some, 2))],
        "communities": [[set(some), set(nodes) - set(some)]],
        "method": ["dijkstra", "bellman-ford"],
        "beta": [2, dict.fromkeys(nodes, 0.5)],
    }
    if name == "descendants_at_distance":
        choices["distance"] = [0, 1, 2]
    arguments = {"seed": 1} if "betweenness" in name else {}
    for key, parameter in list(FUNCTIONS[name].signature.parameters.items())[1:]:
        if key in choices and (parameter.default is inspect.Parameter.empty or rng.random() < 0.5):
            arguments[key] = rng.choice(choices[key])
    return arguments


def outcome(name, G, arguments, backend):
    try:
        result = NX[name](G, **arguments, backend=backend)
        return list(result) if isinstance(result, Iterator) else result, isinstance(
            result, Iterator
        )
    except Exception as error:
        return type(error), None


def path_summary(G, path, weight):
    """It fails unless the path is one."""
    if not path:
        return path
    length = sum(
        min(d.get(weight, 1) for d in (G[u][v].values() if G.is_multigraph() else [G[u][v]]))
        for u, v in itertools.pairwise(path)
    )
    return path[0], path[-1], length


def essence(name, G, arguments, value):
    """Leaves out what differs between right answers."""
    if isinstance(value, type):
        return value
    if isinstance(value, nx.Graph):
        if name == "bfs_tree":
            return nx.shortest_path_length(value, arguments["source"])
        return type(value), dict(value.nodes.items()), nx.to_dict_of_dicts(value)
    if name in ("bfs_edges", "bfs_predecessors", "bfs_successors"):
        tree = nx.Graph(dict(value) if "successors" in name else value)
        tree.add_node(arguments["source"])
        return nx.shortest_path_length(tree, arguments["source"])
    if name == "biconnected_component_edges":
        return Counter(frozenset(map(frozenset, block)) for block in value)
    if name.endswith("_components") and isinstance(value, list):
        return Counter(map(frozenset, value))
    if name in ("articulation_points", "all_triangles", "center", "periphery"):
        return Counter(value)
    if name == "bridges" and "root" in arguments:
        return Counter(map(frozenset, value))
    if name == "bfs_layers":
        return [set(layer) for layer in value]
    if name == "maximum_flow":
        flow, on_edge = value
        source = arguments["_s"]
        net = sum(on_edge[source].values()) - sum(on_edge[u].get(source, 0) for u in G)
        return flow, net, {u: set(heads) for u, heads in on_edge.items()}
    if FUNCTIONS[name].call.__module__.endswith("paths"):
        has_weight = "dijkstra" in name or "bellman" in name
        weight = arguments.get("weight", "weight" if has_weight else None)
        return without_paths(G, value, weight, name.startswith("multi"))
    return value


def without_paths(G, value, weight, any_source):
    if isinstance(value, dict):
        return {k: without_paths(G, v, weight, any_source) for k, v in value.items()}
    if isinstance(value, list) and all(isinstance(v, tuple) and v != (0, "c") for v in value):
        return without_paths(G, dict(value), weight, any_source)
    if isinstance(value, tuple):
        return tuple(without_paths(G, part, weight, any_source) for part in value)
    return path_summary(G, value, weight)[any_source:] if isinstance(value, list) else value


def is_close(a, b):
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(is_close(a[k], b[k]) for k in a)
    if isinstance(a, list | tuple) and type(a) is type(b):
        return len(a) == len(b) and all(map(is_close, a, b))
    if type(a) in (int, float) and type(b) in (int, float):
        return math.isclose(a, b, abs_tol=1e-9) or (math.isnan(a) and math.isnan(b))
    return type(a) is type(b) and a == b


@pytest.mark.parametrize("name", sorted(NX.keys() - FREE))
def test_answers_and_exceptions_are_networkxs(name):
    rng = random.Random(name)
    answers = 0
    for _ in range(150):
        G = random_graph(rng)
        arguments = random_arguments(name, G, rng)
        found, is_lazy = outcome(name, G, arguments, "dioid")
        if found is NotImplementedError:
            continue
        expected, should_be_lazy = outcome(name, G, arguments, "networkx")
        case = type(G), list(G), list(G.edges(data=True)), arguments, found, expected
        assert is_lazy == should_be_lazy, case
        assert is_close(*(essence(name, G, arguments, v) for v in (found, expected))), case
        answers += not isinstance(found, type)
    assert answers >= 3


def test_communities_hubs_and_independent_sets():
    G = nx.les_miserables_graph()
    for name in {"louvain_communities", "leiden_communities"} & NX.keys():
        found = NX[name](G, seed=1, backend="dioid")
        assert found == NX[name](G, seed=1, backend="dioid")
        assert nx.community.modularity(G, found) > 0.555
    for found, expected in zip(nx.hits(G, backend="dioid"), nx.hits(G), strict=True):
        assert found == pytest.approx(expected, abs=1e-7)
    for start in (None, ["Valjean"]):
        members = nx.maximal_independent_set(G, start, backend="dioid")
        assert nx.is_dominating_set(G, members) and nx.is_empty(G.subgraph(members))
    assert "Valjean" in members


def test_strong_components_come_after_those_that_they_lead_to():
    G = nx.DiGraph([(0, 1), (1, 0), (1, 2), (3, 0), (2, 4)])
    found = list(nx.strongly_connected_components(G, backend="dioid"))
    assert found == [{4}, {2}, {0, 1}, {3}]


def test_the_listed_functions_are_those_that_it_has():
    listed = nx.utils.backends.backend_info["dioid"]["functions"]
    assert listed.keys() == FUNCTIONS.keys() and len(NX) >= 90
    for name in NX:
        theirs = inspect.signature(
            nx.utils.backends._registered_algorithms[name].orig_func
        ).parameters
        ours = FUNCTIONS[name].signature.parameters
        defaults = [(p.name, p.default) for p in theirs.values() if p.kind != p.VAR_KEYWORD]
        assert [(p.name, p.default) for p in ours.values()] == defaults, name


def test_importing_networkx_does_not_load_dioid():
    check = "import sys, networkx; assert 'dioid' in networkx.pagerank.backends - {*sys.modules}"
    assert subprocess.run([sys.executable, "-c", check]).returncode == 0


@pytest.mark.parametrize(
    "name, arguments, reason",
    [
        ("dijkstra_path", {"source": 0, "target": 1, "weight": max}, "callable `weight`"),
        ("louvain_communities", {"max_level": 1}, "`max_level`"),
        ("clustering", {"weight": "weight"}, "`weight`"),
        ("maximum_flow", {"_s": 0, "_t": 1, "cutoff": 3}, "cutoff"),
        ("greedy_color", {"strategy": "DSATUR"}, "`strategy`"),
    ],
)
def test_what_is_not_implemented_is_declined_with_a_reason(name, arguments, reason):
    assert reason in interface.can_run(name, (nx.path_graph(3),), arguments)


@pytest.mark.parametrize("weight", [Fraction(1, 3), None, "1", 2**70, math.inf])
def test_weights_that_dioid_cannot_hold_are_left_to_networkx(weight):
    G = nx.Graph([(0, 1, {"weight": weight})])
    with pytest.raises(NotImplementedError):
        nx.single_source_dijkstra_path_length(G, 0, backend="dioid")


def test_it_runs_only_what_repays_the_conversion():
    G = nx.path_graph(5000)

    def should_run(name, *args, **kwargs):
        return interface.should_run(name, (G, *args), kwargs)

    assert "too small" in interface.should_run("pagerank", (nx.path_graph(5),), {})
    assert should_run("pagerank") is True
    assert "only a part" in should_run("triangles", 7)
    assert [should_run("is_connected") is True for _ in range(3)] == [False, False, True]
    assert "converting" in should_run("has_path", 0, 1)
    nx.is_connected(G, backend="dioid")
    assert should_run("has_path", 0, 1) is True


def test_the_conversion_is_cached_until_the_graph_changes():
    G = nx.path_graph(4)
    assert nx.is_connected(G, backend="dioid")
    [converted] = G.__networkx_cache__["backends"]["dioid"].values()
    graph = converted.graph()
    assert nx.diameter(G, backend="dioid") == 3 and converted.graph() is graph
    for twin in (pickle.loads(pickle.dumps(G)), copy.deepcopy(G)):
        assert nx.diameter(twin, backend="dioid") == 3
    G.add_edge(0, 3)
    assert nx.diameter(G, backend="dioid") == 2


def test_a_view_follows_its_graph():
    G = nx.path_graph(4)
    view = G.subgraph([0, 1, 3])
    assert not nx.is_connected(view, backend="dioid")
    G.add_edge(0, 3)
    assert nx.is_connected(view, backend="dioid")
