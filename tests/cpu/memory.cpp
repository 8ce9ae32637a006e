#include <dioid/containers/system_memory.hpp>
#include <dioid/ops.hpp>

#include <doctest/doctest.h>
#include <sys/sysinfo.h>

#include <array>

namespace dioid::test {

TEST_CASE("there is no room for all of the machine's memory, and still some after asking") {
  struct sysinfo machine {};
  REQUIRE(sysinfo(&machine) == 0);
  CHECK_FALSE(detail::has_room((machine.totalram + machine.totalswap) * machine.mem_unit));
  CHECK(detail::has_room(1));
  CHECK(detail::has_room(40 << 20));
}

TEST_CASE("to_dense refuses a vector that only fits while it is sparse") {
  const Vector<std::array<char, 4096>> sparse(1U << 31);
  CHECK_THROWS_WITH_AS(to_dense(sparse), "out of memory: 8388608 MiB more are needed", OutOfMemory);
}

}  // namespace dioid::test
