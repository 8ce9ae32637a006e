// Sending entries to the ranks that need them, on the host.
#pragma once

#include <dioid/distributed/matrix.hpp>

namespace dioid::detail {

/// The entries that have come to a rank.
template <class T>
struct Delivery {
  Buffer<Index, Cpu> rows;
  Buffer<Index, Cpu> columns;
  /// Empty if all are `uniform`.
  Buffer<T, Cpu> values;
  T uniform{};

  Coordinates<T> coordinates() const {
    return {{rows.data()}, {columns.data()}, {values.data(), uniform}, rows.size()};
  }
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

/// Appends what all ranks send to an array that has the room, in the order of the ranks.
template <class T>
Count deliver(Grid& grid, const std::vector<Buffer<T, Cpu>>& out, std::span<const Count> counts,
              T* end) {
  std::vector<Grid::Message> messages(grid.size());
  for (int r = 0; r < grid.size(); ++r) {
    messages[r] = std::as_bytes(std::span(out[r].data(), counts[r]));
  }
  Count count = counts[grid.rank()];
  std::copy_n(out[grid.rank()].data(), count, end);
  grid.exchange(grid.all(), messages, [&](int, Count bytes) {
    return reinterpret_cast<std::byte*>(end + std::exchange(count, count + bytes / sizeof(T)));
  });
  return count;
}

/// For each e below `count`, `emit(e, put)` calls `put(rank, row, column, value)` any number of
/// times. Entries travel in batches, so that those on their way take little memory.
template <class T, class Emit>
Delivery<T> route(Grid& grid, Count count, const std::optional<T>& own_uniform, const Emit& emit) {
  constexpr Count batch = 1 << 18;
  const std::optional<T> uniform = common_value(grid, count, own_uniform);
  const Count batches = over_ranks(grid, divide_up(count, batch), op::max);
  const auto emit_batch = [&](Count b, const auto& put) {
    for (Count e = b * batch, end = std::min(e + batch, count); e < end; ++e) emit(e, put);
  };

  std::vector<std::vector<Count>> totals(grid.size(), {0});
  std::vector<Count> largest(grid.size());
  std::vector<Count> sizes(grid.size());
  for (Count b = 0; b < batches; ++b) {
    emit_batch(b, [&](int rank, Index, Index, const T&) { ++sizes[rank]; });
    for (int r = 0; r < grid.size(); ++r) {
      totals[r][0] += sizes[r];
      largest[r] = std::max(largest[r], std::exchange(sizes[r], 0));
    }
  }
  Count total = 0;
  for (const auto& part : exchange_lists(grid, grid.all(), std::move(totals))) total += part[0];
  Delivery<T> in{Buffer<Index, Cpu>(total), Buffer<Index, Cpu>(total),
                 Buffer<T, Cpu>(uniform ? 0 : total), uniform.value_or(T{})};

  std::vector<Buffer<Index, Cpu>> rows;
  std::vector<Buffer<Index, Cpu>> columns;
  std::vector<Buffer<T, Cpu>> values;
  for (const Count room : largest) {
    rows.emplace_back(room);
    columns.emplace_back(room);
    values.emplace_back(uniform ? 0 : room);
  }
  for (Count b = 0, filled = 0; b < batches; ++b) {
    std::ranges::fill(sizes, 0);
    emit_batch(b, [&](int rank, Index row, Index column, const T& value) {
      const Count slot = sizes[rank]++;
      rows[rank].data()[slot] = row;
      columns[rank].data()[slot] = column;
      if (!uniform) values[rank].data()[slot] = value;
    });
    if (!uniform) deliver(grid, values, sizes, in.values.data() + filled);
    deliver(grid, rows, sizes, in.rows.data() + filled);
    filled += deliver(grid, columns, sizes, in.columns.data() + filled);
  }
  return in;
}

template <class T>
struct GlobalEntry {
  Count row;
  Count column;
  T value;
};

/// A rank's entries of a matrix on the host, with their global indices.
template <class T>
class BlockEntries {
 public:
  template <class B>
  explicit BlockEntries(const MatrixParts<T, B>& A)
      : is_flipped_(Access::data(A.block).flipped),
        stored_(transfer<Cpu>(Access::data(A.block).csr)),
        lines_(row_indices(*stored_.sparsity)),
        rows_(A.rows->ids_on_host()),
        columns_(A.columns->ids_on_host()) {}

  Count size() const { return stored_.nvals(); }
  std::optional<T> uniform() const {
    return stored_.stored ? std::nullopt : std::optional(stored_.uniform);
  }

  GlobalEntry<T> operator()(Count e) const {
    const Index line = lines_.data()[e];
    const Index across = stored_.columns()[e];
    return {rows_(is_flipped_ ? across : line), columns_(is_flipped_ ? line : across),
            stored_.values()[e]};
  }

 private:
  bool is_flipped_;
  Csr<T, Cpu> stored_;
  Buffer<Index, Cpu> lines_;
  GlobalIndices rows_;
  GlobalIndices columns_;
};

/// Makes one or more matrices of a shape from entries that lie anywhere. They share their margins.
class Assembly {
 public:
  Assembly(const Dimension& rows, const Dimension& columns)
      : rows_(rows),
        columns_(columns),
        row_numbers_(rows, rows.grid->row()),
        column_numbers_(columns, rows.grid->column()) {}

  /// Sends the `GlobalEntry` that `entry(e)` gives, for each e below `count`, to its block.
  template <class T, class Entry>
  Delivery<T> send(Count count, const std::optional<T>& uniform, const Entry& entry,
                   Symmetry symmetry = Symmetry::general) const {
    Grid& grid = *rows_.grid;
    const int width = grid.row().size;
    return route<T>(grid, count, uniform, [&](Count e, const auto& put) {
      const auto place = [&](Count i, Count j, const T& value) {
        const int above = rows_.owners.owner(i);
        const int beside = columns_.owners.owner(j);
        put(above - above % width + beside % width, row_numbers_(above, i),
            column_numbers_(beside, j), value);
      };
      const GlobalEntry<T> given = entry(e);
      place(given.row, given.column, given.value);
      if (symmetry != Symmetry::general && given.row != given.column) {
        place(given.column, given.row, given.value);
      }
    });
  }

  /// The margins for all that has arrived, which is renumbered for them.
  template <class B, class... T>
  std::array<MarginPtr<B>, 2> margins(Delivery<T>&... deliveries) const {
    using List = std::span<Index>;
    const List rows[] = {List(deliveries.rows.data(), deliveries.rows.size())...};
    const List columns[] = {List(deliveries.columns.data(), deliveries.columns.size())...};
    return {std::make_shared<Margin<B>>(rows_, rows_.grid->row(), rows),
            std::make_shared<Margin<B>>(columns_, rows_.grid->column(), columns)};
  }

  template <class B, class T, class Duplicate>
  static MatrixParts<T, B> parts(const std::array<MarginPtr<B>, 2>& margins, Delivery<T> delivery,
                                 Duplicate duplicate) {
    const Shape shape{margins[0]->size(), margins[1]->size()};
    return {margins[0], margins[1],
            Matrix<T, B>(transfer<B>(assemble<Cpu>(shape, delivery.coordinates(), duplicate)))};
  }

  /// Both of those, for one matrix.
  template <class B, class T, class Duplicate>
  Matrix<T, Distributed<B>> finish(Delivery<T> delivery, Duplicate duplicate,
                                   Symmetry symmetry) const {
    const auto both = margins<B>(delivery);
    MatrixParts<T, B> made = parts(both, std::move(delivery), duplicate);
    made.is_symmetric = symmetry != Symmetry::general;
    if (made.is_symmetric && made.grid().size() == 1) Access::data(made.block).csr.mark_symmetric();
    return Matrix<T, Distributed<B>>(std::move(made));
  }

 private:
  Dimension rows_;
  Dimension columns_;
  GroupIndices row_numbers_;
  GroupIndices column_numbers_;
};

}  // namespace dioid::detail
