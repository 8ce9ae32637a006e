// Priority queues over the ranks. Each keeps its own entries, and all agree on the slice in hand.
#pragma once

#include <dioid/distributed/products.hpp>

namespace dioid {

/// Rising buckets, as a near pile and a far one (Davidson, Baxter, Garland and Owens,
/// "Work-efficient parallel GPU methods for single-source shortest paths", 2014).
template <class T, class B>
requires std::is_arithmetic_v<T>
class Buckets<T, Distributed<B>> {
  using Priorities = Vector<T, Distributed<B>>;

 public:
  Buckets(Count size, double width) : width_(width), near_(size), far_(size) {
    if (!(width > 0)) {
      throw InvalidArgument("Buckets: the width must be positive, not " + std::to_string(width));
    }
    if (detail::dimension_of(near_).grid->size() == 1) alone_.emplace(size, width);
  }

  Count size() const { return near_.size(); }

  void insert(const Priorities& priorities) {
    if (alone_) return alone_->insert(priorities.local());
    select(near_, op::second, op::bind_second(op::less_equal, limit_), priorities);
    select(far_, op::second, op::bind_second(op::greater, limit_), priorities);
  }

  bool take_nearest(Priorities& frontier, const Priorities& current) {
    if (alone_) return alone_->take_nearest(detail::Inside::local(frontier), current.local());
    drop_stale(near_, current);
    if (near_.nvals() == 0) {
      drop_stale(far_, current);
      using namespace detail;
      const Maybe<T> least =
          fold_ranks(*dimension_of(far_).grid, op::min, total<T>(op::min, far_.local()));
      if (!least.present) return frontier.clear(), false;
      const double end = static_cast<double>(least.value) + width_;
      limit_ = end < static_cast<double>(highest<T>()) ? std::max(static_cast<T>(end), least.value)
                                                       : highest<T>();
      insert(std::exchange(far_, Priorities(size())));
    }
    frontier = std::exchange(near_, Priorities(size()));
    return true;
  }

 private:
  friend detail::Access;
  auto& data() { return alone_; }

  static void drop_stale(Priorities& pile, const Priorities& current) {
    detail::check_size("take_nearest", "the vector of priorities", current.size(), pile.size());
    Vector<T, B>& own = detail::Inside::local(pile);
    if (own.nvals() > 0) select(own, detail::IsCurrent<T>{Lookup(current.local())}, own);
  }

  double width_;
  /// The near pile has the priorities up to this.
  T limit_ = lowest<T>();
  Priorities near_;
  Priorities far_;
  /// A single rank need agree with none, and has this instead.
  std::optional<Buckets<T, B>> alone_;
};

template <class T, class B, class Multiply, class A>
bool relax_nearest(Vector<T, Distributed<B>>& w, Buckets<T, Distributed<B>>& queue,
                   Semiring<op::Min, Multiply> semiring, const Matrix<A, Distributed<B>>& edges) {
  if constexpr (std::invocable<const Multiply&, T, A>) {
    if (auto& alone = detail::Access::data(queue)) {
      return relax_nearest(detail::Inside::local(w), *alone, semiring, edges.local());
    }
  }
  Vector<T, Distributed<B>> frontier(w.size());
  if (!queue.take_nearest(frontier, w)) return false;
  relax(w, frontier, semiring, frontier, edges);
  queue.insert(frontier);
  return true;
}

template <std::unsigned_integral T, class B>
class PeelingBuckets<T, Distributed<B>> {
  using Counts = Vector<T, Distributed<B>>;

 public:
  explicit PeelingBuckets(const Counts& counts)
      : dimension_(detail::dimension_of(counts)), own_(counts.local()) {}

  Vector<bool, Distributed<B>> remaining() const { return {dimension_, own_.remaining()}; }
  Counts counts() const { return {dimension_, own_.counts()}; }
  T level() const { return own_.level(); }

  bool take_least(Counts& peeled) {
    if (take_all_up_to(peeled, level())) return true;
    const detail::Maybe<T> least = detail::fold_ranks(
        *dimension_.grid, op::min,
        detail::total<T>(op::min, zip(op::second, own_.remaining(), own_.counts())));
    return least.present && take_all_up_to(peeled, least.value);
  }

  bool take_all_up_to(Counts& peeled, T most) {
    dimension_.check("PeelingBuckets", "the output", detail::dimension_of(peeled));
    own_.take_all_up_to(detail::Inside::local(peeled), most);
    return peeled.nvals() > 0;
  }

  void lower(const Counts& amounts) {
    own_.lower(detail::local_input("lower", dimension_, amounts));
  }

 private:
  detail::Dimension dimension_;
  PeelingBuckets<T, B> own_;
};

}  // namespace dioid
