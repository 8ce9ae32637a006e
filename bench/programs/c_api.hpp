// What the cases of the C API share. The program uses nothing but SuiteSparse's GraphBLAS.h, so
// that one executable runs on whichever library the loader finds.
#pragma once

#include <GraphBLAS.h>

#include <chrono>
#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <type_traits>
#include <vector>

namespace dioid::bench {

using Indices = std::vector<GrB_Index>;

inline constexpr GrB_Index vast = GrB_Index{1} << 60;

/// Throws on an error. GrB_NO_VALUE is none.
void check(GrB_Info status);

/// Stands in for random numbers, and for a hash.
constexpr std::uint64_t mix(std::uint64_t x) {
  x += 0x9e3779b97f4a7c15;
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

template <class Handle, GrB_Info (*release)(Handle*)>
class Owned {
 public:
  template <class Create, class... Arguments>
  explicit Owned(Create create, const Arguments&... arguments) {
    Handle handle = nullptr;
    check(create(&handle, arguments...));
    object_.reset(handle, [](Handle owned) { release(&owned); });
  }
  operator Handle() const { return object_.get(); }

 private:
  std::shared_ptr<std::remove_pointer_t<Handle>> object_;
};

using Matrix = Owned<GrB_Matrix, GrB_Matrix_free>;
using Vector = Owned<GrB_Vector, GrB_Vector_free>;

/// Values are small whole numbers, so that sums are exact in any order.
struct Tuples {
  GrB_Index height = 0;
  GrB_Index width = 0;
  Indices rows{};
  Indices columns{};
  std::vector<double> values{};

  GrB_Index size() const { return rows.size(); }
  void add(GrB_Index row, GrB_Index column, double value);
  /// The same entries, spread over 2^60 rows and columns.
  Tuples spread() const;
  Matrix matrix(GrB_Type type) const;
};

class Inputs {
 public:
  explicit Inputs(int scale) : n(GrB_Index{1} << scale) {}

  const GrB_Index n;

  /// Sorted, with skewed degrees of about 16. Half of a row's entries are near the diagonal.
  const Tuples& graph(unsigned seed = 0);
  /// The graph's entries in one row of so many.
  Tuples some_rows(GrB_Index one_in);
  /// These may have duplicates.
  Tuples random_entries(GrB_Index count, unsigned seed) const;
  Indices random_indices(GrB_Index count, unsigned seed) const;
  Tuples full(GrB_Index width, unsigned seed) const;
  /// Sorted, with one index of so many.
  Indices sample(GrB_Index one_in, unsigned seed) const;
  Vector vector(GrB_Type type, GrB_Index one_in = 1, unsigned seed = 0) const;

  Matrix empty_matrix(GrB_Type type) const { return Matrix(GrB_Matrix_new, type, n, n); }
  Vector empty_vector(GrB_Type type) const { return Vector(GrB_Vector_new, type, n); }

 private:
  std::map<unsigned, Tuples> graphs_;
};

inline void finish(GrB_Matrix C) { check(GrB_Matrix_wait(C, GrB_MATERIALIZE)); }
inline void finish(GrB_Vector w) { check(GrB_Vector_wait(w, GrB_MATERIALIZE)); }

/// One run of a case, which makes its operands anew: what a library caches, it builds on the clock.
struct Trial {
  bool records = false;
  double seconds = 0;
  std::uint64_t entries = 0;
  std::uint64_t checksum = 0;

  template <class Work>
  void time(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    work();
    seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  }

  /// Times calls that each write the result, and waits for it after each.
  template <class Result, class Call>
  void calls(int count, const Result& result, const Call& call) {
    time([&] {
      for (int done = 0; done < count; ++done) {
        check(call());
        finish(result);
      }
    });
    record(result);
  }

  /// Times changes that a library may put off. So it then waits, and sums all entries.
  template <class Change>
  void changes(GrB_Index count, GrB_Matrix C, const Change& change) {
    double sum = 0;
    time([&] {
      for (GrB_Index k = 0; k < count; ++k) check(change(k));
      finish(C);
      check(GrB_Matrix_reduce_FP64(&sum, nullptr, GrB_PLUS_MONOID_FP64, C, nullptr));
    });
    record(0, 0, sum);
    record(C);
  }

  /// The checksum is exact, and does not depend on the order of the entries.
  void record(GrB_Index row, GrB_Index column, double value);
  void record(GrB_Matrix C);
  void record(GrB_Vector w);
};

struct Case {
  std::string name;
  void (*run)(Inputs&, Trial&);
};

std::vector<Case> timed_cases();

}  // namespace dioid::bench
