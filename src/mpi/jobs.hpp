// The catalogue's algorithms on a distributed graph.
#pragma once

#include <dioid/distributed/ranks.hpp>
#include <dioid/distributed/read.hpp>

#include "../cli/report.hpp"
#include "../cli/request.hpp"
#include "costs.hpp"

namespace dioid::mpi {

/// One command on the edges that have been read.
struct Run {
  const cli::Request& request;
  ReadOptions reading;
  detail::ListedEdges& edges;
  catalogue::Arguments arguments;
  /// Its columns get this rank's parts.
  cli::Report& report;
  cli::Stopwatch loading;
  Costs& costs;
};

using Job = void (*)(Run&);

/// Null if the form is not distributed, or the back end is not built.
Job job_for(const catalogue::Form& form, std::string_view backend);
bool is_distributed(std::string_view command);

/// The job of `info`.
void describe(Run& run);

struct FormJob {
  std::type_index descriptor;
  std::string_view command;
  Job job;
};

std::vector<FormJob> cpu_jobs();
std::vector<FormJob> cuda_jobs();

/// Gives each of the ranks on a machine a GPU of its own, as far as there are any.
void choose_gpu(int rank_on_machine);

}  // namespace dioid::mpi
