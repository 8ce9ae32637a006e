#pragma once

#include "../objects.hpp"

#include <string_view>

namespace dioid::graphblas {

/// The operator GxB_NAME_T. It is unary or binary, as that one is.
Operator operator_named(std::string_view name, const Type& type);

}  // namespace dioid::graphblas
