// The fields that SuiteSparse adds, for GrB_get and GrB_set and for the older calls alike.
#include "../api/fields.hpp"

#include "../context.hpp"
#include "arrays.hpp"

#include <dioid/cpu/team.hpp>
#include <dioid/schedule/settings.hpp>

namespace dioid::graphblas {

const bool follows_suitesparse = true;
const std::int32_t library_version[3] = {GxB_IMPLEMENTATION_MAJOR, GxB_IMPLEMENTATION_MINOR,
                                         GxB_IMPLEMENTATION_SUB};

namespace {

constexpr std::int32_t api_version[] = {GxB_SPEC_MAJOR, GxB_SPEC_MINOR, GxB_SPEC_SUB};
constexpr std::int32_t compiler_version[] = {__GNUC__, __GNUC_MINOR__, __GNUC_PATCHLEVEL__};
constexpr std::int64_t no_memory_pool[64] = {};

template <class T>
Bytes bytes_in(const T& object) {
  return {&object, sizeof object};  // NOLINT(bugprone-sizeof-expression): it may be a handle
}

double real_in(const FieldValue& value) {
  const auto* number = std::get_if<std::int32_t>(&value);
  return number ? *number : as<double>(value);
}

std::int32_t integer_in(const FieldValue& value) {
  return static_cast<std::int32_t>(Domain::of<std::int32_t>().truncate(real_in(value)));
}

GrB_Orientation orientation_in(const FieldValue& value) {
  const int format = integer_in(value);
  require(format == GxB_BY_ROW || format == GxB_BY_COL, GrB_INVALID_VALUE,
          "there is no such format");
  return format == GxB_BY_COL ? GrB_COLMAJOR : GrB_ROWMAJOR;
}

bool is_of_jit(int field) {
  return (field >= GxB_JIT_C_COMPILER_NAME && field <= GxB_JIT_ERROR_LOG) ||
         field == GxB_JIT_CUDA_PREFACE;
}

// ---- Types and operators

FieldValue read_source(const Object& object, int field) {
  if (field != GxB_JIT_C_NAME && field != GxB_JIT_C_DEFINITION) refuse_field();
  if (!object.notes) return "";
  return (field == GxB_JIT_C_NAME ? object.notes->c_name : object.notes->definition).c_str();
}

void write_source(Object& object, int field, const char* text) {
  if (object.identifier || (field != GxB_JIT_C_NAME && field != GxB_JIT_C_DEFINITION))
    refuse_field();
  const bool is_name = field == GxB_JIT_C_NAME;
  std::string& kept = is_name ? object.writable_notes().c_name : object.writable_notes().definition;
  require(kept.empty(), GrB_ALREADY_SET, "the field can be set only once");
  require(!is_name || (*text && std::strlen(text) < GxB_MAX_NAME_LEN), GrB_INVALID_VALUE,
          "the name is empty or too long");
  kept = text;
}

FieldValue read_operator(const Object& object, const Operator& op, int field) {
  if (field == GxB_THETA_TYPE_CODE || field == GxB_THETA_TYPE_STRING)
    return type_field(op.theta_type, field == GxB_THETA_TYPE_CODE);
  if (field == GxB_THETA && op.theta) return Typed{op.theta_type, load(*op.theta_type, op.theta)};
  return read_source(object, field);
}

/// The value that no further term changes.
MaybeCell terminal_of(const GB_Monoid_opaque& monoid) {
  if (monoid.terminal) return monoid.terminal;
  const Domain domain = monoid.op.result->domain;
  if (domain.is_real()) return std::nullopt;
  // clang-format off
  switch (monoid.op.code) {
    case Opcode::min:     return domain.lowest();
    case Opcode::max:     return domain.highest();
    case Opcode::times:
    case Opcode::bit_and: return 0;
    case Opcode::bit_or:  return domain.wrap(-1);
    default:              return std::nullopt;
  }
  // clang-format on
}

FieldValue read_monoid(const GB_Monoid_opaque& monoid, int field) {
  if (field == GxB_MONOID_OPERATOR) return bytes_in(monoid.binary);
  if (field == GxB_MONOID_IDENTITY) return Typed{monoid.op.result, monoid.identity};
  if (field != GxB_MONOID_TERMINAL) refuse_field();
  return Typed{monoid.op.result, terminal_of(monoid)};
}

FieldValue read_semiring(const GB_Semiring_opaque& semiring, int field) {
  if (field == GxB_SEMIRING_MONOID) return bytes_in(semiring.monoid);
  if (field == GxB_SEMIRING_MULTIPLY) return bytes_in(semiring.binary);
  if (field >= GxB_THETA_TYPE_CODE) return read_operator(semiring, semiring.multiply, field);
  return read_monoid(checked(semiring.monoid, "the semiring's monoid"), field);
}

// ---- Scalars, vectors and matrices

FieldValue read_collection(Collection& collection, int field) {
  // clang-format off
  switch (field) {
    case GxB_FORMAT:           return orientation_of(collection) == GrB_COLMAJOR ? GxB_BY_COL : GxB_BY_ROW;
    case GxB_SPARSITY_CONTROL: return collection.hints().sparsity;
    case GxB_SPARSITY_STATUS:  return format_of(collection);
    case GxB_IS_HYPER:         return format_of(collection) == GxB_HYPERSPARSE;
    case GxB_HYPER_SWITCH:     return hyper_switch_of(collection);
    case GxB_BITMAP_SWITCH:    return bitmap_switch_of(collection);
    case GxB_HYPER_HASH:       return collection.hints().hyper_hash;
    case GxB_JIT_C_NAME:       return c_name_of(collection.type());
    default:                   refuse_field();
  }
  // clang-format on
}

void write_hint(Hints& hints, int field, const FieldValue& value) {
  if (field == GxB_FORMAT) {
    hints.orientation = orientation_in(value);
  } else if (field == GxB_SPARSITY_CONTROL) {
    const int formats = integer_in(value) & GxB_ANY_SPARSITY;
    hints.sparsity = formats ? formats : GxB_AUTO_SPARSITY;
  } else if (field == GxB_HYPER_SWITCH || field == GxB_BITMAP_SWITCH) {
    (field == GxB_HYPER_SWITCH ? hints.hyper_switch : hints.bitmap_switch) =
        static_cast<float>(real_in(value));
  } else if (field == GxB_HYPER_HASH) {
    hints.hyper_hash = integer_in(value) != 0;
  } else {
    refuse_field();
  }
}

// ---- Descriptors, contexts and the library

std::int32_t& descriptor_field(GB_Descriptor_opaque& descriptor, int field) {
  // clang-format off
  switch (field) {
    case GxB_AxB_METHOD:  return descriptor.method;
    case GxB_SORT:        return descriptor.sort;
    case GxB_COMPRESSION: return descriptor.compression;
    case GxB_IMPORT:      return descriptor.trust;
    default:              refuse_field();
  }
  // clang-format on
}

void write_descriptor(GB_Descriptor_opaque& descriptor, int field, std::int32_t value) {
  if (descriptor.identifier) refuse_field();
  const bool is_method = value == GxB_DEFAULT || value == GxB_AxB_GUSTAVSON ||
                         (value >= GxB_AxB_DOT && value <= GxB_AxB_SAXPY);
  require(field != GxB_AxB_METHOD || is_method, GrB_INVALID_VALUE, "there is no such method");
  descriptor_field(descriptor, field) = field == GxB_IMPORT && value ? GxB_SECURE_IMPORT : value;
}

FieldValue read_context(const GB_Context_opaque& chosen, int field) {
  constexpr double usual_chunk = 1 << 16;
  if (field == GxB_CHUNK) return chosen.chunk >= 1 ? chosen.chunk.load() : usual_chunk;
  if (field == GxB_GPU_ID) return chosen.gpu.load();
  if (field != GxB_NTHREADS) refuse_field();
  const ScopedSettings scope({.threads = chosen.threads});
  return detail::cpu::thread_count();
}

void write_context(GB_Context_opaque& chosen, int field, const FieldValue& value) {
  constexpr int most_threads = 1024;
  if (field == GxB_NTHREADS) {
    chosen.threads = std::clamp(integer_in(value), 0, most_threads);
  } else if (field == GxB_CHUNK) {
    chosen.chunk = real_in(value);
  } else if (field == GxB_GPU_ID) {
    require(integer_in(value) <= 0, GrB_NOT_IMPLEMENTED, "CUDA_VISIBLE_DEVICES chooses the GPU");
    chosen.gpu = std::max(integer_in(value), -1);
  } else {
    refuse_field();
  }
}

FieldValue read_global(int field) {
  // clang-format off
  switch (field) {
    case GxB_MODE:                 return context.mode.load();
    case GxB_FORMAT:               return context.orientation == GrB_COLMAJOR ? GxB_BY_COL : GxB_BY_ROW;
    case GxB_HYPER_SWITCH:         return switches.hyper;
    case GxB_BITMAP_SWITCH:        return bytes_in(switches.bitmap);
    case GxB_HYPER_HASH:           return switches.hyper_hash;
    case GxB_BURBLE:               return context.verbose.load();
    case GxB_PRINT_1BASED:         return context.prints_from_one.load();
    case GxB_MEMORY_POOL:          return bytes_in(no_memory_pool);
    case GxB_MALLOC_FUNCTION:      return bytes_in(context.allocator.malloc);
    case GxB_CALLOC_FUNCTION:      return bytes_in(context.allocator.calloc);
    case GxB_REALLOC_FUNCTION:     return bytes_in(context.allocator.realloc);
    case GxB_FREE_FUNCTION:        return bytes_in(context.allocator.free);
    case GxB_LIBRARY_NAME:         return GxB_IMPLEMENTATION_NAME;
    case GxB_LIBRARY_VERSION:      return bytes_in(library_version);
    case GxB_LIBRARY_DATE:
    case GxB_LIBRARY_COMPILE_DATE: return GxB_IMPLEMENTATION_DATE;
    case GxB_LIBRARY_ABOUT:        return GxB_IMPLEMENTATION_ABOUT;
    case GxB_LIBRARY_LICENSE:      return GxB_IMPLEMENTATION_LICENSE;
    case GxB_LIBRARY_URL:
    case GxB_LIBRARY_COMPILE_TIME: return "";
    case GxB_LIBRARY_OPENMP:       return true;
    case GxB_API_VERSION:          return bytes_in(api_version);
    case GxB_API_DATE:             return GxB_SPEC_DATE;
    case GxB_API_ABOUT:            return GxB_SPEC_ABOUT;
    case GxB_API_URL:              return "https://graphblas.org";
    case GxB_COMPILER_NAME:        return __VERSION__;
    case GxB_COMPILER_VERSION:     return bytes_in(compiler_version);
    case GxB_JIT_C_CONTROL:        return GxB_JIT_OFF;
    case GxB_JIT_USE_CMAKE:        return false;
    case GxB_PRINTF:
    case GxB_FLUSH:                fail(GrB_NOT_IMPLEMENTED, "Dioid prints with the C library");
    default:                       return is_of_jit(field) ? "" : read_context(context.world, field);
  }
  // clang-format on
}

void write_bitmap_switches(Bytes given) {
  require(!given.data || given.size >= sizeof switches.bitmap, GrB_INVALID_VALUE,
          "the array is too short");
  std::memcpy(switches.bitmap.data(), given.data ? given.data : usual_bitmap_switches.data(),
              sizeof switches.bitmap);
}

void write_global(int field, const FieldValue& value) {
  if (is_of_jit(field)) {
    // Programs put back the settings that they have read.
    const auto* text = std::get_if<const char*>(&value);
    return require(text ? *text && !**text : integer_in(value) == 0, GrB_NOT_IMPLEMENTED,
                   "Dioid has no JIT");
  }
  // clang-format off
  switch (field) {
    case GxB_FORMAT:        context.orientation = orientation_in(value); break;
    case GxB_HYPER_SWITCH:  switches.hyper = static_cast<float>(real_in(value)); break;
    case GxB_BITMAP_SWITCH: write_bitmap_switches(as<Bytes>(value)); break;
    case GxB_HYPER_HASH:    switches.hyper_hash = integer_in(value); break;
    case GxB_BURBLE:        context.verbose = integer_in(value) != 0; break;
    case GxB_PRINT_1BASED:  context.prints_from_one = integer_in(value) != 0; break;
    case GxB_MEMORY_POOL:   break;  // SuiteSparse has none any more either
    case GxB_PRINTF:
    case GxB_FLUSH:         fail(GrB_NOT_IMPLEMENTED, "Dioid prints with the C library");
    default:                write_context(context.world, field, value);
  }
  // clang-format on
}

template <class Handle>
FieldValue read_as_operator(Object& object, int field) {
  return read_operator(object, static_cast<Handle>(&object)->op, field);
}

}  // namespace

FieldValue read_extension(Object& object, int field) {
  if (is_collection(object.tag)) return read_collection(static_cast<Collection&>(object), field);
  if (object.tag == Tag::type && field == GxB_JIT_C_NAME)
    return c_name_of(static_cast<Type&>(object));
  // clang-format off
  switch (object.tag) {
    case Tag::binary_op:       return read_as_operator<GrB_BinaryOp>(object, field);
    case Tag::index_binary_op: return read_as_operator<GxB_IndexBinaryOp>(object, field);
    case Tag::monoid:          return read_monoid(*static_cast<GrB_Monoid>(&object), field);
    case Tag::semiring:        return read_semiring(*static_cast<GrB_Semiring>(&object), field);
    case Tag::descriptor:      return descriptor_field(*static_cast<GrB_Descriptor>(&object), field);
    case Tag::context:         return read_context(*static_cast<GxB_Context>(&object), field);
    case Tag::global:          return read_global(field);
    default:                   return read_source(object, field);
  }
  // clang-format on
}

void write_extension(Object& object, int field, const FieldValue& value) {
  if (is_collection(object.tag))
    return write_hint(static_cast<Collection&>(object).writable_hints(), field, value);
  // clang-format off
  switch (object.tag) {
    case Tag::monoid:
    case Tag::semiring:   refuse_field();
    case Tag::descriptor: return write_descriptor(*static_cast<GrB_Descriptor>(&object), field, integer_in(value));
    case Tag::context:    return write_context(*static_cast<GxB_Context>(&object), field, value);
    case Tag::global:     return write_global(field, value);
    default:              return write_source(object, field, as<const char*>(value));
  }
  // clang-format on
}

}  // namespace dioid::graphblas
