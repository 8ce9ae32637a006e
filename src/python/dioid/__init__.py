"""Graph algorithms as masked semiring operations, on CPUs and NVIDIA GPUs.

>>> import dioid
>>> graph = dioid.Graph.from_edges([("ann", "bob"), ("bob", "cyd")])
>>> dioid.bfs(graph, source="ann").distance
array([0, 1, 2], dtype=int32)
"""

from . import _algorithms
from ._algorithms import *  # noqa: F403
from ._files import read
from ._graph import Graph
from ._native import FileError, NegativeCycle, why_no_gpu
from ._native import version as __version__
from ._result import ConvergenceWarning, Result

__all__ = [
    "ConvergenceWarning",
    "FileError",
    "Graph",
    "NegativeCycle",
    "Result",
    "__version__",
    "read",
    "why_no_gpu",
]
__all__ += _algorithms.__all__
