#include "memory.hpp"

#include <dioid/containers/system_memory.hpp>
#include <dioid/io/raw_array.hpp>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>

namespace dioid::detail::io {
namespace {

double memory_limit() {
  const double machine = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
  double limit = std::min(machine, container_limit()) / memory_sharers;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit bound{};
    if (getrlimit(resource, &bound) == 0) limit = std::min(limit, double(bound.rlim_cur));
  }
  return limit;
}

std::string in_gibibytes(double bytes) {
  std::array<char, 48> text{};
  std::snprintf(text.data(), text.size(), "%.2f GiB", bytes / (1 << 30));
  return text.data();
}

/// Faulting in small pages takes as long as parsing what goes into them. The advice covers the
/// whole allocation, because a mapping that is advised in part can no longer be remapped.
void prefer_huge_pages(void* memory) {
  const std::size_t into_page = reinterpret_cast<std::uintptr_t>(memory) % sysconf(_SC_PAGESIZE);
  madvise(static_cast<char*>(memory) - into_page, into_page + malloc_usable_size(memory),
          MADV_HUGEPAGE);
}

constexpr std::size_t large_allocation = std::size_t{8} << 20;

}  // namespace

void require_memory(double bytes, const std::string& what) {
  if (bytes < large_allocation) return;
  const double limit = memory_limit();
  if (bytes > limit) {
    throw OutOfMemory("not enough memory for " + what + ": " + in_gibibytes(bytes) +
                      " are needed and the limit here is " + in_gibibytes(limit));
  }
}

void* reallocate(void* memory, std::size_t bytes) {
  const std::size_t growth = bytes - std::min(bytes, malloc_usable_size(memory));
  void* const moved = has_room(growth) ? std::realloc(memory, bytes) : nullptr;
  if (moved == nullptr) throw no_room_for(bytes);
  if (bytes >= large_allocation) prefer_huge_pages(moved);
  return moved;
}

}  // namespace dioid::detail::io
