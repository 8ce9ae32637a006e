// Relaxation to a fixed point. With the whole loop in one operation, a back end can take many small
// rounds at the fixed cost of one.
#pragma once

#include <dioid/ops/relax.hpp>

#include <optional>
#include <utility>

namespace dioid {

/// Where `relax_until_stable` stops short of the fixed point.
template <class Vertex>
struct BasicRoundLimits {
  /// Once the vector has an entry at this index.
  std::optional<Vertex> until = {};
  /// After this many rounds. By default, after as many as the vector has indices.
  std::optional<Count> rounds = {};
};
using RoundLimits = BasicRoundLimits<Index>;

namespace detail {

/// A forced schedule and an observer need a product for each round.
inline bool may_fuse_rounds() {
  const Settings& chosen = settings();
  return chosen.direction != Direction::pull && chosen.strategy == Strategy::automatic &&
         !chosen.observer;
}

template <class B>
void number_frontier(const Rounds<B>& rounds) {
  Index* numbers = rounds.numbers;
  const auto round = static_cast<Index>(rounds.done);
  if (numbers) rounds.frontier->visit([=] DIOID_FUNCTION(Count, Index i) { numbers[i] = round; });
}

/// A frontier with its values in `w`, if the semiring reads them, and in storage of its own.
template <bool is_read, class W, class B>
auto values_on(const IndexSetPtr<B>& frontier, const VectorData<W, B>& w) {
  if constexpr (is_read) {
    return VectorData<W, B>::generate(frontier, SlotValues<W>{w.by_index()});
  } else {
    return VectorData<bool, B>::uniform(frontier, true);
  }
}

/// `numbers` is null, or has room for each index.
template <class W, class B, class Add, class Multiply, class A, class Keep>
bool relax_rounds(Vector<W, B>& vector, Index* numbers, Semiring<Add, Multiply> semiring,
                  const Subset<A, B, Keep>& edges, const RoundLimits& limits) {
  static_assert(Selects<Add>,
                "dioid: relax_until_stable needs a monoid that chooses one of its terms; for sums "
                "over paths, use `sweep_forward`, or `vxm` in a loop");
  constexpr const char* operation = "relax_until_stable";
  if (limits.until) check_index(operation, "index", *limits.until, vector.size());
  auto step = vector_step<Side::left, W>(operation, vector.size(), semiring, vector, edges);
  using Terms = VectorTerms<ProductType<Add, Multiply, W, A, W>, Side::left, Add, Multiply, Keep>;
  VectorData<W, B>& w = Access::data(vector);
  Rounds<B> rounds{w.shared_set(), limits.rounds.value_or(w.size()),
                   limits.until.value_or(no_index), numbers};
  bool is_numbered = false;
  while (rounds.frontier->count() > 0 && rounds.done < rounds.most &&
         !(limits.until && w.set().contains(*limits.until))) {
    std::optional<Route> route;
    if constexpr (FusesRounds<B> && std::is_same_v<typename Terms::Sum, W>) {
      if (may_fuse_rounds() && !step.is_empty() && !std::exchange(rounds.needs_product, false)) {
        route = route_to_relax(w, step);
        rounds.edges = route->edges;
        if (route->direction == Direction::push &&
            B::relax_rounds(w, rounds, step.terms, step.matrix.by_rows())) {
          step.u = values_on<Terms::reads_vector>(rounds.frontier, w);
          is_numbered = true;
          continue;
        }
      }
    }
    if (!std::exchange(is_numbered, false)) number_frontier(rounds);
    const VectorData<W, B> moved = relax(w, step, route);
    step.u = values_if<Terms::reads_vector>(moved);
    rounds.frontier = moved.shared_set();
    ++rounds.done;
  }
  if (!is_numbered && rounds.frontier->count() > 0) number_frontier(rounds);
  return rounds.frontier->count() == 0;
}

}  // namespace detail

/// Repeats `relax`, first from all entries of `w` and then from those that moved, until w = w + w
/// A. The monoid must choose one of its terms, as `op::any`, `op::min` and `op::max` do. Returns
/// false if a limit stopped it while entries still moved.
template <class W, class B, class Add, class Multiply, detail::MatrixInput Edges>
requires Multiplies<Multiply, W, typename Edges::value_type>
bool relax_until_stable(Vector<W, B>& w, Semiring<Add, Multiply> semiring, const Edges& A,
                        const RoundLimits& limits = {}) {
  return detail::relax_rounds(w, nullptr, semiring, detail::as_subset(A), limits);
}

/// The same, and `round` gets the last round in which each entry of `w` moved, or else 0.
template <class W, class B, class Add, class Multiply, detail::MatrixInput Edges>
requires Multiplies<Multiply, W, typename Edges::value_type>
bool relax_until_stable(Vector<W, B>& w, Vector<Index, B>& round, Semiring<Add, Multiply> semiring,
                        const Edges& A, const RoundLimits& limits = {}) {
  using namespace detail;
  if (static_cast<void*>(&w) == &round) {
    throw InvalidArgument("relax_until_stable: `w` and `round` must be different vectors");
  }
  check_size("relax_until_stable", "`round`", round.size(), w.size());
  Buffer<Index, B> numbers(w.size());
  const bool is_stable = relax_rounds(w, numbers.data(), semiring, as_subset(A), limits);
  Access::data(round) =
      VectorData<Index, B>::dense(Access::data(w).shared_set(), std::move(numbers));
  return is_stable;
}

}  // namespace dioid
