// The values of GrB_get and GrB_set.
#pragma once

#include "../given.hpp"

#include <variant>

namespace dioid::graphblas {

/// A field that the object could have, but does not.
struct NoValue {};

struct Bytes {
  const void* data;
  std::size_t size;
};

/// What only a scalar of the same type can receive.
struct Typed {
  const Type* type;
  MaybeCell cell;
};

using FieldValue =
    std::variant<NoValue, std::int32_t, std::size_t, double, const char*, Bytes, Typed>;
using Receiver = std::variant<std::int32_t*, char*, std::size_t*, void*, GrB_Scalar>;

[[noreturn]] void refuse_field();

template <class T>
T as(const FieldValue& value) {
  if (!std::holds_alternative<T>(value)) refuse_field();
  return std::get<T>(value);
}

/// Gives the caller a field's value, if it is of the right kind.
GrB_Info deliver(const FieldValue& value, Receiver receiver);

/// A type's code or name. The type may be null.
FieldValue type_field(const Type* type, bool as_code);
GrB_Orientation orientation_of(const Collection& collection);

inline GrB_Type handle_of(const Type* type) {
  return static_cast<GrB_Type>(const_cast<Type*>(type));
}
const char* c_name_of(const Type& type);
/// The type may be null.
void write_c_name(char* name, const Type* type);

// SuiteSparse's fields, which each library defines for itself.

FieldValue read_extension(Object& object, int field);
void write_extension(Object& object, int field, const FieldValue& value);

}  // namespace dioid::graphblas
