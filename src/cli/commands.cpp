#include "commands.hpp"

#include <dioid/containers/system_memory.hpp>
#include <dioid/io.hpp>

#include <sys/stat.h>

#include <csignal>
#include <cstdio>
#include <new>

#include "allocation.hpp"
#include "analysis.hpp"
#include "info.hpp"
#include "input.hpp"
#include "json.hpp"
#include "subgraph.hpp"
#include "summary.hpp"
#include "table.hpp"
#include "terminal.hpp"

namespace dioid::cli {
namespace {

constexpr int exit_failed = 1;
constexpr int exit_bad_usage = 2;
constexpr Count default_top = 10;

void print(std::string_view text) {
  if (is_silent()) return;
  OutputFile out("-");
  out.write(text);
  out.commit();
}

AnyGraph generate(const Request& request) {
  const Progress progress("generating");
  auto drawn = detail::io::generate_contents(static_cast<int>(request.shape), request.scale,
                                             request.seed, {});
  return detail::io::to_graph<std::int32_t>(drawn, {});
}

struct Loaded {
  ReadReport file;
  AnyGraph graph;
  Report report;
};

Loaded load(const Request& request) {
  const Stopwatch watch;
  ReadReport file;
  AnyGraph graph =
      request.action == Action::generate ? generate(request) : read_input(request, file);
  if (request.action == Action::subgraph) graph = cut_down(graph, request.cuts);
  const double seconds = watch.seconds();
  const auto report = [&](const auto& g) {
    return Report{
        request.input, g.names(), g.edge_count(), g.directed(), detail::cpu::thread_count(),
        seconds};
  };
  return {file, graph, std::visit(report, graph)};
}

bool is_same_file(const std::string& a, const std::string& b) {
  struct stat first {};
  struct stat second {};
  return stat(a.c_str(), &first) == 0 && stat(b.c_str(), &second) == 0 && S_ISREG(first.st_mode) &&
         first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

void write_graph_file(const Request& request) {
  detail::io::check_destination(*request.output, request.write);
  for (const auto& input : {std::optional(request.input), request.cuts.vertices}) {
    if (request.action == Action::subgraph && input && is_same_file(*input, *request.output)) {
      throw UsageError("OUT would replace " + *input + ", which is an input");
    }
  }
  Loaded loaded = load(request);
  const auto write = [&](const auto& graph) {
    const Progress progress("writing", !request.writes_to_standard_output());
    return write_graph(*request.output, graph, request.write);
  };
  for (const std::string& warning : std::visit(write, loaded.graph)) complain("warning", warning);
  loaded.report.file = *request.output;
  print_summary(loaded.report, request);
}

void write_results(TableFile& file, const Report& report, const Request& request) {
  std::optional<std::string> warning;
  {
    const Progress progress("writing", !request.writes_to_standard_output());
    if (request.top && Request::is_standard_output(request.output)) {
      write_table(file, top_rows(report, *request.top));
    } else {
      write_table(file, report);
    }
    warning = file.commit();
  }
  if (warning) complain("warning", *warning);
}

void compute(Loaded& loaded, const Request& request) {
  Settings watched = settings();
  if (request.trace) watched.observer = tracer();
  Progress progress("computing", !request.trace && !Request::is_standard_output(request.list));
  watched.progress = [&](Count done, Count parts) { progress.note(done, parts); };
  const ScopedSettings scope(watched);
  (request.form ? analyse : describe)(loaded.report, loaded.graph, loaded.file, request);
}

void report_on_graph(const Request& request) {
  check_backend(request);
  check_outputs(request);
  // The output is opened first, so that a bad path does not cost a long run.
  std::optional<TableFile> table;
  if (request.output) table.emplace(*request.output, request.write.verbatim);
  Loaded loaded = load(request);
  Report& report = loaded.report;
  compute(loaded, request);
  if (table) write_results(*table, report, request);
  print_summary(report, request);
  check_convergence(report.outcome, request);
}

}  // namespace

Count rows_in_summary(const Report& report, const Request& request) {
  return request.top.value_or(report.outcome.path ? 0 : default_top);
}

void print_summary(const Report& report, const Request& request) {
  if (request.writes_to_standard_output()) return;
  print(request.json ? summary_json(report, request.top)
                     : summary_text(report, rows_in_summary(report, request)));
}

void check_outputs(const Request& request) {
  for (const auto& [option, path] :
       {std::pair("--output", request.output), {"--list", request.list}}) {
    if (!path) continue;
    if (is_same_file(request.input, *path)) {
      throw UsageError(option + std::string(" would replace the graph itself"));
    }
    using Kind = catalogue::OptionKind;
    for (const Kind kind :
         {Kind::pattern, Kind::labels, Kind::pattern_labels, Kind::vertex_weights, Kind::pairs}) {
      if (const auto input = request.file_for(kind); input && is_same_file(*input, *path)) {
        throw UsageError(option + std::string(" would replace ") + *input + ", which is an input");
      }
    }
  }
}

void check_convergence(const catalogue::Outcome& outcome, const Request& request) {
  if (outcome.total("converged") != Value(false)) return;
  throw Error(std::string(request.form->about.name) + " did not converge in " +
              exact_text(outcome.total("iterations")) +
              " iterations; raise --max-iterations or --tolerance");
}

void run(const Request& request) {
  const ScopedSettings scope(request.settings);
  switch (request.action) {
    case Action::print_text:
      return print(request.text);
    case Action::generate:
    case Action::convert:
    case Action::subgraph:
      return write_graph_file(request);
    default:
      return report_on_graph(request);
  }
}

int status_of(const std::function<void()>& body) {
  // A closed pipe or a size limit then fails the write, which is reported like any other error.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    body();
    return 0;
  } catch (const UsageError& error) {
    complain("error", error.what());
    if (!is_silent()) std::fputs("See 'dioid --help' and 'dioid COMMAND --help'.\n", stderr);
    return exit_bad_usage;
  } catch (const NoRoom& refusal) {
    complain("error", detail::no_room_for(refusal.bytes).what());
  } catch (const std::bad_alloc&) {
    complain("error", "out of memory");
  } catch (const std::exception& error) {
    complain("error", error.what());
  }
  return exit_failed;
}

}  // namespace dioid::cli
