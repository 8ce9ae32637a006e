// The kernels have 32-bit positions, and spend memory on every position of a dimension. A long
// dimension with few entries therefore gives positions only to some of its indices.
#pragma once

#include "values.hpp"

#include <dioid/containers/checks.hpp>

#include <algorithm>
#include <memory>
#include <span>

namespace dioid::graphblas {

/// The numbers of rows and columns, as the C API has them.
using Dimensions = std::array<Key, 2>;

inline constexpr int by_row = 0;
inline constexpr int by_column = 1;

/// The positions, or more than any memory holds.
inline Key area_of(Dimensions size) {
  Key area = 0;
  return __builtin_mul_overflow(size[by_row], size[by_column], &area) ? ~Key{0} : area;
}

/// One dimension. In a direct one, each index is its own position.
class Axis {
 public:
  /// Whether a direct axis is in proportion to this many entries.
  static bool may_be_direct(Key size, Count entries) {
    return size <= (1 << 18) || (size < no_index && size / 32 <= entries);
  }

  static Axis direct(Key size);
  /// An axis for these indices alone, which may come in any order and repeat.
  static Axis compact(Key size, std::span<const Key> keys);
  /// Whichever of the two suits an entry at each of the indices.
  static Axis holding(Key size, std::span<const Key> keys) {
    return may_be_direct(size, keys.size()) ? direct(size) : compact(size, keys);
  }

  /// A compact axis for indices that ascend.
  static Axis of_sorted(Key size, Array<Key> keys);

  Key size() const { return size_; }
  bool is_direct() const { return !keys_; }
  /// The number of positions.
  Index extent() const { return keys_ ? keys_->size() : size_; }
  /// The index at each position, in ascending order. Null for a direct axis.
  const Key* keys() const { return keys_ ? keys_->data() : nullptr; }
  Key key(Index position) const { return keys_ ? (*keys_)[position] : position; }

  /// The positions whose indices are below `key`.
  Index below(Key key) const {
    if (!keys_) return std::min(key, size_);
    return std::lower_bound(keys_->begin(), keys_->end(), key) - keys_->begin();
  }

  /// The position of an index, or `no_index`.
  Index find(Key key) const {
    const Index position = below(key);
    return position < extent() && this->key(position) == key ? position : no_index;
  }

  Array<Index> find(std::span<const Key> keys) const;

  /// Where each position lies on another axis, or `no_index`. Empty if each stays where it is.
  Array<Index> moves_to(const Axis& other) const;

  /// The same positions, as far as they lie in a shorter dimension.
  Axis prefix(Key size) const;

  /// Compact axes are equal if one is a copy of the other.
  bool operator==(const Axis&) const = default;

 private:
  Axis(Key size, std::shared_ptr<const Array<Key>> keys) : size_(size), keys_(std::move(keys)) {}

  Key size_;
  std::shared_ptr<const Array<Key>> keys_;
};

using Axes = std::array<Axis, 2>;

inline detail::Shape shape_of(const Axes& axes) {
  return {axes[by_row].extent(), axes[by_column].extent()};
}

}  // namespace dioid::graphblas
