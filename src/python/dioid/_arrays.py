"""What users hand over, as the arrays that the library takes."""

import sys
import warnings
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import DTypeLike, NDArray

Array = NDArray[Any]


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """Blames the first caller outside the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").partition(".")[0] == "dioid":
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def plain(values: Any, dtype: DTypeLike) -> Array:
    """Contiguous, aligned and in this machine's byte order. It copies only if it must."""
    return np.require(values, dtype, ["C_CONTIGUOUS", "ALIGNED", "ENSUREARRAY"])


def objects(values: Iterable[Any]) -> Array:
    """Unlike `np.array`, it leaves tuples whole."""
    return np.fromiter(values, dtype=object)


def as_flag(value: Any, name: str) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise TypeError(f"{name} takes True or False, not {value!r}")
    return bool(value)


def refuse_missing(is_missing: Array, what: str) -> None:
    if is_missing.any():
        raise ValueError(f"{what}: row {is_missing.argmax()} has no value")


def one_dimensional(values: Any, what: str) -> Array:
    if isinstance(values, str | bytes) or not isinstance(values, Iterable):
        raise TypeError(f"{what} must be a sequence, not {type(values).__name__}")
    array = np.asarray(values) if hasattr(values, "__array__") else objects(values)
    if array.ndim != 1:
        raise ValueError(f"{what} must have one dimension, not the shape {array.shape}")
    if isinstance(values, np.ma.MaskedArray):
        refuse_missing(np.ma.getmaskarray(values), what)
    return array


def fits(integers: Array, dtype: type[np.signedinteger[Any]]) -> bool:
    if integers.size == 0 or np.can_cast(integers.dtype, dtype):
        return True
    limits = np.iinfo(dtype)
    return limits.min <= int(integers.min()) and int(integers.max()) <= limits.max


def as_names(values: Any, what: str) -> Array:
    """Integers of 64 bits if all are such, and otherwise objects."""
    array = one_dimensional(values, what)
    kind = array.dtype.kind
    if kind == "f":
        refuse_missing(np.isnan(array), what)
        is_whole = bool(np.all((np.trunc(array) == array) & (np.abs(array) < np.float64(2**63))))
    elif kind == "O":
        types = set(map(type, array))
        is_whole = all(type_ is int or issubclass(type_, np.integer) for type_ in types)
    else:
        is_whole = kind in "iu"
    if is_whole and fits(array, np.int64):
        return array.astype(np.int64, copy=False)
    # As objects, times of a fine unit would become bare numbers.
    return objects(array) if kind in "Mm" else array.astype(object, copy=False)


def as_weights(values: Any, what: str = "weights") -> Array:
    """As int32, int64 or float64. An array of such a type is not copied."""
    array = one_dimensional(values, what)
    if array.dtype.kind == "O":
        array = numbers_in(array, what)
    if array.dtype.kind == "f":
        if array.size > 0 and np.isnan(array.min()):
            refuse_missing(np.isnan(array), what)
        return plain(array, np.float64)
    if array.dtype.kind not in "biu":
        raise TypeError(f"{what} must be real numbers, not {array.dtype}")
    if not fits(array, np.int64):
        raise ValueError(f"{what}: an integer does not fit 64 bits; give floats")
    return plain(array, np.int32 if np.can_cast(array.dtype, np.int32) else np.int64)


def numbers_in(array: Array, what: str) -> Array:
    types = set(map(type, array))
    if all(issubclass(type_, int | np.integer) for type_ in types):
        if not fits(array, np.int64):
            raise ValueError(f"{what}: an integer does not fit 64 bits; give floats")
        return array.astype(np.int64)
    refuse_missing(np.array([is_missing(value) for value in array]), what)
    if any(issubclass(type_, str | bytes | complex) for type_ in types):
        raise TypeError(f"{what} must be real numbers")
    return array.astype(np.float64)


def is_missing(value: Any) -> bool:
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA has no truth value
        return True
