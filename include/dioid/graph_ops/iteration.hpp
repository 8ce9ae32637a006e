// Fixed-point iteration on a vector of scores: when to stop, and momentum between the steps.
#pragma once

#include <dioid/graph_ops/momentum.hpp>
#include <dioid/ops/assign.hpp>
#include <dioid/ops/elementwise.hpp>
#include <dioid/ops/reduce.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <limits>
#include <optional>
#include <string>
#include <utility>

namespace dioid::detail {

/// How far an iteration has come. It is plain data, so that it can stay with a back end.
struct IterationState {
  Momentum momentum;
  double tolerance = 0;
  Count limit = 0;
  bool stops_early = false;
  /// Momentum would amplify rounding errors, so smaller changes are left to plain steps.
  double noise = 0;

  Count iterations = 0;
  double change = 0;
  bool has_ended = false;
  /// How to go on from the step just taken. A weight of 1 leaves it as it is.
  double weight = 1;
  double stretch = 1;
  bool had_weight = false;

  DIOID_FUNCTION bool has_converged() const { return change < tolerance; }
  DIOID_FUNCTION bool is_finite() const { return change - change == 0; }

  DIOID_FUNCTION void observe(double step_change) {
    change = step_change;
    has_ended = ++iterations == limit || !is_finite() || (stops_early && has_converged());
    weight = had_weight && !has_ended && change > noise ? momentum.weight() : 1;
    stretch = momentum.stretch();
    had_weight = momentum.weight() > 1;
    momentum.observe(change);
  }
};

template <class Real>
struct Extrapolate {
  Real weight;
  Real stretch;
  DIOID_FUNCTION void operator()(Real& next, Real before) const {
    next = before + weight * (next - before);
  }
  DIOID_FUNCTION void operator()(Real& next, Real now, Real before) const {
    if (stretch > 1) next = now + stretch * (next - now);
    (*this)(next, before);
  }
};

/// Takes steps and looks at each.
template <class Real, class Backend, class Step>
IterationState follow(IterationState state, Vector<Real, Backend>& x, const Step& step) {
  std::optional<Vector<Real, Backend>> before;
  while (!state.has_ended) {
    std::optional<Vector<Real, Backend>> now;
    if (state.momentum.weight() > 1) now = x;
    if constexpr (std::invocable<Step>) {
      state.observe(step());
    } else {
      step([&](const auto& update) {
        double change = 0;
        reduce(change, op::plus, update);
        state.observe(change);
      });
    }
    const Extrapolate<Real> beyond{Real(state.weight), Real(state.stretch)};
    if (state.weight > 1 && beyond.stretch > 1) {
      compute(beyond, in_place(x), *now, *before);
    } else if (state.weight > 1) {
      compute(beyond, in_place(x), *before);
    }
    before = std::move(now);
  }
  return state;
}

// With the state on the back end, the host sends steps ahead, and those beyond its end do nothing.

template <class F>
struct UnlessEnded {
  /// Null before the first step.
  const IterationState* state;
  F f;
  DIOID_FUNCTION double operator()(Count slot) const {
    return state && state->has_ended ? 0 : f(slot);
  }
};

struct ObserveChange {
  IterationState* state;
  Maybe<IterationState> start;
  DIOID_FUNCTION void operator()(const Maybe<double>& change) const {
    if (start.present) *state = start.value;
    if (!state->has_ended) state->observe(change.value);
  }
};

template <class Real>
struct ExtrapolateBy {
  const IterationState* state;
  DIOID_FUNCTION void operator()(Real& next, Real now, Real before) const {
    if (state->weight > 1) {
      Extrapolate<Real>{Real(state->weight), Real(state->stretch)}(next, now, before);
    }
  }
};

/// The steps to send before the next look: about half of those that seem to be left.
inline Count steps_ahead(const IterationState& earlier, const IterationState& last) {
  constexpr double first_look = 5;
  constexpr double most = 256;
  double steps = last.stops_early ? first_look : most;
  if (last.stops_early && last.change < earlier.change) {
    const double left = static_cast<double>(last.iterations - earlier.iterations) *
                        std::log(last.tolerance / last.change) /
                        std::log(last.change / earlier.change);
    steps = std::clamp(std::ceil(left > first_look ? left / 2 : left), 1.0, most);
  }
  // While there is no momentum, no iterate need be kept.
  const Count plain = last.momentum.plain_steps_left();
  return std::min(
      {static_cast<Count>(steps), last.limit - last.iterations, plain > 0 ? plain : last.limit});
}

/// Takes the same steps as `follow`, and looks only every few.
template <class Real, class Backend, class Step>
IterationState follow_from_afar(IterationState state, Vector<Real, Backend>& x, const Step& step) {
  const Buffer<IterationState, Backend> cell(1);
  bool has_begun = false;
  const auto add_up = [&](const auto& update) {
    const IndexSetPtr<Backend> set = entries_of("reduce", update, update.size());
    const TermAt<double, decltype(update.reader(*set))> term{update.reader(*set), set->slots()};
    Backend::template reduce_then<double>(
        term.slots.count, op::plus,
        UnlessEnded<decltype(term)>{has_begun ? cell.data() : nullptr, term},
        ObserveChange{cell.data(), {state, !has_begun}});
    has_begun = true;
  };
  std::optional<Vector<Real, Backend>> before;
  for (IterationState earlier = state; !state.has_ended;) {
    for (Count left = steps_ahead(earlier, state); left > 0; --left) {
      std::optional<Vector<Real, Backend>> now;
      if (state.momentum.weight() > 1) now = x;
      step(add_up);
      if (now && before) compute(ExtrapolateBy<Real>{cell.data()}, in_place(x), *now, *before);
      before = std::move(now);
    }
    earlier = std::exchange(state, fetch<Backend>(cell.data()));
  }
  return state;
}

/// Advances the full vector `x` as the options' `tolerance`, `max_iterations` and `iterations` say,
/// and fills in the result's `iterations` and `converged`. Under a tolerance, `x` gains momentum
/// between steps, as far as `rates` allow; it may then end a little below zero.
///
/// `step()` takes a step and returns its change. Or `step(add_up)` ends by passing `add_up` a view
/// that updates `x` in place, and whose sum is the change; a GPU is then not waited for at each.
template <class Options, class Result, class Real, class Backend, class Step>
void iterate(const char* caller, const Options& options, Result& result, Vector<Real, Backend>& x,
             Rates rates, const Step& step) {
  if (!(options.tolerance > 0)) {
    throw InvalidArgument(std::string(caller) + ": tolerance must be positive");
  }
  IterationState state{Momentum(options.iterations ? Rates{} : rates), options.tolerance,
                       options.iterations.value_or(options.max_iterations), !options.iterations,
                       100 * std::numeric_limits<Real>::epsilon()};
  if (state.limit == 0 || (state.stops_early && result.converged)) return;
  if constexpr (DefersSums<Backend> && !std::invocable<Step>) {
    state = follow_from_afar(state, x, step);
  } else {
    state = follow(state, x, step);
  }
  if (!state.is_finite()) throw Error(std::string(caller) + ": a score is no longer finite");
  result.iterations = state.iterations;
  result.converged = state.has_converged();
}

/// Like `or_else(u, 0)`, for a vector that may be changed. Where loops over full arrays are
/// vectorised, filling in the zeros is quicker than a test for each entry.
template <class T, class Backend>
auto or_zero(Vector<T, Backend>& u) {
  if constexpr (Backend::specialises_dense_loops) {
    assign(u(!structure(u)), T{0});
    return as_operand(std::as_const(u));
  } else {
    return or_else(u, 0);
  }
}

/// Sets a score to a part's share of the whole, and returns its change.
struct TakeShare {
  double whole;
  DIOID_FUNCTION double operator()(double& score, double part) const {
    const double before = score;
    score = part / whole;
    return op::Abs{}(score - before);
  }
};

/// x = y / Σy for a full vector x, unless Σy is zero. Returns the change, Σ|Δx|.
template <class Backend>
double set_in_proportion(Vector<double, Backend>& x, const Vector<double, Backend>& y) {
  double total = 0;
  reduce(total, op::plus, y);
  double change = 0;
  if (total != 0) reduce(change, op::plus, zip(TakeShare{total}, in_place(x), or_else(y, 0)));
  return change;
}

/// Lifts scores that momentum has left below zero, and makes all sum to 1 again.
template <class Real, class Backend>
void make_distribution(Vector<Real, Backend>& scores) {
  apply(scores, op::bind_second(op::max, Real{0}), scores);
  double total = 0;
  reduce(total, op::plus, scores);
  apply(scores, op::bind_second(op::div, static_cast<Real>(total)), scores);
}

}  // namespace dioid::detail
