#include <dioid/io/options.hpp>

#include "fault.hpp"
#include "strings.hpp"

namespace dioid {

std::string_view to_string(Format format) {
  switch (format) {
    case Format::matrix_market:
      return "mtx";
    case Format::edge_list:
      return "edges";
    case Format::csv:
      return "csv";
    case Format::metis:
      return "metis";
    case Format::dimacs:
      return "dimacs";
    case Format::binary:
      break;
  }
  return "binary";
}

Format parse_format(std::string_view name) {
  using detail::io::is_one_of;
  const std::string word = detail::io::lower_case(name);
  if (is_one_of(word, {"mtx", "mm", "matrix-market"})) return Format::matrix_market;
  if (is_one_of(word, {"edges", "edgelist", "el", "e", "txt", "tsv", "snap", "konect"}))
    return Format::edge_list;
  if (word == "csv") return Format::csv;
  if (is_one_of(word, {"metis", "graph"})) return Format::metis;
  if (is_one_of(word, {"dimacs", "gr"})) return Format::dimacs;
  if (is_one_of(word, {"binary", "bin", "dioid"})) return Format::binary;
  throw InvalidArgument(
      detail::io::message("unknown format ", detail::io::excerpt(name),
                          "; the formats are mtx, edges, csv, metis, dimacs and binary"));
}

}  // namespace dioid
