"""What an algorithm found."""

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from . import _native, _tables
from ._arrays import Array
from ._names import Names
from ._tables import Column

# Each array by its name, with what its values are.
Table = dict[str, tuple[Array, "_native.Role"]]


class ConvergenceWarning(RuntimeWarning):
    """An iteration gave up before it met its tolerance."""


def table_of(outcome: _native.Outcome) -> Table:
    return {name: (array, role) for name, array, role in outcome.arrays()}


class Result:
    """An algorithm's totals and arrays, as attributes.

    Where a total and an array have the same name, the attribute is the total; `result[name]` is
    always the array. An array for the vertices is in the order of `graph.names`.

    In an array of distances, an unreached vertex has `inf`, or the greatest integer of the array's
    type; in one of widths, `-inf` or the least integer. An array of vertices holds their places in
    `graph.names`, and -1 for none.
    """

    algorithm: str
    backend: str
    """Where it ran: "cpu" or "cuda"."""

    def __init__(
        self,
        algorithm: str,
        backend: str,
        outcome: _native.Outcome,
        names: Names,
        make_table: Callable[[], Table],
        labels: Callable[[], list[Hashable]] | None,
    ) -> None:
        self.algorithm = algorithm
        self.backend = backend
        self._outcome = outcome
        self._names = names
        self._make_table = make_table
        self._make_labels = labels

    @cached_property
    def totals(self) -> dict[str, Any]:
        """The values that describe the whole graph or run."""
        return {name: total for name, total in self._outcome.totals().items() if total is not None}

    @cached_property
    def path(self) -> list[Any] | None:
        """The names from the source to the target, if one was given. Empty if there is no way."""
        path = self._outcome.path()
        return None if path is None else list(self._names.take(np.array(path, int)).tolist())

    @cached_property
    def _table(self) -> Table:
        return self._make_table()

    @cached_property
    def _labels(self) -> list[Hashable] | None:
        """Of the sources of a matrix of distances, or of the places in a listing."""
        return self._make_labels and self._make_labels()

    def __getitem__(self, name: str) -> Array:
        if name not in self._table:
            raise KeyError(f"{self.algorithm} gave no array {name!r}, but {list(self._table)}")
        return self._table[name][0]

    def __iter__(self) -> Iterator[str]:
        """The names of the arrays."""
        return iter(self._table)

    if not TYPE_CHECKING:  # the stubs have each algorithm's own attributes

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            if name in self.totals:
                return self.totals[name]
            if name in self._table:
                return self[name]
            found = ", ".join(dict.fromkeys([*self.totals, *self._table]))
            raise AttributeError(f"{self.algorithm} gave no {name!r}, but {found}")

    def _array_names(self) -> list[str]:
        """Those that take no further run."""
        return list(self._table) if "_table" in vars(self) else list(table_of(self._outcome))

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.totals, *self._array_names()]

    def __repr__(self) -> str:
        parts = [f"{name}={total!r}" for name, total in self.totals.items()]
        if names := self._array_names():
            parts.append("arrays: " + ", ".join(names))
        return f"<dioid.Result of {self.algorithm}: {', '.join(parts)}>"

    def __getstate__(self) -> dict[str, Any]:
        kept = ("algorithm", "backend", "totals", "path", "_names", "_table", "_labels")
        return {name: getattr(self, name) for name in kept}

    def _has_vertex_rows(self) -> bool:
        return "source" not in self._table and "vertices" not in self._table

    def _columns(self) -> dict[Any, Column]:
        if not self._table:
            raise ValueError(f"with these options, {self.algorithm} gives only totals")
        columns: dict[Any, Column] = {}
        for name, (array, role) in self._table.items():
            if array.ndim == 1:
                columns[name] = self._column(array, role)
                continue
            lines = array.T if role == "vertices" else array
            for label, line in zip(self._labels or range(len(lines)), lines, strict=True):
                columns[label] = self._column(line, role)
        return columns

    def _column(self, array: Array, role: "_native.Role") -> Column:
        if role == "vertices":
            return Column.of_vertices(array, self._names)
        if role == "numbers" or array.dtype.kind == "f":
            return Column(array)
        limits = np.iinfo(array.dtype)
        is_unreached = array == (limits.min if "width" in self._table else limits.max)
        return Column(array, is_unreached if is_unreached.any() else None)

    def to_pandas(self) -> Any:
        """A DataFrame, indexed by name if it has a row for each vertex.

        Vertices appear by their names. An unreached vertex's integers and parent are missing.
        """
        index = self._names.pandas_index.copy() if self._has_vertex_rows() else None
        return _tables.to_frame(self._columns(), index)

    def to_arrow(self) -> Any:
        """The table of `to_pandas` in Arrow, with the index as the column `vertex`."""
        index = {"vertex": Column(self._names.array)} if self._has_vertex_rows() else {}
        return _tables.to_table(index | self._columns())
