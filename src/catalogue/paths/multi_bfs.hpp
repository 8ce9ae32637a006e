#pragma once

#include <dioid/algorithms/multi_bfs.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct MultiBfs : Descriptor {
  using Options = MultiBfsOptions;
  static constexpr About about{.name = "bfs", .ranking = Ranking::nearest};

  static void options(OptionList& add, Options& options) {
    add.vertices("sources", options.sources, "Search from each of these instead, all at once")
        .required();
    add_hops(add, options);
  }

  static PrepareOptions preparation(const Options&) { return for_searches; }
  static auto run(const auto& graph, const Options& options) { return multi_bfs(graph, options); }

  static void results(Results& add, const auto& result, const Options& options) {
    add.total("reached", result.depth.nvals());
    add.by_source("from", result.depth, options.sources);
  }
};

}  // namespace dioid::catalogue
