// The rounds of hooking and contraction behind `mst`.
#pragma once

#include <dioid/ops.hpp>

namespace dioid::detail {

/// An edge between supervertices, which remembers its ends in the graph.
template <class T>
struct Link {
  T weight;
  Index from;
  Index to;

  DIOID_FUNCTION bool operator<(const Link& other) const { return weight < other.weight; }
};

template <class T, class Backend>
Matrix<Link<T>, Backend> links_of(const Matrix<T, Backend>& edges) {
  const auto link = [] DIOID_FUNCTION(T weight, Index i, Index j) { return Link<T>{weight, i, j}; };
  Matrix<Link<T>, Backend> links(edges.nrows(), edges.ncols());
  apply(links, link, edges);
  return links;
}

/// The lightest link from each of `count` groups to each other one.
template <class T, class Backend>
Matrix<Link<T>, Backend> links_between(const Matrix<Link<T>, Backend>& links,
                                       const Vector<Index, Backend>& groups, Index count) {
  const Lookup group(groups);
  const auto crosses = [=] DIOID_FUNCTION(Link<T> /*link*/, Index i, Index j) {
    return group[i] != group[j];
  };
  Matrix<Link<T>, Backend> contracted(count, count);
  contract(contracted, op::min, subset(links, crosses), groups);
  return contracted;
}

/// Joins supervertices until no link is left, and marks the edges that joined them. Returns their
/// number.
template <class T, class Backend>
Index form_supervertices(Vector<Index, Backend>& supervertex, Matrix<Link<T>, Backend> links,
                         EdgeMarks<T, Backend>& chosen) {
  const auto mark = chosen.marker();
  const auto choose = [=] DIOID_FUNCTION(Link<T> link, Index /*i*/, Index /*j*/) {
    mark(link.from, link.to);
  };
  while (links.nvals() > 0) {
    Forest<Backend> forest(links.nrows());
    // A round costs less than the sort in a contraction, so they come in pairs.
    hook_lightest(forest, links, choose);
    hook_lightest(forest, links, choose);
    Vector<Index, Backend> groups(links.nrows());
    const Index count = number_groups(groups, forest.roots());
    links = links_between(links, groups, count);
    extract(supervertex, groups, supervertex);
  }
  return links.nrows();
}

}  // namespace dioid::detail
