#include "analysis.hpp"

#include <numeric>

#include "../catalogue/placement.hpp"
#include "../cli/commands.hpp"
#include "../cli/input.hpp"
#include "../cli/naming.hpp"
#include "../cli/terminal.hpp"
#include "jobs.hpp"
#include "tables.hpp"

namespace dioid::mpi {
namespace {

/// The vertices that the command line may name, and vertex 0, which an error shows.
std::vector<Count> mentioned_vertices(const cli::Request& request, const DistributedNames& names) {
  std::vector<Count> vertices(request.file_for(catalogue::OptionKind::vertex_weights)
                                  ? names.size()
                                  : std::min<Count>(names.size(), 1));
  std::iota(vertices.begin(), vertices.end(), 0);
  const auto mention = [&](std::string_view name) {
    if (const std::optional<Count> vertex = names.find(name)) vertices.push_back(*vertex);
  };
  for (const auto& [option, words] : request.words) {
    for (const std::string_view list : words) {
      mention(list);
      for (std::size_t first = 0, end = 0; first <= list.size(); first = end + 1) {
        end = std::min(list.find(',', first), list.size());
        mention(list.substr(first, end - first));
      }
    }
  }
  std::ranges::sort(vertices);
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  return vertices;
}

/// The words are looked up among few names, or in a range of numbers.
catalogue::Arguments resolve_words(const cli::Request& request, const DistributedNames& names) {
  const bool is_range = names.first_number() && names.size() < no_index;
  const std::vector<Count> few =
      is_range ? std::vector<Count>() : mentioned_vertices(request, names);
  const VertexNames table = is_range ? VertexNames(names.size(), *names.first_number())
                                     : VertexNames::from_texts(names.of(few));
  const auto global = [&](Index found) -> Count { return is_range ? found : few[found]; };
  auto arguments = cli::resolve_words(request, table, false);
  for (auto& [option, argument] : arguments) {
    if (const auto* vertex = std::get_if<Index>(&argument)) {
      argument = global(*vertex);
    } else if (const auto* list = std::get_if<std::vector<Index>>(&argument)) {
      std::vector<Count> vertices(list->size());
      std::ranges::transform(*list, vertices.begin(), global);
      argument = vertices;
    }
  }
  return arguments;
}

/// Leaves in the report what a summary shows, and the names for that.
void abridge(cli::Report& report, const DistributedNames& names, const cli::Request& request) {
  report.top = top_rows(report, names, cli::rows_in_summary(report, request));
  report.vertices = names.size();
  if (auto& path = report.outcome.path) {
    report.names = VertexNames::from_texts(names.of(*path));
    std::iota(path->begin(), path->end(), 0);
  }
}

}  // namespace

cli::BackendChoice agree_on_backend(const cli::Request& request, bool replicates) {
  using cli::BackendChoice;
  if (request.backend == BackendChoice::cpu || !request.form) return request.backend;
  std::optional<std::string> obstacle = catalogue::why_no_gpu(request.form);
  if (!obstacle && !replicates && !job_for(*request.form, "cuda"))
    obstacle = "this dioid-mpi was built without CUDA";
  if (obstacle && request.backend == BackendChoice::cuda)
    throw Error(*obstacle + "; use --backend cpu");
  const bool all_can = detail::over_ranks(*detail::Grid::current(), !obstacle, op::logical_and);
  return all_can ? BackendChoice::cuda : BackendChoice::cpu;
}

void report_on_graph(const cli::Request& request, Costs& costs) {
  std::optional<SharedFile> table;
  if (request.output) table.emplace(*request.output);
  const cli::Stopwatch loading;
  const ReadOptions reading = cli::reading_for(request);
  auto edges = detail::read_edges(request.input, reading, cli::bytes_per_vertex(request));
  const DistributedNames& names = edges.names;
  for (const std::string& warning : edges.own.report.warnings) cli::complain("warning", warning);

  cli::Report report{.file = request.input, .names = {}, .threads = detail::cpu::thread_count()};
  Run run{request, reading, edges, {}, report, loading, costs};
  Settings watched = settings();
  if (request.trace && this_rank() == 0) watched.observer = cli::tracer();
  const ScopedSettings scope(watched);
  if (request.form) {
    run.arguments = resolve_words(request, names);
    report.ranking = request.form->about.ranking;
    job_for(*request.form, request.backend == cli::BackendChoice::cuda ? "cuda" : "cpu")(run);
  } else {
    describe(run);
  }
  if (table) write_table(*table, report, names, request);
  abridge(report, names, request);
  cli::print_summary(report, request);
  cli::check_convergence(report.outcome, request);
}

}  // namespace dioid::mpi
