// The arithmetic of path lengths: which type holds them, and what happens when a sum overflows it
// or is rounded.
#pragma once

#include <dioid/containers/graph.hpp>
#include <dioid/ops/elementwise.hpp>
#include <dioid/ops/reduce.hpp>
#include <dioid/ops/relax.hpp>

#include <cmath>
#include <concepts>
#include <cstdint>
#include <limits>
#include <string>

namespace dioid {

/// Shortest paths do not exist, because a cycle of negative weight can be reached.
class NegativeCycle : public Error {
 public:
  NegativeCycle() : Error("sssp: a negative-weight cycle can be reached from the source") {}
};

/// Integer weights add up exactly, in 64 bits.
template <class T>
using Distance =
    std::conditional_t<std::is_integral_v<T> && !std::is_same_v<T, std::uint64_t>, std::int64_t, T>;

namespace detail {

/// Adds a weight to a length, and stops short of `highest<D>()`, which stands for "no path".
template <class D>
struct ExtendPath {
  template <class T>
  DIOID_FUNCTION D operator()(D length, T weight) const {
    if constexpr (std::is_integral_v<D> && sizeof(D) < 8) {  // only for weights of 0 or more
      return static_cast<D>(op::Min{}(length + static_cast<Count>(weight), highest<D>() - 1U));
    } else {
      return op::SaturatingPlus{}(length, static_cast<D>(weight));
    }
  }
};

/// A path with a real length, ordered by an upper bound on what its weights added up to before
/// they, and their sums, were rounded. So a lap of a cycle makes it less only if the cycle is
/// negative by more than a unit in the last place of each weight, however long the path is.
template <std::floating_point D, class Vertex>
struct BoundedPath {
  /// The sum as floating-point addition gives it.
  D length{};
  /// The bound is `length + margin`, taken exactly.
  D margin{};
  /// The vertex before the last.
  Vertex parent = highest<Vertex>();

  DIOID_FUNCTION explicit operator D() const { return length; }
  DIOID_FUNCTION bool operator==(const BoundedPath& other) const {
    return length == other.length && margin == other.margin && parent == other.parent;
  }
  /// Rounding is monotonic, so this never holds of a bound that is not less.
  DIOID_FUNCTION bool operator<(const BoundedPath& other) const {
    return length - other.length < other.margin - margin;
  }
};

template <class D, class Vertex>
struct ExtendPath<BoundedPath<D, Vertex>> {
  using Path = BoundedPath<D, Vertex>;
  static constexpr D epsilon = std::numeric_limits<D>::epsilon();
  static constexpr D smallest = std::numeric_limits<D>::denorm_min();
  static constexpr D largest = std::numeric_limits<D>::max();

  DIOID_FUNCTION Path operator()(Path path, D weight, Vertex /*i*/, Vertex from,
                                 Vertex /*to*/) const {
    const op::Abs abs;
    const D sum = ExtendPath<D>{}(path.length, weight);
    if (abs(sum) >= largest) return {sum, 0, from};
    // What the addition has lost, exactly (Dekker, 1971).
    const D lost = abs(weight) < abs(path.length) ? weight - (sum - path.length)
                                                  : path.length - (sum - weight);
    const D in_weight = epsilon * abs(weight) + smallest;
    const D in_margin = 2 * epsilon * (abs(path.margin) + abs(lost));
    return {sum, path.margin + lost + (in_weight + in_margin), from};
  }
};

/// Whether a path of length `head` may end in an edge from a vertex whose path has length `tail`.
template <class D, class T>
DIOID_FUNCTION bool may_end_in(D head, D tail, T weight, Count /*from*/) {
  return ExtendPath<D>{}(tail, weight) <= head;
}

template <class D, class Vertex>
DIOID_FUNCTION bool may_end_in(BoundedPath<D, Vertex> head, BoundedPath<D, Vertex> /*tail*/,
                               D /*weight*/, Count from) {
  return head.parent == from;
}

/// Sets `result` to the entries that stand for a path, unless one of them has overflowed.
template <class D, class Wide, class B>
bool keep_finite(Vector<Wide, B>& result, const Vector<D, B>& distance) {
  bool overflowed = false;
  reduce(overflowed, op::logical_or, zip(op::is_saturated, distance));
  if (!overflowed) select(result, op::bind_second(op::less, highest<D>()), distance);
  return !overflowed;
}

/// The same for the widest type, where an overflow is an error.
template <class D, class B>
Vector<D, B> finite_distances(const char* caller, const Vector<D, B>& distance) {
  Vector<D, B> result(distance.size());
  if (keep_finite(result, distance)) return result;
  throw InvalidArgument(std::string(caller) + ": a path's length is beyond the range of its type");
}

/// Across a planar graph it is some sqrt(n) edges, each about the lightest of its vertex.
template <class T, class B>
double likely_longest_distance(const Graph<T, B>& graph) {
  const double n = graph.vertex_count();
  const double hop = graph.weights().typical * n / (graph.matrix().nvals() + 1.0);
  return graph.weights().greatest + 4 * std::sqrt(n) * hop;
}

}  // namespace detail

/// Min-plus for the lengths of `exact_distances`. A sum that is too large for D does not wrap.
template <class D>
inline constexpr auto min_plus_in = semiring(op::min, detail::ExtendPath<D>{});

/// Runs a search in the narrowest type that holds its distances, so that more of them stay in the
/// cache. `search(D{})` works over `min_plus_in<D>` and returns a vector of D, in which
/// `highest<D>()` stands for "no path". If a distance overflows, it is called again with a wider D.
/// The result has the finite distances. Errors are in the name of `caller`.
template <class T, class B, class Search>
Vector<Distance<T>, B> exact_distances(const char* caller, const Graph<T, B>& graph,
                                       const Search& search) {
  using namespace detail;
  if constexpr (std::is_integral_v<T> && sizeof(T) <= 4) {
    if (!op::less(graph.weights().least, 0)) {
      Vector<Distance<T>, B> result(graph.vertex_count());
      const double longest = likely_longest_distance(graph);
      if constexpr (B::min_relax_bytes <= sizeof(std::uint16_t)) {
        if (longest < 0x1p16 && keep_finite(result, search(std::uint16_t{}))) return result;
      }
      if (longest < 0x1p32 && keep_finite(result, search(std::uint32_t{}))) return result;
    }
  }
  return finite_distances(caller, search(Distance<T>{}));
}

}  // namespace dioid
