// From descriptors to jobs, on one back end.
#pragma once

#include <dioid/distributed.hpp>

#include "../catalogue/centrality/bc.hpp"
#include "../catalogue/components/cc.hpp"
#include "../catalogue/paths/bfs.hpp"
#include "../catalogue/paths/sssp.hpp"
#include "../catalogue/ranks/pagerank.hpp"
#include "../catalogue/ranks/ppr.hpp"
#include "../catalogue/subgraphs/core.hpp"
#include "../catalogue/subgraphs/tc.hpp"
#include "../catalogue/subgraphs/vertex_triangles.hpp"
#include "../cli/input.hpp"
#include "jobs.hpp"

namespace dioid::mpi {

template <class T, class B>
Graph<T, Distributed<B>> load_graph(Run& run, bool weighted) {
  auto graph = detail::assemble_graph<T, B>(run.edges, run.reading, weighted);
  cli::warn_of_merging(run.edges.own.report, run.reading, run.request);
  if (run.request.reverse) graph = {transpose(graph.matrix()), graph.orientation()};
  run.report.edges = graph.edge_count();
  run.report.directed = graph.directed();
  run.report.load_seconds = run.loading.seconds();
  return graph;
}

/// Calls `once` as often as the request says, and times that until all ranks are done.
void repeat(Run& run, const std::function<void()>& once);

/// Options whose vertices, if they have any, are of 64 bits.
template <class Options>
struct Widened {
  using type = Options;
};
template <template <class> class Options>
struct Widened<Options<Index>> {
  using type = Options<Count>;
};

template <class D, class B, class T, class... Wider>
void run_with(Run& run, catalogue::Types<T, Wider...> /*weights*/) {
  using detail::io::element_type;
  const bool weighted = run.request.form->uses_weights(run.arguments);
  if constexpr (sizeof...(Wider) > 0) {
    if (weighted && run.edges.own.type != element_type<T>()) {
      if (run.edges.own.type != element_type<std::int32_t>())
        return run_with<D, B>(run, catalogue::Types<Wider...>{});
    }
  }
  typename Widened<typename D::Options>::type options;
  catalogue::OptionList list(run.arguments, run.request.shown_rows());
  D::options(list, options);
  const auto graph = load_graph<T, B>(run, weighted);

  const cli::Stopwatch preparing;
  if (run.request.repeat > 1) graph.prepare(D::preparation(options));
  run.report.prepare_seconds = preparing.seconds();
  std::optional<decltype(D::run(graph, options))> result;
  repeat(run, [&] {
    result.reset();
    result.emplace(D::run(graph, options));
    B::synchronize();
  });
  catalogue::Results results(run.request.shown_rows());
  D::results(results, *result, options);
  run.report.outcome = results.outcome();
  run.report.backend = B::name;
}

template <class B, class... D>
std::vector<FormJob> jobs_of(catalogue::Types<D...> /*descriptors*/) {
  return {FormJob{typeid(D), D::about.name,
                  [](Run& run) { run_with<D, B>(run, typename D::Weights{}); }}...};
}

template <class B>
std::vector<FormJob> jobs_on() {
  using namespace catalogue;
  return jobs_of<B>(Types<Bfs, Sssp, Bc, Cc, PagerankIn<double>, PagerankIn<float>, PprFromSource,
                          PprFromSources, PprByWeights, Tc, VertexTriangles, Core>{});
}

}  // namespace dioid::mpi
