// The parts of dioid._native. _native.pyi describes what they define.
#pragma once

#include "../../catalogue/catalogue.hpp"
#include "arrays.hpp"

namespace dioid::python {

/// Arrays of vertices are signed, and have 32 bits.
inline constexpr Count most_vertices = INT32_MAX;
void check_vertex_count(Count count);

std::optional<MergeRule> merge_rule(const std::optional<std::string>& word);

void bind_graphs(nb::module_& module);
void bind_files(nb::module_& module);
void bind_outcomes(nb::module_& module);
void bind_algorithms(nb::module_& module);
void bind_adjacency(nb::module_& module);

}  // namespace dioid::python
