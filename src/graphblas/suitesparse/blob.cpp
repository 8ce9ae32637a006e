#include "blob.hpp"

#include "../api/fields.hpp"

#include <dioid/cpu/team.hpp>

#include <lz4.h>
#include <lz4hc.h>
#include <zstd.h>

namespace dioid::graphblas {
namespace {

static_assert(sizeof(BlobHeader) == 160);

constexpr std::int32_t user_type = 14;
/// Blocks are this long at most, so that threads share them and LZ4 can take them.
constexpr Count block_bytes = 1 << 22;

std::array<const Type*, user_type> numbered_types() {
#define DIOID_GRB_LIST(T, type) GrB_##T,
  return {nullptr, DIOID_GRB_PREDEFINED(DIOID_GRB_LIST)};
#undef DIOID_GRB_LIST
}

void check_blob(bool condition, const char* message) {
  require(condition, GrB_INVALID_OBJECT, message);
}

/// Where a block begins in its array. Readers must round in just this way.
Count block_start(Count block, Count count, Count bytes) {
  if (block == count) return bytes;
  return static_cast<Count>(static_cast<double>(block) * static_cast<double>(bytes) /
                            static_cast<double>(count));
}

bool is_lz4(int method) { return method >= GxB_COMPRESSION_LZ4 && method < GxB_COMPRESSION_ZSTD; }

Buffer<char> deflate_block(std::string_view plain, int method) {
  const int level = method % 1000;
  const auto size = static_cast<int>(plain.size());
  const int room =
      is_lz4(method) ? LZ4_compressBound(size) : static_cast<int>(ZSTD_compressBound(size));
  Buffer<char> out(room);
  std::size_t length = 0;
  if (!is_lz4(method)) {
    length = ZSTD_compress(out.data(), room, plain.data(), size, std::clamp(level, 1, 19));
  } else if (method < GxB_COMPRESSION_LZ4HC) {
    length = LZ4_compress_default(plain.data(), out.data(), size, room);
  } else {
    length =
        LZ4_compress_HC(plain.data(), out.data(), size, room, level >= 1 && level <= 9 ? level : 9);
  }
  // There is room enough, so only memory can be lacking.
  if (length == 0 || length > out.size()) throw std::bad_alloc();
  out.truncate(length);
  return out;
}

bool inflate_block(std::string_view block, int method, char* out, Count length) {
  if (method < 0) return block.size() == length && block.copy(out, length) == length;
  if (!is_lz4(method)) return ZSTD_decompress(out, length, block.data(), block.size()) == length;
  return std::max<Count>(block.size(), length) <= INT_MAX &&
         LZ4_decompress_safe(block.data(), out, static_cast<int>(block.size()),
                             static_cast<int>(length)) == static_cast<int>(length);
}

/// An array as it is written: compressed if that makes it shorter.
struct Deflated {
  Deflated(std::string_view plain, int wanted) {
    if (plain.empty()) return;
    const Count count = wanted < 0 ? 0 : detail::divide_up(plain.size(), block_bytes);
    memory.resize(count);
    detail::cpu::run_tasks(count, detail::cpu::thread_count(), [&](std::size_t b, int) {
      const Count start = block_start(b, count, plain.size());
      memory[b] = deflate_block(
          plain.substr(start, block_start(b + 1, count, plain.size()) - start), wanted);
    });
    Count total = 0;
    for (const Buffer<char>& block : memory) {
      total += blocks.emplace_back(block.data(), block.size()).size() + sizeof(Key);
    }
    method = wanted == GxB_COMPRESSION_DEFAULT ? GxB_COMPRESSION_ZSTD + 1 : wanted;
    if (count > 0 && total < plain.size()) return;
    blocks = {plain};
    method = GxB_COMPRESSION_NONE;
  }

  int method = GxB_COMPRESSION_NONE;
  Array<std::string_view> blocks;
  Array<Buffer<char>> memory;
};

template <class T>
std::span<const T> elements_in(const Buffer<std::byte>& bytes) {
  return {reinterpret_cast<const T*>(bytes.data()), bytes.size() / sizeof(T)};
}

std::string names_of(const Collection& source) {
  return std::string(source.name()) + '\0' + source.type().name() + '\0';
}

}  // namespace

Blob::Blob(std::string_view bytes) {
  const auto next = [&](Count length) {
    check_blob(length <= bytes.size(), "the blob is cut short");
    return std::exchange(bytes, bytes.substr(length)).substr(0, length);
  };
  const auto next_name = [&](Count room) {
    const std::string_view text = next(room);
    return std::string(text.substr(0, text.find('\0')));
  };
  const Count size = bytes.size();
  std::memcpy(&header_, next(sizeof header_).data(), sizeof header_);
  check_blob(header_.bytes == size, "the blob's size differs from the one that it states");
  check_blob(header_.type >= 1 && header_.type <= user_type && header_.type_size > 0 &&
                 (!type() || type()->size == header_.type_size),
             "the blob has no known type");
  check_blob(header_.layout > 0 && header_.format() <= GxB_FULL &&
                 std::has_single_bit<unsigned>(header_.format()),
             "the blob has no known format");
  check_blob(std::max(header_.nlines, header_.line_length) <= longest_dimension,
             "a dimension is larger than 2^60");
  if (!type()) c_name_ = next_name(GxB_MAX_NAME_LEN);

  std::array<std::string_view, BlobHeader::part_count> ends;
  for (int part = 0; part < BlobHeader::part_count; ++part) {
    ends[part] = next(Count{static_cast<std::uint32_t>(header_.blocks[part].count)} * sizeof(Key));
  }
  for (int part = 0; part < BlobHeader::part_count; ++part) {
    Key start = 0;
    for (Count at = 0; at < ends[part].size(); at += sizeof(Key)) {
      Key end = 0;
      std::memcpy(&end, ends[part].data() + at, sizeof end);
      blocks_[part].push_back(next(end - std::exchange(start, end)));
    }
    // Not even zstd shrinks anything further.
    check_blob(header_.part_bytes[part] / (1 << 16) <= start &&
                   (start > 0 || header_.part_bytes[part] == 0),
               "an array is longer than its blocks can be");
  }
  constexpr std::int32_t first_with_names = 8'001'000;
  if (header_.version < first_with_names) return;
  check_blob(std::ranges::count(bytes, '\0') >= 2, "the blob is cut short");
  name_ = next_name(bytes.find('\0') + 1);
  type_name_ = next_name(bytes.find('\0') + 1);
}

const Type* Blob::type() const {
  return header_.type == user_type ? nullptr : numbered_types()[header_.type];
}

Buffer<std::byte> Blob::inflated(int part) const {
  const Array<std::string_view>& blocks = blocks_[part];
  Buffer<std::byte> plain(header_.part_bytes[part]);
  detail::cpu::run_tasks(
      blocks.size(), detail::cpu::workers_for(plain.size()), [&](std::size_t b, int) {
        const Count start = block_start(b, blocks.size(), plain.size());
        check_blob(inflate_block(blocks[b], header_.blocks[part].method,
                                 reinterpret_cast<char*>(plain.data()) + start,
                                 block_start(b + 1, blocks.size(), plain.size()) - start),
                   "a block of the blob is damaged");
      });
  return plain;
}

void Blob::fill(Collection& target, bool is_matrix) const {
  const bool by_columns = header_.is_by_columns();
  require(is_matrix || (by_columns ? header_.nlines : header_.line_length) == 1,
          GrB_DIMENSION_MISMATCH, "the blob is of a matrix with several columns");
  std::array<Buffer<std::byte>, BlobHeader::part_count> parts;
  for (int part = 0; part < BlobHeader::part_count; ++part) parts[part] = inflated(part);
  const Arrays arrays{header_.format(),
                      header_.is_iso(),
                      elements_in<std::byte>(parts[BlobHeader::values]),
                      elements_in<Key>(parts[BlobHeader::offsets]),
                      elements_in<Key>(parts[BlobHeader::indices]),
                      elements_in<Key>(parts[BlobHeader::lines]),
                      header_.stored_lines,
                      elements_in<std::int8_t>(parts[BlobHeader::present]),
                      header_.nvals};
  try {
    Store lines = store_from(target.type(), {header_.nlines, header_.line_length}, arrays);
    target.reset(by_columns == is_matrix ? lines.transposed() : std::move(lines));
  } catch (const Failure& failure) {
    fail(failure.code() == GrB_OUT_OF_MEMORY ? GrB_OUT_OF_MEMORY : GrB_INVALID_OBJECT,
         failure.what());
  }
  const std::int32_t control = header_.sparsity_control & GxB_ANY_SPARSITY;
  target.writable_hints() = {by_columns ? GrB_COLMAJOR : GrB_ROWMAJOR,
                             control ? control : GxB_AUTO_SPARSITY, header_.hyper_switch,
                             header_.bitmap_switch};
  if (!name_.empty()) target.writable_notes().name = name_;
}

Count blob_bound(Collection& source) {
  const Count nvals = source.nvals();
  const Count offsets =
      listed_format_of(source) == GxB_SPARSE ? source.size()[is_transposed(source)] : 2 * nvals;
  const Count keys = offsets + 1 + nvals + BlobHeader::part_count;
  return sizeof(BlobHeader) + GxB_MAX_NAME_LEN + keys * sizeof(Key) + nvals * source.type().size +
         names_of(source).size();
}

void write_blob(Collection& source, int compression, const std::function<char*(Count)>& room) {
  const Type& type = source.type();
  const Store store = lines_of(source, is_transposed(source));
  const Exported arrays = exported(store, type, listed_format_of(source), true);
  const auto types = numbered_types();
  const auto bytes_in = [](const UserArray& array, Count count, std::size_t size) {
    return std::string_view(array.as<char>(), array.as<char>() ? count * size : 0);
  };
  const std::string_view plain[] = {
      bytes_in(arrays.offsets, arrays.nlines + 1, sizeof(Key)),
      bytes_in(arrays.lines, arrays.nlines, sizeof(Key)),
      {},
      bytes_in(arrays.indices, arrays.nvals, sizeof(Key)),
      bytes_in(arrays.values, arrays.iso ? 1 : arrays.nvals, type.size)};
  BlobHeader header{
      .bytes = 0,
      .type = static_cast<std::int32_t>(std::ranges::find(types, &type) - types.begin()),
      .version = GxB_IMPLEMENTATION,
      .line_length = store.size()[by_column],
      .nlines = store.size()[by_row],
      .stored_lines = arrays.nlines,
      .lines_in_use = static_cast<std::int64_t>(count_lines_in_use(store)),
      .nvals = arrays.nvals,
      .type_size = type.size,
      .part_bytes = {},
      .hyper_switch = hyper_switch_of(source),
      .bitmap_switch = bitmap_switch_of(source),
      .sparsity_control = source.hints().sparsity,
      .layout = 4 * arrays.format + 2 * arrays.iso + (orientation_of(source) == GrB_COLMAJOR),
      .blocks = {}};
  char c_name[GxB_MAX_NAME_LEN] = {};
  write_c_name(c_name, &type);
  Array<Deflated> parts;
  Array<Key> ends;
  for (int p = 0; p < BlobHeader::part_count; ++p) {
    const Deflated& part = parts.emplace_back(plain[p], compression);
    header.part_bytes[p] = plain[p].size();
    header.blocks[p] = {static_cast<std::int32_t>(part.blocks.size()), part.method};
    Key end = 0;
    for (const std::string_view block : part.blocks) ends.push_back(end += block.size());
  }
  const std::string names = names_of(source);
  Array<std::string_view> pieces{
      {reinterpret_cast<const char*>(&header), sizeof header},
      {c_name, type.is_user() ? sizeof c_name : 0},
      {reinterpret_cast<const char*>(ends.data()), ends.size() * sizeof(Key)}};
  for (const Deflated& part : parts)
    pieces.insert(pieces.end(), part.blocks.begin(), part.blocks.end());
  pieces.emplace_back(names);
  for (const std::string_view piece : pieces) header.bytes += piece.size();
  char* out = room(header.bytes);
  for (const std::string_view piece : pieces) out += piece.copy(out, piece.size());
}

}  // namespace dioid::graphblas
