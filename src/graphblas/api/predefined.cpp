// The predefined objects. All are constants, so none waits for GrB_init.
#include "../objects.hpp"

#include <bit>
#include <string_view>

namespace dioid::graphblas {
namespace {

template <class T>
constexpr Cell constant(T value) {
  return std::is_floating_point_v<T> ? std::bit_cast<Cell>(static_cast<double>(value))
                                     : static_cast<Cell>(value);
}

constexpr Flags flags_named(std::string_view letters) {
  const auto has = [=](std::string_view part) { return letters.find(part) != letters.npos; };
  return {has("R"), has("S"), has("C"), has("T0"), has("T1")};
}

constinit const GrB_Index all_indices = 0;
constinit GB_Global_opaque global{{Tag::global, "Dioid"}};

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

const GrB_Index* GrB_ALL = &all_indices;
const GrB_Global GrB_GLOBAL = &global;

// Defines the object `the_NAME` and its handle GrB_NAME.
#define DIOID_GRB_DEFINE(Kind, NAME, ...)                                                  \
  static constinit GB_##Kind##_opaque the_##NAME{{GB_##Kind##_opaque::kind, "GrB_" #NAME}, \
                                                 __VA_ARGS__};                             \
  GrB_##Kind GrB_##NAME = &the_##NAME;

#define DIOID_GRB_TYPE(T, CType)                                                             \
  static constinit GB_Type_opaque the_##T{                                                   \
      {{Tag::type, "GrB_" #T}, GrB_##T##_CODE, Domain::of<CType>(), sizeof(CType), #CType}}; \
  GrB_Type GrB_##T = &the_##T;
DIOID_GRB_TYPES(DIOID_GRB_TYPE)

static constinit GB_Type_opaque the_FC32{
    {{Tag::type, "GxB_FC32"}, GxB_FC32_CODE, Domain::of_bytes(Kind::complex, 8), 8, "GxB_FC32_t"}};
static constinit GB_Type_opaque the_FC64{{{Tag::type, "GxB_FC64"},
                                          GxB_FC64_CODE,
                                          Domain::of_bytes(Kind::complex, 16),
                                          16,
                                          "GxB_FC64_t"}};
GrB_Type GxB_FC32 = &the_FC32;
GrB_Type GxB_FC64 = &the_FC64;

// ---- Operators

#define DIOID_GRB_OPERATOR(code, Result, T) \
  Operator { Opcode::code, &the_##Result, &the_##T, &the_##T }
#define DIOID_GRB_UNARY(NAME, code, T) \
  DIOID_GRB_DEFINE(UnaryOp, NAME, {Opcode::code, &the_##T, &the_##T, nullptr})
#define DIOID_GRB_BINARY(NAME, code, T) \
  DIOID_GRB_DEFINE(BinaryOp, NAME, DIOID_GRB_OPERATOR(code, T, T))
#define DIOID_GRB_COMPARISON(NAME, code, T)                           \
  DIOID_GRB_DEFINE(BinaryOp, NAME, DIOID_GRB_OPERATOR(code, BOOL, T)) \
  DIOID_GRB_DEFINE(IndexUnaryOp, VALUE##NAME, DIOID_GRB_OPERATOR(code, BOOL, T))

#define DIOID_GRB_FOR_ALL_TYPES(T, type)      \
  DIOID_GRB_UNARY(IDENTITY_##T, first, T)     \
  DIOID_GRB_UNARY(ABS_##T, absolute, T)       \
  DIOID_GRB_UNARY(AINV_##T, negate, T)        \
  DIOID_GRB_UNARY(MINV_##T, reciprocal, T)    \
  DIOID_GRB_BINARY(ONEB_##T, one, T)          \
  DIOID_GRB_BINARY(FIRST_##T, first, T)       \
  DIOID_GRB_BINARY(SECOND_##T, second, T)     \
  DIOID_GRB_BINARY(MIN_##T, min, T)           \
  DIOID_GRB_BINARY(MAX_##T, max, T)           \
  DIOID_GRB_COMPARISON(EQ_##T, equal, T)      \
  DIOID_GRB_COMPARISON(NE_##T, not_equal, T)  \
  DIOID_GRB_COMPARISON(LT_##T, less, T)       \
  DIOID_GRB_COMPARISON(LE_##T, less_equal, T) \
  DIOID_GRB_COMPARISON(GT_##T, greater, T)    \
  DIOID_GRB_COMPARISON(GE_##T, greater_equal, T)
DIOID_GRB_TYPES(DIOID_GRB_FOR_ALL_TYPES)

#define DIOID_GRB_FOR_INTEGERS(T, type)    \
  DIOID_GRB_UNARY(BNOT_##T, complement, T) \
  DIOID_GRB_BINARY(BOR_##T, bit_or, T)     \
  DIOID_GRB_BINARY(BAND_##T, bit_and, T)   \
  DIOID_GRB_BINARY(BXOR_##T, bit_xor, T)   \
  DIOID_GRB_BINARY(BXNOR_##T, bit_xnor, T)
DIOID_GRB_INTEGERS(DIOID_GRB_FOR_INTEGERS)

DIOID_GRB_UNARY(LNOT, complement, BOOL)
DIOID_GRB_BINARY(LOR, max, BOOL)
DIOID_GRB_BINARY(LAND, min, BOOL)
DIOID_GRB_BINARY(LXOR, bit_xor, BOOL)
DIOID_GRB_BINARY(LXNOR, equal, BOOL)
DIOID_GRB_BINARY(PLUS_BOOL, max, BOOL)
DIOID_GRB_BINARY(MINUS_BOOL, bit_xor, BOOL)
DIOID_GRB_BINARY(TIMES_BOOL, min, BOOL)
DIOID_GRB_BINARY(DIV_BOOL, first, BOOL)

#define DIOID_GRB_POSITIONAL(NAME, source, code, Result, T) \
  DIOID_GRB_DEFINE(IndexUnaryOp, NAME,                      \
                   {Opcode::code, &the_##Result, nullptr, &the_##T, Source::source})
DIOID_GRB_POSITIONAL(ROWINDEX_INT32, row, plus, INT32, INT32)
DIOID_GRB_POSITIONAL(ROWINDEX_INT64, row, plus, INT64, INT64)
DIOID_GRB_POSITIONAL(COLINDEX_INT32, column, plus, INT32, INT32)
DIOID_GRB_POSITIONAL(COLINDEX_INT64, column, plus, INT64, INT64)
DIOID_GRB_POSITIONAL(DIAGINDEX_INT32, diagonal, plus, INT32, INT32)
DIOID_GRB_POSITIONAL(DIAGINDEX_INT64, diagonal, plus, INT64, INT64)
DIOID_GRB_POSITIONAL(TRIL, diagonal, less_equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(TRIU, diagonal, greater_equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(DIAG, diagonal, equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(OFFDIAG, diagonal, not_equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(COLLE, column, less_equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(COLGT, column, greater, BOOL, INT64)
DIOID_GRB_POSITIONAL(ROWLE, row, less_equal, BOOL, INT64)
DIOID_GRB_POSITIONAL(ROWGT, row, greater, BOOL, INT64)

// Only a build takes it, and knows it by its address.
static constinit GB_BinaryOp_opaque the_IGNORE_DUP{{Tag::none, "GxB_IGNORE_DUP"}, {}};
GrB_BinaryOp GxB_IGNORE_DUP = &the_IGNORE_DUP;

// ---- Monoids and semirings

// The names of the logical operators have no `suffix`.
#define DIOID_GRB_MONOID_OF(NAME, code, T, suffix, identity)                                       \
  DIOID_GRB_DEFINE(Monoid, NAME##_MONOID_##T, DIOID_GRB_OPERATOR(code, T, T), &the_##NAME##suffix, \
                   constant(identity))
#define DIOID_GRB_SEMIRING_OF(ADD, MULTIPLY, add, multiply, T, suffix)                       \
  DIOID_GRB_DEFINE(Semiring, ADD##_##MULTIPLY##_SEMIRING_##T, DIOID_GRB_OPERATOR(add, T, T), \
                   DIOID_GRB_OPERATOR(multiply, T, T), &the_##ADD##_MONOID_##T,              \
                   &the_##MULTIPLY##suffix)
#define DIOID_GRB_MONOID(NAME, code, T, identity) DIOID_GRB_MONOID_OF(NAME, code, T, _##T, identity)
#define DIOID_GRB_SEMIRING(ADD, MULTIPLY, add, multiply, T) \
  DIOID_GRB_SEMIRING_OF(ADD, MULTIPLY, add, multiply, T, _##T)

#define DIOID_GRB_FOR_NUMBERS(T, type)                    \
  DIOID_GRB_BINARY(PLUS_##T, plus, T)                     \
  DIOID_GRB_BINARY(MINUS_##T, minus, T)                   \
  DIOID_GRB_BINARY(TIMES_##T, times, T)                   \
  DIOID_GRB_BINARY(DIV_##T, divide, T)                    \
  DIOID_GRB_MONOID(PLUS, plus, T, static_cast<type>(0))   \
  DIOID_GRB_MONOID(TIMES, times, T, static_cast<type>(1)) \
  DIOID_GRB_MONOID(MIN, min, T, dioid::highest<type>())   \
  DIOID_GRB_MONOID(MAX, max, T, dioid::lowest<type>())    \
  DIOID_GRB_SEMIRING(PLUS, TIMES, plus, times, T)         \
  DIOID_GRB_SEMIRING(PLUS, MIN, plus, min, T)             \
  DIOID_GRB_SEMIRING(MIN, PLUS, min, plus, T)             \
  DIOID_GRB_SEMIRING(MIN, TIMES, min, times, T)           \
  DIOID_GRB_SEMIRING(MIN, MAX, min, max, T)               \
  DIOID_GRB_SEMIRING(MIN, FIRST, min, first, T)           \
  DIOID_GRB_SEMIRING(MIN, SECOND, min, second, T)         \
  DIOID_GRB_SEMIRING(MAX, PLUS, max, plus, T)             \
  DIOID_GRB_SEMIRING(MAX, TIMES, max, times, T)           \
  DIOID_GRB_SEMIRING(MAX, MIN, max, min, T)               \
  DIOID_GRB_SEMIRING(MAX, FIRST, max, first, T)           \
  DIOID_GRB_SEMIRING(MAX, SECOND, max, second, T)
DIOID_GRB_NUMBERS(DIOID_GRB_FOR_NUMBERS)

DIOID_GRB_MONOID_OF(LOR, max, BOOL, , false)
DIOID_GRB_MONOID_OF(LAND, min, BOOL, , true)
DIOID_GRB_MONOID_OF(LXOR, bit_xor, BOOL, , false)
DIOID_GRB_MONOID_OF(LXNOR, equal, BOOL, , true)
DIOID_GRB_SEMIRING_OF(LOR, LAND, max, min, BOOL, )
DIOID_GRB_SEMIRING_OF(LAND, LOR, min, max, BOOL, )
DIOID_GRB_SEMIRING_OF(LXOR, LAND, bit_xor, min, BOOL, )
DIOID_GRB_SEMIRING_OF(LXNOR, LOR, equal, max, BOOL, )

// ---- Descriptors

#define DIOID_GRB_DESCRIPTOR(letters) \
  DIOID_GRB_DEFINE(Descriptor, DESC_##letters, flags_named(#letters))
#define DIOID_GRB_WITH_TRANSPOSES(letters) \
  DIOID_GRB_DESCRIPTOR(letters)            \
  DIOID_GRB_DESCRIPTOR(letters##T0)        \
  DIOID_GRB_DESCRIPTOR(letters##T1)        \
  DIOID_GRB_DESCRIPTOR(letters##T0T1)
DIOID_GRB_DESCRIPTOR(T0)
DIOID_GRB_DESCRIPTOR(T1)
DIOID_GRB_DESCRIPTOR(T0T1)
DIOID_GRB_WITH_TRANSPOSES(C)
DIOID_GRB_WITH_TRANSPOSES(S)
DIOID_GRB_WITH_TRANSPOSES(SC)
DIOID_GRB_WITH_TRANSPOSES(R)
DIOID_GRB_WITH_TRANSPOSES(RC)
DIOID_GRB_WITH_TRANSPOSES(RS)
DIOID_GRB_WITH_TRANSPOSES(RSC)
