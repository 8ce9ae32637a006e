dioid_library_test(algorithms algorithms/bottlenecks.cpp algorithms/centrality.cpp
                   algorithms/communities.cpp algorithms/connectivity.cpp
                   algorithms/many_paths.cpp algorithms/nearness.cpp algorithms/neighbourhoods.cpp
                   algorithms/paths.cpp algorithms/peeling.cpp algorithms/ranking.cpp
                   algorithms/rounding.cpp algorithms/structure.cpp algorithms/subgraphs.cpp)
if(DIOID_NVGRAPH)
  dioid_test(nvgraph_ranks SOURCES algorithms/nvgraph_ranks.cpp LIBRARIES dioid::nvgraph)
endif()
