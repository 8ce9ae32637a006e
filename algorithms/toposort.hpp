// A topological order by levels: the longest path that ends at each vertex, in one sweep.
#pragma once

#include <dioid/ops.hpp>

#include <string>
#include <vector>

namespace dioid {

/// `toposort` has none.
struct ToposortOptions {};

/// Each edge leads to a higher level, so sorting by level gives a topological order.
template <class Backend = Cpu>
struct ToposortResult {
  /// A full vector: the edges on the longest path that ends at each vertex.
  Vector<Index, Backend> level;
  Count levels = 0;
};

namespace detail {

struct OneFurther {
  static constexpr bool ignores_second = true;
  DIOID_FUNCTION Index operator()(Index length, bool /*edge*/) const { return length + 1; }
};

inline std::string describe_cycle(const std::vector<Index>& cycle, const VertexNames& names) {
  constexpr std::size_t most_shown = 20;
  std::string text;
  for (std::size_t step = 0; step < cycle.size() && step < most_shown; ++step) {
    text += names.name(cycle[step]) + " -> ";
  }
  if (cycle.size() > most_shown) text += std::to_string(cycle.size() - most_shown) + " more -> ";
  return text + names.name(cycle.front());
}

template <class T, class Backend>
Acyclic<bool, Backend> without_cycles(const Graph<T, Backend>& graph) {
  try {
    return Acyclic(graph.matrix().pattern());
  } catch (const InvalidArgument&) {
    throw InvalidArgument("toposort: the graph has a cycle: " +
                          describe_cycle(find_cycle(graph.matrix()), graph.names()) +
                          (graph.directed() ? "" : "; it is undirected, so each edge is one"));
  }
}

}  // namespace detail

/// A cycle or a loop is an InvalidArgument that shows one by its vertices' names.
template <class T, LocalBackend Backend>
ToposortResult<Backend> toposort(const Graph<T, Backend>& graph,
                                 const ToposortOptions& /*options*/ = {}) {
  ToposortResult<Backend> result{{graph.vertex_count(), 0}};
  // level = max(0, (level + 1) A)
  sweep_forward(result.level, semiring(op::max, detail::OneFurther{}),
                detail::without_cycles(graph));
  reduce(result.levels, op::max, op::max, zip(op::bind_second(op::plus, Index{1}), result.level));
  return result;
}

}  // namespace dioid
