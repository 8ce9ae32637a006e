// Trees of paths from one root. A tree is a vector of parents, in which the root is its own.
#pragma once

#include <dioid/ops/fixed_point.hpp>

#include <algorithm>
#include <vector>

namespace dioid {
namespace detail {

template <class B, class Edges>
Vector<VertexId<B>, B> tree_along(const Edges& edges, VertexId<B> size, VertexId<B> root) {
  Vector<VertexId<B>, B> parent(size);
  parent.set(root, root);
  relax_until_stable(parent, any_index, edges);
  return parent;
}

}  // namespace detail

/// A tree of the vertices that `root` reaches along a `subset` of a square matrix. Each of its
/// paths has as few edges as possible.
template <class T, class B, class Keep>
Vector<Index, B> search_tree(const detail::Subset<T, B, Keep>& edges, Index root) {
  return detail::tree_along<B>(edges, edges.matrix.shape().rows, root);
}

/// The same along all entries.
template <class T, class B>
Vector<VertexId<B>, B> search_tree(const Matrix<T, B>& A, VertexId<B> root) {
  return detail::tree_along<B>(A.pattern(), A.nrows(), root);
}

/// The vertices from the root of a tree of parents to `target`; none if the tree lacks it.
template <class Backend>
std::vector<VertexId<Backend>> path_to(const Vector<VertexId<Backend>, Backend>& parent,
                                       VertexId<Backend> target) {
  std::vector<VertexId<Backend>> path;
  for (auto above = parent.get(target); above; above = parent.get(target = *above)) {
    path.push_back(target);
    if (*above == target) break;
    if (path.size() > parent.size()) throw InvalidArgument("path_to: the parents form a cycle");
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace dioid
