// Import, export and serialisation.

#include "fixture.hpp"

#include <array>
#include <fstream>
#include <iterator>

namespace {

struct Arrays {
  std::vector<GrB_Index> indptr, indices;
  std::vector<double> values;
};

struct Transfer : Context {
  GrB_Matrix A = matrix(GrB_FP64, 2, 3, {{0, 0, 1}, {0, 2, 2}, {1, 1, 3}});
  GrB_Matrix C = nullptr;

  /// Imports a 2 x 3 matrix as C.
  GrB_Info import_as(GrB_Format format, const Arrays& a, GrB_Type type = GrB_FP64) {
    GrB_Matrix& made = own<GrB_Matrix>();
    const GrB_Info info =
        GrB_Matrix_import(&made, type, 2, 3, a.indptr.data(), a.indices.data(), a.values.data(),
                          a.indptr.size(), a.indices.size(), a.values.size(), format);
    C = made;
    return info;
  }

  GrB_Info deserialize(const std::vector<char>& bytes, GrB_Type type) {
    GrB_Matrix& made = own<GrB_Matrix>();
    const GrB_Info info = GrB_Matrix_deserialize(&made, type, bytes.data(), bytes.size());
    C = made;
    return info;
  }
};

std::vector<char> serialized(GrB_Matrix A) {
  GrB_Index size = 0;
  CHECK_OK(GrB_Matrix_serializeSize(&size, A));
  std::vector<char> bytes(size);
  CHECK_OK(GrB_Matrix_serialize(bytes.data(), &size, A));
  bytes.resize(size);
  return bytes;
}

std::vector<char> version_1(const std::string& name) {
  std::ifstream file(DIOID_VERSION_1 + name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace

TEST_CASE_FIXTURE(Transfer, "each format has the specification's layout") {
  const std::pair<GrB_Format, Arrays> layouts[] = {
      {GrB_CSR_FORMAT, {{0, 2, 3}, {0, 2, 1}, {1, 2, 3}}},
      {GrB_CSC_FORMAT, {{0, 1, 2, 3}, {0, 1, 0}, {1, 3, 2}}},
      {GrB_COO_FORMAT, {{0, 0, 1}, {0, 2, 1}, {1, 2, 3}}}};
  for (const auto& [format, wanted] : layouts) {
    CHECK_OK(import_as(format, wanted));
    CHECK(entries(C) == entries(A));

    GrB_Index np = 0, ni = 0, nx = 0;
    CHECK_OK(GrB_Matrix_exportSize(&np, &ni, &nx, format, A));
    Arrays a{std::vector<GrB_Index>(np), std::vector<GrB_Index>(ni), std::vector<double>(nx)};
    const auto export_to = [&, as = format](GrB_Index p, GrB_Index i, GrB_Index x) {
      return GrB_Matrix_export(a.indptr.data(), a.indices.data(), a.values.data(), &p, &i, &x, as,
                               A);
    };
    CHECK(export_to(np - 1, ni, nx) == GrB_INSUFFICIENT_SPACE);
    CHECK(export_to(np, ni - 1, nx) == GrB_INSUFFICIENT_SPACE);
    CHECK(export_to(np, ni, nx - 1) == GrB_INSUFFICIENT_SPACE);
    CHECK_OK(export_to(np, ni, nx));
    CHECK(a.indptr == wanted.indptr);
    CHECK(a.indices == wanted.indices);
    CHECK(a.values == wanted.values);
  }
}

TEST_CASE_FIXTURE(Transfer, "an import takes indices in any order") {
  CHECK_OK(import_as(GrB_CSR_FORMAT, {{0, 2, 3}, {2, 0, 1}, {2, 1, 3}}));
  CHECK(entries(C) == entries(A));
}

TEST_CASE_FIXTURE(Transfer, "an import refuses arrays that are no matrix") {
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 1, 2}, {0, 3}, {1, 2}}) == GrB_INDEX_OUT_OF_BOUNDS);
  CHECK(import_as(GrB_CSC_FORMAT, {{0, 1, 2, 2}, {0, 2}, {1, 2}}) == GrB_INDEX_OUT_OF_BOUNDS);
  CHECK(import_as(GrB_COO_FORMAT, {{0, 9}, {0, 1}, {1, 2}}) == GrB_INDEX_OUT_OF_BOUNDS);
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 1, 9}, {0, 1}, {1, 2}}) == GrB_INDEX_OUT_OF_BOUNDS);
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 1, 2}, {0, 1}, {1, 2}}, GrB_FP32) == GrB_DOMAIN_MISMATCH);
  // The specification has no code for these.
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 2, 1}, {0, 1}, {1, 2}}) < 0);
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 2}, {0, 1}, {1, 2}}) < 0);
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 1, 2}, {0, 1}, {1}}) < 0);
  CHECK(import_as(GrB_CSR_FORMAT, {{0, 2, 2}, {1, 1}, {1, 2}}) < 0);
  CHECK(import_as(GrB_COO_FORMAT, {{0}, {0, 1}, {1, 2}}) < 0);
  CHECK(C == nullptr);
}

TEST_CASE_FIXTURE(Transfer, "a serialised matrix knows its type") {
  std::vector<char> bytes = serialized(A);
  CHECK_OK(deserialize(bytes, nullptr));
  CHECK(entries(C) == entries(A));
  CHECK(number_field(C, GrB_EL_TYPE_CODE) == GrB_FP64_CODE);
  CHECK(deserialize(bytes, GrB_INT64) == GrB_DOMAIN_MISMATCH);
  GrB_Index room = bytes.size() - 1;
  CHECK(GrB_Matrix_serialize(bytes.data(), &room, A) == GrB_INSUFFICIENT_SPACE);

  bytes = serialized(matrix(user_type(12), 2, 2));
  CHECK_OK(deserialize(bytes, user_type(12)));
  CHECK(deserialize(bytes, user_type(16)) == GrB_DOMAIN_MISMATCH);
  CHECK(deserialize(bytes, nullptr) == GrB_DOMAIN_MISMATCH);
}

TEST_CASE_FIXTURE(Transfer, "version 1 of the binary format is read and written for good") {
  const std::vector<char> sparse = version_1("sparse.dioid");
  CHECK_OK(deserialize(sparse, GrB_INT16));
  CHECK(entries(C) == "7,500000:-2 7,999999:300 999999,7:5");
  CHECK(serialized(C) == sparse);

  CHECK_OK(deserialize(version_1("graph.dioid"), nullptr));
  CHECK(entries(C) == "0,1:0.5 1,0:0.5 1,1:2 1,2:-3 2,1:-3");

  using Triple = std::array<int32_t, 3>;
  const std::vector<char> huge = version_1("huge.dioid");
  CHECK_OK(deserialize(huge, user_type(sizeof(Triple))));
  Triple value{};
  CHECK_OK(GrB_Matrix_extractElement_UDT(&value, C, GrB_INDEX_MAX, GrB_Index{1} << 40));
  CHECK(value == Triple{1, 2, 3});
  CHECK(serialized(C) == huge);
}

TEST_CASE_FIXTURE(Transfer, "serialised bytes are in proportion to the entries") {
  for (const GrB_Index n : {GrB_Index{5}, GrB_Index{100000}, GrB_INDEX_MAX + 1}) {
    for (GrB_Matrix B : {matrix(GrB_FP32, n, n), matrix(GrB_BOOL, n, 3, {{1, 0, 1}, {n - 1, 2, 1}}),
                         matrix(GrB_UINT8, 4, n, {{0, 0, 1}, {0, n - 1, 0}, {2, 1, 3}})}) {
      CHECK(serialized(B).size() < 200);
      CHECK_OK(deserialize(serialized(B), nullptr));
      CHECK(entries(C) == entries(B));
      CHECK(serialized(C).size() < 200);
    }
  }
}

TEST_CASE_FIXTURE(Transfer, "serialised bytes need no alignment") {
  std::vector<char> bytes = serialized(A);
  GrB_Index size = bytes.size();
  bytes.push_back(0);
  CHECK_OK(GrB_Matrix_serialize(&bytes[1], &size, A));
  GrB_Matrix& copy = own<GrB_Matrix>();
  CHECK_OK(GrB_Matrix_deserialize(&copy, GrB_FP64, &bytes[1], size));
  CHECK(entries(copy) == entries(A));
}

TEST_CASE_FIXTURE(Transfer, "serialised bytes that are cut short or damaged are refused") {
  const std::vector<char> whole = serialized(A);
  for (size_t k = 0; k < whole.size(); ++k) {
    CAPTURE(k);
    if (k > 0)
      CHECK(deserialize({whole.begin(), whole.begin() + k}, nullptr) == GrB_INVALID_OBJECT);
    for (const int flipped : {0x01, 0x80}) {
      std::vector<char> damaged = whole;
      damaged[k] = char(damaged[k] ^ flipped);
      CHECK(deserialize(damaged, nullptr) == GrB_INVALID_OBJECT);
      CHECK(C == nullptr);
    }
  }
}
