// Graphs that are made from others.
#pragma once

#include <dioid/containers/graph.hpp>
#include <dioid/ops/build.hpp>
#include <dioid/ops/elementwise.hpp>

namespace dioid {
namespace detail {

/// The entries among some vertices, which are numbered anew in their old order.
template <class T, class B>
Csr<T, B> among(const Csr<T, B>& A, const Selection<B>& vertices) {
  const Ranks rank = vertices.ranks();
  const Csr<T, B> kept = keep_entries(
      A, [=] DIOID_FUNCTION(T, Index i, Index j) { return rank.contains(i) && rank.contains(j); });
  const Rows rows = kept.rows();
  const auto count = static_cast<Index>(vertices.count);
  const auto old_numbers = vertices.template gather<Index>(op::identity);
  const Index* old = old_numbers.data();
  const Count nvals = kept.nvals();
  auto offsets = OffsetArray<B>::generate(
      count, nvals, [=] DIOID_FUNCTION(Count i) { return i < count ? rows.begin(old[i]) : nvals; });
  auto columns =
      tabulate<Index, B>(nvals, [=] DIOID_FUNCTION(Count e) { return rank(rows.columns[e]); });
  auto values = kept.stored ? kept.stored->array.clone() : Buffer<T, B>();
  return Csr<T, B>::of({count, count}, {std::move(offsets), std::move(columns), std::move(values)},
                       kept.uniform);
}

}  // namespace detail

/// The vertices that a mask allows, in their order and with their names, and the edges among them.
template <class T, class B, detail::MaskFor<Vector<T, B>> M>
Graph<T, B> induced(const Graph<T, B>& graph, const M& mask) {
  using namespace detail;
  const Index n = graph.vertex_count();
  check_size("induced", "the mask", as_mask(mask).source.size(), n);
  const IndexSetPtr<B> allowed = VectorMask<B>(as_mask(mask)).restrict(*IndexSet<B>::all(n));
  const auto vertices =
      Selection<B>::of_bits(Buffer<Word, B>::borrow({allowed->bits(), words_for(n)}), n);
  const Csr<T, B> rows = among(Access::data(graph.matrix()).by_rows(), vertices);
  if (!graph.directed()) rows.mark_symmetric();
  const auto list = vertices.template gather<Index>(op::identity);
  return {Matrix<T, B>(rows), graph.orientation(),
          graph.names().only(download<B>(list.data(), list.size()))};
}

/// The graph with each edge turned round.
template <class T, class B>
Graph<T, B> reversed(const Graph<T, B>& graph) {
  if (!graph.directed()) return graph;
  return {Matrix<T, B>(detail::Access::data(graph.matrix()).by_columns()), Orientation::directed,
          graph.names()};
}

/// The graph with each edge both ways, and without loops and weights.
template <class T, class B>
Graph<bool, B> simple_graph(const Graph<T, B>& graph) {
  if constexpr (std::is_same_v<T, bool>) {
    if (!graph.directed() && graph.loop_count() == 0 && graph.weights().least) return graph;
  }
  Matrix<bool, B> edges = graph.matrix().pattern();
  if (graph.loop_count() > 0) select(edges, op::offdiag(), edges);
  if (graph.directed()) ewise_add(edges, op::any, edges, transpose(edges));
  detail::Access::data(edges).csr.mark_symmetric();
  return {edges, Orientation::undirected, graph.names()};
}

}  // namespace dioid
