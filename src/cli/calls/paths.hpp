// The commands that follow paths from sources.
#pragma once

#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/bfs.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/algorithms/widest_path.hpp>

#include "common.hpp"

namespace dioid::cli {

template <class Cell, class D, class Backend>
void add_paths(Outcome& outcome, const Vector<D, Backend>& distance,
               const Vector<Index, Backend>& parent, std::optional<Index> target) {
  outcome.ranking = Ranking::nearest;
  outcome.columns.push_back(column_of("distance", distance, unreached<Cell>));
  outcome.columns.push_back(column_of("parent", parent, no_index));
  if (!target) return;
  const std::optional<D> length = distance.get(*target);
  outcome.totals.push_back({"distance", length ? Value(Cell{*length}) : Value(unreached<double>)});
  outcome.path = path_to(parent.template to<Cpu>(), *target);
}

template <class Backend>
Outcome run_bfs(const Graph<bool>& host, const Request& request, Ends ends) {
  Outcome outcome;
  const auto graph = prepared<Backend>(host, outcome, for_searches);
  const BfsOptions options{.source = ends.source,
                           .depths = request.shows_vertices() || ends.target,
                           .target = ends.target};
  const auto result = timed<Backend>(request, outcome, [&] { return bfs(graph, options); });
  outcome.totals.push_back(count_fact("reached", result.reached));
  if (options.depths) add_paths<std::int64_t>(outcome, result.depth, result.parent, ends.target);
  return outcome;
}

template <class Backend>
Outcome run_multi_bfs(const Graph<bool>& host, const Request& request,
                      std::span<const Index> sources) {
  Outcome outcome;
  const auto graph = prepared<Backend>(host, outcome, for_searches);
  const MultiBfsOptions options{{sources.begin(), sources.end()}};
  const auto result = timed<Backend>(request, outcome, [&] { return multi_bfs(graph, options); });
  outcome.totals.push_back(count_fact("reached", result.depth.nvals()));
  outcome.ranking = Ranking::nearest;
  if (!request.shows_vertices()) return outcome;
  const Matrix<Index> depth = result.depth.template to<Cpu>();
  const CsrView<Index> rows = depth.csr();
  for (Index s = 0; s < sources.size(); ++s) {
    std::vector<std::int64_t> cells(depth.ncols(), unreached<std::int64_t>);
    for (Count e = rows.offsets[s]; e < rows.offsets[s + 1]; ++e) {
      cells[rows.columns[e]] = rows.values[e];
    }
    outcome.columns.push_back({"from_" + host.names().name(sources[s]), std::move(cells)});
  }
  return outcome;
}

template <class Backend, class T>
Outcome run_sssp(const Graph<T>& host, const Request& request, Ends ends) {
  Outcome outcome;
  const bool pulls = request.settings.direction == Direction::pull;
  const auto graph = prepared<Backend>(
      host, outcome, {.dense_products = false, .searches = false, .transpose = pulls});
  const SsspOptions options{ends.source, request.shows_vertices() || ends.target, request.delta,
                            ends.target};
  const auto result = timed<Backend>(request, outcome, [&] { return sssp(graph, options); });
  outcome.totals.push_back(count_fact("reached", result.distance.nvals()));
  if (options.parents) add_paths<Distance<T>>(outcome, result.distance, result.parent, ends.target);
  return outcome;
}

template <class Backend, class T>
Outcome run_widest(const Graph<T>& host, const Request& request, Index source) {
  Outcome outcome;
  const auto graph = prepared<Backend>(host, outcome, {.dense_products = false, .searches = false});
  const WidestPathOptions options{source, request.shows_vertices()};
  const auto result = timed<Backend>(request, outcome, [&] { return widest_path(graph, options); });
  outcome.totals.push_back(count_fact("reached", result.width.nvals()));
  if (!options.parents) return outcome;
  Column width = column_of<T>("width", result.width);
  outcome.contenders = extract_tuples(result.width).indices;
  width.infinity.assign(graph.vertex_count(), -1);
  for (const Index reached : *outcome.contenders) width.infinity[reached] = reached == source;
  outcome.columns = {std::move(width), column_of("parent", result.parent, no_index)};
  return outcome;
}

template <class Backend, class T>
Outcome run_bc(const Graph<T>& host, const Request& request, std::span<const Index> sources) {
  Outcome outcome;
  const auto graph = prepared<Backend>(host, outcome, for_sweeps);
  BcOptions options{.samples = request.samples,
                    .seed = request.seed,
                    .normalize = request.normalize,
                    .weighted = request.weighted};
  if (!sources.empty()) options.sources.emplace(sources.begin(), sources.end());
  const auto result = timed<Backend>(request, outcome, [&] { return bc(graph, options); });
  if (request.shows_vertices()) {
    outcome.columns.push_back(column_of<double>("centrality", result.centrality));
  }
  return outcome;
}

}  // namespace dioid::cli
