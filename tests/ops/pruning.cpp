// Products that are pruned as they are made.
#include "support/trial.hpp"

#include <dioid/ops/assign.hpp>
#include <dioid/ops/pruned_product.hpp>

namespace dioid::test {
namespace {

struct IsKept {
  DIOID_FUNCTION bool operator()(Value x, Index i, Index j) const { return (x + i + j) % 4 != 0; }
};

struct TiedRating {
  DIOID_FUNCTION Value operator()(Value x, Index i, Index /*j*/) const { return (x + i) % 7; }
};

struct TimesAndRow {
  DIOID_FUNCTION Value operator()(Value a, Value b, Index i, Index, Index) const {
    return a * b + i;
  }
};

Table best_of_rows(const Table& A, Count count, bool filters) {
  Table kept(A.rows, A.columns);
  for (Index i = 0; i < A.rows; ++i) {
    std::vector<Index> columns;
    for (Index j = 0; j < A.columns; ++j) {
      if (A.get(i, j) && (!filters || IsKept{}(*A.get(i, j), i, j))) columns.push_back(j);
    }
    std::ranges::stable_sort(columns, std::greater{},
                             [&](Index j) { return TiedRating{}(*A.get(i, j), i, j); });
    columns.resize(std::min<Count>(columns.size(), count));
    for (const Index j : columns) kept.set(i, j, *A.get(i, j));
  }
  return kept;
}

}  // namespace

TEST_CASE("a pruned product keeps the best of each row, in blocks of any size") {
  for_trials(15, [](Trial& trial) {
    auto& A = trial.matrix(trial.rows, trial.shorter());
    auto& B = trial.matrix(trial.shorter(), trial.columns);
    const auto count = trial.random.pick<Count>({0, 1, 3, 10, ~Count{0}});
    Settings small = settings();
    small.tuning.batch_entries = 1 + A.actual.nvals() * B.actual.nvals() / (5 * B.table.rows + 1);
    const ScopedSettings scope(small);
    const Table whole = reference::product(op::plus, TimesAndRow{}, A.table, B.table);
    trial.write_matrix(best_of_rows(whole, count, true), [&](auto& C, auto... accum) {
      assign(C, accum...,
             pruned_product(semiring(op::plus, TimesAndRow{}), A.actual, B.actual, IsKept{}, count,
                            TiedRating{}));
    });
    TestMatrix best(A.table.rows, A.table.columns);
    select_largest(best, A.actual, count, TiedRating{});
    check_equal(best, best_of_rows(A.table, count, false));
  });
}

}  // namespace dioid::test
