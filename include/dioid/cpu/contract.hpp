// The CPU's members of the back-end contract, which containers/backend_contract.hpp states.
#pragma once

#include <dioid/containers/assemble.hpp>
#include <dioid/containers/edge_sequence.hpp>
#include <dioid/containers/host_memory.hpp>
#include <dioid/containers/numbering.hpp>
#include <dioid/cpu/team.hpp>
#include <dioid/cpu/tiles.hpp>
#include <dioid/schedule/product.hpp>

#include <cstdint>
#include <cstring>
#include <optional>
#include <string_view>

namespace dioid {
namespace detail {

namespace cpu {
template <class T>
class BucketQueue;
}

struct CpuBackend {
  // ---- Memory

  using Host = Cpu;
  static constexpr bool shares_host_memory = true;

  static void* allocate(std::size_t bytes) { return host_allocate(bytes); }
  static void* allocate_zeroed(std::size_t bytes) {
    return host_allocate_zeroed(bytes, cpu::clear_bytes);
  }
  static void release(void* block, std::size_t bytes) noexcept { host_release(block, bytes); }
  static void release_zeroed(void* block, std::size_t bytes) noexcept {
    host_release_zeroed(block, bytes);
  }

  static void upload(void* to, const void* from, std::size_t bytes) { copy(to, from, bytes); }
  static void download(void* to, const void* from, std::size_t bytes) { copy(to, from, bytes); }
  static void copy(void* to, const void* from, std::size_t bytes) {
    bytes < cpu::shared_bytes ? void(std::memcpy(to, from, bytes))
                              : cpu::copy_bytes(to, from, bytes);
  }
  static void synchronize() {}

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
  static void expand(const Sparsity<Cpu>& sparsity, Slots rows, F f);

  template <class T>
  static RowArrays<T, Cpu> sort_entries(Shape shape, const Coordinates<T>& entries);

  template <class T>
  static RowArrays<T, Cpu> transpose(const Csr<T, Cpu>& A);

  // ---- Products

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> push(const VectorProduct<Terms, U, A, Cpu>& product,
                                                   Effort& effort);

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> push_into(
      VectorData<typename Terms::Sum, Cpu>& w, const VectorProduct<Terms, U, A, Cpu>& product,
      Effort& effort);

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> pull(const VectorProduct<Terms, U, A, Cpu>& product,
                                                   Effort& effort);

  template <class Terms, class L, class R>
  static void masked_dot(const MatrixProduct<Terms, L, R, Cpu>& product, typename Terms::Sum* sums,
                         bool* found, Effort& effort);

  template <class Total, class Add, class Terms, class L, class R>
  static Maybe<Total> masked_dot_total(const MatrixProduct<Terms, L, R, Cpu>& product, Add add,
                                       Effort& effort);

  template <class Terms, class L, class R>
  static RowArrays<typename Terms::Sum, Cpu> spgemm(const MatrixProduct<Terms, L, R, Cpu>& product,
                                                    Effort& effort);

  template <class T>
  using BucketQueue = cpu::BucketQueue<T>;

  struct MatrixCache {
    Cached<cpu::Tiles> tiles;
    Cached<bool> scattered;
    Detours without_tiles;
    Cached<Csr<Word, Cpu>> clusters;
    Cached<bool> clustered;
    Detours without_clusters;
  };

  // ---- Tuning

  static constexpr std::size_t min_relax_bytes = 1;
  static constexpr bool cheap_push_into = true;
  static constexpr bool specialises_dense_loops = true;
  static constexpr Index cached_vector_size = 1 << 16;
  static Count exact_count_from() { return settings().tuning.grain; }
  static double bucket_widening() { return 2; }
  static Count full_level() { return settings().tuning.full_level; }
  static Count tiny_level() { return settings().tuning.tiny_level; }

  // ---- Optional kernels

  template <class F>
  static void for_each_slot(Slots slots, F f);

  static bool is_scattered(const Sparsity<Cpu>& sparsity);

  static void sort_keys(std::uint64_t* keys, Count count);

  static Union<Cpu> merge_rows(const SparsityPtr<Cpu>& left, const SparsityPtr<Cpu>& right);
  static Selection<Cpu> match_rows(const Sparsity<Cpu>& sparsity, const Sparsity<Cpu>& other,
                                   bool complement);

  static SparsityPtr<Cpu> keep_triangle(const Sparsity<Cpu>& sparsity, bool lower,
                                        std::int64_t diagonal);

  template <class Item, class Keep, class Make>
  static Buffer<Item, Cpu> collect_entries(const Sparsity<Cpu>& sparsity, bool lower, Keep keep,
                                           Make make);

  template <class F>
  static Buffer<Index, Cpu> list_for_pairs(const Sparsity<Cpu>& sparsity, RowPairs pairs, F f,
                                           Effort& effort);

  template <class Z, class Add, class T, class Score>
  static void best_labels(const LabelSums<Z, Add, T, Cpu>& sums, Slots rows, Score score,
                          BestLabel<Z>* best, Effort& effort);
  template <class Add, class T>
  static std::optional<RowArrays<T, Cpu>> merge_rows(const LabelSums<T, Add, T, Cpu>& sums,
                                                     Index groups);

  template <class Terms, class L, class R>
  static bool spmm(const DenseProduct<Terms, L, R, Cpu>& product);
  template <class T>
  static bool sddmm(const SampledDots<T, Cpu>& dots);

  static bool is_wide_push(const Sparsity<Cpu>& sparsity, Count edges);

  template <class Terms, class A>
  static Count relax_slice(VectorData<typename Terms::Sum, Cpu>& w,
                           BucketQueue<typename Terms::Sum>& queue, const Terms& terms,
                           const Csr<A, Cpu>& matrix, Effort& effort);

  template <class Terms, class A>
  static bool relax_rounds(VectorData<typename Terms::Sum, Cpu>& w, Rounds<Cpu>& rounds,
                           const Terms& terms, const Csr<A, Cpu>& matrix);

  static void prepare_pulls(const Sparsity<Cpu>& sparsity);
  static void prepare_searches(const Sparsity<Cpu>& sparsity);

  static Numbering<Cpu> choose_numbering(const Sparsity<Cpu>& sparsity);
  template <class T>
  static Csr<T, Cpu> reorder(const Csr<T, Cpu>& A, const Numbering<Cpu>& numbering);

  static int job_workers() { return cpu::thread_count(); }
  template <class Run>
  static void run_jobs(Count jobs, int workers, const Run& run) {
    cpu::run_tasks(jobs, workers, run);
  }

  static bool suits_sequence(const Sparsity<Cpu>& sparsity);
  static EdgeSequence<Cpu> sequence_edges(const Sparsity<Cpu>& sparsity, bool with_positions);
  static bool suits_listing(const Sparsity<Cpu>& sparsity, const EdgeSequence<Cpu>& edges,
                            Count entries);
  template <class Keep>
  static Count list_edges(EdgeSequence<Cpu>& edges, const Sparsity<Cpu>& sparsity, Slots rows,
                          Keep keep);
  template <class Terms>
  static IndexSetPtr<Cpu> multiply_listing(VectorData<typename Terms::Sum, Cpu>& w,
                                           EdgeSequence<Cpu>& edges,
                                           const ListingProduct<Terms, Cpu>& product,
                                           Effort& effort);
  template <bool forward, class F>
  static void for_each_in_order(const EdgeSequence<Cpu>& edges, Count first, Count last, F f);
};

}  // namespace detail

/// The back end that runs on the host's cores.
struct Cpu : detail::CpuBackend {
  static constexpr std::string_view name = "cpu";
};

}  // namespace dioid
