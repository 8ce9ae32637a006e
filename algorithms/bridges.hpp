// Blocks, bridges and articulation points without a depth-first search (Tarjan and Vishkin, "An
// efficient parallel biconnectivity algorithm", 1985). A tree edge is a fence if no edge from below
// it leaves the parent's subtree. Without the fences, each component is a block, less the vertex
// that it hangs from (Dong, Wang, Gu and Sun, "Provably fast and space-efficient parallel
// biconnectivity", 2023). In a breadth-first tree, no other edge leads to an ancestor.
#pragma once

#include <dioid/algorithms/cc.hpp>

namespace dioid {

/// What `bridges` returns.
struct BridgesOptions {
  /// Whether to fill `block`.
  bool blocks = true;
};

/// A block is a largest set of edges of which any two lie on a cycle. A bridge is a block of one
/// edge, and an articulation point is a vertex of several blocks.
template <class Backend = Cpu>
struct BridgesResult {
  /// A full vector of 1 for an articulation point, and 0 for the others.
  Vector<Index, Backend> articulation;
  /// Each bridge once: an entry at one end, whose value is the other.
  Vector<Index, Backend> bridge;
  /// Each edge once, below the diagonal, with its block's number from 0.
  Matrix<Index, Backend> block;
  Count bridges = 0;
  Count articulation_points = 0;
  Count blocks = 0;
};

namespace detail {

/// The places from `low` to `high` in a preorder.
struct alignas(8) Places {
  Index low;
  Index high;
};

struct OnePlace {
  DIOID_FUNCTION Places operator()(Index place) const { return {place, place}; }
};

struct Hull {
  DIOID_FUNCTION Places operator()(Places a, Places b) const {
    return {op::Min{}(a.low, b.low), op::Max{}(a.high, b.high)};
  }
};

/// A breadth-first tree for each component, whose root is its own parent.
template <class Backend>
Vector<Index, Backend> spanning_forest(const Graph<bool, Backend>& graph) {
  Vector<Index, Backend> parent(graph.vertex_count());
  const auto is_root = [] DIOID_FUNCTION(Index root, Index v) { return root == v; };
  select(parent, is_root, cc(graph).component);
  relax_until_stable(parent, any_index, graph.matrix());
  return parent;
}

/// The vertices whose edge to the parent is a fence.
template <class Backend>
Vector<Places, Backend> fences(const Vector<Index, Backend>& parents,
                               const Matrix<bool, Backend>& A) {
  const Index n = A.nrows();
  const Lookup parent(parents);
  Matrix<bool, Backend> down(n, n);
  const auto leads_down = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return parent[j] == i;
  };
  select(down, leads_down, A);
  const Acyclic tree(down);
  // size = 1 + down size
  Vector<Index, Backend> size(n, 1);
  sweep_backward(size, plus_second, tree);
  // first(v) = first(parent) + 1 + the sizes of the siblings that took their places before v
  Vector<Index, Backend> used(n, 1);
  const SharedValues room(used);
  const auto take_place = [=] DIOID_FUNCTION(Index above, Index v, Index length) {
    return above == v ? 0 : room.update(above, op::Plus{}, length);
  };
  Vector<Index, Backend> first(n);
  assign(first, zip(take_place, parents, indices_of(parents), size));
  sweep_forward(first, plus_first, tree);

  // reach(v) = the hull of the places of v's subtree and of all its neighbours
  const auto hull = semiring(monoid(Hull{}, Places{no_index, 0}), op::second);
  Vector<Places, Backend> reach(n);
  apply(reach, OnePlace{}, first);
  mxv(reach, hull.add, hull, A, reach);
  sweep_backward(reach, hull, tree);
  const Lookup start(first);
  const Lookup length(size);
  const auto stays_below_parent = [=] DIOID_FUNCTION(Places of_v, Index v) {
    return of_v.low >= start[parent[v]] && of_v.high < start[parent[v]] + length[parent[v]];
  };
  select(reach, stays_below_parent, reach);
  return reach;
}

/// For each vertex, the least vertex that has the edge to its parent in the same block.
template <class Backend>
Vector<Index, Backend> block_labels(const Vector<Index, Backend>& parents,
                                    const Matrix<bool, Backend>& A) {
  const Vector<Places, Backend> fenced = fences(parents, A);
  const Lookup parent(parents);
  const Lookup fence(fenced);
  const auto is_no_fence = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return j < i && !(fence.contains(i) && parent[i] == j) &&
           !(fence.contains(j) && parent[j] == i);
  };
  Forest<Backend> forest(A.nrows());
  hook(forest, subset(A, is_no_fence));
  return forest.roots();
}

}  // namespace detail

/// It works on the simple undirected graph: directions, loops and weights are ignored.
template <class T, LocalBackend Backend>
BridgesResult<Backend> bridges(const Graph<T, Backend>& graph, const BridgesOptions& options = {}) {
  using Vertices = Vector<Index, Backend>;
  const Index n = graph.vertex_count();
  const Graph<bool, Backend> simple = simple_graph(graph);
  const Vertices parents = detail::spanning_forest(simple);
  const Vertices labels = detail::block_labels(parents, simple.matrix());
  BridgesResult<Backend> result{Vertices(n), Vertices(n), {n, n}};

  // head(b) = the vertex that block b hangs from. A root has no edge to a parent, and so no block.
  Vertices head(n);
  Vertices tops(n);
  const Lookup label(labels);
  const auto is_top = [=] DIOID_FUNCTION(Index above, Index v) { return label[above] != label[v]; };
  select(tops, is_top, parents);
  assign(head, op::min, tops, labels);
  result.blocks = head.nvals();
  // A vertex is in the block of the edge to its parent, and in those that hang from it.
  Vertices joined(n);
  assign(joined, zip(op::not_equal, parents, indices_of(parents)));
  assign(joined, op::plus, Index{1}, head);
  apply(result.articulation, op::bind_second(op::greater, Index{1}), joined);
  reduce(result.articulation_points, op::plus, result.articulation);
  // A bridge's block has one vertex beside its head.
  Vertices members(n);
  assign(members, op::plus, Index{1}, labels);
  select(members, op::bind_second(op::equal, Index{1}), members);
  assign(result.bridge(structure(members)), head);
  result.bridges = result.bridge.nvals();

  if (!options.blocks) return result;
  // An edge is in the block of either end, unless that end is the other's parent.
  assign(head, indices_of(head));
  number_groups(head, head);
  const Lookup number(head);
  const Lookup parent(parents);
  const auto block_of = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return number[label[parent[j] == i ? j : i]];
  };
  apply(result.block, block_of, subset(simple.matrix(), op::tril(-1)));
  return result;
}

}  // namespace dioid
