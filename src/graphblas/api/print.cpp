// GxB_print.
#include "../collection.hpp"
#include "../context.hpp"
#include "../errors.hpp"

namespace dioid::graphblas {
namespace {

const char* printed_name(const Type* type) {
  if (!type) return "nothing";
  return *type->name() ? type->name() : "a user-defined type";
}

void print_value(std::FILE* file, const Type& type, Cell cell) {
  if (type.is_user()) {
    const std::byte* bytes =
        type.domain.boxed ? bytes_of(cell) : reinterpret_cast<std::byte*>(&cell);
    for (std::size_t b = 0; b < type.size; ++b) std::fprintf(file, "%02x", unsigned(bytes[b]));
  } else if (type.domain.kind == Kind::complex) {
    GxB_FC64_t z;
    save(*GxB_FC64, Cast(type.domain, GxB_FC64->domain)(cell), &z);
    const int digits = type.domain.boxed ? 17 : 9;
    std::fprintf(file, "%.*g%+.*gi", digits, z.real(), digits, z.imag());
  } else if (type.domain.is_real()) {
    std::fprintf(file, "%.*g", type.code == GrB_FP32_CODE ? 9 : 17, real_of(cell));
  } else {
    std::fprintf(file, type.domain.is_signed() ? "%" PRId64 : "%" PRIu64, cell);
  }
}

void print_details(std::FILE* file, const Type& type, int /*level*/) {
  std::fprintf(file, ", %zu bytes\n", type.size);
}

void print_details(std::FILE* file, const Operator& op, int /*level*/) {
  std::fprintf(file, ", from %s and %s to %s\n", printed_name(op.first), printed_name(op.second),
               printed_name(op.result));
}

template <class Handle>
auto print_details(std::FILE* file, const Handle& object, int level) -> decltype(void(object.op)) {
  print_details(file, object.op, level);
}

void print_details(std::FILE* file, const GB_Semiring_opaque& semiring, int level) {
  print_details(file, semiring.multiply, level);
}

void print_details(std::FILE* file, const GB_Descriptor_opaque& descriptor, int /*level*/) {
  const Flags& flags = descriptor.flags;
  std::fprintf(file, "%s%s%s%s%s\n", flags.replace ? ", replace" : "",
               flags.structure ? ", structure" : "", flags.complement ? ", complement" : "",
               flags.transpose_first ? ", transpose first" : "",
               flags.transpose_second ? ", transpose second" : "");
}

void print_details(std::FILE* file, const GB_Context_opaque& settings, int /*level*/) {
  const int threads = settings.threads;
  threads ? std::fprintf(file, ", %d threads\n", threads) : std::fputs(", all threads\n", file);
}

void print_details(std::FILE* file, Collection& collection, int level) {
  const Store& store = collection.store();
  const bool is_matrix = collection.tag == Tag::matrix;
  std::fputs(", ", file);
  if (is_matrix) std::fprintf(file, "%" PRIu64 " x ", collection.size()[by_row]);
  std::fprintf(file, "%" PRIu64 " of %s, %" PRIu64 " entries\n", collection.size()[by_column],
               printed_name(&collection.type()), store.nvals());
  if (level < 2) return;
  const Count limit = level % 2 ? store.nvals() : 30;
  const Key base = context.prints_from_one;
  Count printed = 0;
  store.for_each_run([&](const host::Run& run) {
    for (Count e = 0; e < run.count && printed < limit; ++e, ++printed) {
      std::fputs("  (", file);
      if (is_matrix) std::fprintf(file, "%" PRIu64 ", ", store.axes()[by_row].key(run.row) + base);
      std::fprintf(file, "%" PRIu64 ") ", store.axes()[by_column].key(run.column(e)) + base);
      print_value(file, collection.type(), run.values[e]);
      std::fputc('\n', file);
    }
  });
  if (printed < store.nvals()) std::fputs("  ...\n", file);
}

template <class Handle>
GrB_Info print(Handle* handle, const char* kind, const char* label, int level, std::FILE* file) {
  return guarded("", nullptr, [&] {
    Handle& object = checked(handle, "the object");
    if (level <= 0) return;
    if (!file) file = stdout;
    std::fprintf(file, "%s: %s%s%s", label ? label : "", kind, *object.name() ? " " : "",
                 object.name());
    print_details(file, object, level);
    require(!std::ferror(file), GrB_INVALID_VALUE, "the file cannot be written");
  });
}

}  // namespace
}  // namespace dioid::graphblas

#define DIOID_GRB_PRINT_AS(prefix, Kind)                                                       \
  GrB_Info GxB_##Kind##_fprint(prefix##Kind object, const char* name, int level, FILE* file) { \
    return dioid::graphblas::print(object, #prefix #Kind, name, level, file);                  \
  }
#define DIOID_GRB_PRINT(Kind) DIOID_GRB_PRINT_AS(GrB_, Kind)
DIOID_GRB_OBJECTS(DIOID_GRB_PRINT)
DIOID_GRB_PRINT_AS(GxB_, Context)
DIOID_GRB_PRINT_AS(GxB_, IndexBinaryOp)
DIOID_GRB_PRINT_AS(GxB_, SelectOp)
