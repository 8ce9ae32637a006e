// Communities by label propagation (Raghavan, Albert and Kumara, "Near linear time algorithm to
// detect community structures in large-scale networks", 2007), in the deterministic form of the
// LDBC Graphalytics benchmark: all vertices at once take the label that is commonest among their
// neighbours, or the least of those that tie.
#pragma once

#include <dioid/ops.hpp>

namespace dioid {

/// How long `cdlp` goes on.
struct CdlpOptions {
  Count iterations = 10;
};

/// Vertices with the same label are a community.
template <class Backend = Cpu>
struct CdlpResult {
  /// A full vector. A label is the vertex that it started from.
  Vector<Index, Backend> label;
  Index communities = 0;
};

namespace detail {

template <class Weight, class Backend>
CdlpResult<Backend> propagate_labels(const Matrix<Weight, Backend>& A, Count iterations) {
  const Index n = A.nrows();
  Vector<bool, Backend> active(n, true);
  Vector<Index, Backend> label(n);
  assign(label, indices_of(active));
  Vector<BestLabel<Index>, Backend> best(n);
  for (Count step = 0; step < iterations && active.nvals() > 0; ++step) {
    // best(v) = the commonest label among v's neighbours
    const auto frequency = [] DIOID_FUNCTION(Index count, Index, Index) { return count; };
    best_label(best(structure(active), replace), op::plus, A, label, frequency);
    const Lookup old(label);
    const auto is_new = [=] DIOID_FUNCTION(BestLabel<Index> b, Index v) {
      return b.label != old[v];
    };
    select(best, is_new, best);
    const auto adopt = [] DIOID_FUNCTION(BestLabel<Index> b, Index & own) { own = b.label; };
    compute(adopt, best, in_place(label));
    // A vertex can change only after a neighbour has.
    if (step + 1 < iterations) vxm(active, any_pair, best, A);
  }
  Vector<Index, Backend> groups(n);
  return {label, number_groups(groups, label)};
}

}  // namespace detail

/// Weights and loops are ignored. In a directed graph, edges count either way, and so a neighbour
/// with both counts twice.
template <class T, LocalBackend Backend>
CdlpResult<Backend> cdlp(const Graph<T, Backend>& graph, const CdlpOptions& options = {}) {
  Matrix<bool, Backend> edges = graph.matrix().pattern();
  if (graph.loop_count() > 0) select(edges, op::offdiag(), edges);
  Matrix<Index, Backend> A(edges.nrows(), edges.ncols());
  assign(A, edges);
  if (graph.directed()) ewise_add(A, op::plus, A, transpose(A));
  // So that it serves as its own transpose.
  const Graph both_ways(A, Orientation::undirected);
  return detail::propagate_labels(both_ways.matrix(), options.iterations);
}

}  // namespace dioid
