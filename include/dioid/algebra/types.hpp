#pragma once

#include <cstdint>
#include <limits>
#include <type_traits>

/// Marks a function or lambda that kernels call, so that nvcc also compiles it for the device.
#ifdef __CUDACC__
#define DIOID_FUNCTION __host__ __device__
#else
#define DIOID_FUNCTION
#endif

/// Keeps a function that is not part of any inner loop out of its callers. Compiling is then much
/// quicker, above all where the library already holds an instance of it.
#define DIOID_OUT_OF_LINE __attribute__((noinline))

namespace dioid {

/// A row, a column or a vertex.
using Index = std::uint32_t;

/// A number of entries, or a position among them.
using Count = std::uint64_t;

/// No vertex has this index, so it is also the largest dimension.
inline constexpr Index no_index = std::numeric_limits<Index>::max();

namespace detail {
template <class Backend>
struct VertexType {
  using type = Index;
};
}  // namespace detail

/// What holds a vertex on a back end: `Index`, but `Count` on a distributed one.
template <class Backend>
using VertexId = typename detail::VertexType<Backend>::type;

/// A back end that is not `Distributed`.
template <class Backend>
concept LocalBackend = std::is_same_v<VertexId<Backend>, Index>;

/// What a vector or matrix can hold.
template <class T>
concept Element = std::is_trivially_copyable_v<T> && std::is_default_constructible_v<T>;

/// The back ends: where a container's entries are kept, and its operations run.
struct Cpu;
struct Cuda;

}  // namespace dioid
