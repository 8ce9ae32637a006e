// The betweenness of edges (Brandes, "On variants of shortest-path betweenness centrality and their
// generic computation", 2008). After the two sweeps of bc.hpp, a source's dependency on an edge
// (v, w) of its shortest paths is σ(v) / σ(w) (1 + δ(w)).
#pragma once

#include <dioid/algorithms/bc.hpp>

namespace dioid {

/// The scores from `edge_bc`.
template <class Backend = Cpu>
struct EdgeBcResult {
  /// An entry for each edge. That of an undirected one is on or below the diagonal.
  Matrix<double, Backend> centrality;
};

namespace detail {

/// Adds the dependencies of the roots, each in its own copy of a graph of n vertices.
struct AddEdgeDependencies {
  SharedEntries<double> score;
  Index n;
  bool directed;

  template <class Paths, class Backend>
  void operator()(const Acyclic<bool, Backend>& D, const Vector<Paths, Backend>& paths,
                  const Vector<Paths, Backend>& passed) const {
    const Lookup count(paths);
    const Lookup x(passed);
    const AddEdgeDependencies own = *this;
    const auto add = [=] DIOID_FUNCTION(bool /*edge*/, Index v, Index w) {
      const auto share = static_cast<double>(count[v] * (x[w] + OneOver{}(count[w])));
      const bool stays = own.directed || v > w;
      own.score.update((stays ? v : w) % own.n, (stays ? w : v) % own.n, op::Plus{}, share);
    };
    compute(add, D.matrix());
  }
};

}  // namespace detail

/// For each edge, the shares of shortest paths that take it. The options are those of `bc`, where
/// `normalize` divides by the number of all pairs of vertices.
template <class T, LocalBackend Backend>
EdgeBcResult<Backend> edge_bc(const Graph<T, Backend>& graph, const BcOptions& options = {}) {
  const Index n = graph.vertex_count();
  const std::vector<Index> sources = detail::bc_sources(graph, options);
  Matrix<bool, Backend> edges = graph.matrix().pattern();
  if (!graph.directed()) select(edges, op::tril(), edges);
  Matrix<double, Backend> score(n, n);
  apply(score, op::bind_second(op::second, 0.0), edges);

  const detail::AddEdgeDependencies add{SharedEntries(score), n, graph.directed()};
  detail::Sweeps sweeps;
  sum_over_sources(path_lengths("bc", graph, options.weighted), sources, options.batch,
                   [&](auto& /*sum*/, const auto& lengths, const auto& roots) {
                     sweeps.run(lengths, roots, add);
                   });

  // Each of k samples stands for n / k sources, and an undirected path is found from both ends.
  const double share = options.samples ? static_cast<double>(sources.size()) / n : 1;
  const double pairs = options.normalize && n > 1 ? n * (n - 1.0) : graph.directed() ? 1 : 2;
  apply(score, op::bind_second(op::div, share * pairs), score);
  return {score};
}

}  // namespace dioid
