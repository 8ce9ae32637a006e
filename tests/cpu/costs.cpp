// What work costs: on shapes that make a careless method quadratic, and before a cache has paid.
#include "support/graphs.hpp"

#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/cc.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/algorithms/widest_path.hpp>

#include <chrono>
#include <thread>

namespace dioid::test {
namespace {

/// Each vertex v of a path has an edge of weight `to_hub(v)` to a hub, which has as many leaves.
template <class Weight>
Graph<int> path_beside_hub(Index length, double step, Weight to_hub, double to_leaf) {
  PlainGraph plain("", 2 * length + 1, true);
  for (Index v = 0; v < length; ++v) {
    if (v > 0) plain.add({v - 1, v, step});
    plain.add({v, length, to_hub(v)});
    plain.add({length, length + 1 + v, to_leaf});
  }
  return graph_of(plain);
}

bool has_transpose(const Graph<int>& graph) { return has_transpose(graph.matrix().pattern()); }

}  // namespace

TEST_CASE("buckets narrow when a hub keeps improving within one") {
  constexpr Index length = 3000;
  for (const int threads : {1, 3}) {
    const ScopedSettings scope({.threads = threads});
    const Graph<int> shorter = path_beside_hub(
        length, 1, [](Index v) { return 2.0 * (length - v); }, 1e9);
    CHECK_LT(
        passes_over(
            shorter,
            [&] { CHECK_EQ(sssp(shorter).distance.get(length + 1), length + 1 + 1000000000); }),
        50);
    const Graph<int> wider = path_beside_hub(
        length, length + 1, [](Index v) { return v + 1.0; }, 2e9);
    CHECK_LT(
        passes_over(wider, [&] { CHECK_EQ(widest_path(wider).width.get(length + 1), length); }),
        50);
  }
}

TEST_CASE("a few negative edges cost a few searches") {
  constexpr Index n = 3000;
  PlainGraph fan("", n, true, {{0, 1, -1}});
  for (Index v = 2; v < n; ++v) {
    fan.add({0, v, 3.0 * v});
    fan.add({v - 1, v, v % 1000 == 0 ? -1.0 : 1.0});
  }
  const Graph<int> graph = graph_of(fan);
  std::vector<double> expected(n, 0);
  for (Index v = 1; v < n; ++v) expected[v] = expected[v - 1] + (v == 1 || v % 1000 == 0 ? -1 : 1);
  CHECK_LT(passes_over(graph, [&] { check_values(sssp(graph).distance, expected); }), 50);

  fan.add({n - 1, n - 2, -2});
  CHECK_THROWS_AS(sssp(graph_of(fan)), NegativeCycle);
}

TEST_CASE("an acyclic graph costs a few passes, however many of its edges are negative") {
  constexpr Index n = 3000;
  PlainGraph fan("", n + 1, true, {{n, 1, -5}});
  for (Index v = 1; v < n; ++v) {
    if (v > 1) fan.add({0, v, 0});
    fan.add({v - 1, v, -1});
  }
  const Graph<int> graph = graph_of(fan);
  std::vector<double> expected(n + 1, INFINITY);
  for (Index v = 0; v < n; ++v) expected[v] = -1.0 * v;
  CHECK_LT(passes_over(graph, [&] { check_values(sssp(graph).distance, expected); }), 50);
}

TEST_CASE("searches that run together keep every one of a thousand levels") {
  constexpr Index n = 1000;
  PlainGraph path("", n, true);
  for (Index v = 1; v < n; ++v) path.add({v - 1, v});
  const Matrix<Index> depth =
      multi_bfs(graph_of(path), {.sources = {0, 7}, .together = true}).depth;
  REQUIRE_EQ(depth.nvals(), 2 * n - 7);
  for (Index v = 7; v < n; ++v) REQUIRE((depth.get(0, v) == v && depth.get(1, v) == v - 7));
}

TEST_CASE("a pruned product makes only a block of its terms at a time") {
  const Matrix<int> A = graph_of(rmat_graph(9, 8, false)).matrix();
  Count most = 0;
  Count all = 0;
  const ScopedSettings scope(
      {.tuning = {.batch_entries = 10000}, .observer = [&](const Step& step) {
         most = std::max(most, step.edges);
         all += step.edges;
       }});
  Matrix<int> C(A.nrows(), A.ncols());
  assign(C, pruned_product(plus_times, A, A, op::offdiag(), 2));
  CHECK_LE(C.nvals(), 2 * A.nrows());
  CHECK_LE(most, 10000 + A.nvals());
  CHECK_GT(all, 200000);
}

TEST_CASE("a span counts a parallel step as its longest task, and the rest in full") {
  const auto wait = [](int milliseconds) {
    std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
  };
  const auto start = std::chrono::steady_clock::now();
  const double span = detail::cpu::measure_span([&] {
    wait(10);
    detail::cpu::run_tasks(8, 8, [&](std::size_t task, int) { wait(task == 3 ? 20 : 10); });
  });
  const std::chrono::duration<double> whole = std::chrono::steady_clock::now() - start;
  CHECK_GE(span, 0.030);
  CHECK_LE(span, whole.count() - 0.070);
}

TEST_CASE("one question builds no transpose, and many do") {
  const PlainGraph plain = rmat_graph(10, 16, true);
  const std::vector<double> depths = serial::distances(plain, 0, false);
  const Graph<int> searched = graph_of(plain);
  const Graph<int> joined = graph_of(plain);
  const Graph<int> swept = graph_of(rmat_graph(13, 16, true));
  bc(swept, {.sources = {{0}}});
  CHECK_FALSE(has_transpose(swept));
  for (int question = 1; question <= 12; ++question) {
    check_values(bfs(searched).depth, depths);
    CHECK(to_dense(cc(joined).component) == serial::components(plain));
    if (question == 1) CHECK_FALSE((has_transpose(searched) || has_transpose(joined)));
  }
  CHECK(has_transpose(searched));
  CHECK(has_transpose(joined));
}

}  // namespace dioid::test
