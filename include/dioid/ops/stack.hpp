// Matrices that are put together from whole parts, without a sort.
#pragma once

#include <dioid/ops/output.hpp>

#include <vector>

namespace dioid::detail {

/// The matrix whose rows are these vectors.
template <class T, class B>
Matrix<T, B> stacked(const char* operation, const std::vector<Vector<T, B>>& rows, Index ncols) {
  std::vector<Count> starts{0};
  for (const Vector<T, B>& row : rows) {
    check_size(operation, "a row", row.size(), ncols);
    starts.push_back(starts.back() + row.nvals());
  }
  RowArrays<T, B> arrays{OffsetArray<B>::narrowed(Buffer<Count, B>::upload(starts), starts.back()),
                         Buffer<Index, B>(starts.back()), Buffer<T, B>(starts.back())};
  for (Count i = 0; i < rows.size(); ++i) {
    const VectorData<T, B>& row = Access::data(rows[i]);
    const auto present =
        Selection<B>::of_bits(Buffer<Word, B>::borrow({row.set().bits(), words_for(ncols)}), ncols);
    const Values<T> given = row.by_index();
    Index* columns = arrays.columns.data() + starts[i];
    T* values = arrays.values.data() + starts[i];
    B::compact(present.ranks(), ncols, [=] DIOID_FUNCTION(Count j, Count rank) {
      columns[rank] = j;
      values[rank] = given[j];
    });
  }
  return Matrix<T, B>(Csr<T, B>::of({static_cast<Index>(rows.size()), ncols}, std::move(arrays)));
}

/// The matrix whose rows are those of these blocks, each of which is freed once it is copied.
template <class T, class B>
Csr<T, B> stacked(Shape shape, std::vector<Csr<T, B>> blocks) {
  if (blocks.size() == 1) return blocks[0];
  Count nvals = 0;
  for (const Csr<T, B>& block : blocks) nvals += block.nvals();
  Buffer<Count, B> offsets(Count{shape.rows} + 1);
  RowArrays<T, B> arrays{{}, Buffer<Index, B>(nvals), Buffer<T, B>(nvals)};
  Count* start = offsets.data();
  Count before = 0;
  for (Csr<T, B>& block : blocks) {
    const Rows rows = block.rows();
    const Values<T> given = block.values();
    Index* columns = arrays.columns.data() + before;
    T* values = arrays.values.data() + before;
    B::for_each(Count{block.shape().rows} + 1,
                [=] DIOID_FUNCTION(Count i) { start[i] = before + rows.begin(i); });
    B::for_each(block.nvals(), [=] DIOID_FUNCTION(Count e) {
      columns[e] = rows.columns[e];
      values[e] = given[e];
    });
    start += block.shape().rows;
    before += block.nvals();
    block = {};
  }
  arrays.offsets = OffsetArray<B>::narrowed(std::move(offsets), nvals);
  return Csr<T, B>::of(shape, std::move(arrays));
}

/// The block-diagonal matrix of `count` copies of A, which has fewer than 2^32 / `count` rows: the
/// Kronecker product of an identity with it. One search in it is `count` searches in A.
template <class T, class B>
Matrix<T, B> disjoint_copies(const Matrix<T, B>& A, Index count) {
  if (count == 1) return A;
  const Csr<T, B> one = Access::data(A).by_rows();
  const Rows rows = one.rows();
  const Values<T> values = one.values();
  const Index n = A.nrows();
  const Count m = A.nvals();
  const auto start = [=] DIOID_FUNCTION(Count i) { return i / n * m + rows.begin(i % n); };
  const auto column = [=] DIOID_FUNCTION(Count e) { return e / m * n + rows.columns[e % m]; };
  const auto value = [=] DIOID_FUNCTION(Count e) { return values[e % m]; };
  RowArrays<T, B> arrays{OffsetArray<B>::generate(count * n, count * m, start),
                         tabulate<Index, B>(count * m, column),
                         tabulate<T, B>(values.array ? count * m : 0, value)};
  const auto copies = Csr<T, B>::of({count * n, count * n}, std::move(arrays), one.uniform);
  if (one.known_symmetric()) copies.mark_symmetric();
  return Matrix<T, B>(copies);
}

/// Of a full vector over those copies, the sum for each vertex.
template <class T, class B>
Vector<T, B> sum_of_copies(const Vector<T, B>& u, Index count) {
  if (count == 1) return u;
  const Values<T> values = Access::data(u).by_index();
  const Index n = u.size() / count;
  const auto total = [=] DIOID_FUNCTION(Count /*slot*/, Index i) {
    T sum{};
    for (Index copy = 0; copy < count; ++copy) sum += values[copy * n + i];
    return sum;
  };
  return Vector<T, B>(VectorData<T, B>::generate(IndexSet<B>::all(n), total));
}

/// The vector that has `value` at some distinct indices.
template <class B, class T>
Vector<T, B> vector_at(Index size, std::span<const Index> indices, T value) {
  auto set = IndexSet<B>::of_list(size, Buffer<Index, B>::upload(indices));
  return Vector<T, B>(VectorData<T, B>::uniform(std::move(set), value));
}

}  // namespace dioid::detail
