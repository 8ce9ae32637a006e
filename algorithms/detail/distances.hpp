// The two ways to shortest distances behind `sssp`, over a min-plus semiring. Both improve a full
// vector of D in which infinity is `highest<D>()`, and write its finite entries to `result`.
#pragma once

#include <dioid/algorithms/bfs.hpp>

#include <bit>

namespace dioid {

/// Shortest paths do not exist, because a cycle of negative weight can be reached.
class NegativeCycle : public Error {
 public:
  NegativeCycle() : Error("sssp: a negative-weight cycle can be reached from the source") {}
};

namespace detail {

/// Adds lengths in D, and stops short of infinity.
template <class D>
struct ExtendPath {
  template <class T>
  DIOID_FUNCTION D operator()(D length, T weight) const {
    if constexpr (std::is_integral_v<D> && sizeof(D) < 8) {  // only for weights of 0 or more
      return static_cast<D>(op::Min{}(length + static_cast<Count>(weight), highest<D>() - 1U));
    } else {
      return op::SaturatingPlus{}(length, static_cast<D>(weight));
    }
  }
};

/// Returns false if some distance is too large for D.
template <class D, class Wide, class Backend>
bool keep_finite(Vector<Wide, Backend>& result, const Vector<D, Backend>& distance) {
  bool overflowed = false;
  reduce(overflowed, op::logical_or, zip(op::is_saturated, distance));
  if (!overflowed) select(result, op::bind_second(op::less, highest<D>()), distance);
  return !overflowed;
}

/// Meyer and Sanders, "Δ-stepping: a parallelizable shortest path algorithm", 2003.
template <class D, class T, class Backend>
Vector<D, Backend> delta_stepping(const Matrix<T, Backend>& A, const Vector<D, Backend>& start,
                                  double delta, Index target = no_index) {
  Vector<D, Backend> distance(A.nrows(), highest<D>());
  assign(distance, op::second, start);
  Buckets<D, Backend> queue(A.nrows(), delta);
  queue.insert(start);
  while (relax_nearest(distance, queue, semiring(op::min, ExtendPath<D>{}), A)) {
    if (target != no_index && stop_at(target, distance, queue)) break;
  }
  return distance;
}

/// A tree of shortest paths. Searching, and not just picking a tight edge for each vertex, keeps
/// cycles of weight zero out of it.
template <class D, class T, class Backend>
Vector<Index, Backend> path_tree(const Vector<D, Backend>& distance, const Matrix<T, Backend>& A,
                                 Index source) {
  const Lookup d(distance);
  const auto is_tight = [=] DIOID_FUNCTION(T weight, Index from, Index to) {
    return d.contains(from) && d.contains(to) && ExtendPath<D>{}(d[from], weight) <= d[to];
  };
  return tree_over<Backend>(subset(A, is_tight), source, A.nrows());
}

/// Bellman and Ford, over a frontier. A negative cycle soon takes its vertices below the length of
/// any simple path, which cuts them off from the tree: that shows long before round n.
template <class D, class T, class Backend>
bool bellman_ford(Vector<D, Backend>& result, const Matrix<T, Backend>& A, Index source) {
  Vector<D, Backend> distance(A.nrows(), highest<D>());
  Vector<D, Backend> frontier(A.nrows());
  distance.set(source, 0);
  frontier.set(source, 0);
  for (Count round = 1; frontier.nvals() > 0; ++round) {
    relax(distance, frontier, semiring(op::min, ExtendPath<D>{}), frontier, A);
    if (std::has_single_bit(round) || frontier.nvals() == 0) {
      select(result, op::bind_second(op::less, highest<D>()), distance);
      const bool cut_off = path_tree(result, A, source).nvals() < result.nvals();
      if (cut_off || distance.get(source) < D{}) throw NegativeCycle();
    }
    if (round > A.nrows()) throw NegativeCycle();
  }
  return keep_finite(result, distance);
}

}  // namespace detail
}  // namespace dioid
