#pragma once

#include <doctest/doctest.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "overloads.hpp"

#define CHECK_OK(call) CHECK((call) == GrB_SUCCESS)

/// Starts the library for one test, and owns the objects that the test makes.
class Context {
 public:
  struct Entry {
    GrB_Index i, j;
    double value;
  };

  Context() { REQUIRE(GrB_init(GrB_NONBLOCKING) == GrB_SUCCESS); }
  Context(const Context&) = delete;
  ~Context() {
    while (!owned_.empty()) owned_.pop_back();
    GrB_finalize();
  }

  /// A place for a handle, which is freed at the end of the test.
  template <class Handle>
  Handle& own() {
    const std::shared_ptr<Handle> place(new Handle(), [](Handle* handle) {
      GrB_free(handle);
      delete handle;
    });
    owned_.push_back(place);
    return *place;
  }

  GrB_Matrix matrix(GrB_Type type, GrB_Index rows, GrB_Index cols,
                    const std::vector<Entry>& entries = {}) {
    GrB_Matrix& A = own<GrB_Matrix>();
    REQUIRE(GrB_Matrix_new(&A, type, rows, cols) == GrB_SUCCESS);
    for (const Entry& e : entries) CHECK_OK(GrB_Matrix_setElement(A, e.value, e.i, e.j));
    return A;
  }

  GrB_Vector vector(GrB_Type type, GrB_Index size,
                    const std::map<GrB_Index, double>& entries = {}) {
    GrB_Vector& v = own<GrB_Vector>();
    REQUIRE(GrB_Vector_new(&v, type, size) == GrB_SUCCESS);
    for (const auto& [i, value] : entries) CHECK_OK(GrB_Vector_setElement(v, value, i));
    return v;
  }

  GrB_Scalar scalar(GrB_Type type) {
    GrB_Scalar& s = own<GrB_Scalar>();
    REQUIRE(GrB_Scalar_new(&s, type) == GrB_SUCCESS);
    return s;
  }

  GrB_Type user_type(size_t size) {
    GrB_Type& type = own<GrB_Type>();
    REQUIRE(GrB_Type_new(&type, size) == GrB_SUCCESS);
    return type;
  }

 private:
  std::vector<std::shared_ptr<void>> owned_;
};

namespace fixture {

using Position = std::pair<GrB_Index, GrB_Index>;

inline std::string list(const std::map<Position, double>& entries, bool with_column) {
  std::string text;
  for (const auto& [at, value] : entries) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.9g", value);
    text += (text.empty() ? "" : " ") + std::to_string(at.first) +
            (with_column ? "," + std::to_string(at.second) : "") + ":" + digits;
  }
  return text;
}

}  // namespace fixture

/// Such as "0,1:2.5 1,1:3", in order of position.
inline std::string entries(GrB_Matrix A) {
  GrB_Index n = 0;
  CHECK_OK(GrB_Matrix_nvals(&n, A));
  std::vector<GrB_Index> rows(n + 1), cols(n + 1);
  std::vector<double> values(n + 1);
  CHECK_OK(GrB_Matrix_extractTuples(rows.data(), cols.data(), values.data(), &n, A));
  std::map<fixture::Position, double> sorted;
  for (GrB_Index k = 0; k < n; ++k) sorted[{rows[k], cols[k]}] = values[k];
  return fixture::list(sorted, true);
}

/// Such as "0:2.5 1:3".
inline std::string entries(GrB_Vector v) {
  GrB_Index n = 0;
  CHECK_OK(GrB_Vector_nvals(&n, v));
  std::vector<GrB_Index> indices(n + 1);
  std::vector<double> values(n + 1);
  CHECK_OK(GrB_Vector_extractTuples(indices.data(), values.data(), &n, v));
  std::map<fixture::Position, double> sorted;
  for (GrB_Index k = 0; k < n; ++k) sorted[{indices[k], 0}] = values[k];
  return fixture::list(sorted, false);
}

template <class Handle>
int32_t number_field(Handle object, GrB_Field field) {
  int32_t value = -1;
  CHECK_OK(GrB_get(object, &value, field));
  return value;
}

template <class Handle>
std::string string_field(Handle object, GrB_Field field) {
  size_t size = 0;
  REQUIRE(GrB_get(object, &size, field) == GrB_SUCCESS);
  std::vector<char> text(size);
  REQUIRE(GrB_get(object, text.data(), field) == GrB_SUCCESS);
  return text.data();
}
