// The list of algorithms. The build gives each header here a command, by way of its descriptor in
// src/catalogue. `spectral_clustering` links with dioid::spectral.
#pragma once

// Paths
#include <dioid/algorithms/bfs.hpp>
#include <dioid/algorithms/multi_bfs.hpp>
#include <dioid/algorithms/multi_sssp.hpp>
#include <dioid/algorithms/sssp.hpp>
#include <dioid/algorithms/widest_path.hpp>

// Centrality
#include <dioid/algorithms/bc.hpp>
#include <dioid/algorithms/closeness.hpp>
#include <dioid/algorithms/edge_bc.hpp>

// Components and connectivity
#include <dioid/algorithms/bridges.hpp>
#include <dioid/algorithms/cc.hpp>
#include <dioid/algorithms/eccentricity.hpp>
#include <dioid/algorithms/maxflow.hpp>
#include <dioid/algorithms/mst.hpp>
#include <dioid/algorithms/scc.hpp>
#include <dioid/algorithms/toposort.hpp>

// Ranks
#include <dioid/algorithms/eigenvector.hpp>
#include <dioid/algorithms/hits.hpp>
#include <dioid/algorithms/katz.hpp>
#include <dioid/algorithms/pagerank.hpp>
#include <dioid/algorithms/ppr.hpp>
#include <dioid/algorithms/salsa.hpp>
#include <dioid/algorithms/walks.hpp>
#include <dioid/algorithms/wtf.hpp>

// Subgraphs
#include <dioid/algorithms/color.hpp>
#include <dioid/algorithms/core.hpp>
#include <dioid/algorithms/lcc.hpp>
#include <dioid/algorithms/list_triangles.hpp>
#include <dioid/algorithms/match.hpp>
#include <dioid/algorithms/mis.hpp>
#include <dioid/algorithms/similarity.hpp>
#include <dioid/algorithms/tc.hpp>
#include <dioid/algorithms/truss.hpp>
#include <dioid/algorithms/vertex_triangles.hpp>

// Clustering
#include <dioid/algorithms/cdlp.hpp>
#include <dioid/algorithms/leiden.hpp>
#include <dioid/algorithms/louvain.hpp>
#include <dioid/algorithms/spectral_clustering.hpp>

/// What dioid::cuda holds, beside the few functions that <dioid/cuda.hpp> spells out. A row has the
/// function, its options, the weights that it is compiled for (see src/cuda/prebuilt.cuh), its
/// result on the host for weights of type T, and the members of that.
#define DIOID_GPU_FUNCTIONS(X)                                                                    \
  X(bfs, BfsOptions, OWN_OR_NONE, BfsResult<>, depth, parent, reached)                            \
  X(multi_bfs, MultiBfsOptions, NONE, MultiBfsResult<>, depth)                                    \
  X(sssp, SsspOptions, OWN, SsspResult<typename detail::DistanceOf<T>::Type>, distance, parent)   \
  X(bc, BcOptions, OWN_OR_NONE, BcResult<>, centrality)                                           \
  X(multi_sssp, MultiSsspOptions, OWN, MultiSsspResult<typename detail::DistanceOf<T>::Type>,     \
    distance)                                                                                     \
  X(edge_bc, BcOptions, OWN, EdgeBcResult<>, centrality)                                          \
  X(closeness, ClosenessOptions, REAL, ClosenessResult<>, centrality)                             \
  X(eigenvector, EigenvectorOptions, REAL, CentralityResult<>, centrality, iterations, converged) \
  X(katz, KatzOptions, REAL, CentralityResult<>, centrality, iterations, converged)               \
  X(walks, WalksOptions, REAL, WalksResult<>, vertices)                                           \
  X(similarity, SimilarityOptions, NONE, SimilarityResult<>, of_pair)                             \
  X(cdlp, CdlpOptions, NONE, CdlpResult<>, label, communities)                                    \
  X(leiden, LeidenOptions, REAL, CommunityResult<>, community, communities, modularity)           \
  X(louvain, LouvainOptions, REAL, CommunityResult<>, community, communities, modularity)         \
  X(cc, CcOptions, OWN_OR_NONE, CcResult<>, component, components)                                \
  X(bridges, BridgesOptions, NONE, BridgesResult<>, articulation, bridge, block, bridge_count,    \
    points, blocks)                                                                               \
  X(eccentricity, EccentricityOptions, NONE, EccentricityResult<>, of_vertex, diameter)           \
  X(scc, SccOptions, NONE, CcResult<>, component, components)                                     \
  X(toposort, ToposortOptions, NONE, ToposortResult<>, level, levels)                             \
  X(maxflow, MaxflowOptions, OWN, MaxflowResult<T>, side, on_edge, flow)                          \
  X(color, ColorOptions, NONE, ColorResult<>, of_vertex, colors)                                  \
  X(core, CoreOptions, NONE, CoreResult<>, of_vertex, max_core)                                   \
  X(mis, MisOptions, NONE, MisResult<>, member, size)                                             \
  X(truss, TrussOptions, NONE, TrussResult<>, of_edge, of_vertex, max_truss)                      \
  X(hits, HitsOptions, REAL, HitsResult<>, hub, authority, iterations, converged)                 \
  X(ppr, PprOptions, REAL, PprResult<>, rank, iterations, converged)                              \
  X(salsa, SalsaOptions, REAL, SalsaResult<>, hub, authority, iterations, converged)              \
  X(wtf, WtfOptions, REAL, WtfResult<>, score, iterations, converged)                             \
  X(lcc, LccOptions, NONE, LccResult<>, coefficient, average, triangles)                          \
  X(list_triangles, ListTrianglesOptions, NONE, TcResult, triangles)                              \
  X(tc, TcOptions, OWN_OR_NONE, TcResult, triangles)                                              \
  X(vertex_triangles, TcOptions, NONE, VertexTrianglesResult<>, at_vertex, triangles)
