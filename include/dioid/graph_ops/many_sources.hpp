// Searches from many sources. They are shared out among the threads. Where their frontiers are too
// small to amortise a step, several run as one search in disjoint copies of the graph.
#pragma once

#include <dioid/graph_ops/jobs.hpp>
#include <dioid/graph_ops/sample.hpp>
#include <dioid/graph_ops/shortest_paths.hpp>

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

namespace dioid {
namespace detail {

/// About how many vertices a search's levels have, up to `enough`, going by the start of a few.
template <class B>
Count level_size(const Matrix<bool, B>& A, std::span<const Index> sources, Count enough) {
  const std::vector<Index> some = sample_indices(sources.size(), 4);
  Vector<bool, B> frontier(A.nrows());
  for (const Index place : some) frontier.set(sources[place], true);
  Vector<bool, B> seen(A.nrows());
  Count widest = 1;
  for (int level = 0; level < 32 && widest < enough && frontier.nvals() > 0; ++level) {
    widest = std::max(widest, frontier.nvals() / some.size());
    assign(seen(structure(frontier)), true);
    vxm(frontier(!structure(seen), replace), any_pair, frontier, A);
  }
  return widest;
}

/// Whether these searches are faster as the rows of one matrix than each alone.
template <class B>
bool has_tiny_levels(const Matrix<bool, B>& A, std::span<const Index> sources) {
  return level_size(A, sources, B::tiny_level()) < B::tiny_level();
}

/// How many searches to run as one.
template <class B>
Count batch_for(const Matrix<bool, B>& A, std::span<const Index> sources) {
  if (sources.size() < 64) return 1;
  const Count filling = B::full_level() / level_size(A, sources, B::full_level());
  const Count affordable = settings().tuning.batch_entries / (A.nrows() + A.nvals());
  const Count least_jobs = RunsJobs<B> ? 4 * job_workers<B>() : 1;
  return std::min({filling, affordable, sources.size() / least_jobs});
}

inline void check_batch(const char* caller, std::optional<Index> batch) {
  if (batch == 0U) throw InvalidArgument(std::string(caller) + ": batch must be at least 1");
}

}  // namespace detail

/// For each vertex, the sum of what `add(sum, edges, roots)` adds into the full vector `sum` for
/// all sources. A call stands for up to `batch` of them: `edges` has that many disjoint copies of
/// the graph, and `roots` has an entry for one source in each. Calls may run side by side.
template <class T, class B, class Add>
Vector<double, B> sum_over_sources(const detail::PathLengths<T, B>& lengths,
                                   std::span<const Index> sources, std::optional<Index> batch,
                                   const Add& add) {
  using namespace detail;
  const Matrix<T, B>& A = lengths.matrix;
  const Index n = A.nrows();
  for (const Index source : sources) check_index(lengths.caller, "vertex", source, n);
  check_batch(lengths.caller, batch);
  const Count wanted = batch ? *batch : batch_for(A.pattern(), sources);
  const Index copies =
      std::max<Count>(std::min<Count>({wanted, sources.size(), no_index / std::max(n, 1U)}), 1);

  Vector<double, B> sums(copies * n, 0.0);
  sum_over_jobs(sums, disjoint_copies(A, copies), divide_up(sources.size(), copies),
                [&](Vector<double, B>& sum, const Matrix<T, B>& M, Count job) {
                  PooledVector<Index> roots;
                  for (Count s = job * copies; s < sources.size() && roots.size() < copies; ++s) {
                    roots.push_back(roots.size() * n + sources[s]);
                  }
                  add(sum, lengths.in(M), vector_at<B>(M.nrows(), roots, true));
                });
  return sum_of_copies(sums, copies);
}

}  // namespace dioid
