// Breadth-first search: the fixed point of a product over `any`. Each round reaches one level, by a
// push or a pull (Beamer, Asanović and Patterson, "Direction-optimizing breadth-first search",
// 2012).
#pragma once

#include <dioid/graph_ops/path_trees.hpp>
#include <dioid/ops.hpp>

#include <numeric>
#include <optional>
#include <vector>

namespace dioid {

/// Where `bfs` starts and stops, and what it returns.
template <class Vertex>
struct BasicBfsOptions {
  Vertex source = 0;
  /// Which of the result's two vectors to fill.
  bool depths = true;
  bool parents = true;
  /// Stop after the level that holds this vertex. `path_to` then gives the way to it.
  std::optional<Vertex> target = {};
  /// With a target, only the vertices on one shortest path need entries. The search may then run
  /// from both ends, and `reached` counts what both have seen.
  bool path_only = false;
  /// Go no farther than this many edges.
  std::optional<Count> cutoff = {};
};
using BfsOptions = BasicBfsOptions<Index>;

/// Vertices that were not reached have no entries, and neither has a vector that was not asked for.
template <class Backend = Cpu>
struct BfsResult {
  Vector<Index, Backend> depth;
  /// The source is its own parent.
  Vector<VertexId<Backend>, Backend> parent;
  /// The vertices that were reached, with the source.
  Count reached = 0;
};

namespace detail {

template <class Backend, class Vertex>
BfsResult<Backend> search_levels(const Matrix<bool, Backend>& A,
                                 const BasicBfsOptions<Vertex>& options) {
  Vector<Index, Backend> depth(A.nrows());
  Vector<VertexId<Backend>, Backend> parent(A.nrows());
  // A vertex's depth is the round in which it is reached.
  const auto search = [&](auto& reached, auto semiring) {
    const BasicRoundLimits<Vertex> limits{.until = options.target, .rounds = options.cutoff};
    options.depths ? relax_until_stable(reached, depth, semiring, A, limits)
                   : relax_until_stable(reached, semiring, A, limits);
    return BfsResult<Backend>{depth, parent, reached.nvals()};
  };
  if (options.parents) {
    // parent = parent any (parent any.index A)
    parent.set(options.source, options.source);
    return search(parent, any_index);
  }
  // seen = seen any (seen any.pair A)
  Vector<bool, Backend> seen(A.nrows());
  seen.set(options.source, true);
  return search(seen, any_pair);
}

/// The smaller frontier advances, until it meets what the other end has reached (Pohl,
/// "Bi-directional search", 1971).
template <class Backend, class Vertex>
BfsResult<Backend> search_from_both_ends(const Matrix<bool, Backend>& A,
                                         const BasicBfsOptions<Vertex>& options) {
  using Vertices = Vector<VertexId<Backend>, Backend>;
  const auto n = A.nrows();
  const Matrix<bool, Backend> edges[] = {A, transpose(A)};
  Vertices parent[] = {Vertices(n), Vertices(n)};
  parent[0].set(options.source, options.source);
  parent[1].set(*options.target, *options.target);
  Vertices frontier[] = {parent[0], parent[1]};
  Vertices met(n);
  for (int end = 0; frontier[end].nvals() > 0;) {
    assign(met(structure(parent[1 - end]), replace), indices_of(frontier[end]));
    if (met.nvals() > 0) break;
    end = frontier[1].nvals() < frontier[0].nvals();
    relax(parent[end], frontier[end], any_index, frontier[end], edges[end]);
  }
  BfsResult<Backend> result{Vector<Index, Backend>(n), Vertices(n),
                            parent[0].nvals() + parent[1].nvals() - met.nvals()};
  if (met.nvals() == 0) return result;

  VertexId<Backend> middle = 0;
  reduce(middle, op::min, met);
  auto path = path_to(parent[0], middle);
  const auto rest = path_to(parent[1], middle);
  path.insert(path.end(), rest.rbegin() + 1, rest.rend());
  auto values = path;
  std::iota(values.begin(), values.end(), 0);
  if (options.depths) build(result.depth, path, values);
  std::copy(path.begin(), path.end() - 1, values.begin() + 1);
  values[0] = options.source;
  if (options.parents) build(result.parent, path, values);
  return result;
}

}  // namespace detail

/// The number of edges on a shortest path from the source to each vertex, and a tree of such paths.
template <class T, class Backend, class Vertex = Index>
BfsResult<Backend> bfs(const Graph<T, Backend>& graph,
                       const BasicBfsOptions<Vertex>& options = {}) {
  graph.check_vertex("bfs", options.source);
  if (options.target) graph.check_vertex("bfs", *options.target);
  const Matrix<bool, Backend> A = graph.matrix().pattern();
  // Making the transpose would cost more than a whole search.
  return options.target && options.path_only && !options.cutoff && has_transpose(A)
             ? detail::search_from_both_ends(A, options)
             : detail::search_levels(A, options);
}

}  // namespace dioid
