// What the definitions behind runners.hpp share. They serve any back end.
#pragma once

#include "../runners.hpp"

namespace dioid::cli {

// What each kind of command has a use for.
inline constexpr PrepareOptions for_one_pass{
    .dense_products = false, .searches = false, .reorder = false};
inline constexpr PrepareOptions for_rows{
    .dense_products = false, .searches = false, .reorder = false, .transpose = false};
inline constexpr PrepareOptions for_searches{.dense_products = false, .reorder = false};
inline constexpr PrepareOptions for_sweeps{.searches = false};

/// Moves the graph to the back end and builds what serves it as a whole.
template <class Backend, class T>
Graph<T, Backend> prepared(const Graph<T>& host, Outcome& outcome,
                           PrepareOptions options = for_one_pass) {
  const Stopwatch watch;
  Graph<T, Backend> graph = host.template to<Backend>();
  graph.prepare(options);
  Backend::synchronize();
  outcome.prepare_seconds = watch.seconds();
  outcome.backend = Backend::name;
  return graph;
}

/// Times each repeat of `call`, none of which outlives the next one's start, and returns the last.
template <class Backend, class Call>
auto timed(const Request& request, Outcome& outcome, const Call& call) {
  while (true) {
    const Stopwatch watch;
    auto result = call();
    Backend::synchronize();
    outcome.run_seconds.push_back(watch.seconds());
    if (outcome.run_seconds.size() >= request.repeat) return result;
  }
}

template <class Cell, class T, class Backend>
Column column_of(const char* name, const Vector<T, Backend>& values, Cell absent = {}) {
  return {name, detail::dense_array(extract_tuples(values), values.size(), absent)};
}

}  // namespace dioid::cli
