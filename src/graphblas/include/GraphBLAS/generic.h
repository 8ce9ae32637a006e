// The polymorphic interface for C11. Include <GraphBLAS.h> instead.
//
// Each macro picks a function by the types of some arguments, which are not evaluated for that,
// and then calls it.
#pragma once

// clang-format off

// f_BOOL to f_FP64 for a number x, as associations of _Generic. They name C's own types, so that
// both long and long long are among them.
#define DIOID_GRB_NUMBER_CASES(f)                                                      \
  bool: f##_BOOL, char: f##_INT32, float: f##_FP32, double: f##_FP64,                  \
  signed char: f##_INT8, unsigned char: f##_UINT8, short: f##_INT16,                   \
  unsigned short: f##_UINT16, int: f##_INT32, unsigned: f##_UINT32, long: f##_INT64,   \
  unsigned long: f##_UINT64, long long: f##_INT64, unsigned long long: f##_UINT64    \
  DIOID_GXB(, GxB_FC32_t: f##_FC32, GxB_FC64_t: f##_FC64)
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a qualifier.
#define DIOID_GRB_POINTER_CASES(f, cv)                                                 \
  cv bool*: f##_BOOL, cv float*: f##_FP32, cv double*: f##_FP64,                       \
  cv int8_t*: f##_INT8, cv uint8_t*: f##_UINT8, cv int16_t*: f##_INT16,                \
  cv uint16_t*: f##_UINT16, cv int32_t*: f##_INT32, cv uint32_t*: f##_UINT32,          \
  cv int64_t*: f##_INT64, cv uint64_t*: f##_UINT64                                     \
  DIOID_GXB(, cv GxB_FC32_t*: f##_FC32, cv GxB_FC64_t*: f##_FC64)
// NOLINTEND(bugprone-macro-parentheses)

// The variant of f for x. Any other type of x points to a value of a user-defined type.
#define DIOID_GRB_FOR_NUMBER(f, x) _Generic((x), DIOID_GRB_NUMBER_CASES(f), default: f##_UDT)
#define DIOID_GRB_FOR_VALUE(f, x) \
  _Generic((x), DIOID_GRB_NUMBER_CASES(f), GrB_Scalar: f##_Scalar, default: f##_UDT)
#define DIOID_GRB_FOR_ARRAY(f, x) \
  _Generic((x), DIOID_GRB_POINTER_CASES(f, ), DIOID_GRB_POINTER_CASES(f, const), default: f##_UDT)
#define DIOID_GRB_FOR_RESULT(f, x) \
  _Generic((x), DIOID_GRB_POINTER_CASES(f, ), GrB_Scalar: f##_Scalar, default: f##_UDT)
#define DIOID_GRB_FOR_OPERATOR(f, op) \
  _Generic((op), GrB_BinaryOp: f##_BinaryOp, GrB_Monoid: f##_Monoid, GrB_Semiring: f##_Semiring)

// An association for each kind of object: `star` follows its handle's type.
#define DIOID_GRB_OBJECT_CASES(prefix, suffix, star)                                               \
  GrB_Type star: prefix##Type##suffix,         GrB_Descriptor star: prefix##Descriptor##suffix,    \
  GrB_UnaryOp star: prefix##UnaryOp##suffix,   GrB_BinaryOp star: prefix##BinaryOp##suffix,        \
  GrB_Monoid star: prefix##Monoid##suffix,     GrB_Semiring star: prefix##Semiring##suffix,        \
  GrB_Scalar star: prefix##Scalar##suffix,     GrB_Vector star: prefix##Vector##suffix,            \
  GrB_Matrix star: prefix##Matrix##suffix,     GrB_IndexUnaryOp star: prefix##IndexUnaryOp##suffix \
  DIOID_GXB(, GxB_Context star: DIOID_GXB_CONTEXT##suffix, \
            GxB_IndexBinaryOp star: GxB_IndexBinaryOp##suffix)
#define DIOID_GRB_FOR_OWNER(suffix, object) \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GrB_, suffix, ), GrB_Global: GrB_Global##suffix)
#define DIOID_GRB_FOR_READABLE(suffix, object)                                              \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GrB_, suffix, ), GrB_Global: GrB_Global##suffix \
           DIOID_GXB(, void*: GxB_Serialized##suffix, const void*: GxB_Serialized##suffix))

#define DIOID_GRB_FIRST(first, ...) first

// Methods

#define GrB_free(object)                                      \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GrB_, _free, *) \
                     DIOID_GXB(, GxB_Iterator*: GxB_Iterator_free))(object)
#define GrB_wait(object, mode) \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GrB_, _wait, ))(object, mode)
#define GrB_error(error, object) \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GrB_, _error, ))(error, object)

#define GrB_get(object, value, ...)                       \
  _Generic((value),                                       \
    GrB_Scalar: DIOID_GRB_FOR_READABLE(_get_Scalar, object), \
    char*: DIOID_GRB_FOR_READABLE(_get_String, object),      \
    int32_t*: DIOID_GRB_FOR_READABLE(_get_INT32, object),    \
    size_t*: DIOID_GRB_FOR_READABLE(_get_SIZE, object),      \
    void*: DIOID_GRB_FOR_READABLE(_get_VOID, object))(object, value, __VA_ARGS__)
#define GrB_set(object, value, ...)                        \
  _Generic((value),                                        \
    GrB_Scalar: DIOID_GRB_FOR_OWNER(_set_Scalar, object),  \
    char*: DIOID_GRB_FOR_OWNER(_set_String, object),       \
    const char*: DIOID_GRB_FOR_OWNER(_set_String, object), \
    void*: DIOID_GRB_FOR_OWNER(_set_VOID, object),         \
    default: DIOID_GRB_FOR_OWNER(_set_INT32, object))(object, value, __VA_ARGS__)

#define GrB_Monoid_new(monoid, op, x) DIOID_GRB_FOR_NUMBER(GrB_Monoid_new, x)(monoid, op, x)

#define GrB_Scalar_setElement(s, x) DIOID_GRB_FOR_NUMBER(GrB_Scalar_setElement, x)(s, x)
#define GrB_Vector_setElement(w, x, i) DIOID_GRB_FOR_VALUE(GrB_Vector_setElement, x)(w, x, i)
#define GrB_Matrix_setElement(C, x, i, j) DIOID_GRB_FOR_VALUE(GrB_Matrix_setElement, x)(C, x, i, j)

#define GrB_Scalar_extractElement(x, s) DIOID_GRB_FOR_ARRAY(GrB_Scalar_extractElement, x)(x, s)
#define GrB_Vector_extractElement(x, ...) \
  DIOID_GRB_FOR_RESULT(GrB_Vector_extractElement, x)(x, __VA_ARGS__)
#define GrB_Matrix_extractElement(x, ...) \
  DIOID_GRB_FOR_RESULT(GrB_Matrix_extractElement, x)(x, __VA_ARGS__)

#define GrB_Vector_build(w, indices, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Vector_build, x)(w, indices, x, __VA_ARGS__)
#define GrB_Matrix_build(C, rows, cols, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Matrix_build, x)(C, rows, cols, x, __VA_ARGS__)
#define GrB_Vector_extractTuples(indices, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Vector_extractTuples, x)(indices, x, __VA_ARGS__)
#define GrB_Matrix_extractTuples(rows, cols, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Matrix_extractTuples, x)(rows, cols, x, __VA_ARGS__)
#define GrB_Matrix_import(A, type, nrows, ncols, indptr, indices, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Matrix_import, x)(A, type, nrows, ncols, indptr, indices, x, __VA_ARGS__)
#define GrB_Matrix_export(indptr, indices, x, ...) \
  DIOID_GRB_FOR_ARRAY(GrB_Matrix_export, x)(indptr, indices, x, __VA_ARGS__)

// Operations

#define GrB_eWiseMult(C, mask, accum, op, ...)                    \
  _Generic((C),                                                   \
    GrB_Vector: DIOID_GRB_FOR_OPERATOR(GrB_Vector_eWiseMult, op), \
    GrB_Matrix: DIOID_GRB_FOR_OPERATOR(GrB_Matrix_eWiseMult, op))(C, mask, accum, op, __VA_ARGS__)
#define GrB_eWiseAdd(C, mask, accum, op, ...)                    \
  _Generic((C),                                                  \
    GrB_Vector: DIOID_GRB_FOR_OPERATOR(GrB_Vector_eWiseAdd, op), \
    GrB_Matrix: DIOID_GRB_FOR_OPERATOR(GrB_Matrix_eWiseAdd, op))(C, mask, accum, op, __VA_ARGS__)
#define GrB_kronecker(C, mask, accum, op, ...) \
  DIOID_GRB_FOR_OPERATOR(GrB_Matrix_kronecker, op)(C, mask, accum, op, __VA_ARGS__)

#define GrB_extract(C, mask, accum, A, ...)                                              \
  _Generic((C),                                                                          \
    GrB_Vector: _Generic((A), GrB_Matrix: GrB_Col_extract, default: GrB_Vector_extract), \
    GrB_Matrix: GrB_Matrix_extract)(C, mask, accum, A, __VA_ARGS__)

#define GrB_assign(C, mask, accum, x, rows, ...)                                 \
  _Generic((C),                                                                  \
    GrB_Vector: _Generic((x),                                                    \
      GrB_Vector: GrB_Vector_assign,                                             \
      default: DIOID_GRB_FOR_VALUE(GrB_Vector_assign, x)),                       \
    GrB_Matrix: _Generic((x),                                                    \
      GrB_Matrix: GrB_Matrix_assign,                                             \
      GrB_Vector: _Generic((rows),                                               \
        GrB_Index*: GrB_Col_assign, const GrB_Index*: GrB_Col_assign,            \
        void*: GrB_Col_assign, default: GrB_Row_assign),                         \
      default: DIOID_GRB_FOR_VALUE(GrB_Matrix_assign, x)))(C, mask, accum, x, rows, __VA_ARGS__)

#define DIOID_GRB_APPLY(Kind, op, x, y)                                  \
  _Generic((op),                                                         \
    GrB_UnaryOp: GrB_##Kind##_apply,                                     \
    GrB_IndexUnaryOp: DIOID_GRB_FOR_VALUE(GrB_##Kind##_apply_IndexOp, y), \
    GrB_BinaryOp: _Generic((x),                                          \
      GrB_##Kind: DIOID_GRB_FOR_VALUE(GrB_##Kind##_apply_BinaryOp2nd, y), \
      default: DIOID_GRB_FOR_VALUE(GrB_##Kind##_apply_BinaryOp1st, x)))
#define GrB_apply(C, mask, accum, op, x, ...)                                      \
  _Generic((C),                                                                    \
    GrB_Vector: DIOID_GRB_APPLY(Vector, op, x, DIOID_GRB_FIRST(__VA_ARGS__, 0)),   \
    GrB_Matrix: DIOID_GRB_APPLY(Matrix, op, x, DIOID_GRB_FIRST(__VA_ARGS__, 0)))   \
  (C, mask, accum, op, x, __VA_ARGS__)

#define GrB_select(C, mask, accum, op, A, x, desc)         \
  _Generic((C),                                            \
    GrB_Vector: DIOID_GRB_FOR_VALUE(GrB_Vector_select, x), \
    GrB_Matrix: DIOID_GRB_FOR_VALUE(GrB_Matrix_select, x))(C, mask, accum, op, A, x, desc)

// The fourth argument is the operator if the result is a vector, and otherwise the input.
#define DIOID_GRB_REDUCE(f, result, op)                                                        \
  _Generic((result),                                                                           \
    GrB_Scalar: _Generic((op), GrB_BinaryOp: f##_BinaryOp_Scalar, default: f##_Monoid_Scalar), \
    default: DIOID_GRB_FOR_ARRAY(f, result))
#define GrB_reduce(result, second, third, fourth, ...)              \
  _Generic((fourth),                                                \
    GrB_BinaryOp: GrB_Matrix_reduce_BinaryOp,                       \
    GrB_Monoid: GrB_Matrix_reduce_Monoid,                           \
    GrB_Vector: DIOID_GRB_REDUCE(GrB_Vector_reduce, result, third), \
    GrB_Matrix: DIOID_GRB_REDUCE(GrB_Matrix_reduce, result, third)) \
  (result, second, third, fourth, __VA_ARGS__)

// Extensions

#ifndef GxB_SUITESPARSE_GRAPHBLAS
#define GxB_set(first, ...)                            \
  _Generic((first), GrB_Matrix: GxB_Matrix_Option_set, \
                    default: GxB_Global_Option_set)(first, __VA_ARGS__)
#define GxB_get(first, ...)                            \
  _Generic((first), GrB_Matrix: GxB_Matrix_Option_get, \
                    default: GxB_Global_Option_get)(first, __VA_ARGS__)
#endif
#define DIOID_GRB_FPRINT(object, ...) \
  _Generic((object), DIOID_GRB_OBJECT_CASES(GxB_, _fprint, ))(object, __VA_ARGS__)

// clang-format on
