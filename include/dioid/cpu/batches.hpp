// Walking a task's rows a batch at a time. Looking up a batch and starting to load its entries is a
// loop of its own, with no unpredictable branch, so that its cache misses overlap; and it leaves
// the kernels' loops short, with nothing to know about plans, lists or the width of offsets.
#pragma once

#include <dioid/cpu/contract.hpp>
#include <dioid/schedule/plan.hpp>

#include <cstdint>

namespace dioid::detail::cpu {

/// An array of values of any type, or none.
struct RawValues {
  const std::byte* array = nullptr;
  std::size_t value_bytes = 0;

  RawValues() = default;
  template <class T>
  explicit RawValues(const T* values)
      : array(reinterpret_cast<const std::byte*>(values)), value_bytes(values ? sizeof(T) : 0) {}
};

/// A task of a plan, with the rows that it refers to.
struct RowTask {
  Task task;
  Count heavy;
  Rows rows;
  Slots slots;
};

/// The rows of a task. Those that slices cover appear empty.
class RowBatches {
 public:
  static constexpr unsigned capacity = 64;

  /// `lines` is how many cache lines of each row, and of its values, are loaded ahead: 0 to 2.
  RowBatches(const RowTask& task, RawValues values, unsigned lines);

  /// Moves to the next batch, or returns false.
  bool next();

  /// Row r of the batch is in slot `first_slot + r`.
  Count first_slot;
  unsigned size = 0;
  /// The batch is full, and its rows follow one another.
  bool consecutive = false;
  Index row[capacity];
  Count begin[capacity];
  Count end[capacity];

 private:
  RowTask task_;
  RawValues values_;
  unsigned lines_;
  Count last_slot_;
};

/// The entries of a task, for one flat loop: a loop for each row would be mispredicted at nearly
/// every row's end. Entry t of a batch is in row r = `row_of[t]` of `rows`, at `shift[r] + t`.
class EdgeBatches {
 public:
  static constexpr unsigned capacity = 1024;

  EdgeBatches(const RowTask& task, RawValues values);

  bool next();

  RowBatches rows;
  unsigned size = 0;
  Count shift[RowBatches::capacity];
  std::uint8_t row_of[capacity + 32];

 private:
  const Index* columns_;
  RawValues values_;
  unsigned next_row_ = 0;
};

}  // namespace dioid::detail::cpu
