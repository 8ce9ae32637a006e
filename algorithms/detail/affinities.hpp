// A graph as the clustering methods see it: undirected, with weights in double precision.
#pragma once

#include <dioid/ops.hpp>

#include <cmath>
#include <string>

namespace dioid::detail {

template <class Backend>
struct Affinities {
  /// Symmetric, and scaled so that squares and sums of its entries stay within range.
  Matrix<double, Backend> matrix;
  /// The weight that an entry of 1 stands for.
  double unit = 1;
  /// The sum of each row: a full vector.
  Vector<double, Backend> degree;
  double total = 0;
};

/// A directed graph counts as the mean of its two directions.
template <class T, class Backend>
Affinities<Backend> affinities(const char* algorithm, const Graph<T, Backend>& graph) {
  const auto greatest = static_cast<double>(graph.weights().greatest);
  if (!op::greater_equal(graph.weights().least, 0) || !std::isfinite(greatest)) {
    throw InvalidArgument(std::string(algorithm) + ": weights must be finite and not negative");
  }
  const Index n = graph.vertex_count();
  Affinities<Backend> result{Matrix<double, Backend>(n, n), greatest > 0 ? greatest : 1,
                             Vector<double, Backend>(n)};
  auto& [A, unit, degree, total] = result;
  apply(A, op::bind_second(op::div, unit), graph.matrix());
  if (graph.directed() && !A.is_symmetric()) {
    ewise_add(A, op::plus, A, transpose(A));
    apply(A, op::bind_second(op::div, 2.0), A);
  }
  mxv(degree, plus_times, A, Vector<double, Backend>(n, 1));
  assign(degree, or_else(degree, 0));
  reduce(total, op::plus, degree);
  return result;
}

}  // namespace dioid::detail
