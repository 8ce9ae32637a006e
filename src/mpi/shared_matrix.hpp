// Writing a graph of which each rank has its own rows. The files are those of `write_graph`.
#pragma once

#include <dioid/containers/matrix_data.hpp>

#include "shared_file.hpp"

namespace dioid::mpi {

struct OwnRows {
  detail::Dimension vertices;
  detail::Csr<std::int32_t, Cpu> rows;
  bool directed;
};

/// An undirected edge stands once, below the diagonal.
void write_matrix_market(SharedFile& file, const OwnRows& graph);

/// An undirected edge stands at both its ends.
void write_binary(SharedFile& file, const OwnRows& graph);

}  // namespace dioid::mpi
