#include <dioid/containers/control_groups.hpp>
#include <dioid/containers/system_memory.hpp>

#include <algorithm>
#include <fstream>
#include <initializer_list>
#include <limits>
#include <string>
#include <string_view>

namespace dioid::detail {
namespace {

/// The total of some lines like "MemAvailable: 5 kB", or zero if there are none.
double bytes_listed(const char* path, std::initializer_list<std::string_view> keys) {
  std::ifstream file(path);
  double total = 0;
  for (std::string key; file >> key;) {
    double kibibytes = 0;
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) file >> kibibytes;
    total += kibibytes * 1024;
    file.ignore(std::numeric_limits<std::streamsize>::max(), '\n');
  }
  return total;
}

double available_bytes() {
  const double in_machine = bytes_listed("/proc/meminfo", {"MemAvailable:", "SwapFree:"});
  const double in_container =
      own_control_groups().memory_left(bytes_listed("/proc/self/status", {"RssAnon:"}));
  return in_machine > 0 ? std::min(in_machine, in_container) : in_container;
}

}  // namespace

double container_limit() { return own_control_groups().memory_limit(); }

bool has_room(std::size_t bytes) {
  constexpr double between_checks = 32 << 20;
  thread_local double unchecked = 0;
  unchecked += static_cast<double>(bytes);
  // The check itself takes small blocks, and so does reporting its failure.
  if (unchecked < between_checks || bytes < 64 << 10) return true;
  // Cleared first, so that a large block of the check's own does not start another.
  unchecked = 0;
  if (memory_sharers * (static_cast<double>(bytes) + between_checks) <= available_bytes())
    return true;
  unchecked = between_checks;
  return false;
}

OutOfMemory no_room_for(std::size_t bytes) {
  const std::string amount =
      bytes >= 2 << 20 ? std::to_string(bytes >> 20) + " MiB" : std::to_string(bytes) + " bytes";
  return OutOfMemory{"out of memory: " + amount + " more are needed"};
}

}  // namespace dioid::detail
