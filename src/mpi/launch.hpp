// What dioid-mpi is asked beyond the options of dioid.
#pragma once

#include <dioid/distributed/ranks.hpp>

#include "../cli/request.hpp"

namespace dioid::mpi {

struct Launch {
  cli::Request request;
  RankOptions ranks;
  bool replicate = false;
  bool shows_costs = false;
};

/// Throws UsageError, also for what is not distributed.
Launch parse_launch(int argc, const char* const* argv, int ranks);

}  // namespace dioid::mpi
