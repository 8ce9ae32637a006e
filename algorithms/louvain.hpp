// Communities of high modularity (Blondel, Guillaume, Lambiotte and Lefebvre, "Fast unfolding of
// communities in large networks", 2008). With the degrees k, which add up to 2m, and the volume
// K(c) of each community,
//
//     Q = 1 - (the weight between communities) / m - γ Σ (K(c) / 2m)².
//
// Vertices move to the neighbouring community that raises Q most, and then each community becomes
// one vertex of the next level. A sweep takes the vertices in a few random parts, and those of a
// part move at once (Gottesbüren and Hamann, "Deterministic parallel hypergraph partitioning",
// 2022). Weights are in fixed point, so that no sum depends on the order of its terms.
#pragma once

#include <dioid/graph_ops/masses.hpp>
#include <dioid/ops.hpp>

#include <cmath>
#include <cstdint>
#include <string>

namespace dioid {

/// What `louvain` seeks.
struct LouvainOptions {
  /// γ: above 1 it favours smaller communities, and below 1 larger ones.
  double resolution = 1;
  /// Chooses the order of the moves.
  std::uint64_t seed = 0;
  /// Take the weights, which must not be negative, as the strengths of the edges.
  bool weighted = false;
};

/// A partition of the vertices.
template <class Backend = Cpu>
struct CommunityResult {
  /// A full vector. Communities are numbered from 0, in the order of their first vertices.
  Vector<Index, Backend> community;
  Index communities = 0;
  /// At the resolution that was asked for; 0 without edges.
  double modularity = 0;
};

namespace detail {

/// A graph whose vertices stand for groups of another's.
template <class Backend>
struct Level {
  /// It has no loops: what lies within a vertex counts only in its degree.
  Matrix<Mass, Backend> A;
  Vector<Mass, Backend> degree;
  /// 2m
  double total;
  double resolution;

  Index size() const { return A.nrows(); }
  double penalty() const { return resolution / total; }
};

template <class T, class Backend>
Level<Backend> first_level(const char* caller, const Graph<T, Backend>& graph, bool weighted,
                           double resolution) {
  if (!(resolution >= 0 && resolution < highest<double>())) {
    throw InvalidArgument(std::string(caller) + ": the resolution must be finite and not negative");
  }
  const auto [A, degree] = masses(caller, graph, weighted);
  Mass total = 0;
  reduce(total, op::plus, degree);
  return {A, degree, static_cast<double>(total), resolution};
}

template <class Backend>
Vector<Index, Backend> singletons(Index n) {
  Vector<Index, Backend> community(n);
  assign(community, indices_of(Vector<bool, Backend>(n, true)));
  return community;
}

/// Labels each vertex by the first vertex that has its label.
template <class Backend>
void name_by_first_member(Vector<Index, Backend>& community) {
  Vector<Index, Backend> first(community.size());
  assign(first, op::min, indices_of(community), community);
  extract(community, first, community);
}

template <class Backend>
Vector<Mass, Backend> volumes(const Level<Backend>& level, const Vector<Index, Backend>& community,
                              Index count) {
  Vector<Mass, Backend> volume(count, 0);
  assign(volume, op::plus, level.degree, community);
  return volume;
}

/// m ΔQ for putting v, taken out of its community, into c: links(v, c) - γ k(v) K(c) / 2m.
struct Gain {
  Lookup<Index> community;
  Lookup<Mass> degree;
  Lookup<Mass> volume;
  double penalty;

  DIOID_FUNCTION double operator()(Mass links, Index v, Index c) const {
    const Mass others = volume[c] - (c == community[v] ? degree[v] : 0);
    return static_cast<double>(links) -
           penalty * static_cast<double>(degree[v]) * static_cast<double>(others);
  }

  [[gnu::always_inline]] void prefetch(Index c) const { volume.prefetch(c); }
};

/// A vertex may also go alone, under its own index, if no community has that.
struct BestMove {
  Lookup<Mass> volume;

  DIOID_FUNCTION BestLabel<Mass> operator()(BestLabel<Mass> best, Index v) const {
    return best.score < 0 && volume[v] == 0 ? BestLabel<Mass>{v, 0, 0, best.own_score} : best;
  }
};

/// A sweep that raises Q by less is the last of its level.
inline constexpr double least_gain = 1e-4;
inline constexpr Index parts_of_sweep = 8;

/// Moves vertices between communities until that gains little. Returns about what Q has gained.
template <class Backend>
double move_vertices(Vector<Index, Backend>& community, const Level<Backend>& level,
                     RandomNumbers random) {
  constexpr Count most_sweeps = 32;
  const Index n = level.size();
  const Vector<Index, Backend> neighbours = Graph(level.A, Orientation::undirected).out_degrees();
  Vector<Mass, Backend> volume = volumes(level, community, n);
  // The neighbours that have moved since a vertex was last looked at; at first, all.
  Vector<Index, Backend> stirred = neighbours;
  Vector<bool, Backend> part(n);
  Vector<BestLabel<Mass>, Backend> best(n);
  // Gains in Q are added up in whole units too.
  constexpr double unit = 0x1p-36;
  const double per_unit = 2 / level.total / unit;
  double total = 0;
  for (Count sweep = 0; sweep < most_sweeps; ++sweep) {
    // A hub is not worth another look for each neighbour that moves.
    const Lookup all(neighbours);
    const auto is_due = [=] DIOID_FUNCTION(Count count, Index v) { return 12 * count >= all[v]; };
    Vector<Index, Backend> active(n);
    select(active, is_due, stirred);
    assign(stirred(!structure(active), replace), stirred);

    Vector<bool, Backend> moved(n);
    Mass gained = 0;
    for (Index p = 0; p < parts_of_sweep; ++p) {
      select_random_part(part, active, p, parts_of_sweep, random.stream(sweep));
      // best(v) = the neighbouring community with the greatest gain
      const Gain gain{Lookup(community), Lookup(level.degree), Lookup(volume), level.penalty()};
      best_label(best(structure(part), replace), op::plus, level.A, community, gain);
      const BestMove move{gain.volume};
      const auto gains = [=] DIOID_FUNCTION(BestLabel<Mass> b, Index v) {
        return move(b, v).score > b.own_score;
      };
      select(best, gains, best);
      apply(best, move, best);
      const SharedValues<Mass> K(volume);
      const auto make = [=] DIOID_FUNCTION(BestLabel<Mass> b, Index & c, Mass k) {
        K.update(c, op::Plus{}, -k);
        K.update(c = b.label, op::Plus{}, k);
        return static_cast<Mass>(op::Min{}((b.score - b.own_score) * per_unit, 0x1p36));
      };
      reduce(gained, op::plus, op::plus, zip(make, best, in_place(community), level.degree));
      assign(moved(structure(best)), true);
    }
    total += static_cast<double>(gained) * unit;
    if (static_cast<double>(gained) * unit < least_gain) break;
    vxm(stirred, op::plus, plus_pair, moved, level.A);
  }
  return total;
}

/// The level with a vertex for each of `count` groups.
template <class Backend>
Level<Backend> aggregate(const Level<Backend>& level, const Vector<Index, Backend>& group,
                         Index count) {
  Matrix<Mass, Backend> A(count, count);
  // A = Pᵀ A P, without its diagonal
  quotient(A, op::plus, level.A, group);
  return {A, volumes(level, group, count), level.total, level.resolution};
}

/// The partition in which each vertex of the last level is a community.
template <class Backend>
CommunityResult<Backend> communities_of(const Level<Backend>& last, Vector<Index, Backend> member) {
  name_by_first_member(member);
  CommunityResult<Backend> result{member, 0, 0};
  result.communities = number_groups(result.community, member);
  const double total = last.total;
  if (total == 0) return result;
  Mass between = 0;
  reduce(between, op::plus, last.A);
  Mass by_chance = 0;
  const auto chance = [=] DIOID_FUNCTION(Mass K) {
    const double share = static_cast<double>(K) / total;
    return static_cast<Mass>(share * share * 0x1p62);
  };
  reduce(by_chance, op::plus, zip(chance, last.degree));
  result.modularity = 1 - static_cast<double>(between) / total -
                      last.resolution * (static_cast<double>(by_chance) * 0x1p-62);
  return result;
}

}  // namespace detail

/// Groups the vertices so that more weight lies within the groups than chance would put there.
/// Directions are ignored. A seed gives the same result for any number of threads.
template <class T, LocalBackend Backend>
CommunityResult<Backend> louvain(const Graph<T, Backend>& graph,
                                 const LouvainOptions& options = {}) {
  using namespace detail;
  Level<Backend> level = first_level("louvain", graph, options.weighted, options.resolution);
  const RandomNumbers random(options.seed);
  // The vertex of the present level that stands for each of the graph's.
  Vector<Index, Backend> member = singletons<Backend>(level.size());
  for (Count depth = 0; level.A.nvals() > 0; ++depth) {
    Vector<Index, Backend> community = singletons<Backend>(level.size());
    move_vertices(community, level, random.stream(depth));
    const Index count = number_groups(community, community);
    if (count == level.size()) break;
    extract(member, community, member);
    level = aggregate(level, community, count);
  }
  return communities_of(level, member);
}

}  // namespace dioid
