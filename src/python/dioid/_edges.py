"""From lists of named ends to the library's graph."""

from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

import numpy as np

from . import _native
from ._arrays import Array, as_flag, as_names, is_missing, objects, plain, refuse_missing, warn
from ._names import Names

Merge = Literal["least", "greatest", "sum", "count"]


class Ends(NamedTuple):
    """One end of each edge. With `codes`, that of edge e is `names[codes[e]]`."""

    what: str
    names: Array
    codes: Array | None = None

    @staticmethod
    def of(values: Any, what: str, codes: Array | None = None) -> "Ends":
        return Ends(what, as_names(values, what), codes)

    def spread(self, values: Array) -> Array:
        """From a value for each of `names` to one for each edge."""
        return values if self.codes is None else values[self.codes]

    def refuse_missing(self) -> None:
        if self.names.dtype == object and any(map(is_missing, set(self.names.tolist()))):
            refuse_missing(self.spread(np.array([is_missing(n) for n in self.names])), self.what)


def split_rows(rows: Any, what: str, widths: tuple[int, ...]) -> list[Array]:
    """The columns of an array, or of an iterable of tuples."""
    if hasattr(rows, "__array__") and np.ndim(rows) == 2:
        columns = list(np.asanyarray(rows).T)
    elif isinstance(rows, Iterable) and not isinstance(rows, str | bytes):
        rows = list(rows)
        if any(isinstance(row, str | bytes) or not hasattr(row, "__len__") for row in rows):
            raise TypeError(f"{what} must be rows, such as (source, target)")
        if len(set(map(len, rows))) > 1:
            raise ValueError(f"{what}: the rows differ in length")
        width = len(rows[0]) if rows else widths[0]
        columns = [objects(row[c] for row in rows) for c in range(width)]
    else:
        raise TypeError(f"{what} must be an array or an iterable, not {type(rows).__name__}")
    if len(columns) not in widths:
        wanted = " or ".join(map(str, widths))
        raise ValueError(f"{what}: a row must have {wanted} values, not {len(columns)}")
    return columns


def from_ends(
    sources: Ends,
    targets: Ends,
    weights: Array | None,
    directed: bool,
    merge: Merge | None,
    vertices: Any,
) -> tuple[_native.Graph, Names]:
    counts = {len(e.names if e.codes is None else e.codes) for e in (sources, targets)}
    if len(counts | ({len(weights)} if weights is not None else set())) > 1:
        raise ValueError("sources, targets and weights differ in length")
    sources.refuse_missing()
    targets.refuse_missing()
    names = Names.among(sources.names, targets.names) if vertices is None else Names.given(vertices)
    rows, columns = (ends.spread(names.indices(ends.names)) for ends in (sources, targets))
    return assemble(len(names), rows, columns, weights, directed, merge), names


def assemble(
    count: int,
    sources: Array,
    targets: Array,
    weights: Array | None,
    directed: bool,
    merge: Merge | None,
) -> _native.Graph:
    if merge is not None and not isinstance(merge, str):
        raise TypeError(f"merge takes least, greatest, sum or count, not {merge!r}")
    ends = plain(sources, np.int32), plain(targets, np.int32)
    graph, merged = _native.from_edges(count, *ends, weights, as_flag(directed, "directed"), merge)
    warn_of_merging(merged, merge)
    return graph


def warn_of_merging(merged: int, merge: Merge | None) -> None:
    if merged > 0 and merge is None:
        edges = "edge" if merged == 1 else "edges"
        warn(f"merged {merged} repeated {edges}, keeping the least weight; merge= chooses the rule")
