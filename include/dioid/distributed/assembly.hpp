// From entries that lie on any ranks to the blocks of a matrix.
#pragma once

#include <dioid/distributed/delivery.hpp>
#include <dioid/distributed/matrix.hpp>

namespace dioid::detail {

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

/// For an index: a function of its owner, and its number in the owner's group. A table of the
/// runs spares each entry the divisions.
class Destinations {
 public:
  struct Place {
    int rank;
    Index number;
  };

  Destinations(const Ownership& owners, const GroupIndices& numbers, const auto& rank_for)
      : shift_(std::countr_zero(owners.run())) {
    for (Count first = 0; first < owners.size(); first += owners.run()) {
      const int owner = owners.owner(first);
      runs_.push_back({rank_for(owner), static_cast<Index>(numbers(owner, first) - first)});
    }
  }

  Place operator()(Count index) const {
    const Place run = runs_[index >> shift_];
    return {run.rank, static_cast<Index>(run.number + index)};
  }

 private:
  int shift_;
  std::vector<Place> runs_;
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
    const Destinations above(rows_.owners, row_numbers_,
                             [=](int owner) { return owner - owner % width; });
    const Destinations beside(columns_.owners, column_numbers_,
                              [=](int owner) { return owner % width; });
    return route<T>(grid, shape(), count, uniform, [&](Count e, const auto& put) {
      const auto place = [&](Count i, Count j, const T& value) {
        const auto [row_start, row] = above(i);
        const auto [column_start, column] = beside(j);
        put(row_start + column_start, row, column, value);
      };
      const GlobalEntry<T> given = entry(e);
      place(given.row, given.column, given.value);
      if (symmetry != Symmetry::general && given.row != given.column) {
        place(given.column, given.row, given.value);
      }
    });
  }

  /// The margins for all that has arrived.
  template <class B, class... T>
  std::array<MarginPtr<B>, 2> margins(const Delivery<T>&... deliveries) const {
    auto rows = Buffer<Word, Cpu>::zeroed(words_for(shape().rows));
    auto columns = Buffer<Word, Cpu>::zeroed(words_for(shape().columns));
    (deliveries.mark(rows.data(), columns.data()), ...);
    return {std::make_shared<Margin<B>>(rows_, rows_.grid->row(), std::move(rows)),
            std::make_shared<Margin<B>>(columns_, rows_.grid->column(), std::move(columns))};
  }

  template <class B, class T, class Duplicate>
  static MatrixParts<T, B> parts(const std::array<MarginPtr<B>, 2>& margins, Delivery<T> delivery,
                                 Duplicate duplicate) {
    const Csr<T, Cpu> block =
        std::move(delivery).into_rows(duplicate, {margins[0]->size(), margins[1]->size()},
                                      margins[0]->places(), margins[1]->places());
    return {margins[0], margins[1], Matrix<T, B>(transfer<B>(block))};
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
  Shape shape() const { return {row_numbers_.size(), column_numbers_.size()}; }

  Dimension rows_;
  Dimension columns_;
  GroupIndices row_numbers_;
  GroupIndices column_numbers_;
};

}  // namespace dioid::detail
