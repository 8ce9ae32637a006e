#include "launch.hpp"

#include <charconv>

#include "jobs.hpp"

namespace dioid::mpi {
namespace {

constexpr std::string_view more_help = R"(
Under mpirun or srun, dioid-mpi runs info, generate, bfs, sssp, bc, cc, pagerank, ppr, tc and core.
The input may be a folder of shards. It also takes:
  --replicate                   Keep the graph whole on each rank, and share out the sources of bc or closeness
  --grid-rows N                 The rows of the grid of ranks (default: at least twice its columns)
  --device-buffers yes|no       Whether MPI is given a GPU's memory (default: if it says that it takes that)
  --costs                       Show on standard error what a run sent, and its CPU time and memory
)";

int grid_rows_in(std::string_view word, int ranks) {
  int rows = 0;
  const char* end = std::from_chars(word.data(), word.data() + word.size(), rows).ptr;
  if (end == word.data() + word.size() && rows > 0 && ranks % rows == 0) return rows;
  throw cli::UsageError("--grid-rows must divide the number of ranks, " + std::to_string(ranks));
}

void refuse_what_is_local(const Launch& launch) {
  using cli::Action;
  const cli::Request& request = launch.request;
  const std::string name(request.form ? request.form->about.name : "");
  const bool has_sources = (name == "bc" && !request.edges) || name == "closeness";
  if (launch.replicate) {
    if (!has_sources) throw cli::UsageError("--replicate is for closeness, and bc without --edges");
    if (request.input == "-")
      throw cli::UsageError("--replicate needs a file that each rank can read");
    return;
  }
  if (request.action == Action::convert || request.action == Action::subgraph) {
    throw cli::UsageError("convert and subgraph are not distributed; run them with dioid");
  }
  if (!request.form || job_for(*request.form, "cpu")) return;
  if (name == "closeness") throw cli::UsageError("closeness is not distributed; pass --replicate");
  throw cli::UsageError(name + (is_distributed(name) ? " with these options" : "") +
                        " is not distributed; run it with dioid");
}

}  // namespace

Launch parse_launch(int argc, const char* const* argv, int ranks) {
  Launch launch;
  std::vector<const char*> rest;
  for (int k = 0; k < argc; ++k) {
    const std::string_view word = argv[k];
    const std::string_view name = word.substr(0, word.find('='));
    const auto value = [&]() -> std::string_view {
      if (name != word) return word.substr(name.size() + 1);
      return ++k < argc ? argv[k] : "";
    };
    if (word == "--replicate") {
      launch.replicate = true;
    } else if (word == "--costs") {
      launch.shows_costs = true;
    } else if (name == "--grid-rows") {
      launch.ranks.grid_rows = grid_rows_in(value(), ranks);
    } else if (name == "--device-buffers") {
      const std::string_view answer = value();
      if (answer != "yes" && answer != "no")
        throw cli::UsageError("--device-buffers must be yes or no");
      launch.ranks.device_buffers = answer == "yes";
    } else {
      rest.push_back(argv[k]);
    }
  }
  launch.request = cli::parse_arguments(static_cast<int>(rest.size()), rest.data());
  if (launch.request.action != cli::Action::print_text) {
    refuse_what_is_local(launch);
  } else if (launch.request.text.find("Usage:") != std::string::npos) {
    launch.request.text += more_help;
  }
  return launch;
}

}  // namespace dioid::mpi
