// The operands of a binary operator. Kernels give it values alone, so the positions that it reads
// are first made into values.
#pragma once

#include "../output.hpp"

namespace dioid::graphblas {

/// Checks that an operator can take operands of these types. Either may be null.
void check_operands(const Operator& op, const Type* first, const Type* second);

/// The value of a function at each entry, on the input's own axes.
Store mapped(Input x, Unary f);

class Operands {
 public:
  /// With `flipped`, the operator sees rows as columns.
  Operands(const Operator& op, Input first, Input second, bool flipped);
  Operands(const Operands&) = delete;
  Operands& operator=(const Operands&) = delete;

  /// It reads no positions.
  const Operator& op() const { return op_; }
  Input& first() { return inputs_[0]; }
  Input& second() { return inputs_[1]; }
  /// For results of a type.
  Binary bound(const Type& result) const {
    return bind(op_, inputs_[0].type(), inputs_[1].type(), result);
  }

 private:
  void replace(int operand, const Unary& f, const Type& type);
  void locate(int operand, const Type& value_type, bool flipped);

  Operator op_;
  std::array<Input, 2> inputs_;
  std::array<std::optional<Store>, 2> made_;
  /// The types of values together with their positions.
  std::array<Type, 2> located_{};
};

}  // namespace dioid::graphblas
