#pragma once

#include <dioid/distributed/ranks.hpp>

#include <vector>

namespace dioid::mpi {

/// What decides how a command scales.
class Costs {
 public:
  void measure(const std::function<void()>& run);

  /// Prints the traffic of the last run, the median CPU time and the peak memory. It is collective.
  void show() const;

 private:
  Traffic sent_;
  std::vector<double> cpu_seconds_;
};

}  // namespace dioid::mpi
