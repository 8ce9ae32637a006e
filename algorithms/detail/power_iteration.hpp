// The power iteration behind `pagerank` and `ppr`. A step is one product, and one pass that makes
// the new ranks and measures their change.
#pragma once

#include <dioid/algorithms/detail/edge_weights.hpp>
#include <dioid/algorithms/detail/iteration.hpp>
#include <dioid/algorithms/detail/walk.hpp>

namespace dioid::detail {

/// `follow` multiplies what a vertex sends by the entries of `incoming`.
template <class Real, class Backend, class Follow, class T, class Options>
PageRankResult<Real, Backend> power_iteration(const Walk<Real, Backend>& walk, Follow follow,
                                              const Matrix<T, Backend>& incoming,
                                              const Options& options) {
  const Index n = walk.divisor.size();
  const Index source = walk.source;
  const auto damping = static_cast<Real>(options.damping);
  const double spread = source == no_index ? 1.0 / n : 0;
  PageRankResult<Real, Backend> result{Vector<Real, Backend>(n), 0, n == 0};
  Vector<Real, Backend> share(n);
  Vector<Real, Backend> inflow(n);
  apply(share, op::bind_first(op::div, static_cast<Real>(spread)), walk.divisor);
  if (source != no_index) share.set(source, 1 / *walk.divisor.get(source));

  // A directed walk can have complex eigenvalues, under which momentum would diverge.
  const double slowest = options.momentum && !walk.directed ? options.damping : 0;
  iterate(walk.algorithm, options, result, share, {slowest}, [&] {
    double stranded = 0;
    reduce(stranded, op::plus, zip(op::first, share, walk.dangling));
    const double restart = 1 - options.damping * (1 - stranded);
    const NextShare<Real> next{damping, static_cast<Real>(restart),
                               static_cast<Real>(restart * spread), source};
    mxv(inflow, follow, incoming, share);
    double change = 0;
    reduce(change, op::plus,
           zip(next, in_place(share), walk.divisor, or_else(inflow, 0), indices_of(walk.divisor)));
    return change;
  });
  ewise_mult(result.rank, op::times, share, walk.divisor);
  if (!options.iterations && slowest > 0) make_distribution(result.rank);
  return result;
}

/// The ranks under PageRankOptions or PprOptions.
template <class Real, class T, class Backend, class Options>
PageRankResult<Real, Backend> ranks(const char* algorithm, const Graph<T, Backend>& graph,
                                    Index source, const Options& options) {
  if (!(options.damping >= 0 && options.damping <= 1)) {
    throw InvalidArgument(std::string(algorithm) + ": damping must lie between 0 and 1");
  }
  const Index n = graph.vertex_count();
  Walk<Real, Backend> walk{algorithm, {n, 1}, Vector<bool, Backend>(n), source, graph.directed()};
  if (options.weighted) {
    const auto [incoming, has_exit] = transitions<Real>(algorithm, graph);
    assign(walk.dangling(!structure(has_exit)), true);
    return power_iteration(walk, plus_times, incoming, options);
  }
  assign(walk.dangling(!graph.out_degrees()), true);
  apply(walk.divisor, op::bind_second(op::max, Index{1}), graph.out_degrees());
  return power_iteration(walk, plus_second, transpose(graph.matrix().pattern()), options);
}

}  // namespace dioid::detail
