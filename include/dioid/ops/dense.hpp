// The operations with a dense operand: sparse times dense (SpMM), dense times dense at a mask's
// entries (SDDMM), and the few that fill or read a dense matrix.
#pragma once

#include <dioid/containers/dense_matrix.hpp>
#include <dioid/ops/views.hpp>
#include <dioid/schedule/observed_step.hpp>

#include <vector>

namespace dioid {
namespace detail {

/// The portable SpMM has a call for each column and each piece of a row, so that neighbouring
/// calls read neighbouring values, and no call has much more to do than another.
template <class Terms, class L, class R, class B>
void spmm_by_pieces(const DenseProduct<Terms, L, R, B>& product) {
  using Z = typename Terms::Sum;
  constexpr Count piece = 256;
  const Terms terms = product.terms;
  const Rows rows = product.sparse.rows();
  const Values<L> values = product.sparse.values();
  const Count nrows = product.sparse.shape().rows;
  const Count width = product.width;
  const R* X = product.right;
  Z* out = product.result;
  const auto sum_until = [=] DIOID_FUNCTION(Index i, Index j, Count e, Count end) {
    Maybe<Z> sum;
    for (; e < end; ++e) {
      const Index k = rows.columns[e];
      sum.fold(terms.add, terms(values[e], X[k * width + j], i, k, j));
    }
    return sum;
  };
  // Piece p is the entries from p * piece on, if they are all in one row.
  const Count pieces =
      product.sparse.sparsity->longest_row() >= piece ? product.sparse.nvals() / piece : 0;
  const auto partial = tabulate<Z, B>(pieces * width, [=] DIOID_FUNCTION(Count cell) {
    const Count e = cell / width * piece;
    const Count i = lower_bound(rows.offsets, 1, nrows, e + 1) - 1;
    return e + piece <= rows.end(i) ? sum_until(i, cell % width, e, e + piece).value : Z{};
  });
  const Z* of_piece = partial.data();
  B::for_each(nrows * width, [=] DIOID_FUNCTION(Count cell) {
    const Index i = cell / width;
    const Index j = cell % width;
    const Count end = rows.end(i);
    Count e = op::Min{}(divide_up(rows.begin(i), piece) * piece, end);
    Maybe<Z> sum = sum_until(i, j, rows.begin(i), e);
    for (; e + piece <= end; e += piece) sum.fold(terms.add, of_piece[e / piece * width + j]);
    sum.fold(terms.add, sum_until(i, j, e, end));
    out[cell] = sum.present ? sum.value : terms.add.template identity<Z>();
  });
}

template <class Terms, class L, class R, class B>
void spmm(Terms terms, const Csr<L, B>& A, const DenseData<R, B>& X,
          const DenseData<typename Terms::Sum, B>& Y) {
  if (Y.size() == 0) return;
  ObservedStep<B> observed("mxm");
  const DenseProduct<Terms, L, R, B> product{terms, A, X.array->data(), X.shape.columns,
                                             Y.array->data()};
  bool is_done = false;
  if constexpr (MultipliesDense<B>) is_done = B::spmm(product);
  if (!is_done) spmm_by_pieces(product);
  observed.effort.edges = A.nvals();
  if (observed.active()) observed.report(A.shape().rows, Direction::pull);
}

/// `right` has a row for each column of the result.
template <class Terms, class L, class R, class B, class Z = typename Terms::Sum>
Csr<Z, B> sddmm(Terms terms, const SparsityPtr<B>& mask, const DenseData<L, B>& left,
                const DenseData<R, B>& right) {
  const Index width = left.shape.columns;
  if (width == 0 || mask->nvals() == 0) return {Sparsity<B>::empty(mask->shape()), nullptr};
  const L* X = left.array->data();
  const R* Y = right.array->data();
  if constexpr (MultipliesDense<B> && DenseProduct<Terms, L, R, B>::is_real &&
                std::is_same_v<L, R> && Terms::reads_left) {
    Buffer<Z, B> dots(mask->nvals());
    if (B::sddmm(SampledDots<Z, B>{*mask, X, Y, width, dots.data()})) {
      return {mask, EntryValues<Z, B>::make(std::move(dots))};
    }
  }
  return generate_entries<Z>(mask, [=] DIOID_FUNCTION(Index i, Index j, Count) {
    Maybe<Z> sum;
    for (Index k = 0; k < width; ++k) {
      sum.fold(terms.add, terms(X[Count{i} * width + k], Y[Count{j} * width + k], i, k, j));
    }
    return sum.value;
  });
}

template <class W, class Z, class B, class Accum>
void write(DenseData<W, B>& out, Accum accum, const DenseData<Z, B>& result) {
  check_conversion<W, Z, Accumulated<Accum, W, Z>>();
  const Cells<W> old = out.cells();
  const Cells<Z> terms = result.cells();
  const auto join = overwrite_unless(accum);
  out = DenseData<W, B>::generate(
      out.shape, [=] DIOID_FUNCTION(Index i, Index j) { return join(old(i, j), terms(i, j)); });
}

template <class T, class B>
struct DenseColumn {
  DenseData<T, B>& matrix;
  Index index;
};

}  // namespace detail

/// Y = A X over a semiring, for a sparse matrix or view A. An empty row of A gives the monoid's
/// identity.
template <class W, class B, class Accum, class Add, class Multiply, detail::MatrixInput Left,
          class R>
void mxm(DenseMatrix<W, B>& Y, Accum accum, Semiring<Add, Multiply> semiring, const Left& A,
         const DenseMatrix<R, B>& X) {
  using namespace detail;
  const auto& matrix = stored<W>(A);
  using L = typename std::remove_cvref_t<decltype(matrix)>::value_type;
  using Z = ProductType<Add, Multiply, L, R, W>;
  using Terms = MatrixTerms<Z, Add, Multiply>;
  DenseData<W, B>& out = Access::data(Y);
  check_size("mxm", "the right operand", Access::data(X).shape, {matrix.ncols(), X.ncols()});
  check_size("mxm", "the output", out.shape, {matrix.nrows(), X.ncols()});
  const auto sparse = values_if<Terms::reads_left>(Access::data(matrix)).by_rows();
  const DenseData<R, B> dense = Access::data(X).by_rows();
  const Terms terms{semiring.add, semiring.multiply};
  if constexpr (std::is_same_v<Z, W> && !accumulates<Accum>) {
    // Fresh memory can cost more than the product.
    if (!out.is_writable() || out.flipped) out = out.of(out.shape, Buffer<W, B>(out.size()));
    spmm(terms, sparse, dense, out);
  } else {
    const auto result = DenseData<Z, B>::of(out.shape, Buffer<Z, B>(out.size()));
    spmm(terms, sparse, dense, result);
    write(out, accum, result);
  }
}

template <class W, class B, class Add, class Multiply, detail::MatrixInput Left, class R>
void mxm(DenseMatrix<W, B>& Y, Semiring<Add, Multiply> semiring, const Left& A,
         const DenseMatrix<R, B>& X) {
  mxm(Y, detail::NoAccumulator{}, semiring, A, X);
}

/// C = X Y over a semiring, at the entries of C's mask. It is quickest if Y is the transpose of a
/// matrix that is stored by rows.
template <MatrixOutput Out, class Accum, class Add, class Multiply, class L, class R, class B>
requires Multiplies<Multiply, L, R>
void mxm(Out&& C, Accum accum, Semiring<Add, Multiply> semiring, const DenseMatrix<L, B>& X,
         const DenseMatrix<R, B>& Y) {
  using namespace detail;
  auto out = target("mxm", C);
  check_size("mxm", "the right operand", Access::data(Y).shape, {X.ncols(), Y.ncols()});
  check_size("mxm", "the output", out.shape(), {X.nrows(), Y.ncols()});
  if (!out.mask.is_positive()) {
    throw InvalidArgument("mxm: a product of dense matrices needs a mask that is not complemented");
  }
  using Terms = MatrixTerms<ProductType<Add, Multiply, L, R, OutputValue<Out>>, Add, Multiply>;
  write(out, accum,
        sddmm(Terms{semiring.add, semiring.multiply}, out.mask.entries(), Access::data(X).by_rows(),
              Access::data(Y).transposed().by_rows()));
}

template <MatrixOutput Out, class Add, class Multiply, class L, class R, class B>
requires Multiplies<Multiply, L, R>
void mxm(Out&& C, Semiring<Add, Multiply> semiring, const DenseMatrix<L, B>& X,
         const DenseMatrix<R, B>& Y) {
  mxm(C, detail::NoAccumulator{}, semiring, X, Y);
}

/// Each value becomes `f(value)` or, if `f` takes them, `f(value, i, j)`.
template <class W, class B, class F, class T>
void apply(DenseMatrix<W, B>& Y, F f, const DenseMatrix<T, B>& X) {
  using namespace detail;
  check_conversion<W, EntryResult<F, T, Index, Index>>();
  const DenseData<T, B>& input = Access::data(X);
  check_size("apply", "an input", input.shape, Access::data(Y).shape);
  const Cells<T> x = input.cells();
  Access::data(Y) = DenseData<W, B>::generate(input.shape, [=] DIOID_FUNCTION(Index i, Index j) {
    return call_on_entry(f, x(i, j), i, j);
  });
}

/// Column j of X as the output of `assign`.
template <class T, class B>
detail::DenseColumn<T, B> matrix_column(DenseMatrix<T, B>& X, Index j) {
  detail::check_index("assign", "column", j, X.ncols());
  return {detail::Access::data(X), j};
}

/// The column takes the entries of `u`, and keeps its other values.
template <class T, class B>
void assign(detail::DenseColumn<T, B> column, const Vector<T, B>& u) {
  using namespace detail;
  DenseData<T, B>& X = column.matrix;
  check_size("assign", "the input vector", u.size(), X.shape.rows);
  if (!X.is_writable()) X = DenseData<T, B>::generate(X.shape, X.cells());
  const Cells<T> x = X.cells();
  const Index j = column.index;
  const VectorData<T, B>& data = Access::data(u);
  const SlotValues<T> values = data.along(data.set());
  data.set().visit([=] DIOID_FUNCTION(Count slot, Index i) { x(i, j) = values(slot, i); });
}

/// The values on the host, one row after another.
template <class T, class B>
std::vector<T> to_dense(const DenseMatrix<T, B>& X) {
  const detail::DenseData<T, B> rows = detail::Access::data(X).by_rows();
  return detail::download<B>(rows.array->data(), rows.size());
}

}  // namespace dioid
