// Many breadth-first searches at once, each in one bit of a word (Then and others, "The more the
// merrier: efficient multi-source graph traversal", 2014). Searches that reach a vertex at the same
// level share all work on it, and no depth is stored.
#pragma once

#include <dioid/algebra/graphblas_operators.hpp>
#include <dioid/ops/assign.hpp>
#include <dioid/ops/build.hpp>
#include <dioid/ops/elementwise.hpp>
#include <dioid/ops/lookup.hpp>
#include <dioid/ops/relax.hpp>

#include <span>
#include <vector>

namespace dioid {

/// Bit s stands for the search from `sources[s]`.
using SearchSet = std::uint64_t;
inline constexpr Index searches_at_once = 64;

DIOID_FUNCTION inline Index count_searches(SearchSet searches) {
  return detail::count_ones(searches);
}

/// Searches from up to `searches_at_once` sources, which advance a level at a time.
template <class Backend = Cpu>
class SearchesAtOnce {
 public:
  template <class T>
  SearchesAtOnce(const Matrix<T, Backend>& A, std::span<const Index> sources)
      : edges_(A.pattern()), reached_(A.nrows()), seen_(A.nrows()) {
    detail::check_size("SearchesAtOnce", "the matrix", detail::shape_of(A), {A.nrows(), A.nrows()});
    if (sources.size() > searches_at_once) {
      throw InvalidArgument("SearchesAtOnce: there may be at most 64 sources");
    }
    std::vector<SearchSet> own(sources.size());
    for (Count s = 0; s < own.size(); ++s) everyone_ |= own[s] = SearchSet{1} << s;
    build(reached_, sources, own, op::bit_or);
    seen_ = reached_;
  }

  /// The searches that have first reached each vertex at this level. It is empty once all have
  /// ended.
  const Vector<SearchSet, Backend>& reached() const { return reached_; }

  void advance() {
    // reached = reached A, over bitwise or
    const auto spread = semiring(op::bit_or, op::first);
    if (reached_.nvals() < reached_.size() / 4) {
      vxm(reached_, spread, reached_, edges_);
    } else {
      // Such a level repays a pass that spares a pull the vertices that all have seen.
      Vector<SearchSet, Backend> done(seen_.size());
      select(done, op::bind_second(op::equal, everyone_), seen_);
      vxm(reached_(!structure(done), replace), spread, reached_, edges_);
    }
    const Lookup seen(seen_);
    const auto unseen = [=] DIOID_FUNCTION(SearchSet searches, Index v) {
      return seen.contains(v) ? searches & ~seen[v] : searches;
    };
    apply(reached_, unseen, reached_);
    select(reached_, op::bind_second(op::not_equal, SearchSet{0}), reached_);
    assign(seen_, op::bit_or, reached_);
  }

 private:
  Matrix<bool, Backend> edges_;
  Vector<SearchSet, Backend> reached_;
  Vector<SearchSet, Backend> seen_;
  SearchSet everyone_ = 0;
};

/// The indices of a vector's entries, in an order in which each run of `searches_at_once` lies
/// close together. In a graph of large diameter, only such searches share much work.
template <class U, class T, class B>
std::vector<Index> order_by_nearness(const Vector<U, B>& u, const Matrix<T, B>& A) {
  const Index n = u.size();
  detail::check_size("order_by_nearness", "the matrix", detail::shape_of(A), {n, n});
  std::vector<Index> sources = extract_tuples(u).indices;
  // Hubs bring all vertices close.
  if (sources.size() <= searches_at_once || detail::Access::data(A).csr.sparsity->is_skewed())
    return sources;
  std::vector<bool> is_waiting(n);
  for (const Index source : sources) is_waiting[source] = true;
  // A run's balls may be some times as large as they would be among all sources.
  const Count largest = 16 * Count{searches_at_once} * (n / sources.size());
  std::vector<Index> order;
  Vector<bool, B> seen(n);
  for (const Index start : sources) {
    if (!is_waiting[start]) continue;
    if (order.size() % searches_at_once == 0) seen.clear();
    const Count full = (order.size() / searches_at_once + 1) * searches_at_once;
    Vector<bool, B> frontier(n);
    frontier.set(start, true);
    seen.set(start, true);
    while (frontier.nvals() > 0) {
      for (const Index v : extract_tuples(frontier).indices) {
        if (!is_waiting[v] || order.size() == full) continue;
        is_waiting[v] = false;
        order.push_back(v);
      }
      if (order.size() == full || seen.nvals() > largest) break;
      relax(seen, frontier, any_pair, frontier, A.pattern());
    }
  }
  return order;
}

}  // namespace dioid
