// The polymorphic interface for C11. Include <GraphBLAS.h> instead.
#pragma once

// A context has functions that end in INT32 too, but they take their arguments in another order.
#define DIOID_GXB_CONTEXT_free GxB_Context_free
#define DIOID_GXB_CONTEXT_wait GxB_Context_wait
#define DIOID_GXB_CONTEXT_error GxB_Context_error
#define DIOID_GXB_CONTEXT_fprint GxB_Context_fprint
#define DIOID_GXB_CONTEXT_get_Scalar GxB_Context_get_Scalar
#define DIOID_GXB_CONTEXT_get_String GxB_Context_get_String
#define DIOID_GXB_CONTEXT_get_INT32 GxB_Context_get_INT
#define DIOID_GXB_CONTEXT_get_SIZE GxB_Context_get_SIZE
#define DIOID_GXB_CONTEXT_get_VOID GxB_Context_get_VOID
#define DIOID_GXB_CONTEXT_set_Scalar GxB_Context_set_Scalar
#define DIOID_GXB_CONTEXT_set_String GxB_Context_set_String
#define DIOID_GXB_CONTEXT_set_INT32 GxB_Context_set_INT
#define DIOID_GXB_CONTEXT_set_VOID GxB_Context_set_VOID

// clang-format off

#define DIOID_GXB_OPTION(verb, first)                                                       \
  _Generic((first), GrB_Matrix: GxB_Matrix_Option_##verb, GrB_Vector: GxB_Vector_Option_##verb, \
                    GrB_Descriptor: GxB_Desc_##verb, GxB_Context: GxB_Context_##verb,       \
                    default: GxB_Global_Option_##verb)
#define GxB_set(first, ...) DIOID_GXB_OPTION(set, first)(first, __VA_ARGS__)
#define GxB_get(first, ...) DIOID_GXB_OPTION(get, first)(first, __VA_ARGS__)

#define GxB_fprint(object, level, file) DIOID_GRB_FPRINT(object, #object, level, file)

#define GxB_Monoid_terminal_new(monoid, op, identity, terminal) \
  DIOID_GRB_FOR_NUMBER(GxB_Monoid_terminal_new, identity)(monoid, op, identity, terminal)
#define GxB_Scalar_setElement GrB_Scalar_setElement
#define GxB_Scalar_extractElement GrB_Scalar_extractElement

#define DIOID_GXB_FOR_KIND(name, object) \
  _Generic((object), GrB_Vector: GxB_Vector_##name, GrB_Matrix: GxB_Matrix_##name)
#define GxB_eWiseUnion(C, ...) DIOID_GXB_FOR_KIND(eWiseUnion, C)(C, __VA_ARGS__)
#define GxB_select(C, ...) DIOID_GXB_FOR_KIND(select, C)(C, __VA_ARGS__)
#define GxB_resize(C, ...) DIOID_GXB_FOR_KIND(resize, C)(C, __VA_ARGS__)
#define GxB_sort(sorted, places, before, A, desc) \
  DIOID_GXB_FOR_KIND(sort, A)(sorted, places, before, A, desc)

#define GxB_subassign(C, mask, accum, x, rows, ...)                        \
  _Generic((C),                                                            \
    GrB_Vector: _Generic((x),                                              \
      GrB_Vector: GxB_Vector_subassign,                                    \
      default: DIOID_GRB_FOR_VALUE(GxB_Vector_subassign, x)),              \
    GrB_Matrix: _Generic((x),                                              \
      GrB_Matrix: GxB_Matrix_subassign,                                    \
      GrB_Vector: _Generic((rows),                                         \
        GrB_Index*: GxB_Col_subassign, const GrB_Index*: GxB_Col_subassign, \
        default: GxB_Row_subassign),                                       \
      default: DIOID_GRB_FOR_VALUE(GxB_Matrix_subassign, x)))(C, mask, accum, x, rows, __VA_ARGS__)

// clang-format on
