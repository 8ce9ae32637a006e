// Matrices in Dioid's binary format.
#pragma once

#include "../output.hpp"

#include <string_view>

namespace dioid::graphblas {

Count binary_size(Collection& matrix);
void write_binary(Collection& matrix, char* out);

/// `given` may be null for a predefined type. Large values refer to the bytes.
Result read_binary(std::string_view bytes, const Type* given);

}  // namespace dioid::graphblas
