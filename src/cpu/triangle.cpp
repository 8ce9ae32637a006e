// A triangle of a matrix is the start or the end of each row, so it needs no test for each entry.
#include <dioid/cpu/backend.hpp>

#include <algorithm>
#include <cstring>
#include <numeric>

namespace dioid::detail {
namespace {

/// Rows this short are read and copied whole, with what follows them, to avoid a branch.
constexpr Count window = 4;

/// Copies the kept part of each of some rows to `out`, one after another, and returns their size.
/// `offsets` gets where each starts. `out` has room for all their entries.
template <bool lower>
Count copy_kept(const Rows rows, Count first, Count last, std::int64_t shift,
                const OffsetArray<Cpu>& offsets, Index* out) {
  const Count limit = rows.begin(last);
  Count size = 0;
  for (Count i = first, begin = rows.begin(first); i < last; ++i) {
    const Count length = rows.end(i) - begin;
    const Index* columns = rows.columns + begin;
    const auto bound = static_cast<Index>(std::clamp<std::int64_t>(i + shift, 0, no_index));
    offsets.store(i, size);
    if (length <= window && begin + 2 * window <= limit) {
      unsigned is_below = 0;
      DIOID_UNROLL
      for (Count e = 0; e < window; ++e) is_below |= unsigned{columns[e] < bound} << e;
      const Count below = lowest_one(~is_below | 1U << length);
      std::memcpy(out + size, columns + (lower ? 0 : below), window * sizeof(Index));
      size += lower ? below : length - below;
    } else {
      const Count below = lower_bound(columns, 0, length, bound);
      std::copy_n(columns + (lower ? 0 : below), lower ? below : length - below, out + size);
      size += lower ? below : length - below;
    }
    begin += length;
  }
  return size;
}

/// Appends the kept parts of some rows to `out`, which holds `size` entries, and returns its new
/// size. Closing the gaps between the threads' parts afterwards is quicker than counting first.
template <bool lower>
Count append_kept(const Rows rows, Count first, Count last, std::int64_t shift,
                  const OffsetArray<Cpu>& offsets, Index* out, Count size) {
  const Count entries = rows.begin(last) - rows.begin(first);
  const int parts = cpu::workers_for(entries + last - first);
  const auto first_of = [=](Count part) { return first + (last - first) * part / parts; };
  const Buffer<Index, Cpu> spaced(entries);
  const auto space_of = [&](Count part) {
    return spaced.data() + (rows.begin(first_of(part)) - rows.begin(first));
  };
  PooledVector<Count> starts(parts + 1, size);
  cpu::run_tasks(parts, parts, [&](std::size_t part, int) {
    starts[part + 1] =
        copy_kept<lower>(rows, first_of(part), first_of(part + 1), shift, offsets, space_of(part));
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  cpu::run_tasks(parts, parts, [&](std::size_t part, int) {
    const Count start = starts[part];
    std::copy_n(space_of(part), starts[part + 1] - start, out + start);
    const Offsets within_part = offsets.view();
    for (Count i = first_of(part), end = first_of(part + 1); i < end; ++i) {
      offsets.store(i, start + within_part[i]);
    }
  });
  return starts.back();
}

}  // namespace

SparsityPtr<Cpu> CpuBackend::keep_triangle(const Sparsity<Cpu>& sparsity, bool lower,
                                           std::int64_t diagonal) {
  const Count nrows = sparsity.nrows();
  const std::int64_t shift =
      std::clamp<std::int64_t>(diagonal, -std::int64_t{no_index}, no_index) + lower;
  OffsetArray<Cpu> offsets = OffsetArray<Cpu>::allocate(nrows, sparsity.nvals());
  Buffer<Index, Cpu> columns(sparsity.nvals());

  // A stretch of rows at a time, so that the gaps are closed while the parts are in the cache.
  const auto append = lower ? append_kept<true> : append_kept<false>;
  const Count stretch = cpu::thread_count() * (1 + Count(0x1p17 / (1 + sparsity.mean_length())));
  Count size = 0;
  for (Count first = 0; first < nrows; first += stretch) {
    size = append(sparsity.rows(), first, std::min(first + stretch, nrows), shift, offsets,
                  columns.data(), size);
  }
  offsets.store(nrows, size);
  columns.truncate(size);
  if (size < sparsity.nvals() / 4) columns = columns.clone();
  return Sparsity<Cpu>::make(sparsity.shape(), std::move(offsets), std::move(columns));
}

}  // namespace dioid::detail
