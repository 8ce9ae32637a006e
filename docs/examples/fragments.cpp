// The manual's short examples, each with the names that it takes for granted. They are compiled,
// but not run. manual.cmake checks that the pages show them as they stand here.
#include <dioid/algorithms/cluster_scores.hpp>
#include <dioid/algorithms/spectral_clustering.hpp>
#include <dioid/cuda.hpp>
#include <dioid/dioid.hpp>
#include <dioid/io.hpp>

#include <gpusim.hpp>

#include <iostream>

using namespace dioid;

template <class... Values>
void use(const Values&... /*values*/) {}

// ---- tutorial.md

int main() {
  const auto graph = read_graph<double>("dioid/data/les-miserables.txt");
  const Index valjean = *graph.names().find("Valjean");
  std::cout << bfs(graph, {.source = valjean}).reached << '\n';  // 77
}

// ---- programming-model.md

void from_tuples() {
  const std::vector<Index> from{0, 0, 1};
  const std::vector<Index> to{1, 2, 2};
  const std::vector<double> weights{2.5, 7, 3};
  Matrix<double> A(3, 3);
  build(A, from, to, weights);
  const Graph graph(A, Orientation::directed);
}

void with_settings(void print_step(const Step&)) {
  const ScopedSettings scope({.direction = Direction::push, .threads = 4, .observer = print_step});
}

// ---- operations.md

void to_a_fixed_point(const Matrix<bool>& A, Vector<Index>& parent, Vector<Index>& depth,
                      Index source) {
  parent.set(source, source);
  relax_until_stable(parent, depth, any_index, A);
}

void commonest_labels(const Matrix<double>& A, const Vector<Index>& labels) {
  Vector<BestLabel<Index>> best(A.nrows());
  const auto frequency = [] DIOID_FUNCTION(Index count, Index /*i*/, Index /*label*/) {
    return count;
  };
  best_label(best, op::plus, A.pattern(), labels, frequency);
}

void many_searches(const Matrix<double>& A, const std::vector<Index>& sources) {
  SearchesAtOnce searches(A, sources);
  for (Index level = 0; searches.reached().nvals() > 0; ++level, searches.advance()) {
    use(level, searches.reached());
  }
}

void with_buckets(const Graph<double>& graph, const Matrix<double>& A, Vector<double>& distance,
                  Vector<double>& frontier) {
  Buckets<double> queue(A.nrows(), bucket_width(graph));
  do {
    relax(distance, frontier, min_plus, frontier, A);
    queue.insert(frontier);
  } while (queue.take_nearest(frontier, distance));

  queue.insert(frontier);
  while (relax_nearest(distance, queue, min_plus, A)) {
  }
}

void with_views(Count& triangles, const Matrix<bool>& U, double& change,
                double update(double&, double), Vector<double>& rank,
                const Vector<double>& inflow) {
  reduce(triangles, op::plus, masked_product(structure(U), plus_pair, U, transpose(U)));
  reduce(change, op::plus, zip(update, in_place(rank), or_else(inflow, 0)));  // one pass
}

void with_a_deferred_sum(const Vector<double>& rank, Vector<double>& share) {
  Deferred<double> total;
  reduce(total, op::plus, rank);
  assign(share, zip(op::div, rank, total));
}

void with_lookup(const Vector<Index>& component, const Matrix<double>& A, Matrix<double>& inside) {
  const Lookup label(component);
  const auto is_inside = [=] DIOID_FUNCTION(double /*weight*/, Index i, Index j) {
    return label.contains(i) && label.contains(j) && label[i] == label[j];
  };
  select(inside, is_inside, A);
}

void in_narrow_types(const Graph<int>& graph, Index source) {
  const auto distance = exact_distances("my_search", graph, [&]<class D>(D zero) {
    Vector<D> length(graph.vertex_count(), highest<D>());
    Vector<D> frontier(graph.vertex_count());
    length.set(source, zero);
    frontier.set(source, zero);
    while (frontier.nvals() > 0) relax(length, frontier, min_plus_in<D>, frontier, graph.matrix());
    return length;
  });
  use(distance);
}

void from_many_sources(const Graph<double>& graph, const std::vector<Index>& sources) {
  const auto count_paths = [](Vector<double>& sum, const auto& edges, const Vector<bool>& roots) {
    Vector<double> paths(roots.size());
    assign(paths(structure(roots)), 1.0);
    sweep_shortest_paths(paths, plus_first, edges);
    assign(sum, op::plus, paths);
  };
  const auto total =
      sum_over_sources(path_lengths("my_count", graph, true), sources, {}, count_paths);
  use(total);
}

Vector<int> on_a_copy(const Graph<double>& graph, Index source,
                      Vector<int> levels(const Matrix<double>&, Index)) {
  const Reordered local(graph);
  const auto level = levels(local.graph().matrix(), local.to_new(source));
  return local.to_original(level);
}

// ---- frontiers.md

void masked_advance(Vector<bool>& frontier, const Vector<bool>& seen, const Matrix<double>& A,
                    bool f(Index, Index, double)) {
  advance(frontier(!structure(seen), replace), frontier, A, f);
}

// ---- algorithms.md

void shortest_path() {
  const Graph<double> graph = read_graph<double>("roads.mtx");
  const auto paths = sssp(graph, {.source = 3, .parents = true});
  const std::optional<double> length = paths.distance.get(7);  // empty if 7 was not reached
  use(length);
}

void subgraphs(const Graph<double>& graph) {
  list_triangles(graph, {.visit = [](const VertexTuples<>& triangles) {
                   for (Count t = 0; t < triangles.size(); ++t)
                     use(triangles[t][0], triangles[t][1], triangles[t][2]);
                 }});

  const Pattern square(4, {{0, 1}, {1, 2}, {2, 3}, {3, 0}});
  const Count squares = match(graph, square).subgraphs;
  use(squares);
}

void clusters(const Graph<double>& graph) {
  const auto found = spectral_clustering(graph, {.clusters = 4});
  const double modularity = cluster_scores(graph, found.cluster).modularity;
  use(modularity);
}

// ---- files.md

void files() {
  Matrix<float> A = read_matrix<float>("web.mtx.gz");

  ReadReport report;  // the format, the merged edges and the warnings
  Graph<double> g = read_graph<double>("flights.csv", {.weight_column = "km"}, &report);
  write_graph("flights.dioid", g);
}

// ---- gpu.md

void on_the_gpu(const Graph<double>& graph) {
  if (const auto reason = why_no_cuda()) throw Error(*reason);
  const CudaGraph on_gpu(graph);
  const Vector<Index> depth = bfs(on_gpu, {.source = 7}).depth;
}

// ---- development.md

void simulated_counts(void run_the_algorithm()) {
  gpusim::reset_counters();
  run_the_algorithm();
  const gpusim::Counters total = gpusim::counters();
  for (const gpusim::Launch& launch : gpusim::launches()) {
    std::cout << launch.kernel << ' ' << launch.cost() << ' ' << launch.lane_efficiency() << '\n';
  }
  use(total);
}
