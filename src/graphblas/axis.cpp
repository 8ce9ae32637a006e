#include "axis.hpp"

#include "errors.hpp"

#include <dioid/cpu/simd.hpp>

namespace dioid::graphblas {
namespace {

void check_extent(Key extent) {
  if (extent < no_index) return;
  fail(GrB_OUT_OF_MEMORY, std::to_string(extent) +
                              " indices of one dimension would be in use, but " +
                              std::to_string(no_index - 1) + " is the limit");
}

}  // namespace

Axis Axis::direct(Key size) {
  check_extent(size);
  return {size, nullptr};
}

Axis Axis::compact(Key size, std::span<const Key> keys) {
  Array<Key> sorted(keys.begin(), keys.end());
  if (!std::is_sorted(keys.begin(), keys.end())) {
    detail::cpu::sort_ascending(sorted.data(), sorted.size());
  }
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
  return of_sorted(size, std::move(sorted));
}

Axis Axis::of_sorted(Key size, Array<Key> keys) {
  check_extent(keys.size());
  if (keys.size() < keys.capacity() / 4 * 3) keys.shrink_to_fit();
  return {size, detail::make_pooled<Array<Key>>(std::move(keys))};
}

Array<Index> Axis::find(std::span<const Key> keys) const {
  if (is_direct()) return {keys.begin(), keys.end()};
  Array<Index> positions(keys.size(), no_index);
  const Key* sorted = this->keys();
  // Binary searches that advance side by side wait for their cache misses together.
  constexpr Count width = 32;
  for (Count first = 0; first < keys.size() && extent() > 0; first += width) {
    const Count count = std::min<Count>(width, keys.size() - first);
    Index at[width] = {};
    for (Index length = extent(); length > 1; length -= length / 2) {
      for (Count s = 0; s < count; ++s) {
        at[s] += (sorted[at[s] + length / 2] <= keys[first + s]) * (length / 2);
      }
    }
    for (Count s = 0; s < count; ++s) {
      if (sorted[at[s]] == keys[first + s]) positions[first + s] = at[s];
    }
  }
  return positions;
}

Array<Index> Axis::moves_to(const Axis& other) const {
  if (keys_ == other.keys_ && extent() <= other.extent()) return {};
  Array<Index> positions(extent());
  const Index end = other.extent();
  for (Index p = 0, q = 0; p < positions.size(); ++p) {
    if (other.is_direct()) q = other.below(key(p));
    while (q < end && other.key(q) < key(p)) ++q;
    positions[p] = q < end && other.key(q) == key(p) ? q : no_index;
  }
  return positions;
}

Axis Axis::prefix(Key size) const {
  if (size == size_) return *this;
  return is_direct() ? direct(size) : compact(size, {keys(), below(size)});
}

}  // namespace dioid::graphblas
