// Matrices in Dioid's binary format.
#pragma once

#include "../output.hpp"

#include <string_view>

namespace dioid::graphblas {

Count binary_size(Collection& matrix);
/// Returns the bytes written. Fails if there is too little room.
Count write_binary(Collection& matrix, char* out, Count room);

/// `given` may be null for a predefined type. Large values refer to the bytes.
Result read_binary(std::string_view bytes, const Type* given);

}  // namespace dioid::graphblas
