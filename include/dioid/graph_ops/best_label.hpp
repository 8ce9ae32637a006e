// The reduction of each row by its neighbours' labels, of which only the best is kept. With
// P(j, labels(j)) = 1, it is the greatest entry of each row of A P, a product that is never stored.
#pragma once

#include <dioid/containers/atomic_update.hpp>
#include <dioid/containers/label_sums.hpp>
#include <dioid/ops/output.hpp>
#include <dioid/schedule/observed_step.hpp>

namespace dioid {
namespace detail {

/// A hash table for each of some rows, with two slots for each entry. A slot names its label by a
/// column that has it. All entries can be added at once.
template <class Z>
struct RowTables {
  const Count* entries_before;
  const Index* labels;
  Index* columns;
  Z* sums;

  /// The slot that has a label, or else the free one that would get it. With `column`, it does.
  DIOID_FUNCTION Count find(Count row, Index label, Index column = no_index) const {
    const Count first = 2 * entries_before[row];
    const Count size = 2 * entries_before[row + 1] - first;
    for (Count place = scatter_label(label) * (size / 2) >> 31;; ++place) {
      Index* slot = columns + first + (place < size ? place : place - size);
      Index holder = atomic_load(slot);
      if (holder == no_index && column != no_index) holder = compare_and_swap(slot, holder, column);
      if (holder == no_index || labels[holder] == label) return slot - columns;
    }
  }
};

/// The portable form, which is parallel over entries.
template <class Z, class Add, class T, class B, class Score>
void best_labels_by_entry(const LabelSums<Z, Add, T, B>& sums, Slots slots, Score score,
                          BestLabel<Z>* best, Effort& effort) {
  const Csr<T, B> A = gather_rows(sums.matrix, slots);
  const Rows rows = A.rows();
  const Values<T> values = A.values();
  const Index* labels = sums.labels;
  const Add add = sums.add;
  const Buffer<Count, B> starts(slots.count + 1);
  const Buffer<Count, B> best_slots(slots.count);
  const Buffer<Index, B> columns(2 * A.nvals());
  const Buffer<Z, B> totals(2 * A.nvals());
  Count* start = starts.data();
  Count* winner = best_slots.data();
  const RowTables<Z> tables{start, labels, columns.data(), totals.data()};
  B::for_each(2 * A.nvals(), [=] DIOID_FUNCTION(Count s) {
    tables.columns[s] = no_index;
    tables.sums[s] = add.template identity<Z>();
    if (s <= slots.count) start[s] = rows.offsets[s];
  });
  B::expand(*A.sparsity, {nullptr, slots.count}, [=] DIOID_FUNCTION(Index p, Count e) {
    const Count s = tables.find(p, labels[rows.columns[e]], rows.columns[e]);
    atomic_fold(tables.sums + s, add, static_cast<Z>(values[e]));
    if (e == rows.begin(p)) winner[p] = s;
  });
  B::expand(*A.sparsity, {nullptr, slots.count}, [=] DIOID_FUNCTION(Index p, Count e) {
    const Index label = labels[rows.columns[e]];
    const Count s = tables.find(p, label);
    if (tables.columns[s] != rows.columns[e]) return;
    const double own = score(tables.sums[s], slots[p], label);
    atomic_update(winner + p, [&](Count rival) {
      const Index other = labels[tables.columns[rival]];
      const double theirs = score(tables.sums[rival], slots[p], other);
      return scores_better(own, label, theirs, other) ? s : rival;
    });
  });
  B::for_each(slots.count, [=] DIOID_FUNCTION(Count p) {
    const Index i = slots[p];
    const Index label = labels[tables.columns[winner[p]]];
    const Z sum = tables.sums[winner[p]];
    const Z own_sum = tables.sums[tables.find(p, labels[i])];
    best[p] = {label, sum, static_cast<double>(score(sum, i, label)),
               static_cast<double>(score(own_sum, i, labels[i]))};
  });
  effort = {A.nvals(), Strategy::merge_output};
}

template <class Z, class B>
std::type_identity<Z> label_sum_type(const VectorTarget<BestLabel<Z>, B>&);

/// The labels as an array, even if all are equal.
template <class B>
VectorData<Index, B> stored_labels(const Vector<Index, B>& labels) {
  VectorData<Index, B> data = Access::data(labels);
  if (data.is_uniform()) data.writable_values();
  return data;
}

}  // namespace detail

/// Adds up the entries A(i, j) of each row by `labels(j)`, and sets w(i) to the label with the
/// greatest `score(sum, i, label)`, or the least of those that tie. `w` holds a `BestLabel<Z>`,
/// whose Z has 32 or 64 bits. A is square and `labels` full. An empty row gives no entry. If
/// `score` has a member `prefetch(label)`, that may be called some time before it is needed.
template <VectorOutput Out, Monoid Add, class T, class B, class Score>
void best_label(Out&& w, Add add, const Matrix<T, B>& A, const Vector<Index, B>& labels,
                Score score) {
  using namespace detail;
  constexpr const char* operation = "best_label";
  auto out = target(operation, w);
  using Z = typename decltype(label_sum_type(out))::type;
  static_assert(WordSized<Z> && !IsAny<Add>,
                "dioid: best_label needs sums of 32 or 64 bits, and a monoid with an identity");
  check_sum<Add, T, Z>();
  const Index n = labels.size();
  check_size(operation, "the matrix", shape_of(A), {n, n});
  check_size(operation, "the output", out.shape(), n);
  check_size(operation, "the set of labelled vertices", labels.nvals(), n);

  ObservedStep<B> observed(operation);
  const VectorData<Index, B> label = stored_labels(labels);
  const LabelSums<Z, Add, T, B> sums{add, Access::data(A).by_rows(), label.by_index().array};
  const IndexSetPtr<B> rows = out.mask.restrict(*sums.matrix.sparsity->occupied_rows());
  const Slots slots = rows->slots();
  Buffer<BestLabel<Z>, B> best(slots.count);
  if constexpr (SumsByLabel<B>) {
    B::best_labels(sums, slots, score, best.data(), observed.effort);
  } else if (slots.count > 0) {
    best_labels_by_entry(sums, slots, score, best.data(), observed.effort);
  }
  if (observed.active()) observed.report(slots.count, Direction::pull);
  using Data = VectorData<BestLabel<Z>, B>;
  write(out, NoAccumulator{},
        slots.list || slots.count == 0 ? Data::packed(rows, std::move(best))
                                       : Data::dense(rows, std::move(best)));
}

}  // namespace dioid
