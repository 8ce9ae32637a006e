"""python_tasks.py SIDE TASK FILE REPEATS: times a job that starts and ends in Python.

It prints one JSON object with the seconds, and a total by which the answer is compared.
"""

import sys
from importlib import import_module
from typing import Any

from python_peers import Task, report

SAMPLES = 32
TABLE_ROWS = 10_000_000


def edge_table(file: str) -> Any:
    """In random order, as from a log."""
    return import_module("dioid").read(file).to_pandas().sample(frac=1, random_state=1)


def networkx_task(side: str, task: str, file: str) -> Task:
    nx = import_module("networkx")
    G = nx.from_pandas_edgelist(edge_table(file), edge_attr="weight")
    if task == "conversion":
        if side == "dioid":
            return lambda: import_module("dioid").Graph.from_networkx(
                G
            ), lambda g: g.to_scipy().sum()
        return lambda: nx.to_scipy_sparse_array(G), lambda matrix: matrix.sum()
    function, options = {
        "pagerank": (nx.pagerank, {}),
        "betweenness": (nx.betweenness_centrality, {"k": min(SAMPLES, len(G)), "seed": 1}),
        "louvain": (nx.community.louvain_communities, {"seed": 1}),
        "triangles": (nx.triangles, {}),
    }[task]

    def run() -> Any:
        G.__networkx_cache__.clear()
        return function(G, **options, backend=side)

    if task == "louvain":
        return run, lambda found: nx.community.modularity(G, found, backend="networkx")
    return run, lambda found: max(found.values())


def table_task(side: str, file: str) -> Task:
    frame = edge_table(file)[["source", "target"]].head(TABLE_ROWS).reset_index(drop=True)
    library = import_module(side)

    def with_dioid() -> Any:
        graph = library.Graph.from_pandas(frame, directed=False)
        return library.pagerank(graph).to_pandas().join(library.leiden(graph).to_pandas())

    def with_igraph() -> Any:
        graph = library.Graph.DataFrame(frame, directed=False)
        columns = {
            "rank": graph.pagerank(),
            "community": graph.community_leiden("modularity").membership,
        }
        return import_module("pandas").DataFrame(columns)

    # igraph has a vertex for each number, so the others' ranks are less by a factor.
    return with_dioid if side == "dioid" else with_igraph, lambda table: table["rank"].idxmax()


def call_task(algorithm: str, file: str) -> Task:
    dioid = import_module("dioid")
    function, graph = getattr(dioid, algorithm), dioid.read(file)
    options = {"source": graph.names.tolist()[0]} if algorithm == "bfs" else {}
    array = {"bfs": "distance", "cc": "component", "pagerank": "rank"}[algorithm]
    return lambda: getattr(function(graph, **options), array), len


def main() -> None:
    side, task, file, repeats = sys.argv[1:]
    if task == "table":
        report(table_task(side, file), int(repeats))
    elif task.startswith("call of "):
        report(call_task(task.split()[-1], file), int(repeats))
    else:
        report(networkx_task(side, task, file), int(repeats))


if __name__ == "__main__":
    main()
