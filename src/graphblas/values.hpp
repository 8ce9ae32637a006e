// Between the values of C and the library's, and from the API's operators to functions of cells.
#pragma once

#include "boxes.hpp"
#include "objects.hpp"

#include <dioid/cpu/contract.hpp>

namespace dioid::graphblas {

/// An array that starts uninitialised.
template <class T>
using Buffer = detail::Buffer<T, Cpu>;

/// The predefined type for T, or null for void, which stands for a user's.
template <class T>
const Type* type_of() {
#define DIOID_GRB_MATCH(Suffix, type) \
  if constexpr (std::is_same_v<T, type>) return GrB_##Suffix;
  DIOID_GRB_PREDEFINED(DIOID_GRB_MATCH)
#undef DIOID_GRB_MATCH
  return nullptr;
}

/// The type of a caller's values, which is `expected` for those behind a void pointer.
const Type& resolve(const Type* given, const Type& expected);

/// The cell of a large value refers to `value` itself.
Cell load(const Type& type, const void* value);
void save(const Type& type, Cell cell, void* value);

/// Elements that own their array, or else refer to the caller's.
struct Loaded : Elements {
  Buffer<std::byte> memory = {};
};

/// Loads and saves whole arrays, with a cast.
Loaded load(const Type& from, const void* values, Count count, const Type& to);
void save(Elements elements, Count count, const Type& to, void* values);

/// Without the array, if its values are all equal.
Elements condensed(Elements elements, Count count);
Loaded converted(Elements elements, Count count, Domain to);
/// Cells as values of their own width.
Loaded narrowed(std::span<const Cell> cells, Domain domain);

/// An operator for operands and a result of the given types, which it must accept. Results that
/// need boxes get them from `home` or, without one, for the length of the call.
Binary bind(const Operator& op, const Type& first, const Type& second, const Type& result,
            Boxes* home = nullptr);

}  // namespace dioid::graphblas
