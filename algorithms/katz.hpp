// Katz centrality (Katz, "A new status index derived from sociometric analysis", 1953): the walks
// that end at each vertex, of which one of k edges counts αᵏ. The sum x = Σ (α Aᵀ)ᵏ 1 exists if α
// is below 1 / λ, for the greatest eigenvalue λ.
#pragma once

#include <dioid/algorithms/eigenvector.hpp>

#include <cmath>
#include <optional>

namespace dioid {

/// The others mean what they do in EigenvectorOptions.
struct KatzOptions {
  double alpha = 0.1;
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  std::optional<Count> iterations = {};
  bool weighted = false;
};

/// Throws InvalidArgument if the sum is seen to diverge.
template <class T, LocalBackend Backend>
CentralityResult<Backend> katz(const Graph<T, Backend>& graph, const KatzOptions& options = {}) {
  if (!(options.alpha >= 0 && options.alpha < highest<double>())) {
    throw InvalidArgument("katz: alpha must be finite and not negative");
  }
  const Index n = graph.vertex_count();
  const Reordered local(graph, 2);
  const auto A = detail::strengths("katz", local.graph().matrix(), options.weighted).matrix;
  CentralityResult<Backend> result{{n, 1}, 0, n == 0};
  Vector<double, Backend>& x = result.centrality;
  Vector<double, Backend> term = x;
  double size = detail::length_of(term);
  detail::iterate("katz", options, result, x, {}, [&] {
    // t = α Aᵀ t, and x += t
    apply(term, op::bind_first(op::times, options.alpha), detail::inflow_of(A, term));
    assign(x, op::plus, term);
    // A symmetric matrix lengthens no vector by more than λ.
    const double before = std::exchange(size, detail::length_of(term));
    const bool grows = !graph.directed() && !options.iterations && size >= before;
    const double length = detail::length_of(x);
    if (grows || !std::isfinite(length)) {
      throw InvalidArgument(
          "katz: the sum diverges; alpha must be below 1 over the graph's greatest eigenvalue");
    }
    double change = 0;
    reduce(change, op::plus, term);
    return change / length;
  });
  apply(x, op::bind_second(op::div, detail::length_of(x)), x);
  x = local.to_original(x);
  return result;
}

}  // namespace dioid
