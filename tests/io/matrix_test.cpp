// Matrices of every element type, in Matrix Market and in the binary format.

#include <doctest/doctest.h>
#include <zlib.h>

#include <complex>
#include <cstring>
#include <limits>

#include "files.hpp"

using namespace dioid;
using namespace dioid::test;

namespace {

using Complex = std::complex<double>;

std::string banner(const std::string& kind, const std::string& body) {
  return "%%MatrixMarket matrix " + kind + "\n" + body;
}

template <class T>
std::string bytes_of(const Matrix<T>& A) {
  std::string bytes(serialized_size(A), '\0');
  serialize(A, std::as_writable_bytes(std::span(bytes)));
  return bytes;
}

template <class T>
Matrix<T> from_bytes(const std::string& bytes) {
  return deserialize<T>(std::as_bytes(std::span(bytes)));
}

template <class T>
std::string as_text(const Matrix<T>& A, bool dense = false) {
  write_matrix(scratch_path("out.mtx"), A, {.dense = dense});
  return load(scratch_path("out.mtx"));
}

template <class T>
Matrix<T> from_text(const std::string& text) {
  return read_matrix<T>(save(text));
}

/// A full matrix of one row.
template <class T>
Matrix<T> row_of(std::initializer_list<T> values) {
  std::vector<Index> columns(values.size());
  for (Index i = 0; i < columns.size(); ++i) columns[i] = i;
  const Count offsets[] = {0, values.size()};
  return Matrix<T>::from_csr(1, values.size(), offsets, columns, values);
}

template <class T>
void check_round_trips(std::initializer_list<T> values) {
  const Matrix<T> A = row_of(values);
  CHECK(bytes_of(from_text<T>(as_text(A))) == bytes_of(A));
  CHECK(bytes_of(from_text<T>(as_text(A, true))) == bytes_of(A));
  CHECK(bytes_of(from_bytes<T>(bytes_of(A))) == bytes_of(A));
}

/// Overwrites a byte and makes both checksums right again.
std::string forged(std::string bytes, std::size_t at, char value) {
  bytes[at] = value;
  for (const auto& [first, end] :
       {std::pair<std::size_t, std::size_t>{0, 76}, {80, bytes.size() - 4}}) {
    const std::uint32_t checksum =
        crc32_z(0, reinterpret_cast<const Bytef*>(&bytes[first]), end - first);
    std::memcpy(&bytes[end], &checksum, sizeof checksum);
  }
  return bytes;
}

}  // namespace

TEST_CASE_TEMPLATE("integers come back exactly", T, bool, std::int8_t, std::uint16_t, std::int32_t,
                   std::int64_t, std::uint64_t) {
  check_round_trips<T>({std::numeric_limits<T>::min(), std::numeric_limits<T>::max(), 0, 1});
}

TEST_CASE_TEMPLATE("reals come back exactly", T, float, double) {
  using Limits = std::numeric_limits<T>;
  // As a float, 7.038531e-26 changes if it is rounded to a double first.
  check_round_trips<T>({T(0.1), -T(0), 3, Limits::max(), Limits::lowest(), Limits::denorm_min(),
                        Limits::infinity(), Limits::quiet_NaN(), 7.038531e-26F,
                        T(1.2345678901234567e19)});
}

TEST_CASE("each field and symmetry of Matrix Market is read and written") {
  check_round_trips<Complex>({{0.1, -2}, {3, 0}});
  for (const std::string& text :
       {banner("coordinate pattern general", "2 3 2\n1 3\n2 1\n"),
        banner("coordinate pattern symmetric", "2 2 2\n1 1\n2 1\n"),
        banner("coordinate real symmetric", "3 3 2\n2 2 0\n3 1 0.5\n"),
        banner("coordinate real skew-symmetric", "3 3 2\n2 1 0\n3 1 0.5\n"),
        banner("coordinate real general", "2 2 2\n1 2 0.5\n2 1 3\n"),
        banner("coordinate pattern general", "0 5 0\n"),
        banner("array real general", "2 2\n1\n2\n3\n0\n"),
        banner("array real symmetric", "2 2\n1\n2\n3\n"),
        banner("array real skew-symmetric", "3 3\n1\n2\n3\n")}) {
    CHECK(as_text(from_text<double>(text), text == Has{"array"}) == text);
  }
  for (const std::string& text :
       {banner("coordinate complex hermitian", "2 2 2\n1 1 5 0\n2 1 3 4\n"),
        banner("array complex hermitian", "2 2\n5 0\n3 4\n6 0\n"),
        banner("coordinate complex skew-symmetric", "2 2 1\n2 1 3 4\n")}) {
    CHECK(as_text(from_text<Complex>(text), text == Has{"array"}) == text);
  }
}

TEST_CASE("mirrored and dense entries land in their places") {
  CHECK(from_text<double>(banner("array real general", "2 3\n1\n2\n3\n4\n5\n6\n")).get(0, 2) == 5);
  CHECK(from_text<double>(banner("array real symmetric", "3 3\n1\n2\n3\n4\n5\n6\n")).get(1, 2) ==
        5);
  CHECK(from_text<double>(banner("array real skew-symmetric", "3 3\n1\n2\n3\n")).get(0, 2) == -2);
  CHECK(from_text<Complex>(banner("coordinate complex hermitian", "2 2 1\n2 1 3 4\n")).get(0, 1) ==
        Complex(3, -4));
  CHECK(from_text<Complex>(small_mtx).get(0, 1) == Complex(1.5, 0));
}

TEST_CASE("repeated values add up, and what the type cannot hold is refused") {
  const std::string twice = banner("coordinate integer general", "1 1 2\n1 1 100\n1 1 100\n");
  CHECK(from_text<std::int32_t>(twice).get(0, 0) == 200);
  CHECK(from_text<std::int32_t>(banner("coordinate pattern general", "1 1 2\n1 1\n1 1\n"))
            .get(0, 0) == 1);
  CHECK(error_of([&] { from_text<std::int8_t>(twice); }) == Has{"add up to more"});
  CHECK(error_of([] { from_text<std::int8_t>("1 2 128\n"); }) ==
        Has{":1: the value '128' does not fit in int8"});
  CHECK(error_of([] { from_text<std::uint64_t>("1 2 -1\n"); }) == Has{"does not fit in uint64"});
  CHECK(error_of([] { from_text<float>("1 2 1e39\n"); }) == Has{"does not fit in float"});
  CHECK(error_of([] { read_graph<std::int32_t>(save(small_mtx)); }) == Has{":3: the value '1.5'"});
  CHECK(read_graph<float>(save(small_mtx)).matrix().get(1, 2) == 2.25F);
}

TEST_CASE("the binary format converts values that fit, and holds any type") {
  CHECK(from_bytes<std::int8_t>(bytes_of(row_of({2.0, -3.0}))).get(0, 1) == -3);
  CHECK(error_of([] {
          from_bytes<std::int32_t>(bytes_of(row_of({2.0, 2.5})));
        }) == Has{"2.5 does not fit in int32"});
  struct Pair {
    std::int32_t first, second;
  };
  const Matrix<Pair> A = row_of<Pair>({{1, 2}, {3, 4}});
  CHECK(from_bytes<Pair>(bytes_of(A)).csr().values[1].second == 4);
  CHECK(error_of([&] { from_bytes<double>(bytes_of(A)); }) == Has{"user-defined type of 8 bytes"});
  CHECK(error_of([&] { as_text(A); }) == Has{"cannot hold a user-defined type"});
  std::vector<std::byte> small(serialized_size(A) - 1);
  CHECK_THROWS_AS(serialize(A, small), InvalidArgument);
}

TEST_CASE("a file of version 1 is read for good, and refused after any damage") {
  const std::string file = load(DIOID_VERSION_1 "graph.dioid");
  REQUIRE(edges_of(file) == "Köln-Bonn:0.5 Bonn-Bonn:2 Bonn-Ulm:-3");
  write_graph(scratch_path("again.dioid"), read_graph<double>(save(file)));
  CHECK(load(scratch_path("again.dioid")) == file);
  for (std::size_t at = 0; at < file.size(); ++at) {
    std::string flipped = file;
    flipped[at] ^= 0x10;
    CHECK_THROWS_AS(read_any_graph(save(flipped)), FileError);
    CHECK_THROWS_AS(from_bytes<double>(file.substr(0, at)), FileError);
  }
  CHECK(edges_of(file + "x") == Has{"bytes follow its end"});
  CHECK(edges_of(forged(file, 8, 2)) == Has{"version 2"});
}

TEST_CASE("what GrB_Matrix_serialize wrote in version 1 is read, if its dimensions fit") {
  const Matrix<double> A = read_matrix<double>(DIOID_VERSION_1 "sparse.dioid");
  CHECK(A.nrows() == 1000000);
  CHECK(A.ncols() == 1000000);
  CHECK(A.nvals() == 3);
  CHECK(A.get(7, 500000) == -2);
  CHECK(A.get(7, 999999) == 300);
  CHECK(A.get(999999, 7) == 5);
  CHECK(edges_at(DIOID_VERSION_1 "huge.dioid") ==
        Has{"too many rows: 1152921504606846976, and the limit is 4294967295"});
}

TEST_CASE("right checksums do not make wrong contents trusted") {
  const std::string file = load(DIOID_VERSION_1 "graph.dioid");
  constexpr std::size_t flags = 12, value_bytes = 20, stored_rows = 40, entries = 48;
  constexpr std::size_t offsets = 80, columns = 96, values = 116, names = 156;
  CHECK(edges_of(forged(file, flags, 19)) == Has{"contradicts itself"});
  CHECK(edges_of(forged(file, value_bytes, 3)) == Has{"contradicts itself"});
  CHECK(edges_of(forged(file, stored_rows, 4)) == Has{"contradicts itself"});
  CHECK(edges_of(forged(file, entries + 7, 1)) == Has{"contradicts itself"});
  CHECK(edges_of(forged(file, offsets + 4, 9)) == Has{"damaged: its offsets"});
  CHECK(edges_of(forged(file, columns, 3)) == Has{"damaged: the columns"});
  CHECK(edges_of(forged(file, columns + 4, 1)) == Has{"damaged: the columns"});
  CHECK(edges_of(forged(file, columns, 2)) == Has{"not symmetric"});
  CHECK(edges_of(forged(file, values, 1)) == Has{"not symmetric"});
  CHECK(edges_of(forged(file, names, 99)) == Has{"names end too early"});

  const std::string sparse = load(DIOID_VERSION_1 "sparse.dioid");
  constexpr std::size_t last_row = 88, first_column = 96;
  CHECK(edges_of(forged(sparse, last_row, 0x40)) == Has{"list of rows or columns"});
  CHECK(edges_of(forged(sparse, first_column + 2, 8)) == Has{"list of rows or columns"});
  CHECK(error_of([] {
          from_bytes<bool>(forged(bytes_of(row_of({true, false})), 96, 2));
        }) == Has{"neither 0 nor 1"});
  const Matrix<Complex> lopsided =
      from_text<Complex>(banner("coordinate complex general", "2 2 2\n1 2 1 1\n2 1 2 2\n"));
  CHECK_FALSE(from_bytes<Complex>(forged(bytes_of(lopsided), flags, 1)).is_symmetric());
}
