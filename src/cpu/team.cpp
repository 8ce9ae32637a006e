#include <dioid/containers/bits.hpp>
#include <dioid/containers/control_groups.hpp>
#include <dioid/cpu/team.hpp>
#include <dioid/schedule/settings.hpp>

#include <omp.h>
#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cmath>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <utility>

namespace dioid::detail::cpu {
namespace {

using Clock = std::chrono::steady_clock;
using std::chrono::microseconds;

/// Set in the child of a fork if OpenMP there would wait for threads that only the parent has.
bool threads_are_lost = false;

// LLVM's runtime starts afresh in a child. GCC's keeps idle threads for each thread that has led a
// team, so those of the one that forks are ended first. Parent and child start new ones when they
// need them. That cannot be done from within a parallel region.
#ifndef KMP_VERSION_MAJOR
thread_local bool team_has_ended = false;

void end_team_before_fork() {
  team_has_ended = !threads_are_lost && omp_pause_resource_all(omp_pause_soft) == 0;
}

void note_threads_in_child() { threads_are_lost = !team_has_ended; }

[[maybe_unused]] const int fork_handlers =
    pthread_atfork(end_team_before_fork, nullptr, note_threads_in_child);
#endif

/// What OpenMP offers if nobody has chosen a number; 0 if its variable has.
const int unchosen_threads = [] {
  const char* chosen = std::getenv("OMP_NUM_THREADS");
  return chosen && *chosen ? 0 : omp_get_num_procs();
}();

/// Threads beyond a CPU quota only make the kernel stop all of them for part of each period.
int default_threads() {
  const int offered = omp_get_max_threads();
  if (offered != unchosen_threads) return offered;
  const double quota = own_control_groups().processors();
  return quota < offered ? static_cast<int>(std::ceil(quota)) : offered;
}

/// Notices when the team loses more time at its barriers than it saves, as it does beside a busy
/// process or with more threads than cores. Short steps then stay on one thread for a while.
class Crowding {
 public:
  bool holds_at(Clock::time_point now) const { return now < until_; }

  /// A task this long is worth a thread even if the team must wait for a time slice.
  static constexpr microseconds long_task{500};

  void record(Clock::duration saved, Clock::time_point now) {
    credit_ = std::min<Clock::duration>(credit_ + saved, most_credit);
    if (credit_ == most_credit) patience_ = 1;
    if (credit_.count() >= 0) return;
    // One stall may be chance. Each further one doubles the wait before the next try.
    until_ = now + std::min<Clock::duration>(patience_ * -credit_, std::chrono::seconds(1));
    patience_ = std::min(2 * patience_, 64);
    credit_ = most_credit / 4;
  }

 private:
  static constexpr microseconds most_credit{4000};
  Clock::duration credit_ = most_credit;
  Clock::time_point until_;
  int patience_ = 1;
};

thread_local Crowding crowding;

/// Runs the tasks from `first` on, and returns how long they would have taken on one thread.
Clock::duration run_on_team(std::size_t first, std::size_t tasks, int workers,
                            TaskFunction function, const void* context) {
  std::atomic<std::size_t> claimed = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
  Clock::duration alone{};
  // Always the whole team: GCC's runtime ends the threads that a smaller one leaves out.
#pragma omp parallel num_threads(std::max(workers, thread_count()))
  {
    const int worker = omp_get_thread_num();
    const std::size_t team = std::min(omp_get_num_threads(), workers);
    const Clock::time_point start = worker == 0 ? Clock::now() : Clock::time_point{};
    std::size_t done = 0;
    try {
      for (std::size_t task = first + worker; worker < workers && task < tasks && !failed; ++done) {
        pass_checkpoint();
        function(context, task, worker);
        task = tasks > first + team ? first + team + claimed++ : tasks;
      }
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
    if (worker == 0 && done > 0) alone = (Clock::now() - start) * (tasks - first) / done;
  }
  if (failure) std::rethrow_exception(failure);
  return alone;
}

/// What enough cores would have saved so far, while a span is measured.
struct Savings {
  Clock::duration total{};
  bool is_in_task = false;
};

thread_local Savings* savings = nullptr;

void run_timed(std::size_t tasks, int workers, TaskFunction function, const void* context) {
  const bool is_nested = std::exchange(savings->is_in_task, true);
  Clock::duration sum{};
  Clock::duration longest{};
  for (std::size_t task = 0; task < tasks; ++task) {
    const Clock::time_point start = Clock::now();
    function(context, task, is_nested ? 0 : static_cast<int>(task % workers));
    const Clock::duration taken = Clock::now() - start;
    sum += taken;
    longest = std::max(longest, taken);
  }
  if (!is_nested) savings->total += sum - std::max(longest, sum / workers);
  savings->is_in_task = is_nested;
}

/// Calls `body(first, count)` on parts of a block.
template <class Body>
void share_bytes(std::size_t bytes, const Body& body) {
  if (bytes < shared_bytes) return body(0, bytes);
  constexpr Count line = 64;
  Ranges(divide_up(bytes, line)).run([&](std::size_t, Count first, Count last) {
    if (first < last) body(first * line, std::min<Count>(last * line, bytes) - first * line);
  });
}

}  // namespace

int thread_count() {
  if (threads_are_lost) return 1;
  return settings().threads > 0 ? settings().threads : default_threads();
}

int workers_for(Count work) {
  const Count grain = settings().tuning.grain;
  if (work < 2 * grain) return 1;
  return static_cast<int>(std::min<Count>(thread_count(), work / grain));
}

Ranges::Ranges(Count size, Count weight)
    : size_(size), step_(size), workers_(workers_for(size * weight)) {
  if (workers_ == 1) return;
  const Tuning& tuning = settings().tuning;
  const Count rounds = size * weight / (16 * tuning.grain * workers_);
  count_ = workers_ * std::clamp<Count>(rounds, 1, tuning.tasks_per_thread);
  step_ = divide_up(size, count_);
}

void run_tasks(std::size_t tasks, int workers, TaskFunction function, const void* context) {
  std::size_t first = 0;
  if (workers > 1 && tasks > 1 && !threads_are_lost) {
    if (savings) return run_timed(tasks, workers, function, context);
    Clock::time_point start = Clock::now();
    const bool crowded = settings().tuning.yield_when_crowded && crowding.holds_at(start);
    Clock::time_point before = start;
    if (crowded) {
      function(context, first++, 0);
      start = Clock::now();
    }
    if (!crowded || (start - before > Crowding::long_task && tasks > 2)) {
      const Clock::duration alone = run_on_team(first, tasks, workers, function, context);
      const Clock::time_point end = Clock::now();
      return crowding.record(alone - (end - start), end);
    }
  }
  for (std::size_t task = first; task < tasks; ++task) {
    pass_checkpoint();
    function(context, task, 0);
  }
}

double measure_span(const std::function<void()>& work) {
  Savings saved;
  struct Scope {
    Savings* outer;
    ~Scope() { savings = outer; }
  } const scope{std::exchange(savings, &saved)};
  const Clock::time_point start = Clock::now();
  work();
  return std::chrono::duration<double>(Clock::now() - start - saved.total).count();
}

void copy_bytes(void* to, const void* from, std::size_t bytes) {
  share_bytes(bytes, [=](Count first, Count count) {
    std::memcpy(static_cast<char*>(to) + first, static_cast<const char*>(from) + first, count);
  });
}

void clear_bytes(void* block, std::size_t bytes) {
  share_bytes(bytes, [=](Count first, Count count) {
    std::memset(static_cast<char*>(block) + first, 0, count);
  });
}

}  // namespace dioid::detail::cpu
