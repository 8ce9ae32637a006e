// The dioid-mpi program: dioid's commands on the ranks of an MPI job. See docs/distributed.md.
#include <dioid/distributed/grid.hpp>

#include <thread>

#include "../cli/commands.hpp"
#include "../cli/terminal.hpp"
#include "analysis.hpp"
#include "generate.hpp"
#include "jobs.hpp"
#include "launch.hpp"

namespace dioid::mpi {
namespace {

/// The ranks on one machine share its GPUs, and its cores unless each is bound to fewer.
void take_share_of_machine(cli::Request& request) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int place = 0;
  int ranks = 1;
  MPI_Comm_rank(machine, &place);
  MPI_Comm_size(machine, &ranks);
  MPI_Comm_free(&machine);
  if (request.backend != cli::BackendChoice::cpu) choose_gpu(place);
  if (request.settings.threads > 0) return;
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / ranks;
  request.settings.threads = std::clamp(share, 1, detail::cpu::thread_count());
}

void show(const Traffic& own) {
  detail::Grid& grid = *detail::Grid::current();
  const Count messages = detail::over_ranks(grid, own.messages);
  const Count bytes = detail::over_ranks(grid, own.bytes);
  const Count most = detail::over_ranks(grid, own.bytes, op::max);
  cli::complain("traffic", std::to_string(own.collectives) + " collectives, " +
                               std::to_string(messages) + " messages, " + std::to_string(bytes) +
                               " bytes, at most " + std::to_string(most) + " from one rank");
}

void run_on_ranks(Launch& launch) {
  cli::Request& request = launch.request;
  const ScopedSettings scope(request.settings);
  request.backend = agree_on_backend(request, launch.replicate);
  std::optional<Traffic> sent;
  if (launch.replicate) {
    if (this_rank() > 0) request.output.reset();
    share_jobs([&] {
      request.settings = settings();
      cli::run(request);
    });
  } else if (request.action == cli::Action::generate) {
    generate(request);
  } else {
    sent = report_on_graph(request);
  }
  if (launch.shows_traffic) show(sent.value_or(traffic()));
}

void run(int argc, const char* const* argv) {
  int rank = 0;
  int ranks = 1;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
  if (rank > 0) cli::fall_silent();
  Launch launch = parse_launch(argc, argv, ranks);
  if (launch.request.action == cli::Action::print_text) return cli::run(launch.request);
  take_share_of_machine(launch.request);
  const auto body = [&] {
    if (launch.request.action != cli::Action::generate) cli::check_outputs(launch.request);
    run_on_ranks(launch);
  };
  on_ranks(MPI_COMM_WORLD, body, launch.ranks);
}

}  // namespace
}  // namespace dioid::mpi

int main(int argc, char** argv) {
  dioid::cli::reserve_standard_descriptors();
  int threading = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &threading);
  int status = dioid::cli::status_of([&] { dioid::mpi::run(argc, argv); });
  // Rank 0 has printed the error by now, and so no launcher cuts it short.
  MPI_Allreduce(MPI_IN_PLACE, &status, 1, MPI_INT, MPI_MAX, MPI_COMM_WORLD);
  MPI_Finalize();
  return status;
}
