#pragma once

#include <dioid/schedule/tuning.hpp>

#include <functional>
#include <string_view>
#include <utility>

namespace dioid {

/// How a vector-matrix product runs.
enum class Direction {
  automatic,
  push,  ///< from the vector's entries along their rows (SpMSpV)
  pull,  ///< into each output that the mask allows (SpMV)
};

/// How rows are shared among threads.
enum class Strategy {
  automatic,
  thread_mapped,  ///< static: the same number of whole rows for each thread
  grouped,        ///< by degree: short rows go to one thread each, long ones to several
  merge_input,    ///< merge-based, over the input rows
  merge_output,   ///< merge-based, over the edges
};

/// The word that the program's options and trace use.
std::string_view to_string(Direction direction);
std::string_view to_string(Strategy strategy);

/// One product, as an observer sees it.
struct Step {
  std::string_view operation;
  /// Entries of the input vector, or of the mask or left operand of a matrix product.
  Count frontier = 0;
  Count edges = 0;
  Direction direction = Direction::automatic;
  Strategy strategy = Strategy::automatic;
  double seconds = 0;
};

/// What a user may override or watch.
struct Settings {
  Direction direction = Direction::automatic;
  Strategy strategy = Strategy::automatic;
  /// Whether a product may skip the terms that cannot change its sum, as under `op::any`.
  bool idempotence = true;
  /// CPU threads; 0 leaves the number to OpenMP.
  int threads = 0;
  Tuning tuning = {};
  /// Called after each product, on the thread that started it.
  std::function<void(const Step&)> observer = {};
  /// Called as work from many sources goes on, with the parts that are done and all of them. Calls
  /// may come from any thread, one at a time. An exception ends the work.
  std::function<void(Count done, Count parts)> progress = {};
  /// Called at each allocation and each batch of rows, and so it must be quick. Calls may come from
  /// several threads at once. To end the work it throws, then and at each later call.
  std::function<void()> checkpoint = {};
};

namespace detail {
extern const Settings default_settings;
extern thread_local constinit const Settings* current_settings;
}  // namespace detail

/// The settings of the calling thread.
inline const Settings& settings() { return *detail::current_settings; }

namespace detail {
inline void pass_checkpoint() {
  if (settings().checkpoint) settings().checkpoint();
}
}  // namespace detail

/// Puts settings in force on the calling thread until the end of the scope.
class ScopedSettings {
 public:
  explicit ScopedSettings(Settings settings);
  ~ScopedSettings() { detail::current_settings = outer_; }
  ScopedSettings(const ScopedSettings&) = delete;
  ScopedSettings& operator=(const ScopedSettings&) = delete;

 private:
  Settings settings_;
  const Settings* outer_;
};

}  // namespace dioid
