// An orthonormal basis of a few long vectors, with the operator's action on it. All work on them
// goes by pieces of rows, which stay in the cache and are shared among the threads.
#pragma once

#include <dioid/cpu/team.hpp>
#include <dioid/dense.hpp>

#include <Eigen/Core>

#include <random>

namespace dioid::detail::dense {

using Size = Eigen::Index;
/// A few vectors with their entries side by side, as a sparse product needs them.
using Block = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Columns = Eigen::Ref<const Eigen::MatrixXd>;

inline constexpr Size piece_rows = 1024;

/// Calls `body(first, rows)` for each piece.
template <class Body>
void for_pieces(Size rows, const Body& body) {
  cpu::Ranges(divide_up(rows, piece_rows), piece_rows).run([&](std::size_t, Size from, Size to) {
    for (Size first = from * piece_rows; first < std::min(to * piece_rows, rows);
         first += piece_rows) {
      body(first, std::min(piece_rows, rows - first));
    }
  });
}

/// The sum of the small matrices `term(first, rows)`, in an order that no thread count changes.
template <class Term>
Eigen::MatrixXd sum_of_pieces(Size rows, const Term& term) {
  std::vector<Eigen::MatrixXd> terms(divide_up(rows, piece_rows));
  for_pieces(rows, [&](Size first, Size count) { terms[first / piece_rows] = term(first, count); });
  for (std::size_t t = 1; t < terms.size(); ++t) terms[0] += terms[t];
  return terms[0];
}

/// Calls `use(first, Y)` for each piece Y of the operator times X.
void multiply(const Operator& A, const Block& X,
              const std::function<void(Size first, const Eigen::Ref<const Block>& Y)>& use);

/// An orthonormal basis V, with A V and Vᵀ A V.
class Subspace {
 public:
  Subspace(const Operator& A, Size capacity, std::uint64_t seed);

  Size size() const { return size_; }
  Size room() const { return basis_.cols() - size_; }
  Eigen::MatrixXd projection() const { return projection_.topLeftCorner(size_, size_); }
  Columns vectors() const { return basis_.leftCols(size_); }

  /// Adds as many directions as there is room for. One that is not new gives way to a random one.
  void extend(const Block& directions);

  /// A V C - V C diag(values)
  void find_residuals(Block& residuals, const Eigen::MatrixXd& C,
                      const Eigen::VectorXd& values) const;

  /// Replaces V by V C, for C with orthonormal columns.
  void restrict_to(const Eigen::MatrixXd& C);

 private:
  bool orthonormalise(Size count);

  const Operator& operator_;
  Eigen::MatrixXd basis_;
  Eigen::MatrixXd images_;
  Eigen::MatrixXd projection_;
  Size size_ = 0;
  std::mt19937_64 random_;
};

}  // namespace dioid::detail::dense
