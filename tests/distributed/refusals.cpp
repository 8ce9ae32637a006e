// With DIOID_TEST_MISUSE, each of five calls that are not distributed must be one error.
#include <dioid/algorithms/hits.hpp>
#include <dioid/algorithms/louvain.hpp>
#include <dioid/distributed.hpp>

namespace dioid::test {

void misuse([[maybe_unused]] const Graph<double, Distributed<Cpu>>& graph,
            [[maybe_unused]] Matrix<double, Distributed<Cpu>>& A,
            [[maybe_unused]] Vector<double, Distributed<Cpu>>& u) {
#ifdef DIOID_TEST_MISUSE
  louvain(graph, {.resolution = 2});
  hits(graph);
  mxm(A, plus_times, A, A);
  extract_tuples(u);
  extract(u, u, u);
#endif
}

}  // namespace dioid::test
