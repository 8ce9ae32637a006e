// Momentum for an iteration whose errors shrink by real factors: the next iterate goes beyond what
// a step gives, away from the one before last. If plain steps shrink the error by 1 - g, these
// shrink it by about 1 - sqrt(2g). The weight follows from the rate that is observed.
#pragma once

#include <dioid/algebra/types.hpp>

#include <algorithm>
#include <cmath>

namespace dioid::detail {

class Momentum {
 public:
  /// Plain steps shrink the error by no factor above `slowest`. Zero turns momentum off.
  explicit Momentum(double slowest) : slowest_(slowest) {}

  /// 1 stands for a plain step.
  double weight() const { return weight_; }

  /// Takes note of how much a step has changed the iterate.
  void observe(double change) {
    // The heavier the weight, the longer the changes swing before they show a rate.
    const double best_rate = std::sqrt(weight_ - 1);
    if (earlier_change_ > 0) {
      if (++steps_ < std::max(4.0, 2 / (1 - best_rate))) return;
      const double rate = std::pow(change / earlier_change_, 1 / steps_);
      if (!(rate < 1)) {
        weight_ = 1;
      } else if (rate > 0.5 && rate > std::pow(best_rate, 0.75)) {
        const double plain_rate =
            std::min((rate * rate + weight_ - 1) / (weight_ * rate), slowest_);
        weight_ = 2 / (1 + std::sqrt(1 - plain_rate * plain_rate));
      }
    }
    earlier_change_ = change;
    steps_ = 0;
  }

 private:
  double slowest_;
  double weight_ = 1;
  double earlier_change_ = 0;
  double steps_ = 0;
};

}  // namespace dioid::detail
