// The polymorphic macros that only the header for SuiteSparse's programs has, in C11. A macro that
// picks the wrong function passes it a wrong pointer, which is a warning, or gives a wrong value.

#include <GraphBLAS.h>

static int failures = 0;
#define EXPECT(condition) (void)((condition) || (printf("%s\n", #condition), ++failures))
#define OK(call) (void)((call) == GrB_SUCCESS || (printf("%s\n", #call), ++failures))

int main(void) {
  const GrB_Index first[] = {0};
  GrB_Scalar s;
  GrB_Vector v;
  GrB_Matrix A;
  GrB_Monoid monoid;
  GxB_Context context;
  GxB_Iterator iterator;
  GxB_FC64_t z = 0;
  int32_t number = 0;
  OK(GrB_init(GrB_NONBLOCKING));
  OK(GxB_set(GxB_JIT_C_CONTROL, GxB_JIT_OFF));
  OK(GrB_Scalar_new(&s, GxB_FC64));
  OK(GrB_Vector_new(&v, GxB_FC64, 1));
  OK(GrB_Matrix_new(&A, GxB_FC64, 2, 2));

  OK(GxB_Scalar_setElement(s, GxB_CMPLX(1, 2)));
  OK(GxB_subassign(v, NULL, NULL, GxB_CMPLXF(0, 1), first, 1, NULL));
  OK(GxB_subassign(A, NULL, NULL, s, GrB_ALL, 2, GrB_ALL, 2, NULL));
  OK(GxB_subassign(A, NULL, GxB_PLUS_FC64, v, first, 1, 1, NULL));
  OK(GxB_subassign(A, NULL, GxB_TIMES_FC64, v, 1, first, 1, NULL));
  OK(GxB_select(A, NULL, NULL, GxB_OFFDIAG, A, NULL, NULL));
  OK(GxB_eWiseUnion(A, NULL, NULL, GxB_PLUS_FC64, A, s, A, s, NULL));
  OK(GrB_apply(A, NULL, NULL, GxB_MINUS_FC64, A, GxB_CMPLX(1, 0), NULL));
  OK(GxB_Monoid_terminal_new(&monoid, GxB_TIMES_FC64, GxB_CMPLX(1, 0), z));
  OK(GrB_reduce(&z, NULL, monoid, A, NULL));
  EXPECT(z == GxB_CMPLX(1, 6) * GxB_CMPLX(-5, 2));
  OK(GxB_resize(v, 3));
  OK(GxB_sort(v, NULL, GrB_LT_FP64, v, NULL));

  OK(GxB_set(A, GxB_FORMAT, GxB_BY_COL));
  OK(GrB_get(A, &number, GrB_STORAGE_ORIENTATION_HINT));
  EXPECT(number == GrB_COLMAJOR);
  OK(GxB_Context_new(&context));
  OK(GrB_set(context, 3, (GrB_Field)GxB_NTHREADS));
  OK(GxB_get(context, GxB_CONTEXT_NTHREADS, &number));
  EXPECT(number == 3);
  OK(GxB_fprint(context, GxB_SILENT, stdout));
  void* blob = NULL;
  GrB_Index size = 0;
  OK(GxB_Matrix_serialize(&blob, &size, A, NULL));
  OK(GrB_get(blob, &number, GrB_EL_TYPE_CODE, size));
  EXPECT(number == GxB_FC64_CODE);
  free(blob);

  OK(GxB_Iterator_new(&iterator));
  GrB_free(&iterator), GrB_free(&context), GrB_free(&monoid);
  GrB_free(&A), GrB_free(&v), GrB_free(&s);
  return GrB_finalize() != GrB_SUCCESS || failures > 0;
}
