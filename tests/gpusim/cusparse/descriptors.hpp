#pragma once

// Stand-ins for a few cuSPARSE calls, written from NVIDIA's documentation. What it calls an error
// returns that error. What it leaves undefined stops the program.

#include "runtime/runtime.hpp"

#pragma GCC visibility push(default)
#include <cusparse.h>
#pragma GCC visibility pop

struct cusparseContext {
  static constexpr const char* name = "cuSPARSE handle";
  int ordinal = 0;
  cudaStream_t stream = nullptr;
  cusparsePointerMode_t pointer_mode = CUSPARSE_POINTER_MODE_HOST;
};

struct cusparseSpMatDescr {
  static constexpr const char* name = "matrix descriptor";
  std::int64_t rows, columns, entries;
  const void *offsets, *indices, *values;
  cusparseIndexType_t offset_type, index_type;
  cusparseIndexBase_t base;
  cudaDataType value_type;
  /// The buffer of the first product or of its preprocessing, and whether it was the latter.
  const void* buffer = nullptr;
  bool preprocessed = false;
};

struct cusparseDnVecDescr {
  static constexpr const char* name = "vector descriptor";
  std::int64_t size;
  const void* values;
  cudaDataType value_type;
};

struct cusparseDnMatDescr {
  static constexpr const char* name = "dense matrix descriptor";
  std::int64_t rows, columns;
  const void* values;
  cudaDataType value_type;
};

namespace gpusim {

using Contexts = Handles<cusparseContext>;
using Matrices = Handles<cusparseSpMatDescr>;
using Vectors = Handles<cusparseDnVecDescr>;

}  // namespace gpusim
