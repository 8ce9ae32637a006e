// Paths to one target.
#pragma once

#include <dioid/ops.hpp>

#include <algorithm>

#include <vector>

namespace dioid {
namespace detail {

/// Whether no path through the queue can improve on the target's distance. If so, the distances
/// beyond it, which may not be final, become infinite.
template <class D, class Backend>
bool stop_at(Index target, Vector<D, Backend>& distance, Buckets<D, Backend>& queue) {
  const D known = *distance.get(target);
  Vector<D, Backend> nearest(distance.size());
  if (known == highest<D>() || !queue.take_nearest(nearest, distance)) return false;
  queue.insert(nearest);
  D least{};
  reduce(least, op::min, nearest);
  if (least < known) return false;
  const auto cut = [=] DIOID_FUNCTION(D length) { return length > known ? highest<D>() : length; };
  apply(distance, cut, distance);
  return true;
}

}  // namespace detail

/// The vertices from the root of a tree of parents to `target`; none if the tree lacks it.
template <class Backend>
std::vector<Index> path_to(const Vector<Index, Backend>& parent, Index target) {
  std::vector<Index> path;
  for (auto above = parent.get(target); above; above = parent.get(target = *above)) {
    path.push_back(target);
    if (*above == target) break;
    if (path.size() > parent.size()) throw InvalidArgument("path_to: the parents form a cycle");
  }
  std::reverse(path.begin(), path.end());
  return path;
}

}  // namespace dioid
