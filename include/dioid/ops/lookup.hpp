#pragma once

#include <dioid/ops/output.hpp>

namespace dioid {

/// Lets a functor read any entry of a vector. It is valid until the vector changes or goes.
template <class T, class DistributedBackend = void>
class Lookup {
 public:
  template <class B>
  explicit Lookup(const Vector<T, B>& u)
      : present_(detail::Access::data(u).set().mask()),
        values_(detail::Access::data(u).by_index()) {}

  DIOID_FUNCTION bool contains(Index i) const { return present_.allows(i); }

  /// The entry at `i`, which must be there.
  DIOID_FUNCTION T operator[](Index i) const { return values_[i]; }

  /// Starts loading that entry into the cache.
  [[gnu::always_inline]] DIOID_FUNCTION void prefetch(Index i) const {
    if (values_.array) detail::prefetch(values_.array + i);
  }

 private:
  detail::BitMask present_;
  detail::Values<T> values_;
};

}  // namespace dioid
