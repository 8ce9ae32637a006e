// The rounds of grouping and contraction behind `mst`.
#pragma once

#include <dioid/ops.hpp>

namespace dioid::detail {

/// About this share of the edges, none of which is heavier than one of the others.
template <class T, class Backend>
GraphMinor<T, Backend> lightest(GraphMinor<T, Backend> graph, double share) {
  const T limit = estimate_quantile(graph, share);
  const Count lots = share * 0x1p32;
  const auto is_light = [=] DIOID_FUNCTION(T weight, Index i, Index j) {
    const Index lot = (i + j * 0x85ebca6bU) * 0x9e3779b1U;  // or equal weights would all go first
    return (weight < limit) | ((weight == limit) & (lot < lots));
  };
  select(graph, is_light, graph);
  return graph;
}

/// One round. Returns the supervertex that each vertex has become a part of.
template <class T, class Backend>
Vector<Index, Backend> merge_along_lightest(GraphMinor<T, Backend>& graph,
                                            EdgeMarks<T, Backend>& chosen) {
  Vector<Index, Backend> groups(graph.vertex_count());
  const Index count = group_by_lightest(groups, chosen, graph);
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

}  // namespace dioid::detail
