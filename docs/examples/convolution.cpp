// A layer of a graph convolutional network (Kipf and Welling, "Semi-supervised classification with
// graph convolutional networks", 2017): relu(Â X W), where Â = D^-1/2 (A + I) D^-1/2.
#include <dioid/eigen.hpp>
#include <dioid/ops.hpp>

#include <cmath>
#include <iostream>

using namespace dioid;

Matrix<float> normalised(Matrix<float> A) {
  assign(A, op::plus, diagonal_matrix(Vector<float>(A.nrows(), 1)));
  Vector<float> degrees(A.nrows());
  reduce(degrees, op::plus, A);
  const Lookup d(degrees);
  const auto scaled = [=](float a, Index i, Index j) { return a / std::sqrt(d[i] * d[j]); };
  apply(A, scaled, A);
  return A;
}

EigenDense<float> layer(const Matrix<float>& A, const EigenDense<float>& X,
                        const EigenDense<float>& W) {
  DenseMatrix<float> mixed(A.nrows(), X.cols());
  mxm(mixed, plus_times, A, wrap_eigen(X));
  return (*view_as_eigen(mixed) * W).cwiseMax(0);
}

int main() {
  // One edge, and a vertex on its own.
  const auto A = Matrix<float>::from_csr(3, 3, {{0, 1, 2, 2}}, {{1, 0}}, {{1, 1}});
  const EigenDense<float> X{{2, 0}, {4, 2}, {1, 5}};
  const EigenDense<float> W{{1}, {-1}};
  std::cout << layer(normalised(A), X, W).transpose() << '\n';
}
