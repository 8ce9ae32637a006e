// The tables of loops: one for each operator and type, and one for each cast.
#include "kernel.hpp"

#include <dioid/cpu/primitives.hpp>

#include <cmath>

namespace dioid::graphblas {
namespace {

/// Calls `f` with a value of a domain's C type. A user's values are as good as unsigned integers.
template <class F>
auto with_c_type(Domain domain, F f) {
  if (domain.kind == Kind::boolean) return f(bool{});
  if (domain.is_real()) return domain.spare_bits ? f(float{}) : f(double{});
  return with_width(domain, [&]<class W>(W) {
    return domain.is_signed() ? f(std::make_signed_t<W>{}) : f(std::make_unsigned_t<W>{});
  });
}

/// The absent entries of a vector may hold any byte, which a bool may not.
template <class T>
using Stored = std::conditional_t<std::is_same_v<T, bool>, std::uint8_t, T>;

template <class To, class From>
void cast_all(void* to, const void* from, Count count) {
  auto* z = static_cast<Stored<To>*>(to);
  const auto* x = static_cast<const Stored<From>*>(from);
  DIOID_INDEPENDENT
  for (Count k = 0; k < count; ++k) {
    if constexpr (std::is_floating_point_v<From> && std::is_integral_v<To> &&
                  !std::is_same_v<To, bool>) {
      z[k] = static_cast<To>(Domain::of<To>().truncate(x[k]));
    } else {
      z[k] = static_cast<To>(x[k]);  // NOLINT(bugprone-signed-char-misuse,cert-str34-c): a number
    }
  }
}

template <class T, class Op>
void operate_on_all(void* out, const void* first, const void* second, Count count) {
  using S = Stored<T>;
  using Z = std::conditional_t<std::is_same_v<decltype(Op{}(S{}, S{})), bool>, bool, T>;
  auto* z = static_cast<Stored<Z>*>(out);
  const auto* x = static_cast<const S*>(first);
  const auto* y = static_cast<const S*>(second);
  DIOID_INDEPENDENT
  for (Count k = 0; k < count; ++k) {
    z[k] = static_cast<Stored<Z>>(Op{}(x[k], y[k]));
    if constexpr (std::is_same_v<Z, bool>) z[k] &= 1;
  }
}

template <class T, class Op>
OperatorLoop* loop(Op /*op*/) {
  return operate_on_all<T, Op>;
}

template <class T>
OperatorLoop* loop_for(Opcode code) {
  using S = Stored<T>;
  // clang-format off
  if constexpr (std::is_integral_v<T>) {
    switch (code) {
      case Opcode::bit_or:      return loop<T>(std::bit_or<S>{});
      case Opcode::bit_and:     return loop<T>(std::bit_and<S>{});
      case Opcode::bit_xor:     return loop<T>(std::bit_xor<S>{});
      case Opcode::bit_xnor:    return loop<T>([](S x, S y) -> S { return ~(x ^ y); });
      case Opcode::complement:  return loop<T>([](S x, S) -> S { return ~x; });
      case Opcode::absolute:    return loop<T>([](S x, S) { return x > 0 || !std::is_signed_v<S> ? x : op::negate(x); });
      case Opcode::min:         return loop<T>(op::min);
      case Opcode::max:         return loop<T>(op::max);
      default:                  break;
    }
  } else {
    switch (code) {
      case Opcode::absolute:    return loop<T>([](S x, S) { return std::abs(x); });
      case Opcode::min:         return loop<T>([](S x, S y) { return ((x < y) | (y != y)) ? x : y; });
      case Opcode::max:         return loop<T>([](S x, S y) { return ((x > y) | (y != y)) ? x : y; });
      default:                  break;
    }
  }
  switch (code) {
    case Opcode::one:           return loop<T>([](S, S) { return S{1}; });
    case Opcode::plus:          return loop<T>(op::plus);
    case Opcode::minus:         return loop<T>(op::minus);
    case Opcode::times:         return loop<T>(op::times);
    case Opcode::divide:        return loop<T>(op::div);
    case Opcode::equal:         return loop<T>(std::equal_to<S>{});
    case Opcode::not_equal:     return loop<T>(std::not_equal_to<S>{});
    case Opcode::less:          return loop<T>(std::less<S>{});
    case Opcode::less_equal:    return loop<T>(std::less_equal<S>{});
    case Opcode::greater:       return loop<T>(std::greater<S>{});
    case Opcode::greater_equal: return loop<T>(std::greater_equal<S>{});
    case Opcode::negate:        return loop<T>([](S x, S) -> S { return op::negate(x); });
    case Opcode::reciprocal:    return loop<T>([](S x, S) { return op::div(S{1}, x); });
    default:                    return nullptr;
  }
  // clang-format on
}

}  // namespace

CastLoop* cast_loop(Domain from, Domain to) {
  if (from.kind == Kind::complex || to.kind == Kind::complex) return nullptr;
  return with_c_type(from, [=]<class From>(From) {
    return with_c_type(to, []<class To>(To) -> CastLoop* { return cast_all<To, From>; });
  });
}

OperatorLoop* operator_loop(Opcode code, Domain domain) {
  return with_c_type(domain, [=]<class T>(T) { return loop_for<T>(code); });
}

}  // namespace dioid::graphblas
