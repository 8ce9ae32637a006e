// Graphs from and to files, where the vertices' names pass between the package and the library.
#include <dioid/io.hpp>

#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>

#include "call.hpp"
#include "module.hpp"

namespace dioid::python {
namespace {

std::optional<Format> format_named(const std::optional<std::string>& name) {
  return name ? std::optional(parse_format(*name)) : std::nullopt;
}

/// The first number, an array of ids, or a list of texts.
nb::object exported(const VertexNames& names) {
  if (const auto first = names.first_number()) return nb::cast(*first);
  if (names.ids().empty()) return texts_of(names.texts());
  return array_over(names.ids().data(), {names.size()}, names);
}

nb::tuple read_file(const nb::bytes& path, const std::optional<std::string>& format,
                    std::optional<bool> directed, bool weighted, std::string member,
                    std::string encoding, std::optional<char> separator,
                    std::optional<char> decimal, std::optional<bool> header, std::string source,
                    std::string target, std::string weight, bool bipartite, bool skip_bad_rows,
                    const std::optional<std::string>& merge) {
  const ReadOptions options{
      format_named(format), directed,          weighted,          std::move(member),
      std::move(encoding),  separator,         decimal,           header,
      std::move(source),    std::move(target), std::move(weight), bipartite,
      skip_bad_rows,        merge_rule(merge)};
  const std::string name = string_of(path);
  ReadReport report;
  const AnyGraph graph = without_gil([&] { return read_any_graph(name, options, &report); });
  const VertexNames names = std::visit([](const auto& typed) { return typed.names(); }, graph);
  check_vertex_count(names.size());
  return nb::make_tuple(catalogue::HeldGraph(graph), names.size(), exported(names),
                        texts_of(report.warnings), report.merged_edges);
}

VertexNames imported(nb::handle names, Index count) {
  if (nb::isinstance<nb::int_>(names)) return VertexNames(count, nb::cast<std::uint64_t>(names));
  if (!nb::isinstance<nb::list>(names)) {
    const auto array = nb::cast<InputArray<std::uint64_t>>(names);
    return VertexNames::from_ids({array.data(), array.data() + array.size()});
  }
  std::vector<std::string> texts;
  for (const nb::handle text : names) texts.push_back(string_of(nb::cast<nb::bytes>(text)));
  return VertexNames::from_texts(std::move(texts));
}

catalogue::HeldGraph named(const catalogue::HeldGraph& graph, nb::handle names) {
  const auto rename = [&](const auto& typed) -> AnyGraph {
    return Graph(typed.matrix(), typed.orientation(), imported(names, typed.vertex_count()));
  };
  return std::visit(rename, graph.given());
}

nb::list write_file(const nb::bytes& path, const catalogue::HeldGraph& graph,
                    const std::optional<std::string>& format, bool verbatim) {
  const std::string name = string_of(path);
  const WriteOptions options{.format = format_named(format), .verbatim = verbatim};
  const auto write = [&](const auto& typed) { return write_graph(name, typed, options); };
  return texts_of(without_gil([&] { return std::visit(write, graph.given()); }));
}

}  // namespace

void bind_files(nb::module_& module) {
  using namespace nb::literals;
  module.def("read", read_file, "path"_a, "format"_a.none(), "directed"_a.none(), "weighted"_a,
             "member"_a, "encoding"_a, "separator"_a.none(), "decimal"_a.none(), "header"_a.none(),
             "source"_a, "target"_a, "weight"_a, "bipartite"_a, "skip_bad_rows"_a,
             "merge"_a.none());
  module.def("named", named);
  module.def("write", write_file, "path"_a, "graph"_a, "format"_a.none(), "verbatim"_a);
}

}  // namespace dioid::python
