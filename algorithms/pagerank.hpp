// PageRank by power iteration (Page, Brin, Motwani and Winograd, "The PageRank citation ranking",
// 1999).
#pragma once

#include <dioid/algorithms/detail/power_iteration.hpp>

#include <optional>

namespace dioid {

/// The walk follows an edge with probability `damping`, and otherwise jumps to any vertex.
struct PageRankOptions {
  double damping = 0.85;
  /// Stop once a step changes the ranks by less than this, summed over all vertices.
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  /// Take exactly this many steps, whatever the change.
  std::optional<Count> iterations = {};
  /// Follow edges in proportion to their weights.
  bool weighted = false;
  /// Under a tolerance, on an undirected graph, save steps by momentum. Ranks far below the
  /// tolerance may then come out as zero.
  bool momentum = true;
};

/// Each vertex's share of a random walk's time, in the precision `Real`.
template <std::floating_point Real = double, class T, class Backend>
PageRankResult<Real, Backend> pagerank(const Graph<T, Backend>& graph,
                                       const PageRankOptions& options = {}) {
  const Reordered local(graph);
  auto result = detail::ranks<Real>("pagerank", local.graph(), no_index, options);
  result.rank = local.to_original(result.rank);
  return result;
}

}  // namespace dioid
