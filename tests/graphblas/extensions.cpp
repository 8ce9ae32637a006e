// The extensions that SuiteSparse 7.4 lacks or cannot finish, and those in which Dioid differs.

#include "fixture.hpp"

TEST_CASE("the library says that it is Dioid, and has no JIT") {
  const Context context;
  const char* name = "";
  CHECK_OK(GxB_Global_Option_get(GxB_LIBRARY_NAME, &name));
  CHECK(std::string(name) == "Dioid");
  CHECK(string_field(GrB_GLOBAL, GrB_NAME) == "Dioid");
  CHECK(string_field(GrB_GLOBAL, GrB_Field(GxB_LIBRARY_ABOUT)).starts_with("Dioid"));
  int version[3] = {};
  CHECK_OK(GxB_Global_Option_get(GxB_LIBRARY_VERSION, version));
  CHECK(GxB_VERSION(version[0], version[1], version[2]) == GxB_VERSION(9, 4, 5));

  CHECK_OK(GxB_Global_Option_set(GxB_JIT_C_CONTROL, GxB_JIT_OFF));
  CHECK(GxB_Global_Option_set(GxB_JIT_C_CONTROL, GxB_JIT_ON) == GrB_NOT_IMPLEMENTED);
  CHECK(number_field(GrB_GLOBAL, GrB_Field(GxB_JIT_C_CONTROL)) == GxB_JIT_OFF);
  for (const auto field : {GxB_JIT_C_COMPILER_NAME, GxB_JIT_C_COMPILER_FLAGS, GxB_JIT_C_PREFACE}) {
    CHECK(GxB_Global_Option_set_CHAR(field, "cc") == GrB_NOT_IMPLEMENTED);
    CHECK(GrB_set(GrB_GLOBAL, "cc", GrB_Field(field)) == GrB_NOT_IMPLEMENTED);
  }
}

TEST_CASE("an option reads back through each of its interfaces") {
  Context context;
  CHECK_OK(GxB_Global_Option_set(GxB_FORMAT, GxB_BY_COL));
  GrB_Matrix A = context.matrix(GrB_FP64, 3, 3, {{0, 1, 2}});
  CHECK_OK(GxB_Global_Option_set(GxB_FORMAT, GxB_BY_ROW));
  CHECK(number_field(A, GrB_STORAGE_ORIENTATION_HINT) == GrB_COLMAJOR);
  CHECK_OK(GxB_Matrix_Option_set(A, GxB_SPARSITY_CONTROL, GxB_BITMAP));
  CHECK(number_field(A, GrB_Field(GxB_SPARSITY_CONTROL)) == GxB_BITMAP);
  double share = 0;
  CHECK_OK(GxB_Matrix_Option_set(A, GxB_HYPER_SWITCH, 0.25));
  CHECK_OK(GxB_Matrix_Option_get_FP64(A, GxB_HYPER_SWITCH, &share));
  CHECK(share == 0.25);
  CHECK(entries(A) == "0,1:2");
  CHECK(GxB_Matrix_Option_set(A, GxB_FORMAT, 5) == GrB_INVALID_VALUE);
  CHECK(GxB_Global_Option_set(GxB_Option_Field(12345), 0) == GrB_INVALID_VALUE);
  GrB_Descriptor& desc = context.own<GrB_Descriptor>();
  CHECK_OK(GrB_Descriptor_new(&desc));
  CHECK_OK(GxB_Desc_set(desc, GxB_AxB_METHOD, GxB_AxB_DOT));
  CHECK(number_field(desc, GrB_Field(GxB_AxB_METHOD)) == GxB_AxB_DOT);
  CHECK(GxB_Desc_set(GrB_DESC_T0, GxB_SORT, 1) == GrB_INVALID_VALUE);
}

TEST_CASE("a context starts with the world's settings, and then has its own") {
  const Context library;
  const int32_t before = number_field(GrB_GLOBAL, GrB_Field(GxB_NTHREADS));
  CHECK_OK(GxB_Context_set(GxB_CONTEXT_WORLD, GxB_CONTEXT_NTHREADS, 3));
  GxB_Context context = nullptr;
  int32_t threads = 0;
  CHECK_OK(GxB_Context_new(&context));
  CHECK_OK(GxB_Context_get(context, GxB_CONTEXT_NTHREADS, &threads));
  CHECK(threads == 3);
  CHECK_OK(GxB_Context_set_INT(context, 1, GrB_Field(GxB_NTHREADS)));
  CHECK_OK(GxB_Context_engage(context));
  CHECK(number_field(GrB_GLOBAL, GrB_Field(GxB_NTHREADS)) == 3);
  CHECK_OK(GxB_Context_disengage(context));
  CHECK_OK(GxB_Context_free(&context));
  CHECK(GxB_Context_engage(context) == GrB_NULL_POINTER);
  CHECK_OK(GxB_Global_Option_set(GxB_GLOBAL_NTHREADS, before));
}

TEST_CASE("objects tell their names, types and parts") {
  Context context;
  GrB_Type &pair = context.own<GrB_Type>(), type = nullptr;
  CHECK_OK(GxB_Type_new(&pair, 2, "pair", "typedef struct { char a, b; } pair;"));
  CHECK(string_field(pair, GxB_JIT_C_NAME) == "pair");
  CHECK(string_field(pair, GxB_JIT_C_DEFINITION) == "typedef struct { char a, b; } pair;");
  CHECK_OK(GxB_Type_from_name(&type, "double complex"));
  CHECK(type == GxB_FC64);
  CHECK(string_field(GxB_ANY_PAIR_FC32, GrB_NAME) == "GxB_ANY_PAIR_FC32");
  CHECK(number_field(GxB_CMPLX_FP32, GrB_OUTP_TYPE_CODE) == GxB_FC32_CODE);
  CHECK(number_field(GxB_LOR_GT_INT8, GrB_OUTP_TYPE_CODE) == GrB_BOOL_CODE);
  GrB_Monoid add = nullptr;
  CHECK_OK(GrB_Semiring_get_VOID(GxB_MIN_PLUS_INT8, &add, GxB_SEMIRING_MONOID));
  CHECK(add == GrB_MIN_MONOID_INT8);
  GrB_Matrix A = context.matrix(GrB_FP32, 2, 2, {{0, 0, 1}, {1, 0, 2}});
  bool iso = true;
  size_t bytes = 0;
  CHECK_OK(GxB_Matrix_iso(&iso, A));
  CHECK_OK(GxB_Matrix_memoryUsage(&bytes, A));
  CHECK((!iso && bytes >= 8));
  CHECK(GxB_Matrix_isStoredElement(A, 0, 1) == GrB_NO_VALUE);
}

TEST_CASE("an index-binary operator sees both positions, and its theta") {
  Context context;
  const auto digits = [](void* z, const void* x, GrB_Index ix, GrB_Index jx, const void* y,
                         GrB_Index iy, GrB_Index jy, const void* theta) {
    const auto at = [](const void* value) { return *static_cast<const double*>(value); };
    *static_cast<double*>(z) = at(theta) * (at(x) - at(y)) + 1000 * ix + 100 * jx + 10 * iy + jy;
  };
  GxB_IndexBinaryOp source = nullptr;
  GrB_BinaryOp& op = context.own<GrB_BinaryOp>();
  GrB_Semiring& semiring = context.own<GrB_Semiring>();
  GrB_Scalar theta = context.scalar(GrB_INT32);
  CHECK_OK(GxB_IndexBinaryOp_new(&source, digits, GrB_FP64, GrB_FP64, GrB_FP64, GrB_FP64, nullptr,
                                 nullptr));
  CHECK(GxB_BinaryOp_new_IndexOp(&op, source, theta) == GrB_EMPTY_OBJECT);
  CHECK_OK(GrB_Scalar_setElement(theta, 10'000));
  CHECK_OK(GxB_BinaryOp_new_IndexOp(&op, source, theta));
  CHECK_OK(GrB_Scalar_clear(theta));
  CHECK_OK(GrB_Semiring_new(&semiring, GrB_PLUS_MONOID_FP64, op));
  GrB_Matrix A = context.matrix(GrB_FP64, 4, 4, {{1, 2, 7}}), C = context.matrix(GrB_FP64, 4, 4);
  GrB_Matrix B = context.matrix(GrB_FP64, 4, 4, {{2, 3, 2}, {2, 1, 3}});
  CHECK_OK(GrB_mxm(C, nullptr, nullptr, semiring, A, B, nullptr));
  CHECK(entries(C) == "1,1:41221 1,3:51223");
  CHECK_OK(GrB_eWiseMult(C, nullptr, nullptr, op, A, B, GrB_DESC_T1));
  CHECK(entries(C) == "1,2:41212");
  GrB_Vector u = context.vector(GrB_FP64, 4, {{1, 9}}), w = context.vector(GrB_FP64, 4);
  CHECK_OK(GrB_vxm(w, nullptr, nullptr, semiring, u, A, nullptr));
  CHECK(entries(w) == "2:20112");
  CHECK(GrB_transpose(C, nullptr, op, A, nullptr) == GrB_DOMAIN_MISMATCH);
  CHECK_OK(GxB_IndexBinaryOp_free(&source));
}

TEST_CASE("a vast range costs what it touches") {
  Context context;
  const GrB_Index n = GxB_INDEX_MAX, odd[] = {1, n - 1, 2}, even_backwards[] = {n - 2, 0, 2};
  GrB_Vector u = context.vector(GrB_FP64, n, {{2, 1}, {3, 2}}), w = context.vector(GrB_FP64, n / 2);
  CHECK_OK(GrB_extract(w, nullptr, nullptr, u, odd, GxB_STRIDE, nullptr));
  CHECK(entries(w) == "1:2");
  CHECK_OK(GxB_Vector_subassign(u, nullptr, nullptr, w, even_backwards, GxB_BACKWARDS, nullptr));
  CHECK(entries(u) == "3:2 " + std::to_string(n - 4) + ":2");
}
