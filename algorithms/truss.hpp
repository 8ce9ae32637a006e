// Truss numbers by peeling: the edges in the fewest triangles go, all at once, and the other edges
// of those triangles lose them (Cohen, "Trusses: cohesive subgraphs for social network analysis",
// 2008).
#pragma once

#include <dioid/ops.hpp>

namespace dioid {

/// `truss` has none.
struct TrussOptions {};

/// The k-truss is the largest subgraph in which each edge is in at least k - 2 triangles.
template <class Backend = Cpu>
struct TrussResult {
  /// Each edge once, below the diagonal, with the greatest k whose truss holds it: at least 2.
  Matrix<Index, Backend> of_edge;
  /// A full vector: the most of each vertex's edges, or 0 if it has none.
  Vector<Index, Backend> truss;
  Index max_truss = 0;
};

namespace detail {

template <class Backend>
Matrix<Index, Backend> peel_edges(Triangles<Backend> triangles) {
  PeelingBuckets support(triangles.support());
  Vector<Index, Backend> peeled(triangles.size());
  Vector<Index, Backend> lost(triangles.size());
  while (support.take_least(peeled)) {
    // lost(e) = the triangles that e shares with a peeled edge
    triangles.remove(lost, peeled);
    support.lower(lost);
  }
  // truss = 2 + the level at which an edge went
  apply(peeled, op::bind_second(op::plus, Index{2}), support.counts());
  return triangles.matrix(peeled);
}

}  // namespace detail

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
TrussResult<Backend> truss(const Graph<T, Backend>& graph, const TrussOptions& /*options*/ = {}) {
  TrussResult<Backend> result{detail::peel_edges(Triangles(graph)), {graph.vertex_count(), 0}};
  reduce(result.truss, op::max, op::max, result.of_edge);
  reduce(result.truss, op::max, op::max, transpose(result.of_edge));
  reduce(result.max_truss, op::max, op::max, result.truss);
  return result;
}

}  // namespace dioid
