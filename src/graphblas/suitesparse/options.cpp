// GxB_init, contexts, and GxB_get and GxB_set, which are other ways to reach the fields.
#include "../api/fields.hpp"
#include "../context.hpp"

#include <cstdarg>

namespace dioid::graphblas {
namespace {

/// A pointer that GxB_get was given without its type.
struct Untyped {
  void* pointer;
};

bool is_flag(int field) {
  return field == GxB_BURBLE || field == GxB_PRINT_1BASED || field == GxB_LIBRARY_OPENMP ||
         field == GxB_IS_HYPER || field == GxB_JIT_USE_CMAKE;
}

/// Each array of numbers is a field's bytes.
template <class T>
void put(const FieldValue& value, T* out) {
  if (const auto* array = std::get_if<Bytes>(&value); array && array->size % sizeof(T) == 0) {
    std::memcpy(static_cast<void*>(out), array->data, array->size);
  } else if constexpr (std::is_arithmetic_v<T>) {
    const auto* real = std::get_if<double>(&value);
    *out = real ? static_cast<T>(*real) : static_cast<T>(as<std::int32_t>(value));
  } else if constexpr (std::is_same_v<T, const char*>) {
    *out = as<const char*>(value);
  } else {
    refuse_field();
  }
}

template <class Handle>
FieldValue option_of(Handle* handle, int field) {
  if constexpr (std::is_same_v<Handle, GB_Descriptor_opaque>) {
    std::int32_t value = GxB_DEFAULT;
    const GrB_Info code =
        handle ? GrB_Descriptor_get_INT32(handle, &value, static_cast<GrB_Field>(field))
               : GrB_SUCCESS;
    require(code == GrB_SUCCESS, code, "the descriptor has no such field");
    return value;
  } else {
    // Programs find out in this way whether they need to call GrB_init.
    require(context.initialized, GrB_PANIC, "GrB_init has not been called");
    return read_extension(checked(handle, "the object"), field);
  }
}

template <class Handle, class T>
GrB_Info get_option(Handle* handle, int field, T* out) {
  return guarded("", nullptr, [&] { put(option_of(handle, field), non_null(out, "the output")); });
}

template <class Handle>
GrB_Info get_option(Handle* handle, int field, Untyped given) {
  void* out = given.pointer;
  return guarded("", nullptr, [&] {
    const FieldValue value = option_of(handle, field);
    non_null(out, "the output");
    if (is_flag(field)) return put(value, static_cast<bool*>(out));
    if (std::holds_alternative<double>(value)) return put(value, static_cast<double*>(out));
    if (std::holds_alternative<const char*>(value))
      return put(value, static_cast<const char**>(out));
    put(value, static_cast<std::int32_t*>(out));
  });
}

template <class Handle>
GrB_Info set_option(Handle* handle, int field, const FieldValue& value) {
  if constexpr (std::is_same_v<Handle, GB_Descriptor_opaque>) {
    const auto* number = std::get_if<std::int32_t>(&value);
    return number ? GrB_Descriptor_set_INT32(handle, *number, static_cast<GrB_Field>(field))
                  : GrB_INVALID_VALUE;
  } else {
    return guarded("GxB_set", handle,
                   [&] { write_extension(checked(handle, "the object"), field, value); });
  }
}

/// The caller vouches for its length.
Bytes whole_array(const void* array) { return {array, SIZE_MAX}; }

/// Settings that take a string or a function are refused whatever they are given.
FieldValue next_argument(bool is_global, int field, std::va_list arguments) {
  if (is_global && field == GxB_BITMAP_SWITCH) return whole_array(va_arg(arguments, void*));
  if (field == GxB_HYPER_SWITCH || field == GxB_BITMAP_SWITCH || field == GxB_CHUNK)
    return va_arg(arguments, double);
  return va_arg(arguments, int);
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

const double GxB_HYPER_DEFAULT = 0.0625;
const double GxB_ALWAYS_HYPER = 1;
const double GxB_NEVER_HYPER = -1;
const GxB_Format_Value GxB_FORMAT_DEFAULT = GxB_BY_ROW;
GxB_Context GxB_CONTEXT_WORLD = &context.world;

GrB_Info GxB_init(GrB_Mode mode, void* (*malloc_function)(size_t),
                  void* (*calloc_function)(size_t, size_t),
                  void* (*realloc_function)(void*, size_t), void (*free_function)(void*)) {
  if (!malloc_function || !free_function) return GrB_NULL_POINTER;
  const GrB_Info code = GrB_init(mode);
  if (code == GrB_SUCCESS)
    context.allocator = {malloc_function, calloc_function, realloc_function, free_function};
  return code;
}

void GB_Global_GrB_init_called_set(bool called) { context.initialized = called; }

GrB_Info GxB_Context_engage(GxB_Context chosen) {
  return guarded("GxB_Context_engage", chosen, [&] {
    checked(chosen, "the context");
    Call::engaged() = chosen == GxB_CONTEXT_WORLD ? nullptr : chosen;
  });
}

GrB_Info GxB_Context_disengage(GxB_Context chosen) {
  return guarded("GxB_Context_disengage", chosen, [&] {
    const GxB_Context engaged = Call::engaged();
    require(!chosen || !engaged || chosen == engaged || chosen == GxB_CONTEXT_WORLD,
            GrB_INVALID_VALUE, "this thread has engaged another context");
    Call::engaged() = nullptr;
  });
}

GrB_Info GxB_Descriptor_get(GrB_Desc_Value* value, GrB_Descriptor desc, GrB_Desc_Field field) {
  return get_option(desc, field, reinterpret_cast<int32_t*>(value));
}

// NOLINTBEGIN(bugprone-macro-parentheses,cert-dcl50-cpp): the arguments are types, and the API is
// C's.

// The fields are enums as wide as an int, so their promotion changes nothing.
#pragma GCC diagnostic ignored "-Wvarargs"

// The rest of the arguments are the parameters that come before the field.
#define DIOID_GXB_OPTIONS_OF(prefix, object, Field, ...)                             \
  GrB_Info prefix##_set(__VA_ARGS__ Field field, ...) {                              \
    std::va_list arguments;                                                          \
    va_start(arguments, field);                                                      \
    const FieldValue value =                                                         \
        next_argument(static_cast<Object*>(object) == GrB_GLOBAL, field, arguments); \
    va_end(arguments);                                                               \
    return set_option(object, field, value);                                         \
  }                                                                                  \
  GrB_Info prefix##_get(__VA_ARGS__ Field field, ...) {                              \
    std::va_list arguments;                                                          \
    va_start(arguments, field);                                                      \
    const Untyped out{va_arg(arguments, void*)};                                     \
    va_end(arguments);                                                               \
    return get_option(object, field, out);                                           \
  }                                                                                  \
  GrB_Info prefix##_set_INT32(__VA_ARGS__ Field field, int32_t value) {              \
    return set_option(object, field, value);                                         \
  }                                                                                  \
  GrB_Info prefix##_set_FP64(__VA_ARGS__ Field field, double value) {                \
    return set_option(object, field, value);                                         \
  }                                                                                  \
  GrB_Info prefix##_get_INT32(__VA_ARGS__ Field field, int32_t* value) {             \
    return get_option(object, field, value);                                         \
  }                                                                                  \
  GrB_Info prefix##_get_FP64(__VA_ARGS__ Field field, double* value) {               \
    return get_option(object, field, value);                                         \
  }
#define DIOID_GXB_OPTIONS(prefix, Handle, Field) \
  DIOID_GXB_OPTIONS_OF(prefix, object, Field, Handle object, )
DIOID_GXB_WITH_OPTIONS(DIOID_GXB_OPTIONS)
DIOID_GXB_OPTIONS_OF(GxB_Global_Option, GrB_GLOBAL, GxB_Option_Field, )

// NOLINTEND(bugprone-macro-parentheses,cert-dcl50-cpp)

GrB_Info GxB_Global_Option_set_FP64_ARRAY(GxB_Option_Field field, double* values) {
  return set_option(GrB_GLOBAL, field, whole_array(values));
}
GrB_Info GxB_Global_Option_set_INT64_ARRAY(GxB_Option_Field field, int64_t* /*values*/) {
  return set_option(GrB_GLOBAL, field, NoValue{});
}
GrB_Info GxB_Global_Option_set_CHAR(GxB_Option_Field field, const char* value) {
  return set_option(GrB_GLOBAL, field, value);
}
GrB_Info GxB_Global_Option_set_FUNCTION(GxB_Option_Field field, void* /*value*/) {
  return set_option(GrB_GLOBAL, field, NoValue{});
}
GrB_Info GxB_Global_Option_get_INT64(GxB_Option_Field field, int64_t* value) {
  return get_option(GrB_GLOBAL, field, value);
}
GrB_Info GxB_Global_Option_get_CHAR(GxB_Option_Field field, const char** value) {
  return get_option(GrB_GLOBAL, field, value);
}
GrB_Info GxB_Global_Option_get_FUNCTION(GxB_Option_Field field, void** value) {
  return get_option(GrB_GLOBAL, field, value);
}
