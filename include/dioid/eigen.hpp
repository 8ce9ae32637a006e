// To and from Eigen's sparse and dense matrices and vectors. Only a program that includes this
// header needs Eigen.
#pragma once

#include <dioid/containers/dense_matrix.hpp>
#include <dioid/ops/build.hpp>

#include <Eigen/SparseCore>

#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace dioid {

/// The Eigen types that Dioid's containers correspond to.
template <class T>
using EigenMatrix = Eigen::SparseMatrix<T, Eigen::RowMajor, int>;
template <class T>
using EigenVector = Eigen::Matrix<T, Eigen::Dynamic, 1>;
template <class T>
using EigenDense = Eigen::Matrix<T, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

/// An Eigen map that keeps the arrays under it alive and unchanged.
template <class Plain>
using EigenView = std::shared_ptr<const Eigen::Map<const Plain>>;

namespace detail {

template <class Limit>
Limit fitting(const char* operation, const char* what, Count count) {
  constexpr Count most = std::numeric_limits<Limit>::max();
  if (count <= most) return static_cast<Limit>(count);
  throw InvalidArgument(std::string(operation) + ": " + std::to_string(count) + " " + what +
                        " are more than the limit of " + std::to_string(most));
}

/// A map, and what it reads: a copy of a container, which shares its arrays, and any that it lacks.
template <class Container, class Plain>
struct MappedArrays {
  Container container;
  EigenVector<typename Plain::Scalar> values = {};
  std::vector<int> offsets = {};
  std::optional<Eigen::Map<const Plain>> map = {};
};

}  // namespace detail

/// A copy of any sparse matrix or expression. Stored zeros stay.
template <class Derived, class T = typename Derived::Scalar>
Matrix<T> from_eigen(const Eigen::SparseMatrixBase<Derived>& A) {
  const auto nrows = detail::fitting<Index>("from_eigen", "rows", A.rows());
  const auto ncols = detail::fitting<Index>("from_eigen", "columns", A.cols());
  Eigen::SparseMatrix<T, Eigen::RowMajor, typename Derived::StorageIndex> rows = A;
  rows.makeCompressed();
  const Count nvals = rows.nonZeros();
  const std::vector<Count> offsets(rows.outerIndexPtr(), rows.outerIndexPtr() + nrows + 1);
  const std::vector<Index> columns(rows.innerIndexPtr(), rows.innerIndexPtr() + nvals);
  return Matrix<T>::from_csr(nrows, ncols, offsets, columns, {rows.valuePtr(), nvals});
}

/// A copy of a dense vector or expression, with an entry at every index.
template <class Derived, class T = typename Derived::Scalar>
requires(Derived::IsVectorAtCompileTime !=
         0) Vector<T> from_eigen(const Eigen::MatrixBase<Derived>& x) {
  const auto size = detail::fitting<Index>("from_eigen", "entries", x.size());
  detail::Buffer<T, Cpu> values(size);
  Eigen::Map<EigenVector<T>>(values.data(), size) = x;
  return Vector<T>(
      detail::VectorData<T, Cpu>::dense(detail::IndexSet<Cpu>::all(size), std::move(values)));
}

/// A copy of a dense matrix or expression.
template <class Derived, class T = typename Derived::Scalar>
requires(Derived::IsVectorAtCompileTime ==
         0) DenseMatrix<T> from_eigen(const Eigen::MatrixBase<Derived>& X) {
  const detail::Shape shape{detail::fitting<Index>("from_eigen", "rows", X.rows()),
                            detail::fitting<Index>("from_eigen", "columns", X.cols())};
  detail::Buffer<T, Cpu> values(X.size());
  Eigen::Map<EigenDense<T>>(values.data(), X.rows(), X.cols()).noalias() = X;
  return DenseMatrix<T>(detail::DenseData<T, Cpu>::of(shape, std::move(values)));
}

/// A dense matrix, by rows or by columns, without a copy. X must outlive, and stay unchanged under,
/// the result and its copies.
template <class Derived, class T = typename Derived::Scalar>
DenseMatrix<T> wrap_eigen(const Eigen::PlainObjectBase<Derived>& X) {
  const auto nrows = detail::fitting<Index>("wrap_eigen", "rows", X.rows());
  const auto ncols = detail::fitting<Index>("wrap_eigen", "columns", X.cols());
  const std::span<const T> values(X.data(), X.size());
  if (Derived::IsRowMajor) return DenseMatrix<T>::wrap_rows(nrows, ncols, values);
  // NOLINTNEXTLINE(readability-suspicious-call-argument): its columns are the transpose's rows
  return transpose(DenseMatrix<T>::wrap_rows(ncols, nrows, values));
}

template <class Derived>
void wrap_eigen(const Eigen::PlainObjectBase<Derived>&& temporary) = delete;

/// Like `from_eigen`, but without a copy if A is compressed and has 32-bit indices. A must outlive,
/// and stay unchanged under, the result and every matrix computed from it.
template <class T, int options, class StorageIndex>
Matrix<T> wrap_eigen(const Eigen::SparseMatrix<T, options, StorageIndex>& A) {
  if (sizeof(StorageIndex) != sizeof(Index) || !A.isCompressed()) return from_eigen(A);
  const Count outer = A.outerSize();
  const Count nvals = A.nonZeros();
  const Matrix<T> stored = Matrix<T>::wrap_csr(
      outer, A.innerSize(), {reinterpret_cast<const Index*>(A.outerIndexPtr()), outer + 1},
      {reinterpret_cast<const Index*>(A.innerIndexPtr()), nvals}, {A.valuePtr(), nvals});
  return A.IsRowMajor ? stored : Matrix<T>(detail::Access::data(stored).transposed());
}

template <class T, int options, class StorageIndex>
void wrap_eigen(const Eigen::SparseMatrix<T, options, StorageIndex>&& temporary) = delete;

/// The matrix as it is now, on its own arrays. Only equal values, which it does not store, are
/// written out.
template <class T>
EigenView<EigenMatrix<T>> view_as_eigen(const Matrix<T>& A) {
  const int nrows = detail::fitting<int>("Eigen", "rows", A.nrows());
  const int ncols = detail::fitting<int>("Eigen", "columns", A.ncols());
  const int nvals = detail::fitting<int>("Eigen", "entries", A.nvals());
  using Arrays = detail::MappedArrays<Matrix<T>, EigenMatrix<T>>;
  const auto kept = std::make_shared<Arrays>(Arrays{A});
  const auto [offsets, columns, values] = kept->container.csr();
  if (!values.array) kept->values.setConstant(nvals, values.uniform);
  if (!offsets.narrow) kept->offsets.assign(offsets.wide, offsets.wide + nrows + 1);
  kept->map.emplace(
      nrows, ncols, nvals,
      offsets.narrow ? reinterpret_cast<const int*>(offsets.narrow) : kept->offsets.data(),
      reinterpret_cast<const int*>(columns), values.array ? values.array : kept->values.data());
  return {kept, &*kept->map};
}

/// The vector as it is now, with `absent` where it has no entry. A full one is not copied.
template <class T>
EigenView<EigenVector<T>> view_as_eigen(const Vector<T>& u, std::type_identity_t<T> absent = {}) {
  using Arrays = detail::MappedArrays<Vector<T>, EigenVector<T>>;
  const auto kept = std::make_shared<Arrays>(Arrays{u});
  const detail::VectorData<T, Cpu>& data = detail::Access::data(kept->container);
  const T* values = u.nvals() == u.size() ? data.by_index().array : nullptr;
  if (!values) {
    kept->values.setConstant(u.size(), absent);
    data.set().visit([out = kept->values.data(), in = data.along(data.set())](Count slot, Index i) {
      out[i] = in(slot, i);
    });
  }
  kept->map.emplace(values ? values : kept->values.data(), u.size());
  return {kept, &*kept->map};
}

/// The matrix as it is now. One that is stored by rows, as every product is, is not copied.
template <class T>
EigenView<EigenDense<T>> view_as_eigen(const DenseMatrix<T>& X) {
  using Arrays = detail::MappedArrays<DenseMatrix<T>, EigenDense<T>>;
  const auto kept =
      std::make_shared<Arrays>(Arrays{DenseMatrix<T>(detail::Access::data(X).by_rows())});
  kept->map.emplace(kept->container.values().data(), X.nrows(), X.ncols());
  return {kept, &*kept->map};
}

/// A copy, from any back end.
template <class T, class Backend>
EigenDense<T> to_eigen(const DenseMatrix<T, Backend>& X) {
  return *view_as_eigen(X.template to<Cpu>());
}

/// A copy, from any back end.
template <class T, class Backend>
EigenMatrix<T> to_eigen(const Matrix<T, Backend>& A) {
  return *view_as_eigen(A.template to<Cpu>());
}

/// A copy, from any back end, with `absent` where the vector has no entry.
template <class T, class Backend>
EigenVector<T> to_eigen(const Vector<T, Backend>& u, std::type_identity_t<T> absent = {}) {
  return *view_as_eigen(u.template to<Cpu>(), absent);
}

}  // namespace dioid
