// The centralities that follow from distances or from walks, and searches with more sources or a
// limit.
#include "support/graphs.hpp"

#include <dioid/algorithms/closeness.hpp>
#include <dioid/algorithms/edge_bc.hpp>
#include <dioid/algorithms/katz.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/multi_sssp.hpp>
#include <dioid/algorithms/ppr.hpp>

#include <numeric>

namespace dioid::test {
namespace {

std::vector<double> serial_closeness(const PlainGraph& graph, const ClosenessOptions& options) {
  const Index n = graph.size();
  std::vector<double> others(n);
  std::vector<double> reached(n);
  std::vector<double> score(n);
  for (const Index source : sample_indices(n, options.samples.value_or(n), options.seed)) {
    const std::vector<double> distance = serial::distances(graph, source, options.weighted);
    for (Index v = 0; v < n; ++v) {
      others[v] += v != source;
      if (v == source || std::isinf(distance[v])) continue;
      ++reached[v];
      if (distance[v] > 0) score[v] += options.harmonic ? 1 / distance[v] : distance[v];
    }
  }
  for (Index v = 0; v < n; ++v) {
    if (score[v] == 0) continue;
    score[v] =
        (options.harmonic ? score[v] * (n - 1) : reached[v] * reached[v] / score[v]) / others[v];
  }
  return score;
}

std::vector<double> pushed_along(const PlainGraph& graph, const std::vector<double>& x,
                                 bool weighted) {
  std::vector<double> y(x.size());
  for (Index u = 0; u < graph.size(); ++u) {
    for (const auto& [v, weight] : graph.out[u]) y[v] += x[u] * (weighted ? weight : 1);
  }
  return y;
}

double norm_of(const std::vector<double>& x) {
  return std::sqrt(std::inner_product(x.begin(), x.end(), x.begin(), 0.0));
}

template <class D>
void check_row(const Matrix<D, Backend>& found, Index row, std::vector<double> expected,
               double cutoff) {
  for (double& distance : expected) distance = distance > cutoff ? INFINITY : distance;
  Vector<D, Backend> values(found.ncols());
  extract(values, transpose(found), all, row);
  check_values(values, expected);
}

}  // namespace

TEST_CASE("closeness agrees with a search from each source") {
  for_sample_graphs(2, [](const PlainGraph& plain, Random& random) {
    ClosenessOptions options{random.one_in(2), {}, random.below(9), random.one_in(3)};
    if (options.weighted || plain.size() > scaled(300)) options.samples = options.weighted ? 3 : 70;
    check_values(closeness(graph_of<double>(plain), options).centrality,
                 serial_closeness(plain, options), 1e-12);
  });
  check_values(closeness(directed_graph<double>(3, {{0, 1}, {1, 2}})).centrality, {0, 0.5, 2 / 3.0},
               1e-15);
  check_values(closeness(directed_graph<double>(1, {})).centrality, {0});
  for (const double weight : {-1.0, 1e308, std::nan("")}) {
    CHECK_THROWS_AS(closeness(directed_graph<double>(2, {{0, 1, weight}}), {.weighted = true}),
                    InvalidArgument);
  }
}

TEST_CASE("closeness and bc report their progress, and an exception there stops them") {
  const auto graph = graph_of<double>(rmat_graph(8, 2, false));
  std::vector<Count> left;
  Settings watched = settings();
  watched.progress = [&](Count done, Count parts) {
    left.push_back(parts - done);
    if (left.size() > 6) throw Error("enough");
  };
  const ScopedSettings scope(watched);
  closeness(graph);
  CHECK((left == std::vector<Count>{4, 3, 2, 1, 0}));
  CHECK_THROWS_WITH(bc(graph, {.batch = 1}), "enough");
}

TEST_CASE("the edges into a vertex carry its dependency, and one path more from each source") {
  for_sample_graphs(1, [](PlainGraph plain, Random& random) {
    plain.directed = true;
    for (auto& row : plain.out) {
      for (auto& [to, weight] : row) ++weight;
    }
    std::vector<Index> sources = random.permutation(plain.size());
    sources.resize(std::min<Index>(plain.size(), 3));
    const bool weighted = random.one_in(2);
    std::vector<double> expected = weighted ? serial::weighted_dependencies(plain, sources)
                                            : serial::dependencies(plain, sources);
    for (const Index source : sources) {
      const std::vector<double> distance = serial::distances(plain, source, false);
      for (Index v = 0; v < plain.size(); ++v) expected[v] += v != source && distance[v] < INFINITY;
    }
    const auto graph = graph_of(plain);
    const BcOptions options{.sources = sources, .weighted = weighted, .batch = 1 + random.below(2)};
    const auto edges = extract_tuples(edge_bc(graph, options).centrality);
    REQUIRE_EQ(edges.values.size(), graph.edge_count());
    std::vector<double> inflow(plain.size());
    for (Count e = 0; e < edges.values.size(); ++e) inflow[edges.columns[e]] += edges.values[e];
    check_values(from_dense<Backend>(inflow), expected, 1e-9);
  });
}

TEST_CASE("edge_bc counts an undirected path once") {
  const auto kite = graph_of({"", 5, false, {{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 4}, {4, 4}}});
  const auto scores = [&](const BcOptions& options) {
    return extract_tuples(edge_bc(kite, options).centrality).values;
  };
  CHECK((scores({}) == std::vector<double>{2.5, 2.5, 3.5, 3.5, 4, 0}));
  CHECK_EQ(scores({.normalize = true})[4], doctest::Approx(0.4));
  CHECK((scores({.samples = 9}) == scores({})));
}

TEST_CASE("eigenvector and katz solve their equations") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const bool weighted = random.one_in(2);
    const auto graph = graph_of<double>(plain);
    const std::vector<double> degrees =
        pushed_along(plain, std::vector(plain.size(), 1.0), weighted);
    const double alpha = 0.25 / (1 + std::ranges::max(degrees));
    const auto walks = katz(graph, {.alpha = alpha, .tolerance = 1e-10, .weighted = weighted});
    REQUIRE(walks.converged);
    std::vector<double> x = to_dense(walks.centrality);
    std::vector<double> y = pushed_along(plain, x, weighted);
    CHECK_EQ(norm_of(x), doctest::Approx(1));
    for (Index v = 0; v < plain.size(); ++v) {
      REQUIRE_LT(std::abs((x[v] - alpha * y[v]) - (x[0] - alpha * y[0])), 1e-9);
    }

    if (!graph.has_hubs()) return;  // the others take thousands of steps
    const auto power = eigenvector(graph, {.tolerance = 1e-8, .weighted = weighted});
    REQUIRE(power.converged);
    x = to_dense(power.centrality);
    y = pushed_along(plain, x, weighted);
    const double value = norm_of(y);
    for (Index v = 0; v < plain.size(); ++v)
      REQUIRE_LE(std::abs(y[v] - value * x[v]), 1e-6 * (1 + value));
  });
}

TEST_CASE("eigenvector settles in a bipartite graph, and katz refuses a sum that diverges") {
  for (const double weight : {1e-300, 1e-9, 1e300}) {
    const auto path = graph_of<double>({"", 3, false, {{0, 1, weight}, {1, 2, weight}}});
    check_values(eigenvector(path, {.tolerance = 1e-10, .weighted = true}).centrality,
                 {0.5, std::sqrt(0.5), 0.5}, 1e-8);
    CHECK_THROWS_AS(katz(path, {.alpha = 0.71}), InvalidArgument);
  }
  check_values(eigenvector(directed_graph<double>(4, {})).centrality, {0.5, 0.5, 0.5, 0.5});
  CHECK(eigenvector(directed_graph<double>(0, {})).converged);
  check_values(katz(directed_graph<double>(2, {{0, 1}}), {.alpha = 1.4}).centrality,
               {5 / 13.0, 12 / 13.0}, 1e-12);
  CHECK_THROWS_AS(katz(directed_graph<double>(2, {{0, 1}, {1, 0}}), {.alpha = 1e9}),
                  InvalidArgument);
}

TEST_CASE("searches from several sources stop at a cutoff") {
  for_sample_graphs(1, [](const PlainGraph& plain, Random& random) {
    const std::vector<Index> sources{random.below(plain.size()), random.below(plain.size())};
    const Count hops = random.below(4);
    const double length = random.below(60) / 2.0;
    const auto depth = multi_bfs(pattern_of(plain), {sources, random.one_in(2), hops}).depth;
    const auto distance = multi_sssp(graph_of(plain), {sources, {}, length}).distance;
    for (Index s = 0; s < 2; ++s) {
      check_row(depth, s, serial::distances(plain, sources[s], false), hops);
      check_row(distance, s, serial::distances(plain, sources[s], true), length);
    }
  });
  CHECK_THROWS_AS(sssp(directed_graph(2, {{0, 1, -1}}), {.cutoff = 1}), InvalidArgument);
}

TEST_CASE("ppr starts again among several vertices, also from one with no way out") {
  const auto graph = directed_graph<double>(3, {{0, 1}});
  PprOptions options{.damping = 0.5, .tolerance = 1e-12, .sources = {{0, 2, 0}}};
  check_values(ppr(graph, options).rank, {0.4, 0.2, 0.4}, 1e-9);
  options.restart = {{1e308, 0, 1.5e308}};
  CHECK_THROWS_AS(ppr(graph, options), InvalidArgument);
  options.sources.reset();
  check_values(ppr(graph, options).rank, {1 / 3.0, 1 / 6.0, 0.5}, 1e-9);
  CHECK_THROWS_AS(ppr(graph, {.restart = {{0, 0, 0}}}), InvalidArgument);
  CHECK_THROWS_AS(ppr(graph, {.restart = {{1, -1, 1}}}), InvalidArgument);
  CHECK_THROWS_AS(ppr(graph, {.restart = {{1, 1}}}), DimensionMismatch);
}

}  // namespace dioid::test
