#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/cc.hpp>
#include <dioid/algorithms/core.hpp>
#include <dioid/algorithms/ppr.hpp>
#include <dioid/algorithms/vertex_triangles.hpp>

#include "compare.hpp"

namespace dioid::test {
namespace {

using Whole = Graph<double>;
using Shared = Graph<double, Spread>;

/// A simulated GPU gets fewer.
void for_each_graph(const std::function<void(const Whole&, const Shared&)>& check) {
  on_each_grid([&] {
    for (const auto& [n, edges] : {std::pair<Index, Count>{120, 700}, {400, 380}, {2, 1}, {9, 0}}) {
      if (n > 120 && !std::is_same_v<Local, Cpu>) continue;
      for (const bool directed : {false, true}) {
        CAPTURE(n);
        CAPTURE(directed);
        const Whole whole(
            random_matrix<double>(n, n, edges, directed ? Symmetry::general : Symmetry::symmetric),
            directed ? Orientation::directed : Orientation::undirected);
        check(whole, distribute<Local>(whole));
      }
    }
  });
}

}  // namespace

TEST_CASE("searches agree") {
  for_each_graph([](const Whole& whole, const Shared& graph) {
    CHECK(graph.edge_count() == whole.edge_count());
    check_same(graph.in_degrees(), whole.in_degrees());
    const auto wanted = bfs(whole, {.source = 1});
    const auto found = bfs(graph, {.source = 1});
    check_same(found.depth, wanted.depth);
    const Index last = whole.vertex_count() / 3;
    const auto path = path_to(found.parent, last);
    CHECK(path.size() == path_to(wanted.parent, last).size());
    for (Count k = 1; k < path.size(); ++k) CHECK(whole.matrix().get(path[k - 1], path[k]));
    CHECK(bfs(graph, {.source = 1, .target = last, .path_only = true}).depth.get(last) ==
          wanted.depth.get(last));
    check_same(bfs(graph, {.cutoff = 1}).depth, bfs(whole, {.cutoff = 1}).depth);

    const auto lengths = sssp(graph, {.parents = true});
    check_same(lengths.distance, sssp(whole).distance);
    CHECK(lengths.parent.nvals() == lengths.distance.nvals());
    CHECK(sssp(graph, {.target = last}).distance.get(last) == lengths.distance.get(last));
    check_same(sssp(graph, {.cutoff = 5}).distance, sssp(whole, {.cutoff = 5}).distance);
  });
}

TEST_CASE("negative weights agree, and a negative cycle is found on all ranks") {
  on_each_grid([] {
    Matrix<double> A = random_matrix<double>(60, 60, 600, Symmetry::general);
    apply(A, op::bind_second(op::minus, 5.0), A);
    CHECK_THROWS_AS(sssp(distribute<Local>(Whole(A, Orientation::directed))), NegativeCycle);
    select(A, op::triu(1), A);
    const Whole whole(A, Orientation::directed);
    check_same(sssp(distribute<Local>(whole)).distance, sssp(whole).distance);
  });
}

TEST_CASE("centralities agree") {
  for_each_graph([](const Whole& whole, const Shared& graph) {
    for (const bool weighted : {false, true}) {
      const BcOptions some{.samples = 2, .weighted = weighted};
      check_same(bc(graph, some).centrality, bc(whole, some).centrality, 1e-9);
      const PageRankOptions steps{.iterations = 4, .weighted = weighted};
      check_same(pagerank(graph, steps).rank, pagerank(whole, steps).rank, 1e-9);
    }
    const PprOptions around{.source = 1, .iterations = 4};
    check_same(ppr(graph, around).rank, ppr(whole, around).rank, 1e-9);
  });
}

TEST_CASE("components, triangles and cores agree") {
  for_each_graph([](const Whole& whole, const Shared& graph) {
    const auto parts = cc(graph);
    check_same(parts.component, cc(whole).component);
    CHECK(parts.components == cc(whole).components);
    CHECK(tc(graph).triangles == tc(whole).triangles);
    check_same(vertex_triangles(graph).at_vertex, vertex_triangles(whole).at_vertex);
    check_same(core(graph).core, core(whole).core);
  });
}

}  // namespace dioid::test
