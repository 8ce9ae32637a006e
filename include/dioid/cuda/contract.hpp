// The GPU's members of the back-end contract, which containers/backend_contract.hpp states.
#pragma once

#include <dioid/containers/assemble.hpp>
#include <dioid/cuda/runtime.hpp>
#include <dioid/cuda/spares.hpp>
#include <dioid/schedule/product.hpp>

#include <cstdint>
#include <optional>
#include <string_view>

namespace dioid {
namespace detail {

namespace gpu {
template <class T>
class BucketQueue;
struct SpmvPlan;
}  // namespace gpu

struct CudaBackend {
  // ---- Memory

  using Host = Cpu;
  static constexpr bool shares_host_memory = false;

  static void* allocate(std::size_t bytes);
  static void* allocate_zeroed(std::size_t bytes);
  static void release(void* block, std::size_t bytes) noexcept;
  static void release_zeroed(void* block, std::size_t bytes) noexcept;

  static void upload(void* to, const void* from, std::size_t bytes);
  static void download(void* to, const void* from, std::size_t bytes);
  static void copy(void* to, const void* from, std::size_t bytes);
  static void synchronize();

  // ---- Primitives

  template <class F>
  static void for_each(Count size, F f);

  template <class F>
  static void for_each_set(const Word* words, Count size, F f);

  template <class Z, class Add, class F>
  static Maybe<Z> reduce(Count size, Add add, F f);

  template <class F>
  static Count scan(Count size, F f, Count* sums);

  template <class F>
  static void pack_bits(Count size, F f, Word* words);
  static void pack_flags(Count size, const bool* flags, Word* words);

  template <class F>
  static void compact(Ranks ranks, Count size, F f);

  template <class F>
  static std::optional<std::int64_t> mark(Slots slots, Word* words, bool value, F f);

  template <class F>
  static void expand(const Sparsity<Cuda>& sparsity, Slots rows, F f);

  template <class T>
  static RowArrays<T, Cuda> sort_entries(Shape shape, const Coordinates<T>& entries);

  template <class T>
  static RowArrays<T, Cuda> transpose(const Csr<T, Cuda>& A);

  // ---- Products

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cuda> push(const VectorProduct<Terms, U, A, Cuda>& product,
                                                    Effort& effort);

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cuda> push_into(
      VectorData<typename Terms::Sum, Cuda>& w, const VectorProduct<Terms, U, A, Cuda>& product,
      Effort& effort);

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cuda> pull(const VectorProduct<Terms, U, A, Cuda>& product,
                                                    Effort& effort);

  template <class Terms, class L, class R>
  static void masked_dot(const MatrixProduct<Terms, L, R, Cuda>& product, typename Terms::Sum* sums,
                         bool* found, Effort& effort);

  template <class Total, class Add, class Terms, class L, class R>
  static Maybe<Total> masked_dot_total(const MatrixProduct<Terms, L, R, Cuda>& product, Add add,
                                       Effort& effort);

  template <class Terms, class L, class R>
  static RowArrays<typename Terms::Sum, Cuda> spgemm(
      const MatrixProduct<Terms, L, R, Cuda>& product, Effort& effort);

  template <class T>
  using BucketQueue = gpu::BucketQueue<T>;

  struct MatrixCache {
    gpu::Spares<gpu::SpmvPlan> float_plans;
    gpu::Spares<gpu::SpmvPlan> double_plans;
  };

  // ---- Tuning

  /// There are no atomics for narrower values.
  static constexpr std::size_t min_relax_bytes = 4;
  static constexpr bool cheap_push_into = false;
  static constexpr bool specialises_dense_loops = false;
  static constexpr Index cached_vector_size = 0;
  static Count exact_count_from() { return settings().tuning.gpu.exact_count_from; }
  static double bucket_widening() { return settings().tuning.gpu.bucket_widening; }
  static Count full_level() { return settings().tuning.gpu.full_level; }
  static Count tiny_level() { return full_level(); }

  // ---- Optional kernels

  template <class Z, class Add, class F, class Then>
  static void reduce_then(Count size, Add add, F f, Then then);

  template <class Terms, class A>
  static bool relax_rounds(VectorData<typename Terms::Sum, Cuda>& w, Rounds<Cuda>& rounds,
                           const Terms& terms, const Csr<A, Cuda>& matrix);
  template <class Terms, class A>
  static bool relax_rounds(VectorData<typename Terms::Sum, Cuda>& w, Rounds<Cuda>& rounds,
                           const Terms& terms, const Csr<A, Cuda>& matrix,
                           BucketQueue<typename Terms::Sum>& queue);

  template <class Terms>
  static LevelRun<Cuda> search_levels(VectorData<typename Terms::Sum, Cuda>& x,
                                      const IndexSet<Cuda>& level, Count edges, const Terms& terms,
                                      const Csr<bool, Cuda>& matrix);
  template <class Terms, class Send, class A>
  static void sweep_levels_back(typename Terms::Sum* values, const LevelRun<Cuda>& run,
                                const Terms& terms, Send send, const Csr<A, Cuda>& matrix);

  template <class Terms, class L, class R>
  static bool spmm(const DenseProduct<Terms, L, R, Cuda>& product);
  template <class T>
  static bool sddmm(const SampledDots<T, Cuda>& dots);
};

// These take the place of the portable functions of the same names, and fall back on them.

/// It launches nothing if the filter is what this thread's last push has reached.
Count count_edges(const Sparsity<Cuda>& sparsity, Filter<Cuda> filter);
/// A set may be destroyed while the thread works on another GPU, whose kernels cannot reach it.
void recycle_bitmap(Buffer<Word, Cuda>& bitmap, Slots slots);

}  // namespace detail

/// The back end that runs on an NVIDIA GPU. Code that names it is compiled with nvcc.
struct Cuda : detail::CudaBackend {
  static constexpr std::string_view name = "cuda";
};

// The library's plain C++ files read rows too.
extern template detail::Offsets detail::Sparsity<Cuda>::made_offsets() const;

}  // namespace dioid
