#pragma once

#include <dioid/io/untyped.hpp>

namespace dioid::detail::io {

/// How the value at (j, i) follows from the one at (i, j).
enum class Mirror { none, same, negated, conjugated };

/// The symmetry by which the lower triangle gives back the whole matrix, bit for bit.
Mirror find_mirror(const MatrixView& matrix);

/// Compares 64-bit hashes of the two triangles, which takes one pass and no transpose. The values
/// are booleans, integers or reals.
bool seems_symmetric(const MatrixView& matrix);

}  // namespace dioid::detail::io
