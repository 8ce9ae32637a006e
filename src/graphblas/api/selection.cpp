#include "selection.hpp"

namespace dioid::graphblas {
namespace {

Selection range_in(const Key* bounds, Key kind) {
  const auto bound = [=](int at) { return std::min(bounds[at], longest_dimension); };
  const Key first = bound(0);
  const Key last = bound(1);
  const auto step = static_cast<std::int64_t>(kind == GxB_RANGE ? 1 : bound(2));
  const bool backwards = kind == GxB_BACKWARDS;
  if (step == 0 || (backwards ? first < last : last < first)) return {nullptr, 0};
  const Key count = (backwards ? first - last : last - first) / step + 1;
  return {nullptr, count, first, backwards ? -step : step};
}

Positions listed_on(const Axis& axis, std::span<const Key> keys) {
  const Axis every = Axis::direct(keys.size());
  Array<Index> list = axis.find(keys);
  if (axis.is_direct() || std::find(list.begin(), list.end(), no_index) == list.end()) {
    return {std::move(list), every.extent(), every};
  }
  Array<Key> found;
  for (Key p = 0; p < keys.size(); ++p) {
    if (list[p] != no_index) found.push_back(p);
  }
  std::erase(list, no_index);
  return {std::move(list), static_cast<Index>(found.size()), Axis::compact(keys.size(), found)};
}

/// A range may be far longer than the axis, so this walks the positions between its ends.
Positions range_on(const Axis& axis, Selection range) {
  const auto [lowest, highest] = std::minmax({range[0], range[range.count - 1]});
  Array<Index> list;
  Array<Key> found;
  for (Index p = axis.below(lowest), end = axis.below(highest + 1); p < end; ++p) {
    if (const std::optional<Key> place = range.place_of(axis.key(p))) {
      list.push_back(p);
      found.push_back(*place);
    }
  }
  if (range.step < 0) std::reverse(list.begin(), list.end());
  return {std::move(list), static_cast<Index>(found.size()), Axis::compact(range.count, found)};
}

}  // namespace

Selection Selection::of(const Key* indices, Key count, Key whole, Key implied) {
  const bool is_range = count >= GxB_BACKWARDS && count <= GxB_RANGE;
  if (non_null(indices, "a list of indices") == GrB_ALL) {
    if (follows_suitesparse) return {nullptr, whole};
    return {nullptr, count == 0 || is_range ? implied : count};
  }
  if (is_range) return range_in(indices, count);
  require(count <= longest_dimension, GrB_INVALID_VALUE, "a list has more than 2^60 indices");
  return {indices, count};
}

std::optional<Key> Selection::place_of(Key index) const {
  const auto distance = static_cast<std::int64_t>(index - first);
  const auto place = static_cast<Key>(distance / step);
  return distance % step == 0 && place < count ? std::optional(place) : std::nullopt;
}

void Selection::check(Key size) const {
  if (count == 0) return;
  const Key largest =
      list ? *std::max_element(list, list + count) : std::max(first, (*this)[count - 1]);
  check_index(GrB_INDEX_OUT_OF_BOUNDS, "index", largest, size);
}

Positions positions_on(const Axis& axis, Selection selection) {
  if (selection.list) return listed_on(axis, selection.listed());
  if (selection.is_prefix()) return {{}, axis.below(selection.count), axis.prefix(selection.count)};
  if (!axis.is_direct()) return range_on(axis, selection);
  Array<Index> list(selection.count);
  for (Index p = 0; p < list.size(); ++p) list[p] = selection[p];
  return {std::move(list), static_cast<Index>(selection.count), Axis::direct(selection.count)};
}

}  // namespace dioid::graphblas
