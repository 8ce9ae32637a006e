// mxm, vxm, mxv and reduce.
#include "../context.hpp"
#include "operands.hpp"

namespace dioid::graphblas {
namespace {

/// The least term is as good as any.
Binary bind_monoid(Operator& add) {
  if (add.code == Opcode::any) add.code = Opcode::min;
  return bind(add, *add.result, *add.result, *add.result);
}

Product product_of(Operator& add, const Binary& multiply, const Input& right) {
  const bool takes_any = add.code == Opcode::any;
  return {bind_monoid(add), multiply, takes_any, false, &right.original().spent_on_products(),
          context.verbose};
}

bool suits_table(const Product& semiring, const Axes& axes, const Input& right) {
  const Store& store = right.original();
  if (!store.has_table() || right.is_transposed() || !axes[by_row].is_direct()) return false;
  const Block& table = store.view({Layout::table});
  return full_layout_for(shape_of(axes)) == Layout::table && !table.uniform() &&
         semiring.is_real_sum(table) && semiring.multiply.code == Opcode::times;
}

Store times_table(const Block& left, const Axes& axes, const Store& right) {
  const Index width = right.shape().columns;
  const BlockPtr A = host::cast(left, Layout::grid, right.domain());
  Store all(axes, {Layout::table}, host::table_product(*A, right.rows().values, width));
  BlockPtr part = host::rows_with_terms(*A, all.rows().values, width);
  return part ? Store(axes, {Layout::grid}, std::move(part)) : std::move(all);
}

/// Commits `left` times `right`, whose inner dimensions meet on `inner`.
void run_product(Output& out, const Type& type, const Product& semiring, Input& left,
                 const Axis& inner, Input& right) {
  const Axes axes{left.axis(by_row), right.axis(by_column)};
  const Axes right_axes{inner, axes[by_column]};
  const bool is_portable = semiring.is_tuned() && semiring.multiply.code != Opcode::call &&
                           left.type().domain.is_plain() && right.type().domain.is_plain();
  const Form form{layout_for(shape_of(axes)), context.uses_device && is_portable};
  if (!form.on_device && !out.is_masked() && inner.is_direct() &&
      suits_table(semiring, axes, right) &&
      !detail::are_few(left.original().nvals(), axes[by_row].extent())) {
    return out.commit(
        {times_table(left.on({axes[by_row], inner}, {Layout::grid}), axes, right.original()),
         type});
  }
  const Block* B = &right.on(right_axes, {Layout::grid, form.on_device});
  const Block& A = left.on({axes[by_row], inner}, form);
  // The one value of a block without entries may be a box that is not there.
  if (!form.on_device && (A.nvals() == 0 || B->nvals() == 0))
    return out.commit({{type.domain, axes}, type});
  BlockPtr cells;
  if (!form.on_device && !semiring.takes(*B, form.layout)) {
    // A product of matrices takes far longer than a cast, and so keeps none.
    if (form.layout == Layout::grid) cells = host::cast(*B, Layout::grid, B->domain.widened());
    B = cells ? cells.get() : &right.widened_on(right_axes);
  }
  BlockPtr block = engine(form).product(semiring, A, *B, out.mask(axes, form));
  context.device_products += form.on_device;
  out.commit({{axes, form, std::move(block)}, type});
}

/// The index that the operands share is the column of the first and the row of the second. The
/// left one has it at less cost, if it is a vector. `swapped` is as for `multiply`.
Operator preferring_left(Operator op, bool swapped) {
  if (op.source != (op.swapped ? Source::row : Source::column) || op.first) return op;
  op.swapped = swapped;
  op.source = swapped ? Source::row : Source::column;
  return op;
}

/// With `swapped`, the operands are those of the transposed product, so that the multiply takes the
/// right one first.
void multiply(Output& out, GrB_Semiring handle, Input x, Input y, bool swapped) {
  const GB_Semiring_opaque& given = checked(handle, "the semiring");
  const Type& type = *given.add.result;
  const Dimensions size{x.size()[by_row], y.size()[by_column]};
  check_operands(given.multiply, &(swapped ? y : x).type(), &(swapped ? x : y).type());
  out.expect(type, size);
  check_size(swapped ? "the vector" : "the first input", x.size(),
             {size[by_row], y.size()[by_row]});
  if (x.original().is_blank() || y.original().is_blank()) {
    return out.commit({{type.domain, size}, type});
  }

  // An index that only one operand has gives no term, so the larger one keeps its axis.
  const bool moves_right = x.axis(by_column) != y.axis(by_row) && size[by_row] > 1 &&
                           x.original().nvals() > y.original().nvals();
  const Axis inner = moves_right ? x.axis(by_column) : y.axis(by_row);
  Operator add = given.add;
  const Operator op = preferring_left(given.multiply, swapped);
  const bool is_inner_index = !op.first && op.swapped == swapped && op.offset == 0 &&
                              op.source == (swapped ? Source::row : Source::column);
  if (is_inner_index && add.code == Opcode::any && inner.is_direct() && size[by_row] == 1 &&
      !context.uses_device) {
    Product semiring =
        product_of(add, bind({Opcode::one, &type, &type, &type}, type, type, type), y);
    semiring.takes_inner_index = true;
    return run_product(out, type, semiring, x, inner, y);
  }

  Operands operands(op, std::move(swapped ? y : x), std::move(swapped ? x : y), swapped);
  Input& left = swapped ? operands.second() : operands.first();
  Input& right = swapped ? operands.first() : operands.second();
  const Binary times = operands.bound(type);
  Product semiring = product_of(add, swapped ? times.reversed() : times, right);
  semiring.add.consumes = type.domain.boxed;  // each term is a fresh box, and is added once
  run_product(out, type, semiring, left, inner, right);
}

template <class Op>
const Operator& reducer(Op* handle, const Type& input) {
  const Operator& op = checked(handle, "the operator").op;
  require(op.first == op.result && op.second == op.result && !op.reads_places(),
          GrB_DOMAIN_MISMATCH, "the operator's three types must be the same");
  check_cast("the input", input, *op.result);
  return op;
}

/// The sums of the rows are a product with a full vector.
template <class Op>
GrB_Info reduce_rows(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, Op* op, GrB_Matrix A,
                     GrB_Descriptor desc) {
  return guarded("GrB_reduce", w, [&] {
    Output out(w, mask, accum, desc);
    Input right(checked(A, "the matrix"), !out.flags().transpose_first);
    Operator add = reducer(op, right.type());
    const Type& type = *add.result;
    out.expect(type, {1, right.size()[by_column]});

    const Axes axes{Axis::direct(1), right.axis(by_row)};
    const Store full(axes, {Layout::lines},
                     host_lines().filled(GrB_INT64->domain, shape_of(axes), 0, {}));
    Input left(full, *GrB_INT64);
    const Operator second{Opcode::second, &type, &type, &type};
    run_product(out, type, product_of(add, bind(second, type, right.type(), type), right), left,
                axes[by_column], right);
  });
}

/// Sums all entries, and accumulates the sum into a scalar.
class Reduction {
 public:
  template <class Op>
  Reduction(GrB_BinaryOp accum, Op* op, Collection& input, GrB_Descriptor desc)
      : accum_(Output::accum_of(accum)), add_(reducer(op, input.type())), input_(input) {
    Output::flags_of(desc);
  }

  const Type& type() const { return *add_.result; }
  bool accumulates() const { return accum_ != nullptr; }

  /// The new value of an output. `identity` stands in for a sum without terms.
  MaybeCell into(const Type& output, MaybeCell old, MaybeCell identity) const {
    check_accumulator(accum_, output, type());
    MaybeCell sum = total();
    if (!sum) sum = identity;
    if (!sum) return accum_ ? old : std::nullopt;
    if (!accum_ || !old) return Cast(type().domain, output.domain)(*sum);
    return bind(*accum_, output, type(), output)(*old, *sum);
  }

 private:
  MaybeCell total() const {
    const Store& terms = input_.store();
    if (terms.is_blank()) return std::nullopt;
    // Floats add up as doubles, which is far more exact.
    const bool widens =
        add_.code == Opcode::plus && &type() == GrB_FP32 && &input_.type() == GrB_FP32;
    Operator op = widens ? GrB_PLUS_FP64->op : add_;
    Binary add = bind_monoid(op);
    add.first = {terms.domain(), add.domain};
    const bool on_device = !op.function && add.domain.is_plain() && follows_to_device({&terms});
    const Form form{terms.host_layout(), on_device};
    const MaybeCell sum = engine(form).total(add, terms.view(form));
    return sum && widens ? type().domain.round(real_of(*sum)) : sum;
  }

  const Operator* accum_;
  const Operator& add_;
  Collection& input_;
};

template <class C, class Op>
GrB_Info reduce_to_scalar(GrB_Scalar s, GrB_BinaryOp accum, Op* op, C* input, GrB_Descriptor desc) {
  return guarded("GrB_reduce", s, [&] {
    Collection& out = checked(s, "the output");
    const Reduction reduction(accum, op, checked(input, "the input"), desc);
    out.set(0, 0, reduction.into(out.type(), out.get(0, 0), std::nullopt));
  });
}

template <class C>
GrB_Info reduce_to_value(void* value, const Type* given, GrB_BinaryOp accum, GrB_Monoid monoid,
                         C* input, GrB_Descriptor desc) {
  return guarded("GrB_reduce", nullptr, [&] {
    non_null(value, "the output");
    const Reduction reduction(accum, monoid, checked(input, "the input"), desc);
    const Type& type = resolve(given, reduction.type());
    const Cell old = reduction.accumulates() ? load(type, value) : 0;
    save(type, *reduction.into(type, old, monoid->identity), value);
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_mxm(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_Semiring op, GrB_Matrix A,
                 GrB_Matrix B, GrB_Descriptor desc) {
  return guarded("GrB_mxm", C, [&] {
    Output out(C, mask, accum, desc);
    multiply(out, op, Input(checked(A, "the first input"), out.flags().transpose_first),
             Input(checked(B, "the second input"), out.flags().transpose_second), false);
  });
}

GrB_Info GrB_vxm(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_Semiring op, GrB_Vector u,
                 GrB_Matrix A, GrB_Descriptor desc) {
  return guarded("GrB_vxm", w, [&] {
    Output out(w, mask, accum, desc);
    multiply(out, op, Input(checked(u, "the vector")),
             Input(checked(A, "the matrix"), out.flags().transpose_second), false);
  });
}

GrB_Info GrB_mxv(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_Semiring op, GrB_Matrix A,
                 GrB_Vector u, GrB_Descriptor desc) {
  return guarded("GrB_mxv", w, [&] {
    Output out(w, mask, accum, desc);
    multiply(out, op, Input(checked(u, "the vector")),
             Input(checked(A, "the matrix"), !out.flags().transpose_first), true);
  });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_REDUCE_BY(Op)                                                                   \
  GrB_Info GrB_Matrix_reduce_##Op(GrB_Vector w, GrB_Vector mask, GrB_BinaryOp accum, GrB_##Op op, \
                                  GrB_Matrix A, GrB_Descriptor desc) {                            \
    return reduce_rows(w, mask, accum, op, A, desc);                                              \
  }                                                                                               \
  GrB_Info GrB_Vector_reduce_##Op##_Scalar(GrB_Scalar s, GrB_BinaryOp accum, GrB_##Op op,         \
                                           GrB_Vector u, GrB_Descriptor desc) {                   \
    return reduce_to_scalar(s, accum, op, u, desc);                                               \
  }                                                                                               \
  GrB_Info GrB_Matrix_reduce_##Op##_Scalar(GrB_Scalar s, GrB_BinaryOp accum, GrB_##Op op,         \
                                           GrB_Matrix A, GrB_Descriptor desc) {                   \
    return reduce_to_scalar(s, accum, op, A, desc);                                               \
  }
DIOID_GRB_REDUCE_BY(BinaryOp)
DIOID_GRB_REDUCE_BY(Monoid)

#define DIOID_GRB_REDUCE_TO(T, type)                                                           \
  GrB_Info GrB_Vector_reduce_##T(type* value, GrB_BinaryOp accum, GrB_Monoid op, GrB_Vector u, \
                                 GrB_Descriptor desc) {                                        \
    return reduce_to_value(value, type_of<type>(), accum, op, u, desc);                        \
  }                                                                                            \
  GrB_Info GrB_Matrix_reduce_##T(type* value, GrB_BinaryOp accum, GrB_Monoid op, GrB_Matrix A, \
                                 GrB_Descriptor desc) {                                        \
    return reduce_to_value(value, type_of<type>(), accum, op, A, desc);                        \
  }
DIOID_GRB_ARRAYS(DIOID_GRB_REDUCE_TO)

// NOLINTEND(bugprone-macro-parentheses)
