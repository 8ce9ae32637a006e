// What a back end supplies. Every container and operation is written once over these members.
//
// `IsBackend` is required. Each concept after it is an optional kernel: an operation uses it where
// the back end has it, and a portable form otherwise.
//
// A member may return before its work is done, provided that work happens in order; only what it
// returns to the host has to be waited for. Functors are marked DIOID_FUNCTION.
#pragma once

#include <dioid/algebra/terms.hpp>
#include <dioid/containers/bits.hpp>
#include <dioid/containers/loop_hints.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

namespace dioid {
template <class Z>
struct BestLabel;
}

namespace dioid::detail {

// The contract lies below the types that it passes, as they are built on it.
struct Effort;
struct Ranks;
struct RowPairs;
struct Shape;
struct Slots;
template <class T>
struct Coordinates;
template <class Terms, class L, class R, class B>
struct DenseProduct;
template <class T, class B>
struct SampledDots;
template <class B>
struct EdgeSequence;
template <class B>
class IndexSet;
template <class Z, class Add, class T, class B>
struct LabelSums;
template <class B>
struct LevelRun;
template <class B>
struct Numbering;
template <class B>
struct Rounds;
template <class B>
class Sparsity;
template <class T, class B>
struct Csr;
template <class T, class B>
struct RowArrays;
template <class T, class B>
class VectorData;
template <class Terms, class U, class A, class B>
struct VectorProduct;
template <class Terms, class B>
struct ListingProduct;
template <class Terms, class L, class R, class B>
struct MatrixProduct;

/// Most members are templates, which a concept can only try on samples.
namespace sample {
using Value = double;
using VectorSemiring = VectorTerms<Value, Side::left, op::Min, op::Plus>;
using MatrixSemiring = MatrixTerms<Value, op::Plus, op::Times>;
struct Functor {};
}  // namespace sample

// clang-format off

// ---- Required

template <class B>
concept ManagesMemory = requires(void* to, const void* from, std::size_t bytes) {
  // The back end whose memory the calling thread can read, and whether it can read this one's.
  typename B::Host;
  { B::shares_host_memory } -> std::convertible_to<bool>;

  // `bytes` is not zero. These throw OutOfMemory.
  { B::allocate(bytes) } -> std::same_as<void*>;
  { B::allocate_zeroed(bytes) } -> std::same_as<void*>;
  { B::release(to, bytes) } noexcept;
  // Takes back a block from `allocate_zeroed` that is all zero again.
  { B::release_zeroed(to, bytes) } noexcept;

  // The host's side of an upload or a download is free for other use on return.
  B::upload(to, from, bytes);
  B::download(to, from, bytes);
  B::copy(to, from, bytes);
  B::synchronize();
};

/// Any size may be zero.
template <class B>
concept HasLoops = requires(Count size, sample::Functor f, Count* sums, Word* words, bool value,
                            const bool* flags, const Ranks& ranks, const Slots& slots) {
  // Calls `f(i)` for each i below `size`, or for each set bit.
  B::for_each(size, f);
  B::for_each_set(words, size, f);
  // The sum of `f(i)`, which is called exactly once for each i.
  { B::template reduce<Count>(size, op::plus, f) } -> std::same_as<Maybe<Count>>;
  // Writes the `size + 1` exclusive prefix sums of `f(i)`, and returns the last.
  { B::scan(size, f, sums) } -> std::same_as<Count>;
  // Writes a bitmap of `f(i)`, or of an array of flags.
  B::pack_bits(size, f, words);
  B::pack_flags(size, flags, words);
  // Calls `f(i, rank)` for each set bit.
  B::compact(ranks, size, f);
  // Sets or clears the bits of `slots`, calling `f(slot, i, was_set)` for each. Returns the change
  // in the number of set bits, unless knowing it would mean waiting.
  { B::mark(slots, words, value, f) } -> std::same_as<std::optional<std::int64_t>>;
};

template <class B, class T = sample::Value>
concept HasRowPrimitives = requires(const Sparsity<B>& sparsity, const Slots& rows,
                                    sample::Functor f, const Shape& shape,
                                    const Coordinates<T>& entries, const Csr<T, B>& A) {
  // Calls `f(row, position)` for each entry of some rows, balanced by entries.
  B::expand(sparsity, rows, f);
  // Rows with ascending columns. Entries at the same position stay, in the order given.
  { B::sort_entries(shape, entries) } -> std::same_as<RowArrays<T, B>>;
  { B::transpose(A) } -> std::same_as<RowArrays<T, B>>;
  // What the kernels derive from a matrix's structure, and keep with it.
  typename B::MatrixCache;
};

/// No operand is known to be empty, and a result holds only what the mask allows.
template <class B, class T = sample::Value>
concept HasProducts = requires(const VectorProduct<sample::VectorSemiring, T, T, B>& vxm,
                               const MatrixProduct<sample::MatrixSemiring, T, T, B>& mxm,
                               VectorData<T, B>& w, T* sums, bool* found, Effort& effort) {
  // SpMSpV and masked SpMV.
  { B::push(vxm, effort) } -> std::same_as<VectorData<T, B>>;
  { B::pull(vxm, effort) } -> std::same_as<VectorData<T, B>>;
  // Adds an unmasked product, whose monoid selects, into `w`. Returns the entries that moved.
  { B::push_into(w, vxm, effort) } -> std::same_as<VectorData<T, B>>;
  // For each entry of the mask, the dot product of two rows, and whether it has any terms.
  B::masked_dot(mxm, sums, found, effort);
  // The total of those dot products, which are not stored.
  { B::template masked_dot_total<T>(mxm, op::plus, effort) } -> std::same_as<Maybe<T>>;
  { B::spgemm(mxm, effort) } -> std::same_as<RowArrays<T, B>>;
  // The store behind `Buckets`.
  typename B::template BucketQueue<T>;
};

/// What the operations ask when they choose how to run. No answer changes a result.
template <class B>
concept HasTuning = requires {
  // `relax` is slow on values of fewer bytes.
  { B::min_relax_bytes } -> std::convertible_to<std::size_t>;
  // `push_into` costs no more for an edge than `pull` does.
  { B::cheap_push_into } -> std::convertible_to<bool>;
  // An element-wise loop repays a second instance for operands that are all dense arrays.
  { B::specialises_dense_loops } -> std::convertible_to<bool>;
  // A vector of up to this size stays in the cache, whatever the order of access.
  { B::cached_vector_size } -> std::convertible_to<Index>;
  // A frontier that may have more edges than this has them counted before a direction is chosen.
  { B::exact_count_from() } -> std::same_as<Count>;
  // How many times wider than the work-efficient width a bucket must be to fill the machine.
  { B::bucket_widening() } -> std::same_as<double>;
  // The size of a frontier that amortises the fixed cost of a step.
  { B::full_level() } -> std::same_as<Count>;
  // With smaller frontiers, searches are faster as the rows of one matrix than each alone.
  { B::tiny_level() } -> std::same_as<Count>;
};

template <class B>
concept IsBackend =
    ManagesMemory<B> && HasLoops<B> && HasRowPrimitives<B> && HasProducts<B> && HasTuning<B> &&
    std::convertible_to<decltype(B::name), std::string_view>;

// ---- Optional

/// Calls `f(slot)` for each slot of a list, each group on the thread that wrote it.
template <class B>
concept FollowsGroups = requires(const Slots& slots, sample::Functor f) {
  B::for_each_slot(slots, f);
};

/// Whether entries that are stored close together have columns far apart, so that following them
/// misses a cache.
template <class B>
concept JudgesLocality = requires(const Sparsity<B>& sparsity) {
  { B::is_scattered(sparsity) } -> std::same_as<bool>;
};

/// Sorts 64-bit keys in ascending order.
template <class B>
concept SortsKeys = requires(std::uint64_t* keys, Count count) {
  B::sort_keys(keys, count);
};

/// The `Union` of two structures, and `select_shared`, by a pass over both and not by searches.
template <class B>
concept MergesRows = requires(const std::shared_ptr<const Sparsity<B>>& sparsity, bool complement) {
  B::merge_rows(sparsity, sparsity);
  B::match_rows(*sparsity, *sparsity, complement);
};

/// The entries on a diagonal and below or above it, where no row is much longer than the rest.
template <class B>
concept KeepsTriangles = requires(const Sparsity<B>& sparsity, bool lower, std::int64_t diagonal) {
  B::keep_triangle(sparsity, lower, diagonal);
};

/// The array of `make(i, j, position)` for each entry, in order, for which `keep` of the same
/// holds. With `lower`, only those below the diagonal are looked at.
template <class B>
concept CollectsEntries = requires(const Sparsity<B>& sparsity, bool lower, sample::Functor keep,
                                   sample::Functor make) {
  B::template collect_entries<sample::Value>(sparsity, lower, keep, make);
};

/// Lists what `f` yields for the columns that pairs of rows share: see ops/row_pairs.hpp.
template <class B>
concept IntersectsPairs = requires(const Sparsity<B>& sparsity, const RowPairs& pairs,
                                   sample::Functor f, Effort& effort) {
  B::list_for_pairs(sparsity, pairs, f, effort);
};

/// Adds up rows by their columns' labels, one row at a time.
template <class B, class T = sample::Value>
concept SumsByLabel = requires(const LabelSums<T, op::Plus, T, B>& sums, const Slots& rows,
                               sample::Functor score, BestLabel<T>* best, Effort& effort,
                               Index groups) {
  // For each slot of some rows, which are not empty: see graph_ops/best_label.hpp.
  B::best_labels(sums, rows, score, best, effort);
  // A row for each label below `groups`, with the sums of all rows that have it, but for its own.
  // It declines if one label has much more than a thread's share of the entries.
  { B::merge_rows(sums, groups) } -> std::same_as<std::optional<RowArrays<T, B>>>;
};

/// Sparse times dense (SpMM), and dense times dense at a mask's entries (SDDMM), of operands that are
/// not empty. Either may decline, and return false.
template <class B, class T = sample::Value>
concept MultipliesDense = requires(const DenseProduct<sample::MatrixSemiring, T, T, B>& product,
                                   const SampledDots<T, B>& dots) {
  { B::spmm(product) } -> std::same_as<bool>;
  { B::sddmm(dots) } -> std::same_as<bool>;
};

/// Whether a push over `any` with so many edges is faster into a new dense vector than in place.
template <class B>
concept HasWidePush = requires(const Sparsity<B>& sparsity, Count edges) {
  { B::is_wide_push(sparsity, edges) } -> std::same_as<bool>;
};

/// `seek_nearest` counts the entries in a queue's nearest slice. `relax_slice` then pushes them
/// into a full vector over `min`, queues the values that fall, and returns the rows that it pushed.
template <class B, class T = sample::Value>
concept RelaxesSlices = requires(VectorData<T, B>& w, typename B::template BucketQueue<T>& queue,
                                 const sample::VectorSemiring& terms, const Csr<T, B>& A,
                                 Effort& effort) {
  { B::relax_slice(w, queue, terms, A, effort) } -> std::same_as<Count>;
};

/// Takes rounds of w += w(frontier) A, over a monoid that selects, for as long as the frontier is
/// small. Returns whether it took any.
template <class B, class T = sample::Value>
concept FusesRounds = requires(VectorData<T, B>& w, Rounds<B>& rounds,
                               const sample::VectorSemiring& terms, const Csr<T, B>& A) {
  { B::relax_rounds(w, rounds, terms, A) } -> std::same_as<bool>;
};

/// The same over `min` from a slice that was just taken, in which the entries that fall beyond the
/// slice join the queue and not the frontier.
template <class B, class T = sample::Value>
concept FusesSliceRounds = requires(VectorData<T, B>& w, Rounds<B>& rounds,
                                    typename B::template BucketQueue<T>& queue,
                                    const sample::VectorSemiring& terms, const Csr<T, B>& A) {
  { B::relax_rounds(w, rounds, terms, A, queue) } -> std::same_as<bool>;
};

/// Crosses many small levels of a breadth-first search at once.
template <class B, class T = sample::Value>
concept FusesLevels = requires(VectorData<T, B>& x, T* values, const IndexSet<B>& level,
                               const sample::VectorSemiring& terms, const Csr<bool, B>& A,
                               const LevelRun<B>& run, Count edges, sample::Functor send) {
  // Takes steps x<!x> = x(level) A from a level with about `edges`. If none, the run has one level.
  { B::search_levels(x, level, edges, terms, A) } -> std::same_as<LevelRun<B>>;
  // From the last level but one to the first, adds into each vertex's value the terms of what its
  // neighbours on the next level `send`.
  B::sweep_levels_back(values, run, terms, send, A);
};

/// Like `reduce`, but calls `then(sum)` on the back end, so that the host need not wait.
template <class B>
concept DefersSums = requires(Count size, sample::Functor f, sample::Functor then) {
  B::template reduce_then<Count>(size, op::plus, f, then);
};

/// Builds a matrix's cache ahead of pulls from a full vector, and of pushes over `any`.
template <class B>
concept PreparesProducts = requires(const Sparsity<B>& sparsity) {
  B::prepare_pulls(sparsity);
  B::prepare_searches(sparsity);
};

/// Numbers for a graph's vertices that would speed up its products, and the matrix under them.
template <class B, class T = sample::Value>
concept Reorders = requires(const Sparsity<B>& sparsity, const Csr<T, B>& A) {
  { B::reorder(A, B::choose_numbering(sparsity)) } -> std::same_as<Csr<T, B>>;
};

/// Calls `run(job, worker)` for each job on up to `job_workers()` threads. A job calls operations.
template <class B>
concept RunsJobs = requires(Count jobs, int workers, sample::Functor run) {
  { B::job_workers() } -> std::same_as<int>;
  B::run_jobs(jobs, workers, run);
};

/// Keeps edges as a list that one thread sweeps, where that beats a product for each level. The
/// functors run on the calling thread, which can read such a back end's memory.
template <class B, class T = sample::Value>
concept SequencesEdges = requires(const Sparsity<B>& sparsity, EdgeSequence<B>& edges,
                                  const Slots& rows, VectorData<T, B>& w, Count count,
                                  const ListingProduct<sample::VectorSemiring, B>& product,
                                  sample::Functor f, Effort& effort) {
  // Whether to list a whole acyclic matrix, and its edges in topological order, without those on a
  // cycle or beyond one. The second argument asks for their positions too.
  { B::suits_sequence(sparsity) } -> std::same_as<bool>;
  { B::sequence_edges(sparsity, true) } -> std::same_as<EdgeSequence<B>>;
  // Whether to add to a list from rows with about `count` entries.
  { B::suits_listing(sparsity, edges, count) } -> std::same_as<bool>;
  // Appends the entries of some rows for which `f(i, j)` holds, row by row. Returns the number
  // that it read.
  { B::list_edges(edges, sparsity, rows, f) } -> std::same_as<Count>;
  // Gives `w` the product's new entries, and appends the edges that lead there. Returns their set.
  B::multiply_listing(w, edges, product, effort);
  // Calls `f(from, to, s)` for each edge s of a range, in order or in reverse.
  B::template for_each_in_order<true>(edges, count, count, f);
};

// clang-format on

}  // namespace dioid::detail
