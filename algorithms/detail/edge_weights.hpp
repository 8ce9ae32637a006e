// The weights of edges as the rankings need them.
#pragma once

#include <dioid/ops.hpp>

#include <string>

namespace dioid::detail {

/// The weights as doubles or, at no cost, a one for each edge.
template <class T, class Backend>
Matrix<double, Backend> real_weights(const char* algorithm, const Matrix<T, Backend>& A,
                                     bool weighted) {
  Matrix<double, Backend> W(A.nrows(), A.ncols());
  weighted ? assign(W, A) : assign(W, A.pattern());
  double least = 0;
  double total = 0;
  if (weighted) reduce(least, op::min, W);
  if (weighted) reduce(total, op::plus, W);
  if (!(least >= 0 && total < highest<double>())) {
    throw InvalidArgument(std::string(algorithm) +
                          ": weights must not be negative, and their sum must be finite");
  }
  return W;
}

/// The sum of each row of A where that is not zero.
template <class T, class Backend>
Vector<double, Backend> positive_row_sums(const Matrix<T, Backend>& A) {
  Vector<double, Backend> sums(A.nrows());
  reduce(sums, op::plus, A);
  select(sums, op::bind_second(op::greater, 0.0), sums);
  return sums;
}

/// The steps of a random walk that follows edges in proportion to their weights.
template <class Real, class Backend>
struct Transitions {
  /// Entry (j, i) is the probability of a step from i to j.
  Matrix<Real, Backend> incoming;
  /// The total weight out of each vertex where that is not zero.
  Vector<double, Backend> exits;
};

template <class Real, class T, class Backend>
Transitions<Real, Backend> transitions(const char* algorithm, const Graph<T, Backend>& graph) {
  const Index n = graph.vertex_count();
  Transitions<Real, Backend> walk{Matrix<Real, Backend>(n, n), positive_row_sums(graph.matrix())};
  double largest = 0;
  reduce(largest, op::max, walk.exits);
  if (!op::greater_equal(graph.weights().least, 0) || largest == highest<double>()) {
    throw InvalidArgument(std::string(algorithm) + ": weights must be finite and not negative");
  }
  const Lookup total(walk.exits);
  const auto probability = [=] DIOID_FUNCTION(T weight, Index /*to*/, Index from) {
    return static_cast<Real>(total.contains(from) ? weight / total[from] : 0);
  };
  apply(walk.incoming, probability, transpose(graph.matrix()));
  return walk;
}

}  // namespace dioid::detail
