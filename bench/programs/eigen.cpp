// SpMV, SpMM and SpGEMM in Eigen, which threads the first two.
#include <Eigen/SparseCore>

#include <malloc.h>

#include "harness.hpp"

namespace dioid::bench {
namespace {

using Sparse = Eigen::SparseMatrix<float, Eigen::RowMajor>;

Sparse matrix_of(const Arrays& arrays) {
  Sparse matrix(arrays.size(), arrays.size());
  matrix.resizeNonZeros(arrays.columns.size());
  std::copy(arrays.offsets.begin(), arrays.offsets.end(), matrix.outerIndexPtr());
  std::copy(arrays.columns.begin(), arrays.columns.end(), matrix.innerIndexPtr());
  std::copy(arrays.values.begin(), arrays.values.end(), matrix.valuePtr());
  return matrix;
}

Digest digest_of(const Eigen::VectorXf& vector) {
  Digest digest;
  for (Eigen::Index i = 0; i < vector.size(); ++i) digest.add(i, 0, vector[i]);
  return digest;
}

Digest digest_of(const Sparse& matrix) {
  Digest digest;
  for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
    for (Sparse::InnerIterator e(matrix, i); e; ++e) digest.add(i, e.col(), e.value());
  }
  return digest;
}

void measure_dense_product(const Harness& harness, const Sparse& A, Index width) {
  using Dense = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
  const Dense X = Dense::Map(harness.features(width).data(), A.cols(), width);
  Dense Y;
  harness.measure({"SpMM " + std::to_string(width), [&] { Y.resize(0, 0); },
                   [&] { Y.noalias() = A * X; },
                   [&] { return digest_of_rows(Y.data(), Y.rows(), width); }});
}

}  // namespace

std::string library_version() {
  return std::to_string(EIGEN_WORLD_VERSION) + "." + std::to_string(EIGEN_MAJOR_VERSION) + "." +
         std::to_string(EIGEN_MINOR_VERSION);
}

void run_benchmark(const Harness& harness) {
  // Dioid keeps freed memory for reuse. This lets Eigen do the same.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  const Sparse A = matrix_of(harness.graph());
  for (const std::string& width : harness.arguments()) {
    measure_dense_product(harness, A, std::stoul(width));
  }
  if (!harness.arguments().empty()) return;
  const Eigen::VectorXf x = Eigen::VectorXf::Map(harness.dense().values.data(), A.cols());
  Eigen::VectorXf y;
  harness.measure(
      {"SpMV", [&] { y.resize(0); }, [&] { y.noalias() = A * x; }, [&] { return digest_of(y); }});

  const Sparse B = matrix_of(harness.some_rows());
  Sparse C;
  harness.measure(
      {"SpGEMM", [&] { Sparse().swap(C); }, [&] { C = B * A; }, [&] { return digest_of(C); }});
}

}  // namespace dioid::bench
