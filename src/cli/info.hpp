// The command that describes a graph and its file.
#pragma once

#include <dioid/io.hpp>

#include "report.hpp"
#include "request.hpp"

namespace dioid::cli {

/// Gives the report its outcome and times.
void describe(Report& report, const AnyGraph& graph, const ReadReport& file,
              const Request& request);

// The parts of that. Only a directed graph has in-degrees.

catalogue::Outcome description(const ReadReport& file, Count loops, Count isolated,
                               const Vector<Index>& out, const std::optional<Vector<Index>>& in);

template <class T, class Backend>
void add_weights(catalogue::Outcome& outcome, const ReadReport& file,
                 const Graph<T, Backend>& graph) {
  if (!file.weighted || graph.matrix().nvals() == 0) return;
  using Number = std::conditional_t<std::is_integral_v<T>, std::int64_t, double>;
  outcome.totals.push_back({"least_weight", Number{graph.weights().least}});
  outcome.totals.push_back({"greatest_weight", Number{graph.weights().greatest}});
}

void add_skipped_rows(catalogue::Outcome& outcome, const ReadReport& file, const Request& request);

}  // namespace dioid::cli
