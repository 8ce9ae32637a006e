#include "costs.hpp"

#include <dioid/distributed/grid.hpp>

#include <sys/resource.h>

#include <ctime>
#include <sstream>

#include "../cli/terminal.hpp"

namespace dioid::mpi {

void Costs::measure(const std::function<void()>& run) {
  const Traffic before = traffic();
  const std::clock_t start = std::clock();
  run();
  cpu_seconds_.push_back(static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
  const Traffic after = traffic();
  sent_ = {after.collectives - before.collectives, after.messages - before.messages,
           after.bytes - before.bytes};
}

void Costs::show() const {
  const auto of_all = [](auto own, auto add) {
    return detail::over_ranks(*detail::Grid::current(), own, add);
  };
  std::vector<double> seconds = cpu_seconds_;
  for (double& run : seconds) run = of_all(run, op::plus);
  std::ranges::sort(seconds);
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  std::ostringstream text;
  text << sent_.collectives << " collectives; in all " << of_all(sent_.messages, op::plus)
       << " messages, " << of_all(sent_.bytes, op::plus) << " bytes sent and "
       << seconds[seconds.size() / 2] << " CPU seconds; at most " << of_all(sent_.bytes, op::max)
       << " bytes sent and " << of_all(usage.ru_maxrss, op::max) << " KiB of memory on a rank";
  cli::complain("costs", text.str());
}

}  // namespace dioid::mpi
