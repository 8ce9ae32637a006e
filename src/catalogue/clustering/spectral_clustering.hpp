#pragma once

#include <dioid/algorithms/spectral_clustering.hpp>

#include "../ranks/common.hpp"

namespace dioid::catalogue {

struct SpectralClustering : Descriptor {
  using Options = SpectralClusteringOptions;
  using Weights = RealWeights;
  static constexpr About about{.name = "spectral",
                               .summary = "Spectral clustering",
                               .example = "friends.txt --clusters 2",
                               .weights = WeightUse::on_request,
                               .ranking = Ranking::largest_groups,
                               .memory = {120}};

  static void options(OptionList& add, Options& options) {
    EigensolverOptions& solver = options.eigensolver;
    add.count("clusters", options.clusters, "How many to find", 1).required();
    add.choice("objective", options.objective, "What the clusters should achieve",
               {"modularity", "ratio-cut", "normalized-cut"});
    add.real("tolerance", solver.tolerance, "The eigenvectors' relative residual", positive);
    add.count("max_iterations", solver.max_iterations, "Give up after this many steps", 1);
    add.count("seed", solver.seed, "Chooses the random starts");
    options.k_means.seed = solver.seed;
    add.flag("weighted", "Take weights, which must not be negative, as affinities");
  }

  static auto run(const auto& graph, const Options& options) {
    return spectral_clustering(graph, options);
  }

  static void results(Results& add, const auto& result, const Options&) {
    add_convergence(add, result.eigenpairs);
    const std::vector<double>& values = result.eigenpairs.values;
    add.total("eigenvalue", values.empty() ? Value() : Value(values.front()));
    add.values("cluster", result.cluster);
  }
};

}  // namespace dioid::catalogue
