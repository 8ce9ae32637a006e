#include "subgraph.hpp"

#include <dioid/graph_ops/subgraphs.hpp>
#include <dioid/io.hpp>

#include <algorithm>

#include "naming.hpp"
#include "terminal.hpp"
#include "vertex_lists.hpp"

namespace dioid::cli {
namespace {

const VertexNames& names_of(const catalogue::AnyGraph& graph) {
  return std::visit([](const auto& typed) -> const VertexNames& { return typed.names(); }, graph);
}

catalogue::AnyGraph induced_by(const catalogue::AnyGraph& graph, const Vector<Index>& kept) {
  const auto part = [&](const auto& typed) -> catalogue::AnyGraph {
    return induced(typed, structure(kept));
  };
  return std::visit(part, graph);
}

Vector<Index> first_column(std::string_view command, const catalogue::AnyGraph& graph,
                           const catalogue::Arguments& arguments = {}) {
  constexpr auto rows = catalogue::Rows::vertices;
  const catalogue::Form& form = *catalogue::find_command(command)->find_form(arguments, rows);
  const auto job = form.start("cpu", graph, arguments, rows);
  job->run();
  return std::get<Vector<Index>>(job->outcome(rows).columns.front().values);
}

Vector<Index> between(Count least, Count most, Vector<Index> values) {
  select(
      values, [=](Index value) { return least <= value && value <= most; }, values);
  return values;
}

/// Of equals, the one with the first vertex.
Index commonest(const Vector<Index>& labels) {
  std::vector<Index> sizes(labels.size());
  for (const Index label : to_dense(labels)) ++sizes[label];
  return std::ranges::max_element(sizes) - sizes.begin();
}

}  // namespace

catalogue::AnyGraph cut_down(catalogue::AnyGraph graph, const Cuts& cuts) {
  if (cuts.vertices) graph = induced_by(graph, read_vertices(*cuts.vertices, names_of(graph)));
  if (cuts.around) {
    const Index centre = find_vertex(names_of(graph), *cuts.around);
    const Vector<Index> distance = first_column("bfs", graph, {{"source", centre}});
    graph = induced_by(graph, between(0, cuts.radius, distance));
  }
  if (cuts.core)
    graph = induced_by(graph, between(*cuts.core, no_index, first_column("core", graph)));
  if (cuts.largest_component) {
    const Vector<Index> component = first_column("cc", graph);
    const Index largest = commonest(component);
    graph = induced_by(graph, between(largest, largest, component));
  }
  if (names_of(graph).size() == 0) complain("warning", "no vertex is left");
  return graph;
}

}  // namespace dioid::cli
