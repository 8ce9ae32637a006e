"""PageRank in python-graphblas, against NumPy. Under DIOID_BACKEND=cuda the GPU must multiply."""

import ctypes
import os

import graphblas as gb
import numpy as np

STEPS = 10
DAMPING = 0.85
# GxB_DIOID_DEVICE_PRODUCTS
DEVICE_PRODUCTS = 4001


def pagerank(A):
    n = A.nrows
    degree = A.reduce_rowwise().new()
    rank = gb.Vector.from_scalar(1 / n, n)
    for _ in range(STEPS):
        share = (rank * DAMPING).new().ewise_mult(degree, "/").new()
        rank[:] = (1 - DAMPING) / n
        rank("+") << share @ A
    return rank.to_dense()


def device_products():
    library, count = ctypes.CDLL(None), ctypes.c_size_t()
    everything = ctypes.c_void_p.in_dll(library, "GrB_GLOBAL")
    assert library.GrB_Global_get_SIZE(everything, ctypes.byref(count), DEVICE_PRODUCTS) == 0
    return count.value


edges = np.random.default_rng(1).random((300, 300)) < 0.05
expected = np.full(300, 1 / 300)
for _ in range(STEPS):
    expected = (1 - DAMPING) / 300 + DAMPING * expected / edges.sum(axis=1) @ edges

ranks = pagerank(gb.Matrix.from_dense(edges.astype(float), missing_value=0))
np.testing.assert_allclose(ranks, expected)
assert (device_products() >= STEPS) == (os.environ.get("DIOID_BACKEND") == "cuda")
print(f"PageRank on {gb.ss.about['library_name']}, with {device_products()} products on the GPU")
