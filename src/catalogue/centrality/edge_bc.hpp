#pragma once

#include <dioid/algorithms/edge_bc.hpp>

#include "bc.hpp"

namespace dioid::catalogue {

struct EdgeBc : Bc {
  static constexpr About about{.name = "bc", .weights = WeightUse::on_request, .memory = {6}};

  static PrepareOptions preparation(const Options&) { return for_one_pass; }
  static auto run(const auto& graph, const Options& options) { return edge_bc(graph, options); }

  static void results(Results& add, const auto& result, const Options&) {
    add.by_edge("centrality", result.centrality);
  }
};

}  // namespace dioid::catalogue
