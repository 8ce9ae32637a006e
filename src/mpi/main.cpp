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
  const auto [ranks, place] = detail::machine_of(MPI_COMM_WORLD);
  if (request.backend != cli::BackendChoice::cpu) choose_gpu(place);
  if (request.settings.threads > 0) return;
  const int share = static_cast<int>(std::thread::hardware_concurrency()) / ranks;
  request.settings.threads = std::clamp(share, 1, detail::cpu::thread_count());
}

void run_on_ranks(Launch& launch) {
  cli::Request& request = launch.request;
  const ScopedSettings scope(request.settings);
  request.backend = agree_on_backend(request, launch.replicate);
  Costs costs;
  if (launch.replicate) {
    if (this_rank() > 0) request.output.reset();
    costs.measure([&] {
      share_jobs([&] {
        request.settings = settings();
        cli::run(request);
      });
    });
  } else if (request.action == cli::Action::generate) {
    costs.measure([&] { generate(request); });
  } else {
    report_on_graph(request, costs);
  }
  if (launch.shows_costs) costs.show();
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
