// Calls of the GraphBLAS C API, and the size of its matrices. It prints a JSON object for each
// case.
#include "c_api.hpp"

#include <malloc.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <iostream>
#include <stdexcept>

namespace dioid::bench {

void check(GrB_Info status) {
  if (status < GrB_SUCCESS) throw std::runtime_error("GraphBLAS: " + std::to_string(status));
}

namespace {

std::uint64_t draw(std::uint64_t seed, std::uint64_t k) { return mix(mix(seed) + k); }
double small_value(std::uint64_t seed, std::uint64_t k) { return 1 + (draw(seed, k) >> 61); }

}  // namespace

void Tuples::add(GrB_Index row, GrB_Index column, double value) {
  rows.push_back(row);
  columns.push_back(column);
  values.push_back(value);
}

Tuples Tuples::spread() const {
  const auto place = [gap = vast / height](GrB_Index i) { return i * gap + mix(i) % gap; };
  Tuples result{vast, vast, rows, columns, values};
  for (GrB_Index& i : result.rows) i = place(i);
  for (GrB_Index& j : result.columns) j = place(j);
  return result;
}

Matrix Tuples::matrix(GrB_Type type) const {
  Matrix A(GrB_Matrix_new, type, height, width);
  if (type == GrB_BOOL && std::ranges::count(values, 0.0) == 0) {
    // This is how programs make a pattern, whose value is stored once.
    const Owned<GrB_Scalar, GrB_Scalar_free> value(GrB_Scalar_new, type);
    check(GrB_Scalar_setElement_BOOL(value, true));
    check(GxB_Matrix_build_Scalar(A, rows.data(), columns.data(), value, size()));
  } else {
    check(GrB_Matrix_build_FP64(A, rows.data(), columns.data(), values.data(), size(),
                                GrB_PLUS_FP64));
  }
  finish(A);
  return A;
}

const Tuples& Inputs::graph(unsigned seed) {
  Tuples& graph = graphs_.try_emplace(seed, Tuples{n, n}).first->second;
  if (graph.size() > 0) return graph;
  std::uint64_t draws = 0;
  const auto next = [&] { return draw(seed, draws++); };
  Indices row;
  for (GrB_Index i = 0; i < n; ++i) {
    row.resize(static_cast<std::size_t>(8.5 * std::sqrt(1.0 * n / (1 + next() % n))));
    for (GrB_Index& j : row) j = (next() % 2 ? next() : i + next() % 128 - 64) % n;
    std::sort(row.begin(), row.end());
    row.erase(std::unique(row.begin(), row.end()), row.end());
    for (const GrB_Index j : row) graph.add(i, j, small_value(seed, draws++));
  }
  return graph;
}

Tuples Inputs::some_rows(GrB_Index one_in) {
  const Tuples& all = graph();
  Tuples some{n, n};
  for (GrB_Index e = 0; e < all.size(); ++e) {
    if (all.rows[e] % one_in == 0) some.add(all.rows[e], all.columns[e], all.values[e]);
  }
  return some;
}

Indices Inputs::random_indices(GrB_Index count, unsigned seed) const {
  Indices indices(count);
  for (GrB_Index k = 0; k < count; ++k) indices[k] = draw(seed, k) % n;
  return indices;
}

Tuples Inputs::random_entries(GrB_Index count, unsigned seed) const {
  Tuples entries{n, n, random_indices(count, 2 * seed), random_indices(count, 2 * seed + 1)};
  for (GrB_Index k = 0; k < count; ++k) entries.values.push_back(small_value(seed, k));
  return entries;
}

Tuples Inputs::full(GrB_Index width, unsigned seed) const {
  Tuples entries{n, width};
  for (GrB_Index p = 0; p < n * width; ++p) entries.add(p / width, p % width, small_value(seed, p));
  return entries;
}

Indices Inputs::sample(GrB_Index one_in, unsigned seed) const {
  const GrB_Index gap = std::min(one_in, n);
  Indices indices(n / gap);
  for (GrB_Index k = 0; k < indices.size(); ++k) indices[k] = k * gap + draw(seed, k) % gap;
  return indices;
}

Vector Inputs::vector(GrB_Type type, GrB_Index one_in, unsigned seed) const {
  const Indices indices = sample(one_in, seed);
  std::vector<double> values(indices.size());
  for (GrB_Index k = 0; k < values.size(); ++k) values[k] = small_value(seed, k);
  Vector u = empty_vector(type);
  check(GrB_Vector_build_FP64(u, indices.data(), values.data(), values.size(), GrB_PLUS_FP64));
  finish(u);
  return u;
}

void Trial::record(GrB_Index row, GrB_Index column, double value) {
  ++entries;
  checksum += mix(mix(mix(row) + column) + std::bit_cast<std::uint64_t>(value));
}

void Trial::record(GrB_Matrix C) {
  if (!records) return;
  GrB_Index count = 0;
  check(GrB_Matrix_nvals(&count, C));
  Indices rows(count + 1);
  Indices columns(count + 1);
  std::vector<double> values(count + 1);
  check(GrB_Matrix_extractTuples_FP64(rows.data(), columns.data(), values.data(), &count, C));
  for (GrB_Index e = 0; e < count; ++e) record(rows[e], columns[e], values[e]);
}

void Trial::record(GrB_Vector w) {
  if (!records) return;
  GrB_Index count = 0;
  check(GrB_Vector_nvals(&count, w));
  Indices indices(count + 1);
  std::vector<double> values(count + 1);
  check(GrB_Vector_extractTuples_FP64(indices.data(), values.data(), &count, w));
  for (GrB_Index e = 0; e < count; ++e) record(indices[e], 0, values[e]);
}

namespace {

constexpr const char* usage =
    "usage: c_api SCALE REPEATS [FILTER] | SCALE --bytes MATRIX | --list | --version";
/// Repeats stop after this time, which includes making their operands.
constexpr std::chrono::milliseconds time_per_case{700};

struct Stored {
  std::string name;
  Matrix (*make)(Inputs&);
};

Matrix booleans(Inputs& in, bool mixed) {
  Tuples graph = in.graph();
  for (double& value : graph.values) value = !mixed || value > 4;
  return graph.matrix(GrB_BOOL);
}

std::vector<Stored> stored_matrices() {
  return {{"BOOL, all true", [](Inputs& in) { return booleans(in, false); }},
          {"BOOL, mixed", [](Inputs& in) { return booleans(in, true); }},
          {"INT16", [](Inputs& in) { return in.graph().matrix(GrB_INT16); }},
          {"FP32", [](Inputs& in) { return in.graph().matrix(GrB_FP32); }},
          {"FP64", [](Inputs& in) { return in.graph().matrix(GrB_FP64); }},
          {"FP32, full", [](Inputs& in) { return in.full(16, 0).matrix(GrB_FP32); }},
          {"FP64, 2^60 rows", [](Inputs& in) { return in.graph().spread().matrix(GrB_FP64); }}};
}

void start_library() {
  check(GrB_init(GrB_NONBLOCKING));
  // SuiteSparse's wheel is built without its JIT, and this makes other builds alike. Dioid has
  // none, and may refuse.
  GxB_Global_Option_set_INT32(GxB_JIT_C_CONTROL, GxB_JIT_OFF);
}

void print_version() {
  start_library();
  std::size_t size = 0;
  check(GrB_Global_get_SIZE(GrB_GLOBAL, &size, GrB_NAME));
  std::vector<char> name(size + 1);
  check(GrB_Global_get_String(GrB_GLOBAL, name.data(), GrB_NAME));
  std::cout << name.data();
  for (const auto field : {GrB_LIBRARY_VER_MAJOR, GrB_LIBRARY_VER_MINOR, GrB_LIBRARY_VER_PATCH}) {
    std::int32_t number = 0;
    check(GrB_Global_get_INT32(GrB_GLOBAL, &number, field));
    std::cout << (field == GrB_LIBRARY_VER_MAJOR ? " " : ".") << number;
  }
  std::cout << "\n";
}

/// The first run warms up, and gives the checksum.
void measure(const Case& task, Inputs& in, int repeats) {
  Trial first{.records = true};
  task.run(in, first);
  std::string seconds;
  const auto end = std::chrono::steady_clock::now() + time_per_case;
  do {
    Trial trial;
    task.run(in, trial);
    seconds += (seconds.empty() ? "" : ", ") + std::to_string(trial.seconds * 1e6) + "e-6";
  } while (--repeats > 0 && std::chrono::steady_clock::now() < end);
  std::cout << R"({"task": ")" << task.name << R"(", "seconds": [)" << seconds
            << R"(], "entries": )" << first.entries << R"(, "checksum": )" << first.checksum << "}"
            << std::endl;
}

/// Runs the case of that name, or else those whose names contain it.
void measure_times(Inputs& in, int repeats, const std::string& filter) {
  std::vector<Case> cases = timed_cases();
  const bool is_name = std::ranges::count(cases, filter, &Case::name) > 0;
  std::erase_if(cases, [&](const Case& task) {
    return is_name ? task.name != filter : task.name.find(filter) == std::string::npos;
  });
  if (cases.empty()) throw std::invalid_argument("no case matches '" + filter + "'");
  start_library();
  for (const Case& task : cases) measure(task, in, repeats);
}

double allocated_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

/// The heap's growth by one matrix. Only GrB_finalize makes a library return its pool, and nothing
/// may be called after that. So the matrix is never freed, and a process measures only one.
void measure_bytes(int scale, const std::string& name) {
  const std::vector<Stored> matrices = stored_matrices();
  const auto stored = std::ranges::find(matrices, name, &Stored::name);
  if (stored == matrices.end()) throw std::invalid_argument("no matrix is called '" + name + "'");
  start_library();
  const double before = allocated_bytes();
  static const Matrix* const kept = [&] {
    Inputs in(scale);
    return new Matrix(stored->make(in));
  }();
  GrB_Index entries = 0;
  check(GrB_Matrix_nvals(&entries, *kept));
  check(GrB_finalize());
  std::cout << R"({"task": ")" << name << R"(", "bytes_per_entry": )"
            << (allocated_bytes() - before) / entries << "}\n";
}

void run(const std::vector<std::string>& words) {
  // Dioid keeps freed memory for reuse. This lets SuiteSparse do the same.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  if (words.size() == 1 && words[0] == "--version") return print_version();
  if (words.size() == 1 && words[0] == "--list") {
    for (const Case& task : timed_cases()) std::cout << "time " << task.name << "\n";
    for (const Stored& matrix : stored_matrices()) std::cout << "bytes " << matrix.name << "\n";
    return;
  }
  if (words.size() < 2 || words.size() > 3) throw std::invalid_argument(usage);
  const int scale = std::atoi(words[0].c_str());
  if (scale < 6 || scale > 26) throw std::invalid_argument("the scale must be from 6 to 26");
  const std::string name = words.size() == 3 ? words[2] : "";
  if (words[1] == "--bytes") return measure_bytes(scale, name);
  const int repeats = std::atoi(words[1].c_str());
  if (repeats < 1) throw std::invalid_argument(usage);
  Inputs in(scale);
  measure_times(in, repeats, name);
}

}  // namespace
}  // namespace dioid::bench

int main(int argc, char** argv) try {
  dioid::bench::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::cerr << argv[0] << ": " << error.what() << "\n";
  return 1;
}
