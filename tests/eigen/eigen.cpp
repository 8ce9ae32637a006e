#include <dioid/eigen.hpp>
#include <dioid/ops/dense.hpp>

#include <doctest/doctest.h>

namespace dioid::test {
namespace {

template <class Sparse>
Sparse sample() {
  const Eigen::Triplet<double> entries[] = {{0, 2, 1.5}, {1, 0, -2}, {1, 2, 0}};
  Sparse A(2, 3);
  A.setFromTriplets(std::begin(entries), std::end(entries));
  return A;
}

void check_is_sample(const Matrix<double>& A) {
  CHECK_EQ(A.nrows(), 2);
  CHECK_EQ(A.ncols(), 3);
  CHECK_EQ(A.nvals(), 3);
  CHECK_EQ(A.get(0, 2), 1.5);
  CHECK_EQ(A.get(1, 0), -2);
  CHECK_EQ(A.get(1, 2), 0);
}

const double* values_of(const Matrix<double>& A) {
  return detail::Access::data(A).csr.values().array;
}

}  // namespace

TEST_CASE("a compressed matrix is wrapped in either order, and any other is copied") {
  auto by_rows = sample<EigenMatrix<double>>();
  const auto by_columns = sample<Eigen::SparseMatrix<double>>();
  check_is_sample(wrap_eigen(by_rows));
  check_is_sample(wrap_eigen(by_columns));
  CHECK_EQ(values_of(wrap_eigen(by_rows)), by_rows.valuePtr());
  CHECK_EQ(values_of(wrap_eigen(by_columns)), by_columns.valuePtr());

  check_is_sample(from_eigen(by_columns));
  CHECK_NE(values_of(from_eigen(by_rows)), by_rows.valuePtr());
  CHECK_EQ(from_eigen(2 * by_columns.transpose()).get(2, 0), 3);
  by_rows.reserve(Eigen::VectorXi::Constant(2, 5));
  REQUIRE_FALSE(by_rows.isCompressed());
  check_is_sample(wrap_eigen(by_rows));
  const EigenMatrix<double> empty;
  CHECK_EQ(wrap_eigen(empty).nvals(), 0);
}

TEST_CASE("a view shares a matrix's arrays, and outlives a change to it") {
  const auto expected = sample<EigenMatrix<double>>();
  Matrix<double> A = from_eigen(expected);
  const auto view = view_as_eigen(A);
  CHECK_EQ(view->valuePtr(), values_of(A));
  A.clear();
  CHECK_EQ(view->toDense(), expected.toDense());
  CHECK_EQ(to_eigen(A).nonZeros(), 0);

  const auto by_columns = sample<Eigen::SparseMatrix<double>>();
  CHECK_EQ(to_eigen(wrap_eigen(by_columns)).toDense(), expected.toDense());
  const double seven = 7;
  const Matrix<double> equal = Matrix<double>::from_csr(1, 3, {{0, 2}}, {{0, 2}}, {&seven, 1});
  CHECK_EQ(to_eigen(equal).toDense(), Eigen::RowVector3d(7, 0, 7));
  CHECK_THROWS_AS(to_eigen(Matrix<double>(1, 3000000000)), InvalidArgument);
}

TEST_CASE("vectors go both ways, with a value for the absent entries") {
  const Eigen::Vector3d x(1, 0, 3);
  Vector<double> u = from_eigen(x);
  CHECK_EQ(u.nvals(), 3);
  CHECK_EQ(from_eigen(2 * x.transpose()).get(2), 6);
  const auto view = view_as_eigen(u);
  CHECK_EQ(view->data(), view_as_eigen(u)->data());
  u.set(2, 4);
  u.remove(0);
  CHECK_EQ(*view, x);
  CHECK_EQ(to_eigen(u, -1), Eigen::Vector3d(-1, 0, 4));
  CHECK_EQ(to_eigen(Vector<double>(3, 5)), Eigen::Vector3d(5, 5, 5));
  CHECK_EQ(to_eigen(from_eigen(Eigen::VectorXd())).size(), 0);
}

TEST_CASE("dense matrices go both ways without a copy") {
  const Eigen::MatrixXd by_columns = Eigen::MatrixXd::Random(3, 2);
  const EigenDense<double> by_rows = by_columns;
  CHECK_EQ(wrap_eigen(by_columns).values().data(), by_columns.data());
  CHECK_EQ(view_as_eigen(wrap_eigen(by_rows))->data(), by_rows.data());
  CHECK_EQ(to_eigen(wrap_eigen(by_columns)), by_rows);
  CHECK_EQ(from_eigen(2 * by_columns).get(2, 1), 2 * by_rows(2, 1));

  const Eigen::Matrix3d A{{1, 0, 2}, {0, 0, 0}, {0, 3, 0}};
  DenseMatrix<double> Y = wrap_eigen(by_rows);
  mxm(Y, plus_times, from_eigen(A.sparseView()), wrap_eigen(by_columns));
  const auto view = view_as_eigen(Y);
  CHECK_EQ(view->data(), Y.values().data());
  mxm(Y, plus_times, from_eigen(A.sparseView()), Y);
  CHECK(view->isApprox(A * by_columns));
  CHECK_EQ(by_rows, by_columns);
}

}  // namespace dioid::test
