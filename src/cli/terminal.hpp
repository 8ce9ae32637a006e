// What goes to standard error.
#pragma once

#include <dioid/schedule/settings.hpp>

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <string_view>
#include <thread>

namespace dioid::cli {

/// Occupies the standard descriptors that are closed, or a file that is opened later would take the
/// place of one and get its warnings. Using them still fails.
void reserve_standard_descriptors();

/// From now on this process prints no summary, warning or error, as another speaks for it.
void fall_silent();
bool is_silent();

/// One line, like `dioid: warning: text`.
void complain(std::string_view kind, std::string_view text);

/// An observer that prints a line for each step.
std::function<void(const Step&)> tracer();

/// While it lives, a terminal shows the activity and its running time, from the first second on.
class Progress {
 public:
  explicit Progress(std::string activity, bool wanted = true);
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  /// From now on it also shows the share that is done, and an estimate of the time left.
  void note(Count done, Count parts);

 private:
  using Clock = std::chrono::steady_clock;

  void tick();

  std::string activity_;
  std::mutex mutex_;
  std::condition_variable wake_;
  bool finished_ = false;
  Clock::time_point first_part_began_;
  double share_done_ = 0;
  std::thread ticker_;
};

}  // namespace dioid::cli
