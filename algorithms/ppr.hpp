// Personalised PageRank: the walk of `pagerank`, which here always starts again from one vertex.
#pragma once

#include <dioid/algorithms/detail/power_iteration.hpp>

#include <optional>

namespace dioid {

/// The others mean what they do in PageRankOptions.
struct PprOptions {
  Index source = 0;
  double damping = 0.85;
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  std::optional<Count> iterations = {};
  bool weighted = false;
  bool momentum = true;
};

/// The ranks, as seen from the source.
template <class Backend = Cpu>
using PprResult = PageRankResult<double, Backend>;

/// Each vertex's share of the time of a random walk that keeps returning to the source.
template <class T, class Backend>
PprResult<Backend> ppr(const Graph<T, Backend>& graph, const PprOptions& options = {}) {
  graph.check_vertex("ppr", options.source);
  const Reordered local(graph);
  auto result = detail::ranks<double>("ppr", local.graph(), local.to_new(options.source), options);
  result.rank = local.to_original(result.rank);
  return result;
}

}  // namespace dioid
