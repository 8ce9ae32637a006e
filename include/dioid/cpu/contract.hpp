// What a back end supplies, declared here for the CPU. Everything else is written once over these
// members. They may return before their work is done, provided that it happens in order; only
// what they return to the host has to be waited for. Functors are marked DIOID_FUNCTION.
#pragma once

#include <dioid/containers/assemble.hpp>
#include <dioid/containers/host_memory.hpp>
#include <dioid/containers/numbering.hpp>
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

  /// `bytes` is not zero. These throw OutOfMemory.
  static void* allocate(std::size_t bytes) { return host_allocate(bytes); }
  static void* allocate_zeroed(std::size_t bytes) { return host_allocate_zeroed(bytes); }
  static void release(void* block, std::size_t bytes) noexcept { host_release(block, bytes); }
  /// Takes back a block from `allocate_zeroed` that is all zero again.
  static void release_zeroed(void* block, std::size_t bytes) noexcept {
    host_release_zeroed(block, bytes);
  }

  /// The host's side of an upload or a download is free for other use on return.
  static void upload(void* to, const void* from, std::size_t bytes) { copy(to, from, bytes); }
  static void download(void* to, const void* from, std::size_t bytes) { copy(to, from, bytes); }
  static void copy(void* to, const void* from, std::size_t bytes) { std::memcpy(to, from, bytes); }
  static void synchronize() {}

  // ---- Primitives. A size may be zero.

  /// Calls `f(i)` for each i below `size`.
  template <class F>
  static void for_each(Count size, F f);

  /// The same for the slots of a list, by its groups. Only a back end on the host needs it.
  template <class F>
  static void for_each(Slots slots, F f);

  /// Calls `f(i)` for each set bit.
  template <class F>
  static void for_each_set(const Word* words, Count size, F f);

  /// The sum of `f(i)`, which is called exactly once for each i.
  template <class Z, class Add, class F>
  static Maybe<Z> reduce(Count size, Add add, F f);

  /// Writes the `size + 1` exclusive prefix sums of `f(i)`, and returns the last.
  template <class F>
  static Count scan(Count size, F f, Count* sums);

  /// Writes a bitmap of `f(i)`, or of an array of flags.
  template <class F>
  static void pack_bits(Count size, F f, Word* words);
  static void pack_flags(Count size, const bool* flags, Word* words);

  /// Calls `f(i, rank)` for each set bit.
  template <class F>
  static void compact(Ranks ranks, Count size, F f);

  /// Sets or clears the bits of `slots`, calling `f(slot, i, was_set)` for each. Returns the change
  /// in the number of set bits, unless knowing it would mean waiting.
  template <class F>
  static std::optional<std::int64_t> mark(Slots slots, Word* words, bool value, F f);

  /// Calls `f(row, position)` for each entry of some rows, balanced by entries.
  template <class F>
  static void expand(const Sparsity<Cpu>& sparsity, Slots rows, F f);

  /// Rows with ascending columns. Entries at the same position stay, in the order given.
  template <class T>
  static RowArrays<T, Cpu> sort_entries(Shape shape, const Coordinates<T>& entries);

  template <class T>
  static RowArrays<T, Cpu> transpose(const Csr<T, Cpu>& A);

  // ---- Kernels. No operand is known to be empty, and results hold only what the mask allows.

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> push(const VectorProduct<Terms, U, A, Cpu>& product,
                                                   Effort& effort);

  /// Adds an unmasked product, whose monoid selects, into `w`. Returns the entries that moved.
  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> push_into(
      VectorData<typename Terms::Sum, Cpu>& w, const VectorProduct<Terms, U, A, Cpu>& product,
      Effort& effort);

  template <class Terms, class U, class A>
  static VectorData<typename Terms::Sum, Cpu> pull(const VectorProduct<Terms, U, A, Cpu>& product,
                                                   Effort& effort);

  /// For each entry of the mask, the dot product of two rows, and whether it has any terms.
  template <class Terms, class L, class R>
  static void masked_dot(const MatrixProduct<Terms, L, R, Cpu>& product, typename Terms::Sum* sums,
                         bool* found, Effort& effort);

  /// The total of those dot products, which are not stored.
  template <class Total, class Add, class Terms, class L, class R>
  static Maybe<Total> masked_dot_total(const MatrixProduct<Terms, L, R, Cpu>& product, Add add,
                                       Effort& effort);

  template <class Terms, class L, class R>
  static RowArrays<typename Terms::Sum, Cpu> spgemm(const MatrixProduct<Terms, L, R, Cpu>& product,
                                                    Effort& effort);

  /// Optional: the entries on a diagonal and below or above it, where no row is much longer than
  /// the rest.
  static SparsityPtr<Cpu> keep_triangle(const Sparsity<Cpu>& sparsity, bool lower,
                                        std::int64_t diagonal);

  /// Only on the host: `make(i, j, position)` for each entry, in order, for which `keep` of the
  /// same holds. With `lower`, only those below the diagonal are looked at.
  template <class Item, class Keep, class Make>
  static Buffer<Item, Cpu> collect_entries(const Sparsity<Cpu>& sparsity, bool lower, Keep keep,
                                           Make make);

  /// Only on the host: numbers for a graph's vertices that would speed up its products, and the
  /// matrix under them.
  static Numbering<Cpu> choose_numbering(const Sparsity<Cpu>& sparsity);
  template <class T>
  static Csr<T, Cpu> reorder(const Csr<T, Cpu>& A, const Numbering<Cpu>& numbering);

  /// The store behind `Buckets`.
  template <class T>
  using BucketQueue = cpu::BucketQueue<T>;

  /// Only on the host: pushes the nearest slice of a queue that is not empty into a full vector's
  /// values, over `min`, and queues those that fall. Returns the rows that it pushed.
  template <class Terms, class A>
  static Count relax_slice(VectorData<typename Terms::Sum, Cpu>& w,
                           BucketQueue<typename Terms::Sum>& queue, const Terms& terms,
                           const Csr<A, Cpu>& matrix, Effort& effort);

  // ---- What the scheduler and the matrices need to know

  /// A frontier that may have more edges than this has them counted before a direction is chosen.
  static Count exact_count_from() { return settings().tuning.grain; }

  /// Only on the host: a push with so many edges, in which the first term wins, gives a bitmap.
  static bool is_wide_push(Count edges, Index size);

  /// How many times wider than the work-efficient width a bucket must be to fill the machine.
  static double bucket_widening() { return 2; }

  /// What kernels keep with a matrix's structure.
  struct MatrixCache {
    Cached<cpu::Tiles> tiles;
    Cached<bool> scattered;
    std::atomic<bool> multiplied = false;
    Cached<Csr<Word, Cpu>> clusters;
    Cached<bool> clustered;
    std::atomic<Count> pushed_edges = 0;
  };

  /// Builds that ahead of pulls from a full vector, and of pushes in which the first term wins.
  static void prepare_pulls(const Sparsity<Cpu>& sparsity);
  static void prepare_searches(const Sparsity<Cpu>& sparsity);
};

}  // namespace detail

/// The back end that runs on the host's cores.
struct Cpu : detail::CpuBackend {
  static constexpr std::string_view name = "cpu";
};

}  // namespace dioid
