// The older calls that ask about an object.
#include "../api/fields.hpp"
#include "arrays.hpp"

namespace dioid::graphblas {
namespace {

/// Writes `answer(object)`.
template <class Out, class Handle, class Answer>
GrB_Info ask(Out* out, Handle* handle, Answer answer) {
  return guarded("", nullptr,
                 [&] { *non_null(out, "the output") = answer(checked(handle, "the object")); });
}

template <class Handle>
GrB_Info operand_type(GrB_Type* type, Handle* handle, const Type* Operator::*part) {
  return ask(type, handle, [=](const Handle& object) { return handle_of(object.op.*part); });
}

template <class Handle>
GrB_Info operand_type(char* name, Handle* handle, const Type* Operator::*part) {
  return guarded("", nullptr,
                 [&] { write_c_name(name, checked(handle, "the operator").op.*part); });
}

GrB_Type element_type(const Collection& collection) { return handle_of(&collection.type()); }

/// One form of the entries, without what is kept to speed up later calls.
std::size_t memory_of(Collection& collection) {
  const Store& store = collection.store();
  const Type& type = collection.type();
  const Count nvals = store.nvals();
  std::size_t bytes = sizeof collection;
  if (store.is_blank()) return bytes;
  bytes +=
      (is_iso(store) ? 0 : nvals) * (type.domain.width() + (type.domain.boxed ? type.size : 0));
  if (store.host_layout() == Layout::grid || !store.is_full())
    bytes += (nvals + store.shape().rows) * sizeof(Index);
  for (const Axis& axis : store.axes()) bytes += axis.is_direct() ? 0 : axis.extent() * sizeof(Key);
  return bytes;
}

bool has_one_value(Collection& collection) { return is_iso(collection.store()); }

/// Writes a monoid's value if it has that one.
bool write_constant(void* out, GrB_Monoid monoid, GrB_Field field) {
  const auto [type, cell] = as<Typed>(read_extension(checked(monoid, "the monoid"), field));
  non_null(out, "the output");
  if (cell) save(*type, *cell, out);
  return cell.has_value();
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GxB_Type_name(char* name, GrB_Type type) {
  return guarded("", nullptr, [&] { write_c_name(name, &checked(type, "the type")); });
}

GrB_Info GxB_Type_size(size_t* size, GrB_Type type) {
  return ask(size, type, [](const Type& known) { return known.size; });
}

GrB_Info GxB_Type_from_name(GrB_Type* type, const char* name) {
  if (!type || !name) return GrB_NULL_POINTER;
  const std::string_view wanted = name;
  *type = wanted == "float complex" ? GxB_FC32 : wanted == "double complex" ? GxB_FC64 : nullptr;
#define DIOID_GXB_MATCH(T, CType) \
  if (wanted == GrB_##T->c_name || wanted == GrB_##T->identifier) *type = GrB_##T;
  DIOID_GRB_PREDEFINED(DIOID_GXB_MATCH)
  return GrB_SUCCESS;
}

GrB_Info GxB_Scalar_type(GrB_Type* type, GrB_Scalar s) { return ask(type, s, element_type); }
GrB_Info GxB_Vector_type(GrB_Type* type, GrB_Vector v) { return ask(type, v, element_type); }
GrB_Info GxB_Scalar_memoryUsage(size_t* bytes, GrB_Scalar s) { return ask(bytes, s, memory_of); }
GrB_Info GxB_Vector_memoryUsage(size_t* bytes, GrB_Vector v) { return ask(bytes, v, memory_of); }
GrB_Info GxB_Matrix_memoryUsage(size_t* bytes, GrB_Matrix A) { return ask(bytes, A, memory_of); }
GrB_Info GxB_Vector_iso(bool* iso, GrB_Vector v) { return ask(iso, v, has_one_value); }
GrB_Info GxB_Matrix_iso(bool* iso, GrB_Matrix A) { return ask(iso, A, has_one_value); }

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GXB_OPERAND(name, Out, Handle, part) \
  GrB_Info name(Out* out, Handle op) { return operand_type(out, op, &Operator::part); }
#define DIOID_GXB_OPERAND_NAME(Kind, letter, part) \
  DIOID_GXB_OPERAND(GxB_##Kind##_##letter##type_name, char, GrB_##Kind, part)
#define DIOID_GXB_OPERAND_TYPE(Kind, letter, part)                           \
  DIOID_GXB_OPERAND(GxB_##Kind##_##letter##type, GrB_Type, GrB_##Kind, part) \
  DIOID_GXB_OPERAND_NAME(Kind, letter, part)
DIOID_GXB_OPERAND_TYPE(UnaryOp, z, result)
DIOID_GXB_OPERAND_TYPE(UnaryOp, x, first)
DIOID_GXB_OPERAND_TYPE(BinaryOp, z, result)
DIOID_GXB_OPERAND_TYPE(BinaryOp, x, first)
DIOID_GXB_OPERAND_TYPE(BinaryOp, y, second)
DIOID_GXB_OPERAND_NAME(IndexUnaryOp, z, result)
DIOID_GXB_OPERAND_NAME(IndexUnaryOp, x, first)
DIOID_GXB_OPERAND_NAME(IndexUnaryOp, y, second)
DIOID_GXB_OPERAND(GxB_SelectOp_xtype, GrB_Type, GxB_SelectOp, first)
DIOID_GXB_OPERAND(GxB_SelectOp_ttype, GrB_Type, GxB_SelectOp, second)

// NOLINTEND(bugprone-macro-parentheses)

GrB_Info GxB_Monoid_operator(GrB_BinaryOp* op, GrB_Monoid monoid) {
  return ask(op, monoid, [](const auto& known) { return known.binary; });
}
GrB_Info GxB_Semiring_add(GrB_Monoid* add, GrB_Semiring semiring) {
  return ask(add, semiring, [](const auto& known) { return known.monoid; });
}
GrB_Info GxB_Semiring_multiply(GrB_BinaryOp* multiply, GrB_Semiring semiring) {
  return ask(multiply, semiring, [](const auto& known) { return known.binary; });
}

GrB_Info GxB_Monoid_identity(void* identity, GrB_Monoid monoid) {
  return guarded("", nullptr, [&] { write_constant(identity, monoid, GxB_MONOID_IDENTITY); });
}

GrB_Info GxB_Monoid_terminal(bool* has_terminal, void* terminal, GrB_Monoid monoid) {
  return guarded("", nullptr, [&] {
    *non_null(has_terminal, "the output") = write_constant(terminal, monoid, GxB_MONOID_TERMINAL);
  });
}
