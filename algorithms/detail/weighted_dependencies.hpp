// The sweeps of `bc` over weighted paths. The edges that lie on shortest paths form an
// acyclic graph, and its topological levels take the place of a search's.
#pragma once

#include <dioid/algorithms/detail/dependencies.hpp>
#include <dioid/algorithms/detail/shortest_path_edges.hpp>

#include <vector>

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

struct CountAtHead {
  SharedValues<int> counts;
  int step;
  DIOID_FUNCTION void operator()(bool /*edge*/, Index /*from*/, Index to) const {
    counts.update(to, op::Plus{}, step);
  }
};

/// Like `add_dependencies`, where A has only the edges on the sources' shortest paths. A vertex
/// joins a level when the last of its edges has brought its paths.
template <class Paths, class Backend>
bool add_acyclic_dependencies(Vector<double, Backend>& centrality, const Matrix<bool, Backend>& A,
                              std::span<const Index> sources) {
  Vector<int, Backend> edges_to_come(A.nrows(), 0);
  const SharedValues waiting(edges_to_come);
  compute(CountAtHead{waiting, 1}, A);
  const auto is_complete = [=] DIOID_FUNCTION(Paths /*count*/, Index v) { return waiting[v] == 0; };

  std::vector<Vector<Paths, Backend>> levels;
  Vector<Paths, Backend> paths(A.nrows(), Paths{});

  Vector<Paths, Backend> arriving(A.nrows());
  for (auto level = vector_at<Backend>(A.nrows(), sources, Paths(0x1p-960)); level.nvals() > 0;) {
    levels.push_back(level);
    vxm(arriving, plus_first, level, A);
    assign(paths, op::plus, arriving);
    compute(CountAtHead{waiting, -1}, rows_of(A, structure(level)));
    select(level(structure(arriving), replace), is_complete, paths);
  }
  if constexpr (std::is_same_v<Paths, double>) {
    double most = 0;
    reduce(most, op::max, paths);
    if (most > 0x1p960) return false;
  }
  share_out(centrality, A, std::move(levels));
  return true;
}

/// `lengths` has the edges of `graph`, once for each source.
template <class T, class Backend>
void add_weighted_dependencies(Vector<double, Backend>& centrality, const Graph<T, Backend>& graph,
                               const Matrix<T, Backend>& lengths, std::span<const Index> sources) {
  if constexpr (!std::is_same_v<T, bool>) {  // whose positive weights are all equal
    const Matrix<bool, Backend> A = shortest_path_edges(graph, lengths, sources);
    if (!add_acyclic_dependencies<double>(centrality, A, sources)) {
      add_acyclic_dependencies<WideReal>(centrality, A, sources);
    }
  }
}

}  // namespace dioid::detail
