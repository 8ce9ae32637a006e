// Order statistics, from small samples that the host sorts.
#pragma once

#include <dioid/ops/output.hpp>

#include <algorithm>
#include <vector>

namespace dioid {
namespace detail {

/// An entry, in the order of falling values and then rising indices. NaN comes last.
template <class T>
struct Ranked {
  T value;
  Index index;

  DIOID_FUNCTION static bool above(T a, T b) {
    return b < a || (same_value(a, a) && !same_value(b, b));
  }
  DIOID_FUNCTION bool operator<(const Ranked& other) const {
    return above(value, other.value) || (!above(other.value, value) && index < other.index);
  }
};

/// Keeps the entries up to a pivot, or those after it.
template <class T>
struct SideOf {
  Ranked<T> pivot;
  bool after;
  DIOID_FUNCTION bool operator()(T value, Index i) const {
    return (pivot < Ranked<T>{value, i}) == after;
  }
};

template <class T, class B>
std::vector<Ranked<T>> sorted_sample(const VectorData<T, B>& u) {
  const Slots slots = u.set().slots();
  const SlotValues<T> values = u.along(u.set());
  const Count samples = std::min(slots.count, order_samples);
  const auto picked = tabulate<Ranked<T>, B>(samples, [=] DIOID_FUNCTION(Count s) {
    const Count slot = s * slots.count / samples;
    return Ranked<T>{values(slot, slots[slot]), slots[slot]};
  });
  std::vector<Ranked<T>> sample = download<B>(picked.data(), samples);
  std::sort(sample.begin(), sample.end());
  return sample;
}

/// Quickselect. `rank` counts from 1, and `pool` has that many entries.
template <class T, class B>
Ranked<T> entry_of_rank(VectorData<T, B> pool, Count rank) {
  while (true) {
    const std::vector<Ranked<T>> sample = sorted_sample(pool);
    const Count count = pool.set().count();
    if (sample.size() == count) return sample[rank - 1];
    const Ranked<T> pivot = sample[std::min(rank * order_samples / count + 1, order_samples - 2)];
    auto front = keep_entries(pool, SideOf<T>{pivot, false});
    if (front.set().count() >= rank) {
      pool = std::move(front);
    } else {
      rank -= front.set().count();
      pool = keep_entries(pool, SideOf<T>{pivot, true});
    }
  }
}

template <class T, class B, class Array>
T sampled_quantile(Array values, Count count, double share) {
  if (!(share >= 0 && share <= 1)) {
    throw InvalidArgument("estimate_quantile: the share must lie between 0 and 1");
  }
  std::vector<T> sample = even_sample<T, B>(values, count);
  std::sort(sample.begin(), sample.end());
  return sample.empty() ? T{} : T(sample[static_cast<Count>(share * (sample.size() - 1))]);
}

}  // namespace detail

/// Sets `w` to the `count` largest entries of `u`. Of equal ones, those with lower indices win.
template <class T, class B>
void select_largest(Vector<T, B>& w, const Vector<T, B>& u, Count count) {
  detail::check_size("select_largest", "the output", w.size(), u.size());
  if (count == 0) return w.clear();
  const auto& entries = detail::Access::data(u);
  detail::Access::data(w) =
      count >= u.nvals()
          ? entries
          : detail::keep_entries(entries,
                                 detail::SideOf<T>{detail::entry_of_rank(entries, count), false});
}

/// One of the values of A, which are not NaN, that about this share of them lie below; judged by a
/// sample. Without entries it is zero.
template <class T, class B>
T estimate_quantile(const Matrix<T, B>& A, double share) {
  return detail::sampled_quantile<T, B>(detail::Access::data(A).csr.values(), A.nvals(), share);
}

}  // namespace dioid
