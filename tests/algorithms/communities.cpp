#include "support/graphs.hpp"

#include <dioid/algorithms/cdlp.hpp>
#include <dioid/algorithms/leiden.hpp>

#include <numeric>
#include <set>

namespace dioid::test {
namespace {

/// By its definition in NetworkX, where a loop adds twice its weight to a degree.
double modularity_of(const PlainGraph& graph, const std::vector<Index>& community,
                     const LouvainOptions& options) {
  std::vector<double> volume(graph.size());
  double within = 0;
  for (Index u = 0; u < graph.size(); ++u) {
    for (const auto& [v, given] : graph.out[u]) {
      const bool is_twice = graph.out[v].contains(u) && !(graph.directed && options.weighted);
      if (v > u && is_twice) continue;
      const double weight = options.weighted ? given : 1;
      volume[community[u]] += weight;
      volume[community[v]] += weight;
      within += community[u] == community[v] ? 2 * weight : 0;
    }
  }
  const double total = std::accumulate(volume.begin(), volume.end(), 0.0);
  const double squares = std::inner_product(volume.begin(), volume.end(), volume.begin(), 0.0);
  return total > 0 ? within / total - options.resolution * squares / (total * total) : 0;
}

Count pieces_of(const PlainGraph& graph, const std::vector<Index>& community) {
  PlainGraph inside("", graph.size(), false);
  for (Index u = 0; u < graph.size(); ++u) {
    for (const auto& [v, weight] : graph.out[u]) {
      if (community[u] == community[v]) inside.add({u, v});
    }
  }
  const std::vector<Index> roots = serial::components(inside);
  return std::set(roots.begin(), roots.end()).size();
}

/// Groups of 20, in which a vertex has about 10 edges, and 2 to other groups.
PlainGraph planted(Index groups, double weight) {
  PlainGraph graph("planted", 20 * groups, false);
  Random random(groups);
  for (Index u = 0; u < graph.size(); ++u) {
    for (Index k = 0; k < 7; ++k) graph.add({u, u / 20 * 20 + random.below(20), weight});
    graph.add({u, random.below(graph.size()), weight});
  }
  return graph;
}

std::vector<double> propagated(const PlainGraph& graph, Count iterations) {
  std::vector<double> label(graph.size());
  std::iota(label.begin(), label.end(), 0);
  for (Count step = 0; step < iterations; ++step) {
    std::vector<std::map<double, Index>> seen(graph.size());
    for (Index u = 0; u < graph.size(); ++u) {
      for (const auto& [v, weight] : graph.out[u]) {
        if (u == v) continue;
        ++seen[u][label[v]];
        ++seen[v][label[u]];
      }
    }
    for (Index u = 0; u < graph.size(); ++u) {
      const auto count = [](const auto& entry) { return entry.second; };
      if (!seen[u].empty()) label[u] = std::ranges::max_element(seen[u], {}, count)->first;
    }
  }
  return label;
}

}  // namespace

TEST_CASE("louvain and leiden report the modularity of what they find") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const LouvainOptions options{random.pick({0.5, 1.0, 3.0}), random.below(9), random.one_in(2)};
    const auto graph = graph_of<double>(plain);
    const bool refines = plain.directed == random.one_in(4);
    const auto result = refines
                            ? leiden(graph, {options.resolution, options.seed, options.weighted})
                            : louvain(graph, options);
    const std::vector<Index> community = to_dense(result.community, no_index);
    Index count = 0;
    for (const Index c : community) {
      REQUIRE_LE(c, count);
      count += c == count;
    }
    CHECK_EQ(result.communities, count);
    CHECK_LT(std::abs(result.modularity - modularity_of(plain, community, options)), 1e-12);
    std::vector<Index> alone(plain.size());
    std::iota(alone.begin(), alone.end(), 0);
    CHECK_GE(result.modularity, modularity_of(plain, alone, options) - 1e-12);
    if (refines) CHECK_EQ(pieces_of(plain, community), count);
  });
}

TEST_CASE("planted communities are found at any scale of weights") {
  const Index groups = scaled(12);
  std::vector<double> expected(Count{20} * groups);
  for (Index v = 0; v < expected.size(); ++v) expected[v] = std::floor(v / 20.0);
  for (const double weight : {1e-320, 1e308}) {
    const auto graph = graph_of<double>(planted(groups, weight));
    check_values(leiden(graph, {.weighted = true}).community, expected);
    check_values(louvain(graph, {.weighted = true}).community, expected);
  }
}

TEST_CASE("a seed gives the same communities under any schedule") {
  const auto graph = graph_of<double>(rmat_graph(scaled(11, 7), 4, false));
  const auto expected = leiden(graph, {.seed = 5});
  for (Index round = 0; round < scaled(4); ++round) {
    const Conditions conditions(round, 32);
    const auto result = leiden(graph, {.seed = 5});
    CHECK((to_dense(result.community) == to_dense(expected.community)));
    CHECK_EQ(result.modularity, expected.modularity);
  }
  CHECK((to_dense(leiden(graph, {.seed = 6}).community) != to_dense(expected.community)));
}

TEST_CASE("the resolution runs from components to single vertices") {
  const auto graph = directed_graph<double>(6, {{0, 1}, {1, 2}, {2, 3}, {4, 4}});
  check_values(leiden(graph, {.resolution = 0}).community, {0, 0, 0, 0, 1, 2});
  check_values(leiden(graph, {.iterations = 3}).community, {0, 0, 1, 1, 2, 3});
  CHECK_EQ(louvain(graph, {.resolution = 1e300}).communities, 6);
  CHECK_EQ(leiden(directed_graph<double>(0, {})).communities, 0);
  CHECK_EQ(louvain(directed_graph<double>(2, {{0, 1, 0}}), {.weighted = true}).modularity, 0);
  CHECK_THROWS_AS(louvain(graph, {.resolution = -1}), InvalidArgument);
  CHECK_THROWS_AS(leiden(graph, {.iterations = 0}), InvalidArgument);
  for (const double weight : {-1.0, highest<double>(), std::nan("")}) {
    CHECK_THROWS_AS(leiden(directed_graph<double>(2, {{0, 1, weight}}), {.weighted = true}),
                    InvalidArgument);
  }
}

TEST_CASE("cdlp agrees with serial label propagation") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const Count iterations = random.below(6);
    const std::vector<double> expected = propagated(plain, iterations);
    const auto result = cdlp(pattern_of(plain), {iterations});
    check_values(result.label, expected);
    CHECK_EQ(result.communities, std::set(expected.begin(), expected.end()).size());
  });
}

}  // namespace dioid::test
