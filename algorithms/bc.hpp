// Betweenness centrality (Brandes, "A faster algorithm for betweenness centrality", 2001). Let D be
// the acyclic graph of the edges on shortest paths from a source. A forward sweep over D counts the
// paths σ(v) to each vertex, and a backward one gives the source's dependency on it:
//
//     δ(v) = Σ σ(v) / σ(w) (1 + δ(w)), over the edges (v, w) of D.
//
// A vertex's score is the sum of δ over all sources. Weights change only which edges D has.
#pragma once

#include <dioid/algorithms/sssp.hpp>
#include <dioid/graph_ops/many_sources.hpp>
#include <dioid/graph_ops/shortest_paths.hpp>

#include <atomic>
#include <optional>
#include <vector>

namespace dioid {

/// Which paths `bc` counts, and how it scales their shares.
template <class Vertex>
struct BasicBcOptions {
  /// Count only the paths from these vertices. By default, those from all.
  std::optional<std::vector<Vertex>> sources = {};
  /// Estimate the exact scores from this many random sources.
  std::optional<Index> samples = {};
  /// Chooses the samples.
  std::uint64_t seed = 0;
  /// Divide by the number of pairs of other vertices.
  bool normalize = false;
  /// Take the weights, which must be positive, as lengths.
  bool weighted = false;
  /// The sources to search from at once. It changes only the speed.
  std::optional<Index> batch = {};
};
using BcOptions = BasicBcOptions<Index>;

/// The scores from `bc`.
template <class Backend = Cpu>
struct BcResult {
  /// A full vector. Endpoints do not count, and an undirected path counts once.
  Vector<double, Backend> centrality;
};

namespace detail {

/// Only ratios of counts matter, so starting near the bottom of a double's range nearly doubles it.
inline constexpr double one_path = 0x1p-960;

struct OneOver {
  template <class Paths>
  DIOID_FUNCTION Paths operator()(Paths count) const {
    return Paths(1.0) / count;
  }
};

/// Sweeps from roots that cannot reach one another, and calls `use(D, σ, δ/σ)`. Returns false
/// instead if their path counts outgrow `Paths`.
template <class Paths, class Edges, class Backend, class Use>
bool sweep_both_ways(const Edges& edges, const Vector<bool, Backend>& roots, const Use& use) {
  // σ = e + σ D, where e is one path at each root
  Vector<Paths, Backend> paths(roots.size());
  assign(paths(structure(roots)), Paths(one_path));
  const Acyclic D = sweep_shortest_paths(paths, plus_first, edges);

  // x = D (x + 1/σ), which is δ/σ
  Vector<Paths, Backend> passed(roots.size());
  assign(passed(structure(paths)), Paths{});
  sweep_backward(passed, plus_second, D, zip(OneOver{}, paths));

  // The roots' own δ add up to the number of other vertices that they reach. One whose count has
  // overflowed passes nothing back, and is missing from that sum.
  if constexpr (std::is_same_v<Paths, double>) {
    double total = 0;
    reduce(total, op::plus, zip(op::second, roots, passed));
    if (one_path * total + 0.5 < static_cast<double>(paths.nvals() - roots.nvals())) return false;
  }

  use(D, paths, passed);
  return true;
}

/// Counts paths in doubles, until those have overflowed once.
class Sweeps {
 public:
  template <class Edges, class Backend, class Use>
  void run(const Edges& edges, const Vector<bool, Backend>& roots, const Use& use) {
    if (doubles_suffice_ && sweep_both_ways<double>(edges, roots, use)) return;
    doubles_suffice_ = false;
    sweep_both_ways<WideReal>(edges, roots, use);
  }

 private:
  std::atomic<bool> doubles_suffice_ = true;
};

/// centrality += σ x, except at the roots
template <class Paths, class Backend>
void add_dependencies(Vector<double, Backend>& centrality, const Vector<bool, Backend>& roots,
                      const Vector<Paths, Backend>& paths, Vector<Paths, Backend>& passed) {
  compute([] DIOID_FUNCTION(bool /*root*/, Paths& x) { x = Paths{}; }, roots, in_place(passed));
  const auto add_product = [] DIOID_FUNCTION(Paths count, Paths x, double& score) {
    score += static_cast<double>(count * x);
  };
  compute(add_product, paths, passed, in_place(centrality));
}

template <class T, class Backend, class Vertex>
std::vector<VertexId<Backend>> bc_sources(const Graph<T, Backend>& graph,
                                          const BasicBcOptions<Vertex>& options) {
  if (options.sources && options.samples) {
    throw InvalidArgument("bc: give sources or samples, not both");
  }
  if (options.samples == 0U) throw InvalidArgument("bc: samples must be at least 1");
  if (options.sources) {
    for (const Vertex source : *options.sources) graph.check_vertex("bc", source);
    return {options.sources->begin(), options.sources->end()};
  }
  const Count n = graph.vertex_count();
  if (n > no_index) throw InvalidArgument("bc: with 2^32 vertices or more, give the sources");
  const std::vector<Index> sample = sample_indices(n, options.samples.value_or(n), options.seed);
  return {sample.begin(), sample.end()};
}

/// What each vertex's sum is divided by. Of the n - 1 sources that count for a vertex, a sample of
/// k has k, or k - 1 if the vertex is in it.
template <class T, class Backend, class Vertex>
Vector<double, Backend> bc_divisors(const Graph<T, Backend>& graph,
                                    const BasicBcOptions<Vertex>& options,
                                    const std::vector<VertexId<Backend>>& sources) {
  const auto n = graph.vertex_count();
  if (n <= 2) return {n, 1};
  const double others = n - 1;
  const auto divisor = [&](double counted) {
    return options.normalize ? counted * (others - 1)
                             : (graph.directed() ? 1 : 2) * counted / others;
  };
  const auto k = static_cast<double>(sources.size());
  Vector<double, Backend> divisors(n, divisor(options.samples ? k : others));
  if (options.samples && k > 1) assign(divisors, divisor(k - 1), sources);
  return divisors;
}

}  // namespace detail

/// For each vertex, the shares of shortest paths that pass through it.
template <class T, class Backend, class Vertex = Index>
BcResult<Backend> bc(const Graph<T, Backend>& graph, const BasicBcOptions<Vertex>& options = {}) {
  auto sources = detail::bc_sources(graph, options);
  const Reordered local(graph, sources.size());
  for (auto& source : sources) source = local.to_new(source);

  // centrality = Σ δ over the sources
  detail::Sweeps sweeps;
  const auto add = [&](auto& sum, const auto& edges, const auto& roots) {
    sweeps.run(edges, roots, [&](const auto& /*D*/, const auto& paths, auto& passed) {
      detail::add_dependencies(sum, roots, paths, passed);
    });
  };
  Vector<double, Backend> centrality = sum_over_sources(
      path_lengths("bc", local.graph(), options.weighted), sources, options.batch, add);
  assign(centrality, op::div, detail::bc_divisors(graph, options, sources));
  return {local.to_original(centrality)};
}

}  // namespace dioid
