// Markov clustering (van Dongen, "Graph clustering by flow simulation", 2000) of the graph in a
// file.
#include <dioid/dioid.hpp>

#include <iostream>

using namespace dioid;

/// Makes each row add up to 1.
template <class Backend>
void normalise(Matrix<double, Backend>& M) {
  Vector<double, Backend> sums(M.nrows());
  reduce(sums, op::plus, M);
  const Lookup sum(sums);
  const auto share = [=] DIOID_FUNCTION(double x, Index i, Index) { return x / sum[i]; };
  apply(M, share, M);
}

template <class T, class Backend>
Matrix<double, Backend> markov_flow(const Graph<T, Backend>& graph, Count kept_in_row) {
  const Index n = graph.vertex_count();
  Matrix<double, Backend> M = diagonal_matrix(Vector<double, Backend>(n, 1));
  assign(M, op::max, graph.matrix().pattern());
  normalise(M);
  const auto matters = op::bind_second(op::greater, 1e-4);
  for (int step = 0; step < 20; ++step) {
    assign(M, pruned_product(plus_times, M, M, matters, kept_in_row));  // expand
    ewise_mult(M, op::times, M, M);                                     // inflate
    normalise(M);
  }
  return M;
}

int main(int argc, char** argv) {
  const auto graph = read_graph<double>(argc > 1 ? argv[1] : "../../data/les-miserables.txt");
  Matrix<double> M = markov_flow(graph, 20);
  // A cluster is the vertices whose flow ends in the same place.
  select_largest(M, M, 1);
  std::cout << cc(Graph(M, Orientation::directed)).components << " clusters\n";
}
