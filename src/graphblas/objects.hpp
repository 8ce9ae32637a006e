// What the handles of types, operators and descriptors point to, and what all objects share.
#pragma once

#include "functors.hpp"

#include <GraphBLAS.h>

#include <atomic>
#include <optional>
#include <string>

namespace dioid::graphblas {

// Both libraries are linked from the same objects, which are compiled with the larger header. Each
// defines these for itself.

/// Where SuiteSparse departs from the standard, its programs count on that.
extern const bool follows_suitesparse;
extern const std::int32_t library_version[3];

inline constexpr Key longest_dimension = GrB_INDEX_MAX + 1;

/// Tells a live object of each kind from other memory.
enum class Tag : std::uint32_t {
  none,
  type = 0xd101d000,
  unary_op,
  index_unary_op,
  binary_op,
  index_binary_op,
  select_op,
  monoid,
  semiring,
  scalar,
  vector,
  matrix,
  descriptor,
  context,
  global
};

/// It has no destructor, so that the predefined objects are constants that outlive all others.
struct Object {
  struct Notes {
    std::string name;
    std::string error;
    /// What SuiteSparse would compile: the name and the text in C.
    std::string c_name;
    std::string definition;
  };

  Tag tag = Tag::none;
  /// Null unless the object is predefined.
  const char* identifier = nullptr;
  /// Made when first needed, and never for a predefined object.
  Notes* notes = nullptr;

  Notes& writable_notes() { return *(notes ? notes : notes = new Notes); }
  const char* name() const { return identifier ? identifier : notes ? notes->name.c_str() : ""; }
};

struct Type : Object {
  GrB_Type_Code code;
  Domain domain;
  std::size_t size;
  const char* c_name;

  bool is_user() const { return code == GrB_UDT_CODE; }
};

/// An operator of any kind. It lacks the type of an operand that it does not have or read.
struct Operator {
  Opcode code;
  const Type* result;
  const Type* first;
  const Type* second;
  Source source = Source::value;
  void (*function)() = nullptr;
  /// The code takes the operands in the opposite order, so `source` is of the second.
  bool swapped = false;
  /// What is added to an index, where the caller gives no scalar.
  Cell offset = 0;
  /// The last argument of an index-binary function.
  const Type* theta_type = nullptr;
  const void* theta = nullptr;

  bool reads_places() const { return source != Source::value; }
  /// Whether the function is a plain binary one.
  bool takes_two() const { return function && second && !reads_places() && !theta; }

  /// For an index-binary function, each operand is its row, its column and then its value.
  void call(void* z, const void* x, const void* y) const {
    if (!second) return reinterpret_cast<GxB_unary_function>(function)(z, x);
    if (!theta) return reinterpret_cast<GxB_binary_function>(function)(z, x, y);
    const auto* a = static_cast<const Key*>(x);
    const auto* b = static_cast<const Key*>(y);
    reinterpret_cast<GxB_index_binary_function>(function)(z, a + 2, a[0], a[1], b + 2, b[0], b[1],
                                                          theta);
  }
};

/// What a descriptor asks for.
struct Flags {
  bool replace = false;
  bool structure = false;
  bool complement = false;
  bool transpose_first = false;
  bool transpose_second = false;
};

}  // namespace dioid::graphblas

struct GB_Type_opaque : dioid::graphblas::Type {
  static constexpr auto kind = dioid::graphblas::Tag::type;
};

struct GB_UnaryOp_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::unary_op;
  dioid::graphblas::Operator op;
};

struct GB_IndexUnaryOp_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::index_unary_op;
  dioid::graphblas::Operator op;
};

struct GB_BinaryOp_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::binary_op;
  dioid::graphblas::Operator op;
  /// What `op.theta` refers to.
  std::byte* bytes = nullptr;
};

struct GB_IndexBinaryOp_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::index_binary_op;
  dioid::graphblas::Operator op;
};

/// An index-unary operator that compares values in whatever type they have.
struct GB_SelectOp_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::select_op;
  dioid::graphblas::Operator op;
  /// Otherwise it compares with zero.
  bool reads_thunk;
};

// Monoids and semirings copy their parts, which may then be freed before them. They keep the
// handles only to give them to a program that asks.

struct GB_Monoid_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::monoid;
  dioid::graphblas::Operator op;
  GrB_BinaryOp binary;
  dioid::graphblas::Cell identity;
  /// Unless it follows from the operator's code.
  dioid::graphblas::MaybeCell terminal = {};
  /// What those two refer to, if the type is boxed.
  std::byte* bytes = nullptr;
};

struct GB_Semiring_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::semiring;
  dioid::graphblas::Operator add;
  dioid::graphblas::Operator multiply;
  GrB_Monoid monoid;
  GrB_BinaryOp binary;
};

struct GB_Descriptor_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::descriptor;
  dioid::graphblas::Flags flags;
  std::int32_t compression = GxB_COMPRESSION_DEFAULT;
  /// Mere hints.
  std::int32_t method = GxB_DEFAULT;
  std::int32_t sort = 0;
  std::int32_t trust = GxB_FAST_IMPORT;
};

struct GB_Context_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::context;
  /// 0 leaves the number to OpenMP.
  std::atomic<int> threads = 0;
  /// Mere hints.
  std::atomic<double> chunk = 0;
  std::atomic<int> gpu = -1;
};

struct GB_Global_opaque : dioid::graphblas::Object {
  static constexpr auto kind = dioid::graphblas::Tag::global;
};
