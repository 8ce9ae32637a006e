#pragma once

#include <dioid/algorithms/bfs.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct Bfs : Descriptor {
  using Options = BfsOptions;
  static constexpr About about{.name = "bfs",
                               .summary = "Breadth-first search: hops from a source",
                               .example = "web.mtx --source 1",
                               .ranking = Ranking::nearest,
                               .memory = {4}};

  static void options(OptionList& add, auto& options) {
    add_ends(add, options);
    add.flag("path_only", options.path_only, "Search from both ends, and count only what that sees")
        .needs("target")
        .excludes("cutoff");
    add_hops(add, options);
    options.depths = add.wants(Rows::vertices) || options.target;
  }

  static PrepareOptions preparation(const auto&) { return for_searches; }
  static auto run(const auto& graph, const auto& options) { return bfs(graph, options); }

  static void results(Results& add, const auto& result, const auto& options) {
    add.total("reached", result.reached);
    add_paths(add, result.depth, result.parent, options.target);
  }
};

}  // namespace dioid::catalogue
