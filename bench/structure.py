"""The algorithms of structure: their graphs, and each peer's time with the total that it finds."""

import json
import random
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from contender import numbers
from dioid_program import Dioid
from graphs import Graph
from linked import Program
from processes import Command, execute
from results import Timing

# The total of Dioid's that each task's peers are compared with. Of the others, many are right.
TOTALS = {
    "core": "max_core",
    "color": "colors",
    "mis": "size",
    "truss": "max_truss",
    "scc": "components",
    "bridges": "bridges",
    "toposort": "vertices",
    "maxflow": "flow",
    "eccentricity": "diameter",
}
GBBS_TARGETS = {
    "core": "KCore/JulienneDBS17/KCore",
    "color": "GraphColoring/Hasenplaugh14/GraphColoring",
    "mis": "MaximalIndependentSet/RandomGreedy/MaximalIndependentSet",
}
UNDIRECTED_SHAPES = ["rmat", "road", "social", "mesh"]
SEARCHES_FOR_DIAMETER = 100
# Some of the serial programs would run for hours.
MOST_SECONDS = 300

# A peer's time, and its total unless it has none to compare.
Outcome = tuple[Timing, float | None]


@dataclass
class Structure:
    build: Path
    dioid: Dioid
    threads: int
    repeats: int
    # Where the peers were built, or NetworKit's Python, by name.
    places: dict[str, Path]

    def own(self, task: str, graph: Graph) -> tuple[Timing, int]:
        source, target = ends_for(task, graph)
        ends: Command = ["--source", source + 1, "--target", target + 1]
        command = [task, graph.binary, *(ends if task == "maxflow" else [])]
        report, peak_bytes = self.dioid.run(command, self.threads)
        seconds = report["run_seconds"]
        if seconds[0] < 3:
            repeated = [*command, "--repeat", max(self.repeats, 2)]
            seconds = self.dioid.run(repeated, self.threads)[0]["run_seconds"]
        total = int(report[TOTALS[task]])
        note = f"{total} colours" if task == "color" else ""
        return Timing([seconds], graph.edges, peak_bytes, note), total

    def peers(self, task: str, graph: Graph) -> Iterator[tuple[str, Callable[[], Outcome]]]:
        if task in GBBS_TARGETS and "gbbs" in self.places:
            yield "GBBS", lambda: self._gbbs(task, graph)
        if task == "core" and "networkit" in self.places:
            yield "NetworKit", lambda: self.in_python("networkit", task, graph)
        if task == "scc" and "pasgal" in self.places:
            yield "PASGAL", lambda: self._pasgal(graph)
        if task in ("scc", "bridges", "toposort", "maxflow") and "igraph" in self.places:
            yield (
                "igraph",
                lambda: self.linked("igraph_structure", graph, *ends_for(task, graph), task),
            )
        if task in ("color", "truss"):
            yield "plain loop", lambda: self.linked("plain", graph, 0, task)
        if task == "eccentricity":
            yield f"{SEARCHES_FOR_DIAMETER} searches", lambda: self._searches(graph)

    def linked(self, program: str, graph: Graph, *words: str | int) -> Outcome:
        path = self.build / "bench" / program
        (run,) = Program(program, path, MOST_SECONDS).run(graph, self.threads, self.repeats, *words)
        run.timing.peak_bytes = None  # most of it is the harness's
        run.timing.note = f"{run.entries} colours" if run.task == "color" else ""
        return run.timing, run.entries

    def in_python(self, library: str, task: str, graph: Graph) -> tuple[Timing, float]:
        file = graph.text
        if library == "networkit":
            file = graph.converted("undirected.graph", ["--undirected", "--unweighted"])
        script = Path(__file__).with_name("python_peers.py")
        command: Command = [self.places["networkit"], script, library, task, file, self.repeats]
        finished = execute(command, self.threads)
        run = json.loads(finished.output)
        return Timing([run["seconds"]], graph.edges, finished.peak_bytes), run["total"]

    def _gbbs(self, task: str, graph: Graph) -> Outcome:
        program = self.places["gbbs"] / f"bazel-bin/benchmarks/{GBBS_TARGETS[task]}_main"
        file = graph.converted("undirected.adj", ["--undirected", "--unweighted"])
        finished = execute([program, "-s", "-rounds", self.repeats, file], self.threads)
        seconds = numbers(r"^### Running Time: (\S+)", finished.output)
        total = int(numbers(r"k_{max} = (\d+)", finished.output)[0]) if task == "core" else None
        return Timing([seconds], graph.edges, finished.peak_bytes), total

    def _pasgal(self, graph: Graph) -> Outcome:
        file = graph.converted("directed.adj", ["--unweighted"])
        finished = execute([self.places["pasgal"] / "src/SCC/scc", "-i", file], self.threads)
        seconds = numbers(r"^SCC: scc: (\S+)", finished.output)
        total = int(numbers(r"^number of scc: (\d+)", finished.output)[0])
        return Timing([seconds], graph.edges, finished.peak_bytes), total

    def _searches(self, graph: Graph) -> Outcome:
        samples = []
        for source in graph.sources:
            search: Command = ["bfs", graph.binary, "--source", source + 1, "--repeat", 5]
            seconds = self.dioid.run(search, self.threads)[0]["run_seconds"]
            samples.append([SEARCHES_FOR_DIAMETER * each for each in seconds])
        return Timing(samples, graph.edges), None

    def acyclic(self, graph: Graph) -> Graph:
        """An undirected graph with each edge leading to its lower end."""

        def write(path: Path) -> None:
            with graph.text.open() as old, path.open("w") as new:
                new.write(old.readline().replace("symmetric", "general"))
                shutil.copyfileobj(old, new)

        return self._from_text(graph.name, f"{graph.folder.name}-acyclic", write)

    def grid(self, scale: int, triangulated: bool) -> Graph:
        """A square grid with one diagonal in each cell, or else with each edge turned at random."""
        side = max(int(700 * 2 ** (scale / 2 - 10)), 4)

        def write(path: Path) -> None:
            turns = random.Random(1)
            steps = [(0, 1), (1, 0)] + [(1, 1)] * triangulated
            edges = [
                ((row + down) * side + column + across + 1, row * side + column + 1)
                for row in range(side)
                for column in range(side)
                for down, across in steps
                if max(row + down, column + across) < side
            ]
            with path.open("w") as text:
                symmetry = "symmetric" if triangulated else "general"
                text.write(f"%%MatrixMarket matrix coordinate integer {symmetry}\n")
                text.write(f"{side * side} {side * side} {len(edges)}\n")
                for i, j in edges:
                    is_turned = not triangulated and turns.random() < 0.5
                    text.write(f"{j} {i} 1\n" if is_turned else f"{i} {j} 1\n")

        name = "triangulated grid" if triangulated else "directed grid"
        return self._from_text(name, f"{name.replace(' ', '-')}-{side}", write)

    def _from_text(self, name: str, key: str, write: Callable[[Path], None]) -> Graph:
        folder = self.build / "bench" / "graphs" / key
        folder.mkdir(parents=True, exist_ok=True)
        if not (text := folder / "graph.mtx").exists():
            write(folder / "partial.mtx")
            (folder / "partial.mtx").rename(text)
        return Graph(name, folder, self.dioid.program, self.threads, [])


def ends_for(task: str, graph: Graph) -> list[int]:
    return graph.sources[:2] if task == "maxflow" else [0, 0]
