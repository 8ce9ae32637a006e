// The pool behind all host storage. Steps of a traversal take their memory from it, so that they
// neither call the system's allocator nor fault pages in.
#pragma once

#include <cstddef>
#include <memory>
#include <utility>
#include <vector>

namespace dioid {

/// Hands the host memory that Dioid keeps for reuse (256 MiB at most) back to the system.
void release_cached_memory();

namespace detail {

/// A block aligned to a cache line. Throws OutOfMemory.
void* host_allocate(std::size_t bytes);
void host_release(void* block, std::size_t bytes) noexcept;

/// Blocks that go back all zero are kept apart, so that the next taker need not clear them. If
/// there is none, a new one is given to `clear`.
void* host_allocate_zeroed(std::size_t bytes, void clear(void* block, std::size_t bytes));
void host_release_zeroed(void* block, std::size_t bytes) noexcept;

/// Asks for them in as much of a block as whole ones cover.
void prefer_huge_pages(void* block, std::size_t bytes);

template <class T>
struct PoolAllocator {
  using value_type = T;
  PoolAllocator() = default;
  template <class U>
  PoolAllocator(const PoolAllocator<U>& /*other*/) {}
  T* allocate(std::size_t n) { return static_cast<T*>(host_allocate(n * sizeof(T))); }
  void deallocate(T* block, std::size_t n) noexcept { host_release(block, n * sizeof(T)); }
  bool operator==(const PoolAllocator&) const = default;
};

template <class T>
using PooledVector = std::vector<T, PoolAllocator<T>>;

template <class T, class... Args>
std::shared_ptr<T> make_pooled(Args&&... args) {
  return std::allocate_shared<T>(PoolAllocator<T>{}, std::forward<Args>(args)...);
}

}  // namespace detail
}  // namespace dioid
