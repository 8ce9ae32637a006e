#pragma once

#include <dioid/algorithms/bc.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Bc : Descriptor {
  using Options = BcOptions;
  using Weights = AnyWeights;
  static constexpr About about{.name = "bc",
                               .summary = "Betweenness centrality",
                               .example = "friends.txt --samples 100 --normalize",
                               .weights = WeightUse::on_request,
                               .memory = {12}};

  static void options(OptionList& add, auto& options) {
    add.vertices("sources", options.sources, "Count only the paths from these vertices");
    add.count("samples", options.samples, "Estimate from this many random sources", 1)
        .excludes("sources");
    add.count("seed", options.seed, "Chooses the samples").needs("samples");
    add.flag("normalize", options.normalize, "Divide by the number of pairs of other vertices");
    add.flag("weighted", options.weighted, "Take weights, which must be positive, as lengths");
  }

  static PrepareOptions preparation(const auto&) { return for_sweeps; }
  static auto run(const auto& graph, const auto& options) { return bc(graph, options); }

  static void results(Results& add, const auto& result, const auto&) {
    add.values("centrality", result.centrality);
  }
};

}  // namespace dioid::catalogue
