// The operations with a dense operand.
#include "support/trial.hpp"

#include <dioid/ops/assign.hpp>
#include <dioid/ops/dense.hpp>

namespace dioid::test {
namespace {

Table full_table(Random& random, Index rows, Index columns) {
  Table table(rows, columns);
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < columns; ++j) table.set(i, j, random.below(8));
  }
  return table;
}

/// Stored by rows or by columns.
template <class T>
DenseMatrix<T, Backend> dense_of(const Table& table, Random& random) {
  const bool flips = random.one_in(3);
  const Table stored = flips ? reference::transposed(table) : table;
  const std::vector<T> values(stored.values.begin(), stored.values.end());
  const auto X = DenseMatrix<T, Backend>::from_rows(stored.rows, stored.columns, values);
  return flips ? transpose(X) : X;
}

Table sums_of_products(const Table& A, const Table& B) {
  return reference::product(
      op::plus, [](Value a, Value b, Index, Index, Index) { return a * b; }, A, B);
}

struct WithIndices {
  DIOID_FUNCTION Value operator()(Value a, Value b, Index i, Index k, Index j) const {
    return 1 + (a + 3 * b + 5 * i + 7 * k + 11 * j) % 1000;
  }
};

/// Every shape of register and remainder, with a long row and an empty one.
template <class T>
void check_real_products() {
  for (const Index width : {1, 2, 3, 7, 16, 21, 32, 47, 64, 83}) {
    CAPTURE(width);
    const Conditions conditions(width);
    Random random(width);
    Table A(9, 600);
    for (Index k = 0; k < A.columns; ++k) A.set(k % 9 < 8 ? 2 : k % 8, k, 1 + k % 5);
    const Table X = full_table(random, A.columns, width);
    const TestMatrix sparse = matrix_of(A, random);
    DenseMatrix<T, Backend> Y(A.rows, width, -1);
    mxm(Y, plus_times, sparse, dense_of<T>(X, random));
    const std::vector<Value> expected = sums_of_products(A, X).values;
    CHECK((to_dense(Y) == std::vector<T>(expected.begin(), expected.end())));

    const Table left = full_table(random, A.rows, width);
    const Table dots = sums_of_products(left, reference::transposed(X));
    Matrix<T, Backend> C(A.rows, A.columns);
    mxm(C(structure(sparse)), plus_times, dense_of<T>(left, random),
        transpose(dense_of<T>(X, random)));
    const auto [rows, columns, values] = extract_tuples(C);
    REQUIRE_EQ(values.size(), sparse.nvals());
    for (Count e = 0; e < values.size(); ++e) REQUIRE_EQ(values[e], *dots.get(rows[e], columns[e]));
  }
}

}  // namespace

TEST_CASE("sparse times dense agrees with the reference, over any semiring") {
  for_trials(20, [](Trial& trial) {
    auto& A = trial.matrix(trial.rows, trial.columns);
    const Table X = full_table(trial.random, trial.columns, trial.random.pick({0, 1, 5, 19}));
    const Table before = full_table(trial.random, trial.rows, X.columns);
    std::vector<Value> expected = reference::product(op::max, WithIndices{}, A.table, X).values;
    DenseMatrix<Value, Backend> Y = dense_of<Value>(before, trial.random);
    const DenseMatrix<Value, Backend> copy = Y;
    const auto highest_term = semiring(op::max, WithIndices{});
    if (trial.random.one_in(2)) {
      mxm(Y, highest_term, A.actual, dense_of<Value>(X, trial.random));
    } else {
      mxm(Y, Mix{}, highest_term, A.actual, dense_of<Value>(X, trial.random));
      for (Count p = 0; p < expected.size(); ++p)
        expected[p] = Mix{}(before.values[p], expected[p]);
    }
    CHECK((to_dense(Y) == expected));
    CHECK((to_dense(copy) == before.values));
  });
}

TEST_CASE("products of reals with a dense operand are right at every width") {
  check_real_products<float>();
  check_real_products<double>();
}

TEST_CASE("dense times dense needs a mask, and gives only its entries") {
  const auto X = DenseMatrix<Value, Backend>::from_rows(2, 2, {{1, 2, 3, 4}});
  TestMatrix C(2, 2);
  CHECK_THROWS_AS(mxm(C, min_plus, X, X), InvalidArgument);
  C.set(1, 0, 100);
  mxm(C(structure(C)), Mix{}, min_plus, X, X);
  CHECK_EQ(C.nvals(), 1);
  CHECK_EQ(C.get(1, 0), 3 * 100 + 4 + 1);
  const DenseMatrix<Value, Backend> tall(3, 2);
  CHECK_THROWS_AS(mxm(C(structure(C)), min_plus, X, tall), DimensionMismatch);
}

TEST_CASE("a dense matrix is a value, and may be its own operand") {
  auto X = DenseMatrix<Value, Backend>::from_rows(2, 2, {{1, 2, 3, 4}});
  TestMatrix swap(2, 2);
  swap.set(0, 1, 1);
  swap.set(1, 0, 1);
  const auto highest_term = semiring(op::max, WithIndices{});
  mxm(X, highest_term, swap, X);
  CHECK((to_dense(X) == std::vector<Value>{18, 32, 10, 24}));
  const DenseMatrix<Value, Backend> copy = X;
  TestVector u(2);
  u.set(1, 7);
  assign(matrix_column(X, 0), u);
  apply(X, op::bind_second(op::plus, 1U), transpose(X));
  CHECK((to_dense(X) == std::vector<Value>{19, 8, 33, 25}));
  CHECK_EQ(copy.get(1, 0), 10);
  CHECK_THROWS_AS(X.get(2, 0), IndexOutOfRange);
  CHECK_THROWS_AS(mxm(X, highest_term, TestMatrix(2, 3), X), DimensionMismatch);
  CHECK_THROWS_AS(X.from_rows(2, 2, {}), DimensionMismatch);
}

}  // namespace dioid::test
