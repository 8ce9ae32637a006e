// GrB_get and GrB_set.
#include "fields.hpp"

#include "../context.hpp"

namespace dioid::graphblas {

void refuse_field() {
  fail(GrB_INVALID_VALUE, "the field does not exist, is read-only or has another type");
}

FieldValue type_field(const Type* type, bool as_code) {
  if (!type) return NoValue{};
  return as_code ? FieldValue(static_cast<std::int32_t>(type->code)) : FieldValue(type->name());
}

namespace {

/// SuiteSparse numbers its fields from here.
constexpr int first_extension = 7000;

FieldValue read_field(const Type& type, GrB_Field field) {
  if (field == GrB_SIZE) return type.size;
  if (field != GrB_EL_TYPE_CODE && field != GrB_EL_TYPE_STRING) refuse_field();
  return type_field(&type, field == GrB_EL_TYPE_CODE);
}

FieldValue read_field(const Operator& op, GrB_Field field) {
  switch (field) {
    case GrB_INP0_TYPE_CODE:
    case GrB_INP0_TYPE_STRING:
      return type_field(op.first, field == GrB_INP0_TYPE_CODE);
    case GrB_INP1_TYPE_CODE:
    case GrB_INP1_TYPE_STRING:
      // The standard gives an operator that reads only the position neither input type.
      return type_field(op.first || follows_suitesparse ? op.second : nullptr,
                        field == GrB_INP1_TYPE_CODE);
    case GrB_OUTP_TYPE_CODE:
    case GrB_OUTP_TYPE_STRING:
      return type_field(op.result, field == GrB_OUTP_TYPE_CODE);
    default:
      refuse_field();
  }
}

template <class Handle>
auto read_field(const Handle& object, GrB_Field field) -> decltype(read_field(object.op, field)) {
  return read_field(object.op, field);
}

FieldValue read_field(const GB_Semiring_opaque& semiring, GrB_Field field) {
  // The standard gives a semiring no input types.
  const Operator result_alone{semiring.multiply.code, semiring.multiply.result, nullptr, nullptr};
  return read_field(result_alone, field);
}

FieldValue read_field(Collection& collection, GrB_Field field) {
  if (field == GrB_STORAGE_ORIENTATION_HINT) return orientation_of(collection);
  if (field == GxB_DIOID_BACKEND) {
    return collection.store().is_on_device() ? GxB_DIOID_CUDA : GxB_DIOID_CPU;
  }
  if (field == GrB_SIZE) refuse_field();
  return read_field(collection.type(), field);
}

FieldValue read_field(const GB_Descriptor_opaque& descriptor, GrB_Field field) {
  const Flags& flags = descriptor.flags;
  switch (field) {
    case GrB_OUTP_FIELD:
      return flags.replace * GrB_REPLACE;
    case GrB_MASK_FIELD:
      return flags.complement * GrB_COMP + flags.structure * GrB_STRUCTURE;
    case GrB_INP0_FIELD:
      return flags.transpose_first * GrB_TRAN;
    case GrB_INP1_FIELD:
      return flags.transpose_second * GrB_TRAN;
    default:
      refuse_field();
  }
}

FieldValue read_field(const GB_Global_opaque& /*global*/, GrB_Field field) {
  // clang-format off
  switch (field) {
    case GrB_LIBRARY_VER_MAJOR:        return library_version[0];
    case GrB_LIBRARY_VER_MINOR:        return library_version[1];
    case GrB_LIBRARY_VER_PATCH:        return library_version[2];
    case GrB_API_VER_MAJOR:            return GRB_VERSION;
    case GrB_API_VER_MINOR:            return GRB_SUBVERSION;
    case GrB_API_VER_PATCH:            return std::int32_t{0};
    case GrB_BLOCKING_MODE:            return context.mode.load();
    case GrB_STORAGE_ORIENTATION_HINT: return context.orientation.load();
    case GxB_DIOID_BACKEND:            return context.uses_device ? GxB_DIOID_CUDA : GxB_DIOID_CPU;
    case GxB_DIOID_DEVICE_PRODUCTS:    return std::size_t{context.device_products};
    case GxB_DIOID_DEVICE_TRANSFERS:   return std::size_t{device_transfers()};
    default:                           refuse_field();
  }
  // clang-format on
}

FieldValue read_field(const GB_Context_opaque& /*context*/, GrB_Field /*field*/) { refuse_field(); }

template <class Handle, class Out>
GrB_Info get_field(Handle* handle, Out* out, GrB_Field field) {
  return guarded("", nullptr, [&] {
    Handle& object = checked(handle, "the object");
    non_null(out, "the output");
    if (field == GrB_NAME) return deliver(handle->name(), out);
    return deliver(
        field < first_extension ? read_field(object, field) : read_extension(object, field), out);
  });
}

// ---- Setting

GrB_Orientation checked_orientation(GrB_Field field, std::int32_t value) {
  if (field != GrB_STORAGE_ORIENTATION_HINT) refuse_field();
  require(value >= GrB_ROWMAJOR && value <= GrB_UNKNOWN, GrB_INVALID_VALUE,
          "there is no such orientation");
  return static_cast<GrB_Orientation>(value);
}

void write_field(Object& /*object*/, GrB_Field /*field*/, std::int32_t /*value*/) {
  refuse_field();
}

void write_field(Collection& collection, GrB_Field field, std::int32_t value) {
  collection.writable_hints().orientation = checked_orientation(field, value);
}

void write_field(GB_Global_opaque& /*global*/, GrB_Field field, std::int32_t value) {
  if (field == GxB_DIOID_BACKEND) return choose_backend(value);
  context.orientation = checked_orientation(field, value);
}

void write_field(GB_Descriptor_opaque& descriptor, GrB_Field field, std::int32_t value) {
  if (descriptor.identifier) refuse_field();
  const auto set = [&](bool& flag, GrB_Desc_Value on) {
    require(value == on || value == GrB_DEFAULT, GrB_INVALID_VALUE, "the field has no such value");
    flag = value == on;
  };
  Flags& flags = descriptor.flags;
  if (field == GrB_OUTP_FIELD) return set(flags.replace, GrB_REPLACE);
  if (field == GrB_INP0_FIELD) return set(flags.transpose_first, GrB_TRAN);
  if (field == GrB_INP1_FIELD) return set(flags.transpose_second, GrB_TRAN);
  if (field != GrB_MASK_FIELD) refuse_field();
  require((value & ~GrB_COMP_STRUCTURE) == 0, GrB_INVALID_VALUE, "the field has no such value");
  flags.complement = value && (flags.complement || (value & GrB_COMP));
  flags.structure = value && (flags.structure || (value & GrB_STRUCTURE));
}

void set_name(Object& object, const char* name) {
  if (object.identifier) refuse_field();
  const bool renamable = object.tag >= Tag::scalar;
  require(renamable || !*object.name(), GrB_ALREADY_SET, "the name can be set only once");
  object.writable_notes().name = name;
}

FieldValue received(std::int32_t value, GrB_Field /*field*/) { return value; }
FieldValue received(const char* value, GrB_Field /*field*/) { return non_null(value, "the value"); }
FieldValue received(Bytes value, GrB_Field /*field*/) { return value; }

FieldValue received(GrB_Scalar value, GrB_Field field) {
  if (field >= first_extension) return real_of(Given(value).present_as(*GrB_FP64));
  return static_cast<std::int32_t>(Given(value).present_as(*GrB_INT32));
}

template <class Handle, class In>
GrB_Info set_field(Handle* handle, In in, GrB_Field field) {
  return guarded("GrB_set", handle, [&] {
    Handle& object = checked(handle, "the object");
    const FieldValue value = received(in, field);
    if (field >= first_extension) return write_extension(object, field, value);
    if (field == GrB_NAME) return set_name(*handle, as<const char*>(value));
    write_field(object, field, as<std::int32_t>(value));
  });
}

MaybeCell as_element(const FieldValue& value, const Type& type) {
  if (const auto* given = std::get_if<Typed>(&value)) {
    require(given->type == &type, GrB_DOMAIN_MISMATCH, "the scalar must have the field's type");
    return given->cell;
  }
  if (const auto* real = std::get_if<double>(&value)) return Given(*real).as(type);
  const auto* size = std::get_if<std::size_t>(&value);
  return Given(size ? static_cast<std::int64_t>(*size) : as<std::int32_t>(value)).as(type);
}

template <class Handle>
GrB_Info get_type_name(char* name, Handle* handle) {
  return guarded("", nullptr, [&] { write_c_name(name, &checked(handle, "the input").type()); });
}

}  // namespace

GrB_Orientation orientation_of(const Collection& collection) {
  if (!follows_suitesparse) return collection.hints().orientation;
  if (collection.tag != Tag::matrix) return GrB_COLMAJOR;
  return collection.hints().orientation == GrB_COLMAJOR ? GrB_COLMAJOR : GrB_ROWMAJOR;
}

const char* c_name_of(const Type& type) {
  if (type.c_name) return type.c_name;
  if (!follows_suitesparse) return type.name();
  return type.notes ? type.notes->c_name.c_str() : "";
}

void write_c_name(char* name, const Type* type) {
  std::snprintf(non_null(name, "the output"), GxB_MAX_NAME_LEN, "%s", type ? c_name_of(*type) : "");
}

GrB_Info deliver(const FieldValue& value, Receiver receiver) {
  if (std::holds_alternative<NoValue>(value)) return GrB_NO_VALUE;
  const auto* text = std::get_if<const char*>(&value);
  const auto* bytes = std::get_if<Bytes>(&value);
  if (auto* const* number = std::get_if<std::int32_t*>(&receiver)) {
    const auto* real = std::get_if<double>(&value);
    **number = real ? static_cast<std::int32_t>(*real) : as<std::int32_t>(value);
  } else if (auto* const* characters = std::get_if<char*>(&receiver)) {
    const char* given = as<const char*>(value);
    std::memcpy(*characters, given, std::strlen(given) + 1);
  } else if (auto* const* size = std::get_if<std::size_t*>(&receiver)) {
    **size = text ? std::strlen(*text) + 1 : bytes ? bytes->size : as<std::size_t>(value);
  } else if (auto* const* memory = std::get_if<void*>(&receiver)) {
    const Bytes given = as<Bytes>(value);
    std::memcpy(*memory, given.data, given.size);
  } else {
    Collection& scalar = checked(std::get<GrB_Scalar>(receiver), "the scalar");
    scalar.set(0, 0, as_element(value, scalar.type()));
  }
  return GrB_SUCCESS;
}

}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Descriptor_set(GrB_Descriptor desc, GrB_Desc_Field field, GrB_Desc_Value value) {
  return set_field(desc, value, static_cast<GrB_Field>(field));
}

GrB_Info GxB_Scalar_type_name(char* name, GrB_Scalar s) { return get_type_name(name, s); }
GrB_Info GxB_Vector_type_name(char* name, GrB_Vector v) { return get_type_name(name, v); }
GrB_Info GxB_Matrix_type_name(char* name, GrB_Matrix A) { return get_type_name(name, A); }

GrB_Info GxB_Matrix_type(GrB_Type* type, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    *non_null(type, "the output") = handle_of(&checked(A, "the input").type());
  });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_ACCESSOR(Handle, verb, Suffix, type)                              \
  GrB_Info Handle##_##verb##_##Suffix(Handle object, type value, GrB_Field field) { \
    return verb##_field(object, value, field);                                      \
  }
#define DIOID_GRB_ACCESSORS_OF(Handle, INT)                                              \
  DIOID_GRB_ACCESSOR(Handle, get, Scalar, GrB_Scalar)                                    \
  DIOID_GRB_ACCESSOR(Handle, get, String, char*)                                         \
  DIOID_GRB_ACCESSOR(Handle, get, INT, int32_t*)                                         \
  DIOID_GRB_ACCESSOR(Handle, get, SIZE, size_t*)                                         \
  DIOID_GRB_ACCESSOR(Handle, get, VOID, void*)                                           \
  DIOID_GRB_ACCESSOR(Handle, set, Scalar, GrB_Scalar)                                    \
  DIOID_GRB_ACCESSOR(Handle, set, String, const char*)                                   \
  DIOID_GRB_ACCESSOR(Handle, set, INT, int32_t)                                          \
  GrB_Info Handle##_set_VOID(Handle object, void* value, GrB_Field field, size_t size) { \
    return set_field(object, Bytes{value, size}, field);                                 \
  }
#define DIOID_GRB_ACCESSORS(Kind) DIOID_GRB_ACCESSORS_OF(GrB_##Kind, INT32)
DIOID_GRB_OBJECTS(DIOID_GRB_ACCESSORS)
DIOID_GRB_ACCESSORS(Global)
DIOID_GRB_ACCESSORS_OF(GxB_IndexBinaryOp, INT32)
DIOID_GRB_ACCESSORS_OF(GxB_Context, INT)

// NOLINTEND(bugprone-macro-parentheses)
