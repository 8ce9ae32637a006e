// The rest of the operators that GraphBLAS defines: on bits, on positions, and a few others.
#pragma once

#include <dioid/algebra/predicates.hpp>
#include <dioid/algebra/semiring.hpp>

#include <concepts>
#include <cstdint>

namespace dioid {
namespace detail {

enum class Coordinate { row, column, diagonal };

/// `f` of one coordinate of an entry. A vector's entries are in column 0.
template <Coordinate coordinate, class F>
struct OfPosition {
  F f;
  template <class T>
  DIOID_FUNCTION constexpr auto operator()(T /*value*/, std::int64_t i, std::int64_t j = 0) const {
    if constexpr (coordinate == Coordinate::row) return f(i);
    if constexpr (coordinate == Coordinate::column) return f(j);
    if constexpr (coordinate == Coordinate::diagonal) return f(j - i);
  }
};

template <Coordinate coordinate, class Op>
constexpr auto of_position(Op op, std::int64_t scalar) {
  return OfPosition<coordinate, BoundSecond<Op, std::int64_t>>{{op, scalar}};
}

}  // namespace detail

namespace op {

/// 1 / x, as `Div` divides.
struct Reciprocal {
  template <class T>
  DIOID_FUNCTION constexpr T operator()(T x) const {
    return Div{}(T(1), x);
  }
};

/// Whether both operands are true, or neither.
struct LogicalXnor {
  using Domain = bool;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T(1);
  }
  DIOID_FUNCTION constexpr bool operator()(bool a, bool b) const { return a == b; }
};

/// ~x.
struct BitNot {
  template <std::integral T>
  DIOID_FUNCTION constexpr T operator()(T x) const {
    if constexpr (std::is_same_v<T, bool>) {
      return !x;
    } else {
      return static_cast<T>(~x);
    }
  }
};

/// a | b.
struct BitOr {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  template <std::integral A, std::integral B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(a | b);
  }
};

/// a & b.
struct BitAnd {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return static_cast<T>(-1);
  }
  template <std::integral A, std::integral B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(a & b);
  }
};

/// a ^ b.
struct BitXor {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  template <std::integral A, std::integral B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(a ^ b);
  }
};

/// ~(a ^ b).
struct BitXnor {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return static_cast<T>(-1);
  }
  template <std::integral A, std::integral B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return BitNot{}(BitXor{}(a, b));
  }
};

/// The operators as values.
inline constexpr Reciprocal reciprocal;
inline constexpr LogicalXnor logical_xnor;
inline constexpr BitNot bit_not;
inline constexpr BitOr bit_or;
inline constexpr BitAnd bit_and;
inline constexpr BitXor bit_xor;
inline constexpr BitXnor bit_xnor;

/// An entry's row, or a vector's index, plus `offset`.
constexpr auto row_index(std::int64_t offset = 0) {
  return detail::of_position<detail::Coordinate::row>(plus, offset);
}

/// An entry's column plus `offset`.
constexpr auto column_index(std::int64_t offset = 0) {
  return detail::of_position<detail::Coordinate::column>(plus, offset);
}

/// An entry's column less its row, plus `offset`.
constexpr auto diagonal_index(std::int64_t offset = 0) {
  return detail::of_position<detail::Coordinate::diagonal>(plus, offset);
}

/// Keeps the rows, or a vector's indices, up to and including `last`.
constexpr auto rows_up_to(std::int64_t last) {
  return detail::of_position<detail::Coordinate::row>(less_equal, last);
}

/// Keeps the other rows.
constexpr auto rows_after(std::int64_t last) {
  return detail::of_position<detail::Coordinate::row>(greater, last);
}

/// Keeps the columns up to and including `last`.
constexpr auto columns_up_to(std::int64_t last) {
  return detail::of_position<detail::Coordinate::column>(less_equal, last);
}

/// Keeps the other columns.
constexpr auto columns_after(std::int64_t last) {
  return detail::of_position<detail::Coordinate::column>(greater, last);
}

}  // namespace op

/// Semirings, each named by its monoid and then its multiply.
inline constexpr auto plus_min = semiring(op::plus, op::min);
inline constexpr auto and_or = semiring(op::logical_and, op::logical_or);
inline constexpr auto xor_and = semiring(op::logical_xor, op::logical_and);
inline constexpr auto xnor_or = semiring(op::logical_xnor, op::logical_or);

}  // namespace dioid
