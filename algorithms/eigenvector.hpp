// Eigenvector centrality (Bonacich, "Power and centrality: a family of measures", 1987): the x ≥ 0
// of length 1 with Aᵀ x = λ x for the greatest λ, by power iteration from the uniform vector. Each
// step keeps a part of x, or it would swing for ever in a bipartite graph. That part is relative to
// λ, so the unit of the weights does not matter.
#pragma once

#include <dioid/graph_ops/iteration.hpp>
#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops.hpp>

#include <cmath>
#include <optional>

namespace dioid {

/// The first three mean what they do in PageRankOptions.
struct EigenvectorOptions {
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  std::optional<Count> iterations = {};
  /// An edge counts for its weight, which must not be negative.
  bool weighted = false;
};

/// The scores from `eigenvector` or `katz`.
template <class Backend = Cpu>
struct CentralityResult {
  /// A full vector of Euclidean length 1.
  Vector<double, Backend> centrality;
  Count iterations = 0;
  bool converged = false;
};

namespace detail {

template <class Backend>
double length_of(const Vector<double, Backend>& x) {
  double squares = 0;
  reduce(squares, op::plus, zip(op::times, x, x));
  return std::sqrt(squares);
}

/// Aᵀ x, as a full vector.
template <class Backend>
Vector<double, Backend> inflow_of(const Matrix<double, Backend>& A,
                                  const Vector<double, Backend>& x) {
  Vector<double, Backend> y(x.size());
  mxv(y, plus_times, transpose(A), x);
  assign(y(!structure(y)), 0.0);
  return y;
}

}  // namespace detail

/// Each vertex scores in proportion to the scores of those with an edge to it.
template <class T, LocalBackend Backend>
CentralityResult<Backend> eigenvector(const Graph<T, Backend>& graph,
                                      const EigenvectorOptions& options = {}) {
  const Index n = graph.vertex_count();
  const Reordered local(graph, 4);
  auto [A, least, greatest] =
      detail::strengths("eigenvector", local.graph().matrix(), options.weighted);
  if (greatest > 0 && !detail::is_moderate(greatest)) {
    apply(A, op::bind_second(op::div, greatest), A);
  }
  CentralityResult<Backend> result{{n, 1 / std::sqrt(static_cast<double>(n))}, 0, n == 0};
  Vector<double, Backend>& x = result.centrality;
  // Under complex eigenvalues, momentum would diverge.
  const detail::Rates rates{.slowest = graph.directed() ? 0.0 : 1.0};
  detail::iterate("eigenvector", options, result, x, rates, [&] {
    // y = Aᵀ x + (λ / 4) x
    Vector<double, Backend> y = detail::inflow_of(A, x);
    const double shift = detail::length_of(y) / detail::length_of(x) / 4;
    if (shift == 0) return 0.0;
    assign(y, op::plus, zip(op::bind_first(op::times, shift), x));
    // x = y / |y|
    const double length = detail::length_of(y);
    const detail::TakeShare update{length};
    double change = 0;
    reduce(change, op::plus, zip(update, in_place(x), y));
    return change;
  });
  // Momentum can leave a score a little below zero.
  apply(x, op::bind_second(op::max, 0.0), x);
  apply(x, op::bind_second(op::div, detail::length_of(x)), x);
  x = local.to_original(x);
  return result;
}

}  // namespace dioid
