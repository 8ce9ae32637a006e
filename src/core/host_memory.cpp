#include <dioid/containers/host_memory.hpp>
#include <dioid/containers/system_memory.hpp>
#include <dioid/schedule/settings.hpp>

#include <pthread.h>
#include <sys/mman.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

#if defined(__SANITIZE_ADDRESS__)
#define DIOID_EXACT_BLOCKS 1
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define DIOID_EXACT_BLOCKS 1
#endif
#endif

namespace dioid {
namespace detail {
namespace {

constexpr std::size_t line_bytes = 64;
constexpr std::size_t huge_page_bytes = std::size_t{2} << 20;
constexpr std::size_t cache_limit = std::size_t{256} << 20;

#ifdef DIOID_EXACT_BLOCKS
// AddressSanitizer sees overruns and stale uses only in blocks of their own.
constexpr std::size_t largest_pooled = 0;
#else
constexpr std::size_t largest_pooled = cache_limit / 2;
#endif

/// Sizes are rounded up to 4, 5, 6 or 7 times a power of two.
struct SizeClass {
  std::size_t index;

  static SizeClass of(std::size_t bytes) {
    const std::size_t last = std::max(bytes, 4 * line_bytes) - 1;
    const std::size_t shift = std::bit_width(last) - 3;
    return {4 * shift + (last >> shift) - 3};
  }
  std::size_t bytes() const { return (4 + index % 4) << (index / 4); }
};

void* try_system(std::size_t bytes) {
  if (!has_room(bytes)) return nullptr;
  const bool huge = bytes >= huge_page_bytes;
  void* block = nullptr;
  if (posix_memalign(&block, huge ? huge_page_bytes : line_bytes, bytes) != 0) return nullptr;
  // Graph kernels jump around large arrays, and would otherwise miss the TLB at each jump.
  if (huge) prefer_huge_pages(block, bytes);
  return block;
}

void* from_system(std::size_t bytes) {
  if (void* block = try_system(bytes)) return block;
  release_cached_memory();
  if (void* block = try_system(bytes)) return block;
  throw no_room_for(bytes);
}

/// Held for a few instructions at a time, several times in each step of a traversal.
class SpinLock {
 public:
  void lock() {
    for (int tries = 1; held_.exchange(true, std::memory_order_acquire); ++tries) {
      if (tries % 64 == 0) std::this_thread::yield();
    }
  }
  void unlock() { held_.store(false, std::memory_order_release); }
  bool is_held() const { return held_; }

 private:
  std::atomic<bool> held_ = false;
};

/// Free blocks of one size, linked through their first bytes.
class FreeList {
 public:
  void push(void* block) {
    std::memcpy(block, &head_, sizeof head_);
    head_ = block;
  }

  void* pop() {
    void* block = head_;
    if (block) {
      std::memcpy(&head_, block, sizeof head_);
      std::memset(block, 0, sizeof head_);
    }
    return block;
  }

 private:
  void* head_ = nullptr;
};

class alignas(line_bytes) SharedFreeList {
 public:
  void push(void* block) {
    const std::lock_guard guard(lock_);
    list_.push(block);
  }

  void* pop() {
    const std::lock_guard guard(lock_);
    return list_.pop();
  }

  bool is_locked() const { return lock_.is_held(); }

 private:
  SpinLock lock_;
  FreeList list_;
};

/// It has no destructor, so that static containers may outlive every other object.
class Pool {
 public:
  void* take(SizeClass size, bool zeroed) {
    void* block = lists_[size.index][zeroed].pop();
    if (block) cached_.fetch_sub(size.bytes(), std::memory_order_relaxed);
    return block;
  }

  void give(void* block, SizeClass size, bool zeroed) {
    if (cached_.load(std::memory_order_relaxed) + size.bytes() > cache_limit) {
      shrink_to(cache_limit - size.bytes());
    }
    cached_.fetch_add(size.bytes(), std::memory_order_relaxed);
    lists_[size.index][zeroed].push(block);
  }

  /// The largest blocks go first: they are the cheapest to get back, byte for byte.
  void shrink_to(std::size_t bytes) {
    for (std::size_t list = 2 * lists_.size(); list-- > 0;) {
      void* block = nullptr;
      while (cached_ > bytes && (block = take({list / 2}, list % 2))) std::free(block);
    }
  }

  bool is_locked() const {
    return std::any_of(lists_.begin(), lists_.end(),
                       [](const auto& pair) { return pair[0].is_locked() || pair[1].is_locked(); });
  }

 private:
  std::array<std::array<SharedFreeList, 2>, 4 * std::bit_width(cache_limit)> lists_;
  std::atomic<std::size_t> cached_ = 0;
};

constinit Pool pool;

/// The child of a fork lacks the thread that held a lock, and its list may be half changed. The
/// child then starts with an empty pool. Taking the locks before the fork could deadlock with
/// handlers that end threads, whose caches drain into the pool.
void recover_pool_in_child() {
  if (pool.is_locked()) std::construct_at(&pool);
}

[[maybe_unused]] const int fork_handler = pthread_atfork(nullptr, nullptr, recover_pool_in_child);

/// A thread's own small blocks. They take no lock, and are likely still in that thread's cache.
class ThreadCache {
 public:
  static constexpr std::size_t largest = std::size_t{128} << 10;

  void* take(SizeClass size, bool zeroed) {
    Shelf& shelf = shelves_[size.index][zeroed];
    void* block = shelf.blocks.pop();
    if (block) shelf.bytes -= size.bytes();
    return block;
  }

  bool give(void* block, SizeClass size, bool zeroed) {
    Shelf& shelf = shelves_[size.index][zeroed];
    if (shelf.bytes >= capacity_ && !open()) return false;
    shelf.blocks.push(block);
    shelf.bytes += size.bytes();
    return true;
  }

  void flush() {
    for (std::size_t index = 0; index < shelves_.size(); ++index) {
      for (const bool zeroed : {false, true}) {
        while (void* block = take({index}, zeroed)) pool.give(block, {index}, zeroed);
      }
    }
  }

 private:
  struct Shelf {
    FreeList blocks;
    std::size_t bytes = 0;
  };

  /// Arranges, once, for the cache to be emptied and closed when its thread ends.
  bool open() {
    if (std::exchange(opened_, true)) return false;
    thread_local const struct Closer {
      ThreadCache& cache;
      ~Closer() {
        cache.capacity_ = 0;
        cache.flush();
      }
    } closer{*this};
    capacity_ = 4 * largest;
    return true;
  }

  std::array<std::array<Shelf, 2>, 4 * std::bit_width(largest)> shelves_{};
  /// The bytes that a shelf may hold.
  std::size_t capacity_ = 0;
  bool opened_ = false;
};

thread_local constinit ThreadCache thread_cache;

bool is_pooled(std::size_t bytes) { return bytes > 0 && bytes <= largest_pooled; }

/// A block that is kept for reuse, or null.
void* take_kept(std::size_t bytes, bool zeroed) {
  const SizeClass size = SizeClass::of(bytes);
  void* block = bytes <= ThreadCache::largest ? thread_cache.take(size, zeroed) : nullptr;
  return block ? block : pool.take(size, zeroed);
}

void keep(void* block, std::size_t bytes, bool zeroed) {
  if (!is_pooled(bytes)) return std::free(block);
  const SizeClass size = SizeClass::of(bytes);
  if (bytes > ThreadCache::largest || !thread_cache.give(block, size, zeroed)) {
    pool.give(block, size, zeroed);
  }
}

}  // namespace

void prefer_huge_pages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (std::align(huge_page_bytes, huge_page_bytes, block, bytes))
    madvise(block, bytes, MADV_HUGEPAGE);
#endif
}

void* host_allocate(std::size_t bytes) {
  pass_checkpoint();
  if (!is_pooled(bytes)) return from_system(bytes);
  void* block = take_kept(bytes, false);
  return block ? block : from_system(SizeClass::of(bytes).bytes());
}

void* host_allocate_zeroed(std::size_t bytes, void clear(void* block, std::size_t bytes)) {
  if (void* block = is_pooled(bytes) ? take_kept(bytes, true) : nullptr) return block;
  void* block = host_allocate(bytes);
  clear(block, is_pooled(bytes) ? SizeClass::of(bytes).bytes() : bytes);
  return block;
}

void host_release(void* block, std::size_t bytes) noexcept { keep(block, bytes, false); }
void host_release_zeroed(void* block, std::size_t bytes) noexcept { keep(block, bytes, true); }

}  // namespace detail

void release_cached_memory() {
  detail::thread_cache.flush();
  detail::pool.shrink_to(0);
}

}  // namespace dioid
