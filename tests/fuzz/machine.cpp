// The fuzzer's stand-in for the machine. One thread and one process number make each run
// repeatable, and a small memory makes a header that claims too much fail at once.

#include <dioid/algebra/error.hpp>
#include <dioid/cpu/team.hpp>
#include <dioid/io/raw_array.hpp>
#include <dioid/schedule/settings.hpp>

#include <unistd.h>

#include "memory.hpp"

extern "C" pid_t getpid() noexcept { return 1; }

namespace dioid::detail {

const Settings default_settings;
thread_local constinit const Settings* current_settings = &default_settings;

int cpu::thread_count() { return 1; }

cpu::Ranges::Ranges(Count size, Count /*weight*/) : size_(size), step_(size), workers_(1) {}

void cpu::run_tasks(std::size_t tasks, int, TaskFunction function, const void* context) {
  for (std::size_t task = 0; task < tasks; ++task) function(context, task, 0);
}

void io::require_memory(double bytes, const std::string& what) {
  if (bytes > 2 << 20) throw OutOfMemory("not enough memory for " + what);
}

void* io::reallocate(void* memory, std::size_t bytes) {
  require_memory(double(bytes), "an array");
  return std::realloc(memory, bytes);
}

}  // namespace dioid::detail
