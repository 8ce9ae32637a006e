#include "boxes.hpp"

#include <algorithm>

namespace dioid::graphblas {

Boxes::Shelf& Boxes::own_shelf() {
  static std::atomic<unsigned> threads = 0;
  thread_local const unsigned thread = threads++;
  return shelves_[thread % shelves_.size()];
}

Cell Boxes::take() {
  Shelf& shelf = own_shelf();
  const std::lock_guard lock(shelf.mutex);
  if (const Cell box = shelf.returned) {
    std::memcpy(&shelf.returned, bytes_of(box), sizeof(Cell));
    return box;
  }
  if (shelf.unused_bytes == 0) {
    constexpr std::size_t largest_chunk = 1 << 20;
    const Count count = std::max<Count>(std::min(capacity(), largest_chunk / value_bytes_), 1);
    shelf.unused_bytes = shelf.chunks.emplace_back(count * value_bytes_).size();
    capacity_ += count;
  }
  shelf.unused_bytes -= value_bytes_;
  return reinterpret_cast<Cell>(shelf.chunks.back().data() + shelf.unused_bytes);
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
