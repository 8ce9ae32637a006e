#pragma once

#include "../cli/request.hpp"

namespace dioid::mpi {

/// Each rank draws a share of the edges, and writes a share of the rows.
void generate(const cli::Request& request);

}  // namespace dioid::mpi
