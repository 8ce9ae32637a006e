// Making types, operators and descriptors, and the methods that every object has.
#include "../collection.hpp"
#include "../context.hpp"
#include "../errors.hpp"

namespace dioid::graphblas {
namespace {

template <class Handle, class Function>
GrB_Info new_operator(Handle** handle, Function* function, GrB_Type result, GrB_Type first,
                      std::optional<GrB_Type> second, Source source) {
  return create(handle, [&] {
    non_null(function, "the function");
    const Operator op{Opcode::call,
                      &checked(result, "the result's type"),
                      &checked(first, "an operand's type"),
                      second ? &checked(*second, "an operand's type") : nullptr,
                      source,
                      reinterpret_cast<void (*)()>(function)};
    return new Handle{{}, op};
  });
}

GrB_Info new_monoid(GrB_Monoid* handle, GrB_BinaryOp binary, const Type* given,
                    const void* identity) {
  return create(handle, [&] {
    const Operator& op = checked(binary, "the operator").op;
    const Type& type = *op.result;
    non_null(identity, "the identity");
    require(op.first == &type && op.second == &type && &resolve(given, type) == &type,
            GrB_DOMAIN_MISMATCH, "the operator's types and the identity's must be the same");
    auto monoid = std::make_unique<DioidMonoid>(DioidMonoid{{}, op, load(type, identity)});
    if (type.is_boxed()) {
      monoid->identity_box = new std::byte[type.size];
      std::memcpy(monoid->identity_box, identity, type.size);
      monoid->identity = load(type, monoid->identity_box);
    }
    return monoid.release();
  });
}

/// A predefined object stays as it is, and so does its handle.
template <class Handle>
GrB_Info destroy(Handle** handle) {
  Handle* object = handle ? *handle : nullptr;
  if (!object || object->tag != Handle::kind || object->identifier) return GrB_SUCCESS;
  if constexpr (std::is_same_v<Handle, DioidMonoid>) delete[] object->identity_box;
  delete object->notes;
  delete object;
  *handle = GrB_INVALID_HANDLE;
  return GrB_SUCCESS;
}

template <class Handle>
GrB_Info wait_for(Handle* handle, GrB_WaitMode mode) {
  return guarded("GrB_wait", handle, [&] {
    [[maybe_unused]] Handle& object = checked(handle, "the object");
    require(mode == GrB_COMPLETE || mode == GrB_MATERIALIZE, GrB_INVALID_VALUE,
            "there is no such mode");
    if constexpr (std::is_base_of_v<Collection, Handle>) {
      if (mode == GrB_MATERIALIZE) object.store();
      if (context.has_used_device) wait_for_device();
    }
  });
}

template <class Handle>
GrB_Info last_error(const char** error, Handle* handle) {
  return guarded("GrB_error", nullptr, [&] {
    *non_null(error, "the output") = "";
    if (const auto* notes = checked(handle, "the object").notes) *error = notes->error.c_str();
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Type_new(GrB_Type* type, size_t size) {
  return create(type, [&] {
    require(size > 0, GrB_INVALID_VALUE, "a type cannot be empty");
    return new DioidType{{{}, GrB_UDT_CODE, {Kind::user}, size, nullptr}};
  });
}

GrB_Info GrB_UnaryOp_new(GrB_UnaryOp* op, void (*function)(void*, const void*), GrB_Type d_out,
                         GrB_Type d_in) {
  return new_operator(op, function, d_out, d_in, std::nullopt, Source::value);
}

GrB_Info GrB_BinaryOp_new(GrB_BinaryOp* op, void (*function)(void*, const void*, const void*),
                          GrB_Type d_out, GrB_Type d_in1, GrB_Type d_in2) {
  return new_operator(op, function, d_out, d_in1, d_in2, Source::value);
}

GrB_Info GrB_IndexUnaryOp_new(GrB_IndexUnaryOp* op,
                              void (*function)(void*, const void*, GrB_Index, GrB_Index,
                                               const void*),
                              GrB_Type d_out, GrB_Type d_in1, GrB_Type d_in2) {
  return new_operator(op, function, d_out, d_in1, d_in2, Source::whole_entry);
}

GrB_Info GrB_Monoid_new_UDT(GrB_Monoid* monoid, GrB_BinaryOp op, void* identity) {
  return new_monoid(monoid, op, nullptr, identity);
}

#define DIOID_GRB_NEW_MONOID(T, type)                                               \
  GrB_Info GrB_Monoid_new_##T(GrB_Monoid* monoid, GrB_BinaryOp op, type identity) { \
    return new_monoid(monoid, op, GrB_##T, &identity);                              \
  }
DIOID_GRB_TYPES(DIOID_GRB_NEW_MONOID)

GrB_Info GrB_Semiring_new(GrB_Semiring* semiring, GrB_Monoid add, GrB_BinaryOp multiply) {
  return create(semiring, [&] {
    const Operator& sum = checked(add, "the monoid").op;
    const Operator& product = checked(multiply, "the operator").op;
    require(product.result == sum.result, GrB_DOMAIN_MISMATCH,
            "the operator's result must have the monoid's type");
    return new DioidSemiring{{}, sum, product};
  });
}

GrB_Info GrB_Descriptor_new(GrB_Descriptor* desc) {
  return create(desc, [] { return new DioidDescriptor{}; });
}

#define DIOID_GRB_LIFE(Kind)                                                 \
  GrB_Info GrB_##Kind##_free(GrB_##Kind* object) { return destroy(object); } \
  GrB_Info GrB_##Kind##_wait(GrB_##Kind object, GrB_WaitMode mode) {         \
    return wait_for(object, mode);                                           \
  }                                                                          \
  GrB_Info GrB_##Kind##_error(const char** error, GrB_##Kind object) {       \
    return last_error(error, object);                                        \
  }
DIOID_GRB_OBJECTS(DIOID_GRB_LIFE)
