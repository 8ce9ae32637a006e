// Sweeps over the shortest paths of a distributed graph, with a product for each level.
#pragma once

#include <dioid/distributed/buckets.hpp>
#include <dioid/distributed/graph.hpp>
#include <dioid/graph_ops/many_sources.hpp>

namespace dioid {
namespace detail {

/// Calls `visit(level)` for the vertices that no cycle leads to, in topological order.
template <class B, class Visit>
void for_each_level(const Matrix<bool, Distributed<B>>& A, const Visit& visit) {
  PeelingBuckets waiting(row_lengths(Inside::parts(A).turned()));
  Vector<Index, Distributed<B>> level(A.nrows());
  Vector<Index, Distributed<B>> arrived(A.nrows());
  while (waiting.take_all_up_to(level, 0)) {
    visit(std::as_const(level));
    vxm(arrived, plus_pair, level, A);
    waiting.lower(arrived);
  }
}

/// A rank's vertices on one level. As a vector it would keep the bitmap that each use gives it.
template <class B>
class LevelList {
 public:
  template <class T>
  explicit LevelList(const Vector<T, Distributed<B>>& u) {
    const Slots slots = Access::data(u.local()).set().slots();
    list_ = tabulate<Index, B>(slots.count, SlotAt{slots});
  }

  Vector<bool, Distributed<B>> on(const Dimension& dimension) const {
    const auto set = IndexSet<B>::of_list(dimension.owners.local_size(), list_.clone());
    return {dimension, Vector<bool, B>(VectorData<bool, B>::uniform(set, true))};
  }

  struct SlotAt {
    Slots slots;
    DIOID_FUNCTION Index operator()(Count slot) const { return slots[slot]; }
  };

 private:
  Buffer<Index, B> list_;
};

template <class Add>
struct AddOnLevel {
  Add add;
  template <class X, class C>
  DIOID_FUNCTION X operator()(bool /*member*/, X x, C c) const {
    return static_cast<X>(add(x, c));
  }
};

/// The edges with d(i) + A(i, j) = d(j), for the distances d from the entries of `sources`.
template <class X, class T, class B>
Matrix<bool, Distributed<B>> tight_edges(const PathLengths<T, Distributed<B>>& lengths,
                                         const Vector<X, Distributed<B>>& sources) {
  using D = Distance<T>;
  const Count n = sources.size();
  Vector<D, Distributed<B>> distance(n);
  assign(distance(structure(sources)), D{});
  Buckets<D, Distributed<B>> queue(n, lengths.bucket_width);
  queue.insert(distance);
  while (relax_nearest(distance, queue, min_plus_in<D>, lengths.matrix)) {
  }
  D longest{};
  reduce(longest, op::max, distance);
  const Lookup d(distance);
  const auto is_tight = [=] DIOID_FUNCTION(T weight, Count from, Count to) {
    return d.contains(from) && IsTight<D>::holds(d[from], weight, d[to]);
  };
  Matrix<bool, Distributed<B>> tight = subset(lengths.matrix, is_tight).pattern();
  if (!may_lose_weights(lengths, longest)) return tight;

  Vector<bool, Distributed<B>> reached(n);
  Vector<Index, Distributed<B>> depth(n);
  assign(reached(structure(sources)), true);
  relax_until_stable(reached, depth, any_pair, tight);
  const Lookup hops(depth);
  const auto leads_on = [=] DIOID_FUNCTION(bool /*edge*/, Count from, Count to) {
    return d[from] < d[to] || hops[from] < hops[to];
  };
  return subset(tight, leads_on);
}

}  // namespace detail

/// Only `sweep_shortest_paths` makes one.
template <class B>
class Acyclic<bool, Distributed<B>> {
 public:
  Matrix<bool, Distributed<B>> edges;
  /// Only the edges from each level to the next belong.
  bool is_layered;
  std::shared_ptr<std::vector<detail::LevelList<B>>> levels =
      std::make_shared<std::vector<detail::LevelList<B>>>();
};

template <class T, class B>
detail::PathLengths<T, Distributed<B>> path_lengths(const char* caller,
                                                    const Graph<T, Distributed<B>>& graph,
                                                    bool weighted) {
  if (!detail::has_unequal_lengths(caller, graph, weighted)) return {caller, graph.matrix()};
  return {caller, graph.matrix(), graph.weights().least, bucket_width(graph)};
}

template <class X, class B, class Add, class Multiply, class T>
requires Multiplies<Multiply, X, bool> &&
    (!detail::IsAny<Add>)Acyclic<bool, Distributed<B>> sweep_shortest_paths(
        Vector<X, Distributed<B>>& x, Semiring<Add, Multiply> semiring,
        const detail::PathLengths<T, Distributed<B>>& lengths) {
  Vector<X, Distributed<B>> frontier = x;
  if constexpr (!std::is_same_v<T, bool>) {
    if (lengths.least > T{}) {
      const Acyclic<bool, Distributed<B>> D{detail::tight_edges(lengths, x), false};
      for_each_level(D.edges, [&](const auto& level) {
        assign(frontier(structure(level), replace), x);
        D.levels->emplace_back(frontier);
        vxm(x, semiring.add, semiring, frontier, D.edges);
      });
      return D;
    }
  }
  const Acyclic<bool, Distributed<B>> D{lengths.matrix.pattern(), true};
  while (frontier.nvals() > 0) {
    D.levels->emplace_back(frontier);
    vxm(frontier(!structure(x), replace), semiring, frontier, D.edges);
    assign(x, op::second, frontier);
  }
  return D;
}

/// x = b + A (x + c)
template <class X, class B, class Add, class Multiply, detail::SpreadOperand C>
void sweep_backward(Vector<X, Distributed<B>>& x, Semiring<Add, Multiply> semiring,
                    const Acyclic<bool, Distributed<B>>& A, const C& c) {
  const detail::Dimension dimension = detail::dimension_of(x);
  Vector<X, Distributed<B>> passed(x.size());
  for (Count l = A.levels->size(); l-- > 1;) {
    const auto level = (*A.levels)[l].on(dimension);
    assign(passed, zip(detail::AddOnLevel<Add>{semiring.add}, level, x, c));
    if (A.is_layered) {
      const auto before = (*A.levels)[l - 1].on(dimension);
      mxv(x(structure(before)), semiring.add, semiring, A.edges, passed);
    } else {
      mxv(x, semiring.add, semiring, A.edges, passed);
    }
  }
}

/// The searches run one after another, whatever `batch` is.
template <class T, class B, class Add>
Vector<double, Distributed<B>> sum_over_sources(
    const detail::PathLengths<T, Distributed<B>>& lengths, std::span<const Count> sources,
    std::optional<Index> batch, const Add& add) {
  detail::check_batch(lengths.caller, batch);
  const Count n = lengths.matrix.nrows();
  Vector<double, Distributed<B>> sum(n, 0.0);
  detail::JobCounter counter(sources.size());
  for (const Count source : sources) {
    Vector<bool, Distributed<B>> root(n);
    root.set(source, true);
    add(sum, lengths, root);
    counter.count_one();
  }
  return sum;
}

}  // namespace dioid
