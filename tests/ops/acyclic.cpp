// Sums over the paths of acyclic graphs.
#include "support/graphs.hpp"

#include <dioid/ops/acyclic.hpp>

namespace dioid::test {
namespace {

/// A product in which neither the operands nor the indices can change places unnoticed.
struct Lopsided {
  DIOID_FUNCTION double operator()(double a, double b, Index i, Index k, Index j) const {
    return a + b + (i + 2 * k + 3 * j) % 5;
  }
};

/// Runs a check with the library's own choices, and with a step for each level.
template <class Check>
void in_both_ways(const Check& check) {
  for (const Direction direction : {Direction::automatic, Direction::push}) {
    const ScopedSettings scope({.direction = direction});
    check();
  }
}

void check_sweeps(const PlainGraph& sample, Random& random) {
  const Index n = sample.size();
  const std::vector<Index> order = random.permutation(n);
  std::vector<Index> place(n);
  for (Index p = 0; p < n; ++p) place[order[p]] = p;
  PlainGraph plain("", n, true);
  for (Index i = 0; i < n; ++i) {
    for (const auto& [j, weight] : sample.out[i]) {
      if (place[i] < place[j]) plain.add({i, j, weight});
    }
  }
  std::vector<double> start(n);
  for (double& value : start) value = random.below(4);

  std::vector<double> counts = start;
  std::vector<double> longest_to = start;
  std::vector<double> longest_from = start;
  for (Index p = 0; p < n; ++p) {
    const Index i = order[p];
    for (const auto& [j, weight] : plain.out[i]) {
      counts[j] += counts[i];
      longest_to[j] = std::max(longest_to[j], Lopsided{}(longest_to[i], weight, 0, i, j));
    }
    const Index v = order[n - 1 - p];
    for (const auto& [j, weight] : plain.out[v]) {
      longest_from[v] = std::max(longest_from[v], Lopsided{}(weight, longest_from[j], v, j, 0));
    }
  }

  const Acyclic A(graph_of<double>(plain).matrix());
  const Vector<double, Backend> b = from_dense<Backend>(start);
  Vector<double, Backend> x = b;
  sweep_forward(x, plus_first, A);
  check_values(x, counts, 1e-12);
  sweep_forward(x = b, semiring(op::max, Lopsided{}), A);
  check_values(x, longest_to);
  sweep_backward(x = b, semiring(op::max, Lopsided{}), A);
  check_values(x, longest_from);
  check_values(b, start);
}

}  // namespace

TEST_CASE("sweeps agree with serial loops in topological order") {
  for_sample_graphs(1, check_sweeps);
  Random random(1);
  in_both_ways([&] {
    check_sweeps(rmat_graph(7, 12, true), random);
    check_sweeps({"", 0, true}, random);
    check_sweeps({"", 3, true}, random);
  });
}

TEST_CASE("a sweep takes a transposed matrix, and reports to the observer") {
  const auto graph = directed_graph<double>(3, {{0, 1, 2}, {1, 2, 3}, {0, 2, 4}});
  in_both_ways([&] {
    Count edges = 0;
    Settings watched = settings();
    watched.observer = [&](const Step& step) { edges += step.edges; };
    const Acyclic A(transpose(graph.matrix()));
    const ScopedSettings scope(watched);
    Vector<double, Backend> x(3, 1.0);
    sweep_forward(x, plus_times, A);
    check_values(x, {13, 4, 1});
    CHECK_GE(edges, 3);
  });
}

TEST_CASE("Acyclic refuses cycles, and sweeps refuse vectors that do not fit") {
  in_both_ways([] {
    const auto order = [](const std::vector<Edge>& edges) {
      return Acyclic(directed_graph<double>(4, edges).matrix());
    };
    CHECK_THROWS_AS(order({{2, 2}}), InvalidArgument);
    CHECK_THROWS_AS(order({{0, 1}, {1, 2}, {2, 1}, {2, 3}}), InvalidArgument);
    CHECK_THROWS_AS(Acyclic(Matrix<double, Backend>(2, 3)), DimensionMismatch);

    Vector<double, Backend> sparse(4);
    Vector<double, Backend> shorter(3, 1.0);
    CHECK_THROWS_AS(sweep_forward(sparse, plus_times, order({{0, 1}})), DimensionMismatch);
    CHECK_THROWS_AS(sweep_backward(shorter, plus_times, order({{0, 1}})), DimensionMismatch);
  });
}

}  // namespace dioid::test
