// pack, unpack, import and export. Dioid keeps 32-bit positions, so each of them copies.
#include "../api/fields.hpp"
#include "../context.hpp"
#include "arrays.hpp"

namespace dioid::graphblas {
namespace {

/// One of a call's arrays. The size is in bytes: a number going in, and a pointer coming out.
template <class T, class Size>
struct Argument {
  T** data = nullptr;
  Size size = {};
};

/// A call's arguments, of which each format has some.
template <class Size, class Flag>
struct Arguments {
  int format;
  Argument<void, Size> values;
  Flag iso;
  Argument<Key, Size> offsets = {};
  Argument<Key, Size> indices = {};
  Flag jumbled = {};
  Argument<Key, Size> lines = {};
  Size nlines = {};
  Argument<std::int8_t, Size> present = {};
  Size nvals = {};

  /// Visits each array of the format, with the member of `Exported` that it is.
  void for_each_array(bool has_offsets, auto visit) const {
    visit(values, &Exported::values);
    if (format == GxB_BITMAP) visit(present, &Exported::present);
    if (format <= GxB_SPARSE) visit(indices, &Exported::indices);
    if (format <= GxB_SPARSE && has_offsets) visit(offsets, &Exported::offsets);
    if (format == GxB_HYPERSPARSE) visit(lines, &Exported::lines);
  }
};

using Incoming = Arguments<Key, bool>;
using Outgoing = Arguments<Key*, bool*>;

template <class T, class Element>
std::span<const T> span_of(Argument<Element, Key> array) {
  if (!array.data || !*array.data) return {};
  return {static_cast<const T*>(*array.data), array.size / sizeof(T)};
}

void take(Collection& target, bool is_matrix, bool by_columns, const Incoming& in) {
  in.for_each_array(is_matrix, [](auto array, auto) {
    require(array.data && (*array.data || array.size == 0), GrB_NULL_POINTER, "an array is NULL");
  });
  const Key only_line[] = {0, in.nvals};
  const Arrays arrays{in.format,
                      in.iso,
                      span_of<std::byte>(in.values),
                      is_matrix ? span_of<Key>(in.offsets) : only_line,
                      span_of<Key>(in.indices),
                      span_of<Key>(in.lines),
                      in.nlines,
                      span_of<std::int8_t>(in.present),
                      in.nvals};
  const Dimensions size = target.size();
  Store lines = store_from(target.type(), {size[by_columns], size[!by_columns]}, arrays);
  target.reset(by_columns ? lines.transposed() : std::move(lines));
  target.writable_hints().orientation = by_columns ? GrB_COLMAJOR : GrB_ROWMAJOR;
  target.packed = {in.format, {}, target.version()};
  in.for_each_array(is_matrix, [bytes = target.packed.bytes.begin()](auto array, auto) mutable {
    *bytes++ = array.size;
    if (*array.data) context.allocator.free(std::exchange(*array.data, nullptr));
  });
}

void give(Collection& source, bool by_columns, const Outgoing& out) {
  const bool is_matrix = source.tag == Tag::matrix;
  out.for_each_array(is_matrix, [](auto array, auto) {
    require(array.data && array.size, GrB_NULL_POINTER, "an argument is NULL");
  });
  const bool counts = out.format == GxB_BITMAP || (out.format == GxB_SPARSE && !is_matrix);
  require((out.nvals || !counts) && (out.nlines || out.format != GxB_HYPERSPARSE), GrB_NULL_POINTER,
          "an argument is NULL");
  Exported arrays = exported(lines_of(source, by_columns), source.type(), out.format, out.iso);
  // SuiteSparse gives back the very arrays, and LAGraph fills the room that it knows them to have.
  if (source.packed.version == source.version() && source.packed.format == out.format) {
    out.for_each_array(is_matrix, [&, bytes = source.packed.bytes.begin()](
                                      auto, UserArray Exported::*member) mutable {
      (arrays.*member).grow_to(*bytes++);
    });
  }
  source.clear();
  source.writable_hints().orientation = by_columns ? GrB_COLMAJOR : GrB_ROWMAJOR;
  out.for_each_array(is_matrix, [&](auto array, UserArray Exported::*member) {
    (arrays.*member).hand_over(array.data, array.size);
  });
  if (out.iso) *out.iso = arrays.iso;
  if (out.jumbled) *out.jumbled = false;
  if (out.nlines) *out.nlines = arrays.nlines;
  if (out.nvals) *out.nvals = arrays.nvals;
}

template <class Handle>
GrB_Info pack(Handle* handle, bool by_columns, const Incoming& in, GrB_Descriptor desc) {
  return guarded("GxB_pack", handle, [&] {
    Output::flags_of(desc);
    take(checked(handle, "the output"), Handle::kind == Tag::matrix, by_columns, in);
  });
}

template <class Handle>
GrB_Info unpack(Handle* handle, bool by_columns, const Outgoing& out, GrB_Descriptor desc) {
  return guarded("GxB_unpack", handle, [&] {
    Output::flags_of(desc);
    give(checked(handle, "the input"), by_columns, out);
  });
}

template <class Handle>
GrB_Info import_new(Handle** handle, GrB_Type type, Dimensions size, bool by_columns,
                    const Incoming& in, GrB_Descriptor desc) {
  return create(handle, [&] {
    Output::flags_of(desc);
    const Type& element = checked(type, "the type");
    auto made = std::make_unique<Handle>(element, checked_size(size[by_row], size[by_column]));
    take(*made, Handle::kind == Tag::matrix, by_columns, in);
    return made.release();
  });
}

template <class Handle>
GrB_Info export_and_free(Handle** handle, GrB_Type* type, Key* nrows, Key* ncols, bool by_columns,
                         const Outgoing& out, GrB_Descriptor desc) {
  const GrB_Info code = guarded("GxB_export", handle ? *handle : nullptr, [&] {
    require(handle && type && nrows && ncols, GrB_NULL_POINTER, "an argument is NULL");
    Output::flags_of(desc);
    Collection& source = checked(*handle, "the input");
    give(source, by_columns, out);
    *type = handle_of(&source.type());
    *nrows = source.size()[by_row];
    *ncols = source.size()[by_column];
  });
  if (code == GrB_SUCCESS) DeleteCollection{}(std::exchange(*handle, nullptr));
  return code;
}

/// The formats by columns are those whose names end in C.
constexpr bool is_by_columns(std::string_view format) { return format.ends_with('C'); }

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

// The header's parameters for each format, as `Arguments`.
// clang-format off
#define DIOID_GXB_OF(kind, ...) {kind, {values, values_size}, iso, __VA_ARGS__}
#define DIOID_GXB_LISTS {offsets, offsets_size}, {indices, indices_size}, jumbled
#define DIOID_GXB_Matrix_CSR      DIOID_GXB_OF(GxB_SPARSE, DIOID_GXB_LISTS)
#define DIOID_GXB_Matrix_HyperCSR DIOID_GXB_OF(GxB_HYPERSPARSE, DIOID_GXB_LISTS, {lines, lines_size}, nlines)
#define DIOID_GXB_Matrix_BitmapR  DIOID_GXB_OF(GxB_BITMAP, {}, {}, {}, {}, {}, {present, present_size}, nvals)
#define DIOID_GXB_Matrix_FullR    DIOID_GXB_OF(GxB_FULL, {})
#define DIOID_GXB_Vector_CSC      DIOID_GXB_OF(GxB_SPARSE, {}, {indices, indices_size}, jumbled, {}, {}, {}, nvals)
#define DIOID_GXB_Matrix_CSC      DIOID_GXB_Matrix_CSR
#define DIOID_GXB_Matrix_HyperCSC DIOID_GXB_Matrix_HyperCSR
#define DIOID_GXB_Matrix_BitmapC  DIOID_GXB_Matrix_BitmapR
#define DIOID_GXB_Matrix_FullC    DIOID_GXB_Matrix_FullR
#define DIOID_GXB_Vector_Bitmap   DIOID_GXB_Matrix_BitmapR
#define DIOID_GXB_Vector_Full     DIOID_GXB_Matrix_FullR
// clang-format on

#define DIOID_GXB_MATRIX_CALLS(format, in, out)                                                    \
  GrB_Info GxB_Matrix_pack_##format(GrB_Matrix A, DIOID_GXB_SPREAD in, GrB_Descriptor desc) {      \
    return pack(A, is_by_columns(#format), DIOID_GXB_Matrix_##format, desc);                       \
  }                                                                                                \
  GrB_Info GxB_Matrix_unpack_##format(GrB_Matrix A, DIOID_GXB_SPREAD out, GrB_Descriptor desc) {   \
    return unpack(A, is_by_columns(#format), DIOID_GXB_Matrix_##format, desc);                     \
  }                                                                                                \
  GrB_Info GxB_Matrix_import_##format(GrB_Matrix* A, GrB_Type type, GrB_Index nrows,               \
                                      GrB_Index ncols, DIOID_GXB_SPREAD in, GrB_Descriptor desc) { \
    return import_new(A, type, {nrows, ncols}, is_by_columns(#format), DIOID_GXB_Matrix_##format,  \
                      desc);                                                                       \
  }                                                                                                \
  GrB_Info GxB_Matrix_export_##format(GrB_Matrix* A, GrB_Type* type, GrB_Index* nrows,             \
                                      GrB_Index* ncols, DIOID_GXB_SPREAD out,                      \
                                      GrB_Descriptor desc) {                                       \
    return export_and_free(A, type, nrows, ncols, is_by_columns(#format),                          \
                           DIOID_GXB_Matrix_##format, desc);                                       \
  }
DIOID_GXB_MATRIX_FORMATS(DIOID_GXB_MATRIX_CALLS)

#define DIOID_GXB_VECTOR_CALLS(format, in, out)                                                  \
  GrB_Info GxB_Vector_pack_##format(GrB_Vector v, DIOID_GXB_SPREAD in, GrB_Descriptor desc) {    \
    return pack(v, false, DIOID_GXB_Vector_##format, desc);                                      \
  }                                                                                              \
  GrB_Info GxB_Vector_unpack_##format(GrB_Vector v, DIOID_GXB_SPREAD out, GrB_Descriptor desc) { \
    return unpack(v, false, DIOID_GXB_Vector_##format, desc);                                    \
  }                                                                                              \
  GrB_Info GxB_Vector_import_##format(GrB_Vector* v, GrB_Type type, GrB_Index size,              \
                                      DIOID_GXB_SPREAD in, GrB_Descriptor desc) {                \
    return import_new(v, type, {1, size}, false, DIOID_GXB_Vector_##format, desc);               \
  }                                                                                              \
  GrB_Info GxB_Vector_export_##format(GrB_Vector* v, GrB_Type* type, GrB_Index* size,            \
                                      DIOID_GXB_SPREAD out, GrB_Descriptor desc) {               \
    GrB_Index one = 0;                                                                           \
    return export_and_free(v, type, &one, size, false, DIOID_GXB_Vector_##format, desc);         \
  }
DIOID_GXB_VECTOR_FORMATS(DIOID_GXB_VECTOR_CALLS)

GrB_Info GxB_unpack_HyperHash(GrB_Matrix A, GrB_Matrix* hash, GrB_Descriptor /*desc*/) {
  return guarded("GxB_unpack_HyperHash", A, [&] {
    checked(A, "the matrix");
    *non_null(hash, "the output") = nullptr;
  });
}

GrB_Info GxB_pack_HyperHash(GrB_Matrix A, GrB_Matrix* hash, GrB_Descriptor /*desc*/) {
  return guarded("GxB_pack_HyperHash", A, [&] {
    checked(A, "the matrix");
    non_null(hash, "the table");
  });
}
