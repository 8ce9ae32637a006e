#include "binary.hpp"

#include "../../io/binary_format.hpp"
#include "../../io/fault.hpp"
#include "tuples.hpp"

#include <limits>

namespace dioid::graphblas {
namespace {

using detail::io::BinaryHeader;
using detail::io::BinaryMatrix;
using detail::io::ElementType;
using detail::io::Section;

constexpr Count narrow_limit = std::numeric_limits<std::uint32_t>::max();

ElementType stored_type(const Type& type) {
#define DIOID_GRB_STORED(T, CType) \
  if (&type == GrB_##T) return detail::io::element_type<CType>();
  DIOID_GRB_TYPES(DIOID_GRB_STORED)
  require(type.size <= narrow_limit, GrB_INVALID_VALUE, "a value has 4 GiB or more");
  return {detail::io::Kind::opaque, static_cast<std::uint32_t>(type.size)};
}

/// Null for complex numbers too, which programs define for themselves.
const Type* predefined_type(ElementType stored) {
#define DIOID_GRB_FIND(T, CType) \
  if (stored == detail::io::element_type<CType>()) return GrB_##T;
  DIOID_GRB_TYPES(DIOID_GRB_FIND)
  return nullptr;
}

/// The columns are stored as their axis has them. The rows are listed if that takes less room.
BinaryHeader header_of(Collection& matrix) {
  const Store& store = matrix.store();
  BinaryHeader header{.type = stored_type(matrix.type()),
                      .nrows = matrix.size()[by_row],
                      .ncols = matrix.size()[by_column],
                      .stored_columns = store.axes()[by_column].extent(),
                      .nvals = store.nvals()};
  bool uniform = header.nvals > 0;
  store.for_each_run([&](const host::Run& run) {
    ++header.stored_rows;
    uniform = uniform && !run.values.array;
  });
  if (header.nrows <= std::min(3 * Count(header.stored_rows), narrow_limit))
    header.stored_rows = header.nrows;
  if (uniform) header.flags |= BinaryHeader::uniform;
  if (header.nvals > narrow_limit) header.flags |= BinaryHeader::wide_offsets;
  return header;
}

void write_bytes(Collection& matrix, const BinaryHeader& header, char* out) {
  const Store& store = matrix.store();
  const Type& type = matrix.type();
  const bool uniform = header.flags & BinaryHeader::uniform;
  const bool lists_rows = header.stored_rows < header.nrows;
  Array<Key> rows;
  Array<Count> offsets;
  Array<Index> columns(header.nvals);
  Array<std::byte> values(header.bytes_of(Section::values));
  Count done = 0;
  store.for_each_run([&](const host::Run& run) {
    const Key row = store.axes()[by_row].key(run.row);
    if (lists_rows) rows.push_back(row);
    offsets.resize(lists_rows ? rows.size() : row + 1, done);
    if (uniform && done == 0) save(type, run.values.uniform, values.data());
    for (Count e = 0; e < run.count; ++e) columns[done + e] = run.column(e);
    done += run.count;
  });
  offsets.resize(Count(header.stored_rows) + 1, done);
  if (!uniform) write_tuples(store, nullptr, nullptr, type, values.data());
  const Array<std::uint32_t> narrow_offsets(offsets.begin(), offsets.end());

  BinaryMatrix stored{header};
  const auto place = [&](Section section, const void* data) {
    stored[section] = detail::io::as_text(data, header.bytes_of(section));
  };
  place(Section::row_list, rows.data());
  place(Section::column_list, store.axes()[by_column].keys());
  header.flags& BinaryHeader::wide_offsets ? place(Section::offsets, offsets.data())
                                           : place(Section::offsets, narrow_offsets.data());
  place(Section::columns, columns.data());
  place(Section::values, values.data());
  write_sections(stored, [&](std::string_view bytes) { out += bytes.copy(out, bytes.size()); });
}

BinaryMatrix read_bytes(std::string_view bytes) try {
  return detail::io::read_in_place(bytes);
} catch (const detail::io::Fault& fault) {
  fail(GrB_INVALID_OBJECT, fault.what());
}

Store entries_of(const BinaryMatrix& stored, const Type& type) {
  const BinaryHeader& header = stored.header;
  Array<Key> rows(header.nvals);
  Array<Key> columns(header.nvals);
  for (Index i = 0; i < header.stored_rows; ++i)
    std::fill(rows.data() + stored.offset(i), rows.data() + stored.offset(i + 1), stored.row(i));
  for (Count e = 0; e < header.nvals; ++e) columns[e] = stored.column(e);
  const std::string_view values = stored[Section::values];
  const Count count = values.size() / type.size;
  const Loaded loaded = load(type, values.data(), count, type);
  return Store::build(checked_size(header.nrows, header.ncols), rows, columns,
                      condensed(loaded, count));
}

}  // namespace

Count binary_size(Collection& matrix) { return header_of(matrix).total_bytes(); }

Count write_binary(Collection& matrix, char* out, Count room) {
  const BinaryHeader header = header_of(matrix);
  require(room >= header.total_bytes(), GrB_INSUFFICIENT_SPACE, "the buffer is too short");
  write_bytes(matrix, header, out);
  return header.total_bytes();
}

Result read_binary(std::string_view bytes, const Type* given) {
  const BinaryMatrix stored = read_bytes(bytes);
  const Type* predefined = predefined_type(stored.header.type);
  const Type* type = given ? given : predefined;
  require(type && (predefined ? type == predefined
                              : !type->domain.is_plain() && type->size == stored.header.type.size),
          GrB_DOMAIN_MISMATCH, "the matrix was serialized with another type");
  return {entries_of(stored, *type), *type};
}

}  // namespace dioid::graphblas
