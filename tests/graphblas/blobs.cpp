// Blobs that pass between Dioid and the real SuiteSparse, and blobs that were damaged on the way.

#include "blobs.hpp"

#include "fixture.hpp"

namespace {

/// A changed byte may leave a valid blob of another matrix, which must then be a sound one.
void damage(const blobs::Blob& blob) {
  for (size_t at = 1; at < blob.size(); at += at < 200 ? 1 : 13) {
    INFO("at byte ", at);
    GrB_Matrix A = nullptr;
    blobs::Blob cut(blob.begin(), blob.begin() + at), changed = blob;
    if (at >= 8) memcpy(cut.data(), &at, 8);  // The size that it begins with is then true.
    REQUIRE(GxB_Matrix_deserialize(&A, nullptr, cut.data(), at, nullptr) == GrB_INVALID_OBJECT);
    changed[at] ^= char(1 << (at % 7 + 1));
    const GrB_Info info = GxB_Matrix_deserialize(&A, nullptr, changed.data(), blob.size(), nullptr);
    REQUIRE((info == GrB_SUCCESS) == (A != nullptr));
    if (!A) continue;
    GrB_Index n = 400, rows = 0, cols = 0, i[400], j[400];
    double x[400];
    GrB_Matrix_nrows(&rows, A), GrB_Matrix_ncols(&cols, A);
    REQUIRE(GrB_Matrix_extractTuples(i, j, x, &n, A) == GrB_SUCCESS);
    while (n > 0 && i[n - 1] < rows && j[n - 1] < cols) --n;
    REQUIRE(n == 0);
    GrB_free(&A);
  }
}

}  // namespace

TEST_CASE("a damaged blob of Dioid's is refused, or gives a sound matrix") {
  const Context context;
  for (const int k : {0, 5, 10, 15, 22, 26}) damage(blobs::Sample{k}.write());
}

#ifdef BLOBS_ON_SUITESPARSE
#define BLOB_COMMAND "ASAN_OPTIONS=detect_leaks=0 OMP_NUM_THREADS=2 '" BLOBS_ON_SUITESPARSE "'"

TEST_CASE("Dioid reads SuiteSparse's blobs") {
  const Context context;
  FILE* pipe = popen(BLOB_COMMAND, "r");
  for (int k = 0; k < blobs::Sample::count; ++k) {
    INFO("sample ", k);
    const blobs::Blob blob = blobs::read_next(pipe);
    CHECK(blobs::Sample{k}.is_in(blob));
    if (k < 20) damage(blob);
  }
  CHECK(pclose(pipe) == 0);
}

TEST_CASE("SuiteSparse reads Dioid's blobs") {
  const Context context;
  FILE* pipe = popen(BLOB_COMMAND " check", "w");
  blobs::write_all(pipe);
  CHECK(pclose(pipe) == 0);
}
#endif
