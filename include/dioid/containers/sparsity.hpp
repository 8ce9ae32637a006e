#pragma once

#include <dioid/containers/checks.hpp>
#include <dioid/containers/index_set.hpp>

#include <atomic>
#include <cstdint>
#include <memory>

namespace dioid::detail {

/// Whether a row is far longer than the mean.
inline bool is_hub(Count length, double mean) { return length > 32 + 8 * mean; }

/// A matrix's row offsets, which are 32 bits wide when they fit. One well-predicted branch a row
/// is cheaper than compiling every kernel twice.
struct Offsets {
  const std::uint32_t* narrow = nullptr;
  const Count* wide = nullptr;

  DIOID_FUNCTION Count operator[](Count row) const { return narrow ? narrow[row] : wide[row]; }
  DIOID_FUNCTION const void* address(Count row) const {
    return narrow ? static_cast<const void*>(narrow + row) : wide + row;
  }
};

/// The first position in [first, last) of a sorted array whose value is at least `value`.
template <class Array, class T>
DIOID_FUNCTION Count lower_bound(const Array& array, Count first, Count last, T value) {
  for (Count length = last - first; length > 0;) {
    const Count half = length / 2;
    const bool below = array[first + half] < value;
    first += below ? half + 1 : 0;
    length = below ? length - half - 1 : half;
  }
  return first;
}

/// A matrix's structure as kernels see it: compressed rows with ascending columns.
struct Rows {
  Offsets offsets;
  const Index* columns = nullptr;

  DIOID_FUNCTION Count begin(Count row) const { return offsets[row]; }
  DIOID_FUNCTION Count end(Count row) const { return offsets[row + 1]; }
  DIOID_FUNCTION Count length(Count row) const { return end(row) - begin(row); }

  /// Where the entry (row, column) is or would be.
  DIOID_FUNCTION Count position(Index row, Index column) const {
    return lower_bound(columns, begin(row), end(row), column);
  }
  DIOID_FUNCTION bool is_at(Count position, Index row, Index column) const {
    return position < end(row) && columns[position] == column;
  }
  DIOID_FUNCTION bool contains(Index row, Index column) const {
    return is_at(position(row, column), row, column);
  }
};

/// Searches a structure in either of its forms: compressed rows, or the row of each entry.
struct EntrySearch {
  Rows rows;
  /// Null if `rows` has offsets.
  const Index* row_of = nullptr;
  Count nvals = 0;

  DIOID_FUNCTION Count begin(Count row) const {
    if (rows.offsets.narrow || rows.offsets.wide) return rows.begin(row);
    return lower_bound(row_of, 0, nvals, row);
  }
  DIOID_FUNCTION Count end(Count row) const { return begin(row + 1); }

  /// Where the entry (row, column) is or would be.
  DIOID_FUNCTION Count position(Index row, Index column) const {
    return lower_bound(rows.columns, begin(row), end(row), column);
  }
  DIOID_FUNCTION Maybe<Count> find(Index row, Index column) const {
    const Count last = end(row);
    const Count e = lower_bound(rows.columns, begin(row), last, column);
    return {e, e < last && rows.columns[e] == column};
  }
  DIOID_FUNCTION bool contains(Index row, Index column) const { return find(row, column).present; }
};

/// Whether some entries are so few that a search for each beats a pass over `all`.
inline bool are_few(Count entries, Count all) { return entries * 32 < all; }

template <class Offset>
struct RowLength {
  const Offset* offsets;
  DIOID_FUNCTION Offset operator()(Count row) const { return offsets[row + 1] - offsets[row]; }
};

/// The most entries that get 32-bit offsets. Tests lower it to reach the 64-bit paths.
inline std::atomic<Count> narrow_offset_limit = UINT32_MAX;

/// Owns the offsets of a matrix.
template <class B>
struct OffsetArray {
  Buffer<std::uint32_t, B> narrow;
  Buffer<Count, B> wide;

  /// The array of `offset(row)` for each row up to and including `nrows`.
  template <class F>
  static OffsetArray generate(Index nrows, Count nvals, F offset) {
    const Count size = Count{nrows} + 1;
    if (nvals <= narrow_offset_limit) return {tabulate<std::uint32_t, B>(size, offset), {}};
    return {{}, tabulate<Count, B>(size, offset)};
  }

  static OffsetArray allocate(Index nrows, Count nvals) {
    const Count size = Count{nrows} + 1;
    if (nvals <= narrow_offset_limit) return {Buffer<std::uint32_t, B>(size), {}};
    return {{}, Buffer<Count, B>(size)};
  }

  /// For kernels on the host.
  void store(Count row, Count offset) const {
    if (narrow.data()) {
      narrow.data()[row] = offset;
    } else {
      wide.data()[row] = offset;
    }
  }

  DIOID_OUT_OF_LINE static OffsetArray narrowed(Buffer<Count, B> wide, Count nvals) {
    if (nvals > narrow_offset_limit) return {{}, std::move(wide)};
    const Count* offsets = wide.data();
    return generate(wide.size() - 1, nvals, [=] DIOID_FUNCTION(Count row) { return offsets[row]; });
  }

  Offsets view() const { return {narrow.data(), wide.data()}; }
};

/// Which entries a matrix has, and what is cached about them. It never changes, so matrices of
/// any element type share it. It starts with either offsets or the row of each entry, and makes the
/// other on first use. So a hypersparse matrix takes neither time nor memory for its empty rows.
template <class B>
class Sparsity {
 public:
  using Ptr = std::shared_ptr<const Sparsity>;

  Sparsity(Shape shape, OffsetArray<B> offsets, Buffer<Index, B> columns)
      : shape_(shape), columns_(std::move(columns)) {
    offsets_.set(std::move(offsets));
  }

  Sparsity(Shape shape, Buffer<Index, B> rows, Buffer<Index, B> columns)
      : shape_(shape), columns_(std::move(columns)) {
    entry_rows_.set(std::move(rows));
  }

  DIOID_OUT_OF_LINE static Ptr make(Shape shape, OffsetArray<B> offsets, Buffer<Index, B> columns) {
    return make_pooled<Sparsity>(shape, std::move(offsets), std::move(columns));
  }

  /// From coordinates in the order of rows and then columns.
  DIOID_OUT_OF_LINE static Ptr of_entries(Shape shape, Buffer<Index, B> rows,
                                          Buffer<Index, B> columns) {
    return make_pooled<Sparsity>(shape, std::move(rows), std::move(columns));
  }

  static Ptr empty(Shape shape) { return of_entries(shape, {}, {}); }

  Shape shape() const { return shape_; }
  Index nrows() const { return shape_.rows; }
  Index ncols() const { return shape_.columns; }
  Count nvals() const { return columns_.size(); }
  const Index* columns() const { return columns_.data(); }
  Rows rows() const { return {offsets_.ready() ? offsets_->view() : made_offsets(), columns()}; }
  double mean_length() const { return nrows() ? static_cast<double>(nvals()) / nrows() : 0; }

  bool is_hypersparse() const { return are_few(nvals(), nrows()); }

  /// The row of each entry. Only a hypersparse matrix should keep those.
  DIOID_OUT_OF_LINE const Index* entry_rows() const {
    return entry_rows_.get([this] { return find_entry_rows(); }).data();
  }

  DIOID_OUT_OF_LINE EntrySearch search() const {
    if (offsets_.ready() || !is_hypersparse()) return {rows()};
    return {{{}, columns()}, entry_rows(), nvals()};
  }

  DIOID_OUT_OF_LINE Count longest_row() const {
    return longest_row_.get([this] { return find_longest_row(); });
  }

  /// A few rows are far longer than the rest, as in a scale-free graph.
  bool is_skewed() const { return is_hub(longest_row(), mean_length()); }

  /// The rows that have entries.
  DIOID_OUT_OF_LINE const IndexSetPtr<B>& occupied_rows() const {
    return occupied_rows_.get([this] { return find_occupied_rows(); });
  }

  /// For each row, the column that a search is likeliest to reach first, or 0 for an empty row.
  DIOID_OUT_OF_LINE const Index* likely_columns() const {
    return likely_columns_.get([this] { return find_likely_columns(); }).data();
  }

  /// The same once enough pulls have gone without them; until then, null.
  const Index* likely_columns_if_repaid() const {
    const bool repaid =
        likely_columns_.ready() || without_likely_columns_.reach(is_skewed() ? 12 : 4, 1);
    return repaid ? likely_columns() : nullptr;
  }

  /// Whether to build the transpose now, or else to do `detour` more work, in edges read.
  bool repays_transposing(double detour) const {
    constexpr double price_per_entry = 6;
    return without_transpose_.reach(price_per_entry * nvals(), detour);
  }

  /// Known to equal its transpose.
  mutable std::atomic<bool> symmetric = false;
  Cached<Ptr> transposed;
  /// What the back end's kernels derive from the structure and keep.
  mutable typename B::MatrixCache backend_cache;

  // Public only because nvcc allows no device lambdas in private functions.

  OffsetArray<B> find_offsets() const {
    if (nvals() == 0) return {Buffer<std::uint32_t, B>::zeroed(Count{nrows()} + 1), {}};
    const Index* row_of = entry_rows_->data();
    if constexpr (B::specialises_dense_loops) {
      auto offsets = OffsetArray<B>::allocate(nrows(), nvals());
      // Each entry begins the rows since that of the one before. On a GPU they could be too many.
      B::for_each(nvals() + 1, [&offsets, row_of, end = nvals(), last = nrows()](Count e) {
        const Count own = e < end ? row_of[e] : last;
        for (Count row = e ? row_of[e - 1] + Count{1} : 0; row <= own; ++row) offsets.store(row, e);
      });
      return offsets;
    }
    const EntrySearch listed{{}, row_of, nvals()};
    return OffsetArray<B>::generate(nrows(), nvals(),
                                    [=] DIOID_FUNCTION(Count row) { return listed.begin(row); });
  }

  Buffer<Index, B> find_entry_rows() const {
    const Offsets offsets = offsets_->view();
    const Count last = nrows();
    return tabulate<Index, B>(
        nvals(), [=] DIOID_FUNCTION(Count e) { return lower_bound(offsets, 1, last, e + 1) - 1; });
  }

  Count find_longest_row() const {
    return with_lengths([this](auto length) -> Count {
      return B::template reduce<decltype(length(0))>(nrows(), op::max, length).value;
    });
  }

  IndexSetPtr<B> find_occupied_rows() const {
    Buffer<Word, B> words(words_for(nrows()));
    with_lengths([&](auto length) { B::pack_bits(nrows(), length, words.data()); });
    auto set = IndexSet<B>::of_bits(nrows(), std::move(words));
    set->count();
    return set;
  }

  Buffer<Index, B> find_likely_columns() const {
    const Rows view = rows();
    // Hubs are reached early. Long rows are few, so looking at their start is enough.
    const Count candidates = nrows() == ncols() && is_skewed() ? 32 : 1;
    return tabulate<Index, B>(nrows(), [=] DIOID_FUNCTION(Count row) -> Index {
      const Count first = view.begin(row);
      const Count last = op::Min{}(view.end(row), first + candidates);
      Index best = first < last ? view.columns[first] : 0;
      for (Count e = first + 1; e < last; ++e) {
        if (view.length(view.columns[e]) > view.length(best)) best = view.columns[e];
      }
      return best;
    });
  }

 private:
  Offsets made_offsets() const;

  template <class Use>
  auto with_lengths(const Use& use) const {
    const Offsets offsets = rows().offsets;
    return offsets.narrow ? use(streaming(RowLength<std::uint32_t>{offsets.narrow}))
                          : use(streaming(RowLength<Count>{offsets.wide}));
  }

  Shape shape_;
  Cached<OffsetArray<B>> offsets_;
  Cached<Buffer<Index, B>> entry_rows_;
  Buffer<Index, B> columns_;
  Cached<Count> longest_row_;
  Cached<IndexSetPtr<B>> occupied_rows_;
  Cached<Buffer<Index, B>> likely_columns_;
  Detours without_likely_columns_;
  Detours without_transpose_;
};

// Not inline, so that a back end can compile it for host code that launches no kernels.
template <class B>
DIOID_OUT_OF_LINE Offsets Sparsity<B>::made_offsets() const {
  return offsets_.get([this] { return find_offsets(); }).view();
}

template <class B>
using SparsityPtr = std::shared_ptr<const Sparsity<B>>;

}  // namespace dioid::detail
