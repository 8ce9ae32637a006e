// Either of the headers, with polymorphic names. The one for SuiteSparse's programs has none in
// C++.
#pragma once

#include <GraphBLAS.h>

#ifdef GxB_SUITESPARSE_GRAPHBLAS
#include <GraphBLAS/overloads.h>

#include <concepts>

// clang-format off
#define WRITES(Kind) GrB_##Kind C, GrB_##Kind M, GrB_BinaryOp accum
#define ONLY(type) std::same_as<type> auto
#define FOR_KIND(Kind, T, type)                                                                    \
  GrB_Info GrB_##Kind##_setElement(GrB_##Kind C, ONLY(type) x, auto... at) {                       \
    return GxB_##Kind##_setElement_##T(C, x, at...); }
#define FOR_CONTAINER(Kind, T, type) FOR_KIND(Kind, T, type)                                       \
  GrB_Info GrB_assign(WRITES(Kind), ONLY(type) x, auto... rest) {                                  \
    return GxB_##Kind##_assign_##T(C, M, accum, x, rest...); }                                     \
  GrB_Info GrB_apply(WRITES(Kind), GrB_BinaryOp op, ONLY(type) x, GrB_##Kind A, auto desc) {       \
    return GxB_##Kind##_apply_BinaryOp1st_##T(C, M, accum, op, x, A, desc); }                      \
  GrB_Info GrB_apply(WRITES(Kind), GrB_BinaryOp op, GrB_##Kind A, ONLY(type) x, auto desc) {       \
    return GxB_##Kind##_apply_BinaryOp2nd_##T(C, M, accum, op, A, x, desc); }                      \
  GrB_Info GrB_apply(WRITES(Kind), GrB_IndexUnaryOp op, GrB_##Kind A, ONLY(type) x, auto desc) {   \
    return GxB_##Kind##_apply_IndexOp_##T(C, M, accum, op, A, x, desc); }                          \
  GrB_Info GrB_select(WRITES(Kind), GrB_IndexUnaryOp op, GrB_##Kind A, ONLY(type) x, auto desc) {  \
    return GxB_##Kind##_select_##T(C, M, accum, op, A, x, desc); }
#define FOR_TYPE(T, type) \
  FOR_KIND(Scalar, T, type) FOR_CONTAINER(Vector, T, type) FOR_CONTAINER(Matrix, T, type)
DIOID_GRB_COMPLEX(FOR_TYPE)
// clang-format on

/// Version 7.4 knows some options by other numbers. This calls `set` with the one that works.
GrB_Info set_option(auto set, auto object, auto field, int field_in_7, int32_t value) {
  const GrB_Info info = set(object, field, value);
  return info == GrB_INVALID_VALUE ? set(object, decltype(field)(field_in_7), value) : info;
}
#endif
