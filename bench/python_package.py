"""The Python package and the NetworkX back end: each side's time, and a total of its answer."""

import json
import math
import re
from dataclasses import dataclass
from pathlib import Path

from dioid_program import Dioid
from graphs import Graph
from processes import Command, Failure, execute
from results import Timing

PYTHON_SHAPES = ["rmat", "social"]
# Each task's peer, and by how many scales its graphs are smaller: to a million edges for NetworkX,
# and to half of that for the conversion.
PYTHON_TASKS = {
    "conversion": ("NetworkX", 5),
    **dict.fromkeys(["pagerank", "betweenness", "louvain", "triangles"], ("NetworkX", 4)),
    "table": ("igraph", 0),
    **dict.fromkeys(["call of bfs", "call of cc", "call of pagerank"], ("C++", 20)),
}
CALLS = 1000


@dataclass
class PythonPackage:
    build: Path
    program: Dioid
    threads: int
    repeats: int

    @property
    def interpreter(self) -> str | None:
        """None if the build has no package."""
        cache = (self.build / "CMakeCache.txt").read_text()
        found = re.search(r"^Python_EXECUTABLE:\w+=(.+)", cache, re.MULTILINE)
        return found[1] if found and "DIOID_PYTHON:BOOL=ON" in cache else None

    def measure(self, side: str, task: str, graph: Graph) -> tuple[Timing, float]:
        script = Path(__file__).with_name("python_tasks.py")
        repeats = CALLS if task.startswith("call") else self.repeats
        command: Command = [
            f"PYTHONPATH={self.build / 'python'}",
            str(self.interpreter),
            "-B",
            script,
        ]
        finished = execute([*command, side.lower(), task, graph.binary, repeats], self.threads)
        run = json.loads(finished.output)
        note = f"modularity {run['total']:.4f}" if task == "louvain" else ""
        return Timing([run["seconds"]], graph.edges, note=note), run["total"]

    def peer(self, name: str, task: str, graph: Graph, own: float) -> Timing:
        if name == "C++":
            algorithm = task.split()[-1]
            source: Command = ["--source", 1] if algorithm == "bfs" else []
            command: Command = [algorithm, graph.binary, *source, "--top", 1, "--repeat", CALLS]
            return Timing([self.program.run(command, self.threads)[0]["run_seconds"]], graph.edges)
        timing, total = self.measure(name, task, graph)
        if task != "louvain" and not math.isclose(total, own, rel_tol=1e-9):
            raise Failure(f"the answers differ: {total}, not {own}")
        return timing
