// Files with a line for each of some vertices. Each throws InvalidArgument for a name that the
// graph lacks, and passes over empty lines, comments and a header.
#pragma once

#include <dioid/containers/graph.hpp>

#include <string>
#include <vector>

namespace dioid::cli {

/// A vector with an entry for each vertex that is named.
Vector<Index> read_vertices(const std::string& path, const VertexNames& names);

/// The number that ends each vertex's line, added up over its lines; zero without one.
std::vector<double> read_vertex_weights(const std::string& path, const VertexNames& names);

}  // namespace dioid::cli
