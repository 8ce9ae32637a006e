// An operator with its casts, for whole arrays on the host. Its loops are chosen once, from tables
// that have one for each operator and type, and then take turns on blocks that fit the cache. So
// the code grows with the sum of the operators and the casts, and not with their product.
#pragma once

#include "functors.hpp"

namespace dioid::graphblas {

/// Where `list` is given, step k of a loop is at position `list[k]` of the array, and else at k.
struct Operand {
  Elements values;
  const Index* list = nullptr;
};

struct Destination {
  void* array;
  const Index* list = nullptr;
};

/// The row and the column of each step: the unary function's `line` and k, without the lists.
struct Places {
  const Index* rows = nullptr;
  const Index* columns = nullptr;
};

using CastLoop = void(void* to, const void* from, Count count);
using OperatorLoop = void(void* z, const void* x, const void* y, Count count);

/// Null for a complex number.
CastLoop* cast_loop(Domain from, Domain to);
/// Null for `first`, `second` and `call`. `z` may be `x` or `y`.
OperatorLoop* operator_loop(Opcode code, Domain domain);

class Kernel {
 public:
  explicit Kernel(const Binary& op) : Kernel(Unary{op}) {}
  explicit Kernel(const Unary& f);

  Domain result() const { return f_.op.result.to(); }
  bool reads_places() const { return f_.source != Source::value; }
  /// It may run on values that mean nothing.
  bool is_harmless() const;

  /// The destination may be an operand, with the same list.
  void run(Count count, Destination out, const Operand& x, const Operand& y,
           Places places = {}) const;
  /// With the unary function's scalar as the second operand.
  void run(Count count, Destination out, const Operand& x) const { run(count, out, x, scalar()); }
  Operand scalar() const { return {{{}, nullptr, f_.scalar}}; }

  /// The sum of at least one term, which has the domain of the operator's first cast.
  Cell fold(Count count, Elements terms) const;

 private:
  class Input;
  class Pass;

  Cell fold_part(Count first, Count last, Elements terms) const;

  Unary f_;
  OperatorLoop* loop_;
};

}  // namespace dioid::graphblas
