// Parallelism across jobs on one matrix, for jobs whose own steps may be too small to share among
// threads. Where the back end runs jobs, enough of them run side by side with a thread each.
// Otherwise, and under an observer, they run in turn on the caller's thread.
#pragma once

#include <dioid/ops/assign.hpp>
#include <dioid/ops/stack.hpp>

#include <mutex>
#include <vector>

namespace dioid {
namespace detail {

template <class T>
std::shared_ptr<const T> with_own_count(const std::shared_ptr<const T>& shared) {
  if (!shared) return nullptr;
  return {make_pooled<std::shared_ptr<const T>>(shared), shared.get()};
}

/// The same storage under reference counts of its own. Every operation changes those, and shared
/// ones would move between the cores' caches each time.
template <class T, class B>
Matrix<T, B> own_handle(const Matrix<T, B>& A) {
  const Csr<T, B> rows = Access::data(A).by_rows();
  return Matrix<T, B>(
      Csr<T, B>{with_own_count(rows.sparsity), with_own_count(rows.stored), rows.uniform});
}

/// Whether each of some threads may hold arrays of this many elements.
inline bool affords(Count workers, Count elements) {
  return workers * elements <= 16 * settings().tuning.batch_entries;
}

/// The jobs that can run side by side.
template <class B>
Count job_workers() {
  if constexpr (RunsJobs<B>) {
    return settings().observer ? 1 : B::job_workers();
  } else {
    return 1;
  }
}

/// The threads for jobs with vectors of a size. Each needs a second job to even out the load.
template <class B>
int workers_for_jobs(Count jobs, Index size) {
  const Count workers = job_workers<B>();
  return jobs >= 2 * workers && affords(workers, size) ? static_cast<int>(workers) : 1;
}

/// Calls `run(A, job, worker)` for each job.
template <class T, class B, class Run>
void run_jobs(const Matrix<T, B>& A, Count jobs, int workers, const Run& run) {
  if constexpr (RunsJobs<B>) {
    if (workers > 1) {
      Settings each = settings();
      each.threads = 1;
      return B::run_jobs(jobs, workers, [&](Count job, int worker) {
        const ScopedSettings scope(each);
        run(own_handle(A), job, worker);
      });
    }
  }
  for (Count job = 0; job < jobs; ++job) run(A, job, 0);
}

/// While it lives, this thread's `sum_over_jobs` does one of some parts of the jobs, and other
/// processes do the others.
struct JobSharing {
  using Add = void (*)(std::byte* sums, const std::byte* terms, Count count);
  /// Replaces each process's array by the sum of all.
  using AddUp = std::function<void(std::byte* array, Count size, std::size_t value_bytes, Add)>;

  JobSharing(Count own, Count all, AddUp sum) : part(own), parts(all), add_up(std::move(sum)) {
    current = this;
  }
  JobSharing(const JobSharing&) = delete;
  ~JobSharing() { current = nullptr; }

  template <class S, class B>
  Vector<S, B> sum_of_all(const Vector<S, B>& own) const {
    std::vector<S> values = download<B>(Access::data(own).by_index(), own.size());
    add_up(reinterpret_cast<std::byte*>(values.data()), values.size(), sizeof(S),
           [](std::byte* sums, const std::byte* terms, Count count) {
             S* out = reinterpret_cast<S*>(sums);
             std::transform(out, out + count, reinterpret_cast<const S*>(terms), out, op::plus);
           });
    return from_dense<B>(values);
  }

  static inline thread_local const JobSharing* current = nullptr;
  Count part;
  Count parts;
  AddUp add_up;
};

/// Tells the settings' `progress` of each job that ends.
class JobCounter {
 public:
  explicit JobCounter(Count jobs) : jobs_(jobs) {
    if (report_) report_(0, jobs_);
  }

  void count_one() {
    if (!report_) return;
    const std::lock_guard lock(mutex_);
    report_(++done_, jobs_);
  }

 private:
  const std::function<void(Count, Count)>& report_ = settings().progress;
  std::mutex mutex_;
  Count jobs_;
  Count done_ = 0;
};

}  // namespace detail

/// Calls `add(sum, A, job)`, which runs operations on A to add something into `sum`, for each job
/// below `jobs`. In the end all of it is in `total`.
template <class S, class T, class B, class Add>
void sum_over_jobs(Vector<S, B>& total, const Matrix<T, B>& A, Count jobs, const Add& add) {
  const detail::JobSharing* sharing = detail::JobSharing::current;
  const Count first = sharing ? sharing->part : 0;
  const Count step = sharing ? sharing->parts : 1;
  const Count own_jobs = (jobs + step - 1 - first) / step;
  if (first > 0) total = Vector<S, B>(total.size(), S{});

  const int workers = detail::workers_for_jobs<B>(own_jobs, total.size());
  std::vector<Vector<S, B>> sums;
  while (static_cast<int>(sums.size()) < workers - 1) sums.emplace_back(total.size(), S{});
  detail::JobCounter counter(own_jobs);
  detail::run_jobs(A, own_jobs, workers, [&](const Matrix<T, B>& own, Count job, int worker) {
    add(worker == 0 ? total : sums[worker - 1], own, first + job * step);
    counter.count_one();
  });
  for (const Vector<S, B>& sum : sums) assign(total, op::plus, sum);
  if (sharing) total = sharing->sum_of_all(total);
}

/// Sets w(i) to `make(A, i)`, a value on the host, for each entry i of `which`.
template <class S, class U, class T, class B, class Make>
void assign_over_jobs(Vector<S, B>& w, const Vector<U, B>& which, const Matrix<T, B>& A,
                      const Make& make) {
  detail::check_size("assign_over_jobs", "the vector of jobs", which.size(), w.size());
  const std::vector<Index> jobs = extract_tuples(which).indices;
  const detail::Buffer<S, typename B::Host> results(jobs.size());
  detail::run_jobs(A, jobs.size(), detail::workers_for_jobs<B>(jobs.size(), A.ncols()),
                   [&](const Matrix<T, B>& own, Count job, int /*worker*/) {
                     results.data()[job] = make(own, jobs[job]);
                   });
  Vector<S, B> made(w.size());
  build(made, jobs, std::span<const S>(results.data(), jobs.size()), op::second);
  assign(w, op::second, made);
}

/// Sets each row i of C to the vector `make(A, i)`.
template <class S, class T, class B, class Make>
void stack_over_jobs(Matrix<S, B>& C, const Matrix<T, B>& A, const Make& make) {
  std::vector<Vector<S, B>> rows(C.nrows());
  detail::run_jobs(A, C.nrows(), detail::workers_for_jobs<B>(C.nrows(), C.ncols()),
                   [&](const Matrix<T, B>& own, Count i, int /*worker*/) {
                     rows[i] = make(own, static_cast<Index>(i));
                   });
  C = detail::stacked("stack_over_jobs", rows, C.ncols());
}

}  // namespace dioid
