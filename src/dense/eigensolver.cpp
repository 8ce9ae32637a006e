// Two methods on one frame: grow an orthonormal basis, solve the small problem that the operator
// leaves on it (Rayleigh-Ritz), and go on from the residuals of the best vectors. They are
// thick-restart Lanczos (Wu and Simon, 2000) on a block, and LOBPCG (Knyazev, 2001). The first is
// preconditioned by a Chebyshev polynomial (Zhou and Saad, 2007), so that its time goes into sparse
// products and not into keeping the basis orthogonal.
#include <Eigen/Eigenvalues>

#include <algorithm>
#include <cmath>

#include "subspace.hpp"

namespace dioid::detail::dense {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// What LOBPCG keeps: the block's new Ritz vectors, and the step from the last ones, with which
/// the basis begins.
MatrixXd with_last_step(const MatrixXd& ritz_vectors, Size block) {
  MatrixXd kept = ritz_vectors;
  Size count = block;
  for (Size i = 0; i < block && count < kept.cols(); ++i) {
    VectorXd last = VectorXd::Unit(kept.rows(), i);
    // The second pass removes what the first one's rounding has left.
    const auto is_new = [&](double least) {
      last -= kept.leftCols(count) * (kept.leftCols(count).transpose() * last).eval();
      const double left = last.norm();
      last /= left;
      return left > least;
    };
    if (is_new(1e-12) && is_new(0.5)) kept.col(count++) = last;
  }
  return kept.leftCols(count);
}

/// Divides by the diagonal, taken relative to its largest entry and far enough from zero.
void divide_by_diagonal(Block& residuals, const Column& diagonal) {
  const double largest = *std::max_element(diagonal.begin(), diagonal.end());
  for_pieces(residuals.rows(), [&](Size first, Size rows) {
    for (Size i = first; i < first + rows; ++i) {
      if (diagonal[i] > 0) residuals.row(i) /= std::max(diagonal[i] / largest, 1e-12);
    }
  });
}

/// Replaces the residual of each Ritz pair (θ, x) by a multiple of (T(A) - T(θ)) x, for a Chebyshev
/// polynomial T that is small from a little above those θ up to `highest`. Its degree is `most`,
/// unless the lowest eigenvector would then drown the others.
void apply_chebyshev(Block& residuals, const Operator& A, const VectorXd& values, double highest,
                     int most) {
  const double last = values[values.size() - 1];
  const double low = last + (highest - last) * std::pow(1.5 / std::max(most, 3), 2);
  const double high = highest + (highest - values[0]) / 100;
  const double centre = (high + low) / 2;
  const double radius = (high - low) / 2;
  if (!(radius > 0 && low > values[0])) return;
  constexpr double most_growth = 10;  // as a logarithm
  const double degree =
      std::min<double>(most, most_growth / std::acosh((centre - values[0]) / radius));
  if (!(degree >= 2)) return;

  // With L = (A - centre) / radius and t likewise of θ: y' = 2 L y - y_before + 2 T(t) r
  const Eigen::ArrayXd t = (values.array() - centre) / radius;
  Eigen::ArrayXd at_t = t;
  Eigen::ArrayXd at_t_before = Eigen::ArrayXd::Ones(t.size());
  const Size width = residuals.cols();
  Block y = residuals;
  Block before = Block::Zero(y.rows(), width);
  for (int k = 2; k <= degree; ++k) {
    const Eigen::ArrayXd weights = at_t.replicate(piece_rows, 1);
    multiply(A, y, [&](Size first, const Eigen::Ref<const Block>& Ay) {
      const auto flat = [&](auto* cells) { return Eigen::ArrayXd::Map(cells, Ay.size()); };
      auto next = flat(&before(first, 0));
      next = (flat(Ay.data()) - centre * flat(&y(first, 0))) * (2 / radius) - next +
             2 * flat(weights.data()) * flat(&residuals(first, 0));
    });
    y.swap(before);
    at_t_before = 2 * t * at_t - at_t_before;
    at_t.swap(at_t_before);
  }
  residuals.swap(y);
}

/// The first steps are plain ones, which find where the spectrum ends. Then the degree grows, as
/// a problem that has not been solved by now is a hard one.
int degree_at(Count iteration) {
  return iteration <= 3 ? 1 : static_cast<int>(std::min<Count>(4 * (iteration - 3), 24));
}

}  // namespace

Spectrum lowest_eigenpairs(const Operator& A, Index count, const EigensolverOptions& options) {
  if (!(options.tolerance > 0) || options.max_iterations == 0) {
    throw InvalidArgument("the eigensolver needs a positive tolerance and at least one iteration");
  }
  const bool lanczos = options.method == Eigensolver::lanczos;
  const auto n = std::ssize(A.diagonal);
  // One more vector shows how far off the next eigenvalue is.
  const Size block = std::min(n, Size{count} + 1);
  const Size capacity = std::min(n, lanczos ? std::max<Size>(24, 5 * block) : 3 * block);
  Subspace space(A, capacity, options.seed);

  Spectrum result;
  Block residuals = Block::Zero(n, block);
  double highest = -dioid::highest<double>();
  while (true) {
    space.extend(residuals);
    const Eigen::SelfAdjointEigenSolver<MatrixXd> ritz(space.projection());
    const VectorXd values = ritz.eigenvalues().head(block);
    const MatrixXd& C = ritz.eigenvectors();
    space.find_residuals(residuals, C.leftCols(block), values);

    highest = std::max(highest, ritz.eigenvalues().maxCoeff());
    const double norm = std::max(-values[0], highest);
    const double spread = values[block - 1] - values[0];
    const double asked = std::min(options.tolerance * norm, std::sqrt(options.tolerance) * spread);
    const MatrixXd squares = sum_of_pieces(n, [&](Size first, Size rows) -> MatrixXd {
      return residuals.block(first, 0, rows, count).colwise().squaredNorm();
    });
    result.converged = (squares.array().sqrt() <= std::max(asked, 1e-12 * norm)).all();
    if (++result.iterations == options.max_iterations || result.converged) {
      result.values.assign(values.begin(), values.begin() + count);
      space.restrict_to(C.leftCols(count));
      break;
    }

    if (lanczos) {
      if (space.room() < block) space.restrict_to(C.leftCols(std::max(capacity / 2, block)));
      apply_chebyshev(residuals, A, values, highest, degree_at(result.iterations));
    } else {
      space.restrict_to(with_last_step(C, block));
      divide_by_diagonal(residuals, A.diagonal);
    }
  }
  const Columns vectors = space.vectors();
  for (const auto& x : vectors.colwise()) result.vectors.emplace_back(x.begin(), x.end());
  return result;
}

}  // namespace dioid::detail::dense
