// Where values live that do not fit in a cell.
#pragma once

#include "cell.hpp"

#include <dioid/cpu/contract.hpp>

#include <array>
#include <atomic>
#include <mutex>
#include <span>

namespace dioid::graphblas {

template <class T>
using Array = detail::PooledVector<T>;

/// Room for values that do not fit in a cell. It is freed all at once, and safe from any thread.
class Boxes {
 public:
  explicit Boxes(std::size_t value_bytes) : value_bytes_(value_bytes) {}

  Cell take();
  void take(std::span<Cell> boxes);
  Cell copy(Cell box);
  void give_back(Cell box);

  std::size_t value_bytes() const { return value_bytes_; }
  /// The boxes that there is room for, in use or not.
  Count capacity() const { return capacity_; }

 private:
  /// Threads work on different shelves, and so seldom wait.
  struct alignas(64) Shelf {
    std::mutex mutex;
    Array<detail::Buffer<std::byte, Cpu>> chunks;
    /// What is unused of the last.
    std::byte* next = nullptr;
    std::byte* end = nullptr;
    /// A list, linked through the boxes.
    Cell returned = 0;
  };

  Shelf& own_shelf();

  std::size_t value_bytes_;
  std::atomic<Count> capacity_ = 0;
  std::array<Shelf, 16> shelves_;
};

inline std::byte* bytes_of(Cell box) {
  return reinterpret_cast<std::byte*>(box);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace dioid::graphblas
