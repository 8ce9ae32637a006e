// Building distributed matrices, and the operations on their entries. An output has no mask.
#pragma once

#include <dioid/distributed/assembly.hpp>
#include <dioid/distributed/elementwise.hpp>

namespace dioid {
namespace detail {

template <class F>
struct AtGlobalIndices {
  F f;
  GlobalIndices rows;
  GlobalIndices columns;

  template <class T>
  DIOID_FUNCTION auto operator()(const T& value, Index i, Index j) const {
    return f(value, rows(i), columns(j));
  }
};

/// A function of the entries of A that may take their indices.
template <class F, class T, class B>
auto local_function(F f, const MatrixParts<T, B>& A) {
  if constexpr (std::invocable<const F&, T>) {
    return f;
  } else {
    return AtGlobalIndices<F>{f, A.rows->ids(), A.columns->ids()};
  }
}

template <class W, class T, class B>
const MatrixParts<T, B>& input_for(const char* operation, const Matrix<W, Distributed<B>>& C,
                                   const Matrix<T, Distributed<B>>& A) {
  const MatrixParts<T, B>& in = Inside::parts(A);
  Inside::parts(C).rows->dimension().check(operation, "an input's side", in.rows->dimension());
  Inside::parts(C).columns->dimension().check(operation, "an input's side",
                                              in.columns->dimension());
  return in;
}

/// C = `combine(block, a, b)`, once A and B have the same margins.
template <class W, class L, class R, class B, class Combine>
void combine_blocks(const char* operation, Matrix<W, Distributed<B>>& C,
                    const Matrix<L, Distributed<B>>& left, const Matrix<R, Distributed<B>>& right,
                    const Combine& combine) {
  MatrixParts<L, B> a = input_for(operation, C, left);
  MatrixParts<R, B> b = input_for(operation, C, right);
  const bool is_symmetric = a.is_symmetric && b.is_symmetric;
  if (a.grid().size() > 1 && (a.rows != b.rows || a.columns != b.columns)) {
    const Assembly assembly(a.rows->dimension(), a.columns->dimension());
    const auto send = [&](const auto& entries) {
      return assembly.send(entries.size(), entries.uniform(), entries);
    };
    Delivery<L> of_a = send(BlockEntries(a));
    Delivery<R> of_b = send(BlockEntries(b));
    const auto margins = assembly.margins<B>(of_a, of_b);
    a = Assembly::parts(margins, std::move(of_a), op::second);
    b = Assembly::parts(margins, std::move(of_b), op::second);
  }
  Matrix<W, B> block(a.block.nrows(), a.block.ncols());
  combine(block, a.block, b.block);
  Inside::parts(C) = {a.rows, a.columns, block, is_symmetric};
}

}  // namespace detail

/// Replaces the entries of A by those that all the ranks give, each its own share of any size.
/// Those at one position are folded with `duplicate`, in no certain order.
template <class T, class B, class Duplicate = op::Plus>
void build_from_shares(Matrix<T, Distributed<B>>& A, std::span<const Count> rows,
                       std::span<const Count> columns,
                       std::type_identity_t<std::span<const T>> values, Duplicate duplicate = {},
                       Symmetry symmetry = Symmetry::general) {
  using namespace detail;
  constexpr const char* operation = "build_from_shares";
  check_size(operation, "the list of columns", columns.size(), rows.size());
  check_size(operation, "the list of values", values.size(), rows.size());
  if (symmetry != Symmetry::general) check_size(operation, "a row", A.ncols(), A.nrows());
  for (const Count i : rows) check_index(operation, "row", i, A.nrows());
  for (const Count j : columns) check_index(operation, "column", j, A.ncols());
  const Assembly assembly(Inside::parts(A).rows->dimension(),
                          Inside::parts(A).columns->dimension());
  const auto entry = [&](Count e) { return GlobalEntry<T>{rows[e], columns[e], values[e]}; };
  A = assembly.finish<B>(assembly.send<T>(rows.size(), {}, entry, symmetry), duplicate, symmetry);
}

/// Spreads the matrix that rank 0 gives. What the others give is ignored.
template <class B = Cpu, class T>
Matrix<T, Distributed<B>> distribute(const Matrix<T>& whole) {
  using namespace detail;
  const GridPtr grid = Grid::current();
  const auto of_first = [&](auto own) { return over_ranks(*grid, own, op::first); };
  Matrix<T, Distributed<B>> A(of_first(whole.nrows()), of_first(whole.ncols()));
  MatrixParts<T, B>& parts = Inside::parts(A);
  const Csr<T, Cpu> rows = Access::data(whole).by_rows();
  if (grid->size() == 1) {
    parts.block = whole.template to<B>();
  } else {
    const Buffer<Index, Cpu> row_of = row_indices(*rows.sparsity);
    const auto entry = [&](Count e) {
      return GlobalEntry<T>{row_of.data()[e], rows.columns()[e], rows.values()[e]};
    };
    const Assembly assembly(parts.rows->dimension(), parts.columns->dimension());
    A = assembly.finish<B>(
        assembly.send(grid->rank() == 0 ? rows.nvals() : 0,
                      rows.stored ? std::nullopt : std::optional(rows.uniform), entry),
        op::second, Symmetry::general);
  }
  parts.is_symmetric = of_first(rows.known_symmetric());
  return A;
}

template <class W, class B, class F, class T>
void apply(Matrix<W, Distributed<B>>& C, F f, const Matrix<T, Distributed<B>>& A) {
  const auto& in = detail::input_for("apply", C, A);
  Matrix<W, B> block(in.block.nrows(), in.block.ncols());
  apply(block, detail::local_function(f, in), in.block);
  detail::Inside::parts(C) = in.with_values(block, std::invocable<const F&, T>);
}

template <class W, class B, class F, class T>
void select(Matrix<W, Distributed<B>>& C, F keep, const Matrix<T, Distributed<B>>& A) {
  const auto& in = detail::input_for("select", C, A);
  Matrix<W, B> block(in.block.nrows(), in.block.ncols());
  select(block, detail::local_function(keep, in), in.block);
  detail::Inside::parts(C) = {in.rows, in.columns, block,
                              in.is_symmetric && std::invocable<const F&, T>};
}

/// Unlike the local one, it stores its entries.
template <class T, class B, class Keep>
Matrix<T, Distributed<B>> subset(const Matrix<T, Distributed<B>>& A, Keep keep) {
  Matrix<T, Distributed<B>> kept = A;
  select(kept, keep, A);
  return kept;
}

template <class W, class B, class Op, class L, class R>
void ewise_add(Matrix<W, Distributed<B>>& C, Op op, const Matrix<L, Distributed<B>>& left,
               const Matrix<R, Distributed<B>>& right) {
  detail::combine_blocks("ewise_add", C, left, right,
                         [&](auto& c, const auto& a, const auto& b) { ewise_add(c, op, a, b); });
}

template <class W, class B, class Op, class L, class R>
void ewise_mult(Matrix<W, Distributed<B>>& C, Op op, const Matrix<L, Distributed<B>>& left,
                const Matrix<R, Distributed<B>>& right) {
  detail::combine_blocks("ewise_mult", C, left, right,
                         [&](auto& c, const auto& a, const auto& b) { ewise_mult(c, op, a, b); });
}

template <Element S, Monoid Add, class T, class B>
void reduce(S& result, Add add, const Matrix<T, Distributed<B>>& A) {
  detail::reduce_over_ranks(result, op::second, add, detail::Inside::parts(A).grid(), A.local());
}

/// Lets a functor read a distributed vector at the indices of the entries that it is called for.
/// Each rank gathers the parts of its row and its column of the grid.
template <class T, class B>
class Lookup<T, Distributed<B>> {
 public:
  explicit Lookup(const Vector<T, Distributed<B>>& u) : Lookup(u, detail::dimension_of(u)) {}

  DIOID_FUNCTION bool contains(Count i) const {
    const Place at = place(i);
    return parts_[at.part].contains(at.index);
  }

  DIOID_FUNCTION T operator[](Count i) const {
    const Place at = place(i);
    return parts_[at.part][at.index];
  }

 private:
  struct Place {
    bool part;
    Index index;
  };

  Lookup(const Vector<T, Distributed<B>>& u, const detail::Dimension& dimension)
      : owners_(dimension.owners),
        row_(dimension.grid->row()),
        numbers_{{dimension, row_}, {dimension, dimension.grid->column()}},
        parts_{Lookup<T>(gathered(u)[0]), Lookup<T>(gathered(u)[1])} {}

  DIOID_FUNCTION Place place(Count i) const {
    const int owner = owners_.owner(i);
    const bool part = row_.rank(row_.member(owner)) != owner;
    return {part, numbers_[part](owner, i)};
  }

  const std::array<Vector<T, B>, 2>& gathered(const Vector<T, Distributed<B>>& u) const {
    using namespace detail;
    Grid& grid = *dimension_of(u).grid;
    const auto among = [&](Group group) {
      Segments segments;
      for (int m = 0; m < group.size; ++m) {
        segments.add(owners_.local_size(group.rank(m)));
        segments.starts.back() = (m + 1) * numbers_[0].stride();
      }
      const auto all = [&](int) { return Window{owners_.local_size()}; };
      return Vector<T, B>(
          joined(exchange_windows(grid, group, Access::data(u.local()), all), segments));
    };
    auto& kept = Inside::gathered(u);
    if (!kept) {
      kept.reset(new std::array<Vector<T, B>, 2>{among(grid.row()), among(grid.column())});
    }
    return *kept;
  }

  detail::Ownership owners_;
  detail::Group row_;
  detail::GroupIndices numbers_[2];
  Lookup<T> parts_[2];
};

template <class T, class B>
Lookup(const Vector<T, Distributed<B>>&) -> Lookup<T, Distributed<B>>;

}  // namespace dioid
