#include "../cli/info.hpp"
#include "forms.hpp"

namespace dioid::mpi {
namespace {

template <class T>
void describe_as(Run& run) {
  const auto graph = load_graph<T, Cpu>(run, true);
  repeat(run, [&] {
    const auto& out = graph.out_degrees();
    const auto& in = graph.in_degrees();
    Count isolated = 0;
    reduce(isolated, op::plus, zip([](Index a, Index b) { return a == 0 && b == 0; }, out, in));
    run.report.outcome =
        cli::description(run.edges.own.report, graph.loop_count(), isolated, out.local(),
                         graph.directed() ? std::optional(in.local()) : std::nullopt);
    cli::add_weights(run.report.outcome, run.edges.own.report, graph);
  });
  cli::add_skipped_rows(run.report.outcome, run.edges.own.report, run.request);
}

}  // namespace

void repeat(Run& run, const std::function<void()>& once) {
  detail::Grid& grid = *detail::Grid::current();
  detail::over_ranks(grid, 0);
  while (run.report.run_seconds.size() < run.request.repeat) {
    const cli::Stopwatch watch;
    run.costs.measure(once);
    run.report.run_seconds.push_back(detail::over_ranks(grid, watch.seconds(), op::max));
  }
}

void describe(Run& run) {
  if (run.edges.own.type.kind == detail::io::Kind::real) return describe_as<double>(run);
  run.edges.own.type.size == 8 ? describe_as<std::int64_t>(run) : describe_as<std::int32_t>(run);
}

std::vector<FormJob> cpu_jobs() { return jobs_on<Cpu>(); }

#ifndef DIOID_MPI_WITH_CUDA
std::vector<FormJob> cuda_jobs() { return {}; }
void choose_gpu(int /*rank_on_machine*/) {}
#endif

Job job_for(const catalogue::Form& form, std::string_view backend) {
  for (const FormJob& known : backend == "cpu" ? cpu_jobs() : cuda_jobs()) {
    if (known.descriptor == form.descriptor) return known.job;
  }
  return nullptr;
}

bool is_distributed(std::string_view command) {
  return std::ranges::count(cpu_jobs(), command, &FormJob::command) > 0;
}

}  // namespace dioid::mpi
