// Boost.Graph's side of the further algorithms, on compressed rows wherever it accepts them.
#include "boost_graph.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/betweenness_centrality.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/graph/prim_minimum_spanning_tree.hpp>
#include <boost/graph/vf2_sub_graph_iso.hpp>

#include <numeric>

#include "further.hpp"

namespace dioid::bench {
namespace {

using Undirected =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_weight_t, Index>>;

template <class T>
auto by_vertex(std::vector<T>& values) {
  return boost::make_iterator_property_map(values.data(),
                                           boost::typed_identity_property_map<Index>());
}

double kruskal_weight(const Undirected& graph) {
  std::vector<Undirected::edge_descriptor> forest;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(forest));
  double total = 0;
  for (const auto edge : forest) total += get(boost::edge_weight, graph, edge);
  return total;
}

/// Prim's method grows one tree, so a last vertex leads to each component at no cost.
BoostGraph with_root(Arrays arrays, const std::vector<Index>& component) {
  for (Index v = 0; v < component.size(); ++v) {
    if (component[v] == v) arrays.columns.push_back(v);
  }
  arrays.values.resize(arrays.columns.size());
  arrays.offsets.push_back(arrays.columns.size());
  return graph_of(arrays);
}

double prim_weight(const BoostGraph& rooted) {
  std::vector<Index> parent(num_vertices(rooted));
  std::vector<Index> weight(num_vertices(rooted));
  boost::prim_minimum_spanning_tree(
      rooted, static_cast<Index>(parent.size() - 1), by_vertex(parent), by_vertex(weight),
      get(boost::edge_bundle, rooted), get(boost::vertex_index, rooted),
      boost::default_dijkstra_visitor());
  return std::accumulate(weight.begin(), weight.end(), 0.0);
}

std::vector<double> betweenness(const BoostGraph& graph, bool weighted) {
  std::vector<double> scores(num_vertices(graph));
  std::vector<std::vector<BoostGraph::edge_descriptor>> incoming(scores.size());
  std::vector<Index> distance(scores.size());
  std::vector<double> dependency(scores.size());
  std::vector<double> paths(scores.size());  // by default they are integers, which overflow
  const auto run = [&](auto... weights) {
    boost::brandes_betweenness_centrality(graph, by_vertex(scores), boost::dummy_property_map(),
                                          by_vertex(incoming), by_vertex(distance),
                                          by_vertex(dependency), by_vertex(paths),
                                          get(boost::vertex_index, graph), weights...);
  };
  weighted ? run(get(boost::edge_bundle, graph)) : run();
  for (double& score : scores) score /= 2;
  return scores;
}

Count triangle_embeddings(const Undirected& graph) {
  Undirected triangle(3);
  for (Index v = 0; v < 3; ++v) add_edge(v, (v + 1) % 3, triangle);
  Count count = 0;
  boost::vf2_subgraph_mono(triangle, graph, [&](const auto&, const auto&) { return ++count > 0; });
  return count;
}

}  // namespace

std::string library_version() { return boost_version(); }

void run_benchmark(const Harness& harness) {
  const Further tasks(harness);
  const BoostGraph rows = graph_of(harness.graph());
  Undirected lists(harness.graph().size());
  for_each_undirected_edge(harness.graph(),
                           [&](Index i, Index j, Index weight) { add_edge(i, j, weight, lists); });

  tasks.measure(
      "mst", [&] { return kruskal_weight(lists); }, total_digest);
  const BoostGraph rooted = with_root(harness.graph(), representatives(rows));
  tasks.measure(
      "mst", [&] { return prim_weight(rooted); }, total_digest);
  tasks.measure(
      "bfs from 16",
      [&] {
        std::vector<std::vector<Index>> searches;
        for (const Index source : tasks.sources(16)) searches.push_back(depths(rows, source));
        return searches;
      },
      [](const auto& searches) {
        double total = 0;
        for (const auto& search : searches) {
          for (const Index depth : search) total += depth == no_index ? 0 : depth;
        }
        return total_digest(total);
      });
  tasks.measure(
      "exact bc", [&] { return betweenness(rows, false); }, scores_digest);
  tasks.measure(
      "exact weighted bc", [&] { return betweenness(rows, true); }, scores_digest);
  tasks.measure(
      "match", [&] { return triangle_embeddings(lists); }, total_digest);
}

}  // namespace dioid::bench
