// Inside the library an error is an exception. `guarded` turns it into a code at the boundary.
#pragma once

#include "call.hpp"

#include <dioid/algebra/error.hpp>

#include <memory>
#include <string>
#include <type_traits>

namespace dioid::graphblas {

class Failure : public Error {
 public:
  Failure(GrB_Info code, const std::string& message) : Error(message), code_(code) {}
  GrB_Info code() const { return code_; }

 private:
  GrB_Info code_;
};

[[noreturn]] void fail(GrB_Info code, const std::string& message);
[[noreturn]] void fail_handle(const Object* object, const char* what);
[[noreturn]] void fail_index(GrB_Info code, const char* what, Key index, Key size);
[[noreturn]] void fail_cast(const char* what, const Type& from, const Type& to);

inline void require(bool condition, GrB_Info code, const char* message) {
  if (!condition) fail(code, message);
}

inline void check_index(GrB_Info code, const char* what, Key index, Key size) {
  if (index >= size) fail_index(code, what, index, size);
}

/// A value of one type can be cast to the other.
inline void check_cast(const char* what, const Type& from, const Type& to) {
  if (&from != &to && (from.is_user() || to.is_user())) fail_cast(what, from, to);
}

template <class T>
T* non_null(T* pointer, const char* what) {
  if (!pointer) fail_handle(nullptr, what);
  return pointer;
}

/// The object behind a handle.
template <class Handle>
Handle& checked(Handle* handle, const char* what) {
  if (handle && handle->tag == Handle::kind) [[likely]]
    return *handle;
  return static_cast<Handle&>(Call::stand_in(handle, Handle::kind, what));
}

/// The same for an argument that may be GrB_NULL.
template <class Handle>
Handle* checked_or_null(Handle* handle, const char* what) {
  return handle ? &checked(handle, what) : nullptr;
}

/// The operator of a handle that may not read positions, as an accumulator or a monoid may not.
const Operator& operator_of_values(GrB_BinaryOp handle, const char* what);

inline bool keeps_errors(const Object* object) {
  return object && object->tag >= Tag::type && object->tag < Tag::global && !object->identifier;
}

/// The code for the exception that is being handled. Its message goes to `output`.
GrB_Info report(const char* method, Object* output) noexcept;

/// Runs the body of a method, which may return a code of its own. `output` may be null.
template <class Body>
GrB_Info guarded(const char* method, Object* output, Body body) noexcept {
  if (keeps_errors(output) && output->notes) output->notes->error.clear();
  try {
    Call call;
    GrB_Info code = GrB_SUCCESS;
    if constexpr (std::is_void_v<decltype(body())>) {
      body();
    } else {
      code = body();
    }
    call.finish();
    return code;
  } catch (...) {
    return report(method, output);
  }
}

/// Runs a method that makes an object. If it fails, the handle is GrB_INVALID_HANDLE.
template <class Handle, class Make>
GrB_Info create(Handle** handle, Make make) noexcept {
  if (!handle) return GrB_NULL_POINTER;
  Handle* made = nullptr;
  const GrB_Info code = guarded("", nullptr, [&] {
    made = std::unique_ptr<Handle>(make()).release();
    made->tag = Handle::kind;
  });
  *handle = made;
  return code;
}

}  // namespace dioid::graphblas
