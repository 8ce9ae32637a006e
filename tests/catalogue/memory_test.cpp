// A graph is refused on the strength of a descriptor's memory, so a run must really take that much.
#include "catalogue/catalogue.hpp"

#include <dioid/schedule/settings.hpp>

#include <doctest/doctest.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace dioid::catalogue {
namespace {

/// The least that a form can be asked for: one source, and one step.
Arguments cheapest_arguments(const Form& form, Index vertices) {
  Arguments arguments = sample_arguments(form.options, 0, vertices);
  if (form.about.name == "closeness") arguments["samples"] = Count{1};
  if (find_option(form.options, "sources")) arguments["sources"] = std::vector<Index>{0};
  if (find_option(form.options, "iterations")) {
    arguments["iterations"] = Count{1};
  } else if (find_option(form.options, "max_iterations")) {
    arguments["max_iterations"] = Count{1};
  }
  return arguments;
}

void run_on_one_edge(const Form& form, Index vertices, Rows rows) {
  const ScopedSettings scope({.threads = 1});
  std::vector<std::uint32_t> offsets(vertices + 1, 2);
  offsets[0] = 0;
  offsets[1] = 1;
  const Index ends[] = {1, 0};
  const std::int32_t weight[] = {1};
  const Graph graph(Matrix<std::int32_t>::wrap_csr(vertices, vertices, offsets, ends, weight),
                    Orientation::undirected);
  const auto job = form.start("cpu", HeldGraph(graph), cheapest_arguments(form, vertices), rows);
  job->run();
  job->outcome(rows);
}

double peak_bytes(const Form& form, Index vertices, Rows rows) {
  const pid_t child = fork();
  if (child == 0) {
    [&]() noexcept { run_on_one_edge(form, vertices, rows); }();
    _exit(0);
  }
  int status = -1;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  REQUIRE(status == 0);
  return 1024.0 * usage.ru_maxrss;
}

TEST_CASE("no form claims more memory than it takes") {
  constexpr Index vertices = 1 << 19;
  constexpr double of_graph = 8;
  for (const Command& command : commands()) {
    for (const Form& form : command.forms) {
      for (const Rows rows : {Rows::none, Rows::vertices}) {
        if (form.bytes_per_vertex({}, rows) == 0) continue;
        if (rows == Rows::vertices && form.about.memory.for_table == 0) continue;
        const double taken =
            (peak_bytes(form, vertices, rows) - peak_bytes(form, 8, rows)) / vertices;
        const double claimed = form.bytes_per_vertex({}, rows);
        INFO(std::string(form.about.name), ", form ", &form - command.forms.data());
        // Reading takes the graph's share by itself, and pages are counted only roughly.
        CHECK(claimed <= std::max(0.0, taken - of_graph + 1));
      }
    }
  }
}

}  // namespace
}  // namespace dioid::catalogue
