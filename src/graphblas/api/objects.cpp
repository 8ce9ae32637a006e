// Making types, operators and descriptors, and the methods that every object has.
#include "../context.hpp"
#include "../given.hpp"

namespace dioid::graphblas {
namespace {

/// What SuiteSparse would compile. Either may be null.
struct SourceCode {
  const char* name = nullptr;
  const char* definition = nullptr;
};

template <class Handle>
Handle* with_source(Handle object, SourceCode code) {
  auto notes = std::make_unique<Object::Notes>();
  if (code.name) notes->c_name = std::string_view(code.name).substr(0, GxB_MAX_NAME_LEN - 1);
  if (code.definition) notes->definition = code.definition;
  auto* made = new Handle(object);
  made->notes = notes.release();
  return made;
}

void check_compiled(bool is_compiled, SourceCode code) {
  require(is_compiled || !code.definition, GrB_NOT_IMPLEMENTED, "Dioid compiles no definitions");
}

GrB_Info new_type(GrB_Type* type, std::size_t size, SourceCode code) {
  return create(type, [&] {
    check_compiled(size > 0, code);
    require(size > 0, GrB_INVALID_VALUE, "a type cannot be empty");
    return with_source<GB_Type_opaque>(
        {{{}, GrB_UDT_CODE, Domain::of_bytes(Kind::user, size), size, nullptr}}, code);
  });
}

/// `types` are those of the result, the operands and perhaps theta.
template <class Handle, class Function>
GrB_Info new_operator(Handle** handle, Function* function, std::initializer_list<GrB_Type> types,
                      Source source, SourceCode code = {}) {
  return create(handle, [&] {
    check_compiled(function, code);
    non_null(function, "the function");
    const auto type = [&](std::size_t at) -> const Type* {
      return at < types.size() ? &checked(types.begin()[at], "a type of the operator") : nullptr;
    };
    Operator op{Opcode::call, type(0), type(1),
                type(2),      source,  reinterpret_cast<void (*)()>(function)};
    op.theta_type = type(3);
    return with_source<Handle>({{}, op}, code);
  });
}

/// `values` are the identity and perhaps the terminal.
GrB_Info new_monoid(GrB_Monoid* handle, GrB_BinaryOp binary, const Type* given,
                    std::initializer_list<const void*> values) {
  return create(handle, [&] {
    const Operator& op = operator_of_values(binary, "a monoid's operator");
    const Type& type = *op.result;
    for (const void* value : values) non_null(value, "the identity or terminal");
    require(op.first == &type && op.second == &type && &resolve(given, type) == &type,
            GrB_DOMAIN_MISMATCH, "the operator's types and the identity's must be the same");
    auto monoid = std::make_unique<GB_Monoid_opaque>(GB_Monoid_opaque{{}, op, binary, 0});
    monoid->bytes = new std::byte[values.size() * type.size];
    const auto kept = [&](std::size_t at) {
      return load(type, std::memcpy(monoid->bytes + at * type.size, values.begin()[at], type.size));
    };
    monoid->identity = kept(0);
    if (values.size() > 1) monoid->terminal = kept(1);
    return monoid.release();
  });
}

/// A predefined object stays as it is, and so does its handle.
template <class Handle>
GrB_Info destroy(Handle** handle) {
  Handle* object = handle ? *handle : nullptr;
  if constexpr (std::is_base_of_v<Collection, Handle>) {
    if (!object ||
        !(follows_suitesparse ? is_collection(object->tag) : object->tag == Handle::kind))
      return GrB_SUCCESS;
    DeleteCollection{}(object);
  } else {
    if (!object || object->tag != Handle::kind || object->identifier) return GrB_SUCCESS;
    if constexpr (requires { object->bytes; }) delete[] object->bytes;
    if (static_cast<Object*>(object) == Call::engaged()) Call::engaged() = nullptr;
    delete object->notes;
    delete object;
  }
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
    checked(handle, "the object");
    if (const auto* notes = handle->notes) *error = notes->error.c_str();
  });
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Type_new(GrB_Type* type, size_t size) { return new_type(type, size, {}); }

GrB_Info GxB_Type_new(GrB_Type* type, size_t size, const char* name, const char* definition) {
  return new_type(type, size, {name, definition});
}

GrB_Info GrB_UnaryOp_new(GrB_UnaryOp* op, GxB_unary_function function, GrB_Type d_out,
                         GrB_Type d_in) {
  return new_operator(op, function, {d_out, d_in}, Source::value);
}

GrB_Info GxB_UnaryOp_new(GrB_UnaryOp* op, GxB_unary_function function, GrB_Type z, GrB_Type x,
                         const char* name, const char* definition) {
  return new_operator(op, function, {z, x}, Source::value, {name, definition});
}

GrB_Info GrB_BinaryOp_new(GrB_BinaryOp* op, GxB_binary_function function, GrB_Type d_out,
                          GrB_Type d_in1, GrB_Type d_in2) {
  return new_operator(op, function, {d_out, d_in1, d_in2}, Source::value);
}

GrB_Info GxB_BinaryOp_new(GrB_BinaryOp* op, GxB_binary_function function, GrB_Type z, GrB_Type x,
                          GrB_Type y, const char* name, const char* definition) {
  return new_operator(op, function, {z, x, y}, Source::value, {name, definition});
}

GrB_Info GrB_IndexUnaryOp_new(GrB_IndexUnaryOp* op, GxB_index_unary_function function,
                              GrB_Type d_out, GrB_Type d_in1, GrB_Type d_in2) {
  return new_operator(op, function, {d_out, d_in1, d_in2}, Source::whole_entry);
}

GrB_Info GxB_IndexUnaryOp_new(GrB_IndexUnaryOp* op, GxB_index_unary_function function, GrB_Type z,
                              GrB_Type x, GrB_Type y, const char* name, const char* definition) {
  return new_operator(op, function, {z, x, y}, Source::whole_entry, {name, definition});
}

GrB_Info GxB_IndexBinaryOp_new(GxB_IndexBinaryOp* op, GxB_index_binary_function function,
                               GrB_Type z, GrB_Type x, GrB_Type y, GrB_Type theta, const char* name,
                               const char* definition) {
  return new_operator(op, function, {z, x, y, theta}, Source::whole_entry, {name, definition});
}

GrB_Info GxB_BinaryOp_new_IndexOp(GrB_BinaryOp* op, GxB_IndexBinaryOp source, GrB_Scalar theta) {
  return create(op, [&] {
    auto bound = std::make_unique<GB_BinaryOp_opaque>(
        GB_BinaryOp_opaque{{}, checked(source, "the operator").op});
    const Type& type = *bound->op.theta_type;
    const Cell value = Given(theta).present_as(type);
    bound->op.theta = bound->bytes = new std::byte[type.size];
    save(type, value, bound->bytes);
    return bound.release();
  });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types.

#define DIOID_GRB_NEW_MONOID_FROM(T, Value, type, address)                                  \
  GrB_Info GrB_Monoid_new_##T(GrB_Monoid* monoid, GrB_BinaryOp op, Value identity) {        \
    return new_monoid(monoid, op, type, {address identity});                                \
  }                                                                                         \
  GrB_Info GxB_Monoid_terminal_new_##T(GrB_Monoid* monoid, GrB_BinaryOp op, Value identity, \
                                       Value terminal) {                                    \
    return new_monoid(monoid, op, type, {address identity, address terminal});              \
  }
#define DIOID_GRB_NEW_MONOID(T, Value) DIOID_GRB_NEW_MONOID_FROM(T, Value, GrB_##T, &)
DIOID_GRB_PREDEFINED(DIOID_GRB_NEW_MONOID)
DIOID_GRB_NEW_MONOID_FROM(UDT, void*, nullptr, )

GrB_Info GrB_Semiring_new(GrB_Semiring* semiring, GrB_Monoid add, GrB_BinaryOp multiply) {
  return create(semiring, [&] {
    const Operator& sum = checked(add, "the monoid").op;
    const Operator& product = checked(multiply, "the operator").op;
    require(product.result == sum.result, GrB_DOMAIN_MISMATCH,
            "the operator's result must have the monoid's type");
    return new GB_Semiring_opaque{{}, sum, product, add, multiply};
  });
}

GrB_Info GrB_Descriptor_new(GrB_Descriptor* desc) {
  return create(desc, [] { return new GB_Descriptor_opaque{}; });
}

GrB_Info GxB_Context_new(GxB_Context* made) {
  return create(made, [] {
    return new GB_Context_opaque{
        {}, context.world.threads.load(), context.world.chunk.load(), context.world.gpu.load()};
  });
}

#define DIOID_GRB_LIFE_OF(Handle)                                                             \
  GrB_Info Handle##_free(Handle* object) { return destroy(object); }                          \
  GrB_Info Handle##_wait(Handle object, GrB_WaitMode mode) { return wait_for(object, mode); } \
  GrB_Info Handle##_error(const char** error, Handle object) { return last_error(error, object); }
#define DIOID_GRB_LIFE(Kind) DIOID_GRB_LIFE_OF(GrB_##Kind)
DIOID_GRB_OBJECTS(DIOID_GRB_LIFE)
DIOID_GRB_LIFE_OF(GxB_Context)
DIOID_GRB_LIFE_OF(GxB_IndexBinaryOp)

// NOLINTEND(bugprone-macro-parentheses)
