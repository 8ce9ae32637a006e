#include "subspace.hpp"

#include <cmath>

#include "random.hpp"

namespace dioid::detail::dense {
namespace {

using Eigen::MatrixXd;

/// Xᵀ Y
MatrixXd inner_products(const Columns& X, const Columns& Y) {
  return sum_of_pieces(X.rows(), [&](Size first, Size rows) -> MatrixXd {
    return X.middleRows(first, rows).transpose() * Y.middleRows(first, rows);
  });
}

/// Takes from Y its parts along the orthonormal columns of X.
void project_out(const Columns& X, Eigen::Ref<MatrixXd> Y) {
  if (X.cols() == 0) return;
  const MatrixXd along = inner_products(X, Y);
  for_pieces(X.rows(), [&](Size first, Size rows) {
    Y.middleRows(first, rows).noalias() -= X.middleRows(first, rows) * along;
  });
}

/// Scales a column to a length of 1, if it has one. Returns what that was.
double normalise(Eigen::Ref<MatrixXd> x) {
  const double length = std::sqrt(inner_products(x, x)(0, 0));
  if (!(length > 0 && std::isfinite(length))) return 0;
  for_pieces(x.rows(), [&](Size first, Size rows) { x.middleRows(first, rows) /= length; });
  return length;
}

}  // namespace

void multiply(const Operator& A, const Block& X,
              const std::function<void(Size, const Eigen::Ref<const Block>&)>& use) {
  const auto product = A.multiply(DenseMatrix<double>::wrap_rows(
      X.rows(), X.cols(), {X.data(), static_cast<std::size_t>(X.size())}));
  const Eigen::Map<const Block> Y(product.values().data(), X.rows(), X.cols());
  if (A.outer.empty()) {
    return for_pieces(X.rows(),
                      [&](Size first, Size rows) { use(first, Y.middleRows(first, rows)); });
  }
  const Eigen::Map<const Eigen::VectorXd> u(A.outer.data(), X.rows());
  const MatrixXd along = sum_of_pieces(X.rows(), [&](Size first, Size rows) -> MatrixXd {
    return u.segment(first, rows).transpose() * X.middleRows(first, rows);
  });
  for_pieces(X.rows(), [&](Size first, Size rows) {
    Block piece = Y.middleRows(first, rows);
    for (Size j = 0; j < piece.cols(); ++j) piece.col(j) += along(0, j) * u.segment(first, rows);
    use(first, piece);
  });
}

Subspace::Subspace(const Operator& A, Size capacity, std::uint64_t seed)
    : operator_(A),
      basis_(std::ssize(A.diagonal), capacity),
      images_(basis_.rows(), capacity),
      projection_(capacity, capacity),
      random_(seed) {}

/// One pass over the `count` columns after the basis. Returns whether each kept most of its length,
/// so that rounding has left nothing for another pass to remove.
bool Subspace::orthonormalise(Size count) {
  project_out(vectors(), basis_.middleCols(size_, count));
  bool is_done = true;
  for (Size j = size_; j < size_ + count; ++j) {
    project_out(basis_.middleCols(size_, j - size_), basis_.col(j));
    const double left = normalise(basis_.col(j));
    is_done &= left > 0.7;
    if (left > 1e-12) continue;
    for (double& element : basis_.col(j)) element = uniform(random_) - 0.5;
    normalise(basis_.col(j));
  }
  return is_done;
}

void Subspace::extend(const Block& directions) {
  const Size n = basis_.rows();
  const Size count = std::min(directions.cols(), room());
  if (count == 0) return;
  for_pieces(n, [&](Size first, Size rows) {
    basis_.block(first, size_, rows, count) = directions.block(first, 0, rows, count);
  });
  for (Size j = size_; j < size_ + count; ++j) {
    if (normalise(basis_.col(j)) == 0) basis_.col(j).setZero();
  }
  while (!orthonormalise(count)) {
  }
  Block added(n, count);
  for_pieces(n, [&](Size first, Size rows) {
    added.middleRows(first, rows) = basis_.block(first, size_, rows, count);
  });
  multiply(operator_, added, [&](Size first, const Eigen::Ref<const Block>& Y) {
    images_.block(first, size_, Y.rows(), count) = Y;
  });
  const Size before = std::exchange(size_, size_ + count);
  const MatrixXd along = inner_products(vectors(), images_.middleCols(before, count));
  projection_.block(0, before, size_, count) = along;
  projection_.block(before, 0, count, size_) = along.transpose();
}

void Subspace::find_residuals(Block& residuals, const MatrixXd& C,
                              const Eigen::VectorXd& values) const {
  const MatrixXd scaled = C * values.asDiagonal();
  for_pieces(basis_.rows(), [&](Size first, Size rows) {
    MatrixXd piece = images_.block(first, 0, rows, size_) * C;
    piece.noalias() -= basis_.block(first, 0, rows, size_) * scaled;
    residuals.middleRows(first, rows) = piece;
  });
}

void Subspace::restrict_to(const MatrixXd& C) {
  const auto times_c = [&](const Columns& left) -> MatrixXd { return left.leftCols(size_) * C; };
  for_pieces(basis_.rows(), [&](Size first, Size rows) {
    basis_.block(first, 0, rows, C.cols()) = times_c(basis_.middleRows(first, rows));
    images_.block(first, 0, rows, C.cols()) = times_c(images_.middleRows(first, rows));
  });
  projection_.topLeftCorner(C.cols(), C.cols()) = times_c(times_c(projection()).transpose());
  size_ = C.cols();
}

}  // namespace dioid::detail::dense
