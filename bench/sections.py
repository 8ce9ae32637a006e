"""The benchmark's sections. Each method returns one table."""

import contextlib
import json
import math
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

from analysis import ANALYSIS_SHAPES, REDUCTIONS, Analysis
from c_api import C_API_REDUCTION, CApi
from contender import ALGORITHMS, Cell, Peer, numbers
from dioid_program import Dioid, Referee
from distributed import DISTRIBUTED_SHAPES, Distributed
from gap import Gap
from graphs import SCALE_OFFSETS, Graph, load_graph
from linked import Measured, Program
from processes import Command, Failure, TimeLimit, busy_neighbour, execute
from python_package import PYTHON_SHAPES, PYTHON_TASKS, PythonPackage
from results import Row, Table, Timing
from structure import TOTALS, UNDIRECTED_SHAPES, Structure

STRATEGIES = ["thread-mapped", "grouped", "merge-input", "merge-output"]
ABLATIONS = {
    **{direction: ["--direction", direction] for direction in ("push", "pull")},
    **{strategy: ["--strategy", strategy] for strategy in STRATEGIES},
    "no idempotence": ["--no-idempotence"],
}
GROWTH_SCALES = 4
OVERSUBSCRIPTION = 4
PLANNED_THREADS = 32

# From this reduction in scale on, a task takes n^2 steps.
QUADRATIC = 11
LEAST_SCALE = 6
# The plain loop for trusses takes minutes on R-MAT at the full scale.
TRUSS_REDUCTION = 2
ONE_ENTRY_CALLS = 1000
# At the full scale, 256 features for each vertex of road would take 4 GiB.
DENSE_REDUCTION = 2
FEATURES = [16, 64, 256]


@dataclass
class Benchmark:
    build: Path
    dioid: Dioid
    peers: list[Peer]
    # Other builds of Dioid.
    baselines: list[Dioid]
    libraries: list[Program]
    further_peers: list[Program]
    structural: Structure
    interface: CApi
    graph_names: list[str]
    algorithm_names: list[str]
    scale: int
    threads: int
    repeats: int
    source_count: int
    failures: list[str] = field(default_factory=list)

    def first_answer(self) -> Table:
        cells = self._cells(self._graphs(self.scale), self._gap, 1)
        peers = [*self._gap, *self.baselines]
        rows = [self._compare(replace(cell, first_answer=True), peers) for cell in cells]
        title = "The first answer from a loaded graph, with all preparation"
        return Table(title, rows, peers=[gap.name for gap in self._gap])

    def algorithms(self) -> Table:
        cells = self._cells(self._graphs(self.scale), self.peers, self.source_count)
        rows = [self._compare(cell, [*self.peers, *self.baselines]) for cell in cells]
        names = [peer.name for peer in self.peers]
        return Table("Repeated runs on a prepared graph", rows, peers=names)

    def operations(self) -> Table:
        own = Program(self.dioid.name, self.build / "bench" / "operations")
        rows: list[Row] = []
        for graph in self._graphs(self.scale):
            announce("operations", graph)
            rows += self._compare_programs(graph, own, self.libraries)
        return Table("Single operations, on the CPU", by_first_task(rows), shows_memory=False)

    def further(self) -> Table:
        own = Program(self.dioid.name, self.build / "bench" / "further")
        rows: list[Row] = []
        for reduction, tasks in self._further_tasks(own).items():
            for graph in self._graphs(max(self.scale - reduction, LEAST_SCALE)):
                if not graph.directed and (reduction < QUADRATIC or graph.vertices <= 1 << 13):
                    announce("further algorithms", graph)
                    words = str(graph.sources[0]), *tasks
                    rows += self._compare_programs(graph, own, self.further_peers, *words)
        return Table("Further algorithms, on the CPU", by_first_task(rows), shows_memory=False)

    def structure(self) -> Table:
        rows = []
        for task in (name for name in self.algorithm_names if name in TOTALS):
            for graph in self._graphs_for(task):
                announce(task, graph)
                timing, own = self.structural.own(task, graph)
                rows.append(Row(task, graph.name, {self.dioid.name: timing}))
                for name, measure in self.structural.peers(task, graph):
                    with self._column(rows[-1], name) as record:
                        timing, total = measure()
                        if total not in (None, own) and task != "color":
                            raise Failure(f"the answers differ: {total}, not {own}")
                        record(timing)
        return Table("The algorithms of structure", rows)

    def analysis(self) -> Table:
        sides = Analysis(self.structural)
        rows = []
        for task in (name for name in self.algorithm_names if name in REDUCTIONS):
            for graph in self._analysed_graphs(REDUCTIONS[task]):
                announce(task, graph)
                timing, own = sides.own(task, graph)
                rows.append(Row(task, graph.name, {self.dioid.name: timing}))
                for name, measure in sides.peers(task, graph, own):
                    with self._column(rows[-1], name) as record:
                        record(measure())
        return Table("Communities, centrality and similarity", rows)

    def dense(self) -> Table:
        own = Program(self.dioid.name, self.build / "bench" / "operations")
        rows: list[Row] = []
        for graph in self._analysed_graphs(DENSE_REDUCTION):
            announce("sparse times dense", graph)
            runs = own.run(graph, self.threads, self.repeats, *FEATURES)
            rows += self._compare_runs(graph, runs, self.libraries, *FEATURES)
            for row, run in zip(rows[-len(runs) :], runs, strict=True):
                if "networkit" in self.structural.places:
                    with self._column(row, "SciPy") as record:
                        timing, checksum = self.structural.in_python("scipy", run.task, graph)
                        if not math.isclose(checksum, run.checksum, rel_tol=1e-5):
                            raise Failure(f"the answers differ: {checksum}, not {run.checksum}")
                        record(timing)
        return Table("Sparse times dense, on the CPU", by_first_task(rows), shows_memory=False)

    def python(self) -> Table:
        sides = PythonPackage(self.build, self.dioid, self.threads, self.repeats)
        shapes = [name for name in PYTHON_SHAPES if name in self.graph_names]
        rows = []
        for task, (peer, reduction) in PYTHON_TASKS.items() if sides.interpreter else ():
            for graph in self._graphs(max(self.scale - reduction, LEAST_SCALE), shapes):
                announce(task, graph)
                timing, own = sides.measure(self.dioid.name, task, graph)
                rows.append(Row(task, graph.name, {self.dioid.name: timing}))
                with self._column(rows[-1], peer) as record:
                    record(sides.peer(peer, task, graph, own))
        return Table("From Python, with conversion", rows, shows_memory=False)

    def c_api(self) -> Table:
        scale = max(self.scale - C_API_REDUCTION, LEAST_SCALE)
        return self.interface.table(scale, sorted({1, self.threads}), self.repeats, self.failures)

    def distributed(self) -> Table:
        shapes = [name for name in DISTRIBUTED_SHAPES if name in self.graph_names]
        peer = self.structural.places.get("combblas")
        sides = Distributed(self.build, self.dioid, self.repeats, self.source_count, peer)
        return sides.table(self._graphs(self.scale, shapes))

    def user_truss(self) -> Table:
        rmat = self._graphs(max(self.scale - 3, LEAST_SCALE), ["rmat"])[0]
        rows = []
        for graph, k in ((rmat, 10), (self.structural.grid(self.scale, True), 4)):
            announce("a user's k-truss", graph)
            timing, own = self.structural.linked("user_truss", graph, k)
            rows.append(Row(f"{k}-truss", graph.name, {self.dioid.name: timing}))
            with self._column(rows[-1], "plain loop") as record:
                timing, total = self.structural.linked("plain", graph, k, "k-truss")
                if total != own:
                    raise Failure(f"the answers differ: {total} edges, not {own}")
                record(timing)
        return Table("A k-truss as a user writes it, on the CPU", rows, shows_memory=False)

    def one_entry(self) -> Table:
        program = Program(self.dioid.name, self.build / "bench" / "one_entry")
        rows: dict[str, Row] = {}
        for scale in (max(self.scale - GROWTH_SCALES, 2), self.scale):
            graph = self._graphs(scale, ["road"])[0]
            for run in program.run(graph, self.threads, self.repeats, ONE_ENTRY_CALLS):
                row = rows.setdefault(run.task, Row(run.task, graph.name))
                row.columns[f"{graph.vertices} rows"] = replace(run.timing, edges=ONE_ENTRY_CALLS)
        title = f"{ONE_ENTRY_CALLS} calls with one entry, on the CPU"
        return Table(title, list(rows.values()), shows_memory=False)

    def user_bfs(self) -> Table:
        return self._spellings("bfs", "BFS as a user writes it, on the CPU")

    def user_sssp(self) -> Table:
        return self._spellings("sssp", "SSSP in matrices and in Gunrock's operators, on the CPU")

    def loading(self) -> Table:
        rows = []
        for graph in self._graphs(self.scale):
            for algorithm, kind in (("bfs", "pattern"), ("sssp", "weights")):
                announce(f"load {kind}", graph)
                label = f"{graph.name}, {graph.text.stat().st_size / 1e6:.0f} MB"
                load, prepare = Row(f"load {kind}", label), Row(f"prepare {kind}", label)
                self._load(graph, algorithm, load, prepare)
                rows += [load, prepare]
        return Table("Loading Matrix Market text; prepare against GAP's build", by_first_task(rows))

    def growth(self) -> Table:
        shapes = [name for name in self.graph_names if name in SCALE_OFFSETS]
        scales = self.scale - GROWTH_SCALES, self.scale
        small, large = (self._cells(self._graphs(s, shapes), self._gap, 1) for s in scales)
        rows = []
        for cells in zip(small, large, strict=True):
            measured = [self._compare(cell, self._gap) for cell in cells]
            rows += by_program({f"scale {s}": row for s, row in zip(scales, measured, strict=True)})
        return Table(f"{2**GROWTH_SCALES} times the size: ratios are of the time per edge", rows)

    def crowding(self) -> Table:
        rows = []
        for cell in self._cells(self._graphs(self.scale), self._gap, 1):
            crowded = replace(cell, threads=cell.threads * OVERSUBSCRIPTION)
            measured = {
                "alone": self._compare(cell, self._gap),
                f"{crowded.threads} threads": self._compare(crowded, self._gap),
            }
            with busy_neighbour():
                measured["busy neighbour"] = self._compare(cell, self._gap)
            rows += by_program(measured)
        return Table("More threads than cores, and a busy process", rows, shows_memory=False)

    def many_cores(self) -> Table:
        program = self.build / "bench" / "bound"
        rows = []
        for graph in self._graphs(self.scale):
            announce("the bound for many cores", graph)
            command: Command = [program, graph.binary, graph.text, graph.sources[0]]
            for line in execute([*command, PLANNED_THREADS, self.repeats], 1).output.splitlines():
                task = json.loads(line)
                columns: dict[str, Timing | str] = {
                    "the bound": Timing([task["span"]], graph.edges),
                    "one thread": Timing([task["one_thread"]], graph.edges),
                }
                rows.append(Row(task["task"], graph.name, columns))
        title = f"A bound on the speed-up on {PLANNED_THREADS} threads, from runs on one"
        return Table(title, by_first_task(rows), shows_memory=False)

    def ablations(self) -> Table:
        rows = []
        for cell in self._cells(self._graphs(self.scale), [], 1):
            announce(cell.algorithm, cell.graph)
            timing, answer = self.dioid.measure(cell)
            referee = Referee(self.dioid, cell, answer)
            rows.append(Row(cell.algorithm, cell.graph.name, {"automatic": timing}))
            for name, options in ABLATIONS.items():
                with self._column(rows[-1], name) as record:
                    limit = max(5, 10 * timing.seconds)
                    forced, answer = self.dioid.measure(cell, options, limit)
                    referee.check(answer)
                    record(forced)
        return Table("Dioid with one choice forced", rows, shows_memory=False)

    @property
    def _gap(self) -> list[Gap]:
        return [peer for peer in self.peers if isinstance(peer, Gap)]

    def _graphs_for(self, task: str) -> list[Graph]:
        shapes = {"scc": ["web"], "eccentricity": ["rmat"]}.get(task, UNDIRECTED_SHAPES)
        scale = max(self.scale - TRUSS_REDUCTION, LEAST_SCALE) if task == "truss" else self.scale
        graphs = self._graphs(scale, [name for name in shapes if name in self.graph_names])
        if task == "toposort":
            return [self.structural.acyclic(graph) for graph in graphs]
        return graphs + ([self.structural.grid(scale, False)] if task == "scc" else [])

    def _analysed_graphs(self, reduction: int) -> list[Graph]:
        names = [name for name in ANALYSIS_SHAPES if name in self.graph_names]
        return self._graphs(max(self.scale - reduction, LEAST_SCALE), names)

    def _further_tasks(self, own: Program) -> dict[int, list[str]]:
        """The catalogue's other tasks, by how many scales their graphs are smaller."""
        graph = self._graphs(LEAST_SCALE, ["urand"])[0]
        tasks: dict[int, list[str]] = {}
        for line in execute([own.path, graph.binary, 1], 1).output.splitlines():
            reduction, task = line.split(" ", 1)
            if task not in (*ALGORITHMS, *TOTALS, *REDUCTIONS):
                tasks.setdefault(int(reduction), []).append(task)
        return dict(sorted(tasks.items()))

    def _graphs(self, scale: int, names: list[str] | None = None) -> list[Graph]:
        names = self.graph_names if names is None else names
        return [load_graph(name, scale, self.build, self.threads) for name in names]

    def _cells(self, graphs: list[Graph], peers: Sequence[Peer], sources: int) -> list[Cell]:
        """The cells by algorithm, with the peers' files ready."""

        def cells_of(graph: Graph) -> list[Cell]:
            announce("preparing", graph)
            cells = [
                Cell(name, graph, graph.sources_for(name)[:sources], self.threads, self.repeats)
                for name in self.algorithm_names
                if name in ALGORITHMS
            ]
            for peer in peers:
                peer.prepare(graph, cells)
            return cells

        with ThreadPoolExecutor(min(self.threads, 2)) as pool:
            return [
                cell for cells in zip(*pool.map(cells_of, graphs), strict=True) for cell in cells
            ]

    def _compare(self, cell: Cell, peers: Sequence[Peer]) -> Row:
        announce(cell.algorithm, cell.graph)
        timing, answer = self.dioid.measure(cell)
        referee = Referee(self.dioid, cell, answer)
        row = Row(cell.algorithm, cell.graph.name, {self.dioid.name: timing})
        failures = len(self.failures)
        for peer in peers:
            if cell.algorithm in peer.algorithms:
                with self._column(row, peer.name) as record:
                    timing, answer = peer.measure(cell)
                    referee.check(answer)
                    record(timing)
        agreeing = sum(isinstance(column, Timing) for column in row.columns.values()) - 1
        if len(self.failures) > failures and not agreeing:
            row.columns[self.dioid.name] = "unconfirmed"
        return row

    def _compare_programs(
        self, graph: Graph, own: Program, peers: list[Program], *words: str | int
    ) -> list[Row]:
        runs = own.run(graph, self.threads, self.repeats, *words)
        return self._compare_runs(graph, runs, peers, *words)

    def _compare_runs(
        self, graph: Graph, own: list[Measured], peers: list[Program], *words: str | int
    ) -> list[Row]:
        ours = {run.task: run for run in own}
        by_task = {
            run.task: Row(run.task, graph.name, {self.dioid.name: run.timing}) for run in own
        }
        for peer in peers:
            runs = peer.run(graph, self.threads, self.repeats, *words)
            # Of a library's ways to do a task, the fastest comes last and stays.
            for run in sorted(runs, key=lambda run: -run.timing.seconds):
                with self._column(by_task[run.task], peer.name) as record:
                    run.check_against(ours[run.task])
                    record(run.timing)
        return list(by_task.values())

    def _spellings(self, algorithm: str, title: str) -> Table:
        program = Program(self.dioid.name, self.build / "bench" / f"user_{algorithm}")
        rows = []
        for graph in self._graphs(self.scale):
            announce(f"a user's {algorithm}", graph)
            rows.append(Row(algorithm, graph.name))
            runs = program.run(graph, self.threads, self.repeats, graph.sources[0])
            for run in runs:
                with self._column(rows[-1], run.task) as record:
                    run.check_against(runs[0])
                    record(run.timing)
        return Table(title, rows, shows_memory=False)

    def _load(self, graph: Graph, algorithm: str, load: Row, prepare: Row) -> None:
        command = [algorithm, str(graph.text), "--source", str(graph.sources[0] + 1)]
        command += ["--repeat", "2"]  # which prepares the graph
        runs = [self.dioid.run(command, self.threads) for _ in range(min(self.repeats, 3))]
        for row, name, peak in ((load, "load", runs[0][1]), (prepare, "prepare", None)):
            seconds = [report[f"{name}_seconds"] for report, _ in runs]
            row.columns[self.dioid.name] = Timing([seconds], graph.edges, peak)
        for gap in self._gap:
            with self._column(load, gap.name) as record:
                finished = gap.load_text(graph, algorithm, self.threads)
                if numbers(r"nodes and (\d+)", finished.output) != [graph.edges]:
                    raise Failure("the numbers of edges differ")
                read, build = numbers(r"^(?:Read|Build) Time: +(\S+)", finished.output)
                record(Timing([[read + build]], graph.edges, finished.peak_bytes))
                prepare.columns[gap.name] = Timing([[build]], graph.edges)

    @contextlib.contextmanager
    def _column(self, row: Row, name: str) -> Iterator[Callable[[Timing], None]]:
        """One failure costs its own place in the table, and not the whole run."""
        try:
            yield lambda timing: row.columns.update({name: timing})
        except TimeLimit as limit:
            row.columns[name] = str(limit)
        except Failure as failure:
            row.columns[name] = "failed"
            self.failures.append(f"{row.task} on {row.graph}, {name}: {failure}")


def announce(task: str, graph: Graph) -> None:
    print(f"{task}: {graph.folder.name}\n", end="", file=sys.stderr, flush=True)


def by_first_task(rows: list[Row]) -> list[Row]:
    tasks = [row.task for row in rows]
    return sorted(rows, key=lambda row: tasks.index(row.task))


def by_program(by_condition: dict[str, Row]) -> list[Row]:
    """Turns a row of programs for each condition into a row of conditions for each program."""
    first = next(iter(by_condition.values()))
    return [
        Row(
            f"{first.task}, {program}",
            first.graph,
            {condition: row.columns[program] for condition, row in by_condition.items()},
        )
        for program in first.columns
    ]
