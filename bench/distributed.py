"""dioid-mpi on one machine: what decides how it would scale, and a model of a large run."""

import json
import math
import re
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from contender import PAGERANK_STEPS, Cell
from dioid_program import Dioid, arguments
from graphs import Graph
from processes import Command, Failure, execute
from results import Row, Table, Timing

DISTRIBUTED_SHAPES = ["rmat", "road"]
SEARCHES = ["bfs", "sssp", "bc"]
TASKS = [*SEARCHES, "pagerank", "cc"]
COUNTED_RANKS = [4, 8, 16, 32, 64]
CROWDING = Path(__file__).parent.parent / "tests/distributed/crowding.env"

MODEL_RANKS = 1024
MODEL_ENTRIES = 2e12
MODEL_BYTES_PER_SECOND = 1e9
MODEL_SECONDS_PER_MESSAGE = 5e-6


@dataclass
class Run:
    """The program's JSON object, and the figures of its --costs."""

    report: Any
    collectives: float
    messages: float
    sent_bytes: float
    cpu_seconds: float
    most_sent_bytes: float
    peak_kibibytes: float

    @property
    def clock_seconds(self) -> float:
        return float(statistics.median(self.report["run_seconds"]))


def launch(ranks: int, command: Command) -> str:
    """What all ranks print, on either stream."""
    settings = re.findall(r"^export (.+)", CROWDING.read_text(), re.MULTILINE)
    merged = ["sh", "-c", '"$@" 2>&1', "sh"]
    return execute([*settings, "mpiexec", "-n", ranks, *merged, *command], 1).output


def json_in(output: str) -> Any:
    return json.loads(next(line for line in output.splitlines() if line.startswith("{")))


def entries_of(graph: Graph) -> int:
    return graph.edges * (1 if graph.directed else 2)


def rounds_of(task: str) -> int:
    """Figures are for a whole search, but for one step of PageRank."""
    return PAGERANK_STEPS if task == "pagerank" else 1


@dataclass
class Distributed:
    build: Path
    dioid: Dioid
    repeats: int
    source_count: int
    combblas: Path | None

    @property
    def program(self) -> Path:
        return self.build / "bin" / "dioid-mpi"

    def table(self, graphs: list[Graph]) -> Table:
        table = Table("On MPI: the CPU time of all ranks", [], shows_memory=False, shows_rate=False)
        if not self.program.is_file():
            print("distributed: skipped, as the build has no MPI", file=sys.stderr)
            return table
        for task in TASKS:
            for graph in graphs:
                print(f"{task} on MPI: {graph.name}", file=sys.stderr, flush=True)
                self._compare(table, task, graph)
        if graphs:
            self._model(table, graphs[0])
        return table

    def _command(self, task: str, graph: Graph, which: int = 0) -> list[str | int | Path]:
        source = graph.sources_for(task)[which]
        return list(arguments(Cell(task, graph, [source], 1, self.repeats), source))

    def _run(self, ranks: int, command: Command) -> Run:
        options: Command = ["--json", "--costs", "--threads", 1, "--backend", "cpu"]
        output = launch(ranks, [self.program, *command, *options])
        costs = output.partition("dioid: costs:")[2].splitlines()[0]
        return Run(json_in(output), *map(float, re.findall(r"\d[\d.e+-]*", costs)))

    def _compare(self, table: Table, task: str, graph: Graph) -> None:
        def note(title: str, figures: dict[str, float]) -> None:
            table.figures.setdefault(title, {})[f"{task}, {graph.name}"] = figures

        timings = {name: Timing([], graph.edges) for name in ("dioid", "on 1", "on 4")}
        table.rows.append(Row(task, graph.name, dict(timings)))
        sources = min(self.source_count, len(graph.sources)) if task in SEARCHES else 1
        # The first source comes last, and gives the other figures.
        for which in reversed(range(sources)):
            command = self._command(task, graph, which)
            repeated = [*command, "--repeat", max(self.repeats, 2)]
            alone = self.dioid.run(repeated, 1)[0]
            timings["dioid"].samples.append(alone["run_seconds"])
            runs = {ranks: self._run(ranks, repeated) for ranks in (1, 4)}
            for ranks, run in runs.items():
                if any(run.report.get(key) != alone.get(key) for key in ("reached", "components")):
                    raise Failure(f"{task} on {graph.name}: the answer differs on {ranks} ranks")
                timings[f"on {ranks}"].samples.append([run.cpu_seconds])

        memory = {}
        for kind, file in ((".mtx", graph.text), (".dioid", graph.binary)):
            one, four = (self._run(ranks, [task, file, *command[2:]]) for ranks in (1, 4))
            memory[f"{kind}, MB"] = four.peak_kibibytes * 1024 / 1e6
            memory[f"{kind}, over one rank's"] = four.peak_kibibytes / one.peak_kibibytes
        note("The peak memory of each of four ranks", memory)
        rounds = rounds_of(task)
        traffic = {"bytes for an entry": runs[4].sent_bytes / entries_of(graph) / rounds}
        if task == "bfs":
            rounds = graph.depth(graph.sources[0]) + 1
        traffic["collectives"] = runs[4].collectives / rounds
        note("Traffic on four ranks; collectives are for a BFS level or a PageRank step", traffic)
        if task in ("bfs", "pagerank") and self.combblas:
            ratios = {f"on {n}": self._over(run, n, task, graph) for n, run in runs.items()}
            note("CombBLAS's time over Dioid's, by the clock", ratios)

    def _over(self, own: Run, ranks: int, task: str, graph: Graph) -> float:
        number = graph.sources[0] if task == "bfs" else PAGERANK_STEPS
        peer = json_in(launch(ranks, [str(self.combblas), graph.text, self.repeats, task, number]))
        ours = own.report["reached"] if task == "bfs" else self._highest_rank(graph)
        if not math.isclose(peer["answer"], ours, rel_tol=0 if task == "bfs" else 1e-3):
            raise Failure(f"{task} on {graph.name}: CombBLAS has {peer['answer']}, not {ours}")
        return float(statistics.median(peer["seconds"])) / own.clock_seconds

    def _highest_rank(self, graph: Graph) -> float:
        report = self.dioid.run([*self._command("pagerank", graph), "--top", 1], 1)[0]
        return float(report["top"][0]["rank"])

    def _model(self, table: Table, graph: Graph) -> None:
        """Bytes for an entry and messages from a rank are taken to be powers of the ranks."""

        def extended(figures: list[float]) -> float:
            # Four ranks form one column, and so are unlike the larger grids.
            logs = [list(map(math.log, values[1:])) for values in (COUNTED_RANKS, figures)]
            slope, intercept = statistics.linear_regression(logs[0], logs[1])
            return math.exp(intercept + slope * math.log(MODEL_RANKS))

        counted = table.figures[f"Counted on {graph.name}, for a search or a step"] = {}
        model = table.figures[
            f"A model, not a measurement: 10^12 edges on {MODEL_RANKS} ranks"
        ] = {}
        for task in ("bfs", "pagerank"):
            command = [*self._command(task, graph), "--repeat", 2]
            runs = {ranks: self._run(ranks, command) for ranks in COUNTED_RANKS}
            work = entries_of(graph) * rounds_of(task)
            sent = [run.most_sent_bytes * ranks / work for ranks, run in runs.items()]
            messages = [run.messages / ranks / rounds_of(task) for ranks, run in runs.items()]
            for name, figures in (("bytes for an entry", sent), ("messages of a rank", messages)):
                counted[f"{task}, {name}"] = dict(zip(map(str, runs), figures, strict=True))
            own_entries = MODEL_ENTRIES / MODEL_RANKS
            model[task] = {
                "computing, s": own_entries * runs[4].cpu_seconds / work,
                "sending, s": own_entries * extended(sent) / MODEL_BYTES_PER_SECOND,
                "latency, s": extended(messages) * MODEL_SECONDS_PER_MESSAGE,
            }
