// An acyclic graph's edges in topological order. One thread sweeps them in a single flat loop,
// however thin the graph's levels are.
#pragma once

#include <dioid/cpu/contract.hpp>
#include <dioid/cpu/team.hpp>

namespace dioid::detail::cpu {

/// Each edge comes after all those that lead to its tail.
struct EdgeSequence {
  Buffer<Index, Cpu> from;
  Buffer<Index, Cpu> to;
  Buffer<std::uint32_t, Cpu> entry;
  Count size = 0;

  static EdgeSequence with_room(Count edges) {
    return {Buffer<Index, Cpu>(edges), Buffer<Index, Cpu>(edges),
            Buffer<std::uint32_t, Cpu>(edges)};
  }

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

/// A forced direction or strategy needs products to apply to.
inline bool leaves_schedule_open() {
  return settings().direction == Direction::automatic && settings().strategy == Strategy::automatic;
}

/// The threads that share one level of a graph, which has a small part of its edges.
inline int workers_for_a_level(Count edges) { return workers_for(edges / 64); }

/// Whether one thread with a sequence beats all of them with a step for each level.
bool suits_sequence(const Sparsity<Cpu>& sparsity);

/// For a square matrix with 32-bit offsets. Edges on a cycle, or beyond one, are left out.
EdgeSequence sequence_edges(const Sparsity<Cpu>& sparsity);

struct SequencedLevels {
  IndexSetPtr<Cpu> reached;
  EdgeSequence edges;
};

/// The edges from each level of a breadth-first search to the next, in such a matrix. Given
/// `incoming`, its transpose and also such a matrix, the search pulls where that reads fewer edges,
/// and the `entry` of an edge may then be its position there.
SequencedLevels sequence_levels(const Sparsity<Cpu>& outgoing, const Sparsity<Cpu>* incoming,
                                Slots sources);

}  // namespace dioid::detail::cpu
