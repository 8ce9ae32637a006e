// Lloyd's iteration, from centres chosen by k-means++ (Arthur and Vassilvitskii, 2007).
#include <dioid/cpu/team.hpp>
#include <dioid/dense.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "random.hpp"

namespace dioid::detail::dense {
namespace {

/// Points with their coordinates side by side.
class Points {
 public:
  Points(Index count, std::size_t dimensions)
      : count_(count), dimensions_(dimensions), coordinates_(count * dimensions) {}

  Index count() const { return count_; }
  std::size_t dimensions() const { return dimensions_; }
  std::span<double> operator[](Index p) { return {&coordinates_[p * dimensions_], dimensions_}; }
  std::span<const double> operator[](Index p) const {
    return {&coordinates_[p * dimensions_], dimensions_};
  }

 private:
  Index count_;
  std::size_t dimensions_;
  std::vector<double> coordinates_;
};

/// The points, scaled by a power of two so that their squared distances stay within range.
Points scaled_points(const std::vector<Column>& coordinates) {
  double largest = 0;
  for (const Column& column : coordinates) {
    for (const double x : column) largest = std::max(largest, std::abs(x));
  }
  const int exponent = largest > 0 ? std::ilogb(largest) : 0;
  Points points(coordinates.front().size(), coordinates.size());
  for (Index p = 0; p < points.count(); ++p) {
    for (std::size_t d = 0; d < points.dimensions(); ++d) {
      points[p][d] = std::scalbn(coordinates[d][p], -exponent);
    }
  }
  return points;
}

double squared_distance(std::span<const double> a, std::span<const double> b) {
  double sum = 0;
  for (std::size_t d = 0; d < a.size(); ++d) sum += (a[d] - b[d]) * (a[d] - b[d]);
  return sum;
}

/// Each point's nearest centre so far, and its squared distance from it.
struct Assignment {
  std::vector<Index> cluster;
  std::vector<double> cost;

  explicit Assignment(Index points) : cluster(points), cost(points, highest<double>()) {}

  void offer(Index p, Index centre, double squared) {
    if (squared >= cost[p]) return;
    cost[p] = squared;
    cluster[p] = centre;
  }

  double total() const { return std::accumulate(cost.begin(), cost.end(), 0.0); }

  std::vector<Index> sizes(Index clusters) const {
    std::vector<Index> members(clusters);
    for (const Index c : cluster) ++members[c];
    return members;
  }

  /// Gives each empty cluster the point that fits worst into one that can spare it.
  void fill_empty(Index clusters) {
    std::vector<Index> members = sizes(clusters);
    for (Index c = 0; c < clusters; ++c) {
      if (members[c] > 0) continue;
      Index worst = no_index;
      for (Index p = 0; p < cluster.size(); ++p) {
        if (members[cluster[p]] > 1 && (worst == no_index || cost[p] > cost[worst])) worst = p;
      }
      --members[std::exchange(cluster[worst], c)];
      cost[worst] = 0;
    }
  }
};

/// Draws each centre from the points, in proportion to their squared distance from the others.
Assignment assign_to_seeds(const Points& points, Index clusters, std::mt19937_64& random) {
  Assignment nearest(points.count());
  for (Index c = 0; c < clusters; ++c) {
    Index seed = c == 0 ? random() % points.count() : 0;
    double rest = c == 0 ? 0 : uniform(random) * nearest.total();
    while (seed + 1 < points.count() && (rest -= nearest.cost[seed]) >= 0) ++seed;
    for (Index p = 0; p < points.count(); ++p) {
      nearest.offer(p, c, squared_distance(points[p], points[seed]));
    }
  }
  nearest.fill_empty(clusters);
  return nearest;
}

Assignment assign_to_means(const Points& points, Index clusters, const Assignment& last) {
  const std::vector<Index> members = last.sizes(clusters);
  Points means(clusters, points.dimensions());
  for (Index p = 0; p < points.count(); ++p) {
    const Index c = last.cluster[p];
    for (std::size_t d = 0; d < points.dimensions(); ++d) means[c][d] += points[p][d] / members[c];
  }
  Assignment nearest(points.count());
  cpu::Ranges(points.count(), clusters).run([&](std::size_t, Index first, Index last) {
    for (Index p = first; p < last; ++p) {
      for (Index c = 0; c < clusters; ++c) {
        nearest.offer(p, c, squared_distance(points[p], means[c]));
      }
    }
  });
  nearest.fill_empty(clusters);
  return nearest;
}

/// Clusters of one size are numbered by their first members.
std::vector<Index> numbered_by_size(const Assignment& assignment, Index clusters) {
  const std::vector<Index> members = assignment.sizes(clusters);
  std::vector<Index> number(clusters, no_index);
  std::vector<Index> order;
  for (const Index c : assignment.cluster) {
    if (std::exchange(number[c], 0) == no_index) order.push_back(c);
  }
  std::stable_sort(order.begin(), order.end(),
                   [&](Index a, Index b) { return members[a] > members[b]; });
  for (Index rank = 0; rank < clusters; ++rank) number[order[rank]] = rank;
  std::vector<Index> result = assignment.cluster;
  for (Index& c : result) c = number[c];
  return result;
}

}  // namespace

std::vector<Index> k_means(const std::vector<Column>& coordinates, Index clusters,
                           const KMeansOptions& options) {
  if (!(options.tolerance >= 0) || options.runs == 0) {
    throw InvalidArgument("k-means needs a tolerance of zero or more and at least one run");
  }
  const Points points = scaled_points(coordinates);
  std::mt19937_64 random(options.seed);
  Assignment best(points.count());
  for (Index run = 0; run < options.runs; ++run) {
    Assignment current = assign_to_seeds(points, clusters, random);
    for (Count iteration = 0; iteration < options.max_iterations; ++iteration) {
      const double before = current.total();
      current = assign_to_means(points, clusters, current);
      if (before - current.total() <= options.tolerance * before) break;
    }
    if (run == 0 || current.total() < best.total()) best = std::move(current);
  }
  return numbered_by_size(best, clusters);
}

}  // namespace dioid::detail::dense
