// What `bc` does with weights.
#pragma once

#include <dioid/algorithms/detail/acyclic_dependencies.hpp>
#include <dioid/algorithms/detail/shortest_path_edges.hpp>

#include <span>

namespace dioid::detail {

/// Refuses weights that cannot be lengths. If all are equal, they can be ignored.
template <class T, class Backend>
bool has_unequal_lengths(const Graph<T, Backend>& graph) {
  const WeightSummary<T>& weights = graph.weights();
  const bool are_lengths = weights.least > T{} && weights.greatest < highest<double>();
  if (!are_lengths && graph.matrix().nvals() > 0) {
    throw InvalidArgument("bc: weights must be positive and finite");
  }
  return weights.least < weights.greatest;
}

/// `lengths` has the edges of `graph`, once for each source.
template <class T, class Backend>
void add_weighted_dependencies(Vector<double, Backend>& centrality, const Graph<T, Backend>& graph,
                               const Matrix<T, Backend>& lengths, std::span<const Index> sources) {
  if constexpr (!std::is_same_v<T, bool>) {  // whose positive weights are all equal
    const Acyclic A(shortest_path_edges(graph, lengths, sources));
    add_acyclic_dependencies(centrality, A, sources);
  }
}

}  // namespace dioid::detail
