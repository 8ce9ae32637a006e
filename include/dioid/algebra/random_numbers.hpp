#pragma once

#include <dioid/algebra/types.hpp>

#include <cstdint>

namespace dioid {

/// A counter-based generator: a number follows from the seed and its counter alone. So a seed gives
/// the same numbers in any order, on any thread and on every back end. It is SplitMix64 (Steele,
/// Lea and Flood, "Fast splittable pseudorandom number generators", 2014).
class RandomNumbers {
 public:
  DIOID_FUNCTION explicit RandomNumbers(std::uint64_t seed = 0) : key_(mixed(seed)) {}

  /// 64 random bits.
  DIOID_FUNCTION std::uint64_t operator()(Count counter) const {
    return mixed(key_ + (counter + 1) * 0x9e3779b97f4a7c15);
  }

  /// A number from 0 up to, and without, 1.
  DIOID_FUNCTION double real(Count counter) const {
    return static_cast<double>((*this)(counter) >> 11) * 0x1p-53;
  }

  /// Another generator, for each counter.
  DIOID_FUNCTION RandomNumbers stream(Count counter) const {
    return RandomNumbers((*this)(counter));
  }

 private:
  DIOID_FUNCTION static std::uint64_t mixed(std::uint64_t x) {
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
  }

  std::uint64_t key_;
};

}  // namespace dioid
