// Comparisons, the predicates that `select` takes, and the binding of a scalar operand.
#pragma once

#include <dioid/algebra/operators.hpp>

#include <cstdint>

namespace dioid {
namespace detail {

enum class Relation { equal, not_equal, less, less_equal, greater, greater_equal };

template <Relation relation>
struct Compare {
  template <class A, class B>
  DIOID_FUNCTION constexpr bool operator()(A a, B b) const {
    const auto x = static_cast<Common<A, B>>(a);
    const auto y = static_cast<Common<A, B>>(b);
    if constexpr (relation == Relation::equal) return x == y;
    if constexpr (relation == Relation::not_equal) return x != y;
    if constexpr (relation == Relation::less) return x < y;
    if constexpr (relation == Relation::less_equal) return x <= y;
    if constexpr (relation == Relation::greater) return x > y;
    if constexpr (relation == Relation::greater_equal) return x >= y;
  }
};

/// Compares an entry's diagonal, column minus row, with a given one.
template <Relation relation>
struct OnDiagonal {
  std::int64_t diagonal;
  template <class T>
  DIOID_FUNCTION constexpr bool operator()(T /*value*/, Index i, Index j) const {
    return Compare<relation>{}(std::int64_t{j} - std::int64_t{i}, diagonal);
  }
};

template <class Op, class S>
struct BoundFirst {
  Op op;
  S scalar;
  template <class T>
  DIOID_FUNCTION constexpr auto operator()(T x) const {
    return op(scalar, x);
  }
};

template <class Op, class S>
struct BoundSecond {
  Op op;
  S scalar;
  template <class T>
  DIOID_FUNCTION constexpr auto operator()(T x) const {
    return op(x, scalar);
  }
};

}  // namespace detail

namespace op {

/// Comparisons of two values in their common type.
inline constexpr detail::Compare<detail::Relation::equal> equal;
inline constexpr detail::Compare<detail::Relation::not_equal> not_equal;
inline constexpr detail::Compare<detail::Relation::less> less;
inline constexpr detail::Compare<detail::Relation::less_equal> less_equal;
inline constexpr detail::Compare<detail::Relation::greater> greater;
inline constexpr detail::Compare<detail::Relation::greater_equal> greater_equal;

/// Keeps the entries on and below a diagonal: 0 is the main one, -1 the one below it.
constexpr auto tril(std::int64_t diagonal = 0) {
  return detail::OnDiagonal<detail::Relation::less_equal>{diagonal};
}

/// Keeps the entries on and above a diagonal.
constexpr auto triu(std::int64_t diagonal = 0) {
  return detail::OnDiagonal<detail::Relation::greater_equal>{diagonal};
}

/// Keeps the entries on a diagonal.
constexpr auto diag(std::int64_t diagonal = 0) {
  return detail::OnDiagonal<detail::Relation::equal>{diagonal};
}

/// Keeps the entries off a diagonal.
constexpr auto offdiag(std::int64_t diagonal = 0) {
  return detail::OnDiagonal<detail::Relation::not_equal>{diagonal};
}

/// The unary operator x -> op(scalar, x).
template <class Op, Element S>
constexpr auto bind_first(Op op, S scalar) {
  return detail::BoundFirst<Op, S>{op, scalar};
}

/// The unary operator x -> op(x, scalar).
template <class Op, Element S>
constexpr auto bind_second(Op op, S scalar) {
  return detail::BoundSecond<Op, S>{op, scalar};
}

}  // namespace op
}  // namespace dioid
