#include "vertex_lists.hpp"

#include <dioid/io.hpp>

#include <algorithm>
#include <charconv>

#include "naming.hpp"

namespace dioid::cli {
namespace {

/// A line is a name, or starts with one as the rows of Dioid's tables do.
std::string name_in(std::string_view line, const VertexNames& names) {
  if (names.find(line)) return std::string(line);
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  if (line.starts_with('"')) {
    std::string name;
    for (std::size_t c = 1;
         c < line.size() && (line[c] != '"' || line.substr(++c).starts_with('"')); ++c) {
      name += line[c];
    }
    return name;
  }
  const std::string_view field = line.substr(0, line.find('\t'));
  line = names.find(field) ? field : field.substr(0, field.find(','));
  return std::string(line.substr(0, line.find_last_not_of(' ') + 1));
}

std::string_view without_padding(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

}  // namespace

Vector<Index> read_vertices(const std::string& path, const VertexNames& names) {
  std::vector<Index> vertices;
  Count number = 0;
  for (const std::string& line : detail::io::read_lines(path)) {
    const std::string name = name_in(line, names);
    ++number;
    const bool is_note = name.empty() || name.starts_with('#') || (number == 1 && name == "vertex");
    if (is_note && !names.find(name)) continue;
    vertices.push_back(
        find_vertex(names, name, path + ": line " + std::to_string(number) + ": the graph"));
  }
  Vector<Index> listed(names.size());
  build(listed, vertices, Index{1}, op::second);
  return listed;
}

std::vector<double> read_vertex_weights(const std::string& path, const VertexNames& names) {
  std::vector<double> weights(names.size());
  Count number = 0;
  bool is_first = true;
  for (const std::string& whole : detail::io::read_lines(path)) {
    const std::string place = path + ": line " + std::to_string(++number) + ": ";
    const std::string_view line = without_padding(whole);
    // Where a tab or a semicolon stands between the fields, a comma may belong to the number.
    std::size_t split = line.find_last_of("\t;");
    if (split == line.npos) split = line.find_last_of(", ");
    std::string_view first = without_padding(line.substr(0, split));
    if (first.ends_with(',') && !names.find(first)) first.remove_suffix(1);
    const std::string name = name_in(first, names);
    if ((line.empty() || name.starts_with('#')) && !names.find(name)) continue;
    std::string text(split == line.npos ? "" : line.substr(split + 1));
    std::erase_if(text, [](char c) { return c == ' ' || c == '"'; });
    std::ranges::replace(text, ',', '.');
    double weight = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), weight);
    const bool is_number = error == std::errc() && end == text.data() + text.size();
    if (std::exchange(is_first, false) && !is_number && !text.empty() && !names.find(name))
      continue;
    const bool has_more = !first.starts_with('"') && !first.ends_with(name);
    if (!is_number || has_more || !(weight >= 0 && weight < highest<double>())) {
      throw InvalidArgument(place + "expected a vertex, and a finite weight that is not negative");
    }
    weights[find_vertex(names, name, place + "the graph")] += weight;
  }
  return weights;
}

}  // namespace dioid::cli
