// Numbered matrices in every form that a blob can have, which two libraries make and check alike.
#pragma once

#include <vector>

#include "overloads.hpp"

namespace blobs {

using Blob = std::vector<char>;

struct Sample {
  static constexpr int count = 87;

  /// Calls `f` with each entry's value and position.
  void visit(auto f) const {
    for (GrB_Index p = 0; p < side * (side + 3) && k < 85; ++p) {
      const GrB_Index i = p / (side + 3) * spacing, j = p % (side + 3);
      if (form == GxB_FULL || p * p % 7 < 2) f(iso || type == GrB_BOOL ? 1.0 : p * p % 101, i, j);
    }
  }

  Blob write() const {
    const int methods[] = {GxB_COMPRESSION_NONE, GxB_COMPRESSION_DEFAULT, GxB_COMPRESSION_LZ4,
                           GxB_COMPRESSION_LZ4HC, GxB_COMPRESSION_ZSTD + 9};
    GrB_Matrix A = nullptr;
    GrB_Descriptor desc = nullptr;
    GrB_Matrix_new(&A, type, side * spacing, side + 3);
    visit([&](double x, GrB_Index i, GrB_Index j) { GrB_Matrix_setElement(A, x, i, j); });
    if (iso) GrB_apply(A, nullptr, nullptr, GxB_ONE_FP64, A, nullptr);
    set_option(GxB_Matrix_Option_set_INT32, A, GxB_FORMAT, 1, k / 20 % 2);
    set_option(GxB_Matrix_Option_set_INT32, A, GxB_SPARSITY_CONTROL, 32, form);
    GrB_Descriptor_new(&desc);
    set_option(GxB_Desc_set_INT32, desc, GxB_COMPRESSION, 36, methods[k % 5]);
    void* bytes = nullptr;
    GrB_Index size = 0;
    GxB_Matrix_serialize(&bytes, &size, A, desc);
    Blob blob(static_cast<char*>(bytes), static_cast<char*>(bytes) + size);
    free(bytes), GrB_free(&desc), GrB_free(&A);
    return blob;
  }

  bool is_in(const Blob& blob) const {
    GrB_Matrix A = nullptr;
    GrB_Index rows = 0, cols = 0, left = 0;
    bool same = GxB_Matrix_deserialize(&A, type, blob.data(), blob.size(), nullptr) == GrB_SUCCESS;
    GrB_Matrix_nrows(&rows, A), GrB_Matrix_ncols(&cols, A), GrB_Matrix_nvals(&left, A);
    visit([&](double x, GrB_Index i, GrB_Index j) {
      double found = -1;
      GrB_Matrix_extractElement(&found, A, i, j);
      same &= found == x, --left;
    });
    GrB_free(&A);
    return same && left == 0 && rows == side * spacing && cols == side + 3;
  }

  /// From 80, they are large enough for several compressed blocks, and the last two are empty.
  int k;
  int form = k < 80 ? 1 << (k / 5 % 4) : k < 86 ? GxB_SPARSE : GxB_HYPERSPARSE;
  bool iso = k / 40 == 1;
  GrB_Index side = k / 5 == 16 ? 250 : 16, spacing = form == GxB_HYPERSPARSE ? 1ULL << 56 : 1;
  GrB_Type type = k % 3 == 0 ? GrB_INT16 : k % 3 == 1 ? GrB_FP64 : k % 2 ? GxB_FC32 : GrB_BOOL;
};

inline void write_all(FILE* file) {
  for (int k = 0; k < Sample::count; ++k) {
    const Blob blob = Sample{k}.write();
    fprintf(file, "%zu:", blob.size()), fwrite(blob.data(), 1, blob.size(), file);
  }
}

/// Empty if there is none.
inline Blob read_next(FILE* file) {
  size_t size = 0;
  Blob blob(fscanf(file, "%zu:", &size) == 1 ? size : 0);
  if (size > 0) blob.resize(fread(blob.data(), 1, size, file));
  return blob;
}

}  // namespace blobs
