// eWiseUnion, and the older names for what the standard now has.
#include "../api/elementwise.hpp"

namespace dioid::graphblas {
namespace {

template <class C>
GrB_Info ewise_union(C* w, C* mask, GrB_BinaryOp accum, GrB_BinaryOp op, C* u, GrB_Scalar alpha,
                     C* v, GrB_Scalar beta, GrB_Descriptor desc) {
  return guarded("GxB_eWiseUnion", w, [&] {
    Output out(w, mask, accum, desc);
    unite_with_defaults(out, checked(op, "the operator").op, input(u, out.flags().transpose_first),
                        Given(alpha), input(v, out.flags().transpose_second), Given(beta));
  });
}

Operator comparison(Opcode code, const Type& type) {
  const bool is_equal = code == Opcode::equal;
  require(type.domain.is_plain() || (!type.is_user() && (is_equal || code == Opcode::not_equal)),
          GrB_DOMAIN_MISMATCH, "the operator cannot compare values of this type");
  if (&type == GxB_FC32) return (is_equal ? GxB_EQ_FC32 : GxB_NE_FC32)->op;
  if (&type == GxB_FC64) return (is_equal ? GxB_EQ_FC64 : GxB_NE_FC64)->op;
  return {code, GrB_BOOL, &type, &type};
}

template <class C>
GrB_Info select_by(C* w, C* mask, GrB_BinaryOp accum, GxB_SelectOp op, C* u, GrB_Scalar thunk,
                   GrB_Descriptor desc) {
  return guarded("GxB_select", w, [&] {
    Output out(w, mask, accum, desc);
    const GB_SelectOp_opaque& chosen = checked(op, "the operator");
    Input x = input(u, out.flags().transpose_first);
    const Operator test =
        chosen.op.reads_places() ? chosen.op : comparison(chosen.op.code, x.type());
    const std::int64_t zero = 0;
    select_entries(out, test, std::move(x),
                   chosen.reads_thunk && thunk ? Given(thunk) : Given(zero));
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GXB_OPERATIONS(Kind)                                                                 \
  GrB_Info GxB_##Kind##_eWiseUnion(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,              \
                                   GrB_BinaryOp op, GrB_##Kind u, GrB_Scalar alpha, GrB_##Kind v,  \
                                   GrB_Scalar beta, GrB_Descriptor desc) {                         \
    return ewise_union(w, mask, accum, op, u, alpha, v, beta, desc);                               \
  }                                                                                                \
  GrB_Info GxB_##Kind##_select(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum, GxB_SelectOp op, \
                               GrB_##Kind u, GrB_Scalar thunk, GrB_Descriptor desc) {              \
    return select_by(w, mask, accum, op, u, thunk, desc);                                          \
  }                                                                                                \
  GrB_Info GxB_##Kind##_apply_BinaryOp1st(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,       \
                                          GrB_BinaryOp op, GrB_Scalar value, GrB_##Kind u,         \
                                          GrB_Descriptor desc) {                                   \
    return GrB_##Kind##_apply_BinaryOp1st_Scalar(w, mask, accum, op, value, u, desc);              \
  }                                                                                                \
  GrB_Info GxB_##Kind##_apply_BinaryOp2nd(GrB_##Kind w, GrB_##Kind mask, GrB_BinaryOp accum,       \
                                          GrB_BinaryOp op, GrB_##Kind u, GrB_Scalar value,         \
                                          GrB_Descriptor desc) {                                   \
    return GrB_##Kind##_apply_BinaryOp2nd_Scalar(w, mask, accum, op, u, value, desc);              \
  }
DIOID_GXB_OPERATIONS(Vector)
DIOID_GXB_OPERATIONS(Matrix)

#define DIOID_GXB_SCALAR_ELEMENT_OF(T, In, Out)                      \
  GrB_Info GxB_Scalar_setElement_##T(GrB_Scalar s, In value) {       \
    return GrB_Scalar_setElement_##T(s, value);                      \
  }                                                                  \
  GrB_Info GxB_Scalar_extractElement_##T(Out* value, GrB_Scalar s) { \
    return GrB_Scalar_extractElement_##T(value, s);                  \
  }
#define DIOID_GXB_SCALAR_ELEMENT(T, type) DIOID_GXB_SCALAR_ELEMENT_OF(T, type, type)
DIOID_GRB_TYPES(DIOID_GXB_SCALAR_ELEMENT)
DIOID_GXB_SCALAR_ELEMENT_OF(UDT, const void*, void)

// NOLINTEND(bugprone-macro-parentheses)

GrB_Info GxB_kron(GrB_Matrix C, GrB_Matrix mask, GrB_BinaryOp accum, GrB_BinaryOp op, GrB_Matrix A,
                  GrB_Matrix B, GrB_Descriptor desc) {
  return GrB_Matrix_kronecker_BinaryOp(C, mask, accum, op, A, B, desc);
}

GrB_Info GxB_Vector_resize(GrB_Vector w, GrB_Index size) { return GrB_Vector_resize(w, size); }
GrB_Info GxB_Matrix_resize(GrB_Matrix C, GrB_Index nrows, GrB_Index ncols) {
  return GrB_Matrix_resize(C, nrows, ncols);
}

GrB_Info GxB_Scalar_new(GrB_Scalar* s, GrB_Type type) { return GrB_Scalar_new(s, type); }
GrB_Info GxB_Scalar_dup(GrB_Scalar* t, GrB_Scalar s) { return GrB_Scalar_dup(t, s); }
GrB_Info GxB_Scalar_clear(GrB_Scalar s) { return GrB_Scalar_clear(s); }
GrB_Info GxB_Scalar_nvals(GrB_Index* nvals, GrB_Scalar s) { return GrB_Scalar_nvals(nvals, s); }
GrB_Info GxB_Scalar_free(GrB_Scalar* s) { return GrB_Scalar_free(s); }
GrB_Info GxB_Scalar_wait(GrB_Scalar* s) {
  return GrB_Scalar_wait(s ? *s : nullptr, GrB_MATERIALIZE);
}
GrB_Info GxB_Scalar_error(const char** error, GrB_Scalar s) { return GrB_Scalar_error(error, s); }
