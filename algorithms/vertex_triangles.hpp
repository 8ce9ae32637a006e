// The triangles at each vertex. With each edge pointing one way, a triangle has a first, a middle
// and a last corner, and two masked products credit all three.
#pragma once

#include <dioid/algorithms/tc.hpp>

namespace dioid {

/// The triangles by vertex, and in all.
template <class Backend = Cpu>
struct VertexTrianglesResult {
  /// A full vector: the triangles that each vertex is a corner of.
  Vector<Count, Backend> at_vertex;
  Count triangles = 0;
};

namespace detail {

template <class Backend>
VertexTrianglesResult<Backend> corners(const Matrix<bool, Backend>& U) {
  const auto n = U.nrows();
  VertexTrianglesResult<Backend> result{Vector<Count, Backend>(n, 0)};
  Matrix<Count, Backend> on_edge(n, n);

  // C<U> = U Uᵀ counts each triangle on the edge from its first corner to the middle one
  mxm(on_edge(structure(U)), plus_pair, U, transpose(U));
  reduce(result.triangles, op::plus, on_edge);
  reduce(result.at_vertex, op::plus, op::plus, on_edge);
  reduce(result.at_vertex, op::plus, op::plus, transpose(on_edge));

  const Matrix<bool, Backend> L = transpose(U);
  // C<L> = L L counts it from its last corner to the first
  mxm(on_edge(structure(L), replace), plus_pair, L, L);
  reduce(result.at_vertex, op::plus, op::plus, on_edge);
  return result;
}

}  // namespace detail

/// Like `tc`, which is faster where the total is enough.
template <class T, class Backend>
VertexTrianglesResult<Backend> vertex_triangles(const Graph<T, Backend>& graph,
                                                const TcOptions& options = {}) {
  return detail::corners(detail::oriented_edges(graph, options));
}

}  // namespace dioid
