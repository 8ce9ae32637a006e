// Iterators. Include <GraphBLAS.h> instead.
#pragma once

#include "options.h"

/// Programs that were compiled with SuiteSparse's header read and change these members themselves.
/// A line is a row or, with `by_col`, a column.
struct GB_Iterator_opaque {
  /// The current line's entries, the current one, and the line's place in `Ap`.
  int64_t pstart, pend, p, k;
  /// Zero if the program owns the struct.
  size_t header_size;
  /// The entries, the length of a line, the lines, and those of them that `Ap` has.
  int64_t pmax, avlen, avdim, anvec;
  /// Offsets, the lines of a hypersparse matrix, a bitmap that is never used, indices and values.
  const int64_t* Ap;
  const int64_t* Ah;
  const int8_t* Ab;
  const int64_t* Ai;
  const void* Ax;
  size_t type_size;
  int A_sparsity;
  bool iso;
  bool by_col;
};
typedef struct GB_Iterator_opaque* GxB_Iterator;

GrB_Info GxB_Iterator_new(GxB_Iterator* iterator);
GrB_Info GxB_Iterator_free(GxB_Iterator* iterator);

#define DIOID_GRB_DECLARE(line, Line, Across)                                                     \
  GrB_Info GxB_##line##Iterator_attach(GxB_Iterator iterator, GrB_Matrix A, GrB_Descriptor desc); \
  GrB_Index GxB_##line##Iterator_kount(GxB_Iterator iterator);                                    \
  GrB_Info GxB_##line##Iterator_seek##Line(GxB_Iterator iterator, GrB_Index index);               \
  GrB_Info GxB_##line##Iterator_kseek(GxB_Iterator iterator, GrB_Index k);                        \
  GrB_Info GxB_##line##Iterator_next##Line(GxB_Iterator iterator);                                \
  GrB_Info GxB_##line##Iterator_next##Across(GxB_Iterator iterator);                              \
  GrB_Index GxB_##line##Iterator_get##Line##Index(GxB_Iterator iterator);                         \
  GrB_Index GxB_##line##Iterator_get##Across##Index(GxB_Iterator iterator);
DIOID_GRB_DECLARE(row, Row, Col)
DIOID_GRB_DECLARE(col, Col, Row)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(Kind)                                                                    \
  GrB_Info GxB_##Kind##_Iterator_attach(GxB_Iterator iterator, GrB_##Kind A, GrB_Descriptor desc); \
  GrB_Index GxB_##Kind##_Iterator_getpmax(GxB_Iterator iterator);                                  \
  GrB_Info GxB_##Kind##_Iterator_seek(GxB_Iterator iterator, GrB_Index p);                         \
  GrB_Info GxB_##Kind##_Iterator_next(GxB_Iterator iterator);                                      \
  GrB_Index GxB_##Kind##_Iterator_getp(GxB_Iterator iterator);
DIOID_GRB_DECLARE(Vector)
DIOID_GRB_DECLARE(Matrix)
#undef DIOID_GRB_DECLARE

GrB_Index GxB_Vector_Iterator_getIndex(GxB_Iterator iterator);
void GxB_Matrix_Iterator_getIndex(GxB_Iterator iterator, GrB_Index* row, GrB_Index* col);

// The current entry's value, without a cast. C++ returns its complex numbers as C does.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wreturn-type-c-linkage"
#endif
#define DIOID_GRB_DECLARE(T, type) type GxB_Iterator_get_##T(GxB_Iterator iterator);
DIOID_GRB_PREDEFINED(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE
#ifdef __clang__
#pragma clang diagnostic pop
#endif
void GxB_Iterator_get_UDT(GxB_Iterator iterator, void* value);

// What the macros of SuiteSparse's header call.
GrB_Info GB_Iterator_attach(GxB_Iterator iterator, GrB_Matrix A, GxB_Format_Value format,
                            GrB_Descriptor desc);
GrB_Info GB_Iterator_rc_seek(GxB_Iterator iterator, GrB_Index line, bool is_place);
GrB_Info GB_Iterator_rc_bitmap_next(GxB_Iterator iterator);
GrB_Info GB_Vector_Iterator_bitmap_seek(GxB_Iterator iterator, GrB_Index unused);
