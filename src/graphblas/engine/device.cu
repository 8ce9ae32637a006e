#include "operations.hpp"
#include "products.hpp"

#include <dioid/cuda/device.hpp>

namespace dioid::graphblas {

const char* why_no_device() {
  static const std::optional<std::string> reason = why_no_cuda();
  return reason ? reason->c_str() : nullptr;
}

const Engine& device_engine(Layout layout) {
  static constexpr EngineOf<Line<Cuda>> lines;
  static constexpr EngineOf<Grid<Cuda>> grid;
  if (layout == Layout::lines) return lines;
  return grid;
}

void wait_for_device() { Cuda::synchronize(); }

void release_device_memory() { release_cached_device_memory(); }

}  // namespace dioid::graphblas
