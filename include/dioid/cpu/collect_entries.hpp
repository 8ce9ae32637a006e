// Listing some of a matrix's entries in one pass, each while its cache lines are still there.
#pragma once

#include <dioid/cpu/primitives.hpp>

#include <algorithm>
#include <vector>

namespace dioid::detail {
namespace cpu {

template <class Item>
struct Chunks {
  std::vector<Buffer<Item, Cpu>> buffers;
  Count items = 0;
};

/// What `collect_entries` makes of the positions [first, last).
template <class Item, class Keep, class Make>
Chunks<Item> collect_part(const Sparsity<Cpu>& sparsity, Count first, Count last, bool lower,
                          const Keep keep, const Make make) {
  constexpr Count stretch = 512;
  const Rows rows = sparsity.rows();
  Chunks<Item> chunks;
  Index row_of[2 * stretch];
  Count position[2 * stretch];
  Count found = 0;
  const auto flush = [&] {
    Item* out = chunks.buffers.emplace_back(found).data();
    for (Count t = 0; t < found; ++t)
      out[t] = make(row_of[t], rows.columns[position[t]], position[t]);
    chunks.items += std::exchange(found, 0);
  };
  Index i = lower_bound(rows.offsets, 0, sparsity.nrows(), first + 1) - 1;
  for (Count e = first; e < last;) {
    const Count row_end = rows.end(i);
    const Count end = std::min({row_end, last, e + stretch});
    const Index limit = lower ? i : no_index;
    for (; e < end && rows.columns[e] < limit; ++e) {
      row_of[found] = i;
      position[found] = e;
      found += keep(i, rows.columns[e], e);
    }
    e = end;
    i += end == row_end;
    if (found > stretch) flush();
  }
  flush();
  return chunks;
}

}  // namespace cpu

template <class Item, class Keep, class Make>
Buffer<Item, Cpu> CpuBackend::collect_entries(const Sparsity<Cpu>& sparsity, bool lower, Keep keep,
                                              Make make) {
  const cpu::Ranges ranges(sparsity.nvals());
  std::vector<cpu::Chunks<Item>> parts(ranges.count());
  ranges.run([&](std::size_t part, Count first, Count last) {
    parts[part] = cpu::collect_part<Item>(sparsity, first, last, lower, keep, make);
  });
  std::vector<Count> before{0};
  for (const auto& part : parts) before.push_back(before.back() + part.items);
  Buffer<Item, Cpu> items(before.back());
  ranges.run([&](std::size_t part, Count /*first*/, Count /*last*/) {
    Item* out = items.data() + before[part];
    for (const auto& chunk : parts[part].buffers)
      out = std::copy_n(chunk.data(), chunk.size(), out);
  });
  return items;
}

}  // namespace dioid::detail
