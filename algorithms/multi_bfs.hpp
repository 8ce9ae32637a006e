// Breadth-first search from many sources. Where their levels are small, the frontier is a matrix
// with a row for each source, and a level of all the searches is one masked product. Otherwise the
// searches run side by side, where each can choose its own direction.
#pragma once

#include <dioid/algorithms/bfs.hpp>
#include <dioid/graph_ops/many_sources.hpp>

#include <numeric>
#include <vector>

namespace dioid {

/// Where the searches start.
struct MultiBfsOptions {
  std::vector<Index> sources = {};
  /// Whether all searches run as one matrix. It changes only the speed.
  std::optional<bool> together = {};
  /// Go no farther than this many edges.
  std::optional<Count> cutoff = {};
};

/// A row for each search.
template <class Backend = Cpu>
struct MultiBfsResult {
  /// Entry (s, v) is the number of edges from `sources[s]` to v, if it reaches v.
  Matrix<Index, Backend> depth;
};

namespace detail {

template <class Backend>
void search_together(Matrix<Index, Backend>& depth, const Matrix<bool, Backend>& A,
                     std::span<const Index> sources, std::optional<Count> cutoff) {
  std::vector<Index> searches(sources.size());
  std::iota(searches.begin(), searches.end(), 0);
  Matrix<bool, Backend> frontier(sources.size(), A.ncols());
  build(frontier, searches, sources, true, op::second);
  // The mask stops a search from turning back. All that it has seen would be a mask too, but one
  // that costs a pass over the whole of it at each level.
  Matrix<bool, Backend> behind = frontier;
  Visited<Backend> visited(sources.size(), A.ncols());
  std::vector<Matrix<Index, Backend>> levels;
  std::vector<Matrix<Index, Backend>> sums;
  visited.visit(frontier);
  for (Index k = 0; frontier.nvals() > 0; ++k, visited.visit(frontier)) {
    // A small level is mostly the overhead of its matrix.
    if (levels.size() == 256)
      ewise_add(sums.emplace_back(depth), op::any, std::exchange(levels, {}));
    // L_k = k at the entries of F
    apply(levels.emplace_back(depth), op::bind_second(op::second, k), frontier);
    if (k == cutoff) break;
    const Matrix<bool, Backend> mask = std::exchange(behind, frontier);
    // F<!behind> = F A, and `visit` drops what a search has seen before
    mxm(frontier(!structure(mask), replace), any_pair, frontier, A);
  }
  // depth = L_0 + L_1 + ...
  levels.insert(levels.end(), sums.begin(), sums.end());
  ewise_add(depth, op::any, levels);
}

}  // namespace detail

/// What `bfs` finds for one source, for each of several.
template <class T, LocalBackend Backend>
MultiBfsResult<Backend> multi_bfs(const Graph<T, Backend>& graph, const MultiBfsOptions& options) {
  const std::vector<Index>& sources = options.sources;
  for (const Index source : sources) graph.check_vertex("multi_bfs", source);
  const Index n = graph.vertex_count();
  const Matrix<bool, Backend> A = graph.matrix().pattern();
  MultiBfsResult<Backend> result{{static_cast<Index>(sources.size()), n}};
  if (options.together ? *options.together : detail::has_tiny_levels(A, sources)) {
    detail::search_together(result.depth, A, sources, options.cutoff);
  } else {
    stack_over_jobs(result.depth, A, [&](const Matrix<bool, Backend>& edges, Index s) {
      // depth(s, :) = the levels of a search from sources[s]
      const BfsOptions search{.source = sources[s], .parents = false, .cutoff = options.cutoff};
      return detail::search_levels(edges, search).depth;
    });
  }
  return result;
}

}  // namespace dioid
