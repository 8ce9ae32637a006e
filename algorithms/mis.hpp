// A maximal independent set. In each round, the open vertices of a growing prefix of a random order
// join if no open neighbour comes before them, and close their neighbours. Most vertices are closed
// before their turn, and the set is what a serial greedy pass would find (Blelloch, Fineman and
// Shun, "Greedy sequential maximal independent set and matching are parallel on average", 2012).
#pragma once

#include <dioid/ops.hpp>

#include <cstdint>

namespace dioid {

/// Which of the maximal sets `mis` finds.
struct MisOptions {
  std::uint64_t seed = 0;
};

/// No two members are neighbours, and each other vertex has a neighbour that is a member.
template <class Backend = Cpu>
struct MisResult {
  /// A full vector of 1 for a member, and 0 for the others.
  Vector<Index, Backend> member;
  Count size = 0;
};

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
MisResult<Backend> mis(const Graph<T, Backend>& graph, const MisOptions& options = {}) {
  const Index n = graph.vertex_count();
  const Matrix<bool, Backend> A = simple_graph(graph).matrix();
  const RandomKeys key(options.seed);
  const auto precedes = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return key(i) < key(j);
  };
  MisResult<Backend> result{{n, 0}};
  Vector<bool, Backend> joining(n);
  Vector<bool, Backend> reached(n);
  // At first, a vertex has about one neighbour in the prefix.
  double share = (n + 1.0) / (A.nvals() + 1.0);
  for (Vector<bool, Backend> open(n, true); open.nvals() > 0; share = op::min(4 * share, 1.0)) {
    const auto last = static_cast<Index>(op::min(share, 1.0) * no_index);
    const auto is_early = [=] DIOID_FUNCTION(bool /*open*/, Index v) { return key(v) <= last; };
    // joining = the open vertices of the prefix that no other of them precedes
    select(joining, is_early, open);
    vxm(reached(structure(joining), replace), any_pair, joining, subset(A, precedes));
    assign(joining(!structure(reached), replace), joining);
    assign(result.member(structure(joining)), Index{1});
    result.size += joining.nvals();
    // open = open, without those and their neighbours
    assign(open(!structure(joining), replace), open);
    vxm(reached(structure(open), replace), any_pair, joining, A);
    assign(open(!structure(reached), replace), open);
  }
  return result;
}

}  // namespace dioid
