// Highway includes this file once for each instruction set.
#include <dioid/cpu/expand.hpp>
#include <dioid/cpu/instances.hpp>
#include <dioid/cpu/simd.hpp>

#include <hwy/contrib/sort/vqsort.h>

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace dioid::detail::cpu::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

/// Here for the instruction that counts bits, which the baseline of x86-64 lacks.
Count sum_common_bits(const Word* marks, const Index* words, const Word* bits, Count size) {
  Count count = 0;
  for (Count e = 0; e < size; ++e) count += __builtin_popcountll(marks[words[e]] & bits[e]);
  return count;
}

CountedPairs compare_short_rows(const EdgeBatches& batch, const Index* mask_columns,
                                const Rows left, Count left_entries, const Rows right,
                                Count right_entries, std::uint8_t* counts) {
  const hn::CappedTag<Index, short_row> d;
  // Loaded from `past_end - length`, these are ones in the lanes from `length` on.
  static constexpr Index lanes[] = {0, 0, 0, 0, no_index, no_index, no_index, no_index};
  const Index* past_end = lanes + short_row;
  CountedPairs counted;
  for (Count t = 0, size = batch.size; t < size; ++t) {
    const unsigned r = batch.row_of[t];
    const Index i = batch.rows.row[r];
    const Index j = mask_columns[batch.shift[r] + t];
    const Count a = left.offsets.narrow[i];
    const Count b = right.offsets.narrow[j];
    const Count a_length = left.offsets.narrow[i + Count{1}] - a;
    const Count b_length = right.offsets.narrow[j + Count{1}] - b;
    if (std::max(a_length, b_length) > hn::Lanes(d) || a + short_row > left_entries ||
        b + short_row > right_entries) {
      counts[t] = not_counted;
      counted.skipped = true;
      continue;
    }
    // The loads reach past a row's end, so lanes from there on are made to match nothing.
    const auto others = hn::LoadU(d, right.columns + b);
    const auto own = hn::Or(hn::LoadU(d, left.columns + a), hn::LoadU(d, past_end - a_length));
    auto met = hn::Eq(others, own);
#if HWY_TARGET != HWY_SCALAR
    met =
        hn::Or(hn::Or(met, hn::Eq(others, hn::Shuffle0321(own))),
               hn::Or(hn::Eq(others, hn::Shuffle1032(own)), hn::Eq(others, hn::Shuffle2103(own))));
#endif
    const Count common =
        hn::CountTrue(d, hn::AndNot(hn::MaskFromVec(hn::LoadU(d, past_end - b_length)), met));
    counts[t] = common;
    counted.common += common;
    counted.edges += b_length;
  }
  return counted;
}

using Columns = hn::CappedTag<Index, register_columns>;

/// A register of the columns from position e on. Its lanes beyond the matrix's last are arbitrary.
HWY_INLINE hn::Vec<Columns> load_columns(const Index* columns, Count e, Count nvals) {
  if (HWY_LIKELY(e + hn::Lanes(Columns()) <= nvals)) return hn::LoadU(Columns(), columns + e);
  Index last[register_columns] = {};
  for (Count k = 0; e + k < nvals; ++k) last[k] = columns[e + k];
  return hn::LoadU(Columns(), last);
}

/// The lanes of a register at position e that lie before `end`.
HWY_INLINE auto lanes_before(Count e, Count end) {
  const hn::RebindToSigned<Columns> d;
  const auto left = static_cast<std::int32_t>(std::min(end, e + register_columns) - e);
  return hn::RebindMask(Columns(), hn::Lt(hn::Iota(d, 0), hn::Set(d, left)));
}

/// Each round reads so many registers of the right row, whatever its length, to save a branch.
template <Count registers>
HWY_INLINE CountedPairs compare_by_registers(const RowBatches& batch, const Index* partners,
                                             const Sparsity<Cpu>& left, const Sparsity<Cpu>& right,
                                             Count prefetch_until, Index* counts) {
  const Columns d;
  const Rows a = left.rows();
  const Rows b = right.rows();
  const std::uint32_t* starts = b.offsets.narrow;
  const Count right_entries = right.nvals();
  CountedPairs counted;
  for (unsigned r = 0; r < batch.size; ++r) {
    const Count own_end = a.end(batch.row[r]);
    for (Count first = a.begin(batch.row[r]); first < own_end; first += register_columns) {
      Index own[register_columns];
      DIOID_UNROLL
      for (Count k = 0; k < register_columns; ++k)
        own[k] = a.columns[std::min(first + k, own_end - 1)];
      for (Count e = batch.begin[r], last = batch.end[r]; e < last; ++e) {
        prefetch_rows<Index>(b, nullptr, partners, e, prefetch_until);
        const Count end = starts[partners[e] + Count{1}];
        Count at = starts[partners[e]];
        Count common = 0;
        counted.edges += end - at;
        do {
          DIOID_UNROLL
          for (Count done = 0; done < registers; ++done, at += hn::Lanes(d)) {
            const auto others = load_columns(b.columns, at, right_entries);
            auto met = hn::Eq(others, hn::Set(d, own[0]));
            DIOID_UNROLL
            for (Count k = 1; k < register_columns; ++k) {
              met = hn::Or(met, hn::Eq(others, hn::Set(d, own[k])));
            }
            common += hn::CountTrue(d, hn::And(met, lanes_before(at, end)));
          }
        } while (at < end);
        counted.common += common;
        if (counts) counts[e] += common;
      }
    }
  }
  return counted;
}

CountedPairs compare_rows(const RowBatches& batch, const Sparsity<Cpu>& mask,
                          const Sparsity<Cpu>& left, const Sparsity<Cpu>& right, Index* counts) {
  const Index* partners = mask.rows().columns;
  const Count prefetch_until = is_scattered(right) ? mask.nvals() : 0;
  return right.longest_row() <= hn::Lanes(Columns())
             ? compare_by_registers<1>(batch, partners, left, right, prefetch_until, counts)
             : compare_by_registers<2>(batch, partners, left, right, prefetch_until, counts);
}

Count copy_parts(const Sparsity<Cpu>& sparsity, Count first, Count last, bool below,
                 std::int64_t shift, const OffsetArray<Cpu>& offsets, Index* out) {
  const Columns d;
  const Rows rows = sparsity.rows();
  const Count nvals = sparsity.nvals();
  Count size = 0;
  for (Count i = first, begin = rows.begin(first); i < last; ++i) {
    const Count end = rows.end(i);
    const auto bound = hn::Set(d, std::clamp<std::int64_t>(i + shift, 0, no_index));
    offsets.store(i, size);
    Count split = begin;
    Count e = begin;
    do {
      const auto columns = load_columns(rows.columns, e, nvals);
      const Count count = hn::CountTrue(d, hn::And(hn::Lt(columns, bound), lanes_before(e, end)));
      hn::StoreU(columns, d, out + size);
      size += below ? count : 0;
      split += count;
    } while ((e += hn::Lanes(d)) < end);
    if (!below) {
      for (e = split; e < end; e += hn::Lanes(d)) {
        hn::StoreU(load_columns(rows.columns, e, nvals), d, out + size + (e - split));
      }
      size += end - split;
    }
    begin = end;
  }
  return size;
}

/// Sorts a few registers' worth of keys without a branch, by counting the smaller ones for each.
/// Returns false if there are more.
template <class Key>
bool sort_by_rank(Key* keys, Count count) {
  constexpr Count most_lanes = 16;
  constexpr Count registers = 8;
  const hn::CappedTag<Key, most_lanes> d;
  const Count lanes = hn::Lanes(d);
  if (count > registers * lanes) return false;
  Key given[(registers + 1) * most_lanes];
  Key ranks[registers * most_lanes];
  std::copy_n(keys, count, given);
  hn::StoreU(hn::Zero(d), d, given + count);
  for (Count first = 0; first < count; first += lanes) {
    const auto own = hn::LoadU(d, given + first);
    auto rank = hn::Zero(d);
    for (Count k = 0; k < count; ++k) {
      rank = hn::Sub(rank, hn::VecFromMask(d, hn::Lt(hn::Set(d, given[k]), own)));
    }
    hn::StoreU(rank, d, ranks + first);
  }
  // Equal keys have one rank, and leave gaps after it.
  std::fill_n(keys, count, 0);
  for (Count k = 0; k < count; ++k) keys[ranks[k]] = given[k];
  for (Count k = 1; k < count; ++k) keys[k] = std::max(keys[k], keys[k - 1]);
  return true;
}

bool sort_few_indices(Index* keys, Count count) { return sort_by_rank(keys, count); }
bool sort_few_words(std::uint64_t* keys, Count count) { return sort_by_rank(keys, count); }

}  // namespace dioid::detail::cpu::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace dioid::detail::cpu {
namespace {

/// In some builds of Highway, each call of its sort asks the kernel for random bytes.
template <class Key>
void sort_keys(Key* keys, Count count, bool sort_few(Key*, Count)) {
  if (count <= 4) return std::sort(keys, keys + count);
  if (sort_few(keys, count)) return;
  thread_local const hwy::Sorter sorter;
  sorter(keys, count, hwy::SortAscending());
}

}  // namespace

HWY_EXPORT(compare_rows);
HWY_EXPORT(compare_short_rows);
HWY_EXPORT(copy_parts);
HWY_EXPORT(sort_few_indices);
HWY_EXPORT(sort_few_words);
HWY_EXPORT(sum_common_bits);

void sort_ascending(Index* keys, Count count) {
  sort_keys(keys, count, HWY_DYNAMIC_DISPATCH(sort_few_indices));
}
void sort_ascending(std::uint64_t* keys, Count count) {
  sort_keys(keys, count, HWY_DYNAMIC_DISPATCH(sort_few_words));
}

Count count_common_bits(const Word* marks, const Index* words, const Word* bits, Count size) {
  return HWY_DYNAMIC_DISPATCH(sum_common_bits)(marks, words, bits, size);
}

CountedPairs count_common_short(const EdgeBatches& batch, const Index* mask_columns,
                                const Sparsity<Cpu>& left, const Sparsity<Cpu>& right,
                                std::uint8_t* counts) {
  return HWY_DYNAMIC_DISPATCH(compare_short_rows)(batch, mask_columns, left.rows(), left.nvals(),
                                                  right.rows(), right.nvals(), counts);
}

CountedPairs count_common_by_register(const RowBatches& batch, const Sparsity<Cpu>& mask,
                                      const Sparsity<Cpu>& left, const Sparsity<Cpu>& right,
                                      Index* counts) {
  return HWY_DYNAMIC_DISPATCH(compare_rows)(batch, mask, left, right, counts);
}

Count copy_row_parts(const Sparsity<Cpu>& sparsity, Count first, Count last, bool below,
                     std::int64_t shift, const OffsetArray<Cpu>& offsets, Index* out) {
  return HWY_DYNAMIC_DISPATCH(copy_parts)(sparsity, first, last, below, shift, offsets, out);
}

}  // namespace dioid::detail::cpu
#endif
