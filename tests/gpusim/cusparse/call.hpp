#pragma once

#include <limits>
#include <span>

#include "cusparse/descriptors.hpp"

namespace gpusim {

/// One call's view of device memory. It refuses an array that is written and overlaps another.
class Call {
 public:
  Call(cusparseHandle_t handle, const char* name)
      : context_(Contexts::get(handle, name)), name_(name) {
    Timeline& timeline = timeline_of(context_.stream, name);
    if (context_.ordinal != current_ordinal() || timeline.ordinal != current_ordinal()) {
      refuse("the handle or its stream is not of the current device");
    }
    timeline.submit();
    device().busy = true;
  }

  template <class T>
  std::span<T> array(const void* pointer, std::size_t count) {
    if (count == 0) return {};
    // The documentation asks for less, but cuSPARSE 12 is known to fault on less.
    if (address_of(pointer) % 16 != 0) refuse("misaligned array");
    const Memory& memory = device().memory;
    if (memory.is_foreign(memory.find(address_of(pointer))))
      refuse("an array is on another device");
    const Use use{address_of(pointer), address_of(pointer) + count * sizeof(T),
                  !std::is_const_v<T>};
    std::byte* data = device().memory.reach(pointer, count * sizeof(T), name_);
    for (const Use& other : uses_) {
      if ((use.writes || other.writes) && use.begin < other.end && other.begin < use.end) {
        refuse("an output overlaps another array");
      }
    }
    uses_.push_back(use);
    return {reinterpret_cast<T*>(data), count};
  }

  template <class T>
  T scalar(const void* pointer) {
    if (context_.pointer_mode == CUSPARSE_POINTER_MODE_DEVICE) {
      return *reinterpret_cast<const T*>(device().memory.reach(pointer, sizeof(T), name_));
    }
    if (is_device_address(address_of(pointer)))
      refuse("a scalar is on the device in host pointer mode");
    return *static_cast<const T*>(pointer);
  }

  void use_workspace(void* buffer, std::size_t bytes) {
    std::ranges::fill(array<std::byte>(buffer, bytes), std::byte{poison});
  }

  /// A matrix must keep its buffer, which CUDA 12.4 to 12.6 need even without preprocessing.
  void use_analysis(cusparseSpMatDescr& a, void* buffer, std::size_t bytes, bool preprocesses) {
    constexpr std::byte analysis{0x3C};
    const auto content = array<std::byte>(buffer, bytes);
    if (!preprocesses && a.buffer != nullptr && a.buffer != buffer) {
      refuse("the matrix was used with another buffer");
    }
    if (preprocesses || !a.preprocessed) {
      ++device().counters.cusparse_analyses;
      std::ranges::fill(content, analysis);
    } else if (std::ranges::count(content, analysis) != std::ssize(content)) {
      refuse("the buffer has changed since its preprocessing");
    }
    a.buffer = buffer;
    a.preprocessed |= preprocesses;
  }

  /// Calls `visit(row, column, position)` for each entry, after checking the structure.
  template <class Index, class Visit>
  void for_entries(const cusparseSpMatDescr& a, Visit visit) {
    if (a.rows == 0) return;
    const auto offsets = array<const Index>(a.offsets, a.rows + 1);
    const auto indices = array<const Index>(a.indices, a.entries);
    const Index base = a.base;
    if (offsets.front() != base || offsets.back() != a.entries + base ||
        !std::ranges::is_sorted(offsets)) {
      refuse("the row offsets do not rise from the index base to the number of entries");
    }
    for (Index row = 0; row < a.rows; ++row) {
      for (Index p = offsets[row] - base; p < offsets[row + 1] - base; ++p) {
        if (indices[p] < base || indices[p] - base >= a.columns)
          refuse("a column index is out of range");
        visit(row, indices[p] - base, p);
      }
    }
  }

 private:
  struct Use {
    Word begin, end;
    bool writes;
  };

  [[noreturn]] void refuse(const char* problem) const { stop(concat(name_, ": ", problem)); }

  std::unique_lock<std::recursive_mutex> lock_ = lock_device();
  const cusparseContext& context_;
  const char* name_;
  std::vector<Use> uses_;
};

// It grows with the matrix, so a buffer that was sized for a smaller one is caught.
inline std::size_t buffer_bytes(std::int64_t entries) { return 256 + entries / 8; }

/// Nothing promises that a beta of zero leaves an output unread, and fresh memory may hold NaN.
template <class T>
void write_scaled(Call& call, std::span<T> output, const std::vector<T>& sums, const void* alpha,
                  const void* beta) {
  const T unwritten = from_word<T>(Word{0x0101010101010101} * poison);
  const T scale = call.scalar<T>(alpha), keep = call.scalar<T>(beta);
  for (std::size_t i = 0; i < sums.size(); ++i) {
    output[i] = output[i] == unwritten ? std::numeric_limits<T>::quiet_NaN()
                                       : scale * sums[i] + keep * output[i];
  }
}

}  // namespace gpusim
