// What LAGraph needs beyond the standard, even in its portable mode. Include <GraphBLAS.h> instead.
#pragma once

#include "types.h"

/// The room that a type's name needs, with its terminator.
#define GxB_MAX_NAME_LEN 128

/// The element type's name: for a predefined type, as C spells it, such as "int64_t".
GrB_Info GxB_Scalar_type_name(char* name, GrB_Scalar s);
GrB_Info GxB_Vector_type_name(char* name, GrB_Vector v);
GrB_Info GxB_Matrix_type_name(char* name, GrB_Matrix A);
GrB_Info GxB_Matrix_type(GrB_Type* type, GrB_Matrix A);

#ifndef GxB_SUITESPARSE_GRAPHBLAS
// clang-format off
typedef DIOID_GRB_ENUM { GxB_FORMAT = 1, GxB_BURBLE = 99 } GxB_Option_Field;
typedef DIOID_GRB_ENUM { GxB_BY_ROW = 0, GxB_BY_COL = 1 } GxB_Format_Value;
// clang-format on

/// Behind GxB_set and GxB_get. GxB_FORMAT is a GxB_Format_Value, the same thing as
/// GrB_STORAGE_ORIENTATION_HINT. GxB_BURBLE is a global bool that has the library report its work.
GrB_Info GxB_Global_Option_set(GxB_Option_Field field, int32_t value);
GrB_Info GxB_Global_Option_get(GxB_Option_Field field, void* value);
GrB_Info GxB_Matrix_Option_set(GrB_Matrix A, GxB_Option_Field field, int32_t value);
GrB_Info GxB_Matrix_Option_get(GrB_Matrix A, GxB_Option_Field field, void* value);
#endif

/// Behind GxB_print. Level 0 prints nothing, 1 a summary, 2 the first entries too, and 3 them all.
#define DIOID_GRB_DECLARE(Kind) \
  GrB_Info GxB_##Kind##_fprint(GrB_##Kind object, const char* name, int level, FILE* file);
DIOID_GRB_OBJECTS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define GxB_print(object, level) DIOID_GRB_FPRINT(object, #object, level, stdout)
