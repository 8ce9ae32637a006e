#include "device_engine.hpp"

#include <dioid/cuda/device.hpp>

namespace dioid::graphblas {
namespace {

template <class To, class From>
BlockPtr transferred(const Block& x) {
  const auto& parts = parts_of<From>(x);
  return Parts<To>::make(x.domain.widened(), parts.size(), [&](Index p) {
    return parts[p].template to<typename To::backend_type>();
  });
}

template <class To, class From>
BlockPtr transferred(const Block& x, Layout layout) {
  return layout == Layout::lines ? transferred<Vector<Cell, To>, Vector<Cell, From>>(x)
                                 : transferred<Matrix<Cell, To>, Matrix<Cell, From>>(x);
}

}  // namespace

const char* why_no_device() {
  static const std::optional<std::string> reason = why_no_cuda();
  return reason ? reason->c_str() : nullptr;
}

const Engine& device_engine(Layout layout) {
  static constexpr DeviceEngine<Vector<Cell, Cuda>> lines;
  static constexpr DeviceEngine<Matrix<Cell, Cuda>> grid;
  if (layout == Layout::lines) return lines;
  return grid;
}

BlockPtr to_device(const Block& x, Layout layout) { return transferred<Cuda, Cpu>(x, layout); }
BlockPtr from_device(const Block& x, Layout layout) { return transferred<Cpu, Cuda>(x, layout); }

void wait_for_device() { Cuda::synchronize(); }

void release_device_memory() { release_cached_device_memory(); }

}  // namespace dioid::graphblas
