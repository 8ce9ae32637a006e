// The random walk of `pagerank` and `ppr`, and where it spends its time.
#pragma once

#include <dioid/ops.hpp>

namespace dioid {

/// The share of its time that a walk spends at each vertex.
template <class Real = double, class Backend = Cpu>
struct PageRankResult {
  /// A full vector that sums to 1.
  Vector<Real, Backend> rank;
  Count iterations = 0;
  bool converged = false;
};

namespace detail {

/// A vertex sends `rank / divisor` along its edges. The dangling ones send theirs where the walk
/// starts again: at `source` or, if that is `no_index`, anywhere.
template <class Real, class Backend>
struct Walk {
  const char* algorithm;
  Vector<Real, Backend> divisor;
  Vector<bool, Backend> dangling;
  Index source;
  bool directed;
};

/// Stores what a vertex sends next, and returns the change in its rank.
template <class Real>
struct NextShare {
  Real damping;
  /// What restarts bring to the source, and to each other vertex.
  Real at_source;
  Real elsewhere;
  Index source;

  DIOID_FUNCTION Real operator()(Real& sent, Real parts, Real received, Index v) const {
    const Real before = sent;
    sent = ((v == source ? at_source : elsewhere) + damping * received) / parts;
    return op::Abs{}(sent - before) * parts;
  }
};

}  // namespace detail
}  // namespace dioid
