// A matrix product that is pruned as it is made, a block of rows at a time, so that its memory
// follows the entries that it keeps.
#pragma once

#include <dioid/ops/mxm.hpp>
#include <dioid/ops/order.hpp>
#include <dioid/ops/stack.hpp>

#include <limits>
#include <vector>

namespace dioid {
namespace detail {

/// Calls a function on the entries of a block with the rows that they have in the whole.
template <class F>
struct InBlock {
  F f;
  Index first_row;

  template <class T>
  DIOID_FUNCTION auto operator()(const T& value, Index i, Index j) const {
    return call_on_entry(f, value, first_row + i, j);
  }
};

/// Restores a heap whose last entry in the order is on top, after its top has been replaced.
template <class T>
DIOID_FUNCTION void sift_down(T* heap, Count size, Count place, T entry) {
  for (Count child = 2 * place + 1; child < size; place = child, child = 2 * child + 1) {
    if (child + 1 < size && heap[child] < heap[child + 1]) ++child;
    if (!(entry < heap[child])) break;
    heap[place] = heap[child];
  }
  heap[place] = entry;
}

/// The `count` entries of each row that score highest. Of equals, those in lower columns win.
template <class T, class B, class Score, class S = EntryResult<Score, T, Index, Index>>
Csr<T, B> keep_largest(const Csr<T, B>& A, Count count, Score score) {
  if (count >= A.shape().columns || A.sparsity->longest_row() <= count) return A;
  if (count == 0) return {Sparsity<B>::empty(A.shape()), nullptr};
  const Rows rows = A.rows();
  const Values<T> values = A.values();
  const Index nrows = A.shape().rows;
  const Buffer<Count, B> heap_starts(Count{nrows} + 1);
  Count* start = heap_starts.data();
  const auto heap_size = [=] DIOID_FUNCTION(Count i) { return rows.length(i) > count ? count : 0; };
  const Buffer<Ranked<S>, B> heap_store(B::scan(nrows, heap_size, start));
  Ranked<S>* heaps = heap_store.data();
  const auto flags = Buffer<bool, B>::zeroed(A.nvals());
  bool* kept = flags.data();
  const auto mark_best = [=] DIOID_FUNCTION(Count row) {
    const Count first = rows.begin(row);
    const auto length = static_cast<Index>(rows.length(row));
    const auto entry = [&](Index p) {
      const auto i = static_cast<Index>(row);
      return Ranked<S>{call_on_entry(score, values[first + p], i, rows.columns[first + p]), p};
    };
    if (length <= count) {
      for (Index p = 0; p < length; ++p) kept[first + p] = true;
      return;
    }
    Ranked<S>* heap = heaps + start[row];
    for (Index p = count; p-- > 0;) sift_down(heap, count, p, entry(p));
    for (Index p = count; p < length; ++p) {
      if (const Ranked<S> next = entry(p); next < heap[0]) sift_down(heap, count, 0, next);
    }
    for (Index p = 0; p < count; ++p) kept[first + heap[p].index] = true;
  };
  B::for_each(nrows, weighted(1 + A.nvals() / nrows, mark_best));
  return keep_selected(A, Selection<B>::of_flags(flags));
}

/// Where blocks of rows start, and the last ends, if each has about `most` multiplications.
template <class B>
std::vector<Index> block_starts(const Sparsity<B>& left, const Sparsity<B>& right, Count most) {
  const Rows a = left.rows();
  const Rows b = right.rows();
  const Index nrows = left.nrows();
  const Buffer<Count, B> sums(left.nvals() + 1);
  Count* before = sums.data();
  const Count total = B::scan(
      left.nvals(), [=] DIOID_FUNCTION(Count e) { return b.length(a.columns[e]); }, before);
  const Count entries = left.nvals();
  const auto starts = tabulate<Index, B>(divide_up(total, most), [=] DIOID_FUNCTION(Count block) {
    return lower_bound(a.offsets, 0, nrows, lower_bound(before, 0, entries, block * most));
  });
  std::vector<Index> rows = download<B>(starts.data(), starts.size());
  rows.push_back(nrows);
  rows.erase(std::unique(rows.begin(), rows.end()), rows.end());
  return rows;
}

template <class Add, class Multiply, class L, class R, class B, class Keep, class Score>
struct PrunedProduct {
  using value_type = ProductType<Add, Multiply, L, R, int>;
  using backend_type = B;
  Semiring<Add, Multiply> semiring;
  Matrix<L, B> left;
  Matrix<R, B> right;
  Keep keep;
  Count count;
  Score score;

  Shape shape() const { return {left.nrows(), right.ncols()}; }

  template <class W, class Z = ProductType<Add, Multiply, L, R, W>>
  Matrix<Z, B> stored() const {
    using Terms = MatrixTerms<Z, Add, Multiply>;
    const auto A = values_if<Terms::reads_left>(Access::data(left)).by_rows();
    const auto by_rows = values_if<Terms::reads_right>(Access::data(right)).by_rows();
    const std::vector<Index> starts = block_starts(
        *A.sparsity, *by_rows.sparsity, std::max<Count>(settings().tuning.batch_entries, 1));
    std::vector<Csr<Z, B>> blocks;
    for (Count b = 0; b + 1 < starts.size(); ++b) {
      const Slots rows{nullptr, starts[b + 1] - starts[b], starts[b]};
      const auto indices = tabulate<Index, B>(rows.count, op::bind_first(op::plus, rows.first));
      const auto step = make_step(Terms{semiring.add, semiring.multiply, indices.data()},
                                  as_data(gather_rows(A, rows)), as_data(by_rows), MatrixMask<B>{});
      const Csr<Z, B> kept = keep_entries(step.run(), InBlock<Keep>{keep, rows.first});
      blocks.push_back(keep_largest(kept, count, InBlock<Score>{score, rows.first}));
    }
    if (blocks.empty()) return {left.nrows(), right.ncols()};
    return Matrix<Z, B>(stacked(shape(), std::move(blocks)));
  }

  template <class T>
  static MatrixData<T, B> as_data(const Csr<T, B>& rows) {
    return {rows};
  }
};

}  // namespace detail

/// The entries of A B for which `keep` holds, as a view. Of those, each row has only the `count`
/// that are largest or, with `score`, that it rates highest; of equals, the first. Both functions
/// are called as in `apply`.
template <class Add, class Multiply, class L, class R, class Backend, class Keep,
          class Score = op::Identity>
requires Multiplies<Multiply, L, R>
auto pruned_product(Semiring<Add, Multiply> semiring, const Matrix<L, Backend>& A,
                    const Matrix<R, Backend>& B, Keep keep,
                    Count count = std::numeric_limits<Count>::max(), Score score = {}) {
  detail::check_size("pruned_product", "the right operand", detail::shape_of(B),
                     {A.ncols(), B.ncols()});
  return detail::PrunedProduct<Add, Multiply, L, R, Backend, Keep, Score>{semiring, A,     B,
                                                                          keep,     count, score};
}

/// Sets each row of C to the `count` entries of A's that are largest, or that `score` rates
/// highest.
template <class T, class B, class Score = op::Identity>
void select_largest(Matrix<T, B>& C, const Matrix<T, B>& A, Count count, Score score = {}) {
  detail::check_size("select_largest", "the output", detail::shape_of(C), detail::shape_of(A));
  C = Matrix<T, B>(detail::keep_largest(detail::Access::data(A).by_rows(), count, score));
}

}  // namespace dioid
