// The input pipeline: unpack, decode, detect, parse.

#include <dioid/io/untyped.hpp>

#include <new>

#include "binary.hpp"
#include "decode.hpp"
#include "fault.hpp"
#include "formats.hpp"
#include "strings.hpp"
#include "unpack.hpp"
#include "values.hpp"

namespace dioid::detail::io {
namespace {

void check_options(const ReadOptions& options) {
  if (options.decimal && options.decimal != '.' && options.decimal != ',') {
    throw InvalidArgument("--decimal must be a point or a comma");
  }
  if (options.separator &&
      (is_digit(*options.separator) ||
       is_one_of({&*options.separator, 1}, {"\"", "\n", "\r", ".", {"\0", 1}}))) {
    throw InvalidArgument("--separator cannot be a digit, a point, a quote or a line break");
  }
  if (options.merge == MergeRule::count && !options.weight_column.empty()) {
    throw InvalidArgument("--merge count and --weight-column exclude each other");
  }
  if (!options.weighted && !options.weight_column.empty()) {
    throw InvalidArgument("--unweighted and --weight-column exclude each other");
  }
}

/// Refuses an option that the format would ignore.
void refuse_table_options(const ReadOptions& options, Format format) {
  if (format == Format::edge_list || format == Format::csv || format == Format::adjacency_list ||
      format == Format::adjacency_matrix) {
    return;
  }
  const bool names_weights =
      format == Format::graphml || format == Format::gml || format == Format::dimacs;
  if (options.separator || options.decimal || options.header || !options.source_column.empty() ||
      !options.target_column.empty() || (!options.weight_column.empty() && !names_weights) ||
      options.bipartite || options.skip_bad_rows) {
    throw Fault(message(
        "the options for separators, headers, columns and rows apply to edge lists and CSV, but "
        "the format is ",
        to_string(format)));
  }
}

void parse_lines(const Reading& reading) {
  const Format format = reading.options.format ? *reading.options.format : detect_format(reading);
  refuse_table_options(reading.options, format);
  const bool is_divisible = format == Format::matrix_market || format == Format::metis ||
                            format == Format::edge_list || format == Format::csv;
  if (reading.request.share && !is_divisible) throw Indivisible();
  reading.contents.report.format = format;
  switch (format) {
    case Format::matrix_market:
      return parse_matrix_market(reading);
    case Format::metis:
      return parse_metis(reading);
    case Format::dimacs:
      return parse_dimacs(reading);
    case Format::gml:
      return parse_gml(reading);
    case Format::pajek:
      return parse_pajek(reading);
    case Format::pbbs:
      return parse_pbbs(reading);
    default:
      return parse_table(reading);
  }
}

Contents read_input(Input& input, const ReadOptions& options, Request request) {
  SourcePointer source = input.open(options.member);
  if (source->peek(1).empty()) throw Fault("the file is empty");
  constexpr std::size_t sniffed = 4096;
  const bool is_plain = request.share && is_regular_file(input.file_name()) &&
                        open_file(input.file_name())->peek(sniffed) == source->peek(sniffed);
  if (request.share && !is_plain) throw Indivisible();
  if (options.format ? options.format == Format::binary : is_binary(*source)) {
    refuse_table_options(options, Format::binary);
    Contents contents = read_binary(*source, options, request, input.file_name());
    if (!request.share && !source->peek(1).empty())
      throw Fault("the binary data is damaged: bytes follow its end");
    return contents;
  }
  if (request.type && request.type->kind == Kind::opaque) {
    throw Fault("only the binary format can hold a user-defined type");
  }
  Contents contents;
  const auto is_read_as = [&](Format format, bool seems_so) {
    if (options.format ? options.format != format : !seems_so) return false;
    refuse_table_options(options, format);
    if (request.share) throw Indivisible();
    contents.report.format = format;
    return true;
  };
  if (is_read_as(Format::npz, is_npz(*source))) {
    read_npz(std::move(source), options, request, contents);
    return contents;
  }
  if (!options.format) refuse_foreign_bytes(source->peek(sniffed));
  const Source* undecoded = source.get();
  source = decode(std::move(source), options.encoding);
  if (!options.format) refuse_foreign_text(source->peek(sniffed), input.file_name());
  if (is_read_as(Format::graphml,
                 is_xml(source->peek(sniffed)) || extension(input.file_name()) == "graphml")) {
    parse_graphml(*source, options, request, contents);
  } else {
    const bool has_same_bytes = is_plain && source.get() == undecoded;
    Text text(std::move(source), has_same_bytes ? input.file_name() : "");
    parse_lines({input, text, options, request, contents});
  }
  if (!options.weighted) make_unweighted(contents, request);
  return contents;
}

}  // namespace

Contents read_contents(const std::string& path, ReadOptions options, Request request) {
  check_options(options);
  if (options.merge == MergeRule::count) options.weighted = false;
  Input input(path);
  try {
    Contents contents = read_input(input, options, request);
    contents.label = input.label();
    return contents;
  } catch (const Fault& fault) {
    throw FileError(
        message(input.label(), fault.line > 0 ? message(":", fault.line) : "", ": ", fault.what()));
  } catch (const OutOfMemory& error) {
    throw OutOfMemory(message(input.label(), ": ", error.what()));
  } catch (const std::bad_alloc&) {
    throw OutOfMemory(message(input.label(), ": out of memory while reading"));
  }
}

std::vector<std::string> read_lines(const std::string& path) {
  Input input(path);
  try {
    Text text(decode(input.open(""), ""));
    std::vector<std::string> lines;
    while (const auto line = text.next_line()) {
      lines.push_back(as_utf8(line->substr(0, line->size() - line->ends_with('\r'))));
    }
    return lines;
  } catch (const Fault& fault) {
    throw FileError(message(input.label(), ": ", fault.what()));
  }
}

Contents deserialize_contents(std::span<const std::byte> bytes, Request request) {
  const std::string label = "deserialize";
  try {
    const SourcePointer source =
        open_memory({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    Contents contents = read_binary(*source, {}, request);
    contents.label = label;
    return contents;
  } catch (const Fault& fault) {
    throw FileError(message(label, ": ", fault.what()));
  }
}

}  // namespace dioid::detail::io
