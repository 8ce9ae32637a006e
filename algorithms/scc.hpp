// Strong components by reachability. A pivot's component is what it reaches and is reached by, and
// no other component straddles the edge of what it reaches. One pivot of high degree takes the
// giant component. Then ever larger random samples of pivots spread their colours at once, each
// within its part, so that a vertex is searched O(log n) times (Blelloch, Gu, Shun and Sun,
// "Parallelism in randomized incremental algorithms", 2016).
#pragma once

#include <dioid/algorithms/cc.hpp>

namespace dioid {

/// `scc` has none.
struct SccOptions {};

namespace detail {

template <class Backend>
Vector<bool, Backend> reached_from(Index pivot, const Matrix<bool, Backend>& A) {
  Vector<bool, Backend> reached(A.nrows());
  reached.set(pivot, true);
  relax_until_stable(reached, any_pair, A);
  return reached;
}

/// Of the edges from a vertex with a label, keeps those to the same label.
struct WithinPart {
  Lookup<Index> label;
  DIOID_FUNCTION bool operator()(bool /*edge*/, Index i, Index j) const {
    return label.contains(j) && label[i] == label[j];
  }
};

/// Closes the component of the vertex with the most paths through it, and parts the other vertices.
template <class Backend>
void close_giant(Vector<Index, Backend>& component, Vector<Index, Backend>& part,
                 const Graph<bool, Backend>& graph) {
  const auto paths_above_index = [] DIOID_FUNCTION(Count in, Count out, Index v) {
    return op::Min{}(in * out, Count{no_index}) << 32 | v;
  };
  Count best = 0;
  reduce(best, op::max,
         zip(paths_above_index, graph.in_degrees(), graph.out_degrees(), indices_of(part)));
  const Vector<bool, Backend> forward = reached_from(static_cast<Index>(best), graph.matrix());
  Vector<bool, Backend> giant = reached_from(static_cast<Index>(best), transpose(graph.matrix()));
  assign(part(structure(giant)), Index{1});
  assign(part(structure(forward)), Index{2});
  assign(giant(structure(forward), replace), giant);
  Index least = 0;
  reduce(least, op::min, indices_of(giant));
  assign(component(structure(giant)), least);
  assign(part(!structure(giant), replace), part);
}

/// Closes the components of the pivots whose keys are at most `limit`, unless a lesser reaches
/// them.
template <class Backend>
void close_sample(Vector<Index, Backend>& component, Vector<Index, Backend>& part,
                  const Matrix<bool, Backend>& A, Index limit) {
  // Plain indices would often rise along the paths, and each vertex would then take every colour.
  const RandomKeys key;
  Vector<Index, Backend> pivots(A.nrows());
  const auto is_sampled = [=] DIOID_FUNCTION(Index /*label*/, Index v) { return key(v) <= limit; };
  select(pivots, is_sampled, part);
  // colour(v) = the least key of a pivot that reaches v
  Vector<Index, Backend> color(A.nrows());
  assign(color, zip(key, indices_of(pivots)));
  relax_until_stable(color, min_first, subset(A, WithinPart{Lookup(part)}));
  // root(v) = the pivot of v's colour, if v reaches it too
  const auto has_own_color = [=] DIOID_FUNCTION(Index own, Index v) { return own == key(v); };
  select(pivots, has_own_color, color);
  Vector<Index, Backend> root(A.nrows());
  assign(root, indices_of(pivots));
  relax_until_stable(root, any_first, subset(transpose(A), WithinPart{Lookup(color)}));
  // component(v) = the least u with root(u) = root(v)
  Vector<Index, Backend> least(A.nrows());
  assign(least, op::min, indices_of(root), root);
  extract(component, op::second, least, root);
  assign(part, op::second, color);
  assign(part(!structure(root), replace), part);
}

}  // namespace detail

/// The strongly connected components, each named by its smallest vertex.
template <class T, LocalBackend Backend>
CcResult<Backend> scc(const Graph<T, Backend>& graph, const SccOptions& /*options*/ = {}) {
  const Graph<bool, Backend> edges(graph.matrix().pattern(), graph.orientation());
  const Index n = graph.vertex_count();
  if (!graph.directed() || n == 0) return cc(edges);
  CcResult<Backend> result{Vector<Index, Backend>(n)};
  // The vertices that have no component yet. Those with different labels are in different ones.
  Vector<Index, Backend> part(n, 0);
  assign(result.component, indices_of(part));
  detail::close_giant(result.component, part, edges);
  // A vertex without an edge in or an edge out is a component alone.
  assign(part(edges.in_degrees(), replace), part);
  assign(part(edges.out_degrees(), replace), part);
  for (Count limit = 1 + no_index / (part.nvals() + 1); part.nvals() > 0;) {
    limit = op::min(4 * limit, Count{no_index});
    detail::close_sample(result.component, part, edges.matrix(), limit);
  }
  reduce(result.components, op::plus,
         zip(op::equal, result.component, indices_of(result.component)));
  return result;
}

}  // namespace dioid
