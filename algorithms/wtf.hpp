// Who to follow (Gupta et al., "WTF: the who to follow service at Twitter", 2013). Personalised
// PageRank finds a circle of trust, and SALSA ranks those whom the circle follows.
#pragma once

#include <dioid/algorithms/ppr.hpp>
#include <dioid/algorithms/salsa.hpp>

namespace dioid {

/// Whom `wtf` advises, and how far it looks.
struct WtfOptions {
  /// The user. An edge leads from a follower to the one who is followed.
  Index source = 0;
  /// The size of the circle of trust, with the user.
  Index circle = 1000;
  /// These three are for the personalised PageRank.
  double damping = 0.85;
  double tolerance = 1e-6;
  Count max_iterations = 10000;
};

/// The suggestions; a higher score is a better one.
template <class Backend = Cpu>
struct WtfResult {
  /// SALSA's authority, for the suggestions only: never the user or those already followed.
  Vector<double, Backend> score;
  /// Of the personalised PageRank.
  Count iterations = 0;
  bool converged = false;
};

/// Suggests whom a user might follow. Weights are ignored.
template <class T, LocalBackend Backend>
WtfResult<Backend> wtf(const Graph<T, Backend>& graph, const WtfOptions& options = {}) {
  graph.check_vertex("wtf", options.source);
  if (options.circle == 0) throw InvalidArgument("wtf: the circle must have room for the user");
  const Index n = graph.vertex_count();
  const auto is_positive = op::bind_second(op::greater, 0.0);
  // Even the smallest ranks decide who is in the circle, and momentum would blur them.
  const PprResult<Backend> trust = ppr(graph, {.source = options.source,
                                               .damping = options.damping,
                                               .tolerance = options.tolerance,
                                               .max_iterations = options.max_iterations,
                                               .momentum = false});
  // circle = the user and the vertices of highest rank
  Vector<double, Backend> circle(n);
  select(circle, is_positive, trust.rank);
  circle.set(options.source, highest<double>());
  select_largest(circle, circle, options.circle);

  // F = A(circle, :)
  const Matrix<bool, Backend> A = graph.matrix().pattern();
  Matrix<bool, Backend> follows(n, n);
  extract(follows, rows_of(A, structure(circle)));
  // known = A(user, :), and the user
  Vector<bool, Backend> known(n);
  extract(known, transpose(A), all, options.source);
  known.set(options.source, true);

  WtfResult<Backend> result{Vector<double, Backend>(n), trust.iterations, trust.converged};
  if (follows.nvals() > 0) {
    // score<!known> = the authorities of F
    select(result.score(!structure(known)), is_positive, salsa(follows).authority);
  }
  return result;
}

}  // namespace dioid
