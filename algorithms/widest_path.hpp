// Widest paths: the least w with w = max(w, w max.min A), from an infinite width at the source.
// Buckets let the widest vertices go first, so that few are relaxed twice.
#pragma once

#include <dioid/algorithms/bfs.hpp>
#include <dioid/graph_ops/path_trees.hpp>

namespace dioid {

/// Where `widest_path` starts, and what it returns.
struct WidestPathOptions {
  Index source = 0;
  /// Also find a tree of widest paths.
  bool parents = false;
};

/// Vertices that were not reached have no entries.
template <class T, class Backend = Cpu>
struct WidestPathResult {
  /// The source has `highest<T>()`.
  Vector<T, Backend> width;
  /// Empty unless asked for. The source is its own parent.
  Vector<Index, Backend> parent;
};

namespace detail {

/// A tree of the edges with min(w(i), A(i, j)) = w(j).
template <class T, class Backend>
Vector<Index, Backend> widest_tree(const Vector<T, Backend>& widths, const Matrix<T, Backend>& A,
                                   Index source) {
  const Lookup width(widths);
  const auto is_tight = [=] DIOID_FUNCTION(T weight, Index from, Index to) {
    return width.contains(from) && op::Min{}(width[from], weight) >= width[to];
  };
  Matrix<T, Backend> tight(A.nrows(), A.ncols());
  select(tight, is_tight, A);
  return search_tree(tight, source);
}

}  // namespace detail

/// For each vertex, the most that the lightest edge of a path from the source can weigh.
template <class T, LocalBackend Backend>
WidestPathResult<T, Backend> widest_path(const Graph<T, Backend>& graph,
                                         const WidestPathOptions& options = {}) {
  graph.check_vertex("widest_path", options.source);
  if (!(graph.weights().least <= graph.weights().greatest)) {
    throw InvalidArgument("widest_path: a weight is NaN");
  }
  const Index n = graph.vertex_count();
  const Reordered local(graph, 1);
  Vector<T, Backend> width(n);
  width.set(local.to_new(options.source), highest<T>());
  // Widths stay within the range of the weights, so they need finer buckets than distances do.
  const double span = op::max(op::min(bucket_width(graph) / 8, 1e300), 1e-300);
  Buckets<T, Backend> queue(n, span, BucketOrder::falling);
  queue.insert(width);
  // w = max(w, f max.min A), where f is the widest bucket
  while (relax_nearest(width, queue, max_min, local.graph().matrix())) {
  }
  width = local.to_original(width);
  return {width, options.parents ? detail::widest_tree(width, graph.matrix(), options.source)
                                 : Vector<Index, Backend>(n)};
}

}  // namespace dioid
