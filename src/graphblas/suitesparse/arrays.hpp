// A matrix in one of SuiteSparse's four formats. Its lines, which are rows or columns to the
// program, are here the rows of a store.
#pragma once

#include "../output.hpp"

namespace dioid::graphblas {

/// Arrays that someone else owns. Each span is all that there is room for.
struct Arrays {
  /// GxB_HYPERSPARSE, GxB_SPARSE, GxB_BITMAP or GxB_FULL.
  int format;
  /// One value stands for all.
  bool iso;
  std::span<const std::byte> values;
  std::span<const Key> offsets = {};
  std::span<const Key> indices = {};
  /// For a hypersparse matrix.
  std::span<const Key> lines = {};
  Key nlines = 0;
  /// For a bitmap.
  std::span<const std::int8_t> present = {};
  Key nvals = 0;
};

/// Checks all of the arrays. Large values refer to them.
Store store_from(const Type& type, Dimensions size, const Arrays& arrays);

/// Memory from the program's allocator.
class UserArray {
 public:
  UserArray() = default;
  UserArray(Key count, std::size_t element_bytes);

  template <class T>
  T* as() const {
    return static_cast<T*>(data_.get());
  }
  Key bytes() const { return bytes_; }
  void grow_to(Key bytes);

  template <class T>
  void hand_over(T** array, Key* bytes) {
    *array = static_cast<T*>(data_.release());
    *bytes = bytes_;
  }

 private:
  std::unique_ptr<void, void (*)(void*)> data_{nullptr, nullptr};
  Key bytes_ = 0;
};

/// The arrays of one format. Those that it lacks are null.
struct Exported {
  int format;
  bool iso;
  Key nlines;
  Key nvals;
  UserArray offsets = {};
  UserArray lines = {};
  UserArray present = {};
  UserArray indices = {};
  UserArray values = {};
};

Exported exported(const Store& store, const Type& type, int format, bool may_be_iso);

Count count_lines_in_use(const Store& store);
bool is_iso(const Store& store);

/// Whether the lines of a matrix are its columns. That of a vector is the one row of its store.
bool is_transposed(const Collection& collection);

/// The format that SuiteSparse would have chosen.
int format_of(Collection& collection);
/// The same, but never a bitmap, and hypersparse where offsets for all lines would be too many.
int listed_format_of(Collection& collection);

/// The densities above which a matrix is a bitmap, by its shorter side: 1, 2, up to 4, and so on.
inline constexpr std::array<double, GxB_NBITMAP_SWITCH> usual_bitmap_switches{
    0.04F, 0.05F, 0.06F, 0.08F, 0.1F, 0.2F, 0.3F, 0.4F};

/// What holds for a matrix that has no settings of its own.
struct Switches {
  double hyper = 0.0625;
  std::array<double, GxB_NBITMAP_SWITCH> bitmap = usual_bitmap_switches;
  std::int32_t hyper_hash = 1024;
};
extern constinit Switches switches;

float hyper_switch_of(const Collection& collection);
float bitmap_switch_of(const Collection& collection);

}  // namespace dioid::graphblas
