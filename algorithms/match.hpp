// Subgraph matching by filtering and joining (Wang et al., "Gunrock: GPU graph analytics", 2017).
// Joins run in batches, depth first, so the memory does not depend on the number of matches.
#pragma once

#include <dioid/ops.hpp>

namespace dioid {

/// What `match` compares besides edges, and where its embeddings go.
struct MatchOptions {
  /// A label for each vertex of the graph, if the pattern has labels.
  std::vector<Index> labels = {};
  /// If set, it gets each embedding: the graph's vertex for each of the pattern's.
  TupleVisitor visit = {};
  /// List each subgraph once, and not once for each symmetry of the pattern.
  bool distinct = false;
  /// The most partial matches that are held for each vertex of the pattern.
  Index batch = 1 << 18;
};

/// How often the pattern occurs.
struct MatchResult {
  /// The one-to-one maps from the pattern's vertices that keep its edges and labels.
  Count embeddings = 0;
  /// Those that differ by more than a symmetry of the pattern.
  Count subgraphs = 0;
};

namespace detail {

template <class Backend>
struct Matcher {
  Matrix<bool, Backend> A;
  JoinPlan plan;
  const MatchOptions& options;
  std::vector<Vector<bool, Backend>> candidates = {};

  /// The ways to complete tuples that have `depth` places filled.
  Count complete(const VertexTuples<Backend>& tuples, std::size_t depth) const {
    if (depth == plan.rules.size()) {
      deliver(options.visit, tuples);
      return tuples.size();
    }
    if (!options.visit && depth + plan.twins == plan.rules.size()) {
      return count_joined(tuples, plan.rules[depth], A, candidates[depth], plan.twins);
    }
    Count count = 0;
    join(tuples, plan.rules[depth], A, candidates[depth], options.batch, [&](const auto& longer) {
      count = op::saturating_plus(count, complete(longer, depth + 1));
    });
    return count;
  }
};

}  // namespace detail

/// Finds a pattern in the simple undirected graph. A match may have edges that the pattern lacks.
template <class T, LocalBackend Backend>
MatchResult match(const Graph<T, Backend>& graph, const Pattern& pattern,
                  const MatchOptions& options = {}) {
  const Index n = graph.vertex_count();
  const bool labelled = !pattern.labels().empty();
  if (!labelled && !options.labels.empty())
    throw InvalidArgument("match: the pattern has no labels");
  if (labelled) detail::check_size("match", "the list of labels", options.labels.size(), n);
  if (options.batch == 0) throw InvalidArgument("match: batch must be at least 1");
  const bool once = !options.visit || options.distinct;
  Matrix<bool, Backend> A = graph.matrix().pattern();
  if (graph.directed()) ewise_add(A, op::any, A, transpose(A));
  if (graph.loop_count() > 0) select(A, op::offdiag(), A);
  const Vector<Index, Backend> degrees = Graph(A, Orientation::directed).out_degrees();
  const Vector<Index, Backend> labels = from_dense<Backend>(options.labels);

  detail::Matcher<Backend> matcher{A, detail::plan_joins(pattern, once), options};
  for (const JoinRule& rule : matcher.plan.rules) {
    // A join itself finds the edges to earlier vertices, so only the others make a filter.
    const std::uint32_t edges = pattern.neighbors(rule.place);
    const Index degree = edges == rule.adjacent ? 0 : std::popcount(edges);
    const Index label = labelled ? pattern.labels()[rule.place] : 0;
    Vector<Index, Backend> fit(n, 0);
    if (labelled) select(fit, op::bind_second(op::equal, label), labels);
    if (degree)
      select(fit(structure(fit), replace), op::bind_second(op::greater_equal, degree), degrees);
    assign(matcher.candidates.emplace_back(n)(structure(fit)), true);
  }
  const Count found = matcher.complete(open_tuple<Backend>(pattern.size()), 0);
  const Count symmetries = matcher.plan.symmetries;
  const Count each = !once ? 1 : options.visit ? symmetries : symmetries / matcher.plan.twin_orders;
  const Count embeddings = detail::saturating_product(found, each);
  if (op::is_saturated(embeddings)) throw Error("match: the count does not fit in 64 bits");
  return {embeddings, embeddings / symmetries};
}

}  // namespace dioid
