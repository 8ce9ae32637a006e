// Sending entries to the ranks that need them, on the host. This sets a rank's peak memory, so the
// entries travel in batches, and become compressed rows in the arrays in which they arrive.
#pragma once

#include <dioid/containers/assemble.hpp>
#include <dioid/distributed/grid.hpp>

#include <numeric>

namespace dioid::detail {

/// Equal ranges of rows, so many that each can be sorted in little extra memory.
struct Slabs {
  explicit Slabs(Index nrows)
      : shift(std::min<unsigned>(std::bit_width(nrows / 256), 16)),
        count(divide_up(nrows, Count{1} << shift)) {}

  unsigned shift;
  Count count;
};

/// The entries that have come to a rank, grouped by slabs.
template <class T>
class Delivery {
 public:
  /// With room for so many entries in each slab. They all have the value `uniform`, if it is given.
  Delivery(Shape shape, std::span<const Count> sizes, const std::optional<T>& uniform)
      : shape_(shape),
        slabs_(shape.rows),
        starts_(slabs_.count + 1),
        uniform_(uniform.value_or(T{})) {
    std::inclusive_scan(sizes.begin(), sizes.end(), starts_.begin() + 1);
    ends_ = starts_;
    rows_ = Buffer<std::uint16_t, Cpu>(starts_.back());
    columns_ = Buffer<Index, Cpu>(starts_.back());
    values_ = Buffer<T, Cpu>(uniform ? 0 : starts_.back());
  }

  struct Position {
    Index row;
    Index column;
  };

  void add(std::span<const Position> positions, const T* values) {
    const unsigned shift = slabs_.shift;
    for (Count e = 0; e < positions.size(); ++e) {
      const Count slot = ends_[positions[e].row >> shift]++;
      rows_.data()[slot] = positions[e].row & ((1 << shift) - 1);
      columns_.data()[slot] = positions[e].column;
      if (values_.data()) values_.data()[slot] = values[e];
    }
  }

  /// Sets the bits of the rows and the columns that have entries.
  void mark(Word* rows, Word* columns) const {
    for (Count slab = 0; slab < slabs_.count; ++slab) {
      for (Count e = starts_[slab]; e < starts_[slab + 1]; ++e) {
        const Index row = slab << slabs_.shift | rows_.data()[e];
        const Index column = columns_.data()[e];
        rows[row / word_bits] |= bit_of(row);
        columns[column / word_bits] |= bit_of(column);
      }
    }
  }

  /// A matrix of another shape, with the entries at `(row_of(i), column_of(j))`. Both keep the
  /// order, and a row that becomes `no_index` is dropped.
  template <class Duplicate, class RowOf, class ColumnOf>
  Csr<T, Cpu> into_rows(Duplicate duplicate, Shape shape, RowOf row_of, ColumnOf column_of) && {
    auto offsets = OffsetArray<Cpu>::allocate(shape.rows, starts_.back());
    const bool were_equal = !values_.data();
    Count kept = 0;
    Count next_row = 0;
    for (Count slab = 0; slab < slabs_.count; ++slab) {
      if (starts_[slab] == starts_[slab + 1]) continue;
      const Csr<T, Cpu> part = sorted(slab, were_equal, duplicate);
      if (part.stored && !values_.data()) {
        values_ = Buffer<T, Cpu>(starts_.back());
        std::fill_n(values_.data(), kept, uniform_);
      }
      const Rows rows = part.rows();
      const Values<T> values = part.values();
      for (Index i = 0; i < part.shape().rows; ++i) {
        const Index row = rows.begin(i) < rows.end(i) ? row_of(slab << slabs_.shift | i) : no_index;
        if (row == no_index) continue;
        while (next_row <= row) offsets.store(next_row++, kept);
        for (Count e = rows.begin(i), end = rows.end(i); e < end; ++e, ++kept) {
          columns_.data()[kept] = column_of(rows.columns[e]);
          if (values_.data()) values_.data()[kept] = values[e];
        }
      }
    }
    while (next_row <= shape.rows) offsets.store(next_row++, kept);
    if (offsets.wide.data()) offsets = OffsetArray<Cpu>::narrowed(std::move(offsets.wide), kept);
    rows_ = {};
    columns_.truncate(kept);
    values_.truncate(values_.data() ? kept : 0);
    return Csr<T, Cpu>::of(shape, {std::move(offsets), std::move(columns_), std::move(values_)},
                           uniform_);
  }

 private:
  template <class Duplicate>
  Csr<T, Cpu> sorted(Count slab, bool are_equal, Duplicate duplicate) const {
    const Count first = starts_[slab];
    const Buffer<Index, Cpu> rows(starts_[slab + 1] - first);
    std::copy_n(rows_.data() + first, rows.size(), rows.data());
    const Values<T> values{are_equal ? nullptr : values_.data() + first, uniform_};
    return assemble<Cpu>(
        {Index{1} << slabs_.shift, shape_.columns},
        Coordinates<T>{{rows.data()}, {columns_.data() + first}, values, rows.size()}, duplicate);
  }

  Shape shape_;
  Slabs slabs_;
  std::vector<Count> starts_;
  std::vector<Count> ends_;
  /// Counted from the first of their slab.
  Buffer<std::uint16_t, Cpu> rows_;
  Buffer<Index, Cpu> columns_;
  Buffer<T, Cpu> values_;
  T uniform_;
};

/// The one value of all ranks' entries, given that of this rank's if it has one.
template <class T>
std::optional<T> common_value(Grid& grid, Count count, const std::optional<T>& own) {
  const auto agree = [](const Maybe<T>& a, const Maybe<T>& b) {
    return Maybe<T>{a.value, a.present && b.present && same_value(a.value, b.value)};
  };
  const Maybe<Maybe<T>> all =
      fold_ranks(grid, agree, Maybe<Maybe<T>>{{own.value_or(T{}), own.has_value()}, count > 0});
  return !all.present || all.value.present ? std::optional(all.value.value) : std::nullopt;
}

/// Sends each rank the first `counts[rank]` of its array. What arrives replaces `in`, in the order
/// of the ranks, and the rank's own stays where it is.
template <class T>
void exchange_arrays(Grid& grid, const std::vector<Buffer<T, Cpu>>& out,
                     std::span<const Count> counts, std::vector<Buffer<T, Cpu>>& in) {
  std::vector<Grid::Message> messages(grid.size());
  for (int r = 0; r < grid.size(); ++r) {
    messages[r] = std::as_bytes(std::span(out[r].data(), counts[r]));
  }
  in[grid.rank()] = Buffer<T, Cpu>::borrow({out[grid.rank()].data(), counts[grid.rank()]});
  grid.exchange(grid.all(), messages, [&](int r, Count bytes) {
    in[r] = {};
    in[r] = Buffer<T, Cpu>(bytes / sizeof(T));
    return reinterpret_cast<std::byte*>(in[r].data());
  });
}

/// For each e below `count`, `emit(e, put)` calls `put(rank, row, column, value)` any number of
/// times. The positions lie within `shape`.
template <class T, class Emit>
Delivery<T> route(Grid& grid, Shape shape, Count count, const std::optional<T>& own_uniform,
                  const Emit& emit) {
  using Position = typename Delivery<T>::Position;
  const Count batch = std::max<Count>(1 << 16, Count{1024} * grid.size());
  const std::optional<T> uniform = common_value(grid, count, own_uniform);
  const Count batches = over_ranks(grid, divide_up(count, batch), op::max);
  const auto emit_batch = [&](Count b, const auto& put) {
    for (Count e = b * batch, end = std::min(e + batch, count); e < end; ++e) emit(e, put);
  };

  const Slabs slabs(shape.rows);
  std::vector<std::vector<Count>> totals(grid.size(), std::vector<Count>(slabs.count));
  std::vector<Count> largest(grid.size());
  std::vector<Count> sizes(grid.size());
  for (Count b = 0; b < batches; ++b) {
    emit_batch(b, [&](int rank, Index row, Index, const T&) {
      ++sizes[rank];
      ++totals[rank][row >> slabs.shift];
    });
    for (int r = 0; r < grid.size(); ++r)
      largest[r] = std::max(largest[r], std::exchange(sizes[r], 0));
  }
  std::vector<Count> expected(slabs.count);
  for (const auto& part : exchange_lists(grid, grid.all(), std::move(totals))) {
    std::ranges::transform(expected, part, expected.begin(), op::plus);
  }
  Delivery<T> delivery(shape, expected, uniform);

  std::vector<Buffer<Position, Cpu>> positions(grid.size());
  std::vector<Buffer<T, Cpu>> values(grid.size());
  for (int r = 0; r < grid.size(); ++r) {
    positions[r] = Buffer<Position, Cpu>(largest[r]);
    values[r] = Buffer<T, Cpu>(uniform ? 0 : largest[r]);
  }
  std::vector<Buffer<Position, Cpu>> new_positions(grid.size());
  std::vector<Buffer<T, Cpu>> new_values(grid.size());
  for (Count b = 0; b < batches; ++b) {
    std::ranges::fill(sizes, 0);
    emit_batch(b, [&](int rank, Index row, Index column, const T& value) {
      const Count slot = sizes[rank]++;
      positions[rank].data()[slot] = {row, column};
      if (!uniform) values[rank].data()[slot] = value;
    });
    exchange_arrays(grid, positions, sizes, new_positions);
    if (!uniform) exchange_arrays(grid, values, sizes, new_values);
    for (int r = 0; r < grid.size(); ++r) {
      delivery.add({new_positions[r].data(), new_positions[r].size()}, new_values[r].data());
    }
  }
  return delivery;
}

}  // namespace dioid::detail
