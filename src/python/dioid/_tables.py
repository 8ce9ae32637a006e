"""Columns from and to pandas and Arrow."""

from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ._arrays import Array, as_flag, as_weights, refuse_missing
from ._edges import Ends
from ._names import Names, is_compact

EdgeColumns = tuple[Ends, Ends, Array | None]


def choose_columns(
    labels: Sequence[Hashable], source: Hashable, target: Hashable, weight: Hashable, weighted: bool
) -> list[Hashable]:
    """Those of the sources, the targets and, if there are any, the weights."""

    def called(word: str) -> Hashable:
        return next((label for label in labels if str(label).lower() == word), None)

    if not as_flag(weighted, "weighted") and weight is not None:
        raise ValueError("weight excludes weighted=False")
    weight = called("weight") if weight is None else weight
    source = called("source") if source is None else source
    target = called("target") if target is None else target
    others = [label for label in labels if label != weight]
    if source is None and target is None and len(others) == 2:
        source, target = others
    if source is None or target is None:
        raise ValueError(f"source= and target= must choose among the columns {list(labels)}")
    chosen = [source, target, weight] if weighted and weight is not None else [source, target]
    for label in chosen:
        if label not in labels:
            raise KeyError(f"there is no column {label!r} among {list(labels)}")
        if labels.count(label) > 1:
            raise ValueError(f"several columns are called {label!r}")
    return chosen


def are_compact(integers: Array) -> bool:
    if len(integers) == 0:
        return True
    return is_compact(int(integers.min()), int(integers.max()), len(integers))


def from_frame(frame: Any, *choice: Any) -> EdgeColumns:
    import pandas as pd

    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"from_pandas takes a pandas DataFrame, not {type(frame).__name__}")

    def column(label: Hashable) -> Any:
        refuse_missing(frame[label].isna().to_numpy(), f"column {label!r}")
        return frame[label]

    def ends(label: Hashable) -> Ends:
        values = column(label)
        if values.dtype.kind in "iu" and are_compact(values.to_numpy()):
            return Ends.of(values.to_numpy(), f"column {label!r}")
        codes, distinct = pd.factorize(values)
        names = distinct if distinct.dtype.kind in "iuf" else distinct.astype(object)
        return Ends.of(names.to_numpy(), f"column {label!r}", codes)

    source, target, *weight = choose_columns(list(frame.columns), *choice)
    weights = as_weights(column(weight[0]).to_numpy(), f"column {weight[0]!r}") if weight else None
    return ends(source), ends(target), weights


def from_table(data: Any, *choice: Any) -> EdgeColumns:
    import pyarrow as pa

    if not hasattr(data, "__arrow_c_stream__") and not hasattr(data, "__arrow_c_array__"):
        raise TypeError(f"from_arrow takes a table of Arrow or Polars, not {type(data).__name__}")
    table = pa.table(data)

    def column(label: Hashable) -> Any:
        values = table[label]
        if pa.types.is_dictionary(values.type):
            decoded = [
                part.dictionary.cast(flat(part.dictionary)).take(part.indices)
                for part in values.chunks
            ]
            values = pa.chunked_array(decoded or [[]])
        if values.null_count > 0:
            refuse_missing(values.is_null().to_numpy(), f"column {label!r}")
        return values.cast(flat(values))

    def flat(values: Any) -> Any:
        """Few of Arrow's kernels take the views in which Polars keeps text."""
        return pa.large_string() if str(values.type) == "string_view" else values.type

    def ends(label: Hashable) -> Ends:
        values = column(label)
        if pa.types.is_nested(values.type):
            raise TypeError(f"column {label!r}: values of the type {values.type} are no names")
        if len(values) == 0 or pa.types.is_integer(values.type) and are_compact(values.to_numpy()):
            return Ends.of(values.to_numpy(), f"column {label!r}")
        coded = values.dictionary_encode().combine_chunks()
        return Ends.of(coded.dictionary.to_pylist(), f"column {label!r}", coded.indices.to_numpy())

    source, target, *weight = choose_columns(table.column_names, *choice)
    weights = as_weights(column(weight[0]).to_numpy(), f"column {weight[0]!r}") if weight else None
    return ends(source), ends(target), weights


class Column(NamedTuple):
    """The values that `is_missing` marks mean nothing."""

    values: Array
    is_missing: Array | None = None

    @staticmethod
    def of_vertices(vertices: Array, names: Names) -> "Column":
        is_missing = vertices < 0
        return Column(names.take(vertices), is_missing if is_missing.any() else None)


def to_frame(columns: dict[Any, Column], index: Any = None) -> Any:
    import pandas as pd

    def series(values: Array, is_missing: Array | None) -> Any:
        if is_missing is None:
            return values
        if values.dtype != object:
            return pd.arrays.IntegerArray(values, is_missing)
        return np.where(is_missing, np.array(None), values)

    return pd.DataFrame({label: series(*column) for label, column in columns.items()}, index=index)


def to_table(columns: dict[Any, Column]) -> Any:
    import pyarrow as pa

    return pa.table({str(k): pa.array(c.values, mask=c.is_missing) for k, c in columns.items()})
