#include <dioid/cpu/backend.hpp>

namespace dioid::detail::cpu {

void LabelledRows::read(Count first, Count last) {
  constexpr Count enough = 1024;
  const Rows rows = rows_;
  Count count = 0;
  Count entries = 0;
  for (; count < capacity && first + count < last && entries < enough; ++count) {
    const Index i = row[count] = slots_[first + count];
    position[count] = rows.begin(i);
    start[count] = entries;
    entries += rows.length(i);
    prefetch(column_labels_ + i);
    prefetch(rows.columns + position[count]);
    prefetch(rows.columns + rows.end(i));
    if (values_.array) prefetch(values_.array + position[count] * values_.value_bytes);
  }
  size = count;
  start[count] = entries;
  // A short row is copied as a block of fixed length, which saves a mispredicted branch.
  constexpr Count block = 8;
  if (labels.size() < entries + block) labels = Buffer<Index, Cpu>(2 * entries + block);
  Index* out = labels.data();
  for (Count r = 0; r < count; ++r) {
    const Count length = start[r + 1] - start[r];
    if (length <= block && position[r] + block <= entries_) {
      std::memcpy(out + start[r], rows.columns + position[r], block * sizeof(Index));
    } else {
      std::copy_n(rows.columns + position[r], length, out + start[r]);
    }
  }
  const Index* label_of = column_labels_;
  for (Count k = 0; k < entries; ++k) out[k] = label_of[out[k]];
}

static Members members_by_label(const Sparsity<Cpu>& sparsity, const Index* labels, Index groups) {
  const Index n = sparsity.nrows();
  // The transpose of P, where P(i, labels[i]) = 1
  const auto P = Sparsity<Cpu>::make({n, groups}, OffsetArray<Cpu>::generate(n, n, op::identity),
                                     Buffer<Index, Cpu>::borrow({labels, n}));
  Members members{transpose_of(Csr<bool, Cpu>{P, nullptr, true}).sparsity,
                  Buffer<Count, Cpu>(Count{groups} + 1), 0};
  const Rows rows = sparsity.rows();
  const Rows rows_of = members.rows->rows();
  const auto entries = [=](Count g) {
    Count sum = 0;
    for (Count e = rows_of.begin(g); e < rows_of.end(g); ++e)
      sum += rows.length(rows_of.columns[e]);
    return sum;
  };
  Count* before = members.entries_before.data();
  Cpu::scan(groups, entries, before);
  members.heaviest = Cpu::reduce<Count>(groups, op::max, RowLength<Count>{before}).value;
  return members;
}

std::optional<RowArrays<std::byte, Cpu>> merge_rows(const Sparsity<Cpu>& matrix,
                                                    const Index* labels, Index groups,
                                                    std::size_t value_bytes,
                                                    const MergeMembers& merge) {
  const Members members = members_by_label(matrix, labels, groups);
  const Count entries = matrix.nvals();
  const int workers = workers_for(4 * entries + groups);
  // Sorting takes several times the work, but all threads can share it.
  if (members.heaviest * workers > 4 * entries) return std::nullopt;

  // Fresh memory costs as much as merging does. So the rows are made in waves, in lists that are
  // used again, and go from there to arrays of which the unwritten pages cost nothing.
  const Count* before = members.entries_before.data();
  const Count wave_entries =
      workers * std::max(128 * settings().tuning.grain, 2 * members.heaviest);
  Buffer<Count, Cpu> offsets(Count{groups} + 1);
  Buffer<Index, Cpu> columns(entries);
  Bytes values(entries * value_bytes);
  Count* lengths = offsets.data();
  Count size = 0;
  for (Count first = 0, last = 0; first < groups; first = last) {
    last = lower_bound(before, first + 1, groups, before[first] + wave_entries);
    const Workload work{last - first, before[last] - before[first], members.heaviest};
    const Plan plan =
        make_plan(work, workers, Strategy::merge_input, {nullptr, before + first}, 1, true);
    auto parts = make_lists(plan.tasks.size(), value_bytes);
    run_tasks(parts.size(), workers, [&](std::size_t t, int) {
      merge(members, {first + plan.tasks[t].first, first + plan.tasks[t].last}, lengths, parts[t]);
    });
    PooledVector<Count> starts;
    for (const EntryList& part : parts) starts.push_back(std::exchange(size, size + part.size));
    run_tasks(parts.size(), workers, [&](std::size_t t, int) {
      std::copy_n(parts[t].indices.data(), parts[t].size, columns.data() + starts[t]);
      std::copy_n(parts[t].bytes.data(), parts[t].size * value_bytes,
                  values.data() + starts[t] * value_bytes);
    });
  }
  Cpu::scan(
      groups, [=](Count g) { return lengths[g]; }, lengths);
  columns.truncate(size);
  values.truncate(size * value_bytes);
  return RowArrays<std::byte, Cpu>{OffsetArray<Cpu>::narrowed(std::move(offsets), size),
                                   std::move(columns), std::move(values)};
}

}  // namespace dioid::detail::cpu
