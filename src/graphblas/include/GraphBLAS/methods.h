// The methods that make, fill, read and free objects. Include <GraphBLAS.h> instead.
#pragma once

#include "types.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

GrB_Info GrB_init(GrB_Mode mode);
GrB_Info GrB_finalize(void);
GrB_Info GrB_getVersion(unsigned int* version, unsigned int* subversion);

// Every object

#define DIOID_GRB_DECLARE(Kind)                                     \
  GrB_Info GrB_##Kind##_free(GrB_##Kind* object);                   \
  GrB_Info GrB_##Kind##_wait(GrB_##Kind object, GrB_WaitMode mode); \
  GrB_Info GrB_##Kind##_error(const char** error, GrB_##Kind object);
DIOID_GRB_OBJECTS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(Kind)                                                            \
  GrB_Info GrB_##Kind##_get_Scalar(GrB_##Kind object, GrB_Scalar value, GrB_Field field);  \
  GrB_Info GrB_##Kind##_get_String(GrB_##Kind object, char* value, GrB_Field field);       \
  GrB_Info GrB_##Kind##_get_INT32(GrB_##Kind object, int32_t* value, GrB_Field field);     \
  GrB_Info GrB_##Kind##_get_SIZE(GrB_##Kind object, size_t* value, GrB_Field field);       \
  GrB_Info GrB_##Kind##_get_VOID(GrB_##Kind object, void* value, GrB_Field field);         \
  GrB_Info GrB_##Kind##_set_Scalar(GrB_##Kind object, GrB_Scalar value, GrB_Field field);  \
  GrB_Info GrB_##Kind##_set_String(GrB_##Kind object, const char* value, GrB_Field field); \
  GrB_Info GrB_##Kind##_set_INT32(GrB_##Kind object, int32_t value, GrB_Field field);      \
  GrB_Info GrB_##Kind##_set_VOID(GrB_##Kind object, void* value, GrB_Field field, size_t size);
DIOID_GRB_OBJECTS(DIOID_GRB_DECLARE)
DIOID_GRB_DECLARE(Global)
#undef DIOID_GRB_DECLARE

// Types, operators and descriptors

GrB_Info GrB_Type_new(GrB_Type* type, size_t size);
GrB_Info GrB_UnaryOp_new(GrB_UnaryOp* op, void (*function)(void* out, const void* in),
                         GrB_Type d_out, GrB_Type d_in);
GrB_Info GrB_BinaryOp_new(GrB_BinaryOp* op,
                          void (*function)(void* out, const void* in1, const void* in2),
                          GrB_Type d_out, GrB_Type d_in1, GrB_Type d_in2);
GrB_Info GrB_IndexUnaryOp_new(GrB_IndexUnaryOp* op,
                              void (*function)(void* out, const void* in1, GrB_Index row,
                                               GrB_Index col, const void* in2),
                              GrB_Type d_out, GrB_Type d_in1, GrB_Type d_in2);
GrB_Info GrB_Semiring_new(GrB_Semiring* semiring, GrB_Monoid add, GrB_BinaryOp multiply);

#define DIOID_GRB_DECLARE(T, type) \
  GrB_Info GrB_Monoid_new_##T(GrB_Monoid* monoid, GrB_BinaryOp op, type identity);
DIOID_GRB_PREDEFINED(DIOID_GRB_DECLARE)
DIOID_GRB_DECLARE(UDT, void*)
#undef DIOID_GRB_DECLARE

GrB_Info GrB_Descriptor_new(GrB_Descriptor* desc);
GrB_Info GrB_Descriptor_set(GrB_Descriptor desc, GrB_Desc_Field field, GrB_Desc_Value value);

// Scalars, vectors and matrices

GrB_Info GrB_Scalar_new(GrB_Scalar* s, GrB_Type type);
GrB_Info GrB_Scalar_dup(GrB_Scalar* t, GrB_Scalar s);
GrB_Info GrB_Scalar_clear(GrB_Scalar s);
GrB_Info GrB_Scalar_nvals(GrB_Index* nvals, GrB_Scalar s);

GrB_Info GrB_Vector_new(GrB_Vector* v, GrB_Type type, GrB_Index size);
GrB_Info GrB_Vector_dup(GrB_Vector* w, GrB_Vector u);
GrB_Info GrB_Vector_resize(GrB_Vector w, GrB_Index size);
GrB_Info GrB_Vector_clear(GrB_Vector v);
GrB_Info GrB_Vector_size(GrB_Index* size, GrB_Vector v);
GrB_Info GrB_Vector_nvals(GrB_Index* nvals, GrB_Vector v);
GrB_Info GrB_Vector_removeElement(GrB_Vector w, GrB_Index index);
GrB_Info GrB_Vector_extractElement_Scalar(GrB_Scalar s, GrB_Vector u, GrB_Index index);

GrB_Info GrB_Matrix_new(GrB_Matrix* A, GrB_Type type, GrB_Index nrows, GrB_Index ncols);
GrB_Info GrB_Matrix_dup(GrB_Matrix* C, GrB_Matrix A);
GrB_Info GrB_Matrix_diag(GrB_Matrix* C, GrB_Vector v, int64_t k);
GrB_Info GrB_Matrix_resize(GrB_Matrix C, GrB_Index nrows, GrB_Index ncols);
GrB_Info GrB_Matrix_clear(GrB_Matrix A);
GrB_Info GrB_Matrix_nrows(GrB_Index* nrows, GrB_Matrix A);
GrB_Info GrB_Matrix_ncols(GrB_Index* ncols, GrB_Matrix A);
GrB_Info GrB_Matrix_nvals(GrB_Index* nvals, GrB_Matrix A);
GrB_Info GrB_Matrix_removeElement(GrB_Matrix C, GrB_Index row, GrB_Index col);
GrB_Info GrB_Matrix_extractElement_Scalar(GrB_Scalar s, GrB_Matrix A, GrB_Index row, GrB_Index col);
GrB_Info GrB_Matrix_exportHint(GrB_Format* hint, GrB_Matrix A);
GrB_Info GrB_Matrix_exportSize(GrB_Index* n_indptr, GrB_Index* n_indices, GrB_Index* n_values,
                               GrB_Format format, GrB_Matrix A);
GrB_Info GrB_Matrix_serializeSize(GrB_Index* size, GrB_Matrix A);
GrB_Info GrB_Matrix_serialize(void* data, GrB_Index* size, GrB_Matrix A);
GrB_Info GrB_Matrix_deserialize(GrB_Matrix* A, GrB_Type type, const void* data, GrB_Index size);

#define DIOID_GRB_DECLARE(T, type) GrB_Info GrB_Scalar_setElement_##T(GrB_Scalar s, type value);
DIOID_GRB_PREDEFINED(DIOID_GRB_DECLARE)
DIOID_GRB_DECLARE(UDT, const void*)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(T, type)                                               \
  GrB_Info GrB_Vector_setElement_##T(GrB_Vector w, type value, GrB_Index index); \
  GrB_Info GrB_Matrix_setElement_##T(GrB_Matrix C, type value, GrB_Index row, GrB_Index col);
DIOID_GRB_VALUES(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(T, type)                                                                 \
  GrB_Info GrB_Scalar_extractElement_##T(type* value, GrB_Scalar s);                               \
  GrB_Info GrB_Vector_extractElement_##T(type* value, GrB_Vector u, GrB_Index index);              \
  GrB_Info GrB_Matrix_extractElement_##T(type* value, GrB_Matrix A, GrB_Index row, GrB_Index col); \
  GrB_Info GrB_Vector_build_##T(GrB_Vector w, const GrB_Index* indices, const type* values,        \
                                GrB_Index n, GrB_BinaryOp dup);                                    \
  GrB_Info GrB_Matrix_build_##T(GrB_Matrix C, const GrB_Index* rows, const GrB_Index* cols,        \
                                const type* values, GrB_Index n, GrB_BinaryOp dup);                \
  GrB_Info GrB_Vector_extractTuples_##T(GrB_Index* indices, type* values, GrB_Index* n,            \
                                        GrB_Vector v);                                             \
  GrB_Info GrB_Matrix_extractTuples_##T(GrB_Index* rows, GrB_Index* cols, type* values,            \
                                        GrB_Index* n, GrB_Matrix A);                               \
  GrB_Info GrB_Matrix_import_##T(GrB_Matrix* A, GrB_Type d, GrB_Index nrows, GrB_Index ncols,      \
                                 const GrB_Index* indptr, const GrB_Index* indices,                \
                                 const type* values, GrB_Index n_indptr, GrB_Index n_indices,      \
                                 GrB_Index n_values, GrB_Format format);                           \
  GrB_Info GrB_Matrix_export_##T(GrB_Index* indptr, GrB_Index* indices, type* values,              \
                                 GrB_Index* n_indptr, GrB_Index* n_indices, GrB_Index* n_values,   \
                                 GrB_Format format, GrB_Matrix A);
DIOID_GRB_ARRAYS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

// NOLINTEND(bugprone-macro-parentheses)
