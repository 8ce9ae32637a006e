// Masked products of distributed matrices. Each rank keeps its block of the mask, and computes the
// same block of the result. The inner dimension is taken in stages, one for each column of the
// grid, and the operands' entries in a stage come to the ranks that need them (van de Geijn and
// Watts, "SUMMA: scalable universal matrix multiplication algorithm", 1997).
#pragma once

#include <dioid/distributed/matrix_ops.hpp>

namespace dioid {
namespace detail {

/// The entries of an operand whose columns belong to the ranks of `stage`, with the rows of a
/// margin. They come from wherever they are.
template <class T, class B>
Matrix<T, B> panel(const BlockEntries<T>& entries, const Margin<B>& margin, const Dimension& inner,
                   Group stage) {
  Grid& grid = *inner.grid;
  const Group group = margin.group();
  const Ownership& owners = margin.dimension().owners;
  const GroupIndices rows(margin.dimension(), group);
  const GroupIndices columns(inner, stage);
  const Destinations row_of(owners, rows,
                            [&](int owner) { return owner - group.member(owner) * group.step; });
  const Destinations column_of(inner.owners, columns, [&](int owner) {
    return int{stage.rank(stage.member(owner)) == owner};
  });
  const auto emit = [&](Count e, const auto& put) {
    const auto [i, k, value] = entries(e);
    const auto [is_in_stage, column] = column_of(k);
    if (!is_in_stage) return;
    const auto [first, row] = row_of(i);
    for (int m = 0; m < group.size; ++m) put(first + m * group.step, row, column, value);
  };
  return Matrix<T, B>(transfer<B>(
      route<T>(grid, {rows.size(), columns.size()}, entries.size(), entries.uniform(), emit)
          .into_rows(
              op::second, {margin.size(), columns.size()},
              [&](Index row) { return margin.find(row); }, op::identity)));
}

template <class Add, class Multiply, class L, class R, class B>
struct SpreadMaskedProduct {
  MatrixParts<bool, B> mask;
  Semiring<Add, Multiply> semiring;
  MatrixParts<L, B> left;
  /// By its columns.
  MatrixParts<R, B> right;

  /// Calls `visit(a, b)` for local matrices whose products add up to this rank's block.
  void for_each_stage(const auto& visit) const {
    Grid& grid = mask.grid();
    if (grid.size() == 1) return visit(left.block, transpose(right.block));
    const BlockEntries of_left(left);
    const BlockEntries of_right(right);
    const Dimension& inner = left.columns->dimension();
    for (Group stage{0, grid.row().size, grid.column().size}; stage.first < stage.step;
         ++stage.first) {
      const Matrix<L, B> a = panel(of_left, *mask.rows, inner, stage);
      visit(a, transpose(panel(of_right, *mask.columns, inner, stage)));
    }
  }
};

}  // namespace detail

template <class M, class Add, class Multiply, class L, class R, class B>
auto masked_product(detail::Mask<Matrix<M, Distributed<B>>, false> mask,
                    Semiring<Add, Multiply> semiring, const Matrix<L, Distributed<B>>& left,
                    const Matrix<R, Distributed<B>>& right) {
  using namespace detail;
  static_assert(std::invocable<const Multiply&, L, R>,
                "dioid: a distributed masked product gives its multiply no indices");
  constexpr const char* operation = "masked_product";
  if (mask.complement)
    throw InvalidArgument("masked_product: a distributed mask has no complement");
  check_size(operation, "a column of the right operand", right.nrows(), left.ncols());
  check_size(operation, "a column of the mask", mask.source.nrows(), left.nrows());
  check_size(operation, "a row of the mask", mask.source.ncols(), right.ncols());
  const Matrix<bool, Distributed<B>> entries = mask.source.pattern();
  return SpreadMaskedProduct<Add, Multiply, L, R, B>{
      Inside::parts(entries), semiring, Inside::parts(left), Inside::parts(right).turned()};
}

template <class T, class B>
detail::Mask<Matrix<T, Distributed<B>>, false> structure(const Matrix<T, Distributed<B>>& source) {
  return {source};
}

/// The monoid is that of the semiring, as the stages each have only part of an entry.
template <Element S, class Add, class Multiply, class L, class R, class B>
void reduce(S& result, Add add,
            const detail::SpreadMaskedProduct<Add, Multiply, L, R, B>& product) {
  S sum = add.template identity<S>();
  product.for_each_stage([&](const Matrix<L, B>& a, const Matrix<R, B>& b) {
    reduce(sum, add, add, masked_product(structure(product.mask.block), product.semiring, a, b));
  });
  result = detail::over_ranks(product.mask.grid(), sum, add);
}

/// The mask is the structure of a matrix.
template <class W, class M, class Add, class Multiply, class L, class R, class B>
void mxm(const detail::Masked<Matrix<W, Distributed<B>>,
                              detail::Mask<Matrix<M, Distributed<B>>, false>>& C,
         Semiring<Add, Multiply> semiring, const Matrix<L, Distributed<B>>& left,
         const Matrix<R, Distributed<B>>& right) {
  using namespace detail;
  const auto product = masked_product(C.mask, semiring, left, right);
  const MatrixParts<M, B>& mask = input_for("mxm", C.target, C.mask.source);
  Matrix<W, B> block(mask.block.nrows(), mask.block.ncols());
  product.for_each_stage([&](const Matrix<L, B>& a, const Matrix<R, B>& b) {
    mxm(block(structure(product.mask.block)), semiring.add, semiring, a, b);
  });
  const Matrix<W, Distributed<B>> result(MatrixParts<W, B>{mask.rows, mask.columns, block});
  if (C.replace || C.target.nvals() == 0) return void(C.target = result);
  combine_blocks("mxm", C.target, C.target, C.mask.source,
                 [](auto& kept, const auto& old, const auto& named) {
                   apply(kept(!structure(named)), op::identity, old);
                 });
  ewise_add(C.target, op::second, C.target, result);
}

}  // namespace dioid
