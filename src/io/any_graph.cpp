#include <dioid/io.hpp>

#include <cmath>

#include "values.hpp"

namespace dioid {
namespace detail::io {
namespace {

bool may_outgrow_int32(const Contents& contents) {
  if (contents.type != element_type<std::int32_t>()) return false;
  double total = 0;
  for (const double value : contents.values_as<std::int32_t>()) total += std::abs(value);
  return total * double(contents.uniform ? contents.columns.size() : 1) > INT32_MAX;
}

}  // namespace

template Csr<std::int32_t, Cpu> to_rows(Contents&, bool, MergeRule);
template Csr<std::int64_t, Cpu> to_rows(Contents&, bool, MergeRule);
template Csr<float, Cpu> to_rows(Contents&, bool, MergeRule);
template Csr<double, Cpu> to_rows(Contents&, bool, MergeRule);

AnyGraph to_any_graph(Contents& contents, std::optional<bool> directed,
                      std::optional<MergeRule> merge) {
  if (merge >= MergeRule::sum && may_outgrow_int32(contents))
    convert_values(contents, element_type<std::int64_t>());
  if (contents.type.kind == Kind::real) return to_graph<double>(contents, directed, merge);
  if (contents.type.size == 8) return to_graph<std::int64_t>(contents, directed, merge);
  return to_graph<std::int32_t>(contents, directed, merge);
}

AnyGraph read_any_graph(const std::string& path, const ReadOptions& options, ReadReport* report,
                        Request request) {
  Contents contents = read_contents(path, options, request);
  AnyGraph graph = to_any_graph(contents, options.directed, options.merge);
  if (report) *report = std::move(contents.report);
  return graph;
}

}  // namespace detail::io

AnyGraph read_any_graph(const std::string& path, const ReadOptions& options, ReadReport* report) {
  return detail::io::read_any_graph(path, options, report, {.graph = true});
}

}  // namespace dioid
