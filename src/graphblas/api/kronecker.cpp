#include "operands.hpp"

namespace dioid::graphblas {
namespace {

/// One dimension of a Kronecker product: the axes for its operands, and its own.
struct KroneckerAxes {
  Axis outer;
  Axis inner;
  Axis product;
};

KroneckerAxes kronecker_axes(const Input& x, const Input& y, int dimension, Count entries) {
  const Key block = y.size()[dimension];
  const Key size = x.size()[dimension] * block;
  if (Axis::may_be_direct(size, entries)) {
    return {Axis::direct(x.size()[dimension]), Axis::direct(block), Axis::direct(size)};
  }
  const auto in_use = [=](const Input& operand) {
    const Use use = operand.use(dimension);
    return Axis::compact(operand.size()[dimension], use.store->used_keys(use.dimension));
  };
  const Axis outer = in_use(x);
  const Axis inner = in_use(y);
  Array<Key> keys;
  keys.reserve(Count{outer.extent()} * inner.extent());
  for (Index p = 0; p < outer.extent(); ++p) {
    for (Index q = 0; q < inner.extent(); ++q) keys.push_back(outer.key(p) * block + inner.key(q));
  }
  return {outer, inner, Axis::compact(size, keys)};
}

Key saturating_product(Key a, Key b) { return b && a > ~Key{0} / b ? ~Key{0} : a * b; }

void kronecker_product(Output& out, const Operator& op, GrB_Matrix A, GrB_Matrix B) {
  const Type& type = *op.result;
  Input a = input(A, out.flags().transpose_first);
  Input b = input(B, out.flags().transpose_second);
  check_operands(op, &a.type(), &b.type());
  Operands operands(op, std::move(a), std::move(b), false);
  Input& x = operands.first();
  Input& y = operands.second();
  out.expect(type, {saturating_product(x.size()[by_row], y.size()[by_row]),
                    saturating_product(x.size()[by_column], y.size()[by_column])});
  const Count entries = saturating_product(x.original().nvals(), y.original().nvals());
  if (entries == 0) return out.commit({{type.domain, out.target().size()}, type});

  const KroneckerAxes rows = kronecker_axes(x, y, by_row, entries);
  const KroneckerAxes columns = kronecker_axes(x, y, by_column, entries);
  const Form form{Layout::grid};
  const Store product({rows.product, columns.product}, form,
                      host::kronecker(operands.bound(type), x.on({rows.outer, columns.outer}, form),
                                      y.on({rows.inner, columns.inner}, form)));
  out.commit_masked({product, type});
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

#define DIOID_GRB_KRONECKER(Op, part)                                                   \
  GrB_Info GrB_Matrix_kronecker_##Op(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, \
                                     GrB_##Op handle, GrB_Matrix A, GrB_Matrix B,       \
                                     GrB_Descriptor desc) {                             \
    return guarded("GrB_kronecker", C, [&] {                                            \
      Output out(C, mask, accum, desc);                                                 \
      kronecker_product(out, checked(handle, "the operator").part, A, B);               \
    });                                                                                 \
  }
DIOID_GRB_KRONECKER(BinaryOp, op)
DIOID_GRB_KRONECKER(Monoid, op)
DIOID_GRB_KRONECKER(Semiring, multiply)
