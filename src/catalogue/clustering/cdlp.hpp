#pragma once

#include <dioid/algorithms/cdlp.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Cdlp : Descriptor {
  using Options = CdlpOptions;
  static constexpr About about{.name = "cdlp",
                               .summary = "Communities by label propagation",
                               .example = "friends.txt --iterations 5",
                               .ranking = Ranking::largest_groups,
                               .memory = {4}};

  static void options(OptionList& add, Options& options) {
    add.count("iterations", options.iterations, "Take this many steps");
  }

  static auto run(const auto& graph, const Options& options) { return cdlp(graph, options); }

  static void results(Results& add, const auto& result, const Options&) {
    add.total("communities", Count{result.communities});
    add.vertices("label", result.label);
  }
};

}  // namespace dioid::catalogue
