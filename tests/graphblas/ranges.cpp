// SuiteSparse's ranges in place of a list of indices.
#include "fixture.hpp"

namespace {

constexpr GrB_Index range = INT64_MAX;
constexpr GrB_Index stride = INT64_MAX - 1;
constexpr GrB_Index backwards = INT64_MAX - 2;

struct RangeCase {
  GrB_Index kind;
  std::vector<GrB_Index> bounds;
  std::vector<GrB_Index> listed;
};

std::vector<RangeCase> range_cases() {
  return {{range, {2, 5}, {2, 3, 4, 5}},
          {range, {0, 2}, {0, 1, 2}},
          {range, {5, 2}, {}},
          {stride, {1, 8, 3}, {1, 4, 7}},
          {stride, {1, 8, 0}, {}},
          {stride, {4, 8, UINT64_MAX}, {4}},
          {backwards, {8, 1, 3}, {8, 5, 2}},
          {backwards, {2, 0, 1}, {2, 1, 0}},
          {backwards, {1, 8, 3}, {}}};
}

}  // namespace

TEST_CASE_FIXTURE(Context, "a range stands for its list") {
  for (const GrB_Index n : {GrB_Index{9}, GrB_INDEX_MAX}) {
    const auto sample = [&] {
      return matrix(GrB_FP64, n, n, {{1, 4, 1}, {2, 2, 2}, {2, 5, 3}, {4, 7, 4}, {8, 2, 5}});
    };
    for (const RangeCase& given : range_cases()) {
      const GrB_Index size = given.listed.size();
      const auto results = [&](const GrB_Index* at, GrB_Index count) {
        GrB_Matrix part = matrix(GrB_FP64, size, size);
        GrB_Matrix mask = sample();
        CHECK_OK(GrB_extract(part, nullptr, nullptr, mask, at, count, at, count, nullptr));
        std::string all = entries(part);
        for (GrB_Matrix allowed : {mask, GrB_Matrix{}}) {
          GrB_Matrix C = sample();
          CHECK_OK(GrB_assign(C, allowed, nullptr, part, at, count, at, count, GrB_DESC_T0));
          all += " | " + entries(C);
          CHECK_OK(GrB_assign(C, allowed, GrB_PLUS_FP64, 10, at, count, at, count, nullptr));
          all += " | " + entries(C);
        }
        return all;
      };
      CHECK(results(given.bounds.data(), given.kind) ==
            results(size ? given.listed.data() : &size, size));
    }
  }
}

TEST_CASE_FIXTURE(Context, "a range of 2^59 indices costs what its entries do") {
  const GrB_Index n = GrB_INDEX_MAX + 1;
  const GrB_Index odd_downwards[] = {n - 1, 0, 2};
  GrB_Vector u = vector(GrB_FP64, n, {{1, 1}, {2, 2}, {n - 3, 3}});
  GrB_Vector w = vector(GrB_FP64, n / 2);
  CHECK_OK(GrB_extract(w, nullptr, nullptr, u, odd_downwards, backwards, nullptr));
  CHECK(entries(w) == "1:3 " + std::to_string(n / 2 - 1) + ":1");
  const GrB_Index even[] = {0, n - 1, 2};
  CHECK_OK(GrB_assign(u, nullptr, nullptr, w, even, stride, nullptr));
  CHECK(entries(u) == "1:1 2:3 " + std::to_string(n - 3) + ":3 " + std::to_string(n - 2) + ":1");
}

TEST_CASE_FIXTURE(Context, "a range or a count that is too long is refused") {
  GrB_Vector u = vector(GrB_FP64, 9, {{1, 1}});
  const GrB_Index endless[] = {0, UINT64_MAX, 1};
  CHECK(GrB_assign(u, nullptr, nullptr, 2, endless, stride, nullptr) == GrB_INDEX_OUT_OF_BOUNDS);
  CHECK(GrB_assign(u, nullptr, nullptr, 2, endless, UINT64_MAX, nullptr) == GrB_INVALID_VALUE);
  CHECK(entries(u) == "1:1");
}
