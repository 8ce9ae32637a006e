"""The graph that algorithms take."""

import os
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _tables
from ._arrays import Array, as_names, as_weights, fits, one_dimensional, plain
from ._edges import Ends, Merge, assemble, from_ends, split_rows
from ._matrices import from_matrix, row_of_each_entry
from ._names import Names
from ._tables import Column

Backend = Literal["auto", "cpu", "cuda"]
Path = str | bytes | os.PathLike[str] | os.PathLike[bytes]
PICKLE_VERSION = 1


class Graph:
    """A directed or undirected graph with weights and named vertices. It never changes.

    Make one with `dioid.read` or one of the `from_` methods. These share three arguments:

    directed
        False lets every edge go both ways.
    merge
        The weight of an edge that is listed more than once: "least", "greatest", "sum" or
        "count". Without it the least is kept, with a warning.
    vertices
        All names, in the order wanted, with those of vertices that have no edge.
    """

    # So `features @ graph` comes to this class, and not to NumPy.
    __array_ufunc__ = None

    def __init__(self, _edges: _native.Graph, _names: Names, _backend: Backend = "auto") -> None:
        if not isinstance(_edges, _native.Graph):
            raise TypeError("make a Graph with dioid.read, Graph.from_edges or their kin")
        self._edges = _edges
        self._names = _names
        self._backend = _backend

    @staticmethod
    def from_edges(
        sources: Any,
        targets: Any = None,
        weights: Any = None,
        *,
        directed: bool = True,
        merge: Merge | None = None,
        vertices: Iterable[Hashable] | None = None,
    ) -> "Graph":
        """From arrays or sequences of names.

        Without `targets`, the first argument has a row for each edge: (source, target) or
        (source, target, weight).
        """
        if targets is None:
            widths = (2, 3) if weights is None else (2,)
            sources, targets, *rest = split_rows(sources, "edges", widths)
            weights = rest[0] if rest else weights
        ends = Ends.of(sources, "sources"), Ends.of(targets, "targets")
        weights = None if weights is None else as_weights(weights)
        return Graph(*from_ends(*ends, weights, directed, merge, vertices))

    @staticmethod
    def from_pandas(
        frame: Any,
        source: Hashable = None,
        target: Hashable = None,
        weight: Hashable = None,
        *,
        weighted: bool = True,
        directed: bool = True,
        merge: Merge | None = None,
        vertices: Iterable[Hashable] | None = None,
    ) -> "Graph":
        """From a DataFrame with a row for each edge.

        By default the columns are those called source, target and weight; or else the ends are the
        only two others. `weighted=False` lets every edge weigh 1.
        """
        columns = _tables.from_frame(frame, source, target, weight, weighted)
        return Graph(*from_ends(*columns, directed, merge, vertices))

    @staticmethod
    def from_arrow(
        table: Any,
        source: str | None = None,
        target: str | None = None,
        weight: str | None = None,
        *,
        weighted: bool = True,
        directed: bool = True,
        merge: Merge | None = None,
        vertices: Iterable[Hashable] | None = None,
    ) -> "Graph":
        """Like `from_pandas`, for a table of Arrow, Polars or another exporter of Arrow."""
        columns = _tables.from_table(table, source, target, weight, weighted)
        return Graph(*from_ends(*columns, directed, merge, vertices))

    @staticmethod
    def from_scipy(
        matrix: Any, *, directed: bool = True, vertices: Iterable[Hashable] | None = None
    ) -> "Graph":
        """From a sparse matrix, each of whose stored entries is an edge. Repeated ones add up.

        A canonical CSR matrix is used without a copy, and must not be changed afterwards.
        """
        edges = from_matrix(matrix, directed)
        names = Names.given(range(matrix.shape[0]) if vertices is None else vertices)
        if len(names) != matrix.shape[0]:
            raise ValueError(f"vertices has {len(names)} names for {matrix.shape[0]} rows")
        return Graph(edges, names)

    @staticmethod
    def from_networkx(
        graph: Any, weight: Hashable = "weight", *, merge: Merge | None = None
    ) -> "Graph":
        """From a NetworkX graph. An edge without the attribute `weight` weighs 1."""
        import networkx

        if not isinstance(graph, networkx.Graph):
            raise TypeError(f"from_networkx takes a NetworkX graph, not {type(graph).__name__}")
        numbers = dict(zip(graph, range(len(graph)), strict=True))
        directed = graph.is_directed()
        *ends, weights = _native.read_adjacency(
            graph._adj, numbers, directed, graph.is_multigraph(), weight, 1
        )
        if weights is not None:
            is_plain = weights.dtype.kind == "i" and (weights == 1).all()
            weights = None if is_plain else as_weights(weights)
        edges = assemble(len(numbers), ends[0], ends[1], weights, directed, merge)
        return Graph(edges, Names(as_names(numbers, "nodes")))

    @property
    def vertex_count(self) -> int:
        return len(self._names)

    @cached_property
    def edge_count(self) -> int:
        """An undirected edge counts once."""
        return self._edges.edge_count()

    @property
    def directed(self) -> bool:
        return self._edges.directed()

    @property
    def weighted(self) -> bool:
        """False if the graph was made without weights, so that each is 1."""
        _, columns, weights = self._edges.rows()
        return len(columns) > 0 and bool(len(weights) > 1 or weights[0] != 1)

    @property
    def names(self) -> Array:
        """The vertices' names, in the order of a result's arrays."""
        return self._names.array

    @property
    def backend(self) -> Backend:
        """Where algorithms run. "auto" takes a GPU for a large graph, if there is one."""
        return self._backend

    @property
    def out_degrees(self) -> Array:
        """The edges that leave each vertex. A loop counts once."""
        return np.diff(self._edges.rows()[0])

    @property
    def in_degrees(self) -> Array:
        """The edges that arrive at each vertex. A loop counts once."""
        return np.bincount(self._edges.rows()[1], minlength=len(self))

    def index(self, name: Hashable) -> int:
        """A vertex's place in `names` and in a result's arrays. Raises KeyError if it has none."""
        return self._names.index(name)

    def __len__(self) -> int:
        return len(self._names)

    def __iter__(self) -> Iterator[Any]:
        names: list[Any] = self.names.tolist()
        return iter(names)

    def __contains__(self, name: Hashable) -> bool:
        try:
            self.index(name)
        except (KeyError, TypeError):
            return False
        return True

    def __repr__(self) -> str:
        facts = [
            f"{len(self):,} {'vertex' if len(self) == 1 else 'vertices'}",
            f"{self.edge_count:,} {'edge' if self.edge_count == 1 else 'edges'}",
            "directed" if self.directed else "undirected",
        ]
        facts += ["weighted"] if self.weighted else []
        facts += [] if self._backend == "auto" else [f"on {self._backend}"]
        return f"<dioid.Graph: {', '.join(facts)}>"

    def to(self, backend: Backend) -> "Graph":
        """The same graph, whose algorithms run on "cpu" or "cuda", or as "auto" chooses.

        The first of them copies it to the GPU, where it stays.
        """
        if backend not in ("auto", "cpu", "cuda"):
            raise ValueError(f"the back end must be auto, cpu or cuda, not {backend!r}")
        if backend == "cuda" and (reason := _native.why_no_gpu()):
            raise RuntimeError(reason)
        return Graph(self._edges, self._names, backend)

    def reverse(self) -> "Graph":
        """The graph with each edge turned round."""
        return Graph(self._edges.reversed(), self._names, self._backend)

    def subgraph(self, vertices: Iterable[Hashable]) -> "Graph":
        """Some vertices, by name or by a Boolean for each, and the edges among them."""
        given = one_dimensional(vertices, "vertices")
        types = set(map(type, given)) if given.dtype == object else {given.dtype.type}
        if types and types <= {bool, np.bool_}:
            if len(given) != len(self):
                raise ValueError(f"the mask has {len(given)} values for {len(self)} vertices")
            is_kept = plain(given, bool)
        else:
            is_kept = np.zeros(len(self), dtype=bool)
            is_kept[self._names.indices(as_names(given, "vertices"))] = True
        names = Names(self._names.take(np.flatnonzero(is_kept)))
        return Graph(self._edges.induced(is_kept), names, self._backend)

    def largest_component(self) -> "Graph":
        """The largest weakly connected component; of equals, the one with the first vertex."""
        component = self._first_array("cc")
        if not component.any():
            return self
        return self.subgraph(component == np.bincount(component).argmax())

    def _first_array(self, algorithm: str) -> Array:
        outcome = _native.run(algorithm, self._edges, {}, "vertices", self._backend, 0, None)[0]
        return outcome.arrays()[0][1]

    def __matmul__(self, features: ArrayLike) -> Array:
        """Each vertex's sum of its out-neighbours' rows, times the weights."""
        return self._multiply(np.asarray(features), transposed=False)

    def __rmatmul__(self, features: ArrayLike) -> Array:
        return self._multiply(np.asarray(features).T, transposed=True).T

    def _multiply(self, features: Array, transposed: bool) -> Array:
        if features.dtype.kind not in "biuf":
            raise TypeError(f"features must be real numbers, not {features.dtype}")
        if features.ndim not in (1, 2) or len(features) != len(self):
            shape = features.T.shape if transposed else features.shape
            raise ValueError(f"features of the shape {shape} do not fit {len(self)} vertices")
        is_single = features.dtype.kind == "f" and features.dtype.itemsize <= 4
        matrix = features if features.ndim == 2 else features[:, np.newaxis]
        product = self._edges.multiply(
            plain(matrix, np.float32 if is_single else np.float64), transposed
        )
        return product.reshape(features.shape)

    def to_scipy(self) -> Any:
        """A `csr_array` over the graph's own arrays, which are read-only."""
        import scipy.sparse

        offsets, columns, weights = self._edges.rows()
        if len(weights) != len(columns):
            weights = np.full(len(columns), weights[0])
        matrix = scipy.sparse.csr_array((weights, columns, offsets), shape=(len(self), len(self)))
        matrix.has_canonical_format = True
        return matrix

    def _edge_columns(self) -> dict[str, Column]:
        offsets, targets, weights = self._edges.rows()
        sources = row_of_each_entry(offsets)
        listed = np.full(len(targets), True) if self.directed else sources <= targets
        columns = {
            "source": Column(self._names.take(sources[listed])),
            "target": Column(self._names.take(targets[listed])),
        }
        if self.weighted:
            columns["weight"] = Column(np.broadcast_to(weights, targets.shape)[listed])
        return columns

    def to_pandas(self) -> Any:
        """A DataFrame of source, target and any weight, with an undirected edge once."""
        return _tables.to_frame(self._edge_columns())

    def to_arrow(self) -> Any:
        """The table of `to_pandas`, in Arrow."""
        return _tables.to_table(self._edge_columns())

    def to_networkx(self) -> Any:
        import networkx

        graph = networkx.DiGraph() if self.directed else networkx.Graph()
        graph.add_nodes_from(self.names.tolist())
        add = graph.add_weighted_edges_from if self.weighted else graph.add_edges_from
        add(zip(*(column.values.tolist() for column in self._edge_columns().values()), strict=True))
        return graph

    def write(self, path: Path, *, format: str | None = None, verbatim: bool = False) -> None:
        """Writes a file, whole or not at all, and warns of what its format cannot hold.

        The format is told from the extension. In CSV, a name that a spreadsheet would run as a
        formula gets an apostrophe, unless `verbatim` is set.
        """
        from ._files import write

        write(self, path, format, verbatim)

    def __reduce__(self) -> tuple[Any, ...]:
        arrays = self._edges.rows()
        return _unpickle, (PICKLE_VERSION, arrays, self.directed, self._names.stored, self._backend)


def _unpickle(version: int, *state: Any) -> Graph:
    """Stored pickles call this function, by this name and in this module."""
    if version != PICKLE_VERSION:
        raise ValueError(f"this graph was pickled in version {version}, by a later Dioid")
    (offsets, columns, weights), directed, names, backend = state
    if len(names) != len(offsets) - 1:
        raise ValueError("the pickled graph is damaged")
    if len(weights) != len(columns):
        weights = None if weights[0] == 1 else np.full(len(columns), weights[0])
    edges = _native.wrap_rows(
        plain(offsets, np.int32 if fits(offsets, np.int32) else np.int64),
        plain(columns, np.int32),
        None if weights is None else as_weights(weights),
        directed,
    )
    return Graph(edges, Names(names), backend)
