// The local clustering coefficient (Watts and Strogatz, "Collective dynamics of 'small-world'
// networks", 1998): the triangles at a vertex, over the pairs of its neighbours.
#pragma once

#include <dioid/algorithms/vertex_triangles.hpp>

namespace dioid {

/// `lcc` finds its triangles as `tc` does.
using LccOptions = TcOptions;

/// How close each vertex's neighbours come to a clique.
template <class Backend = Cpu>
struct LccResult {
  /// A full vector, with zero for a vertex of fewer than two neighbours.
  Vector<double, Backend> coefficient;
  /// The mean over all vertices.
  double average = 0;
  Count triangles = 0;
};

namespace detail {

struct ClosedShare {
  DIOID_FUNCTION double operator()(Count triangles, Index out, Index in) const {
    const double degree = out + in;
    return triangles > 0 ? 2.0 * triangles / (degree * (degree - 1)) : 0;
  }
};

}  // namespace detail

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
LccResult<Backend> lcc(const Graph<T, Backend>& graph, const LccOptions& options = {}) {
  const Index n = graph.vertex_count();
  const Graph oriented(detail::oriented_edges(graph, options), Orientation::directed);
  const auto [at_vertex, triangles] = detail::corners(oriented.matrix());
  LccResult<Backend> result{Vector<double, Backend>(n), 0, triangles};
  // c = 2 t / (d (d - 1))
  assign(result.coefficient,
         zip(detail::ClosedShare{}, at_vertex, oriented.out_degrees(), oriented.in_degrees()));
  reduce(result.average, op::plus, result.coefficient);
  if (n > 0) result.average /= n;
  return result;
}

}  // namespace dioid
