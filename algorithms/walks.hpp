// Random walks, all of which advance together by one sample of neighbours. With p or q they are
// those of node2vec (Grover and Leskovec, "node2vec: scalable feature learning for networks",
// 2016), in which a step depends on the one before.
#pragma once

#include <dioid/ops.hpp>

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace dioid {

/// Where the walks start, and how they go on.
struct WalksOptions {
  /// The steps of each walk.
  Index length = 80;
  /// The walks from each source.
  Index per_vertex = 10;
  /// By default, all vertices.
  std::optional<std::vector<Index>> sources = {};
  /// It divides the chance of going back to the vertex before.
  double p = 1;
  /// It divides the chance of going to a vertex that the one before has no edge to.
  double q = 1;
  std::uint64_t seed = 0;
  /// Follow edges in proportion to their weights, which must not be negative.
  bool weighted = false;
};

/// The walks, with those from one source together.
template <class Backend = Cpu>
struct WalksResult {
  /// A row for each walk, with its source and the vertex after each step. After a vertex with no
  /// way out, the rest is `no_index`.
  DenseMatrix<Index, Backend> vertices;
};

namespace detail {

template <class T, class Backend>
Vector<Index, Backend> starts_of_walks(const Graph<T, Backend>& graph,
                                       const WalksOptions& options) {
  const Index each = options.per_vertex;
  const Count count =
      Count{each} * (options.sources ? options.sources->size() : graph.vertex_count());
  if (count > no_index || options.length == no_index) {
    throw InvalidArgument("walks: there may be at most " + std::to_string(no_index) +
                          " walks, each of fewer steps than that");
  }
  Vector<Index, Backend> at(count, 0);
  assign(at, zip(op::bind_second(op::div, each), indices_of(at)));
  if (options.sources) {
    for (const Index source : *options.sources) graph.check_vertex("walks", source);
    extract(at, from_dense<Backend>(*options.sources), at);
  }
  return at;
}

}  // namespace detail

/// A seed gives the same walks for any number of threads, and on either back end.
template <class T, LocalBackend Backend>
WalksResult<Backend> walks(const Graph<T, Backend>& graph, const WalksOptions& options = {}) {
  const double p = options.p;
  const double q = options.q;
  if (!(p > 0 && q > 0 && std::max(p, q) < highest<double>())) {
    throw InvalidArgument("walks: p and q must be positive and finite");
  }
  const NeighbourSampler<Backend> neighbours(graph.matrix(), options.weighted, "walks");
  const HasEntry has_edge(graph.matrix());
  const RandomNumbers random(options.seed);
  const double unit = std::min({p, q, 1.0});
  Vector<Index, Backend> at = detail::starts_of_walks(graph, options);
  Vector<Index, Backend> before(at.size());
  DenseMatrix<Index, Backend> vertices(at.size(), options.length + 1, no_index);
  assign(matrix_column(vertices, 0), at);
  for (Index step = 0; step < options.length && at.nvals() > 0; ++step) {
    Vector<Index, Backend> next(at.size());
    if (step == 0 || (p == 1 && q == 1)) {
      neighbours.sample(next, at, random.stream(step));
    } else {
      const Lookup last(before);
      const auto bias = [=] DIOID_FUNCTION(Index walk, Index v) {
        return unit / (v == last[walk] ? p : q == 1 || has_edge(last[walk], v) ? 1 : q);
      };
      neighbours.sample(next, at, random.stream(step), bias);
    }
    before = std::exchange(at, next);
    assign(matrix_column(vertices, step + 1), at);
  }
  return {vertices};
}

}  // namespace dioid
