#pragma once

#include <dioid/distributed/grid.hpp>

#include <bit>

namespace dioid::detail {

/// Which rank owns each index of a dimension. Long runs of indices are dealt out in rounds, each of
/// which starts at another rank. That keeps a mesh's neighbours together, and evens out a graph
/// whose degrees follow its numbering. A rank's own indices keep their order.
class Ownership {
 public:
  Ownership(const Grid& grid, Count size)
      : size_(size),
        ranks_(grid.size()),
        rank_(grid.rank()),
        shift_(std::bit_width(size / (Count{ranks_} * 2 * least_rounds))) {
    if (room() >= no_index) {
      throw InvalidArgument("a dimension of " + std::to_string(size) + " needs more than " +
                            std::to_string(ranks_) + " ranks");
    }
  }

  DIOID_FUNCTION Count size() const { return size_; }

  DIOID_FUNCTION int owner(Count index) const {
    const auto run = static_cast<Index>(index >> shift_);
    return static_cast<int>((run + first_rank(run / ranks_)) % ranks_);
  }
  bool is_own(Count index) const { return owner(index) == static_cast<int>(rank_); }

  /// The place of an index among those of its owner.
  DIOID_FUNCTION Index local(Count index) const {
    return static_cast<Index>(index >> shift_) / ranks_ << shift_ | within_run(index);
  }

  DIOID_FUNCTION Count global(Index local, Index rank) const {
    const Index round = local >> shift_;
    return (Count{round} * ranks_ + turn(round, rank)) << shift_ | within_run(local);
  }
  DIOID_FUNCTION Count operator()(Index local) const { return global(local, rank_); }

  Index local_size(Index rank) const {
    const Count round = size_ / (run() * ranks_);
    const Count start = (round * ranks_ + turn(round, rank)) * run();
    return round * run() + std::min(size_ - std::min(start, size_), run());
  }
  Index local_size() const { return local_size(rank_); }

  /// No rank owns more.
  Count room() const { return ranks_ == 1 ? size_ : divide_up(size_, run() * ranks_) * run(); }
  /// The consecutive indices that go to one rank.
  DIOID_FUNCTION Count run() const { return Count{1} << shift_; }

 private:
  static constexpr Count least_rounds = 32;

  DIOID_FUNCTION Index first_rank(Index round) const {
    return Count{round * 0x9e3779b9} * ranks_ >> 32;
  }
  DIOID_FUNCTION Index turn(Index round, Index rank) const {
    return rank - first_rank(round) + (rank < first_rank(round)) * ranks_;
  }
  DIOID_FUNCTION Index within_run(Count index) const { return index & (run() - 1); }

  Count size_;
  Index ranks_;
  Index rank_;
  unsigned shift_;
};

/// One dimension of a distributed container.
struct Dimension {
  explicit Dimension(Count size, GridPtr on = Grid::current())
      : grid(std::move(on)), owners(*grid, size) {}

  Count size() const { return owners.size(); }

  void check(const char* operation, const char* what, const Dimension& other) const {
    check_size(operation, what, other.size(), size());
    if (other.grid == grid) return;
    throw InvalidArgument(std::string(operation) + ": " + what + " is from another on_ranks");
  }

  GridPtr grid;
  Ownership owners;
};

}  // namespace dioid::detail
