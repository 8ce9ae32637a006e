// The further predefined objects, as tables. The library defines them from the same tables.
// Include <GraphBLAS.h> instead.
#pragma once

#include "methods.h"

// clang-format off

// These call F(X, suffix) for each type of a group.
#define DIOID_GXB_UNSIGNED(F, X) F(X, UINT8) F(X, UINT16) F(X, UINT32) F(X, UINT64)
#define DIOID_GXB_INDICES(F, X) F(X, INT32) F(X, INT64)
#define DIOID_GXB_INTEGERS(F, X) \
  F(X, INT8) F(X, INT16) DIOID_GXB_INDICES(F, X) DIOID_GXB_UNSIGNED(F, X)
#define DIOID_GXB_REALS(F, X) F(X, FP32) F(X, FP64)
#define DIOID_GXB_COMPLEX(F, X) F(X, FC32) F(X, FC64)
#define DIOID_GXB_NUMBERS(F, X) DIOID_GXB_INTEGERS(F, X) DIOID_GXB_REALS(F, X)
#define DIOID_GXB_ORDERED(F, X) F(X, BOOL) DIOID_GXB_NUMBERS(F, X)

// ---- Operators: X(kind, NAME, T) stands for GxB_NAME_T.

#define DIOID_GXB_OPERATORS_OF_ALL(X, T)                                                        \
  X(UnaryOp, ONE, T) X(UnaryOp, ABS, T)                                                         \
  X(BinaryOp, PAIR, T) X(BinaryOp, ANY, T) X(BinaryOp, RMINUS, T) X(BinaryOp, RDIV, T)          \
  X(BinaryOp, POW, T) X(BinaryOp, ISEQ, T) X(BinaryOp, ISNE, T)
#define DIOID_GXB_OPERATORS_OF_ORDERED(X, T)                                                    \
  DIOID_GXB_OPERATORS_OF_ALL(X, T) X(UnaryOp, LNOT, T)                                          \
  X(BinaryOp, ISGT, T) X(BinaryOp, ISLT, T) X(BinaryOp, ISGE, T) X(BinaryOp, ISLE, T)           \
  X(BinaryOp, LOR, T) X(BinaryOp, LAND, T) X(BinaryOp, LXOR, T)
#define DIOID_GXB_OPERATORS_OF_INTEGERS(X, T)                                                   \
  X(BinaryOp, BGET, T) X(BinaryOp, BSET, T) X(BinaryOp, BCLR, T) X(BinaryOp, BSHIFT, T)
#define DIOID_GXB_OPERATORS_OF_INDICES(X, T)                                                    \
  X(UnaryOp, POSITIONI, T) X(UnaryOp, POSITIONI1, T)                                            \
  X(UnaryOp, POSITIONJ, T) X(UnaryOp, POSITIONJ1, T)                                            \
  X(BinaryOp, FIRSTI, T) X(BinaryOp, FIRSTI1, T) X(BinaryOp, FIRSTJ, T) X(BinaryOp, FIRSTJ1, T) \
  X(BinaryOp, SECONDI, T) X(BinaryOp, SECONDI1, T)                                              \
  X(BinaryOp, SECONDJ, T) X(BinaryOp, SECONDJ1, T)
#define DIOID_GXB_MATHEMATICS(X, T)                                                             \
  X(UnaryOp, SQRT, T) X(UnaryOp, EXP, T) X(UnaryOp, EXP2, T) X(UnaryOp, EXPM1, T)               \
  X(UnaryOp, LOG, T) X(UnaryOp, LOG2, T) X(UnaryOp, LOG10, T) X(UnaryOp, LOG1P, T)              \
  X(UnaryOp, SIN, T) X(UnaryOp, COS, T) X(UnaryOp, TAN, T)                                      \
  X(UnaryOp, ASIN, T) X(UnaryOp, ACOS, T) X(UnaryOp, ATAN, T)                                   \
  X(UnaryOp, SINH, T) X(UnaryOp, COSH, T) X(UnaryOp, TANH, T)                                   \
  X(UnaryOp, ASINH, T) X(UnaryOp, ACOSH, T) X(UnaryOp, ATANH, T) X(UnaryOp, SIGNUM, T)          \
  X(UnaryOp, CEIL, T) X(UnaryOp, FLOOR, T) X(UnaryOp, ROUND, T) X(UnaryOp, TRUNC, T)            \
  X(UnaryOp, ISINF, T) X(UnaryOp, ISNAN, T) X(UnaryOp, ISFINITE, T)
#define DIOID_GXB_OPERATORS_OF_REALS(X, T)                                                      \
  DIOID_GXB_MATHEMATICS(X, T) X(UnaryOp, CBRT, T) X(UnaryOp, FREXPX, T) X(UnaryOp, FREXPE, T)   \
  X(UnaryOp, LGAMMA, T) X(UnaryOp, TGAMMA, T) X(UnaryOp, ERF, T) X(UnaryOp, ERFC, T)            \
  X(BinaryOp, ATAN2, T) X(BinaryOp, HYPOT, T) X(BinaryOp, FMOD, T) X(BinaryOp, REMAINDER, T)    \
  X(BinaryOp, LDEXP, T) X(BinaryOp, COPYSIGN, T) X(BinaryOp, CMPLX, T)
#define DIOID_GXB_OPERATORS_OF_COMPLEX(X, T)                                                    \
  DIOID_GXB_OPERATORS_OF_ALL(X, T) DIOID_GXB_MATHEMATICS(X, T)                                  \
  X(UnaryOp, IDENTITY, T) X(UnaryOp, AINV, T) X(UnaryOp, MINV, T)                               \
  X(UnaryOp, CONJ, T) X(UnaryOp, CREAL, T) X(UnaryOp, CIMAG, T) X(UnaryOp, CARG, T)             \
  X(BinaryOp, FIRST, T) X(BinaryOp, SECOND, T) X(BinaryOp, ONEB, T)                             \
  X(BinaryOp, PLUS, T) X(BinaryOp, MINUS, T) X(BinaryOp, TIMES, T) X(BinaryOp, DIV, T)          \
  X(BinaryOp, EQ, T) X(BinaryOp, NE, T) X(IndexUnaryOp, VALUEEQ, T) X(IndexUnaryOp, VALUENE, T)

#define DIOID_GXB_OPERATORS(X)                            \
  DIOID_GXB_ORDERED(DIOID_GXB_OPERATORS_OF_ORDERED, X)    \
  DIOID_GXB_INTEGERS(DIOID_GXB_OPERATORS_OF_INTEGERS, X)  \
  DIOID_GXB_INDICES(DIOID_GXB_OPERATORS_OF_INDICES, X)    \
  DIOID_GXB_REALS(DIOID_GXB_OPERATORS_OF_REALS, X)        \
  DIOID_GXB_COMPLEX(DIOID_GXB_OPERATORS_OF_COMPLEX, X)

// ---- Monoids: X(NAME, T) stands for GxB_NAME_T_MONOID.

#define DIOID_GXB_MONOIDS_OF_FIELDS(X, T) X(PLUS, T) X(TIMES, T) X(ANY, T)
#define DIOID_GXB_MONOIDS_OF_NUMBERS(X, T) DIOID_GXB_MONOIDS_OF_FIELDS(X, T) X(MIN, T) X(MAX, T)
#define DIOID_GXB_MONOIDS_OF_BITS(X, T) X(BOR, T) X(BAND, T) X(BXOR, T) X(BXNOR, T)

#define DIOID_GXB_MONOIDS(X)                                                       \
  DIOID_GXB_NUMBERS(DIOID_GXB_MONOIDS_OF_NUMBERS, X)                               \
  DIOID_GXB_COMPLEX(DIOID_GXB_MONOIDS_OF_FIELDS, X)                                \
  DIOID_GXB_UNSIGNED(DIOID_GXB_MONOIDS_OF_BITS, X)                                 \
  X(LOR, BOOL) X(LAND, BOOL) X(LXOR, BOOL) X(LXNOR, BOOL) X(EQ, BOOL) X(ANY, BOOL)

// ---- Semirings: X(ADD, MULTIPLY, T) stands for GxB_ADD_MULTIPLY_T.

#define DIOID_GXB_SUMS(X, M, T) X(PLUS, M, T) X(TIMES, M, T) X(ANY, M, T)
#define DIOID_GXB_ORDERED_SUMS(X, M, T) DIOID_GXB_SUMS(X, M, T) X(MIN, M, T) X(MAX, M, T)
#define DIOID_GXB_LOGICAL_SUMS(X, M, T) X(LOR, M, T) X(LAND, M, T) X(LXOR, M, T) X(EQ, M, T) X(ANY, M, T)
#define DIOID_GXB_BITWISE_SUMS(X, M, T) X(BOR, M, T) X(BAND, M, T) X(BXOR, M, T) X(BXNOR, M, T)

// These call one of the above, S, for each multiply of a group.
#define DIOID_GXB_CHOICES(S, X, T) S(X, FIRST, T) S(X, SECOND, T) S(X, PAIR, T)
#define DIOID_GXB_ARITHMETIC(S, X, T)                                                     \
  DIOID_GXB_CHOICES(S, X, T) S(X, PLUS, T) S(X, MINUS, T) S(X, TIMES, T) S(X, DIV, T)     \
  S(X, RMINUS, T) S(X, RDIV, T)
#define DIOID_GXB_LOGIC(S, X, T) S(X, LOR, T) S(X, LAND, T) S(X, LXOR, T)
#define DIOID_GXB_COMPARISONS(S, X, T) S(X, EQ, T) S(X, GT, T) S(X, LT, T) S(X, GE, T) S(X, LE, T)
#define DIOID_GXB_TESTS(S, X, T)                                                          \
  S(X, MIN, T) S(X, MAX, T) S(X, ISEQ, T) S(X, ISNE, T) S(X, ISGT, T) S(X, ISLT, T)       \
  S(X, ISGE, T) S(X, ISLE, T)
#define DIOID_GXB_POSITIONS(S, X, T)                                                      \
  S(X, FIRSTI, T) S(X, FIRSTI1, T) S(X, FIRSTJ, T) S(X, FIRSTJ1, T)                       \
  S(X, SECONDI, T) S(X, SECONDI1, T) S(X, SECONDJ, T) S(X, SECONDJ1, T)

#define DIOID_GXB_SEMIRINGS_OF_NUMBERS(X, T)                                                     \
  DIOID_GXB_ARITHMETIC(DIOID_GXB_ORDERED_SUMS, X, T) DIOID_GXB_LOGIC(DIOID_GXB_ORDERED_SUMS, X, T) \
  DIOID_GXB_TESTS(DIOID_GXB_ORDERED_SUMS, X, T)                                                  \
  DIOID_GXB_COMPARISONS(DIOID_GXB_LOGICAL_SUMS, X, T) DIOID_GXB_LOGICAL_SUMS(X, NE, T)
#define DIOID_GXB_SEMIRINGS_OF_COMPLEX(X, T) DIOID_GXB_ARITHMETIC(DIOID_GXB_SUMS, X, T)
#define DIOID_GXB_SEMIRINGS_OF_INDICES(X, T) DIOID_GXB_POSITIONS(DIOID_GXB_ORDERED_SUMS, X, T)
#define DIOID_GXB_SEMIRINGS_OF_BITS(X, T)                                  \
  DIOID_GXB_BITWISE_SUMS(X, BOR, T) DIOID_GXB_BITWISE_SUMS(X, BAND, T)     \
  DIOID_GXB_BITWISE_SUMS(X, BXOR, T) DIOID_GXB_BITWISE_SUMS(X, BXNOR, T)

#define DIOID_GXB_SEMIRINGS(X)                                                                  \
  DIOID_GXB_NUMBERS(DIOID_GXB_SEMIRINGS_OF_NUMBERS, X)                                          \
  DIOID_GXB_COMPLEX(DIOID_GXB_SEMIRINGS_OF_COMPLEX, X)                                          \
  DIOID_GXB_INDICES(DIOID_GXB_SEMIRINGS_OF_INDICES, X)                                          \
  DIOID_GXB_UNSIGNED(DIOID_GXB_SEMIRINGS_OF_BITS, X)                                            \
  DIOID_GXB_CHOICES(DIOID_GXB_LOGICAL_SUMS, X, BOOL) DIOID_GXB_LOGIC(DIOID_GXB_LOGICAL_SUMS, X, BOOL) \
  DIOID_GXB_COMPARISONS(DIOID_GXB_LOGICAL_SUMS, X, BOOL)

// clang-format on

#define DIOID_GRB_DECLARE(Kind, NAME, T) extern GrB_##Kind GxB_##NAME##_##T;
DIOID_GXB_OPERATORS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(NAME, T) extern GrB_Monoid GxB_##NAME##_##T##_MONOID;
DIOID_GXB_MONOIDS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(ADD, MULTIPLY, T) extern GrB_Semiring GxB_##ADD##_##MULTIPLY##_##T;
DIOID_GXB_SEMIRINGS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

extern GrB_Type GxB_FC32, GxB_FC64;
/// For a build: of the values at one position, the last stays.
extern GrB_BinaryOp GxB_IGNORE_DUP;

// For GxB_select.
extern GxB_SelectOp GxB_TRIL, GxB_TRIU, GxB_DIAG, GxB_OFFDIAG;
extern GxB_SelectOp GxB_NONZERO, GxB_EQ_ZERO, GxB_GT_ZERO, GxB_GE_ZERO, GxB_LT_ZERO, GxB_LE_ZERO;
extern GxB_SelectOp GxB_NE_THUNK, GxB_EQ_THUNK, GxB_GT_THUNK, GxB_GE_THUNK, GxB_LT_THUNK;
extern GxB_SelectOp GxB_LE_THUNK;
