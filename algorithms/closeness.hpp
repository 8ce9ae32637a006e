// Closeness centrality, from the distances into each vertex. If r others reach v, by distances that
// add up to S, its closeness is (r / S) (r / (n - 1)) (Wasserman and Faust, "Social network
// analysis", 1994). Its harmonic centrality is Σ 1 / d. A search from a source adds one term at
// each vertex that it reaches, so no distance is kept, and a sample of sources gives an estimate.
#pragma once

#include <dioid/algorithms/sssp.hpp>
#include <dioid/graph_ops/weights.hpp>

#include <optional>
#include <span>
#include <vector>

namespace dioid {

/// Which centrality `closeness` finds, and how exactly.
struct ClosenessOptions {
  /// The sum of the reciprocal distances instead.
  bool harmonic = false;
  /// Estimate the scores from this many random sources.
  std::optional<Index> samples = {};
  std::uint64_t seed = 0;
  /// Take the weights, which must not be negative, as lengths.
  bool weighted = false;
};

/// The scores from `closeness`.
template <class Backend = Cpu>
struct ClosenessResult {
  /// A full vector, with zero for a vertex that no other reaches.
  Vector<double, Backend> centrality;
};

namespace detail {

/// The sources that have reached a vertex, with itself if it is one, and the sum of their terms.
struct Arrivals {
  double sources = 0;
  double sum = 0;

  DIOID_FUNCTION Arrivals operator+(Arrivals other) const {
    return {sources + other.sources, sum + other.sum};
  }
};

DIOID_FUNCTION inline double term_of(double distance, bool harmonic) {
  return harmonic && distance > 0 ? 1 / distance : distance;
}

template <class T, class Backend>
void add_hops(Vector<Arrivals, Backend>& arrivals, const Matrix<T, Backend>& A,
              std::span<const Index> sources, bool harmonic) {
  SearchesAtOnce searches(A, sources);
  for (Index level = 0; searches.reached().nvals() > 0; ++level, searches.advance()) {
    const double term = term_of(level, harmonic);
    const auto add = [=] DIOID_FUNCTION(SearchSet reached, Arrivals & at) {
      const double count = count_searches(reached);
      at = at + Arrivals{count, count * term};
    };
    compute(add, searches.reached(), in_place(arrivals));
  }
}

template <class T, class Backend>
void add_lengths(Vector<Arrivals, Backend>& arrivals, const Matrix<T, Backend>& A,
                 std::span<const Index> sources, bool harmonic, double delta) {
  const Index n = A.nrows();
  bool reaches_far = false;
  for (const Index source : sources) {
    // A full vector is the quicker, unless a search reaches little of it.
    using Distances = Vector<double, Backend>;
    Distances distance = reaches_far ? Distances(n, highest<double>()) : Distances(n);
    Distances start(n);
    start.set(source, 0);
    assign(distance, op::second, start);
    Buckets<double, Backend> queue(n, delta);
    queue.insert(start);
    while (relax_nearest(distance, queue, min_plus_in<double>, A)) {
    }
    const auto add = [=] DIOID_FUNCTION(double d, Arrivals& at) -> Count {
      if (d == highest<double>()) return 0;
      at = at + Arrivals{1, term_of(d, harmonic)};
      return 1;
    };
    Count reached = 0;
    reduce(reached, op::plus, zip(add, distance, in_place(arrivals)));
    reaches_far = reached > n / 32;
  }
}

}  // namespace detail

/// How near the other vertices are to each, along the edges that lead to it.
template <class T, LocalBackend Backend>
ClosenessResult<Backend> closeness(const Graph<T, Backend>& graph,
                                   const ClosenessOptions& options = {}) {
  using detail::Arrivals;
  if (options.samples == 0U) throw InvalidArgument("closeness: samples must be at least 1");
  const Index n = graph.vertex_count();
  const bool harmonic = options.harmonic;
  if (options.weighted) {
    detail::check_strengths("closeness", graph.weights());
    if (!(static_cast<double>(graph.weights().greatest) * n * n < highest<double>())) {
      throw InvalidArgument("closeness: the weights are too large to add up");
    }
  }
  Vector<Index, Backend> is_source(n);
  build(is_source, sample_indices(n, options.samples.value_or(n), options.seed), Index{1});
  const Reordered local(graph, is_source.nvals() / (options.weighted ? 1 : 16));
  is_source = local.to_new(is_source);
  const std::vector<Index> sources = order_by_nearness(is_source, local.graph().matrix());

  Vector<Arrivals, Backend> arrivals(n, {});
  const Count each =
      options.weighted ? std::min<Count>(sources.size() / 256 + 1, 64) : searches_at_once;
  const double delta = options.weighted ? bucket_width(graph) : 1;
  const auto search = [&](auto& sum, const Matrix<T, Backend>& A, Count job) {
    const std::span<const Index> rest = std::span(sources).subspan(job * each);
    const std::span<const Index> some = rest.first(std::min<Count>(each, rest.size()));
    options.weighted ? detail::add_lengths(sum, A, some, harmonic, delta)
                     : detail::add_hops(sum, A, some, harmonic);
  };
  sum_over_jobs(arrivals, local.graph().matrix(), detail::divide_up(sources.size(), each), search);

  // Each of the other sources stands for (n - 1) / others vertices.
  const auto count = static_cast<double>(sources.size());
  const auto score = [=] DIOID_FUNCTION(Arrivals at, double own) {
    const double others = count - own;
    const double r = at.sources - own;
    if (at.sum == 0) return 0.0;
    return harmonic ? at.sum * ((n - 1) / others) : (r / at.sum) * (r / others);
  };
  Vector<double, Backend> centrality(n);
  assign(centrality, zip(score, arrivals, or_else(is_source, 0)));
  return {local.to_original(centrality)};
}

}  // namespace dioid
