// Single-source shortest paths: the least d with d = min(d, d min.+ A) and d(source) = 0. Without
// negative weights, the nearest vertices are relaxed first, a bucket at a time (Meyer and Sanders,
// "Δ-stepping: a parallelizable shortest path algorithm", 2003). With them, it is Bellman-Ford.
#pragma once

#include <dioid/algorithms/bfs.hpp>
#include <dioid/graph_ops/acyclic_data.hpp>
#include <dioid/graph_ops/distances.hpp>
#include <dioid/graph_ops/path_trees.hpp>

#include <bit>
#include <optional>

namespace dioid {

/// Where `sssp` starts and stops, and what it returns.
template <class Vertex>
struct BasicSsspOptions {
  Vertex source = 0;
  /// Also find a tree of shortest paths.
  bool parents = false;
  /// The greatest width of a bucket; by default it follows from the weights and the degrees.
  std::optional<double> delta = {};
  /// Stop once this vertex's distance is known. Farther vertices may then be left out.
  std::optional<Vertex> target = {};
  /// Leave out the vertices that are farther than this. No weight may then be negative.
  std::optional<double> cutoff = {};
};
using SsspOptions = BasicSsspOptions<Index>;

/// Vertices that were not reached have no entries.
template <class D, class Backend = Cpu>
struct SsspResult {
  Vector<D, Backend> distance;
  /// Empty unless asked for. The source is its own parent.
  Vector<VertexId<Backend>, Backend> parent;
};

namespace detail {

/// Whether no path through the queue can improve on the target's distance, or end within `limit`.
/// If so, `limit` becomes the greatest distance that is known to be final.
template <class D, class Backend>
bool may_stop(D& limit, VertexId<Backend> target, const Vector<D, Backend>& distance,
              Buckets<D, Backend>& queue) {
  const D known = target < distance.size() ? *distance.get(target) : highest<D>();
  if (std::min(known, limit) == highest<D>()) return false;
  Vector<D, Backend> nearest(distance.size());
  if (!queue.take_nearest(nearest, distance)) return false;
  queue.insert(nearest);
  D least{};
  reduce(least, op::min, nearest);
  if (least < known && least <= limit) return false;
  limit = std::min(known, limit);
  return true;
}

/// Returns a full vector, with `highest<D>()` where there is no path from the entries of `start`.
template <class D, class T, class Backend>
Vector<D, Backend> delta_stepping(const Matrix<T, Backend>& A, const Vector<D, Backend>& start,
                                  double delta,
                                  VertexId<Backend> target = highest<VertexId<Backend>>(),
                                  double cutoff = highest<double>()) {
  Vector<D, Backend> distance(A.nrows(), highest<D>());
  assign(distance, op::second, start);
  Buckets<D, Backend> queue(A.nrows(), delta);
  queue.insert(start);
  D limit = cutoff < static_cast<double>(highest<D>()) ? static_cast<D>(cutoff) : highest<D>();
  // d = min(d, b min.+ A), where b is the nearest bucket; the entries that fall are queued again
  while (relax_nearest(distance, queue, min_plus_in<D>, A)) {
    if (may_stop(limit, target, distance, queue)) break;
  }
  const auto cut = [=] DIOID_FUNCTION(D length) { return length > limit ? highest<D>() : length; };
  if (limit < highest<D>()) apply(distance, cut, distance);
  return distance;
}

/// A tree of the edges with d(i) + A(i, j) = d(j). Searching, and not just picking such an edge for
/// each vertex, keeps cycles of weight zero out of it.
template <class Length, class T, class Backend>
Vector<VertexId<Backend>, Backend> shortest_path_tree(const Vector<Length, Backend>& distance,
                                                      const Matrix<T, Backend>& A,
                                                      VertexId<Backend> source) {
  const Lookup d(distance);
  const auto is_tight = [=] DIOID_FUNCTION(T weight, Count from, Count to) {
    return d.contains(from) && d.contains(to) && may_end_in(d[to], d[from], weight, from);
  };
  return search_tree(subset(A, is_tight), source);
}

/// Follows the edges of `A`, which has no negative ones, from `fallen` until no distance falls.
/// Those that do join `fallen`.
template <class D, class T, class Backend>
void settle(Vector<D, Backend>& distance, Vector<D, Backend>& fallen, const Matrix<T, Backend>& A,
            double delta) {
  Buckets<D, Backend> queue(A.nrows(), delta);
  queue.insert(fallen);
  for (Vector<D, Backend> nearest(A.nrows()); queue.take_nearest(nearest, distance);) {
    assign(fallen, op::second, nearest);
    // d = min(d, b min.+ A)
    relax(distance, nearest, min_plus_in<D>, nearest, A);
    queue.insert(nearest);
  }
}

/// One pass in topological order, which settles the vertices that no cycle leads to. Those whose
/// distances fall join `fallen`.
template <class D, class T, class Backend>
void settle_acyclic(Vector<D, Backend>& distance, Vector<D, Backend>& fallen,
                    const Matrix<T, Backend>& A) {
  Vector<D, Backend> reached(A.nrows());
  for_each_level(A.pattern(), [&](const auto& level) {
    select(reached(structure(level), replace), op::bind_second(op::less, highest<D>()), distance);
    // d = min(d, d(level) min.+ A)
    relax(distance, reached, min_plus_in<D>, reached, A);
    assign(fallen, op::second, reached);
  });
}

/// Returns nothing if a lap of some cycle makes a `Length` less. That soon takes the cycle's
/// vertices below any simple path and cuts them off from the tree, long before round n.
template <class Length, class Least, class T, class Backend>
std::optional<SsspResult<Distance<T>, Backend>> bellman_ford(const Graph<T, Backend>& graph,
                                                             VertexId<Backend> source,
                                                             Least least) {
  using D = Distance<T>;
  const Matrix<T, Backend>& A = graph.matrix();
  const auto n = A.nrows();
  const Length no_path{highest<D>()};
  Vector<Length, Backend> distance(n, no_path);
  Vector<Length, Backend> frontier(n);
  Vector<Length, Backend> reached(n);
  Vector<VertexId<Backend>, Backend> parent(n);
  distance.set(source, Length{});
  frontier.set(source, Length{});
  Matrix<T, Backend> not_negative(n, n);
  for (Count round = 1, visits = 0; frontier.nvals() > 0; ++round) {
    if (round > n) return std::nullopt;
    // Once plain rounds prove wasteful, each takes a path over one more negative edge, and any
    // number of others (Dinitz and Itzhak, "Hybrid Bellman-Ford-Dijkstra algorithm", 2017).
    if constexpr (std::is_same_v<Length, D>) {
      const bool was_wasteful = visits > 16 * Count{n};
      visits += frontier.nvals();
      if (visits > 16 * Count{n}) {
        if (!was_wasteful) {
          settle_acyclic(distance, frontier, A);
          select(not_negative, op::bind_second(op::greater_equal, T{}), A);
        }
        settle(distance, frontier, not_negative, bucket_width(graph));
      }
    }
    // d = min(d, f min.+ A), and f becomes the entries that fell
    relax(distance, frontier, semiring(least, ExtendPath<Length>{}), frontier, A);
    if (std::has_single_bit(round) || frontier.nvals() == 0) {
      select(reached, op::bind_second(op::less, no_path), distance);
      parent = shortest_path_tree(reached, A, source);
      if (parent.nvals() < reached.nvals() || *distance.get(source) < Length{}) return std::nullopt;
    }
  }
  Vector<D, Backend> length(n);
  assign(length, reached);
  return {{finite_distances("sssp", length), parent}};
}

template <class T, class Backend>
SsspResult<Distance<T>, Backend> with_negative_weights(const Graph<T, Backend>& graph,
                                                       VertexId<Backend> source) {
  auto paths = bellman_ford<Distance<T>>(graph, source, op::min);
  if constexpr (std::is_floating_point_v<T>) {
    // Rounding alone can shorten a path on a cycle of weight zero: (0.7 + 12.3) - 12.3 < 0.7.
    using Path = BoundedPath<T, VertexId<Backend>>;
    if (!paths) paths = bellman_ford<Path>(graph, source, monoid(op::min, Path{highest<T>()}));
  }
  if (!paths) throw NegativeCycle();
  return *paths;
}

}  // namespace detail

/// The least total weight of a path from the source to each vertex. Throws NegativeCycle.
template <class T, class Backend, class Vertex = Index>
SsspResult<Distance<T>, Backend> sssp(const Graph<T, Backend>& graph,
                                      const BasicSsspOptions<Vertex>& options = {}) {
  graph.check_vertex("sssp", options.source);
  if (options.target) graph.check_vertex("sssp", *options.target);
  const auto [least, greatest, typical] = graph.weights();
  if (!(least <= greatest)) throw InvalidArgument("sssp: a weight is NaN");
  if (options.delta && !(*options.delta > 0)) throw InvalidArgument("sssp: delta must be positive");
  if (options.cutoff && (!(*options.cutoff >= 0) || op::less(least, 0))) {
    throw InvalidArgument("sssp: with a cutoff, neither it nor any weight may be negative");
  }
  const auto n = graph.vertex_count();

  if (op::less(least, 0)) {
    auto paths = detail::with_negative_weights(graph, options.source);
    if (!options.parents) paths.parent.clear();
    return paths;
  }

  const Reordered local(graph, 1);
  const VertexId<Backend> target = options.target ? local.to_new(*options.target) : n;
  const double delta = options.delta.value_or(bucket_width(graph));
  const auto distance = exact_distances("sssp", graph, [&]<class D>(D zero) {
    Vector<D, Backend> start(n);
    start.set(local.to_new(options.source), zero);
    return local.to_original(detail::delta_stepping(local.graph().matrix(), start, delta, target,
                                                    options.cutoff.value_or(highest<double>())));
  });
  if (!options.parents) return {distance, Vector<VertexId<Backend>, Backend>(n)};
  return {distance, detail::shortest_path_tree(distance, graph.matrix(), options.source)};
}

}  // namespace dioid
