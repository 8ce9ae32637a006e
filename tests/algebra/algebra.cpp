#include <dioid/algebra/graphblas_operators.hpp>
#include <dioid/algebra/predicates.hpp>
#include <dioid/algebra/traits.hpp>
#include <dioid/algebra/wide_real.hpp>

#include <doctest/doctest.h>

#include <cmath>
#include <initializer_list>

namespace dioid {

// A constant expression also proves that there is no undefined behaviour.
constexpr int most = highest<int>();
constexpr int least = lowest<int>();

static_assert(op::plus(most, 1) == least && op::minus(least, 1) == most);
static_assert(op::times(most, 2) == -2 && op::negate(least) == least);
static_assert(op::times(std::uint16_t{65535}, std::uint16_t{65535}) == 1);
static_assert(op::plus(1, 0.5) == 1.5 && op::plus(true, true) && !op::times(true, false));
static_assert(op::div(7, 2) == 3 && op::div(least, -1) == least);
static_assert(op::div(1, 0) == most && op::div(-1, 0) == least && op::div(0, 0) == 0);
static_assert(op::abs(-3) == 3 && op::abs(3U) == 3 && op::abs(-0.5) == 0.5);
static_assert(op::min(2, 1.5) == 1.5 && op::max(2, 1.5) == 2);
static_assert(op::first(1, 2) == 1 && op::second(1, 2) == 2 && op::any(1, 2) == 1);
static_assert(op::pair(0, 0) && op::inner_index(0, 0, 1, 2, 3) == 2);
static_assert(op::logical_or(false, true) && !op::logical_and(false, true));
static_assert(!op::logical_xor(true, true) && op::logical_not(false));
static_assert(op::logical_xnor(false, false) && !op::logical_xnor(true, false));
static_assert(op::reciprocal(4.0) == 0.25 && op::reciprocal(0) == most);

static_assert(op::bit_or(6, 3) == 7 && op::bit_and(6, 3) == 2 && op::bit_xor(6, 3) == 5);
static_assert(op::bit_xnor(6, 3) == ~5 && op::bit_not(std::uint8_t{1}) == 254 &&
              !op::bit_not(true));
static_assert(op::bit_and(op::BitAnd::identity<int>(), 6) == 6 && Monoid<op::BitOr>);
static_assert(op::bit_xnor(op::BitXnor::identity<int>(), 6) == 6 && Monoid<op::BitXor>);

static_assert(op::row_index(-5)(0, 2, 7) == -3 && op::row_index()(0, 2) == 2);
static_assert(op::column_index(1)(0, 2, 7) == 8 && op::diagonal_index(1)(0, 7, 2) == -4);
static_assert(op::rows_up_to(2)(0, 2, 7) && !op::rows_after(2)(0, 2) && op::rows_after(-1)(0, 0));
static_assert(!op::columns_up_to(6)(0, 2, 7) && op::columns_after(6)(0, 2, 7));

static_assert(op::saturating_plus(3, -5) == -2);
static_assert(op::saturating_plus(most - 2, most) == most - 1);
static_assert(op::saturating_plus(least, -1) == least);
static_assert(op::saturating_plus(1.0, highest<double>()) == highest<double>());
static_assert(op::is_saturated(most - 1) && op::is_saturated(least) && !op::is_saturated(0U));

static_assert(op::equal(1, 1.0) && op::not_equal(1, 1.5) && op::less(1, 2) && op::greater(2, 1));
static_assert(op::less_equal(1, 1) && op::greater_equal(1, 1) && !op::less(1, 1));
static_assert(op::tril()(0, 2, 2) && !op::tril(-1)(0, 2, 2) && op::tril(-1)(0, no_index - 1, 0));
static_assert(op::triu(1)(0, 2, 3) && !op::triu()(0, 3, 2));
static_assert(op::diag(2)(0, 1, 3) && !op::offdiag()(0, 1, 1));
static_assert(op::bind_first(op::minus, 10)(3) == 7 && op::bind_second(op::minus, 10)(3) == -7);

static_assert(Monoid<op::Plus> && Monoid<op::LogicalOr> && !Monoid<op::Minus>);
static_assert(Monoid<decltype(monoid(op::max, 0))> && !Multiplies<op::Negate, int, int>);

TEST_CASE_TEMPLATE("a monoid's identity changes nothing", T, std::int8_t, std::uint64_t, float) {
  const auto check = [](auto add) {
    for (const T x : {lowest<T>(), T{0}, T{3}, highest<T>()}) {
      CHECK_EQ(add(add.template identity<T>(), x), x);
    }
  };
  check(op::plus);
  check(op::times);
  check(op::min);
  check(op::max);
}

TEST_CASE("a floating-point sum saturates short of infinity") {
  CHECK(op::is_saturated(op::saturating_plus(1e308, 1e308)));
  CHECK(op::is_saturated(op::saturating_plus(-1e308, -1e308)));
}

TEST_CASE("NaN that stays NaN has not moved") {
  CHECK_FALSE(detail::has_moved(NAN, NAN));
  CHECK(detail::has_moved(1.0F, NAN));
  CHECK(detail::has_moved(NAN, 1.0F));
}

TEST_CASE("WideReal is exact within a double's range") {
  for (const double a : {0.0, 0x1p-400, 0x1.8p-256, 0x1p-257, 3.0, 0x1.fp255, 0x1p256, 1e120}) {
    for (const double b : {0x1p-500, 0x1p-256, 0.1, 0x1.fp255, 0x1p257, 1e150}) {
      CHECK_EQ(static_cast<double>(WideReal(a) + b), a + b);
      CHECK_EQ(static_cast<double>(WideReal(a) * b), a * b);
      CHECK_EQ(static_cast<double>(WideReal(a) / b), a / b);
      CHECK_EQ(WideReal(a) < b, a < b);
    }
  }
  for (const double x : {0x1p-1074, 0x1.fffffffffffffp1023}) {
    CHECK_EQ(static_cast<double>(WideReal(x)), x);
  }
}

TEST_CASE("WideReal goes far beyond it") {
  WideReal huge = 1;
  for (int doubling = 0; doubling < 10000; ++doubling) huge = huge + huge;
  const WideReal tiny = 1.0 / huge;
  CHECK_EQ(static_cast<double>(huge), INFINITY);
  CHECK_EQ(static_cast<double>(tiny), 0);
  CHECK_EQ(static_cast<double>((huge + huge + huge) * tiny), 3);
  CHECK((huge + 1.0 == huge && tiny + 0.0 == tiny && 0.0 < tiny && tiny < huge));
  CHECK((huge * 0.0 == 0.0 && huge * 0.0 + tiny == tiny));
}

}  // namespace dioid
