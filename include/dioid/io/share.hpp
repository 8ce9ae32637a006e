#pragma once

#include <dioid/algebra/types.hpp>

#include <functional>
#include <vector>

namespace dioid::detail::io {

/// One of several processes that each read or generate their own part of one graph.
struct Share {
  Count part = 0;
  Count parts = 1;
  /// Each part's number, on all. They all make the same calls.
  std::function<std::vector<Count>(Count own)> gather = {};

  /// Where a part begins, of so many items.
  Count start(Count size, Count of) const { return size / parts * of + size % parts * of / parts; }
  Count first(Count size) const { return start(size, part); }
  Count last(Count size) const { return start(size, part + 1); }

  Count sum_below(Count own, Count end) const {
    const std::vector<Count> all = gather(own);
    Count sum = 0;
    for (Count p = 0; p < end; ++p) sum += all[p];
    return sum;
  }
  Count before(Count own) const { return sum_below(own, part); }
  Count total(Count own) const { return sum_below(own, parts); }
};

/// All the readers throw this if a file cannot be read in parts.
struct Indivisible {};

/// The sum over all parts, if there are any.
inline Count total_of(const Share* share, Count own) { return share ? share->total(own) : own; }

}  // namespace dioid::detail::io
