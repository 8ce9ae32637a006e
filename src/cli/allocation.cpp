// The program's tables live in standard containers. These replacements give them the check that the
// library's own storage has, so that a lack of memory is an error and not a death by the kernel.
#include "allocation.hpp"

#include <dioid/containers/system_memory.hpp>

#include <cstdlib>

void* operator new(std::size_t bytes) {
  void* block = dioid::detail::has_room(bytes) ? std::malloc(bytes > 0 ? bytes : 1) : nullptr;
  if (!block) throw dioid::cli::NoRoom(bytes);
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*bytes*/) noexcept { std::free(block); }
