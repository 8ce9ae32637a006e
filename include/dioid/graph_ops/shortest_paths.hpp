// Sums over all shortest paths from some sources. The edges of those paths form an acyclic graph:
// with equal lengths, that of a breadth-first search, and otherwise that of the tight edges, which
// have d(i) + A(i, j) = d(j) for the distances d.
#pragma once

#include <dioid/graph_ops/distances.hpp>
#include <dioid/graph_ops/level_graph.hpp>
#include <dioid/ops/buckets.hpp>

#include <algorithm>
#include <optional>
#include <string>

namespace dioid {
namespace detail {

template <class T, class B>
struct PathLengths {
  const char* caller;
  /// It stores no values if the lengths are all equal.
  Matrix<T, B> matrix;
  T least{};
  double bucket_width = 1;

  /// The same lengths in another handle on the matrix, or in copies of it.
  PathLengths in(const Matrix<T, B>& other) const { return {caller, other, least, bucket_width}; }
};

/// Real lengths are tied if they differ by no more than this part.
template <class D>
inline constexpr D rounding = std::is_integral_v<D> ? 0
                              : sizeof(D) == 4      ? 1e-6
                                                    : 1e-12;

template <class D>
struct IsTight {
  const D* distance;

  template <class T>
  DIOID_FUNCTION bool operator()(T weight, Index from, Index to) const {
    return holds(distance[from], weight, distance[to]);
  }

  template <class T>
  DIOID_FUNCTION static bool holds(D tail, T weight, D head) {
    if constexpr (std::is_integral_v<D>) {
      return (tail < head) & (head - tail == D(weight));
    } else {
      // Infinite or NaN if the tail is not reached. A tie is also much less than the last edge.
      const D excess = tail + weight - head;
      return excess <= op::Min{}(rounding<D> * head, D(weight) / 16);
    }
  }
};

/// Delta-stepping, in a full vector that is infinite wherever the sources lead.
template <class D, class T, class B>
void lower_distances(Vector<D, B>& distance, const PathLengths<T, B>& lengths,
                     const IndexSetPtr<B>& sources) {
  const Vector<D, B> start(VectorData<D, B>::uniform(sources, D{}));
  assign(distance, op::second, start);
  Buckets<D, B> queue(distance.size(), lengths.bucket_width);
  queue.insert(start);
  while (relax_nearest(distance, queue, min_plus_in<D>, lengths.matrix)) {
  }
}

/// Whether a weight may be lost in a sum, so that tight edges could close a cycle.
template <class D, class T, class B>
bool may_lose_weights(const PathLengths<T, B>& lengths, D longest) {
  if (op::is_saturated(longest)) {
    throw InvalidArgument(std::string(lengths.caller) +
                          ": a path's length is beyond the range of its type");
  }
  return rounding<D> > 0 && lengths.least <= rounding<D> * longest;
}

/// Of the tight edges that gain no distance, keeps those on the paths of fewest edges.
template <class D, class B>
void break_cycles(Matrix<bool, B>& tight, const D* distance, const IndexSetPtr<B>& sources) {
  Vector<Index, B> depth(tight.nrows());
  Vector<bool, B> reached = pattern_on(sources);
  relax_until_stable(reached, depth, any_pair, tight);
  const Lookup hops(depth);
  const auto leads_on = [=] DIOID_FUNCTION(bool /*edge*/, Index from, Index to) {
    return distance[from] < distance[to] || hops[from] < hops[to];
  };
  select(tight, leads_on, tight);
}

/// The graph of the tight edges, by a pass over the whole matrix.
template <class T, class B>
AcyclicData<bool, B> all_tight_edges(const PathLengths<T, B>& lengths,
                                     const IndexSetPtr<B>& sources) {
  using D = Distance<T>;
  const Index n = lengths.matrix.nrows();
  Vector<D, B> distance(n, highest<D>());
  lower_distances(distance, lengths, sources);
  const D* d = Access::data(distance).writable_values();
  const auto if_reached = [=] DIOID_FUNCTION(Count v) { return d[v] < highest<D>() ? d[v] : D{}; };
  const bool may_cycle =
      may_lose_weights(lengths, B::template reduce<D>(n, op::max, if_reached).value);

  const Csr<T, B> A = Access::data(lengths.matrix).by_rows();
  const T* weights = A.values().array;
  const IsTight<D> is_tight{d};
  const auto kept = select_entries(*A.sparsity, [=] DIOID_FUNCTION(Index i, Index j, Count e) {
    return is_tight(weights[e], i, j);
  });
  Matrix<bool, B> tight(keep_selected(A.pattern(), kept));
  if (may_cycle) break_cycles(tight, d, sources);

  AcyclicData<bool, B> graph = in_topological_order(tight);
  graph.vertices =
      keep_entries(Access::data(distance), op::bind_second(op::less, highest<D>())).shared_set();
  // The vertices that were not reached have no edges, and so lie on the first level.
  if (Stage<B>& first = graph.stages.front(); !first.is_listed) {
    first.level = intersect(*first.level, Filter<B>{graph.vertices.get()});
  }
  return graph;
}

/// The vertices that the sources reach, or null once those have more than a few of the edges.
template <class B>
IndexSetPtr<B> few_reached(const char* caller, const Matrix<bool, B>& A,
                           const IndexSetPtr<B>& sources) {
  // Starting a step costs about as much as this many edges.
  constexpr Count step_cost = 256;
  const Count budget = (A.nrows() + A.nvals()) / 64;
  if (budget < 4 * step_cost) return nullptr;
  Vector<bool, B> reached = pattern_on(sources);
  auto search = start_search(caller, reached, any_pair, A);
  for (Count spent = 0; !search.is_done();) {
    const Route route = search.route();
    spent += step_cost + route.edges;
    if (spent > budget) return nullptr;
    search.step(route);
  }
  return std::move(search).finish().vertices;
}

/// The same graph at a cost in proportion to it, if the sources reach few vertices.
template <class T, class B>
std::optional<AcyclicData<bool, B>> few_tight_edges(const PathLengths<T, B>& lengths,
                                                    const IndexSetPtr<B>& sources) {
  using D = Distance<T>;
  const Csr<T, B> A = Access::data(lengths.matrix).by_rows();
  if (!B::suits_listing(*A.sparsity, {}, 0)) return std::nullopt;
  AcyclicData<bool, B> graph{lengths.matrix.pattern(), nullptr};
  graph.vertices = few_reached(lengths.caller, graph.matrix, sources);
  if (!graph.vertices || graph.vertices->count() == 0) return std::nullopt;

  // No push leaves those vertices, so the other distances are never set or read.
  const Index n = A.shape().rows;
  Vector<D, B> distance(VectorData<D, B>::dense(IndexSet<B>::all(n), Buffer<D, B>(n)));
  D* d = Access::data(distance).writable_values();
  graph.vertices->visit([=] DIOID_FUNCTION(Count, Index v) { d[v] = highest<D>(); });
  lower_distances(distance, lengths, sources);

  const Slots reached = graph.vertices->slots();
  PooledVector<Index> order(reached.count);
  for (Count slot = 0; slot < reached.count; ++slot) order[slot] = reached[slot];
  std::sort(order.begin(), order.end(), [d](Index u, Index v) { return d[u] < d[v]; });
  if (may_lose_weights(lengths, d[order.back()])) return std::nullopt;

  const auto is_tight = [d, rows = A.rows(), weights = A.values().array](Index i, Index j) {
    return IsTight<D>{d}(weights[rows.position(i, j)], i, j);
  };
  B::list_edges(graph.listed, *A.sparsity, {order.data(), order.size()}, is_tight);
  graph.stages.push_back({nullptr, true, 0, graph.listed.size});
  return graph;
}

template <class T, class B>
AcyclicData<bool, B> tight_edges(const PathLengths<T, B>& lengths, const IndexSetPtr<B>& sources) {
  if constexpr (SequencesEdges<B>) {
    if (auto graph = few_tight_edges(lengths, sources)) return std::move(*graph);
  }
  return all_tight_edges(lengths, sources);
}

/// Checks the weights, if they are to be lengths.
template <class T, class B>
bool has_unequal_lengths(const char* caller, const Graph<T, B>& graph, bool weighted) {
  if (!weighted || graph.matrix().nvals() == 0) return false;
  const WeightSummary<T>& weights = graph.weights();
  if (!(weights.least > T{} && weights.greatest < highest<double>())) {
    throw InvalidArgument(std::string(caller) + ": weights must be positive and finite");
  }
  return weights.least < weights.greatest;
}

}  // namespace detail

/// A graph's edges as an operand of `sweep_shortest_paths` and `sum_over_sources`. Each has length
/// 1 or, if `weighted`, its weight, which must be positive and finite. Errors, also those of later
/// searches, are in the name of `caller`.
template <class T, class B>
detail::PathLengths<T, B> path_lengths(const char* caller, const Graph<T, B>& graph,
                                       bool weighted) {
  using namespace detail;
  if (has_unequal_lengths(caller, graph, weighted)) {
    return {caller, graph.matrix(), graph.weights().least, bucket_width(graph)};
  }
  const MatrixData<T, B>& A = Access::data(graph.matrix());
  return {caller, Matrix<T, B>(MatrixData<T, B>{{A.csr.sparsity, nullptr, T{1}}, A.flipped})};
}

/// Returns the graph D of the edges on shortest paths from the entries of b, each with the value
/// `true`, and replaces b by the x with x = b + x D, which has an entry at each vertex that they
/// reach. The sum starts from the monoid's identity, so `op::any` does not serve.
template <class X, class B, class Add, class Multiply, class T>
requires Multiplies<Multiply, X, bool> &&(!detail::IsAny<Add>)Acyclic<bool, B> sweep_shortest_paths(
    Vector<X, B>& x, Semiring<Add, Multiply> semiring, const detail::PathLengths<T, B>& lengths) {
  using namespace detail;
  constexpr const char* operation = "sweep_shortest_paths";
  if constexpr (!std::is_same_v<T, bool>) {  // whose positive values are all equal
    if (Access::data(lengths.matrix).csr.stored) {
      check_size(operation, "the sources", x.size(), lengths.matrix.nrows());
      AcyclicData<bool, B> graph = tight_edges(lengths, Access::data(x).shared_set());
      const Vector<X, B> start = x;
      x = Vector<X, B>(
          VectorData<X, B>::uniform(graph.vertices, semiring.add.template identity<X>()));
      X* values = Access::data(x).writable_values();
      add_into(values, op::second, start);
      sweep_stages_forward(values, semiring, graph);
      return Acyclic<bool, B>(std::move(graph));
    }
  }
  return Acyclic<bool, B>(start_search(operation, x, semiring, lengths.matrix.pattern()).finish());
}

}  // namespace dioid
