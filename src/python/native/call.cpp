#include "call.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <ctime>
#include <exception>

namespace dioid::python {
namespace {

using namespace std::chrono_literals;

/// Python may take 5 ms to hand over the GIL, so it is not asked much more often.
constexpr auto time_between_polls = 100ms;

/// A fraction of the cost of the steady clock, which matters at every allocation.
std::chrono::nanoseconds coarse_time() {
  timespec now{};
  clock_gettime(CLOCK_MONOTONIC_COARSE, &now);
  return std::chrono::seconds(now.tv_sec) + std::chrono::nanoseconds(now.tv_nsec);
}

/// At its exit, Python before 3.14 ends a daemon thread that asks for the GIL by unwinding its
/// stack, which aborts the process from within C++. Such a thread sleeps here instead.
[[gnu::noinline]] void take_gil(PyThreadState* thread) {
  struct Sleeper {
    bool is_unwinding = true;
    ~Sleeper() {
      while (is_unwinding) pause();
    }
  } sleeper;
  PyEval_RestoreThread(thread);
  sleeper.is_unwinding = false;
}

/// Unwinds the work. The Python exception behind it is kept by the call.
struct Stopped {};

class Call;
thread_local Call* current_call = nullptr;

/// The GIL is released for as long as it lives, except while it polls.
class Call {
 public:
  explicit Call(nb::handle progress) : progress_(progress), thread_(PyEval_SaveThread()) {
    current_call = this;
  }
  Call(const Call&) = delete;
  ~Call() {
    current_call = nullptr;
    take_gil(thread_);
  }

  void note_progress(Count done, Count parts) {
    done_ = done;
    parts_ = parts;
  }

  void checkpoint() {
    if (current_call == this && coarse_time() >= next_poll_) poll();
    if (is_stopped_) throw Stopped();
  }

  void run(const std::function<void()>& work) {
    try {
      work();
      if (!progress_.is_none() && !is_stopped_) poll();
    } catch (...) {
      if (!is_stopped_) throw;
    }
    if (is_stopped_) std::rethrow_exception(cause_);
  }

 private:
  void poll() {
    // Python's code may allocate in Dioid, and an exception ends the polls.
    next_poll_ = std::chrono::nanoseconds::max();
    take_gil(thread_);
    try {
      if (PyErr_CheckSignals() != 0) throw nb::python_error();
      if (!progress_.is_none()) progress_(done_.load(), parts_.load());
      next_poll_ = coarse_time() + time_between_polls;
    } catch (const std::exception&) {
      cause_ = std::current_exception();
      is_stopped_ = true;
    }
    thread_ = PyEval_SaveThread();
  }

  nb::handle progress_;
  PyThreadState* thread_;
  std::chrono::nanoseconds next_poll_ = coarse_time() + time_between_polls;
  std::atomic<Count> done_ = 0;
  std::atomic<Count> parts_ = 0;
  std::atomic<bool> is_stopped_ = false;
  std::exception_ptr cause_;
};

}  // namespace

void call_without_gil(const std::function<void()>& work, const CallOptions& options) {
  // The outer call may hold a lock that this one needs.
  if (current_call) {
    throw std::runtime_error(
        "Dioid cannot be called while it reports progress or handles a signal");
  }
  Call call(options.progress);
  const ScopedSettings scope(
      {.threads = options.threads,
       .progress = [&](Count done, Count parts) { call.note_progress(done, parts); },
       .checkpoint = [&] { call.checkpoint(); }});
  call.run(work);
}

}  // namespace dioid::python
