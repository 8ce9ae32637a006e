// HITS (Kleinberg, "Authoritative sources in a hyperlinked environment", 1999): a good authority is
// pointed at by good hubs, and a good hub points at good authorities.
#pragma once

#include <dioid/algorithms/detail/edge_weights.hpp>
#include <dioid/algorithms/detail/iteration.hpp>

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

/// Sets the scores in proportion to `sums`, unless all those are zero. Returns the change.
template <class Backend>
double rescore(Vector<double, Backend>& scores, const Vector<double, Backend>& sums) {
  double total = 0;
  reduce(total, op::plus, sums);
  const auto update = [=] DIOID_FUNCTION(double& score, double sum) {
    const double before = score;
    score = sum / total;
    return op::Abs{}(score - before);
  };
  double change = 0;
  if (total > 0) reduce(change, op::plus, zip(update, in_place(scores), or_else(sums, 0)));
  return change;
}

}  // namespace detail

/// The scores of a bipartite graph, whose edges lead from the rows of A to its columns.
template <class T, class Backend>
HitsResult<Backend> hits(const Matrix<T, Backend>& A, const HitsOptions& options = {}) {
  Matrix<double, Backend> W = detail::real_weights("hits", A, options.weighted);
  // A step multiplies two weights.
  double largest = 0;
  if (options.weighted) reduce(largest, op::max, W);
  if (largest > 1e100 || (largest > 0 && largest < 1e-100))
    apply(W, op::bind_second(op::div, largest), W);

  HitsResult<Backend> result = detail::uniform_scores(W);
  Vector<double, Backend> received(A.ncols());
  Vector<double, Backend> returned(A.nrows());
  // A step multiplies by W times its transpose, which has no negative eigenvalue.
  const detail::Rates rates{.slowest = options.momentum ? 1.0 : 0.0, .positive = true};
  detail::iterate("hits", options, result, result.hub, rates, [&] {
    mxv(received, plus_times, transpose(W), result.hub);
    assign(received(!structure(received)), 0.0);  // a full input needs no test for each term
    mxv(returned, plus_times, W, received);
    return detail::rescore(result.hub, returned);
  });
  detail::rescore(result.authority, received);
  if (!options.iterations) detail::make_distribution(result.hub);
  if (!options.iterations) detail::make_distribution(result.authority);
  return result;
}

/// How good a hub, and how good an authority, each vertex is.
template <class T, class Backend>
HitsResult<Backend> hits(const Graph<T, Backend>& graph, const HitsOptions& options = {}) {
  const Reordered local(graph);
  const auto [hub, authority, iterations, converged] = hits(local.graph().matrix(), options);
  return {local.to_original(hub), local.to_original(authority), iterations, converged};
}

}  // namespace dioid
