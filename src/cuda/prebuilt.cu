// The prebuilt algorithms, and the calls through which a plain C++ compiler reaches them.

#define DIOID_PREBUILT template
#include "prebuilt.cuh"

namespace dioid {
namespace {

template <class T>
using Wide = std::conditional_t<std::is_integral_v<T>, std::int64_t, double>;

template <class To, class T, class Backend>
Matrix<To, Backend> converted(const Matrix<T, Backend>& A) {
  return Matrix<To, Backend>(detail::convert<To>(detail::Access::data(A).by_rows()));
}

template <class To, class T>
Graph<To, Cuda> converted(const CudaGraph<T>& graph) {
  if constexpr (std::is_same_v<To, T>) {
    return graph.on_device();
  } else {
    return {converted<To>(graph.on_device().matrix()), graph.on_device().orientation()};
  }
}

template <class T>
Graph<bool, Cuda> unweighted(const CudaGraph<T>& graph) {
  return {graph.on_device().matrix().pattern(), graph.on_device().orientation()};
}

HitsResult<> on_host(const HitsResult<Cuda>& result) {
  return {result.hub.to<Cpu>(), result.authority.to<Cpu>(), result.iterations, result.converged};
}

}  // namespace

template <PrebuiltWeight T>
CudaGraph<T>::CudaGraph(const Graph<T>& graph)
    : graph_(std::make_shared<const Graph<T, Cuda>>(graph.template to<Cuda>())) {}

template <class T>
BfsResult<> bfs(const CudaGraph<T>& graph, const BfsOptions& options) {
  const BfsResult<Cuda> result = bfs(graph.on_device(), options);
  return {result.depth.to<Cpu>(), result.parent.to<Cpu>(), result.reached};
}

template <class T>
SsspResult<typename detail::DistanceOf<T>::Type> sssp(const CudaGraph<T>& graph,
                                                      const SsspOptions& options) {
  const auto result = sssp(graph.on_device(), options);
  return {result.distance.template to<Cpu>(), result.parent.template to<Cpu>()};
}

template <class T>
BcResult<> bc(const CudaGraph<T>& graph, const BcOptions& options) {
  return {bc(graph.on_device(), options).centrality.template to<Cpu>()};
}

template <class T>
CcResult<> cc(const CudaGraph<T>& graph, const CcOptions& options) {
  const CcResult<Cuda> result = cc(graph.on_device(), options);
  return {result.component.to<Cpu>(), result.components};
}

template <class Real, class T>
PageRankResult<Real> pagerank(const CudaGraph<T>& graph, const PageRankOptions& options) {
  const auto result = pagerank<Real>(graph.on_device(), options);
  return {result.rank.template to<Cpu>(), result.iterations, result.converged};
}

template <class T>
TcResult tc(const CudaGraph<T>& graph, const TcOptions& options) {
  return tc(graph.on_device(), options);
}

template <class T>
MultiBfsResult<> multi_bfs(const CudaGraph<T>& graph, const MultiBfsOptions& options) {
  return {multi_bfs(unweighted(graph), options).depth.template to<Cpu>()};
}

template <class T>
WidestPathResult<T> widest_path(const CudaGraph<T>& graph, const WidestPathOptions& options) {
  const auto wide = widest_path(converted<Wide<T>>(graph), options);
  WidestPathResult<T> result{Vector<T>(wide.width.size()), wide.parent.template to<Cpu>()};
  assign(result.width, wide.width.template to<Cpu>());
  result.width.set(options.source, highest<T>());
  return result;
}

template <class T>
MstResult<T> mst(const CudaGraph<T>& graph, const MstOptions& options) {
  const auto wide = mst(converted<Wide<T>>(graph), options);
  return {converted<T>(wide.forest.template to<Cpu>()), wide.weight, wide.components};
}

template <class T>
PprResult<> ppr(const CudaGraph<T>& graph, const PprOptions& options) {
  const PprResult<Cuda> result = ppr(converted<double>(graph), options);
  return {result.rank.to<Cpu>(), result.iterations, result.converged};
}

template <class T>
HitsResult<> hits(const CudaGraph<T>& graph, const HitsOptions& options) {
  return on_host(hits(converted<double>(graph), options));
}

template <class T>
SalsaResult<> salsa(const CudaGraph<T>& graph, const SalsaOptions& options) {
  return on_host(salsa(converted<double>(graph), options));
}

template <class T>
WtfResult<> wtf(const CudaGraph<T>& graph, const WtfOptions& options) {
  const WtfResult<Cuda> result = wtf(converted<double>(graph), options);
  return {result.score.to<Cpu>(), result.iterations, result.converged};
}

template <class T>
LccResult<> lcc(const CudaGraph<T>& graph, const LccOptions& options) {
  const LccResult<Cuda> result = lcc(unweighted(graph), options);
  return {result.coefficient.to<Cpu>(), result.average, result.triangles};
}

template <class T>
TcResult list_triangles(const CudaGraph<T>& graph, const ListTrianglesOptions& options) {
  return list_triangles(unweighted(graph), options);
}

template <class T>
MatchResult match(const CudaGraph<T>& graph, const Pattern& pattern, const MatchOptions& options) {
  return match(unweighted(graph), pattern, options);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define DIOID_CUDA_GRAPH(T)                                                                      \
  template class CudaGraph<T>;                                                                   \
  template BfsResult<> bfs(const CudaGraph<T>&, const BfsOptions&);                              \
  template SsspResult<Distance<T>> sssp(const CudaGraph<T>&, const SsspOptions&);                \
  template BcResult<> bc(const CudaGraph<T>&, const BcOptions&);                                 \
  template CcResult<> cc(const CudaGraph<T>&, const CcOptions&);                                 \
  template PageRankResult<float> pagerank<float>(const CudaGraph<T>&, const PageRankOptions&);   \
  template PageRankResult<double> pagerank<double>(const CudaGraph<T>&, const PageRankOptions&); \
  template TcResult tc(const CudaGraph<T>&, const TcOptions&);                                   \
  template MultiBfsResult<> multi_bfs(const CudaGraph<T>&, const MultiBfsOptions&);              \
  template WidestPathResult<T> widest_path(const CudaGraph<T>&, const WidestPathOptions&);       \
  template MstResult<T> mst(const CudaGraph<T>&, const MstOptions&);                             \
  template PprResult<> ppr(const CudaGraph<T>&, const PprOptions&);                              \
  template HitsResult<> hits(const CudaGraph<T>&, const HitsOptions&);                           \
  template SalsaResult<> salsa(const CudaGraph<T>&, const SalsaOptions&);                        \
  template WtfResult<> wtf(const CudaGraph<T>&, const WtfOptions&);                              \
  template LccResult<> lcc(const CudaGraph<T>&, const LccOptions&);                              \
  template TcResult list_triangles(const CudaGraph<T>&, const ListTrianglesOptions&);            \
  template MatchResult match(const CudaGraph<T>&, const Pattern&, const MatchOptions&)
// NOLINTEND(bugprone-macro-parentheses)

DIOID_CUDA_GRAPH(std::int32_t);
DIOID_CUDA_GRAPH(std::int64_t);
DIOID_CUDA_GRAPH(float);
DIOID_CUDA_GRAPH(double);

}  // namespace dioid
