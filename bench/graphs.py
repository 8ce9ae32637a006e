"""The graphs, with their files and facts cached in the build folder."""

import hashlib
import json
import random
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

from processes import Command, Failure, execute

# Added to the scale, so that the shapes are of a like size.
SCALE_OFFSETS = {
    "rmat": 0,
    "urand": 0,
    "rgg": 1,
    "road": 2,
    "web": 0,
    "social": 0,
    "mesh": 1,
    "streets": 2,
}


class Graph:
    """Its vertices count from 0 here and in the peers, and from 1 in files and in `dioid`."""

    def __init__(self, name: str, folder: Path, program: Path, threads: int, make: Command) -> None:
        """`make` is the start of a `dioid` command that ends with the name of its output."""
        self.name, self.folder = name, folder
        self._program, self._threads = program, threads
        folder.mkdir(parents=True, exist_ok=True)
        self.text = self.file("graph.mtx", lambda path: self._write_text(make, path))
        self.binary = self.file("graph.dioid", lambda path: self._dioid("convert", self.text, path))
        info = self.fact("info", lambda: self._dioid("info", self.binary))
        self.vertices: int = info["vertices"]
        self.edges: int = info["edges"]
        self.directed: bool = info["directed"]
        # A bucket width at which a vertex has about one edge that is shorter.
        entries = self.edges * (1 if self.directed else 2)
        heaviest = info.get("greatest_weight", 1)
        self.likely_delta = max(1, heaviest * self.vertices // max(entries, 1))

    @property
    def sources(self) -> list[int]:
        return list(self.fact("sources", self._choose_sources))

    def file(self, name: str, write: Callable[[Path], object]) -> Path:
        """A file that is written once, and has its name only when it is whole."""
        path = self.folder / name
        if not path.exists():
            partial = self.folder / f"partial-{name}"
            write(partial)
            partial.rename(path)
        return path

    def converted(self, name: str, options: Command) -> Path:
        """The graph in the format that the name tells."""
        return self.file(name, lambda path: self._dioid("convert", self.binary, path, *options))

    def fact(self, name: str, find: Callable[[], object]) -> Any:
        """A JSON value that is found once."""
        path = self.file(f"{name}.json", lambda path: path.write_text(json.dumps(find())))
        return json.loads(path.read_text())

    def reach(self, source: int) -> int:
        """The number of vertices that a source reaches."""
        search: Command = ("bfs", self.binary, "--source", source + 1)
        return int(self.fact(f"reach-{source}", lambda: self._dioid(*search)["reached"]))

    def sources_for(self, algorithm: str) -> list[int]:
        """From the rim of a large grid, the peers' counts of paths overflow."""
        if algorithm != "bc":
            return self.sources
        return list(self.fact("central-sources", lambda: sorted(self.sources, key=self.depth)))

    def depth(self, source: int) -> int:
        with tempfile.NamedTemporaryFile("r", dir=self.folder) as table:
            self._dioid("bfs", self.binary, "--source", source + 1, "--output", table.name)
            with open(table.name) as lines:
                distances = {line.split("\t")[1] for line in lines}
        return max(int(distance) for distance in distances if distance.isdigit())

    def _dioid(self, *arguments: str | int | Path) -> Any:
        return json.loads(execute([self._program, *arguments, "--json"], self._threads).output)

    def _choose_sources(self) -> list[int]:
        """Four random vertices that reach much of what any vertex of a sample does."""
        # LAGraph's search warms up from the vertex after the source, so the last one cannot serve.
        choices = range(self.vertices - 1)
        sample = random.Random(1).sample(choices, min(16, len(choices)))
        most = max(map(self.reach, sample), default=0)
        if most < 2:
            raise Failure(f"{self.name}: no sampled vertex has an edge")
        return sorted(sample, key=lambda source: 2 * self.reach(source) < most)[:4]

    def _write_text(self, make: Command, path: Path) -> None:
        """Gives all programs the same problem: GAP drops loops, and has only whole weights."""
        self._dioid(*make, path)
        info = self._dioid("info", path)
        least, greatest = info.get("least_weight"), info.get("greatest_weight")
        keeps_weights = isinstance(least, int) and least > 0 and greatest <= 1 << 20
        if keeps_weights and info["loops"] == 0:
            return
        original = path.rename(path.with_suffix(".original"))
        with original.open(errors="replace") as old, path.open("w") as new:
            symmetry = "general" if info["directed"] else "symmetric"
            new.write(f"%%MatrixMarket matrix coordinate integer {symmetry}\n")
            lines = (line.split() for line in old if not line.startswith("%"))
            rows, columns, entries = next(lines)
            new.write(f"{rows} {columns} {int(entries) - info['loops']}\n")
            weights = random.Random(1)
            for i, j, *rest in lines:
                if i != j:
                    new.write(f"{i} {j} {rest[0] if keeps_weights else weights.randint(1, 64)}\n")
        original.unlink()


def load_graph(name: str, scale: int, build: Path, threads: int) -> Graph:
    """A generated shape, or a file."""
    make: Command
    if name in SCALE_OFFSETS:
        scale += SCALE_OFFSETS[name]
        key, make = f"{name}-{scale}", ["generate", name, "--scale", scale, "--seed", 1, "--output"]
    else:
        path = Path(name).resolve()
        state = f"{path} {path.stat().st_size} {path.stat().st_mtime_ns}"
        name = re.sub(r"[^\w.-]", "_", path.name)
        key, make = f"{name}-{hashlib.sha256(state.encode()).hexdigest()[:8]}", ["convert", path]
    return Graph(name, build / "bench" / "graphs" / key, build / "bin" / "dioid", threads, make)
