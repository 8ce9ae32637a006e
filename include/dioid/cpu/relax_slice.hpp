// Relaxing a queue's nearest slice in place. A mesh's slices are too small for the several parallel
// phases of a push, so here each thread stays with its share to the end: it improves values
// atomically, queues them in its own lane, and goes on with those that fall in the same slice.
#pragma once

#include <dioid/cpu/bucket_queue.hpp>
#include <dioid/cpu/expand.hpp>

namespace dioid::detail {
namespace cpu {

template <class Terms, class A>
struct SliceRelaxer {
  using Z = typename Terms::Sum;
  using Queue = BucketQueue<Z>;

  Terms terms;
  Rows rows;
  Values<A> entries;
  Z* values;
  const Queue& queue;
  /// Other threads are at work on `values`.
  bool shared;
  bool scattered;

  /// Relaxes the rows of the entries that are not stale, and counts them in `tally`.
  void operator()(std::span<const typename Queue::Entry> waiting, typename Queue::Lane& lane,
                  SliceTally& tally) const {
    constexpr Count chunk = 1024;
    for (Count first = 0; first < waiting.size(); first += chunk) {
      Index live[chunk];
      Count count = 0;
      for (const auto entry : waiting.subspan(first, std::min(chunk, waiting.size() - first))) {
        live[count] = entry.index;
        count += load(values + entry.index) == entry.priority;
      }
      const RowTask task{{0, count}, Plan{}.heavy, rows, {live, count}};
      for (EdgeBatches batch(task, RawValues(entries.array)); batch.next();) {
        relax(batch, lane);
        tally.edges += batch.size;
      }
      tally.rows += count;
    }
  }

  void relax(const EdgeBatches& batch, typename Queue::Lane& lane) const {
    const SliceRelaxer self = *this;
    const Count count = batch.size;
    Z inputs[RowBatches::capacity];
    for (unsigned r = 0; r < batch.rows.size; ++r) inputs[r] = load(values + batch.rows.row[r]);
    for (Count t = 0; self.scattered && t < count; ++t) {
      prefetch(self.values + self.rows.columns[batch.shift[batch.row_of[t]] + t]);
    }
    Index heads[EdgeBatches::capacity];
    Z better[EdgeBatches::capacity];
    Count found = 0;
    for (Count t = 0; t < count; ++t) {
      const unsigned r = batch.row_of[t];
      const Count e = batch.shift[r] + t;
      const Index from = batch.rows.row[r];
      const Index to = self.rows.columns[e];
      if (!self.terms.keeps(self.entries[e], from, to)) continue;
      const Z term = self.terms(inputs[r], self.entries[e], from, to);
      heads[found] = to;
      better[found] = term;
      found += term < load(self.values + to);
    }
    for (Count t = 0; t < found; ++t) {
      if (self.lower(self.values + heads[t], better[t]))
        self.queue.place(lane, {better[t], heads[t]});
    }
  }

  static Z load(const Z* address) {
    Z value;
    __atomic_load(address, &value, __ATOMIC_RELAXED);
    return value;
  }

  bool lower(Z* address, Z term) const {
    for (Z seen = load(address); term < seen;) {
      if (!shared) {
        *address = term;
        return true;
      }
      if (__atomic_compare_exchange(address, &seen, &term, true, __ATOMIC_RELAXED,
                                    __ATOMIC_RELAXED)) {
        return true;
      }
    }
    return false;
  }
};

}  // namespace cpu

template <class Terms, class A>
std::optional<SliceTally> CpuBackend::relax_slice(typename Terms::Sum* values,
                                                  BucketQueue<typename Terms::Sum>& queue,
                                                  const Terms& terms, const Csr<A, Cpu>& matrix) {
  const Sparsity<Cpu>& sparsity = *matrix.sparsity;
  const Count waiting = queue.seek_nearest();
  const auto typical = static_cast<Count>(sparsity.mean_length() + settings().tuning.row_cost);
  const Count row_work = 1 + (sparsity.is_skewed() ? sparsity.longest_row() : typical);
  const int workers = std::min<int>(cpu::workers_for(waiting * row_work), queue.lanes());
  // Rows are shared out whole and by number, which only suits those of about equal length.
  if (workers > 1 && sparsity.is_skewed()) return std::nullopt;
  const Count few = cpu::thread_count() > 1 ? 2 * settings().tuning.grain / row_work : no_index;
  const cpu::SliceRelaxer<Terms, A> relax{terms,
                                          matrix.rows(),
                                          matrix.values(),
                                          values,
                                          queue,
                                          workers > 1,
                                          cpu::is_scattered(sparsity)};
  return queue.exhaust_nearest(workers, few, relax);
}

}  // namespace dioid::detail
