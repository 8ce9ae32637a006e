// Tables of results whose columns are spread over the ranks. All calls are collective.
#pragma once

#include <dioid/distributed/names.hpp>

#include "../cli/request.hpp"
#include "../cli/table.hpp"
#include "shared_file.hpp"

namespace dioid::mpi {

/// The first `count` rows by the report's ranking, or those of its path. Only rank 0 gets them.
cli::Excerpt top_rows(const cli::Report& report, const DistributedNames& names, Count count);

/// Writes and commits the table that the request asks for.
void write_table(SharedFile& file, const cli::Report& report, const DistributedNames& names,
                 const cli::Request& request);

}  // namespace dioid::mpi
