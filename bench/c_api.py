"""The GraphBLAS C API: one executable, run on Dioid's library and on SuiteSparse's."""

import json
import sys
from dataclasses import dataclass
from pathlib import Path

from processes import Command, Failure, TimeLimit, execute
from results import Row, Table, Timing

# At the default scale, this gives 131,072 rows and 2 M entries.
C_API_REDUCTION = 3
SECONDS_PER_CASE = 120
NO_PEER = """c-api: SuiteSparse is skipped, so no answer is checked. To compare with it, run
  pip install --no-deps --target FOLDER 'suitesparse-graphblas==10.5.*'
and pass --suitesparse10 FOLDER."""


@dataclass
class Library:
    name: str
    program: Path
    # The folders in which the loader looks first. Without any, it finds Dioid's library.
    search_path: str = ""

    def version(self) -> str:
        return self._output(1, "--version").strip()

    def names(self, kind: str) -> list[str]:
        """The cases of the kind `time` or `bytes`."""
        lines = (line.split(" ", 1) for line in self._output(1, "--list").splitlines())
        return [name for its_kind, name in lines if its_kind == kind]

    def time(self, case: str, scale: int, threads: int, repeats: int) -> tuple[Timing, str]:
        """With what stands for the answer, which is exact."""
        run = json.loads(self._output(threads, scale, repeats, case))
        return Timing([run["seconds"]], 1), f"{run['entries']} entries, checksum {run['checksum']}"

    def bytes_per_entry(self, matrix: str, scale: int) -> float:
        return float(json.loads(self._output(1, scale, "--bytes", matrix))["bytes_per_entry"])

    def _output(self, threads: int, *words: str | int) -> str:
        command: Command = [f"LD_LIBRARY_PATH={self.search_path}", self.program.absolute(), *words]
        try:
            return execute(command, threads, limit=SECONDS_PER_CASE).output
        except TimeLimit as limit:
            raise Failure(str(limit)) from None


def suitesparse(program: Path, wheel: Path) -> Library:
    """Gives the wheel's library the file name that the program asks for."""
    found = next(wheel.absolute().glob("**/suitesparse_graphblas.libs/libgraphblas*.so.*"), None)
    if not found:
        raise Failure(f"{wheel} does not hold the package suitesparse-graphblas")
    link = program.absolute().with_name("c_api_peer") / "libgraphblas.so.9"
    link.parent.mkdir(exist_ok=True)
    link.unlink(missing_ok=True)
    link.symlink_to(found)
    library = Library("SuiteSparse", program, f"{link.parent}:{found.parent}")
    if not (version := library.version()).startswith("SuiteSparse"):
        raise Failure(f"{program} loads {version}, and not {found}")
    return library


@dataclass
class CApi:
    own: Library
    # Where SuiteSparse's wheel is installed.
    wheel: Path | None
    # Only the cases whose names contain this are timed.
    wanted: str = ""

    def table(self, scale: int, threads: list[int], repeats: int, failures: list[str]) -> Table:
        """Each case is a process of its own, and the libraries take turns."""
        title = "The GraphBLAS C API, on the CPU"
        table = Table(title, [], shows_memory=False, labels=("Threads", "Case"), shows_rate=False)
        if not self.own.program.is_file():
            print("c-api: skipped, as the build has no GraphBLAS library", file=sys.stderr)
            return table
        libraries = [self.own]
        if self.wheel:
            libraries.append(suitesparse(self.own.program, self.wheel))
            table.title += f", against {libraries[1].version()} without its JIT"
        else:
            print(NO_PEER, file=sys.stderr)
        cases = [name for name in self.own.names("time") if self.wanted in name]
        if not cases:
            raise Failure(f"no case of c-api contains '{self.wanted}'")
        for count in threads:
            for case in cases:
                print(f"c-api, {count}: {case}", file=sys.stderr, flush=True)
                table.rows.append(Row(str(count), case))
                compare(table.rows[-1], libraries, scale, repeats, failures)
        table.figures["The lowest ratio"] = lowest_ratios(table)
        table.figures["Bytes for an entry"] = {
            matrix: sizes(matrix, libraries, scale, failures) for matrix in self.own.names("bytes")
        }
        return table


def compare(
    row: Row, libraries: list[Library], scale: int, repeats: int, failures: list[str]
) -> None:
    answers = []
    for library in libraries:
        try:
            row.columns[library.name], answer = library.time(
                row.graph, scale, int(row.task), repeats
            )
            answers.append(answer)
        except Failure as failure:
            row.columns[library.name] = "failed"
            failures.append(f"{row.graph}, threads {row.task}, {library.name}: {failure}")
    if len(set(answers)) > 1:
        row.columns.update({libraries[0].name: "unconfirmed", libraries[1].name: "differs"})
        failures.append(f"{row.graph}, threads {row.task}: {answers[0]} against {answers[1]}")


def lowest_ratios(table: Table) -> dict[str, dict[str, float]]:
    """The worst case for each number of threads."""
    lowest = {}
    for peer in table.columns[1:]:
        for threads in dict.fromkeys(row.task for row in table.rows):
            rows = (row for row in table.rows if row.task == threads)
            if ratios := [(ratio, row.graph) for row in rows if (ratio := table.ratio(row, peer))]:
                ratio, case = min(ratios)
                lowest[f"Threads {threads}: {case}"] = {peer: ratio}
    return lowest


def sizes(
    matrix: str, libraries: list[Library], scale: int, failures: list[str]
) -> dict[str, float]:
    figures = {}
    for library in libraries:
        try:
            figures[library.name] = library.bytes_per_entry(matrix, scale)
        except Failure as failure:
            failures.append(f"bytes of {matrix}, {library.name}: {failure}")
    if len(figures) == 2:
        own, other = figures.values()
        figures[f"{libraries[0].name}'s over {libraries[1].name}'s"] = own / other
    return figures
