// The index lists of assign and extract.
#pragma once

#include "../output.hpp"

namespace dioid::graphblas {

/// Indices of one dimension: a list or, without one, `count` at equal steps from `first`.
struct Selection {
  const Key* list;
  Key count;
  Key first = 0;
  std::int64_t step = 1;

  /// The one row of a vector.
  static Selection only_row() { return {nullptr, 1}; }

  /// From a call's arguments. Programs often give GrB_ALL a count of 0, and then mean `implied`
  /// indices. For SuiteSparse's it is the `whole` dimension, whatever the count.
  static Selection of(const Key* indices, Key count, Key whole, Key implied);
  static Selection of(const Key* indices, Key count, Key whole) {
    return of(indices, count, whole, whole);
  }

  std::span<const Key> listed() const { return {list, list ? count : 0}; }
  Key operator[](Key p) const { return list ? list[p] : first + p * step; }
  bool is_prefix() const { return !list && first == 0 && step == 1; }
  bool is_all(Key size) const { return is_prefix() && count == size; }

  /// Where an index stands in a selection without a list, if it does.
  std::optional<Key> place_of(Key index) const;

  void check(Key size) const;
};

using Region = std::array<Selection, 2>;

inline Dimensions size_of(const Region& region) {
  return {region[by_row].count, region[by_column].count};
}

/// Checks the indices, and tells whether they are all of a matrix in order.
inline bool check_region(const Region& region, Dimensions size) {
  region[by_row].check(size[by_row]);
  region[by_column].check(size[by_column]);
  return region[by_row].is_all(size[by_row]) && region[by_column].is_all(size[by_column]);
}

/// A selection as positions on an axis.
struct Positions {
  /// Empty for the first `count`.
  Array<Index> list;
  Index count;
  /// The axis of a matrix that has a row or column for each.
  Axis axis;

  host::Picks picks() const { return {list.empty() ? nullptr : list.data(), count}; }
};

/// Indices that have no position on the axis are left out.
Positions positions_on(const Axis& axis, Selection selection);

/// The layout in which a part of a matrix of this shape is read or written.
inline Layout layout_for_part(Shape shape, const Positions& rows) {
  return shape.rows == 1 && rows.count == 1 ? Layout::lines : Layout::grid;
}

Store extracted(Input x, const Region& region);

}  // namespace dioid::graphblas
