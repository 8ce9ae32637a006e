// combblas FILE REPEATS bfs SOURCE | pagerank STEPS: the peer of dioid-mpi, on a square number of
// ranks. It prints the times by the clock, and the vertices reached or the highest rank.
#include <CombBLAS/CombBLAS.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <functional>
#include <string>

// The library asks for this.
int cblas_splits = 1;

namespace {

using namespace combblas;
using Id = std::int64_t;
template <class T>
using Matrix = SpParMat<Id, T, SpDCCols<Id, T>>;

/// Prints the times of `run`, and what the last returned.
void measure(int repeats, const std::function<double()>& run) {
  std::string times;
  double answer = run();
  for (int k = 0; k < repeats; ++k) {
    MPI_Barrier(MPI_COMM_WORLD);
    const double start = MPI_Wtime();
    answer = run();
    MPI_Barrier(MPI_COMM_WORLD);
    times += (k > 0 ? ", " : "") + std::to_string(MPI_Wtime() - start);
  }
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  if (rank == 0) std::printf("{\"seconds\": [%s], \"answer\": %.9g}\n", times.c_str(), answer);
}

/// Top-down, with the product and the buffers that the library has for Graph500.
void bfs(const Matrix<float>& graph, Id source, int repeats) {
  SpParMat<Id, bool, SpDCCols<std::int32_t, bool>> A = Matrix<bool>(graph);
  OptBuf<std::int32_t, Id> buffers;
  A.OptimizeForGraph500(buffers);
  measure(repeats, [&] {
    FullyDistVec<Id, Id> parent(A.getcommgrid(), A.getnrow(), -1);
    FullyDistSpVec<Id, Id> frontier(A.getcommgrid(), A.getnrow());
    frontier.SetElement(source, source);
    Id reached = 0;
    for (Id count = 1; count > 0; count = frontier.getnnz()) {
      reached += count;
      parent.Set(frontier);
      frontier.setNumToInd();
      frontier = EWiseMult(SpMV(A, frontier, buffers), parent, true, Id{-1});
    }
    return static_cast<double>(reached);
  });
}

void pagerank(Matrix<float>& A, int steps, int repeats) {
  constexpr float damping = 0.85F;
  A.Apply([](float /*weight*/) { return 1.0F; });
  const FullyDistVec<Id, float> degree = A.Reduce(Column, std::plus<float>(), 0.0F);
  const auto n = static_cast<float>(A.getnrow());
  measure(repeats, [&] {
    FullyDistVec<Id, float> rank(A.getcommgrid(), A.getnrow(), 1 / n);
    for (int step = 0; step < steps; ++step) {
      rank.EWiseApply(degree, [](float r, float d) { return d > 0 ? r / d : 0; });
      rank = SpMV<PlusTimesSRing<float, float>>(A, rank);
      const double kept = rank.Reduce(std::plus<double>(), 0.0, [](float r) { return double{r}; });
      const auto restart = static_cast<float>((1 - damping * kept) / n);
      rank.Apply([=](float inflow) { return restart + damping * inflow; });
    }
    return rank.Reduce(maximum<float>(), 0.0F);
  });
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 5) return 2;
  MPI_Init(&argc, &argv);
  {
    Matrix<float> A(MPI_COMM_WORLD);
    A.ParallelReadMM(argv[1], true, maximum<float>());
    const int repeats = std::stoi(argv[2]);
    const int number = std::stoi(argv[4]);
    std::string(argv[3]) == "bfs" ? bfs(A, number, repeats) : pagerank(A, number, repeats);
  }
  MPI_Finalize();
}
