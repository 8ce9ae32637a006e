// The operators as the kernels get them: functions of cells, with the standard's casts built in.
#pragma once

#include "cell.hpp"

namespace dioid::graphblas {

struct Operator;

/// The indices of the C API, as opposed to the kernels' 32-bit positions.
using Key = std::uint64_t;

struct Binary {
  Opcode code = Opcode::second;
  Domain domain;
  /// From the operands to the operator, and from the operator to the result.
  Cast first;
  Cast second;
  Cast result;
  /// The operands come in the opposite order.
  bool swapped = false;
  /// A built-in operator with no casts and no swap.
  bool plain = true;
  /// Both operands are boxes that nothing else refers to, and so may be reused.
  bool consumes = false;
  /// For Opcode::call: the user's operator, or null to copy the first operand to `boxes`.
  const Operator* user = nullptr;
  /// Where results go that do not fit in a cell.
  Boxes* boxes = nullptr;
  /// The function of `user`, if its three types are one of 4 or 8 bytes, and need no casts.
  void (*direct)(void*, const void*, const void*) = nullptr;

  /// The same operator for operands in the opposite order.
  Binary reversed() const;

  /// For a monoid whose first cast is for its terms: the same without that.
  Binary on_sums() const {
    Binary add = *this;
    add.first = second;
    return add;
  }

  /// It gives its first operand as it is.
  bool is_identity() const {
    return code == Opcode::first && !swapped && first.from() == domain && result.to() == domain;
  }
  bool ignores_first() const { return ignores(swapped ? Opcode::first : Opcode::second); }
  bool ignores_second() const { return ignores(swapped ? Opcode::second : Opcode::first); }

  [[gnu::always_inline]] DIOID_FUNCTION Cell operator()(Cell x, Cell y) const {
#ifndef __CUDA_ARCH__
    // The branches go the same way for every entry, which costs less than a call does.
    if (plain) return compute(x, y);
#endif
    return in_general(x, y);
  }

  DIOID_OUT_OF_LINE DIOID_FUNCTION Cell in_general(Cell x, Cell y) const {
    const Cell a = first(swapped ? y : x);
    const Cell b = second(swapped ? x : y);
#ifndef __CUDA_ARCH__
    if (code == Opcode::call) return result(call(a, b));
#endif
    return result(compute(a, b));
  }

  /// For an operator that has a `direct` function.
  [[gnu::always_inline]] Cell call_directly(Cell x, Cell y) const {
    const Cell operands[] = {domain.as_argument(swapped ? y : x),
                             domain.as_argument(swapped ? x : y)};
    // Reading more bytes than the function wrote would stall until its store is done.
    if (domain.spare_bits == 0) {
      Cell z;
      direct(&z, operands, operands + 1);
      return z;
    }
    std::uint32_t z;
    direct(&z, operands, operands + 1);
    return domain.widen(z);
  }

 private:
  bool ignores(Opcode picks_other) const { return code == Opcode::one || code == picks_other; }

  [[gnu::always_inline]] DIOID_FUNCTION Cell compute(Cell x, Cell y) const {
    return domain.is_real() ? compute_real(code, domain, x, y)
                            : compute_integer(code, domain, x, y);
  }

  Cell call(Cell x, Cell y) const;
};

/// What a function of an entry reads. A diagonal is the column less the row.
enum class Source : std::uint8_t { value, row, column, diagonal, whole_entry };

/// Every operator of `apply` and `select`: a binary one, of a part of the entry and a scalar.
struct Unary {
  Binary op;
  Cell scalar = 0;
  Source source = Source::value;
  /// The operator sees rows as columns, as that of a vector does, which is stored as a row.
  bool flipped = false;
  /// The row that is at work, where a matrix is held as one vector for each.
  Index line = 0;
  /// The index at each position, or null if they are the same.
  const Key* row_keys = nullptr;
  const Key* column_keys = nullptr;

  bool reads_value() const { return source == Source::value || source == Source::whole_entry; }

  /// For the GPU, which gets neither keys nor a user's operator.
  DIOID_FUNCTION Cell operator()(Cell x, Index row, Index column) const {
    const Key i = flipped ? column : row;
    const Key j = flipped ? row : column;
    if (source != Source::value)
      x = source == Source::row ? i : source == Source::column ? j : j - i;
    return op(x, scalar);
  }

  DIOID_FUNCTION Cell operator()(Cell x, Index column) const { return (*this)(x, line, column); }
};

inline Unary at_line(Unary f, Index line) {
  f.line = line;
  return f;
}

/// The function that casts a value. If there is a `home`, boxed results are all there.
Unary casting(Domain from, Domain to, Boxes* home = nullptr);

/// What a union does with the entries of both its operands, and with those of one alone.
struct Uniting {
  Binary both;
  Unary left;
  Unary right;
};

}  // namespace dioid::graphblas
