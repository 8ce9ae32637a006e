// Triangle listing. With each edge pointing one way, a triangle is a common neighbour of the ends
// of exactly one edge.
#pragma once

#include <dioid/algorithms/tc.hpp>

namespace dioid {

/// Where the triangles go.
struct ListTrianglesOptions {
  /// It gets the corners of each triangle once, in no particular order.
  TupleVisitor visit;
  /// About the most triangles that are held at a time.
  Count batch = 1 << 22;
};

/// Like `tc`, which is faster where the number is enough.
template <class T, LocalBackend Backend>
TcResult list_triangles(const Graph<T, Backend>& graph, const ListTrianglesOptions& options) {
  if (!options.visit) throw InvalidArgument("list_triangles: there is no visitor");
  const Matrix<bool, Backend> U = detail::oriented_edges(graph, {});
  // the terms of (U Uᵀ)<U>
  return {list_common_columns(U, U, options.visit, options.batch)};
}

}  // namespace dioid
