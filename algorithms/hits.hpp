// HITS (Kleinberg, "Authoritative sources in a hyperlinked environment", 1999): a good authority is
// pointed at by good hubs, and a good hub points at good authorities. It is a power iteration
// on a = Wᵀ h and h = W a.
#pragma once

#include <dioid/graph_ops/iteration.hpp>
#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops.hpp>

#include <optional>

namespace dioid {

/// When `hits` stops, and what an edge counts for.
struct HitsOptions {
  /// Stop once a step changes the hub scores by less than this, summed over all vertices.
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  /// Take exactly this many steps, whatever the change.
  std::optional<Count> iterations = {};
  /// Let an edge count for its weight.
  bool weighted = true;
  /// Under a tolerance, save steps by momentum.
  bool momentum = true;
};

/// Full vectors that each sum to 1. Without edges, they are uniform.
template <class Backend = Cpu>
struct HitsResult {
  /// For each row.
  Vector<double, Backend> hub;
  /// For each column.
  Vector<double, Backend> authority;
  Count iterations = 0;
  bool converged = false;
};

namespace detail {

template <class Backend>
HitsResult<Backend> uniform_scores(const Matrix<double, Backend>& W) {
  return {Vector<double, Backend>(W.nrows(), 1.0 / W.nrows()),
          Vector<double, Backend>(W.ncols(), 1.0 / W.ncols())};
}

}  // namespace detail

/// The scores of a bipartite graph, whose edges lead from the rows of A to its columns.
template <class T, class Backend>
HitsResult<Backend> hits(const Matrix<T, Backend>& A, const HitsOptions& options = {}) {
  const auto weights = detail::strengths("hits", A, options.weighted);
  Matrix<double, Backend> W = weights.matrix;
  // A step multiplies two weights, and the scores do not depend on their unit.
  if (weights.greatest > 0 && !detail::is_moderate(weights.greatest)) {
    apply(W, op::bind_second(op::div, weights.greatest), W);
  }

  HitsResult<Backend> result = detail::uniform_scores(W);
  Vector<double, Backend> received(A.ncols());
  Vector<double, Backend> returned(A.nrows());
  // A step multiplies by W times its transpose, which has no negative eigenvalue.
  const detail::Rates rates{.slowest = options.momentum ? 1.0 : 0.0, .positive = true};
  detail::iterate("hits", options, result, result.hub, rates, [&] {
    // a = Wᵀ h
    mxv(received, plus_times, transpose(W), result.hub);
    assign(received(!structure(received)), 0.0);  // a full input needs no test for each term
    // h = W a, scaled to a sum of 1
    mxv(returned, plus_times, W, received);
    return detail::set_in_proportion(result.hub, returned);
  });
  detail::set_in_proportion(result.authority, received);
  if (!options.iterations) detail::make_distribution(result.hub);
  if (!options.iterations) detail::make_distribution(result.authority);
  return result;
}

/// How good a hub, and how good an authority, each vertex is.
template <class T, LocalBackend Backend>
HitsResult<Backend> hits(const Graph<T, Backend>& graph, const HitsOptions& options = {}) {
  const Reordered local(graph, 4);
  const auto [hub, authority, iterations, converged] = hits(local.graph().matrix(), options);
  return {local.to_original(hub), local.to_original(authority), iterations, converged};
}

}  // namespace dioid
