#pragma once

#include <dioid/algorithms/ppr.hpp>

#include "common.hpp"

namespace dioid::catalogue {

struct Restarting : Descriptor {
  using Options = PprOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "ppr", .weights = WeightUse::on_request, .memory = {32}};

  static void options(OptionList& add, auto& options) {
    add_damping(add, options);
    add_walk(add, options);
  }

  static PrepareOptions preparation(const auto& options) { return for_walks(options); }
  static auto run(const auto& graph, const auto& options) { return ppr(graph, options); }

  static void results(Results& add, const auto& result, const auto& options) {
    add_convergence(add, result, options.iterations);
    add.values("rank", result.rank);
  }
};

struct PprFromSource : Restarting {
  static constexpr About about{.name = "ppr",
                               .summary = "Personalised PageRank",
                               .example = "web.mtx --source 1",
                               .weights = WeightUse::on_request,
                               .memory = {32}};

  static void options(OptionList& add, auto& options) {
    add.vertex("source", options.source, "Where the walk starts again").required();
    Restarting::options(add, options);
  }
};

struct PprFromSources : Restarting {
  static void options(OptionList& add, auto& options) {
    add.vertices("sources", options.sources, "Start again evenly among these instead").required();
    Restarting::options(add, options);
  }
};

struct PprByWeights : Restarting {
  static void options(OptionList& add, auto& options) {
    add.vertex_weights("restart", options.restart, "Or in proportion to these weights").required();
    Restarting::options(add, options);
  }
};

struct Ppr : Forms<PprFromSource, PprFromSources, PprByWeights> {};

}  // namespace dioid::catalogue
