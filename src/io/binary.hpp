#pragma once

// Matrices and graphs to and from the binary format.

#include <dioid/io/untyped.hpp>

#include <functional>
#include <string_view>

#include "source.hpp"

namespace dioid::detail::io {

bool is_binary(Source& source);
Contents read_binary(Source& source, const ReadOptions& options, Request request);

/// Hands the bytes to `write` in order.
void write_binary(const MatrixView& matrix, const std::function<void(std::string_view)>& write);

}  // namespace dioid::detail::io
