#pragma once

#include <dioid/algorithms/katz.hpp>

#include "eigenvector.hpp"

namespace dioid::catalogue {

struct Katz : Eigenvector {
  using Options = KatzOptions;
  static constexpr About about{.name = "katz",
                               .summary = "Katz centrality",
                               .example = "friends.txt --alpha 0.05",
                               .weights = WeightUse::on_request,
                               .memory = {16}};

  static void options(OptionList& add, Options& options) {
    add.real("alpha", options.alpha, "What each edge of a walk multiplies it by", not_negative);
    Eigenvector::options(add, options);
  }

  static auto run(const auto& graph, const Options& options) { return katz(graph, options); }
};

}  // namespace dioid::catalogue
