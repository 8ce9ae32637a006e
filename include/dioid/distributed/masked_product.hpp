// The total of a masked product of distributed matrices, which is never stored. Each rank keeps its
// block of the mask. The inner dimension is taken in stages, one for each column of the grid, and
// the operands' entries in a stage come to the ranks that need them (van de Geijn and Watts,
// "SUMMA: scalable universal matrix multiplication algorithm", 1997).
#pragma once

#include <dioid/distributed/matrix_ops.hpp>

namespace dioid {
namespace detail {

template <class Add, class Multiply, class L, class R, class B>
struct SpreadMaskedProduct {
  MatrixParts<bool, B> mask;
  Semiring<Add, Multiply> semiring;
  MatrixParts<L, B> left;
  /// By its columns.
  MatrixParts<R, B> right;
};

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
  Delivery<T> in = route<T>(grid, entries.size(), entries.uniform(), [&](Count e, const auto& put) {
    const auto [i, k, value] = entries(e);
    const int holder = inner.owners.owner(k);
    if (stage.rank(stage.member(holder)) != holder) return;
    const int owner = owners.owner(i);
    const Group parallel{owner - group.member(owner) * group.step, group.step, group.size};
    for (int m = 0; m < group.size; ++m) {
      put(parallel.rank(m), rows(owner, i), columns(holder, k), value);
    }
  });
  Coordinates<T> kept = in.coordinates();
  kept.count = 0;
  for (Count e = 0; e < in.rows.size(); ++e) {
    const Index row = margin.find(in.rows.data()[e]);
    in.rows.data()[kept.count] = row;
    in.columns.data()[kept.count] = in.columns.data()[e];
    if (in.values.data()) in.values.data()[kept.count] = in.values.data()[e];
    kept.count += row != no_index;
  }
  return Matrix<T, B>(
      transfer<B>(assemble<Cpu>({margin.size(), columns.size()}, kept, op::second)));
}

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
  using namespace detail;
  const auto& [mask, semiring, left, right] = product;
  Grid& grid = mask.grid();
  const auto view = [&](const Matrix<L, B>& a, const Matrix<R, B>& b) {
    return masked_product(structure(product.mask.block), product.semiring, a, transpose(b));
  };
  if (grid.size() == 1) return reduce(result, add, view(left.block, right.block));
  const BlockEntries of_left(left);
  const BlockEntries of_right(right);
  const Dimension& inner = left.columns->dimension();
  S sum = add.template identity<S>();
  for (Group stage{0, grid.row().size, grid.column().size}; stage.first < stage.step;
       ++stage.first) {
    const Matrix<L, B> a = panel(of_left, *mask.rows, inner, stage);
    reduce(sum, add, add, view(a, panel(of_right, *mask.columns, inner, stage)));
  }
  result = over_ranks(grid, sum, add);
}

}  // namespace dioid
