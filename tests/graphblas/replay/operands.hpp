// The operands of a random operation.
#pragma once

#include "sequence.hpp"

namespace replay {

/// The arguments that all operations share.
template <class Handle, class Mask = Handle>
struct Output {
  Output(Sequence& s, const Flags& flags, Shape shape, Domain result)
      : Output(s, flags, shape, result, shape) {}

  Output(Sequence& s, const Flags& flags, Shape shape, Domain result, Shape mask_shape,
         bool needs_mask = false)
      : s(s), desc(flags.desc), object(s.operand("C", is_matrix<Handle>, shape, result)) {
    accum = s.accumulator(result);
    s.forgo_misuse();  // SuiteSparse checks little if the mask allows all or nothing.
    if (needs_mask || (!s.has_misused() && !s.one_in(flags.complement ? 10 : 3))) {
      const Domain domain = flags.structure ? s.any_domain() : GrB_BOOL_CODE;
      mask = s.operand("mask", is_matrix<Mask>, mask_shape, domain).template as<Mask>();
    }
  }

  void perform(std::string_view name, const std::function<GrB_Info()>& call) {
    s.perform(name, &object, call);
  }

  Sequence& s;
  GrB_Descriptor desc;
  Object& object;
  Handle C = object.as<Handle>();
  Mask mask = nullptr;
  GrB_BinaryOp accum = nullptr;
};

template <class Handle>
Shape any_shape(Sequence& s) {
  return {s.dimension(), is_matrix<Handle> ? s.dimension() : 1};
}

/// An input that has `shape` once the descriptor is applied. A vector is never transposed.
template <class Handle>
Handle input(Sequence& s, Shape shape, Domain domain, bool transposed = false) {
  shape = shape.transposed(transposed && is_matrix<Handle>);
  return s.operand("in", is_matrix<Handle>, shape, domain).template as<Handle>();
}

/// Rows, and for a matrix columns, to extract or assign.
template <class Handle>
struct Region {
  Region(Sequence& s, bool repeats)
      : whole(any_shape<Handle>(s)),
        rows(s.indices(whole.rows, repeats)),
        cols(is_matrix<Handle> ? s.indices(whole.cols, repeats) : Indices{true, 1, 1, {}}) {}

  Shape part() const { return {rows.size, cols.size}; }
  /// SuiteSparse may visit each index of such a region.
  bool is_vast_and_empty() const { return part().area() == 0 && rows.size + cols.size > 1'000'000; }

  template <class Source>
  GrB_Info assign(const Output<Handle>& o, Source x) const {
    if constexpr (is_matrix<Handle>) {
      return GrB_assign(o.C, o.mask, o.accum, x, rows.data(), rows.count, cols.data(), cols.count,
                        o.desc);
    } else {
      return GrB_assign(o.C, o.mask, o.accum, x, rows.data(), rows.count, o.desc);
    }
  }

  Shape whole;
  Indices rows, cols;
};

}  // namespace replay
