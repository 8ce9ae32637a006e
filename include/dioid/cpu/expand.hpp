// Visiting the entries of some rows by the scheduler's plan.
#pragma once

#include <dioid/cpu/batches.hpp>
#include <dioid/cpu/primitives.hpp>

namespace dioid::detail {
namespace cpu {

/// A plan for some rows that have about `edges` entries, each of which costs `weight`.
Plan plan_rows(const Sparsity<Cpu>& sparsity, Slots rows, Count edges, Count alignment = 1,
               Count weight = 1, bool whole_rows = false);

/// Whether neighbouring entries have far-apart columns, so that following them misses the cache.
/// In a mesh they do not, and prefetching would only cost time.
bool is_scattered(const Sparsity<Cpu>& sparsity);

/// Whether what a loop for each row saves on each entry repays its mispredicted end.
inline bool has_long_rows(const Sparsity<Cpu>& sparsity) { return sparsity.mean_length() >= 10; }

/// Starts loading the rows that lie ahead in a list: first their offsets, then their entries.
template <class T>
[[gnu::always_inline]] inline void prefetch_rows(const Rows& rows, const T* values,
                                                 const Index* list, Count slot, Count count) {
  constexpr Count ahead = 8;
  if (slot + 2 * ahead >= count) return;
  prefetch(rows.offsets.address(list[slot + 2 * ahead]));
  const Count begin = rows.begin(list[slot + ahead]);
  prefetch(rows.columns + begin);
  prefetch(rows.columns + rows.end(list[slot + ahead]));
  if (values) prefetch(values + begin);
}

/// The two loops over the entries: for each row, where rows are long, and otherwise a flat one,
/// unless that is null.
struct ExpandLoops {
  void (*by_row)(const void* context, const RowBatches& batch);
  void (*flat)(const void* context, const EdgeBatches& batch);
  const void* context;
};

void expand(const Sparsity<Cpu>& sparsity, Slots rows, ExpandLoops loops);

}  // namespace cpu

template <class F>
void CpuBackend::expand(const Sparsity<Cpu>& sparsity, Slots rows, F f) {
  const auto by_row = [](const void* context, const cpu::RowBatches& batch) {
    const F local = *static_cast<const F*>(context);
    for (unsigned r = 0, size = batch.size; r < size; ++r) {
      const Index row = batch.row[r];
      for (Count e = batch.begin[r], end = batch.end[r]; e < end; ++e) local(row, e);
    }
  };
  const auto flat = [](const void* context, const cpu::EdgeBatches& batch) {
    const F local = *static_cast<const F*>(context);
    for (Count t = 0, size = batch.size; t < size; ++t) {
      const unsigned r = batch.row_of[t];
      local(batch.rows.row[r], batch.shift[r] + t);
    }
  };
  cpu::expand(sparsity, rows, {by_row, flat, &f});
}

}  // namespace dioid::detail
