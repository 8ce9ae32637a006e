// GxB_set and GxB_get, whose fields have other numbers than SuiteSparse's.
#include "../include/GraphBLAS.h"
#include "dialect.hpp"

namespace dioid::graphblas {

extern const std::int32_t library_version[3] = {GxB_IMPLEMENTATION_MAJOR, GxB_IMPLEMENTATION_MINOR,
                                                GxB_IMPLEMENTATION_SUB};

namespace {

template <class Handle>
GrB_Info get_format(Handle handle, GxB_Option_Field field, void* value) {
  std::int32_t orientation = 0;
  if (!value) return GrB_NULL_POINTER;
  if (field != GxB_FORMAT) return GrB_INVALID_VALUE;
  const GrB_Info code = GrB_get(handle, &orientation, GrB_STORAGE_ORIENTATION_HINT);
  if (code != GrB_SUCCESS) return code;
  *static_cast<GxB_Format_Value*>(value) = orientation == GrB_COLMAJOR ? GxB_BY_COL : GxB_BY_ROW;
  return code;
}

template <class Handle>
GrB_Info set_format(Handle handle, GxB_Option_Field field, std::int32_t value) {
  if (field != GxB_FORMAT || (value != GxB_BY_ROW && value != GxB_BY_COL)) return GrB_INVALID_VALUE;
  return GrB_set(handle, value == GxB_BY_COL ? GrB_COLMAJOR : GrB_ROWMAJOR,
                 GrB_STORAGE_ORIENTATION_HINT);
}

}  // namespace
}  // namespace dioid::graphblas

using namespace dioid::graphblas;

GrB_Info GxB_Global_Option_set(GxB_Option_Field field, int32_t value) {
  if (field != GxB_BURBLE) return set_format(GrB_GLOBAL, field, value);
  verbosity() = value != 0;
  return GrB_SUCCESS;
}

GrB_Info GxB_Global_Option_get(GxB_Option_Field field, void* value) {
  if (field != GxB_BURBLE || !value) return get_format(GrB_GLOBAL, field, value);
  *static_cast<bool*>(value) = verbosity();
  return GrB_SUCCESS;
}

GrB_Info GxB_Matrix_Option_set(GrB_Matrix A, GxB_Option_Field field, int32_t value) {
  return set_format(A, field, value);
}

GrB_Info GxB_Matrix_Option_get(GrB_Matrix A, GxB_Option_Field field, void* value) {
  return get_format(A, field, value);
}
