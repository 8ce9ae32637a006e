// Random calls of each operation.

#include "operands.hpp"

namespace replay {
namespace {

/// Calls `f` with a binary operator, a monoid or a semiring.
template <class F>
void with_any_operator(Sequence& s, bool adds, F f) {
  if (!s.one_in(3)) return f(s.pick(s.algebra().binary));
  if (s.one_in(2)) return f(s.pick(s.algebra().monoids));
  Semiring semiring = s.semiring();
  if (adds && mentions(semiring.name, {"ANY"})) return;  // Either operand would be right.
  if (adds) semiring.x = semiring.y = semiring.z;
  f(semiring);
}

void mxm(Sequence& s) {
  const Semiring op = s.semiring();
  const Flags flags = s.flags();
  const GrB_Index m = s.dimension(), k = s.dimension(), n = s.dimension();
  GrB_Matrix A = input<GrB_Matrix>(s, {m, k}, op.x, flags.transpose_first);
  GrB_Matrix B = input<GrB_Matrix>(s, {k, n}, op.y, flags.transpose_second);
  Output<GrB_Matrix> o(s, flags, {m, n}, op.z);
  o.perform("mxm", [&] { return GrB_mxm(o.C, o.mask, o.accum, op.handle, A, B, o.desc); });
}

void vxm(Sequence& s) {
  const Semiring op = s.semiring();
  const Flags flags = s.flags();
  const Shape shape = any_shape<GrB_Matrix>(s);
  GrB_Vector u = input<GrB_Vector>(s, {shape.rows}, op.x);
  GrB_Matrix A = input<GrB_Matrix>(s, shape, op.y, flags.transpose_second);
  Output<GrB_Vector> o(s, flags, {shape.cols}, op.z);
  o.perform("vxm", [&] { return GrB_vxm(o.C, o.mask, o.accum, op.handle, u, A, o.desc); });
}

void mxv(Sequence& s) {
  const Semiring op = s.semiring();
  const Flags flags = s.flags();
  const Shape shape = any_shape<GrB_Matrix>(s);
  GrB_Matrix A = input<GrB_Matrix>(s, shape, op.x, flags.transpose_first);
  GrB_Vector u = input<GrB_Vector>(s, {shape.cols}, op.y);
  Output<GrB_Vector> o(s, flags, {shape.rows}, op.z);
  o.perform("mxv", [&] { return GrB_mxv(o.C, o.mask, o.accum, op.handle, A, u, o.desc); });
}

template <class Handle>
void ewise(Sequence& s) {
  const bool adds = s.one_in(2);
  with_any_operator(s, adds, [&](const auto& op) {
    if (adds && (op.x != op.z || op.y != op.z)) {
      s.forgo_misuse();       // With a user-defined type, this is one already.
      s.use_exact_domains();  // SuiteSparse casts a lone entry through the operand's type.
    }
    const Flags flags = s.flags();
    const Shape shape = any_shape<Handle>(s);
    Handle A = input<Handle>(s, shape, op.x, flags.transpose_first);
    Handle B = input<Handle>(s, shape, op.y, flags.transpose_second);
    Output<Handle> o(s, flags, shape, op.z);
    o.perform(adds ? "eWiseAdd" : "eWiseMult", [&] {
      return adds ? GrB_eWiseAdd(o.C, o.mask, o.accum, op.handle, A, B, o.desc)
                  : GrB_eWiseMult(o.C, o.mask, o.accum, op.handle, A, B, o.desc);
    });
  });
}

void kronecker(Sequence& s) {
  const Shape a = any_shape<GrB_Matrix>(s);
  const auto factor = [&](GrB_Index n) {
    return n > 1 << 30 ? 1 : n == 1 << 30 ? n : 1 + s.below(3);
  };
  const Shape b{factor(a.rows), factor(a.cols)};
  // Version 9 of SuiteSparse refuses a result with the largest dimension.
  if (is_extended && std::max(a.rows * b.rows, a.cols * b.cols) > GrB_INDEX_MAX) return;
  with_any_operator(s, false, [&](const auto& op) {
    const Flags flags = s.flags();
    const bool swap = s.one_in(2);
    GrB_Matrix A = input<GrB_Matrix>(s, swap ? b : a, op.x, flags.transpose_first);
    GrB_Matrix B = input<GrB_Matrix>(s, swap ? a : b, op.y, flags.transpose_second);
    Output<GrB_Matrix> o(s, flags, {a.rows * b.rows, a.cols * b.cols}, op.z);
    o.perform("kronecker",
              [&] { return GrB_kronecker(o.C, o.mask, o.accum, op.handle, A, B, o.desc); });
  });
}

void transpose(Sequence& s) {
  const Flags flags = s.flags();
  const Shape shape = any_shape<GrB_Matrix>(s);
  const Domain domain = s.any_domain();
  GrB_Matrix A = input<GrB_Matrix>(s, shape, domain, !flags.transpose_first);
  Output<GrB_Matrix> o(s, flags, shape, domain);
  o.perform("transpose", [&] { return GrB_transpose(o.C, o.mask, o.accum, A, o.desc); });
}

template <class Handle>
void apply_unary(Sequence& s) {
  const auto op = s.pick(s.algebra().unary);
  const Flags flags = s.flags();
  const Shape shape = any_shape<Handle>(s);
  Handle A = input<Handle>(s, shape, op.x, flags.transpose_first);
  Output<Handle> o(s, flags, shape, op.z);
  o.perform("apply", [&] { return GrB_apply(o.C, o.mask, o.accum, op.handle, A, o.desc); });
}

template <class Handle>
void apply_binary(Sequence& s) {
  const auto op = s.pick(s.algebra().binary);
  const Flags flags = s.flags();
  const Shape shape = any_shape<Handle>(s);
  const bool binds_first = s.one_in(2);
  Handle A = binds_first ? input<Handle>(s, shape, op.y, flags.transpose_second)
                         : input<Handle>(s, shape, op.x, flags.transpose_first);
  Value value = s.value(binds_first ? op.x : op.y, false);
  Output<Handle> o(s, flags, shape, op.z);
  o.perform(binds_first ? "apply_BinaryOp1st" : "apply_BinaryOp2nd", [&] {
    return value.pass_to([&](auto x) {
      return binds_first ? GrB_apply(o.C, o.mask, o.accum, op.handle, x, A, o.desc)
                         : GrB_apply(o.C, o.mask, o.accum, op.handle, A, x, o.desc);
    });
  });
}

/// SuiteSparse subtracts the scalar of DIAGINDEX, which the specification adds. It also overflows
/// on an extreme diagonal, and takes a fraction for false.
Value index_scalar(Sequence& s, const Operator<GrB_IndexUnaryOp>& op) {
  const std::string_view name = op.name;
  if (name.starts_with("DIAGINDEX")) return {s.array(op.y, 1)};
  if (!name.starts_with("VALUE")) s.keep_values_tame();
  if (op.y == GrB_BOOL_CODE) s.use_exact_domains();
  return s.value(op.y, false);
}

template <class Handle>
void apply_or_select(Sequence& s) {
  const bool selects = !s.one_in(3);
  const auto op = s.pick<Operator<GrB_IndexUnaryOp>>(s.algebra().indexed, [&](const auto& op) {
    // An index that does not fit its type is left to the implementation.
    return !selects ||
           (op.z != GrB_UDT_CODE && !std::string_view(op.name).ends_with("INDEX_INT32"));
  });
  if (is_extended) s.use_exact_domains();  // Version 9 may compare in the type of the input.
  const Flags flags = s.flags();
  const Shape shape = any_shape<Handle>(s);
  Object& source = s.operand("in", is_matrix<Handle>,
                             shape.transposed(flags.transpose_first && is_matrix<Handle>), op.x);
  if (!selects) s.vary(source);  // SuiteSparse 7.4 overruns an input whose values are all equal.
  Handle A = source.as<Handle>();
  Value value = index_scalar(s, op);
  Output<Handle> o(s, flags, shape, selects ? op.x : op.z);
  o.perform(selects ? "select" : "apply_IndexOp", [&] {
    return value.pass_to([&](auto x) {
      return selects ? GrB_select(o.C, o.mask, o.accum, op.handle, A, x, o.desc)
                     : GrB_apply(o.C, o.mask, o.accum, op.handle, A, x, o.desc);
    });
  });
}

void reduce_rows(Sequence& s) {
  const Monoid op = s.monoid();
  const Flags flags = s.flags();
  const Shape shape = any_shape<GrB_Matrix>(s);
  GrB_Matrix A = input<GrB_Matrix>(s, shape, op.x, flags.transpose_first);
  Output<GrB_Vector> o(s, flags, {shape.rows}, op.z);
  const bool by_operator = op.predefined_op && s.one_in(3);
  o.perform(by_operator ? "reduce_BinaryOp" : "reduce_Monoid", [&] {
    return by_operator ? GrB_reduce(o.C, o.mask, o.accum, op.predefined_op, A, o.desc)
                       : GrB_reduce(o.C, o.mask, o.accum, op.handle, A, o.desc);
  });
}

template <class Handle>
void reduce_all(Sequence& s) {
  s.forgo_misuse();  // SuiteSparse clears a GrB_Scalar before it has checked the types.
  const Monoid op = s.monoid();
  Handle A = input<Handle>(s, any_shape<Handle>(s), op.x);
  Value result = s.value(op.z, true);
  GrB_BinaryOp accum = s.accumulator(op.z);
  const bool by_operator = result.scalar && op.predefined_op && s.one_in(2);
  s.perform(by_operator ? "reduce_BinaryOp_Scalar" : "reduce", nullptr, [&] {
    const auto reduce = [&](auto x) { return GrB_reduce(x, accum, op.handle, A, nullptr); };
    if (by_operator) return GrB_reduce(result.scalar, accum, op.predefined_op, A, nullptr);
    return result.scalar ? reduce(result.scalar) : result.plain.with_pointer(reduce);
  });
  result.scalar ? s.show(result.scalar, result.plain.domain) : s.show("value", result.plain, 1);
}

template <class Handle>
void extract(Sequence& s) {
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Region<Handle> r(s, true);
  if (r.is_vast_and_empty()) return;
  Handle A = input<Handle>(s, r.whole, domain, flags.transpose_first);
  Output<Handle> o(s, flags, r.part(), domain);
  o.perform("extract", [&] {
    if constexpr (is_matrix<Handle>) {
      return GrB_extract(o.C, o.mask, o.accum, A, r.rows.data(), r.rows.count, r.cols.data(),
                         r.cols.count, o.desc);
    } else {
      return GrB_extract(o.C, o.mask, o.accum, A, r.rows.data(), r.rows.count, o.desc);
    }
  });
}

void extract_column(Sequence& s) {
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Shape shape = any_shape<GrB_Matrix>(s);
  if (shape.cols == 0) return;
  const Indices rows = s.indices(shape.rows, true);
  const GrB_Index col = s.position(shape.cols);
  GrB_Matrix A = input<GrB_Matrix>(s, shape, domain, flags.transpose_first);
  Output<GrB_Vector> o(s, flags, {rows.size}, domain);
  o.perform("Col_extract", [&] {
    return GrB_extract(o.C, o.mask, o.accum, A, rows.data(), rows.count, col, o.desc);
  });
}

template <class Handle>
void assign(Sequence& s) {
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Region<Handle> r(s, false);
  if (r.is_vast_and_empty()) return;
  Handle A = input<Handle>(s, r.part(), domain, flags.transpose_first);
  Output<Handle> o(s, flags, r.whole, domain);
  o.perform("assign", [&] { return r.assign(o, A); });
}

template <class Handle>
void assign_value(Sequence& s) {
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const Region<Handle> r(s, true);
  const bool too_large_to_fill = r.part().area() > 30'000;
  if ((too_large_to_fill && flags.complement) || r.is_vast_and_empty()) return;
  Value value = s.value(domain, true);
  Output<Handle> o(s, flags, r.whole, domain, r.whole, too_large_to_fill);
  o.perform("assign_value", [&] { return value.pass_to([&](auto x) { return r.assign(o, x); }); });
}

void assign_line(Sequence& s) {
  const bool is_row = s.one_in(2);
  const Flags flags = s.flags();
  const Domain domain = s.any_domain();
  const GrB_Index length = s.dimension(), lines = s.dimension();
  if (lines == 0) return;
  const Indices at = s.indices(length, false);
  const GrB_Index line = s.index(lines);
  s.note("at", line);
  GrB_Vector u = input<GrB_Vector>(s, {at.size}, domain);
  s.forgo_misuse();  // For a line out of range, SuiteSparse has the wrong code.
  Output<GrB_Matrix, GrB_Vector> o(s, flags, Shape{length, lines}.transposed(is_row), domain,
                                   {length});
  o.perform(is_row ? "Row_assign" : "Col_assign", [&] {
    return is_row ? GrB_assign(o.C, o.mask, o.accum, u, line, at.data(), at.count, o.desc)
                  : GrB_assign(o.C, o.mask, o.accum, u, at.data(), at.count, line, o.desc);
  });
}

}  // namespace

void random_operation(Sequence& sequence) {
  using M = GrB_Matrix;
  using V = GrB_Vector;
  // clang-format off
  constexpr void (*steps[])(Sequence&) = {
      mxm, mxm, mxm, vxm, vxm, mxv, mxv, kronecker, transpose,
      ewise<M>, ewise<M>, ewise<V>, ewise<V>, apply_unary<M>, apply_unary<V>,
      apply_binary<M>, apply_binary<V>, apply_or_select<M>, apply_or_select<M>, apply_or_select<V>,
      reduce_rows, reduce_all<M>, reduce_all<V>, extract<M>, extract<V>, extract_column,
      assign<M>, assign<V>, assign_value<M>, assign_value<V>, assign_line, assign_line};
  // clang-format on
  steps[sequence.below(std::size(steps))](sequence);
}

}  // namespace replay
