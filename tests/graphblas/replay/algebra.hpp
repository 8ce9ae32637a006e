// Every predefined type and operator, and some user-defined ones.
#pragma once

#include <array>
#include <map>
#include <string_view>
#include <vector>

#include "values.hpp"

namespace replay {

/// z = f(x, y). A select operator's y is its scalar.
template <class Handle>
struct Operator {
  Handle handle;
  const char* name;
  Domain z, x, y;
};

struct Monoid : Operator<GrB_Monoid> {
  GrB_BinaryOp predefined_op;  ///< Null for a user's monoid.
};

/// Whether `name` has one of `parts` in it.
bool mentions(std::string_view name, std::initializer_list<std::string_view> parts);
inline bool is_positional(std::string_view name) {
  return mentions(name, {"FIRSTI", "FIRSTJ", "SECONDI", "SECONDJ", "POSITION"});
}

using Semiring = Operator<GrB_Semiring>;

class Algebra {
 public:
  /// Only one may exist at a time: the user-defined operators read this size from a global.
  explicit Algebra(std::size_t user_type_size);
  Algebra(const Algebra&) = delete;
  ~Algebra();

  /// Adds the complex types, and the GxB_ operators whose results are exact and determined.
  void extend(bool has_vast_indices);
  Semiring combine(const Monoid& add, const Operator<GrB_BinaryOp>& multiply);

  struct Type {
    GrB_Type handle;
    const char* name;
    std::size_t size;
  };
  std::map<Domain, Type> types;

  /// Of each kind, those with predefined functions, and then those with the user's.
  template <class T>
  using Table = std::array<std::vector<T>, 2>;
  Table<Operator<GrB_UnaryOp>> unary;
  Table<Operator<GrB_BinaryOp>> binary;
  Table<Operator<GrB_IndexUnaryOp>> indexed;
  Table<Monoid> monoids;
  Table<Semiring> semirings;

 private:
  void list_predefined();
  void define_own();
};

}  // namespace replay
