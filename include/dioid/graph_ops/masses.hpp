// Weights in fixed point. Their sums are exact, and so the same in any order and on any thread.
#pragma once

#include <dioid/graph_ops/subgraphs.hpp>
#include <dioid/graph_ops/weights.hpp>

#include <cmath>
#include <cstdint>

namespace dioid::detail {

using Mass = std::int64_t;

/// An undirected graph in a unit of its own, in which all degrees add up to less than 2^62.
template <class B>
struct Masses {
  /// Symmetric, and without loops or zeros.
  Matrix<Mass, B> matrix;
  /// A full vector, in which a loop counts twice.
  Vector<Mass, B> degree;
};

/// A positive weight keeps at least one unit.
template <class T, class B>
Matrix<Mass, B> in_fixed_point(const Graph<T, B>& graph) {
  // The unit is a power of two, which keeps whole numbers exact.
  const int exponent = std::ilogb(static_cast<double>(graph.weights().greatest)) + 1;
  const int shift = 60 - static_cast<int>(std::bit_width(graph.matrix().nvals())) - exponent;
  const double half = std::ldexp(1, shift / 2);
  const double rest = std::ldexp(1, shift - shift / 2);
  const auto rounded = [=] DIOID_FUNCTION(T weight) {
    const auto units = static_cast<Mass>(std::rint(static_cast<double>(weight) * half * rest));
    return op::Max{}(units, Mass{weight > T{}});
  };
  Matrix<Mass, B> A(graph.vertex_count(), graph.vertex_count());
  apply(A, rounded, graph.matrix());
  if (!(graph.weights().least > T{})) select(A, op::bind_second(op::greater, Mass{0}), A);
  return A;
}

/// Two opposite edges become one, whose weight is their sum or, unless `weighted`, 1.
template <class T, class B>
Masses<B> masses(const char* caller, const Graph<T, B>& graph, bool weighted) {
  const Index n = graph.vertex_count();
  Masses<B> result{{n, n}, {n, 0}};
  auto& [A, degree] = result;
  if (weighted) check_strengths(caller, graph.weights());
  if (!weighted) {
    assign(A, graph.matrix().pattern());
  } else if (graph.weights().greatest > T{}) {
    A = in_fixed_point(graph);
  }
  if (graph.loop_count() > 0) {
    reduce(degree, op::plus, op::plus, subset(A, op::diag()));
    assign(degree, op::plus, degree);
    select(A, op::offdiag(), A);
  }
  if (graph.directed()) {
    weighted ? ewise_add(A, op::plus, A, transpose(A)) : ewise_add(A, op::max, A, transpose(A));
  }
  Access::data(A).csr.mark_symmetric();
  reduce(degree, op::plus, op::plus, A);
  return result;
}

}  // namespace dioid::detail
