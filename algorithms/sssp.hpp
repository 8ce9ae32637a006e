// Single-source shortest paths: delta-stepping or, with negative weights, Bellman-Ford.
#pragma once

#include <dioid/algorithms/detail/distances.hpp>

#include <cmath>
#include <cstdint>
#include <optional>

namespace dioid {

/// Where `sssp` starts and stops, and what it returns.
struct SsspOptions {
  Index source = 0;
  /// Also find a tree of shortest paths.
  bool parents = false;
  /// The width of a bucket; by default it follows from the weights and the degrees.
  std::optional<double> delta = {};
  /// Stop once this vertex's distance is known. Farther vertices may then be left out.
  std::optional<Index> target = {};
};

/// Integer weights add up exactly, in 64 bits.
template <class T>
using Distance =
    std::conditional_t<std::is_integral_v<T> && !std::is_same_v<T, std::uint64_t>, std::int64_t, T>;

/// Vertices that were not reached have no entries.
template <class D, class Backend = Cpu>
struct SsspResult {
  Vector<D, Backend> distance;
  /// Empty unless asked for. The source is its own parent.
  Vector<Index, Backend> parent;
};

namespace detail {

/// Returns false if some distance is too large for D.
template <class D, class T, class Backend>
bool distances_in(Vector<Distance<T>, Backend>& result, const Graph<T, Backend>& graph,
                  const SsspOptions& options) {
  const Reordered local(graph);
  Vector<D, Backend> start(graph.vertex_count());
  start.set(local.to_new(options.source), 0);
  const Index target = options.target ? local.to_new(*options.target) : no_index;
  const double delta = options.delta.value_or(bucket_width(graph));
  return keep_finite(
      result, local.to_original(delta_stepping(local.graph().matrix(), start, delta, target)));
}

/// Tries the narrow types that the distances are likely to fit: more of them stay in the cache.
template <class T, class Backend>
bool narrow_distances(Vector<Distance<T>, Backend>& result, const Graph<T, Backend>& graph,
                      const SsspOptions& options) {
  if constexpr (std::is_integral_v<T> && sizeof(T) <= 4) {
    // Across a planar graph it is some sqrt(n) hops, each about a vertex's least weight.
    const double n = graph.vertex_count();
    const double hop = graph.weights().typical * n / (graph.matrix().nvals() + 1.0);
    const double likely = graph.weights().greatest + 4 * std::sqrt(n) * hop;
    if constexpr (relaxes_quickly<std::uint16_t, Backend>) {
      if (likely < 0x1p16 && distances_in<std::uint16_t>(result, graph, options)) return true;
    }
    return likely < 0x1p32 && distances_in<std::uint32_t>(result, graph, options);
  } else {
    return false;
  }
}

}  // namespace detail

/// The least total weight of a path from the source to each vertex. Throws NegativeCycle.
template <class T, class Backend>
SsspResult<Distance<T>, Backend> sssp(const Graph<T, Backend>& graph,
                                      const SsspOptions& options = {}) {
  using D = Distance<T>;
  graph.check_vertex("sssp", options.source);
  if (options.target) graph.check_vertex("sssp", *options.target);
  const auto [least, greatest, typical] = graph.weights();
  if (!(least <= greatest)) throw InvalidArgument("sssp: a weight is NaN");
  if (options.delta && !(*options.delta > 0)) throw InvalidArgument("sssp: delta must be positive");

  const Matrix<T, Backend>& A = graph.matrix();
  SsspResult<D, Backend> result{Vector<D, Backend>(A.nrows()), Vector<Index, Backend>(A.nrows())};
  const bool in_range = op::less(least, 0)
                            ? detail::bellman_ford(result.distance, A, options.source)
                            : detail::narrow_distances(result.distance, graph, options) ||
                                  detail::distances_in<D>(result.distance, graph, options);
  if (!in_range) throw InvalidArgument("sssp: a path's length is beyond the range of its type");
  if (options.parents) result.parent = detail::path_tree(result.distance, A, options.source);
  return result;
}

}  // namespace dioid
