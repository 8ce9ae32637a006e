// A minimum spanning forest by Borůvka's method: each vertex joins the other end of its lightest
// edge, and the groups are contracted to supervertices. While there are many edges for each of
// those, the lightest go first, which leaves most of the others inside a supervertex.
#pragma once

#include <dioid/ops.hpp>

#include <cmath>
#include <vector>

namespace dioid {

/// How `mst` divides its work.
struct MstOptions {
  /// About this many edges for each supervertex go first. It changes the speed, and the choice
  /// among equal edges.
  double light_edges = 1.5;
};

/// Integer weights add up exactly, in 64 bits.
template <class T>
using TotalWeight = std::conditional_t<std::is_integral_v<T>, std::int64_t, double>;

/// A least spanning tree for each component, and their total weight.
template <class T, class Backend = Cpu>
struct MstResult {
  /// Each edge once, as an entry of the graph's matrix.
  Matrix<T, Backend> forest;
  TotalWeight<T> weight = 0;
  Count components = 0;
};

namespace detail {

/// About this share of the edges, none of which is heavier than one of the others.
template <class T, class Backend>
GraphMinor<T, Backend> lightest(GraphMinor<T, Backend> graph, double share) {
  const T limit = estimate_quantile(graph, share);
  const Count hash_limit = share * 0x1p32;
  const auto is_light = [=] DIOID_FUNCTION(T weight, Index i, Index j) {
    // A hash breaks ties, or equal weights would all go first.
    const Index hash = (i + j * 0x85ebca6bU) * 0x9e3779b1U;
    return (weight < limit) | ((weight == limit) & (hash < hash_limit));
  };
  select(graph, is_light, graph);
  return graph;
}

/// One round. Returns the supervertex that each vertex has become a part of.
template <class T, class Backend>
Vector<Index, Backend> merge_along_lightest(GraphMinor<T, Backend>& graph,
                                            EdgeMarks<T, Backend>& chosen) {
  Vector<Index, Backend> groups(graph.vertex_count());
  // Each v joins argmin_u A(v, u), and that edge is in the forest.
  const Index count = group_by_lightest(groups, chosen, graph);
  // A = Gᵀ A G without its loops, where G(v, groups(v)) = 1
  contract(graph, graph, groups, count);
  return groups;
}

/// Merges vertices until no edge is left, and returns the number of supervertices.
template <class T, class Backend>
Index form_supervertices(Vector<Index, Backend>& supervertex, GraphMinor<T, Backend> graph,
                         EdgeMarks<T, Backend>& chosen) {
  std::vector<Vector<Index, Backend>> rounds;
  do {
    rounds.push_back(merge_along_lightest(graph, chosen));
  } while (graph.edge_count() > 0);
  // From the last round back, so that each lookup is only as long as its round.
  for (; rounds.size() > 1; rounds.pop_back()) {
    auto& earlier = rounds[rounds.size() - 2];
    extract(earlier, rounds.back(), earlier);
  }
  supervertex = rounds.front();
  return graph.vertex_count();
}

}  // namespace detail

/// It works on the simple undirected graph, where the lighter of two opposite edges counts.
template <class T, LocalBackend Backend>
MstResult<T, Backend> mst(const Graph<T, Backend>& graph, const MstOptions& options = {}) {
  if (!(graph.weights().least <= graph.weights().greatest)) {
    throw InvalidArgument("mst: a weight is NaN");
  }
  if (!(options.light_edges > 0)) throw InvalidArgument("mst: light_edges must be positive");
  EdgeMarks chosen(graph.matrix());
  GraphMinor left(graph);
  for (double wanted = options.light_edges; left.edge_count() > 0; wanted *= 2) {
    const double share = wanted * left.vertex_count() / static_cast<double>(left.edge_count());
    if (share >= 0.5) break;
    // The forest of the lightest edges is a part of the whole one.
    Vector<Index, Backend> supervertex(left.vertex_count());
    const Index count =
        detail::form_supervertices(supervertex, detail::lightest(left, share), chosen);
    contract(left, left, supervertex, count);
  }
  while (left.edge_count() > 0) detail::merge_along_lightest(left, chosen);

  MstResult<T, Backend> result{chosen.marked()};
  result.components = graph.vertex_count() - result.forest.nvals();
  double estimate = 0;  // an integer sum that has wrapped is far from it
  reduce(estimate, op::plus, result.forest);
  reduce(result.weight, op::plus, result.forest);
  if (std::is_integral_v<T> && std::abs(estimate - result.weight) > 0x1p62) {
    throw InvalidArgument("mst: the total weight is beyond the range of a 64-bit integer");
  }
  return result;
}

}  // namespace dioid
