"""Graphs from and to files: the library's formats, and Arrow's."""

import errno
import os
import re
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from . import _native
from ._arrays import as_flag, warn
from ._edges import Merge, warn_of_merging
from ._graph import Graph, Path
from ._names import Names

ARROW_FORMATS = {"parquet": "parquet", "pq": "parquet", "arrow": "arrow", "feather": "arrow"}
# The library's messages name the program's flags.
KEYWORDS = {
    "--directed": "directed=True",
    "--undirected": "directed=False",
    "--unweighted": "weighted=False",
    "--header": "header=True",
    "--no-header": "header=False",
    "--bipartite": "bipartite=True",
    "--skip-bad-rows": "skip_bad_rows=True",
    "--verbatim": "verbatim=True",
    **{f"--{end}-column": f"{end}=" for end in ("source", "target", "weight")},
    **{
        f"--{k}": f"{k}=" for k in ("format", "member", "encoding", "separator", "decimal", "merge")
    },
}


def in_python_terms(message: str) -> str:
    message = re.sub(r"--(\w+)-column (\d+)", lambda m: f"{m[1]}={int(m[2]) - 1}", message)
    message = re.sub(r"--(format|merge) (adj\w+|csv|edges|metis|count)\b", r'\1="\2"', message)
    return re.sub(r"--[a-z][a-z-]*", lambda m: KEYWORDS.get(m[0], m[0]), message)


@contextmanager
def python_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        message = str(error)
        for code in errno.errorcode if isinstance(error, OSError) else ():
            if message.endswith(": " + os.strerror(code)):
                raise OSError(code, os.strerror(code), os.fspath(path)) from None
        raise type(error)(in_python_terms(message)) from None


def encoded(path: Path) -> bytes:
    name = os.fsencode(path)
    if b"\0" in name:
        raise ValueError("the path has a null byte")
    return name


def arrow_format(path: Path, format: str | None) -> str | None:
    return ARROW_FORMATS.get(format or os.path.splitext(os.fsdecode(path))[1][1:].lower())


def column_word(column: str | int | None) -> str:
    """The library numbers columns from 1."""
    if isinstance(column, int | np.integer):
        if column < 0:
            raise ValueError(f"columns are numbered from 0, so {column} is none")
        return str(column + 1)
    return "" if column is None else column


def read(
    path: Path,
    *,
    format: str | None = None,
    directed: bool | None = None,
    weighted: bool = True,
    merge: Merge | None = None,
    source: str | int | None = None,
    target: str | int | None = None,
    weight: str | int | None = None,
    header: bool | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    bipartite: bool = False,
    skip_bad_rows: bool = False,
    encoding: str | None = None,
    member: str | None = None,
) -> Graph:
    """Reads an edge list, CSV, Matrix Market, GraphML, Parquet or other file, compressed or not.

    What is not given is told from the file, with a warning for each guess.

    Parameters
    ----------
    format
        A short name, such as "mtx", "csv" or "parquet".
    directed
        False lets every edge go both ways.
    weighted
        False lets every edge weigh 1.
    merge
        The weight of an edge that is listed more than once: "least", "greatest", "sum" or "count".
    source, target, weight
        Columns, by name or by position from 0.
    header
        Whether the first row names the columns.
    separator, decimal
        The character between fields, and the decimal mark.
    bipartite
        Keep the two columns' vertices apart, as COLUMN:NAME.
    skip_bad_rows
        Count malformed rows in a warning, and read on.
    encoding
        Such as "latin1".
    member
        The file to read inside a zip or tar archive.
    """
    for name, mark in (("separator", separator), ("decimal", decimal)):
        if mark is not None and not (isinstance(mark, str) and len(mark) == 1 and mark.isascii()):
            raise ValueError(f"{name} takes one ASCII character, not {mark!r}")
    if kind := arrow_format(path, format):
        if header is not None or any(
            (separator, decimal, bipartite, skip_bad_rows, encoding, member)
        ):
            raise ValueError(f"the options for text and archives do not apply to {kind}")
        return read_arrow(
            os.fsdecode(path), kind, [source, target, weight], directed, weighted, merge
        )
    with python_errors(path):
        edges, count, names, doubts, merged = _native.read(
            encoded(path),
            format,
            None if directed is None else as_flag(directed, "directed"),
            as_flag(weighted, "weighted"),
            member or "",
            encoding or "",
            separator,
            decimal,
            None if header is None else as_flag(header, "header"),
            column_word(source),
            column_word(target),
            column_word(weight),
            as_flag(bipartite, "bipartite"),
            as_flag(skip_bad_rows, "skip_bad_rows"),
            merge,
        )
    for doubt in doubts:
        warn(in_python_terms(doubt))
    warn_of_merging(merged, merge)
    return Graph(edges, Names.from_library(names, count))


def read_arrow(
    path: str,
    kind: str,
    columns: list[Any],
    directed: bool | None,
    weighted: bool,
    merge: Merge | None,
) -> Graph:
    import pyarrow
    import pyarrow.feather
    import pyarrow.parquet

    os.stat(path)  # Arrow would take a URL for a remote file
    try:
        table = (pyarrow.parquet if kind == "parquet" else pyarrow.feather).read_table(
            os.path.abspath(path)
        )
    except pyarrow.ArrowInvalid as error:
        raise _native.FileError(f"{path}: {error}") from None
    source, target, weight = (table.column_names[c] if isinstance(c, int) else c for c in columns)
    if directed is None:
        directed = (table.schema.metadata or {}).get(b"dioid.directed") != b"false"
    return Graph.from_arrow(
        table, source, target, weight, weighted=weighted, directed=directed, merge=merge
    )


def write(graph: Graph, path: Path, format: str | None, verbatim: bool) -> None:
    if kind := arrow_format(path, format):
        return write_arrow(graph, os.fsdecode(path), kind)
    names = graph._names.for_library()
    if isinstance(names, list) and len(set(names)) < len(names):
        raise ValueError("as text, two vertices would have the same name")
    with python_errors(path):
        named = _native.named(graph._edges, names)
        losses = _native.write(encoded(path), named, format, as_flag(verbatim, "verbatim"))
    if isinstance(names, list) and not all(isinstance(name, str) for name in graph.names):
        warn("the vertices' names are written as text, and read back as such")
    for loss in losses:
        warn(in_python_terms(loss))


def write_arrow(graph: Graph, path: str, kind: str) -> None:
    import pyarrow.feather
    import pyarrow.parquet

    table = graph.to_arrow().replace_schema_metadata(
        {"dioid.directed": "true" if graph.directed else "false"}
    )
    path = os.path.realpath(path)
    temporary = f"{path}.{uuid.uuid4().hex}.part"
    try:
        with open(temporary, "xb") as file:
            if kind == "parquet":
                pyarrow.parquet.write_table(table, file)
            else:
                pyarrow.feather.write_feather(table, file)
        os.replace(temporary, path)
    finally:
        with suppress(FileNotFoundError):
            os.remove(temporary)
    if isolated := np.count_nonzero(graph.out_degrees + graph.in_degrees == 0):
        warn(f"{path}: a table of edges cannot hold the {isolated} isolated vertices")
