// Connected components by hooking and pointer jumping. A few edges of each vertex usually reveal
// the giant component, whose other edges are then skipped (Sutton, Ben-Nun and Barak, "Optimizing
// parallel graph connectivity computation via subgraph sampling", 2018).
#pragma once

#include <dioid/ops.hpp>

namespace dioid {

/// They change only the speed of `cc`.
struct CcOptions {
  /// The edges of each vertex that are hooked before the giant component is looked for.
  Index sampled_edges = 2;
};

/// The components, and their number.
template <class Backend = Cpu>
struct CcResult {
  /// For each vertex, the smallest vertex of its component.
  Vector<VertexId<Backend>, Backend> component;
  Count components = 0;
};

/// The weakly connected components.
template <class T, class Backend>
CcResult<Backend> cc(const Graph<T, Backend>& graph, const CcOptions& options = {}) {
  const Matrix<bool, Backend> A = graph.matrix().pattern();
  Forest<Backend> forest(A.nrows());

  // Sampling cannot pay where it would touch as many edges as there are.
  if (graph.matrix().nvals() <= 2 * Count{options.sampled_edges} * A.nrows()) {
    graph.directed() ? hook(forest, A) : hook(forest, subset(A, op::tril(-1)));
  } else {
    // root(i) = root(j) for the first few j of each row
    hook(forest, leading_entries(A, options.sampled_edges));
    // the same for all edges with an end outside the largest tree
    Vector<VertexId<Backend>, Backend> outside(A.nrows());
    select(outside, op::bind_second(op::not_equal, forest.likely_largest()), forest.roots());
    const auto outgoing = rows_of(A, structure(outside));
    const auto incoming = rows_of(transpose(A), structure(outside));
    outside.clear();  // or it would keep the forest's old roots alive
    hook(forest, outgoing);
    if (graph.directed()) hook(forest, incoming);
  }

  CcResult<Backend> result{forest.roots()};
  // Σ [root(v) = v]
  reduce(result.components, op::plus,
         zip(op::equal, result.component, indices_of(result.component)));
  return result;
}

}  // namespace dioid
