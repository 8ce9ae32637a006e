#pragma once

#include "../cli/request.hpp"
#include "costs.hpp"

namespace dioid::mpi {

/// Runs `info` or an algorithm on a distributed graph.
void report_on_graph(const cli::Request& request, Costs& costs);

/// Settles `--backend auto`, in the same way on all ranks: the GPUs serve if each rank has one.
cli::BackendChoice agree_on_backend(const cli::Request& request, bool replicates);

}  // namespace dioid::mpi
