// The CUDA back end, watched through the simulator's counters.

#include <gpusim.hpp>

#include "fixture.hpp"

namespace {

/// A cycle, along which each product moves a walker by one edge of length 2.
struct Cycle : Context {
  static constexpr GrB_Index n = 5000;

  Cycle() {
    for (GrB_Index i = 0; i < n; ++i) GrB_Matrix_setElement(A, 2, i, (i + 1) % n);
    REQUIRE(GrB_set(GrB_GLOBAL, GxB_DIOID_CUDA, GxB_DIOID_BACKEND) == GrB_SUCCESS);
    gpusim::reset_counters();
  }

  GrB_Info advance(GrB_Vector u, GrB_Semiring semiring = GrB_MIN_PLUS_SEMIRING_FP64) const {
    return GrB_vxm(u, nullptr, nullptr, semiring, u, A, nullptr);
  }

  GrB_Matrix A = matrix(GrB_FP64, n, n);
  GrB_Vector walker = vector(GrB_FP64, n, {{0, 0}});
};

}  // namespace

TEST_CASE_FIXTURE(Cycle, "each product runs on the GPU, until the CPU is chosen again") {
  GrB_Semiring min_plus = GrB_MIN_PLUS_SEMIRING_FP64;
  const auto launches = [](GrB_Info info) {
    CHECK(info == GrB_SUCCESS);
    const auto count = gpusim::counters().launches;
    gpusim::reset_counters();
    return count;
  };
  CHECK(number_field(GrB_GLOBAL, GxB_DIOID_BACKEND) == GxB_DIOID_CUDA);
  CHECK(launches(advance(walker)) > 0);
  CHECK(launches(GrB_mxv(walker, nullptr, nullptr, min_plus, A, walker, GrB_DESC_T0)) > 0);
  CHECK(launches(GrB_mxm(A, nullptr, nullptr, min_plus, A, A, nullptr)) > 0);
  CHECK_OK(GrB_set(GrB_GLOBAL, GxB_DIOID_CPU, GxB_DIOID_BACKEND));
  CHECK(entries(walker) == "2:4");
  CHECK_OK(advance(walker));
  gpusim::reset_counters();
  CHECK(launches(advance(walker)) == 0);
  CHECK(entries(walker) == "6:12");
}

TEST_CASE_FIXTURE(Cycle, "objects stay on the GPU between calls") {
  GrB_Vector everyone = vector(GrB_FP64, n);
  CHECK_OK(GrB_assign(everyone, nullptr, nullptr, 0, GrB_ALL, n, nullptr));
  CHECK_OK(GrB_Vector_setElement(everyone, 1, 0));
  CHECK_OK(advance(everyone));
  CHECK(gpusim::counters().bytes_to_device > n);
  gpusim::reset_counters();
  for (int step = 0; step < 5; ++step) CHECK_OK(advance(everyone));
  CHECK(gpusim::counters().bytes_to_device + gpusim::counters().bytes_to_host < n);
  double distance = 0;
  CHECK_OK(GrB_Vector_extractElement(&distance, everyone, 6));
  CHECK(distance == 13);
}

TEST_CASE_FIXTURE(Cycle, "a change on the host reaches the GPU") {
  CHECK_OK(advance(walker));
  CHECK_OK(GrB_Matrix_setElement(A, 5, 1, 9));
  CHECK_OK(GrB_Vector_setElement(walker, 1, 20));
  CHECK_OK(advance(walker));
  CHECK(entries(walker) == "2:4 9:7 21:3");
}

TEST_CASE_FIXTURE(Cycle, "a user's function runs on the CPU") {
  GrB_BinaryOp& detour = own<GrB_BinaryOp>();
  GrB_Semiring& semiring = own<GrB_Semiring>();
  const auto function = [](void* z, const void* x, const void* y) {
    *static_cast<double*>(z) = *static_cast<const double*>(x) + 10 * *static_cast<const double*>(y);
  };
  CHECK_OK(GrB_BinaryOp_new(&detour, function, GrB_FP64, GrB_FP64, GrB_FP64));
  CHECK_OK(GrB_Semiring_new(&semiring, GrB_MIN_MONOID_FP64, detour));
  CHECK_OK(advance(walker));
  CHECK_OK(advance(walker, semiring));
  CHECK_OK(advance(walker));
  CHECK(entries(walker) == "3:24");
}

TEST_CASE_FIXTURE(Cycle, "a full GPU gives GrB_OUT_OF_MEMORY and keeps the inputs") {
  GrB_Matrix square = matrix(GrB_FP64, n, n);
  gpusim::fail_allocations(0, UINT32_MAX);
  const GrB_Info info =
      GrB_mxm(square, nullptr, nullptr, GrB_MIN_PLUS_SEMIRING_FP64, A, A, nullptr);
  gpusim::fail_allocations(0, 0);
  CHECK(info == GrB_OUT_OF_MEMORY);
  CHECK_OK(advance(walker));
  CHECK(entries(walker) == "1:2");
}

TEST_CASE_FIXTURE(Cycle, "GrB_wait and the blocking mode leave the GPU nothing to do") {
  // Each result is new, since freeing an old one would wait too.
  GrB_Vector result = nullptr;
  const auto start_work = [&] {
    result = vector(GrB_INT64, n);
    CHECK_OK(GrB_apply(result, nullptr, nullptr, GrB_ROWINDEX_INT64, walker, 0, nullptr));
  };
  const auto waits_in = [&](GrB_WaitMode mode) {
    gpusim::reset_counters();
    CHECK_OK(GrB_wait(result, mode));
    return gpusim::counters().synchronisations;
  };
  CHECK_OK(advance(walker));
  for (const GrB_WaitMode mode : {GrB_COMPLETE, GrB_MATERIALIZE}) {
    start_work();
    CHECK(waits_in(mode) > 0);
    CHECK(waits_in(mode) == 0);
  }
  CHECK_OK(GrB_finalize());
  CHECK_OK(GrB_init(GrB_BLOCKING));
  CHECK_OK(GrB_set(GrB_GLOBAL, GxB_DIOID_CUDA, GxB_DIOID_BACKEND));
  start_work();
  CHECK(number_field(result, GxB_DIOID_BACKEND) == GxB_DIOID_CUDA);
  CHECK(waits_in(GrB_COMPLETE) == 0);
}

TEST_CASE("DIOID_BACKEND chooses the back end") {
  setenv("DIOID_BACKEND", "cuda", 1);
  const Context context;
  unsetenv("DIOID_BACKEND");
  CHECK(number_field(GrB_GLOBAL, GxB_DIOID_BACKEND) == GxB_DIOID_CUDA);
}
