// The library's global state.
#pragma once

#include "objects.hpp"

#include <atomic>

namespace dioid::graphblas {

struct Context {
  std::atomic<bool> initialized = false;
  std::atomic<GrB_Mode> mode = GrB_NONBLOCKING;
  std::atomic<GrB_Orientation> orientation = GrB_ROWMAJOR;
  std::atomic<bool> uses_device = false;
  std::atomic<bool> has_used_device = false;
  std::atomic<bool> verbose = false;
  std::atomic<Count> device_products = 0;
};

extern constinit Context context;

void choose_backend(int backend);

}  // namespace dioid::graphblas
