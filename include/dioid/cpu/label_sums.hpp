// Sums of rows by their neighbours' labels. Each thread adds up one row at a time in a hash table
// that is only as large as that row needs, and so stays in the cache whatever the number of labels.
// What misses the cache, the labels and their scores, is read for many rows in loops of its own,
// where no unpredictable branch keeps the misses from overlapping.
#pragma once

#include <dioid/containers/label_sums.hpp>
#include <dioid/cpu/entry_list.hpp>
#include <dioid/cpu/expand.hpp>
#include <dioid/cpu/simd.hpp>

#include <bit>
#include <functional>

namespace dioid::detail {
namespace cpu {

template <class Z, class Add>
class LabelTable {
 public:
  struct Group {
    /// Wider than a label, so that one value is left for a free slot.
    Count label;
    Z sum;
  };

  explicit LabelTable(Add add) : add_(add) {}

  /// Makes room in an empty table for so many labels.
  void reserve(Count labels) {
    // A collision is a mispredicted branch, but a table beyond the cache is worse.
    const Count room = labels <= 128 ? 1024 : std::bit_ceil(labels * (labels <= 4096 ? 4 : 2));
    shift_ = std::max(32 - std::countr_zero(room), 0);
    if (room > slots_.size()) grow(room);
  }

  /// Adds the values from position `first` on, each under its label.
  template <class T>
  [[gnu::always_inline]] void add(const Index* labels, Count count, Values<T> values, Count first) {
    Group* slots = slots_.data();
    Index* used = used_.data();
    const int shift = shift_;
    Count size = size_;
    for (Count k = 0; k < count; ++k) {
      const Index place = place_of(labels[k], slots, shift);
      Group& group = slots[place];
      used[size] = place;
      size += group.label == no_label;
      group = {labels[k], static_cast<Z>(add_(group.sum, static_cast<Z>(values[first + k])))};
    }
    size_ = size;
  }

  Count size() const { return size_; }
  Index label(Count g) const { return static_cast<Index>(slots_.data()[used_.data()[g]].label); }
  Z sum_of(Index label) const { return slots_.data()[place_of(label, slots_.data(), shift_)].sum; }

  /// Calls `take(label, sum)` for each group, and empties the table.
  template <class Take>
  void drain(const Take& take) {
    Group* slots = slots_.data();
    const Index* used = used_.data();
    for (Count g = 0, size = std::exchange(size_, 0); g < size; ++g) {
      const Group group = std::exchange(slots[used[g]], free_slot());
      take(static_cast<Index>(group.label), group.sum);
    }
  }

 private:
  static constexpr Count no_label = ~Count{0};

  Group free_slot() const { return {no_label, add_.template identity<Z>()}; }

  static Index place_of(Index label, const Group* slots, int shift) {
    Index place = scatter_label(label) >> shift;
    // One test, as it is unpredictable whether the slot is free or has this label.
    while (std::min(slots[place].label ^ label, ~slots[place].label) != 0)
      [[unlikely]] place = (place + 1) & (no_index >> shift);
    return place;
  }

  DIOID_OUT_OF_LINE void grow(Count room) {
    slots_ = Buffer<Group, Cpu>(room);
    used_ = Buffer<Index, Cpu>(room / 2 + 1);
    std::fill_n(slots_.data(), room, free_slot());
  }

  Add add_;
  Buffer<Group, Cpu> slots_;
  Buffer<Index, Cpu> used_;
  Count size_ = 0;
  int shift_ = 0;
};

/// Reads the labels of the columns of some rows, a batch of whole rows at a time.
class LabelledRows {
 public:
  static constexpr Count capacity = 128;

  LabelledRows(const Sparsity<Cpu>& matrix, RawValues values, const Index* labels, Slots slots)
      : rows_(matrix.rows()),
        entries_(matrix.nvals()),
        values_(values),
        column_labels_(labels),
        slots_(slots) {}

  /// Takes at least one of the rows from slot `first` up to `last`.
  void read(Count first, Count last);

  Count size = 0;
  Index row[capacity];
  /// The position of each row's first entry in the matrix, and in `labels`.
  Count position[capacity];
  Count start[capacity + 1];
  Buffer<Index, Cpu> labels;

  template <class Table, class T>
  void add_to(Table& table, Count r, Values<T> values) const {
    table.add(labels.data() + start[r], start[r + 1] - start[r], values, position[r]);
  }

 private:
  Rows rows_;
  Count entries_;
  RawValues values_;
  const Index* column_labels_;
  Slots slots_;
};

/// Writes the best label for the slots [first, last) of some rows. Returns their entries.
template <class Z, class Add, class T, class Score>
Count choose_labels(const LabelSums<Z, Add, T, Cpu>& sums, Slots rows, Count first, Count last,
                    const Score score, BestLabel<Z>* best) {
  struct Candidate {
    Index row;
    Index label;
    Z sum;
    double score;
  };
  const Values<T> values = sums.matrix.values();
  LabelTable<Z, Add> table(sums.add);
  LabelledRows batch(*sums.matrix.sparsity, RawValues(values.array), sums.labels, rows);
  Buffer<Candidate, Cpu> candidates;
  Candidate* ends[LabelledRows::capacity];
  Count entries = 0;
  for (; first < last; first += batch.size) {
    batch.read(first, last);
    entries += batch.start[batch.size];
    const Count most = batch.labels.size() + LabelledRows::capacity;
    if (candidates.size() < most) candidates = Buffer<Candidate, Cpu>(most);
    Candidate* end = candidates.data();
    for (Count r = 0; r < batch.size; ++r) {
      const Index i = batch.row[r];
      table.reserve(batch.start[r + 1] - batch.start[r]);
      batch.add_to(table, r, values);
      const auto enter = [&](Index label, Z sum) {
        if constexpr (requires { score.prefetch(label); }) score.prefetch(label);
        *end++ = {i, label, sum, 0};
      };
      enter(sums.labels[i], table.sum_of(sums.labels[i]));
      table.drain(enter);
      ends[r] = end;
    }
    for (Candidate* c = candidates.data(); c < end; ++c) c->score = score(c->sum, c->row, c->label);
    const Candidate* c = candidates.data();
    for (Count r = 0; r < batch.size; ++r) {
      const double own_score = c->score;
      const Candidate* leader = ++c;
      while (++c < ends[r]) {
        if (scores_better(c->score, c->label, leader->score, leader->label)) leader = c;
      }
      best[first + r] = {leader->label, leader->sum, leader->score, own_score};
    }
  }
  return entries;
}

/// The rows that have each label, and the entries before those of each label.
struct Members {
  SparsityPtr<Cpu> rows;
  Buffer<Count, Cpu> entries_before;
  Count heaviest;
};

using MergeMembers = std::function<void(const Members&, Task, Count* lengths, EntryList& out)>;

std::optional<RowArrays<std::byte, Cpu>> merge_rows(const Sparsity<Cpu>& matrix,
                                                    const Index* labels, Index groups,
                                                    std::size_t value_bytes,
                                                    const MergeMembers& merge);

/// Appends the merged rows of the task's labels to `out`, and writes their lengths.
template <class Add, class T>
void merge_members(const LabelSums<T, Add, T, Cpu>& sums, const Members& members, Task task,
                   Count* lengths, EntryList& out) {
  const Values<T> values = sums.matrix.values();
  const Count* before = members.entries_before.data();
  const Rows rows_of = members.rows->rows();
  LabelTable<T, Add> table(sums.add);
  LabelledRows batch(*sums.matrix.sparsity, RawValues(values.array), sums.labels,
                     {rows_of.columns, members.rows->nvals()});
  out.reserve_more(before[task.last] - before[task.first]);
  for (Count g = task.first, r = 0; g < task.last; ++g) {
    table.reserve(std::min<Count>(before[g + 1] - before[g], members.rows->nrows()));
    for (Count slot = rows_of.begin(g); slot < rows_of.end(g); ++slot, ++r) {
      if (r == batch.size) {
        batch.read(slot, rows_of.begin(task.last));
        r = 0;
      }
      batch.add_to(table, r, values);
    }
    Index* columns = out.indices.data() + out.size;
    Count count = 0;
    for (Count k = 0; k < table.size(); ++k) {
      columns[count] = table.label(k);
      count += columns[count] != g;
    }
    sort_ascending(columns, count);
    for (Count k = 0; k < count; ++k) out.values<T>()[out.size + k] = table.sum_of(columns[k]);
    table.drain(Nothing{});
    out.size += lengths[g] = count;
  }
}

}  // namespace cpu

template <class Z, class Add, class T, class Score>
void CpuBackend::best_labels(const LabelSums<Z, Add, T, Cpu>& sums, Slots rows, Score score,
                             BestLabel<Z>* best, Effort& effort) {
  const Sparsity<Cpu>& matrix = *sums.matrix.sparsity;
  const Plan plan = cpu::plan_rows(matrix, rows, rows.count * matrix.mean_length(), 1, 4, true);
  std::atomic<Count> entries = 0;
  cpu::run_tasks(plan.tasks.size(), plan.workers, [&](std::size_t t, int) {
    entries += cpu::choose_labels(sums, rows, plan.tasks[t].first, plan.tasks[t].last, score, best);
  });
  effort = {entries, plan.strategy};
}

template <class Add, class T>
std::optional<RowArrays<T, Cpu>> CpuBackend::merge_rows(const LabelSums<T, Add, T, Cpu>& sums,
                                                        Index groups) {
  const auto merge = [&](const cpu::Members& members, Task task, Count* lengths,
                         cpu::EntryList& out) {
    cpu::merge_members(sums, members, task, lengths, out);
  };
  auto rows = cpu::merge_rows(*sums.matrix.sparsity, sums.labels, groups, sizeof(T), merge);
  if (!rows) return std::nullopt;
  return RowArrays<T, Cpu>{std::move(rows->offsets), std::move(rows->columns),
                           std::move(rows->values).template reinterpreted<T>()};
}

}  // namespace dioid::detail
