// Relaxed read-modify-write of 32-bit and 64-bit values, on the host and on the device.
#pragma once

#include <dioid/algebra/operators.hpp>
#include <dioid/containers/atomic.hpp>

#include <cstring>

namespace dioid::detail {

template <class T>
// NOLINTNEXTLINE(misc-redundant-expression): size and alignment are two things
concept WordSized = Element<T> && sizeof(T) == alignof(T) && (sizeof(T) == 4 || sizeof(T) == 8);

/// The unsigned type that the device's atomics take for T.
template <WordSized T>
using BitsOf = std::conditional_t<sizeof(T) == 4, unsigned, unsigned long long>;

template <class To, class From>
DIOID_FUNCTION To same_bits(const From& from) {
  To to;
  memcpy(&to, &from, sizeof(To));
  return to;
}

/// Replaces the value by `f(value)`, and returns what it was. If that changes no bit, nothing is
/// written.
template <WordSized T, class F>
DIOID_FUNCTION inline T atomic_update(T* address, const F& f) {
  using Bits = BitsOf<T>;
  T seen;
#ifdef __CUDA_ARCH__
  seen = same_bits<T>(atomic_load(reinterpret_cast<Bits*>(address)));
#else
  __atomic_load(address, &seen, __ATOMIC_RELAXED);
#endif
  for (;;) {
    T wanted = static_cast<T>(f(seen));
    const auto before = same_bits<Bits>(seen);
    if (same_bits<Bits>(wanted) == before) return seen;
#ifdef __CUDA_ARCH__
    const Bits found = atomicCAS(reinterpret_cast<Bits*>(address), before, same_bits<Bits>(wanted));
    if (found == before) return seen;
    seen = same_bits<T>(found);
#else
    if (__atomic_compare_exchange(address, &seen, &wanted, true, __ATOMIC_RELAXED,
                                  __ATOMIC_RELAXED)) {
      return seen;
    }
#endif
  }
}

/// Replaces the value by `f(value, x)`, and returns what it was.
template <WordSized T, class F>
DIOID_FUNCTION inline T atomic_fold(T* address, const F& f, T x) {
  // Unlike the loop above, the machine's own addition never has to try again.
  if constexpr (std::is_same_v<F, op::Plus> && std::is_integral_v<T>) {
#ifdef __CUDA_ARCH__
    return static_cast<T>(atomicAdd(reinterpret_cast<BitsOf<T>*>(address), BitsOf<T>(x)));
#else
    return __atomic_fetch_add(address, x, __ATOMIC_RELAXED);
#endif
  } else {
    return atomic_update(address, [&](T value) { return f(value, x); });
  }
}

/// Adds one, and returns what the value was.
DIOID_FUNCTION inline Count atomic_increment(Count* address) {
  return atomic_fold(address, op::Plus{}, Count{1});
}

}  // namespace dioid::detail
