// Communities of high modularity, each of which is connected (Traag, Waltman and van Eck, "From
// Louvain to Leiden: guaranteeing well-connected communities", 2019). Vertices move as in
// louvain.hpp. Each community is then refined into clusters that grow along its edges, and those
// become the vertices of the next level, which start out in their communities. So a part of a
// community can still leave it.
#pragma once

#include <dioid/algorithms/louvain.hpp>

#include <optional>
#include <utility>

namespace dioid {

/// The first three mean what they do in LouvainOptions.
struct LeidenOptions {
  double resolution = 1;
  std::uint64_t seed = 0;
  bool weighted = false;
  /// The runs through all levels. Each starts from the communities of the one before. By default
  /// there are two, or one if the graph is large and its vertices then have next to nothing to
  /// gain.
  std::optional<Count> iterations = {};
};

namespace detail {

/// The gain for joining a cluster, or a loss unless that is well connected: its links to the rest
/// of its community are at least the γ K (K(community) - K) / 2m that chance gives. A cluster has
/// the index of its first vertex.
struct GainInCluster {
  Gain gain;
  Lookup<Mass> links;
  /// The volume of each vertex's community.
  Lookup<Mass> whole;

  DIOID_FUNCTION bool is_well_connected(Index v, Index c) const {
    const auto K = static_cast<double>(gain.volume[c]);
    const auto rest = static_cast<double>(whole[v] - gain.volume[c]);
    return static_cast<double>(links[c]) >= gain.penalty * K * rest;
  }

  DIOID_FUNCTION double operator()(Mass sum, Index v, Index c) const {
    return is_well_connected(v, c) ? gain(sum, v, c) : -1;
  }

  [[gnu::always_inline]] void prefetch(Index c) const {
    gain.prefetch(c);
    links.prefetch(c);
  }
};

/// Of two vertices that would move at once, one to join the other, the one of higher index goes and
/// the other stays. Else a cluster could lose the vertex that holds it together.
template <class Backend>
void settle_conflicts(Vector<BestLabel<Mass>, Backend>& joins) {
  Vector<bool, Backend> moving(joins.size());
  assign(moving(structure(joins)), true);
  const Lookup moves(moving);
  const auto who_stays = [=] DIOID_FUNCTION(BestLabel<Mass> join, Index v) {
    return moves.contains(join.label) && join.label > v ? v : join.label;
  };
  Vector<Index, Backend> stays(joins.size());
  Vector<Index, Backend> held(joins.size());
  apply(stays, who_stays, joins);
  assign(held, op::max, Index{1}, stays);
  assign(joins(!structure(held), replace), joins);
}

/// Each vertex that is still alone, and well connected, joins the well-connected cluster of its
/// community that gains most, unless that loses. `inside` has the edges within the communities.
template <class Backend>
Vector<Index, Backend> refine(const Level<Backend>& level, const Matrix<Mass, Backend>& inside,
                              const Vector<Index, Backend>& community, RandomNumbers random) {
  const Index n = level.size();
  Vector<Index, Backend> cluster = singletons<Backend>(n);
  Vector<Mass, Backend> volume = level.degree;
  Vector<Mass, Backend> whole(n);
  extract(whole, volumes(level, community, n), community);
  Vector<Mass, Backend> links(n, 0);
  reduce(links, op::plus, op::plus, inside);

  const Vector<bool, Backend> everyone(n, true);
  Vector<bool, Backend> part(n);
  Vector<BestLabel<Mass>, Backend> joins(n);
  for (Index p = 0; p < parts_of_sweep; ++p) {
    const Gain gain{Lookup(cluster), Lookup(level.degree), Lookup(volume), level.penalty()};
    const GainInCluster score{gain, Lookup(links), Lookup(whole)};
    const auto may_join = [=] DIOID_FUNCTION(bool /*entry*/, Index v) {
      return gain.volume[v] == gain.degree[v] && score.is_well_connected(v, v);
    };
    const auto gains = [] DIOID_FUNCTION(BestLabel<Mass> join) { return join.score >= 0; };
    select_random_part(part, everyone, p, parts_of_sweep, random);
    select(part, may_join, part);
    best_label(joins(structure(part), replace), op::plus, inside, cluster, score);
    select(joins, gains, joins);
    settle_conflicts(joins);
    const SharedValues<Mass> K(volume);
    const SharedValues<Mass> outward(links);
    const auto make = [=] DIOID_FUNCTION(BestLabel<Mass> join, Index & c, Mass k) {
      outward.update(join.label, op::Plus{}, outward[c] - 2 * join.sum);
      K.update(c = join.label, op::Plus{}, k);
    };
    compute(make, joins, in_place(cluster), level.degree);
  }
  return cluster;
}

/// Goes through the levels, from communities between which the vertices of the first have moved.
/// Returns the last level, and leaves in `member` its vertex for each of the first's.
template <class Backend>
Level<Backend> climb(Vector<Index, Backend>& member, Level<Backend> level,
                     Vector<Index, Backend> community, RandomNumbers random) {
  member = singletons<Backend>(level.size());
  for (Count depth = 1;; ++depth) {
    const Index n = level.size();
    const Lookup label(community);
    const auto is_inside = [=] DIOID_FUNCTION(Mass /*weight*/, Index i, Index j) {
      return label[i] == label[j];
    };
    Matrix<Mass, Backend> inside(n, n);
    select(inside, is_inside, level.A);
    if (inside.nvals() == 0) return level;
    Vector<Index, Backend> cluster = refine(level, inside, community, random.stream(2 * depth));
    Index count = number_groups(cluster, cluster);
    if (count == n) {
      // The components of the communities are connected too, and make the graph smaller.
      Forest<Backend> forest(n);
      hook(forest, inside);
      count = number_groups(cluster, forest.roots());
    }

    extract(member, cluster, member);
    // The next level names each community by its first cluster.
    Vector<Index, Backend> first(n);
    assign(first, op::min, cluster, community);
    Vector<Index, Backend> next(count);
    assign(next, community, cluster);
    community = Vector<Index, Backend>(count);
    extract(community, first, next);
    inside.clear();
    level = aggregate(level, cluster, count);
    move_vertices(community, level, random.stream(2 * depth + 1));
  }
}

}  // namespace detail

/// Like `louvain`, but each community is connected, and the modularity is mostly higher.
template <class T, LocalBackend Backend>
CommunityResult<Backend> leiden(const Graph<T, Backend>& graph, const LeidenOptions& options = {}) {
  using namespace detail;
  if (options.iterations == 0U) throw InvalidArgument("leiden: iterations must be at least 1");
  const Level<Backend> first = first_level("leiden", graph, options.weighted, options.resolution);
  const RandomNumbers random(options.seed);
  Vector<Index, Backend> member = singletons<Backend>(first.size());
  Level<Backend> last = first;
  const bool may_stop = !options.iterations && first.A.nvals() > 1 << 20;
  for (Count run = 0; run < options.iterations.value_or(2); ++run) {
    Vector<Index, Backend> community = member;
    if (run > 0) name_by_first_member(community);
    const double gain = move_vertices(community, first, random.stream(2 * run));
    if (run > 0 && may_stop && gain < least_gain) break;
    last = climb(member, first, community, random.stream(2 * run + 1));
  }
  return communities_of(last, member);
}

}  // namespace dioid
