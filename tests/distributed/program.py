"""program.py DIOID DIOID_MPI MPIEXEC BACKEND [TEST...]: dioid-mpi agrees, and fails cleanly."""

import gzip
import json
import math
import os
import random
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

DIOID, DIOID_MPI, MPIEXEC = sys.argv[1:4]
BACKEND = ["--backend", sys.argv[4]]


def run(*command, **options):
    words = [str(word) for word in command]
    return subprocess.run(words, capture_output=True, text=True, timeout=300, **options)


def on_ranks(ranks, *arguments, **options):
    return run(MPIEXEC, "-n", ranks, DIOID_MPI, *arguments, **options)


def in_shell(ranks, script, *arguments):
    """The part of a launch in which each rank is a script. Its "$@" is dioid-mpi's command."""
    return ["-n", str(ranks), "sh", "-c", script, "sh", DIOID_MPI, *arguments]


def complaints(result):
    return [line for line in result.stderr.splitlines() if line.startswith("dioid: ")]


def random_edges(vertices, count):
    draw = random.Random(count).randrange
    return [(draw(1 + draw(vertices)), draw(vertices), 1 + draw(9)) for _ in range(count)]


def write_lines(name, lines):
    Path(name).write_text("".join(f"{line}\n" for line in lines))


def setUpModule():
    folder = tempfile.TemporaryDirectory()
    unittest.addModuleCleanup(folder.cleanup)
    os.chdir(folder.name)
    edges = random_edges(300, 900)
    banner = ["%%MatrixMarket matrix coordinate integer general", f"310 310 {len(edges)}"]
    write_lines("g.mtx", banner + [f"{i + 1} {j + 1} {w}" for i, j, w in edges])
    write_lines("ids.txt", [f"{7 + i * 10**12} {7 + j * 10**12}" for i, j, _ in edges])
    # Only the last rank meets a weight that is not whole.
    named = [f'"v, {i}","v, {j}",{w}' for i, j, w in edges] + ['5,"v, 0",0.5']
    write_lines("names.csv", ["source,target,weight", *named])
    run(DIOID, "convert", "g.mtx", "g.graph", "--undirected", check=True)
    run(DIOID, "convert", "names.csv", "names.dioid", "--undirected", check=True)
    run(DIOID, "convert", "names.csv", "names.graphml", check=True)
    os.mkdir("shards")
    for shard in range(5):
        lines = ["source,target,weight", *named[shard * 200 : shard * 200 + 200]]
        Path(f"shards/{shard}.csv.gz").write_bytes(gzip.compress("\n".join(lines).encode()))
    Path("shards/_SUCCESS").touch()


class Agreement(unittest.TestCase):
    def check_cells(self, got, wanted):
        self.assertEqual(len(got), len(wanted))
        for cell, other in zip(got, wanted, strict=True):
            if cell != other and not math.isclose(float(cell), float(other), rel_tol=1e-6):
                self.fail(f"{cell} stands for {other}")

    def check(self, ranks, *arguments, more=(), like=None, columns=None):
        """Compares the summaries, the warnings and the tables."""
        command, file, *options = arguments
        with self.subTest(arguments):
            table = [] if command == "info" else ["--output", "table.tsv"]
            results = []
            for launch in (
                [DIOID, command, like or file, "--backend", "cpu"],
                [MPIEXEC, "-n", ranks, DIOID_MPI, command, file, *BACKEND, *more],
            ):
                Path("table.tsv").write_text("")
                result = run(*launch, *options, *table, "--json")
                self.assertEqual(result.returncode, 0, result.stderr)
                summary = {
                    key: None if key.endswith("seconds") else value
                    for key, value in json.loads(result.stdout).items()
                    if key not in ("backend", "threads")
                }
                rows = Path("table.tsv").read_text().splitlines()
                cells = [cell for row in rows for cell in row.split("\t")[:columns]]
                results.append((summary, complaints(result), cells))
            self.assertEqual(results[1][:2], results[0][:2])
            self.check_cells(results[1][2], results[0][2])

    def test_each_algorithm(self):
        self.check(4, "bfs", "g.mtx", "--source", "2", columns=2)
        self.check(3, "sssp", "names.csv", "--source", "v, 1", columns=2)
        self.check(4, "bc", "ids.txt", "--samples", "3", "--normalize")
        self.check(4, "cc", "ids.txt", more=["--grid-rows", "2"])
        self.check(3, "pagerank", "g.mtx", "--weighted", "--reverse")
        self.check(
            4, "ppr", "names.csv", "--sources", "5", more=["--grid-rows=2", "--device-buffers=no"]
        )
        self.check(4, "tc", "g.graph")
        self.check(1, "core", "g.mtx")

    def test_each_kind_of_input(self):
        for file in ("g.mtx", "g.graph", "names.dioid", "names.graphml"):
            self.check(3, "info", file)
        self.check(4, "core", "names.dioid")
        self.check(3, "pagerank", "shards", "--weighted", like="names.csv")

    def test_a_quoted_field_may_span_the_parts(self):
        rows = [f"a{i},b{i % 7},none" for i in range(100000)]
        rows += [f'c{i},b0,"' + "p,q,r\n" * 1000 + '"' for i in range(500)]
        write_lines("notes.csv", ["source,target,note", *rows])
        self.check(4, "info", "notes.csv")

    def test_the_summary_is_printed_once(self):
        for command in (["cc", "names.csv"], ["core", "ids.txt", "--top", "25"]):
            wanted = run(DIOID, *command).stdout.splitlines()[:-1]
            self.assertEqual(on_ranks(4, *command, *BACKEND).stdout.splitlines()[:-1], wanted)

    def test_a_table_may_go_to_a_pipe_or_be_compressed(self):
        wanted = run(DIOID, "cc", "names.csv", "--output", "-").stdout
        self.assertEqual(on_ranks(3, "cc", "names.csv", "--output", "-").stdout, wanted)
        on_ranks(3, "cc", "names.csv", "--output", "cc.tsv.gz", check=True)
        self.assertEqual(gzip.decompress(Path("cc.tsv.gz").read_bytes()).decode(), wanted)

    def test_replicated_graphs_share_out_the_sources(self):
        self.check(3, "bc", "g.mtx", "--weighted", more=["--replicate"])
        self.check(4, "closeness", "names.csv", more=["--replicate"])

    def test_generated_graphs_are_the_same(self):
        for shape, file in (("rmat", "mtx"), ("road", "dioid"), ("web", "dioid"), ("rgg", "txt")):
            options = ["generate", shape, "--scale", "9", "--output"]
            run(DIOID, *options, f"alone.{file}", check=True)
            on_ranks(3, *options, f"shared.{file}", check=True)
            self.assertEqual(*(Path(f"{by}.{file}").read_bytes() for by in ("alone", "shared")))


class Faults(unittest.TestCase):
    TELL_STATUS = '"$@"; echo status $?'

    def setUp(self):
        write_lines("older.tsv", ["kept"])
        self.files = set(os.listdir())

    def check_output_survives(self):
        self.assertEqual(Path("older.tsv").read_text(), "kept\n")
        self.assertEqual(set(os.listdir()), self.files)

    def one_error_of(self, *launch, status=1):
        result = run(MPIEXEC, *launch)
        self.assertEqual(result.stdout, f"status {status}\n" * 4)
        errors = [line for line in complaints(result) if line.startswith("dioid: error")]
        self.assertEqual(len(errors), 1, result.stderr)
        self.check_output_survives()
        return errors[0]

    def test_a_bad_line_is_named_as_dioid_names_it(self):
        for file, line in (("g.mtx", 800), ("ids.txt", 400), ("g.graph", 300)):
            lines = Path(file).read_text().splitlines()
            lines[line - 1] = "x"
            write_lines(f"bad-{file}", lines)
            self.files.add(f"bad-{file}")
            command = ["cc", f"bad-{file}", "--output", "older.tsv"]
            error = self.one_error_of(*in_shell(4, self.TELL_STATUS, *command))
            self.assertEqual([error], complaints(run(DIOID, *command)))
            self.assertIn(f"{file}:{line}:", error)

    def test_one_rank_lacks_memory(self):
        write_lines("wide.mtx", ["%%MatrixMarket matrix coordinate pattern general"])
        with open("wide.mtx", "a") as file:
            file.write("30000000 30000000 1\n1 2\n")
        self.files.add("wide.mtx")
        command = ["cc", "wide.mtx", "--backend", "cpu", "--output", "older.tsv"]
        error = self.one_error_of(
            *in_shell(3, self.TELL_STATUS, *command),
            ":",
            *in_shell(1, f"ulimit -d 200000; {self.TELL_STATUS}", *command),
        )
        self.assertIn("memory", error)

    def test_a_killed_rank_ends_the_job(self):
        command = ["pagerank", "g.mtx", "--repeat", "100000000", "--trace", "--output", "older.tsv"]
        with tempfile.TemporaryFile() as trace:
            launch = [MPIEXEC, *in_shell(4, 'echo $$; exec "$@"', *command)]
            with subprocess.Popen(launch, stdout=subprocess.PIPE, stderr=trace) as job:
                ranks = [int(job.stdout.readline()) for _ in range(4)]
                while os.fstat(trace.fileno()).st_size == 0:
                    time.sleep(0.01)
                os.kill(ranks[-1], signal.SIGKILL)
                self.assertNotEqual(job.wait(timeout=120), 0)
        self.check_output_survives()

    def test_what_is_not_distributed_is_refused(self):
        for command in (["louvain", "g.mtx"], ["bc", "g.mtx", "--edges"]):
            error = self.one_error_of(*in_shell(4, self.TELL_STATUS, *command), status=2)
            self.assertIn("not distributed", error)


unittest.main(argv=[sys.argv[0], *sys.argv[5:]])
