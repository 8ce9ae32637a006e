#pragma once

#include <dioid/distributed/ranks.hpp>

#include "../cli/request.hpp"

namespace dioid::mpi {

/// Runs `info` or an algorithm on a distributed graph. Returns what this rank sent in the last run.
Traffic report_on_graph(const cli::Request& request);

/// Settles `--backend auto`, in the same way on all ranks: the GPUs serve if each rank has one.
cli::BackendChoice agree_on_backend(const cli::Request& request, bool replicates);

}  // namespace dioid::mpi
