// The edges that lie on shortest paths from some sources, for `bc`.
#pragma once

#include <dioid/algorithms/sssp.hpp>

namespace dioid::detail {

/// They form no cycle. `lengths` has the weights of `graph`, which must be positive.
template <class T, class Backend>
Matrix<bool, Backend> shortest_path_edges(const Graph<T, Backend>& graph,
                                          const Matrix<T, Backend>& lengths,
                                          std::span<const Index> sources) {
  using D = Distance<T>;
  const Index n = lengths.nrows();
  const auto start = vector_at<Backend>(n, sources, D{});
  const Vector<D, Backend> distance = delta_stepping(lengths, start, bucket_width(graph));
  const auto if_reached = [] DIOID_FUNCTION(D length) {
    return length < highest<D>() ? length : 0;
  };
  D longest = 0;
  reduce(longest, op::max, zip(if_reached, distance));
  if (op::is_saturated(longest)) {
    throw InvalidArgument("bc: a path's length is beyond the range of its type");
  }
  const Lookup d(distance);
  // Lengths are tied if they differ by rounding alone, and by much less than the last edge.
  const D rounding = std::is_integral_v<D> ? 0 : sizeof(D) == 4 ? 1e-6 : 1e-12;
  const auto is_tight = [=] DIOID_FUNCTION(T weight, Index from, Index to) -> bool {
    const D tail = d[from];
    const D head = d[to];
    if (std::is_integral_v<D>) return (tail < head) & (head - tail == D(weight));
    const D excess = tail + weight - head;  // infinite or NaN if the tail is not reached
    return excess <= op::Min{}(rounding * head, D(weight) / 16);
  };
  Matrix<T, Backend> tight(n, n);
  select(tight, is_tight, lengths);
  Matrix<bool, Backend> edges = tight.pattern();

  // A weight that is lost in a sum could close a cycle. Fewer edges then make the shorter path.
  if (rounding > 0 && graph.weights().least <= rounding * longest) {
    const auto roots = vector_at<Backend>(n, sources, Index{});
    const auto depth = search_levels(edges, roots, {.parents = false}).depth;
    const Lookup hops(depth);
    const auto leads_on = [=] DIOID_FUNCTION(bool /*edge*/, Index from, Index to) {
      return d[from] < d[to] || hops[from] < hops[to];
    };
    select(edges, leads_on, edges);
  }
  return edges;
}

}  // namespace dioid::detail
