// The algorithms on a GPU, for any C++ compiler; link with dioid::cuda. The graph stays on the
// device, and each call brings its result back to the host. Under nvcc, `Graph<T, Cuda>` does the
// same for any weight type, and offers every operation as well.
#pragma once

#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/bfs.hpp>
#include <dioid/algorithms/cc.hpp>
#include <dioid/algorithms/lcc.hpp>
#include <dioid/algorithms/list_triangles.hpp>
#include <dioid/algorithms/match.hpp>
#include <dioid/algorithms/mst.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/pagerank.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/algorithms/tc.hpp>
#include <dioid/algorithms/widest_path.hpp>
#include <dioid/algorithms/wtf.hpp>
#include <dioid/cuda/device.hpp>

#include <cstdint>
#include <memory>

namespace dioid {
namespace detail {

// GCC and Clang give different symbols to a signature that holds a constraint or an expression.
// Those below hold neither, so that one compiler's program links with the other's library.
template <class T>
struct DistanceOf {
  using Type = Distance<T>;
};

}  // namespace detail

/// The weight types for which the library holds the algorithms.
template <class T>
concept PrebuiltWeight = std::same_as<T, std::int32_t> || std::same_as<T, std::int64_t> ||
    std::same_as<T, float> || std::same_as<T, double>;

/// A copy of a graph on the GPU. Copies of this object share it.
template <PrebuiltWeight T>
class CudaGraph {
 public:
  explicit CudaGraph(const Graph<T>& graph);

  /// For code that nvcc compiles.
  const Graph<T, Cuda>& on_device() const { return *graph_; }

 private:
  std::shared_ptr<const Graph<T, Cuda>> graph_;
};

/// Each of these is the algorithm of the same name, with its result on the host.
template <class T>
BfsResult<> bfs(const CudaGraph<T>& graph, const BfsOptions& options = {});

template <class T>
SsspResult<typename detail::DistanceOf<T>::Type> sssp(const CudaGraph<T>& graph,
                                                      const SsspOptions& options = {});

template <class T>
BcResult<> bc(const CudaGraph<T>& graph, const BcOptions& options = {});

template <class T>
CcResult<> cc(const CudaGraph<T>& graph, const CcOptions& options = {});

template <class Real = double, class T>
PageRankResult<Real> pagerank(const CudaGraph<T>& graph, const PageRankOptions& options = {});

template <class T>
TcResult tc(const CudaGraph<T>& graph, const TcOptions& options = {});

template <class T>
MultiBfsResult<> multi_bfs(const CudaGraph<T>& graph, const MultiBfsOptions& options);

template <class T>
WidestPathResult<T> widest_path(const CudaGraph<T>& graph, const WidestPathOptions& options = {});

template <class T>
MstResult<T> mst(const CudaGraph<T>& graph, const MstOptions& options = {});

template <class T>
PprResult<> ppr(const CudaGraph<T>& graph, const PprOptions& options = {});

template <class T>
HitsResult<> hits(const CudaGraph<T>& graph, const HitsOptions& options = {});

template <class T>
SalsaResult<> salsa(const CudaGraph<T>& graph, const SalsaOptions& options = {});

template <class T>
WtfResult<> wtf(const CudaGraph<T>& graph, const WtfOptions& options = {});

template <class T>
LccResult<> lcc(const CudaGraph<T>& graph, const LccOptions& options = {});

template <class T>
TcResult list_triangles(const CudaGraph<T>& graph, const ListTrianglesOptions& options);

template <class T>
MatchResult match(const CudaGraph<T>& graph, const Pattern& pattern,
                  const MatchOptions& options = {});

}  // namespace dioid
