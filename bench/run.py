"""Measures Dioid and its peers side by side. docs/performance.md describes the method."""

import argparse
import os
import platform
import re
import sys
from collections.abc import Callable, Collection
from pathlib import Path

from analysis import REDUCTIONS
from c_api import CApi, Library
from chart import chart
from contender import ALGORITHMS, Peer
from dioid_program import Dioid
from gap import Gap
from graphs import SCALE_OFFSETS
from lagraph import Lagraph
from linked import Boost, Program
from parlay import Gbbs, Pasgal
from processes import Failure
from report import as_json, markdown
from results import Table
from sections import GROWTH_SCALES, Benchmark
from structure import TOTALS, Structure

SECTIONS = {
    "first-answer": Benchmark.first_answer,
    "algorithms": Benchmark.algorithms,
    "operations": Benchmark.operations,
    "further": Benchmark.further,
    "structure": Benchmark.structure,
    "analysis": Benchmark.analysis,
    "dense": Benchmark.dense,
    "python": Benchmark.python,
    "c-api": Benchmark.c_api,
    "distributed": Benchmark.distributed,
    "one-entry": Benchmark.one_entry,
    "user-truss": Benchmark.user_truss,
    "user-bfs": Benchmark.user_bfs,
    "user-sssp": Benchmark.user_sssp,
    "loading": Benchmark.loading,
    "growth": Benchmark.growth,
    "crowding": Benchmark.crowding,
    "many-cores": Benchmark.many_cores,
    "ablations": Benchmark.ablations,
}
# These are given as the folders in which they were built.
BUILT_PEERS: dict[str, Callable[[Path], Peer]] = {
    "gap": Gap,
    "gbbs": Gbbs,
    "pasgal": Pasgal,
    "lagraph": Lagraph,
}
PACKAGED_PEERS = ["boost", "suitesparse", "eigen", "igraph", "combblas"]
PEERS = [*BUILT_PEERS, *PACKAGED_PEERS, "networkit", "suitesparse10"]


def some_of(choices: Collection[str]) -> Callable[[str], list[str]]:
    def parse(text: str) -> list[str]:
        words = {"all": list(choices), "none": []}.get(text, text.split(","))
        if unknown := [word for word in words if word not in choices]:
            raise argparse.ArgumentTypeError(f"'{unknown[0]}' is not among {', '.join(choices)}")
        return list(dict.fromkeys(words))

    return parse


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError("must be at least 1")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog='make bench ARGS="..."', description=__doc__)
    add = parser.add_argument
    add("files", nargs="*", type=Path, help="graph files, besides the generated shapes")
    for name, choices, default in (
        ("sections", SECTIONS, "first-answer,algorithms"),
        ("algorithms", [*ALGORITHMS, *TOTALS, *REDUCTIONS], "all"),
        ("shapes", SCALE_OFFSETS, "all"),
    ):
        words = f"all, none, or some of {','.join(choices)} (default: {default})"
        add(f"--{name}", type=some_of(choices), default=default, metavar="LIST", help=words)
    words = f"none, or some of {','.join(PEERS)} (default: those present)"
    add("--peers", type=some_of(PEERS), metavar="LIST", help=words)
    for name in BUILT_PEERS:
        add(f"--{name}", type=Path, metavar="FOLDER", help="where that peer was built")
    add("--networkit", type=Path, metavar="PYTHON", help="one with NetworKit, SciPy and igraph")
    add("--suitesparse10", type=Path, metavar="FOLDER", help="where pip put suitesparse-graphblas")
    add("--cases", default="", metavar="TEXT", help="of c-api: those whose names contain TEXT")
    add("--baseline", type=Path, metavar="FOLDER", help="another build of Dioid, to compare with")
    add("--scale", type=positive, default=20, help="2^SCALE vertices; sparser shapes have more")
    add("--threads", type=positive, default=len(os.sched_getaffinity(0)), help="default: all")
    add("--repeats", type=positive, default=5, help="at most; slow runs get fewer (default: 5)")
    add("--sources", type=int, choices=range(1, 5), default=2, help="of a search (default: 2)")
    add("--backend", choices=["cpu", "cuda"], default="cpu", help="Dioid's (default: cpu)")
    add("--build", type=Path, default=Path("build"), metavar="FOLDER", help="Dioid's build")
    add(
        "--output", metavar="STEM", help="of the .md, .json and .svg (default: BUILD/bench/results)"
    )
    options = parser.parse_args()
    if missing := [file for file in options.files if not file.is_file()]:
        parser.error(f"{missing[0]}: no such file")
    if not (options.sections and options.algorithms and (options.shapes or options.files)):
        parser.error("nothing is left to measure")
    if "growth" in options.sections and options.scale < 2 * GROWTH_SCALES:
        parser.error(f"the section growth needs a scale of at least {2 * GROWTH_SCALES}")
    return options


def find_places(options: argparse.Namespace) -> dict[str, Path]:
    """Where each peer that is wanted is."""
    places = {name: options.build / "bench" / name for name in PEERS}
    places = {name: path for name, path in places.items() if path.is_file()}
    places |= {name: path for name in PEERS if (path := getattr(options, name, None))}
    wanted = list(places) if options.peers is None else options.peers
    if absent := [name for name in wanted if name not in places]:
        raise Failure(f"{absent[0]} is not present; see --help for where peers are found")
    return {name: places[name].absolute() for name in wanted}


def find_peers(options: argparse.Namespace) -> tuple[list[Peer], list[Program], list[Program]]:
    """The peers for the algorithms, for the single operations, and for the further algorithms."""
    places = find_places(options)
    kinds = {**BUILT_PEERS, "boost": Boost}
    libraries = {"suitesparse": "SuiteSparse", "eigen": "Eigen"}
    further = {
        "igraph": Program("igraph", options.build / "bench" / "igraph"),
        "boost": Program("Boost", options.build / "bench" / "boost_further"),
    }
    return (
        [kind(places[name].resolve()) for name, kind in kinds.items() if name in places],
        [Program(title, places[name]) for name, title in libraries.items() if name in places],
        [program for name, program in further.items() if name in places],
    )


def describe(benchmark: Benchmark) -> dict[str, str]:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    programs: list[Peer | Program] = [
        benchmark.dioid,
        *benchmark.peers,
        *benchmark.baselines,
        *benchmark.libraries,
        *benchmark.further_peers,
    ]
    return {
        "Processor": f"{model[1] if model else platform.machine()}, {os.cpu_count()} logical cores",
        "Threads": str(benchmark.threads),
        "Scale": str(benchmark.scale),
        **{program.name: program.version() for program in programs},
    }


def run(options: argparse.Namespace) -> list[str]:
    """Returns the failures."""
    peers, libraries, further_peers = find_peers(options)
    baselines = [Dioid(options.baseline, options.backend, "Baseline")] if options.baseline else []
    dioid = Dioid(options.build, options.backend)
    places = find_places(options)
    benchmark = Benchmark(
        build=options.build,
        dioid=dioid,
        structural=Structure(options.build, dioid, options.threads, options.repeats, places),
        interface=CApi(
            Library(dioid.name, options.build / "bench" / "c_api"),
            places.get("suitesparse10"),
            options.cases,
        ),
        peers=peers,
        baselines=baselines,
        libraries=libraries,
        further_peers=further_peers,
        graph_names=[*options.shapes, *(str(file.absolute()) for file in options.files)],
        algorithm_names=options.algorithms,
        scale=options.scale,
        threads=options.threads,
        repeats=options.repeats,
        source_count=options.sources,
    )
    setting = describe(benchmark)
    stem = options.output or options.build / "bench" / "results"
    Path(stem).parent.mkdir(parents=True, exist_ok=True)
    tables: dict[str, Table] = {}
    for name in options.sections:
        if (table := SECTIONS[name](benchmark)).rows:
            tables[name] = table
        # Written after each section, so that an interruption costs only the one in hand.
        Path(f"{stem}.md").write_text(markdown(setting, tables), encoding="utf-8")
        Path(f"{stem}.json").write_text(as_json(setting, tables, benchmark.failures))
        if compared := [table for table in tables.values() if table.peers]:
            Path(f"{stem}.svg").write_text(chart(compared, options.threads), encoding="utf-8")
    print(markdown(setting, tables))
    print(f"The results are in {stem}.*", file=sys.stderr)
    return benchmark.failures


if __name__ == "__main__":
    try:
        sys.exit("\n".join(run(parse_options())) or None)
    except (Failure, OSError) as error:
        sys.exit(f"bench: {error}")
