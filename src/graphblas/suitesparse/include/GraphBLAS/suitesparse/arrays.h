// Handing arrays over and getting them back, and serialization. Include <GraphBLAS.h> instead.
#pragma once

// Each format has four calls. `pack` takes the arrays, frees them and sets their pointers to NULL;
// `unpack` gives new ones and leaves the object empty. `import` and `export` also make and free the
// object. Sizes are in bytes. With `iso`, one value stands for all, and `jumbled` allows indices
// in any order.
//
// X(format, parameters of pack, parameters of unpack)

// clang-format off
#define DIOID_GXB_COMPRESSED(X, format)                                                          \
  X(format,                                                                                      \
    (GrB_Index** offsets, GrB_Index** indices, void** values, GrB_Index offsets_size,            \
     GrB_Index indices_size, GrB_Index values_size, bool iso, bool jumbled),                     \
    (GrB_Index** offsets, GrB_Index** indices, void** values, GrB_Index* offsets_size,           \
     GrB_Index* indices_size, GrB_Index* values_size, bool* iso, bool* jumbled))
#define DIOID_GXB_HYPERSPARSE(X, format)                                                         \
  X(format,                                                                                      \
    (GrB_Index** offsets, GrB_Index** lines, GrB_Index** indices, void** values,                 \
     GrB_Index offsets_size, GrB_Index lines_size, GrB_Index indices_size,                       \
     GrB_Index values_size, bool iso, GrB_Index nlines, bool jumbled),                           \
    (GrB_Index** offsets, GrB_Index** lines, GrB_Index** indices, void** values,                 \
     GrB_Index* offsets_size, GrB_Index* lines_size, GrB_Index* indices_size,                    \
     GrB_Index* values_size, bool* iso, GrB_Index* nlines, bool* jumbled))
#define DIOID_GXB_LISTED(X, format)                                                              \
  X(format,                                                                                      \
    (GrB_Index** indices, void** values, GrB_Index indices_size, GrB_Index values_size,          \
     bool iso, GrB_Index nvals, bool jumbled),                                                   \
    (GrB_Index** indices, void** values, GrB_Index* indices_size, GrB_Index* values_size,        \
     bool* iso, GrB_Index* nvals, bool* jumbled))
#define DIOID_GXB_BITMAP(X, format)                                                              \
  X(format,                                                                                      \
    (int8_t** present, void** values, GrB_Index present_size, GrB_Index values_size, bool iso,   \
     GrB_Index nvals),                                                                           \
    (int8_t** present, void** values, GrB_Index* present_size, GrB_Index* values_size,           \
     bool* iso, GrB_Index* nvals))
#define DIOID_GXB_FULL(X, format)                                                                \
  X(format, (void** values, GrB_Index values_size, bool iso),                                    \
            (void** values, GrB_Index* values_size, bool* iso))

#define DIOID_GXB_MATRIX_FORMATS(X)                                        \
  DIOID_GXB_COMPRESSED(X, CSR)       DIOID_GXB_COMPRESSED(X, CSC)          \
  DIOID_GXB_HYPERSPARSE(X, HyperCSR) DIOID_GXB_HYPERSPARSE(X, HyperCSC)    \
  DIOID_GXB_BITMAP(X, BitmapR)       DIOID_GXB_BITMAP(X, BitmapC)          \
  DIOID_GXB_FULL(X, FullR)           DIOID_GXB_FULL(X, FullC)
#define DIOID_GXB_VECTOR_FORMATS(X) \
  DIOID_GXB_LISTED(X, CSC) DIOID_GXB_BITMAP(X, Bitmap) DIOID_GXB_FULL(X, Full)
// clang-format on

#define DIOID_GXB_SPREAD(...) __VA_ARGS__

#define DIOID_GRB_DECLARE(format, in, out)                                                        \
  GrB_Info GxB_Matrix_pack_##format(GrB_Matrix A, DIOID_GXB_SPREAD in, GrB_Descriptor desc);      \
  GrB_Info GxB_Matrix_unpack_##format(GrB_Matrix A, DIOID_GXB_SPREAD out, GrB_Descriptor desc);   \
  GrB_Info GxB_Matrix_import_##format(GrB_Matrix* A, GrB_Type type, GrB_Index nrows,              \
                                      GrB_Index ncols, DIOID_GXB_SPREAD in, GrB_Descriptor desc); \
  GrB_Info GxB_Matrix_export_##format(GrB_Matrix* A, GrB_Type* type, GrB_Index* nrows,            \
                                      GrB_Index* ncols, DIOID_GXB_SPREAD out,                     \
                                      GrB_Descriptor desc);
DIOID_GXB_MATRIX_FORMATS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

#define DIOID_GRB_DECLARE(format, in, out)                                                      \
  GrB_Info GxB_Vector_pack_##format(GrB_Vector v, DIOID_GXB_SPREAD in, GrB_Descriptor desc);    \
  GrB_Info GxB_Vector_unpack_##format(GrB_Vector v, DIOID_GXB_SPREAD out, GrB_Descriptor desc); \
  GrB_Info GxB_Vector_import_##format(GrB_Vector* v, GrB_Type type, GrB_Index size,             \
                                      DIOID_GXB_SPREAD in, GrB_Descriptor desc);                \
  GrB_Info GxB_Vector_export_##format(GrB_Vector* v, GrB_Type* type, GrB_Index* size,           \
                                      DIOID_GXB_SPREAD out, GrB_Descriptor desc);
DIOID_GXB_VECTOR_FORMATS(DIOID_GRB_DECLARE)
#undef DIOID_GRB_DECLARE

/// No matrix has such a table, so the first gives NULL, and the second leaves `*hash` alone.
GrB_Info GxB_unpack_HyperHash(GrB_Matrix A, GrB_Matrix* hash, GrB_Descriptor desc);
GrB_Info GxB_pack_HyperHash(GrB_Matrix A, GrB_Matrix* hash, GrB_Descriptor desc);

// Serialization, in SuiteSparse's format

GrB_Info GxB_Matrix_serialize(void** blob, GrB_Index* size, GrB_Matrix A, GrB_Descriptor desc);
GrB_Info GxB_Vector_serialize(void** blob, GrB_Index* size, GrB_Vector u, GrB_Descriptor desc);
GrB_Info GxB_Matrix_deserialize(GrB_Matrix* C, GrB_Type type, const void* blob, GrB_Index size,
                                GrB_Descriptor desc);
GrB_Info GxB_Vector_deserialize(GrB_Vector* w, GrB_Type type, const void* blob, GrB_Index size,
                                GrB_Descriptor desc);
GrB_Info GxB_deserialize_type_name(char* name, const void* blob, GrB_Index size);

GrB_Info GxB_Serialized_get_Scalar(const void* blob, GrB_Scalar value, GrB_Field field,
                                   size_t size);
GrB_Info GxB_Serialized_get_String(const void* blob, char* value, GrB_Field field, size_t size);
GrB_Info GxB_Serialized_get_INT32(const void* blob, int32_t* value, GrB_Field field, size_t size);
GrB_Info GxB_Serialized_get_SIZE(const void* blob, size_t* value, GrB_Field field, size_t size);
GrB_Info GxB_Serialized_get_VOID(const void* blob, void* value, GrB_Field field, size_t size);
