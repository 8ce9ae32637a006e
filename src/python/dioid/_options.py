"""From a caller's keyword arguments to the catalogue's, by the kind of each option."""

import numbers
import operator
from collections.abc import Callable, Hashable, Mapping
from typing import Any

import numpy as np

from ._arrays import Array, as_flag, as_names, as_weights, is_missing, one_dimensional, plain
from ._edges import split_rows
from ._graph import Graph


class Arguments:
    """The arguments of one call. A method converts the kind of option that it is named after."""

    def __init__(self, graph: Graph, given: dict[str, Any]) -> None:
        self._graph = graph
        self._given = given
        self._label_numbers: dict[Hashable, int] = {}

    def flag(self, name: str, value: Any) -> bool | None:
        return as_flag(value, name) or None

    listing = flag

    def count(self, name: str, value: Any) -> int:
        if isinstance(value, bool) or not hasattr(value, "__index__"):
            raise TypeError(f"{name} takes a whole number, not {value!r}")
        return operator.index(value)

    def real(self, name: str, value: Any) -> float:
        if isinstance(value, bool) or not isinstance(value, float | numbers.Real):
            raise TypeError(f"{name} takes a number, not {value!r}")
        return float(value)

    def choice(self, name: str, value: Any) -> str:
        if not isinstance(value, str):
            raise TypeError(f"{name} takes a word, not {value!r}")
        return value.replace("_", "-")

    def vertex(self, _name: str, value: Any) -> int:
        return self._graph._names.index(value)

    def vertices(self, name: str, value: Any) -> Array:
        return self._graph._names.indices(as_names(value, name))

    def pairs(self, name: str, value: Any) -> Array:
        ends = [self.vertices(name, column) for column in split_rows(value, name, (2,))]
        return np.column_stack(ends).ravel()

    def vertex_weights(self, name: str, value: Any) -> Array:
        return by_vertex(self._graph, name, value, lambda v: plain(as_weights(v, name), float), 0)

    def pattern(self, name: str, value: Any) -> Any:
        if not isinstance(value, Graph):
            raise TypeError(f"{name} takes a dioid.Graph, not {type(value).__name__}")
        return value._edges

    def labels(self, name: str, value: Any) -> Array:
        return by_vertex(self._graph, name, value, lambda v: self._numbered(name, v), -1)

    def pattern_labels(self, name: str, value: Any) -> Array:
        pattern = self._given.get("pattern")
        self.pattern("pattern", pattern)
        assert isinstance(pattern, Graph)
        labels = by_vertex(pattern, name, value, lambda v: self._numbered(name, v), -1)
        if (labels < 0).any():
            raise ValueError(f"{name}: each vertex of the pattern needs a label")
        return labels

    def _numbered(self, name: str, labels: Any) -> Array:
        known = self._label_numbers
        listed = one_dimensional(labels, name).tolist()
        codes = (-1 if is_missing(x) else known.setdefault(x, len(known)) for x in listed)
        return np.fromiter(codes, np.int32)


def by_vertex(
    graph: Graph, name: str, value: Any, convert: Callable[[Any], Array], absent: int
) -> Array:
    """From a mapping or a Series by the vertices' names, or a sequence in their order."""
    if isinstance(value, Mapping) or hasattr(value, "iloc"):
        value = dict(value.items())
        values = convert(value.values())
        full = np.full(len(graph), absent, dtype=values.dtype)
        full[graph._names.indices(as_names(value, name))] = values
        return full
    values = convert(value)
    if len(values) != len(graph):
        raise ValueError(f"{name} has {len(values)} values for {len(graph)} vertices")
    return values
