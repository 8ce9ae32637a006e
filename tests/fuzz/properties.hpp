// What must hold of anything that a reader accepts. A check that fails aborts, for the fuzzer to
// see.
#pragma once

#include <dioid/io/untyped.hpp>

#include <string>
#include <string_view>

namespace dioid::fuzz {

void expect(bool holds, const std::string& property);

/// The arrays agree in length, the indices are in range, and a graph's names are distinct text.
void check_structure(const detail::io::Contents& contents, bool graph);

/// If the binary format's framing is accepted, as GrB_Matrix_deserialize would, its entries are in
/// order and in range, and it is written again byte for byte.
void check_framing(std::string_view bytes);

/// Written to `path` in a format and read again, the contents are the same, unless the writer
/// refused them or there was a warning.
void check_round_trip(const detail::io::Contents& contents, bool graph, Format format,
                      const std::string& path);

}  // namespace dioid::fuzz
