#include "input.hpp"

#include <dioid/graph_ops/subgraphs.hpp>

#include "terminal.hpp"

namespace dioid::cli {

double bytes_per_vertex(const Request& request) {
  if (!request.form || request.backend == BackendChoice::cuda) return 0;
  return request.form->bytes_per_vertex(request.arguments, request.shown_rows());
}

ReadOptions reading_for(const Request& request) {
  ReadOptions options = request.read;
  if (!request.form) return options;
  const catalogue::About& about = request.form->about;
  if (request.form->uses_weights(request.arguments)) {
    if (!options.merge && about.merge != MergeRule::least) options.merge = about.merge;
    return options;
  }
  const bool optional = about.weights == catalogue::WeightUse::on_request;
  // A column that is named is still read, since that tells it from the vertices' columns.
  options.weighted = !options.weight_column.empty();
  if (options.weighted && optional) {
    complain("warning", "the weights in --weight-column count only with --weighted");
  }
  if (options.merge) {
    complain("warning", optional ? "the weights from --merge count only with --weighted"
                                 : "this command ignores weights, and so --merge");
    options.merge.reset();
  }
  return options;
}

void warn_of_merging(const ReadReport& file, const ReadOptions& options, const Request& request) {
  if (file.merged_edges > 0 && !request.read.merge) {
    const std::string rule = options.merge == MergeRule::sum        ? "adding up the weights"
                             : options.merge == MergeRule::greatest ? "keeping the greatest weight"
                                                                    : "keeping the least weight";
    complain("warning", "merged " + std::to_string(file.merged_edges) + " repeated edge" +
                            (file.merged_edges == 1 ? "" : "s") + ", " + rule +
                            "; --merge chooses the rule");
  }
}

AnyGraph read_input(const Request& request, ReadReport& file) {
  const ReadOptions options = reading_for(request);
  AnyGraph graph = [&] {
    const Progress progress("reading");
    return detail::io::read_any_graph(
        request.input, options, &file,
        {.graph = true, .spare_bytes_per_vertex = bytes_per_vertex(request)});
  }();
  for (const std::string& warning : file.warnings) complain("warning", warning);
  warn_of_merging(file, options, request);
  if (!request.reverse) return graph;
  return std::visit([](const auto& typed) { return AnyGraph(reversed(typed)); }, graph);
}

}  // namespace dioid::cli
