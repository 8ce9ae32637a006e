// The library's global state.
#pragma once

#include "objects.hpp"

#include <cstdlib>

namespace dioid::graphblas {

/// For the arrays that a program hands over or is handed.
struct Allocator {
  void* (*malloc)(std::size_t) = std::malloc;
  void* (*calloc)(std::size_t, std::size_t) = std::calloc;
  void* (*realloc)(void*, std::size_t) = std::realloc;
  void (*free)(void*) = std::free;
};

struct Context {
  Allocator allocator;
  std::atomic<bool> initialized = false;
  std::atomic<GrB_Mode> mode = GrB_NONBLOCKING;
  std::atomic<GrB_Orientation> orientation = GrB_ROWMAJOR;
  std::atomic<bool> uses_device = false;
  std::atomic<bool> has_used_device = false;
  std::atomic<bool> verbose = false;
  std::atomic<bool> prints_from_one = false;
  std::atomic<Count> device_products = 0;
  /// For the threads that have engaged no other.
  GB_Context_opaque world{{Tag::context, "GxB_CONTEXT_WORLD"}};
};

extern constinit Context context;

void choose_backend(int backend);

}  // namespace dioid::graphblas
