// The choice of a kernel for each product.
#pragma once

#include "parts.hpp"
#include "semirings.hpp"

#include <dioid/ops/elementwise.hpp>
#include <dioid/ops/mxm.hpp>
#include <dioid/ops/vxm.hpp>

namespace dioid::graphblas {

/// Settings for one product. If it is `verbose`, they report each step on standard output.
Settings product_settings(Direction direction, bool verbose);

/// Vectors or a matrix, whose values are cells, times a matrix, whose values are a W each.
template <class W, class B, class Allowed>
class Multiplication {
  static constexpr bool by_lines = std::is_same_v<Allowed, detail::VectorMask<B>>;
  template <class T>
  using Of = std::conditional_t<by_lines, Vector<T, B>, Matrix<T, B>>;

 public:
  /// `domain` matters if W is narrower than a cell.
  Multiplication(const Product& semiring, const Matrix<W, B>& right, Allowed allowed,
                 Domain domain = {})
      : semiring_(semiring),
        encoding_(semiring.add),
        right_(right),
        domain_(domain),
        allowed_(std::move(allowed)) {}

  /// For a tuned monoid.
  Of<Cell> of(const Of<Cell>& left) const {
    const Binary& multiply = semiring_.multiply;
    const std::optional<Cell> x = multiply.ignores_first() ? 0 : uniform_of(left);
    const std::optional<Cell> y = multiply.ignores_second() ? 0 : uniform_of(right_);
    if constexpr (std::is_same_v<W, Cell>) {
      if (x && y && encoding_.sum == Sum::least) {
        return with_value(run<bool>(any_pair, left), multiply(*x, *y));
      }
      if constexpr (!by_lines) {
        if (x && y) {
          const DecodeCount decode{multiply(*x, *y), encoding_};
          const Of<Cell> counts = run<Cell>(plus_pair, left);
          return decode.changes() ? mapped(decode, counts) : counts;
        }
      }
    }
    if (encoding_.sum == Sum::real) return mapped(encoding_, sums<Sum::real>(left));
    return decoded(encoding_.sum == Sum::least ? sums<Sum::least>(left) : sums<Sum::integer>(left));
  }

  Of<Cell> decoded(const Of<Cell>& sums) const {
    return encoding_.changes_sums() ? mapped(encoding_, sums) : sums;
  }

  template <class Z, class S, class Left>
  Of<Z> run(S kernel, const Left& left) const {
    Of<Z> result = empty<Z>(left);
    if (left.nvals() == 0 || right_.nvals() == 0) return result;
    const Matrix<W, B> right =
        semiring_.multiply.ignores_second() ? with_value(right_, W{}) : right_;
    auto target = output(result, allowed_, true);
    if constexpr (by_lines) {
      const ScopedSettings scope(
          product_settings(direction(data_of(left).set(), data_of(right)), semiring_.verbose));
      vxm(target, kernel, left, right);
    } else {
      const ScopedSettings scope(product_settings(Direction::automatic, semiring_.verbose));
      mxm(target, kernel, left, right);
    }
    return result;
  }

  template <class F, class X>
  static Of<Cell> mapped(F f, const X& x) {
    Allowed everywhere;
    return Of<Cell>(detail::applied(f, data_of(x), everywhere));
  }

 private:
  template <Sum sum>
  Of<SumOf<sum>> sums(const Of<Cell>& left) const {
    return run<SumOf<sum>>(
        semiring(MonoidFor<sum>{}, Term<sum>{semiring_.multiply, encoding_, domain_}), left);
  }

  template <class T, class Left>
  Of<T> empty([[maybe_unused]] const Left& left) const {
    if constexpr (by_lines) {
      return Of<T>(right_.ncols());
    } else {
      return Of<T>(left.nrows(), right_.ncols());
    }
  }

  /// A transpose costs a few products, and a C program cannot say whether it will ask for many. So
  /// products make do with the rows or the columns that exist, until they have spent as much.
  Direction direction(const detail::IndexSet<B>& frontier,
                      const detail::MatrixData<W, B>& matrix) const {
    const detail::Sparsity<B>& rows = *matrix.csr.sparsity;
    if (matrix.csr.has_transpose() || *semiring_.spent >= 2 * rows.nvals()) {
      return Direction::automatic;
    }
    if (matrix.flipped) {
      *semiring_.spent += rows.nvals();
    } else if (rows.is_skewed()) {
      *semiring_.spent += detail::count_edges(rows, detail::Filter<B>{&frontier});
    } else {
      *semiring_.spent += static_cast<Count>(frontier.count() * rows.mean_length());
    }
    return matrix.flipped ? Direction::pull : Direction::push;
  }

  const Product& semiring_;
  Encoding encoding_;
  const Matrix<W, B>& right_;
  Domain domain_;
  Allowed allowed_;
};

}  // namespace dioid::graphblas
