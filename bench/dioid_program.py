"""Dioid's side: the program's times, and the answers that the peers' are compared with."""

import json
import math
import tempfile
from array import array
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from contender import PAGERANK_STEPS, Answer, Cell, Peer, repeated
from processes import Command, Failure, execute
from results import Timing

# The peers sum in single precision. Their PageRank also drops the rank of dangling vertices, which
# is a matter of scale only in the limit.
TOLERANCES = {"bc": 1e-3, "pagerank": 2e-2}
TOTALS = ("reached", "components", "triangles")


class Dioid(Peer):
    """It is also a peer, so that one build can be compared with another."""

    def __init__(self, build: Path, backend: str, name: str = "Dioid") -> None:
        self.name = name
        self.program = build / "bin" / "dioid"
        self.backend = backend

    def version(self) -> str:
        return f"{execute([self.program, '--version'], 1).output.split()[-1]} ({self.backend})"

    def run(self, command: Command, threads: int, limit: float | None = None) -> tuple[Any, int]:
        """The program's JSON object and its peak memory."""
        options: Command = ["--json", "--threads", threads, "--backend", self.backend]
        finished = execute([self.program, *command, *options], threads, limit=limit)
        return json.loads(finished.output), finished.peak_bytes

    def measure(
        self, cell: Cell, options: Command = (), limit: float | None = None
    ) -> tuple[Timing, Answer]:
        timing, totals = Timing([], cell.graph.edges), []
        for source in cell.starts:

            def run_process(repeats: int, source: int = source) -> Any:
                command = [*arguments(cell, source), *options, "--repeat", repeats]
                report, timing.peak_bytes = self.run(command, cell.threads, limit)
                totals.append({name: report[name] for name in TOTALS if name in report})
                return report

            def run(repeats: int) -> list[float]:
                if cell.first_answer:
                    reports = [run_process(1) for _ in range(repeats)]
                    return [each["prepare_seconds"] + each["run_seconds"][0] for each in reports]
                # The program prepares the graph only for two runs or more.
                return list(run_process(max(repeats, 2))["run_seconds"])

            timing.samples.append(repeated(run, cell.repeats))
        return timing, Answer(totals[0])

    def column(self, cell: Cell, steps: int) -> Sequence[float]:
        """The result for each vertex."""
        with tempfile.NamedTemporaryFile("r", dir=cell.graph.folder) as table:
            self.run(
                [*arguments(cell, cell.sources[0], steps), "--output", table.name], cell.threads
            )
            with open(table.name) as lines:
                next(lines)
                return array("d", (float(line.split("\t")[1]) for line in lines))


def arguments(cell: Cell, source: int, steps: int = PAGERANK_STEPS) -> Command:
    options: dict[str, Command] = {
        "bfs": ["--source", source + 1],
        "sssp": ["--source", source + 1],
        "bc": ["--sources", source + 1],
        "cc": [],
        "pagerank": ["--iterations", steps, "--precision", "single"],
        "tc": [],
    }
    file = cell.graph.binary
    if cell.algorithm == "tc" and cell.graph.directed:  # the peers, too, get this for free
        file = cell.graph.converted("undirected.dioid", ["--undirected"])
    return [cell.algorithm, file, *options[cell.algorithm]]


class Referee:
    """Compares answers with Dioid's for one cell."""

    def __init__(self, dioid: Dioid, cell: Cell, own: Answer) -> None:
        self._dioid, self._cell = dioid, cell
        self._totals = dict(own.totals)
        self._columns: dict[int, Sequence[float]] = {}

    def check(self, answer: Answer) -> None:
        if not answer.totals.keys() <= self._totals.keys():
            distances = [d for d in self._column(PAGERANK_STEPS) if math.isfinite(d)]
            self._totals["distance_sum"] = int(math.fsum(distances))
            self._totals["greatest_distance"] = int(max(distances))
        for name, total in answer.totals.items():
            if total != self._totals[name]:
                raise Failure(f"the answers differ: {name} is {total}, not {self._totals[name]}")
        if answer.top:
            self._check_scores(answer)
        for vertex, theirs in answer.dependencies.items():
            ours = self._column(answer.steps)[vertex] * (1 if self._cell.graph.directed else 2)
            if not math.isclose(ours, theirs, rel_tol=TOLERANCES["bc"], abs_tol=1e-6):
                raise Failure(f"the answers differ: vertex {vertex} has {theirs}, not {ours}")

    def _column(self, steps: int) -> Sequence[float]:
        if steps not in self._columns:
            self._columns[steps] = self._dioid.column(self._cell, steps)
        return self._columns[steps]

    def _check_scores(self, answer: Answer) -> None:
        """The peer's top vertices must have the same scores here, relative to the highest."""
        graph, scores = self._cell.graph, array("d", self._column(answer.steps))
        if answer.credits_sources:
            source = self._cell.sources[0]
            scores[source] += (graph.reach(source) - 1) / (1 if graph.directed else 2)
        highest, peers_highest = max(scores) or 1, max(answer.top.values()) or 1
        for vertex, score in answer.top.items():
            ours, theirs = scores[vertex] / highest, score / peers_highest
            if not math.isclose(ours, theirs, rel_tol=TOLERANCES[self._cell.algorithm]):
                raise Failure(f"the answers differ: vertex {vertex} has {theirs}, not {ours}")
