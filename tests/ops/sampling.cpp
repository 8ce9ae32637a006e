// Random parts and random neighbours.
#include "support/trial.hpp"

#include <dioid/graph_ops/neighbour_sampler.hpp>
#include <dioid/ops/random_parts.hpp>

#include <cmath>

namespace dioid::test {
namespace {

/// Each count is within five standard deviations of its share.
void check_shares(const TestVector& drawn, const std::vector<double>& shares) {
  const std::vector<Index> values = to_dense(drawn);
  for (Index v = 0; v < shares.size(); ++v) {
    const double expected = shares[v] * values.size();
    CHECK_LE(std::abs(std::ranges::count(values, v) - expected), 5 * std::sqrt(expected));
  }
}

struct RarelyAccepted {
  DIOID_FUNCTION double operator()(Index /*i*/, Index j) const { return j == 3 ? 1e-30 : 3e-30; }
};

}  // namespace

TEST_CASE("RandomNumbers is SplitMix64") {
  Random sequence(0);
  for (Count k = 0; k < 5; ++k) CHECK_EQ(RandomNumbers(0)(k) % no_index, sequence.below(no_index));
}

TEST_CASE("random parts hold each entry once") {
  const Index n = 4001;
  TestVector u(n, 1);
  u.remove(7);
  TestVector part_of(n);
  Count total = 0;
  for (Index p = 0; p < 4; ++p) {
    Vector<bool, Backend> part(n);
    select_random_part(part, u, p, 4, RandomNumbers(3));
    assign(part_of(structure(part)), p);
    total += part.nvals();
    CHECK_THROWS_AS(select_random_part(part, u, p, 5, RandomNumbers(3)), InvalidArgument);
  }
  CHECK_EQ(total, n - 1);
  CHECK_EQ(part_of.nvals(), n - 1);
  CHECK_FALSE(part_of.get(7));
  check_shares(part_of, {0.25, 0.25, 0.25, 0.25});
}

TEST_CASE("neighbours are drawn evenly, by weight, and by a bias however small") {
  TestMatrix A(4, 4);
  build(A, std::vector<Index>{0, 1, 1, 1, 2}, std::vector<Index>{0, 0, 2, 3, 1},
        std::vector<Value>{9, 0, 1, 3, 0});
  const TestVector at(4000, 1);
  TestVector drawn(at.size());
  const NeighbourSampler<Backend> by_weight(A, true);
  NeighbourSampler<Backend>(A, false).sample(drawn, at, RandomNumbers(1));
  check_shares(drawn, {1 / 3.0, 0, 1 / 3.0, 1 / 3.0});
  by_weight.sample(drawn, at, RandomNumbers(1));
  check_shares(drawn, {0, 0, 0.25, 0.75});
  by_weight.sample(drawn, at, RandomNumbers(1), RarelyAccepted{});
  check_shares(drawn, {0, 0, 0.5, 0.5});

  TestVector few = from_dense<Backend>(std::vector<Index>{0, 2, 3});
  by_weight.sample(few, few, RandomNumbers(1));
  CHECK((to_dense(few, 9) == std::vector<Index>{0, 9, 9}));
  CHECK_THROWS_AS(by_weight.sample(few, TestVector(3, 4), RandomNumbers(1)), IndexOutOfRange);
}

}  // namespace dioid::test
