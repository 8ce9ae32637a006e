// Reading the graph, with what the user should be told about it.
#pragma once

#include <dioid/io.hpp>

#include "request.hpp"

namespace dioid::cli {

/// Prints the warnings. A graph that leaves no room for the command's work is refused as soon as
/// its size is known.
AnyGraph read_input(const Request& request, ReadReport& file);

/// The request's options for reading, with what its algorithm adds.
ReadOptions reading_for(const Request& request);

/// What the request's work takes of the host's memory: on a GPU, nothing.
double bytes_per_vertex(const Request& request);

void warn_of_merging(const ReadReport& file, const ReadOptions& options, const Request& request);

}  // namespace dioid::cli
