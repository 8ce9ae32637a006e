// Values whose type is known only at run time, and their way into the typed calls.
#pragma once

#include <type_traits>
#include <vector>

#include "../overloads.hpp"

namespace replay {

using Domain = GrB_Type_Code;

DIOID_GXB(constexpr Domain GrB_FC32_CODE = GxB_FC32_CODE, GrB_FC64_CODE = GxB_FC64_CODE;)

/// Whether the sequences are compiled with SuiteSparse's extensions, and draw from those too.
constexpr bool is_extended = DIOID_GXB(!) false;

inline bool is_complex(Domain domain) { return domain > GrB_FP64_CODE; }
inline bool is_floating(Domain domain) { return domain >= GrB_FP32_CODE; }

struct Array {
  Array(Domain domain, std::size_t width, std::size_t size)
      : domain(domain), width(width), bytes(width * size + 1) {}  // never a null pointer

  void* at(std::size_t k) { return &bytes[k * width]; }

  /// Calls `f` with a typed pointer to element `k`: `void*` for the user-defined type.
  template <class F>
  auto with_pointer(F f, std::size_t k = 0) {
    switch (domain) {
#define CASE(T, type)  \
  case GrB_##T##_CODE: \
    return f(static_cast<type*>(at(k)));  // NOLINT(bugprone-macro-parentheses)
      DIOID_GRB_PREDEFINED(CASE)
#undef CASE
      default:
        return f(at(k));
    }
  }

  /// Calls `f` with element `k`, as the API takes a single value.
  template <class F>
  GrB_Info with_element(F f, std::size_t k = 0) {
    const auto pass = [&]<class T>(T* element) {
      if constexpr (std::is_void_v<T>) {
        return f(element);
      } else {
        return f(*element);
      }
    };
    return with_pointer(pass, k);
  }

  Domain domain;
  std::size_t width;
  std::vector<unsigned char> bytes;
};

/// An argument that is either a plain value or a GrB_Scalar.
struct Value {
  template <class F>
  GrB_Info pass_to(F f) {
    return scalar ? f(scalar) : plain.with_element(f);
  }

  Array plain;
  GrB_Scalar scalar = nullptr;
};

}  // namespace replay
