#include "boxes.hpp"

#include <algorithm>

namespace dioid::graphblas {

Boxes::Shelf& Boxes::own_shelf() {
  static std::atomic<unsigned> threads = 0;
  thread_local const unsigned thread = threads++;
  return shelves_[thread % shelves_.size()];
}

void Boxes::take(std::span<Cell> boxes) {
  Shelf& shelf = own_shelf();
  const std::lock_guard lock(shelf.mutex);
  for (Cell& box : boxes) {
    if ((box = shelf.returned)) {
      std::memcpy(&shelf.returned, bytes_of(box), sizeof(Cell));
      continue;
    }
    if (shelf.next == shelf.end) {
      constexpr std::size_t largest_chunk = 1 << 20;
      const Count count = std::max<Count>(std::min(capacity(), largest_chunk / value_bytes_), 1);
      shelf.next = shelf.chunks.emplace_back(count * value_bytes_).data();
      shelf.end = shelf.next + count * value_bytes_;
      capacity_ += count;
    }
    box = reinterpret_cast<Cell>(std::exchange(shelf.next, shelf.next + value_bytes_));
  }
}

Cell Boxes::take() {
  Cell box = 0;
  take({&box, 1});
  return box;
}

Cell Boxes::copy(Cell box) {
  const Cell copy = take();
  std::memcpy(bytes_of(copy), bytes_of(box), value_bytes_);
  return copy;
}

void Boxes::give_back(Cell box) {
  Shelf& shelf = own_shelf();
  const std::lock_guard lock(shelf.mutex);
  std::memcpy(bytes_of(box), &shelf.returned, sizeof(Cell));
  shelf.returned = box;
}

}  // namespace dioid::graphblas
