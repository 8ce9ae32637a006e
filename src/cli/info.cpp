#include "info.hpp"

#include <dioid/ops/build.hpp>
#include <dioid/ops/lookup.hpp>

namespace dioid::cli {
namespace {

/// Counting them takes less time and memory than the transpose that the graph would build.
Vector<Index> count_in_degrees(const Matrix<bool>& A) {
  std::vector<Index> degrees(A.ncols());
  for (const Index column : std::span(A.csr().columns, A.nvals())) ++degrees[column];
  return from_dense(degrees);
}

catalogue::Outcome describe_edges(const Graph<bool>& graph, const ReadReport& file) {
  const Vector<Index>& out = graph.out_degrees();
  const Vector<Index> in = graph.directed() ? count_in_degrees(graph.matrix()) : out;
  const Lookup leaving(out);
  const Lookup arriving(in);
  Count isolated = 0;
  for (Index v = 0; v < out.size(); ++v) isolated += leaving[v] == 0 && arriving[v] == 0;

  return description(file, graph.loop_count(), isolated, out,
                     graph.directed() ? std::optional(in) : std::nullopt);
}

template <class T>
catalogue::Outcome describe_graph(const Graph<T>& graph, const ReadReport& file) {
  auto outcome = describe_edges({graph.matrix().pattern(), graph.orientation()}, file);
  add_weights(outcome, file, graph);
  return outcome;
}

}  // namespace

catalogue::Outcome description(const ReadReport& file, Count loops, Count isolated,
                               const Vector<Index>& out, const std::optional<Vector<Index>>& in) {
  catalogue::Outcome outcome;
  outcome.totals = {{"format", std::string(to_string(file.format))},
                    {"loops", loops},
                    {"isolated_vertices", isolated},
                    {"merged_edges", file.merged_edges},
                    {"weighted", file.weighted}};
  outcome.columns.push_back({in ? "out_degree" : "degree", out});
  if (in) outcome.columns.push_back({"in_degree", *in});
  return outcome;
}

void add_skipped_rows(catalogue::Outcome& outcome, const ReadReport& file, const Request& request) {
  if (request.read.skip_bad_rows) outcome.totals.push_back({"skipped_rows", file.skipped_rows});
}

void describe(Report& report, const AnyGraph& graph, const ReadReport& file,
              const Request& request) {
  while (report.run_seconds.size() < request.repeat) {
    const Stopwatch watch;
    report.outcome = std::visit([&](const auto& g) { return describe_graph(g, file); }, graph);
    report.run_seconds.push_back(watch.seconds());
  }
  add_skipped_rows(report.outcome, file, request);
}

}  // namespace dioid::cli
