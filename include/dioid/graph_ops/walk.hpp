// A random walk along a graph's edges, in the form that makes a step one product.
#pragma once

#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops/lookup.hpp>

namespace dioid::detail {

/// With the transition matrix P, a step Pᵀ x is `incoming` times `x / divisor` over `semiring`.
template <class Real, class B, class Entry, class Multiply>
struct Walk {
  Semiring<op::Plus, Multiply> semiring;
  Matrix<Entry, B> incoming;
  /// A full vector.
  Vector<Real, B> divisor;
  /// The vertices with no way out.
  Vector<bool, B> dangling;
  /// P then has only real eigenvalues.
  bool reversible;
};

/// Each edge out of a vertex is as likely as any other. The step reads no values of the matrix.
template <class Real, class T, class B>
Walk<Real, B, bool, op::Second> uniform_walk(const Graph<T, B>& graph) {
  const auto n = graph.vertex_count();
  Vector<Real, B> divisor(n);
  Vector<bool, B> dangling(n);
  apply(divisor, op::bind_second(op::max, Index{1}), graph.out_degrees());
  assign(dangling(!graph.out_degrees()), true);
  return {plus_second, transpose(graph.matrix().pattern()), divisor, dangling, !graph.directed()};
}

/// The sum of each row of A where that is not zero.
template <class T, class B>
Vector<double, B> positive_row_sums(const Matrix<T, B>& A) {
  Vector<double, B> sums(A.nrows());
  reduce(sums, op::plus, A);
  select(sums, op::bind_second(op::greater, 0.0), sums);
  return sums;
}

/// Scales down the rows whose sums overflow. The others may be too light to bear it.
template <class Sums>
struct ShrinkHeavyRows {
  Sums sum;
  DIOID_FUNCTION double operator()(double weight, Count i, Count /*j*/) const {
    return sum.contains(i) && sum[i] == highest<double>() ? weight * 0x1p-64 : weight;
  }
};

/// Edges are followed in proportion to their weights.
template <class Real, class T, class B>
Walk<Real, B, Real, op::Times> weighted_walk(const char* caller, const Graph<T, B>& graph) {
  check_strengths(caller, graph.weights());
  const auto n = graph.vertex_count();
  Matrix<T, B> A = graph.matrix();
  Vector<double, B> out = positive_row_sums(A);
  if constexpr (std::is_floating_point_v<T> && sizeof(T) >= sizeof(double)) {
    if (graph.weights().greatest > 0x1p960) {
      const Lookup sum(out);
      apply(A, ShrinkHeavyRows<decltype(sum)>{sum}, A);
      out = positive_row_sums(A);
    }
  }
  const Lookup total(out);
  const auto probability = [=] DIOID_FUNCTION(T weight, Count /*to*/, Count from) {
    return static_cast<Real>(total.contains(from) ? weight / total[from] : 0);
  };
  Matrix<Real, B> incoming(n, n);
  Vector<bool, B> dangling(n);
  apply(incoming, probability, transpose(A));
  assign(dangling(!structure(out)), true);
  return {plus_times, incoming, Vector<Real, B>(n, 1), dangling, !graph.directed()};
}

}  // namespace dioid::detail
