// Sums of rows by their neighbours' labels.
#include "support/trial.hpp"

#include <dioid/graph_ops/contraction.hpp>

#include <map>

namespace dioid::test {
namespace {

/// It has many ties, and depends on all that it is given.
struct CoarseScore {
  DIOID_FUNCTION Value operator()(Value sum, Index i, Index label) const {
    return (sum + i + label / 2) % 5;
  }
};

std::vector<Index> random_labels(Random& random, Index size, Index count) {
  std::vector<Index> labels(size);
  for (Index& label : labels) label = random.below(count);
  return labels;
}

}  // namespace

TEST_CASE("best_label keeps the best group of each row that the mask allows") {
  for_trials(30, [](Trial& trial) {
    const Index n = trial.shorter();
    auto& A = trial.matrix(n, n);
    auto& mask = trial.vector(n);
    std::vector<Index> labels = random_labels(trial.random, n, trial.random.pick({1, 4, 1000}));
    if (n > 0) labels[0] = no_index;
    Vector<BestLabel<Value>, Backend> best(n);
    best_label(best(!structure(mask.actual)), op::plus, A.actual, from_dense<Backend>(labels),
               CoarseScore{});
    const auto found = best.to<Cpu>();
    for (Index i = 0; i < n; ++i) {
      std::map<Index, Value> sums;
      for (Index j = 0; j < n && !mask.table.get(i, 0); ++j) {
        if (const auto entry = A.table.get(i, j)) sums[labels[j]] += *entry;
      }
      REQUIRE_EQ(found.get(i).has_value(), !sums.empty());
      if (sums.empty()) continue;
      const auto [label, sum] = *std::ranges::max_element(
          sums, {}, [&](auto group) { return CoarseScore{}(group.second, i, group.first); });
      REQUIRE_EQ(found.get(i)->label, label);
      REQUIRE_EQ(found.get(i)->sum, sum);
      REQUIRE_EQ(found.get(i)->score, CoarseScore{}(sum, i, label));
      REQUIRE_EQ(found.get(i)->own_score, CoarseScore{}(sums[labels[i]], i, labels[i]));
    }
  });
}

TEST_CASE("best_label takes a hub with thousands of labels, and checks its operands") {
  const Index n = scaled(12000);
  std::vector<Index> all(n);
  for (Index v = 0; v < n; ++v) all[v] = v;
  TestMatrix star(n, n);
  build(star, std::vector<Index>(n, 1), all, Value{1});
  all[5] = all[n - 1];
  Vector<BestLabel<Value>, Backend> best(n);
  const auto by_sum = [] DIOID_FUNCTION(Value sum, Index, Index) { return sum; };
  best_label(best, op::plus, star, from_dense<Backend>(all), by_sum);
  CHECK_EQ(best.nvals(), 1);
  CHECK_EQ(best.get(1)->label, n - 1);
  best_label(best, op::plus, star, TestVector(n, 9), by_sum);
  CHECK_EQ(best.get(1)->own_score, n);
  CHECK_THROWS_AS(best_label(best, op::plus, star, TestVector(n), by_sum), DimensionMismatch);
}

TEST_CASE("quotient adds up the edges between groups") {
  for_trials(30, [](Trial& trial) {
    const Index n = trial.shorter();
    const Index count = 1 + trial.random.below(n + 3);
    const std::vector<Index> groups = random_labels(trial.random, n, count);
    auto& A = trial.matrix(n, n);
    A.actual.is_symmetric();
    Table expected(count, count);
    for (Index i = 0; i < n; ++i) {
      for (Index j = 0; j < n; ++j) {
        if (!A.table.get(i, j) || groups[i] == groups[j]) continue;
        const Value sum = expected.get(groups[i], groups[j]).value_or(0);
        expected.set(groups[i], groups[j], sum + *A.table.get(i, j));
      }
    }
    TestMatrix C(count, count);
    quotient(C, op::plus, A.actual, from_dense<Backend>(groups));
    check_equal(C, expected);
    if (n == 0) return;
    CHECK_THROWS_AS(quotient(C, op::plus, A.actual, TestVector(n, count)), IndexOutOfRange);
  });
}

}  // namespace dioid::test
