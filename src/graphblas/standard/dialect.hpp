// Between options.cpp, which alone is compiled with the standard header, and the rest.
#pragma once

#include <atomic>
#include <cstdint>

namespace dioid::graphblas {

std::atomic<bool>& verbosity();

}  // namespace dioid::graphblas
