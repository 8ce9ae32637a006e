// How alike two vertices' neighbourhoods are (Liben-Nowell and Kleinberg, "The link-prediction
// problem for social networks", 2007). Each measure follows from their degrees and from A A, whose
// entries are sums over the neighbours that they share. That product is taken under a mask of the
// pairs or, for each vertex's nearest, pruned as it is made.
#pragma once

#include <dioid/ops.hpp>

#include <cmath>
#include <optional>
#include <utility>
#include <vector>

namespace dioid {

/// For two vertices with the degrees a and b, which share c neighbours. Each is 0 if c is.
enum class SimilarityMeasure {
  jaccard,      ///< c / (a + b - c)
  overlap,      ///< c / min(a, b)
  sorensen,     ///< 2c / (a + b)
  cosine,       ///< c / sqrt(a b)
  adamic_adar,  ///< Σ 1 / ln(degree) over those neighbours
};

/// Which pairs `similarity` rates, and how. By default they are the ends of each edge.
struct SimilarityOptions {
  SimilarityMeasure measure = SimilarityMeasure::jaccard;
  /// These instead.
  std::optional<std::vector<std::pair<Index, Index>>> pairs = {};
  /// Or each vertex with so many of the others that are most like it, and share a neighbour. Of
  /// equals, the first are kept.
  std::optional<Index> nearest = {};
};

/// The ratings from `similarity`.
template <class Backend = Cpu>
struct SimilarityResult {
  /// An entry for each pair. That of an edge is below the diagonal.
  Matrix<double, Backend> similarity;
};

namespace detail {

struct Rating {
  SimilarityMeasure measure;
  Lookup<Index> degree;

  DIOID_FUNCTION double operator()(double shared, Index u, Index v) const {
    if (shared == 0 || measure == SimilarityMeasure::adamic_adar) return shared;
    const double a = degree[u];
    const double b = degree[v];
    if (measure == SimilarityMeasure::jaccard) return shared / (a + b - shared);
    if (measure == SimilarityMeasure::overlap) return shared / op::Min{}(a, b);
    return shared / (measure == SimilarityMeasure::sorensen ? (a + b) / 2 : std::sqrt(a * b));
  }
};

/// What a shared neighbour k adds.
struct WeightOfShared {
  static constexpr bool ignores_first = true;
  static constexpr bool ignores_second = true;
  Lookup<double> weight;

  DIOID_FUNCTION double operator()(bool, bool, Index /*i*/, Index k, Index /*j*/) const {
    return weight[k];
  }
};

template <class Backend>
Matrix<bool, Backend> matrix_of_pairs(const Graph<bool, Backend>& graph,
                                      const std::vector<std::pair<Index, Index>>& pairs) {
  std::vector<Index> firsts;
  std::vector<Index> seconds;
  for (const auto& [u, v] : pairs) {
    graph.check_vertex("similarity", firsts.emplace_back(u));
    graph.check_vertex("similarity", seconds.emplace_back(v));
  }
  Matrix<bool, Backend> matrix(graph.vertex_count(), graph.vertex_count());
  build(matrix, firsts, seconds, true, op::second);
  return matrix;
}

/// S<pairs> = A A, with 0 where there is no term
template <class Weighing, class Backend>
Matrix<double, Backend> shared_by(const Matrix<bool, Backend>& pairs, Weighing weighing,
                                  const Matrix<bool, Backend>& A) {
  Matrix<double, Backend> S(A.nrows(), A.ncols());
  apply(S, op::bind_second(op::second, 0.0), pairs);
  mxm(S(structure(pairs)), op::plus, weighing, A, transpose(A));
  return S;
}

/// The same for each edge. A product is quickest from the end of higher degree.
template <class Weighing, class Backend>
Matrix<double, Backend> shared_by_edges(const Graph<bool, Backend>& graph, Weighing weighing) {
  const Lookup degree(graph.out_degrees());
  const bool has_hubs = graph.has_hubs();
  const auto leads = [=] DIOID_FUNCTION(bool /*edge*/, Index u, Index v) {
    return has_hubs && degree[u] != degree[v] ? degree[u] > degree[v] : u > v;
  };
  Matrix<bool, Backend> edges = graph.matrix();
  select(edges, leads, edges);
  Matrix<double, Backend> S = shared_by(edges, weighing, graph.matrix());
  if (!has_hubs) return S;
  Matrix<double, Backend> above = S;
  select(above, op::triu(), S);
  select(S, op::tril(), S);
  assign(S, op::plus, transpose(above));
  return S;
}

template <class Backend>
Matrix<double, Backend> ratings(const Graph<bool, Backend>& graph,
                                const SimilarityOptions& options) {
  const Index n = graph.vertex_count();
  const Matrix<bool, Backend>& A = graph.matrix();
  const bool counts = options.measure != SimilarityMeasure::adamic_adar;
  Vector<double, Backend> weight(n, 1);
  // Only a vertex and itself share a neighbour of degree 1.
  const auto rarity = [] DIOID_FUNCTION(Index d) { return d > 1 ? 1 / std::log(1.0 * d) : 0; };
  if (!counts) apply(weight, rarity, graph.out_degrees());
  const auto weighing = semiring(op::plus, WeightOfShared{Lookup(weight)});
  const Rating rating{options.measure, Lookup(graph.out_degrees())};

  Matrix<double, Backend> S(n, n);
  if (options.nearest) {
    // S = the best of each row of A A
    apply(S, rating, pruned_product(weighing, A, A, op::offdiag(), *options.nearest, rating));
  } else if (options.pairs) {
    apply(S, rating, shared_by(matrix_of_pairs(graph, *options.pairs), weighing, A));
  } else if (counts) {
    // The ends of an edge share a neighbour for each of its triangles.
    const Triangles triangles(graph);
    apply(S, rating, triangles.matrix(triangles.support()));
  } else {
    S = shared_by_edges(graph, weighing);
  }
  return S;
}

}  // namespace detail

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
SimilarityResult<Backend> similarity(const Graph<T, Backend>& graph,
                                     const SimilarityOptions& options = {}) {
  if (options.pairs && options.nearest) {
    throw InvalidArgument("similarity: give pairs or nearest, not both");
  }
  return {detail::ratings(simple_graph(graph), options)};
}

}  // namespace dioid
