"""Communities, centrality and similarity: each side's time, and a total of its answer."""

import functools
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from graphs import Graph
from processes import Command, Failure
from results import Timing
from structure import Structure

ANALYSIS_SHAPES = ["rmat", "road", "social"]
# By how many scales each task's graphs are smaller, for the sake of the serial peers.
REDUCTIONS = {"leiden": 0, "louvain": 0, "cdlp": 0, "closeness": 6, "similarity": 3, "spectral": 2}
PEERS_OF = {
    "leiden": ["NetworKit", "igraph"],
    "louvain": ["NetworKit", "igraph"],
    "closeness": ["igraph"],
    "similarity": ["igraph"],
    "spectral": ["SciPy"],
}
OPTIONS: dict[str, Command] = {
    "closeness": ["--harmonic", "--top", 1],
    "similarity": ["--top", 1],
    "spectral": ["--clusters", 2],
}


@dataclass
class Analysis:
    runner: Structure

    def own(self, task: str, graph: Graph) -> tuple[Timing, float]:
        """Each run is a process of its own, so that its time has all preparation."""
        command: Command = [task, graph.binary, *OPTIONS.get(task, [])]
        runner = self.runner
        runs = [runner.dioid.run(command, runner.threads) for _ in range(runner.repeats)]
        seconds = [report["prepare_seconds"] + report["run_seconds"][0] for report, _ in runs]
        report, peak_bytes = runs[0]
        if "top" in report:
            total = list(report["top"][0].values())[-1]
        else:
            total = next(
                report[n] for n in ("modularity", "communities", "eigenvalue") if n in report
            )
        return noted(task, Timing([seconds], graph.edges, peak_bytes), total), total

    def peers(
        self, task: str, graph: Graph, own: float
    ) -> Iterator[tuple[str, Callable[[], Timing]]]:
        def measure(name: str) -> Timing:
            total: float | None
            if task == "cdlp":
                timing, total = self.runner.linked("plain", graph, 10, task)
            else:
                timing, total = self.runner.in_python(name.lower(), task, graph)
            if task not in ("leiden", "louvain") and not math.isclose(
                total or 0, own, rel_tol=1e-3
            ):
                raise Failure(f"the answers differ: {total}, not {own}")
            return noted(task, timing, total or 0)

        if task == "cdlp" or "networkit" in self.runner.places:
            for name in PEERS_OF.get(task, ["plain loop"]):
                yield name, functools.partial(measure, name)


def noted(task: str, timing: Timing, total: float) -> Timing:
    timing.note = f"modularity {total:.4f}" if task in ("leiden", "louvain") else ""
    return timing
