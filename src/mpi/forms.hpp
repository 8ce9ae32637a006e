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
#include "../cli/input.hpp"
#include "jobs.hpp"

namespace dioid::mpi {

template <class T, class B>
Graph<T, Distributed<B>> load_graph(Run& run, bool weighted) {
  auto graph = detail::assemble_graph<T, B>(run.edges, run.reading, weighted);
  cli::warn_of_merging(run.edges.report, run.reading, run.request);
  if (run.request.reverse) graph = {transpose(graph.matrix()), graph.orientation()};
  run.report.edges = graph.edge_count();
  run.report.directed = graph.directed();
  run.report.load_seconds = run.loading.seconds();
  return graph;
}

/// Calls `once` as often as the request says, and times that until all ranks are done.
void repeat(Run& run, const std::function<void()>& once);

template <class D, class B, class T, class... Wider>
void run_with(Run& run, catalogue::Types<T, Wider...> /*weights*/) {
  using detail::io::element_type;
  const bool weighted = run.request.form->uses_weights(run.arguments);
  if constexpr (sizeof...(Wider) > 0) {
    if (weighted && run.edges.type != element_type<T>()) {
      if (run.edges.type != element_type<std::int32_t>())
        return run_with<D, B>(run, catalogue::Types<Wider...>{});
    }
  }
  typename D::Options options;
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
  const auto one = []<class One>(catalogue::Types<One> /*descriptor*/) {
    typename One::Options options;
    catalogue::OptionList list;
    One::options(list, options);
    return FormJob{One::about.name, list.declared(),
                   [](Run& run) { run_with<One, B>(run, typename One::Weights{}); }};
  };
  return {one(catalogue::Types<D>{})...};
}

template <class B>
std::vector<FormJob> jobs_on() {
  using namespace catalogue;
  return jobs_of<B>(Types<Bfs, Sssp, Bc, Cc, PagerankIn<double>, PagerankIn<float>, PprFromSource,
                          PprFromSources, PprByWeights, Tc, Core>{});
}

}  // namespace dioid::mpi
