// The similarity of vertices, and random walks.
#include "support/graphs.hpp"

#include <dioid/algorithms/similarity.hpp>
#include <dioid/algorithms/walks.hpp>

#include <numeric>

namespace dioid::test {
namespace {

double serial_similarity(const PlainGraph& simple, Index u, Index v, SimilarityMeasure measure) {
  double shared = 0;
  double rarity = 0;
  for (const auto& [w, weight] : simple.out[u]) {
    if (!simple.out[v].contains(w)) continue;
    ++shared;
    if (simple.out[w].size() > 1) rarity += 1 / std::log(simple.out[w].size());
  }
  const double a = simple.out[u].size();
  const double b = simple.out[v].size();
  const double by_measure[] = {shared / (a + b - shared), shared / std::min(a, b),
                               2 * shared / (a + b), shared / std::sqrt(a * b), rarity};
  return shared > 0 ? by_measure[static_cast<int>(measure)] : 0;
}

MatrixTuples<double> checked_ratings(const PlainGraph& plain, const SimilarityOptions& options) {
  const PlainGraph simple = serial::simple(plain);
  auto found = extract_tuples(similarity(pattern_of(plain), options).similarity);
  for (Count e = 0; e < found.values.size(); ++e) {
    const double expected =
        serial_similarity(simple, found.rows[e], found.columns[e], options.measure);
    REQUIRE_LE(std::abs(found.values[e] - expected), 1e-12 * expected);
  }
  return found;
}

}  // namespace

TEST_CASE("similarity rates edges, given pairs and each vertex's nearest") {
  for_sample_graphs(2, [](const PlainGraph& plain, Random& random) {
    const Index n = plain.size();
    const PlainGraph simple = serial::simple(plain);
    const auto measure = static_cast<SimilarityMeasure>(std::min(random.below(6), 4U));
    const auto edges = checked_ratings(plain, {measure});
    CHECK_EQ(edges.values.size(), pattern_of(simple).edge_count());
    for (Count e = 0; e < edges.values.size(); ++e) {
      REQUIRE((edges.rows[e] > edges.columns[e] &&
               simple.out[edges.rows[e]].contains(edges.columns[e])));
    }

    const Index u = random.below(n);
    std::vector<std::pair<Index, Index>> pairs{{u, u}};
    for (Index v = 0; v < n; ++v) pairs.emplace_back(u, v);
    auto all = checked_ratings(plain, {measure, pairs}).values;
    REQUIRE_EQ(all.size(), n);

    if (n > scaled(400)) return;
    all[u] = 0;
    std::ranges::sort(all, std::greater{});
    const auto nearest = checked_ratings(plain, {.measure = measure, .nearest = 2});
    double sum = 0;
    for (Count e = 0; e < nearest.values.size(); ++e)
      sum += (nearest.rows[e] == u) * nearest.values[e];
    CHECK_EQ(sum, doctest::Approx(all[0] + (n > 1 ? all[1] : 0)));
  });
  const auto pair = pattern_of({"", 2, false, {{0, 1}}});
  CHECK_THROWS_AS(similarity(pair, {.pairs = {{{0, 2}}}}), IndexOutOfRange);
  CHECK_THROWS_AS(similarity(pair, {.pairs = {{{0, 1}}}, .nearest = 1}), InvalidArgument);
}

TEST_CASE("walks follow edges until there is none") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const bool weighted = random.one_in(2);
    const WalksOptions options{
        .length = 4, .per_vertex = 2, .q = random.pick({1.0, 1e-9}), .weighted = weighted};
    const std::vector<Index> found = to_dense(walks(graph_of<double>(plain), options).vertices);
    REQUIRE_EQ(found.size(), 10 * plain.size());
    const auto is_open = [&](const auto& edge) { return !weighted || edge.second > 0; };
    for (Count p = 0; p < found.size(); ++p) {
      if (p % 5 == 0) {
        REQUIRE_EQ(found[p], p / 10);
      } else if (found[p] == no_index) {
        REQUIRE(
            (found[p - 1] == no_index || std::ranges::none_of(plain.out[found[p - 1]], is_open)));
      } else {
        const auto& edges = plain.out.at(found[p - 1]);
        REQUIRE((edges.contains(found[p]) && is_open(*edges.find(found[p]))));
      }
    }
  });
}

TEST_CASE("node2vec's steps have the chances of its paper, and a seed fixes them") {
  // From 0 by way of 1, vertex 0 is a step back, 2 a neighbour of 0, and 3 farther away.
  const auto graph = graph_of<double>({"", 4, false, {{0, 1, 1}, {0, 2, 0}, {1, 2, 2}, {1, 3, 3}}});
  const WalksOptions options{
      .length = 2, .per_vertex = 4000, .sources = {{0}}, .p = 0.25, .q = 3, .weighted = true};
  const std::vector<Index> found = to_dense(walks(graph, options).vertices);
  std::vector<double> ends(4);
  for (Count p = 2; p < found.size(); p += 3) ends[found[p]] += 7.0 / options.per_vertex;
  const double expected[] = {4, 0, 2, 1};
  for (Index v = 0; v < 4; ++v) CHECK_LT(std::abs(ends[v] - expected[v]), 0.25);
  // The same on every platform, thread and back end.
  CHECK_EQ(std::accumulate(found.begin(), found.end(), Count{0}), 7957);

  CHECK_THROWS_AS(walks(graph, {.p = 0}), InvalidArgument);
  CHECK_THROWS_AS(walks(graph, {.per_vertex = no_index}), InvalidArgument);
  CHECK_THROWS_AS(walks(graph, {.sources = {{4}}}), IndexOutOfRange);
}

}  // namespace dioid::test
