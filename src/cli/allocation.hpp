#pragma once

#include <cstddef>
#include <new>

namespace dioid::cli {

/// What the program's `operator new` throws.
struct NoRoom : std::bad_alloc {
  explicit NoRoom(std::size_t wanted) : bytes(wanted) {}
  std::size_t bytes;
};

}  // namespace dioid::cli
