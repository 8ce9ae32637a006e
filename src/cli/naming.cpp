#include "naming.hpp"

#include <dioid/io.hpp>
#include <dioid/ops/build.hpp>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "terminal.hpp"
#include "vertex_lists.hpp"

namespace dioid::cli {
namespace {

using LabelNumbers = std::map<std::string, Index>;

/// Each vertex once, in the order given. A list that is itself a name is not split at its commas.
std::vector<Index> find_vertices(const VertexNames& names, const std::vector<std::string>& lists) {
  std::vector<Index> vertices;
  std::unordered_set<Index> listed;
  for (const std::string& list : lists) {
    const bool is_name = names.find(list).has_value();
    for (std::size_t first = 0; first <= list.size();) {
      const std::size_t end = is_name ? list.size() : std::min(list.find(',', first), list.size());
      const Index vertex = find_vertex(names, list.substr(first, end - first));
      if (listed.insert(vertex).second) vertices.push_back(vertex);
      first = end + 1;
    }
  }
  return vertices;
}

/// Reads a file other than the graph's, and passes on what was guessed about it.
Graph<std::int32_t> read_edges(const std::string& path, ReadOptions options, ReadReport& file) {
  options.weighted = false;
  auto graph = std::get<Graph<std::int32_t>>(read_any_graph(path, options, &file));
  for (const std::string& warning : file.warnings) {
    // Its advice names reading options, which apply to the graph alone.
    const std::size_t option = warning.rfind("--");
    const std::size_t advice = option == std::string::npos ? option : warning.rfind("; ", option);
    complain("warning", path + ": " + warning.substr(0, advice));
  }
  return graph;
}

/// A table of two columns is an edge list, and so may come in any form that one can.
Graph<std::int32_t> read_two_columns(const std::string& path) {
  ReadReport file;
  return read_edges(
      path,
      {.format = Format::edge_list, .directed = true, .source_column = "1", .target_column = "2"},
      file);
}

catalogue::VertexPairs read_pairs(const std::string& path, const VertexNames& names) {
  const auto table = read_two_columns(path);
  const auto vertex = [&](Index v) {
    return find_vertex(names, table.names().name(v), path + ": the graph");
  };
  const auto rows = extract_tuples(table.matrix().pattern());
  catalogue::VertexPairs pairs;
  for (Count e = 0; e < rows.rows.size(); ++e) {
    pairs.emplace_back(vertex(rows.rows[e]), vertex(rows.columns[e]));
  }
  return pairs;
}

/// Vertices that the file does not mention get `no_index`.
std::vector<Index> read_labels(const std::string& path, const VertexNames& names,
                               const std::string& owner, LabelNumbers& numbers) {
  const auto table = read_two_columns(path);
  const CsrView<std::int32_t> rows = table.matrix().csr();
  std::vector<Index> labels(names.size(), no_index);
  const std::string place = path + ": " + owner;
  const auto twice = [&](const std::string& name) {
    return InvalidArgument(path + ": vertex '" + name + "' has more than one label");
  };
  for (Index row = 0; row < table.vertex_count(); ++row) {
    const Count first = rows.offsets[row];
    const Count count = rows.offsets[row + 1] - first;
    if (count == 0) continue;
    const std::string name = table.names().name(row);
    if (count > 1) throw twice(name);
    const auto label = numbers.emplace(table.names().name(rows.columns[first]), numbers.size());
    labels[find_vertex(names, name, place)] = label.first->second;
  }
  return labels;
}

/// A plain edge list shows that it means its directions by listing some edges, not all, both ways.
bool means_directions(const Graph<std::int32_t>& pattern, const ReadReport& file) {
  const auto edges = extract_tuples(pattern.matrix().pattern());
  bool one_way = false;
  bool mutual = false;
  for (Count e = 0; e < edges.rows.size(); ++e) {
    const Index u = edges.rows[e];
    const Index v = edges.columns[e];
    if (u != v) (pattern.matrix().get(v, u) ? mutual : one_way) = true;
  }
  return one_way && (mutual || declares_direction(file, {}));
}

/// It warns of what a match ignores.
Graph<bool> read_pattern(const std::string& path, const ReadOptions& of_graph,
                         bool declared_directed) {
  ReadReport file;
  const auto shape = read_edges(path, {}, file);
  if (shape.loop_count() > 0) {
    complain("warning",
             path + ": the pattern's loops are ignored, so a vertex needs none to match");
  }
  if (declared_directed || (of_graph.directed != false && means_directions(shape, file))) {
    complain("warning",
             "directions are ignored, so an edge of the pattern matches one that leads either way; "
             "pass --undirected if that is meant");
  }
  return {shape.matrix().pattern(), shape.orientation(), shape.names()};
}

std::vector<Index> read_pattern_labels(const std::string& path, const VertexNames& names,
                                       LabelNumbers& numbers) {
  std::vector<Index> labels = read_labels(path, names, "the pattern", numbers);
  if (const auto bare = std::find(labels.begin(), labels.end(), no_index); bare != labels.end()) {
    throw InvalidArgument(path + ": the pattern's vertex '" + names.name(bare - labels.begin()) +
                          "' has no label");
  }
  return labels;
}

}  // namespace

Index find_vertex(const VertexNames& names, const std::string& name, const std::string& owner) {
  if (const auto vertex = names.find(name)) return *vertex;
  std::string hint = "it has none";
  if (names.size() > 0 && names.first_number()) {
    hint = "its vertices are " + names.name(0) + " to " + names.name(names.size() - 1);
  } else if (names.size() > 0) {
    hint = "its first is '" + names.name(0) + "'";
  }
  throw InvalidArgument(owner + " has no vertex '" + name + "'; " + hint);
}

bool declares_direction(const ReadReport& file, const ReadOptions& options) {
  return options.directed.value_or(file.format != Format::edge_list && file.format != Format::csv &&
                                   file.format != Format::adjacency_list);
}

catalogue::Arguments resolve_words(const Request& request, const VertexNames& names,
                                   bool declared_directed) {
  using Kind = catalogue::OptionKind;
  catalogue::Arguments arguments = request.arguments;
  VertexNames pattern_names;
  LabelNumbers numbers;
  // A pattern is declared before its labels.
  for (const catalogue::Option& option : request.form->options) {
    if (!request.words.contains(option.name)) continue;
    const std::vector<std::string>& words = request.words.at(option.name);
    catalogue::Argument& argument = arguments.find(option.name)->second;
    if (option.kind == Kind::vertex) {
      argument = find_vertex(names, words.back());
    } else if (option.kind == Kind::vertices) {
      argument = find_vertices(names, words);
    } else if (option.kind == Kind::vertex_weights) {
      argument = read_vertex_weights(words.back(), names);
    } else if (option.kind == Kind::pairs) {
      argument = read_pairs(words.back(), names);
    } else if (option.kind == Kind::pattern) {
      argument = read_pattern(words.back(), request.read, declared_directed);
      pattern_names = std::get<Graph<bool>>(argument).names();
    } else if (option.kind == Kind::pattern_labels) {
      argument = read_pattern_labels(words.back(), pattern_names, numbers);
    } else {
      argument = read_labels(words.back(), names, "the graph", numbers);
    }
  }
  return arguments;
}

}  // namespace dioid::cli
