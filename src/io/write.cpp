#include <dioid/io/output_file.hpp>
#include <dioid/io/untyped.hpp>

#include <filesystem>

#include "binary.hpp"
#include "fault.hpp"
#include "strings.hpp"
#include "symmetry.hpp"
#include "values.hpp"
#include "writers/writing.hpp"

namespace dioid::detail::io {
namespace {

constexpr std::string_view written_extensions =
    ".mtx, .txt, .csv, .graphml, .gml, .net, .graph, .gr or .dioid";

Format format_by_name(const std::string& path) {
  if (path == "-") return Format::matrix_market;
  try {
    return parse_format(extension(path));
  } catch (const InvalidArgument&) {
    throw InvalidArgument(message(
        printable(path), ": the name does not tell the format; end it in ", written_extensions));
  }
}

void check_writable(const MatrixView& matrix, Format format, bool dense) {
  std::string_view lack;
  if (format != Format::binary && matrix.type.kind == Kind::opaque) {
    lack = "a user-defined type";
  } else if (format != Format::matrix_market && format != Format::binary) {
    if (format == Format::metis && !matrix.symmetric && find_mirror(matrix) != Mirror::same) {
      lack = "a directed graph; read it with --undirected";
    }
    if (matrix.nrows != matrix.ncols) lack = "a matrix that is not square";
    if (matrix.type.kind == Kind::complex) lack = "complex values";
  }
  if (format != Format::matrix_market && dense) lack = "a dense array";
  if (!lack.empty())
    throw InvalidArgument(message("the format ", to_string(format), " cannot hold ", lack));
}

}  // namespace

bool is_writable(Format format) {
  return format != Format::npz && format != Format::adjacency_list &&
         format != Format::adjacency_matrix;
}

Format format_to_write(const std::string& path, const WriteOptions& options) {
  const Format format = options.format ? *options.format : format_by_name(path);
  if (!is_writable(format)) {
    throw InvalidArgument(message("the format ", to_string(format),
                                  " can be read but not written; write ", written_extensions));
  }
  return format;
}

void check_destination(const std::string& path, const WriteOptions& options) {
  format_to_write(path, options);
  std::error_code unknown;
  // A pipe's reader would take the trial for an empty file.
  if (path != "-" && !std::filesystem::is_other(path, unknown)) const OutputFile trial(path);
}

std::vector<std::string> write_view(const std::string& path, const MatrixView& matrix,
                                    const WriteOptions& options) {
  const Format format = format_to_write(path, options);
  check_writable(matrix, format, options.dense);
  OutputFile file(path);
  Writing writing{matrix, file, options, !is_unweighted(matrix)};
  switch (format) {
    case Format::matrix_market:
      write_matrix_market(writing);
      break;
    case Format::edge_list:
    case Format::csv:
      write_edge_table(writing, format);
      break;
    case Format::metis:
      write_metis(writing);
      break;
    case Format::dimacs:
      write_dimacs(writing);
      break;
    case Format::pbbs:
      write_pbbs(writing);
      break;
    case Format::graphml:
      write_graphml(writing);
      break;
    case Format::gml:
      write_gml(writing);
      break;
    case Format::pajek:
      write_pajek(writing);
      break;
    default:
      write_binary(matrix, [&](std::string_view bytes) { file.write(bytes); });
      break;
  }
  file.commit();
  return std::move(writing.warnings);
}

}  // namespace dioid::detail::io
