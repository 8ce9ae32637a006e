// GrB_get, GrB_set, and the extensions that are other names for them.
#include "../context.hpp"
#include "../output.hpp"

#include <variant>

namespace dioid::graphblas {
namespace {

/// A field that the object could have, but does not.
struct NoValue {};

using FieldValue = std::variant<NoValue, std::int32_t, std::size_t, const char*>;

[[noreturn]] void refuse_field() {
  fail(GrB_INVALID_VALUE, "the field does not exist, is read-only or has another type");
}

FieldValue type_field(const Type* type, bool as_code) {
  if (!type) return NoValue{};
  return as_code ? FieldValue(static_cast<std::int32_t>(type->code)) : FieldValue(type->name());
}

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
      return type_field(op.first ? op.second : nullptr, field == GrB_INP1_TYPE_CODE);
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

FieldValue read_field(const DioidSemiring& semiring, GrB_Field field) {
  // The standard gives a semiring no input types.
  const Operator result_alone{semiring.multiply.code, semiring.multiply.result, nullptr, nullptr};
  return read_field(result_alone, field);
}

FieldValue read_field(Collection& collection, GrB_Field field) {
  if (field == GrB_STORAGE_ORIENTATION_HINT) return collection.orientation;
  if (field == GxB_DIOID_BACKEND) {
    return collection.store().is_on_device() ? GxB_DIOID_CUDA : GxB_DIOID_CPU;
  }
  if (field == GrB_SIZE) refuse_field();
  return read_field(collection.type(), field);
}

FieldValue read_field(const DioidDescriptor& descriptor, GrB_Field field) {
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

FieldValue read_field(const DioidGlobal& /*global*/, GrB_Field field) {
  // clang-format off
  switch (field) {
    case GrB_LIBRARY_VER_MAJOR:        return GxB_IMPLEMENTATION_MAJOR;
    case GrB_LIBRARY_VER_MINOR:        return GxB_IMPLEMENTATION_MINOR;
    case GrB_LIBRARY_VER_PATCH:        return GxB_IMPLEMENTATION_SUB;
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

// Each of these delivers a field's value to the caller, if it is of the right type.

template <class T>
T as(const FieldValue& value) {
  if (!std::holds_alternative<T>(value)) refuse_field();
  return std::get<T>(value);
}

void deliver(const FieldValue& value, std::int32_t* out) { *out = as<std::int32_t>(value); }

void deliver(const FieldValue& value, char* out) {
  const char* text = as<const char*>(value);
  std::memcpy(out, text, std::strlen(text) + 1);
}

void deliver(const FieldValue& value, std::size_t* out) {
  const auto* text = std::get_if<const char*>(&value);
  *out = text ? std::strlen(*text) + 1 : as<std::size_t>(value);
}

void deliver(const FieldValue& value, GrB_Scalar out) {
  const auto* size = std::get_if<std::size_t>(&value);
  const std::int64_t number = size ? static_cast<std::int64_t>(*size) : as<std::int32_t>(value);
  Collection& scalar = checked(out, "the scalar");
  scalar.set(0, 0, Given(number).as(scalar.type()));
}

void deliver(const FieldValue& /*value*/, void* /*out*/) { refuse_field(); }

template <class Handle, class Out>
GrB_Info get_field(Handle* handle, Out* out, GrB_Field field) {
  return guarded("", nullptr, [&] {
    Handle& object = checked(handle, "the object");
    non_null(out, "the output");
    const FieldValue value = field == GrB_NAME ? object.name() : read_field(object, field);
    if (std::holds_alternative<NoValue>(value)) return GrB_NO_VALUE;
    deliver(value, out);
    return GrB_SUCCESS;
  });
}

// ---- Setting

GrB_Orientation orientation_of(GrB_Field field, std::int32_t value) {
  if (field != GrB_STORAGE_ORIENTATION_HINT) refuse_field();
  require(value >= GrB_ROWMAJOR && value <= GrB_UNKNOWN, GrB_INVALID_VALUE,
          "there is no such orientation");
  return static_cast<GrB_Orientation>(value);
}

void write_field(Object& /*object*/, GrB_Field /*field*/, std::int32_t /*value*/) {
  refuse_field();
}

void write_field(Collection& collection, GrB_Field field, std::int32_t value) {
  collection.orientation = orientation_of(field, value);
}

void write_field(DioidGlobal& /*global*/, GrB_Field field, std::int32_t value) {
  if (field == GxB_DIOID_BACKEND) return choose_backend(value);
  context.orientation = orientation_of(field, value);
}

void write_field(DioidDescriptor& descriptor, GrB_Field field, std::int32_t value) {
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

template <class Handle>
GrB_Info set_field(Handle* handle, std::int32_t value, GrB_Field field) {
  return guarded("GrB_set", handle,
                 [&] { write_field(checked(handle, "the object"), field, value); });
}

template <class Handle>
GrB_Info set_field(Handle* handle, GrB_Scalar value, GrB_Field field) {
  return guarded("GrB_set", handle, [&] {
    Handle& object = checked(handle, "the object");
    const std::optional<Cell> number = Given(value).as(*GrB_INT32);
    require(number.has_value(), GrB_EMPTY_OBJECT, "the scalar is empty");
    write_field(object, field, static_cast<std::int32_t>(*number));
  });
}

void set_name(Object& object, const char* name, GrB_Field field) {
  non_null(name, "the value");
  if (field != GrB_NAME || object.identifier) refuse_field();
  const bool renamable = object.tag >= Tag::scalar;
  require(renamable || !*object.name(), GrB_ALREADY_SET, "the name can be set only once");
  object.writable_notes().name = name;
}

template <class Handle>
GrB_Info set_field(Handle* handle, const char* value, GrB_Field field) {
  return guarded("GrB_set", handle, [&] { set_name(checked(handle, "the object"), value, field); });
}

/// No field holds raw bytes.
template <class Handle>
GrB_Info set_bytes(Handle* handle) {
  return guarded("GrB_set", handle, [&] {
    checked(handle, "the object");
    refuse_field();
  });
}

template <class Handle>
GrB_Info get_type_name(char* name, Handle* handle) {
  return guarded("", nullptr, [&] {
    const Type& type = checked(handle, "the input").type();
    std::snprintf(non_null(name, "the output"), GxB_MAX_NAME_LEN, "%s",
                  type.c_name ? type.c_name : type.name());
  });
}

template <class Handle>
GrB_Info get_format(Handle* handle, GxB_Option_Field field, void* value) {
  std::int32_t orientation = 0;
  if (!value) return GrB_NULL_POINTER;
  if (field != GxB_FORMAT) return GrB_INVALID_VALUE;
  const GrB_Info code = get_field(handle, &orientation, GrB_STORAGE_ORIENTATION_HINT);
  if (code != GrB_SUCCESS) return code;
  *static_cast<GxB_Format_Value*>(value) = orientation == GrB_COLMAJOR ? GxB_BY_COL : GxB_BY_ROW;
  return code;
}

template <class Handle>
GrB_Info set_format(Handle* handle, GxB_Option_Field field, std::int32_t value) {
  if (field != GxB_FORMAT || (value != GxB_BY_ROW && value != GxB_BY_COL)) return GrB_INVALID_VALUE;
  return set_field(handle, value == GxB_BY_COL ? GrB_COLMAJOR : GrB_ROWMAJOR,
                   GrB_STORAGE_ORIENTATION_HINT);
}

}  // namespace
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
    const auto& element = static_cast<const DioidType&>(checked(A, "the input").type());
    *non_null(type, "the output") = const_cast<GrB_Type>(&element);
  });
}

GrB_Info GxB_Global_Option_set(GxB_Option_Field field, int32_t value) {
  if (field != GxB_BURBLE) return set_format(GrB_GLOBAL, field, value);
  context.verbose = value != 0;
  return GrB_SUCCESS;
}

GrB_Info GxB_Global_Option_get(GxB_Option_Field field, void* value) {
  if (field != GxB_BURBLE || !value) return get_format(GrB_GLOBAL, field, value);
  *static_cast<bool*>(value) = context.verbose;
  return GrB_SUCCESS;
}

GrB_Info GxB_Matrix_Option_set(GrB_Matrix A, GxB_Option_Field field, int32_t value) {
  return set_format(A, field, value);
}

GrB_Info GxB_Matrix_Option_get(GrB_Matrix A, GxB_Option_Field field, void* value) {
  return get_format(A, field, value);
}

#define DIOID_GRB_ACCESSOR(Kind, verb, Suffix, type)                                        \
  GrB_Info GrB_##Kind##_##verb##_##Suffix(GrB_##Kind object, type value, GrB_Field field) { \
    return verb##_field(object, value, field);                                              \
  }
#define DIOID_GRB_ACCESSORS(Kind)                                               \
  DIOID_GRB_ACCESSOR(Kind, get, Scalar, GrB_Scalar)                             \
  DIOID_GRB_ACCESSOR(Kind, get, String, char*)                                  \
  DIOID_GRB_ACCESSOR(Kind, get, INT32, int32_t*)                                \
  DIOID_GRB_ACCESSOR(Kind, get, SIZE, size_t*)                                  \
  DIOID_GRB_ACCESSOR(Kind, get, VOID, void*)                                    \
  DIOID_GRB_ACCESSOR(Kind, set, Scalar, GrB_Scalar)                             \
  DIOID_GRB_ACCESSOR(Kind, set, String, const char*)                            \
  DIOID_GRB_ACCESSOR(Kind, set, INT32, int32_t)                                 \
  GrB_Info GrB_##Kind##_set_VOID(GrB_##Kind object, void*, GrB_Field, size_t) { \
    return set_bytes(object);                                                   \
  }
DIOID_GRB_OBJECTS(DIOID_GRB_ACCESSORS)
DIOID_GRB_ACCESSORS(Global)
