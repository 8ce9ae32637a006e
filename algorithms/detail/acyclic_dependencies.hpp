// The two sweeps of `bc` over the acyclic graph of the edges on shortest paths.
#pragma once

#include <dioid/algorithms/detail/dependencies.hpp>

#include <span>

namespace dioid::detail {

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
bool sweep_dependencies(Vector<double, Backend>& centrality, const Acyclic<bool, Backend>& A,
                        std::span<const Index> sources) {
  const auto start = vector_at<Backend>(centrality.size(), sources, Paths(one_path));
  Vector<Paths, Backend> paths = vector_covering(A.vertices(), Paths{});
  Vector<Paths, Backend> passed_back = paths;
  assign(paths, op::second, start);
  sweep_forward(paths, plus_first, A);
  if constexpr (std::is_same_v<Paths, double>) {
    double most = 0;
    reduce(most, op::max, paths);
    if (most > 0x1p960) return false;
  }

  sweep_backward(passed_back, semiring(op::plus, PassBack<Paths>{Lookup(paths)}), A);
  assign(passed_back(structure(start)), Paths{});
  const auto settle = [] DIOID_FUNCTION(Paths count, Paths passed, double& score) {
    score += static_cast<double>(count * passed);
  };
  compute(settle, paths, passed_back, in_place(centrality));
  return true;
}

template <class Backend>
void add_acyclic_dependencies(Vector<double, Backend>& centrality, const Acyclic<bool, Backend>& A,
                              std::span<const Index> sources) {
  if (!sweep_dependencies<double>(centrality, A, sources)) {
    sweep_dependencies<WideReal>(centrality, A, sources);
  }
}

}  // namespace dioid::detail
