// The sweeps of `bc` over weighted paths, on the acyclic graph of the edges on shortest paths.
#pragma once

#include <dioid/algorithms/detail/dependencies.hpp>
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

/// What the head of an edge passes back for each path to the tail.
template <class Paths>
struct PassBack {
  Lookup<Paths> paths;
  DIOID_FUNCTION Paths operator()(bool /*edge*/, Paths passed, Index, Index head, Index) const {
    return passed + Paths(1.0) / paths[head];
  }
};

/// Adds the sources' dependencies, or returns false if their path counts outgrow `Paths`.
template <class Paths, class Backend>
bool add_acyclic_dependencies(Vector<double, Backend>& centrality, const Acyclic<bool, Backend>& A,
                              std::span<const Index> sources) {
  const Index n = centrality.size();
  const auto start = vector_at<Backend>(n, sources, Paths(one_path));
  Vector<Paths, Backend> paths(n, Paths{});
  assign(paths, op::second, start);
  sweep_forward(paths, plus_first, A);
  if constexpr (std::is_same_v<Paths, double>) {
    double most = 0;
    reduce(most, op::max, paths);
    if (most > 0x1p960) return false;
  }

  Vector<Paths, Backend> passed_back(n, Paths{});
  sweep_backward(passed_back, semiring(op::plus, PassBack<Paths>{Lookup(paths)}), A);
  assign(passed_back(structure(start)), Paths{});
  const auto settle = [] DIOID_FUNCTION(Paths count, Paths passed, double& score) {
    score += static_cast<double>(count * passed);
  };
  compute(settle, paths, passed_back, in_place(centrality));
  return true;
}

/// `lengths` has the edges of `graph`, once for each source.
template <class T, class Backend>
void add_weighted_dependencies(Vector<double, Backend>& centrality, const Graph<T, Backend>& graph,
                               const Matrix<T, Backend>& lengths, std::span<const Index> sources) {
  if constexpr (!std::is_same_v<T, bool>) {  // whose positive weights are all equal
    const Acyclic A(shortest_path_edges(graph, lengths, sources));
    if (!add_acyclic_dependencies<double>(centrality, A, sources)) {
      add_acyclic_dependencies<WideReal>(centrality, A, sources);
    }
  }
}

}  // namespace dioid::detail
