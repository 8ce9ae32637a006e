// The parts of the CPU kernels that do not depend on an element type or an operator.
#include <dioid/cpu/backend.hpp>

#include <algorithm>

namespace dioid::detail {

void CpuBackend::pack_flags(Count size, const bool* flags, Word* words) {
  const Count whole = size / word_bits;
  for_each(whole, weighted(8, [=](Count w) { words[w] = cpu::pack_word(flags + w * word_bits); }));
  const bool* rest = flags + whole * word_bits;
  pack_bits(
      size - whole * word_bits, [=](Count i) { return rest[i]; }, words + whole);
}

void CpuBackend::sort_keys(std::uint64_t* keys, Count count) { cpu::sort_ascending(keys, count); }

bool CpuBackend::is_scattered(const Sparsity<Cpu>& sparsity) { return cpu::is_scattered(sparsity); }

namespace cpu {

/// In a mesh, a thread that keeps its own part of the frontier finds the next part in its cache.
static Plan plan_groups(Slots rows) {
  Plan plan;
  plan.workers = rows.groups;
  for (int group = 0; group < rows.groups; ++group) {
    plan.tasks.push_back({rows.group_starts[group], rows.group_starts[group + 1]});
  }
  return plan;
}

bool is_scattered(const Sparsity<Cpu>& sparsity) {
  return sparsity.backend_cache.scattered.get([&] {
    constexpr Count samples = 128;
    constexpr Count apart = 32;
    constexpr std::int64_t near = 1 << 14;
    if (sparsity.nvals() <= 2 * apart) return false;
    Count far = 0;
    for (Count s = 0; s < samples; ++s) {
      const Index* column = sparsity.rows().columns + s * (sparsity.nvals() - 2 * apart) / samples;
      const auto distance = [&](Index other) { return std::abs(std::int64_t{*column} - other); };
      // The rows of a lattice reach far, but to the same few places as the next rows do.
      far += distance(column[apart]) > near &&
             std::none_of(column + apart, column + 2 * apart,
                          [&](Index other) { return distance(other) <= 16; });
    }
    return far > samples / 4;
  });
}

bool follows_groups(Slots slots) {
  if (slots.groups < 2 || slots.groups > thread_count()) return false;
  for (int group = 0; group < slots.groups; ++group) {
    const Count length = slots.group_starts[group + 1] - slots.group_starts[group];
    if (2 * length * slots.groups > 3 * slots.count) return false;
  }
  return true;
}

Plan plan_rows(const Sparsity<Cpu>& sparsity, Slots rows, Count edges, Count alignment,
               Count weight, bool whole_rows) {
  const int workers = rows.count ? workers_for(edges * weight + (rows.list ? rows.count : 0)) : 1;
  const Workload work{rows.count, edges, workers > 1 ? sparsity.longest_row() : 0};
  const Strategy strategy = choose_strategy(work, workers);
  if (workers == rows.groups && follows_groups(rows) && !sparsity.is_skewed() &&
      settings().strategy == Strategy::automatic) {
    return plan_groups(rows);
  }
  const Rows view = sparsity.rows();
  if ((!rows.list && rows.first == 0) || !needs_starts(work, workers, strategy)) {
    return make_plan(work, workers, strategy, view.offsets, alignment, whole_rows);
  }
  const Buffer<Count, Cpu> starts(rows.count + 1);
  Cpu::scan(
      rows.count, [=](Count slot) { return view.length(rows[slot]); }, starts.data());
  return make_plan(work, workers, strategy, {nullptr, starts.data()}, alignment, whole_rows);
}

/// Each entry is a row of its own in a batch.
static void expand_listed(const Sparsity<Cpu>& sparsity, ExpandLoops loops) {
  const Index* row_of = sparsity.entry_rows();
  Ranges(sparsity.nvals()).run([&](std::size_t, Count first, Count last) {
    for (RowBatches batch({}, {}, 0); first < last; first += batch.size) {
      batch.size = std::min<Count>(last - first, RowBatches::capacity);
      for (unsigned r = 0; r < batch.size; ++r) {
        batch.row[r] = row_of[first + r];
        batch.begin[r] = first + r;
        batch.end[r] = first + r + 1;
      }
      loops.by_row(loops.context, batch);
    }
  });
}

void expand(const Sparsity<Cpu>& sparsity, Slots rows, ExpandLoops loops) {
  if (!rows.list && rows.count == sparsity.nrows() && sparsity.is_hypersparse()) {
    return expand_listed(sparsity, loops);
  }
  const Plan plan = plan_rows(sparsity, rows, rows.count * sparsity.mean_length());
  run_tasks(plan.tasks.size(), plan.workers, [&](std::size_t t, int) {
    const RowTask task{plan.tasks[t], plan.heavy, sparsity.rows(), rows};
    if (has_long_rows(sparsity) || !loops.flat) {
      for (RowBatches batch(task, {}, 2); batch.next();) loops.by_row(loops.context, batch);
    } else {
      for (EdgeBatches batch(task, {}); batch.next();) loops.flat(loops.context, batch);
    }
  });
}

void order_and_clear(Index* columns, Count count, Word* seen, Count words) {
  if (count * 16 < words) {
    sort_ascending(columns, count);
    for (Count c = 0; c < count; ++c) seen[columns[c] / word_bits] = 0;
    return;
  }
  for (Count w = 0; w < words; ++w) {
    for (Word word = std::exchange(seen[w], 0); word; word &= word - 1) {
      *columns++ = w * word_bits + lowest_one(word);
    }
  }
}

void mark_row(const Rows& rows, Index row, Word* words, bool value) {
  for (Count e = rows.begin(row), end = rows.end(row); e < end; ++e) {
    Word& word = words[rows.columns[e] / word_bits];
    word = value ? word | bit_of(rows.columns[e]) : 0;
  }
}

Buffer<Count, Cpu> multiplications(const Sparsity<Cpu>& left, const Sparsity<Cpu>& right) {
  const auto of_row = [a = left.rows(), b = right.rows()](Count i) {
    Count count = 0;
    for (Count e = a.begin(i); e < a.end(i); ++e) count += b.length(a.columns[e]);
    return count;
  };
  Buffer<Count, Cpu> sums(Count{left.nrows()} + 1);
  Cpu::scan(left.nrows(), of_row, sums.data());
  return sums;
}

}  // namespace cpu
}  // namespace dioid::detail
