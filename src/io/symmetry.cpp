#include "symmetry.hpp"

#include <dioid/cpu/team.hpp>

#include <algorithm>
#include <array>
#include <atomic>
#include <cmath>
#include <cstring>
#include <vector>

#include "numbers.hpp"
#include "scramble.hpp"
#include "values.hpp"

namespace dioid::detail::io {
namespace {

bool are_opposite(ElementType type, const std::byte* first, const std::byte* second) {
  bool opposite = false;
  with_type(type, [&]<class T>(T a) {
    T b = a;
    std::memcpy(&a, first, sizeof a);
    std::memcpy(&b, second, sizeof b);
    if constexpr (std::is_floating_point_v<T>) {
      opposite = a == -b && std::signbit(a) != std::signbit(b);
    } else if constexpr (std::is_signed_v<T>) {
      opposite = (a == 0 || (a < 0) != (b < 0)) && a + b == 0;
    }
  });
  return opposite;
}

bool mirrors(Mirror mirror, ElementType type, const std::byte* value, const std::byte* other) {
  const ElementType part = part_type(type);
  for (std::size_t at = 0; at < type.size; at += part.size) {
    const bool negated = mirror == Mirror::negated || (mirror == Mirror::conjugated && at > 0);
    if (negated ? !are_opposite(part, value + at, other + at)
                : std::memcmp(value + at, other + at, part.size) != 0)
      return false;
  }
  return true;
}

/// Going through the rows in turn meets each column's entries in the order of the mirrored row.
bool has_mirror(const MatrixView& matrix, Mirror mirror) {
  constexpr std::array<std::byte, sizeof(double)> zero{};
  std::vector<Count> next(matrix.nrows);
  for (Index row = 0; row < matrix.nrows; ++row) next[row] = matrix.offset(row);
  for (Index row = 0; row < matrix.nrows; ++row) {
    for (Count entry = matrix.offset(row); entry < matrix.offset(row + 1); ++entry) {
      const Index column = matrix.columns[entry];
      const Count other = next[column]++;
      if (other == matrix.offset(column + 1) || matrix.columns[other] != row) return false;
      const std::size_t half = matrix.type.size / 2;
      const bool agrees =
          row == column && mirror == Mirror::conjugated
              ? std::memcmp(matrix.value(entry) + half, zero.data(), half) == 0
              : mirrors(mirror, matrix.type, matrix.value(entry), matrix.value(other));
      if (!agrees || (row == column && mirror == Mirror::negated)) return false;
    }
  }
  return true;
}

/// The sum of the hashes of the entries below the diagonal, less those of the entries above it.
template <class T>
std::uint64_t imbalance(const MatrixView& matrix, const T* values, Index first, Index last) {
  std::uint64_t sum = 0;
  for (Index row = first; row < last; ++row) {
    for (Count entry = matrix.offset(row), end = matrix.offset(row + 1); entry < end; ++entry) {
      std::uint64_t bits = 0;
      // Zeros of either sign count as equal, and so do NaNs.
      if (values && values[entry] != T() && !std::isnan(values[entry]))
        std::memcpy(&bits, &values[entry], sizeof(T));
      const Count column = matrix.columns[entry];
      const Count pair = std::max<Count>(row, column) << 32 | std::min<Count>(row, column);
      sum += scramble(pair, bits) * ((column < row) - (column > row));
    }
  }
  return sum;
}

}  // namespace

Mirror find_mirror(const MatrixView& matrix) {
  if (matrix.nrows != matrix.ncols) return Mirror::none;
  if (has_mirror(matrix, Mirror::same)) return Mirror::same;
  if (has_mirror(matrix, Mirror::negated)) return Mirror::negated;
  const bool hermitian =
      matrix.type.kind == Kind::complex && has_mirror(matrix, Mirror::conjugated);
  return hermitian ? Mirror::conjugated : Mirror::none;
}

bool seems_symmetric(const MatrixView& matrix) {
  constexpr Count batch = 1 << 12;
  std::atomic<std::uint64_t> sum = 0;
  cpu::run_tasks(
      (matrix.nrows + batch - 1) / batch, cpu::thread_count(), [&](std::size_t task, int) {
        with_type(matrix.type, [&]<class T>(T) {
          const T* const values = matrix.uniform ? nullptr : static_cast<const T*>(matrix.values);
          sum += imbalance(matrix, values, task * batch,
                           std::min<Count>((task + 1) * batch, matrix.nrows));
        });
      });
  return sum == 0;
}

}  // namespace dioid::detail::io
