// Searches from many sources. Where one search's levels are too small to repay a step each, several
// run as one.
#pragma once

#include <dioid/ops.hpp>

#include <algorithm>
#include <vector>

namespace dioid::detail {

/// About how many vertices a search's levels have, up to `enough`, going by the start of a few.
template <class Backend>
Count level_size(const Matrix<bool, Backend>& A, const std::vector<Index>& sources, Count enough) {
  std::vector<Index> some;
  for (const Index place : sample_indices(sources.size(), 4)) some.push_back(sources[place]);
  Vector<bool, Backend> frontier(A.nrows());
  for (const Index source : some) frontier.set(source, true);
  Vector<bool, Backend> seen(A.nrows());
  Count widest = 1;
  for (int level = 0; level < 32 && widest < enough && frontier.nvals() > 0; ++level) {
    widest = std::max(widest, frontier.nvals() / some.size());
    assign(seen(structure(frontier)), true);
    vxm(frontier(!structure(seen), replace), any_pair, frontier, A);
  }
  return widest;
}

/// The sum of what `add(sum, M, starts)` adds for all sources. M has a copy of A for each of
/// `batch` sources, and `starts` has one of them in each copy.
template <class T, class Backend, class Add>
Vector<double, Backend> sum_over_sources(const Matrix<T, Backend>& A,
                                         const std::vector<Index>& sources,
                                         std::optional<Index> batch, const Add& add) {
  const Index n = A.nrows();
  if (!batch && sources.size() >= 64) {
    const Count size = level_size(A.pattern(), sources, full_level<Backend>());
    batch = copies_to_search(A, sources.size(), size);
  }
  const Index count = std::max<Count>(
      std::min<Count>({batch.value_or(1), sources.size(), no_index / std::max(n, 1U)}), 1);
  Vector<double, Backend> sums(count * n, 0.0);
  sum_over_jobs(sums, disjoint_copies(A, count), divide_up(sources.size(), count),
                [&](auto& sum, const Matrix<T, Backend>& M, Count job) {
                  std::vector<Index> starts;
                  for (Count s = job * count; s < sources.size() && starts.size() < count; ++s) {
                    starts.push_back(starts.size() * n + sources[s]);
                  }
                  add(sum, M, starts);
                });
  return sum_of_copies(sums, count);
}

}  // namespace dioid::detail
