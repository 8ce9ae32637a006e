// Reading a graph on all the ranks, each its own part of a file or its own files of a folder.
#pragma once

#include <dioid/distributed/graph.hpp>
#include <dioid/distributed/names.hpp>
#include <dioid/io/typed.hpp>

namespace dioid {
namespace detail {

/// The edges that one rank has read, before they go to their blocks.
struct ListedEdges {
  /// It may have no edges.
  io::Contents own;
  DistributedNames names;
  /// The vertex that each number in `own` stands for. Without any, they are the numbers themselves.
  std::vector<Count> vertices = {};

  Count vertex(Index number) const { return vertices.empty() ? number : vertices[number]; }
};

/// The share of this rank, among all.
io::Share share_of(const GridPtr& grid);

/// All ranks get the same `type`, `report`, `directed` and `symmetric`.
ListedEdges read_edges(const std::string& path, const ReadOptions& options,
                       double spare_bytes_per_vertex = 0);

/// Refuses a value that the type does not hold. Without `weighted`, all become 1.
void convert_weights(io::Contents& contents, io::ElementType type, bool weighted);

/// Leaves the report complete in `edges`, and takes the entries.
template <class T, class B>
Graph<T, Distributed<B>> assemble_graph(ListedEdges& edges, const ReadOptions& options,
                                        bool weighted) {
  const GridPtr grid = Grid::current();
  io::Contents& listed = edges.own;
  const MergeRule rule = weighted ? options.merge.value_or(MergeRule::least) : MergeRule::least;
  convert_weights(listed, io::element_type<T>(), weighted);
  if (grid->size() == 1) {
    const Graph<T> whole = io::to_graph<T>(listed, options.directed, rule);
    listed.drop_entries();
    return distribute<B>(whole);
  }

  const bool directed = options.directed.value_or(listed.directed);
  const Symmetry symmetry = directed && !listed.symmetric ? Symmetry::general : Symmetry::symmetric;
  const Count count = over_ranks(*grid, listed.columns.size());
  const T* values = listed.values_as<T>().data();
  const auto entry = [&](Count e) {
    return GlobalEntry<T>{edges.vertex(listed.rows[e]), edges.vertex(listed.columns[e]),
                          values[listed.uniform ? 0 : e]};
  };
  const Dimension vertices(edges.names.size());
  const Assembly assembly(vertices, vertices);
  Delivery<T> own =
      assembly.send(listed.columns.size(), listed.uniform ? std::optional(*values) : std::nullopt,
                    entry, symmetry);
  listed.drop_entries();
  edges.vertices = std::vector<Count>();
  bool overflowed = false;
  const Graph<T, Distributed<B>> graph(
      assembly.finish<B>(std::move(own), io::Merge<T>{rule, &overflowed}, symmetry),
      directed ? Orientation::directed : Orientation::undirected);
  release_cached_memory();
  if (overflowed) io::refuse_overflow(listed);

  const Count nvals = graph.matrix().nvals();
  io::note_merged(
      listed.report, rule,
      count - (symmetry == Symmetry::general ? nvals : (nvals + graph.loop_count()) / 2));
  return graph;
}

}  // namespace detail

template <class T, class Local = Cpu>
struct DistributedInput {
  Graph<T, Distributed<Local>> graph;
  DistributedNames names;
  ReadReport report;
};

/// Like `read_graph`. `path` may also be a folder, whose files each have some of the edges.
template <class T, class Local = Cpu>
DistributedInput<T, Local> read_distributed_graph(const std::string& path,
                                                  const ReadOptions& options = {}) {
  detail::ListedEdges edges = detail::read_edges(path, options);
  const auto graph = detail::assemble_graph<T, Local>(edges, options, true);
  return {graph, edges.names, edges.own.report};
}

}  // namespace dioid
