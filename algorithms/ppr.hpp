// Personalised PageRank: r = α Pᵀ r + (1 - α + α s) t as in pagerank.hpp, where t is not uniform,
// so that the walk starts again from some vertices only.
#pragma once

#include <dioid/algorithms/pagerank.hpp>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

namespace dioid {

/// Those in between mean what they do in PageRankOptions.
template <class Vertex>
struct BasicPprOptions {
  /// Where the walk starts again, unless one of the last two options is given.
  Vertex source = 0;
  double damping = 0.85;
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  std::optional<Count> iterations = {};
  bool weighted = false;
  bool momentum = true;
  /// Start again evenly among these.
  std::optional<std::vector<Vertex>> sources = {};
  /// Or in proportion to a weight for each vertex.
  std::optional<std::vector<double>> restart = {};
};
using PprOptions = BasicPprOptions<Index>;

/// The ranks, as seen from the source.
template <class Backend = Cpu>
using PprResult = PageRankResult<double, Backend>;

namespace detail {

template <class Shares>
struct RestartAt {
  Shares share;
  DIOID_FUNCTION double operator()(Count v) const { return share[v]; }
};

/// t, as a full vector.
template <class T, class Backend, class Vertex>
Vector<double, Backend> restart_shares(const Graph<T, Backend>& graph,
                                       const BasicPprOptions<Vertex>& options) {
  if (options.sources && options.restart) {
    throw InvalidArgument("ppr: give sources or restart, not both");
  }
  Vector<double, Backend> t(graph.vertex_count(), 0);
  if (options.restart) {
    check_size("ppr", "the list of restart weights", options.restart->size(), t.size());
    if (!std::ranges::all_of(*options.restart,
                             [](double w) { return w >= 0 && w < highest<double>(); })) {
      throw InvalidArgument("ppr: restart weights must be finite and not negative");
    }
    std::vector<VertexId<Backend>> vertices(t.size());
    std::iota(vertices.begin(), vertices.end(), 0);
    build(t, vertices, *options.restart);
  } else {
    const std::vector<Vertex> sources = options.sources.value_or(std::vector{options.source});
    for (const Vertex source : sources) graph.check_vertex("ppr", source);
    assign(t, 1.0, sources);
  }
  double greatest = 0;
  reduce(greatest, op::max, op::max, t);
  if (greatest == 0) throw InvalidArgument("ppr: the walk has no vertex to start again from");
  apply(t, op::bind_second(op::div, greatest), t);
  make_distribution(t);
  return t;
}

}  // namespace detail

/// Each vertex's share of the time of a random walk that keeps returning to the source.
template <class T, class Backend, class Vertex = Index>
PprResult<Backend> ppr(const Graph<T, Backend>& graph,
                       const BasicPprOptions<Vertex>& options = {}) {
  const Vector<double, Backend> given = detail::restart_shares(graph, options);
  const Reordered local(graph, 2);
  const Vector<double, Backend> t = local.to_new(given);
  const Lookup share(t);
  return detail::ranks<double>("ppr", local, detail::RestartAt<decltype(share)>{share},
                               {.damping = options.damping,
                                .tolerance = options.tolerance,
                                .max_iterations = options.max_iterations,
                                .iterations = options.iterations,
                                .weighted = options.weighted,
                                .momentum = options.momentum});
}

}  // namespace dioid
