#include "../context.hpp"

#include "../engine.hpp"
#include "../errors.hpp"

#include <dioid/containers/host_memory.hpp>

#include <cstdio>
#include <cstdlib>
#include <string_view>

namespace dioid::graphblas {

constinit Context context;

namespace {

/// A program that cannot have the back end that it is started with still gives the right answers.
void follow_environment() {
  const char* variable = std::getenv("DIOID_BACKEND");
  const std::string_view name = variable ? variable : "";
  context.uses_device = false;
  if (name.empty() || name == "cpu") return;
  const char* obstacle = name == "cuda" ? why_no_device() : "the back ends are cpu and cuda";
  if (!obstacle) return choose_backend(GxB_DIOID_CUDA);
  std::fprintf(stderr, "dioid: running on the CPU despite DIOID_BACKEND=%s: %s\n", variable,
               obstacle);
}

}  // namespace

void choose_backend(int backend) {
  const bool cuda = backend == GxB_DIOID_CUDA;
  require(cuda || backend == GxB_DIOID_CPU, GrB_INVALID_VALUE, "there is no such back end");
  if (const char* obstacle = cuda ? why_no_device() : nullptr) fail(GrB_INVALID_VALUE, obstacle);
  context.uses_device = cuda;
  if (cuda) context.has_used_device = true;
}

}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_init(GrB_Mode mode) {
  const bool asks_for_gpu = mode == GxB_BLOCKING_GPU || mode == GxB_NONBLOCKING_GPU;
  if (mode != GrB_BLOCKING && mode != GrB_NONBLOCKING && !(asks_for_gpu && follows_suitesparse)) {
    return GrB_INVALID_VALUE;
  }
  if (context.initialized.exchange(true)) return GrB_INVALID_VALUE;
  context.mode = mode;
  context.allocator = {};
  return guarded("GrB_init", nullptr, [=] {
    follow_environment();
    if (asks_for_gpu && !why_no_device()) choose_backend(GxB_DIOID_CUDA);
  });
}

GrB_Info GrB_finalize() {
  context.initialized = false;
  return guarded("GrB_finalize", nullptr, [] {
    if (context.has_used_device) release_device_memory();
    dioid::release_cached_memory();
  });
}

GrB_Info GrB_getVersion(unsigned int* version, unsigned int* subversion) {
  if (version) *version = GRB_VERSION;
  if (subversion) *subversion = GRB_SUBVERSION;
  return GrB_SUCCESS;
}
