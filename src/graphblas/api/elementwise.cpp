// apply, select, eWiseMult, eWiseAdd and transpose.
#include "elementwise.hpp"

namespace dioid::graphblas {
namespace {

bool is_vector(const Output& out) { return out.target().tag == Tag::vector; }

/// The function that gives one value of a type everywhere.
Unary constant(const Type& type, Cell value) {
  return {bind({Opcode::second, &type, &type, &type}, type, type, type), value};
}

// ---- Functions of two entries

/// The operator's results where both operands have entries, within the mask.
Store intersection(Output& out, const Operator& op, Input x, Input y) {
  Operands operands(op, std::move(x), std::move(y), is_vector(out));
  Input& a = operands.first();
  Input& b = operands.second();
  const Axes axes = out.axes_for(a, &b);
  const Form form = out.form_for(axes, &op, a, &b);
  return {axes, form,
          engine(form).multiplied(operands.bound(*op.result), a.on(axes, form), b.on(axes, form),
                                  out.mask(axes, form))};
}

/// `op` tells where the work can run.
Store union_of(Output& out, const Operator& op, const Uniting& how, Input x, Input y) {
  const Axes axes = out.axes_for(x, &y);
  const Form form = out.form_for(axes, &op, x, &y);
  return {axes, form,
          engine(form).united(how, x.on(axes, form), y.on(axes, form), out.mask(axes, form))};
}

/// An entry on one side only is cast straight to the result, and not to the operand's type.
Store sum_of(Output& out, const Operator& op, Input x, Input y) {
  const Type& type = *op.result;
  const Uniting how{bind(op, x.type(), y.type(), type), casting(x.type().domain, type.domain),
                    casting(y.type().domain, type.domain)};
  return union_of(out, op, how, std::move(x), std::move(y));
}

Input again(const Input& x) { return {x.original(), x.type(), x.is_transposed()}; }

/// The entries of both as a type, with the value of `y` where both have one.
Store overlaid(Output& out, const Type& type, Input x, Input y) {
  return sum_of(out, {Opcode::second, &type, &type, &type}, std::move(x), std::move(y));
}

void check_pair(const Output& out, const Operator& op, const Input& x, const Input& y) {
  check_operands(op, &x.type(), &y.type());
  out.expect(*op.result, x.size());
  check_size("the second input", y.size(), x.size());
}

void multiply_entries(Output& out, const Operator& op, Input x, Input y) {
  check_pair(out, op, x, y);
  out.commit({intersection(out, op, std::move(x), std::move(y)), *op.result});
}

void add_entries(Output& out, const Operator& op, Input x, Input y) {
  const Type& type = *op.result;
  check_cast("the first input", x.type(), type);
  check_cast("the second input", y.type(), type);
  check_pair(out, op, x, y);
  if (op.reads_places()) {
    const Store all = overlaid(out, type, again(x), again(y));
    const Store shared = intersection(out, op, std::move(x), std::move(y));
    return out.commit({overlaid(out, type, {all, type}, {shared, type}), type});
  }
  out.commit({sum_of(out, op, std::move(x), std::move(y)), type});
}

/// Whether `w = w + v` is `w += v`, which costs only what `v` touches.
bool is_accumulation(const Output& out, const Operator& op) {
  return !out.is_masked() && !out.accumulates() &&
         (is_vector(out) || !out.flags().transpose_first) && !op.reads_places() &&
         op.result == &out.target().type();
}

template <class C>
GrB_Info combine(bool adds, C* w, C* mask, GrB_BinaryOp accum, const auto& operator_of, C* u, C* v,
                 GrB_Descriptor desc) {
  return guarded(adds ? "GrB_eWiseAdd" : "GrB_eWiseMult", w, [&] {
    Output out(w, mask, accum, desc);
    const Operator& op = operator_of();
    if (adds && u == w && is_accumulation(out, op)) {
      Input y = input(v, out.flags().transpose_second);
      Output sum(out.target(), nullptr, &op, {});
      sum.expect(y.type(), y.size());
      return sum.commit_masked(std::move(y));
    }
    (adds ? add_entries : multiply_entries)(out, op, input(u, out.flags().transpose_first),
                                            input(v, out.flags().transpose_second));
  });
}

// ---- Functions of one entry

enum class Mapping { apply, apply_scalar_first, select };

/// The type in which an operator takes a scalar. One that it does not read may be anything.
const Type& scalar_type(const Type* declared) { return declared ? *declared : *GrB_INT64; }

void map_entries(Output& out, Mapping mapping, const Operator& op, Input x, const Given* scalar) {
  const bool selects = mapping == Mapping::select;
  const bool scalar_first = mapping == Mapping::apply_scalar_first;
  check_operands(op, scalar_first ? nullptr : &x.type(), scalar_first ? &x.type() : nullptr);
  if (selects) check_cast("the operator's result", *op.result, *GrB_BOOL);
  const Type& bound = scalar_type(scalar_first ? op.first : op.second);
  const MaybeCell value = scalar && (op.first || op.second) ? scalar->as(bound) : op.offset;
  const Type& result = selects ? *GrB_BOOL : *op.result;
  out.expect(selects ? x.type() : result, x.size());
  require(value.has_value(), GrB_EMPTY_OBJECT, "the scalar is empty");

  if (op.theta) {
    // The scalar has the position of the entry that it meets.
    const Store spread = mapped(again(x), constant(bound, *value));
    Input y(spread, bound);
    if (scalar_first) std::swap(x, y);
    return out.commit({intersection(out, op, std::move(x), std::move(y)), result});
  }
  // Whichever operand's position a binary operator reads, that is the entry's.
  Operator straight = op;
  straight.swapped = op.swapped && !op.reads_places();
  const Axes axes = out.axes_for(x);
  const Unary f{.op = scalar_first && !op.reads_places()
                          ? bind(op, bound, x.type(), result).reversed()
                          : bind(straight, x.type(), op.second ? bound : result, result),
                .scalar = *value,
                .source = op.source,
                .flipped = is_vector(out),
                .row_keys = axes[by_row].keys(),
                .column_keys = axes[by_column].keys()};
  Form form = out.form_for(axes, &op, x);
  if (selects) form.layout = layout_for(shape_of(axes));
  if (op.reads_places() && (f.row_keys || f.column_keys)) form.on_device = false;
  const Block& entries = x.on(axes, form);
  const Mask mask = out.mask(axes, form);
  BlockPtr block =
      selects ? engine(form).selected(f, entries, mask) : engine(form).applied(f, entries, mask);
  out.commit({{axes, form, std::move(block)}, selects ? x.type() : result});
}

template <class C, class Op>
GrB_Info map(Mapping mapping, C* w, C* mask, GrB_BinaryOp accum, Op* op, C* u,
             const std::optional<Given>& scalar, GrB_Descriptor desc) {
  return guarded(mapping == Mapping::select ? "GrB_select" : "GrB_apply", w, [&] {
    Output out(w, mask, accum, desc);
    // The matrix is the second input where the scalar is the first.
    const bool transposed = mapping == Mapping::apply_scalar_first ? out.flags().transpose_second
                                                                   : out.flags().transpose_first;
    map_entries(out, mapping, checked(op, "the operator").op, input(u, transposed),
                scalar ? &*scalar : nullptr);
  });
}

}  // namespace

void select_entries(Output& out, const Operator& op, Input x, const Given& scalar) {
  map_entries(out, Mapping::select, op, std::move(x), &scalar);
}

void unite_with_defaults(Output& out, const Operator& op, Input x, const Given& alpha, Input y,
                         const Given& beta) {
  const Type& type = *op.result;
  check_pair(out, op, x, y);
  const Type& first = op.first ? *op.first : x.type();
  const Type& second = op.second ? *op.second : y.type();
  const Cell a = alpha.present_as(first);
  const Cell b = beta.present_as(second);
  if (op.reads_places()) {
    const Store alphas = mapped(again(y), constant(first, a));
    const Store betas = mapped(again(x), constant(second, b));
    const Store left = overlaid(out, first, {alphas, first}, std::move(x));
    const Store right = overlaid(out, second, {betas, second}, std::move(y));
    return out.commit({intersection(out, op, {left, first}, {right, second}), type});
  }
  const Uniting how{bind(op, x.type(), y.type(), type),
                    {bind(op, x.type(), second, type), b},
                    {bind(op, first, y.type(), type).reversed(), a}};
  out.commit({union_of(out, op, how, std::move(x), std::move(y)), type});
}

}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_transpose(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_Matrix A,
                       GrB_Descriptor desc) {
  return guarded("GrB_transpose", C, [&] {
    Output out(C, mask, accum, desc);
    Input x = input(A, !out.flags().transpose_first);
    out.expect(x.type(), x.size());
    out.commit_masked(std::move(x));
  });
}

GrB_Info GrB_Vector_apply(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_UnaryOp op,
                          GrB_Vector u, GrB_Descriptor desc) {
  return map(Mapping::apply, w, mask, accum, op, u, {}, desc);
}

GrB_Info GrB_Matrix_apply(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_UnaryOp op,
                          GrB_Matrix A, GrB_Descriptor desc) {
  return map(Mapping::apply, C, mask, accum, op, A, {}, desc);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_MAPS(Kind, T, type)                                                            \
  GrB_Info GrB_##Kind##_apply_BinaryOp1st_##T(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum, \
                                              GrB_BinaryOp op, type value, GrB_##Kind u,         \
                                              GrB_Descriptor desc) {                             \
    return map(Mapping::apply_scalar_first, w, mask, accum, op, u, Given(value), desc);          \
  }                                                                                              \
  GrB_Info GrB_##Kind##_apply_BinaryOp2nd_##T(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum, \
                                              GrB_BinaryOp op, GrB_##Kind u, type value,         \
                                              GrB_Descriptor desc) {                             \
    return map(Mapping::apply, w, mask, accum, op, u, Given(value), desc);                       \
  }                                                                                              \
  GrB_Info GrB_##Kind##_apply_IndexOp_##T(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,     \
                                          GrB_IndexUnaryOp op, GrB_##Kind u, type value,         \
                                          GrB_Descriptor desc) {                                 \
    return map(Mapping::apply, w, mask, accum, op, u, Given(value), desc);                       \
  }                                                                                              \
  GrB_Info GrB_##Kind##_select_##T(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,            \
                                   GrB_IndexUnaryOp op, GrB_##Kind u, type value,                \
                                   GrB_Descriptor desc) {                                        \
    return map(Mapping::select, w, mask, accum, op, u, Given(value), desc);                      \
  }
#define DIOID_GRB_BOTH_MAPS(T, type) DIOID_GRB_MAPS(Vector, T, type) DIOID_GRB_MAPS(Matrix, T, type)
DIOID_GRB_VALUES(DIOID_GRB_BOTH_MAPS)

#define DIOID_GRB_COMBINE(Kind, name, adds, Op, part)                                         \
  GrB_Info GrB_##Kind##_##name##_##Op(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,      \
                                      GrB_##Op handle, GrB_##Kind u, GrB_##Kind v,            \
                                      GrB_Descriptor desc) {                                  \
    const auto operator_of = [=]() -> auto& { return checked(handle, "the operator").part; }; \
    return combine(adds, w, mask, accum, operator_of, u, v, desc);                            \
  }
#define DIOID_GRB_COMBINATIONS(Op, sum, product)           \
  DIOID_GRB_COMBINE(Vector, eWiseMult, false, Op, product) \
  DIOID_GRB_COMBINE(Matrix, eWiseMult, false, Op, product) \
  DIOID_GRB_COMBINE(Vector, eWiseAdd, true, Op, sum)       \
  DIOID_GRB_COMBINE(Matrix, eWiseAdd, true, Op, sum)
DIOID_GRB_COMBINATIONS(BinaryOp, op, op)
DIOID_GRB_COMBINATIONS(Monoid, op, op)
DIOID_GRB_COMBINATIONS(Semiring, add, multiply)

// NOLINTEND(bugprone-macro-parentheses)
