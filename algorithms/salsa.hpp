// SALSA (Lempel and Moran, "SALSA: the stochastic approach for link-structure analysis", 2001): two
// random walks that go along one edge and back along another. Each component keeps the share of the
// walkers that it starts with, and divides it by degree. The iteration begins there, and so needs
// one step where it would otherwise need thousands.
#pragma once

#include <dioid/algorithms/hits.hpp>

namespace dioid {

/// They mean what they do in HitsOptions, but the tolerance holds for both kinds of score.
struct SalsaOptions {
  double tolerance = 1e-6;
  Count max_iterations = 10000;
  std::optional<Count> iterations = {};
  bool weighted = false;
};

/// Hub and authority scores, as from `hits`.
template <class Backend = Cpu>
using SalsaResult = HitsResult<Backend>;

namespace detail {

/// The scores of one side, whose vertices stand in `roots` from `first` on.
template <class Backend>
void share_by_degree(Vector<double, Backend>& scores, const Vector<double, Backend>& degree,
                     const Vector<Index, Backend>& roots, Index first) {
  Vector<Index, Backend> component(degree.size());
  extract(component, roots, Indices::range(first, first + degree.size()));
  Vector<double, Backend> share(degree.size());
  Vector<double, Backend> members(roots.size());
  Vector<double, Backend> volume(roots.size());
  assign(share(structure(degree)), 1.0);
  contract(members, op::plus, share, component);
  contract(volume, op::plus, degree, component);
  ewise_mult(volume, op::div, volume, members);
  extract(share, volume, component);
  ewise_mult(share, op::div, degree, share);
  rescore(scores, share);
}

/// One step of the walk on the rows of W.
template <class Backend>
double walk_and_return(Vector<double, Backend>& scores, const Matrix<double, Backend>& W,
                       const Vector<double, Backend>& out, const Vector<double, Backend>& in) {
  Vector<double, Backend> here(W.nrows());
  Vector<double, Backend> there(W.ncols());
  ewise_mult(here, op::div, scores, out);
  mxv(there, plus_times, transpose(W), here);
  ewise_mult(there, op::div, there, in);
  mxv(here, plus_times, W, there);
  return rescore(scores, here);
}

}  // namespace detail

/// The scores of a bipartite graph, whose edges lead from the rows of A to its columns.
template <class T, class Backend>
SalsaResult<Backend> salsa(const Matrix<T, Backend>& A, const SalsaOptions& options = {}) {
  detail::check_index("salsa", "the number of rows and columns,", Count{A.nrows()} + A.ncols(),
                      no_index);
  Matrix<double, Backend> W = detail::real_weights("salsa", A, options.weighted);
  if (options.weighted) select(W, op::bind_second(op::greater, 0.0), W);
  const Vector<double, Backend> out = detail::positive_row_sums(W);
  const Vector<double, Backend> in = detail::positive_row_sums(transpose(W));
  Forest<Backend> forest(A.nrows() + A.ncols());
  hook_bipartite(forest, W);

  SalsaResult<Backend> result = detail::uniform_scores(W);
  detail::share_by_degree(result.hub, out, forest.roots(), 0);
  detail::share_by_degree(result.authority, in, forest.roots(), A.nrows());
  detail::iterate("salsa", options, result, result.hub, {}, [&] {
    return op::max(detail::walk_and_return(result.hub, W, out, in),
                   detail::walk_and_return(result.authority, transpose(W), in, out));
  });
  return result;
}

/// Each vertex's share of the walk on hubs, and of the walk on authorities.
template <class T, class Backend>
SalsaResult<Backend> salsa(const Graph<T, Backend>& graph, const SalsaOptions& options = {}) {
  return salsa(graph.matrix(), options);
}

}  // namespace dioid
