// Running a program on the ranks of an MPI communicator.
#pragma once

#include <dioid/algebra/types.hpp>

#include <mpi.h>

#include <functional>
#include <optional>

namespace dioid {

/// How `on_ranks` arranges its ranks and their messages. All ranks give the same.
struct RankOptions {
  /// The rows of the grid. It divides the number of ranks. By default the grid is as square as can
  /// be with at least twice as many rows as columns.
  std::optional<int> grid_rows = {};
  /// Whether MPI is given buffers in a GPU's memory. By default it is if it says that it takes
  /// them.
  std::optional<bool> device_buffers = {};
  /// Longer messages are cut up.
  Count message_bytes = Count{1} << 26;
  /// The most rows or columns that the blocks of a matrix may span. Tests lower it.
  Count block_side = no_index - 1;
};

/// What one rank has sent to the others. An exchange among a row or a column of the grid counts as
/// one collective, and so does a sum over all ranks.
struct Traffic {
  Count collectives = 0;
  Count messages = 0;
  Count bytes = 0;
};

/// Runs `body` on every rank of a communicator, over which its distributed containers are spread.
/// If it throws on any rank, this throws on all, and the communicator stays usable.
void on_ranks(MPI_Comm communicator, const std::function<void()>& body,
              const RankOptions& options = {});

// These are for the body.

/// Runs a body in which each rank has the whole of a graph, and makes the same calls. The jobs of
/// `sum_over_jobs`, and so the sources of `bc` and `closeness`, are shared out among the ranks.
void share_jobs(const std::function<void()>& body);

int this_rank();
int rank_count();
Traffic traffic();

namespace detail {

/// The ranks that share this one's memory, and its place among them.
struct Machine {
  int ranks;
  int place;
};

Machine machine_of(MPI_Comm communicator);

}  // namespace detail
}  // namespace dioid
