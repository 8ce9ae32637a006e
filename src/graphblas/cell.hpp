// A value of any type in one C++ type, so that what works on single values, the products and the
// GPU are compiled once and not once for each combination of types. A type is then a run-time
// `Domain`.
#pragma once

#include <dioid/algebra/operators.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <optional>

namespace dioid::graphblas {

/// An integer extended to 64 bits, or the bits of a double, which also holds a float exactly. Casts
/// that widen thus cost nothing. Any other value is its bytes if they fit, and else their address.
using Cell = std::int64_t;

/// As `std::optional<Cell>`, which GCC passes through memory. That doubles the cost of a call that
/// reads or writes one entry.
class MaybeCell {
 public:
  constexpr MaybeCell(std::nullopt_t /*none*/ = std::nullopt) {}
  constexpr MaybeCell(Cell cell) : cell_(cell), present_(1) {}

  explicit operator bool() const { return present_; }
  bool has_value() const { return present_; }
  Cell operator*() const { return cell_; }
  Cell value_or(Cell other) const { return present_ ? cell_ : other; }
  bool operator==(const MaybeCell&) const = default;

 private:
  Cell cell_ = 0;
  Cell present_ = 0;
};

DIOID_FUNCTION inline double real_of(Cell cell) {
  double real;
  memcpy(&real, &cell, sizeof real);
  return real;
}

DIOID_FUNCTION inline Cell cell_of(double real) {
  Cell cell;
  memcpy(&cell, &real, sizeof cell);
  return cell;
}

enum class Kind : std::uint8_t { boolean, signed_integer, unsigned_integer, real, complex, user };

struct Domain {
  Kind kind = Kind::signed_integer;
  /// 64 less the type's own bits.
  std::uint8_t spare_bits = 0;
  /// A cell holds the address of the value.
  bool boxed = false;

  template <class T>
  static constexpr Domain of() {
    if (std::is_same_v<T, bool>) return {Kind::boolean, 63};
    const Kind integer = std::is_signed_v<T> ? Kind::signed_integer : Kind::unsigned_integer;
    return {std::is_floating_point_v<T> ? Kind::real : integer, 64 - 8 * sizeof(T)};
  }

  static constexpr Domain of_bytes(Kind kind, std::size_t size) {
    const std::uint8_t spare = size == 1 ? 56 : size == 2 ? 48 : size <= 4 ? 32 : 0;
    return {kind, spare, size > sizeof(Cell)};
  }

  bool operator==(const Domain&) const = default;

  /// The bytes that a value takes in the host's arrays: 1, 2, 4 or 8.
  std::size_t width() const { return (71 - spare_bits) / 8; }

  /// The domain whose stored values are the cells of this one.
  Domain widened() const {
    return {kind == Kind::boolean ? Kind::unsigned_integer : kind, 0, boxed};
  }

  /// Between a cell and the bits that the host stores, which are an integer W of that width.
  template <class W>
  DIOID_FUNCTION Cell widen(W bits) const {
    if constexpr (sizeof(W) == sizeof(Cell)) return bits;
    if constexpr (sizeof(W) == sizeof(float)) {
      float real;
      memcpy(&real, &bits, sizeof real);
      if (is_real()) return cell_of(real);
    }
    return is_signed() ? Cell{static_cast<std::make_signed_t<W>>(bits)} : Cell{bits};
  }

  template <class W>
  W narrow(Cell cell) const {
    auto bits = static_cast<W>(cell);
    if constexpr (sizeof(W) == sizeof(float)) {
      const auto real = static_cast<float>(real_of(cell));
      if (is_real()) memcpy(&bits, &real, sizeof bits);
    }
    return bits;
  }

  /// A cell that begins with the bytes of the value, unless that is boxed.
  Cell as_argument(Cell cell) const {
    return is_real() && spare_bits ? narrow<std::uint32_t>(cell) : cell;
  }

  /// The GPU knows nothing of the others.
  bool is_plain() const { return kind < Kind::complex; }
  DIOID_FUNCTION bool is_real() const { return kind == Kind::real; }
  DIOID_FUNCTION bool is_signed() const { return kind == Kind::signed_integer; }

  /// The integer that has the low bits of `bits`.
  DIOID_FUNCTION Cell wrap(std::uint64_t bits) const {
    bits <<= spare_bits;
    return is_signed() ? static_cast<Cell>(bits) >> spare_bits : Cell(bits >> spare_bits);
  }

  template <class T>
  DIOID_FUNCTION Cell round(T value) const {
    return cell_of(spare_bits ? static_cast<float>(value) : static_cast<double>(value));
  }

  DIOID_FUNCTION Cell highest() const { return ~std::uint64_t{0} >> (spare_bits + is_signed()); }
  DIOID_FUNCTION Cell lowest() const { return is_signed() ? ~highest() : 0; }

  DIOID_FUNCTION bool less(Cell x, Cell y) const {
    return is_signed() ? x < y : std::uint64_t(x) < std::uint64_t(y);
  }

  /// Where C leaves the conversion undefined, this gives the nearest integer, and 0 for NaN.
  DIOID_FUNCTION Cell truncate(double real) const {
    if (real <= static_cast<double>(lowest())) return lowest();
    if (real >= static_cast<double>(std::uint64_t(highest()))) return highest();
    if (real != real) return 0;
    return is_signed() ? static_cast<Cell>(real) : Cell(static_cast<std::uint64_t>(real));
  }
};

/// Calls `f` with a value of the integer type in which the host stores a domain's values.
template <class F>
decltype(auto) with_width(Domain domain, F f) {
  switch (domain.width()) {
    case 1:
      return f(std::uint8_t{});
    case 2:
      return f(std::uint16_t{});
    case 4:
      return f(std::uint32_t{});
    default:
      return f(Cell{});
  }
}

/// Values on the host: an array at their own width or, where all are equal, that one value.
struct Elements {
  Domain domain;
  const void* array = nullptr;
  Cell uniform = 0;

  Cell operator[](Count position) const {
    if (!array) return uniform;
    return with_width(
        domain, [&]<class W>(W) { return domain.widen(static_cast<const W*>(array)[position]); });
  }

  Elements from(Count position) const {
    if (!array) return *this;
    return {domain, static_cast<const std::byte*>(array) + position * domain.width()};
  }
};

class Boxes;

/// C's conversion from one domain to another. By default it changes nothing.
class Cast {
 public:
  Cast() = default;
  /// Results that need boxes get them from `home` or, without one, for the length of the call.
  Cast(Domain from, Domain to, Boxes* home = nullptr);

  Domain from() const { return from_; }
  Domain to() const { return to_; }
  /// Whether it changes a cell.
  DIOID_FUNCTION bool changes() const { return changes_; }

  DIOID_FUNCTION Cell operator()(Cell x) const {
    if (!changes_) return x;
#ifndef __CUDA_ARCH__
    if (from_.kind == Kind::complex || to_.kind == Kind::complex) return with_complex(x);
#endif
    if (to_.kind == Kind::boolean) return from_.is_real() ? real_of(x) != 0 : x != 0;
    if (from_.is_real()) return to_.is_real() ? to_.round(real_of(x)) : to_.truncate(real_of(x));
    if (!to_.is_real()) return to_.wrap(x);
    return from_.is_signed() ? to_.round(x) : to_.round(std::uint64_t(x));
  }

 private:
  Cell with_complex(Cell x) const;

  Domain from_;
  Domain to_;
  bool changes_ = false;
  Boxes* boxes_ = nullptr;
};

// clang-format off
enum class Opcode : std::uint8_t {
  first, second, one, plus, minus, times, divide, min, max,
  equal, not_equal, less, less_equal, greater, greater_equal,
  bit_or, bit_and, bit_xor, bit_xnor,
  // These read only their first operand.
  absolute, negate, reciprocal, complement,
  /// As a monoid it may take any term, and otherwise it is `second`.
  any,
  /// Needs the host: a C function, or a copy of a boxed value.
  call
};
// clang-format on

constexpr bool compares(Opcode code) {
  return code >= Opcode::equal && code <= Opcode::greater_equal;
}

// Rounding a double's sum, product or quotient of two floats gives what float arithmetic does.
[[gnu::always_inline]] DIOID_FUNCTION inline Cell compute_real(Opcode code, Domain domain, Cell a,
                                                               Cell b) {
  const double x = real_of(a);
  const double y = real_of(b);
  // clang-format off
  switch (code) {
    case Opcode::second:        return b;
    case Opcode::one:           return cell_of(1);
    case Opcode::plus:          return domain.round(x + y);
    case Opcode::minus:         return domain.round(x - y);
    case Opcode::times:         return domain.round(x * y);
    case Opcode::divide:        return domain.round(x / y);
    case Opcode::min:           return x < y || y != y ? a : b;  // NaN loses, on either side
    case Opcode::max:           return x > y || y != y ? a : b;
    case Opcode::equal:         return x == y;
    case Opcode::not_equal:     return x != y;
    case Opcode::less:          return x < y;
    case Opcode::less_equal:    return x <= y;
    case Opcode::greater:       return x > y;
    case Opcode::greater_equal: return x >= y;
    case Opcode::absolute:      return a & INT64_MAX;
    case Opcode::negate:        return a ^ INT64_MIN;
    case Opcode::reciprocal:    return domain.round(1 / x);
    default:                    return a;
  }
  // clang-format on
}

DIOID_FUNCTION inline Cell divide_integers(Domain domain, Cell x, Cell y) {
  if (y == 0 && x != 0) return domain.less(x, 0) ? domain.lowest() : domain.highest();
  return domain.wrap(domain.is_signed() ? std::uint64_t(op::Div{}(x, y))
                                        : op::Div{}(std::uint64_t(x), std::uint64_t(y)));
}

[[gnu::always_inline]] DIOID_FUNCTION inline Cell compute_integer(Opcode code, Domain domain,
                                                                  Cell x, Cell y) {
  // clang-format off
  switch (code) {
    case Opcode::second:        return y;
    case Opcode::one:           return 1;
    case Opcode::plus:          return domain.wrap(op::Plus{}(x, y));
    case Opcode::minus:         return domain.wrap(op::Minus{}(x, y));
    case Opcode::times:         return domain.wrap(op::Times{}(x, y));
    case Opcode::divide:        return divide_integers(domain, x, y);
    case Opcode::min:           return domain.less(x, y) ? x : y;
    case Opcode::max:           return domain.less(x, y) ? y : x;
    case Opcode::equal:         return x == y;
    case Opcode::not_equal:     return x != y;
    case Opcode::less:          return domain.less(x, y);
    case Opcode::less_equal:    return !domain.less(y, x);
    case Opcode::greater:       return domain.less(y, x);
    case Opcode::greater_equal: return !domain.less(x, y);
    case Opcode::bit_or:        return x | y;
    case Opcode::bit_and:       return x & y;
    case Opcode::bit_xor:       return x ^ y;
    case Opcode::bit_xnor:      return domain.wrap(~(x ^ y));
    case Opcode::absolute:      return domain.less(x, 0) ? domain.wrap(op::Negate{}(x)) : x;
    case Opcode::negate:        return domain.wrap(op::Negate{}(x));
    case Opcode::reciprocal:    return divide_integers(domain, 1, x);
    case Opcode::complement:    return domain.wrap(~x);
    default:                    return x;
  }
  // clang-format on
}

}  // namespace dioid::graphblas
