#pragma once

#include <dioid/algorithms/similarity.hpp>

#include "../descriptor.hpp"

namespace dioid::catalogue {

struct Similarity : Descriptor {
  using Options = SimilarityOptions;
  static constexpr About about{.name = "similarity",
                               .summary = "How alike the neighbours of two vertices are",
                               .example = "friends.txt --measure adamic-adar --nearest 2"};

  static void options(OptionList& add, Options& options) {
    add.choice("measure", options.measure, "How to rate a pair",
               {"jaccard", "overlap", "sorensen", "cosine", "adamic-adar"});
    add.pairs("pairs", options.pairs, "Rate these, and not the ends of each edge");
    add.count("nearest", options.nearest, "Find so many of the most alike for each vertex", 1)
        .excludes("pairs");
  }

  static auto run(const auto& graph, const Options& options) { return similarity(graph, options); }

  static void results(Results& add, const auto& result, const Options&) {
    add.total("pairs", result.similarity.nvals());
    add.by_edge("similarity", result.similarity);
  }
};

}  // namespace dioid::catalogue
