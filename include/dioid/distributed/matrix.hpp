#pragma once

#include <dioid/distributed/margin.hpp>
#include <dioid/distributed/vector.hpp>

namespace dioid {
namespace detail {

template <class B>
using MarginPtr = std::shared_ptr<const Margin<B>>;

/// What is known of a matrix's structure as a whole.
template <class B>
struct MatrixCounts {
  std::optional<Count> nvals;
  /// This rank's part of the lengths of the rows and of the columns, before any turn.
  std::array<std::optional<Vector<Index, B>>, 2> lengths;
  /// The sums of those parts.
  std::array<Count, 2> own_entries{};
};

/// What a rank has of a matrix: the entries whose rows belong to its row of the grid, and whose
/// columns to its column. In a transpose it is the other way round.
template <class T, class B>
struct MatrixParts {
  MarginPtr<B> rows;
  MarginPtr<B> columns;
  Matrix<T, B> block;
  /// The whole is known to equal its transpose.
  bool is_symmetric = false;
  std::shared_ptr<MatrixCounts<B>> counts = std::make_shared<MatrixCounts<B>>();
  bool is_turned = false;

  Grid& grid() const { return *rows->dimension().grid; }

  MatrixParts turned() const {
    return {columns, rows, transpose(block), is_symmetric, counts, !is_turned};
  }

  /// Other values at the same entries.
  template <class U>
  MatrixParts<U, B> with_values(const Matrix<U, B>& other, bool stays_symmetric) const {
    return {rows, columns, other, is_symmetric && stays_symmetric, counts, is_turned};
  }
};

template <class C>
inline constexpr bool is_spread_matrix = false;
template <class T, class B>
inline constexpr bool is_spread_matrix<Matrix<T, Distributed<B>>> = true;

}  // namespace detail

template <Element T, class B>
class Matrix<T, Distributed<B>> : detail::Spread {
  using Parts = detail::MatrixParts<T, B>;

 public:
  using value_type = T;
  using backend_type = Distributed<B>;

  explicit Matrix(Count nrows = 0, Count ncols = 0) {
    using namespace detail;
    const GridPtr grid = Grid::current();
    parts_.rows = std::make_shared<Margin<B>>(Dimension(nrows), grid->row());
    parts_.columns = std::make_shared<Margin<B>>(Dimension(ncols), grid->column());
    parts_.block = Matrix<T, B>(parts_.rows->size(), parts_.columns->size());
  }

  explicit Matrix(Parts parts) : parts_(std::move(parts)) {}

  // A move is a copy, so that it leaves a usable matrix.
  Matrix(const Matrix&) = default;
  Matrix& operator=(const Matrix&) = default;

  Count nrows() const { return parts_.rows->dimension().size(); }
  Count ncols() const { return parts_.columns->dimension().size(); }

  Count nvals() const {
    std::optional<Count>& known = parts_.counts->nvals;
    if (!known) known = detail::over_ranks(parts_.grid(), parts_.block.nvals());
    return *known;
  }

  Matrix<bool, Distributed<B>> pattern() const {
    return Matrix<bool, Distributed<B>>(parts_.with_values(parts_.block.pattern(), true));
  }

  /// This rank's block, and the indices that its rows and columns stand for.
  const Matrix<T, B>& local() const { return parts_.block; }
  Count global_row(Index i) const { return parts_.rows->ids_on_host()(i); }
  Count global_column(Index j) const { return parts_.columns->ids_on_host()(j); }

  /// As the output of `mxm`.
  template <class M>
  auto operator()(const detail::Mask<Matrix<M, Distributed<B>>, false>& mask) {
    return detail::Masked<Matrix, std::remove_cvref_t<decltype(mask)>>{*this, mask, false};
  }

  template <class M>
  auto operator()(const M& mask, detail::Replace /*replace*/) {
    auto masked = (*this)(mask);
    masked.replace = true;
    return masked;
  }

 private:
  friend detail::Inside;
  friend detail::Access;
  auto data() const { return detail::NotDistributed<B>{}; }

  Parts parts_;
};

/// It moves nothing: each block is read as its own transpose.
template <class T, class B>
Matrix<T, Distributed<B>> transpose(const Matrix<T, Distributed<B>>& A) {
  const auto& parts = detail::Inside::parts(A);
  return parts.is_symmetric ? A : Matrix<T, Distributed<B>>(parts.turned());
}

template <class T, class B>
bool has_transpose(const Matrix<T, Distributed<B>>& A) {
  return detail::Inside::parts(A).is_symmetric;
}

}  // namespace dioid
