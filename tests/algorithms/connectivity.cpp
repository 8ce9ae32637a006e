// Strong components, blocks, topological order, eccentricities, flows, and the search from both
// ends.
#include "support/graphs.hpp"

#include <dioid/algorithms/bfs.hpp>
#include <dioid/algorithms/bridges.hpp>
#include <dioid/algorithms/eccentricity.hpp>
#include <dioid/algorithms/maxflow.hpp>
#include <dioid/algorithms/toposort.hpp>

#include <algorithm>
#include <set>

namespace dioid::test {
namespace {

/// A flow that fills a cut is the greatest, and that cut a least one.
template <class T>
void check_flow(const PlainGraph& plain, Index source, Index target) {
  const auto result = maxflow(graph_of<T>(plain), {.source = source, .target = target});
  const std::vector<Index> side = to_dense(result.side);
  REQUIRE((side[source] == 0 && side[target] == 1));
  double cut = 0;
  Count edges = 0;
  for (Index v = 0; v < plain.size(); ++v) {
    for (const auto& [to, capacity] : plain.out[v]) {
      cut += side[v] < side[to] ? capacity : 0;
      edges += plain.directed || to <= v;
    }
  }
  CHECK_EQ(result.flow, doctest::Approx(cut));

  const auto [from, to, amounts] = extract_tuples(result.on_edge);
  CHECK_EQ(amounts.size(), edges);
  std::vector<double> gain(plain.size());
  gain[source] = cut;
  gain[target] = -cut;
  for (Count e = 0; e < amounts.size(); ++e) {
    REQUIRE((amounts[e] >= 0 && amounts[e] <= plain.out[from[e]].at(to[e]) + 1e-9));
    gain[from[e]] -= amounts[e];
    gain[to[e]] += amounts[e];
  }
  CHECK(std::ranges::all_of(gain, [](double x) { return std::abs(x) < 1e-9; }));
}

}  // namespace

TEST_CASE("scc agrees with a search each way") {
  for_all_shapes([](const PlainGraph& plain) {
    const auto result = scc(pattern_of(plain));
    const std::vector<double> expected = serial::strong_components(plain);
    check_values(result.component, expected);
    CHECK_EQ(result.components, std::set(expected.begin(), expected.end()).size());
  });
}

TEST_CASE("bridges agrees with a depth-first search") {
  for_all_shapes([](const PlainGraph& plain) {
    const auto result = bridges(pattern_of(plain));
    const serial::EdgeValues expected = serial::blocks(plain);
    const serial::EdgeValues found = by_edge(extract_tuples(result.block));
    REQUIRE_EQ(found.size(), expected.size());
    std::set<std::pair<Index, Index>> pairings;
    std::map<Index, Index> sizes;
    std::set<Index> numbers;
    std::vector<std::set<Index>> at_vertex(plain.size());
    for (const auto& [ends, block] : expected) {
      pairings.emplace(block, found.at(ends));
      numbers.insert(found.at(ends));
      ++sizes[block];
      for (const Index v : {ends.first, ends.second}) at_vertex[v].insert(block);
    }
    CHECK((result.blocks == sizes.size() && pairings.size() == sizes.size()));
    CHECK((numbers.size() == result.blocks && *numbers.rbegin() + 1 == result.blocks));

    std::vector<double> is_joint(plain.size());
    for (Index v = 0; v < plain.size(); ++v) is_joint[v] = at_vertex[v].size() > 1;
    check_values(result.articulation, is_joint);
    CHECK_EQ(result.articulation_points, std::ranges::count(is_joint, 1));
    CHECK_EQ(result.bridges,
             std::ranges::count_if(sizes, [](auto size) { return size.second == 1; }));
    const auto [ends, others] = extract_tuples(result.bridge);
    for (Count b = 0; b < ends.size(); ++b)
      CHECK_EQ(sizes[expected.at(std::minmax(ends[b], others[b], std::greater{}))], 1);
  });
}

TEST_CASE("toposort gives the longest path to each vertex") {
  for_all_shapes([](const PlainGraph& plain) {
    const std::vector<Index> name = Random(1).permutation(plain.size());
    PlainGraph acyclic("", plain.size(), true);
    std::vector<double> level(plain.size());
    for (Index v = 0; v < plain.size(); ++v) {
      for (const auto& [to, weight] : plain.out[v]) {
        if (to <= v) continue;
        acyclic.add({name[v], name[to]});
        level[name[to]] = std::max(level[name[to]], level[name[v]] + 1);
      }
    }
    const auto result = toposort(pattern_of(acyclic));
    check_values(result.level, level);
    CHECK_EQ(result.levels, std::ranges::max(level) + 1);
  });
}

TEST_CASE("toposort shows a cycle") {
  const auto sort = [](const PlainGraph& plain) { toposort(pattern_of(plain)); };
  CHECK_THROWS_WITH(sort({"", 6, true, {{5, 3}, {3, 4}, {4, 2}, {2, 3}, {2, 1}, {1, 0}}}),
                    "toposort: the graph has a cycle: 2 -> 3 -> 4 -> 2");
  CHECK_THROWS_WITH(sort({"", 2, true, {{0, 1}, {1, 1}}}),
                    "toposort: the graph has a cycle: 1 -> 1");
  CHECK_THROWS_WITH(
      sort({"", 2, false, {{0, 1}}}),
      "toposort: the graph has a cycle: 0 -> 1 -> 0; it is undirected, so each edge is one");
}

TEST_CASE("eccentricity agrees with a search from each vertex") {
  const auto check = [](const PlainGraph& plain) {
    const std::vector<double> expected = serial::eccentricities(plain);
    const auto result = eccentricity(pattern_of(plain));
    check_values(result.eccentricity, expected);
    CHECK_EQ(result.diameter, std::ranges::max(expected));
    CHECK_EQ(eccentricity(pattern_of(plain), {.vertices = false}).diameter, result.diameter);
  };
  // Small graphs, as one that defies the bounds takes a search for each vertex.
  for (Index round = 0; round < scaled(60); ++round) {
    const Conditions conditions(round, 32);
    INFO(conditions.description());
    Random random(round);
    PlainGraph plain("", random.between(1, 40), round % 2 == 0);
    for (Index edges = random.below(2 * plain.size()); edges > 0; --edges) {
      plain.add({random.below(plain.size()), random.below(plain.size())});
    }
    check(plain);
  }
  for (const bool directed : {false, true}) std::ranges::for_each(thin_graphs(30, directed), check);
  // A search settles only its source here, until many run at once.
  const Index n = scaled(400, 110);
  PlainGraph cycle("cycle", n, false);
  for (Index v = 0; v < n; ++v) cycle.add({v, (v + 1) % n});
  check(cycle);
}

TEST_CASE("maxflow finds a flow that fills a cut") {
  Random random(1);
  for_all_shapes([&](const PlainGraph& plain) {
    const Index source = random.below(8);
    check_flow<int>(plain, source, random.between(source + 1, plain.size() - 1));
  });
  PlainGraph thirds = sample_graphs()[4];
  for (auto& row : thirds.out) {
    for (auto& edge : row) edge.second /= 3;
  }
  check_flow<double>(thirds, 3, 1);
}

TEST_CASE("maxflow with huge capacities, and with bad ones") {
  const auto flow = [](const std::vector<Edge>& edges) {
    return maxflow(directed_graph<double>(4, edges), {.source = 0, .target = 3}).flow;
  };
  check_flow<double>({"", 4, true, {{0, 1, 1e30}, {1, 2, 0.25}, {1, 3, 1}, {2, 3, 2}}}, 0, 3);
  CHECK_EQ(flow({{0, 1, INFINITY}, {1, 2, 3}, {2, 3, INFINITY}}), 3);
  CHECK_THROWS_WITH(flow({{0, 1, INFINITY}, {1, 3, INFINITY}, {0, 2, 5}}),
                    "maxflow: a path of infinite capacity leads to the target");
  CHECK_THROWS_WITH(flow({{0, 3, -1}}), "maxflow: a capacity is negative or NaN");
  CHECK_THROWS_WITH(flow({{0, 3, NAN}}), "maxflow: a capacity is negative or NaN");
  const auto wide =
      directed_graph<std::int64_t>(3, {{0, 1, 0x1p62}, {0, 2, 0x1p62}, {1, 2, 0x1p62}});
  CHECK_THROWS_WITH(maxflow(wide, {.source = 0, .target = 2}),
                    "maxflow: the capacities add up to more than can be held");
  CHECK_THROWS_AS(maxflow(wide, {.source = 1, .target = 1}), InvalidArgument);
  CHECK_THROWS_AS(maxflow(wide, {.source = 1, .target = 3}), IndexOutOfRange);
}

TEST_CASE("a search from both ends finds a shortest path") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const auto graph = pattern_of(plain);
    graph.prepare();
    const Index source = random.below(plain.size());
    const std::vector<double> distance = serial::distances(plain, source, false);
    for (const Index target : {source, random.below(plain.size()), random.below(plain.size())}) {
      const auto result = bfs(graph, {.source = source, .target = target, .path_only = true});
      const std::vector<Index> path = path_to(result.parent, target);
      REQUIRE_EQ(path.empty() ? INFINITY : path.size() - 1.0, distance[target]);
      CHECK_EQ(result.depth.nvals(), path.size());
      for (Index step = 0; step < path.size(); ++step) {
        CHECK((result.depth.get(path[step]) == step));
        CHECK((step == 0 ? path[0] == source : plain.out[path[step - 1]].contains(path[step])));
      }
    }
  });
}

TEST_CASE("connectivity without edges or vertices") {
  for (const Index n : {0, 3}) {
    for (const bool directed : {false, true}) {
      const auto graph = pattern_of({"", n, directed});
      CHECK_EQ(scc(graph).components, n);
      CHECK_EQ(bridges(graph).blocks, 0);
      CHECK_EQ(toposort(graph).levels, n > 0);
      CHECK_EQ(eccentricity(graph).eccentricity.nvals(), n);
    }
  }
  CHECK_EQ(maxflow(directed_graph(2, {})).flow, 0);
}

TEST_CASE("connectivity reads each edge of a thin graph far fewer times than there are vertices") {
  for (const bool directed : {false, true}) {
    for (const PlainGraph& plain : thin_graphs(scaled(1200), directed)) {
      INFO(plain.name, ", directed: ", directed);
      const auto graph = pattern_of(plain);
      const auto capacities = graph_of(plain);
      CHECK_LT(passes_over(graph, [&] { scc(graph); }), 60);
      CHECK_LT(passes_over(graph, [&] { bridges(graph); }), 30);
      CHECK_LT(passes_over(graph, [&] { eccentricity(graph); }), 120);
      CHECK_LT(passes_over(graph, [&] { maxflow(capacities, {0, plain.size() - 1}); }), 60);
    }
  }
}

}  // namespace dioid::test
