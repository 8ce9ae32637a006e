// Spectral clustering: a few eigenvectors make a point of each vertex, and k-means groups the
// points. The eigenvectors solve the clustering problem once its labels may be any real numbers
// (von Luxburg, "A tutorial on spectral clustering", 2007; Newman, "Finding community structure in
// networks using the eigenvectors of matrices", 2006). Link with dioid::spectral.
#pragma once

#include <dioid/dense.hpp>
#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <string>

namespace dioid {

/// What a clustering should achieve. A has the weights, d and D the degrees, and L is D - A.
enum class ClusterObjective {
  modularity,      ///< by the highest eigenvalues of A - d dᵀ / Σd
  ratio_cut,       ///< a light cut between clusters of like size, by the lowest of L x = λ x
  normalized_cut,  ///< a light cut between clusters of like degree, by the lowest of L x = λ D x
};

/// How many clusters to find, by what measure, and how exactly.
struct SpectralClusteringOptions {
  Index clusters = 2;
  /// By default, one for each cluster.
  std::optional<Index> eigenvectors = {};
  ClusterObjective objective = ClusterObjective::modularity;
  EigensolverOptions eigensolver = {};
  KMeansOptions k_means = {};
};

/// The clusters, and the eigenpairs that they come from.
template <class Backend = Cpu>
struct SpectralClusteringResult {
  /// A full vector. No cluster is empty, and they are numbered from 0, from the largest down.
  Vector<Index, Backend> cluster;
  /// From the best for the objective to the worst.
  Eigenpairs<Backend> eigenpairs;
};

namespace detail {

/// Eigenpairs from the best to the worst, with values in the unit of `graph`. Each objective asks
/// for the lowest eigenvalues of diag(own) - S A S, where S = diag(scale), and modularity adds
/// d dᵀ / Σd to that.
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

  // M = diag(own) - S A S
  const Lookup s(scale);
  const auto scaled = [=] DIOID_FUNCTION(double a, Index i, Index j) { return -(s[i] * a) * s[j]; };
  Matrix<double, Backend> M(n, n);
  apply(M, scaled, graph.matrix);
  if (!modularity) assign(M, op::plus, diagonal_matrix(own));
  // u = d / sqrt(Σd)
  Full u(n);
  if (modularity && graph.total > 0) {
    apply(u, op::bind_second(op::div, std::sqrt(graph.total)), graph.degree);
  }
  Eigenpairs<Backend> pairs = lowest_eigenpairs(M, u, own, count, options);

  if (normalized) {
    // x = D^-1/2 x solves L x = λ D x
    assign(scale, zip(op::times, scale, Full(n, 1 / std::sqrt(graph.unit))));
    for (Full& x : pairs.vectors) assign(x, zip(op::times, scale, x));
  } else if (modularity) {
    for (double& value : pairs.values) value = -value;
  }
  return pairs;
}

/// Modularity grows as the vertices of a cluster point the same way, where each eigenvector counts
/// as much as its eigenvalue adds (Zhang and Newman, "Multiway spectral community detection",
/// 2015).
template <class Backend>
std::vector<Vector<double, Backend>> directions(const Eigenpairs<Backend>& pairs) {
  using Full = Vector<double, Backend>;
  std::vector<Full> coordinates = pairs.vectors;
  const Index n = coordinates.front().size();
  const auto add_square = [] DIOID_FUNCTION(double sum, double x) { return sum + x * x; };
  const auto shorten = [] DIOID_FUNCTION(double x, double squares) {
    return squares > 0 ? x / std::sqrt(squares) : 0;
  };
  Full squares(n, 0);
  for (Index e = 0; e < coordinates.size(); ++e) {
    const double gain = pairs.values[e] > 0 ? pairs.values[e] / pairs.values.front() : 0;
    assign(coordinates[e], zip(op::times, coordinates[e], Full(n, std::sqrt(gain))));
    assign(squares, zip(add_square, squares, coordinates[e]));
  }
  for (Full& coordinate : coordinates) assign(coordinate, zip(shorten, coordinate, squares));
  return coordinates;
}

}  // namespace detail

/// Groups the vertices so that heavy edges lie within clusters. Weights must not be negative, and a
/// directed graph counts as the mean of its two directions.
template <class T, LocalBackend Backend>
SpectralClusteringResult<Backend> spectral_clustering(
    const Graph<T, Backend>& graph, const SpectralClusteringOptions& options = {}) {
  const Index n = graph.vertex_count();
  const Index asked = options.eigenvectors.value_or(options.clusters);
  if (options.clusters < 1 || options.clusters > n || asked < 1 || asked > n) {
    throw InvalidArgument("spectral_clustering: clusters and eigenvectors must number from 1 to " +
                          std::to_string(n) + ", the number of vertices");
  }
  const bool modularity = options.objective == ClusterObjective::modularity;
  // A Laplacian's first eigenvector is constant, and so cannot be the only one.
  const Index count = modularity ? asked : std::min(std::max<Index>(asked, 2), n);
  // The normalised Laplacian has no unit, and its entries are at most 1 whatever the weights are.
  const bool normalized = options.objective == ClusterObjective::normalized_cut;
  const auto affinities = detail::affinities(
      "spectral_clustering", graph, normalized ? detail::RoomFor::sums : detail::RoomFor::squares);
  auto pairs = detail::spectrum(affinities, options.objective, count, options.eigensolver);
  const auto cluster = detail::k_means(modularity ? detail::directions(pairs) : pairs.vectors,
                                       options.clusters, options.k_means);
  pairs.values.resize(asked);
  pairs.vectors.resize(asked);
  for (double& value : pairs.values) value *= normalized ? 1 : affinities.unit;
  return {cluster, pairs};
}

}  // namespace dioid
