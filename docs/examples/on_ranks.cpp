// mpirun -n 4 on_ranks, in this folder.
#include <dioid/algorithms/pagerank.hpp>
#include <dioid/distributed.hpp>

#include <iostream>

using namespace dioid;

int main(int argc, char** argv) {
  int threading = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
  on_ranks(MPI_COMM_WORLD, [] {
    const auto input = read_distributed_graph<float>("web.mtx");
    const Vector<double, Distributed<Cpu>> rank = pagerank(input.graph).rank;
    double highest = 0;
    reduce(highest, op::max, rank);
    if (this_rank() == 0) std::cout << "the highest rank is " << highest << '\n';
  });
  MPI_Finalize();
}
