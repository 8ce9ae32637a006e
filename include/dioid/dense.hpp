// The dense side of the spectral methods: eigenpairs of an operator that is known only by its
// products, and k-means. Both run on the host. Link with dioid::spectral, which holds them, so that
// no user's file compiles Eigen.
#pragma once

#include <dioid/ops/build.hpp>
#include <dioid/ops/dense.hpp>

#include <cstdint>
#include <functional>
#include <vector>

namespace dioid {

/// Both work on a block of vectors, and so find repeated eigenvalues.
enum class Eigensolver {
  lanczos,  ///< block Lanczos with thick restarts, preconditioned by a polynomial
  lobpcg,   ///< locally optimal block conjugate gradients, preconditioned by the diagonal
};

/// How eigenpairs are found, and when they are good enough.
struct EigensolverOptions {
  Eigensolver method = Eigensolver::lanczos;
  /// Each residual ends below this times the operator's norm, and below the square root of this
  /// times the spread of the eigenvalues that are sought.
  double tolerance = 1e-4;
  /// An iteration adds a block of one more vector than is sought to the basis.
  Count max_iterations = 4000;
  std::uint64_t seed = 0;
};

/// How hard k-means tries.
struct KMeansOptions {
  /// Stop once an iteration lowers the sum of squared distances by less than this share of it.
  double tolerance = 1e-4;
  Count max_iterations = 200;
  /// The best of this many runs is kept.
  Index runs = 8;
  std::uint64_t seed = 0;
};

/// Eigenvalues with their vectors, and how the solver fared.
template <class Backend = Cpu>
struct Eigenpairs {
  std::vector<double> values;
  /// A full vector for each value.
  std::vector<Vector<double, Backend>> vectors;
  Count iterations = 0;
  bool converged = false;
};

namespace detail {
namespace dense {

using Column = std::vector<double>;

/// The symmetric matrix M + u uᵀ.
struct Operator {
  /// M X, stored by rows
  std::function<DenseMatrix<double>(const DenseMatrix<double>& X)> multiply;
  /// u, or nothing
  Column outer;
  /// Its positive entries precondition LOBPCG.
  Column diagonal;
};

struct Spectrum {
  std::vector<double> values;
  std::vector<Column> vectors;
  Count iterations = 0;
  bool converged = false;
};

Spectrum lowest_eigenpairs(const Operator& A, Index count, const EigensolverOptions& options);

std::vector<Index> k_means(const std::vector<Column>& coordinates, Index clusters,
                           const KMeansOptions& options);

}  // namespace dense

/// The lowest eigenvalues of M + u uᵀ, for a symmetric M, ascending and with orthonormal
/// eigenvectors. `u` is full or empty. The positive entries of `diagonal` precondition it.
template <class B>
Eigenpairs<B> lowest_eigenpairs(const Matrix<double, B>& M, const Vector<double, B>& u,
                                const Vector<double, B>& diagonal, Index count,
                                const EigensolverOptions& options) {
  DenseMatrix<double, B> Y;
  const auto multiply = [&](const DenseMatrix<double>& X) {
    if (Y.ncols() != X.ncols()) Y = DenseMatrix<double, B>(X.nrows(), X.ncols());
    mxm(Y, plus_times, M, X.template to<B>());
    return Y.template to<typename B::Host>();
  };
  const dense::Spectrum found = dense::lowest_eigenpairs(
      {multiply, u.nvals() > 0 ? to_dense(u) : dense::Column(), to_dense(diagonal)}, count,
      options);
  Eigenpairs<B> pairs{found.values, {}, found.iterations, found.converged};
  for (const dense::Column& x : found.vectors) pairs.vectors.push_back(from_dense<B>(x));
  return pairs;
}

/// The cluster of each point, given a full vector for each coordinate. No cluster is empty, and
/// they are numbered from the largest down.
template <class B>
Vector<Index, B> k_means(const std::vector<Vector<double, B>>& coordinates, Index clusters,
                         const KMeansOptions& options) {
  std::vector<dense::Column> columns;
  columns.reserve(coordinates.size());
  for (const auto& coordinate : coordinates) columns.push_back(to_dense(coordinate));
  return from_dense<B>(dense::k_means(columns, clusters, options));
}

}  // namespace detail
}  // namespace dioid
