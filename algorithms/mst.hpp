// A minimum spanning forest by Borůvka's method: each tree hooks along its lightest edge, and the
// trees are contracted to supervertices. While there are many edges for each of those, the
// lightest go first, which leaves most of the others inside a supervertex, unsorted.
#pragma once

#include <dioid/algorithms/detail/supervertices.hpp>

#include <cmath>

namespace dioid {

/// How `mst` divides its work.
struct MstOptions {
  /// About this many edges for each supervertex go first. It changes only the speed.
  double light_edges = 1.5;
};

/// Integer weights add up exactly, in 64 bits.
template <class T>
using TotalWeight = std::conditional_t<std::is_integral_v<T>, std::int64_t, double>;

/// A least spanning tree for each component, and their total weight.
template <class T, class Backend = Cpu>
struct MstResult {
  /// Each edge once, as an entry of the graph's matrix.
  Matrix<T, Backend> forest;
  TotalWeight<T> weight = 0;
  Count components = 0;
};

/// It works on the simple undirected graph, where the lighter of two opposite edges counts.
template <class T, class Backend>
MstResult<T, Backend> mst(const Graph<T, Backend>& graph, const MstOptions& options = {}) {
  if (!(graph.weights().least <= graph.weights().greatest)) {
    throw InvalidArgument("mst: a weight is NaN");
  }
  if (!(options.light_edges > 0)) throw InvalidArgument("mst: light_edges must be positive");
  const Matrix<T, Backend>& A = graph.matrix();
  const Index n = graph.vertex_count();
  EdgeMarks chosen(A);
  Vector<Index, Backend> supervertex = Forest<Backend>(n).roots();
  Matrix<T, Backend> left = A;
  Matrix<T, Backend> light(n, n);
  bool twice = !graph.directed();  // each edge is left in both directions
  double wanted = options.light_edges;
  for (Index count = n; left.nvals() > 0; twice = false, wanted *= 2) {
    const double share = wanted * count / (left.nvals() / (twice ? 2.0 : 1.0));
    const bool splits = share < 0.5;
    const T limit = splits ? estimate_quantile(left, share) : T{};
    const Count lots = splits ? share * 0x1p32 : 0;
    const auto is_light = [=] DIOID_FUNCTION(T weight, Index i, Index j) {
      const Index lot = (i + j * 0x85ebca6bU) * 0x9e3779b1U;  // or equal weights would all go first
      return (!twice | (i > j)) & (!splits | (weight < limit) | ((weight == limit) & (lot < lots)));
    };
    select(light, is_light, left);
    auto links = detail::links_of(light);
    if (count < n) links = detail::links_between(links, supervertex, count);
    count = detail::form_supervertices(supervertex, links, chosen);
    if (!splits) break;
    const Lookup group(supervertex);
    const auto crosses = [=] DIOID_FUNCTION(T /*weight*/, Index i, Index j) {
      return (!twice | (i > j)) & (group[i] != group[j]);
    };
    select(left, crosses, left);
  }

  MstResult<T, Backend> result{chosen.marked()};
  result.components = n - result.forest.nvals();
  double estimate = 0;  // an integer sum that has wrapped is far from it
  reduce(estimate, op::plus, result.forest);
  reduce(result.weight, op::plus, result.forest);
  if (std::is_integral_v<T> && std::abs(estimate - result.weight) > 0x1p62) {
    throw InvalidArgument("mst: the total weight is beyond the range of a 64-bit integer");
  }
  return result;
}

}  // namespace dioid
