#include "table.hpp"

#include "../fault.hpp"

namespace dioid::detail::io {
namespace {

bool has_edge_list_options(const ReadOptions& options) {
  return options.header || options.skip_bad_rows || !options.source_column.empty() ||
         !options.target_column.empty() || !options.weight_column.empty();
}

Format kind_of_table(const Reading& reading, const TableSample& sample) {
  const ReadOptions& options = reading.options;
  const bool chooses_ends = !options.source_column.empty() || !options.target_column.empty();
  if (options.format || chooses_ends) return options.format.value_or(Format::edge_list);
  if (is_adjacency_list(reading, sample)) return Format::adjacency_list;
  return is_adjacency_matrix(reading, sample) ? Format::adjacency_matrix : Format::edge_list;
}

}  // namespace

void parse_table(const Reading& reading) {
  reading.text.allow_quoted_line_breaks();
  const TableSample sample(reading.text.block(), reading.options.separator);
  const Format kind = kind_of_table(reading, sample);
  if (kind == Format::edge_list || kind == Format::csv) return parse_edge_list(reading, sample);
  if (has_edge_list_options(reading.options)) {
    throw Fault(
        message("the options for headers, columns and bad rows apply to edge lists and CSV, "
                "but the format is ",
                to_string(kind)));
  }
  if (reading.request.share) throw Indivisible();
  reading.contents.report.format = kind;
  kind == Format::adjacency_list ? parse_adjacency_list(reading, sample)
                                 : parse_adjacency_matrix(reading, sample);
}

}  // namespace dioid::detail::io
