#pragma once

#include <dioid/algorithms/leiden.hpp>

#include "louvain.hpp"

namespace dioid::catalogue {

struct Leiden : Louvain {
  using Options = LeidenOptions;
  static constexpr About about{.name = "leiden",
                               .summary = "Connected communities by the Leiden method",
                               .example = "friends.txt --output communities.csv",
                               .weights = WeightUse::on_request,
                               .ranking = Ranking::largest_groups,
                               .memory = {24}};

  static void options(OptionList& add, Options& options) {
    Louvain::options(add, options);
    add.count("iterations", options.iterations, "The runs through all levels (default: up to 2)",
              1);
  }

  static auto run(const auto& graph, const Options& options) { return leiden(graph, options); }
};

}  // namespace dioid::catalogue
