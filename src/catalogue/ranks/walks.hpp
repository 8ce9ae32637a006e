#pragma once

#include <dioid/algorithms/walks.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Walks : Descriptor {
  using Options = WalksOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "walks",
                               .summary = "Random walks, as for DeepWalk and node2vec",
                               .example = "friends.txt --length 5 --per-vertex 2 --output -",
                               .weights = WeightUse::on_request};

  static void options(OptionList& add, Options& options) {
    add.count("length", options.length, "The steps of each walk");
    add.count("per_vertex", options.per_vertex, "The walks from each vertex", 1);
    add.vertices("sources", options.sources, "Start only from these vertices");
    add.real("p", options.p, "Divides the chance of going back", positive);
    add.real("q", options.q, "Divides the chance of going farther away", positive);
    add.count("seed", options.seed, "Chooses the walks");
    add.flag("weighted", options.weighted, "Follow edges in proportion to their weights");
  }

  static auto run(const auto& graph, const Options& options) { return walks(graph, options); }

  static void results(Results& add, const auto& result, const Options&) {
    add.total("walks", Count{result.vertices.nrows()});
    add.walks(result.vertices);
  }
};

}  // namespace dioid::catalogue
