// Triangle counting. With each edge pointing one way, a triangle is a common neighbour of the ends
// of exactly one edge: the total of a masked product, which is never stored (Azad, Buluç and
// Gilbert, "Parallel triangle counting and enumeration using matrix algebra", 2015).
#pragma once

#include <dioid/ops.hpp>

#include <optional>

namespace dioid {

/// They change only the speed of counting triangles.
struct TcOptions {
  /// Point edges at the vertex of higher degree, so that hubs get short rows. By default, this is
  /// done if the graph has hubs.
  std::optional<bool> order_by_degree = {};
};

/// Each triangle counts once.
struct TcResult {
  Count triangles = 0;
};

namespace detail {

/// Each edge of the simple undirected graph once, in an order that has no cycles.
template <class T, class Backend>
Matrix<bool, Backend> oriented_edges(const Graph<T, Backend>& graph, const TcOptions& options) {
  Matrix<bool, Backend> edges = graph.matrix().pattern();
  Vector<Index, Backend> degrees = graph.out_degrees();
  if (graph.directed()) {
    ewise_add(edges, op::any, edges, transpose(edges));
    ewise_add(degrees, op::plus, degrees, graph.in_degrees());
  }
  if (options.order_by_degree.value_or(graph.directed() || graph.has_hubs())) {
    const Lookup degree(degrees);
    // Of two vertices with equal degrees, the later is the higher.
    const auto points_up = [=] DIOID_FUNCTION(bool /*edge*/, Count i, Count j) {
      return degree[i] + Count{j <= i} <= degree[j];
    };
    select(edges, points_up, edges);
  } else {
    select(edges, op::tril(-1), edges);
  }
  return edges;
}

}  // namespace detail

/// The triangles of the simple undirected graph: directions, loops and weights are ignored.
template <class T, class Backend>
TcResult tc(const Graph<T, Backend>& graph, const TcOptions& options = {}) {
  const Matrix<bool, Backend> U = detail::oriented_edges(graph, options);
  TcResult result;
  // Σ (U Uᵀ)<U>
  reduce(result.triangles, op::plus, masked_product(structure(U), plus_pair, U, transpose(U)));
  return result;
}

}  // namespace dioid
