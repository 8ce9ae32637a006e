// Eccentricities by bounding. A search from w bounds those of all vertices that reach w, since
// d(v, w) ≤ e(v) and, in w's strong component, e(w) - d(w, v) ≤ e(v) ≤ d(v, w) + e(w). Searches
// from the centre and the rim take turns until the bounds meet (Takes and Kosters, "Computing the
// eccentricity distribution of large graphs", 2013). All weak components are searched at once.
// A directed graph gets further bounds from the order of its strong components.
#pragma once

#include <dioid/algorithms/scc.hpp>

#include <atomic>
#include <bit>
#include <optional>

namespace dioid {

/// Which results `eccentricity` fills.
struct EccentricityOptions {
  /// Whether to fill `eccentricity`. On most graphs, the diameter alone takes only a few searches.
  bool vertices = true;
};

/// Distances count edges, and only finite ones count.
template <class Backend = Cpu>
struct EccentricityResult {
  /// A full vector: the greatest distance from each vertex.
  Vector<Index, Backend> eccentricity;
  Index diameter = 0;
};

namespace detail {

/// A score above a vertex, so that the greatest of them names the best vertex.
struct Scored {
  DIOID_FUNCTION Count operator()(Index score, Index v) const { return Count{score} << 32 | v; }
};

struct ScoreOf {
  DIOID_FUNCTION Index operator()(Count scored) const { return scored >> 32; }
};

struct VertexOf {
  DIOID_FUNCTION Index operator()(Count scored) const { return static_cast<Index>(scored); }
};

/// For each group, its entry with the highest score.
template <class Scores, class Backend>
Vector<Count, Backend> best_of_groups(const Scores& scored, const Vector<Index, Backend>& group) {
  Vector<Count, Backend> best(group.size());
  assign(best, op::max, scored, group);
  return best;
}

template <class Backend>
Vector<Index, Backend> vertices_of_best(const Vector<Count, Backend>& best) {
  Vector<Index, Backend> vertices(best.size());
  apply(vertices, VertexOf{}, best);
  return vertices;
}

/// The distance of each vertex from the nearest of the best ones.
template <class Edges, class Backend>
Vector<Index, Backend> distances_from(const Vector<Count, Backend>& best, const Edges& A) {
  Vector<Index, Backend> sources(best.size());
  assign(sources, op::max, Index{1}, vertices_of_best(best));
  Vector<bool, Backend> seen(best.size());
  assign(seen(structure(sources)), true);
  Vector<Index, Backend> depth(best.size());
  relax_until_stable(seen, depth, any_pair, A);
  return depth;
}

/// Two bounds on the way from a pivot into another strong component, in one number: as far as that
/// one's pivot, and to the end.
DIOID_FUNCTION inline Count both_ways(Count to_pivot, Count to_end) {
  return op::Min{}(to_pivot, Count{no_index}) << 32 | op::Min{}(to_end, Count{no_index});
}

struct LongerOfEach {
  DIOID_FUNCTION Count operator()(Count a, Count b) const {
    return both_ways(op::Max{}(a >> 32, b >> 32), op::Max{}(a & no_index, b & no_index));
  }
};

struct BetterBound {
  DIOID_FUNCTION Index operator()(Count ways, Index beyond_pivot) const {
    return op::Min{}((ways >> 32) + beyond_pivot, ways & no_index);
  }
};

/// Lowers the upper bounds of a directed graph. Each path is led through a pivot of each strong
/// component that it enters, and those components form an acyclic graph (Borassi and others, "Fast
/// diameter and radius BFS-based computation in (weakly connected) real-world graphs", 2015).
template <class Backend>
void bound_by_pivots(Vector<Index, Backend>& upper, const Graph<bool, Backend>& graph,
                     const Vector<Index, Backend>& strong) {
  const Matrix<bool, Backend>& A = graph.matrix();
  const Index n = A.nrows();
  const WithinPart inside{Lookup(strong)};
  const auto pivots =
      best_of_groups(zip(Scored{}, graph.out_degrees(), indices_of(strong)), strong);
  const Vector<Index, Backend> from_pivot = distances_from(pivots, subset(A, inside));
  const Vector<Index, Backend> to_pivot = distances_from(pivots, subset(transpose(A), inside));
  // D(p, q) = the longest ways from pivot p, by an edge into the component of q
  const Lookup out(from_pivot);
  const Lookup in(to_pivot);
  const Lookup known(upper);
  const auto ways = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index j) {
    return both_ways(Count{out[i]} + 1 + in[j], Count{out[i]} + 1 + known[j]);
  };
  const auto crosses = [=] DIOID_FUNCTION(bool edge, Index i, Index j) {
    return !inside(edge, i, j);
  };
  Matrix<Count, Backend> D(n, n);
  apply(D, ways, subset(A, crosses));
  contract(D, monoid(LongerOfEach{}, Count{0}), D, strong);
  // bound(p) = max(the farthest in p's component, D bound)
  Vector<Index, Backend> bound(n, 0);
  assign(bound, op::max, from_pivot, strong);
  sweep_backward(bound, semiring(op::max, BetterBound{}), Acyclic(D));
  extract(bound, bound, strong);
  const auto lower_to = [] DIOID_FUNCTION(Index & high, Count to, Count beyond) {
    high = op::Min{}(Count{high}, to + beyond);
  };
  compute(lower_to, in_place(upper), to_pivot, bound);
}

/// Places along the order of the strong components. No path from v to x has more than
/// last(x) - first(v) edges.
template <class Backend>
struct PathPlaces {
  Vector<Index, Backend> first;
  Vector<Index, Backend> last;
};

template <class Backend>
PathPlaces<Backend> places_along(const Matrix<bool, Backend>& A,
                                 const Vector<Index, Backend>& strong) {
  const Index n = A.nrows();
  Vector<Index, Backend> members(n);
  assign(members, op::plus, Index{1}, strong);
  extract(members, members, strong);
  // D(p, q) = the size of component p, if an edge leads from it to q
  const WithinPart inside{Lookup(strong)};
  const Lookup size(members);
  const auto crosses = [=] DIOID_FUNCTION(bool edge, Index i, Index j) {
    return !inside(edge, i, j);
  };
  const auto size_of_tail = [=] DIOID_FUNCTION(bool /*edge*/, Index i, Index /*j*/) {
    return size[i];
  };
  Matrix<Index, Backend> D(n, n);
  apply(D, size_of_tail, subset(A, crosses));
  contract(D, op::max, D, strong);
  // first = max(0, first max.plus D)
  PathPlaces<Backend> places{{n, 0}, members};
  sweep_forward(places.first, semiring(op::max, op::plus), Acyclic(D));
  extract(places.first, places.first, strong);
  const auto add_rest = [] DIOID_FUNCTION(Index & last, Index first) { last += first - 1; };
  compute(add_rest, in_place(places.last), places.first);
  return places;
}

/// What is known of each vertex's eccentricity.
template <class Backend>
struct Bounds {
  Vector<Index, Backend> lower;
  Vector<Index, Backend> upper;
  /// The weak component of each vertex whose bounds still matter.
  Vector<Index, Backend> open;
};

/// The open vertex of each component with the least lower bound, and of those the highest degree.
template <class Backend>
Vector<Count, Backend> central(const Bounds<Backend>& bounds,
                               const Vector<Index, Backend>& degree) {
  const auto nearest = best_of_groups(zip(op::bit_not, bounds.lower), bounds.open);
  const Lookup least(nearest);
  const auto score = [=] DIOID_FUNCTION(Index group, Index low, Index links, Index v) {
    return Scored{}(~low == least[group] ? links + 1 : 0, v);
  };
  return best_of_groups(zip(score, bounds.open, bounds.lower, degree, indices_of(degree)),
                        bounds.open);
}

/// The vertex of each component that the last search found farthest or, if that has been a source,
/// the open one with the greatest upper bound.
template <class Backend>
Vector<Count, Backend> remote(const Bounds<Backend>& bounds, const Vector<Count, Backend>& farthest,
                              const Vector<Index, Backend>& searched) {
  auto best = best_of_groups(zip(Scored{}, bounds.upper, indices_of(bounds.open)), bounds.open);
  const Lookup was_source(searched);
  const auto prefer = [=] DIOID_FUNCTION(Count & chosen, Count far) {
    if (!was_source.contains(VertexOf{}(far))) chosen = far;
  };
  compute(prefer, in_place(best), farthest);
  return best;
}

/// The last open vertex of each component that is placed within the lower bound of every other. A
/// search from it settles those before it only if it is on their way to the farthest, so it is
/// moved back a little at random.
template <class Backend>
Vector<Count, Backend> midway(const Bounds<Backend>& bounds, const PathPlaces<Backend>& places,
                              Count seed) {
  const double share = 1 - RandomKeys(seed)(0) / (4.0 * no_index);
  const auto nearness = [=] DIOID_FUNCTION(Count first, Index low) {
    return ~(first + static_cast<Count>(share * low));
  };
  const auto nearest = best_of_groups(zip(nearness, places.first, bounds.lower), bounds.open);
  const Lookup horizon(nearest);
  const auto score = [=] DIOID_FUNCTION(Index group, Index first, Index v) {
    return Scored{}(first <= ~horizon[group] ? first + 1 : 0, v);
  };
  return best_of_groups(zip(score, bounds.open, places.first, indices_of(bounds.open)),
                        bounds.open);
}

/// Searches from the best vertex w of each weak component. Returns the farthest vertex from each.
/// With `places`, it also bounds the vertices that w does not reach.
template <class Backend>
Vector<Count, Backend> tighten(Bounds<Backend>& bounds, const Vector<Count, Backend>& best,
                               const Graph<bool, Backend>& graph,
                               const Vector<Index, Backend>& weak, bool for_diameter,
                               const PathPlaces<Backend>* places) {
  auto& [lower, upper, open] = bounds;
  const Vector<Index, Backend> from = distances_from(best, graph.matrix());
  const Vector<Index, Backend> to =
      graph.directed() ? distances_from(best, transpose(graph.matrix())) : from;
  const Vector<Count, Backend> farthest =
      best_of_groups(zip(Scored{}, from, indices_of(from)), weak);
  // Between undirected edges, a path that could beat the diameter has both of its ends open.
  const Vector<Count, Backend> farthest_end =
      for_diameter && !graph.directed()
          ? best_of_groups(zip(Scored{}, from, indices_of(open)), open)
          : farthest;
  const Lookup radius(farthest);
  const Lookup reach(farthest_end);
  const auto enclose = [=] DIOID_FUNCTION(Index group, Index & low, Index & high, Index in,
                                          Index out) {
    low = op::Max{}(low, in);
    if (out == no_index) return;  // v is not in w's strong component
    low = op::Max{}(low, ScoreOf{}(radius[group]) - out);
    high = op::Min{}(Count{high}, Count{in} + ScoreOf{}(reach[group]));
  };
  compute(enclose, open, in_place(lower), in_place(upper), to, or_else(from, no_index));
  if (places) {
    // e(v) ≤ max(d(v, w) + e(w), last(x) - first(v)), over the x that w does not reach
    Vector<Index, Backend> missed(open.size());
    assign(missed(!structure(from)), places->last);
    const auto last_missed = best_of_groups(missed, weak);
    const Lookup end(last_missed);
    const auto go_round = [=] DIOID_FUNCTION(Index group, Index & high, Index in, Index first) {
      const Count aside = end.contains(group) && end[group] > first ? end[group] - first : 0;
      high = op::Min{}(Count{high}, op::Max{}(Count{in} + ScoreOf{}(radius[group]), aside));
    };
    compute(go_round, open, in_place(upper), to, places->first);
  }
  if (graph.directed()) {
    // e(v) ≤ 1 + the greatest e(u) over the edges (v, u)
    Vector<Index, Backend> next(open.size());
    mxv(next(structure(open)), max_second, graph.matrix(), upper);
    assign(upper, op::min, zip(op::bind_second(op::plus, Index{1}), next));
  }
  return farthest;
}

/// Searches from open vertices one by one, for about as long as a pass over all of them takes.
/// Where each reaches few others, bounds tell little, and such passes would be most of the work.
template <class Backend>
void search_some(Bounds<Backend>& bounds, const Matrix<bool, Backend>& A, Count& batch) {
  std::atomic<Count> work = 0;
  const auto search = [&work](const Matrix<bool, Backend>& edges, Index source) {
    Vector<bool, Backend> seen(edges.nrows());
    seen.set(source, true);
    Index levels = 0;
    for (Vector<bool, Backend> frontier = seen; frontier.nvals() > 0; ++levels) {
      work += frontier.nvals() + 16;
      relax(seen, frontier, any_pair, frontier, edges);
    }
    return levels - 1;
  };
  Vector<Index, Backend> sources(A.nrows());
  select_largest(sources, bounds.open, batch);
  assign_over_jobs(bounds.lower, sources, A, search);
  assign(bounds.upper(structure(sources)), bounds.lower);
  batch = work < bounds.open.nvals() ? 2 * batch : (batch + 1) / 2;
}

/// Searches from `count` open vertices, in the bits of words. Where nearly all have the same
/// eccentricity, that settles many more for its cost than bounds do.
template <class Backend>
void search_many(Bounds<Backend>& bounds, const Matrix<bool, Backend>& A, Count count) {
  Vector<Index, Backend> chosen(A.nrows());
  select_largest(chosen, bounds.open, count);
  const std::vector<Index> sources = order_by_nearness(chosen, A);
  std::vector<Index> last_level(sources.size());
  const auto search = [&](const Matrix<bool, Backend>& edges, Count job, int /*worker*/) {
    const Count first = job * searches_at_once;
    const Count size = std::min<Count>(searches_at_once, sources.size() - first);
    SearchesAtOnce searches(edges, std::span(sources).subspan(first, size));
    for (Index level = 0; searches.reached().nvals() > 0; ++level, searches.advance()) {
      SearchSet going = 0;
      reduce(going, op::bit_or, searches.reached());
      for (; going; going &= going - 1) last_level[first + std::countr_zero(going)] = level;
    }
  };
  const Count jobs = divide_up(sources.size(), searches_at_once);
  run_jobs(A, jobs, workers_for_jobs<Backend>(jobs, A.nrows()), search);
  Vector<Index, Backend> found(A.nrows());
  build(found, sources, last_level);
  assign(bounds.lower, op::second, found);
  assign(bounds.upper, op::second, found);
}

}  // namespace detail

/// The greatest finite distance from each vertex, along the edges, and the greatest of all.
template <class T, LocalBackend Backend>
EccentricityResult<Backend> eccentricity(const Graph<T, Backend>& graph,
                                         const EccentricityOptions& options = {}) {
  using Numbers = Vector<Index, Backend>;
  const Index n = graph.vertex_count();
  const Graph<bool, Backend> edges(graph.matrix().pattern(), graph.orientation());
  const Numbers weak = cc(edges).component;
  const Numbers strong = graph.directed() ? scc(edges).component : weak;
  detail::Bounds<Backend> bounds{{n, 0}, {n, n}, weak};
  const Numbers& degree = edges.out_degrees();
  Vector<Count, Backend> farthest(n);
  Numbers searched(n);
  Index diameter = 0;
  // A round that uses the places takes a pass over all vertices, so it comes only while it pays.
  std::optional<detail::PathPlaces<Backend>> places;
  Count placed_round = 4;
  Count pause = 2;
  Count left_to_bounds = n;
  for (Count round = 0, batch = 1; bounds.open.nvals() > 0; ++round) {
    const Count were_open = bounds.open.nvals();
    const bool is_placed = graph.directed() && round == placed_round;
    if (is_placed && !places) places = detail::places_along(edges.matrix(), strong);
    const auto best = is_placed        ? detail::midway(bounds, *places, round)
                      : round % 2 == 0 ? detail::central(bounds, degree)
                                       : detail::remote(bounds, farthest, searched);
    assign(searched, op::max, Index{1}, detail::vertices_of_best(best));
    farthest = detail::tighten(bounds, best, edges, weak, !options.vertices,
                               is_placed ? &*places : nullptr);
    if (graph.directed()) {
      detail::search_some(bounds, edges.matrix(), batch);
      // It takes a sort, and so comes ever more rarely.
      if (std::has_single_bit(round + 1)) detail::bound_by_pivots(bounds.upper, edges, strong);
    }
    if (!graph.directed() && std::has_single_bit(round)) {
      // The rounds since the last look have settled fewer than eight vertices each.
      const bool is_slow = round >= 32 && were_open + 4 * round > left_to_bounds;
      const Count count = is_slow ? std::min(round * round / 4, were_open) : 0;
      if (is_slow) detail::search_many(bounds, edges.matrix(), count);
      left_to_bounds = were_open - count;
    }
    reduce(diameter, op::max, op::max, zip(op::first, bounds.lower, bounds.open));
    // open = the vertices whose upper bound is above their lower one or, if that will do, above all
    const Lookup lower(bounds.lower);
    const Lookup upper(bounds.upper);
    const Index enough = options.vertices ? 0 : diameter;
    const auto matters = [=] DIOID_FUNCTION(Index /*group*/, Index v) {
      return upper[v] > op::Max{}(lower[v], enough);
    };
    select(bounds.open, matters, bounds.open);
    if (is_placed) {
      pause = were_open - bounds.open.nvals() > were_open / 64 ? 2 : pause + 2;
      placed_round += pause;
    }
  }
  return {options.vertices ? bounds.lower : Numbers(n), diameter};
}

}  // namespace dioid
