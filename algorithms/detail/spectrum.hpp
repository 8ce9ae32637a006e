// The eigenvectors that solve a clustering problem once its labels may be any real numbers (von
// Luxburg, "A tutorial on spectral clustering", 2007; Newman, "Finding community structure in
// networks using the eigenvectors of matrices", 2006). Link with dioid::spectral.
#pragma once

#include <dioid/algorithms/detail/affinities.hpp>
#include <dioid/dense.hpp>

namespace dioid {

/// What a clustering should achieve. A has the weights, d and D the degrees, and L is D - A.
enum class ClusterObjective {
  modularity,      ///< by the highest eigenvalues of A - d d' / sum(d)
  ratio_cut,       ///< a light cut between clusters of like size, by the lowest of L x = λ x
  normalized_cut,  ///< a light cut between clusters of like degree, by the lowest of L x = λ D x
};

namespace detail {

/// Eigenpairs from the best to the worst. Each objective asks for the lowest eigenvalues of
/// diag(own) - diag(scale) A diag(scale), to which modularity adds d d' / sum(d).
template <class Backend>
Eigenpairs<Backend> spectrum(const Affinities<Backend>& graph, ClusterObjective objective,
                             Index count, const EigensolverOptions& options) {
  using Full = Vector<double, Backend>;
  const Index n = graph.degree.size();
  const bool modularity = objective == ClusterObjective::modularity;
  const bool normalized = objective == ClusterObjective::normalized_cut;
  Full own = modularity ? Full(n, 0) : graph.degree;
  Full scale(n, 1);
  if (normalized) {
    const auto is_linked = [] DIOID_FUNCTION(double d) { return d > 0 ? 1.0 : 0.0; };
    const auto inverse_root = [] DIOID_FUNCTION(double d) { return d > 0 ? 1 / std::sqrt(d) : 1; };
    apply(own, is_linked, graph.degree);
    apply(scale, inverse_root, graph.degree);
  }

  const auto multiply = [&](const Full& x) {
    Full y = x;
    if (normalized) assign(y, zip(op::times, scale, x));
    mxv(y, plus_times, graph.matrix, y);
    double along = 0;
    if (modularity) reduce(along, op::plus, zip(op::times, graph.degree, x));
    const double expected = graph.total > 0 ? along / graph.total : 0;
    const auto row = [=] DIOID_FUNCTION(double own_part, double neighbours, double s, double d) {
      return own_part - s * neighbours + expected * d;
    };
    assign(y, zip(row, zip(op::times, own, x), or_else(y, 0), scale, graph.degree));
    return y;
  };
  Eigenpairs<Backend> pairs = lowest_eigenpairs(multiply, own, count, options);

  if (normalized) {
    assign(scale, zip(op::times, scale, Full(n, 1 / std::sqrt(graph.unit))));
    for (Full& x : pairs.vectors) assign(x, zip(op::times, scale, x));
  } else {
    for (double& value : pairs.values) value *= modularity ? -graph.unit : graph.unit;
  }
  return pairs;
}

}  // namespace detail
}  // namespace dioid
