// An acyclic graph's edges in topological order. One thread sweeps them in a single flat loop,
// however thin the graph's levels are.
#pragma once

#include <dioid/cpu/contract.hpp>

namespace dioid::detail::cpu {

/// Each edge comes after all those that lead to its tail.
struct EdgeSequence {
  Buffer<Index, Cpu> from;
  Buffer<Index, Cpu> to;
  Buffer<std::uint32_t, Cpu> entry;
  /// Edges on a cycle, or beyond one, are left out.
  Count size = 0;

  /// Calls `f(from, to, entry)` for each edge, from the first or from the last.
  template <bool forward, class F>
  void for_each(const F f) const {
    const Index* tails = from.data();
    const Index* heads = to.data();
    const std::uint32_t* entries = entry.data();
    for (Count done = 0, count = size; done < count; ++done) {
      const Count s = forward ? done : count - 1 - done;
      f(tails[s], heads[s], entries[s]);
    }
  }
};

/// Whether one thread with a sequence beats all of them with a step for each level.
bool suits_sequence(const Sparsity<Cpu>& sparsity);

/// For a square matrix with 32-bit offsets.
EdgeSequence sequence_edges(const Sparsity<Cpu>& sparsity);

}  // namespace dioid::detail::cpu
