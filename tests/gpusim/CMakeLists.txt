add_library(gpusim SHARED
  cusparse/dense.cpp cusparse/descriptors.cpp cusparse/operations.cpp
  instructions/access.cpp instructions/bits.cpp instructions/collective.cpp instructions/control.cpp
  instructions/decode.cpp instructions/floating.cpp instructions/integer.cpp instructions/logic.cpp
  instructions/special.cpp
  machine/block.cpp machine/device.cpp machine/grid.cpp machine/memory.cpp machine/warp.cpp
  ptx/layout.cpp ptx/lexer.cpp ptx/linker.cpp ptx/module.cpp ptx/parser.cpp
  runtime/allocation.cpp runtime/context.cpp runtime/copy.cpp runtime/launch.cpp runtime/order.cpp
  runtime/properties.cpp runtime/stream.cpp)
target_include_directories(gpusim PUBLIC include PRIVATE .)
target_include_directories(gpusim SYSTEM PRIVATE ${CUDAToolkit_INCLUDE_DIRS})
set_target_properties(gpusim PROPERTIES CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)

# Every CUDA test waits for the simulator, so it is optimised whatever the build type.
target_compile_options(gpusim PRIVATE -O2 -fno-sanitize=all -fopenmp-simd -ffp-contract=off)
# Clang warns of each loop over lanes that it leaves scalar.
target_compile_options(gpusim PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
include(CheckCXXSourceRuns)
check_cxx_source_runs([[
  int main() { return !(__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                        __builtin_cpu_supports("bmi2")); }]] DIOID_HOST_HAS_AVX2)
if(DIOID_HOST_HAS_AVX2)
  target_compile_options(gpusim PRIVATE -mavx2 -mfma -mbmi -mbmi2)
endif()

# dioid_simulate(TARGET): the executable runs its CUDA code on the simulator and may include
# <gpusim.hpp>. Its objects and libraries stay as they are; the simulator is just linked first.
function(dioid_simulate target)
  get_property(libraries TARGET ${target} PROPERTY LINK_LIBRARIES)
  # It is kept even if only a static library, later on the line, calls it.
  set(simulator -Wl,--no-as-needed gpusim -Wl,--as-needed)
  set_target_properties(${target} PROPERTIES LINK_LIBRARIES "${simulator};${libraries}"
                                             CUDA_RUNTIME_LIBRARY None)
endfunction()

dioid_test(gpusim SOURCES tests/cusparse.cu tests/faults.cu tests/instructions.cu tests/libraries.cu
                          tests/runtime.cu tests/warps.cu)
dioid_simulate(test_gpusim)
set_tests_properties(gpusim PROPERTIES ENVIRONMENT GPUSIM_DEVICES=2)

add_executable(test_gpusim_preload tests/preload.cu)
add_test(NAME gpusim_preload COMMAND test_gpusim_preload)
set_tests_properties(gpusim_preload PROPERTIES
  ENVIRONMENT "LD_PRELOAD=$<TARGET_FILE:gpusim>;ASAN_OPTIONS=verify_asan_link_order=0")

set_target_properties(test_gpusim test_gpusim_preload PROPERTIES
  CUDA_ARCHITECTURES 80-virtual RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)

# These tests compile sooner if their host code is not optimised. Device code always is.
string(REGEX REPLACE "-O[123]" "" CMAKE_CUDA_FLAGS_RELEASE "${CMAKE_CUDA_FLAGS_RELEASE}")
