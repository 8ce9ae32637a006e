// This library writes SuiteSparse's blobs. It reads those and Dioid's binary format.
#include "../../io/binary_format.hpp"
#include "../api/binary.hpp"
#include "../api/fields.hpp"
#include "blob.hpp"

namespace dioid::graphblas {
namespace {

std::string_view bytes_at(const void* blob, Key size) {
  return {static_cast<const char*>(non_null(blob, "the blob")), size};
}

template <class Handle>
GrB_Info serialize_to_new(void** blob, Key* size, Handle* handle, GrB_Descriptor desc) {
  return guarded("", nullptr, [&] {
    require(blob && size, GrB_NULL_POINTER, "an argument is NULL");
    const int compression =
        desc ? checked(desc, "the descriptor").compression : GxB_COMPRESSION_DEFAULT;
    UserArray memory;
    write_blob(checked(handle, "the input"), compression, [&](Count bytes) {
      return (memory = {bytes, 1}).template as<char>();
    });
    memory.hand_over(blob, size);
  });
}

template <class Handle>
GrB_Info deserialize_new(Handle** handle, GrB_Type type, const void* data, Key size,
                         GrB_Descriptor desc) {
  return create(handle, [&] {
    Output::flags_of(desc);
    const std::string_view bytes = bytes_at(data, size);
    const Type* given = checked_or_null(type, "the type");
    const bool is_matrix = Handle::kind == Tag::matrix;
    if (is_matrix && bytes.starts_with(detail::io::binary_magic)) {
      Result stored = read_binary(bytes, given);
      auto made = std::make_unique<Handle>(stored.type, Dimensions{});
      made->reset(std::move(stored.entries));
      return made.release();
    }
    const Blob blob(bytes);
    const Type* element = given ? given : blob.type();
    require(
        element && (blob.type() ? element == blob.type()
                                : element->is_user() && element->size == blob.header().type_size),
        GrB_DOMAIN_MISMATCH, "the blob was written with another type");
    auto made = std::make_unique<Handle>(*element, Dimensions{});
    blob.fill(*made, is_matrix);
    return made.release();
  });
}

FieldValue blob_field(const Blob& blob, int field) {
  const BlobHeader& header = blob.header();
  const Type* type = blob.type();
  // clang-format off
  switch (field) {
    case GrB_NAME:                     return blob.name().c_str();
    case GrB_EL_TYPE_CODE:             return type ? type->code : GrB_UDT_CODE;
    case GrB_EL_TYPE_STRING:           return type ? type->name() : blob.type_name().c_str();
    case GxB_JIT_C_NAME:               return type ? type->c_name : blob.c_name().c_str();
    case GrB_STORAGE_ORIENTATION_HINT: return header.is_by_columns() ? GrB_COLMAJOR : GrB_ROWMAJOR;
    case GxB_FORMAT:                   return header.is_by_columns() ? GxB_BY_COL : GxB_BY_ROW;
    case GxB_SPARSITY_CONTROL:         return header.sparsity_control;
    case GxB_SPARSITY_STATUS:          return header.format();
    case GxB_HYPER_SWITCH:             return header.hyper_switch;
    case GxB_BITMAP_SWITCH:            return header.bitmap_switch;
    default:                           refuse_field();
  }
  // clang-format on
}

template <class Out>
GrB_Info get_blob_field(const void* blob, Out* out, int field, Key size) {
  return guarded("", nullptr, [&] {
    non_null(out, "the output");
    return deliver(blob_field(Blob(bytes_at(blob, size)), field), out);
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Matrix_serializeSize(GrB_Index* size, GrB_Matrix A) {
  return guarded("", nullptr,
                 [&] { *non_null(size, "the output") = blob_bound(checked(A, "the input")); });
}

GrB_Info GrB_Matrix_serialize(void* data, GrB_Index* size, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    require(data && size, GrB_NULL_POINTER, "an argument is NULL");
    write_blob(checked(A, "the input"), GxB_COMPRESSION_DEFAULT, [&](dioid::Count bytes) {
      require(bytes <= *size, GrB_INSUFFICIENT_SPACE, "the buffer is too short");
      *size = bytes;
      return static_cast<char*>(data);
    });
  });
}

GrB_Info GrB_Matrix_deserialize(GrB_Matrix* A, GrB_Type type, const void* data, GrB_Index size) {
  return deserialize_new(A, type, data, size, nullptr);
}

GrB_Info GxB_deserialize_type_name(char* name, const void* blob, GrB_Index size) {
  return get_blob_field(blob, name, GxB_JIT_C_NAME, size);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GXB_SERIALIZE(Kind)                                                      \
  GrB_Info GxB_##Kind##_serialize(void** blob, GrB_Index* size, GrB_##Kind source,     \
                                  GrB_Descriptor desc) {                               \
    return serialize_to_new(blob, size, source, desc);                                 \
  }                                                                                    \
  GrB_Info GxB_##Kind##_deserialize(GrB_##Kind* made, GrB_Type type, const void* blob, \
                                    GrB_Index size, GrB_Descriptor desc) {             \
    return deserialize_new(made, type, blob, size, desc);                              \
  }
DIOID_GXB_SERIALIZE(Vector)
DIOID_GXB_SERIALIZE(Matrix)

#define DIOID_GXB_BLOB_FIELD(Suffix, type)                                            \
  GrB_Info GxB_Serialized_get_##Suffix(const void* blob, type value, GrB_Field field, \
                                       size_t size) {                                 \
    return get_blob_field(blob, value, field, size);                                  \
  }
DIOID_GXB_BLOB_FIELD(Scalar, GrB_Scalar)
DIOID_GXB_BLOB_FIELD(String, char*)
DIOID_GXB_BLOB_FIELD(INT32, int32_t*)
DIOID_GXB_BLOB_FIELD(SIZE, size_t*)
DIOID_GXB_BLOB_FIELD(VOID, void*)

// NOLINTEND(bugprone-macro-parentheses)
