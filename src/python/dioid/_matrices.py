"""From SciPy's sparse matrices to the library's graph."""

from contextlib import suppress
from typing import Any

import numpy as np

from . import _native
from ._arrays import Array, as_flag, as_weights, fits, plain
from ._edges import assemble


def as_vertices(indices: Array) -> Array:
    if indices.dtype.kind not in "iu" or not fits(indices, np.int32):
        raise ValueError("the matrix has an index that is out of range")
    return plain(indices, np.int32)


def row_of_each_entry(offsets: Array) -> Array:
    return np.repeat(np.arange(len(offsets) - 1, dtype=np.int32), np.diff(offsets))


def from_matrix(matrix: Any, directed: bool) -> _native.Graph:
    """SciPy's own routines trust a matrix's indices, so the library checks and sorts them."""
    import scipy.sparse

    if not scipy.sparse.issparse(matrix):
        raise TypeError(f"from_scipy takes a sparse matrix or array, not {type(matrix).__name__}")
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"a graph needs a square matrix, not one of the shape {matrix.shape}")
    directed = as_flag(directed, "directed")
    count = matrix.shape[0]
    if matrix.format in ("csr", "csc"):
        offsets = plain(matrix.indptr, np.int32 if matrix.indptr.dtype == np.int32 else np.int64)
        if len(offsets) != count + 1 or offsets[0] != 0 or offsets[-1] > len(matrix.indices):
            raise ValueError("the matrix's indptr does not fit its shape and its indices")
        targets = as_vertices(matrix.indices[: offsets[-1]])
        weights = as_weights(matrix.data[: offsets[-1]], "the matrix's data")
        if matrix.format == "csr":
            with suppress(ValueError):  # it is not canonical, or not symmetric
                return _native.wrap_rows(offsets, targets, weights, directed)
        if (offsets[:-1] > offsets[1:]).any():
            raise ValueError("the matrix's indptr does not ascend")
        sources = row_of_each_entry(offsets)
        if matrix.format == "csc":
            sources, targets = targets, sources
    else:
        entries = matrix.tocoo()
        sources, targets = as_vertices(entries.row), as_vertices(entries.col)
        weights = as_weights(entries.data, "the matrix's data")
    graph = assemble(count, sources, targets, weights, True, "sum")
    if directed:
        return graph
    offsets, targets, weights = graph.rows()
    weights = plain(np.broadcast_to(weights, targets.shape), weights.dtype)
    return assemble(count, row_of_each_entry(offsets), targets, weights, False, "least")
