// The two sweeps of `bc`, with a product for each level, from sources that cannot reach one
// another.
#pragma once

#include <dioid/ops.hpp>

#include <vector>

namespace dioid::detail {

/// Only ratios of counts matter, so starting near the bottom of the range nearly doubles it.
inline constexpr double one_path = 0x1p-960;

/// The backward sweep, given the path counts on each level.
template <class Paths, class Backend>
void share_out(Vector<double, Backend>& centrality, const Matrix<bool, Backend>& A,
               std::vector<Vector<Paths, Backend>> levels) {
  // share = (1 + dependency) / paths on the levels that are done, and zero on the others.
  Vector<Paths, Backend> share(A.nrows(), Paths{});
  Vector<Paths, Backend> passed_on(A.nrows());
  const auto settle = [] DIOID_FUNCTION(Paths count, Paths passed, Paths & own, double& score) {
    score += static_cast<double>(count * passed);
    own = passed + Paths(1.0) / count;
  };
  for (bool deepest = true; levels.size() > 1; levels.pop_back(), deepest = false) {
    const auto& level = levels.back();
    if (!deepest) mxv(passed_on(structure(level), replace), plus_second, A, share);
    compute(settle, level, or_else(passed_on, Paths{}), in_place(share), in_place(centrality));
  }
}

/// Adds the sources' dependencies, or returns false if their path counts outgrow `Paths`.
template <class Paths, class Backend>
bool add_dependencies(Vector<double, Backend>& centrality, const Matrix<bool, Backend>& A,
                      std::span<const Index> sources) {
  std::vector<Vector<Paths, Backend>> levels;
  Vector<bool, Backend> seen(A.nrows());

  for (auto paths = vector_at<Backend>(A.nrows(), sources, Paths(one_path)); paths.nvals() > 0;) {
    // A level multiplies a count by less than 2^32, so four of them fit above this limit.
    if constexpr (std::is_same_v<Paths, double>) {
      double most = 0;
      if (levels.size() % 4 == 3) reduce(most, op::max, paths);
      if (most > 0x1p880) return false;
    }
    levels.push_back(paths);
    assign(seen(structure(paths)), true);
    vxm(paths(!structure(seen), replace), plus_first, paths, A);
  }
  share_out(centrality, A, std::move(levels));
  return true;
}

}  // namespace dioid::detail
