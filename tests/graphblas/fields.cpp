// GrB_get and GrB_set.

#include "fixture.hpp"

TEST_CASE_FIXTURE(Context, "the library's fields") {
  CHECK(string_field(GrB_GLOBAL, GrB_NAME) == GxB_IMPLEMENTATION_NAME);
  CHECK(number_field(GrB_GLOBAL, GrB_LIBRARY_VER_MAJOR) == GxB_IMPLEMENTATION_MAJOR);
  CHECK(number_field(GrB_GLOBAL, GrB_LIBRARY_VER_MINOR) == GxB_IMPLEMENTATION_MINOR);
  CHECK(number_field(GrB_GLOBAL, GrB_LIBRARY_VER_PATCH) == GxB_IMPLEMENTATION_SUB);
  CHECK(number_field(GrB_GLOBAL, GrB_API_VER_MAJOR) == GRB_VERSION);
  CHECK(number_field(GrB_GLOBAL, GrB_API_VER_MINOR) == GRB_SUBVERSION);
  CHECK(number_field(GrB_GLOBAL, GrB_API_VER_PATCH) == 0);
  CHECK(number_field(GrB_GLOBAL, GrB_BLOCKING_MODE) == GrB_NONBLOCKING);
  CHECK(number_field(GrB_GLOBAL, GxB_DIOID_BACKEND) == GxB_DIOID_CPU);
  CHECK_OK(GrB_set(GrB_GLOBAL, GxB_DIOID_CPU, GxB_DIOID_BACKEND));
  CHECK(GrB_set(GrB_GLOBAL, 9, GxB_DIOID_BACKEND) == GrB_INVALID_VALUE);
  CHECK(GrB_set(GrB_GLOBAL, GrB_BLOCKING, GrB_BLOCKING_MODE) == GrB_INVALID_VALUE);
  int32_t value = 0;
  CHECK(GrB_get(GrB_GLOBAL, &value, GrB_Field(99)) == GrB_INVALID_VALUE);
  CHECK(GrB_get(GrB_GLOBAL, &value, GrB_EL_TYPE_CODE) == GrB_INVALID_VALUE);
}

TEST_CASE("the library starts in blocking mode, and says so") {
  REQUIRE(GrB_init(GrB_BLOCKING) == GrB_SUCCESS);
  int32_t mode = GrB_NONBLOCKING;
  CHECK_OK(GrB_get(GrB_GLOBAL, &mode, GrB_BLOCKING_MODE));
  CHECK(mode == GrB_BLOCKING);
  CHECK_OK(GrB_finalize());
}

TEST_CASE_FIXTURE(Context, "predefined objects have their identifiers as names") {
#define CHECK_NAME(object) CHECK(string_field(object, GrB_NAME) == #object)
  CHECK_NAME(GrB_BOOL);
  CHECK_NAME(GrB_LNOT);
  CHECK_NAME(GrB_BNOT_UINT16);
  CHECK_NAME(GrB_MIN_FP64);
  CHECK_NAME(GrB_LXNOR);
  CHECK_NAME(GrB_TRIL);
  CHECK_NAME(GrB_DIAGINDEX_INT32);
  CHECK_NAME(GrB_VALUEGE_FP32);
  CHECK_NAME(GrB_LOR_MONOID_BOOL);
  CHECK_NAME(GrB_MAX_SECOND_SEMIRING_INT8);
  CHECK(GrB_set(GrB_FP64, "real", GrB_NAME) == GrB_INVALID_VALUE);
  CHECK(GrB_set(GrB_MIN_FP64, "least", GrB_NAME) == GrB_INVALID_VALUE);
}

TEST_CASE_FIXTURE(Context, "a collection may be renamed, and a type or operator named once") {
  GrB_Matrix A = matrix(GrB_FP32, 2, 2);
  CHECK(string_field(A, GrB_NAME).empty());
  const std::string long_name(1000, 'a');
  CHECK_OK(GrB_set(A, "first", GrB_NAME));
  CHECK_OK(GrB_set(A, long_name.c_str(), GrB_NAME));
  CHECK_OK(GrB_transpose(A, nullptr, nullptr, matrix(GrB_FP32, 2, 2, {{0, 1, 1}}), nullptr));
  CHECK(string_field(A, GrB_NAME) == long_name);

  GrB_Type type = user_type(24);
  GrB_Monoid& monoid = own<GrB_Monoid>();
  CHECK_OK(GrB_Monoid_new(&monoid, GrB_BOR_INT32, 0));
  CHECK(string_field(type, GrB_NAME).empty());
  CHECK_OK(GrB_set(type, "Point", GrB_NAME));
  CHECK_OK(GrB_set(monoid, "union", GrB_NAME));
  CHECK(GrB_set(type, "Other", GrB_NAME) == GrB_ALREADY_SET);
  CHECK(GrB_set(monoid, "other", GrB_NAME) == GrB_ALREADY_SET);
  CHECK(string_field(vector(type, 1), GrB_EL_TYPE_STRING) == "Point");
  CHECK(number_field(scalar(type), GrB_EL_TYPE_CODE) == GrB_UDT_CODE);
  size_t size = 0;
  CHECK_OK(GrB_get(type, &size, GrB_SIZE));
  CHECK(size == 24);
}

TEST_CASE_FIXTURE(Context, "the types of collections and operators") {
  CHECK(number_field(GrB_UINT16, GrB_EL_TYPE_CODE) == GrB_UINT16_CODE);
  CHECK(string_field(matrix(GrB_INT64, 1, 1), GrB_EL_TYPE_STRING) == "GrB_INT64");
  CHECK(number_field(GrB_LT_FP32, GrB_INP0_TYPE_CODE) == GrB_FP32_CODE);
  CHECK(string_field(GrB_LT_FP32, GrB_INP1_TYPE_STRING) == "GrB_FP32");
  CHECK(number_field(GrB_LT_FP32, GrB_OUTP_TYPE_CODE) == GrB_BOOL_CODE);
  CHECK(string_field(GrB_ABS_INT8, GrB_OUTP_TYPE_STRING) == "GrB_INT8");
  CHECK(number_field(GrB_MAX_MONOID_UINT8, GrB_INP1_TYPE_CODE) == GrB_UINT8_CODE);
  CHECK(number_field(GrB_MIN_PLUS_SEMIRING_FP64, GrB_OUTP_TYPE_CODE) == GrB_FP64_CODE);
  int32_t code = 0;
  CHECK(GrB_get(GrB_ABS_INT8, &code, GrB_INP1_TYPE_CODE) == GrB_NO_VALUE);
  CHECK(GrB_get(GrB_MIN_PLUS_SEMIRING_FP64, &code, GrB_INP0_TYPE_CODE) == GrB_NO_VALUE);
  CHECK(GrB_get(GrB_MIN_PLUS_SEMIRING_FP64, &code, GrB_INP1_TYPE_CODE) == GrB_NO_VALUE);
  CHECK(GrB_get(GrB_TRIL, &code, GrB_INP0_TYPE_CODE) == GrB_NO_VALUE);
  CHECK(GrB_set(matrix(GrB_INT64, 1, 1), GrB_FP64_CODE, GrB_EL_TYPE_CODE) == GrB_INVALID_VALUE);

  GrB_Scalar s = scalar(GrB_INT64);
  CHECK_OK(GrB_get(GrB_FP64, s, GrB_EL_TYPE_CODE));
  CHECK_OK(GrB_Scalar_extractElement(&code, s));
  CHECK(code == GrB_FP64_CODE);
}

TEST_CASE_FIXTURE(Context, "a descriptor's fields") {
  CHECK(number_field(GrB_DESC_RSCT1, GrB_OUTP_FIELD) == GrB_REPLACE);
  CHECK(number_field(GrB_DESC_RSCT1, GrB_MASK_FIELD) == GrB_COMP_STRUCTURE);
  CHECK(number_field(GrB_DESC_RSCT1, GrB_INP0_FIELD) == GrB_DEFAULT);
  CHECK(number_field(GrB_DESC_RSCT1, GrB_INP1_FIELD) == GrB_TRAN);
  CHECK(GrB_set(GrB_DESC_R, GrB_TRAN, GrB_INP0_FIELD) == GrB_INVALID_VALUE);

  GrB_Descriptor& desc = own<GrB_Descriptor>();
  CHECK_OK(GrB_Descriptor_new(&desc));
  GrB_Scalar value = scalar(GrB_INT32);
  CHECK(GrB_set(desc, value, GrB_OUTP_FIELD) == GrB_EMPTY_OBJECT);
  CHECK_OK(GrB_Scalar_setElement(value, GrB_REPLACE));
  CHECK_OK(GrB_set(desc, value, GrB_OUTP_FIELD));
  CHECK_OK(GrB_set(desc, GrB_COMP_STRUCTURE, GrB_MASK_FIELD));
  CHECK(GrB_set(desc, GrB_TRAN, GrB_MASK_FIELD) == GrB_INVALID_VALUE);
  GrB_Vector w = vector(GrB_INT32, 2, {{0, 0}});
  CHECK_OK(GrB_assign(w, w, nullptr, 7, GrB_ALL, 2, desc));
  CHECK(entries(w) == "1:7");
  CHECK_OK(GrB_set(desc, GrB_DEFAULT, GrB_MASK_FIELD));
  CHECK(number_field(desc, GrB_MASK_FIELD) == GrB_DEFAULT);
}

TEST_CASE_FIXTURE(Context, "a hint of orientation changes no entry") {
  GrB_Matrix A = matrix(GrB_FP32, 2, 2, {{0, 1, 3}});
  for (const GrB_Orientation hint : {GrB_COLMAJOR, GrB_BOTH, GrB_UNKNOWN, GrB_ROWMAJOR}) {
    CHECK_OK(GrB_set(A, hint, GrB_STORAGE_ORIENTATION_HINT));
    CHECK(entries(A) == "0,1:3");
  }
  CHECK(number_field(A, GrB_STORAGE_ORIENTATION_HINT) == GrB_ROWMAJOR);
  CHECK(GrB_set(A, 9, GrB_STORAGE_ORIENTATION_HINT) == GrB_INVALID_VALUE);
}

TEST_CASE_FIXTURE(Context, "printing shows the name and, from level 2, the entries") {
  const auto printed = [A = matrix(GrB_FP64, 2, 2, {{0, 1, 6.25}})](int level) {
    FILE* file = tmpfile();
    CHECK_OK(GxB_Matrix_fprint(A, "roads", level, file));
    rewind(file);
    std::string text(1000, 0);
    text.resize(fread(text.data(), 1, text.size(), file));
    fclose(file);
    return text;
  };
  CHECK(printed(0).empty());
  CHECK(printed(1).find("roads") != std::string::npos);
  CHECK(printed(1).find("6.25") == std::string::npos);
  CHECK(printed(2).find("6.25") != std::string::npos);
}
