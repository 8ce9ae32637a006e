#pragma once

#include <dioid/algorithms/eigenvector.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct Eigenvector : Descriptor {
  using Options = EigenvectorOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "eigenvector",
                               .summary = "Eigenvector centrality",
                               .example = "friends.txt --top 5",
                               .weights = WeightUse::on_request,
                               .memory = {16}};

  static void options(OptionList& add, auto& options) {
    add_iteration(add, options);
    add.flag("weighted", options.weighted, "Let each edge count for its weight");
  }

  static PrepareOptions preparation(const auto& options) { return for_walks(options); }
  static auto run(const auto& graph, const Options& options) { return eigenvector(graph, options); }

  static void results(Results& add, const auto& result, const auto& options) {
    add_convergence(add, result, options.iterations);
    add.values("centrality", result.centrality);
  }
};

}  // namespace dioid::catalogue
