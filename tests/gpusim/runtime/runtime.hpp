#pragma once

// What the stand-ins for the CUDA runtime share. They are the library's exported symbols.

#pragma GCC visibility push(default)
#include <cuda_runtime_api.h>
#pragma GCC visibility pop

#include <map>
#include <memory>

#include "machine/device.hpp"
#include "runtime/order.hpp"

namespace gpusim {

// The limits of an A100.
inline constexpr int max_threads_per_block = 1024;
inline constexpr int max_threads_per_multiprocessor = 2048;
inline constexpr int max_blocks_per_multiprocessor = 32;
inline constexpr int shared_bytes_per_block = 48 << 10;
inline constexpr int shared_bytes_per_block_opt_in = 163 << 10;
inline constexpr int shared_bytes_per_multiprocessor = 164 << 10;
inline constexpr int shared_bytes_reserved_per_block = 1 << 10;
inline constexpr std::array<int, 3> max_block_extent{1024, 1024, 64};
inline constexpr std::array<int, 3> max_grid_extent{2147483647, 65535, 65535};

/// Keeps the error for `cudaGetLastError`, and returns it.
cudaError_t fail(cudaError_t error);

template <class T, class Value>
cudaError_t answer(T* result, Value value) {
  if (result == nullptr) return fail(cudaErrorInvalidValue);
  *result = value;
  return cudaSuccess;
}

/// The live objects behind one kind of handle. Using any other handle stops the program.
template <class Object>
class Handles {
 public:
  static Object* create(const Object& value = {}) {
    const auto lock = lock_device();
    auto object = std::make_unique<Object>(value);
    Object* handle = object.get();
    live()[handle] = std::move(object);
    return handle;
  }

  static Object& get(const Object* handle, const char* user) {
    const auto lock = lock_device();
    const auto found = live().find(handle);
    if (found == live().end())
      stop(concat(user, ": the ", Object::name, " was destroyed or never created"));
    return *found->second;
  }

  static void destroy(const Object* handle, const char* user) {
    const auto lock = lock_device();
    live().erase(&get(handle, user));
  }

 private:
  static auto& live() { return immortal<std::map<const Object*, std::unique_ptr<Object>>>(); }
};

int current_ordinal();
bool is_ordinal(int ordinal);

/// Makes a context on the thread's device if there is none, as most calls do. Returns the ordinal.
int use_context();

/// Code is loaded at its first use on a device, which fails if no memory is free.
bool has_room_for_code();

/// Stops unless this is a default stream or a live one. The caller holds the lock.
Timeline& timeline_of(cudaStream_t stream, const char* user);

inline void check_stream(cudaStream_t stream, const char* user) {
  const auto lock = lock_device();
  timeline_of(stream, user);
}

/// The device address of a `__device__` or `__constant__` variable, or null.
void* symbol_address(const void* symbol);

}  // namespace gpusim
