#pragma once

#include <dioid/algorithms/multi_sssp.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct MultiSssp : Descriptor {
  using Options = MultiSsspOptions;
  using Weights = AnyWeights;
  static constexpr About about{
      .name = "sssp", .weights = WeightUse::used, .ranking = Ranking::nearest};

  static void options(OptionList& add, Options& options) {
    add.vertices("sources", options.sources, "Search from each of these instead").required();
    add_lengths(add, options);
  }

  static PrepareOptions preparation(const Options&) { return for_lengths(); }
  static auto run(const auto& graph, const Options& options) { return multi_sssp(graph, options); }

  static void results(Results& add, const auto& result, const Options& options) {
    add.total("reached", result.distance.nvals());
    add.by_source("from", result.distance, options.sources);
  }
};

}  // namespace dioid::catalogue
