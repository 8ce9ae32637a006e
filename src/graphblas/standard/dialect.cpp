// What the library for the standard header has to itself.
#include "dialect.hpp"
#include "../api/binary.hpp"
#include "../api/fields.hpp"
#include "../context.hpp"

namespace dioid::graphblas {

const bool follows_suitesparse = false;

FieldValue read_extension(Object& /*object*/, int /*field*/) { refuse_field(); }

void write_extension(Object& /*object*/, int /*field*/, const FieldValue& /*value*/) {
  refuse_field();
}

std::atomic<bool>& verbosity() { return context.verbose; }

}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GrB_Matrix_serializeSize(GrB_Index* size, GrB_Matrix A) {
  return guarded("", nullptr,
                 [&] { *non_null(size, "the output") = binary_size(checked(A, "the input")); });
}

GrB_Info GrB_Matrix_serialize(void* data, GrB_Index* size, GrB_Matrix A) {
  return guarded("", nullptr, [&] {
    require(data && size, GrB_NULL_POINTER, "an argument is NULL");
    *size = write_binary(checked(A, "the input"), static_cast<char*>(data), *size);
  });
}

GrB_Info GrB_Matrix_deserialize(GrB_Matrix* A, GrB_Type type, const void* data, GrB_Index size) {
  return create(A, [&] {
    const auto* bytes = static_cast<const char*>(non_null(data, "the data"));
    Result stored = read_binary({bytes, size}, checked_or_null(type, "the type"));
    auto matrix = std::make_unique<GB_Matrix_opaque>(stored.type, Dimensions{});
    matrix->reset(std::move(stored.entries));
    return matrix.release();
  });
}
