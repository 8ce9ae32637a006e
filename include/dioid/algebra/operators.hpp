// The built-in operators. Each is a function object over any types for which it makes sense.
// Kernels read the optional members below, which a user's own operator may declare as well:
//
//   ignores_first, ignores_second   that operand is never read, so it is neither loaded nor moved
//   identity<T>()                   the operator is a monoid
//   Domain                          the type in which the monoid's sums are formed
//   selects                         the result is always one of the operands
//   is_terminal(x)                  nothing can change a sum that has reached x
#pragma once

#include <dioid/algebra/types.hpp>

#include <limits>
#include <type_traits>

namespace dioid {

/// The largest value of T: infinity where T has one.
template <class T>
DIOID_FUNCTION constexpr T highest() {
  using Limits = std::numeric_limits<T>;
  static_assert(Limits::is_specialized, "name the identity for this type: monoid(op, identity)");
  return Limits::has_infinity ? Limits::infinity() : Limits::max();
}

/// The smallest value of T: minus infinity where T has one.
template <class T>
DIOID_FUNCTION constexpr T lowest() {
  if constexpr (std::numeric_limits<T>::has_infinity) {
    return -highest<T>();
  } else {
    return std::numeric_limits<T>::lowest();
  }
}

namespace detail {

template <class A, class B>
using Common = std::common_type_t<A, B>;

/// Integer arithmetic goes through an unsigned type, where overflow wraps and is not undefined.
template <class T>
DIOID_FUNCTION constexpr auto wrapping(T x) {
  if constexpr (std::is_integral_v<T>) {
    return static_cast<std::make_unsigned_t<Common<T, unsigned>>>(x);
  } else {
    return x;
  }
}

}  // namespace detail

namespace op {

/// a + b. Integers wrap on overflow, here and in the other arithmetic.
struct Plus {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(detail::wrapping<Z>(a) + detail::wrapping<Z>(b));
  }
};

/// Addition that stops at the ends of the type's range, short of `highest`, which thus stays free
/// to mean "no path". Adding a floating-point infinity still gives infinity.
struct SaturatingPlus {
  template <class Z>
  static constexpr Z top = std::numeric_limits<Z>::max() - std::is_integral_v<Z>;
  template <class Z>
  static constexpr Z bottom = std::numeric_limits<Z>::lowest();

  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    const Z x = a;
    const Z y = b;
    if constexpr (std::is_floating_point_v<Z>) {
      const Z sum = x + y;
      if (sum > top<Z> && x <= top<Z> && y <= top<Z>) return top<Z>;
      return sum < bottom<Z> ? bottom<Z> : sum;
    } else if (y > Z{}) {
      return y > top<Z> || x > top<Z> - y ? top<Z> : static_cast<Z>(x + y);
    } else {
      return x < bottom<Z> - y ? bottom<Z> : static_cast<Z>(x + y);
    }
  }
};

/// Whether `saturating_plus` may have stopped at this value.
struct IsSaturated {
  template <class T>
  DIOID_FUNCTION constexpr bool operator()(T x) const {
    return x == SaturatingPlus::top<T> || (std::is_signed_v<T> && x == SaturatingPlus::bottom<T>);
  }
};

/// a - b.
struct Minus {
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(detail::wrapping<Z>(a) - detail::wrapping<Z>(b));
  }
};

/// a * b.
struct Times {
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T(1);
  }
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    if constexpr (std::is_same_v<Z, bool>) {
      return a && b;
    } else {
      return static_cast<Z>(detail::wrapping<Z>(a) * detail::wrapping<Z>(b));
    }
  }
};

/// An integer divided by zero gives the largest or smallest value, and 0 / 0 gives 0.
struct Div {
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    const Z x = a;
    const Z y = b;
    if constexpr (std::is_integral_v<Z>) {
      if (y == 0) return x == 0 ? x : x > 0 ? highest<Z>() : lowest<Z>();
      if (std::is_signed_v<Z> && y == static_cast<Z>(-1)) return Minus{}(Z{}, x);
    }
    return static_cast<Z>(x / y);
  }
};

/// The lesser operand, by `<`.
struct Min {
  static constexpr bool selects = true;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return highest<T>();
  }
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(b) < static_cast<Z>(a) ? b : a;
  }
};

/// The greater operand, by `<`.
struct Max {
  static constexpr bool selects = true;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return lowest<T>();
  }
  template <class A, class B, class Z = detail::Common<A, B>>
  DIOID_FUNCTION constexpr Z operator()(A a, B b) const {
    return static_cast<Z>(a) < static_cast<Z>(b) ? b : a;
  }
};

/// Either operand, whichever is cheaper. As an accumulator it keeps what is already there.
struct Any {
  static constexpr bool selects = true;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  template <class T>
  DIOID_FUNCTION static constexpr bool is_terminal(const T& /*sum*/) {
    return true;
  }
  template <class A, class B>
  DIOID_FUNCTION constexpr A operator()(A a, B /*b*/) const {
    return a;
  }
};

/// a, whatever b is.
struct First {
  static constexpr bool ignores_second = true;
  template <class A, class B>
  DIOID_FUNCTION constexpr A operator()(A a, B /*b*/) const {
    return a;
  }
};

/// b, whatever a is.
struct Second {
  static constexpr bool ignores_first = true;
  template <class A, class B>
  DIOID_FUNCTION constexpr B operator()(A /*a*/, B b) const {
    return b;
  }
};

/// One, whatever the operands.
struct Pair {
  static constexpr bool ignores_first = true;
  static constexpr bool ignores_second = true;
  template <class A, class B>
  DIOID_FUNCTION constexpr bool operator()(A /*a*/, B /*b*/) const {
    return true;
  }
};

/// The k of A(i, k) * B(k, j): in a traversal, the vertex that the edge comes from.
struct InnerIndex {
  static constexpr bool ignores_first = true;
  static constexpr bool ignores_second = true;
  template <class A, class B>
  DIOID_FUNCTION constexpr Index operator()(A /*a*/, B /*b*/, Index /*i*/, Index k,
                                            Index /*j*/) const {
    return k;
  }
};

/// a || b.
struct LogicalOr {
  using Domain = bool;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  DIOID_FUNCTION static constexpr bool is_terminal(bool sum) { return sum; }
  DIOID_FUNCTION constexpr bool operator()(bool a, bool b) const { return a || b; }
};

/// a && b.
struct LogicalAnd {
  using Domain = bool;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T(1);
  }
  DIOID_FUNCTION static constexpr bool is_terminal(bool sum) { return !sum; }
  DIOID_FUNCTION constexpr bool operator()(bool a, bool b) const { return a && b; }
};

/// Whether just one operand is true.
struct LogicalXor {
  using Domain = bool;
  template <class T>
  DIOID_FUNCTION static constexpr T identity() {
    return T{};
  }
  DIOID_FUNCTION constexpr bool operator()(bool a, bool b) const { return a != b; }
};

/// The operand itself.
struct Identity {
  template <class T>
  DIOID_FUNCTION constexpr T operator()(T x) const {
    return x;
  }
};

/// -x.
struct Negate {
  template <class T>
  DIOID_FUNCTION constexpr T operator()(T x) const {
    return Minus{}(T{}, x);
  }
};

/// |x|.
struct Abs {
  template <class T>
  DIOID_FUNCTION constexpr T operator()(T x) const {
    return Max{}(x, std::is_unsigned_v<T> ? x : Negate{}(x));
  }
};

/// !x.
struct LogicalNot {
  DIOID_FUNCTION constexpr bool operator()(bool x) const { return !x; }
};

/// The operators as values. Inside a functor for the GPU, write `op::Plus{}` for `op::plus`.
inline constexpr Plus plus;
inline constexpr SaturatingPlus saturating_plus;
inline constexpr IsSaturated is_saturated;
inline constexpr Minus minus;
inline constexpr Times times;
inline constexpr Div div;
inline constexpr Min min;
inline constexpr Max max;
inline constexpr Any any;
inline constexpr First first;
inline constexpr Second second;
inline constexpr Pair pair;
inline constexpr InnerIndex inner_index;
inline constexpr LogicalOr logical_or;
inline constexpr LogicalAnd logical_and;
inline constexpr LogicalXor logical_xor;
inline constexpr Identity identity;
inline constexpr Negate negate;
inline constexpr Abs abs;
inline constexpr LogicalNot logical_not;

}  // namespace op
}  // namespace dioid
