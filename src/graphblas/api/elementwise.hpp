// The element-wise operations, for the entry points that SuiteSparse adds.
#pragma once

#include "operands.hpp"

namespace dioid::graphblas {

void select_entries(Output& out, const Operator& op, Input x, const Given& scalar);

/// eWiseAdd, in which `alpha` and `beta` stand in for the entries that an operand lacks.
void unite_with_defaults(Output& out, const Operator& op, Input x, const Given& alpha, Input y,
                         const Given& beta);

}  // namespace dioid::graphblas
