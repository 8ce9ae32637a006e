#pragma once

// Matrices and graphs to and from the binary format.

#include <dioid/io/untyped.hpp>

#include <functional>
#include <string_view>

#include "source.hpp"

namespace dioid::detail::io {

bool is_binary(Source& source);
/// For a share, `path` is the file whose very bytes the source has.
Contents read_binary(Source& source, const ReadOptions& options, Request request,
                     const std::string& path = {});
Contents read_stored_share(const std::string& path, const Share& share, bool weighted);

/// Hands the bytes to `write` in order.
void write_binary(const MatrixView& matrix, const std::function<void(std::string_view)>& write);

}  // namespace dioid::detail::io
