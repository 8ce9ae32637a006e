// Shortest paths from many sources: the searches of sssp.hpp, side by side.
#pragma once

#include <dioid/algorithms/sssp.hpp>

#include <optional>
#include <vector>

namespace dioid {

/// The others mean what they do in SsspOptions.
struct MultiSsspOptions {
  std::vector<Index> sources = {};
  std::optional<double> delta = {};
  std::optional<double> cutoff = {};
};

/// A row for each search.
template <class D, class Backend = Cpu>
struct MultiSsspResult {
  /// Entry (s, v) is the distance from `sources[s]` to v, if it reaches v.
  Matrix<D, Backend> distance;
};

/// What `sssp` finds for one source, for each of several.
template <class T, LocalBackend Backend>
MultiSsspResult<Distance<T>, Backend> multi_sssp(const Graph<T, Backend>& graph,
                                                 const MultiSsspOptions& options) {
  const std::vector<Index>& sources = options.sources;
  for (const Index source : sources) graph.check_vertex("multi_sssp", source);
  // If a reordered copy pays, all threads make it now.
  const Reordered local(graph, sources.size());
  Matrix<Distance<T>, Backend> distance(static_cast<Index>(sources.size()), graph.vertex_count());
  stack_over_jobs(distance, graph.matrix(), [&](const Matrix<T, Backend>& /*edges*/, Index s) {
    // distance(s, :) = the distances from sources[s]
    return sssp(graph, {.source = sources[s], .delta = options.delta, .cutoff = options.cutoff})
        .distance;
  });
  return {distance};
}

}  // namespace dioid
