// blobs_on_suitesparse [check]: writes the samples' blobs, or checks those of its input.

#include "blobs.hpp"

int main(int argc, char**) {
  if (GrB_init(GrB_NONBLOCKING) != GrB_SUCCESS) return 2;
  GxB_Global_Option_set_INT32(GxB_JIT_C_CONTROL, GxB_JIT_OFF);  // Version 7.4 refuses, harmlessly.
  if (argc == 1) return blobs::write_all(stdout), 0;
  int status = 0;
  for (int k = 0; k < blobs::Sample::count; ++k) {
    if (blobs::Sample{k}.is_in(blobs::read_next(stdin))) continue;
    fprintf(stderr, "SuiteSparse does not find sample %d in its blob\n", k), status = 1;
  }
  return status;
}
