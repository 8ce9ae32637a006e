#pragma once

#include "collection.hpp"
#include "errors.hpp"

namespace dioid::graphblas {

/// One value as a caller passes it.
class Given {
 public:
  template <class T>
  explicit Given(const T& value) : type_(type_of<T>()), bytes_(&value) {}
  explicit Given(const void* value) : bytes_(value) {}
  explicit Given(GrB_Scalar scalar) : scalar_(scalar), is_scalar_(true) {}

  struct Value {
    /// None for an empty scalar.
    MaybeCell cell;
    const Type& type;
  };

  /// The value in its own type, which is checked against the one that it is bound for.
  Value read(const Type& expected) const {
    if (is_scalar_) {
      Collection& scalar = checked(scalar_, "the scalar");
      check_cast("the scalar", scalar.type(), expected);
      return {scalar.get(0, 0), scalar.type()};
    }
    const void* bytes = non_null(bytes_, "the value");
    const Type& type = type_ ? *type_ : resolve(nullptr, expected);
    check_cast("the value", type, expected);
    return {load(type, bytes), type};
  }

  /// The value, cast to that type.
  MaybeCell as(const Type& type) const {
    const Value value = read(type);
    if (!value.cell || &value.type == &type) return value.cell;
    return Cast(value.type.domain, type.domain)(*value.cell);
  }

  /// The same for a scalar that may not be empty.
  Cell present_as(const Type& type) const {
    const MaybeCell value = as(type);
    if (!value) fail(GrB_EMPTY_OBJECT, "the scalar is empty");
    return *value;
  }

 private:
  const Type* type_ = nullptr;
  const void* bytes_ = nullptr;
  GrB_Scalar scalar_ = nullptr;
  bool is_scalar_ = false;
};

}  // namespace dioid::graphblas
