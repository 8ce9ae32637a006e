// Spectral clustering: a few eigenvectors make a point of each vertex, and k-means groups the
// points. Link with dioid::spectral.
#pragma once

#include <dioid/algorithms/detail/spectrum.hpp>

#include <algorithm>
#include <optional>

namespace dioid {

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
template <class T, class Backend>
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
  auto pairs = detail::spectrum(detail::affinities("spectral_clustering", graph), options.objective,
                                count, options.eigensolver);
  const auto cluster = detail::k_means(modularity ? detail::directions(pairs) : pairs.vectors,
                                       options.clusters, options.k_means);
  pairs.values.resize(asked);
  pairs.vectors.resize(asked);
  return {cluster, pairs};
}

}  // namespace dioid
