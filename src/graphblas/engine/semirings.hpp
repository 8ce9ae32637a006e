// Nearly every built-in monoid is one of three in disguise: the sum of integers, the sum of doubles
// or the least of signed integers. Terms are encoded for one of these and the result is decoded, so
// that three sets of tuned kernels serve all the types.
#pragma once

#include "../engine.hpp"

#include <dioid/algebra/semiring.hpp>

namespace dioid::graphblas {

enum class Sum { integer, real, least, general };

struct Encoding {
  Sum sum = Sum::general;
  Domain domain;
  /// Toggled in each term and in the result. It turns max into min, and xnor into xor.
  Cell flip = 0;

  explicit Encoding(const Binary& add) : domain(add.domain) {
    const bool boolean = domain.kind == Kind::boolean;
    if (add.code == Opcode::min || add.code == Opcode::max) {
      const bool full_range = domain.kind == Kind::unsigned_integer && domain.spare_bits == 0;
      sum = Sum::least;
      flip = (add.code == Opcode::max ? -1 : 0) ^ (full_range ? INT64_MIN : 0);
    } else if (add.code == Opcode::plus) {
      sum = domain.is_real() ? Sum::real : Sum::integer;
    } else if (boolean && (add.code == Opcode::bit_xor || add.code == Opcode::equal)) {
      sum = Sum::integer;
      flip = add.code == Opcode::equal;
    }
  }

  bool changes_terms() const { return flip || (sum == Sum::least && domain.is_real()); }
  bool changes_sums() const {
    return changes_terms() || (sum == Sum::integer && domain.spare_bits > 0);
  }

  /// Between a double and an integer that sorts in the same way, in either direction.
  DIOID_FUNCTION static Cell ordered(Cell bits) { return bits ^ ((bits >> 63) & INT64_MAX); }

  /// NaN loses to everything, and decodes to a NaN.
  DIOID_FUNCTION Cell rank(double real) const {
    return real != real ? INT64_MAX : ordered(cell_of(real)) ^ flip;
  }

  DIOID_FUNCTION Cell encode(Cell term) const {
    return sum == Sum::least && domain.is_real() ? rank(real_of(term)) : term ^ flip;
  }

  // The decoding of each kind of sum.

  DIOID_FUNCTION Cell operator()(double total) const { return domain.round(total); }
  DIOID_FUNCTION Cell operator()(Cell total) const {
    return domain.is_real() ? domain.round(real_of(ordered(total ^ flip)))
                            : domain.wrap(total ^ flip);
  }
};

template <Sum sum>
using SumOf = std::conditional_t<sum == Sum::real, double, Cell>;

template <Sum sum>
using MonoidFor = std::conditional_t<sum == Sum::least, op::Min, op::Plus>;

/// Any multiply, encoded. The usual ones are done in line: times for a sum, plus for the least, and
/// the right operand alone. That has the bits of a value in the domain `right`.
template <Sum sum>
struct Term {
  Binary multiply;
  Encoding encoding;
  Domain right;
  bool is_usual = multiply.plain &&
                  multiply.code == (sum == Sum::least ? Opcode::plus : Opcode::times) &&
                  (sum == Sum::least || !encoding.flip);
  bool is_second = multiply.plain && multiply.code == Opcode::second;

  template <class W>
  [[gnu::always_inline]] DIOID_FUNCTION SumOf<sum> operator()(Cell x, W bits) const {
    const Cell y = right.widen(bits);
    if constexpr (sum == Sum::real) {
      return is_usual ? real_of(x) * real_of(y) : real_of(unusual(x, y));
    } else {
      if (!is_usual) return encoding.encode(unusual(x, y));
      if (sum == Sum::integer) return op::Times{}(x, y);
      if (encoding.domain.is_real()) return encoding.rank(real_of(x) + real_of(y));
      return encoding.domain.wrap(op::Plus{}(x, y)) ^ encoding.flip;
    }
  }

  [[gnu::always_inline]] DIOID_FUNCTION Cell unusual(Cell x, Cell y) const {
    if (is_second) return y;
#ifndef __CUDA_ARCH__
    if (multiply.direct) return multiply.call_directly(x, y);
#endif
    return multiply.in_general(x, y);
  }
};

/// Decodes the number of terms in a sum, all of which are equal.
struct DecodeCount {
  Cell term;
  Encoding encoding;

  bool changes() const { return encoding.sum == Sum::real || term != 1 || encoding.changes_sums(); }
  DIOID_FUNCTION Cell operator()(Cell count) const {
    if (encoding.sum == Sum::real) return encoding(static_cast<double>(count) * real_of(term));
    return encoding(op::Times{}(count, encoding.encode(term)));
  }
};

/// A sum under any other monoid. It is no number, so that kernels do no arithmetic of their own.
struct Opaque {
  Cell cell;
};

struct OpaqueOperator {
  using Domain = Opaque;
  Binary op;

  Opaque operator()(Cell x, Cell y) const {
    return {op.direct ? op.call_directly(x, y) : op.in_general(x, y)};
  }
  Opaque operator()(Opaque x, Opaque y) const { return (*this)(x.cell, y.cell); }
};

struct DecodeOpaque {
  Cell operator()(Opaque sum) const { return sum.cell; }
};

}  // namespace dioid::graphblas
