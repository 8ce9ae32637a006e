#pragma once

// From a file's untyped contents to a matrix, and from a matrix to an untyped view.

#include <dioid/containers/assemble.hpp>
#include <dioid/containers/graph.hpp>
#include <dioid/cpu/backend.hpp>
#include <dioid/io/untyped.hpp>

#include <cmath>
#include <cstdint>
#include <cstring>
#include <memory>
#include <tuple>
#include <type_traits>
#include <utility>

namespace dioid::detail::io {

/// Merges repeated entries. Those that are counted have the value 1.
template <class T>
struct Merge {
  MergeRule rule = MergeRule::least;
  bool* overflowed = nullptr;

  DIOID_FUNCTION T operator()(T a, T b) const {
    if constexpr (std::is_arithmetic_v<T>) {
      if (rule == MergeRule::least) return b < a ? b : a;
      if (rule == MergeRule::greatest) return a < b ? b : a;
    }
    if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
      const T sum = static_cast<T>(static_cast<Count>(a) + static_cast<Count>(b));
      if (b > 0 ? sum < a : sum > a) atomic_store(overflowed, true);
      return sum;
    } else {
      if (rule < MergeRule::sum) return a;  // complex values have no order
      const T sum = static_cast<T>(a + b);
      if constexpr (std::is_floating_point_v<T>) {
        if (std::isinf(sum) && std::isfinite(a) && std::isfinite(b)) atomic_store(overflowed, true);
      }
      return sum;
    }
  }
};

/// The same pointer, whose target may now rely on `arrays` for as long as it lives.
template <class T, class... Arrays>
std::shared_ptr<const T> holding(const std::shared_ptr<const T>& pointer, Arrays... arrays) {
  if (!pointer) return nullptr;
  const auto owner = std::make_shared<std::tuple<Arrays..., std::shared_ptr<const T>>>(
      std::move(arrays)..., pointer);
  return {owner, pointer.get()};
}

/// The view lasts as long as `A`.
template <class T>
MatrixView view_of(const Csr<T, Cpu>& A) {
  const Rows rows = A.rows();
  return {.nrows = A.shape().rows,
          .ncols = A.shape().columns,
          .narrow_offsets = rows.offsets.narrow,
          .wide_offsets = rows.offsets.wide,
          .columns = rows.columns,
          .type = element_type<T>(),
          .values = A.stored ? A.stored->array.data() : &A.uniform,
          .uniform = !A.stored,
          .symmetric = A.known_symmetric()};
}

/// Makes the binary format's arrays, which its reader has verified, a matrix's own without a copy.
template <class T>
Csr<T, Cpu> adopt_rows(Contents& contents) {
  const Count* const offsets = contents.offsets.data();
  RowArrays<T, Cpu> arrays{
      OffsetArray<Cpu>::generate(contents.nrows, contents.columns.size(),
                                 [=] DIOID_FUNCTION(Count row) { return offsets[row]; }),
      Buffer<Index, Cpu>::borrow(contents.columns.span()),
      {}};
  T uniform{};
  const std::span<const T> values = contents.values_as<T>();
  if (values.size() == 1) {
    std::memcpy(static_cast<void*>(&uniform), contents.values.data(), sizeof uniform);
  } else {
    constexpr bool aligned = alignof(T) <= alignof(std::max_align_t);
    arrays.values = aligned ? Buffer<T, Cpu>::borrow(values) : Buffer<T, Cpu>::upload(values);
  }
  auto A = Csr<T, Cpu>::of({contents.nrows, contents.ncols}, std::move(arrays), uniform);
  A.sparsity = holding(A.sparsity, std::move(contents.columns));
  A.stored = holding(A.stored, std::move(contents.values));
  if (contents.symmetric) A.mark_symmetric();
  return A;
}

[[noreturn]] inline void refuse_overflow(const Contents& contents) {
  throw FileError(contents.label + ": repeated entries add up to more than the element type holds");
}

/// Counts and sums of repeated edges are weights.
inline void note_merged(ReadReport& report, MergeRule rule, Count merged) {
  report.merged_edges = merged;
  report.weighted |= rule == MergeRule::count || (rule == MergeRule::sum && merged > 0);
}

/// With `mirrored`, each entry also stands on the other side of the diagonal.
template <class T>
Csr<T, Cpu> merge_entries(Contents& contents, const Coordinates<T>& entries, MergeRule rule) {
  bool overflowed = false;
  Csr<T, Cpu> A =
      assemble<Cpu>({contents.nrows, contents.ncols}, entries, Merge<T>{rule, &overflowed});
  if (overflowed) refuse_overflow(contents);
  if (entries.mirrored) A.mark_symmetric();
  const Count distinct = entries.mirrored ? (A.nvals() + count_loops(*A.sparsity)) / 2 : A.nvals();
  contents.report.merged_edges = entries.count - distinct;
  return A;
}

template <class T>
Csr<T, Cpu> to_rows(Contents& contents, bool symmetric, MergeRule rule) {
  if (!contents.offsets.empty()) {
    Csr<T, Cpu> A = adopt_rows<T>(contents);
    if (!symmetric || contents.symmetric) return A;
    const Buffer<Index, Cpu> rows = row_indices(*A.sparsity);
    return merge_entries<T>(contents,
                            {{rows.data()}, {A.rows().columns}, A.values(), A.nvals(), true}, rule);
  }
  const T* const array = contents.values_as<T>().data();
  const Values<T> values = contents.uniform ? Values<T>{nullptr, *array} : Values<T>{array};
  return merge_entries<T>(contents,
                          {{contents.rows.data()},
                           {contents.columns.data()},
                           values,
                           contents.columns.size(),
                           symmetric || contents.symmetric},
                          rule);
}

// The library holds the usual types, which would otherwise be a third of a small program's code.
extern template Csr<std::int32_t, Cpu> to_rows(Contents&, bool, MergeRule);
extern template Csr<std::int64_t, Cpu> to_rows(Contents&, bool, MergeRule);
extern template Csr<float, Cpu> to_rows(Contents&, bool, MergeRule);
extern template Csr<double, Cpu> to_rows(Contents&, bool, MergeRule);

template <class T>
Matrix<T> to_matrix(Contents contents, std::optional<MergeRule> merge = {}) {
  if constexpr (element_type<T>().kind == Kind::opaque) {
    return Matrix<T>(adopt_rows<T>(contents));
  } else {
    const Format format = contents.report.format;
    const bool sums =
        (format == Format::matrix_market || format == Format::npz) && !contents.uniform;
    const MergeRule rule = merge.value_or(sums ? MergeRule::sum : MergeRule::least);
    const bool has_order =
        std::is_arithmetic_v<T> || rule == MergeRule::sum || rule == MergeRule::count;
    if (merge && !has_order)
      throw InvalidArgument("read_matrix: complex values have no least or greatest");
    return Matrix<T>(to_rows<T>(contents, false, rule));
  }
}

/// Leaves the report complete in `contents`.
template <class T>
Graph<T> to_graph(Contents& contents, std::optional<bool> directed,
                  std::optional<MergeRule> merge = {}) {
  const bool undirected = !directed.value_or(contents.directed);
  const MergeRule rule = merge.value_or(MergeRule::least);
  Matrix<T> A(to_rows<T>(contents, undirected, rule));
  note_merged(contents.report, rule, contents.report.merged_edges);
  return {std::move(A), undirected ? Orientation::undirected : Orientation::directed,
          contents.names};
}

template <class T, class B>
Csr<T, Cpu> host_rows(const Matrix<T, B>& A) {
  return transfer<Cpu>(Access::data(A).by_rows());
}

}  // namespace dioid::detail::io
