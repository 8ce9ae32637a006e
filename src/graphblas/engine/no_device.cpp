// Takes the place of device.cu in a build without CUDA.
#include "../engine.hpp"

#include <dioid/algebra/error.hpp>

namespace dioid::graphblas {

const char* why_no_device() { return "this build of Dioid has no CUDA back end"; }

const Engine& device_engine(Layout /*layout*/) { throw Error(why_no_device()); }

BlockPtr to_device(const Block& /*x*/, Layout /*layout*/) { throw Error(why_no_device()); }
BlockPtr from_device(const Block& /*x*/, Layout /*layout*/) { throw Error(why_no_device()); }

void wait_for_device() {}

void release_device_memory() {}

}  // namespace dioid::graphblas
