from collections.abc import Callable
from typing import Any, Literal, TypedDict

from numpy.typing import NDArray

Array = NDArray[Any]
# The first of consecutive numbers, unsigned ids, or texts.
StoredNames = int | Array | list[Any]
# "marked" numbers have an extreme value where a vertex was not reached.
Role = Literal["numbers", "marked", "vertices"]

version: str

class FileError(OSError, ValueError): ...
class NegativeCycle(ValueError): ...

class Graph:
    def directed(self) -> bool: ...
    def edge_count(self) -> int: ...
    def rows(self) -> tuple[Array, Array, Array]: ...
    def reversed(self) -> Graph: ...
    def induced(self, is_kept: Array, /) -> Graph: ...
    def multiply(self, features: Array, transposed: bool, /) -> Array: ...

class Outcome:
    def totals(self) -> dict[str, Any]: ...
    def path(self) -> list[int] | None: ...
    def arrays(self) -> list[tuple[str, Array, Role]]: ...
    def entries(self, column: int, /) -> tuple[Array, Array]: ...

class Option(TypedDict):
    name: str
    help: str
    kind: str
    required: bool
    leading: bool
    default: Any
    words: list[str]

class Command(TypedDict):
    name: str
    summary: str
    options: list[Option]
    results: list[Outcome]
    rows: str
    table_costs_more: bool
    names_vertices_in_errors: bool

def commands() -> list[Command]: ...
def run(
    name: str,
    graph: Graph,
    options: dict[str, Any],
    rows: str,
    backend: str,
    threads: int,
    progress: Callable[[int, int], object] | None,
) -> tuple[Outcome, Array | None, str, str | None]: ...
def why_no_gpu() -> str | None: ...
def from_edges(
    count: int,
    sources: Array,
    targets: Array,
    weights: Array | None,
    directed: bool,
    merge: str | None,
) -> tuple[Graph, int]: ...
def wrap_rows(offsets: Array, columns: Array, weights: Array | None, directed: bool) -> Graph: ...
def read(
    path: bytes,
    format: str | None,
    directed: bool | None,
    weighted: bool,
    member: str,
    encoding: str,
    separator: str | None,
    decimal: str | None,
    header: bool | None,
    source: str,
    target: str,
    weight: str,
    bipartite: bool,
    skip_bad_rows: bool,
    merge: str | None,
) -> tuple[Graph, int, StoredNames, list[str], int]: ...
def named(graph: Graph, names: StoredNames, /) -> Graph: ...
def write(path: bytes, graph: Graph, format: str | None, verbatim: bool) -> list[str]: ...
def read_adjacency(
    adjacency: Any,
    numbers: dict[Any, int],
    directed: bool,
    multigraph: bool,
    weight: Any,
    absent: Any,
) -> tuple[Array, Array, Array | None]: ...
