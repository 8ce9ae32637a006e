"""python_peers.py LIBRARY TASK FILE REPEATS: times a peer that is a Python package.

It prints one JSON object with the seconds, and a total by which the answer is compared.
"""

import importlib
import json
import sys
import time
from collections.abc import Callable
from typing import Any

SECONDS_PER_TASK = 3
EIGENVECTORS = 2

# What is timed, and the total of its result.
Task = tuple[Callable[[], Any], Callable[[Any], float]]


def read_matrix(file: str) -> Any:
    return importlib.import_module("scipy.io").mmread(file).tocsr()


def networkit_task(task: str, file: str) -> Task:
    networkit = importlib.import_module("networkit")
    graph = networkit.readGraph(file, networkit.Format.METIS)
    if task == "core":
        cores = networkit.centrality.CoreDecomposition
        return lambda: cores(graph).run(), lambda found: found.maxCoreNumber()
    community = networkit.community
    method = community.ParallelLeiden if task == "leiden" else community.PLM
    return (
        lambda: method(graph).run(),
        lambda found: community.Modularity().getQuality(found.getPartition(), graph),
    )


def igraph_task(task: str, file: str) -> Task:
    numpy = importlib.import_module("numpy")
    lower = importlib.import_module("scipy.sparse").tril(read_matrix(file)).tocoo()
    graph = importlib.import_module("igraph").Graph(lower.shape[0], numpy.c_[lower.row, lower.col])
    if task == "closeness":
        return lambda: graph.harmonic_centrality(normalized=False), max
    if task == "similarity":
        edges = graph.get_edgelist()
        return lambda: graph.similarity_jaccard(pairs=edges, loops=False), max
    return (
        graph.community_multilevel
        if task == "louvain"
        else lambda: graph.community_leiden("modularity"),
        lambda found: graph.modularity(found.membership),
    )


def scipy_task(task: str, file: str) -> Task:
    numpy = importlib.import_module("numpy")
    matrix = read_matrix(file).astype("float64" if task == "spectral" else "float32")
    if task != "spectral":
        # As `Harness::features` and `Digest` have them.
        i, j = numpy.ogrid[: matrix.shape[0], : int(task.split()[1])]
        features = ((7 * i + 3 * j) % 5).astype("float32")
        return lambda: matrix @ features, lambda y: (y * (1 + (31 * i + 17 * j) % 97)).sum()
    linalg = importlib.import_module("scipy.sparse.linalg")
    matrix.data[:] = 1
    degree = matrix @ numpy.ones(matrix.shape[0])
    share = degree / degree.sum()
    # Unlike `@`, einsum starts no threads, which for one sum would cost more than they save.
    modularity = linalg.LinearOperator(
        matrix.shape, lambda x: matrix @ x - degree * numpy.einsum("i,i", share, x), dtype="float64"
    )
    return lambda: linalg.eigsh(modularity, EIGENVECTORS, which="LA", tol=1e-4)[0], max


def report(task: Task, repeats: int) -> None:
    run, total_of = task
    seconds: list[float] = []
    while len(seconds) < repeats and sum(seconds) < SECONDS_PER_TASK:
        start = time.perf_counter()
        found = run()
        seconds.append(time.perf_counter() - start)
    print(json.dumps({"seconds": seconds, "total": float(total_of(found))}))


def main() -> None:
    library, task, file, repeats = sys.argv[1:]
    tasks = {"networkit": networkit_task, "igraph": igraph_task, "scipy": scipy_task}
    report(tasks[library](task, file), int(repeats))


if __name__ == "__main__":
    main()
