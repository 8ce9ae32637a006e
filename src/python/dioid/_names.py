"""What the vertices of a graph are called."""

from collections.abc import Hashable
from functools import cached_property
from itertools import chain
from typing import Any

import numpy as np

from ._arrays import Array, as_names, is_missing, objects, refuse_missing


def is_compact(least: int, greatest: int, count: int) -> bool:
    """Whether a table over this span of integers costs no more than so many of them."""
    return greatest - least < 4 * count + 1024


class Names:
    """Distinct names in the order of their vertices: consecutive numbers, or an array of them."""

    def __init__(self, values: range | Array) -> None:
        if isinstance(values, np.ndarray) and values.dtype != object and len(values) > 0:
            first, last = int(values[0]), int(values[-1])
            if last - first == len(values) - 1 and (values[:-1] < values[1:]).all():
                values = range(first, last + 1)
        self.stored = values

    @staticmethod
    def given(values: Any) -> "Names":
        if isinstance(values, range) and values.step == 1 and 0 <= values.start < 2**62:
            return Names(values)
        array = as_names(values, "vertices").copy()
        names = Names(array)
        if array.dtype == object:
            refuse_missing(np.array([is_missing(name) for name in array]), "vertices")
        distinct = len(names._numbers) if array.dtype == object else len(np.unique(array))
        if distinct < len(array):
            twice = next(n for v, n in enumerate(array.tolist()) if names._numbers[n] != v)
            raise ValueError(f"vertices: {twice!r} is listed twice")
        return names

    @staticmethod
    def among(sources: Array, targets: Array) -> "Names":
        """Integers in ascending order, and other names in the order of their appearance."""
        if sources.dtype == object or targets.dtype == object:
            return Names(objects(dict.fromkeys(chain(sources.tolist(), targets.tolist()))))
        if len(sources) == 0:
            return Names(range(0))
        least = int(min(sources.min(), targets.min()))
        greatest = int(max(sources.max(), targets.max()))
        if not is_compact(least, greatest, len(sources)):
            return Names(np.unique(np.concatenate([sources, targets])))
        occurs = np.zeros(greatest - least + 1, dtype=bool)
        for ends in (sources, targets):
            occurs[ends - least if least else ends] = True
        return Names(np.flatnonzero(occurs) + least)

    @staticmethod
    def from_library(stored: int | Array | list[str], count: int) -> "Names":
        if isinstance(stored, list):
            return Names(objects(stored))
        if isinstance(stored, int):
            numbers = range(stored, stored + count)
            return Names(numbers if numbers.stop < 2**63 else objects(numbers))
        return Names(as_names(stored.view(np.uint64), "names"))

    def for_library(self) -> int | Array | list[bytes]:
        """As a file holds them: numbers that are not negative, or else text."""
        if isinstance(self.stored, range) and self.stored.start >= 0:
            return self.stored.start
        if self.array.dtype != object and (self.array >= 0).all():
            return self.array.astype(np.uint64)
        return [str(name).encode(errors="surrogateescape") for name in self.array.tolist()]

    def __len__(self) -> int:
        return len(self.stored)

    def __reduce__(self) -> tuple[Any, ...]:
        return Names, (self.stored,)

    @cached_property
    def array(self) -> Array:
        stored = self.stored
        array = np.arange(len(stored)) + stored.start if isinstance(stored, range) else stored
        array.flags.writeable = False
        return array

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return dict(zip(self.array.tolist(), range(len(self)), strict=True))

    @cached_property
    def _order(self) -> Array:
        return np.argsort(self.array, kind="stable")

    @cached_property
    def pandas_index(self) -> Any:
        import pandas as pd

        if isinstance(self.stored, range):
            return pd.RangeIndex.from_range(self.stored, name="vertex")
        return pd.Index(self.array, name="vertex", tupleize_cols=False)

    def index(self, name: Hashable) -> int:
        stored = self.stored
        if isinstance(name, int | np.integer) and isinstance(stored, range):
            if stored.start <= name < stored.stop:
                return int(name) - stored.start
        elif type(name) is int and abs(name) < 2**63 and self.array.dtype != object:
            return int(self.indices(np.array([name]))[0])
        elif (vertex := self._numbers.get(name)) is not None:
            return vertex
        raise self._unknown(name)

    def indices(self, names: Array) -> Array:
        """The vertices for an array from `as_names`."""
        if len(names) == 0:
            return np.empty(0, dtype=np.int32)
        if names.dtype != object and isinstance(self.stored, range):
            for end in (names.min(), names.max()):
                self.index(int(end))
            first = self.stored.start
            return (names - first if first else names).astype(np.int32)
        if names.dtype == object or self.array.dtype == object or len(self) == 0:
            try:
                return np.fromiter(map(self._numbers.__getitem__, names.tolist()), np.int32)
            except KeyError as error:
                raise self._unknown(error.args[0]) from None
        vertices = self._nearest(names)
        if (is_unknown := self.array[vertices] != names).any():
            raise self._unknown(int(names[is_unknown.argmax()]))
        return vertices

    def _nearest(self, names: Array) -> Array:
        """A vertex for each integer, which is the right one if there is any."""
        order = self._order
        least, greatest = int(self.array[order[0]]), int(self.array[order[-1]])
        if not is_compact(least, greatest, len(names)):
            places = np.searchsorted(self.array, names, sorter=order)
            return np.take(order, places, mode="clip").astype(np.int32)
        table = np.zeros(greatest - least + 1, dtype=np.int32)
        table[self.array - least] = np.arange(len(self))
        return np.take(table, names - least, mode="clip")

    def _unknown(self, name: Hashable) -> KeyError:
        hint = (
            f"its first is {self.take(np.zeros(1, int)).tolist()[0]!r}" if self else "it has none"
        )
        return KeyError(f"the graph has no vertex {name!r}; {hint}")

    def take(self, vertices: Array) -> Array:
        if isinstance(self.stored, range):
            return vertices.astype(np.int64) + self.stored.start
        return np.take(self.stored, vertices)
