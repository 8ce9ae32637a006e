// Work that runs without the GIL, and that a signal such as Ctrl-C stops.
#pragma once

#include <dioid/schedule/settings.hpp>

#include <nanobind/nanobind.h>

#include <functional>
#include <optional>

namespace dioid::python {

namespace nb = nanobind;

struct CallOptions {
  int threads = 0;
  /// None, or what to call now and then with the parts that are done and all of them. Both are 0
  /// for work that does not count its parts.
  nb::handle progress = nb::none();
};

/// Throws what `work` throws, or what a signal's handler or `progress` raises.
void call_without_gil(const std::function<void()>& work, const CallOptions& options);

template <class Work>
auto without_gil(const Work& work, const CallOptions& options = {}) {
  std::optional<decltype(work())> result;
  call_without_gil([&] { result.emplace(work()); }, options);
  return std::move(*result);
}

}  // namespace dioid::python
