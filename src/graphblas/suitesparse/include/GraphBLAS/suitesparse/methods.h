// The further methods and operations. Include <GraphBLAS.h> instead.
#pragma once

#include "options.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define GxB_INDEX_MAX (GrB_INDEX_MAX + 1)

// As the count of a list of indices, these make it a first index, a last one and perhaps a step.
#define GxB_RANGE (INT64_MAX)
#define GxB_STRIDE (INT64_MAX - 1)
#define GxB_BACKWARDS (INT64_MAX - 2)
#define GxB_BEGIN (0)
#define GxB_END (1)
#define GxB_INC (2)

typedef GrB_Scalar GxB_Scalar;
typedef struct GB_SelectOp_opaque* GxB_SelectOp;
typedef struct GB_IndexBinaryOp_opaque* GxB_IndexBinaryOp;

typedef void (*GxB_unary_function)(void* z, const void* x);
typedef void (*GxB_binary_function)(void* z, const void* x, const void* y);
typedef void (*GxB_index_unary_function)(void* z, const void* x, GrB_Index i, GrB_Index j,
                                         const void* y);
typedef void (*GxB_index_binary_function)(void* z, const void* x, GrB_Index ix, GrB_Index jx,
                                          const void* y, GrB_Index iy, GrB_Index jy,
                                          const void* theta);

// Types and operators. A name and a definition are kept, but nothing is compiled from them.

GrB_Info GxB_Type_new(GrB_Type* type, size_t size, const char* name, const char* definition);
GrB_Info GxB_UnaryOp_new(GrB_UnaryOp* op, GxB_unary_function function, GrB_Type z, GrB_Type x,
                         const char* name, const char* definition);
GrB_Info GxB_BinaryOp_new(GrB_BinaryOp* op, GxB_binary_function function, GrB_Type z, GrB_Type x,
                          GrB_Type y, const char* name, const char* definition);
GrB_Info GxB_IndexUnaryOp_new(GrB_IndexUnaryOp* op, GxB_index_unary_function function, GrB_Type z,
                              GrB_Type x, GrB_Type y, const char* name, const char* definition);
GrB_Info GxB_IndexBinaryOp_new(GxB_IndexBinaryOp* op, GxB_index_binary_function function,
                               GrB_Type z, GrB_Type x, GrB_Type y, GrB_Type theta, const char* name,
                               const char* definition);
GrB_Info GxB_BinaryOp_new_IndexOp(GrB_BinaryOp* op, GxB_IndexBinaryOp source, GrB_Scalar theta);

#define DIOID_GRB_DECLARE(T, type)                                                         \
  GrB_Info GxB_Monoid_terminal_new_##T(GrB_Monoid* monoid, GrB_BinaryOp op, type identity, \
                                       type terminal);
DIOID_GRB_PREDEFINED(DIOID_GRB_DECLARE)
DIOID_GRB_DECLARE(UDT, void*)
#undef DIOID_GRB_DECLARE

// What the standard's objects have too. A context's numbers go by another name.

#define DIOID_GRB_DECLARE(Kind, INT)                                                        \
  GrB_Info GxB_##Kind##_free(GxB_##Kind* object);                                           \
  GrB_Info GxB_##Kind##_wait(GxB_##Kind object, GrB_WaitMode mode);                         \
  GrB_Info GxB_##Kind##_error(const char** error, GxB_##Kind object);                       \
  GrB_Info GxB_##Kind##_fprint(GxB_##Kind object, const char* name, int level, FILE* file); \
  GrB_Info GxB_##Kind##_get_Scalar(GxB_##Kind object, GrB_Scalar value, GrB_Field field);   \
  GrB_Info GxB_##Kind##_get_String(GxB_##Kind object, char* value, GrB_Field field);        \
  GrB_Info GxB_##Kind##_get_##INT(GxB_##Kind object, int32_t* value, GrB_Field field);      \
  GrB_Info GxB_##Kind##_get_SIZE(GxB_##Kind object, size_t* value, GrB_Field field);        \
  GrB_Info GxB_##Kind##_get_VOID(GxB_##Kind object, void* value, GrB_Field field);          \
  GrB_Info GxB_##Kind##_set_Scalar(GxB_##Kind object, GrB_Scalar value, GrB_Field field);   \
  GrB_Info GxB_##Kind##_set_String(GxB_##Kind object, const char* value, GrB_Field field);  \
  GrB_Info GxB_##Kind##_set_##INT(GxB_##Kind object, int32_t value, GrB_Field field);       \
  GrB_Info GxB_##Kind##_set_VOID(GxB_##Kind object, void* value, GrB_Field field, size_t size);
DIOID_GRB_DECLARE(IndexBinaryOp, INT32)
DIOID_GRB_DECLARE(Context, INT)
#undef DIOID_GRB_DECLARE

// Entries

GrB_Info GxB_Vector_build_Scalar(GrB_Vector w, const GrB_Index* indices, GrB_Scalar value,
                                 GrB_Index n);
GrB_Info GxB_Matrix_build_Scalar(GrB_Matrix C, const GrB_Index* rows, const GrB_Index* cols,
                                 GrB_Scalar value, GrB_Index n);
GrB_Info GxB_Vector_isStoredElement(GrB_Vector v, GrB_Index index);
GrB_Info GxB_Matrix_isStoredElement(GrB_Matrix A, GrB_Index row, GrB_Index col);

// Rearranging

GrB_Info GxB_Matrix_concat(GrB_Matrix C, const GrB_Matrix* tiles, GrB_Index m, GrB_Index n,
                           GrB_Descriptor desc);
GrB_Info GxB_Matrix_split(GrB_Matrix* tiles, GrB_Index m, GrB_Index n, const GrB_Index* heights,
                          const GrB_Index* widths, GrB_Matrix A, GrB_Descriptor desc);
GrB_Info GxB_Matrix_diag(GrB_Matrix C, GrB_Vector v, int64_t k, GrB_Descriptor desc);
GrB_Info GxB_Vector_diag(GrB_Vector v, GrB_Matrix A, int64_t k, GrB_Descriptor desc);
GrB_Info GxB_Matrix_reshape(GrB_Matrix C, bool by_col, GrB_Index nrows, GrB_Index ncols,
                            GrB_Descriptor desc);
GrB_Info GxB_Matrix_reshapeDup(GrB_Matrix* C, GrB_Matrix A, bool by_col, GrB_Index nrows,
                               GrB_Index ncols, GrB_Descriptor desc);

// Operations

#define DIOID_GRB_DECLARE(Kind)                                                                   \
  GrB_Info GxB_##Kind##_sort(GrB_##Kind sorted, GrB_##Kind places, GrB_BinaryOp before,           \
                             GrB_##Kind u, GrB_Descriptor desc);                                  \
  GrB_Info GxB_##Kind##_eWiseUnion(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,             \
                                   GrB_BinaryOp op, GrB_##Kind u, GrB_Scalar alpha, GrB_##Kind v, \
                                   GrB_Scalar beta, GrB_Descriptor desc);
DIOID_GRB_DECLARE(Vector)
DIOID_GRB_DECLARE(Matrix)
#undef DIOID_GRB_DECLARE

// As GrB_assign, with a mask that has the size of the region.
#define DIOID_GRB_DECLARE(suffix, vector_source, matrix_source)                                \
  GrB_Info GxB_Vector_subassign##suffix(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum,     \
                                        vector_source, const GrB_Index* indices, GrB_Index n,  \
                                        GrB_Descriptor desc);                                  \
  GrB_Info GxB_Matrix_subassign##suffix(                                                       \
      GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, matrix_source, const GrB_Index* rows, \
      GrB_Index nrows, const GrB_Index* cols, GrB_Index ncols, GrB_Descriptor desc);
#define DIOID_GRB_DECLARE_FOR(T, type) DIOID_GRB_DECLARE(_##T, type value, type value)
DIOID_GRB_DECLARE(, GrB_Vector u, GrB_Matrix A)
DIOID_GRB_VALUES(DIOID_GRB_DECLARE_FOR)
#undef DIOID_GRB_DECLARE_FOR
#undef DIOID_GRB_DECLARE

GrB_Info GxB_Col_subassign(GrB_Matrix C, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,
                           const GrB_Index* rows, GrB_Index nrows, GrB_Index col,
                           GrB_Descriptor desc);
GrB_Info GxB_Row_subassign(GrB_Matrix C, GrB_Vector mask, GrB_BinaryOp accum, GrB_Vector u,
                           GrB_Index row, const GrB_Index* cols, GrB_Index ncols,
                           GrB_Descriptor desc);

// Older names for what the standard now has

#define DIOID_GRB_DECLARE(Kind)                                                                    \
  GrB_Info GxB_##Kind##_select(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum, GxB_SelectOp op, \
                               GrB_##Kind u, GrB_Scalar thunk, GrB_Descriptor desc);               \
  GrB_Info GxB_##Kind##_apply_BinaryOp1st(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,       \
                                          GrB_BinaryOp op, GrB_Scalar value, GrB_##Kind u,         \
                                          GrB_Descriptor desc);                                    \
  GrB_Info GxB_##Kind##_apply_BinaryOp2nd(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,       \
                                          GrB_BinaryOp op, GrB_##Kind u, GrB_Scalar value,         \
                                          GrB_Descriptor desc);
DIOID_GRB_DECLARE(Vector)
DIOID_GRB_DECLARE(Matrix)
#undef DIOID_GRB_DECLARE

GrB_Info GxB_SelectOp_xtype(GrB_Type* type, GxB_SelectOp op);
GrB_Info GxB_SelectOp_ttype(GrB_Type* type, GxB_SelectOp op);
GrB_Info GxB_SelectOp_fprint(GxB_SelectOp op, const char* name, int level, FILE* file);

GrB_Info GxB_kron(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_BinaryOp op, GrB_Matrix A,
                  GrB_Matrix B, GrB_Descriptor desc);
GrB_Info GxB_Vector_resize(GrB_Vector w, GrB_Index size);
GrB_Info GxB_Matrix_resize(GrB_Matrix C, GrB_Index nrows, GrB_Index ncols);

GrB_Info GxB_Scalar_new(GrB_Scalar* s, GrB_Type type);
GrB_Info GxB_Scalar_dup(GrB_Scalar* t, GrB_Scalar s);
GrB_Info GxB_Scalar_clear(GrB_Scalar s);
GrB_Info GxB_Scalar_nvals(GrB_Index* nvals, GrB_Scalar s);
GrB_Info GxB_Scalar_free(GrB_Scalar* s);
GrB_Info GxB_Scalar_wait(GrB_Scalar* s);
GrB_Info GxB_Scalar_error(const char** error, GrB_Scalar s);

#define DIOID_GRB_DECLARE(T, type)                              \
  GrB_Info GxB_Scalar_setElement_##T(GrB_Scalar s, type value); \
  GrB_Info GxB_Scalar_extractElement_##T(type* value, GrB_Scalar s);
DIOID_GRB_TYPES(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE
GrB_Info GxB_Scalar_setElement_UDT(GrB_Scalar s, const void* value);
GrB_Info GxB_Scalar_extractElement_UDT(void* value, GrB_Scalar s);

// NOLINTEND(bugprone-macro-parentheses)
