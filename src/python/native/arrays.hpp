// NumPy arrays over Dioid's memory, and the other way round.
#pragma once

#include <dioid/containers/buffer.hpp>
#include <dioid/cpu/backend.hpp>

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>

#include <memory>
#include <span>
#include <string_view>

namespace dioid::python {

namespace nb = nanobind;

template <class T>
using HostBuffer = detail::Buffer<T, Cpu>;

/// The package hands over only aligned arrays.
template <class T>
using InputArray = nb::ndarray<const T, nb::ndim<1>, nb::c_contig, nb::device::cpu>;
using AnyInputArray = nb::ndarray<nb::ro, nb::ndim<1>, nb::c_contig, nb::device::cpu>;

template <class T, class Array>
std::span<const T> span_of(const Array& array) {
  return {reinterpret_cast<const T*>(array.data()), array.size()};
}

/// Unsigned arithmetic surprises in NumPy, so vertices and counts are signed there. `no_index` is
/// then -1.
template <class T>
struct Shown {
  using Type = T;
};
template <std::unsigned_integral T>
struct Shown<T> {
  using Type = std::make_signed_t<T>;
};
template <class T>
struct Shown<const T> {
  using Type = const typename Shown<T>::Type;
};

/// An array that keeps `owner` alive. It is read-only if T is const.
template <class T, class Owner>
// NOLINTNEXTLINE(performance-unnecessary-value-param): it is moved on, if its type can be moved
nb::object array_over(T* data, std::initializer_list<std::size_t> shape, Owner owner) {
  using Element = typename Shown<T>::Type;
  auto kept = std::make_unique<Owner>(std::move(owner));
  const nb::capsule capsule(kept.get(), [](void* p) noexcept { delete static_cast<Owner*>(p); });
  static_cast<void>(kept.release());
  // NumPy would take a null pointer as a request for memory.
  static std::remove_const_t<Element> nothing{};
  const nb::object array = nb::cast(nb::ndarray<nb::numpy, Element>(
      data ? reinterpret_cast<Element*>(data) : &nothing, shape, capsule));
  // It comes as `long long`, whose elements are no instances of numpy.int64.
  return std::is_same_v<const Element, const std::int64_t> ? array.attr("view")("int64") : array;
}

/// For a Buffer, or another array that does not move its elements when it is moved.
template <class Array>
nb::object array_of(Array array) {
  const std::size_t size = array.size();
  auto* data = array.data();
  return array_over(data, {size}, std::move(array));
}

/// Bytes that are not UTF-8, as in a file's name, survive as in `os.fsdecode`.
inline nb::object text_of(std::string_view text) {
  PyObject* decoded =
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "surrogateescape");
  if (!decoded) throw nb::python_error();
  return nb::steal(decoded);
}

template <class Texts>
nb::list texts_of(const Texts& texts) {
  nb::list list;
  for (const auto& text : texts) list.append(text_of(text));
  return list;
}

inline std::string string_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

}  // namespace dioid::python
