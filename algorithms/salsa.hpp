// SALSA (Lempel and Moran, "SALSA: the stochastic approach for link-structure analysis", 2001): two
// random walks that go along one edge and back along another. Each component keeps the share of the
// walkers that it starts with, and divides it by degree. The iteration begins there, and so needs
// one step where it would otherwise need thousands.
#pragma once

#include <dioid/algorithms/hits.hpp>

#include <cmath>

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

/// Divides each component's weights by their greatest, which changes neither walk.
template <class Backend>
void scale_components(Matrix<double, Backend>& W, const Vector<Index, Backend>& component_of_row) {
  Vector<double, Backend> in_row(W.nrows());
  Vector<double, Backend> in_component(W.nrows());
  reduce(in_row, op::max, W);
  contract(in_component, op::max, in_row, component_of_row);
  extract(in_row, in_component, component_of_row);
  const Lookup greatest(in_row);
  const auto scaled = [=] DIOID_FUNCTION(double weight, Index i, Index /*j*/) {
    return weight / greatest[i];
  };
  apply(W, scaled, W);
}

/// The limit of one side's walk: x(v) is in proportion to |C| degree(v) / volume(C), where C has
/// that side's vertices of v's component. Components are numbered below `count`.
template <class Backend>
void share_by_degree(Vector<double, Backend>& x, const Vector<double, Backend>& degree,
                     const Vector<Index, Backend>& component, Index count) {
  Vector<double, Backend> share(degree.size());
  Vector<double, Backend> members(count);
  Vector<double, Backend> volume(count);
  assign(share(structure(degree)), 1.0);
  contract(members, op::plus, share, component);
  contract(volume, op::plus, degree, component);
  ewise_mult(volume, op::div, volume, members);
  extract(share, volume, component);
  ewise_mult(share, op::div, degree, share);
  set_in_proportion(x, share);
}

/// One step of the walk on the rows of W, whose sums are `out`. Returns the change in x.
template <class Backend>
double walk_and_return(Vector<double, Backend>& x, const Matrix<double, Backend>& W,
                       const Vector<double, Backend>& out, const Vector<double, Backend>& in) {
  // Scaling may have rounded a degree to zero.
  const auto per_weight = [] DIOID_FUNCTION(double score, double degree) {
    return degree > 0 ? score / degree : 0;
  };
  Vector<double, Backend> here(W.nrows());
  Vector<double, Backend> there(W.ncols());
  // y = Wᵀ (x / out)
  ewise_mult(here, per_weight, x, out);
  mxv(there, plus_times, transpose(W), here);
  // x = W (y / in)
  ewise_mult(there, per_weight, there, in);
  mxv(here, plus_times, W, there);
  return set_in_proportion(x, here);
}

}  // namespace detail

/// The scores of a bipartite graph, whose edges lead from the rows of A to its columns.
template <class T, class Backend>
SalsaResult<Backend> salsa(const Matrix<T, Backend>& A, const SalsaOptions& options = {}) {
  detail::check_index("salsa", "the number of rows and columns,", Count{A.nrows()} + A.ncols(),
                      no_index);
  auto weights = detail::strengths("salsa", A, options.weighted);
  Matrix<double, Backend>& W = weights.matrix;
  if (weights.least == 0) {
    select(W, op::bind_second(op::greater, 0.0), W);
    reduce(weights.least, op::min, W);
  }

  Forest<Backend> forest(A.nrows() + A.ncols());
  hook_bipartite(forest, W);
  Vector<Index, Backend> of_row(A.nrows());
  Vector<Index, Backend> of_column(A.ncols());
  extract(of_row, forest.roots(), Indices::range(0, A.nrows()));
  extract(of_column, forest.roots(), Indices::range(A.nrows(), forest.size()));
  if (!detail::is_moderate(weights.least) || !detail::is_moderate(weights.greatest)) {
    detail::scale_components(W, of_row);
  }

  // out = W 1, in = Wᵀ 1
  Vector<double, Backend> out(A.nrows());
  Vector<double, Backend> in(A.ncols());
  reduce(out, op::plus, W);
  reduce(in, op::plus, transpose(W));
  SalsaResult<Backend> result = detail::uniform_scores(W);
  detail::share_by_degree(result.hub, out, of_row, forest.size());
  detail::share_by_degree(result.authority, in, of_column, forest.size());
  detail::iterate("salsa", options, result, result.hub, {}, [&] {
    const double of_hubs = detail::walk_and_return(result.hub, W, out, in);
    const double of_authorities = detail::walk_and_return(result.authority, transpose(W), in, out);
    return of_hubs > of_authorities || std::isnan(of_hubs) ? of_hubs : of_authorities;
  });
  return result;
}

/// Each vertex's share of the walk on hubs, and of the walk on authorities.
template <class T, LocalBackend Backend>
SalsaResult<Backend> salsa(const Graph<T, Backend>& graph, const SalsaOptions& options = {}) {
  return salsa(graph.matrix(), options);
}

}  // namespace dioid
