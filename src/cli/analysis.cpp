#include "analysis.hpp"

#include "../catalogue/placement.hpp"
#include "naming.hpp"
#include "table.hpp"
#include "terminal.hpp"

namespace dioid::cli {
namespace {

/// Opens the file for an algorithm's listing, and gives the algorithm a visitor that writes it.
void start_listing(std::optional<TableFile>& file, catalogue::Arguments& arguments,
                   const VertexNames& names, const Request& request) {
  std::vector<std::string> header;
  for (const catalogue::Option& option : request.form->options) {
    if (option.kind == catalogue::OptionKind::pattern) {
      const VertexNames& places =
          std::get<Graph<bool>>(arguments.find(option.name)->second).names();
      for (Index v = 0; v < places.size(); ++v) header.push_back(places.name(v));
    } else if (option.kind == catalogue::OptionKind::listing) {
      header.insert(header.end(), option.words.begin(), option.words.end());
      arguments.find(option.name)->second = [&](const VertexTuples<>& tuples) {
        write_tuples(*file, tuples, names);
      };
    }
  }
  file.emplace(*request.list, request.write.verbatim).write_header(header);
}

void run_on(const std::string& backend, Report& report, const AnyGraph& graph,
            catalogue::Arguments arguments, const Request& request) {
  std::optional<TableFile> list;
  if (request.list) start_listing(list, arguments, report.names, request);
  const auto job = request.form->start(backend, graph, arguments, request.shown_rows());

  const Stopwatch preparing;
  // One run on the CPU builds only what it earns back. A GPU must be given the graph in any case.
  if (request.repeat > 1 || backend != "cpu") job->prepare();
  report.prepare_seconds = preparing.seconds();
  for (report.run_seconds.clear(); report.run_seconds.size() < request.repeat;) {
    job->clear();
    const Stopwatch running;
    job->run();
    report.run_seconds.push_back(running.seconds());
  }
  report.outcome = job->outcome(request.shown_rows());
  report.ranking = request.form->about.ranking;
  report.backend = backend;
  if (const auto warning = list ? list->commit() : std::nullopt) complain("warning", *warning);
}

/// Runs on the GPU if that is worth it and possible, and otherwise says why not.
std::optional<std::string> try_gpu(Report& report, const AnyGraph& graph,
                                   const catalogue::Arguments& arguments, const Request& request) {
  if (auto reason = catalogue::why_prefer_cpu(*request.form, report.edges)) return reason;
  std::optional<std::string> obstacle = catalogue::why_no_gpu(request.form);
  try {
    if (!obstacle) run_on("cuda", report, graph, arguments, request);
  } catch (const OutOfMemory& error) {
    // A list that has begun on standard output cannot begin again.
    if (Request::is_standard_output(request.list)) throw;
    obstacle = error.what();
  }
  if (obstacle) complain("warning", *obstacle + "; running on the CPU");
  return obstacle;
}

}  // namespace

void check_backend(const Request& request) {
  if (request.backend != BackendChoice::cuda) return;
  if (const auto reason = catalogue::why_no_gpu(request.form))
    throw Error(*reason + "; use --backend cpu");
}

void analyse(Report& report, const AnyGraph& graph, const ReadReport& file,
             const Request& request) {
  const catalogue::Arguments arguments = resolve_words(
      request, report.names, report.directed && declares_direction(file, request.read));
  if (request.backend == BackendChoice::automatic) {
    report.why_cpu = try_gpu(report, graph, arguments, request);
    if (!report.why_cpu) return;
  }
  run_on(request.backend == BackendChoice::cuda ? "cuda" : "cpu", report, graph, arguments,
         request);
}

}  // namespace dioid::cli
