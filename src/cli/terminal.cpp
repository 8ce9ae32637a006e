#include "terminal.hpp"

#include <dioid/io/output_file.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cinttypes>
#include <cmath>
#include <cstdio>

namespace dioid::cli {
namespace {

bool silent = false;

std::string rough_time(double seconds) {
  if (seconds < 120) return std::to_string(std::lround(std::ceil(seconds))) + " s";
  if (seconds < 7200) return std::to_string(std::lround(seconds / 60)) + " min";
  return std::to_string(std::lround(seconds / 3600)) + " h";
}

}  // namespace

void reserve_standard_descriptors() {
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) >= 0) continue;
    // A folder, unlike /dev/null, cannot be written when it is opened again as /dev/stderr.
    if (open("/", O_PATH) != descriptor) throw Error("a standard descriptor is closed");
  }
}

void fall_silent() { silent = true; }
bool is_silent() { return silent; }

void complain(std::string_view kind, std::string_view text) {
  if (silent) return;
  std::fprintf(stderr, "dioid: %s: %s\n", std::string(kind).c_str(),
               detail::io::printable_message(text).c_str());
}

std::function<void(const Step&)> tracer() {
  return [number = std::make_shared<Count>(0)](const Step& step) {
    if (*number == 0) {
      std::fputs(
          "  step  operation         frontier         edges  direction  strategy              ms\n",
          stderr);
    }
    const std::string operation(step.operation);
    const std::string direction(step.direction == Direction::automatic ? "-"
                                                                       : to_string(step.direction));
    const std::string strategy(step.strategy == Strategy::automatic ? "-"
                                                                    : to_string(step.strategy));
    std::fprintf(stderr, "%6" PRIu64 "  %-14s %11" PRIu64 " %13" PRIu64 "  %-9s  %-13s %10.3f\n",
                 ++*number, operation.c_str(), step.frontier, step.edges, direction.c_str(),
                 strategy.c_str(), step.seconds * 1e3);
  };
}

Progress::Progress(std::string activity, bool wanted) : activity_(std::move(activity)) {
  if (wanted && isatty(STDERR_FILENO)) ticker_ = std::thread(&Progress::tick, this);
}

Progress::~Progress() {
  if (!ticker_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  ticker_.join();
}

void Progress::note(Count done, Count parts) {
  if (!ticker_.joinable()) return;
  const std::lock_guard lock(mutex_);
  if (done == 0) first_part_began_ = Clock::now();
  share_done_ = done < parts ? static_cast<double>(done) / static_cast<double>(parts) : 0;
}

void Progress::tick() {
  std::unique_lock lock(mutex_);
  int width = 0;
  for (int seconds = 1; !wake_.wait_for(lock, std::chrono::seconds(1), [&] { return finished_; });
       ++seconds) {
    std::string line = activity_ + ": " + std::to_string(seconds) + " s";
    if (share_done_ > 0) {
      const std::chrono::duration<double> taken = Clock::now() - first_part_began_;
      line += ", " + std::to_string(static_cast<int>(100 * share_done_)) + " %, about " +
              rough_time(taken.count() * (1 / share_done_ - 1)) + " left";
    }
    width = std::max(width, static_cast<int>(line.size()));
    std::fprintf(stderr, "\r%-*s", width, line.c_str());
  }
  if (width > 0) std::fprintf(stderr, "\r%*s\r", width, "");
}

}  // namespace dioid::cli
