#include "algebra.hpp"

namespace replay {
namespace {

constexpr Domain user = GrB_UDT_CODE, boolean = GrB_BOOL_CODE, int32 = GrB_INT32_CODE,
                 int64 = GrB_INT64_CODE;

std::size_t user_size = 0;

unsigned char byte(const void* value, std::size_t k) {
  return static_cast<const unsigned char*>(value)[k];
}

/// The result may be at the address of an operand, so byte k depends only on bytes k.
template <class F>
void fill(void* z, F f) {
  for (std::size_t k = 0; k < user_size; ++k) static_cast<unsigned char*>(z)[k] = f(k);
}

int32_t digest(const void* x) { return byte(x, 0) % 4 + byte(x, user_size - 1) % 3; }
int32_t number(const void* x) { return *static_cast<const int32_t*>(x); }
void store(void* z, int64_t x) { *static_cast<int32_t*>(z) = static_cast<int32_t>(x); }

void invert(void* z, const void* x) {
  fill(z, [&](std::size_t k) { return ~byte(x, k); });
}
void spread(void* z, const void* x) {
  fill(z, [seed = number(x)](std::size_t k) { return seed + k; });
}
void shrink(void* z, const void* x) { store(z, digest(x)); }
void halve(void* z, const void* x) { store(z, number(x) / 2); }

void add(void* z, const void* x, const void* y) {
  fill(z, [&](std::size_t k) { return byte(x, k) + byte(y, k); });
}
void blend(void* z, const void* x, const void* y) {
  fill(z, [&](std::size_t k) { return 3 * byte(x, k) + byte(y, k); });
}
void scale(void* z, const void* x, const void* y) {
  fill(z, [&, factor = number(y) % 256](std::size_t k) { return factor * byte(x, k); });
}
void compare(void* z, const void* x, const void* y) { store(z, digest(x) - digest(y)); }
void toggle(void* z, const void* x, const void* y) { store(z, number(x) ^ number(y)); }
void skew(void* z, const void* x, const void* y) { store(z, int64_t{2} * number(x) - number(y)); }

void stamp(void* z, const void* x, GrB_Index i, GrB_Index j, const void* y) {
  fill(z, [&](std::size_t k) { return byte(x, k) + byte(y, k) + i % 251 + 2 * (j % 241); });
}
void sieve(void* z, const void* x, GrB_Index i, GrB_Index j, const void* y) {
  store(z, (digest(x) + digest(y) + i % 7 + 2 * (j % 5)) % 3);
}
void checker(void* z, const void* x, GrB_Index i, GrB_Index j, const void* y) {
  store(z, (number(x) % 2 + number(y) % 2 + 2 + i % 7 + 2 * (j % 5)) % 3);
}

}  // namespace

bool mentions(std::string_view name, std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (name.find(part) != name.npos) return true;
  }
  return false;
}

Algebra::Algebra(std::size_t user_type_size) {
  user_size = user_type_size;
  list_predefined();
  define_own();
}

Algebra::~Algebra() {
  for (auto& op : semirings[1]) GrB_free(&op.handle);
  for (auto& op : monoids[1]) GrB_free(&op.handle);
  for (auto& op : indexed[1]) GrB_free(&op.handle);
  for (auto& op : binary[1]) GrB_free(&op.handle);
  for (auto& op : unary[1]) GrB_free(&op.handle);
  GrB_free(&types[user].handle);
}

Semiring Algebra::combine(const Monoid& add, const Operator<GrB_BinaryOp>& multiply) {
  Semiring semiring{nullptr, "combined", multiply.z, multiply.x, multiply.y};
  GrB_Semiring_new(&semiring.handle, add.handle, multiply.handle);
  return semirings[1].emplace_back(semiring);
}

void Algebra::list_predefined() {
  // clang-format off
#define LIST(table, op, z, x, y) (table)[0].push_back({GrB_##op, #op, z, x, y});
#define CLOSED(table, op, T) LIST(table, op##_##T, GrB_##T##_CODE, GrB_##T##_CODE, GrB_##T##_CODE)
#define TEST(table, op, T) LIST(table, op##_##T, boolean, GrB_##T##_CODE, GrB_##T##_CODE)
#define MONOID(op, suffix, T)                                                  \
  monoids[0].push_back({{GrB_##op##_MONOID_##T, #op "_MONOID_" #T,             \
                         GrB_##T##_CODE, GrB_##T##_CODE, GrB_##T##_CODE}, GrB_##op##suffix});
#define SEMIRING(op, T) CLOSED(semirings, op##_SEMIRING, T)

#define FOR_ALL(T, type)                                                                       \
  types[GrB_##T##_CODE] = {GrB_##T, #T, sizeof(type)};                                         \
  CLOSED(unary, IDENTITY, T) CLOSED(unary, ABS, T) CLOSED(unary, AINV, T) CLOSED(unary, MINV, T) \
  CLOSED(binary, ONEB, T) CLOSED(binary, FIRST, T) CLOSED(binary, SECOND, T)                   \
  CLOSED(binary, MIN, T) CLOSED(binary, MAX, T) CLOSED(binary, PLUS, T)                        \
  CLOSED(binary, MINUS, T) CLOSED(binary, TIMES, T) CLOSED(binary, DIV, T)                     \
  TEST(binary, EQ, T) TEST(binary, NE, T) TEST(binary, GT, T)                                  \
  TEST(binary, LT, T) TEST(binary, GE, T) TEST(binary, LE, T)                                  \
  TEST(indexed, VALUEEQ, T) TEST(indexed, VALUENE, T) TEST(indexed, VALUEGT, T)                \
  TEST(indexed, VALUELT, T) TEST(indexed, VALUEGE, T) TEST(indexed, VALUELE, T)
#define FOR_NUMBERS(T, type)                                                                   \
  MONOID(PLUS, _##T, T) MONOID(MIN, _##T, T) MONOID(MAX, _##T, T) MONOID(TIMES, _##T, T)       \
  SEMIRING(PLUS_TIMES, T) SEMIRING(PLUS_MIN, T) SEMIRING(MIN_PLUS, T) SEMIRING(MAX_PLUS, T)    \
  SEMIRING(MIN_TIMES, T) SEMIRING(MAX_TIMES, T) SEMIRING(MIN_MAX, T) SEMIRING(MAX_MIN, T)      \
  SEMIRING(MIN_FIRST, T) SEMIRING(MAX_FIRST, T) SEMIRING(MIN_SECOND, T) SEMIRING(MAX_SECOND, T)
#define FOR_INTEGERS(T, type)                                                                  \
  CLOSED(unary, BNOT, T) CLOSED(binary, BOR, T) CLOSED(binary, BAND, T)                        \
  CLOSED(binary, BXOR, T) CLOSED(binary, BXNOR, T)
#define LOGICAL(op) LIST(binary, op, boolean, boolean, boolean) MONOID(op, , BOOL)
#define POSITION(op, z, y) LIST(indexed, op, z, int64, y)

  DIOID_GRB_TYPES(FOR_ALL)
  DIOID_GRB_NUMBERS(FOR_NUMBERS)
  DIOID_GRB_INTEGERS(FOR_INTEGERS)
  LIST(unary, LNOT, boolean, boolean, boolean)
  // These are few, and would seldom be drawn if they were listed once.
  for (int copy = 0; copy < 4; ++copy) {
    LOGICAL(LOR) LOGICAL(LAND) LOGICAL(LXOR) LOGICAL(LXNOR)
    SEMIRING(LOR_LAND, BOOL) SEMIRING(LAND_LOR, BOOL)
    SEMIRING(LXOR_LAND, BOOL) SEMIRING(LXNOR_LOR, BOOL)
    POSITION(ROWINDEX_INT32, int32, int32) POSITION(ROWINDEX_INT64, int64, int64)
    POSITION(COLINDEX_INT32, int32, int32) POSITION(COLINDEX_INT64, int64, int64)
    POSITION(DIAGINDEX_INT32, int32, int32) POSITION(DIAGINDEX_INT64, int64, int64)
    POSITION(TRIL, boolean, int64) POSITION(TRIU, boolean, int64) POSITION(DIAG, boolean, int64)
    POSITION(OFFDIAG, boolean, int64) POSITION(COLLE, boolean, int64)
    POSITION(COLGT, boolean, int64) POSITION(ROWLE, boolean, int64) POSITION(ROWGT, boolean, int64)
  }
  // clang-format on
}

void Algebra::define_own() {
  types[user] = {nullptr, "UDT", user_size};
  GrB_Type_new(&types[user].handle, user_size);
  const auto type = [&](Domain domain) { return types[domain].handle; };

  const auto define_unary = [&](auto function, const char* name, Domain z, Domain x) {
    unary[1].push_back({nullptr, name, z, x, x});
    GrB_UnaryOp_new(&unary[1].back().handle, function, type(z), type(x));
  };
  define_unary(invert, "invert", user, user);
  define_unary(spread, "spread", user, int32);
  define_unary(shrink, "shrink", int32, user);
  define_unary(halve, "halve", int32, int32);

  const auto define_binary = [&](auto function, const char* name, Domain z, Domain x, Domain y) {
    binary[1].push_back({nullptr, name, z, x, y});
    GrB_BinaryOp_new(&binary[1].back().handle, function, type(z), type(x), type(y));
    return binary[1].back().handle;
  };
  GrB_BinaryOp user_add = define_binary(add, "add", user, user, user);
  GrB_BinaryOp user_toggle = define_binary(toggle, "toggle", int32, int32, int32);
  define_binary(blend, "blend", user, user, user);
  define_binary(scale, "scale", user, user, int32);
  define_binary(compare, "compare", int32, user, user);
  define_binary(skew, "skew", int32, int32, int32);

  const auto define_indexed = [&](auto function, const char* name, Domain z, Domain x) {
    indexed[1].push_back({nullptr, name, z, x, x});
    GrB_IndexUnaryOp_new(&indexed[1].back().handle, function, type(z), type(x), type(x));
  };
  define_indexed(stamp, "stamp", user, user);
  define_indexed(sieve, "sieve", int32, user);
  define_indexed(checker, "checker", int32, int32);

  const auto define_monoid = [&](GrB_BinaryOp op, const char* name, Domain d, auto identity) {
    monoids[1].push_back({{nullptr, name, d, d, d}, nullptr});
    GrB_Monoid_new(&monoids[1].back().handle, op, identity);
  };
  Array zero(user, user_size, 1);
  define_monoid(user_add, "add", user, zero.at(0));
  define_monoid(user_toggle, "toggle", int32, 0);
  define_monoid(GrB_BOR_UINT16, "BOR_UINT16", GrB_UINT16_CODE, uint16_t{0});
  define_monoid(GrB_BAND_INT64, "BAND_INT64", int64, int64_t{-1});
}

}  // namespace replay
