"""What NetworkX learns of the back end whenever it is imported.

This module stands outside the package, so that it loads neither Dioid nor NumPy.
"""

from typing import Any

FUNCTIONS = """
    adamic_adar_index all_pairs_bellman_ford_path all_pairs_bellman_ford_path_length
    all_pairs_dijkstra all_pairs_dijkstra_path all_pairs_dijkstra_path_length
    all_pairs_shortest_path all_pairs_shortest_path_length all_triangles ancestors
    articulation_points attracting_components average_clustering average_shortest_path_length
    bellman_ford_path bellman_ford_path_length betweenness_centrality bfs_edges bfs_layers
    bfs_predecessors bfs_successors bfs_tree biconnected_component_edges biconnected_components
    bidirectional_dijkstra bidirectional_shortest_path bridges center closeness_centrality
    clustering connected_components core_number degree_centrality descendants
    descendants_at_distance diameter dijkstra_path dijkstra_path_length eccentricity
    edge_betweenness_centrality eigenvector_centrality global_efficiency greedy_color
    harmonic_centrality has_bridges has_cycle has_path hits in_degree_centrality
    is_attracting_component is_biconnected is_bipartite is_connected is_directed_acyclic_graph
    is_forest is_strongly_connected is_tree is_weakly_connected jaccard_coefficient k_core
    k_corona k_crust k_shell k_truss katz_centrality leiden_communities louvain_communities
    maximal_independent_set maximum_flow maximum_flow_value maximum_spanning_edges
    maximum_spanning_tree minimum_cut minimum_cut_value minimum_spanning_edges
    minimum_spanning_tree modularity multi_source_dijkstra multi_source_dijkstra_path
    multi_source_dijkstra_path_length node_connected_component number_attracting_components
    number_connected_components number_strongly_connected_components
    number_weakly_connected_components out_degree_centrality pagerank periphery radius
    shortest_path shortest_path_length single_source_bellman_ford
    single_source_bellman_ford_path single_source_bellman_ford_path_length
    single_source_dijkstra single_source_dijkstra_path single_source_dijkstra_path_length
    single_source_shortest_path single_source_shortest_path_length single_target_shortest_path
    single_target_shortest_path_length strongly_connected_components transitivity triangles
    weakly_connected_components wiener_index
"""


def get_info() -> dict[str, Any]:
    return {
        "backend_name": "dioid",
        "project": "Dioid",
        "package": "dioid",
        "short_summary": "Masked semiring operations on CPUs and NVIDIA GPUs.",
        "functions": {name: {} for name in FUNCTIONS.split()},
    }
