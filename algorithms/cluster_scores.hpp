// How well a clustering fits a graph. Each score follows from three sums for each cluster: its
// vertices, their degrees, and the weight of their edges to other clusters.
#pragma once

#include <dioid/graph_ops/weights.hpp>
#include <dioid/ops.hpp>

namespace dioid {

/// Three measures of one clustering.
struct ClusterScores {
  /// The share of the weight within clusters, less what chance would put there; 0 without edges.
  double modularity = 0;
  /// The weight of the edges between clusters.
  double edge_cut = 0;
  /// The weight that leaves a cluster over its number of vertices, summed.
  double ratio_cut = 0;
};

namespace detail {

template <class Backend>
ClusterScores scores(const Affinities<Backend>& graph, const Vector<Index, Backend>& clusters) {
  const Index n = clusters.size();
  const auto by_cluster = [&](const Vector<double, Backend>& by_vertex) {
    Vector<double, Backend> sums(n);
    contract(sums, op::plus, by_vertex, clusters);
    return sums;
  };
  const Vector<double, Backend> ones(n, 1);
  const Vector<double, Backend> size = by_cluster(ones);
  const Vector<double, Backend> volume = by_cluster(graph.degree);

  const Lookup cluster(clusters);
  const auto if_crossing = [=] DIOID_FUNCTION(double weight, Index i, Index j) {
    return cluster[i] == cluster[j] ? 0 : weight;
  };
  // leaving(c) = Σ A(i, j) over i in c and j outside it
  Matrix<double, Backend> crossing(n, n);
  Vector<double, Backend> leaving(n);
  apply(crossing, if_crossing, graph.matrix);
  mxv(leaving, plus_times, crossing, ones);
  leaving = by_cluster(leaving);

  const double total = graph.total;
  if (total == 0) return {};
  const auto squared_share = [=] DIOID_FUNCTION(double part) {
    return (part / total) * (part / total);
  };
  double cut = 0;
  double ratio = 0;
  double by_chance = 0;
  reduce(cut, op::plus, leaving);
  reduce(ratio, op::plus, zip(op::div, leaving, size));
  reduce(by_chance, op::plus, zip(squared_share, volume));
  // Q = 1 - Σ leaving / Σd - Σ (volume / Σd)², and a cut edge leaves two clusters
  return {1 - cut / total - by_chance, graph.unit * (cut / 2), graph.unit * ratio};
}

}  // namespace detail

/// `clusters` has a number below the vertex count for every vertex. Weights must not be negative, a
/// loop adds its weight once to a degree, and a directed graph counts as the mean of its
/// directions.
template <class T, LocalBackend Backend>
ClusterScores cluster_scores(const Graph<T, Backend>& graph,
                             const Vector<Index, Backend>& clusters) {
  detail::check_size("cluster_scores", "the clustering", clusters.size(), graph.vertex_count());
  if (clusters.nvals() < clusters.size()) {
    throw InvalidArgument("cluster_scores: every vertex needs a cluster");
  }
  detail::check_groups("cluster_scores", clusters, clusters.size(), clusters.size());
  return detail::scores(detail::affinities("cluster_scores", graph, detail::RoomFor::sums),
                        clusters);
}

}  // namespace dioid
