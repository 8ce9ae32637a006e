#pragma once

#include <dioid/algorithms/closeness.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Closeness : Descriptor {
  using Options = ClosenessOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "closeness",
                               .summary = "Closeness or harmonic centrality",
                               .example = "friends.txt --harmonic",
                               .weights = WeightUse::on_request,
                               .memory = {16}};

  static void options(OptionList& add, Options& options) {
    add.flag("harmonic", options.harmonic, "Add up the reciprocals of the distances");
    add.count("samples", options.samples, "Estimate from this many random sources", 1);
    add.count("seed", options.seed, "Chooses the samples").needs("samples");
    add.flag("weighted", options.weighted, "Take weights, which must not be negative, as lengths");
  }

  static PrepareOptions preparation(const Options&) { return for_sweeps; }
  static auto run(const auto& graph, const Options& options) { return closeness(graph, options); }

  static void results(Results& add, const auto& result, const Options&) {
    add.values("centrality", result.centrality);
  }
};

}  // namespace dioid::catalogue
