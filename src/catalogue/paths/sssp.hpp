#pragma once

#include <dioid/algorithms/sssp.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct Sssp : Descriptor {
  using Options = SsspOptions;
  using Weights = AnyWeights;
  static constexpr About about{.name = "sssp",
                               .summary = "Shortest paths from a source, by weight",
                               .example = "roads.csv --source Paris --output distances.tsv",
                               .weights = WeightUse::used,
                               .ranking = Ranking::nearest,
                               .memory = {4}};

  static void options(OptionList& add, auto& options) {
    add_ends(add, options);
    add_lengths(add, options);
    options.parents = add.wants(Rows::vertices) || options.target;
  }

  static PrepareOptions preparation(const auto&) { return for_lengths(); }
  static auto run(const auto& graph, const auto& options) { return sssp(graph, options); }

  static void results(Results& add, const auto& result, const auto& options) {
    add.total("reached", result.distance.nvals());
    add_paths(add, result.distance, result.parent, options.target);
  }
};

}  // namespace dioid::catalogue
