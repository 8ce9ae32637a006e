// Arrays that a program hands over or is handed: whose they are, and what is wrong with them.

#include <set>

#include "fixture.hpp"

namespace {

/// The user's blocks. They start inside those of malloc, so that no other function can free them.
std::set<void*> blocks;
void* allocate(size_t size) {
  auto* whole = static_cast<char*>(malloc(size + 16));
  return *blocks.insert(whole + 16).first;
}
void release(void* block) {
  if (block) CHECK(blocks.erase(block) == 1);
  if (block) free(static_cast<char*>(block) - 16);
}

GrB_Index* array_of(const std::vector<GrB_Index>& numbers) {
  return static_cast<GrB_Index*>(
      memcpy(malloc(8 * numbers.size()), numbers.data(), 8 * numbers.size()));
}

}  // namespace

TEST_CASE("the user's allocator serves for the arrays that are handed over, and no others") {
  CHECK(GxB_init(GrB_NONBLOCKING, nullptr, nullptr, nullptr, release) == GrB_NULL_POINTER);
  REQUIRE(GxB_init(GrB_NONBLOCKING, allocate, nullptr, nullptr, release) == GrB_SUCCESS);
  GrB_Vector v = nullptr;
  GrB_Index *i = nullptr, ni = 0, nx = 0, n = 0;
  void* x = nullptr;
  CHECK_OK(GrB_Vector_new(&v, GrB_FP64, 9));
  CHECK_OK(GrB_Vector_setElement(v, 2.5, 4));
  CHECK_OK(GxB_Vector_unpack_CSC(v, &i, &x, &ni, &nx, nullptr, &n, nullptr, nullptr));
  CHECK(blocks == std::set<void*>{i, x});
  CHECK_OK(GxB_Vector_pack_CSC(v, &i, &x, ni, nx, false, n, false, nullptr));
  CHECK(entries(v) == "4:2.5");
  CHECK_OK(GxB_Vector_serialize(&x, &n, v, nullptr));
  CHECK(blocks == std::set<void*>{x});
  release(x), GrB_free(&v), GrB_finalize();
}

TEST_CASE("bad arrays are refused, and stay with the caller") {
  const struct {
    const char* fault;
    std::vector<GrB_Index> offsets, lines, indices;
    GrB_Index values;
    bool jumbled = false;
  } cases[] = {{"short offsets", {0, 1}, {}, {0, 1}, 2},
               {"short indices", {0, 1, 3}, {}, {0, 1}, 3},
               {"short values", {0, 1, 3}, {}, {0, 1, 2}, 2},
               {"short lines", {0, 1, 2}, {0}, {0, 1}, 2},
               {"a first offset that is not 0", {1, 1, 2}, {}, {0, 1}, 2},
               {"falling offsets", {0, 3, 2}, {}, {0, 1}, 2},
               {"an offset whose bytes overflow", {0, 1, 1ULL << 61}, {}, {0, 1}, 2},
               {"an index out of range", {0, 1, 2}, {}, {0, 3}, 2},
               {"a jumbled index out of range", {0, 2, 2}, {}, {~0ULL, 0}, 2, true},
               {"a line out of range", {0, 1, 2}, {0, 2}, {0, 1}, 2},
               {"falling lines", {0, 1, 2}, {1, 0}, {0, 1}, 2}};
  Context context;
  const auto is_refusal = [](GrB_Info info) {
    return info == GrB_INVALID_VALUE || info == GrB_INVALID_OBJECT ||
           info == GrB_INDEX_OUT_OF_BOUNDS;
  };
  GrB_Matrix A = context.matrix(GrB_INT64, 2, 3), made = nullptr;
  for (const auto& c : cases) {
    INFO(std::string(c.fault));
    GrB_Index *p = array_of(c.offsets), *i = array_of(c.indices),
              *h = c.lines.empty() ? nullptr : array_of(c.lines);
    void* x = calloc(c.values, 8);
    const GrB_Index np = 8 * c.offsets.size(), nh = 8 * c.lines.size(), ni = 8 * c.indices.size(),
                    nx = 8 * c.values;
    CHECK(
        is_refusal(h ? GxB_Matrix_pack_HyperCSR(A, &p, &h, &i, &x, np, nh, ni, nx, false, 2,
                                                c.jumbled, nullptr)
                     : GxB_Matrix_pack_CSR(A, &p, &i, &x, np, ni, nx, false, c.jumbled, nullptr)));
    CHECK(is_refusal(h ? GxB_Matrix_import_HyperCSC(&made, GrB_INT64, 3, 2, &p, &h, &i, &x, np, nh,
                                                    ni, nx, false, 2, c.jumbled, nullptr)
                       : GxB_Matrix_import_CSC(&made, GrB_INT64, 3, 2, &p, &i, &x, np, ni, nx,
                                               false, c.jumbled, nullptr)));
    CHECK((p && i && x && (h || c.lines.empty()) && !made));
    free(p), free(h), free(i), free(x);
  }
  GrB_Index* i = array_of({1, 3});
  auto* b = static_cast<int8_t*>(calloc(5, 1));
  void* x = calloc(5, 8);
  GrB_Vector v = context.vector(GrB_INT64, 3);
  CHECK(is_refusal(GxB_Vector_pack_CSC(v, &i, &x, 16, 40, false, 2, false, nullptr)));
  CHECK(GxB_Matrix_pack_FullR(A, &x, 40, false, nullptr) == GrB_INVALID_VALUE);
  CHECK(GxB_Matrix_pack_FullC(A, &x, 7, true, nullptr) == GrB_INVALID_VALUE);
  CHECK(GxB_Matrix_pack_BitmapR(A, &b, &x, 5, 40, true, 0, nullptr) == GrB_INVALID_VALUE);
  CHECK(GxB_Vector_pack_Bitmap(v, nullptr, &x, 5, 40, false, 0, nullptr) == GrB_NULL_POINTER);
  CHECK((i && b && x));
  free(i), free(b), free(x);
}

TEST_CASE_FIXTURE(Context, "unpacked arrays have the room that they were packed with") {
  GrB_Matrix A = matrix(GrB_INT64, 2, 3);
  GrB_Index *p = array_of({0, 1, 1}), *i = array_of({2, 0, 0, 0, 0}), np = 0, ni = 0, nx = 0;
  void* x = array_of({7, 0, 0});
  CHECK_OK(GxB_Matrix_pack_CSR(A, &p, &i, &x, 24, 40, 24, false, false, nullptr));
  CHECK_OK(GxB_Matrix_unpack_CSR(A, &p, &i, &x, &np, &ni, &nx, nullptr, nullptr, nullptr));
  CHECK(std::vector{np, ni, nx, i[0]} == std::vector<GrB_Index>{24, 40, 24, 2});
  free(p), free(i), free(x);
}

TEST_CASE_FIXTURE(Context, "the tuples of a matrix that is held by columns come in that order") {
  GrB_Matrix A = matrix(GrB_INT64, 2, 2, {{0, 1, 5}, {1, 0, 6}});
  CHECK_OK(GrB_set(A, GrB_COLMAJOR, GrB_STORAGE_ORIENTATION_HINT));
  GrB_Index i[2], j[2], x[2], n = 2;
  CHECK_OK(GrB_Matrix_extractTuples(i, j, x, &n, A));
  CHECK(std::vector{i[0], j[0], x[0], x[1]} == std::vector<GrB_Index>{1, 0, 6, 5});
}
