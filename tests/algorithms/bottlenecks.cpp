// Widest paths and minimum spanning forests.
#include "support/graphs.hpp"

#include <dioid/algorithms/mst.hpp>
#include <dioid/algorithms/widest_path.hpp>

#include <numeric>

namespace dioid::test {
namespace {

void check_widths(const PlainGraph& plain, Index source) {
  const auto result = widest_path(graph_of<double>(plain), {.source = source, .parents = true});
  const std::vector<double> expected = serial::widths(plain, source);
  REQUIRE((to_dense(result.width, -INFINITY) == expected));
  REQUIRE_EQ(result.parent.nvals(), result.width.nvals());
  const Vector<Index> tree = result.parent.to<Cpu>();
  for (const Index v : extract_tuples(tree).indices) {
    const std::vector<Index> path = path_to(tree, v);
    REQUIRE_EQ(path.front(), source);
    double width = INFINITY;
    for (Index p = 1; p < path.size(); ++p) {
      width = std::min(width, plain.out[path[p - 1]].at(path[p]));
    }
    REQUIRE_EQ(width, expected[v]);
  }
}

/// Any forest is right that is made of the graph's edges, spans it, and has Kruskal's weights.
void check_forest(const PlainGraph& plain, const MstOptions& options = {}) {
  const auto result = mst(graph_of<std::int64_t>(plain), options);
  const auto [rows, columns, values] = extract_tuples(result.forest);
  PlainGraph forest("", plain.size(), false);
  for (Count e = 0; e < rows.size(); ++e) {
    REQUIRE_EQ(plain.out[rows[e]].at(columns[e]), values[e]);
    forest.add({rows[e], columns[e]});
  }
  REQUIRE((serial::components(forest) == serial::components(plain)));
  std::vector<double> weights(values.begin(), values.end());
  std::sort(weights.begin(), weights.end());
  REQUIRE((weights == serial::forest_weights(plain)));
  CHECK_EQ(result.weight, std::accumulate(weights.begin(), weights.end(), 0.0));
  CHECK_EQ(result.components, plain.size() - weights.size());
}

}  // namespace

TEST_CASE("widest_path agrees with serial relaxation") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    check_widths(plain, random.one_in(2) ? plain.size() / 2 : random.below(plain.size()));
  });
}

TEST_CASE("widest_path takes weights of any sign and size") {
  check_widths({"", 6, true, {{0, 1, -2}, {0, 2, 0}, {2, 1, -1}, {1, 1, 9}, {1, 3, 0.5}}}, 0);
  check_widths({"", 4, false, {{0, 1, INFINITY}, {1, 2, 1e308}, {2, 3, 5e-324}}}, 0);
  check_widths({"", 1, true}, 0);

  constexpr std::int64_t huge = (std::int64_t{1} << 62) + 1;
  Matrix<std::int64_t, Backend> A(3, 3);
  build(A, std::vector<Index>{0, 0, 2}, std::vector<Index>{1, 2, 1},
        std::vector<std::int64_t>{huge - 1, huge + 1, huge});
  const auto result = widest_path(Graph(A, Orientation::directed));
  CHECK((to_dense(result.width) == std::vector{highest<std::int64_t>(), huge, huge + 1}));
  CHECK_EQ(result.parent.nvals(), 0);

  CHECK_THROWS_AS(widest_path(directed_graph<double>(2, {}), {.source = 2}), IndexOutOfRange);
  CHECK_THROWS_AS(widest_path(directed_graph<double>(2, {{0, 1, NAN}})), InvalidArgument);
}

TEST_CASE("mst agrees with Kruskal, also where all weights are equal") {
  for_sample_graphs(2, [](const PlainGraph& sample, Random& random) {
    PlainGraph plain = sample;
    const Index kinds = random.pick({1, 2, 21});
    for (auto& row : plain.out) {
      for (auto& [to, weight] : row) weight = std::fmod(weight, kinds) - 1;
    }
    check_forest(plain, {.light_edges = random.pick({0.01, 0.3, 2.0, 100.0})});
  });
}

TEST_CASE("mst in corners") {
  check_forest({"", 0, false});
  check_forest({"", 3, true, {{1, 1, -5}}});
  check_forest({"", 3, true, {{0, 1, 7}, {1, 0, 2}, {2, 1, 0}, {0, 2, 3}}});
  CHECK_EQ(mst(directed_graph<double>(3, {{0, 1, 0.5}, {1, 2, 0.25}, {2, 0, 1}})).weight, 0.75);

  const std::vector<Edge> heavy{{0, 1, 0x1p62}, {1, 2, 0x1p62}, {2, 3, -0x1p62}};
  CHECK_EQ(mst(directed_graph<std::int64_t>(4, heavy)).weight, std::int64_t{1} << 62);
  CHECK_THROWS_AS(mst(directed_graph<std::int64_t>(3, {heavy[0], heavy[1]})), InvalidArgument);
  CHECK_THROWS_AS(mst(directed_graph<double>(2, {{0, 1, NAN}})), InvalidArgument);
  CHECK_THROWS_AS(mst(directed_graph<double>(2, {}), {.light_edges = -1}), InvalidArgument);
}

}  // namespace dioid::test
