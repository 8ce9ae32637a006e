// PageRank by power iteration (Page, Brin, Motwani and Winograd, "The PageRank citation ranking",
// 1999): r = α Pᵀ r + (1 - α + α s) t, where s is the rank of the vertices with no way out, and t
// says where the walk starts again. The iteration keeps r / degree, so that a step is one product
// and one fused pass.
#pragma once

#include <dioid/graph_ops/iteration.hpp>
#include <dioid/graph_ops/walk.hpp>
#include <dioid/ops.hpp>

#include <optional>
#include <string>

namespace dioid {

/// The walk follows an edge with probability `damping`, and otherwise jumps to any vertex.
struct PageRankOptions {
  double damping = 0.85;
  /// Stop once a step changes the ranks by less than this, summed over all vertices.
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  /// Take exactly this many steps, whatever the change.
  std::optional<Count> iterations = {};
  /// Follow edges in proportion to their weights.
  bool weighted = false;
  /// Under a tolerance, on an undirected graph, save steps by momentum. Ranks far below the
  /// tolerance may then come out as zero.
  bool momentum = true;
};

/// The share of its time that a walk spends at each vertex.
template <class Real = double, class Backend = Cpu>
struct PageRankResult {
  /// A full vector that sums to 1.
  Vector<Real, Backend> rank;
  Count iterations = 0;
  bool converged = false;
};

namespace detail {

struct RestartAnywhere {
  double share;
  DIOID_FUNCTION double operator()(Count /*v*/) const { return share; }
};

/// Stores what a vertex sends along each edge next, and returns the change in its rank.
template <class Real, class Restart>
struct NextShare {
  double damping;
  Restart t;

  DIOID_FUNCTION Real operator()(Real& share, Real divisor, Real inflow, Count v,
                                 double stranded) const {
    const double restart = 1 - damping * (1 - stranded);
    const Real before = share;
    share = (Real(restart * t(v)) + Real(damping) * inflow) / divisor;
    return op::Abs{}(share - before) * divisor;
  }
};

template <class Real, class Backend, class Entry, class Multiply, class Restart>
PageRankResult<Real, Backend> stationary(const char* algorithm,
                                         const Walk<Real, Backend, Entry, Multiply>& walk,
                                         Restart t, const PageRankOptions& options) {
  const auto n = walk.divisor.size();
  PageRankResult<Real, Backend> result{Vector<Real, Backend>(n), 0, n == 0};
  Vector<Real, Backend> share(n);
  // r = t
  const auto start = [=] DIOID_FUNCTION(Real divisor, Count v) { return Real(t(v)) / divisor; };
  apply(share, start, walk.divisor);

  // Under complex eigenvalues, momentum would diverge.
  const Rates rates{.slowest = options.momentum && walk.reversible ? options.damping : 0};
  iterate(algorithm, options, result, share, rates, [&](const auto& add_up) {
    // s = Σ r(dangling)
    Deferred<double, Backend> stranded;
    reduce(stranded, op::plus, zip(op::first, share, walk.dangling));
    // inflow = Pᵀ r
    Vector<Real, Backend> inflow(n);
    mxv(inflow, walk.semiring, walk.incoming, share);
    // r = α inflow + (1 - α + α s) t, and the change is Σ|Δr|
    add_up(zip(NextShare<Real, Restart>{options.damping, t}, in_place(share), walk.divisor,
               or_zero(inflow), indices_of(share), stranded));
  });
  ewise_mult(result.rank, op::times, share, walk.divisor);
  if (!options.iterations && rates.slowest > 0) make_distribution(result.rank);
  return result;
}

template <class Real, class T, class Backend, class Restart>
PageRankResult<Real, Backend> ranks(const char* algorithm, const Reordered<T, Backend>& local,
                                    Restart t, const PageRankOptions& options) {
  if (!(options.damping >= 0 && options.damping <= 1)) {
    throw InvalidArgument(std::string(algorithm) + ": damping must lie between 0 and 1");
  }
  auto result =
      options.weighted
          ? stationary(algorithm, weighted_walk<Real>(algorithm, local.graph()), t, options)
          : stationary(algorithm, uniform_walk<Real>(local.graph()), t, options);
  result.rank = local.to_original(result.rank);
  return result;
}

}  // namespace detail

/// Each vertex's share of a random walk's time, in the precision `Real`.
template <std::floating_point Real = double, class T, class Backend>
PageRankResult<Real, Backend> pagerank(const Graph<T, Backend>& graph,
                                       const PageRankOptions& options = {}) {
  const detail::RestartAnywhere t{1.0 / graph.vertex_count()};
  return detail::ranks<Real>("pagerank", Reordered(graph, 2), t, options);
}

}  // namespace dioid
