#include "binary.hpp"

#include <dioid/cpu/team.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "binary_format.hpp"
#include "fault.hpp"
#include "formats.hpp"
#include "memory.hpp"
#include "numbers.hpp"
#include "symmetry.hpp"
#include "values.hpp"

namespace dioid::detail::io {
namespace {

BinaryHeader make_header(const MatrixView& matrix) {
  BinaryHeader header{.type = matrix.type,
                      .nrows = matrix.nrows,
                      .ncols = matrix.ncols,
                      .stored_rows = matrix.nrows,
                      .stored_columns = matrix.ncols,
                      .nvals = matrix.nvals()};
  if (matrix.symmetric) header.flags |= BinaryHeader::symmetric;
  if (!matrix.directed) header.flags |= BinaryHeader::undirected;
  if (matrix.uniform && header.nvals > 0) header.flags |= BinaryHeader::uniform;
  if (!matrix.narrow_offsets) header.flags |= BinaryHeader::wide_offsets;
  if (matrix.names) {
    header.first_number = matrix.names->first_number().value_or(0);
    if (!matrix.names->ids().empty()) header.names = BinaryHeader::Names::ids;
    if (!matrix.names->texts().empty()) header.names = BinaryHeader::Names::texts;
    header.name_bytes = matrix.names->ids().size_bytes();
    for (const std::string& text : matrix.names->texts())
      header.name_bytes += sizeof(std::uint32_t) + text.size();
  }
  return header;
}

std::string encode_names(const VertexNames& names) {
  std::string bytes(as_text(names.ids().data(), names.ids().size_bytes()));
  for (const std::string& text : names.texts()) {
    const auto size = static_cast<std::uint32_t>(text.size());
    bytes.append(as_text(&size, sizeof size)).append(text);
  }
  return bytes;
}

VertexNames decode_names(const BinaryHeader& header, std::string_view bytes) {
  const auto take = [&](std::size_t size) {
    if (size > bytes.size()) refuse_damaged("its names end too early");
    const std::string_view taken = bytes.substr(0, size);
    bytes.remove_prefix(size);
    return taken;
  };
  VertexNames names(header.nrows, header.first_number);
  if (header.names == BinaryHeader::Names::ids) {
    const std::string_view stored = take(header.nrows * sizeof(std::uint64_t));
    std::vector<std::uint64_t> ids(header.nrows);
    stored.copy(reinterpret_cast<char*>(ids.data()), stored.size());
    names = VertexNames::from_ids(std::move(ids));
  } else if (header.names == BinaryHeader::Names::texts) {
    std::vector<std::string> texts;
    while (texts.size() < header.nrows) {
      std::uint32_t size = 0;
      std::memcpy(&size, take(sizeof size).data(), sizeof size);
      texts.emplace_back(take(size));
    }
    names = VertexNames::from_texts(std::move(texts));
  }
  if (!bytes.empty()) refuse_damaged("it has more names than vertices");
  return names;
}

/// Gives every row an offset, and every entry its column in the whole matrix.
void spread_out(const BinaryMatrix& stored, Contents& contents) {
  contents.offsets.resize(Count(contents.nrows) + 1);
  const Index stored_rows = stored.header.stored_rows;
  cpu::Ranges(Count(stored_rows) + 1).run([&](std::size_t, Count first, Count last) {
    for (Count i = first; i < last; ++i) {
      const Count end = i < stored_rows ? stored.row(i) : contents.nrows;
      for (Count row = i > 0 ? stored.row(i - 1) + 1 : 0; row <= end; ++row)
        contents.offsets[row] = stored.offset(i);
    }
  });
  if (stored[Section::column_list].empty()) return;
  for (Index& column : contents.columns.span())
    column = stored.listed(Section::column_list, column);
}

Contents read_stored(Source& source, Request request, bool weighted) {
  const BinaryHeader header = read_header(source.peek(sizeof(BinaryHeader)));
  std::array<char, sizeof header> peeked;
  source.read(peeked.data(), peeked.size());
  Contents contents;
  contents.nrows = checked_dimension(header.nrows, "rows");
  contents.ncols = checked_dimension(header.ncols, "columns");
  const Count kept_bytes = header.total_bytes() - (weighted ? 0 : header.bytes_of(Section::values));
  // The file's own offsets are gone before the caller's work begins.
  const double work_bytes = std::max(0.0, request.spare_bytes_per_vertex * double(header.nrows) -
                                              double(header.bytes_of(Section::offsets)));
  require_memory(double(kept_bytes) + double(header.nrows) * sizeof(Count) + work_bytes,
                 message("a matrix with ", header.nrows, " rows and ", header.nvals, " entries"));

  // The columns and the values are read straight into the arrays that the matrix will own.
  std::array<RawArray<char>, section_count> others;
  const auto take = [&](Section section, Count bytes) {
    const auto fill = [&]<class T>(RawArray<T>& array) {
      array.resize(bytes / sizeof(T));
      return as_text(array.data(), source.read(reinterpret_cast<char*>(array.data()), bytes));
    };
    if (section == Section::columns) return fill(contents.columns);
    return section == Section::values ? fill(contents.values) : fill(others[std::size_t(section)]);
  };
  const BinaryMatrix stored = read_sections(header, take, weighted);
  if (!weighted) contents.values = {};
  spread_out(stored, contents);
  contents.names = decode_names(header, stored[Section::names]);
  contents.type = header.type;
  contents.symmetric = header.flags & BinaryHeader::symmetric;
  contents.directed = !(header.flags & BinaryHeader::undirected);
  contents.uniform = header.flags & BinaryHeader::uniform;
  contents.report.format = Format::binary;
  return contents;
}

ElementType weight_type_for(ElementType stored) {
  if (stored.kind >= Kind::real) return element_type<double>();
  const bool narrow = stored.size < 4 || stored == element_type<std::int32_t>();
  return narrow ? element_type<std::int32_t>() : element_type<std::int64_t>();
}

template <class Real>
bool has_only_finite(const Contents& contents) {
  return contents.type != element_type<Real>() ||
         std::ranges::all_of(contents.values_as<Real>(),
                             [](Real value) { return std::isfinite(value); });
}

}  // namespace

bool is_binary(Source& source) { return source.peek(binary_magic.size()) == binary_magic; }

Contents read_binary(Source& source, const ReadOptions& options, Request request,
                     const std::string& path) {
  const Share* share = request.share;
  Contents contents = share ? read_stored_share(path, *share, options.weighted)
                            : read_stored(source, request, options.weighted);
  if (!options.weighted) make_unweighted(contents, request);
  convert_values(contents, request.type.value_or(weight_type_for(contents.type)));
  const MatrixView view{.nrows = contents.nrows,
                        .ncols = contents.ncols,
                        .wide_offsets = contents.offsets.data(),
                        .columns = contents.columns.data(),
                        .type = contents.type,
                        .values = contents.values.data(),
                        .uniform = contents.uniform};
  if (contents.type.kind >= Kind::complex) {  // these are not compared, so the claim is dropped
    contents.symmetric = false;
    contents.directed = true;
  }
  if (contents.symmetric && !(share ? seems_mirrored(contents, *share) : seems_symmetric(view)))
    refuse_damaged("it is not symmetric");
  if (contents.symmetric && share) keep_one_of_each_pair(contents);
  if (!request.graph) return contents;
  require_square(contents, "a graph's");
  if (!has_only_finite<float>(contents) || !has_only_finite<double>(contents)) {
    throw Fault("a weight is inf or nan; --unweighted ignores the weights");
  }
  // A part has no offsets, so the entries stand as one row.
  const Count one_row[] = {0, contents.columns.size()};
  contents.report.weighted = total_of(share, !is_unweighted({.nrows = 1,
                                                             .wide_offsets = one_row,
                                                             .type = view.type,
                                                             .values = contents.values.data(),
                                                             .uniform = view.uniform})) > 0;
  return contents;
}

void write_binary(const MatrixView& matrix, const std::function<void(std::string_view)>& write) {
  BinaryMatrix stored{make_header(matrix)};
  const auto place = [&](Section section, const void* data) {
    stored[section] = as_text(data, stored.header.bytes_of(section));
  };
  const std::string names = matrix.names ? encode_names(*matrix.names) : "";
  matrix.narrow_offsets ? place(Section::offsets, matrix.narrow_offsets)
                        : place(Section::offsets, matrix.wide_offsets);
  place(Section::columns, matrix.columns);
  place(Section::values, matrix.values);
  place(Section::names, names.data());
  write_sections(stored, write);
}

std::size_t serialized_size(const MatrixView& matrix) { return make_header(matrix).total_bytes(); }

std::size_t serialize_view(const MatrixView& matrix, std::span<std::byte> buffer) {
  const std::size_t size = serialized_size(matrix);
  if (buffer.size() < size) {
    throw InvalidArgument(
        message("serialize: the buffer has ", buffer.size(), " bytes and needs ", size));
  }
  char* out = reinterpret_cast<char*>(buffer.data());
  write_binary(matrix, [&](std::string_view bytes) { out += bytes.copy(out, bytes.size()); });
  return size;
}

}  // namespace dioid::detail::io
