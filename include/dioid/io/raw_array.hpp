#pragma once

#include <cstddef>
#include <cstdlib>
#include <span>
#include <utility>

namespace dioid::detail::io {

/// `realloc` that throws OutOfMemory.
void* reallocate(void* memory, std::size_t bytes);

/// An array that leaves new elements unset and, when large, grows by remapping its pages. Unlike
/// std::vector it never holds two copies, which would set a reader's peak memory.
template <class T>
class RawArray {
 public:
  RawArray() = default;
  explicit RawArray(std::size_t size) { resize(size); }
  RawArray(RawArray&& other) noexcept { *this = std::move(other); }
  RawArray& operator=(RawArray&& other) noexcept {
    std::swap(data_, other.data_);
    std::swap(size_, other.size_);
    std::swap(capacity_, other.capacity_);
    return *this;
  }
  ~RawArray() { std::free(data_); }

  void reserve(std::size_t capacity) {
    if (capacity <= capacity_) return;
    data_ = static_cast<T*>(reallocate(data_, capacity * sizeof(T)));
    capacity_ = capacity;
  }

  void resize(std::size_t size) {
    if (size > capacity_) reserve(capacity_ == 0 ? size : size + size / 4);
    size_ = size;
  }

  /// Gives back the memory of the elements from `size` on.
  void shrink(std::size_t size) {
    size_ = size;
    if (size == 0) return;
    data_ = static_cast<T*>(reallocate(data_, size * sizeof(T)));
    capacity_ = size;
  }

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T* data() { return data_; }
  const T* data() const { return data_; }
  T& operator[](std::size_t i) { return data_[i]; }
  const T& operator[](std::size_t i) const { return data_[i]; }
  std::span<T> span() { return {data_, size_}; }
  std::span<const T> span() const { return {data_, size_}; }

 private:
  T* data_ = nullptr;
  std::size_t size_ = 0;
  std::size_t capacity_ = 0;
};

}  // namespace dioid::detail::io
