#include <dioid/cpu/backend.hpp>
#include <dioid/schedule/search.hpp>

#include <algorithm>
#include <numeric>

namespace dioid::detail::cpu {
namespace {

/// Turns each part's count of a column into the place of its first entry there.
OffsetArray<Cpu> place_parts(Index* counters, int parts, Count ncols, Count nvals) {
  const Ranges ranges(ncols, parts);
  PooledVector<Index> before(ranges.count() + 1);
  ranges.run([&](std::size_t range, Count first, Count last) {
    for (const Index* count = counters; count < counters + parts * ncols; count += ncols) {
      before[range + 1] += std::reduce(count + first, count + last);
    }
  });
  std::partial_sum(before.begin(), before.end(), before.begin());

  auto offsets = OffsetArray<Cpu>::allocate(ncols, nvals);
  ranges.run([&, counters, parts, ncols](std::size_t range, Count first, Count last) {
    Index place = before[range];
    for (Count j = first; j < last; ++j) {
      offsets.store(j, place);
      for (int part = 0; part < parts; ++part) {
        place += std::exchange(counters[part * ncols + j], place);
      }
    }
  });
  offsets.store(ncols, nvals);
  return offsets;
}

/// Writes each entry of some rows at the `next` place of its column.
template <class ValueBytes>
void scatter(const RowTask& task, const std::byte* source, ValueBytes bytes, Index* next,
             const RowArrays<std::byte, Cpu>& result) {
  const Index* heads = task.rows.columns;
  Index* columns = result.columns.data();
  std::byte* values = result.values.data();
  for (EdgeBatches batch(task, {}); batch.next();) {
    for (Count t = 0, size = batch.size; t < size; ++t) {
      const unsigned r = batch.row_of[t];
      const Count e = batch.shift[r] + t;
      const Count position = next[heads[e]]++;
      columns[position] = batch.rows.row[r];
      copy_value(values + position * bytes, source + e * bytes, bytes);
    }
  }
}

/// A plain counting sort, with counters for each thread. It beats the two-level sort where
/// neighbouring rows have neighbouring columns, so that its writes stay in the cache.
RowArrays<std::byte, Cpu> transpose_directly(const Sparsity<Cpu>& sparsity, RawValues source,
                                             int parts) {
  const Rows rows = sparsity.rows();
  const Count nvals = sparsity.nvals();
  const Index nrows = sparsity.nrows();
  const Count ncols = sparsity.ncols();
  const auto first_row = [&](Count part) {
    return merge_path(rows.offsets, nrows, (nvals + nrows) * part / parts);
  };
  const Buffer<Index, Cpu> counters(parts * ncols);
  run_tasks(parts, parts, [&](std::size_t part, int) {
    Index* count = counters.data() + part * ncols;
    std::fill_n(count, ncols, 0);
    const Index* last = rows.columns + rows.begin(first_row(part + 1));
    for (const Index* j = rows.columns + rows.begin(first_row(part)); j < last; ++j) ++count[*j];
  });

  RowArrays<std::byte, Cpu> result{place_parts(counters.data(), parts, ncols, nvals),
                                   Buffer<Index, Cpu>(nvals), Bytes(nvals * source.value_bytes)};
  run_tasks(parts, parts, [&](std::size_t part, int) {
    const RowTask task{
        {first_row(part), first_row(part + 1)}, Plan{}.heavy, rows, {nullptr, nrows}};
    with_constant_size(source.value_bytes, [&](auto bytes) {
      scatter(task, source.array, bytes, counters.data() + part * ncols, result);
    });
  });
  return result;
}

}  // namespace

RowArrays<std::byte, Cpu> transpose(const Sparsity<Cpu>& sparsity, RawValues values) {
  const int parts = workers_for(sparsity.nvals());
  const bool counters_fit =
      Count{sparsity.ncols()} * parts <= 2 * sparsity.nvals() && sparsity.nvals() < no_index;
  if (counters_fit && !is_scattered(sparsity)) return transpose_directly(sparsity, values, parts);
  return transpose_in_blocks(sparsity, values);
}

}  // namespace dioid::detail::cpu
