#pragma once

#include <dioid/algorithms/louvain.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Louvain : Descriptor {
  using Options = LouvainOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "louvain",
                               .summary = "Communities by the Louvain method",
                               .example = "friends.txt --resolution 2",
                               .weights = WeightUse::on_request,
                               .ranking = Ranking::largest_groups,
                               .memory = {24}};

  static void options(OptionList& add, auto& options) {
    add.real("resolution", options.resolution, "Higher for smaller communities", not_negative);
    add.count("seed", options.seed, "Chooses the order of the moves");
    add.flag("weighted", options.weighted,
             "Take weights, which must not be negative, as strengths");
  }

  static auto run(const auto& graph, const Options& options) { return louvain(graph, options); }

  static void results(Results& add, const auto& result, const auto& /*options*/) {
    add.total("communities", Count{result.communities});
    add.total("modularity", result.modularity);
    add.values("community", result.community);
  }
};

}  // namespace dioid::catalogue
