// What each of SuiteSparse's operators computes: by an opcode if there is one, and else as a
// function like a user's.
#include "operators.hpp"

#include "../values.hpp"

#include <cmath>
#include <complex>
#include <numbers>

namespace dioid::graphblas {
namespace {

struct Named {
  std::string_view name;
  Operator op;
};

std::optional<Operator> among(std::string_view name, std::initializer_list<Named> table) {
  for (const Named& entry : table) {
    if (entry.name == name) return entry.op;
  }
  return std::nullopt;
}

template <class X, class F>
Operator unary(F /*f*/) {
  using Z = std::invoke_result_t<F, X>;
  const GxB_unary_function function = [](void* z, const void* x) {
    *static_cast<Z*>(z) = F{}(*static_cast<const X*>(x));
  };
  return {Opcode::call, type_of<Z>(),  type_of<X>(),
          nullptr,      Source::value, reinterpret_cast<void (*)()>(function)};
}

template <class X, class Y = X, class F>
Operator binary(F /*f*/) {
  using Z = std::invoke_result_t<F, X, Y>;
  const GxB_binary_function function = [](void* z, const void* x, const void* y) {
    *static_cast<Z*>(z) = F{}(*static_cast<const X*>(x), *static_cast<const Y*>(y));
  };
  return {Opcode::call, type_of<Z>(),  type_of<X>(),
          type_of<Y>(), Source::value, reinterpret_cast<void (*)()>(function)};
}

// A row of a table for operands of type T.
#define DIOID_GXB_UNARY(NAME, ...)                                      \
  {                                                                     \
#NAME, unary < T>([]([[maybe_unused]] T x) { return __VA_ARGS__; }) \
  }
#define DIOID_GXB_BINARY(NAME, ...)                                                              \
  {                                                                                              \
#NAME,                                                                                       \
        binary < T>([]([[maybe_unused]] T x, [[maybe_unused]] T y) -> T { return __VA_ARGS__; }) \
  }

/// Unlike C's, it gives NaN for any NaN.
template <class T>
T power(T x, T y) {
  return std::isnan(x) || std::isnan(y) ? NAN : std::pow(x, y);
}

template <class R>
bool has_nan(std::complex<R> x) {
  return std::isnan(x.real()) || std::isnan(x.imag());
}

template <class R>
std::complex<R> power(std::complex<R> x, std::complex<R> y) {
  const bool stays_real = x.real() >= 0 || y.real() == std::trunc(y.real());
  if (x.imag() == 0 && y.imag() == 0 && stays_real) return power(x.real(), y.real());
  if (has_nan(x) || has_nan(y)) return {NAN, NAN};
  return y == R{0} ? R{1} : std::pow(x, y);
}

/// The bit that is k-th from the lowest, or none.
template <class T>
T bit(T k) {
  return k >= 1 && k <= T{8 * sizeof(T)} ? static_cast<T>(std::uint64_t{1} << (k - 1)) : 0;
}

template <class T>
T shifted(T x, std::int8_t k) {
  if (k >= 0) return k < 64 ? static_cast<T>(static_cast<std::uint64_t>(x) << k) : 0;
  if (-k < int{8 * sizeof(T)}) return static_cast<T>(x >> -k);
  return std::cmp_less(x, 0) ? static_cast<T>(-1) : 0;
}

// clang-format off

std::optional<Operator> by_opcode(std::string_view name, const Type* T) {
  const bool boolean = T == GrB_BOOL;
  const auto op = [=](Opcode code, bool swapped = false) {
    return Operator{code, T, T, T, Source::value, nullptr, swapped};
  };
  if (boolean && name == "POW") return op(Opcode::greater_equal);
  return among(name, {
      {"ONE",    {Opcode::one, T, T, nullptr}},
      {"ANY",    op(Opcode::any)},
      {"RMINUS", boolean ? op(Opcode::bit_xor) : op(Opcode::minus, true)},
      {"RDIV",   boolean ? op(Opcode::second) : op(Opcode::divide, true)},
      {"ISEQ",   op(Opcode::equal)},      {"ISNE", op(Opcode::not_equal)},
      {"ISGT",   op(Opcode::greater)},    {"ISGE", op(Opcode::greater_equal)},
      {"ISLT",   op(Opcode::less)},       {"ISLE", op(Opcode::less_equal)}});
}

/// FIRSTI, SECONDJ1, POSITIONI and their like.
std::optional<Operator> positional(std::string_view name, const Type* T) {
  const bool from_one = name.ends_with('1');
  name.remove_suffix(from_one);
  if (!name.ends_with('I') && !name.ends_with('J')) return std::nullopt;
  return Operator{Opcode::plus, T, nullptr, nullptr, name.ends_with('I') ? Source::row : Source::column,
                  nullptr, name.starts_with("SECOND"), from_one};
}

template <class T>
std::optional<Operator> logical(std::string_view name) {
  return among(name, {
      DIOID_GXB_UNARY(LNOT, T(x == 0)),
      DIOID_GXB_BINARY(LOR, x != 0 || y != 0),
      DIOID_GXB_BINARY(LAND, x != 0 && y != 0),
      DIOID_GXB_BINARY(LXOR, (x != 0) != (y != 0))});
}

template <class T>
std::optional<Operator> of_integers(std::string_view name) {
  return among(name, {
      DIOID_GXB_BINARY(POW, static_cast<T>(Domain::of<T>().truncate(power<double>(x, y)))),
      DIOID_GXB_BINARY(BGET, (x & bit(y)) != 0),
      DIOID_GXB_BINARY(BSET, x | bit(y)),
      DIOID_GXB_BINARY(BCLR, x & ~bit(y)),
      {"BSHIFT", binary<T, std::int8_t>([](T x, std::int8_t k) { return shifted(x, k); })}});
}

/// For reals and complex numbers alike.
template <class T>
std::optional<Operator> analytic(std::string_view name) {
  return among(name, {
      DIOID_GXB_UNARY(SQRT, std::sqrt(x)),   DIOID_GXB_UNARY(EXP, std::exp(x)),
      DIOID_GXB_UNARY(LOG, std::log(x)),     DIOID_GXB_UNARY(LOG10, std::log10(x)),
      DIOID_GXB_UNARY(SIN, std::sin(x)),     DIOID_GXB_UNARY(ASIN, std::asin(x)),
      DIOID_GXB_UNARY(COS, std::cos(x)),     DIOID_GXB_UNARY(ACOS, std::acos(x)),
      DIOID_GXB_UNARY(TAN, std::tan(x)),     DIOID_GXB_UNARY(ATAN, std::atan(x)),
      DIOID_GXB_UNARY(SINH, std::sinh(x)),   DIOID_GXB_UNARY(ASINH, std::asinh(x)),
      DIOID_GXB_UNARY(COSH, std::cosh(x)),   DIOID_GXB_UNARY(ACOSH, std::acosh(x)),
      DIOID_GXB_UNARY(TANH, std::tanh(x)),   DIOID_GXB_UNARY(ATANH, std::atanh(x)),
      DIOID_GXB_BINARY(POW, power(x, y))});
}

template <class T>
std::pair<T, T> fraction_and_exponent(T x) {
  int exponent = 0;
  const T fraction = std::frexp(x, &exponent);
  return {fraction, exponent};
}

template <class T>
std::optional<Operator> of_reals(std::string_view name) {
  return among(name, {
      DIOID_GXB_UNARY(EXP2, std::exp2(x)),     DIOID_GXB_UNARY(EXPM1, std::expm1(x)),
      DIOID_GXB_UNARY(LOG2, std::log2(x)),     DIOID_GXB_UNARY(LOG1P, std::log1p(x)),
      DIOID_GXB_UNARY(CEIL, std::ceil(x)),     DIOID_GXB_UNARY(FLOOR, std::floor(x)),
      DIOID_GXB_UNARY(ROUND, std::round(x)),   DIOID_GXB_UNARY(TRUNC, std::trunc(x)),
      DIOID_GXB_UNARY(ISINF, std::isinf(x)),   DIOID_GXB_UNARY(ISNAN, std::isnan(x)),
      DIOID_GXB_UNARY(CBRT, std::cbrt(x)),     DIOID_GXB_UNARY(ISFINITE, std::isfinite(x)),
      DIOID_GXB_UNARY(ERF, std::erf(x)),       DIOID_GXB_UNARY(ERFC, std::erfc(x)),
      DIOID_GXB_UNARY(LGAMMA, std::lgamma(x)), DIOID_GXB_UNARY(TGAMMA, std::tgamma(x)),
      DIOID_GXB_UNARY(SIGNUM, std::isnan(x) ? x : T((x > 0) - (x < 0))),
      DIOID_GXB_UNARY(FREXPX, fraction_and_exponent(x).first),
      DIOID_GXB_UNARY(FREXPE, fraction_and_exponent(x).second),
      DIOID_GXB_BINARY(ATAN2, std::atan2(x, y)), DIOID_GXB_BINARY(HYPOT, std::hypot(x, y)),
      DIOID_GXB_BINARY(FMOD, std::fmod(x, y)),   DIOID_GXB_BINARY(REMAINDER, std::remainder(x, y)),
      DIOID_GXB_BINARY(COPYSIGN, std::copysign(x, y)),
      DIOID_GXB_BINARY(LDEXP, std::ldexp(x, static_cast<int>(Domain::of<int>().truncate(y)))),
      {"CMPLX", binary<T>([](T x, T y) { return std::complex<T>(x, y); })}});
}

template <class R>
std::optional<Operator> of_complex(std::string_view name) {
  using T = std::complex<R>;
  if (name.starts_with("VALUE")) name.remove_prefix(5);
  return among(name, {
      DIOID_GXB_UNARY(IDENTITY, x),         DIOID_GXB_UNARY(ONE, T(1)),
      DIOID_GXB_UNARY(AINV, -x),            DIOID_GXB_UNARY(MINV, T(1) / x),
      DIOID_GXB_UNARY(ABS, std::abs(x)),    DIOID_GXB_UNARY(CARG, std::arg(x)),
      DIOID_GXB_UNARY(CREAL, x.real()),     DIOID_GXB_UNARY(CIMAG, x.imag()),
      DIOID_GXB_UNARY(CONJ, std::conj(x)),  DIOID_GXB_UNARY(SIGNUM, x == T() ? T() : x / std::abs(x)),
      DIOID_GXB_UNARY(EXP2, power(T(2), x)), DIOID_GXB_UNARY(EXPM1, std::exp(x) - R{1}),
      DIOID_GXB_UNARY(LOG2, std::log(x) / std::numbers::ln2_v<R>),
      DIOID_GXB_UNARY(LOG1P, std::log(x + R{1})),
      DIOID_GXB_UNARY(CEIL, T(std::ceil(x.real()), std::ceil(x.imag()))),
      DIOID_GXB_UNARY(FLOOR, T(std::floor(x.real()), std::floor(x.imag()))),
      DIOID_GXB_UNARY(ROUND, T(std::round(x.real()), std::round(x.imag()))),
      DIOID_GXB_UNARY(TRUNC, T(std::trunc(x.real()), std::trunc(x.imag()))),
      DIOID_GXB_UNARY(ISNAN, has_nan(x)),
      DIOID_GXB_UNARY(ISINF, std::isinf(x.real()) || std::isinf(x.imag())),
      DIOID_GXB_UNARY(ISFINITE, std::isfinite(x.real()) && std::isfinite(x.imag())),
      DIOID_GXB_BINARY(FIRST, x),     DIOID_GXB_BINARY(SECOND, y),    DIOID_GXB_BINARY(ANY, y),
      DIOID_GXB_BINARY(PAIR, 1),      DIOID_GXB_BINARY(ONEB, 1),
      DIOID_GXB_BINARY(PLUS, x + y),  DIOID_GXB_BINARY(MINUS, x - y), DIOID_GXB_BINARY(RMINUS, y - x),
      DIOID_GXB_BINARY(TIMES, x * y), DIOID_GXB_BINARY(DIV, x / y),   DIOID_GXB_BINARY(RDIV, y / x),
      DIOID_GXB_BINARY(ISEQ, x == y), DIOID_GXB_BINARY(ISNE, x != y),
      {"EQ", binary<T>(std::equal_to<T>{})}, {"NE", binary<T>(std::not_equal_to<T>{})}});
}

// clang-format on

template <class T>
Operator operator_for(std::string_view name) {
  std::optional<Operator> op;
  const auto look_in = [&](auto table) {
    if (!op) op = table(name);
  };
  if constexpr (std::is_arithmetic_v<T>) {
    op = by_opcode(name, type_of<T>());
    if constexpr (!std::is_same_v<T, bool>) look_in(logical<T>);
    if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) look_in(of_integers<T>);
    if constexpr (std::is_floating_point_v<T>) look_in(of_reals<T>);
  } else {
    look_in(of_complex<typename T::value_type>);
  }
  if constexpr (!std::is_integral_v<T>) look_in(analytic<T>);
  return (op ? op : positional(name, type_of<T>())).value();
}

}  // namespace

Operator operator_named(std::string_view name, const Type& type) {
#define DIOID_GXB_DISPATCH(T, CType) \
  if (&type == GrB_##T) return operator_for<CType>(name);
  DIOID_GRB_PREDEFINED(DIOID_GXB_DISPATCH)
  return {};
}

}  // namespace dioid::graphblas
